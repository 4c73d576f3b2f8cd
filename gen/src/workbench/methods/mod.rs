//! The parsing methods, behind one interface.

pub mod cyk;
pub mod ll1;
pub mod lr;
pub mod notes;
pub mod precedence;
pub mod repair;
pub mod runtime;
mod stepping;
#[cfg(test)]
mod tests;
mod tree;

pub use tree::Tree;

use super::Failure;
use crate::analyse::Sets;
use crate::grammar::{Specification, SymbolId};
use notes::Note;
use repair::Repair;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// The tables and the runtime of a generated parser.
    Runtime,
    Textbook(lr::Kind),
    Ll1,
    Precedence,
    Cyk,
}

impl Method {
    pub const NAMED: [(&str, Self); 7] = [
        ("lr", Self::Runtime),
        ("slr", Self::Textbook(lr::Kind::Slr)),
        ("lalr", Self::Textbook(lr::Kind::Lalr)),
        ("lr1", Self::Textbook(lr::Kind::Canonical)),
        ("ll1", Self::Ll1),
        ("precedence", Self::Precedence),
        ("cyk", Self::Cyk),
    ];

    /// Does all the work that depends on the grammar alone, or says why the method does not fit.
    pub fn set_up(self, specification: &Specification) -> Result<Box<dyn Parser + '_>, Failure> {
        let grammar = &specification.grammar;
        Ok(match self {
            Self::Runtime => Box::new(runtime::Runtime::new(specification)?),
            Self::Textbook(kind) => Box::new(lr::Table::new(grammar, kind)?.deterministic()?),
            Self::Ll1 => Box::new(ll1::Table::new(grammar, &Sets::new(grammar))?.deterministic()?),
            Self::Precedence => Box::new(precedence::Relations::new(grammar)?.deterministic()?),
            Self::Cyk => Box::new(cyk::NormalForm::new(grammar)?),
        })
    }
}

pub trait Parser {
    /// Fails only when a limit is passed. `tokens` does not hold `$end`.
    fn parse(&self, tokens: &[SymbolId], wanted: Wanted) -> Result<Outcome, Failure>;

    /// For tokens that it rejects: the expected symbols as a message lists them, and its note.
    fn explain(&self, _tokens: &[SymbolId]) -> Result<Option<(Vec<SymbolId>, Note)>, Failure> {
        Ok(None)
    }

    /// Each repair has a note.
    fn repairs(&self, _tokens: &[SymbolId]) -> Result<(Vec<Repair>, Vec<Note>), Failure> {
        Err("--repair belongs to --method=lr".into())
    }

    /// What a user should know before trusting the verdicts.
    fn caveat(&self) -> Option<String> {
        None
    }
}

/// What to record beside the verdict.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted {
    pub trace: bool,
    pub tree: bool,
    /// Blum's graph at the start and after each token, from the graph engine.
    pub graphs: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    /// `position` counts tokens from 0; one past the last is the end of the input.
    Rejected {
        position: usize,
        expected: Vec<SymbolId>,
    },
}

#[derive(Debug)]
pub struct Outcome {
    pub verdict: Verdict,
    /// The steps or the triangle.
    pub trace: String,
    /// As DOT.
    pub graphs: String,
    /// One for a sentence, and two if it is ambiguous and the method can tell.
    pub trees: Vec<Tree>,
    pub ambiguity: Option<Ambiguity>,
}

/// A nonterminal that derives a stretch of the input in two ways.
#[derive(Debug)]
pub struct Ambiguity {
    pub nonterminal: SymbolId,
    pub stretch: std::ops::Range<usize>,
}

impl Outcome {
    fn new(verdict: Verdict) -> Self {
        let (trace, graphs) = Default::default();
        Self { verdict, trace, graphs, trees: Vec::new(), ambiguity: None }
    }
}
