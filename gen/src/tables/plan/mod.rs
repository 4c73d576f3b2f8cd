//! The moves of the table engine, made ahead of time, as [`bogenfix::format::Plan`] describes them.
//!
//! [`columns`] works out where reductions lead, with [`chains`] of unit reductions folded in;
//! [`moves`] fuses the steps of each state, of which wide ones share their [`shifts`]; and
//! [`layout`] overlays the rows.

mod chains;
mod columns;
mod layout;
mod moves;
mod packer;
mod shifts;

use bogenfix::format::{self, Array, STATE_ACCEPTS, STATE_READS};

use super::numbered::{Numbered, NumberedState};
use crate::analyse::{Exhausted, TokenSet};
use crate::grammar::SymbolId;

/// Longer chains of reductions, and endless ones, take several moves.
const MOST_STEPS: usize = 64;

/// The most that a plan, or any part of the work for one, may take.
pub(super) const MOST_BYTES: usize = 128 << 20;

/// The reductions that a machine must tell its driver of. It passes over the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Report {
    Nothing = format::BOGEN_REPORT_NONE as isize,
    Actions = format::BOGEN_REPORT_ACTIONS as isize,
    Locations = format::BOGEN_REPORT_LOCATIONS as isize,
    All = format::BOGEN_REPORT_ALL as isize,
}

/// How much room a plan may spend on speed.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Budget {
    Generous,
    /// No chain that depends on a token is folded, and only the smallest groups of tokens get cells.
    Thrifty,
}

#[derive(Clone)]
pub struct Plan {
    report: Report,
    /// Whether any row tests a token against a set.
    pub(crate) tests_sets: bool,
    pub(crate) first_reading_row: u32,
    pub(crate) cells: Vec<u32>,
    pub(crate) gotos: Vec<u32>,
    pub(crate) state_row: Vec<u32>,
}

impl Plan {
    /// A plan that fits two bytes is worth more than all that a generous budget buys.
    /// `None` if none is within [`MOST_BYTES`], which leaves the parser to make single steps.
    pub(super) fn build(source: &Source, report: Report) -> Option<Self> {
        let generous = Self::within(Budget::Generous, source, report).ok();
        if generous.as_ref().is_some_and(Self::is_narrow) {
            return generous;
        }
        let thrifty = Self::within(Budget::Thrifty, source, report).ok();
        if thrifty.as_ref().is_some_and(Self::is_narrow) { thrifty } else { generous.or(thrifty) }
    }

    fn within(budget: Budget, source: &Source, report: Report) -> Result<Self, Exhausted> {
        let mut columns = columns::Columns::new(source);
        let chains = match budget {
            Budget::Generous => chains::fold(source, &mut columns),
            Budget::Thrifty => chains::Chains::default(),
        };
        let rows = moves::rows(source, &chains, &mut columns, budget)?;
        layout::lay_out(source, &rows, &columns.into_entries(), report)
    }

    /// Whether two bytes hold each of its numbers.
    pub(crate) fn is_narrow(&self) -> bool {
        self.cells.iter().chain(&self.gotos).all(|&number| number <= u16::MAX.into())
    }

    pub fn view(&self) -> format::Plan<'_> {
        format::Plan {
            report: self.report as u32,
            first_reading_row: self.first_reading_row,
            cells: Array::new(&self.cells),
            gotos: Array::new(&self.gotos),
            state_row: Array::new(&self.state_row),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Rule {
    pub lhs: SymbolId,
    pub length: u32,
    pub is_reported: bool,
}

impl Rule {
    fn is_silent_unit(self) -> bool {
        self.length == 1 && !self.is_reported
    }
}

/// What a plan is made from.
pub(super) struct Source<'a> {
    pub automaton: &'a Numbered,
    pub rules: Vec<Rule>,
    pub token_count: usize,
    /// All tokens but `error`.
    pub lookaheads: TokenSet,
}

impl Source<'_> {
    fn state(&self, number: u32) -> &NumberedState {
        &self.automaton.states[number as usize]
    }

    fn reads(&self, state: u32) -> bool {
        self.state(state).flags & STATE_READS != 0
    }

    fn accepts(&self, state: u32) -> bool {
        self.state(state).flags & STATE_ACCEPTS != 0
    }

    /// The rule that a state reduces by without a token.
    fn tokenless_rule(&self, state: u32) -> Option<u32> {
        Some(self.state(state).default).filter(|&rule| rule != 0 && !self.reads(state))
    }

    /// The lookaheads that a state has no action of its own for.
    fn default_tokens(&self, state: u32) -> TokenSet {
        let (state, mut tokens) = (self.state(state), self.lookaheads.clone());
        state.groups.iter().for_each(|(group, _)| tokens.difference_with(group));
        state.singles.iter().for_each(|&(token, _)| tokens.remove(token));
        tokens
    }

    /// The state on top of `below` after a reduction to `nonterminal`, and after the silent unit
    /// reductions that follow without a token. No action can notice those, even one that runs
    /// before them: they keep the top value, and `YYERROR` pops the top anyway.
    fn land(&self, below: u32, nonterminal: SymbolId) -> u32 {
        let mut top = self.automaton.goto(below, nonterminal);
        for _ in 0..MOST_STEPS {
            match self.tokenless_rule(top).map(|rule| self.rules[rule as usize]) {
                Some(rule) if rule.is_silent_unit() => top = self.automaton.goto(below, rule.lhs),
                _ => break,
            }
        }
        top
    }
}
