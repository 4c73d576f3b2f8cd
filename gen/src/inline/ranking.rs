//! The precedence of a variant.
//!
//! It is that of its last token, as for any rule, but a token from a helper counts only if it has a
//! precedence. So `sum '+' NEWLINE? sum` keeps that of `'+'` in both of its variants.

use super::Base;
use super::tree::Tree;
use crate::grammar::{RuleId, SymbolId, Writing};

impl Base<'_> {
    pub(super) fn find_ranking_helpers(&mut self) {
        for helper in self.grammar.symbol_ids().skip(self.first_helper) {
            let ranks = |&rule: &RuleId| {
                let mut rhs = self.grammar.rule(rule).rhs.iter();
                self.declared_token(rule).is_some()
                    || rhs.any(|&it| self.has_precedence(it) || (it != helper && self.may_rank(it)))
            };
            let may_rank = self.writing(helper) != Writing::Never
                && self.grammar.alternatives(helper).iter().any(ranks);
            self.may_rank.push(may_rank);
        }
    }

    fn has_precedence(&self, symbol: SymbolId) -> bool {
        self.grammar.symbol(symbol).precedence.is_some()
    }

    fn may_rank(&self, symbol: SymbolId) -> bool {
        self.helper_index(symbol).is_some_and(|index| self.may_rank[index])
    }

    fn declared_token(&self, rule: RuleId) -> Option<SymbolId> {
        self.grammar.rule(rule).precedence_token.filter(|_| self.recipe(rule).declares_precedence)
    }

    /// The token that gives the precedence, and the last leaf that may change it if written out.
    pub(super) fn ranking(&self, tree: &Tree) -> (Option<SymbolId>, Option<usize>) {
        let (mut leaf, mut decider) = (tree.leaves, None);
        (self.last_token(tree, true, &mut leaf, &mut decider), decider)
    }

    /// `leaf` counts down from the end of the whole tree.
    fn last_token(
        &self,
        tree: &Tree,
        is_whole: bool,
        leaf: &mut usize,
        decider: &mut Option<usize>,
    ) -> Option<SymbolId> {
        let counts_tokens = !self.recipe(tree.rule).declares_precedence;
        let mut parts = tree.parts.iter().zip(&self.grammar.rule(tree.rule).rhs).rev();
        self.declared_token(tree.rule).or_else(|| {
            parts.find_map(|(part, &symbol)| {
                if let Some(subtree) = part {
                    return self.last_token(subtree, false, leaf, decider);
                }
                *leaf -= 1;
                *decider = decider.or(self.may_rank(symbol).then_some(*leaf));
                let ranks =
                    self.has_precedence(symbol) || (is_whole && self.grammar.is_token(symbol));
                (counts_tokens && ranks).then_some(symbol)
            })
        })
    }
}
