//! Precedence, which is step 2 of a decision, for a node that stands for many stacks.
//!
//! A rule takes a shift away only where the token can follow it. So stacks share a node only if
//! they agree on that, as they would share a canonical LR(1) state, and any one can speak for all.

use super::graph::Node;
use super::{Halt, Run};
use crate::decision::candidates::SHIFT;
use crate::format::{Tables, Winner};

/// A nonterminal that will be complete after so many more symbols have been popped.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Completion {
    symbol: u32,
    pops: u32,
}

impl Run<'_, '_> {
    /// Removes the candidates that precedence rules out. Those that `token` cannot follow may stay,
    /// since they lead nowhere.
    pub(super) fn obey_precedence(&mut self, node: Node, token: u32) -> Result<(), Halt> {
        let tables = self.states.tables;
        if self.candidates[0] != SHIFT || tables.items.token_precedence.get(token) == 0 {
            return Ok(());
        }
        let (mut shifts, mut kept) = (true, 1);
        for index in 1..self.candidates.len() {
            let rule = self.candidates[index];
            let outcome = if shifts { tables.winner(token, rule) } else { Winner::Undecided };
            let completion = Completion {
                symbol: tables.rule_lhs.get(rule),
                pops: tables.rule_length.get(rule),
            };
            match outcome {
                Winner::Undecided => {}
                Winner::Shift => continue,
                _ if !self.can_follow(node, completion, token)? => continue,
                Winner::Reduce => {
                    self.candidates.copy_within(1..kept, 0);
                    (shifts, kept) = (false, kept - 1);
                }
                Winner::Neither => {
                    kept = 0;
                    break;
                }
            }
            self.candidates[kept] = rule;
            kept += 1;
        }
        self.candidates.truncate(kept);
        Ok(())
    }

    /// Whether precedence will treat the stacks on these nodes alike, once `symbol` has led both to
    /// the same state.
    pub(super) fn have_same_followers(
        &mut self,
        nodes: [Node; 2],
        symbol: u32,
    ) -> Result<bool, Halt> {
        let (tables, tokens) = (self.states.tables, self.ahead.facts.fickle_tokens);
        if tokens.len() == 0 {
            return Ok(true);
        }
        self.candidates.clear();
        let state = self.state(nodes[0]);
        self.states.visit_kernel_after(state, symbol, |item| self.candidates.push(item))?;
        for index in 0..self.candidates.len() {
            let (symbol, dot) = tables.lhs_and_dot(self.candidates[index]);
            let (one, other) = (self.lower(nodes[0], dot - 1)?, self.lower(nodes[1], dot - 1)?);
            let completion = Completion { symbol, pops: 0 };
            for token in (0..tokens.len()).filter(|_| one != other).map(|index| tokens.get(index)) {
                if self.can_follow(one, completion, token)?
                    != self.can_follow(other, completion, token)?
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Walks down one of the node's stacks, for as long as some item could end before `token`.
    fn can_follow(&mut self, mut node: Node, start: Completion, token: u32) -> Result<bool, Halt> {
        let tables = self.states.tables;
        self.ahead.completions.refill(1, start)?;
        loop {
            let (state, completions) = (self.state(node), &mut self.ahead.completions);
            let (mut index, mut is_found) = (0, false);
            while let Some(&Completion { symbol, pops }) = completions.get(index) {
                index += 1;
                self.budget.spend(4)?;
                if pops > 0 || !tables.can_follow(symbol, token) {
                    continue;
                }
                self.states.visit_kernel_after(state, symbol, |item| {
                    let (symbol, dot) = tables.lhs_and_dot(item);
                    let next = Completion { symbol, pops: dot - 1 };
                    match begins_with(tables, item, token) {
                        Some(begins) => is_found |= begins,
                        None if completions.contains(&next) => {}
                        None => return completions.push(next),
                    }
                    Ok(())
                })?;
            }
            let mut kept = 0;
            for index in 0..completions.len() {
                if let Some(pops) = completions[index].pops.checked_sub(1) {
                    completions[kept] = Completion { pops, ..completions[index] };
                    kept += 1;
                }
            }
            if is_found || kept == 0 {
                return Ok(is_found);
            }
            completions.truncate(kept);
            node = self.link(node)?.below;
        }
    }
}

/// Whether the symbols after the dot can begin with `token`. `None` if they can only let it through.
fn begins_with(tables: &Tables<'_>, mut item: u32, token: u32) -> Option<bool> {
    loop {
        let symbol = tables.next_symbol(item)?;
        let Some(index) = symbol.checked_sub(tables.token_count) else {
            return Some(symbol == token);
        };
        let begins = tables.set_has(tables.items.first.get(index), token);
        if begins || tables.items.nullable.get(index) == 0 {
            return Some(begins);
        }
        item += 1;
    }
}
