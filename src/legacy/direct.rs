//! The calls of a format 2 `yyparse` that has nothing to search for. Its stack holds homes of two
//! bytes. It makes the plan's moves itself, and comes here for single steps.
//!
//! The contract is that of the `bogen_machine_` functions.

use crate::c_api::checked_tables;
use crate::c_api::generated::machine::Outcome;
use crate::decision::candidates::{self, Decision};
use crate::format::*;
use crate::machine::cursor::Made;
use crate::memory::{Buffer, Purpose};
use crate::moves::planned::Planned;
use crate::states::{State, States, table};
use crate::status::Error;

/// Room for a machine that searches for nothing. It needs no initialisation.
#[repr(C)]
pub struct DirectRoom {
    opaque: [u64; 7],
}

/// For format 2: the same as a `bogen_outcome`.
#[repr(C)]
pub struct DirectStep {
    pub row_and_event: u64,
    pub depth: u64,
}

impl From<Made> for DirectStep {
    fn from(made: Made) -> Self {
        let Outcome { row_and_event, depth } = made.into();
        Self { row_and_event, depth }
    }
}

pub(super) struct Direct<'a> {
    tables: &'a Tables<'a>,
    plan: &'a Plan<'a>,
    stack: *mut u16,
    capacity: u32,
}

const _: () = assert!(size_of::<Direct<'_>>() <= size_of::<DirectRoom>());

impl<'a> Direct<'a> {
    pub fn states(&self) -> States<'a> {
        States::new(self.tables, Some(self.plan))
    }

    /// # Safety
    /// The parser has pushed this entry.
    pub unsafe fn state(&self, depth: u32) -> State {
        // SAFETY: by the contract.
        State(unsafe { *self.stack.add(depth as usize) }.into())
    }

    /// Makes the state with this number the top. On a full stack its row is withheld, so that no
    /// token is read before the stack grows.
    #[inline(always)]
    fn enter(&mut self, number: u32, depth: u32, event: u32) -> Made {
        assert!(depth < self.capacity);
        // SAFETY: the stack has `capacity` entries.
        unsafe { *self.stack.add(depth as usize) = self.plan.home(number) as u16 };
        let row = if depth + 1 < self.capacity { self.plan.state_row.get(number) } else { 0 };
        Made { event, row, depth }
    }

    /// # Safety
    /// As for `state`.
    unsafe fn number(&self, depth: u32) -> u32 {
        // SAFETY: by the contract.
        self.plan.gotos.get(unsafe { self.state(depth) }.0)
    }

    /// # Safety
    /// `depth` is that of the top, and the decision is one that the top state can make.
    unsafe fn carry_out(&mut self, decision: Decision, depth: u32, token: u32) -> Made {
        let tables = self.tables;
        let (base, symbol, code) = match decision {
            _ if depth + 1 >= self.capacity => (depth, None, BOGEN_STEP_STACK_FULL),
            Decision::Shift => (depth, Some(token), BOGEN_STEP_CONTINUE),
            Decision::Reduce(rule) => {
                let base = depth - tables.rule_length.get(rule);
                (base, Some(tables.rule_lhs.get(rule)), BOGEN_STEP_RULE + rule)
            }
            Decision::Accept => (depth, None, BOGEN_STEP_ACCEPT),
            Decision::NeedToken => (depth, None, BOGEN_STEP_CONTINUE),
            _ => (depth, None, BOGEN_STEP_ERROR),
        };
        // SAFETY: an LR parser only reduces what is on its stack.
        let (number, event) = (unsafe { self.number(base) }, code << MOVE_CODE_SHIFT);
        let Some(symbol) = symbol else { return self.enter(number, depth, event) };
        let shifts = if decision == Decision::Shift { MOVE_SHIFTS } else { 0 };
        self.enter(table::target(tables, number, symbol), base + 1, event | shifts)
    }
}

/// Calls `call` on the machine in `room`, or gives `otherwise` if that is null.
#[inline(always)]
pub(super) unsafe fn with_machine<R>(
    room: *mut DirectRoom,
    otherwise: R,
    call: impl FnOnce(&mut Direct<'_>) -> R,
) -> R {
    // SAFETY: `bogen_direct_start` has put a machine there, and only this call is using it.
    unsafe { room.cast::<Direct<'_>>().as_mut() }.map_or(otherwise, call)
}

const NO_MACHINE: Made = Made::refusal(Error::BadArgument);

/// For format 2: begins a parse on a stack of `capacity` entries. The tables have a plan of width 2
/// for `report`, with no contest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_direct_start(
    machine: *mut DirectRoom,
    tables: *const Tables<'_>,
    report: u32,
    stack: *mut u16,
    capacity: u32,
) -> DirectStep {
    if machine.is_null() || stack.is_null() || capacity == 0 {
        return NO_MACHINE.into();
    }
    // SAFETY: by the contract; the room is large enough, as asserted above.
    unsafe {
        let tables = match checked_tables(tables) {
            Ok(tables) => tables,
            Err(error) => return Made::refusal(error).into(),
        };
        let Some(plan) = tables.plan(report).filter(|plan| Planned::narrow(plan).is_some()) else {
            return Made::refusal(Error::Unsupported).into();
        };
        let machine = machine.cast::<Direct<'_>>();
        machine.write(Direct { tables, plan, stack, capacity });
        (*machine).enter(0, 0, BOGEN_STEP_CONTINUE).into()
    }
}

/// For format 2: makes one shift or one reduction, and reports it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_direct_trace(
    machine: *mut DirectRoom,
    depth: u32,
    token: u32,
) -> DirectStep {
    // SAFETY: by the contract.
    unsafe {
        with_machine(machine, NO_MACHINE, |machine| {
            // Without a contest, no candidates need room.
            let unused = &mut Buffer::new(Purpose::Candidates);
            let decision = candidates::list(&machine.states(), machine.state(depth), token, unused);
            machine.carry_out(decision.ok().flatten().unwrap_or(Decision::Error), depth, token)
        })
    }
    .into()
}

/// For format 2: shifts `error`, or gives `BOGEN_STEP_ERROR` if the top state cannot.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_direct_recover(machine: *mut DirectRoom, depth: u32) -> DirectStep {
    // SAFETY: by the contract.
    unsafe {
        with_machine(machine, NO_MACHINE, |machine| {
            let number = machine.number(depth);
            if depth + 1 < machine.capacity && table::shifts(machine.tables, number, ERROR) {
                machine.carry_out(Decision::Shift, depth, ERROR)
            } else {
                machine.enter(number, depth, BOGEN_STEP_ERROR << MOVE_CODE_SHIFT)
            }
        })
    }
    .into()
}

/// For format 2: the entries in use have been copied to this stack.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_direct_move_stack(
    machine: *mut DirectRoom,
    stack: *mut u16,
    capacity: u32,
) {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, (), |it| (it.stack, it.capacity) = (stack, capacity)) }
}

/// For format 2: the number of the state at `depth`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_direct_state(machine: *mut DirectRoom, depth: u32) -> u32 {
    // SAFETY: by the contract.
    unsafe { with_machine(machine, 0, |machine| machine.number(depth)) }
}

/// For format 2: 1 if a message without lookahead correction lists `token`, and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_direct_expects(
    machine: *mut DirectRoom,
    depth: u32,
    token: u32,
) -> u32 {
    // SAFETY: by the contract.
    let action = unsafe {
        with_machine(machine, None, |it| table::action(it.tables, it.number(depth), token))
    };
    (token != ERROR && action.is_some_and(|action| action != Action::Refuse)).into()
}
