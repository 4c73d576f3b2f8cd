//! Finds the productive and the reachable nonterminals in linear time, by the two worklist
//! algorithms in Wilhelm and Maurer's chapter on grammar flow analysis.

use super::Checker;
use super::symbols::{Class, EntryId, Name};
use crate::diagnostics::{Category, Diagnostic};
use crate::grammar::Uselessness;

pub struct Usefulness {
    /// Indexed by entry. Tokens are always kept.
    pub symbols: Vec<Option<Uselessness>>,
    pub is_rule_useful: Vec<bool>,
}

/// For each symbol, a list of rules. All the lists are threaded through one vector.
struct RuleLists {
    heads: Vec<Option<u32>>,
    links: Vec<(u32, Option<u32>)>,
}

impl RuleLists {
    fn new(symbol_count: usize) -> Self {
        Self { heads: vec![None; symbol_count], links: Vec::new() }
    }

    fn add(&mut self, symbol: EntryId, rule: usize) {
        let next = self.heads[symbol.index()].replace(self.links.len() as u32);
        self.links.push((rule as u32, next));
    }

    fn of(&self, symbol: EntryId) -> impl Iterator<Item = usize> {
        let link = |index: Option<u32>| index.map(|index| self.links[index as usize]);
        std::iter::successors(link(self.heads[symbol.index()]), move |&(_, next)| link(next))
            .map(|(rule, _)| rule as usize)
    }
}

impl Checker<'_> {
    /// `None` if the grammar has an error, here or from before.
    pub(super) fn find_useless(&mut self, start: EntryId) -> Option<Usefulness> {
        let mut symbols = vec![Some(Uselessness::Unproductive); self.symbols.len()];
        let productive_rules = self.mark_productive(&mut symbols);
        let chosen = (self.symbols[start].name != Name::JointStart).then_some(start);
        let is_declared = |id| self.declared.starts.iter().any(|start| start.0 == id);
        let unlisted = chosen.filter(|&id| !is_declared(id)).map(|id| (id, self.symbols[id].span));
        for (id, span) in self.declared.starts.iter().copied().chain(unlisted) {
            if symbols[id.index()] == Some(Uselessness::Unproductive) {
                let entry = &self.symbols[id];
                let reason = if entry.has_rules { "derives no sentence" } else { "has no rules" };
                self.diagnostics
                    .error(span, format!("the start symbol `{}` {reason}", entry.written_name()));
            }
        }
        if self.diagnostics.has_errors() {
            return None;
        }
        let is_rule_useful = self.mark_reachable(start, &productive_rules, &mut symbols);
        let usefulness = Usefulness { symbols, is_rule_useful };
        // From a start that the workbench has picked, much is out of reach by design.
        if chosen.is_none() || (unlisted.is_none() && self.declared.starts.len() == 1) {
            self.warn_of_useless(&usefulness);
        }
        Some(usefulness)
    }

    /// Counts, for each rule, the nonterminals not yet known to be productive. Productive ones are
    /// left marked as unreachable. Returns the productive rules of each.
    fn mark_productive(&self, symbols: &mut [Option<Uselessness>]) -> RuleLists {
        for id in self.symbols.ids().filter(|&id| self.symbols[id].class == Class::Token) {
            symbols[id.index()] = None;
        }
        let mut occurrences = RuleLists::new(symbols.len());
        let mut unknown = vec![0_u32; self.rules.len()];
        for (index, rule) in self.rules.iter().enumerate() {
            for occurrence in rule.rhs().iter().filter(|o| symbols[o.symbol.index()].is_some()) {
                occurrences.add(occurrence.symbol, index);
                unknown[index] += 1;
            }
        }
        let mut productive_rules = RuleLists::new(symbols.len());
        let mut ready: Vec<usize> = (0..unknown.len()).filter(|&rule| unknown[rule] == 0).collect();
        while let Some(rule) = ready.pop() {
            let lhs = self.rules[rule].lhs();
            productive_rules.add(lhs, rule);
            if symbols[lhs.index()] == Some(Uselessness::Unproductive) {
                symbols[lhs.index()] = Some(Uselessness::Unreachable);
                for user in occurrences.of(lhs) {
                    unknown[user] -= 1;
                    ready.extend((unknown[user] == 0).then_some(user));
                }
            }
        }
        productive_rules
    }

    /// Walks from the start symbol through productive rules only. Returns the rules that it met.
    fn mark_reachable(
        &self,
        start: EntryId,
        productive_rules: &RuleLists,
        symbols: &mut [Option<Uselessness>],
    ) -> Vec<bool> {
        let mut is_rule_useful = vec![false; self.rules.len()];
        symbols[start.index()] = None;
        let mut pending = vec![start];
        while let Some(symbol) = pending.pop() {
            for rule in productive_rules.of(symbol) {
                is_rule_useful[rule] = true;
                let rhs = self.rules[rule].rhs().iter().map(|occurrence| occurrence.symbol);
                pending.extend(rhs.filter(|symbol| symbols[symbol.index()].take().is_some()));
            }
        }
        is_rule_useful
    }

    fn warn_of_useless(&mut self, usefulness: &Usefulness) {
        for id in self.symbols.ids() {
            let entry = &self.symbols[id];
            let reason = match usefulness.symbols[id.index()] {
                None => continue,
                // Either the rule that uses it gets a warning, or it is a `%rule` that is not needed.
                _ if entry.made.is_some() => continue,
                _ if matches!(entry.name, Name::Midrule(_)) => "it is an action in a useless rule",
                Some(Uselessness::Unproductive) if !entry.has_rules => "it has no rules",
                Some(Uselessness::Unproductive) => "it derives no sentence",
                Some(Uselessness::Unreachable) => "the start symbol does not lead to it",
            };
            let message =
                format!("the nonterminal `{}` is useless: {reason}", entry.written_name());
            self.diagnostics.warn(Category::Other, entry.span, message);
        }
        let is_useless = |symbol: EntryId| usefulness.symbols[symbol.index()];
        for rule in self.rules.iter().filter(|rule| is_useless(rule.lhs()).is_none()) {
            let blocker =
                rule.rhs().iter().find(|o| is_useless(o.symbol) == Some(Uselessness::Unproductive));
            if let Some(blocker) = blocker {
                let warning =
                    Diagnostic::warning(Category::Other, rule.span, "this rule is useless");
                self.diagnostics.push(warning.label(blocker.span, "this derives no sentence"));
            }
        }
    }
}
