//! What the runtime must know to let candidates run ahead, as [`format::RunAhead`] describes it.

use bogenfix::format::{self, Array};

use super::NamedArray;
use super::contests;
use crate::analyse::{Analysis, Outcome, TokenSet, settle};
use crate::grammar::{Grammar, RuleId, SymbolId};

/// What so many tokens decide is cached, as under `-l`.
pub const NEAR_TOKENS: u32 = 4;

#[derive(Default)]
pub struct RunAhead {
    flags: u32,
    rule_rank: Vec<u32>,
    fickle_tokens: Vec<u32>,
}

impl RunAhead {
    pub fn build(grammar: &Grammar, analysis: &Analysis, is_wary: bool) -> Self {
        let rank = |rule| grammar.rule(rule).dynamic_precedence.unwrap_or(0);
        let is_ranked = grammar.rule_ids().any(|rule| rank(rule) != 0);
        Self {
            flags: format::AHEAD_RUNS | if is_wary { format::AHEAD_IS_WARY } else { 0 },
            rule_rank: grammar.rule_ids().filter(|_| is_ranked).map(rank).collect(),
            fickle_tokens: fickle_tokens(grammar, analysis).iter().map(|token| token.0).collect(),
        }
    }

    pub fn view(&self) -> format::RunAhead<'_> {
        format::RunAhead {
            flags: self.flags,
            rule_rank: Array::new(&self.rule_rank),
            fickle_tokens: Array::new(&self.fickle_tokens),
        }
    }

    pub fn flags(&self) -> u32 {
        self.flags
    }

    pub fn arrays(&self) -> Vec<NamedArray<'_>> {
        named_arrays!(self: rule_rank fickle_tokens;)
    }
}

/// It may have more than the tokens that need it.
fn fickle_tokens(grammar: &Grammar, analysis: &Analysis) -> TokenSet {
    let beats_shift = |rule: RuleId, token| {
        settle(grammar, rule, token).is_some_and(|outcome| outcome != Outcome::Shift)
    };
    let mut tokens = TokenSet::new();
    if let Some(lalr) = &analysis.lalr {
        for state in &lalr.states {
            let is_fickle = |&token: &SymbolId| {
                contests::candidates(state, token)
                    .any(|it| beats_shift(it.rule, token) && !it.certain.contains(token))
            };
            state.contested.iter().filter(is_fickle).for_each(|token| tokens.insert(token));
        }
        return tokens;
    }
    for lhs in grammar.nonterminals() {
        // Wherever a nonterminal may stand, its left-recursive rules may go on.
        let mut uncertain = analysis.sets.follow(lhs).clone();
        for &rule in grammar.alternatives(lhs) {
            if let Some(rest) = grammar.rule(rule).rhs.strip_prefix(&[lhs]) {
                uncertain.difference_with(&analysis.sets.first_of(rest));
            }
        }
        let ranked = || grammar.alternatives(lhs).iter();
        let is_fickle = |&token: &SymbolId| ranked().any(|&rule| beats_shift(rule, token));
        uncertain.iter().filter(is_fickle).for_each(|token| tokens.insert(token));
    }
    tokens
}
