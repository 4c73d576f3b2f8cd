//! The LR parser proper. It owns nothing and calls nobody: it returns to its driver whenever it
//! needs a token, an action or memory. So no Rust frame is live while a user's code runs.

mod advance;
mod decide;
pub mod moves;
mod recall;
mod record;
pub mod step;
mod trial;
mod work;

use core::sync::atomic::Ordering;

use advance::replayable;
use step::*;
use work::Work;

use crate::cache::Cell;
use crate::format::Tables;
use crate::memory::{Purpose, Returned, Shortage};
use crate::raw::block::{Block, Source};
use crate::states::{Entry, State, States};

/// The driver must serve [`Machine::request`] and try again.
#[derive(Clone, Copy, Debug)]
pub struct NeedMemory;

pub struct Machine<'a> {
    cells: &'a [Cell],
    stack: Block<Entry>,
    /// Cached moves may start below this depth. It is 0 while there are no cells.
    quick_depth: usize,
    pub tables: &'a Tables<'a>,
    report: u32,
    /// Memory to use up before asking the driver for any.
    workspace: Block<u64>,
    /// What was asked for, and at which depth.
    request: Option<(Shortage, u32)>,
    work: Option<Work<'a>>,
}

impl<'a> Machine<'a> {
    /// `report` is one of the `BOGEN_REPORT_` values, and `stack` is not empty.
    #[inline]
    pub fn new(
        tables: &'a Tables<'a>,
        report: u32,
        stack: Block<Entry>,
        workspace: Block<u64>,
    ) -> Self {
        Self {
            cells: &[],
            stack,
            quick_depth: 0,
            tables,
            report,
            workspace,
            request: None,
            work: None,
        }
    }

    /// The first step of a new machine.
    #[inline]
    pub fn start(&mut self) -> Step {
        if let Some(cache) = self.tables.cache.and_then(|slots| slots.get(self.report as usize))
            && let opening @ 1.. = cache.opening.load(Ordering::Acquire)
            && self.stack.len() > 1
        {
            self.use_cells(cache.cells());
            return Cursor::new(opening >> 1, 0, BOGEN_NO_TOKEN)
                .tell((opening & 1) * BOGEN_STEP_WANTS_TOKEN);
        }
        Cursor::new(ROW_UNBORN, 0, BOGEN_NO_TOKEN).tell(BOGEN_STEP_CONTINUE)
    }

    #[inline]
    fn use_cells(&mut self, cells: &'a [Cell]) {
        self.cells = cells;
        self.quick_depth = if cells.is_empty() { 0 } else { replayable(&mut self.stack).len() };
    }

    pub fn stack(&self) -> &[Entry] {
        &self.stack
    }

    /// The entries in use have been copied to `stack`.
    pub fn move_stack(&mut self, stack: Block<Entry>) {
        self.stack = stack;
        self.use_cells(self.cells);
    }

    /// The cells, the stack, and the depth below which cached moves may start.
    #[inline(always)]
    pub fn quick_parts(&mut self) -> (&[Cell], &mut [Entry], usize) {
        (self.cells, &mut self.stack, self.quick_depth)
    }

    /// Parses until the driver is needed.
    #[inline]
    pub fn run(&mut self, mut at: Cursor) -> Step {
        moves::replay(self.cells, replayable(&mut self.stack), &mut at)
            .unwrap_or_else(|| self.resume(at))
    }

    #[cold]
    #[inline(never)]
    fn resume(&mut self, mut at: Cursor) -> Step {
        let step =
            self.attempt(&mut at, Work::run).unwrap_or_else(|_| at.tell(BOGEN_STEP_NEED_MEMORY));
        let is_trouble = (BOGEN_STEP_ERROR..BOGEN_STEP_RULE).contains(&step.event);
        // The driver finishes a shift first. The trouble comes up again in the next call.
        if is_trouble && step.shifted != 0 { at.tell(BOGEN_STEP_CONTINUE) } else { step }
    }

    /// Makes one shift or one reduction, and reports it.
    pub fn trace(&mut self, row: u32, depth: u32, token: u32) -> Step {
        let mut at = Cursor::new(row, depth, token);
        let event = self.attempt(&mut at, |work, stack, at| {
            work.write_top(stack, at)?;
            work.advance(stack, at)
        });
        at.tell(event.map_or(BOGEN_STEP_NEED_MEMORY, |event| event.unwrap_or(BOGEN_STEP_CONTINUE)))
    }

