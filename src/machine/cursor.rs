//! Where a machine is, and what it tells its driver.

use crate::cache::Row;
use crate::cache::cells::FIRST_ROW;
use crate::format::{MOVE_CODE_SHIFT, MOVE_SHIFTS};
use crate::moves::Top;

/// The top of the stack, and the current token or `BOGEN_NO_TOKEN`. The driver keeps these, so that
/// they can stay in registers.
#[derive(Clone, Copy)]
pub struct Cursor {
    pub row: u32,
    pub depth: u32,
    pub token: u32,
}

impl Cursor {
    pub fn new(row: u32, depth: u32, token: u32) -> Self {
        Self { row, depth, token }
    }

    pub fn top(self) -> Top {
        Top { row: self.row as usize, depth: self.depth as usize }
    }

    /// For a machine without a plan: the row, unless the top state is only on the stack.
    pub fn cached_row(self) -> Option<Row> {
        Some(self.row).filter(|&row| row >= FIRST_ROW)
    }

    /// The machine is still here, and says this `BOGEN_STEP_` code.
    pub fn tell(self, code: u32) -> Made {
        Made { event: code << MOVE_CODE_SHIFT, row: self.row, depth: self.depth }
    }
}

/// Where a move or a step has led.
#[derive(Clone, Copy)]
pub struct Made {
    /// As in a move. A shifted token has gone just above the old top.
    pub event: u32,
    pub row: u32,
    pub depth: u32,
}

impl Made {
    pub fn code(self) -> u32 {
        self.event >> MOVE_CODE_SHIFT
    }

    pub fn has_shifted(self) -> bool {
        self.event & MOVE_SHIFTS != 0
    }
}
