//! Where Bison's GLR parser fails on ambiguous input, ours takes a tree. Those who ask for Bison's
//! are told so, unless each conflict is shown to be no ambiguity or to be settled by a declaration.

use super::advice::{self, Advice, Adviser, Effort, Explanation};
use super::search::{Index, Judge};
use super::{Verdict, suspects};
use crate::analyse::{Lalr, Sets};
use crate::grammar::Grammar;

/// A proven ambiguity, or else a conflict that may be one. `lalr` is the automaton of LALR(1).
pub fn unsettled(
    grammar: &Grammar,
    sets: &Sets,
    lalr: Option<&Lalr>,
    verdict: &Verdict,
) -> Option<Explanation> {
    // The verdict may have been postponed, so the automaton knows more.
    let conflicts = lalr.map_or_else(
        || [&verdict.conflicts[..], &verdict.deferred].concat(),
        |it| suspects::of_lalr(grammar, it),
    );
    let pairs = Some(advice::pairs(conflicts.iter())).filter(|it| !it.is_empty())?;
    let index = Index::new(grammar, sets);
    let mut adviser = Adviser::new(Judge::new(&index, lalr), None, Effort::GLANCE);
    let mut doubtful = None;
    for found in adviser.each(&pairs) {
        if found.is_ambiguous() {
            return Some(found);
        }
        let is_harmless = found.is_settled || matches!(found.advice, Some(Advice::GoesAway(_)));
        doubtful = doubtful.or((!is_harmless).then_some(found));
    }
    doubtful
}
