//! The Cocke-Younger-Kasami method, for any context-free grammar.

mod chart;
mod normal_form;
mod trees;

pub use normal_form::NormalForm;

use super::{Outcome, Parser, Verdict, Wanted};
use crate::grammar::SymbolId;
use crate::workbench::Failure;
use crate::workbench::symbols::occurrences;
use chart::Chart;

const MOST_WORDS: usize = 5_000;
/// A rule may name the end token. The input is then tried with up to this many after it.
const MOST_END_TOKENS: usize = 8;

impl Parser for NormalForm<'_> {
    fn parse(&self, tokens: &[SymbolId], wanted: Wanted) -> Result<Outcome, Failure> {
        if tokens.len() > MOST_WORDS {
            let count = tokens.len();
            return Err(format!("CYK takes at most {MOST_WORDS} words, and the input has {count}"));
        }
        let mut chart = Chart::new(self);
        for &token in tokens {
            chart.push(token)?;
        }
        let trace = if wanted.trace { chart.triangle()? } else { String::new() };
        if occurrences(self.grammar)[SymbolId::END.index()] > 0 {
            while !chart.is_sentence(chart.len()) && chart.len() < tokens.len() + MOST_END_TOKENS {
                chart.push(SymbolId::END)?;
            }
        }
        if !chart.is_sentence(chart.len()) {
            return Ok(Outcome { trace, ..Outcome::new(chart.rejection(tokens.len())) });
        }
        let (trees, ambiguity) = trees::read(&chart, wanted.tree)?;
        Ok(Outcome { trace, trees, ambiguity, ..Outcome::new(Verdict::Accepted) })
    }
}
