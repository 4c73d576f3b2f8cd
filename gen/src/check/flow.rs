//! Where the values of helpers go: which are needed at all, and which nothing takes.
//!
//! A helper whose value is not needed passes none on, so a grammar without actions gets none.

use std::collections::BinaryHeap;

use super::Checker;
use super::rules::DraftRule;
use super::symbols::{EntryId, Name};
use crate::grammar::{Action, Making};
use crate::read::syntax::SymbolCodeKind;

impl Checker<'_> {
    /// Completes the recipe of every rule.
    pub(super) fn settle_flow(&mut self) {
        if self.made.is_empty() || self.file.is_damaged || self.has_undefined_symbols {
            return;
        }
        let mut rules_of = vec![Vec::new(); self.symbols.len()];
        for index in 0..self.rules.len() {
            rules_of[self.rules[index].lhs().index()].push(index);
            if let Some(making) = self.making_as_in_yacc(&self.rules[index]) {
                self.rules[index].recipe.making = making;
            }
        }
        self.find_reached();
        self.check_read_values(&rules_of);

        let mut needed: Vec<_> = self.symbols.ids().filter(|&id| self.keeps_value(id)).collect();
        for rule in &self.rules {
            let makes_value = matches!(rule.recipe.making, Making::Collected(_))
                || rule.action.as_ref().is_some_and(Action::names_result);
            needed.extend(makes_value.then(|| rule.lhs()));
            needed.extend(taken(rule, false).map(|at| rule.rhs()[at].symbol));
        }
        let mut is_needed = vec![false; self.symbols.len()];
        while let Some(id) = needed.pop() {
            if !std::mem::replace(&mut is_needed[id.index()], true) {
                for rule in rules_of[id.index()].iter().map(|&it| &self.rules[it]) {
                    needed.extend(taken(rule, true).map(|at| rule.rhs()[at].symbol));
                }
            }
        }
        for index in 0..self.rules.len() {
            let rule = &self.rules[index];
            let is_needed = is_needed[rule.lhs().index()];
            let mut is_taken = vec![false; rule.rhs().len()];
            taken(rule, is_needed).for_each(|at| is_taken[at] = true);
            let is_generators = self.is_helper(rule.lhs()) && rule.code.is_none();
            let discarded = (0..is_taken.len())
                .filter(|&at| {
                    !is_taken[at] && (is_generators || self.is_helper(rule.rhs()[at].symbol))
                })
                .collect();
            let recipe = &mut self.rules[index].recipe;
            recipe.discarded = discarded;
            recipe.making = if is_needed { recipe.making } else { Making::Unspecified };
        }
    }

    /// For a rule that the user wrote an action for, or could have: whether `$$ = $1` matters.
    fn making_as_in_yacc(&self, rule: &DraftRule) -> Option<Making> {
        if rule.code.is_none() && self.is_helper(rule.lhs()) {
            return None;
        }
        let Some(first) = rule.rhs().first() else {
            return Some(if self.is_helper(rule.lhs()) {
                Making::Zero
            } else {
                Making::Unspecified
            });
        };
        let is_other_type = |tag| self.symbols[first.symbol].tag() != Some(tag);
        let is_replaced = rule.action.as_ref().is_some_and(|action| {
            action.sets_result_first()
                || (action.names_result()
                    && self.symbols[rule.lhs()].tag().is_some_and(is_other_type))
        });
        Some(if is_replaced { Making::Unspecified } else { Making::Part(0) })
    }

    /// Whether one of the user's nonterminals has a value even if no action names it.
    fn keeps_value(&self, id: EntryId) -> bool {
        let has_code = |kind| self.symbol_code(id, kind).is_some();
        !self.is_helper(id)
            && (self.symbols[id].tag.is_some()
                || self.symbols[id].start_mention.is_some_and(|_| self.declared.starts.len() > 1)
                || has_code(SymbolCodeKind::Destructor)
                || has_code(SymbolCodeKind::Printer))
    }

    /// Follows each value that the user reads back through the rules without an action.
    fn check_read_values(&mut self, rules_of: &[Vec<usize>]) {
        let mut read = Vec::new();
        for rule in &self.rules {
            let named = rule.rhs().iter().filter(|it| it.is_value_used);
            read.extend(named.map(|it| (it.symbol, it.span)));
            let lhs = &self.symbols[rule.lhs()];
            read.extend(
                (lhs.tag.is_some() && !self.is_helper(rule.lhs()))
                    .then_some((rule.lhs(), lhs.span)),
            );
            if let (Making::Collected(_), Some(item)) = (rule.recipe.making, rule.rhs().last()) {
                read.push((item.symbol, item.span));
            }
        }
        let mut is_read = vec![false; self.symbols.len()];
        while let Some((id, place)) = read.pop() {
            let is_list = self.uncollected_list(id).is_some();
            let is_new = !std::mem::replace(&mut is_read[id.index()], true);
            if is_list || is_new {
                self.check_read_helper(id, place);
            }
            for rule in rules_of[id.index()]
                .iter()
                .map(|&it| &self.rules[it])
                .filter(|_| is_new && !is_list)
            {
                if let (Making::Part(at), None) = (rule.recipe.making, rule.code) {
                    read.push((rule.rhs()[at].symbol, rule.rhs()[at].span));
                }
            }
        }
    }

    /// Finds the symbols that `$0` and below may mean. How far each nonterminal reaches under its
    /// own start is settled from the farthest down, as in Dijkstra's algorithm.
    fn find_reached(&mut self) {
        let mut reaches = BinaryHeap::new();
        for rule in &self.rules {
            let Some(action) = &rule.action else { continue };
            let lowest = action.named_values().chain(action.named_locations()).min().unwrap_or(1);
            let lhs = rule.parent.map_or(rule, |parent| &self.rules[parent.rule]).lhs();
            reaches.extend((lowest < 1).then(|| ((1 - lowest) as usize, lhs.index())));
        }
        if reaches.is_empty() {
            return;
        }
        let mut uses = vec![Vec::new(); self.symbols.len()];
        for rule in &self.rules {
            for (at, occurrence) in rule.rhs().iter().enumerate() {
                uses[occurrence.symbol.index()].push((at, rule.lhs().index()));
            }
        }
        let mut reach_of = vec![0; self.symbols.len()];
        while let Some((reach, symbol)) = reaches.pop() {
            if reach > reach_of[symbol] {
                reach_of[symbol] = reach;
                reaches.extend(
                    uses[symbol].iter().map(|&(at, user)| (reach.saturating_sub(at), user)),
                );
            }
        }
        for rule in &mut self.rules {
            let mut left = 0_usize;
            for (at, occurrence) in rule.symbols[1..].iter().enumerate().rev() {
                if left > 0 {
                    rule.recipe.reached.push(at);
                    // What is written out before a mid-rule action may put entries in front of it.
                    let is_action =
                        matches!(self.symbols[occurrence.symbol].name, Name::Midrule(_));
                    left = if is_action { usize::MAX } else { left - 1 };
                }
                left = left.max(reach_of[occurrence.symbol.index()]);
            }
        }
    }
}

/// The indices of the symbols whose values are somebody's, given whether the rule's own is needed.
fn taken(rule: &DraftRule, is_needed: bool) -> impl Iterator<Item = usize> {
    let length = rule.rhs().len();
    let passed = match rule.recipe.making {
        Making::Part(at) if is_needed => vec![at],
        Making::Collected(_) if length > 0 => vec![0, length - 1],
        _ => Vec::new(),
    };
    let named = (0..length).filter(|&at| rule.rhs()[at].is_value_used);
    named.chain(passed).chain(rule.recipe.reached.iter().copied())
}
