//! The parser for a tables header: a driver of the machine that has no semantic values.
//!
//! This file has its state. [`moving`] parses, with [`repairing`] for bad input, and writes the log
//! from which come the [`events`] and the [`syntax`] tree. [`questions`] says what may come next,
//! and [`copying`] makes a second parser. [`wording`] writes a message, with what [`explaining`]
//! finds in the grammar's own words and [`origins`] in the log.

mod copying;
pub mod events;
pub mod explaining;
mod hindsight;
mod moving;
mod origins;
mod preview;
pub mod questions;
pub mod repair_events;
mod repairing;
mod syntax;
mod wording;

use alloc::boxed::Box;
use alloc::vec::Vec;

use events::Teller;
use origins::Origins;
use repairing::Repairer;
use syntax::Syntax;

use crate::format::*;
use crate::guide::Rules;
use crate::machine::{Machine, NeedMemory};
use crate::memory::{Block, Purpose, Queue, Source, try_box};
use crate::moves::Top;
use crate::moves::trial::Undo;
use crate::states::Entry;
use crate::status::Error;
use crate::tree::log::{Mend, Record, Shapes};

const FIRST_STACK_ENTRIES: usize = 128;
const DEFAULT_MAX_DEPTH: usize = 10_000_000;
/// Positions on the stack are signed in the search.
const HIGHEST_MAX_DEPTH: usize = i32::MAX as usize;

/// What a parser does beside giving its verdict.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// It reports shifts and reductions.
    pub events: bool,
    /// It keeps the syntax tree.
    pub tree: bool,
    /// It mends syntax errors.
    pub repair: bool,
    /// Mid-rule actions and rules `a: b` between nonterminals make no node and no event.
    pub without_chains: bool,
    /// A repair may edit tokens before the bad one. It needs `repair`, and rules out `events`.
    pub hindsight: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// It has moves to make.
    Running,
    /// It needs a token, and will say so after the events in the log.
    Ready,
    /// It has said so.
    Waiting,
    /// It has found a repair, which it will make after the events that describe it.
    Reporting,
    Ended(Result<(), Error>),
}

/// A token that has been pushed, or made by a repair.
#[derive(Clone, Copy, Default)]
struct Token {
    /// For an inserted one, that of the token after it.
    position: u64,
    code: i32,
    symbol: u32,
    mend: Mend,
}

pub struct Parser<'a> {
    machine: Machine<'a>,
    /// Its entry is written in every phase but `Ready` and `Waiting`.
    top: Top,
    undo: Undo,
    phase: Phase,
    options: Options,
    /// Nobody will ask what was expected, so a bad token may cause reductions.
    is_acceptor: bool,
    max_depth: usize,
    /// Each code's symbol, if the tables have them in the quickest form.
    symbols: &'a [u16],
    pushed: u64,
    /// The tokens that have not been shifted. Most tokens never come here.
    unread: Queue<Token>,
    /// How many of them the machine has been given, or has been spared as skipped.
    seen: usize,
    /// The symbol of the first once it is known to fit. A token that does not fit causes no
    /// reduction, so the stack still shows all that was possible in its place.
    admitted: u32,
    /// The machine has asked for a further token.
    is_peeking: bool,
    /// The log is the first `logged` of these. It stays empty unless the parser `logs`.
    records: Vec<Record>,
    logged: usize,
    logs: bool,
    /// Whether any record has a [`Mend`].
    is_mended: bool,
    shapes: Shapes<'a>,
    teller: Teller<'a>,
    syntax: Option<Box<Syntax>>,
    origins: Option<Box<Origins>>,
    repairer: Option<Box<Repairer<'a>>>,
}

impl<'a> Parser<'a> {
    /// Without events, [`next_event`](Self::next_event) only asks for tokens and gives the verdict.
    pub fn new(tables: &'a Tables<'a>, with_events: bool) -> Result<Self, Error> {
        Self::with_options(tables, Options { events: with_events, ..Options::default() })
    }

    pub fn with_options(tables: &'a Tables<'a>, options: Options) -> Result<Self, Error> {
        check_signature(tables.magic, tables.version)?;
        if options.hindsight && (options.events || !options.repair) {
            return Err(Error::BadArgument);
        }
        let stack = Block::allocate(FIRST_STACK_ENTRIES).ok_or(Error::NoMemory)?;
        let has_origins =
            Rules::of(tables).is_some_and(|it| it.has_context() || it.counts_empties());
        if options.without_chains && Shapes::new(tables, false).listed.is_empty() {
            return Err(Error::Unsupported);
        }
        let origins =
            has_origins.then(|| try_box(Origins::default()).ok_or(Error::NoMemory)).transpose()?;
        let syntax =
            options.tree.then(|| try_box(Syntax::default()).ok_or(Error::NoMemory)).transpose()?;
        let repairer =
            options.repair.then(|| Repairer::new(tables, options.hindsight)).transpose()?;
        let mut parser = Self::on(tables, options, has_origins, stack, Block::default());
        (parser.origins, parser.syntax, parser.repairer) = (origins, syntax, repairer);
        parser.restart();
        Ok(parser)
    }

