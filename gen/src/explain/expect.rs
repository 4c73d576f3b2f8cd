//! `%expect` and `%expect-rr`, for the whole grammar and on single rules.
//!
//! An expectation holds if it is Bison's count or the count of the conflicts that remain. Under
//! `%glr-parser` it must be Bison's.

use super::bison_counts::BisonCounts;
use super::messages::{Kind, counted};
use super::{Conflict, Verdict, suspects};
use crate::analyse::{ConflictCounts, Lalr};
use crate::diagnostics::{Category, Diagnostic, Diagnostics, Severity};
use crate::grammar::{Expectation, Grammar, LrType, Settings};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;
use std::ops::RangeInclusive;

const RR_NEEDS_LOOKAHEAD: &str =
    "%expect-rr applies only with `-l` or the graph engine; Bison ignores it outside GLR parsers";
const RR_DOES_NOT_HOLD: &str =
    "%expect-rr does not hold, and is ignored, as Bison ignores it outside GLR parsers";

/// A kind of conflict that `%expect` does not cover.
pub struct Unexpected {
    pub kind: Kind,
    /// The count is an error, and not just a warning.
    pub is_error: bool,
    pub summary: Diagnostic,
}

pub struct Expectations<'a> {
    pub grammar: &'a Grammar,
    pub settings: &'a Settings,
    pub verdict: &'a Verdict,
    pub bison: BisonCounts<'a>,
}

/// The automata of [`BisonCounts`].
#[derive(Clone, Copy)]
enum Counted {
    Lalr,
    OfType,
}

impl Expectations<'_> {
    /// Checks the expectations of the grammar, and leaves their summaries to the caller.
    pub fn check_totals(&self, diagnostics: &mut Diagnostics) -> Vec<Unexpected> {
        let (of_shifts, of_reductions) =
            (self.settings.expect_shift_reduce, self.settings.expect_reduce_reduce);
        let unexpected = self.unexpected(of_shifts, of_reductions);
        let fails = unexpected.iter().any(|it| it.is_error);
        match of_reductions.zip(self.reason_to_ignore_rr(fails)) {
            Some((ignored, reason)) => {
                diagnostics.warn(Category::Other, ignored.span, reason);
                self.unexpected(of_shifts, None)
            }
            None => unexpected,
        }
    }

    /// How many conflicts there are beyond those that the grammar expects, if it expects some.
    pub fn surplus(&self) -> Option<ConflictCounts> {
        let Settings { expect_shift_reduce, expect_reduce_reduce, .. } = *self.settings;
        let beyond = |kind: Kind| {
            let expected = expectation(kind, expect_shift_reduce, expect_reduce_reduce)?;
            Some(kind.among(self.verdict.remaining).saturating_sub(expected.count))
        };
        let [shift_reduce, reduce_reduce] = Kind::BOTH.map(beyond);
        Some(ConflictCounts { shift_reduce: shift_reduce?, reduce_reduce: reduce_reduce? })
    }

    pub fn check_rules(&self, diagnostics: &mut Diagnostics) {
        let Self { grammar, verdict, .. } = *self;
        let (remaining, undecided) = (OnceCell::new(), OnceCell::new());
        let of_bison = [OnceCell::new(), OnceCell::new()];
        for &id in grammar.first_variants() {
            let (rule, number) = (grammar.rule(id), grammar.rule_number(id));
            let check = |kind: Kind, expected| {
                let count =
                    |counts: &RuleCounts| counts.get(&number).map_or(0, |&it| kind.among(it));
                let found = count(remaining.get_or_init(|| by_rule(grammar, &verdict.conflicts)));
                let open = count(undecided.get_or_init(|| by_rule(grammar, &verdict.undecided)));
                let at_most = if verdict.unchecked.is_empty() { found + open } else { usize::MAX };
                let subject = format!("{} conflicts for rule {number}", kind.name());
                let expectation = Expectation { count: expected, span: rule.span };
                self.check(&subject, expectation, found..=at_most, |which, lalr| {
                    count(
                        of_bison[which as usize]
                            .get_or_init(|| by_rule(grammar, &suspects::of_lalr(grammar, lalr))),
                    )
                })
            };
            let complaints = |of_shifts: Option<Expectation>, of_reductions| -> Vec<Diagnostic> {
                let kinds =
                    Kind::BOTH.into_iter().filter(|_| of_shifts.or(of_reductions).is_some());
                let expected =
                    |kind: Kind| kind.pick(of_shifts, of_reductions).map_or(0, |it| it.count);
                kinds.filter_map(|kind| check(kind, expected(kind))).collect()
            };
            let mut found = complaints(rule.expect_shift_reduce, rule.expect_reduce_reduce);
            let reason = self.reason_to_ignore_rr(found.iter().any(is_error));
            if let Some((ignored, reason)) = rule.expect_reduce_reduce.zip(reason) {
                diagnostics.warn(Category::Other, ignored.span, reason);
                found = complaints(rule.expect_shift_reduce, None);
            }
            diagnostics.extend(found);
        }
    }

    /// What Bison builds must be built, so under `lr.type` a `%expect-rr` counts only if it holds.
    fn reason_to_ignore_rr(&self, fails: bool) -> Option<&'static str> {
        if self.verdict.lookahead.is_none() {
            return Some(RR_NEEDS_LOOKAHEAD);
        }
        let bison_ignores = self.settings.lr_type != LrType::Lalr && !self.settings.glr;
        (fails && bison_ignores).then_some(RR_DOES_NOT_HOLD)
    }

    fn unexpected(
        &self,
        of_shifts: Option<Expectation>,
        of_reductions: Option<Expectation>,
    ) -> Vec<Unexpected> {
        let of_kind = |kind: Kind| {
            let found = kind.among(self.verdict.remaining)..=kind.among(self.verdict.at_most());
            let summary = match expectation(kind, of_shifts, of_reductions) {
                Some(expectation) => {
                    let subject = format!("{} conflicts", kind.name());
                    self.check(&subject, expectation, found, |_, lalr| kind.among(lalr.conflicts))?
                }
                None => self.summary(kind, found)?,
            };
            Some(Unexpected { kind, is_error: is_error(&summary), summary })
        };
        Kind::BOTH.into_iter().filter_map(of_kind).collect()
    }

    fn summary(&self, kind: Kind, found: RangeInclusive<usize>) -> Option<Diagnostic> {
        let of_kind = self.verdict.conflicts.iter().filter(|it| Kind::of(it.rival) == kind);
        let span = of_kind.map(|it| self.grammar.rule(it.rule).span).min()?;
        let bound = if found.end() > found.start() { "at least " } else { "" };
        let count = counted(*found.start(), &format!("{} conflict", kind.name()));
        Some(Diagnostic::warning(kind.category(), span, format!("{bound}{count}")))
    }

    /// What there is to say about one expectation. `count_in` gives Bison's count in an automaton.
    fn check(
        &self,
        subject: &str,
        Expectation { count: expected, span }: Expectation,
        found: RangeInclusive<usize>,
        count_in: impl Fn(Counted, &Lalr) -> usize,
    ) -> Option<Diagnostic> {
        let of_lalr = || self.bison.lalr().map(|lalr| count_in(Counted::Lalr, lalr));
        let of_type = || self.bison.of_type().map(|lalr| count_in(Counted::OfType, lalr));
        let is_bisons_alone = self.settings.glr && self.verdict.is_unbounded;
        let found = is_bisons_alone.then(of_type).flatten().map_or(found, |count| count..=count);
        if found.contains(&expected)
            || (!is_bisons_alone && of_lalr() == Some(expected))
            || of_type() == Some(expected)
        {
            return None;
        }
        let (found, name) = (*found.start(), name_of(self.settings.lr_type));
        let message = format!("{subject}: {found} found, {expected} expected");
        let complaint = match self.bison.doubt().filter(|_| expected > found) {
            Some(doubt) => Diagnostic::warning(Category::Undecided, span, message)
                .note(format!("this may still be Bison's count for {name}, as {doubt}")),
            None => Diagnostic::error(span, message),
        };
        Some(match of_type().filter(|&count| count != found) {
            _ if is_bisons_alone => complaint.note(
                "under `%glr-parser` those that are settled while parsing count too; `-v` lists them",
            ),
            Some(count) => {
                complaint.note(format!("the count of {name}, {count}, would be accepted too"))
            }
            None => complaint,
        })
    }
}

