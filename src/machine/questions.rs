//! What a driver asks the machine about its stack, such as which tokens may come next.

use core::hint::black_box;

use super::cursor::Cursor;
use super::trial::PATIENCE;
use super::{Machine, NeedMemory, with_moves};
use crate::decision::Work;
use crate::decision::guidance::Inquiry;
use crate::format::{BOGEN_NO_TOKEN, ERROR, UNDEFINED};
use crate::guide::chart::Finding;
use crate::memory::{Buffer, Shortage};
use crate::moves::trial::{Listener, Tried, Undo, try_token};
use crate::states::{Entry, State, States};

/// Something to find out about a stack and a token.
type Question<'a, 'q> = dyn FnMut(&mut Work<'a>, &mut [Entry], u32) -> Result<bool, Shortage> + 'q;

/// Counts moves down, since reductions can go round in circles.
struct Countdown(usize);

impl Listener for Countdown {
    fn has_room(&self) -> bool {
        self.0 > 0
    }

    fn reduced(&mut self, _: u32) {
        self.0 -= 1;
    }
}

/// The parser's stack, for a search to build on.
pub struct Ground<'a, 'g> {
    pub states: &'g mut States<'a>,
    /// For [`candidates::list`](crate::decision::candidates::list).
    pub candidates: &'g mut Buffer<u32>,
    pub depth: u32,
    pub state_at: &'g dyn Fn(u32) -> State,
}

impl<'a> Ground<'a, '_> {
    pub fn reborrow(&mut self) -> Ground<'a, '_> {
        Ground { states: self.states, candidates: self.candidates, ..*self }
    }
}

impl<'a> Machine<'a> {
    /// Whether the token would be shifted in the end.
    #[inline]
    pub fn admits(&mut self, at: Cursor) -> Result<bool, NeedMemory> {
        if at.token == ERROR {
            return Ok(false);
        }
        self.prepare_above(at.depth);
        let (mut top, mut undo) = (self.top(at), Undo::default());
        let (stack, countdown) =
            (&mut self.stack, &mut Countdown(PATIENCE as usize + 4 * top.depth));
        let tried = with_moves!(self.path, |moves| {
            try_token(moves, stack, &mut top, at.token as usize, &mut undo, countdown)
        });
        undo.restore(stack);
        match tried {
            Tried::Fits(_) => Ok(true),
            // After a decision on further tokens, one may be expected that the stack does not admit.
            Tried::Refused if self.work.is_none() => Ok(false),
            _ => self.ask(at, &mut Work::admits),
        }
    }

    /// Whether the top state has an action of its own for the token, which is what yacc's messages list.
    pub fn expects(&mut self, at: Cursor) -> Result<bool, NeedMemory> {
        self.ask(at, &mut Work::expects)
    }

    #[inline(never)]
    fn ask(&mut self, mut at: Cursor, question: &mut Question<'a, '_>) -> Result<bool, NeedMemory> {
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

    /// Forgets the queued tokens. From now on, a bad token among further ones is an error before it
    /// has decided anything. The parser goes on from such an error if it is run again.
    pub fn watch_further_tokens(&mut self) {
        let work = match &mut self.work {
            Some(work) => work,
            None => self.begin_work(),
        };
        work.queue.clear();
        work.reconsider();
        work.stops_at_bad_token = true;
    }

    /// After an error: how far behind the current token the bad one is.
    pub fn distance_of_bad_token(&self) -> usize {
        // Without `black_box` this is read even where there is no work, which Valgrind reports.
        self.work.as_ref().and_then(|work| black_box(work).bad_token).unwrap_or(0)
    }

    /// Whether `token` fits in the place that the machine has asked to peek at, or else in that of
    /// the further token that is bad. `at` has the current token.
    pub fn admits_further(&mut self, at: Cursor, token: u32) -> Result<bool, NeedMemory> {
        self.ask(at, &mut |work, stack, _| {
            if work.bad_token.is_none() {
                // No sentence has this token, so the decision notes all that would have fitted.
                work.queue.push(UNDEFINED)?;
                let decision = work.decide_at(stack, None, at.token);
                work.queue.unpush();
                decision?;
            }
            Ok(token != ERROR && work.bad_token.is_some() && work.fits_for_bad_token(token))
        })
    }

    /// Whether `nonterminal` may begin here with `at`'s token, or has begun with some of the top
    /// `blanks` entries. The table engine must be told the states in which it may begin.
    pub fn awaits(
        &mut self,
        at: Cursor,
        blanks: usize,
        nonterminal: u32,
        has_state: &dyn Fn(u32) -> bool,
    ) -> Result<bool, NeedMemory> {
        let tables = self.tables;
        self.ask(at, &mut |work, stack, token| {
            let mut is_awaited = false;
            let visit = &mut |states: &States<'_>, top| {
                is_awaited |= match tables.is_graph() {
                    true => states.layer(top).expands(tables, nonterminal),
                    false => has_state(states.number(top)),
                };
            };
            stack.iter().rev().take(blanks + 1).for_each(|it| visit(&work.states, it.state));
            work.try_by_steps(stack, token, visit)?;
            Ok(is_awaited)
        })
    }

    /// What the grammar says of an error. `at` has the first unread token, and `marks` gets those
    /// of the symbols, as far as it has room.
    #[inline(never)]
    pub fn survey(
        &mut self,
        at: Cursor,
        asked: Inquiry,
        marks: &mut [u8],
    ) -> Result<Finding, NeedMemory> {
        let mut finding = Finding::default();
        self.ask(at, &mut |work, stack, token| {
            finding = work.survey(stack, token, asked)?;
            marks
                .iter_mut()
                .zip(&*work.candidates)
                .for_each(|(to, &from)| *to = black_box(from) as u8);
            if let (Some(_), Some(hint @ 1..)) = (work.bad_token, work.hint) {
                finding.hint = hint;
            }
            Ok(true)
        })?;
        Ok(finding)
    }

    /// Lets a search for a repair build on the stack up to `depth`.
    pub fn lend_stack(
        &mut self,
        row: u32,
        depth: u32,
        search: &mut dyn FnMut(Ground<'a, '_>) -> Result<bool, Shortage>,
    ) -> Result<bool, NeedMemory> {
        self.ask(Cursor::new(row, depth, BOGEN_NO_TOKEN), &mut |work, stack, _| {
            work.interrupt_run();
            work.states.begin_trial(stack);
            let state_at = &|depth| stack[depth as usize].state;
            let Work { states, candidates, .. } = work;
            search(Ground { states, candidates, depth, state_at })
        })
    }
}
