//! Cheap tests that list every pair of moves that might conflict. The search has the last word.

use super::precedence::{outranks_shift, preferred};
use super::search::{Budget, Exhausted, Index};
use super::{Conflict, Move};
use crate::analyse::{Lalr, Outcome, State, TokenSet, settle};
use crate::grammar::{Grammar, ItemId, RuleId, StateId, SymbolId};
use std::collections::BTreeMap;

/// A reduction is listed with at most so many rivals on one token, as n rules make n² pairs.
pub const MOST_RIVALS: usize = 8;

pub struct Suspect {
    pub state: Option<StateId>,
    pub rule: RuleId,
    /// A shift, or an earlier rule.
    pub rival: Move,
    pub tokens: TokenSet,
}

/// The pairs behind Bison's counts.
pub fn of_lalr(grammar: &Grammar, lalr: &Lalr) -> Vec<Conflict> {
    let mut conflicts = Vec::new();
    for (id, state) in lalr.automaton.state_ids().zip(&lalr.states) {
        if state.number.is_none() || state.conflicts == Default::default() {
            continue;
        }
        let mut rivals: BTreeMap<SymbolId, Vec<Move>> = BTreeMap::new();
        let (disputed, preferred) = (state.disputed(), preferred(grammar, state));
        for reduction in &state.reductions {
            for token in reduction.kept.intersection(&disputed).iter() {
                let shift = || Vec::from_iter(state.shifts.contains(token).then_some(Move::Shift));
                let rivals = rivals.entry(token).or_insert_with(shift);
                let conflict =
                    |&rival| Conflict { rule: reduction.rule, rival, token, state: Some(id) };
                let yields =
                    preferred.contains(token) && !grammar.rule(reduction.rule).is_preferred;
                conflicts.extend(
                    rivals.iter().filter(|&&it| !yields || it == Move::Shift).map(conflict),
                );
                if rivals.len() < MOST_RIVALS {
                    rivals.push(Move::Reduce(reduction.rule));
                }
            }
        }
    }
    conflicts
}

/// The pairs whose LALR(1) lookaheads overlap and that precedence may leave on some stack, and the
/// rules that the budget did not reach.
pub fn in_states(
    grammar: &Grammar,
    lalr: &Lalr,
    budget: &mut Budget,
) -> (Vec<Suspect>, Vec<RuleId>) {
    let (mut suspects, mut unchecked) = (Vec::new(), Vec::new());
    for (id, state) in lalr.automaton.state_ids().zip(&lalr.states) {
        if may_conflict(lalr, state) && in_state(grammar, lalr, id, &mut suspects, budget).is_err()
        {
            unchecked.extend(lalr.automaton.reductions(id));
        }
    }
    unchecked.sort_unstable();
    unchecked.dedup();
    (suspects, unchecked)
}

pub fn may_conflict(lalr: &Lalr, state: &State) -> bool {
    if lalr.is_lr1 {
        state.number.is_some() && state.conflicts != Default::default()
    } else {
        !state.contested.is_empty()
    }
}

fn in_state(
    grammar: &Grammar,
    lalr: &Lalr,
    id: StateId,
    suspects: &mut Vec<Suspect>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let (reductions, disputed) = (&lalr.state(id).reductions, lalr.state(id).disputed());
    let shifts: TokenSet = lalr.automaton.shifts(id).iter().map(|shift| shift.symbol).collect();
    let mut always_removed = TokenSet::new();
    for reduction in reductions {
        let certain = reduction.certain.iter();
        always_removed.union_with(
            &certain.filter(|&it| outranks_shift(grammar, reduction.rule, it)).collect(),
        );
    }
    // The shifts that an earlier rule removes on some stack, and what the earlier rules may keep.
    let mut removed = TokenSet::new();
    let mut earlier: Vec<(RuleId, TokenSet)> = Vec::new();
    let mut taken = TokenSet::new();
    for reduction in reductions {
        let rule = reduction.rule;
        let mut kept = disputed.intersection(&reduction.lookaheads);
        let mut tied = TokenSet::new();
        for token in kept.intersection(&shifts).iter() {
            match settle(grammar, rule, token) {
                None if !always_removed.contains(token) => tied.insert(token),
                Some(Outcome::Shift | Outcome::Error) if !removed.contains(token) => {
                    kept.remove(token)
                }
                _ => {}
            }
            if outranks_shift(grammar, rule, token) {
                removed.insert(token);
            }
        }
        let candidates = if kept.is_disjoint(&taken) { &[][..] } else { &earlier };
        let rivals = candidates
            .iter()
            .map(|(rival, tokens)| (Move::Reduce(*rival), kept.intersection(tokens)));
        for (rival, tokens) in [(Move::Shift, tied)].into_iter().chain(rivals) {
            note(suspects, Suspect { state: Some(id), rule, rival, tokens }, budget)?;
        }
        budget.spend(kept.weight())?;
        taken.union_with(&kept);
        earlier.push((rule, kept));
    }
    Ok(())
}

