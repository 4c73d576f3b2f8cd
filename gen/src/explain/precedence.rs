//! Precedence as it acts on one stack, and the declarations that never act at all.

use super::Move;
use super::search::Exhausted;
use crate::analyse::{Lalr, Outcome, State, TokenSet, settle};
use crate::diagnostics::{Category, Diagnostics};
use crate::grammar::{Associativity, Grammar, RuleId, SymbolId};

/// Whether a rule removes the shift of `token` wherever the token can follow it.
pub fn outranks_shift(grammar: &Grammar, rule: RuleId, token: SymbolId) -> bool {
    matches!(settle(grammar, rule, token), Some(Outcome::Reduce | Outcome::Error))
}

/// The moves that precedence removes where `token` can be shifted and `rules` are complete.
/// `follows` tells whether the token can follow the rule at an index.
pub fn losers(
    grammar: &Grammar,
    rules: &[RuleId],
    token: SymbolId,
    mut follows: impl FnMut(usize) -> Result<bool, Exhausted>,
) -> Result<Vec<Move>, Exhausted> {
    let mut lost = Vec::new();
    for (at, &rule) in rules.iter().enumerate() {
        match settle(grammar, rule, token) {
            Some(Outcome::Shift) => lost.push(Move::Reduce(rule)),
            Some(outcome) if follows(at)? => {
                lost.push(Move::Shift);
                lost.extend((outcome == Outcome::Error).then_some(Move::Reduce(rule)));
                // With the shift gone, the later rules have nothing to be compared with.
                break;
            }
            _ => {}
        }
    }
    Ok(lost)
}

/// The tokens on which a rule with `%prefer` may be reduced in a state.
pub fn preferred(grammar: &Grammar, state: &State) -> TokenSet {
    let mut tokens = TokenSet::new();
    let winners = state.reductions.iter().filter(|it| grammar.rule(it.rule).is_preferred);
    winners.for_each(|it| tokens.union_with(&it.kept));
    tokens
}

/// `-Wprecedence`: levels and associativities that settle no conflict.
pub fn warn_of_unused(grammar: &Grammar, lalr: &Lalr, diagnostics: &mut Diagnostics) {
    let level = |token| grammar.symbol(token).precedence.map(|it| it.level);
    let mut level_used = vec![false; grammar.token_count()];
    let mut associativity_used = level_used.clone();
    for settlement in lalr.states.iter().flat_map(|state| &state.settlements) {
        let Some(of_rule) = grammar.rule(settlement.rule).precedence_token else { continue };
        let is_tie = level(of_rule) == level(settlement.token);
        let used = if is_tie { &mut associativity_used } else { &mut level_used };
        (used[of_rule.index()], used[settlement.token.index()]) = (true, true);
    }
    for token in grammar.tokens() {
        let symbol = grammar.symbol(token);
        let Some(precedence) = symbol.precedence else { continue };
        let (name, is_bare) = (&symbol.name, precedence.associativity == Associativity::None);
        let message = match (level_used[token.index()], is_bare) {
            _ if associativity_used[token.index()] => continue,
            (true, true) => continue,
            (true, false) => format!("useless associativity for {name}, use %precedence"),
            (false, true) => format!("useless precedence for {name}"),
            (false, false) => format!("useless precedence and associativity for {name}"),
        };
        diagnostics.warn(Category::Precedence, symbol.precedence_span, message);
    }
}
