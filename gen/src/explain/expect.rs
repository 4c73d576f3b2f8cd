//! `%expect` and `%expect-rr`, for the whole grammar and on single rules.
//!
//! An expectation holds if it is Bison's count or the count of the conflicts that remain.

use super::messages::{Kind, counted};
use super::{Conflict, Verdict};
use crate::analyse::{ConflictCounts, Lalr};
use crate::diagnostics::{Category, Diagnostic, Diagnostics, Span};
use crate::grammar::{Expectation, Grammar, RuleId, Specification};
use rustc_hash::FxHashMap;

const RR_NEEDS_LOOKAHEAD: &str =
    "%expect-rr applies only with `-l` or the graph engine; Bison ignores it outside GLR parsers";

/// A kind of conflict that `%expect` does not cover.
pub struct Unexpected {
    pub kind: Kind,
    /// The count is an error, and not just a warning.
    pub is_error: bool,
    pub summary: Diagnostic,
}

/// Checks the expectations of the grammar, and leaves their summaries to the caller.
pub fn check_totals(
    Specification { grammar, settings, .. }: &Specification,
    lalr: Option<&Lalr>,
    verdict: &Verdict,
    diagnostics: &mut Diagnostics,
) -> Vec<Unexpected> {
    let (of_shifts, mut of_reductions) =
        (settings.expect_shift_reduce, settings.expect_reduce_reduce);
    if let Some(ignored) = of_reductions.take_if(|_| verdict.lookahead.is_none()) {
        diagnostics.warn(Category::Other, ignored.span, RR_NEEDS_LOOKAHEAD);
    }
    let at_most = if verdict.is_decided() { verdict.remaining } else { verdict.at_most() };
    let mut unexpected = Vec::new();
    for kind in Kind::BOTH {
        let (found, name) = (kind.among(verdict.remaining), kind.name());
        // To expect one kind is to expect none of the other.
        let implied = kind.pick(of_reductions, of_shifts).map(|it| Expectation { count: 0, ..it });
        let summary = match kind.pick(of_shifts, of_reductions).or(implied) {
            None if found == 0 => continue,
            None => {
                let of_kind = verdict.conflicts.iter().filter(|it| Kind::of(it.rival) == kind);
                let span = of_kind.map(|it| grammar.rule(it.rule).span).min().unwrap_or_default();
                let bound = if kind.among(at_most) > found { "at least " } else { "" };
                let count = counted(found, &format!("{name} conflict"));
                Diagnostic::warning(kind.category(), span, format!("{bound}{count}"))
            }
            Some(Expectation { count, span }) => {
                let of_bison = lalr.map(|lalr| kind.among(lalr.conflicts));
                if (found..=kind.among(at_most)).contains(&count) || of_bison == Some(count) {
                    continue;
                }
                mismatch(span, &format!("{name} conflicts"), found, count, of_bison)
            }
        };
        unexpected.push(Unexpected {
            kind,
            is_error: of_shifts.or(of_reductions).is_some(),
            summary,
        });
    }
    unexpected
}

pub fn check_rules(
    grammar: &Grammar,
    lalr: Option<&Lalr>,
    verdict: &Verdict,
    diagnostics: &mut Diagnostics,
) {
    let expecting = |&id: &RuleId| {
        grammar.rule(id).expect_shift_reduce.or(grammar.rule(id).expect_reduce_reduce).is_some()
    };
    let rules: Vec<RuleId> = grammar.rule_ids().filter(expecting).collect();
    if rules.is_empty() {
        return;
    }
    let (remaining, undecided) = (by_rule(&verdict.conflicts), by_rule(&verdict.undecided));
    let of_bison = lalr.map(|lalr| by_rule(&Verdict::of_lalr(lalr).conflicts));
    for id in rules {
        let rule = grammar.rule(id);
        let (of_shifts, mut of_reductions) = (rule.expect_shift_reduce, rule.expect_reduce_reduce);
        if of_reductions.take_if(|_| verdict.lookahead.is_none()).is_some() {
            diagnostics.warn(Category::Other, rule.span, RR_NEEDS_LOOKAHEAD);
        }
        for kind in Kind::BOTH.into_iter().filter(|_| of_shifts.or(of_reductions).is_some()) {
            let count = |counts: &RuleCounts| counts.get(&id).map_or(0, |&it| kind.among(it));
            let (expected, found) =
                (kind.pick(of_shifts, of_reductions).unwrap_or(0), count(&remaining));
            let at_most =
                if verdict.unchecked.is_empty() { found + count(&undecided) } else { usize::MAX };
            let of_bison = of_bison.as_ref().map(count);
            if !(found..=at_most).contains(&expected) && of_bison != Some(expected) {
                let subject = format!("{} conflicts for rule {}", kind.name(), id.0);
                diagnostics.push(mismatch(rule.span, &subject, found, expected, of_bison));
            }
        }
    }
}

type RuleCounts = FxHashMap<RuleId, ConflictCounts>;

/// A conflict between two reductions counts for both.
fn by_rule(conflicts: &[Conflict]) -> RuleCounts {
    let mut counts = RuleCounts::default();
    for conflict in conflicts {
        match conflict.rival.rule() {
            None => counts.entry(conflict.rule).or_default().shift_reduce += 1,
            Some(rival) => {
                [rival, conflict.rule]
                    .iter()
                    .for_each(|&it| counts.entry(it).or_default().reduce_reduce += 1);
            }
        }
    }
    counts
}

fn mismatch(
    span: Span,
    subject: &str,
    found: usize,
    expected: usize,
    of_bison: Option<usize>,
) -> Diagnostic {
    let error = Diagnostic::error(span, format!("{subject}: {found} found, {expected} expected"));
    match of_bison {
        Some(count) if count != found => {
            error.note(format!("the count of LALR(1), {count}, would be accepted too"))
        }
        _ => error,
    }
}
