//! The part of a trial that moves cannot make: single steps on entries of its own, above what is
//! left of the real stack.

use crate::decision::candidates::Decision;
use crate::decision::{View, Work};
use crate::format::{Action, ERROR};
use crate::memory::{Buffer, Purpose, Shortage};
use crate::search::Stack;
use crate::states::{Entry, Home, State, States, table};

/// Conflicts can make reductions go round in circles. After this many steps, and one for each
/// rule, that uncover no new entry, a trial leaves the token to the real parse.
pub const PATIENCE: u32 = 1 << 14;

impl Work<'_> {
    /// Whether `token` would be shifted in the end.
    pub fn admits(&mut self, stack: &mut [Entry], token: u32) -> Result<bool, Shortage> {
        if token == ERROR {
            return Ok(false);
        }
        if self.was_expected(token) == Some(true) {
            return Ok(true);
        }
        self.try_by_steps(stack, token, &mut |_, _| {})
    }

    /// Likewise, and shows each state that comes to the top on the way.
    pub fn try_by_steps(
        &mut self,
        stack: &mut [Entry],
        token: u32,
        visit: &mut dyn FnMut(&States<'_>, State),
    ) -> Result<bool, Shortage> {
        let tables = self.states.tables;
        self.interrupt_run();
        self.states.begin_trial(stack);
        self.overlay.clear();
        let (mut kept, mut idle_steps) = (stack.len(), 0);
        while idle_steps < PATIENCE + tables.rule_count {
            visit(&self.states, self.overlay.last().unwrap_or(&stack[kept - 1]).state);
            let mut overlay = core::mem::replace(&mut self.overlay, Buffer::new(Purpose::Overlay));
            let decision = self.decide_in_trial(
                &mut Stack { lower: &mut stack[..kept], upper: &mut overlay },
                token,
            );
            self.overlay = overlay;
            let rule = match decision? {
                Decision::Reduce(rule) => rule,
                decision => return Ok(decision != Decision::Error),
            };
            let height = kept + self.overlay.len() - tables.rule_length.get(rule) as usize;
            idle_steps = if height < kept { 0 } else { idle_steps + 1 };
            kept = kept.min(height);
            self.overlay.truncate(height - kept);
            let uncovered = self.overlay.last().unwrap_or(&stack[kept - 1]).state;
            self.overlay.push(
                self.states.after(uncovered, tables.rule_lhs.get(rule), Home::Trial)?.into(),
            )?;
        }
        Ok(true)
    }

    fn decide_in_trial(&mut self, stack: &mut Stack<'_>, token: u32) -> Result<Decision, Shortage> {
        match self.decide(stack, &[token], View::Whole)? {
            // `%nonassoc` may stop each of the candidates before it comes to shift the token.
            Decision::Far if self.states.tables.items.token_precedence.get(token) != 0 => {
                let fails = self.try_ahead(stack, &[token])? == Decision::Error;
                Ok(if fails { Decision::Error } else { Decision::Far })
            }
            decision => Ok(decision),
        }
    }

    pub fn expects(&mut self, stack: &mut [Entry], token: u32) -> Result<bool, Shortage> {
        let tables = self.states.tables;
        if token == ERROR {
            return Ok(false);
        }
        if let Some(answer) = self.was_expected(token) {
            return Ok(answer);
        }
        if !tables.is_graph() {
            match table::action(tables, self.states.number(stack[stack.len() - 1].state), token) {
                None | Some(Action::Refuse) => return Ok(false),
                Some(Action::Enter(_) | Action::Reduce(_)) => return Ok(true),
                Some(Action::Contest(_)) => {}
            }
        }
        self.admits(stack, token)
    }

    /// The answer that was noted when the current token, further ahead then, turned out to be bad.
    fn was_expected(&self, token: u32) -> Option<bool> {
        (self.bad_token == Some(0)).then(|| self.fits_for_bad_token(token))
    }

    pub fn fits_for_bad_token(&self, token: u32) -> bool {
        self.expected[token as usize / 32] >> (token % 32) & 1 != 0
    }
}
