//! The uses that are written out from the start, as that saves the parser reductions for few rules.
//! It is no error if one of them does not fit.

use super::Variants;
use super::tree::Tree;
use crate::grammar::{Rule, SymbolId, Writing, limits};

/// The most variants that the options of one rule are written out as.
const MOST_VARIANTS: usize = 4;
/// Each pass goes over the whole grammar, and takes one helper of each variant.
const MOST_PASSES: usize = 32;

impl Variants<'_> {
    pub(super) fn write_out_for_speed(&mut self) {
        self.write_out_operands();
        // `term: factor tail*` would take two reductions where `term: factor` takes none, since
        // chains are folded. The last options come first, as they are the ones that hide chains.
        let is_option =
            |this: &Self, it| this.is_silent(it) && this.bodies(it).iter().any(|it| it.leaves == 0);
        self.write_out_all(is_option, MOST_VARIANTS);
        let is_row = |this: &Self, it| this.is_silent(it) && this.bodies(it).len() == 1;
        self.write_out_all(is_row, limits::VARIANTS);
    }

    /// Whether a helper has no code, which would run later if it were written out.
    fn is_silent(&self, symbol: SymbolId) -> bool {
        let has_code = |tree: &Tree| self.base.runs_code(tree.rule).then_some(());
        self.base.writing(symbol) == Writing::WhereNeeded
            && self.bodies(symbol).iter().all(|body| body.find_map(&has_code).is_none())
    }

    /// Writes out the helpers that are wanted, from the right, as far as each rule keeps within `most`
    /// variants.
    pub fn write_out_all(&mut self, is_wanted: impl Fn(&Self, SymbolId) -> bool, most: usize) {
        let grammar = self.base.grammar;
        let answers: Vec<_> =
            grammar.symbol_ids().map(|it| self.is_writable(it) && is_wanted(self, it)).collect();
        let leaves = |symbols: Vec<SymbolId>| {
            (0..symbols.len()).rev().filter(|&at| answers[symbols[at].index()]).collect()
        };
        for _ in 0..MOST_PASSES {
            let wanted: Vec<_> =
                self.variants.iter().flatten().map(|it| leaves(it.symbols(grammar))).collect();
            if !self.write_out(&wanted, most).0 {
                break;
            }
        }
    }

    /// The group in `(a b)*` or `(a b)?` ends where its operator's rule does, so that reduction can
    /// do the work of both.
    fn write_out_operands(&mut self) {
        let (grammar, mut wanted) = (self.base.grammar, Vec::new());
        for (id, variants) in grammar.rule_ids().zip(&self.variants) {
            let Rule { lhs, rhs, .. } = grammar.rule(id);
            let is_operator = grammar.symbol(*lhs).is_helper
                && (rhs.len() == 1 || self.base.writing(*lhs) == Writing::Never);
            let is_group = |&last: &SymbolId| {
                self.base.writing(last) == Writing::WhereNeeded
                    && self.bodies(last).iter().all(|body| body.leaves > 0)
            };
            let applies = is_operator && rhs.last().is_some_and(is_group);
            let is_there = |tree: &Tree| applies && matches!(tree.parts.last(), Some(None));
            wanted.extend(
                variants.iter().map(|it| Vec::from_iter(is_there(it).then(|| it.leaves - 1))),
            );
        }
        self.write_out(&wanted, limits::VARIANTS);
    }
}
