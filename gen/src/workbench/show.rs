//! `bogenlr show`: the sets and tables behind the methods.

use super::command_line::{CommandLine, HELP, LOOKAHEAD, START, Takes, choose};
use super::grid::{self, Columns};
use super::methods::lr::{self, Kind};
use super::methods::{cyk, ll1, precedence};
use super::symbols::{occurrences, own_nonterminals, own_rules, token_columns};
use super::{Failure, Status, Subcommand, load, print};
use crate::analyse::{Sets, first_k};
use crate::grammar::{Grammar, SymbolId, Uselessness};
use crate::report::{Text, TooLong};

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "show",
    help: include_str!("help/show.txt"),
    flags: &[HELP, LOOKAHEAD, START, (LOOKAHEAD.0, Some('k'), Takes::Value)],
    operands: &["WHAT", "GRAMMAR"],
    optional_operands: 0,
    run,
};

/// FIRST_k and FOLLOW_k grow exponentially with k. A larger set is cut off, and says so.
const MOST_WORDS: usize = 5_000;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Topic {
    Nullable,
    Productive,
    Reachable,
    First,
    Follow,
    Ll1,
    Lr(Kind),
    Precedence,
    NormalForm,
}

const TOPICS: [(&str, Topic); 12] = [
    ("nullable", Topic::Nullable),
    ("productive", Topic::Productive),
    ("reachable", Topic::Reachable),
    ("first", Topic::First),
    ("follow", Topic::Follow),
    ("ll1", Topic::Ll1),
    ("lr0", Topic::Lr(Kind::Lr0)),
    ("slr", Topic::Lr(Kind::Slr)),
    ("lalr", Topic::Lr(Kind::Lalr)),
    ("lr1", Topic::Lr(Kind::Canonical)),
    ("precedence", Topic::Precedence),
    ("cnf", Topic::NormalForm),
];

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let topic = choose("WHAT", &line.operands[0], &TOPICS)?;
    let k = line.lookahead()?;
    if k.is_some() && !matches!(topic, Topic::First | Topic::Follow) {
        return Err("a lookahead belongs to `show first` and `show follow`".into());
    }
    let grammar = &load(line, &line.operands[1])?.grammar;
    print(&match topic {
        Topic::Nullable => nullable(grammar),
        Topic::Productive => productive(grammar),
        Topic::Reachable => reachable(grammar),
        Topic::First | Topic::Follow => first_or_follow(grammar, topic, k.unwrap_or(1) as usize)?,
        Topic::Ll1 => ll1_table(&super::top_down::grammar(grammar))?,
        Topic::Lr(kind) => {
            let table = lr::Table::new(grammar, kind)?;
            numbered_rules(grammar)?
                + &table.text()?
                + &conflict_line(kind.name(), table.conflict())
        }
        Topic::Precedence => precedence_tables(grammar)?,
        Topic::NormalForm => cyk::NormalForm::new(grammar)?.text()?,
    })?;
    Ok(Status::Success)
}

fn list<'a>(title: &str, names: impl Iterator<Item = &'a str>) -> String {
    names.fold(format!("{title}:"), |line, name| line + " " + name) + "\n"
}

fn useful(grammar: &Grammar) -> impl Iterator<Item = &str> {
    own_nonterminals(grammar).map(|symbol| grammar.name(symbol))
}

fn dropped(grammar: &Grammar, why: Uselessness) -> impl Iterator<Item = &str> {
    grammar.dropped.nonterminals.iter().filter(move |it| it.1 == why).map(|it| it.0.as_str())
}

fn nullable(grammar: &Grammar) -> String {
    let sets = Sets::new(grammar);
    let symbols = own_nonterminals(grammar).filter(|&symbol| sets.is_nullable(symbol));
    list("nullable", symbols.map(|symbol| grammar.name(symbol)))
}

