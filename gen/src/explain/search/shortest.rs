//! The shortest text of every symbol, by Knuth's generalisation of Dijkstra's algorithm.

use crate::grammar::{Grammar, RuleId, SymbolId};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// No scanner returns `error`, so it counts as a long text and is avoided where it can be.
const ERROR_LENGTH: u64 = 1000;

/// The most tokens in a text that is shown.
const LONGEST_TEXT: u64 = 200;

pub struct Shortest {
    lengths: Vec<u64>,
    rules: Vec<Option<RuleId>>,
}

impl Shortest {
    pub fn new(grammar: &Grammar) -> Self {
        let uses = grammar.uses();
        let mut shortest = Self {
            lengths: vec![1; grammar.symbol_count()],
            rules: vec![None; grammar.symbol_count()],
        };
        shortest.lengths[SymbolId::ERROR.index()] = ERROR_LENGTH;
        let open = |id| grammar.rule(id).rhs.iter().filter(|&&it| !grammar.is_token(it)).count();
        let mut missing: Vec<usize> = grammar.rule_ids().map(open).collect();
        let offer = |known: &Self, id| Reverse((known.length(&grammar.rule(id).rhs), id));
        let ready = grammar.rule_ids().filter(|id| missing[id.index()] == 0);
        let mut queue: BinaryHeap<_> = ready.map(|id| offer(&shortest, id)).collect();
        while let Some(Reverse((length, id))) = queue.pop() {
            let lhs = grammar.rule(id).lhs;
            if shortest.rules[lhs.index()].is_some() {
                continue;
            }
            (shortest.lengths[lhs.index()], shortest.rules[lhs.index()]) = (length, Some(id));
            for user in uses[lhs.index()].iter().map(|&item| grammar.item_rule(item)) {
                missing[user.index()] -= 1;
                if missing[user.index()] == 0 {
                    queue.push(offer(&shortest, user));
                }
            }
        }
        shortest
    }

    pub fn length(&self, symbols: &[SymbolId]) -> u64 {
        symbols.iter().fold(0, |sum, symbol| sum.saturating_add(self.lengths[symbol.index()]))
    }

    /// The rule at the root of a nonterminal's shortest text.
    pub fn rule(&self, symbol: SymbolId) -> Option<RuleId> {
        self.rules[symbol.index()]
    }

    /// The shortest text of `symbols`, unless it is too long to show or needs `error`
    /// where they do not. A small grammar can have an exponentially long one.
    pub fn text(&self, grammar: &Grammar, symbols: &[SymbolId]) -> Option<Vec<SymbolId>> {
        let errors = symbols.iter().filter(|&&symbol| symbol == SymbolId::ERROR).count() as u64;
        if self.length(symbols) - errors * (ERROR_LENGTH - 1) > LONGEST_TEXT {
            return None;
        }
        let mut pending: Vec<SymbolId> = symbols.iter().rev().copied().collect();
        let mut text = Vec::new();
        while let Some(symbol) = pending.pop() {
            match self.rule(symbol) {
                None => text.push(symbol),
                Some(_) if self.lengths[symbol.index()] == 0 => {}
                Some(rule) => pending.extend(grammar.rule(rule).rhs.iter().rev()),
            }
        }
        Some(text)
    }
}
