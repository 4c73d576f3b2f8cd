//! A rule of the parser, seen from the alternative that the user wrote, which may have several
//! variants with its operators, groups and inlined rules written out.

use crate::grammar::{Grammar, RuleId, SymbolId};

/// Whether the user can edit the rule: it is not one that stands for an operator or a group.
pub fn is_users(grammar: &Grammar, rule: RuleId) -> bool {
    rule != RuleId::ACCEPT && grammar.rule(rule).origin.number.is_some()
}

pub fn is_same_alternative(grammar: &Grammar, one: RuleId, other: RuleId) -> bool {
    grammar.rule_number(one) == grammar.rule_number(other)
}

/// Whether something in the rule was written out.
pub fn is_variant(grammar: &Grammar, id: RuleId) -> bool {
    let (rule, written) = (grammar.rule(id), grammar.as_written());
    rule.origin.number.filter(|_| grammar.written.is_some()).is_some_and(|number| {
        let source = &written.rule(written.first_variants()[number as usize]).rhs;
        !source.iter().map(|&it| written.name(it)).eq(rule.rhs.iter().map(|&it| grammar.name(it)))
    })
}

/// With the shortest alternative of each helper in its place: nothing for an option, and at most
/// one item for a list.
pub fn without_helpers(grammar: &Grammar, symbols: &[SymbolId]) -> Vec<SymbolId> {
    const MOST_STEPS: usize = 10_000;
    let (mut pending, mut plain) = (Vec::from_iter(symbols.iter().rev().copied()), Vec::new());
    for step in 0.. {
        let Some(symbol) = pending.pop() else { break };
        let facts = grammar.symbol(symbol);
        let bodies = grammar.alternatives(symbol).iter().map(|&it| &grammar.rule(it).rhs);
        let shortest = || bodies.filter(|it| !it.contains(&symbol)).min_by_key(|it| it.len());
        match (facts.is_helper && !facts.is_midrule && step < MOST_STEPS).then(shortest).flatten() {
            Some(body) => pending.extend(body.iter().rev()),
            None => plain.push(symbol),
        }
    }
    plain
}

pub fn last_token(grammar: &Grammar, symbols: &[SymbolId]) -> Option<SymbolId> {
    symbols.iter().copied().rfind(|&it| grammar.is_token(it))
}

/// The token that gives the rule its precedence, or would if it had one.
pub fn lender(grammar: &Grammar, id: RuleId) -> Option<SymbolId> {
    let rule = grammar.rule(id);
    // A token that was written out counts only once it has a precedence.
    let is_open = grammar.rule_precedence(id).is_none()
        && rule.precedence_token.is_none_or(|it| rule.rhs.contains(&it))
        && is_variant(grammar, id);
    if is_open { last_token(grammar, &rule.rhs) } else { rule.precedence_token }
}
