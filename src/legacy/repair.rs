//! The calls of a format 2 `yyparse` that repairs its input. They trust their caller as the
//! `bogen_machine_` functions do.

use core::slice;

use super::direct::{self, DirectRoom};
use crate::c_api::generated::machine::{MachineRoom, with_stack};
use crate::c_api::generated::questions::answer;
use crate::c_api::generated::repair::MenderRoom;
use crate::format::{ERROR, Tables};
use crate::machine::questions::Ground;
use crate::memory::{Buffer, Purpose, Shortage};
use crate::repair::{BOGEN_MOST_EDITS, Edit, Equipment, Mistake, Recovery, Workspace};

/// The mender keeps the account now. These fields stay for the sake of the layout.
#[repr(C)]
pub struct Account {
    /// 1 once there is a mender in the scratch, which `bogen_repair_start` undoes.
    bogen_shifted: u64,
    bogen_spent: u32,
    bogen_stuck: u16,
    bogen_failed_closings: u16,
}

/// The result of a search.
#[repr(C)]
pub struct Ledger {
    bogen_account: Account,
    bogen_mended_until: u64,
    /// 0 if the last search found no repair.
    bogen_edit_count: u32,
    bogen_edits: [Edit; BOGEN_MOST_EDITS],
}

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

/// cbindgen:ignore
const MENDER_OFFSET: usize = size_of::<RepairRoom>().next_multiple_of(size_of::<u64>());
/// cbindgen:ignore
const WORKSPACE_OFFSET: usize = MENDER_OFFSET + MenderRoom::bytes(Equipment::WHOLE);

/// For format 2: the bytes that a `bogen_repair` for these tables takes.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_repair_size(tables: Option<&Tables<'_>>) -> usize {
    WORKSPACE_OFFSET + tables.map_or(0, Workspace::words) * size_of::<u64>()
}

/// For format 2: prepares a block for the repairs of one parse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_repair_start(repair: *mut RepairRoom) {
    if !repair.is_null() {
        // SAFETY: by the contract. Zero is a value of each field.
        unsafe { repair.write_bytes(0, 1) };
    }
}

/// These parsers give all their tokens at once, and have `error` rules take over from the search.
unsafe fn search(room: *mut RepairRoom, mut ground: Ground<'_, '_>) -> Result<bool, Shortage> {
    // SAFETY: the caller has filled in the room as its fields say, and the scratch lies behind it. The
    // tables are constant data.
    unsafe {
        let Some(head) = room.as_mut() else { return Ok(false) };
        let (ledger, scratch) = (&mut head.bogen_ledger, room.byte_add(MENDER_OFFSET).cast());
        if core::mem::replace(&mut ledger.bogen_account.bogen_shifted, 1) == 0 {
            let tables = &*core::ptr::from_ref(ground.states.tables).cast();
            MenderRoom::open(scratch, tables, Equipment::WHOLE)
                .lend_workspace(room.byte_add(WORKSPACE_OFFSET).cast());
        }
        let scratch = &mut *scratch;
        (scratch.history, scratch.insertable) = (head.bogen_history, head.bogen_insertable);
        scratch.mender.forget_from(0);
        let (shifted, bad) = (head.bogen_shifted, head.bogen_bad as usize);
        scratch.begin(Mistake { shifted, bad, recovery: Recovery::Certain, ..Mistake::default() });
        if !scratch.resume(ground.reborrow())? {
            let unread = slice::from_raw_parts(head.bogen_unread, head.bogen_unread_count as usize);
            _ = unread.iter().chain(&[ERROR]).all(|&token| scratch.mender.give(token));
            scratch.resume(ground)?;
        }
        let edits = scratch.mender.edits();
        ledger.bogen_edits[..edits.len()].copy_from_slice(edits);
        ledger.bogen_edit_count = edits.len() as u32;
        Ok(true)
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
