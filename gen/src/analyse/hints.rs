//! Where each `%message` applies, and which of several wins. It is called a *hint* here.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Sets;
use crate::diagnostics::Span;
use crate::grammar::{Grammar, ItemId, Message, RuleId, SymbolId};

/// A chain of rules that all end in hints must not take room by the square of its length.
const MOST_ENDINGS: usize = 64;

/// A `%message` in the rules of one nonterminal.
pub struct Hint<'g> {
    pub message: &'g Message,
    pub items: Vec<ItemId>,
}

pub struct Hints<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    /// Of two whose rules begin at one place of the input, the earlier wins.
    pub list: Vec<Hint<'g>>,
    /// By symbol: the hints, by their index, at which all its derivations end. A rule may be
    /// reduced before the next token is read, and then only its left side tells of its end.
    pub endings: Vec<Vec<usize>>,
}

impl Sets {
    /// Whether `symbol` derives nothing but the empty string, as a mid-rule action does.
    pub fn is_blank(&self, symbol: SymbolId) -> bool {
        self.first(symbol).is_empty()
    }

    /// The symbols that can stand first in a rule of `symbol`.
    pub fn leaders(&self, grammar: &Grammar, symbol: SymbolId) -> Vec<SymbolId> {
        let rules = grammar.alternatives(symbol).iter();
        rules.flat_map(|&rule| self.leading(&grammar.rule(rule).rhs)).copied().collect()
    }

    /// By symbol: how many that `count` can stand first in one another, from it inwards. So of two
    /// that count the outer has more, unless each can begin the other.
    pub fn nesting(&self, grammar: &Grammar, count: impl Fn(SymbolId) -> bool) -> Vec<usize> {
        let mut depths = vec![0; grammar.symbol_count()];
        let mut is_seen = vec![false; grammar.symbol_count()];
        let mut pending: Vec<_> = grammar.nonterminals().rev().map(|it| (it, false)).collect();
        while let Some((symbol, is_leaving)) = pending.pop() {
            if is_leaving {
                let inner = self.leaders(grammar, symbol).iter().map(|it| depths[it.index()]).max();
                depths[symbol.index()] = inner.unwrap_or(0) + usize::from(count(symbol));
            } else if !std::mem::replace(&mut is_seen[symbol.index()], true) {
                pending.push((symbol, true));
                pending.extend(self.leaders(grammar, symbol).into_iter().map(|it| (it, false)));
            }
        }
        depths
    }
}

impl<'g> Hints<'g> {
    pub fn new(grammar: &'g Grammar, sets: &'g Sets) -> Self {
        let (mut list, mut known) = (Vec::new(), FxHashMap::default());
        for (id, message) in messages(grammar) {
            let index = *known.entry((grammar.rule(id).lhs, message.span)).or_insert(list.len());
            if index == list.len() {
                list.push(Hint { message, items: Vec::new() });
            }
            list[index].items.push(grammar.item(id, message.dot));
        }
        let mut this = Self { grammar, sets, list, endings: Vec::new() };
        if !this.list.is_empty() {
            this.sort();
            this.find_endings();
        }
        this
    }

    fn owner(&self, hint: &Hint) -> SymbolId {
        self.grammar.rule(self.grammar.item_rule(hint.items[0])).lhs
    }

    /// The inner before the outer, and then one that names tokens.
    fn sort(&mut self) {
        let owners: FxHashSet<_> = self.list.iter().map(|hint| self.owner(hint)).collect();
        let levels = self.sets.nesting(self.grammar, |symbol| owners.contains(&symbol));
        let written = self.grammar.as_written();
        // A group stays the inner one after it has been written out. Inner helpers come first.
        let mut groups: FxHashMap<Span, SymbolId> = FxHashMap::default();
        for (id, message) in messages(written) {
            let lhs = written.rule(id).lhs;
            if written.symbol(lhs).is_helper {
                groups.entry(message.span).or_insert(lhs);
            }
        }
        let mut list = std::mem::take(&mut self.list);
        list.sort_by_cached_key(|hint| {
            let (owner, Message { span, tokens, .. }) = (self.owner(hint), hint.message);
            let group = groups.get(span).filter(|_| !self.grammar.symbol(owner).is_helper);
            (levels[owner.index()], group.is_none(), group.copied(), tokens.is_empty(), span.start)
        });
        self.list = list;
    }

