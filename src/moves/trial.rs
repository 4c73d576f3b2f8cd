//! Trying a token: the exploratory parse of lookahead correction (Denny and Malloy), made on the
//! real stack in such a way that it can be taken back.
//!
//! A reduction only writes to the stack if its rule is empty, so there is seldom anything to take
//! back. When the token fits, the trial is the parse, and the exact error costs good input nothing.

use super::{Move, Moves, Top, has_room, make};
use crate::format::{BOGEN_STEP_ACCEPT, BOGEN_STEP_ERROR, BOGEN_STEP_RULE, MOVE_CODE_SHIFT};
use crate::states::{Entry, State};

/// A token that causes more reductions by empty rules than this is tried by single steps.
const MOST_OVERWRITTEN: usize = 24;

/// Is told of the moves that are made.
pub trait Listener {
    /// Whether another move may be made.
    fn has_room(&self) -> bool {
        true
    }

    fn shifted(&mut self, _token: usize) {}

    /// `code` is `BOGEN_STEP_RULE` plus a rule, or 0 if the move has no reduction to report.
    fn reduced(&mut self, _code: u32) {}
}

impl Listener for () {}

/// The entries that a trial has overwritten, with their depths.
#[derive(Default)]
pub struct Undo {
    count: usize,
    entries: [(u32, State); MOST_OVERWRITTEN],
}

impl Undo {
    #[inline(always)]
    fn save(&mut self, stack: &[Entry], depth: usize) -> Option<()> {
        *self.entries.get_mut(self.count)? = (depth as u32, stack[depth].state);
        self.count += 1;
        Some(())
    }

    /// Puts the stack back as it was before the last trial.
    #[inline(never)]
    pub fn restore(&self, stack: &mut [Entry]) {
        for &(depth, state) in self.entries[..self.count].iter().rev() {
            stack[depth as usize] = state.into();
        }
    }
}

/// Why [`try_token`] has stopped.
pub enum Tried {
    /// The token fits, and this move shifts it.
    Fits(Move),
    Refused,
    /// Only single steps can tell: a move is missing or contested, or there is no room.
    Unknown,
}

/// Makes the reductions that `token` causes. To take them back, forget `top` and use `undo`.
#[inline(always)]
pub fn try_token<M: Moves>(
    moves: M,
    stack: &mut [Entry],
    top: &mut Top,
    token: usize,
    undo: &mut Undo,
    listener: &mut impl Listener,
) -> Tried {
    undo.count = 0;
    while has_room(stack, top.depth) && listener.has_room() {
        let Some(next) = moves.find(top.row, token) else { break };
        if next.shifts() {
            return Tried::Fits(next);
        }
        if interrupts(next) {
            return if next.code() == BOGEN_STEP_ERROR { Tried::Refused } else { Tried::Unknown };
        }
        if next.pops == 0 && undo.save(stack, top.depth).is_none() {
            break;
        }
        let Some(moved) = make(moves, stack, *top, next) else { break };
        *top = moved;
        listener.reduced(next.code());
    }
    Tried::Unknown
}

/// Whether the move is more than a shift or a reduction.
#[inline(always)]
fn interrupts(next: Move) -> bool {
    let [accept, rule] = [BOGEN_STEP_ACCEPT, BOGEN_STEP_RULE].map(|code| code << MOVE_CODE_SHIFT);
    (accept..rule).contains(&next.event)
}

/// What has become of a token that was given to [`take_token`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Taken {
    /// It has been shifted, and the parser needs the next.
    Whole,
    /// It has been shifted, and single steps must go on from there.
    Shifted,
    /// It was the end of a sentence.
    Accepted,
    /// Nothing has happened, though the listener has heard of the trial.
    Not,
}

/// Tries `token`, shifts it, and makes the moves after that which need no token.
#[inline(always)]
pub fn take_token<M: Moves>(
    moves: M,
    stack: &mut [Entry],
    top: &mut Top,
    token: usize,
    undo: &mut Undo,
    listener: &mut impl Listener,
) -> Taken {
    let mut tried = *top;
    let shifted = match try_token(moves, stack, &mut tried, token, undo, listener) {
        Tried::Fits(shift) => make(moves, stack, tried, shift).map(|top| (top, shift.code())),
        Tried::Refused | Tried::Unknown => None,
    };
    let Some((mut at, code)) = shifted else {
        undo.restore(stack);
        return Taken::Not;
    };
    let taken = 'moves: {
        if code == BOGEN_STEP_ACCEPT {
            break 'moves Taken::Accepted;
        }
        listener.shifted(token);
        listener.reduced(code);
        while !moves.needs_token(at.row) {
            if has_room(stack, at.depth)
                && listener.has_room()
                && let Some(next) = moves.find_without_token(at.row)
                && !interrupts(next)
                && let Some(moved) = make(moves, stack, at, next)
            {
                at = moved;
                listener.reduced(next.code());
            } else {
                break 'moves Taken::Shifted;
            }
        }
        Taken::Whole
    };
    *top = at;
    taken
}
