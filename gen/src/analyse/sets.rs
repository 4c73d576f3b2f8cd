//! Nullable symbols, FIRST and FOLLOW, each in time linear in the size of the grammar.

use super::digraph::Union;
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
        let nullable = nullable(grammar);
        let (first, follow) = first_and_follow(grammar, &nullable, |it| TokenSet::from_iter([it]));
        Self { nullable, first, follow }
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
        leading(&self.nullable, symbols)
    }

    /// Whether some nonterminal begins with itself after one or more symbols that vanish.
    pub fn hides_left_recursion(&self, grammar: &Grammar) -> bool {
        /// Takes in nothing, so it ends up as that of the root of its strongly connected component.
        #[derive(Clone, PartialEq)]
        struct Component(SymbolId);
        impl Union for Component {
            fn unite(&mut self, _: &Self) {}
        }
        let mut components = Vec::from_iter(grammar.symbol_ids().map(Component));
        close_over_edges(&mut components, &left_corners(grammar, &self.nullable));
        grammar.rule_ids().map(|id| grammar.rule(id)).any(|rule| {
            let mut hidden = self.leading(&rule.rhs).iter().skip(1);
            hidden.any(|it| components[it.index()] == components[rule.lhs.index()])
        })
    }
}

fn leading<'a>(nullable: &[bool], symbols: &'a [SymbolId]) -> &'a [SymbolId] {
    let solid = symbols.iter().position(|symbol| !nullable[symbol.index()]);
    solid.map_or(symbols, |index| &symbols[..=index])
}

/// The edges from each nonterminal to the symbols that its rules can begin with.
fn left_corners(grammar: &Grammar, nullable: &[bool]) -> Vec<(u32, u32)> {
    let mut edges = Vec::new();
    for rule in grammar.rule_ids().map(|id| grammar.rule(id)) {
        edges.extend(leading(nullable, &rule.rhs).iter().map(|symbol| (rule.lhs.0, symbol.0)));
    }
    edges
}

/// By symbol, in any kind of set.
pub(super) fn first_and_follow<S: Union + Default>(
    grammar: &Grammar,
    nullable: &[bool],
    of_token: impl Fn(SymbolId) -> S,
) -> (Vec<S>, Vec<S>) {
    let mut first = Vec::from_iter(grammar.tokens().map(of_token));
    first.resize(grammar.symbol_count(), S::default());
    close_over_edges(&mut first, &left_corners(grammar, nullable));

    let (mut follow, mut edges) = (vec![S::default(); grammar.symbol_count()], Vec::new());
    for rule in grammar.rule_ids().map(|id| grammar.rule(id)) {
        let (mut after, mut at_end) = (S::default(), true);
        for &symbol in rule.rhs.iter().rev() {
            if !grammar.is_token(symbol) {
                follow[symbol.index()].unite(&after);
                if at_end {
                    edges.push((symbol.0, rule.lhs.0));
                }
            }
            if nullable[symbol.index()] {
                after.unite(&first[symbol.index()]);
            } else {
                (after, at_end) = (first[symbol.index()].clone(), false);
            }
        }
    }
    close_over_edges(&mut follow, &edges);
    (first, follow)
}

/// Each rule counts its symbols that are not yet known to be nullable.
pub(super) fn nullable(grammar: &Grammar) -> Vec<bool> {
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
