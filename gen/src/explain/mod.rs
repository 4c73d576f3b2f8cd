//! Which conflicts are real, and why.
//!
//! [`suspects`] lists the pairs of moves that might conflict, [`search`] decides them, and
//! [`verdict`](mod@verdict) counts what remains. What [`expect`] does not cover is sorted into
//! [`groups`] by its [`causes`], and gets an example and [`advice`], in the words of [`messages`].
//! [`endless`] and [`lost`] look for the
//! harm that a settled conflict can do, [`glr`] for what Bison's GLR parser would refuse, and
//! [`simple`] runs the same search for the workbench.

mod advice;
mod bison_counts;
mod causes;
mod endless;
mod expect;
mod glr;
mod groups;
mod lost;
mod messages;
mod precedence;
mod recursion;
mod search;
mod simple;
mod suspects;
#[cfg(test)]
mod tests;
mod trail;
mod unshown;
mod verdict;
mod written;

pub use messages::{Kind, counted};
pub(crate) use simple::simple_conflict;
pub use verdict::{Conflict, Move, Verdict};

use crate::analyse::{
    self, Analysis, ConflictCounts, Lalr, MAX_LOOKAHEAD_BYTES, MAX_SIZE, MAX_STATES,
};
use crate::diagnostics::{Category, Diagnostic, Diagnostics, Severity};
use crate::grammar::{Engine, Grammar, RuleId, Settings, Specification};
use advice::{Adviser, Effort};
use bison_counts::BisonCounts;
use causes::{Causes, Original};
use groups::Grouper;
use rustc_hash::FxHashSet;
use search::{Budget, Index, Judge};
use verdict::Clash;

/// Finds the conflicts that remain, and reports everything that depends on them.
pub fn explain(
    specification: &Specification,
    analysis: &Analysis,
    diagnostics: &mut Diagnostics,
) -> Verdict {
    explain_within(specification, analysis, verdict::BUDGET, diagnostics)
}

fn explain_within(
    specification: &Specification,
    analysis: &Analysis,
    budget: usize,
    diagnostics: &mut Diagnostics,
) -> Verdict {
    let Specification { grammar, settings, .. } = specification;
    if analysis.lalr.is_none() && settings.engine != Engine::Graph {
        diagnostics.push(no_automaton(grammar, settings.engine));
        if settings.engine == Engine::Table {
            return Verdict::unknown(grammar);
        }
    }
    if let Some(refusal) = refusal(specification, analysis) {
        diagnostics.push(refusal);
        return Verdict::postponed();
    }
    diagnostics.extend(unshown::warnings(specification, analysis));
    let bison = BisonCounts::new(grammar, settings, analysis);
    let (verdict, counted_in) = match settings.unbounded_lookahead
        && expect::silences_all(grammar, settings, &bison, diagnostics)
    {
        true => (Verdict::postponed(), None),
        false => judge_conflicts(grammar, settings, analysis, budget),
    };
    let lalr = analysis.lalr.as_ref().or(counted_in.as_ref());

    let expectations = expect::Expectations { grammar, settings, verdict: &verdict, bison };
    expectations.check_rules(diagnostics);
    let unexpected = expectations.check_totals(diagnostics);
    let is_shown =
        |it: &&expect::Unexpected| it.is_error || diagnostics.is_enabled(it.kind.category());
    let mut kinds: Vec<_> = unexpected.iter().filter(is_shown).map(|it| it.kind).collect();
    let (effort, severity) = if diagnostics.is_enabled(Category::Counterexamples) {
        kinds = Kind::BOTH.to_vec();
        (Effort::COUNTEREXAMPLES, Severity::Warning(Category::Counterexamples))
    } else {
        (Effort::USUAL, Severity::Note)
    };
    let request = Request { kinds: &kinds, effort, severity, surplus: expectations.surplus() };
    let explained = describe(grammar, analysis, lalr, &verdict, request);
    // A summary comes before the conflicts that it counts, and it alone decides whether the run fails.
    for expect::Unexpected { kind, mut summary, .. } in unexpected {
        let first = explained.iter().find(|(counts, _)| kind.among(*counts) > 0);
        if let Some((_, first)) =
            first.filter(|_| summary.severity == Severity::Warning(kind.category()))
        {
            summary.span = first.span;
        }
        diagnostics.push(summary);
    }
    diagnostics.extend(explained.into_iter().map(|it| it.1));
    diagnostics.extend(messages::undecided(grammar, &verdict));
    let is_bisons_glr = settings.as_bison && settings.glr && settings.unbounded_lookahead;
    if is_bisons_glr && diagnostics.is_enabled(Category::Other) {
        let found = glr::unsettled(grammar, &analysis.sets, expectations.bison.lalr(), &verdict);
        diagnostics.extend(found.map(|it| messages::unsettled(grammar, &it)));
    }

    if diagnostics.is_enabled(Category::EndlessReduction) {
        let loops = endless::find(grammar, settings, analysis);
        diagnostics.extend(loops.iter().map(|(rules, it)| messages::endless(grammar, rules, it)));
    }
    if diagnostics.is_enabled(Category::LostSentences) {
        diagnostics.extend(lost_sentences(grammar, analysis));
    }

    if let Some(lalr) = &analysis.lalr {
        for rule in useless_rules(grammar, lalr, &verdict) {
            let message = "rule useless in parser due to conflicts";
            diagnostics.warn(Category::Other, grammar.rule(rule).span, message);
        }
        if diagnostics.is_enabled(Category::Precedence) {
            precedence::warn_of_unused(grammar, lalr, diagnostics);
        }
    }
    verdict
}

