//! The table format: the one definition that the generator writes and the runtime reads.
//!
//! Symbols are numbered tokens first: 0 is the end of input, 1 is `error`, 2 is any unknown code.
//! Rule 0 is `$accept: start $end`. The items of a rule are consecutive.

#[allow(unsafe_code)]
mod array;
mod extension;
pub(crate) mod report;
mod slots;
mod supplement;

pub use array::{Array, Names};
pub use extension::*;
pub use report::*;
pub use slots::{CacheSlots, CacheUsers};
pub use supplement::*;

use crate::status::Error;

/// The first word of all tables.
pub const BOGEN_MAGIC: u32 = 0x424F_474E;
/// The newest table format that this runtime reads.
pub const BOGEN_FORMAT_VERSION: u32 = 3;
/// The most tokens that a decision may look at.
pub const BOGEN_MAX_LOOKAHEAD: u32 = 32;
/// The default bound on a cache, in bytes.
pub const BOGEN_DEFAULT_CACHE_LIMIT: usize = 33_554_432;

pub const END: u32 = 0;
pub const ERROR: u32 = 1;
pub const UNDEFINED: u32 = 2;

pub const ENGINE_TABLE: u32 = 0;
pub const ENGINE_GRAPH: u32 = 1;

/// The values of `lr.default-reduction`.
pub const DEFAULTS_MOST: u32 = 0;
pub const DEFAULTS_CONSISTENT: u32 = 1;
pub const DEFAULTS_ACCEPTING: u32 = 2;

/// The state's action depends on the next token.
pub const STATE_READS: u32 = 1;
/// The state has a transition on a nonterminal.
pub const STATE_HAS_GOTOS: u32 = 2;
/// Knowing the state below this one lets more of its steps be foreseen.
pub const STATE_LOOKS_BELOW: u32 = 4;
pub const STATE_ACCEPTS: u32 = 8;

/// A token's precedence is `level << 2 | associativity`, and 0 if it has none.
pub const ASSOCIATES_NEITHER_WAY: u32 = 0;
pub const ASSOCIATES_LEFT: u32 = 1;
pub const ASSOCIATES_RIGHT: u32 = 2;
pub const ASSOCIATES_NEVER: u32 = 3;

/// Many lists in two arrays: list `i` is `values[starts[i]]` up to `values[starts[i + 1]]`.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Lists<'a> {
    pub starts: Array<'a>,
    pub values: Array<'a>,
}

/// The LR(0) automaton with its LALR(1) actions. Empty for the graph engine.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Automaton<'a> {
    /// By state: the symbol that leads to it.
    pub state_symbol: Array<'a>,
    pub state_flags: Array<'a>,
    /// By state: the rule to reduce by when nothing else fits, or 0.
    pub state_default: Array<'a>,
    /// By state: a list in `singles`, for tokens.
    pub state_singles: Array<'a>,
    /// By state: a list in `singles`, for nonterminals that do not lead to their usual target.
    pub state_gotos: Array<'a>,
    /// By state: a list in `groups`.
    pub state_groups: Array<'a>,
    /// Pairs of a symbol and an action, sorted by symbol. They go before the groups.
    pub singles: Lists<'a>,
    /// Pairs of a token set and an action.
    pub groups: Lists<'a>,
    /// By symbol: the state that most transitions on it enter.
    pub usual_target: Array<'a>,
    /// Candidates for the search: the state to shift to or 0, then rules in order.
    pub contests: Lists<'a>,
    /// By state: its kernel items. Empty unless there are contests, or there is a guide.
    pub kernels: Lists<'a>,
}

/// The items, and small facts about each symbol. Empty if the parser never searches.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Items<'a> {
    /// By rule: its item with the dot in front.
    pub rule_item: Array<'a>,
    /// By rule: its precedence level, or 0.
    pub rule_level: Array<'a>,
    pub item_rule: Array<'a>,
    /// By item: the symbol after the dot, or `symbol_count` at the end of a rule.
    pub item_symbol: Array<'a>,
    pub token_precedence: Array<'a>,
    /// By nonterminal: 1 if it derives the empty string.
    pub nullable: Array<'a>,
    /// By nonterminal: the token set FIRST.
    pub first: Array<'a>,
    /// By nonterminal: the token set FOLLOW.
    pub follow: Array<'a>,
    /// By symbol: the items with it after the dot and only nullable symbols before.
    pub starters: Lists<'a>,
    /// By nonterminal: the nonterminals that its rules begin with. Graph engine only.
    pub corners: Lists<'a>,
    /// By nonterminal: its empty rules. Graph engine only.
    pub empty_rules: Lists<'a>,
}

