//! Moves: the parser's fast path, for everybody who parses.
//!
//! A *move* is all that the parser does on one token and can foresee from the top of its stack:
//! perhaps a shift, then reductions, of which only the last is reported or uncovers an unknown
//! state. The table engine's moves are [`planned`] by the generator. The graph engine's are
//! [`cached`] as the input needs them. [`make`] makes a move of either kind, and [`trial`] tries a
//! token. `core.c` among the generator's templates does the same in `yyparse`.

pub mod cached;
pub mod planned;
pub mod trial;

use crate::format::{BOGEN_NO_TOKEN, MOVE_CODE_SHIFT, MOVE_SHIFTS, MOVE_UNCOVERS};
use crate::states::{Entry, State};

#[derive(Clone, Copy)]
pub struct Move {
    /// The `MOVE_` flags, and above them a `BOGEN_STEP_` code.
    pub event: u32,
    /// How many entries lie above the one on which the new top goes.
    pub pops: usize,
    /// The row of the new top state; or with `MOVE_UNCOVERS`, a column of the gotos.
    pub target: usize,
    /// In a cached move that pops nothing, the state that stays under the new top.
    pub kept: State,
}

impl Move {
    #[inline(always)]
    pub fn code(self) -> u32 {
        self.event >> MOVE_CODE_SHIFT
    }

    #[inline(always)]
    pub fn shifts(self) -> bool {
        self.event & MOVE_SHIFTS != 0
    }

    #[inline(always)]
    pub fn uncovers(self) -> bool {
        self.event & MOVE_UNCOVERS != 0
    }
}

/// A source of moves. Each state that can be on top of the stack has a *row* of them.
pub trait Moves: Copy {
    /// Whether every lookup has an answer.
    const IS_COMPLETE: bool;

    fn find(self, row: usize, token: usize) -> Option<Move>;

    /// The move of a row that needs no token.
    #[inline(always)]
    fn find_without_token(self, row: usize) -> Option<Move> {
        self.find(row, BOGEN_NO_TOKEN as usize)
    }

    fn needs_token(self, row: usize) -> bool;

    /// The entry that stands for `row` once `next` has pushed another on it.
    fn covered(self, row: usize, next: Move) -> State;

    /// The row on top of `below` after a reduction has uncovered that.
    fn goto(self, below: State, column: usize) -> Option<usize>;
}

/// The top of a stack. Most moves replace it, so its entry is only written when one covers it.
#[derive(Clone, Copy)]
pub struct Top {
    pub row: usize,
    pub depth: usize,
}

/// A move needs this many entries above the top.
pub const SPARE_ENTRIES: usize = 2;

/// Whether a move may start at this depth. On a stack that is nearly full the parser takes single
/// steps, so that it overflows exactly where it would without moves.
#[inline(always)]
pub fn has_room(stack: &[Entry], depth: usize) -> bool {
    depth < stack.len().saturating_sub(SPARE_ENTRIES)
}

/// Makes the move `next`. If its goto is not cached, nothing has happened.
#[inline(always)]
pub fn make<M: Moves>(moves: M, stack: &mut [Entry], top: Top, next: Move) -> Option<Top> {
    // A plan's shift is never taken back.
    make_covering(moves, stack, top, next, M::IS_COMPLETE && next.shifts())
}

/// Likewise. If it `covers` the top entry, it writes that even where it pops it, which saves a branch.
///
/// The test for a goto stays a branch: as a conditional move it would lengthen the path from one
/// row to the next, which costs more than its mispredictions.
#[inline(always)]
pub fn make_covering<M: Moves>(
    moves: M,
    stack: &mut [Entry],
    top: Top,
    next: Move,
    covers: bool,
) -> Option<Top> {
    if covers || next.pops == 0 {
        stack[top.depth] = moves.covered(top.row, next).into();
    }
    let below = top.depth.wrapping_sub(next.pops);
    let row = match next.uncovers() {
        true => moves.goto(stack.get(below)?.state, next.target)?,
        false => next.target,
    };
    Some(Top { row, depth: below.wrapping_add(1) })
}
