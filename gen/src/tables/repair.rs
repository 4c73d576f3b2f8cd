//! What a repair needs to know of the grammar: how to close what is open, and where a parse may end.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::lists::Lists;
use super::{Tables, insertable};
use crate::analyse::Sets;
use crate::grammar::{Action, Grammar, Piece, RuleId, Specification, SymbolId};

/// Inserting a token costs 1, unless it is avoided, or nobody can make its value.
const COST_IF_AVOIDED: u32 = 64;
const COST_WITHOUT_VALUE: u32 = 4096;
const HIGHEST_COST: u32 = 1 << 24;

/// The cheapest tokens that some symbols derive.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Yield {
    cost: u32,
    /// It means nothing if the cost is 0.
    first: u32,
}

impl Yield {
    const EMPTY: Self = Self { cost: 0, first: 0 };

    fn then(self, next: Self) -> Self {
        let first = if self.cost > 0 { self.first } else { next.first };
        Self { cost: (self.cost + next.cost).min(HIGHEST_COST), first }
    }
}

/// By symbol, or `None` if it cannot do without `error`. This is Knuth's "A generalization of
/// Dijkstra's algorithm" (1977).
fn cheapest_yields(specification: &Specification) -> Vec<Option<Yield>> {
    let Specification { grammar, settings, .. } = specification;
    // Only the actions of a `yyparse` that repairs can see values.
    let mut has_value = vec![settings.repair.is_none(); grammar.token_count()];
    if settings.repair.is_some() {
        insertable::tokens(specification).for_each(|token| has_value[token.index()] = true);
    }
    let cost = |token: SymbolId| match token {
        SymbolId::END => 1,
        _ if !has_value[token.index()] => COST_WITHOUT_VALUE,
        _ if grammar.symbol(token).avoids_insertion => COST_IF_AVOIDED,
        _ => 1,
    };
    let tokens = grammar.tokens().filter(|&it| it != SymbolId::ERROR && it != SymbolId::UNDEFINED);
    let mut agenda: BinaryHeap<_> =
        tokens.map(|token| Reverse((Yield { cost: cost(token), first: token.0 }, token))).collect();
    let (mut uses, mut unknown) = (vec![Vec::new(); grammar.symbol_count()], Vec::new());
    for id in grammar.rule_ids() {
        let rule = grammar.rule(id);
        rule.rhs.iter().for_each(|symbol| uses[symbol.index()].push(id));
        unknown.push(rule.rhs.len());
        agenda.extend(rule.rhs.is_empty().then_some(Reverse((Yield::EMPTY, rule.lhs))));
    }
    let mut yields = vec![None; grammar.symbol_count()];
    while let Some(Reverse((cheapest, symbol))) = agenda.pop() {
        if yields[symbol.index()].is_some() {
            continue;
        }
        yields[symbol.index()] = Some(cheapest);
        for &id in &uses[symbol.index()] {
            unknown[id.index()] -= 1;
            if unknown[id.index()] == 0 {
                let rule = grammar.rule(id);
                let parts = rule.rhs.iter().filter_map(|symbol| yields[symbol.index()]);
                agenda.push(Reverse((parts.fold(Yield::EMPTY, Yield::then), rule.lhs)));
            }
        }
    }
    yields
}

/// By item: the four numbers of its exit, as `format::Supplement::exits` has them.
fn item_exits(specification: &Specification) -> Vec<Option<[u32; 4]>> {
    let (grammar, yields) = (&specification.grammar, cheapest_yields(specification));
    let mut exits = vec![None; grammar.item_count()];
    for id in grammar.rule_ids() {
        let (rule, mut rest) = (grammar.rule(id), Some(Yield::EMPTY));
        for dot in (0..=rule.rhs.len()).rev() {
            if let Some(symbol) = rule.rhs.get(dot) {
                rest = yields[symbol.index()].zip(rest).map(|(first, rest)| first.then(rest));
            }
            // Finishing a left-recursive rule from its first symbol leads back to the same stack.
            let is_idle = dot == 1 && rule.rhs[0] == rule.lhs;
            exits[grammar.item(id, dot).index()] =
                rest.filter(|_| !is_idle).map(|it| [dot as u32, rule.lhs.0, it.cost, it.first]);
        }
    }
    exits
}