/// The verdict alone, without diagnostics.
pub fn verdict(specification: &Specification, analysis: &Analysis) -> Verdict {
    judge_conflicts(&specification.grammar, &specification.settings, analysis, verdict::BUDGET).0
}

/// The error for a grammar that the lookahead which was asked for cannot parse.
pub(crate) fn refusal(specification: &Specification, analysis: &Analysis) -> Option<Diagnostic> {
    let Specification { grammar, settings, .. } = specification;
    let cycle =
        settings.unbounded_lookahead.then(|| recursion::cycle(grammar, &analysis.sets))??;
    Some(messages::cycle(grammar, &cycle))
}

/// The automaton in which precedence has one outcome in each state, if it is within the limits.
pub(crate) fn exact_states(grammar: &Grammar, analysis: &Analysis) -> Option<Lalr> {
    let index = Index::new(grammar, &analysis.sets);
    Some(Judge::new(&index, analysis.lalr.as_ref()).exact().ok()?.lalr.clone().into_owned())
}

/// The warnings of `-Wlost-sentences`.
pub(crate) fn lost_sentences(grammar: &Grammar, analysis: &Analysis) -> Vec<Diagnostic> {
    let (losses, is_complete) = lost::find(grammar, analysis);
    let warnings = losses.iter().map(|loss| messages::lost(grammar, loss));
    warnings.chain((!is_complete).then(messages::lost_undecided)).collect()
}

/// Also returns the automaton that the conflicts were counted in, where the analysis has none.
fn judge_conflicts(
    grammar: &Grammar,
    settings: &Settings,
    analysis: &Analysis,
    budget: usize,
) -> (Verdict, Option<Lalr>) {
    let (mut verdict, counted_in) = verdict::verdict_within(grammar, settings, analysis, budget);
    if settings.unbounded_lookahead {
        let lalr = analysis.lalr.as_ref().or(counted_in.as_ref());
        let mut ambiguous = FxHashSet::default();
        if !verdict.conflicts.is_empty() {
            let index = Index::new(grammar, &analysis.sets);
            let mut adviser = Adviser::new(Judge::new(&index, lalr), None, Effort::SORTING);
            let pairs = advice::pairs(verdict.conflicts.iter());
            ambiguous
                .extend(adviser.each(&pairs).filter(|it| it.is_ambiguous()).map(|it| it.clash()));
        }
        verdict.defer(lalr, |it| ambiguous.contains(&it.clash()));
    }
    (verdict, counted_in)
}

