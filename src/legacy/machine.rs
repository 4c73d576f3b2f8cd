//! The calls with which a `yyparse` of format 1 or 2 runs a machine. They have an encoding of events
//! of their own, and may make several moves.

use crate::c_api::generated::machine::{MachineRoom, open, with_machine, with_stack};
use crate::cache::cells;
use crate::format::*;
use crate::machine::Machine;
use crate::machine::cursor::{Cursor, Made};
use crate::memory::Block;
use crate::states::Entry;
use crate::status::Error;

// These parsers hold a `bogen_machine` by value. Should a machine outgrow that, `bogen_machine_start`
// must put the rest in their workspace.
const _: () = assert!(size_of::<Machine<'_>>() <= size_of::<MachineRoom>());

/// For formats 1 and 2: a workspace of this many words spares most parses any allocation.
#[allow(dead_code, reason = "only C uses it")]
pub const BOGEN_WORKSPACE_WORDS: usize = 1024;
/// For formats 1 and 2: the bits of an event that hold one of the `BOGEN_STEP_` codes.
pub const BOGEN_STEP_MASK: u32 = 0xFFFFF;
/// For formats 1 and 2, a flag beside the code: the machine has no token, and needs the next one
/// after any action. Never read one otherwise.
pub const BOGEN_STEP_WANTS_TOKEN: u32 = 0x200000;
/// For formats 1 and 2, a flag beside the code: the token was shifted before the event.
pub const BOGEN_STEP_SHIFTED: u32 = 0x400000;

/// For formats 1 and 2: the result of a call to the machine.
#[repr(C)]
pub struct PackedStep {
    /// The lower half is the event: a code and flags. The upper half is the row.
    pub event_and_row: u64,
    /// The lower half is the depth of the top. With `BOGEN_STEP_SHIFTED`, the upper half is that at
    /// which the token's value belongs.
    pub depth_and_shifted: u64,
}

/// `shifted` is the depth of a token that has been shifted, or 0.
#[inline(always)]
fn pack(made: Made, shifted: u32, wants_token: bool) -> PackedStep {
    let flag = |is_set: bool, flag: u32| if is_set { flag } else { 0 };
    let event = made.code() & BOGEN_STEP_MASK
        | flag(shifted != 0, BOGEN_STEP_SHIFTED)
        | flag(wants_token, BOGEN_STEP_WANTS_TOKEN);
    let row = if made.row == 0 { BOGEN_ROW_ON_STACK } else { made.row };
    let word = |lower: u32, upper: u32| u64::from(upper) << 32 | u64::from(lower);
    PackedStep { event_and_row: word(event, row), depth_and_shifted: word(made.depth, shifted) }
}

fn no_machine() -> PackedStep {
    pack(Made::refusal(Error::BadArgument), 0, false)
}

/// For formats 1 and 2: begins a parse on a stack of `capacity` entries. The workspace may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_start(
    machine: *mut MachineRoom,
    tables: *const Tables<'_>,
    report: u32,
    stack: *mut Entry,
    capacity: u32,
    workspace: *mut u64,
    words: usize,
) -> PackedStep {
    // SAFETY: by the contract; the room is large enough, as asserted above.
    unsafe {
        let workspace = Block::lent(workspace, words.try_into().unwrap_or(u32::MAX));
        pack(open(machine, tables, report, stack, capacity, workspace), 0, false)
    }
}

/// For formats 1 and 2: parses until a token, an action or help is needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_run(
    machine: *mut MachineRoom,
    row: usize,
    depth: usize,
    token: usize,
) -> PackedStep {
    let at = Cursor::new(row as u32, depth as u32, token as u32);
    // SAFETY: by the contract.
    unsafe {
        with_machine(machine, no_machine(), |it| {
            let mut run = Run { at, shifted: 0 };
            while let Some(made) = it.make_cached_move(run.at.top(), run.at.token as usize) {
                if let Some(step) = run.follow(made, cells::reads) {
                    return step;
                }
            }
            run_slowly(it, run.at.row, run.at.depth, run.at.token, run.shifted)
        })
    }
}

/// The moves of one call so far.
struct Run {
    at: Cursor,
    /// As for `pack`.
    shifted: u32,
}

impl Run {
    /// The result of the call, if this move is its last.
    #[inline(always)]
    fn follow(&mut self, made: Made, reads: impl Fn(u32) -> bool) -> Option<PackedStep> {
        if made.has_shifted() {
            (self.shifted, self.at.token) = (self.at.depth + 1, BOGEN_NO_TOKEN);
        }
        (self.at.row, self.at.depth) = (made.row, made.depth);
        let wants_token = self.at.token == BOGEN_NO_TOKEN && reads(made.row);
        (wants_token || made.code() != BOGEN_STEP_CONTINUE)
            .then(|| pack(made, self.shifted, wants_token))
    }
}

/// Has C's calling convention, so that the exported function can jump here.
#[inline(never)]
unsafe extern "C" fn run_slowly(
    machine: &mut Machine<'_>,
    row: u32,
    depth: u32,
    token: u32,
    shifted: u32,
) -> PackedStep {
    let mut run = Run { at: Cursor::new(row, depth, token), shifted };
    // SAFETY: the machine or the caller has written these entries.
    unsafe { machine.stack.assume_ready(depth as usize + 1) };
    loop {
        let made = machine.make_move(run.at);
        if (BOGEN_STEP_ERROR..BOGEN_STEP_RULE).contains(&made.code()) {
            // The driver finishes a shift first. The trouble comes up again in the next call.
            let event = if run.shifted != 0 { BOGEN_STEP_CONTINUE } else { made.event };
            return pack(Made { event, ..made }, run.shifted, false);
        }
        if let Some(step) = run.follow(made, |row| machine.needs_token(row)) {
            return step;
        }
    }
}

/// For format 2: the same.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_decide(
    machine: *mut MachineRoom,
    row: usize,
    depth: usize,
    token: usize,
) -> PackedStep {
    // SAFETY: by the contract.
    unsafe { bogen_machine_run(machine, row, depth, token) }
}

/// These callers make a plan's moves themselves only from a row that `bogen_machine_run` has given.
fn pack_step(made: Made, wants_token: bool) -> PackedStep {
    let shifted = if made.has_shifted() { made.depth } else { 0 };
    let has_moved = shifted != 0 || made.code() >= BOGEN_STEP_RULE;
    pack(
        if has_moved { Made { row: BOGEN_ROW_ON_STACK, ..made } } else { made },
        shifted,
        wants_token,
    )
}

/// For formats 1 and 2: makes one shift or one reduction, and reports it. It only wants a token when
/// it is given none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_trace(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    token: u32,
) -> PackedStep {
    // SAFETY: by the contract.
    unsafe {
        with_stack(machine, depth, no_machine(), |machine| {
            let made = machine.step(Cursor::new(row, depth, token));
            pack_step(made, made.event == BOGEN_STEP_CONTINUE)
        })
    }
}

/// For formats 1 and 2: shifts `error`, or gives `BOGEN_STEP_ERROR` if the top state cannot.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_recover(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
) -> PackedStep {
    // SAFETY: by the contract.
    unsafe {
        with_stack(machine, depth, no_machine(), |it| pack_step(it.shift_error(row, depth), false))
    }
}

/// For formats 1 and 2: answers `BOGEN_STEP_PEEK`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_enqueue(machine: *mut MachineRoom, token: u32) {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, (), |machine| machine.enqueue(token)) }
}