/// By state, or for the graph engine by item.
pub fn exits(specification: &Specification, tables: &Tables) -> Lists {
    let by_item = item_exits(specification);
    if tables.is_graph() {
        return by_item.into_iter().map(|exit| exit.into_iter().flatten()).collect();
    }
    let Lists { starts, values } = &tables.numbered.kernels;
    let of_kernel = |kernel: &[u32]| {
        let mut exits: Vec<_> = kernel.iter().filter_map(|&item| by_item[item as usize]).collect();
        // Of those that lead to the same stack, the cheapest is enough.
        exits.sort_unstable();
        exits.dedup_by_key(|&mut [pops, lhs, ..]| (pops, lhs));
        exits.into_flattened()
    };
    starts.windows(2).map(|ends| of_kernel(&values[ends[0] as usize..ends[1] as usize])).collect()
}

/// By token: 1 if it can begin a part of a rule that no other rule shares, and after which only
/// `error` will do. Empty if there is no such token.
pub fn risky_tokens(specification: &Specification) -> Vec<u32> {
    let (grammar, yields) = (&specification.grammar, cheapest_yields(specification));
    let needs_error = |symbol: &SymbolId| yields[symbol.index()].is_none();
    let (mut is_risky, mut sets) = (Vec::new(), None);
    for rule in grammar.rule_ids().map(|id| grammar.rule(id)) {
        if !rule.rhs.iter().any(needs_error) {
            continue;
        }
        let others = grammar.alternatives(rule.lhs).iter().map(|&id| &grammar.rule(id).rhs);
        let shared =
            |other: &Vec<SymbolId>| other.iter().zip(&rule.rhs).take_while(|(a, b)| a == b).count();
        let shared = others.filter(|other| !other.iter().any(needs_error)).map(shared).max();
        let rest = &rule.rhs[shared.unwrap_or(0)..];
        if rest[0] != SymbolId::ERROR {
            let first = sets.get_or_insert_with(|| Sets::new(grammar)).first_of(rest);
            is_risky.resize(grammar.token_count(), 0);
            first.iter().for_each(|token| is_risky[token.index()] = 1);
        }
    }
    is_risky
}

/// By rule: 1 if its action names `YYACCEPT`. By token: 1 if it can be the last of such a rule. Both
/// are empty if there is no such rule.
pub fn accepting(Specification { grammar, code, .. }: &Specification) -> (Vec<u32>, Vec<u32>) {
    let action = |rule: &RuleId| code.actions.get(rule.index()).and_then(Option::as_ref);
    let accepts = |rule: &RuleId| action(rule).is_some_and(names_accept);
    let rules: Vec<RuleId> = grammar.rule_ids().filter(accepts).collect();
    if rules.is_empty() {
        return Default::default();
    }
    let is_last = last_symbols(grammar, rules);
    (
        grammar.rule_ids().map(|rule| accepts(&rule).into()).collect(),
        grammar.tokens().map(|token| is_last[token.index()].into()).collect(),
    )
}

fn names_accept(action: &Action) -> bool {
    let has_word = |text: &[u8]| text.windows(8).any(|word| word == b"YYACCEPT");
    action.pieces.iter().any(|piece| matches!(piece, Piece::Text(text) if has_word(text)))
}

/// By symbol: whether it can end one of these rules.
fn last_symbols(grammar: &Grammar, mut agenda: Vec<RuleId>) -> Vec<bool> {
    let mut is_last = vec![false; grammar.symbol_count()];
    while let Some(rule) = agenda.pop() {
        if let Some(&symbol) = grammar.rule(rule).rhs.last()
            && !std::mem::replace(&mut is_last[symbol.index()], true)
        {
            agenda.extend(grammar.alternatives(symbol));
        }
    }
    is_last
}