/// A parser as constant data. Only the generator fills this in, and only the runtime reads it.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Tables<'a> {
    pub magic: u32,
    pub version: u32,
    /// 0 for the table engine, 1 for the graph engine.
    pub engine: u32,
    /// The most tokens that a decision looks at; or, with lookahead without bound, a cached one.
    pub lookahead: u32,
    /// `lr.default-reduction`, for the graph engine: most, consistent or accepting, from 0.
    pub default_reductions: u32,
    pub token_count: u32,
    pub symbol_count: u32,
    pub rule_count: u32,
    /// Null in later formats than 1 if nothing is searched.
    pub cache: Option<&'a CacheSlots>,
    /// By symbol, or null.
    pub names: Names<'a>,
    /// By token code: its symbol. If empty, codes are symbols.
    pub code_symbol: Array<'a>,
    pub rule_lhs: Array<'a>,
    pub rule_length: Array<'a>,
    /// In format 1, by rule: 1 if it has an action. Later formats have the address of their
    /// `bogen_extension` here, with a length and a width of 0, as this struct cannot grow. From
    /// format 3 on, the length is 1, and that is the beginning of a `bogen_supplement`.
    pub rule_acts: Array<'a>,
    /// Bit sets of tokens, one after the other, in bytes.
    pub token_sets: Array<'a>,
    pub automaton: Automaton<'a>,
    pub items: Items<'a>,
}

/// What a table holds for a state and a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    /// An error that `%nonassoc` asks for.
    Refuse,
    /// To this state, or with 0 to the symbol's usual target.
    Enter(u32),
    Reduce(u32),
    /// The search picks from this list of `contests`.
    Contest(u32),
}

impl Action {
    pub fn encode(self) -> u32 {
        match self {
            Self::Refuse => 0,
            Self::Enter(state) => state << 2 | 1,
            Self::Reduce(rule) => rule << 2 | 2,
            Self::Contest(list) => list << 2 | 3,
        }
    }

    pub(crate) fn decode(word: u32) -> Self {
        match word & 3 {
            0 => Self::Refuse,
            1 => Self::Enter(word >> 2),
            2 => Self::Reduce(word >> 2),
            _ => Self::Contest(word >> 2),
        }
    }
}

/// How precedence settles a shift against a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    Shift,
    Reduce,
    Neither,
    Undecided,
}

impl Winner {
    pub fn of(token_precedence: u32, rule_level: u32) -> Self {
        let token_level = token_precedence >> 2;
        if token_level == 0 || rule_level == 0 {
            return Self::Undecided;
        }
        if token_level != rule_level {
            return if token_level > rule_level { Self::Shift } else { Self::Reduce };
        }
        match token_precedence & 3 {
            ASSOCIATES_LEFT => Self::Reduce,
            ASSOCIATES_RIGHT => Self::Shift,
            ASSOCIATES_NEVER => Self::Neither,
            _ => Self::Undecided,
        }
    }
}

impl<'a> Lists<'a> {
    /// How many lists there are.
    pub(crate) fn count(&self) -> u32 {
        self.starts.len().saturating_sub(1)
    }

    /// A list of bytes with a final 0, as generated C has them.
    pub(crate) fn text(&self, list: u32) -> Option<&'a core::ffi::CStr> {
        let range = (list < self.count()).then(|| self.range(list))?;
        let bytes = self.values.bytes()?.get(range.start as usize..range.end as usize)?;
        core::ffi::CStr::from_bytes_with_nul(bytes).ok()
    }

    #[inline]
    pub(crate) fn range(&self, list: u32) -> core::ops::Range<u32> {
        self.starts.get(list)..self.starts.get(list + 1)
    }

    #[inline(always)]
    pub(crate) fn iter(&self, list: u32) -> impl Iterator<Item = u32> {
        self.range(list).map(|index| self.values.get(index))
    }
}

/// Checks the two words that every format version begins with.
pub(crate) fn check_signature(magic: u32, version: u32) -> Result<(), Error> {
    match (magic, version) {
        (BOGEN_MAGIC, 1..=BOGEN_FORMAT_VERSION) => Ok(()),
        (BOGEN_MAGIC, _) => Err(Error::BadVersion),
        _ => Err(Error::BadMagic),
    }
}

impl<'a> Tables<'a> {
    /// These tables in format 2.
    pub fn extended(self, extension: &'a Extension<'a>) -> Self {
        Self { version: 2, rule_acts: Array::holding(extension), ..self }
    }

    /// These tables in format 3.
    pub fn supplemented(self, supplement: &'a Supplement<'a>) -> Self {
        Self { version: 3, rule_acts: Array::holding_supplement(supplement), ..self }
    }

