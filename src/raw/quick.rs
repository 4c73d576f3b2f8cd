//! The innermost loop of a generated parser: [`replay`](crate::machine::moves::replay) without
//! bounds checks, and only for cells that sit at one of their first two probes. It leaves all else to
//! the checked code.

use crate::cache::cells::{Cell, SECOND_PROBE};
use crate::machine::Machine;
use crate::machine::moves::{RISE_SHIFT, STOPS, UNCOVERS};
use crate::machine::step::{BOGEN_NO_TOKEN, BOGEN_STEP_SHIFTED, Cursor, PackedStep};
use crate::states::State;

/// Does what [`Machine::run`] does.
///
/// # Safety
/// `row` and `depth` come from this machine's last step, or are `BOGEN_ROW_ON_STACK` and a depth no
/// higher. `token` is less than the number of tokens.
#[inline(always)]
pub unsafe fn run(
    machine: &mut Machine<'_>,
    mut row: usize,
    mut depth: usize,
    token: usize,
) -> PackedStep {
    let shifted = loop {
        // SAFETY: by the contract, and later because a move gave the row and the depth.
        let Some(made) = (unsafe { make_move(machine, row, depth, token) }) else {
            return checked(machine, row, depth, token, 0);
        };
        let above = depth + 1;
        if made.has(STOPS) {
            return made.step(above);
        }
        (row, depth) = (made.row(), made.depth);
        if made.has(BOGEN_STEP_SHIFTED) {
            break above;
        }
    };
    // A loop of its own, so that no loop keeps both a token and `shifted` in registers.
    let token = BOGEN_NO_TOKEN as usize;
    loop {
        // SAFETY: a move gave the row and the depth.
        let Some(mut made) = (unsafe { make_move(machine, row, depth, token) }) else {
            return checked(machine, row, depth, token, shifted);
        };
        if made.has(STOPS) {
            made.flags_and_row |= u64::from(BOGEN_STEP_SHIFTED);
            return made.step(shifted);
        }
        (row, depth) = (made.row(), made.depth);
    }
}

/// Where a move has led.
#[derive(Clone, Copy)]
struct Made {
    flags_and_row: u64,
    depth: usize,
}

impl Made {
    fn has(self, any_of: u32) -> bool {
        self.flags_and_row as u32 & any_of != 0
    }

    fn row(self) -> usize {
        (self.flags_and_row >> 32) as usize
    }

    fn step(self, shifted: usize) -> PackedStep {
        PackedStep {
            event_and_row: self.flags_and_row,
            depth_and_shifted: (shifted as u64) << 32 | self.depth as u64,
        }
    }
}

/// Makes one cached move. If it fails, the parse is where it was.
///
/// # Safety
/// As for [`run`].
#[inline(always)]
unsafe fn make_move(
    machine: &mut Machine<'_>,
    row: usize,
    depth: usize,
    token: usize,
) -> Option<Made> {
    let (cells, stack, quick_depth) = machine.quick_parts();
    if depth >= quick_depth {
        return None;
    }
    let find = |row: usize, column: usize| {
        let probe = |skip: usize| -> &Cell {
            // SAFETY: there are cells, since `quick_depth` is not 0. The cache makes no row in
            // which two probes for a token or a goto reach past them, and what stands for no row
            // is lower.
            unsafe { &*cells.as_ptr().add(column + skip).byte_add(row) }
        };
        if probe(0).key() != row as u32 {
            rarely();
            let second = probe(SECOND_PROBE);
            return (second.key().wrapping_sub(1) == row as u32).then_some(second);
        }
        Some(probe(0))
    };
    let cell = find(row, token)?;
    // SAFETY: `quick_depth` is less than the length of the stack.
    *unsafe { stack.get_unchecked_mut(depth) } = State(cell.last()).into();
    let flags_and_row = cell.pair();
    let depth = depth.wrapping_add_signed(flags_and_row as i32 as isize >> RISE_SHIFT);
    let mut made = Made { flags_and_row, depth };
    if made.has(UNCOVERS) {
        // SAFETY: an LR parser only reduces what is on its stack, so there is an entry below.
        let uncovered = unsafe { stack.get_unchecked(depth - 1) }.state.row()?;
        // The goto's column stands in place of the row.
        let goto = find(uncovered as usize, made.row())?;
        made.flags_and_row = flags_and_row.wrapping_add(goto.pair());
    }
    Some(made)
}

/// Tells the optimiser which way a branch seldom goes.
#[cold]
fn rarely() {}

/// Has C's calling convention, so that the exported function can jump here.
#[cold]
#[inline(never)]
extern "C" fn checked(
    machine: &mut Machine<'_>,
    row: usize,
    depth: usize,
    token: usize,
    shifted: usize,
) -> PackedStep {
    let [row, depth, token, shifted] = [row, depth, token, shifted].map(|number| number as u32);
    machine.run(Cursor { row, depth, token, shifted }).into()
}
