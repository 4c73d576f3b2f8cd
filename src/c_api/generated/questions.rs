//! Questions to a machine about its stack.

use libc::FILE;

use super::machine::{MachineRoom, with_machine, with_stack};
use crate::c_api::{status_of, write_to};
use crate::decision::guidance::Inquiry;
use crate::draw;
use crate::machine::cursor::Cursor;
use crate::machine::{Machine, NeedMemory, Path};
use crate::moves::{Move, Moves};
use crate::status::{Error, Status};

pub const BOGEN_ANSWER_NO: u32 = 0;
pub const BOGEN_ANSWER_YES: u32 = 1;
/// Serve `bogen_machine_request`, then ask again.
pub const BOGEN_ANSWER_NEED_MEMORY: u32 = 2;

pub fn answer(outcome: Result<bool, NeedMemory>) -> u32 {
    outcome.map_or(
        BOGEN_ANSWER_NEED_MEMORY,
        |yes| if yes { BOGEN_ANSWER_YES } else { BOGEN_ANSWER_NO },
    )
}

/// The symbol of the entry at `depth`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_symbol(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
) -> u32 {
    // SAFETY: by the contract.
    unsafe {
        with_stack(machine, depth, 0, |machine| {
            machine.inspect(row, depth, |states, top, _| states.symbol(top)).unwrap_or(0)
        })
    }
}

/// The number of the state at `depth`, for traces.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_state(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
) -> u32 {
    // SAFETY: by the contract.
    unsafe {
        with_stack(machine, depth, 0, |machine| {
            machine.inspect(row, depth, |states, top, _| states.number(top)).unwrap_or(0)
        })
    }
}

/// Whether `token` would be shifted in the end, as a `BOGEN_ANSWER_`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_admits(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    token: u32,
) -> u32 {
    // Most tokens are shifted at once, and need no trial.
    let is_shifted = |machine: &mut Machine<'_>| match machine.path {
        Path::Cached(moves) => moves.find(row as usize, token as usize).is_some_and(Move::shifts),
        _ => false,
    };
    // SAFETY: by the contract.
    unsafe {
        if with_machine(machine, false, is_shifted) {
            return BOGEN_ANSWER_YES;
        }
        try_token(machine, row, depth, token)
    }
}

/// Has C's calling convention, so that the exported function can jump here and save no register.
#[inline(never)]
unsafe extern "C" fn try_token(machine: *mut MachineRoom, row: u32, depth: u32, token: u32) -> u32 {
    let at = Cursor::new(row, depth, token);
    // SAFETY: by the contract.
    answer(unsafe { with_stack(machine, depth, Ok(false), |machine| machine.admits(at)) })
}

/// Whether a message without lookahead correction lists `token` as expected.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_expects(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    token: u32,
) -> u32 {
    // SAFETY: by the contract.
    answer(unsafe {
        with_stack(machine, depth, Ok(false), |machine| {
            machine.expects(Cursor::new(row, depth, token))
        })
    })
}

/// Writes Blum's graph as DOT. It needs the graph engine.
#[cfg(not(bogen_no_stdio))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_write_graph(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    file: *mut FILE,
) -> Status {
    let write = |machine: &mut Machine<'_>, sink: &mut draw::Sink<'_>| {
        let tables = machine.tables;
        let name = |symbol| tables.name(symbol);
        let drawn = machine
            .inspect(row, depth, |states, _, stack| draw::graph::write(states, stack, &name, sink));
        drawn.unwrap_or(Err(Error::NoMemory))
    };
    // SAFETY: by the contract.
    status_of(|| unsafe {
        with_stack(machine, depth, Err(Error::BadArgument), |machine| {
            write_to(file, |sink| write(machine, sink))
        })
    })
}

/// After an error, how far behind the current token the bad one is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_bad_token(machine: *mut MachineRoom) -> u32 {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, 0, |machine| machine.distance_of_bad_token() as u32) }
}

/// Whether `token` would fit as the answer to `BOGEN_STEP_PEEK`, or in place of
/// a further token that is bad, as a `BOGEN_ANSWER_`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_admits_further(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    current: u32,
    token: u32,
) -> u32 {
    let at = Cursor::new(row, depth, current);
    // SAFETY: by the contract.
    answer(unsafe { with_stack(machine, depth, Ok(false), |it| it.admits_further(at, token)) })
}

/// What the grammar's own words say of an error, as a `BOGEN_ANSWER_`. `token` is the first unread
/// one, and the bad one is `distance` further on. No entry above `solid` holds a token, and `reach`
/// entries may be looked at. `marks` gets a byte for each symbol. `found` gets the number of the
/// `%message`, and the depth of the token that began the unfinished construct; 0 stands for none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_survey(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    token: u32,
    distance: u32,
    solid: u32,
    reach: u32,
    marks: *mut u8,
    found: *mut u32,
) -> u32 {
    let (at, asked) = (Cursor::new(row, depth, token), Inquiry { solid, reach, distance });
    // SAFETY: by the contract; `marks` is initialised here, and `found` has room for two numbers.
    answer(unsafe {
        with_stack(machine, depth, Ok(false), |machine| {
            let count = machine.tables.symbol_count as usize;
            marks.write_bytes(0, count);
            let finding =
                machine.survey(at, asked, core::slice::from_raw_parts_mut(marks, count))?;
            found.cast::<[u32; 2]>().write([finding.hint, finding.opener]);
            Ok(true)
        })
    })
}

/// For parsers of format 2: whether `nonterminal` may begin here with `token`, as a `BOGEN_ANSWER_`. The
/// top `blanks` entries stand for no input. For the table engine, `states` has a bit for each state,
/// set if the nonterminal may begin there.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_awaits(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    blanks: u32,
    token: u32,
    nonterminal: u32,
    states: *const u8,
) -> u32 {
    let at = Cursor::new(row, depth, token);
    // SAFETY: by the contract.
    answer(unsafe {
        let has_state = &|state| *states.add(state as usize / 8) >> (state % 8) & 1 != 0;
        with_stack(machine, depth, Ok(false), |it| {
            it.awaits(at, blanks as usize, nonterminal, has_state)
        })
    })
}