    /// A parser that must be [`reset`](Self::reset) first, and is only asked for its verdict. It
    /// allocates nothing while these blocks last.
    #[inline(always)]
    pub(crate) fn acceptor(tables: &'a Tables<'a>, stack: Block<Entry>, spare: Block<u64>) -> Self {
        let mut parser = Self::on(tables, Options::default(), false, stack, spare);
        parser.is_acceptor = true;
        parser
    }

    #[inline(always)]
    fn on(
        tables: &'a Tables<'a>,
        options: Options,
        has_origins: bool,
        stack: Block<Entry>,
        spare: Block<u64>,
    ) -> Self {
        let report = match (options.events || options.tree, options.without_chains) {
            (false, _) if has_origins => BOGEN_REPORT_ACTIONS,
            (false, _) => BOGEN_REPORT_NONE,
            (true, false) => BOGEN_REPORT_ALL,
            (true, true) => BOGEN_REPORT_ACTIONS,
        };
        let shapes = Shapes::new(tables, !options.without_chains);
        Self {
            machine: Machine::new(tables, report | BOGEN_MAY_PAUSE, stack, spare),
            top: Top { row: 0, depth: 0 },
            undo: Undo::default(),
            phase: Phase::Running,
            options,
            is_acceptor: false,
            max_depth: DEFAULT_MAX_DEPTH,
            symbols: tables.symbols_by_code(),
            pushed: 0,
            unread: Queue::new(Purpose::Queue),
            seen: 0,
            admitted: BOGEN_NO_TOKEN,
            is_peeking: false,
            records: Vec::new(),
            logged: 0,
            logs: options.events || options.tree || has_origins,
            is_mended: false,
            shapes,
            teller: Teller::new(&shapes, options, has_origins),
            syntax: None,
            origins: None,
            repairer: None,
        }
    }

    pub fn tables(&self) -> &'a Tables<'a> {
        self.machine.tables
    }

    /// Begins a new parse with the same settings, and in the same memory.
    #[inline]
    pub fn reset(&mut self) -> Result<(), Error> {
        self.restart();
        Ok(())
    }

    #[inline]
    fn restart(&mut self) {
        let row = self.machine.start().row;
        self.machine.prepare_above(0);
        self.top = Top { row: row as usize, depth: 0 };
        self.phase = if self.machine.needs_token(row) { Phase::Ready } else { Phase::Running };
        self.unread.clear();
        (self.pushed, self.seen, self.admitted, self.is_peeking) = (0, 0, BOGEN_NO_TOKEN, false);
        (self.logged, self.is_mended) = (0, false);
        self.teller.restart();
        if let Some(origins) = &mut self.origins {
            origins.moment = Default::default();
        }
        if let Some(syntax) = &mut self.syntax {
            syntax.restart();
        }
        if let Some(repairer) = &mut self.repairer {
            repairer.restart(&mut self.machine);
        }
    }

    /// Limits the stack as `YYMAXDEPTH` does. The limit must leave room for what is on it.
    pub fn set_max_depth(&mut self, entries: usize) -> Result<(), Error> {
        if entries <= self.top.depth + 1 {
            return Err(Error::BadArgument);
        }
        if entries < self.machine.stack.capacity() {
            self.move_stack(entries)?;
        }
        self.max_depth = entries.min(HIGHEST_MAX_DEPTH);
        Ok(())
    }

    fn keeps_log(&self) -> bool {
        self.logs
    }

    /// Gives the machine memory until `call` succeeds.
    #[inline]
    fn patiently<R>(
        &mut self,
        mut call: impl FnMut(&mut Machine<'a>, Top) -> Result<R, NeedMemory>,
    ) -> Result<R, Error> {
        loop {
            match call(&mut self.machine, self.top) {
                Ok(result) => return Ok(result),
                Err(NeedMemory) => self.supply()?,
            }
        }
    }

    #[cold]
    fn supply(&mut self) -> Result<(), Error> {
        self.machine.supply(Source::Allocator).map(drop).ok_or(Error::NoMemory)
    }

    /// Puts a token at the end of the queue.
    #[inline(never)]
    fn enqueue(&mut self, token: Token) -> Result<(), Error> {
        while let Err(shortage) = self.unread.push(token) {
            let spare = Source::Workspace(&mut self.machine.workspace);
            let grown = self.unread.grow(shortage.capacity, spare);
            let grown = grown.or_else(|| self.unread.grow(shortage.capacity, Source::Allocator));
            grown.ok_or(Error::NoMemory)?;
        }
        Ok(())
    }

    #[cold]
    fn grow_stack(&mut self) -> Result<(), Error> {
        let entries = self.machine.stack.capacity();
        if entries >= self.max_depth {
            return Err(Error::TooDeep);
        }
        self.move_stack(self.max_depth.min(2 * entries))
    }

    fn move_stack(&mut self, entries: usize) -> Result<(), Error> {
        let (mut stack, used) =
            (Block::allocate(entries).ok_or(Error::NoMemory)?, self.top.depth + 1);
        stack.prepare(used);
        stack[..used].copy_from_slice(&self.machine.stack[..used]);
        self.machine.stack = stack;
        Ok(())
    }
}
