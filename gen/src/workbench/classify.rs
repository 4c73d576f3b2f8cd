//! `bogenlr classify`: the classes of grammars that one belongs to.

use super::command_line::{CommandLine, HELP, LOOKAHEAD};
use super::methods::ll1;
use super::methods::lr::{self, Kind};
use super::{Failure, Status, Subcommand, conflicts, load, print};
use crate::analyse::Sets;
use crate::grammar::{Grammar, Specification};

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "classify",
    help: include_str!("help/classify.txt"),
    flags: &[HELP, LOOKAHEAD],
    operands: &["GRAMMAR"],
    optional_operands: 0,
    run,
};

pub const DEFAULT_REACH: u32 = 4;

#[derive(Clone)]
pub enum Answer {
    Yes { by_precedence: bool },
    No(String),
    Unknown(String),
}

impl Answer {
    pub fn text(&self) -> String {
        match self {
            Self::Yes { by_precedence: false } => "yes".into(),
            Self::Yes { by_precedence: true } => "yes, with its precedence declarations".into(),
            Self::No(reason) => format!("no, {reason}"),
            Self::Unknown(reason) => format!("unknown, {reason}"),
        }
    }
}

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let reach = line.lookahead()?.unwrap_or(DEFAULT_REACH);
    for (class, answer) in classify(&load(&line.operands[0])?, reach) {
        print(&format!("{class}: {answer}\n"))?;
    }
    Ok(Status::Success)
}

pub fn classify(specification: &Specification, reach: u32) -> Vec<(&'static str, String)> {
    let grammar = &specification.grammar;
    let mut lines = vec![("LL(1)", ll1_answer(grammar).text())];
    for kind in [Kind::Lr0, Kind::Slr, Kind::Lalr, Kind::Canonical] {
        lines.push((kind.name(), lr_answer(grammar, kind).text()));
    }
    let k = (1..=reach).find(|&k| conflicts::at_lookahead(specification, k) == 0);
    lines.push(("least k", format!("{k:?}")));
    lines
}

fn ll1_answer(grammar: &Grammar) -> Answer {
    let table = ll1::Table::new(grammar, &Sets::new(grammar));
    table.map_or_else(Answer::Unknown, |table| {
        table.conflict().map_or(Answer::Yes { by_precedence: false }, Answer::No)
    })
}

fn lr_answer(grammar: &Grammar, kind: Kind) -> Answer {
    lr::Table::new(grammar, kind).map_or_else(Answer::Unknown, |table| {
        table.conflict().map_or(Answer::Yes { by_precedence: table.settled > 0 }, Answer::No)
    })
}
