//! Nullable symbols, FIRST and FOLLOW, each in time linear in the size of the grammar.

use super::{TokenSet, close_over_edges};
use crate::grammar::{Grammar, SymbolId};

#[derive(Clone, Debug)]
pub struct Sets {
    nullable: Vec<bool>,
    first: Vec<TokenSet>,
    follow: Vec<TokenSet>,
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Self {
        let empty = vec![TokenSet::new(); grammar.symbol_count()];
        let mut sets = Self { nullable: nullable(grammar), first: empty.clone(), follow: empty };
        sets.find_first(grammar);
        sets.find_follow(grammar);
        sets
    }

    pub fn is_nullable(&self, symbol: SymbolId) -> bool {
        self.nullable[symbol.index()]
    }

    pub fn all_nullable(&self, symbols: &[SymbolId]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// The tokens that can begin `symbol`. A token begins itself.
    pub fn first(&self, symbol: SymbolId) -> &TokenSet {
        &self.first[symbol.index()]
    }

    /// The tokens that can begin a sequence.
    pub fn first_of(&self, symbols: &[SymbolId]) -> TokenSet {
        let mut tokens = TokenSet::new();
        self.leading(symbols).iter().for_each(|&symbol| tokens.union_with(self.first(symbol)));
        tokens
    }

    /// The tokens that can come after a nonterminal, `$end` among them. Empty for a token.
    pub fn follow(&self, symbol: SymbolId) -> &TokenSet {
        &self.follow[symbol.index()]
    }

    /// The symbols up to and including the first that is not nullable.
    pub fn leading<'a>(&self, symbols: &'a [SymbolId]) -> &'a [SymbolId] {
        let solid = symbols.iter().position(|&symbol| !self.is_nullable(symbol));
        solid.map_or(symbols, |index| &symbols[..=index])
    }

    fn find_first(&mut self, grammar: &Grammar) {
        grammar.tokens().for_each(|token| self.first[token.index()].insert(token));
        let mut edges = Vec::new();
        for rule in grammar.rule_ids().map(|id| grammar.rule(id)) {
            edges.extend(self.leading(&rule.rhs).iter().map(|symbol| (rule.lhs.0, symbol.0)));
        }
        close_over_edges(&mut self.first, &edges);
    }

    fn find_follow(&mut self, grammar: &Grammar) {
        let mut edges = Vec::new();
        for rule in grammar.rule_ids().map(|id| grammar.rule(id)) {
            let (mut after, mut at_end) = (TokenSet::new(), true);
            for &symbol in rule.rhs.iter().rev() {
                if !grammar.is_token(symbol) {
                    self.follow[symbol.index()].union_with(&after);
                    if at_end {
                        edges.push((symbol.0, rule.lhs.0));
                    }
                }
                if self.is_nullable(symbol) {
                    after.union_with(self.first(symbol));
                } else {
                    (after, at_end) = (self.first(symbol).clone(), false);
                }
            }
        }
        close_over_edges(&mut self.follow, &edges);
    }
}

/// Each rule counts its symbols that are not yet known to be nullable.
fn nullable(grammar: &Grammar) -> Vec<bool> {
    let mut uses = vec![Vec::new(); grammar.symbol_count()];
    let mut missing = vec![0; grammar.rule_count()];
    let mut found = Vec::new();
    for id in grammar.rule_ids() {
        let rule = grammar.rule(id);
        missing[id.index()] = rule.rhs.len();
        if rule.rhs.is_empty() {
            found.push(rule.lhs);
        } else if !rule.rhs.iter().any(|&symbol| grammar.is_token(symbol)) {
            rule.rhs.iter().for_each(|symbol| uses[symbol.index()].push(id));
        }
    }
    let mut nullable = vec![false; grammar.symbol_count()];
    while let Some(symbol) = found.pop() {
        if std::mem::replace(&mut nullable[symbol.index()], true) {
            continue;
        }
        for &id in &uses[symbol.index()] {
            missing[id.index()] -= 1;
            if missing[id.index()] == 0 {
                found.push(grammar.rule(id).lhs);
            }
        }
    }
    nullable
}
