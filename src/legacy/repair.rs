//! The calls of a format 2 `yyparse` that repairs its input. They trust their caller as the
//! `bogen_machine_` functions do.

use core::slice;

use super::direct::{self, DirectRoom};
use crate::c_api::generated::machine::{MachineRoom, with_stack};
use crate::c_api::generated::questions::answer;
use crate::format::Tables;
use crate::machine::questions::Ground;
use crate::memory::{Block, Buffer, Purpose, Shortage};
use crate::repair::{self, BOGEN_REPAIR_HISTORY, Input, Ledger, Memory};

/// A search for a repair. It heads a block of `bogen_repair_size` bytes, whose rest is scratch.
#[repr(C)]
pub struct RepairRoom {
    bogen_ledger: Ledger,
    /// A ring of `BOGEN_REPAIR_HISTORY` symbols, which holds the last of the shifted tokens.
    bogen_history: *const u16,
    bogen_shifted: u64,
    /// A bit for each token that may be inserted.
    bogen_insertable: *const u8,
    /// The symbols of the tokens that have been read but not shifted, and the bad one's index.
    bogen_unread: *const u32,
    bogen_unread_count: u32,
    bogen_bad: u32,
}

/// For format 2: the bytes that a `bogen_repair` for these tables takes.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_repair_size(tables: Option<&Tables<'_>>) -> usize {
    size_of::<RepairRoom>() + tables.map_or(0, repair::words_needed) * size_of::<u64>()
}

/// For format 2: prepares a block for the repairs of one parse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_repair_start(repair: *mut RepairRoom) {
    if !repair.is_null() {
        // SAFETY: by the contract. Zero is a value of each field.
        unsafe { repair.write_bytes(0, 1) };
    }
}

unsafe fn search(room: *mut RepairRoom, ground: Ground<'_, '_>) -> Result<bool, Shortage> {
    let tables = ground.states.tables;
    // SAFETY: the caller has filled in the room as its fields say, and the scratch lies behind it.
    unsafe {
        let Some(head) = room.as_mut() else { return Ok(false) };
        let remembered = head.bogen_shifted.min(BOGEN_REPAIR_HISTORY as u64) as usize;
        let token_bytes = tables.token_count.div_ceil(8) as usize;
        let input = Input {
            history: slice::from_raw_parts(head.bogen_history, remembered),
            shifted: head.bogen_shifted,
            unread: slice::from_raw_parts(head.bogen_unread, head.bogen_unread_count as usize),
            bad: head.bogen_bad as usize,
            insertable: slice::from_raw_parts(head.bogen_insertable, token_bytes),
        };
        let scratch = Block::lent(room.add(1).cast(), repair::words_needed(tables) as u32);
        repair::find(ground, input, &mut head.bogen_ledger, Memory::Lent(scratch))
    }
}

/// For format 2: searches for a repair, and notes it in the ledger.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_direct_repair(
    machine: *mut DirectRoom,
    depth: u32,
    repair: *mut RepairRoom,
) {
    // SAFETY: by the contract.
    unsafe {
        direct::with_machine(machine, (), |machine| {
            let states = &mut machine.states();
            let state_at = &|depth| machine.state(depth);
            // Without contests and layers, no memory can be short.
            let candidates = &mut Buffer::new(Purpose::Candidates);
            search(repair, Ground { states, candidates, depth, state_at }).ok();
        });
    }
}

/// For format 2: likewise. The `BOGEN_ANSWER_` says whether the search is done.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_machine_repair(
    machine: *mut MachineRoom,
    row: u32,
    depth: u32,
    repair: *mut RepairRoom,
) -> u32 {
    // SAFETY: by the contract.
    answer(unsafe {
        with_stack(machine, depth, Ok(false), |machine| {
            machine.lend_stack(row, depth, &mut |ground| search(repair, ground))
        })
    })
}
