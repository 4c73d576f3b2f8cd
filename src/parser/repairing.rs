//! Mending the input: the parser reads on after a bad token, has a repair searched for, reports it,
//! and then marks the edits in its queue.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::events::*;
use super::questions::Failure;
use super::{Options, Parser, Phase, Token};
use crate::format::{BOGEN_NO_TOKEN, END};
use crate::machine::Machine;
use crate::machine::questions::Ground;
use crate::memory::{try_box, try_copy};
use crate::repair::{self, *};
use crate::status::Error;
use crate::tree::log::Mend;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKind {
    /// The symbol goes before the token.
    Insert,
    /// The token goes, whose symbol this is.
    Delete,
    /// The symbol takes the token's place.
    Replace,
    /// The token, whose symbol this is, changes places with the next.
    Swap,
}

/// Positions count the tokens that were pushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairEvent {
    /// A token that a repair has made is shifted with [`RepairingParser::NO_POSITION`].
    Parsed(Event),
    /// This token is bad. The edits that mend it are the next events.
    Repairing {
        symbol: u32,
        position: u64,
        edits: u32,
    },
    Edited {
        kind: EditKind,
        symbol: u32,
        position: u64,
    },
}

/// A [`Parser`] whose events include those of its repairs.
pub struct RepairingParser<'a> {
    pub parser: Parser<'a>,
}

impl<'a> RepairingParser<'a> {
    /// cbindgen:ignore
    pub const NO_POSITION: u64 = u64::MAX;

    /// `parser` is new. Unless it `repairs`, this one does just the same.
    pub fn new(mut parser: Parser<'a>, repairs: bool) -> Result<Self, Error> {
        if repairs {
            (parser.options.repair, parser.mender) = (true, Some(Mender::new()?));
            parser.restart();
        }
        Ok(Self { parser })
    }

    pub fn reset(&mut self) -> Result<(), Error> {
        self.parser.reset()
    }

    pub fn push(&mut self, code: i32) -> Result<(), Error> {
        self.parser.push(code)
    }

    /// The edits are reported even by a parser without events. `Error::Syntax` means that there is
    /// no repair.
    pub fn next_event(&mut self) -> Result<RepairEvent, Error> {
        let record @ EventRecord { symbol, length, position, .. } = self.parser.next_record()?;
        let kind = match (record.parsed(), record.kind) {
            (Some(event), _) => return Ok(RepairEvent::Parsed(event)),
            (_, BOGEN_REPAIRING) => {
                return Ok(RepairEvent::Repairing { symbol, position, edits: length });
            }
            (_, BOGEN_INSERTED) => EditKind::Insert,
            (_, BOGEN_DELETED) => EditKind::Delete,
            (_, BOGEN_REPLACED) => EditKind::Replace,
            _ => EditKind::Swap,
        };
        Ok(RepairEvent::Edited { kind, symbol, position })
    }

    pub fn failure(&self) -> Result<Failure, Error> {
        self.parser.failure()
    }

    pub fn expected(&mut self, visit: &mut dyn FnMut(u32)) -> Result<(), Error> {
        self.parser.expected(visit)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Parsing,
    /// The tokens after a bad one are being read.
    Gathering,
    /// This many events of the repair have been handed out.
    Reporting(usize),
}

/// An *index* counts the tokens that are or will be shifted.
pub(super) struct Mender {
    stage: Stage,
    /// The index of the next token to be pushed.
    fed: u64,
    /// The bad token's index among the unread ones.
    bad: usize,
    /// No further token will be waited for.
    is_hurried: bool,
    pub failure: Option<Failure>,
    ledger: Ledger,
    history: [u16; BOGEN_REPAIR_HISTORY],
}

impl Mender {
    #[inline(never)]
    pub fn new() -> Result<Box<Self>, Error> {
        let (stage, ledger) = (Stage::Parsing, Ledger::new());
        try_box(Self {
            stage,
            fed: 0,
            bad: 0,
            is_hurried: false,
            failure: None,
            ledger,
            history: [0; _],
        })
        .ok_or(Error::NoMemory)
    }

    #[inline(never)]
    pub fn restart(&mut self, machine: &mut Machine<'_>) {
        machine.watch_further_tokens();
        (self.stage, self.fed, self.failure, self.ledger) =
            (Stage::Parsing, 0, None, Ledger::new());
    }

    pub fn copy_from(&mut self, other: &Self) -> Result<(), Error> {
        *self = Self { ledger: other.ledger.clone(), ..*other };
        Ok(())
    }

    pub fn remember(&mut self, symbol: u32) {
        self.history[self.fed as usize % BOGEN_REPAIR_HISTORY] = symbol as u16;
        self.fed += 1;
    }
}

impl Parser<'_> {
    pub(super) fn is_mending(&self) -> bool {
        self.mender.as_ref().is_some_and(|mender| mender.stage != Stage::Parsing)
    }

    pub(super) fn mends_further_token(&self) -> bool {
        self.is_mending() && self.mender.as_ref().is_some_and(|mender| mender.bad > 0)
    }

    fn live_tokens(&self) -> impl Iterator<Item = &Token> {
        self.unread.iter().filter(|token| token.mend != Mend::Skipped)
    }

    /// After a syntax error. It is final unless the parser repairs and has not just tried to.
    pub(super) fn begin_repair(&mut self) -> Result<(), Error> {
        let bad = self.machine.distance_of_bad_token();
        let failure = self.live_tokens().nth(bad).map(Token::failure);
        let mender = self.mender.as_mut().ok_or(Error::Syntax)?;
        if core::mem::replace(&mut mender.stage, Stage::Parsing) != Stage::Parsing {
            return Err(Error::Syntax);
        }
        (mender.stage, mender.bad, mender.failure) = (Stage::Gathering, bad, failure);
        Ok(())
    }

