//! Whose `%destructor` and `%printer` apply to the value of a helper.
//!
//! A value that a helper hands on keeps those of the symbol that it came from, one that an action
//! makes has those of the helper's tag, and an absent one has none.

use super::Base;
use crate::grammar::{Action, Making, RuleId, SymbolId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Nobody,
    /// The code that was checked for this symbol.
    Symbol(SymbolId),
    /// The stack keeps it beside the value.
    Recorded,
}

/// What holds for all values of a symbol.
#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub owner: Owner,
    /// Some of them may have a destructor.
    pub destroys: bool,
}

impl Claim {
    pub const NONE: Self = Self { owner: Owner::Nobody, destroys: false };
}

/// Where the value of a rule has its owner from.
pub enum Source {
    Nowhere,
    Part(usize),
    Action,
}

impl Base<'_> {
    pub(super) fn find_claims(&mut self) {
        for symbol in self.grammar.symbol_ids() {
            let of_rule = |&rule: &RuleId| match self.source(rule) {
                Source::Nowhere => Claim::NONE,
                Source::Part(index) => self.claims[self.grammar.rule(rule).rhs[index].index()],
                Source::Action => self.own_claim(symbol),
            };
            let rules = self.grammar.alternatives(symbol).iter();
            let claim = (self.helper_index(symbol))
                .and_then(|_| rules.map(of_rule).reduce(|one, other| self.either(one, other)));
            self.claims.push(claim.unwrap_or_else(|| self.own_claim(symbol)));
        }
    }

    pub(super) fn source(&self, rule: RuleId) -> Source {
        match (self.recipe(rule).making, self.action(rule)) {
            (Making::Collected(_), _) => Source::Action,
            (_, Some(action)) if action.names_result() => Source::Action,
            // The action may well have freed it.
            (Making::Part(_), Some(action)) if action.named_values().any(|n| n == 1) => {
                Source::Nowhere
            }
            (Making::Part(index), _) => Source::Part(index),
            (Making::Zero | Making::Unspecified, _) => Source::Nowhere,
        }
    }

    fn code_of(&self, symbol: SymbolId) -> [Option<&Action>; 2] {
        let code = &self.specification.code;
        [&code.destructors, &code.printers].map(|list| list[symbol.index()].as_ref())
    }

    pub(super) fn own_claim(&self, symbol: SymbolId) -> Claim {
        match self.code_of(symbol) {
            [None, None] => Claim::NONE,
            [destructor, _] => {
                Claim { owner: Owner::Symbol(symbol), destroys: destructor.is_some() }
            }
        }
    }

    fn either(&self, one: Claim, other: Claim) -> Claim {
        let effect = |symbol| {
            (
                self.code_of(symbol).map(|it| it.map(|code| code.span)),
                &self.grammar.symbol(symbol).tag,
            )
        };
        let are_alike = match (one.owner, other.owner) {
            (Owner::Symbol(one), Owner::Symbol(other)) => effect(one) == effect(other),
            (one, other) => one == other,
        };
        let owner = if are_alike { one.owner } else { Owner::Recorded };
        Claim { owner, destroys: one.destroys || other.destroys }
    }

    /// See [`Replay::carriers`](crate::grammar::Replay::carriers).
    pub(super) fn owner_number(&self, symbol: SymbolId) -> i64 {
        self.helper_index(symbol).map_or(symbol.0.into(), |index| -2 - index as i64)
    }
}