fn productive(grammar: &Grammar) -> String {
    list("productive", useful(grammar).chain(dropped(grammar, Uselessness::Unreachable)))
        + &list("unproductive", dropped(grammar, Uselessness::Unproductive))
}

/// Reachability is judged after the unproductive nonterminals and their rules are gone.
fn reachable(grammar: &Grammar) -> String {
    let counts = occurrences(grammar);
    let tokens = |used: bool| {
        let own = grammar.tokens().filter(|&token| token > SymbolId::UNDEFINED);
        let counts = &counts;
        own.filter(move |token| (counts[token.index()] > 0) == used)
            .map(|token| grammar.name(token))
    };
    list("reachable", useful(grammar).chain(tokens(true)))
        + &list("unreachable", dropped(grammar, Uselessness::Unreachable).chain(tokens(false)))
        + &list("dropped before, as unproductive", dropped(grammar, Uselessness::Unproductive))
}

fn first_or_follow(grammar: &Grammar, topic: Topic, k: usize) -> Result<String, TooLong> {
    let mut sets = first_k::first_k(grammar, k, MOST_WORDS);
    if topic == Topic::Follow {
        sets = first_k::follow_k(grammar, &sets, k, MOST_WORDS);
    }
    let title = if topic == Topic::Follow { "FOLLOW" } else { "FIRST" };
    let line = |symbol: SymbolId| {
        let words = sets[symbol.index()].text(grammar, MOST_WORDS);
        format!("{title}_{k}({}) = {words}\n", grammar.name(symbol))
    };
    Text::joined(own_nonterminals(grammar).map(line))
}

fn numbered_rules(grammar: &Grammar) -> Result<String, TooLong> {
    let rows = own_rules(grammar)
        .map(|rule| vec![grammar.rule_number(rule).to_string(), grammar.rule_text(rule)]);
    Ok(grid::aligned(&rows.collect::<Vec<_>>())? + "\n")
}

fn conflict_line(class: &str, conflict: Option<String>) -> String {
    conflict.map(|reason| format!("\nnot {class}: {reason}\n")).unwrap_or_default()
}

fn ll1_table(grammar: &Grammar) -> Result<String, Failure> {
    let table = ll1::Table::new(grammar, &Sets::new(grammar))?;
    let columns = Columns::new(grammar, token_columns(grammar));
    let rows = own_nonterminals(grammar).map(|nonterminal| {
        let cells = table.cells(nonterminal).map(|cell| {
            let rules: Vec<String> =
                cell.iter().map(|&(_, rule)| grammar.rule_number(rule).to_string()).collect();
            (columns.place(cell[0].0), rules.join("/"))
        });
        (grammar.name(nonterminal).into(), cells.collect())
    });
    let grid = grid::sparse("", &columns.names, rows)?;
    Ok(numbered_rules(grammar)? + &grid + &conflict_line("LL(1)", table.conflict()))
}

fn precedence_tables(grammar: &Grammar) -> Result<String, Failure> {
    let relations = precedence::Relations::new(grammar)?;
    let names: Vec<&str> = relations.operators.names.iter().map(String::as_str).collect();
    let rows = names.iter().zip(&relations.cells).map(|(&name, row)| {
        let cells = row.iter().map(|cell| cell.text()).enumerate();
        (name.into(), cells.filter(|cell| !cell.1.is_empty()).collect())
    });
    let table = grid::sparse("", &names, rows)?;
    if let conflict @ Some(_) = relations.conflict() {
        return Ok(table + &conflict_line("an operator precedence grammar", conflict));
    }
    let Some(functions) = precedence::functions(&relations) else {
        return Ok(table + "\nthere are no functions f and g: the relations form a cycle\n");
    };
    let rows = ["f", "g"].into_iter().zip(functions).map(|(name, values)| {
        (name.into(), values.iter().map(usize::to_string).enumerate().collect())
    });
    Ok(table + "\n" + &grid::sparse("", &names, rows)?)
}