/// Whether the run will say nothing of conflicts, however many of them remain: each kind either has
/// Bison's count declared, or no declaration and no warning.
pub fn silences_all(
    grammar: &Grammar,
    settings: &Settings,
    bison: &BisonCounts,
    diagnostics: &Diagnostics,
) -> bool {
    let declared = (settings.expect_shift_reduce, settings.expect_reduce_reduce);
    let is_silent = |kind: Kind| match expectation(kind, declared.0, declared.1) {
        Some(it) => bison.of_type().is_some_and(|lalr| kind.among(lalr.conflicts) == it.count),
        None => !diagnostics.is_enabled(kind.category()),
    };
    let mut rules = grammar.rule_ids().map(|id| grammar.rule(id));
    !diagnostics.is_enabled(Category::Counterexamples)
        && rules.all(|it| it.expect_shift_reduce.or(it.expect_reduce_reduce).is_none())
        && Kind::BOTH.into_iter().all(is_silent)
}

/// To expect one kind is to expect none of the other.
fn expectation(
    kind: Kind,
    of_shifts: Option<Expectation>,
    of_reductions: Option<Expectation>,
) -> Option<Expectation> {
    let implied = kind.pick(of_reductions, of_shifts).map(|it| Expectation { count: 0, ..it });
    kind.pick(of_shifts, of_reductions).or(implied)
}

fn is_error(diagnostic: &Diagnostic) -> bool {
    diagnostic.severity == Severity::Error
}

fn name_of(lr_type: LrType) -> &'static str {
    match lr_type {
        LrType::Lalr => "LALR(1)",
        LrType::Ielr => "IELR(1)",
        LrType::Canonical => "canonical LR(1)",
    }
}

/// By the number of the alternative as written, so that its variants are counted together.
type RuleCounts = FxHashMap<u32, ConflictCounts>;

/// A conflict between two reductions counts for both.
fn by_rule(grammar: &Grammar, conflicts: &[Conflict]) -> RuleCounts {
    let mut counts = RuleCounts::default();
    for conflict in conflicts {
        match conflict.rival.rule() {
            None => counts.entry(grammar.rule_number(conflict.rule)).or_default().shift_reduce += 1,
            Some(rival) => {
                [rival, conflict.rule].iter().for_each(|&it| {
                    counts.entry(grammar.rule_number(it)).or_default().reduce_reduce += 1
                });
            }
        }
    }
    counts
}
