//! The LR(0) automaton, split just far enough that precedence has one outcome in each state.
//!
//! Whether a shift survives depends on the stack only through the rules that outrank it. This is
//! Knuth's LR(1) construction with only those lookaheads that such a rule will see, and without
//! the shifts that precedence removes. So every state can be reached by the parser.

use super::states::States;
use super::{Budget, Exhausted, Index};
use crate::analyse::{Automaton, Closure, TokenSet, close_over_edges};
use crate::explain::Move;
use crate::explain::precedence::{losers, outranks_shift};
use crate::grammar::{ItemId, RuleId, StateId, SymbolId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

type Kernel = Vec<(ItemId, TokenSet)>;

pub struct Split {
    pub states: States,
    /// For each rule, the states in which it is complete.
    complete_in: Vec<Vec<StateId>>,
    /// For a state and a token, the moves that precedence removes.
    losers: FxHashMap<(StateId, SymbolId), Vec<Move>>,
}

impl Split {
    pub fn build(
        index: &Index,
        plain: Option<&Automaton>,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let grammar = index.grammar;
        let watched = watched_tokens(index, plain, budget)?;
        let mut split = Self {
            states: States::new(grammar),
            complete_in: vec![Vec::new(); grammar.rule_count()],
            losers: FxHashMap::default(),
        };
        let mut closure = Closure::new(grammar);
        let mut kernels: Vec<Kernel> = vec![vec![(ItemId(0), TokenSet::new())]];
        let mut numbers: FxHashMap<Kernel, StateId> = FxHashMap::default();
        let mut id = StateId(0);
        while let Some(kernel) = kernels.get_mut(id.index()).map(std::mem::take) {
            let items = closure.of(grammar, split.states.kernel(id));
            budget.spend(items.len() * Budget::NODE)?;
            let mut by_symbol: BTreeMap<Option<SymbolId>, Kernel> = BTreeMap::new();
            for (item, tokens) in with_lookaheads(index, &watched, kernel, items, budget)? {
                by_symbol.entry(grammar.item_symbol(item)).or_default().push((item, tokens));
            }
            let complete = by_symbol.remove(&None).unwrap_or_default();
            let rules: Vec<RuleId> = complete.iter().map(|it| grammar.item_rule(it.0)).collect();
            rules.iter().for_each(|rule| split.complete_in[rule.index()].push(id));
            budget.spend(rules.len() * by_symbol.len())?;
            for (symbol, mut kernel) in by_symbol.into_iter().filter_map(|(s, k)| Some((s?, k))) {
                if grammar.is_token(symbol) {
                    let follows = |at: usize| Ok(complete[at].1.contains(symbol));
                    let lost = losers(grammar, &rules, symbol, follows)?;
                    let is_removed = lost.contains(&Move::Shift);
                    split.losers.extend((!lost.is_empty()).then_some(((id, symbol), lost)));
                    if is_removed {
                        continue;
                    }
                }
                kernel.iter_mut().for_each(|(item, _)| item.0 += 1);
                let target = *numbers.entry(kernel).or_insert_with_key(|kernel| {
                    kernels.push(kernel.clone());
                    split.states.add(kernel.iter().map(|(item, _)| *item).collect())
                });
                split.states.link(id, target);
            }
            id.0 += 1;
        }
        Ok(split)
    }

    /// The states in which a rule is complete, in ascending order.
    pub fn complete_in(&self, rule: RuleId) -> &[StateId] {
        &self.complete_in[rule.index()]
    }

    /// Whether a state has a move that precedence leaves alone on `token`.
    pub fn allows(&self, state: StateId, choice: Move, token: SymbolId) -> bool {
        !self.losers.get(&(state, token)).is_some_and(|lost| lost.contains(&choice))
            && choice.rule().is_none_or(|rule| self.complete_in(rule).binary_search(&state).is_ok())
    }
}

/// For each rule, the tokens that it outranks, or that a rule at its right end does.
fn watched_tokens(
    index: &Index,
    plain: Option<&Automaton>,
    budget: &mut Budget,
) -> Result<Vec<TokenSet>, Exhausted> {
    let grammar = index.grammar;
    let ranked: Vec<_> =
        grammar.tokens().filter(|&it| grammar.symbol(it).precedence.is_some()).collect();
    // The nodes are the rules, then the symbols.
    let node = |symbol: SymbolId| grammar.rule_count() as u32 + symbol.0;
    let mut sets = vec![TokenSet::new(); grammar.rule_count() + grammar.symbol_count()];
    let mut edges = Vec::new();
    for id in grammar.rule_ids() {
        let rule = grammar.rule(id);
        if grammar.rule_precedence(id).is_some() {
            budget.spend(ranked.len())?;
            let outranked = ranked.iter().filter(|&&token| outranks_shift(grammar, id, token));
            sets[id.index()] = outranked.copied().collect();
        }
        edges.push((node(rule.lhs), id.0));
        let solid = rule.rhs.iter().rposition(|&symbol| !index.sets.is_nullable(symbol));
        edges.extend(rule.rhs[solid.unwrap_or(0)..].iter().map(|&symbol| (id.0, node(symbol))));
    }
    if let Some(automaton) = plain {
        // A rule outranks nothing that is never shifted beside it.
        let mut met = vec![TokenSet::new(); grammar.rule_count()];
        for state in automaton.state_ids() {
            for rule in automaton.reductions(state).iter().filter(|it| !sets[it.index()].is_empty())
            {
                budget.spend(automaton.shifts(state).len())?;
                automaton
                    .shifts(state)
                    .iter()
                    .for_each(|shift| met[rule.index()].insert(shift.symbol));
            }
        }
        sets.iter_mut().zip(&met).for_each(|(set, met)| set.intersect_with(met));
    }
    close_over_edges(&mut sets, &edges);
    sets.truncate(grammar.rule_count());
    Ok(sets)
}

/// Gives the `items` of a closure their watched lookaheads, and sorts them.
fn with_lookaheads(
    index: &Index,
    watched: &[TokenSet],
    mut kernel: Kernel,
    items: &[ItemId],
    budget: &mut Budget,
) -> Result<Kernel, Exhausted> {
    let grammar = index.grammar;
    // Nonterminals are numbered as they are met.
    let mut numbers: FxHashMap<SymbolId, u32> = FxHashMap::default();
    let (mut follow, mut edges) = (Vec::new(), Vec::new());
    for (position, &item) in items.iter().enumerate() {
        let Some((&symbol, behind)) = grammar.item_rest(item).split_first() else { continue };
        if grammar.is_token(symbol) {
            continue;
        }
        budget.spend(index.sets.leading(behind).len())?;
        let number = *numbers.entry(symbol).or_insert_with(|| {
            follow.push(TokenSet::new());
            follow.len() as u32 - 1
        });
        follow[number as usize].union_with(&index.sets.first_of(behind));
        if index.sets.all_nullable(behind) {
            match kernel.get(position) {
                Some((_, tokens)) => follow[number as usize].union_with(tokens),
                None => edges.push((number, numbers[&grammar.item_lhs(item)])),
            }
        }
    }
    close_over_edges(&mut follow, &edges);
    for &item in &items[kernel.len()..] {
        let tokens = &follow[numbers[&grammar.item_lhs(item)] as usize];
        kernel.push((item, watched[grammar.item_rule(item).index()].intersection(tokens)));
    }
    kernel.sort_unstable_by_key(|(item, _)| *item);
    Ok(kernel)
}
