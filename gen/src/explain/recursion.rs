//! The ways in which a nonterminal comes back to itself.

use crate::analyse::Sets;
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use rustc_hash::FxHashMap;

/// Some of the steps from a nonterminal to one in its rules, less those that lead to no cycle.
pub struct Recursion<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// For each nonterminal, the items of its rules that stand before such a step.
    steps: Vec<Vec<ItemId>>,
}

impl<'a> Recursion<'a> {
    /// Every step.
    pub fn any(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        Self::new(grammar, sets, |rhs| 0..rhs.len())
    }

    /// The steps beside which all other symbols of the rule can vanish.
    pub fn bare(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        Self::new(grammar, sets, |rhs| {
            let last_solid = rhs.iter().rposition(|&symbol| !sets.is_nullable(symbol));
            last_solid.unwrap_or(0)..sets.leading(rhs).len()
        })
    }

    fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        places: impl Fn(&[SymbolId]) -> std::ops::Range<usize>,
    ) -> Self {
        let mut steps = vec![Vec::new(); grammar.symbol_count()];
        let mut users = vec![Vec::new(); grammar.symbol_count()];
        for id in grammar.rule_ids() {
            let rule = grammar.rule(id);
            for dot in places(&rule.rhs).filter(|&dot| !grammar.is_token(rule.rhs[dot])) {
                steps[rule.lhs.index()].push(grammar.item(id, dot));
                users[rule.rhs[dot].index()].push(rule.lhs);
            }
        }
        let mut open: Vec<usize> = steps.iter().map(Vec::len).collect();
        let mut dead_ends =
            Vec::from_iter(grammar.nonterminals().filter(|it| open[it.index()] == 0));
        while let Some(symbol) = dead_ends.pop() {
            for &user in &users[symbol.index()] {
                open[user.index()] -= 1;
                dead_ends.extend((open[user.index()] == 0).then_some(user));
            }
        }
        for items in &mut steps {
            items.retain(|&item| open[grammar.item_rest(item)[0].index()] > 0);
        }
        Self { grammar, sets, steps }
    }

    pub fn leads_to_cycle(&self, symbol: SymbolId) -> bool {
        !self.steps[symbol.index()].is_empty()
    }

    /// A text of any length that `symbol` can begin with: a start, and a part to repeat after it.
    pub fn endless_text(&self, symbol: SymbolId) -> Option<(Vec<SymbolId>, Vec<SymbolId>)> {
        let grammar = self.grammar;
        let (approach, cycle) = self.lasso(symbol)?;
        let before = |items: &[ItemId]| -> Vec<SymbolId> {
            items.iter().flat_map(|&item| grammar.item_head(item)).copied().collect()
        };
        let after = cycle.iter().rev().flat_map(|&item| &grammar.item_rest(item)[1..]);
        let (start, left, right) = (before(&approach), before(&cycle), after.copied().collect());
        let has_text = |part: &Vec<SymbolId>| !self.sets.first_of(part).is_empty();
        if has_text(&left) {
            return Some((start, left));
        }
        has_text(&right).then(|| ([start, vec![grammar.item_lhs(cycle[0])]].concat(), right))
    }

    /// The steps from `symbol` to a cycle, and those of the cycle. It closes as soon as it can.
    fn lasso(&self, mut symbol: SymbolId) -> Option<(Vec<ItemId>, Vec<ItemId>)> {
        let grammar = self.grammar;
        let (mut path, mut passed) = (Vec::new(), FxHashMap::default());
        while !passed.contains_key(&symbol) {
            passed.insert(symbol, path.len());
            let item = *self.steps[symbol.index()].iter().min_by_key(|&&item| {
                let rhs = &grammar.rule(grammar.item_rule(item)).rhs;
                let leads_on = !passed.contains_key(&grammar.item_rest(item)[0]);
                (rhs.contains(&SymbolId::ERROR), leads_on, rhs.len())
            })?;
            path.push(item);
            symbol = grammar.item_rest(item)[0];
        }
        let cycle = path.split_off(passed[&symbol]);
        Some((path, cycle))
    }
}

/// The rules by which some nonterminal derives just itself, if one does.
pub fn cycle(grammar: &Grammar, sets: &Sets) -> Option<Vec<RuleId>> {
    let recursion = Recursion::bare(grammar, sets);
    let (_, items) = grammar.nonterminals().find_map(|symbol| recursion.lasso(symbol))?;
    Some(items.into_iter().map(|item| grammar.item_rule(item)).collect())
}
