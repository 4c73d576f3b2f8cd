//! The repair of a `yyparse`. It makes a mender at its first error, and keeps it to the end.

use core::ffi::c_void;
use core::ptr::{self, NonNull};
use core::slice;

use super::machine::with_stack;
use super::questions::answer;
use crate::format::Tables;
use crate::machine::NeedMemory;
use crate::machine::questions::Ground;
use crate::memory::{Block, Buffer, Purpose, Shortage, Source, Supplied};
use crate::repair::*;
use crate::states::{State, States};

/// For `bogen_mender_begin`: the grammar's `error` rules cannot help.
pub const BOGEN_RECOVERY_IMPOSSIBLE: u32 = 0;
/// They go before the last resort, if an entry of the stack shifts `error`.
pub const BOGEN_RECOVERY_POSSIBLE: u32 = 1;
/// They have taken over already, and go on under the same condition.
pub const BOGEN_RECOVERY_UNDER_WAY: u32 = 2;

/// cbindgen:ignore
const ROOM_BYTES: usize = size_of::<MenderRoom>().next_multiple_of(size_of::<u64>());

/// A mender. It heads a room of `bogen_mender_size` bytes.
pub struct MenderRoom {
    pub mender: Mender<'static>,
    /// With the block that it lies in.
    workspace: Option<(Workspace, *mut c_void)>,
    wants_workspace: bool,
    tables: &'static Tables<'static>,
    report: u32,
    entry_bytes: u32,
    pub insertable: *const u8,
    pub history: *const u16,
    /// How much of the history is written.
    remembered: usize,
}

type Question<'q> = dyn FnMut(&mut MenderRoom, Ground<'_, '_>) -> Result<bool, Shortage> + 'q;

impl MenderRoom {
    pub const fn bytes(equipment: Equipment) -> usize {
        ROOM_BYTES + Mender::words(equipment) * size_of::<u64>()
    }

    /// `room` has that many [`bytes`](Self::bytes). It is never dropped, as all its memory is lent or supplied.
    pub unsafe fn open<'r>(
        room: *mut Self,
        tables: &'static Tables<'static>,
        equipment: Equipment,
    ) -> &'r mut Self {
        let (mut mender, insertable, history) = (Mender::new(tables), ptr::null(), ptr::null());
        // SAFETY: by the contract, and the equipment lies within the room.
        unsafe {
            mender.equip(
                equipment,
                &mut Block::lent(room.byte_add(ROOM_BYTES).cast(), Mender::words(equipment) as u32),
            );
            room.write(Self {
                mender,
                workspace: None,
                wants_workspace: false,
                tables,
                report: 0,
                entry_bytes: 0,
                insertable,
                history,
                remembered: 0,
            });
            &mut *room
        }
    }

    /// `block` has [`Workspace::words`] words.
    pub unsafe fn lend_workspace(&mut self, block: *mut c_void) {
        // SAFETY: by the contract.
        let words = unsafe { Block::lent(block.cast(), Workspace::words(self.tables) as u32) };
        self.workspace = Workspace::new(self.tables, Some(words)).map(|it| (it, block));
    }

    pub fn begin(&mut self, mistake: Mistake) {
        self.remembered = mistake.shifted.min(BOGEN_REPAIR_HISTORY as u64) as usize;
        self.mender.begin(mistake);
    }

    pub unsafe fn resume(&mut self, ground: Ground<'_, '_>) -> Result<bool, Shortage> {
        // SAFETY: by the contract, these are as `bogen_mender_open` describes them.
        let (history, insertable) = unsafe {
            let bytes = self.tables.token_count.div_ceil(8) as usize;
            (
                slice::from_raw_parts(self.history, self.remembered),
                slice::from_raw_parts(self.insertable, bytes),
            )
        };
        let workspace = self.workspace.as_mut().map(|it| &mut it.0);
        let is_done =
            self.mender.resume(workspace, ground, Clues { history, insertable, texts: &() })?;
        self.wants_workspace = !is_done && !self.mender.wants_token() && self.mender.request() == 0;
        Ok(is_done)
    }

    fn refuses(&mut self, ground: Ground<'_, '_>, token: u32) -> Result<bool, Shortage> {
        match &mut self.workspace {
            _ if ground.depth <= BOGEN_DEEP_STACK => self.mender.forget_from(0),
            Some((workspace, _)) => return self.mender.refuses(workspace, ground, token),
            None => self.wants_workspace = true,
        }
        Ok(false)
    }

    /// Lends the stack to `question`, and gives a `BOGEN_ANSWER_`.
    unsafe fn ask(
        &mut self,
        stack: *mut c_void,
        row: u32,
        depth: u32,
        question: &mut Question<'_>,
    ) -> u32 {
        let (tables, report, entry_bytes) = (self.tables, self.report, self.entry_bytes);
        // SAFETY: by the contract, `stack` is a machine, or homes of that size up to `depth`.
        let outcome = unsafe {
            if entry_bytes == 0 {
                with_stack(stack.cast(), depth, Ok(false), |machine| {
                    machine.lend_stack(row, depth, &mut |ground| question(self, ground))
                })
            } else {
                let state_at = &|depth: u32| match entry_bytes {
                    2 => State(stack.cast::<u16>().add(depth as usize).read().into()),
                    _ => State(stack.cast::<u32>().add(depth as usize).read()),
                };
                // Without contests and layers, these need no memory.
                let states = &mut States::new(tables, tables.plan(report));
                let candidates = &mut Buffer::new(Purpose::Candidates);
                question(self, Ground { states, candidates, depth, state_at }).or(Err(NeedMemory))
            }
        };
        answer(if bogen_mender_request(self) == 0 { outcome } else { Err(NeedMemory) })
    }
}

