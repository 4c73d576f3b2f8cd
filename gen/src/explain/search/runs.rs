//! Runs of the exact automaton that obey precedence, and make every move that it leaves.

use super::exact::Exact;
use super::{Budget, Exhausted};
use crate::analyse::TokenSet;
use crate::explain::Move;
use crate::grammar::{Grammar, RuleId, StateId, SymbolId};

/// Empty rules can pile up one state for ever. So many copies are enough for an example.
const MOST_COPIES: usize = 2;

/// The top of a stack after some reductions, or none.
pub struct Reduced {
    pub stack: Vec<StateId>,
    /// The lookaheads that allow all of them.
    pub tokens: TokenSet,
    /// The lowest place in the stack that they uncovered.
    pub lowest: usize,
}

pub struct Reductions {
    pub results: Vec<Reduced>,
    /// Some reduction needs more of the stack than was given.
    pub goes_deeper: bool,
    /// Some would have piled up more than [`MOST_COPIES`].
    is_cut: bool,
}

impl Exact<'_> {
    /// All that reductions can make of the top of a stack on one of `tokens`, after a `first` move.
    pub fn reduce(
        &self,
        grammar: &Grammar,
        stack: &[StateId],
        tokens: &TokenSet,
        first: Option<Move>,
        budget: &mut Budget,
    ) -> Result<Reductions, Exhausted> {
        let given =
            Reduced { stack: stack.to_vec(), tokens: tokens.clone(), lowest: stack.len() - 1 };
        let (mut results, mut goes_deeper, mut next) = (vec![given], false, 0);
        let mut is_cut = false;
        while let Some(top) = results.get(next).map(Reduced::top) {
            let forced = first.filter(|_| next == 0);
            for reduction in &self.lalr.state(top).reductions {
                let from = &results[next];
                budget.spend(1)?;
                if reduction.rule == RuleId::ACCEPT
                    || forced.is_some_and(|it| it != Move::Reduce(reduction.rule))
                    || from.tokens.is_disjoint(&reduction.kept)
                {
                    continue;
                }
                let rule = grammar.rule(reduction.rule);
                let Some(uncovered) = from.stack.len().checked_sub(rule.rhs.len() + 1) else {
                    goes_deeper = true;
                    continue;
                };
                budget.spend(Budget::NODE + (uncovered + results.len()) / 4 + tokens.weight())?;
                let target = self.lalr.automaton.successor(from.stack[uncovered], rule.lhs);
                let target = target.expect("the state that predicted a rule has its goto");
                let reduced = Reduced {
                    stack: [&from.stack[..=uncovered], &[target]].concat(),
                    tokens: from.tokens.intersection(&reduction.kept),
                    lowest: from.lowest.min(uncovered),
                };
                let copies = reduced.stack[reduced.lowest..].iter().filter(|&&it| it == target);
                let covers = |it: &Reduced| {
                    it.stack == reduced.stack && reduced.tokens.is_subset(&it.tokens)
                };
                let known = &results[usize::from(first.is_some())..];
                if copies.count() > MOST_COPIES {
                    is_cut = true;
                } else if !known.iter().any(covers) {
                    results.push(reduced);
                }
            }
            next += 1;
        }
        if let Some(Move::Reduce(_)) = first {
            results.remove(0);
        }
        Ok(Reductions { results, goes_deeper, is_cut })
    }

    /// The state after `symbol`, unless there is none or precedence has removed the shift.
    pub fn step(&self, grammar: &Grammar, state: StateId, symbol: SymbolId) -> Option<StateId> {
        let is_live = !grammar.is_token(symbol) || self.lalr.state(state).shifts.contains(symbol);
        self.lalr.automaton.successor(state, symbol).filter(|_| is_live)
    }

    /// Whether some run reads all of `input`, with `prefix` on the stack and after a `first` move.
    /// `None` if only one of those that were cut short might have.
    pub fn reads(
        &self,
        grammar: &Grammar,
        prefix: &[SymbolId],
        mut first: Option<Move>,
        input: &[SymbolId],
        budget: &mut Budget,
    ) -> Result<Option<bool>, Exhausted> {
        let mut stack = vec![StateId(0)];
        for &symbol in prefix {
            let Some(next) = self.step(grammar, stack[stack.len() - 1], symbol) else {
                return Ok(Some(false));
            };
            stack.push(next);
        }
        let (mut stacks, mut is_cut) = (vec![stack], false);
        for &token in input {
            let (tokens, first) = ([token].into_iter().collect(), first.take());
            for stack in std::mem::take(&mut stacks) {
                budget.spend(Budget::NODE + stack.len() / 4)?;
                let reductions = self.reduce(grammar, &stack, &tokens, first, budget)?;
                is_cut |= reductions.is_cut;
                for reduced in reductions.results {
                    let next = self.step(grammar, reduced.top(), token);
                    stacks.extend(next.map(|next| [reduced.stack, vec![next]].concat()));
                }
            }
            stacks.sort_unstable();
            stacks.dedup();
        }
        Ok(Some(!stacks.is_empty()).filter(|&is_read| is_read || !is_cut))
    }
}

impl Reduced {
    pub fn top(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }
}
