//! The grammar as seen from a symbol: where it is used, and what can lie under it on a stack.

use crate::analyse::{Sets, TokenSet, close_over_edges};
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Of the sets of [`Index::beneath`].
const MOST_BYTES: usize = 256 << 20;

pub struct Index<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    uses: Vec<Vec<ItemId>>,
    leading_uses: Vec<Vec<ItemId>>,
    /// For each nonterminal, the symbols on top of the stacks that predict it.
    beneath: OnceCell<Vec<TokenSet>>,
    /// For each nonterminal, the length of a shortest stack that predicts it, and the item there.
    approach: Vec<Option<(usize, ItemId)>>,
    /// The tokens that no search needs to try, since an earlier one stands in for them.
    pub twins: TokenSet,
    pub all_tokens: TokenSet,
}

impl<'a> Index<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let uses = grammar.uses();
        let mut leading_uses = vec![Vec::new(); grammar.symbol_count()];
        for id in grammar.rule_ids() {
            for (dot, symbol) in sets.leading(&grammar.rule(id).rhs).iter().enumerate() {
                leading_uses[symbol.index()].push(grammar.item(id, dot));
            }
        }
        let (beneath, twins) = (OnceCell::new(), twins(grammar, &uses));
        let (approach, all_tokens) = (approach(grammar), grammar.tokens().collect());
        Self { grammar, sets, uses, leading_uses, beneath, approach, twins, all_tokens }
    }

    /// The items with `symbol` after the dot.
    pub fn uses(&self, symbol: SymbolId) -> &[ItemId] {
        &self.uses[symbol.index()]
    }

    /// Those of them with only nullable symbols before the dot.
    pub fn leading_uses(&self, symbol: SymbolId) -> &[ItemId] {
        &self.leading_uses[symbol.index()]
    }

    /// The symbols on top of the stacks that predict a nonterminal; `$accept` is the empty stack.
    /// They only narrow a search, so in a huge grammar all symbols stand in for them.
    pub fn beneath(&self, nonterminal: SymbolId) -> &TokenSet {
        let sets = self.beneath.get_or_init(|| beneath(self.grammar, &self.uses));
        sets.get(nonterminal.index()).unwrap_or(&sets[0])
    }

    /// The length of [`Self::shortest_prefix`].
    pub fn depth(&self, nonterminal: SymbolId) -> usize {
        self.approach[nonterminal.index()].map_or(0, |(depth, _)| depth)
    }

    /// The item that predicts a nonterminal on its shortest stack. `$accept` has none.
    pub fn approach(&self, nonterminal: SymbolId) -> Option<ItemId> {
        self.approach[nonterminal.index()].map(|(_, item)| item)
    }

    /// A shortest stack that predicts a nonterminal.
    pub fn shortest_prefix(&self, mut nonterminal: SymbolId) -> Vec<SymbolId> {
        let mut prefix = Vec::new();
        while let Some(item) = self.approach(nonterminal) {
            prefix.extend(self.grammar.item_head(item).iter().rev());
            nonterminal = self.grammar.item_lhs(item);
        }
        prefix.reverse();
        prefix
    }
}

fn beneath(grammar: &Grammar, uses: &[Vec<ItemId>]) -> Vec<TokenSet> {
    if grammar.nonterminal_count().saturating_mul(grammar.symbol_count() / 8) > MOST_BYTES {
        return vec![grammar.symbol_ids().collect()];
    }
    let mut sets = vec![TokenSet::new(); grammar.symbol_count()];
    let accept = grammar.rule(RuleId::ACCEPT).lhs;
    sets[accept.index()].insert(accept);
    let mut edges = Vec::new();
    for symbol in grammar.nonterminals() {
        for &item in &uses[symbol.index()] {
            match grammar.item_previous(item) {
                Some(previous) => sets[symbol.index()].insert(previous),
                None => edges.push((symbol.0, grammar.item_lhs(item).0)),
            }
        }
    }
    close_over_edges(&mut sets, &edges);
    sets
}

/// Dijkstra's algorithm from the start rule.
fn approach(grammar: &Grammar) -> Vec<Option<(usize, ItemId)>> {
    let mut best: Vec<Option<(usize, ItemId)>> = vec![None; grammar.symbol_count()];
    let mut queue = BinaryHeap::from([Reverse((0, grammar.rule(RuleId::ACCEPT).lhs))]);
    while let Some(Reverse((depth, outer))) = queue.pop() {
        if best[outer.index()].is_some_and(|(least, _)| least < depth) {
            continue;
        }
        for &rule in grammar.alternatives(outer) {
            for (dot, &inner) in grammar.rule(rule).rhs.iter().enumerate() {
                let slot = &mut best[inner.index()];
                if !grammar.is_token(inner) && slot.is_none_or(|(least, _)| depth + dot < least) {
                    *slot = Some((depth + dot, grammar.item(rule, dot)));
                    queue.push(Reverse((depth + dot, inner)));
                }
            }
        }
    }
    best
}

/// Tokens that occur only as whole alternatives of the same nonterminals, as keywords and digits
/// do, can replace each other anywhere in a lookahead but at its start.
fn twins(grammar: &Grammar, uses: &[Vec<ItemId>]) -> TokenSet {
    let mut seen = FxHashSet::default();
    let is_twin = |token: &SymbolId| {
        let rules = uses[token.index()].iter().map(|&item| grammar.rule(grammar.item_rule(item)));
        let owners: Option<Vec<_>> =
            rules.map(|it| (it.rhs.len() == 1).then_some(it.lhs)).collect();
        owners.is_some_and(|owners| !seen.insert(owners))
    };
    grammar.tokens().filter(|&token| token > SymbolId::UNDEFINED).filter(is_twin).collect()
}