    /// Asks for a token, or searches.
    pub(super) fn mend(&mut self) -> Result<(), Error> {
        let Some(mut mender) = self.mender.take() else { return Ok(()) };
        let outcome = self.mend_with(&mut mender);
        self.mender = Some(mender);
        outcome
    }

    fn mend_with(&mut self, mender: &mut Mender) -> Result<(), Error> {
        let has_end = self.unread.last().is_some_and(|last| last.symbol == END);
        if self.unread.len() < mender.bad + BOGEN_REPAIR_STRETCH && !has_end && !mender.is_hurried {
            self.phase = Phase::Ready;
            return Ok(());
        }
        let mut symbols = Vec::new();
        symbols.try_reserve_exact(self.unread.len())?;
        symbols.extend(self.live_tokens().map(|token| token.symbol));
        let Mender { history, ledger, bad, fed, .. } = mender;
        let input = Input {
            history,
            shifted: *fed - symbols.len() as u64,
            unread: &symbols,
            bad: *bad,
            insertable: &[],
        };
        let had_memory = self.patiently(|machine, top| {
            let search = &mut |ground: Ground<'_, '_>| {
                repair::find(ground, input, ledger, Memory::Allocator)
            };
            machine.lend_stack(top.row as u32, top.depth as u32, search)
        })?;
        had_memory.then_some(()).ok_or(Error::NoMemory)?;
        match (mender.ledger.edits(), mender.bad) {
            ([], 0) => return Err(Error::Syntax),
            // The parser goes on to the bad token, and the error comes up again there.
            ([], _) => mender.stage = Stage::Parsing,
            _ => (mender.stage, self.phase) = (Stage::Reporting(0), Phase::Reporting),
        }
        Ok(())
    }

    /// The next event of the repair. After the last, the edits are made.
    pub(super) fn report_repair(&mut self) -> Option<EventRecord> {
        let mender = self.mender.as_mut()?;
        let Stage::Reporting(told) = mender.stage else { return None };
        mender.stage = Stage::Reporting(told + 1);
        let (edits, blank) = (mender.ledger.edits(), EventRecord::default());
        let Some(index) = told.checked_sub(1) else {
            let (Failure { symbol, position, .. }, length) = (mender.failure?, edits.len() as u32);
            return Some(EventRecord { kind: BOGEN_REPAIRING, symbol, length, position, ..blank });
        };
        let Some(&edit) = edits.get(index) else {
            self.phase =
                self.edit_queue().map_or_else(|it| Phase::Ended(Err(it)), |()| Phase::Running);
            return None;
        };
        let &Token { symbol, position, .. } = self.live_tokens().nth(edit.index as usize)?;
        let (kind, symbol) = match edit.kind {
            BOGEN_EDIT_INSERT => (BOGEN_INSERTED, edit.symbol),
            BOGEN_EDIT_DELETE => (BOGEN_DELETED, symbol),
            BOGEN_EDIT_REPLACE => (BOGEN_REPLACED, edit.symbol),
            _ => (BOGEN_SWAPPED, symbol),
        };
        Some(EventRecord { kind, symbol, position, ..blank })
    }

    fn edit_queue(&mut self) -> Result<(), Error> {
        let (tables, mut tokens) = (self.tables(), try_copy(&self.unread)?);
        let live = self.live_tokens().count();
        let Some(mender) = &mut self.mender else { return Ok(()) };
        tokens.try_reserve(mender.ledger.edits().len())?;
        // From the right, so that the indexes hold.
        for edit in mender.ledger.edits().iter().rev() {
            let mut places =
                (0..self.unread.len()).filter(|&it| self.unread[it].mend != Mend::Skipped);
            let Some(at) = places.nth(edit.index as usize) else { continue };
            let (symbol, code) = (edit.symbol, tables.code_of(edit.symbol).unwrap_or(0));
            let made = |mend| Token { symbol, code, mend, ..tokens[at] };
            match edit.kind {
                BOGEN_EDIT_INSERT => tokens.insert(at, made(Mend::Inserted)),
                BOGEN_EDIT_DELETE => tokens[at].mend = Mend::Skipped,
                BOGEN_EDIT_REPLACE => tokens[at] = made(Mend::Replaced),
                _ => {
                    tokens.swap(at, at + 1);
                    (tokens[at].mend, tokens[at + 1].mend) = (Mend::Advanced, Mend::Delayed);
                }
            }
        }
        (mender.stage, mender.fed) = (Stage::Parsing, mender.fed - live as u64);
        tokens
            .iter()
            .filter(|it| it.mend != Mend::Skipped)
            .for_each(|it| mender.remember(it.symbol));
        self.machine.watch_further_tokens();
        (self.seen, self.admitted, self.is_peeking) = (0, BOGEN_NO_TOKEN, false);
        self.unread.clear();
        tokens.into_iter().try_for_each(|token| self.enqueue(token))
    }

    /// A copy that has made the best repairs for the tokens so far.
    pub(super) fn with_best_repair(&mut self) -> Result<Self, Error> {
        let mut copy = self.copy_with(Options { repair: true, ..Options::default() })?;
        copy.mender.iter_mut().for_each(|mender| mender.is_hurried = true);
        if copy.phase == Phase::Waiting {
            copy.phase = Phase::Running;
        }
        while copy.next_record().is_ok_and(|event| event.kind >= BOGEN_REPAIRING) {}
        Ok(copy)
    }
}
