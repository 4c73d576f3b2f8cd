//! Running a machine.

use core::ffi::c_void;
use core::ptr::{self, NonNull};

use crate::c_api::checked_tables;
use crate::format::*;
use crate::machine::cursor::{Cursor, Made};
use crate::machine::{Machine, Path};
use crate::memory::{Block, Source, Supplied};
use crate::moves::Top;
use crate::states::Entry;
use crate::status::Error;

/// A machine. Only parsers of formats 1 and 2 rely on this size; later ones ask `bogen_machine_size`.
#[repr(C)]
pub struct MachineRoom {
    opaque: [u64; 192],
}

const _: () = assert!(align_of::<Machine<'_>>() <= align_of::<MachineRoom>());

/// The result of a call to a machine: three numbers in two registers. As three fields, gcc would move
/// them through memory, which stalls every step of a large parser.
#[repr(C)]
pub struct Outcome {
    /// The lower half is the row, which stands for the top of the stack and goes into the next call.
    /// Its state needs a token if it is at least a plan's first reading row; or without a plan, if it
    /// has the bit `BOGEN_ROW_READS`. The upper half is the event: a `BOGEN_STEP_` code times 8, plus
    /// flags. It is odd if the token was shifted, whose value then belongs just above the old top.
    pub row_and_event: u64,
    /// The index of the top of the stack, whose entry 0 has no symbol.
    pub depth: u64,
}

impl From<Made> for Outcome {
    #[inline(always)]
    fn from(Made { event, row, depth }: Made) -> Self {
        Self { row_and_event: u64::from(event) << 32 | u64::from(row), depth: depth.into() }
    }
}

impl Made {
    pub const fn refusal(error: Error) -> Self {
        Self { event: BOGEN_STEP_REFUSED << MOVE_CODE_SHIFT, row: error as u32, depth: 0 }
    }
}

const NO_MACHINE: Made = Made::refusal(Error::BadArgument);

/// Calls `call` on the machine in `room`, or gives `otherwise` if that is null.
#[inline(always)]
pub unsafe fn with_machine<R>(
    room: *mut MachineRoom,
    otherwise: R,
    call: impl FnOnce(&mut Machine<'_>) -> R,
) -> R {
    // SAFETY: `open` has put a machine there, and only this call is using it.
    unsafe { room.cast::<Machine<'_>>().as_mut() }.map_or(otherwise, call)
}

/// Likewise, for a call that looks at the stack up to `depth`.
#[inline(always)]
pub unsafe fn with_stack<R>(
    room: *mut MachineRoom,
    depth: u32,
    otherwise: R,
    call: impl FnOnce(&mut Machine<'_>) -> R,
) -> R {
    // SAFETY: the machine or the caller has written these entries, and they move with the stack.
    unsafe {
        with_machine(room, otherwise, |machine| {
            machine.stack.assume_ready(depth as usize + 1);
            call(machine)
        })
    }
}

/// `room` is null, or large enough for a machine.
#[inline(always)]
pub unsafe fn open(
    room: *mut MachineRoom,
    tables: *const Tables<'_>,
    report: u32,
    stack: *mut Entry,
    capacity: u32,
    workspace: Block<u64>,
) -> Made {
    let knows_report = report & !BOGEN_MAY_PAUSE <= BOGEN_REPORT_ALL;
    if room.is_null() || stack.is_null() || capacity == 0 || !knows_report {
        return NO_MACHINE;
    }
    // SAFETY: by the contract. The machine is never dropped: all its memory is lent or supplied,
    // and `bogen_machine_release` gives up the rest.
    unsafe {
        let tables = match checked_tables(tables) {
            Ok(tables) => tables,
            Err(error) => return Made::refusal(error),
        };
        let machine = room.cast::<Machine<'_>>();
        machine.write(Machine::new(tables, report, Block::lent(stack, capacity), workspace));
        (*machine).start()
    }
}

/// The bytes that a machine takes. Another release of the library may need more.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_machine_size() -> usize {
    size_of::<Machine<'_>>().next_multiple_of(size_of::<u64>())
}

/// Begins a parse on a stack of `capacity` entries. The room has `bytes` bytes, aligned as a
/// `uint64_t` is: a machine, and then memory to use up before it asks for any. Both are the
/// machine's until the parse is over.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_open(
    room: *mut MachineRoom,
    bytes: usize,
    tables: *const Tables<'_>,
    report: u32,
    stack: *mut Entry,
    capacity: u32,
) -> Outcome {
    let Some(spare) = bytes.checked_sub(bogen_machine_size()).filter(|_| !room.is_null()) else {
        return NO_MACHINE.into();
    };
    // SAFETY: by the contract, and the workspace lies within the room.
    unsafe {
        let words = (spare / size_of::<u64>()).try_into().unwrap_or(u32::MAX);
        let workspace = Block::lent(room.byte_add(bogen_machine_size()).cast(), words);
        open(room, tables, report, stack, capacity, workspace).into()
    }
}

/// Makes one move, or one step where there is none. The machine is not null. The numbers have 32
/// bits; they come at the width of an address, as which they are used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_move(
    machine: *mut MachineRoom,
    row: usize,
    depth: usize,
    token: usize,
) -> Outcome {
    // SAFETY: by the contract.
    unsafe {
        let top = Top { row, depth: depth as u32 as usize };
        match (*machine.cast::<Machine<'_>>()).make_cached_move(top, token) {
            Some(made) => made.into(),
            None => move_slowly(machine, row, top.depth, token),
        }
    }
}

/// Has C's calling convention, so that the exported function can jump here and save no register.
#[inline(never)]
unsafe extern "C" fn move_slowly(
    machine: *mut MachineRoom,
    row: usize,
    depth: usize,
    token: usize,
) -> Outcome {
    let at = Cursor::new(row as u32, depth as u32, token as u32);
    let make = |machine: &mut Machine<'_>| match machine.path {
        Path::Cached(_) => machine.make_unknown_move(at),
        _ => machine.make_move(at),
    };
    // SAFETY: by the contract.
    unsafe { with_stack(machine, at.depth, NO_MACHINE, make) }.into()
}