/// What may tell two moves apart, besides the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Help {
    Nothing,
    Follow,
    FollowAndPrecedence,
}

/// Without an automaton: the pairs that agree on the top of the stack, and that `help` leaves.
pub fn in_rules(index: &Index, help: Help, budget: &mut Budget) -> (Vec<Suspect>, Vec<RuleId>) {
    let grammar = index.grammar;
    // Over-estimates the tokens that are shifted with a symbol on top; `$accept` is the empty stack.
    let mut shifted_after = vec![TokenSet::new(); grammar.symbol_count()];
    for item in (0..grammar.item_count()).map(ItemId::new) {
        let top = grammar.item_previous(item).or((item.0 == 0).then(|| grammar.item_lhs(item)));
        if let (Some(top), Some(next)) = (top, grammar.item_symbol(item)) {
            shifted_after[top.index()].union_with(index.sets.first(next));
        }
    }
    // In this order, the rules that end in a rule's right-hand side come straight after it.
    let mut rules: Vec<RuleId> = grammar.rule_ids().collect();
    rules.sort_by(|&a, &b| grammar.rule(a).rhs.iter().rev().cmp(grammar.rule(b).rhs.iter().rev()));

    let mut suspects = Vec::new();
    let failed = (0..rules.len()).find(|&at| {
        in_rule(index, help, &shifted_after, rules[at], &rules[at + 1..], &mut suspects, budget)
            .is_err()
    });
    suspects.sort_by_key(|suspect| (suspect.rule, suspect.rival));
    let mut unchecked = rules.split_off(failed.unwrap_or(rules.len()));
    unchecked.sort_unstable();
    (suspects, unchecked)
}

fn in_rule(
    index: &Index,
    help: Help,
    shifted_after: &[TokenSet],
    id: RuleId,
    later: &[RuleId],
    suspects: &mut Vec<Suspect>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let (grammar, rule) = (index.grammar, index.grammar.rule(id));
    let follow_of =
        |lhs| if help == Help::Nothing { &index.all_tokens } else { index.sets.follow(lhs) };
    let follow = follow_of(rule.lhs);
    let tops: TokenSet = match rule.rhs.last() {
        Some(&last) => [last].into_iter().collect(),
        None => index.beneath(rule.lhs).clone(),
    };

    let mut shifted = TokenSet::new();
    tops.iter().for_each(|top| shifted.union_with(&shifted_after[top.index()]));
    shifted.intersect_with(follow);
    budget.spend(tops.len() + shifted.len())?;
    let is_open = |&token: &SymbolId| {
        help != Help::FollowAndPrecedence || settle(grammar, id, token).is_none()
    };
    let tokens = shifted.iter().filter(is_open).collect();
    note(suspects, Suspect { state: None, rule: id, rival: Move::Shift, tokens }, budget)?;

    for &other_id in later.iter().take_while(|&&it| grammar.rule(it).rhs.ends_with(&rule.rhs)) {
        let other = grammar.rule(other_id);
        budget.spend(2 + rule.rhs.len())?;
        let beneath = index.beneath(rule.lhs);
        let can_meet = match other.rhs[..other.rhs.len() - rule.rhs.len()].last() {
            Some(&symbol) => beneath.contains(symbol),
            None => !beneath.is_disjoint(index.beneath(other.lhs)),
        };
        if can_meet {
            let tokens = follow.intersection(follow_of(other.lhs));
            let (rule, rival) = (id.max(other_id), Move::Reduce(id.min(other_id)));
            note(suspects, Suspect { state: None, rule, rival, tokens }, budget)?;
        }
    }
    Ok(())
}

fn note(
    suspects: &mut Vec<Suspect>,
    suspect: Suspect,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    if suspect.tokens.is_empty() {
        return budget.spend(2);
    }
    // Each one costs a walk later on, and memory until then.
    budget.spend(8 * Budget::NODE + suspect.tokens.weight())?;
    suspects.push(suspect);
    Ok(())
}
