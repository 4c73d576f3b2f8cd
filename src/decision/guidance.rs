//! Lends the stack and the queue to a [`chart`], for a message.

use super::Work;
use crate::guide::Rules;
use crate::guide::chart::{self, Finding, Place};
use crate::memory::Shortage;
use crate::states::Entry;

/// What only the driver knows of an error.
#[derive(Clone, Copy)]
pub struct Inquiry {
    /// No entry above this depth holds a token.
    pub solid: u32,
    /// How many entries may be looked at.
    pub reach: u32,
    /// How far behind the current token the bad one is.
    pub distance: u32,
}

impl Work<'_> {
    /// Leaves the marks of the symbols in `candidates`. `current` is the first unread token.
    pub fn survey(
        &mut self,
        stack: &[Entry],
        current: u32,
        asked: Inquiry,
    ) -> Result<Finding, Shortage> {
        let Some(rules) = Rules::of(self.states.tables) else { return Ok(Finding::default()) };
        let queued = |index: u32| self.queue.get(index as usize).copied();
        let token_at = &|index: u32| index.checked_sub(1).and_then(queued).unwrap_or(current);
        let Inquiry { solid, reach, distance } = asked;
        let place = Place { stack, solid, reach, distance, token_at };
        chart::survey(rules, &self.states, place, &mut self.candidates)
    }

    /// A decision that a bad further token has cut short takes one of several candidates. The hint
    /// is looked for before that, as it may stand in the rule of another.
    #[cold]
    pub fn note_hint(&mut self, stack: &[Entry], current: u32) -> Result<(), Shortage> {
        let has_hints = Rules::of(self.states.tables).is_some_and(Rules::has_hints);
        let distance = self.bad_token.unwrap_or(0);
        if has_hints && self.hint.is_none() && (1..=self.queue.len()).contains(&distance) {
            let asked = Inquiry { solid: u32::MAX, reach: u32::MAX, distance: distance as u32 };
            self.hint = Some(self.survey(stack, current, asked)?.hint);
        }
        Ok(())
    }
}
