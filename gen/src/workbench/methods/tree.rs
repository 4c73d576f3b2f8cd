//! Derivations. They are flat, so no depth can overflow the stack.

use crate::grammar::{Grammar, RuleId};

/// A tree as its leftmost derivation: the rules of its inner nodes, each before its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tree(pub Vec<RuleId>);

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
}