/// Makes one shift or one reduction, and reports it whatever `report` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_step(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    token: u32,
) -> Outcome {
    let at = Cursor::new(row, depth, token);
    // SAFETY: by the contract.
    unsafe { with_stack(machine, depth, NO_MACHINE, |machine| machine.step(at)) }.into()
}

/// Shifts `error`, or gives `BOGEN_STEP_ERROR` if the top state cannot.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_shift_error(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
) -> Outcome {
    // SAFETY: by the contract.
    unsafe { with_stack(machine, depth, NO_MACHINE, |it| it.shift_error(row, depth)) }.into()
}

/// The entries in use have been copied to this stack.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_move_stack(
    machine: *mut MachineRoom,
    stack: *mut Entry,
    capacity: u32,
) {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, (), |machine| machine.stack = Block::lent(stack, capacity)) }
}

/// How many bytes the machine needs before it can go on.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_request(machine: *const MachineRoom) -> usize {
    // SAFETY: `open` has put a machine there.
    unsafe { machine.cast::<Machine<'_>>().as_ref() }.map_or(0, Machine::request)
}

/// Hands over a block of the requested size. The result is a block to free, or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_supply(
    machine: *mut MachineRoom,
    block: *mut c_void,
) -> *mut c_void {
    let Some(start) = NonNull::new(block) else { return block };
    // SAFETY: by the contract, the block has the requested size and is ours until given back.
    unsafe {
        with_machine(machine, block, |machine| {
            let supplied = Source::Supplied(Supplied::new(start, machine.request()));
            machine
                .supply(supplied)
                .map_or(block, |old| old.map_or(ptr::null_mut(), NonNull::as_ptr))
        })
    }
}

/// After the parse, gives one supplied block to free, and null when none is left.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_release(machine: *mut MachineRoom) -> *mut c_void {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, None, |machine| machine.release()) }
        .map_or(ptr::null_mut(), NonNull::as_ptr)
}

/// Answers `BOGEN_STEP_PEEK`, for a machine that is not null. The result is 1 if it is sure to ask
/// for the next token too, and need not be run before that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_look(machine: *mut MachineRoom, token: u32) -> u32 {
    // SAFETY: by the contract.
    unsafe { &mut *machine.cast::<Machine<'_>>() }.look(token).into()
}

/// The first queued token has become the current one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_dequeue(machine: *mut MachineRoom) {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, (), |machine| machine.dequeue()) }
}

/// An action has changed the current token or the stack, so what the machine
/// has decided on further tokens is void.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_reconsider(machine: *mut MachineRoom) {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, (), |machine| machine.reconsider()) }
}

/// Forgets the queued tokens. From now on, a further token that is bad gives
/// one `BOGEN_STEP_ERROR` before it has decided anything.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_watch(machine: *mut MachineRoom) {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, (), |machine| machine.watch_further_tokens()) }
}
