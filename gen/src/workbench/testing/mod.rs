//! `sentences`, `test` and `diff`: the subcommands that test a grammar without any C.
//!
//! They speak of the parser and not of the grammar. The [`writer`] proposes sentences, and the
//! runtime of generated parsers has the last word on each.

pub mod cases;
mod cover;
pub mod diff;
pub mod sentences;
mod usable;
mod writer;

use super::command_line::CommandLine;
use super::methods::runtime::Runtime;
use super::methods::{Parser, Tree, Verdict, Wanted};
use super::words::Vocabulary;
use super::{Failure, load_with};
use crate::analyse::Lalr;
use crate::check::Starts;
use crate::diagnostics::Source;
use crate::explain;
use crate::grammar::{Grammar, Specification, SymbolId};
use std::borrow::Cow;
use std::ffi::OsStr;
use writer::{Network, Writer};

/// A grammar file with the options of the command line.
fn load(line: &CommandLine, path: &OsStr) -> Result<(Source, Specification), Failure> {
    let (source, mut specification) = load_with(line, path, Starts::OnlyFirst)?;
    line.configure(&mut specification.settings)?;
    Ok((source, specification))
}

/// A parser under test.
struct Subject<'a> {
    source: &'a Source,
    specification: &'a Specification,
    grammar: &'a Grammar,
    runtime: Runtime<'a>,
    vocabulary: Vocabulary,
}

/// The first bad token, by its position, and those that could have stood there.
struct Rejection {
    position: usize,
    expected: Vec<SymbolId>,
}

impl<'a> Subject<'a> {
    fn new((source, specification): &'a (Source, Specification)) -> Result<Self, Failure> {
        let runtime = Runtime::new(specification).map_err(|it| format!("{}: {it}", source.name))?;
        let grammar = &specification.grammar;
        Ok(Self { source, specification, grammar, runtime, vocabulary: Vocabulary::new(grammar) })
    }

    /// Fails if the parser loops or passes a limit.
    fn parse(&self, tokens: &[SymbolId]) -> Result<Result<Tree, Rejection>, Failure> {
        let mut outcome = self.runtime.parse(tokens, Wanted { tree: true, ..Wanted::default() })?;
        Ok(match outcome.verdict {
            Verdict::Accepted => Ok(outcome.trees.swap_remove(0)),
            Verdict::Rejected { position, expected } => Err(Rejection { position, expected }),
        })
    }

    /// The automaton, if it alone decides every move.
    fn deciding_states(&self) -> Option<&Lalr> {
        let settings = &self.specification.settings;
        let is_plain = settings.lookahead.is_none() && !settings.unbounded_lookahead;
        self.runtime.analysis.lalr.as_ref().filter(|lalr| is_plain || lalr.is_lr1)
    }

    /// The automaton that comes nearest to the parser's moves, if there is one within the limits.
    fn states(&self) -> Option<Cow<'_, Lalr>> {
        let exact = || explain::exact_states(self.grammar, &self.runtime.analysis).map(Cow::Owned);
        let states = self.deciding_states().map(Cow::Borrowed).or_else(exact);
        states.filter(|lalr| Network::can_hold(self.grammar, lalr))
    }

    fn writer(&self, states: Option<&Lalr>) -> Writer {
        Writer::new(Network::new(self.grammar, states, self.deciding_states().is_some()))
    }
}
