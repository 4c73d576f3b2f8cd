//! What [`format::Guide`] holds: the arrays for `%message`, `parse.context` and descriptions.

use std::cmp::Reverse;
use std::ops::Range;

use bogenfix::format::{self, Array};

use super::NamedArray;
use super::lists::Lists;
use super::supplement::texts;
use crate::analyse::{Hints, Sets};
use crate::grammar::{Grammar, ItemId, Message, RuleId, Specification, SymbolId};

#[derive(Default)]
pub struct Guide {
    item_next: Vec<u32>,
    beginnings: Lists,
    traits: Vec<u32>,
    openers: Vec<u32>,
    hints: Lists,
    counts_empties: Vec<u32>,
    described: Vec<u32>,
    hint_texts: Lists,
    descriptions: Lists,
    /// By number, from 1 on.
    pub messages: Vec<Message>,
}

impl Guide {
    fn has_hints(grammar: &Grammar) -> bool {
        grammar.rule_ids().any(|rule| !grammar.rule(rule).messages.is_empty())
    }

    pub fn has_descriptions(grammar: &Grammar) -> bool {
        grammar.nonterminals().any(|symbol| grammar.symbol(symbol).description.is_some())
    }

    /// Whether messages may go on with a `%message` or the context.
    pub fn adds_words(specification: &Specification) -> bool {
        specification.settings.context || Self::has_hints(&specification.grammar)
    }

    /// Whether the grammar has a use for one.
    pub fn is_wanted(specification: &Specification) -> bool {
        Self::adds_words(specification) || Self::has_descriptions(&specification.grammar)
    }

    /// Without the texts.
    pub fn new(specification: &Specification) -> Self {
        if !Self::is_wanted(specification) {
            return Self::default();
        }
        let (grammar, context) = (&specification.grammar, specification.settings.context);
        let sets = &Sets::new(grammar);
        let hints = Hints::new(grammar, sets);
        let next = |item| {
            let end = || grammar.symbol_count() as u32 + grammar.item_rule(item).0;
            grammar.item_symbol(item).map_or_else(end, |symbol| symbol.0)
        };
        let traits = |symbol| match (sets.is_blank(symbol), sets.is_nullable(symbol)) {
            (true, _) => format::TRAIT_NULLABLE | format::TRAIT_BLANK,
            (_, is_nullable) => u32::from(is_nullable) * format::TRAIT_NULLABLE,
        };
        let beginnings =
            |symbol| grammar.alternatives(symbol).iter().map(|&rule| grammar.item(rule, 0).0);
        let constructs = grammar.rule_ids().filter(|_| context);
        Self {
            item_next: (0..grammar.item_count()).map(ItemId::new).map(next).collect(),
            beginnings: grammar.nonterminals().map(beginnings).collect(),
            traits: grammar.symbol_ids().map(traits).collect(),
            openers: constructs.flat_map(|rule| openers(grammar, sets, rule)).collect(),
            hints: hint_lists(grammar, &hints),
            counts_empties: hints.need_count_of_empties().then_some(1).into_iter().collect(),
            described: described(grammar, sets),
            messages: hints.list.iter().map(|hint| hint.message.clone()).collect(),
            ..Self::default()
        }
    }

    pub fn with_texts(mut self, grammar: &Grammar) -> Self {
        let description = |&id| grammar.symbol(SymbolId(id)).description.iter().flatten().copied();
        self.hint_texts = texts(self.messages.iter().map(|message| &message.text));
        self.descriptions = texts(self.described.iter().map(description).map(Vec::from_iter));
        self
    }

    pub fn shows_hints(&self) -> bool {
        !self.hints.values.is_empty()
    }

    pub fn counts_empties(&self) -> bool {
        !self.counts_empties.is_empty()
    }

    pub fn view(&self) -> format::Guide<'_> {
        format::Guide {
            item_next: Array::new(&self.item_next),
            beginnings: self.beginnings.view(),
            traits: Array::new(&self.traits),
            openers: Array::new(&self.openers),
            hints: self.hints.view(),
            counts_empties: Array::new(&self.counts_empties),
            described: Array::new(&self.described),
            hint_texts: self.hint_texts.view(),
            descriptions: self.descriptions.view(),
        }
    }

    pub fn arrays(&self) -> Vec<NamedArray<'_>> {
        named_arrays!(self: item_next traits openers counts_empties described;
            beginnings hints hint_texts descriptions)
    }
}

/// For each item of a rule: where the token stands that began its construct, from 1 on; or 0. A
/// helper makes a construct only if two tokens enclose something, as in `'(' x ')'` but not in
/// `',' x`, and it does so whether or not it has been written out.
fn openers(grammar: &Grammar, sets: &Sets, id: RuleId) -> Vec<u32> {
    let (rule, lhs) = (grammar.rule(id), grammar.symbol(grammar.rule(id).lhs));
    let bounds = |stretch: Range<usize>, is_helper: bool| {
        let mut solid = stretch.filter(|&at| !sets.is_blank(rule.rhs[at]));
        let (first, last) = (solid.next()?, solid.next_back()?);
        let is_token =
            |at: usize| grammar.is_token(rule.rhs[at]) && rule.rhs[at] != SymbolId::ERROR;
        let encloses = is_token(last) && solid.next().is_some();
        (is_token(first) && (!is_helper || encloses)).then_some((first, last))
    };
    let is_users = id != RuleId::ACCEPT && !lhs.joins_starts;
    let own = bounds(0..rule.rhs.len(), lhs.is_helper).filter(|_| is_users);
    let mut places = vec![own.map_or(0, |(first, _)| first as u32 + 1); rule.rhs.len() + 1];
    for (first, last) in rule.origin.groups.iter().rev().filter_map(|it| bounds(it.clone(), true)) {
        places[first + 1..=last].fill(first as u32 + 1);
    }
    places
}

fn hint_lists(grammar: &Grammar, hints: &Hints) -> Lists {
    let mut by_item =
        vec![Vec::new(); if hints.list.is_empty() { 0 } else { grammar.item_count() }];
    for (index, hint) in hints.list.iter().enumerate() {
        hint.items.iter().for_each(|item| by_item[item.index()].push(index));
    }
    let pairs = |&index: &usize| {
        let named = &hints.list[index].message.tokens[..];
        let tokens = if named.is_empty() { &[SymbolId::ERROR] } else { named };
        // The token `error` is never a bad one.
        let tokens = tokens.iter().filter(|&&token| token != SymbolId::ERROR || named.is_empty());
        tokens.flat_map(move |token| [token.0, index as u32 + 1])
    };
    by_item.iter().chain(&hints.endings).map(|list| list.iter().flat_map(pairs)).collect()
}

/// The one with more first tokens goes first, and then the outer one.
fn described(grammar: &Grammar, sets: &Sets) -> Vec<u32> {
    let has_description = |&id: &SymbolId| grammar.symbol(id).description.is_some();
    let mut symbols: Vec<_> = grammar.nonterminals().filter(has_description).collect();
    let nesting = sets.nesting(grammar, |id| has_description(&id));
    symbols.sort_by_cached_key(|&id| {
        let tokens = sets.first(id).iter().filter(|&token| token != SymbolId::ERROR);
        Reverse((tokens.count(), nesting[id.index()]))
    });
    symbols.into_iter().map(|id| id.0).collect()
}
