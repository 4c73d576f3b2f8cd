//! The innermost loop of a generated parser: [`replay`](crate::machine::moves::replay) without
//! bounds checks, and only for cells that sit at one of their first two probes. It fits the registers that a C
//! function may use freely, and leaves all else to the checked code.

use crate::cache::cells::{Cell, SECOND_PROBE};
use crate::machine::Machine;
use crate::machine::moves::{RISE_SHIFT, SHIFTS, STOPS, UNCOVERS};
use crate::machine::step::{BOGEN_NO_TOKEN, Cursor, Step};
use crate::states::State;

/// Does what [`Machine::run`] does.
///
/// # Safety
/// `row` and `depth` come from this machine's last step, or are `BOGEN_ROW_ON_STACK` and a depth no
/// higher. `token` is less than the number of tokens.
#[inline(always)]
pub unsafe fn run(machine: &mut Machine<'_>, mut row: u32, mut depth: u32, mut token: u32) -> Step {
    let mut shifted = 0;
    loop {
        let (cells, stack, quick_depth) = machine.quick_parts();
        if depth >= quick_depth {
            break;
        }
        let find = |row: u32, column: u32| {
            let cell = |skip: usize| -> &Cell {
                // SAFETY: there are cells, since `quick_depth` is not 0. The cache makes no row in
                // which two probes for a token or a goto reach past them, and what stands for no
                // row is lower.
                unsafe { &*cells.as_ptr().add(column as usize + skip).byte_add(row as usize) }
            };
            cell(0).read_if(row).or_else(|| {
                rarely();
                cell(SECOND_PROBE).read_if(row + 1)
            })
        };
        let Some((mut pair, settled)) = find(row, token) else { break };
        let new_depth = depth.wrapping_add_signed((pair as i64 >> (32 + RISE_SHIFT)) as i32);
        // SAFETY: `quick_depth` is less than the length of the stack.
        *unsafe { stack.get_unchecked_mut(depth as usize) } = State(settled).into();
        if flags(pair) & UNCOVERS != 0 {
            // SAFETY: an LR parser only reduces what is on its stack, so there is an entry below.
            let Some(uncovered) =
                unsafe { stack.get_unchecked(new_depth as usize - 1) }.state.row()
            else {
                break;
            };
            let Some((target_and_mask, _)) = find(uncovered, pair as u32) else {
                break;
            };
            pair = (pair | u64::from(u32::MAX)) & target_and_mask;
        }
        if flags(pair) & SHIFTS != 0 {
            (shifted, token) = (depth + 1, BOGEN_NO_TOKEN);
        }
        (row, depth) = (pair as u32, new_depth);
        if flags(pair) & STOPS != 0 {
            return Step { row, event: flags(pair), depth, shifted };
        }
    }
    checked(machine, row, depth, token, shifted)
}

/// Tells the optimiser which way a branch seldom goes.
#[cold]
fn rarely() {}

#[inline(always)]
fn flags(pair: u64) -> u32 {
    (pair >> 32) as u32
}

/// Has C's calling convention, so that the exported function can jump here and needs no frame.
#[cold]
#[inline(never)]
extern "C" fn checked(
    machine: &mut Machine<'_>,
    row: u32,
    depth: u32,
    token: u32,
    shifted: u32,
) -> Step {
    machine.run(Cursor { row, depth, token, shifted })
}