    /// The number of a rule's symbols but for the blank ones at its end.
    pub fn solid_length(&self, rule: RuleId) -> usize {
        let rhs = &self.grammar.rule(rule).rhs;
        rhs.iter().rposition(|&symbol| !self.sets.is_blank(symbol)).map_or(0, |last| last + 1)
    }

    /// The greatest fixed point, where `None` is the set of all hints.
    fn find_endings(&mut self) {
        let grammar = self.grammar;
        let mut own = vec![Vec::new(); grammar.rule_count()];
        for (index, hint) in self.list.iter().enumerate() {
            for &item in &hint.items {
                let rule = grammar.item_rule(item);
                if grammar.item_dot(item) >= self.solid_length(rule) {
                    own[rule.index()].push(index);
                }
            }
        }
        let at_first = |symbol| grammar.is_token(symbol).then(Vec::new);
        let mut endings: Vec<Option<Vec<usize>>> = grammar.symbol_ids().map(at_first).collect();
        let (mut has_changed, mut order) = (true, Vec::from_iter(grammar.rule_ids()));
        while std::mem::take(&mut has_changed) {
            // A grammar may be written from the top down or from the bottom up.
            order.reverse();
            for &id in &order {
                let rule = grammar.rule(id);
                let last = rule.rhs[..self.solid_length(id)].last();
                let inner = last.map_or(Some(&[][..]), |last| endings[last.index()].as_deref());
                let Some(inner) = inner else { continue };
                let mut common = [inner, &own[id.index()]].concat();
                let known = &mut endings[rule.lhs.index()];
                common.retain(|hint| known.as_ref().is_none_or(|known| known.contains(hint)));
                common.sort_unstable();
                common.dedup();
                common.truncate(MOST_ENDINGS);
                has_changed |= known.as_ref() != Some(&common);
                *known = Some(common);
            }
        }
        self.endings = endings.into_iter().map(Option::unwrap_or_default).collect();
    }

    /// Whether the parser may pass a hint by reducing an empty rule before it reads a token, as at
    /// the start of a left-recursive list. Only a blank symbol is known to be empty by its name.
    pub fn need_count_of_empties(&self) -> bool {
        let grammar = self.grammar;
        let first_solid = |symbols: &[SymbolId]| {
            symbols.iter().copied().find(|&symbol| !self.sets.is_blank(symbol))
        };
        let mut shifts: Vec<bool> = grammar.symbol_ids().map(|it| grammar.is_token(it)).collect();
        let (mut has_changed, mut order) =
            (!self.list.is_empty(), Vec::from_iter(grammar.rule_ids()));
        while std::mem::take(&mut has_changed) {
            order.reverse();
            for rule in order.iter().copied().map(|id| grammar.rule(id)) {
                if first_solid(&rule.rhs).is_some_and(|first| shifts[first.index()]) {
                    has_changed |= !std::mem::replace(&mut shifts[rule.lhs.index()], true);
                }
            }
        }
        let is_passed = |item: ItemId| match first_solid(grammar.item_rest(item)) {
            Some(next) => !shifts[next.index()],
            None => self.solid_length(grammar.item_rule(item)) == 0,
        };
        let ends_in_hint = |symbol: SymbolId| !self.endings[symbol.index()].is_empty();
        let after_endings = (0..grammar.item_count())
            .filter(|_| !self.list.is_empty())
            .filter(|&item| grammar.item_symbol(ItemId::new(item)).is_some_and(ends_in_hint));
        let own = self.list.iter().flat_map(|hint| hint.items.iter().copied());
        own.chain(after_endings.map(|item| ItemId::new(item + 1))).any(is_passed)
    }
}

fn messages(grammar: &Grammar) -> impl Iterator<Item = (RuleId, &Message)> {
    grammar.rule_ids().flat_map(|id| grammar.rule(id).messages.iter().map(move |it| (id, it)))
}
