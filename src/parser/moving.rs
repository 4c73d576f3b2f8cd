//! Parsing. Nearly all tokens take one loop, [`take_token`], which is compiled for each source of
//! moves, with a log and without. What it leaves is done a move at a time.

use super::events::{BOGEN_ACCEPTED, BOGEN_NEED_TOKEN};
use super::{Parser, Phase, Token};
use crate::format::*;
use crate::machine::cursor::Cursor;
use crate::machine::{Path, with_moves};
use crate::moves::trial::{Listener, Taken, take_token};
use crate::moves::{Moves, Top};
use crate::status::Error;
use crate::tree::log::{Mend, Record};

/// The log grows by this many records. A parser with events hands them out when it has that many.
const RECORDS_AHEAD: usize = 1024;

/// Appends to the log.
struct Logger<'l> {
    records: &'l mut [Record],
    logged: usize,
    /// What turns the code of a reduction into its record.
    offset: u32,
}

impl Listener for Logger<'_> {
    /// A move adds up to two records.
    #[inline(always)]
    fn has_room(&self) -> bool {
        self.logged < self.records.len().saturating_sub(1)
    }

    #[inline(always)]
    fn shifted(&mut self, record: usize) {
        self.records[self.logged] = record as Record;
        self.logged += 1;
    }

    #[inline(always)]
    fn reduced(&mut self, code: u32) {
        self.records[self.logged] = code.wrapping_add(self.offset);
        self.logged += usize::from(code != 0);
    }
}

