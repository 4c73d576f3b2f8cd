//! Which tokens may come next, or could have come in place of a bad one.

use super::{Parser, Phase};
use crate::draw::{self, Sink};
use crate::format::{ERROR, UNDEFINED};
use crate::status::Error;

/// The first token that no sentence continues with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Failure {
    /// How many tokens came before it.
    pub position: u64,
    /// What the scanner returned.
    pub code: core::ffi::c_int,
    pub symbol: u32,
}

impl Parser<'_> {
    /// After a syntax error: the token at fault. With repair it is the latest, mended or not.
    pub fn failure(&self) -> Result<Failure, Error> {
        let failure = match (&self.repairer, self.unread.first()) {
            (Some(repairer), _) => repairer.standing.failure,
            (None, first) => first.filter(|_| self.has_failed()).map(|token| token.failure()),
        };
        failure.ok_or(Error::BadCall)
    }

    fn has_failed(&self) -> bool {
        self.phase == Phase::Ended(Err(Error::Syntax))
    }

    /// After a syntax error, or during the events of its repair: visits, in order, the tokens that
    /// could have stood in the bad one's place.
    pub fn expected(&mut self, mut visit: impl FnMut(u32)) -> Result<(), Error> {
        if !self.has_failed() && self.phase != Phase::Reporting {
            return Err(Error::BadCall);
        }
        let (bad, is_further) = (self.failure()?.symbol, self.mends_further_token());
        self.visit_fitting(is_further, &mut |token| {
            if token != bad {
                visit(token);
            }
        })
    }

    /// Visits, in order, the tokens that may follow all that has been pushed. After the verdict
    /// there are none. The events of the pushed tokens still come in their turn.
    pub fn completions(&mut self, mut visit: impl FnMut(u32)) -> Result<(), Error> {
        self.ask_at_end(&mut |parser| parser.visit_fitting(parser.is_peeking, &mut visit))
    }

    /// Whether a token with this code is among the [`completions`](Self::completions).
    pub fn admits(&mut self, code: i32) -> Result<bool, Error> {
        let (token, mut answer) = (self.tables().token_of(code), false);
        self.ask_at_end(&mut |parser| {
            answer = parser.fits(parser.is_peeking, token)?;
            Ok(())
        })?;
        Ok(answer)
    }

    /// Puts `question` to a parser that has dealt with all that was pushed, unless that has ended.
    pub(super) fn ask_at_end(
        &mut self,
        question: &mut dyn FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.proceed(false);
        if self.phase == Phase::Ready {
            self.phase = Phase::Waiting;
        }
        match self.phase {
            Phase::Ended(Ok(()) | Err(Error::Syntax)) => Ok(()),
            Phase::Ended(Err(error)) => Err(error),
            _ if self.is_mending() => self.ask_preview(question),
            _ => question(self),
        }
    }

    fn visit_fitting(&mut self, is_further: bool, visit: &mut dyn FnMut(u32)) -> Result<(), Error> {
        for token in 0..self.tables().token_count {
            if self.fits(is_further, token)? {
                visit(token);
            }
        }
        Ok(())
    }

    /// Whether `token` fits as the first unread one, or else as the last of the further ones.
    pub(super) fn fits(&mut self, is_further: bool, token: u32) -> Result<bool, Error> {
        if token == ERROR || token == UNDEFINED {
            return Ok(false);
        }
        self.settle();
        if !is_further {
            return Ok(self.fitting_symbol(token)?.is_some());
        }
        let current = self.admitted;
        for symbol in [Some(token), self.tables().fallback(token)].into_iter().flatten() {
            if self.patiently(|machine, top| machine.admits_further(top.with(current), symbol))? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Writes the top entry, which the loop leaves to the row.
    pub(super) fn settle(&mut self) {
        if matches!(self.phase, Phase::Ready | Phase::Waiting) && self.unread.is_empty() {
            self.machine.write_top(self.top);
        }
    }

    /// Writes Blum's graph for the present stack as DOT. This needs the graph engine.
    pub fn write_graph<'n>(
        &mut self,
        name: &dyn Fn(u32) -> &'n [u8],
        sink: &mut Sink<'_>,
    ) -> Result<(), Error> {
        self.settle();
        self.patiently(|machine, top| {
            machine.inspect(top.row as u32, top.depth as u32, |states, _, stack| {
                draw::graph::write(states, stack, name, sink)
            })
        })?
    }
}

impl super::Token {
    pub(super) fn failure(&self) -> Failure {
        Failure { position: self.position, code: self.code, symbol: self.symbol }
    }
}
