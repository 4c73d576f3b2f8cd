//! The author who chooses rules at random.

use super::{Author, Network, StepId, Steps};
use crate::grammar::{Grammar, RuleId};
use fastrand::Rng;

const WISHES: usize = 6;
/// With so many words to spare, a rule is preferred if it can use them up.
const PLENTY: u32 = 8;

pub struct Random<'a> {
    grammar: &'a Grammar,
    network: &'a Network,
    /// For each symbol, whether it derives texts of any length.
    can_grow: Vec<bool>,
    pub rng: Rng,
}

impl<'a> Random<'a> {
    pub fn new(grammar: &'a Grammar, network: &'a Network, seed: u64) -> Self {
        Self { grammar, network, can_grow: can_grow(grammar), rng: Rng::with_seed(seed) }
    }

    /// An element of a list that is not empty. A seed gives the same one on every machine.
    pub fn pick<T: Copy>(&mut self, list: &[T]) -> T {
        list[self.rng.u32(..list.len() as u32) as usize]
    }
}

impl Author for Random<'_> {
    fn wishes(&mut self, steps: Steps, spare: u32) -> Vec<StepId> {
        let mut wishes: Vec<_> = (0..WISHES).map(|_| steps.any_one(&mut self.rng)).collect();
        if spare >= PLENTY {
            let rhs = |step| &self.grammar.rule(self.network.step(step).rule).rhs;
            wishes.sort_by_key(|&step| !rhs(step).iter().any(|it| self.can_grow[it.index()]));
        }
        wishes
    }

    fn reserves(&mut self, rule: RuleId, spare: u32) -> u32 {
        let can_grow = self.can_grow[self.grammar.rule(rule).lhs.index()];
        if can_grow { self.rng.u32(..=spare - spare / 3) } else { 0 }
    }
}

/// Strikes out the tokens, and then each nonterminal whose rules hold only what is struck out.
fn can_grow(grammar: &Grammar) -> Vec<bool> {
    let mut open = vec![0_usize; grammar.symbol_count()];
    for rule in grammar.rule_ids().map(|id| grammar.rule(id)) {
        open[rule.lhs.index()] += rule.rhs.len();
    }
    let mut struck: Vec<_> = grammar.symbol_ids().filter(|it| open[it.index()] == 0).collect();
    let uses = grammar.uses();
    while let Some(symbol) = struck.pop() {
        for lhs in uses[symbol.index()].iter().map(|&item| grammar.item_lhs(item)) {
            open[lhs.index()] -= 1;
            struck.extend((open[lhs.index()] == 0).then_some(lhs));
        }
    }
    open.into_iter().map(|count| count > 0).collect()
}