impl Parser<'_> {
    /// Answers `Event::NeedToken` with a token code. Zero or less is the end of the input.
    #[inline(always)]
    pub fn push(&mut self, code: i32) -> Result<(), Error> {
        if self.phase != Phase::Waiting || !self.unread.is_empty() || self.repairer.is_some() {
            return self.push_slowly(code);
        }
        self.phase = Phase::Ready;
        match self.machine.path {
            Path::Narrow(moves) if self.keeps_log() => self.take_one::<true>(moves, code),
            _ => self.take_on_any_path(code),
        }
    }

    #[inline(never)]
    pub(super) fn take_on_any_path(&mut self, code: i32) -> Result<(), Error> {
        match self.keeps_log() {
            true => with_moves!(self.machine.path, |moves| self.take_one::<true>(moves, code)),
            false => with_moves!(self.machine.path, |moves| self.take_one::<false>(moves, code)),
        }
    }

    #[inline(always)]
    fn take_one<const LOGS: bool>(&mut self, moves: impl Moves, code: i32) -> Result<(), Error> {
        let taken = self.take::<LOGS>(moves, code);
        if taken == Taken::Whole { Ok(()) } else { self.go_on_from(taken, code) }
    }

    /// Parses on to the verdict, and passes over the events. `scan` gives the next code.
    #[inline(always)]
    pub fn run(&mut self, scan: impl FnMut(&mut Self) -> Result<i32, Error>) -> Result<(), Error> {
        let verdict = match self.options.tree || self.origins.is_some() {
            true => self.run_with::<true>(scan),
            false => self.run_with::<false>(scan),
        };
        // Whatever has failed, a token may have been lost.
        self.settle();
        self.phase = Phase::Ended(verdict);
        verdict
    }

    /// `LOGS` says whether the parser needs the log for more than events.
    #[inline(always)]
    pub(crate) fn run_with<const LOGS: bool>(
        &mut self,
        mut scan: impl FnMut(&mut Self) -> Result<i32, Error>,
    ) -> Result<(), Error> {
        let is_plain = !self.options.events && self.repairer.is_none();
        loop {
            let kind =
                self.next_record_at_hand(|it| it).map_or_else(|| self.next_record(), Ok)?.kind;
            match (kind, self.machine.path) {
                (BOGEN_ACCEPTED, _) => return Ok(()),
                (BOGEN_NEED_TOKEN, Path::Narrow(moves)) if is_plain && self.unread.is_empty() => {
                    let (taken, code) = loop {
                        let code = scan(self)?;
                        match self.take::<LOGS>(moves, code) {
                            Taken::Whole => {}
                            Taken::Accepted => return Ok(()),
                            taken => break (taken, code),
                        }
                    };
                    self.go_on_from(taken, code)?;
                }
                (BOGEN_NEED_TOKEN, _) => loop {
                    scan(self).and_then(|code| self.push_slowly(code))?;
                    if self.phase != Phase::Ready || self.options.events {
                        break;
                    }
                    self.phase = Phase::Waiting;
                },
                _ => {}
            }
        }
    }

    /// Gives the loop the next token of the input, while no other waits.
    #[inline(always)]
    fn take<const LOGS: bool>(&mut self, moves: impl Moves, code: i32) -> Taken {
        let token = match self.symbols.get(code as usize) {
            Some(&symbol) => symbol.into(),
            None => self.tables().token_of(code) as usize,
        };
        self.pushed += 1;
        let (stack, top, undo) = (&mut *self.machine.stack, &mut self.top, &mut self.undo);
        if !LOGS {
            return take_token(moves, stack, top, token, undo, &mut ());
        }
        let offset = self.shapes.tables.token_count.wrapping_sub(BOGEN_STEP_RULE);
        let mut logger = Logger { records: &mut self.records, logged: self.logged, offset };
        let taken = take_token(moves, stack, top, token, undo, &mut logger);
        if taken != Taken::Not {
            self.logged = logger.logged;
        }
        taken
    }

    /// The loop has not finished with the token that has this code.
    #[inline(never)]
    fn go_on_from(&mut self, taken: Taken, code: i32) -> Result<(), Error> {
        self.machine.write_top(self.top);
        if taken == Taken::Not {
            self.pushed -= 1;
            return self.queue_code(code);
        }
        self.phase = if taken == Taken::Accepted { Phase::Ended(Ok(())) } else { Phase::Running };
        Ok(())
    }

    #[inline(never)]
    pub(super) fn push_slowly(&mut self, code: i32) -> Result<(), Error> {
        if self.phase != Phase::Waiting {
            return Err(Error::BadCall);
        }
        self.phase = Phase::Ready;
        match (self.unread.len(), &self.repairer) {
            (0, None) => self.take_on_any_path(code),
            (0, Some(_)) => self.push_repairably(code),
            _ => self.queue_code(code),
        }
    }

    pub(super) fn queue_code(&mut self, code: i32) -> Result<(), Error> {
        let (position, symbol) = (self.pushed, self.tables().token_of(code));
        self.phase = Phase::Waiting;
        self.enqueue(Token { position, code, symbol, mend: Mend::Nothing })?;
        (self.pushed, self.phase) = (position + 1, Phase::Running);
        Ok(())
    }

    /// Makes moves until the phase is another than `Running`. With `may_pause` it also stops when
    /// many events wait, since a faulty grammar can reduce for ever.
    #[inline(never)]
    pub(super) fn proceed(&mut self, may_pause: bool) {
        while self.phase == Phase::Running {
            if may_pause && self.teller.untold(self.logged) >= RECORDS_AHEAD {
                return;
            }
            let mut outcome = if self.is_mending() { self.mend() } else { self.make_move() };
            if outcome == Err(Error::Syntax) {
                outcome = self.begin_repair();
            }
            if outcome.is_err() {
                self.phase = Phase::Ended(outcome);
            }
        }
    }

    fn make_move(&mut self) -> Result<(), Error> {
        self.make_room_in_log()?;
        if self.is_peeking {
            return self.show_further_token();
        }
        if let Some(token) = self.unread.first().filter(|token| token.mend == Mend::Skipped) {
            self.log(token.mend.record(token.symbol));
            self.pass_token();
            return Ok(());
        }
        if self.admitted == BOGEN_NO_TOKEN && self.machine.needs_token(self.top.row as u32) {
            let Some(&Token { symbol, .. }) = self.unread.first() else {
                self.phase = Phase::Ready;
                return Ok(());
            };
            self.seen = self.seen.max(1);
            self.prepare_for(symbol)?;
            self.admitted = match self.is_acceptor && self.tables().fallback(symbol).is_none() {
                true => symbol,
                false => self.fitting_symbol(symbol)?.ok_or(Error::Syntax)?,
            };
        }
        let made = self.machine.make_move(self.top.with(self.admitted));
        self.top = Top { row: made.row as usize, depth: made.depth as usize };
        let code = made.code();
        if let Some(repairer) = &mut self.repairer {
            repairer.note_move(made, self.admitted);
        }
        if made.has_shifted() {
            let record = self.unread[0].mend.record(self.admitted);
            self.pass_token();
            // The end that closes the sentence is part of no rule.
            if self.admitted != END || !self.top_accepts()? {
                self.log(record);
            }
            self.admitted = BOGEN_NO_TOKEN;
            if self.seen > 0 {
                self.machine.dequeue();
            }
        }
        match code {
            BOGEN_STEP_CONTINUE => {}
            BOGEN_STEP_ACCEPT => self.phase = Phase::Ended(Ok(())),
            // Precedence can leave a state with no action at all. The next token takes the blame.
            BOGEN_STEP_ERROR if self.unread.is_empty() => self.phase = Phase::Ready,
            BOGEN_STEP_ERROR => return Err(Error::Syntax),
            BOGEN_STEP_STACK_FULL => self.grow_stack()?,
            BOGEN_STEP_EXHAUSTED => return Err(Error::TooDeep),
            BOGEN_STEP_NEED_MEMORY => self.supply()?,
            BOGEN_STEP_PEEK => self.is_peeking = true,
            _ => self.log(self.tables().token_count + code - BOGEN_STEP_RULE),
        }
        Ok(())
    }

    /// What the first unread token would be shifted as: itself, or else its fallback.
    pub(super) fn fitting_symbol(&mut self, token: u32) -> Result<Option<u32>, Error> {
        for symbol in [Some(token), self.tables().fallback(token)].into_iter().flatten() {
            if self.patiently(|machine, top| machine.admits(top.with(symbol)))? {
                return Ok(Some(symbol));
            }
        }
        Ok(None)
    }

    /// Answers the machine's request from the queue, or asks for a token. As many may wait as the
    /// stack may have entries, and those of any `-l K` always.
    fn show_further_token(&mut self) -> Result<(), Error> {
        match self.unread.get(self.seen) {
            Some(token) => {
                self.is_peeking = token.mend == Mend::Skipped || self.machine.look(token.symbol);
                self.seen += 1;
            }
            None if self.seen > self.max_depth.max(BOGEN_MAX_LOOKAHEAD as usize) => {
                return Err(Error::TooDeep);
            }
            None => self.phase = Phase::Ready,
        }
        Ok(())
    }

    fn pass_token(&mut self) {
        self.is_mended |= self.unread.pop().is_some_and(|token| token.mend != Mend::Nothing);
        self.seen = self.seen.saturating_sub(1);
    }

    fn top_accepts(&mut self) -> Result<bool, Error> {
        self.patiently(|machine, top| {
            machine.inspect(top.row as u32, top.depth as u32, |states, top, _| {
                states.flags(top) & STATE_ACCEPTS != 0
            })
        })
    }

    /// Leaves room for the loop too, which never allocates.
    fn make_room_in_log(&mut self) -> Result<(), Error> {
        let is_short = |this: &Self| this.records.len() < this.logged + RECORDS_AHEAD / 4;
        if self.origins.is_some() && !self.options.tree && is_short(self) {
            self.read_origins()?;
        }
        if self.keeps_log() && is_short(self) {
            self.records.try_reserve(RECORDS_AHEAD)?;
            self.records.resize(self.records.len() + RECORDS_AHEAD, 0);
        }
        Ok(())
    }

    fn log(&mut self, record: Record) {
        if self.keeps_log() {
            self.records[self.logged] = record;
            self.logged += 1;
        }
    }
}

impl Top {
    pub(super) fn with(self, token: u32) -> Cursor {
        Cursor::new(self.row as u32, self.depth as u32, token)
    }
}