    /// Shifts `error`, or says `BOGEN_STEP_ERROR`.
    pub fn recover(&mut self, row: u32, depth: u32) -> Step {
        let mut at = Cursor::new(row, depth, BOGEN_NO_TOKEN);
        if depth as usize + 1 >= self.stack.len() {
            return at.tell(BOGEN_STEP_STACK_FULL);
        }
        self.attempt(&mut at, Work::recover).unwrap_or_else(|_| at.tell(BOGEN_STEP_NEED_MEMORY))
    }

    #[inline]
    pub fn admits(&mut self, row: u32, depth: u32, token: u32) -> Result<bool, NeedMemory> {
        let at = Cursor::new(row, depth, token);
        if moves::foresee_shift(self.cells, &self.stack, at).is_some() {
            return Ok(true);
        }
        self.ask(at, Work::admits)
    }

    pub fn expects(&mut self, row: u32, depth: u32, token: u32) -> Result<bool, NeedMemory> {
        self.ask(Cursor::new(row, depth, token), Work::expects)
    }

    #[inline(never)]
    fn ask(
        &mut self,
        mut at: Cursor,
        question: fn(&mut Work<'a>, &mut [Entry], u32) -> Result<bool, Shortage>,
    ) -> Result<bool, NeedMemory> {
        self.attempt(&mut at, |work, stack, at| {
            work.write_top(stack, at)?;
            question(work, &mut stack[..=at.depth as usize], at.token)
        })
    }

    /// Looks at the stack up to `depth`. Only a machine that has not moved yet can need memory.
    pub fn inspect<R>(
        &mut self,
        row: u32,
        depth: u32,
        mut look: impl FnMut(&States<'a>, State, &[Entry]) -> R,
    ) -> Result<R, NeedMemory> {
        self.attempt(&mut Cursor::new(row, depth, BOGEN_NO_TOKEN), |work, stack, at| {
            let top = work.write_top(stack, at)?;
            Ok(look(&work.states, top, &stack[..=depth as usize]))
        })
    }

    /// Adds a token behind the current one and those queued already. The machine asks for no more
    /// than there is room for.
    pub fn enqueue(&mut self, token: u32) {
        if let Some(work) = self.work.as_mut().filter(|work| work.queued + 1 < work.tokens.len()) {
            work.queued += 1;
            work.tokens[work.queued] = token;
        }
    }

    /// The first queued token has become the current one.
    pub fn dequeue(&mut self) {
        if let Some(work) = self.work.as_mut().filter(|work| work.queued > 0) {
            work.tokens.copy_within(1..=work.queued, 0);
            work.queued -= 1;
            work.bad_token = work.bad_token.and_then(|index| index.checked_sub(1));
        }
    }

    /// The bytes that the machine needs before it can go on.
    pub fn request(&self) -> usize {
        self.request.map_or(0, |(shortage, _)| shortage.bytes)
    }

    /// Serves the request. `None` means that there is none, or that the source has no memory.
    pub fn supply(&mut self, source: Source<'_>) -> Option<Returned> {
        let (shortage, depth) = self.request.take()?;
        self.work.as_mut()?.grow(shortage, source, &self.stack[..=depth as usize])
    }

    /// Ends the parse by giving back one supplied block at a time.
    pub fn release(&mut self) -> Returned {
        self.work.as_mut()?.release()
    }

    /// Repeats `task` for as long as its shortages can be ended without the driver.
    fn attempt<R>(
        &mut self,
        at: &mut Cursor,
        mut task: impl FnMut(&mut Work<'a>, &mut [Entry], &mut Cursor) -> Result<R, Shortage>,
    ) -> Result<R, NeedMemory> {
        loop {
            let work = self.work.get_or_insert_with(|| Work::new(self.tables, self.report));
            let outcome = task(work, &mut self.stack, at);
            work.search.memo.just_tidied &= outcome.is_err();
            if let Some(cache) = work.states.cache {
                self.use_cells(cache.cells());
            }
            match outcome {
                Ok(result) => return Ok(result),
                Err(shortage) => self.relieve(shortage, *at)?,
            }
        }
    }

    #[cold]
    fn relieve(&mut self, mut shortage: Shortage, at: Cursor) -> Result<(), NeedMemory> {
        let (work, stack) =
            (self.work.as_mut().ok_or(NeedMemory)?, &mut self.stack[..=at.depth as usize]);
        if shortage.purpose == Purpose::Memo {
            match work.search.memo.tidy(stack) {
                Ok(()) => return Ok(()),
                Err(sized) => shortage = sized,
            }
        }
        if work.grow(shortage, Source::Workspace(&mut self.workspace), stack).is_some() {
            return Ok(());
        }
        // A supplied block can only be handed back in exchange for another, so none may be replaced
        // from the workspace later.
        self.workspace = Block::default();
        self.request = Some((shortage, at.depth));
        Err(NeedMemory)
    }
}
