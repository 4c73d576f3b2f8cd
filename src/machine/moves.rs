//! The fast path of both engines: replaying cached moves.
//!
//! A *move* is all that the parser does on one token that can be foreseen from the top two states:
//! unreported unit reductions, at most one push, the reductions after it that need no token, and
//! last perhaps one reduction that uncovers a state further down, whose goto is then looked up.

use super::step::{BOGEN_NO_TOKEN, BOGEN_STEP_MASK, BOGEN_STEP_WANTS_TOKEN, Cursor, Step};
use crate::cache::cells::{Cell, find};
use crate::cache::{Row, Words};
use crate::states::{Entry, State};

// A move's flags begin with its event and end with the change in depth.
const EVENT: u32 = BOGEN_STEP_MASK | BOGEN_STEP_WANTS_TOKEN;
pub const SHIFTS: u32 = 1 << 21;
pub const UNCOVERS: u32 = 1 << 22;
/// No token is at hand after the move. A goto's mask removes this unless its state wants one.
const STARVES: u32 = 1 << 23;
pub const RISE_SHIFT: u32 = 24;
/// Either of these ends the call.
pub const STOPS: u32 = BOGEN_STEP_MASK | STARVES;

pub enum Landing {
    Row {
        row: Row,
        reads: bool,
    },
    /// The column of a nonterminal in the row of the state that the move uncovers.
    Goto(u32),
}

#[derive(Clone, Copy)]
pub struct Move(pub Words);

impl Move {
    /// `settled` is what the old top has become, if the move leaves anything on top of it.
    pub fn new(
        landing: Landing,
        settled: State,
        rise: i8,
        event: u32,
        shifts: bool,
        tokenless: bool,
    ) -> Self {
        let flag = |is_set: bool, flag: u32| if is_set { flag } else { 0 };
        let flags = event
            | BOGEN_STEP_WANTS_TOKEN
            | flag(shifts, SHIFTS)
            | flag(tokenless, STARVES)
            | (i32::from(rise) << RISE_SHIFT) as u32;
        Self(match landing {
            Landing::Row { row, reads } => [row, flags & mask(reads), settled.0],
            Landing::Goto(column) => [column, flags | UNCOVERS, settled.0],
        })
    }

    #[inline(always)]
    fn depth_after(self, depth: u32) -> u32 {
        depth.wrapping_add_signed(self.0[1] as i32 >> RISE_SHIFT)
    }

    /// The position of the entry that the move uncovers, and the column to look up in its row.
    #[inline(always)]
    pub fn uncovers(self, depth: u32) -> Option<(usize, u32)> {
        (self.0[1] & UNCOVERS != 0)
            .then(|| (self.depth_after(depth).wrapping_sub(1) as usize, self.0[0]))
    }
}

fn mask(reads: bool) -> u32 {
    if reads { u32::MAX } else { !(BOGEN_STEP_WANTS_TOKEN | STARVES) }
}

/// The cell for a goto that leads to the top row `row`.
pub fn goto_cell(row: Row, reads: bool) -> Words {
    [row, mask(reads), 0]
}

/// Replays moves until the driver is needed. If one is missing, `at` says where.
///
/// `stack` ends two entries before the real one, so that no move gets as far as a full stack.
#[inline]
pub fn replay(cells: &[Cell], stack: &mut [Entry], at: &mut Cursor) -> Option<Step> {
    loop {
        if at.depth as usize >= stack.len() {
            return None;
        }
        let next @ Move([mut row, mut flags, settled]) = Move(find(cells, at.row, at.token)?);
        if let Some((position, column)) = next.uncovers(at.depth) {
            let [target, mask, _] = find(cells, stack.get(position)?.state.0, column)?;
            (row, flags) = (target, flags & mask);
        }
        stack[at.depth as usize] = State(settled).into();
        if flags & SHIFTS != 0 {
            (at.shifted, at.token) = (at.depth + 1, BOGEN_NO_TOKEN);
        }
        (at.row, at.depth) = (row, next.depth_after(at.depth));
        if flags & STOPS != 0 {
            return Some(at.tell(flags & EVENT));
        }
    }
}

/// Whether cached moves show that the token will be shifted. The stack is left as it is.
pub fn foresee_shift(cells: &[Cell], stack: &[Entry], at: Cursor) -> Option<()> {
    /// Enough for nearly all tokens, and a bound for grammars whose reductions go round in circles.
    const MOST_MOVES: usize = 256;
    let Cursor { mut row, mut depth, token, .. } = at;
    let (mut pushed, mut lowest) = ([0; 8], depth as usize);
    for _ in 0..MOST_MOVES {
        let next @ Move([target, flags, settled]) = Move(find(cells, row, token)?);
        if flags & SHIFTS != 0 {
            return Some(());
        }
        lowest = lowest.min(depth as usize);
        *pushed.get_mut(depth as usize - lowest)? = settled;
        row = match next.uncovers(depth) {
            Some((position, column)) => {
                let state = position
                    .checked_sub(lowest)
                    .map_or_else(|| stack[position].state.0, |i| pushed[i]);
                find(cells, state, column)?[0]
            }
            None => target,
        };
        depth = next.depth_after(depth);
    }
    None
}