/// Every conflict that remains, with its derivations, for reports.
pub fn counterexamples(
    grammar: &Grammar,
    analysis: &Analysis,
    verdict: &Verdict,
) -> Vec<Diagnostic> {
    let (effort, severity) = (Effort::COUNTEREXAMPLES, Severity::Note);
    let request = Request { kinds: &Kind::BOTH, effort, severity, surplus: None };
    let explained = describe(grammar, analysis, analysis.lalr.as_ref(), verdict, request);
    explained.into_iter().map(|it| it.1).collect()
}

/// The rules that the parser never reduces by. Where it searches, a rule that loses a tie in LALR(1)
/// may still win on some stack, so only those count that precedence rules out everywhere.
pub fn useless_rules(grammar: &Grammar, lalr: &Lalr, verdict: &Verdict) -> Vec<RuleId> {
    let is_final = verdict.lookahead.is_none() || lalr.is_lr1;
    let mut used = vec![false; grammar.rule_count() + grammar.first_variants().len()];
    for state in lalr.states.iter().filter(|state| !is_final || state.number.is_some()) {
        for reduction in &state.reductions {
            let tokens = if is_final { &reduction.chosen } else { &reduction.kept };
            used[grammar.rule_number(reduction.rule) as usize] |=
                !tokens.is_empty() || state.default_reduction == Some(reduction.rule);
        }
    }
    // An alternative is named once, and only if none of its variants is used.
    let is_news =
        |&rule: &RuleId| !std::mem::replace(&mut used[grammar.rule_number(rule) as usize], true);
    grammar.rule_ids().skip(1).filter(is_news).collect()
}

/// Which conflicts to describe, and how.
struct Request<'a> {
    kinds: &'a [Kind],
    effort: Effort,
    severity: Severity,
    /// How many more there are than `%expect` says.
    surplus: Option<ConflictCounts>,
}

/// The messages, each after the counts of its group.
fn describe(
    grammar: &Grammar,
    analysis: &Analysis,
    lalr: Option<&Lalr>,
    verdict: &Verdict,
    Request { kinds, effort, severity, surplus }: Request,
) -> Vec<(ConflictCounts, Diagnostic)> {
    let conflicts = verdict.conflicts.iter().filter(|it| kinds.contains(&Kind::of(it.rival)));
    let pairs = &advice::pairs(conflicts);
    if pairs.is_empty() {
        return Vec::new();
    }
    let index = Index::new(grammar, &analysis.sets);
    let k = (!verdict.is_unbounded).then(|| verdict.lookahead.unwrap_or(1) as usize);
    let original = Original::new(&index, lalr, verdict);
    let adviser = Adviser::new(Judge::new(&index, lalr), k, effort);
    let causes = Causes::new(&original, Budget::new(effort.trials));
    let (groups, left_out) =
        Grouper { index: &index, lalr, adviser, causes, pairs }.groups(surplus);
    let mut list = Vec::new();
    for group in &groups {
        let messages = messages::group(grammar, group, k, severity);
        list.extend(messages.into_iter().map(|it| (group.counts, it)));
    }
    if let Some((_, last)) = list.last_mut().filter(|_| left_out > 0) {
        let (most, more) = (effort.most_pairs, counted(left_out, "more pair"));
        last.notes.push(format!(
            "only {most} pairs of moves are explained; the report of `-v` lists {more}"
        ));
    }
    list
}

fn no_automaton(grammar: &Grammar, engine: Engine) -> Diagnostic {
    let span = grammar.symbol(grammar.start()).span;
    let size = |states| {
        format!(
            "the LR(0) automaton has more than {states} states or {MAX_SIZE} items and lookahead words,\n\
             or its lookaheads or conflicts take more than {} MiB",
            MAX_LOOKAHEAD_BYTES >> 20
        )
    };
    if engine == Engine::Table {
        Diagnostic::error(span, "the grammar is too large for the table engine")
            .note(size(MAX_STATES))
            .help("`--engine=graph` needs no automaton")
    } else {
        Diagnostic::new(Severity::Note, span, "using the graph engine, which needs no automaton")
            .note(size(analyse::automatic_state_limit(grammar)))
            .help("choose with `--engine=graph` or `--engine=table` to silence this note")
    }
}
