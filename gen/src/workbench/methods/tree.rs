//! Parse trees. They are flat, so no depth can overflow the stack.

use crate::grammar::{Grammar, RuleId, SymbolId};

/// A tree as its leftmost derivation: the rules of its inner nodes, each before its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree(pub Vec<RuleId>);

pub struct Node {
    /// `None` is the leaf under an empty rule.
    pub symbol: Option<SymbolId>,
    pub depth: usize,
    /// The parent's place in [`Tree::nodes`].
    pub parent: Option<usize>,
}

impl Tree {
    /// From the reductions of a bottom-up parser, in which each rule comes after its children.
    pub fn from_reductions(grammar: &Grammar, reductions: &[RuleId]) -> Self {
        let mut children: Vec<Vec<usize>> = Vec::with_capacity(reductions.len());
        let mut roots = Vec::new();
        for (index, &rule) in reductions.iter().enumerate() {
            let rhs = grammar.rule(rule).rhs.iter();
            let inner = rhs.filter(|&&symbol| !grammar.is_token(symbol)).count();
            children.push(roots.split_off(roots.len() - inner));
            roots.push(index);
        }
        let mut derivation = Vec::with_capacity(reductions.len());
        while let Some(index) = roots.pop() {
            derivation.push(reductions[index]);
            roots.extend(children[index].iter().rev());
        }
        Self(derivation)
    }

    /// All nodes from left to right, each before its children.
    pub fn nodes<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Node> + 'a {
        let mut pending = vec![Node { symbol: Some(grammar.start()), depth: 0, parent: None }];
        let mut rules = self.0.iter();
        (0..).map_while(move |place| {
            let node = pending.pop()?;
            if node.symbol.is_some_and(|symbol| !grammar.is_token(symbol)) {
                let rhs = &grammar.rule(*rules.next()?).rhs;
                let child = |symbol| Node { symbol, depth: node.depth + 1, parent: Some(place) };
                pending.extend(rhs.iter().rev().map(|&symbol| child(Some(symbol))));
                pending.extend(rhs.is_empty().then(|| child(None)));
            }
            Some(node)
        })
    }
}
