//! Chooses the uses of helpers to write out: those that take part in a conflict, round after round.
//!
//! To reduce to a helper, the parser must decide early what the written-out rules leave open. So a
//! tie with such a reduction goes if the uses that wait for it are written out. So may a tie with a
//! rule whose precedence hangs on a helper.

use super::{Automaton, Closure, Lalr, MAX_STATES, Sets, State, automatic_state_limit};
use crate::diagnostics::Diagnostic;
use crate::grammar::{
    Engine, Forms, Grammar, RuleId, Settings, Specification, StateId, Writing, limits,
};
use crate::inline::{Outline, TooMany, Variants};
use rustc_hash::FxHashSet;

/// The most variants of one rule where there is no conflict to say which of them are needed.
const MOST_UNASKED: usize = 256;
/// The most items in the grammars of all rounds together.
const MOST_WORK: usize = 10 * limits::MADE_SYMBOLS;

/// The specification for the later stages, from that of `check`.
pub fn with_helpers_settled(
    checked: Specification,
    forms: &Forms,
) -> Result<Specification, Vec<Diagnostic>> {
    if forms.recipes.is_empty() {
        return Ok(checked);
    }
    let errors = lists_of_nothing(&checked.grammar, forms);
    if !errors.is_empty() {
        return Err(errors);
    }
    let settings = &checked.settings;
    let reads_on = settings.unbounded_lookahead || settings.lookahead > Some(1);
    let mut spared = FxHashSet::default();
    loop {
        let mut variants = Variants::new(&checked, forms).map_err(|error| vec![error])?;
        let has_choice = forms.helpers.contains(&Writing::WhereNeeded);
        match if has_choice { settle(&mut variants, settings, &spared) } else { Ok(()) } {
            Ok(()) => return Ok(variants.assemble()),
            // Further tokens may well decide what would take so many rules.
            Err(refused) if reads_on => spared.extend(refused.iter().map(|it| it.rule)),
            Err(refused) => {
                let explained = |TooMany { error, .. }| {
                    error
                        .note(
                            "its options and groups are written out, as they would cause conflicts",
                        )
                        .help("make a part of it a rule of its own, or try `--lookahead=any`")
                };
                return Err(refused.into_iter().map(explained).collect());
            }
        }
    }
}

fn lists_of_nothing(grammar: &Grammar, forms: &Forms) -> Vec<Diagnostic> {
    let sets = Sets::new(grammar);
    let helpers = grammar.symbol_ids().rev().zip(forms.helpers.iter().rev());
    let lists = helpers.filter(|&(_, &writing)| writing == Writing::Never);
    let repeated =
        lists.filter_map(|(list, _)| Some(grammar.rule(*grammar.alternatives(list).get(1)?)));
    let error = |rule: &crate::grammar::Rule| {
        let name = grammar.name(rule.rhs[rule.rhs.len() - 1]);
        Diagnostic::error(rule.span, format!("this is a list of `{name}`, which may be empty"))
            .note("nothing in the input would say how many items there are")
            .help("make each item at least one token, and leave the empty case to the list")
    };
    repeated.filter(|rule| sets.all_nullable(&rule.rhs[1..])).map(error).collect()
}

fn settle(
    variants: &mut Variants,
    settings: &Settings,
    spared: &FxHashSet<RuleId>,
) -> Result<(), Vec<TooMany>> {
    let mut work = 0;
    loop {
        let outline = variants.outline();
        let Some(lalr) = actions(&outline.grammar, settings) else {
            variants.write_out_all(|_, _| true, MOST_UNASKED);
            return Ok(());
        };
        let mut wanted = culprits(variants, &outline, &lalr);
        for (indices, _) in
            wanted.iter_mut().zip(&outline.origins).filter(|it| spared.contains(it.1))
        {
            indices.clear();
        }
        work += outline.grammar.item_count();
        let (has_changed, mut refused) = variants.write_out(&wanted, limits::VARIANTS);
        if work > MOST_WORK && has_changed {
            let origins = outline.origins.iter().zip(&wanted).filter(|it| !it.1.is_empty());
            let limit = format!("{MOST_WORK} symbols, counted once in each search for conflicts");
            let mut rules: Vec<_> = origins.map(|it| *it.0).collect();
            rules.dedup();
            refused.extend(rules.into_iter().map(|rule| variants.too_many(rule, &limit)));
        }
        if !refused.is_empty() {
            return Err(refused);
        } else if !has_changed {
            // LALR(1) may merge states that differ once the helpers in them are written out.
            if settings.lookahead.is_none() && lalr.conflicts.reduce_reduce > 0 {
                let mut all = variants.clone();
                all.write_out_all(|_, _| true, MOST_UNASKED);
                let lalr = actions(&all.outline().grammar, settings);
                if lalr.is_some_and(|it| it.conflicts == Default::default()) {
                    *variants = all;
                }
            }
            return Ok(());
        }
    }
}

fn actions(grammar: &Grammar, settings: &Settings) -> Option<Lalr> {
    let most =
        if settings.engine == Engine::Table { MAX_STATES } else { automatic_state_limit(grammar) };
    let automaton = Automaton::build(grammar, most)?;
    Lalr::within_limit(grammar, &Settings::default(), &Sets::new(grammar), automaton)
}

/// The rules of a state that tie with another move.
fn tied_rules(state: &State) -> impl Iterator<Item = RuleId> {
    let disputed = state.disputed();
    let is_tied = move |it: &&super::Reduction| {
        it.kept.intersection(&disputed).iter().any(|token| state.is_tied(token))
    };
    state.reductions.iter().filter(is_tied).map(|it| it.rule)
}

/// For each rule, the indices of the helpers in it that take part in a tie, in order.
fn culprits(variants: &Variants, outline: &Outline, lalr: &Lalr) -> Vec<Vec<usize>> {
    let (grammar, automaton) = (&outline.grammar, &lalr.automaton);
    let mut wanted = vec![Vec::new(); grammar.rule_count()];
    // A helper that is reduced in a tie, so many symbols after a state.
    let mut walks = Vec::new();
    for id in automaton.state_ids().filter(|&id| lalr.state(id).conflicts != Default::default()) {
        for tied in tied_rules(lalr.state(id)) {
            let rule = grammar.rule(tied);
            if variants.is_writable(rule.lhs) {
                walks.push((id, rule.lhs, rule.rhs.len()));
            } else if lalr.state(id).conflicts.shift_reduce > 0 {
                wanted[tied.index()].extend(outline.deciders[tied.index()]);
            }
        }
    }
    let mut predecessors: Vec<Vec<StateId>> = vec![Vec::new(); automaton.state_count()];
    for id in automaton.state_ids().filter(|_| !walks.is_empty()) {
        automaton.transitions(id).for_each(|step| predecessors[step.target.index()].push(id));
    }
    let (mut seen, mut closure) = (FxHashSet::default(), Closure::new(grammar));
    while let Some(walk @ (state, helper, distance)) = walks.pop() {
        if !seen.insert(walk) {
            continue;
        } else if distance > 0 {
            walks.extend(predecessors[state.index()].iter().map(|&it| (it, helper, distance - 1)));
            continue;
        }
        for &item in closure.of(grammar, automaton.kernel(state)) {
            if grammar.item_symbol(item) == Some(helper) {
                wanted[grammar.item_rule(item).index()].push(grammar.item_dot(item));
            }
        }
    }
    for indices in &mut wanted {
        indices.sort_unstable();
        indices.dedup();
    }
    wanted
}
