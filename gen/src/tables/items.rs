//! The arrays for the search and the graph engine. Their size is polynomial, whatever k is.

use bogenfix::format::{self, Array};

use super::NamedArray;
use super::lists::{Lists, TokenSets};
use crate::analyse::Sets;
use crate::grammar::{Associativity, Grammar, ItemId, Precedence, SymbolId};

#[derive(Clone, Debug, Default)]
pub struct Items {
    rule_item: Vec<u32>,
    rule_level: Vec<u32>,
    item_rule: Vec<u32>,
    item_symbol: Vec<u32>,
    token_precedence: Vec<u32>,
    nullable: Vec<u32>,
    first: Vec<u32>,
    follow: Vec<u32>,
    starters: Lists,
    corners: Lists,
    empty_rules: Lists,
}

impl Items {
    pub fn build(
        grammar: &Grammar,
        facts: &Sets,
        sets: &mut TokenSets,
        builds_layers: bool,
    ) -> Self {
        let items = || (0..grammar.item_count()).map(ItemId::new);
        let end_of_rule = SymbolId::new(grammar.symbol_count());
        let mut starters = vec![Vec::new(); grammar.symbol_count()];
        for rule in grammar.rule_ids() {
            for (dot, symbol) in facts.leading(&grammar.rule(rule).rhs).iter().enumerate() {
                starters[symbol.index()].push(grammar.item(rule, dot).0);
            }
        }
        let expanded = || grammar.nonterminals().filter(|_| builds_layers);
        Self {
            rule_item: grammar.rule_ids().map(|rule| grammar.item(rule, 0).0).collect(),
            rule_level: grammar
                .rule_ids()
                .map(|rule| grammar.rule_precedence(rule).map_or(0, |it| it.level))
                .collect(),
            item_rule: items().map(|item| grammar.item_rule(item).0).collect(),
            item_symbol: items()
                .map(|item| grammar.item_symbol(item).unwrap_or(end_of_rule).0)
                .collect(),
            token_precedence: grammar
                .tokens()
                .map(|token| grammar.symbol(token).precedence.map_or(0, encode))
                .collect(),
            nullable: grammar
                .nonterminals()
                .map(|symbol| facts.is_nullable(symbol).into())
                .collect(),
            first: grammar.nonterminals().map(|symbol| sets.number(facts.first(symbol))).collect(),
            follow: grammar
                .nonterminals()
                .map(|symbol| sets.number(facts.follow(symbol)))
                .collect(),
            starters: starters.into_iter().collect(),
            corners: expanded().map(|symbol| corners(grammar, symbol)).collect(),
            empty_rules: expanded().map(|symbol| empty_rules(grammar, symbol)).collect(),
        }
    }

    pub fn view(&self) -> format::Items<'_> {
        format::Items {
            rule_item: Array::new(&self.rule_item),
            rule_level: Array::new(&self.rule_level),
            item_rule: Array::new(&self.item_rule),
            item_symbol: Array::new(&self.item_symbol),
            token_precedence: Array::new(&self.token_precedence),
            nullable: Array::new(&self.nullable),
            first: Array::new(&self.first),
            follow: Array::new(&self.follow),
            starters: self.starters.view(),
            corners: self.corners.view(),
            empty_rules: self.empty_rules.view(),
        }
    }

    pub fn arrays(&self) -> Vec<NamedArray<'_>> {
        named_arrays!(self: rule_item rule_level item_rule item_symbol token_precedence nullable first follow;
            starters corners empty_rules)
    }
}

fn encode(precedence: Precedence) -> u32 {
    precedence.level << 2
        | match precedence.associativity {
            Associativity::Left => format::ASSOCIATES_LEFT,
            Associativity::Right => format::ASSOCIATES_RIGHT,
            Associativity::NonAssoc => format::ASSOCIATES_NEVER,
            Associativity::None => format::ASSOCIATES_NEITHER_WAY,
        }
}

fn corners(grammar: &Grammar, nonterminal: SymbolId) -> Vec<u32> {
    let firsts =
        grammar.alternatives(nonterminal).iter().filter_map(|&rule| grammar.rule(rule).rhs.first());
    let mut corners: Vec<u32> =
        firsts.filter(|&&symbol| !grammar.is_token(symbol)).map(|symbol| symbol.0).collect();
    corners.sort_unstable();
    corners.dedup();
    corners
}

fn empty_rules(grammar: &Grammar, nonterminal: SymbolId) -> impl Iterator<Item = u32> {
    grammar
        .alternatives(nonterminal)
        .iter()
        .filter(|&&rule| grammar.rule(rule).rhs.is_empty())
        .map(|rule| rule.0)
}