    #[inline]
    pub(crate) fn supplement(&self) -> Option<&'a Supplement<'a>> {
        self.rule_acts.supplement()
    }

    #[inline]
    pub(crate) fn extension(&self) -> Option<&'a Extension<'a>> {
        self.rule_acts.extension()
    }

    #[inline]
    pub(crate) fn plan(&self, report: u32) -> Option<&'a Plan<'a>> {
        let is_right = |plan: &&Plan<'_>| plan.report == report && plan.cells.len() > 0;
        let first = self.extension()?.plans.iter().find(is_right);
        first.or_else(|| Some(&self.supplement()?.tree_plan).filter(is_right))
    }

    /// `None` unless the lookahead has no bound.
    #[inline]
    pub(crate) fn run_ahead(&self) -> Option<&'a RunAhead<'a>> {
        Some(&self.extension()?.run_ahead).filter(|it| it.flags & AHEAD_RUNS != 0)
    }

    /// What precedence says about shifting `token` against reducing by `rule`.
    pub(crate) fn winner(&self, token: u32, rule: u32) -> Winner {
        Winner::of(self.items.token_precedence.get(token), self.items.rule_level.get(rule))
    }

    #[inline(always)]
    pub(crate) fn has_action(&self, rule: u32) -> bool {
        self.extension().map_or(&self.rule_acts, |extension| &extension.rule_acts).get(rule) != 0
    }

    /// The token that a scanner means by `code`. Any `int` is allowed.
    pub fn token_of(&self, code: i32) -> u32 {
        let Ok(code @ 1..) = u32::try_from(code) else { return END };
        let symbol = match self.code_symbol.len() {
            0 => code,
            len if code < len => self.code_symbol.get(code),
            _ => UNDEFINED,
        };
        if symbol == ERROR || symbol >= self.token_count { UNDEFINED } else { symbol }
    }

    /// The inverse of [`token_of`](Self::token_of).
    pub(crate) fn code_of(&self, token: u32) -> Option<i32> {
        let codes = self.code_symbol.len().max(self.token_count) as i32;
        (0..codes).find(|&code| self.token_of(code) == token).filter(|_| token != UNDEFINED)
    }

    /// A short cut for [`token_of`](Self::token_of), or nothing. From format 3 on, no code stands
    /// for `error` in this array.
    #[inline]
    pub(crate) fn symbols_by_code(&self) -> &'a [u16] {
        self.supplement().and(self.code_symbol.narrow()).unwrap_or_default()
    }

    /// What `token` is taken for where it cannot follow the input.
    pub(crate) fn fallback(&self, token: u32) -> Option<u32> {
        let fallback = &self.supplement()?.fallback;
        (token < fallback.len()).then(|| fallback.get(token)).filter(|&other| other != 0)
    }

    /// For drawings.
    pub(crate) fn name(&self, symbol: u32) -> &'a [u8] {
        self.names.get(symbol).map_or(b"?", core::ffi::CStr::to_bytes)
    }

    pub(crate) fn is_graph(&self) -> bool {
        self.engine == ENGINE_GRAPH
    }

    pub(crate) fn is_token(&self, symbol: u32) -> bool {
        symbol < self.token_count
    }

    pub(crate) fn nonterminal_count(&self) -> u32 {
        self.symbol_count - self.token_count
    }

    pub(crate) fn set_has(&self, set: u32, token: u32) -> bool {
        let byte = self.token_sets.get(set * self.token_count.div_ceil(8) + token / 8);
        byte >> (token % 8) & 1 != 0
    }

    pub(crate) fn set_size(&self, set: u32) -> u32 {
        let bytes = self.token_count.div_ceil(8);
        (0..bytes).map(|byte| self.token_sets.get(set * bytes + byte).count_ones()).sum()
    }

    pub(crate) fn follow_set(&self, nonterminal: u32) -> u32 {
        self.items.follow.get(nonterminal - self.token_count)
    }

    pub(crate) fn can_follow(&self, nonterminal: u32, token: u32) -> bool {
        self.set_has(self.follow_set(nonterminal), token)
    }

    /// The symbol after the dot, unless the item is complete.
    pub(crate) fn next_symbol(&self, item: u32) -> Option<u32> {
        Some(self.items.item_symbol.get(item)).filter(|&symbol| symbol < self.symbol_count)
    }

    /// The left-hand side of an item, and the number of symbols before its dot.
    pub(crate) fn lhs_and_dot(&self, item: u32) -> (u32, u32) {
        let rule = self.items.item_rule.get(item);
        (self.rule_lhs.get(rule), item - self.items.rule_item.get(rule))
    }
}
