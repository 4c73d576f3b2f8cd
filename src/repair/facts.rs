//! What the tables tell a repair. Those of formats 1 and 2 tell none of it.

use super::spelling::Word;
use crate::format::{Array, Lists, Supplement, Tables};

/// One way to finish a rule that is open in a state.
#[derive(Clone, Copy)]
pub struct Exit {
    /// How many of its symbols are on the stack.
    pub pops: u32,
    pub lhs: u32,
    /// The cost of the cheapest tokens for the other symbols, and the first of those tokens.
    pub cost: u32,
    pub first: u32,
}

/// `None` beyond the end of the array, which is empty if no entry would say anything.
#[inline(never)]
fn entry(array: &Array<'_>, index: u32) -> Option<u32> {
    (index < array.len()).then(|| array.get(index))
}

#[derive(Clone, Copy)]
pub struct Facts<'a>(Option<&'a Supplement<'a>>);

impl<'a> Facts<'a> {
    pub fn of(tables: &Tables<'a>) -> Self {
        Self(tables.supplement())
    }

    fn entry(self, array: impl Fn(&'a Supplement<'a>) -> &'a Array<'a>, index: u32) -> Option<u32> {
        self.0.and_then(|it| entry(array(it), index))
    }

    /// The percentage that the grammar gives.
    pub fn budget(self) -> u32 {
        self.entry(|it| &it.repair_budget, 0).unwrap_or(100)
    }

    pub fn is_avoided(self, token: u32) -> bool {
        self.entry(|it| &it.avoided, token) == Some(1)
    }

    /// Whether shifting the token may leave only rules that need `error`.
    pub fn is_risky(self, token: u32) -> bool {
        self.entry(|it| &it.risky_tokens, token) == Some(1)
    }

    pub fn has_risky_tokens(self) -> bool {
        self.entry(|it| &it.risky_tokens, 0).is_some()
    }

    /// Whether the rule's action may end the parse by `YYACCEPT`.
    pub fn rule_may_accept(self, rule: u32) -> bool {
        self.entry(|it| &it.accepting_rules, rule) == Some(1)
    }

    /// Whether the token can be the last of such a rule.
    pub fn token_may_accept(self, token: u32) -> bool {
        self.entry(|it| &it.accepting_tokens, token) == Some(1)
    }

    #[inline(never)]
    pub fn spelling(self, token: u32) -> Word {
        let start = self.entry(|it| &it.spellings.starts, token).unwrap_or(0);
        let bytes = (start..).map_while(|index| self.entry(|it| &it.spellings.values, index));
        Word::new(bytes.map(|byte| byte as u8).take_while(|&byte| byte != 0))
    }

    pub fn has_exits(self) -> bool {
        self.0.is_some_and(|it| it.exits.starts.len() > 0)
    }

    /// `key` is the number of a state, or for the graph engine an item.
    pub fn exit(self, key: u32, place: u32) -> Option<Exit> {
        let Lists { starts, values } = &self.0?.exits;
        let (at, end) = (entry(starts, key)? + 4 * place, entry(starts, key + 1)?);
        let field = |index| entry(values, at + index).filter(|_| at < end);
        Some(Exit { pops: field(0)?, lhs: field(1)?, cost: field(2)?, first: field(3)? })
    }
}