/// The bytes that a mender takes. Another release of the library may need more.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_mender_size() -> usize {
    MenderRoom::bytes(Equipment::FIRST)
}

/// Makes a mender in a room of that size, aligned as a `uint64_t` is. Its stack will be a machine if
/// `entry_bytes` is 0, and else an array of homes of the plan for `report`. `insertable` has a bit for
/// each token that may be inserted. `history` is a ring of `BOGEN_REPAIR_HISTORY` symbols, with the last
/// of the shifted tokens.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_mender_open(
    room: *mut MenderRoom,
    tables: &'static Tables<'static>,
    report: u32,
    entry_bytes: u32,
    insertable: *const u8,
    history: *const u16,
) {
    // SAFETY: by the contract.
    let room = unsafe { MenderRoom::open(room, tables, Equipment::FIRST) };
    (room.report, room.entry_bytes, room.insertable, room.history) =
        (report, entry_bytes, insertable, history);
}

/// Begins the repair of an error, after `shifted` tokens. The bad token is `bad` behind the current
/// one, and `recovery` is a `BOGEN_RECOVERY_` value.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_mender_begin(room: &mut MenderRoom, shifted: u64, bad: u32, recovery: u32) {
    let recovery = match recovery {
        BOGEN_RECOVERY_IMPOSSIBLE => Recovery::Impossible,
        BOGEN_RECOVERY_POSSIBLE => Recovery::Possible,
        BOGEN_RECOVERY_UNDER_WAY.. => Recovery::UnderWay,
    };
    room.begin(Mistake {
        shifted,
        bad: bad as usize,
        recovery,
        may_accept: true,
        ..Mistake::default()
    });
}

/// Goes on with the repair. The `BOGEN_ANSWER_` is yes if it is done, and no if it wants tokens.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_mender_resume(
    room: &mut MenderRoom,
    stack: *mut c_void,
    row: u32,
    depth: u32,
) -> u32 {
    // SAFETY: by the contract.
    unsafe { room.ask(stack, row, depth, &mut |room, ground| room.resume(ground)) }
}

/// Takes the symbol of the next unread token, from the current one on. 1 means that it wants another.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_mender_give(room: &mut MenderRoom, token: u32) -> u32 {
    room.mender.give(token).into()
}

/// The number of edits in the repair, or 0 if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_mender_edit_count(room: &MenderRoom) -> u32 {
    room.mender.edits().len() as u32
}

/// The edits from left to right. They last until the next repair.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_mender_edits(room: &MenderRoom) -> *const Edit {
    room.mender.edits().as_ptr()
}

/// Whether `token` is surely bad, as a `BOGEN_ANSWER_`. The parser must ask this of each token before
/// it tries it on a stack deeper than `BOGEN_DEEP_STACK`, and of `BOGEN_NO_TOKEN` after it has shifted `error`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_mender_refuses(
    room: &mut MenderRoom,
    stack: *mut c_void,
    row: u32,
    depth: u32,
    token: u32,
) -> u32 {
    // SAFETY: by the contract.
    unsafe { room.ask(stack, row, depth, &mut |room, ground| room.refuses(ground, token)) }
}

/// After `BOGEN_ANSWER_NEED_MEMORY`: the bytes that the mender needs, or 0 if it is the machine.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_mender_request(room: &MenderRoom) -> usize {
    match room.wants_workspace {
        false => room.mender.request(),
        true => Workspace::words(room.tables) * size_of::<u64>(),
    }
}

/// Hands over a block of that size from `malloc`. The result is a block to free, or null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_mender_supply(
    room: &mut MenderRoom,
    block: NonNull<c_void>,
) -> *mut c_void {
    // SAFETY: by the contract.
    unsafe {
        if core::mem::take(&mut room.wants_workspace) {
            room.lend_workspace(block.as_ptr());
            return ptr::null_mut();
        }
        let source = Source::Supplied(Supplied::new(block, room.mender.request()));
        room.mender.supply(source).unwrap_or(Some(block)).map_or(ptr::null_mut(), NonNull::as_ptr)
    }
}

/// Gives back a supplied block on each call, and then null. Unless the parse `is_over`, these are only
/// the blocks that the mender can do without until it is next asked.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_mender_release(room: &mut MenderRoom, is_over: u32) -> *mut c_void {
    match room.workspace.take() {
        Some((_, block)) => block,
        None if is_over != 0 => room.mender.release().map_or(ptr::null_mut(), NonNull::as_ptr),
        None => ptr::null_mut(),
    }
}
