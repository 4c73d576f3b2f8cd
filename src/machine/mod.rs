//! The LR parser proper. It owns nothing and calls nobody: it returns to its driver whenever it
//! needs a token, an action or memory. So no Rust frame is live while a user's code runs.
//!
//! It makes a move where there is one. Elsewhere it may `record` one in the cache, or else it takes
//! a single `step`. Its driver's [`questions`] may need a `trial` by single steps.

pub mod cursor;
pub mod questions;
mod record;
mod step;
mod trial;

use cursor::{Cursor, Made};

use crate::decision::Work;
use crate::format::*;
use crate::memory::{Block, Purpose, Returned, Shortage, Source};
use crate::moves::cached::Cached;
use crate::moves::planned::Planned;
use crate::moves::{Moves, SPARE_ENTRIES, Top, has_room, make_covering};
use crate::states::Entry;

/// The stack is initialised as it is needed, at least this many entries ahead.
const ENTRIES_AHEAD: usize = 48;
/// A deep stack gets up to this many more, which is a page.
const MOST_AHEAD: usize = 512;

/// The driver must serve [`Machine::request`] and try again.
#[derive(Clone, Copy, Debug)]
pub struct NeedMemory;

/// Where the moves come from.
#[derive(Clone, Copy)]
pub enum Path<'a> {
    Narrow(Planned<'a, u16>),
    Wide(Planned<'a, u32>),
    Cached(Cached<'a>),
}

/// Compiles `$body` once for each kind of [`Path`].
macro_rules! with_moves {
    ($path:expr, |$moves:ident| $body:expr) => {
        match $path {
            $crate::machine::Path::Narrow($moves) => $body,
            $crate::machine::Path::Wide($moves) => $body,
            $crate::machine::Path::Cached($moves) => $body,
        }
    };
}
pub(crate) use with_moves;

pub struct Machine<'a> {
    pub path: Path<'a>,
    pub stack: Block<Entry>,
    pub tables: &'a Tables<'a>,
    report: u32,
    /// Memory to use up before asking the driver for any.
    pub workspace: Block<u64>,
    /// What was asked for, and at which depth.
    request: Option<(Shortage, u32)>,
    has_asked: bool,
    work: Option<Work<'a>>,
}

impl<'a> Machine<'a> {
    /// `report` is one of the `BOGEN_REPORT_` values, perhaps with `BOGEN_MAY_PAUSE`, and `stack` has
    /// room for an entry.
    #[inline(always)]
    pub fn new(
        tables: &'a Tables<'a>,
        report: u32,
        stack: Block<Entry>,
        workspace: Block<u64>,
    ) -> Self {
        let path = tables.plan(report & !BOGEN_MAY_PAUSE).and_then(|plan| {
            Planned::narrow(plan).map(Path::Narrow).or_else(|| Planned::wide(plan).map(Path::Wide))
        });
        let path = path.unwrap_or(Path::Cached(Cached::default()));
        Self { path, stack, tables, report, workspace, request: None, has_asked: false, work: None }
    }

    /// Begins a parse. A machine that has parsed before has no block from its driver.
    #[inline(always)]
    pub fn start(&mut self) -> Made {
        self.stack.prepare(1);
        (self.work, self.request) = (None, None);
        let row = match &mut self.path {
            Path::Narrow(plan) => plan.row_of_number(0),
            Path::Wide(plan) => plan.row_of_number(0),
            Path::Cached(cells) => {
                (*cells, self.stack[0]) = (Cached::default(), Entry::default());
                BOGEN_ROW_ON_STACK as usize
            }
        };
        self.write_top(Top { row, depth: 0 });
        Cursor::new(row as u32, 0, BOGEN_NO_TOKEN).tell(BOGEN_STEP_CONTINUE)
    }

    /// Whether the state of this row needs a token.
    #[inline(always)]
    pub fn needs_token(&self, row: u32) -> bool {
        with_moves!(&self.path, |moves| moves.needs_token(row as usize))
    }

    /// Under a plan, all but moves expect the top entry to be written.
    #[inline(always)]
    pub fn write_top(&mut self, Top { row, depth }: Top) {
        match &self.path {
            Path::Narrow(plan) => self.stack[depth] = plan.home(row).into(),
            Path::Wide(plan) => self.stack[depth] = plan.home(row).into(),
            Path::Cached(_) => {}
        }
    }

    /// Under a plan, the row comes from the stack if the driver has none.
    #[inline(always)]
    fn top(&self, at: Cursor) -> Top {
        let (depth, has_no_row) = (at.depth as usize, at.row & !BOGEN_ROW_ON_STACK == 0);
        let row = match &self.path {
            Path::Narrow(plan) if has_no_row => plan.row_of(self.stack[depth].state),
            Path::Wide(plan) if has_no_row => plan.row_of(self.stack[depth].state),
            _ => at.row as usize,
        };
        Top { row, depth }
    }

    /// Makes the next move; or where there is none, takes a step.
    pub fn make_move(&mut self, at: Cursor) -> Made {
        self.prepare_above(at.depth);
        let top = self.top(at);
        match with_moves!(self.path, |moves| Self::known_move(
            moves,
            &mut self.stack,
            top,
            at.token as usize
        )) {
            Some(made) => {
                self.write_top(Top { row: made.row as usize, depth: made.depth as usize });
                made
            }
            None => self.make_unknown_move(Cursor { row: top.row as u32, ..at }),
        }
    }

    /// The part of [`make_move`](Self::make_move) that a parser without a plan usually needs. If it
    /// gives nothing, nothing has happened.
    #[inline(always)]
    pub fn make_cached_move(&mut self, top: Top, token: usize) -> Option<Made> {
        let Path::Cached(moves) = self.path else { return None };
        Self::known_move(moves, &mut self.stack, top, token)
    }

    #[inline(always)]
    fn known_move<M: Moves>(moves: M, stack: &mut [Entry], top: Top, token: usize) -> Option<Made> {
        let lacks_token =
            M::IS_COMPLETE && token == BOGEN_NO_TOKEN as usize && moves.needs_token(top.row);
        if lacks_token || top.depth + SPARE_ENTRIES >= stack.len() {
            return None;
        }
        let next = moves.find(top.row, token)?;
        if M::IS_COMPLETE && next.code() == MOVE_CONTESTED {
            return None;
        }
        // A cached row stands for the top entry, which therefore matters only once it is covered.
        let covers = !M::IS_COMPLETE || next.shifts();
        let Top { row, depth } = make_covering(moves, stack, top, next, covers)?;
        Some(Made { event: next.event, row: row as u32, depth: depth as u32 })
    }

    /// Records the move and makes it, or else takes a step.
    #[inline(never)]
    pub fn make_unknown_move(&mut self, mut at: Cursor) -> Made {
        self.prepare_above(at.depth);
        let made = self.attempt(&mut at, |work, stack, at| {
            if at.cached_row().is_none() {
                work.write_top(stack, at)?;
            }
            if work.states.plan.is_none()
                && !work.is_guided()
                && has_room(stack, at.depth as usize)
                && let entries = &mut stack[..=at.depth as usize]
                && let Some(row) = at.cached_row().or_else(|| work.row_for(entries))
                && let Some(cache) = work.states.cache
            {
                at.row = row;
                let top = Top { row: row as usize, depth: at.depth as usize };
                if at.token == BOGEN_NO_TOKEN && row & BOGEN_ROW_READS != 0 {
                    return Ok(at.tell(BOGEN_STEP_CONTINUE));
                }
                if work.learn(cache, entries, *at)?
                    && let Some(made) =
                        Self::known_move(Cached(cache.cells()), stack, top, at.token as usize)
                {
                    return Ok(made);
                }
            }
            work.write_top(stack, at)?;
            let made = work.step(stack, *at)?;
            let is_silent =
                made.code().checked_sub(BOGEN_STEP_RULE).is_some_and(|it| !work.reports(it));
            Ok(if is_silent { Made { event: BOGEN_STEP_CONTINUE, ..made } } else { made })
        });
        made.unwrap_or(at.tell(BOGEN_STEP_NEED_MEMORY))
    }

    /// Makes one shift or one reduction, and reports it.
    pub fn step(&mut self, mut at: Cursor) -> Made {
        self.prepare_above(at.depth);
        let made = self.attempt(&mut at, |work, stack, at| {
            work.write_top(stack, at)?;
            work.step(stack, *at)
        });
        made.unwrap_or(at.tell(BOGEN_STEP_NEED_MEMORY))
    }

    /// Shifts `error`, or says `BOGEN_STEP_ERROR`.
    pub fn shift_error(&mut self, row: u32, depth: u32) -> Made {
        let mut at = Cursor::new(row, depth, BOGEN_NO_TOKEN);
        self.prepare_above(depth);
        if depth as usize + 1 >= self.stack.len() {
            return at.tell(BOGEN_STEP_STACK_FULL);
        }
        self.attempt(&mut at, Work::shift_error).unwrap_or(at.tell(BOGEN_STEP_NEED_MEMORY))
    }

    /// Makes the transition on the cursor's token, which may be any symbol that the top state has one
    /// for. The stack has room for it.
    pub fn push(&mut self, mut at: Cursor) -> Result<Made, NeedMemory> {
        self.prepare_above(at.depth);
        self.attempt(&mut at, |work, stack, at| {
            work.write_top(stack, at)?;
            work.push(stack, at.depth as usize, at.token, BOGEN_STEP_CONTINUE)
        })
    }

    /// Takes over the further tokens of a machine with the same stack, and what it knows of a bad one.
    pub fn copy_lookahead(&mut self, other: &Self) -> Result<(), NeedMemory> {
        let Some(other) = &other.work else { return Ok(()) };
        self.attempt(&mut Cursor::new(BOGEN_ROW_ON_STACK, 0, BOGEN_NO_TOKEN), |work, _, _| {
            work.queue.clear();
            other.queue.iter().try_for_each(|&token| work.queue.push(token))?;
            work.queue.make_room()?;
            work.expected.clear();
            work.expected.extend(&other.expected)?;
            (work.bad_token, work.hint) = (other.bad_token, other.hint);
            Ok(())
        })
    }

    /// Initialises enough of the stack for the next move. `depth` is that of its top.
    #[inline]
    pub fn prepare_above(&mut self, depth: u32) {
        if self.stack.len() < depth as usize + 8 {
            self.stack.prepare(depth as usize + (depth as usize).min(MOST_AHEAD) + ENTRIES_AHEAD);
        }
    }

    /// Adds a token behind the current one and those queued already. The machine asks for no more
    /// than there is room for.
    #[inline(always)]
    pub fn enqueue(&mut self, token: u32) {
        if let Some(work) = &mut self.work {
            // A question may have supposed a bad token in this place.
            work.bad_token.take_if(|distance| *distance > work.queue.len());
            work.queue.push_if_room(token);
        }
    }

    /// Likewise. If the result is true, the driver may go on to the next token without running the
    /// machine, which would only ask for it.
    #[inline(always)]
    pub fn look(&mut self, token: u32) -> bool {
        if let (Some(work), Path::Narrow(plan)) = (&mut self.work, &self.path)
            && work.passes_by(plan, token)
        {
            return true;
        }
        self.look_closer(token)
    }

    #[inline(never)]
    fn look_closer(&mut self, token: u32) -> bool {
        self.enqueue(token);
        let (Some(work), Path::Narrow(plan)) = (&mut self.work, &self.path) else { return false };
        work.needs_next_token(plan, &self.stack, token)
    }

    /// The first queued token has become the current one.
    pub fn dequeue(&mut self) {
        if let Some(work) = &mut self.work
            && work.queue.pass_first()
            && let Some(distance) = work.bad_token
        {
            work.bad_token = distance.checked_sub(1);
        }
    }

    /// An action has changed the current token, so what was decided on further ones is void.
    pub fn reconsider(&mut self) {
        self.work.iter_mut().for_each(Work::reconsider);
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
        if let Path::Cached(cells) = &mut self.path {
            *cells = Cached::default();
        }
        let work = self.work.as_mut()?;
        work.leave_cache();
        self.has_asked.then(|| work.release())?
    }

    /// Repeats `task` for as long as its shortages can be ended without the driver.
    fn attempt<R>(
        &mut self,
        at: &mut Cursor,
        mut task: impl FnMut(&mut Work<'a>, &mut [Entry], &mut Cursor) -> Result<R, Shortage>,
    ) -> Result<R, NeedMemory> {
        loop {
            let Some(work) = &mut self.work else {
                self.begin_work();
                continue;
            };
            let outcome = task(work, &mut self.stack, at);
            work.search.memo.just_tidied &= outcome.is_err();
            if let (Some(cache), Path::Cached(cells)) = (work.states.cache, &mut self.path) {
                *cells = Cached(if work.is_guided() { &[] } else { cache.cells() });
            }
            match outcome {
                Ok(result) => return Ok(result),
                Err(shortage) => self.relieve(shortage, *at)?,
            }
        }
    }

    #[inline(never)]
    fn begin_work(&mut self) -> &mut Work<'a> {
        let work = self.work.get_or_insert_with(|| Work::new(self.tables, self.report));
        work.equip(&mut self.workspace);
        work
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
        (self.request, self.has_asked) = (Some((shortage, at.depth)), true);
        Err(NeedMemory)
    }
}
