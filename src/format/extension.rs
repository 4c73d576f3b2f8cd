//! What format 2 adds to the tables: above all, moves that were made ahead of time.
//!
//! A *move* is all that the parser does on one token and can foresee from the top state: perhaps a
//! shift, then reductions, of which only the last is reported or uncovers an unknown state.

use super::{Array, CacheUsers};

// A move is four numbers, called a *cell*.
/// The token that the cell is for. In a row's default cell, the state's *home*, which is never a token.
pub const MOVE_CHECK: usize = 0;
/// The row of the new top state; or with [`MOVE_UNCOVERS`], a column of the gotos.
pub const MOVE_TARGET: usize = 1;
/// The flags, and above them the code: a `BOGEN_STEP_` code or [`MOVE_CONTESTED`].
pub const MOVE_EVENT: usize = 2;
/// How many entries lie above the one on which the new top goes.
pub const MOVE_POPS: usize = 3;

pub const MOVE_SHIFTS: u32 = 1;
pub const MOVE_UNCOVERS: u32 = 2;
/// The cell stands in place of a default. If the token is in the set at `gotos[pops]`, the move is
/// the cell after `target`; or with [`MOVE_SHIFTS`] cell `code + token`, in a row of shifts that many
/// states share. For other tokens, the cell at `target` takes over.
pub const MOVE_TESTS: u32 = 4;
pub const MOVE_CODE_SHIFT: u32 = 3;

/// A code: nothing happens, and the search must decide.
pub const MOVE_CONTESTED: u32 = 5;

/// The column that holds a row's default cell. It is that of `error`, which is never a lookahead.
pub const DEFAULT_COLUMN: usize = 1;
/// These numbers have other meanings, and are never rows.
pub const RESERVED_ROWS: [u32; 3] = [0, 16, 32];
/// On a machine without a workspace, a trial pushes at most this many entries.
pub const MOST_TRIAL_ENTRIES: usize = 32;

/// The moves of the table engine, for one choice of the reductions to report.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Plan<'a> {
    /// A `BOGEN_REPORT_` value.
    pub report: u32,
    /// The states of lower rows need no token.
    pub first_reading_row: u32,
    /// Each state has a *row*, and the rows overlap: its move on a token is cell `row + token` if
    /// that is for this token, and else its default. The width is 2 or 4. Empty if there is no plan.
    pub cells: Array<'a>,
    /// First, token sets with 16 bits to a number. Then, at a state's home, its number, and at
    /// `home + column` the row that a reduction which uncovers it leads to. The stack holds homes.
    /// The width is that of the cells.
    pub gotos: Array<'a>,
    /// By state: its row.
    pub state_row: Array<'a>,
}

impl Plan<'_> {
    pub(crate) fn home(&self, state: u32) -> u32 {
        self.cells.get(4 * (self.state_row.get(state) + DEFAULT_COLUMN as u32) + MOVE_CHECK as u32)
    }
}

/// Where one token leaves several candidates, they run ahead for as long as it takes.
pub const AHEAD_RUNS: u32 = 1;
/// The grammar has hidden left recursion, so reductions that a bad token causes might never end.
pub const AHEAD_IS_WARY: u32 = 2;

/// What lookahead without bound needs. It is all zero for other parsers.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct RunAhead<'a> {
    /// The `AHEAD_` bits.
    pub flags: u32,
    /// By rule: its `%dprec`, or 0. Empty if no rule has one.
    pub rule_rank: Array<'a>,
    /// The tokens whose shift a rule's precedence takes away on some stacks and not on others.
    pub fickle_tokens: Array<'a>,
}

impl RunAhead<'_> {
    pub(crate) fn is_ranked(&self) -> bool {
        self.rule_rank.len() > 0
    }

    pub(crate) fn is_wary(&self) -> bool {
        self.flags & AHEAD_IS_WARY != 0
    }
}

/// The part of the tables that format 1 lacks.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Extension<'a> {
    /// By rule: 1 if it has an action. Empty unless a machine may have to filter reductions.
    pub rule_acts: Array<'a>,
    /// Null unless the tables have a cache.
    pub cache_users: Option<&'a CacheUsers>,
    pub plans: [Plan<'a>; 2],
    pub run_ahead: RunAhead<'a>,
}
