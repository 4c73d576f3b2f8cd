//! Looking back: a repair may edit tokens that are shifted already, so the parser keeps its stack as
//! it was at two earlier tokens.
//!
//! A checkpoint holds symbols, from which the states can be found again. Taking one copies only the
//! entries that have changed, which the parser watches while its stack is deep.

use alloc::vec::Vec;

use super::Parser;
use super::repairing::Repairer;
use crate::format::BOGEN_ROW_ON_STACK;
use crate::machine::questions::Ground;
use crate::memory::{Shortage, try_copy};
use crate::moves::Top;
use crate::repair::{BOGEN_DEEP_STACK, Mender, SPELLINGS_BACK};
use crate::states::{Home, State};
use crate::status::Error;

#[derive(Default)]
struct Checkpoint {
    /// By depth. That of entry 0 means nothing.
    symbols: Vec<u32>,
    /// The stack's entries under this depth still have these symbols.
    intact: usize,
    /// How many tokens had been shifted, and how long the log was. `None` if it is out of use.
    place: Option<(u64, usize)>,
}

#[derive(Default)]
pub(super) struct Hindsight {
    /// The older one, and the newer.
    checkpoints: [Checkpoint; 2],
    /// The count of shifted tokens at which the next is due.
    due: u64,
    /// Room for the states of a checkpoint.
    states: Vec<State>,
}

impl Checkpoint {
    /// The first depth at which the stack must be rebuilt. That includes the top, unless it is entry 0.
    fn first_lost(&self) -> usize {
        self.intact.min(self.symbols.len() - 1).max(1)
    }
}

impl Hindsight {
    pub fn restart(&mut self) {
        self.begin_at(0);
        self.note_depth(0);
    }

    pub fn try_clone(&self) -> Result<Self, Error> {
        let mut copy = Self { due: self.due, ..Self::default() };
        for (to, from) in copy.checkpoints.iter_mut().zip(&self.checkpoints) {
            *to = Checkpoint { symbols: try_copy(&from.symbols)?, ..*from };
        }
        Ok(copy)
    }

    /// No repair will look back past this count of shifted tokens.
    pub fn begin_at(&mut self, shifted: u64) {
        self.checkpoints.iter_mut().for_each(|it| it.place = None);
        self.due = shifted;
    }

    #[inline]
    pub fn is_due(&self, shifted: u64) -> bool {
        shifted >= self.due
    }

    /// The entries from this depth on may have changed. On a shallow stack the parser's loop takes
    /// over, which does not say how far down it goes.
    #[inline]
    pub fn note_depth(&mut self, depth: usize) {
        let depth = if depth <= BOGEN_DEEP_STACK as usize + 1 { 0 } else { depth };
        self.checkpoints.iter_mut().for_each(|it| it.intact = it.intact.min(depth));
    }

    fn oldest(&self) -> &Checkpoint {
        &self.checkpoints[usize::from(self.checkpoints[0].place.is_none())]
    }

    /// Whether the tokens before the bad one are all as they were pushed.
    pub fn is_ready(&self) -> bool {
        self.oldest().place.is_some()
    }

    pub fn tokens_back(&self, shifted: u64) -> usize {
        self.oldest().place.map_or(0, |(earlier, _)| (shifted - earlier) as usize)
    }

    /// The first record of the log that a repair may yet take back.
    pub fn first_open_record(&self) -> usize {
        self.oldest().place.map_or(usize::MAX, |(_, logged)| logged)
    }

    /// The log has lost this many records at its start, none of them open.
    pub fn forget(&mut self, count: usize) {
        self.checkpoints.iter_mut().flat_map(|it| &mut it.place).for_each(|it| it.1 -= count);
    }

    /// Comes before [`lend_earlier_stack`](Self::lend_earlier_stack).
    pub fn make_room(&mut self) -> Result<(), Error> {
        let lost = self.oldest().symbols.len() - self.oldest().first_lost();
        self.states.clear();
        self.states.try_reserve(lost)?;
        self.states.resize(lost, State::default());
        Ok(())
    }

    /// Lets the mender build on the stack of the oldest checkpoint. The parser's own stays as it is.
    pub fn lend_earlier_stack<'a>(
        &mut self,
        mender: &mut Mender<'a>,
        ground: Ground<'a, '_>,
        ask: &mut dyn FnMut(&mut Mender<'a>, Ground<'a, '_>) -> Result<bool, Shortage>,
    ) -> Result<bool, Shortage> {
        let oldest = &self.checkpoints[usize::from(self.checkpoints[0].place.is_none())];
        let (first, Ground { states, candidates, state_at, .. }) = (oldest.first_lost(), ground);
        let mut below = state_at(first as u32 - 1);
        for (state, &symbol) in self.states.iter_mut().zip(&oldest.symbols[first..]) {
            below = states.after(below, symbol, Home::Trial)?;
            *state = below;
        }
        let state_at = &|depth: u32| match (depth as usize).checked_sub(first) {
            Some(index) => self.states[index],
            None => state_at(depth),
        };
        mender.forget_from(first as u32);
        let depth = oldest.symbols.len() as u32 - 1;
        let answer = ask(mender, Ground { states, candidates, depth, state_at });
        mender.forget_from(first as u32);
        answer
    }
}

impl<'a> Parser<'a> {
    /// The parser is between two tokens.
    #[inline(never)]
    pub(super) fn take_checkpoint(
        &mut self,
        hindsight: &mut Hindsight,
        shifted: u64,
    ) -> Result<(), Error> {
        hindsight.checkpoints.swap(0, 1);
        hindsight.due = shifted + SPELLINGS_BACK as u64;
        let Checkpoint { symbols, intact, place } = &mut hindsight.checkpoints[1];
        *place = None;
        symbols.truncate(*intact);
        symbols.try_reserve(self.top.depth + 1 - symbols.len())?;
        self.patiently(|machine, top| {
            machine.inspect(top.row as u32, top.depth as u32, |states, _, stack| {
                symbols
                    .extend(stack[symbols.len()..].iter().map(|entry| states.symbol(entry.state)));
            })
        })?;
        (*intact, *place) = (symbols.len(), Some((shifted, self.logged)));
        hindsight.note_depth(self.top.depth + 1);
        Ok(())
    }

    /// Returns to the oldest checkpoint. The caller puts the tokens since then back into the queue.
    pub(super) fn take_back(&mut self, repairer: &mut Repairer<'a>) -> Result<(), Error> {
        let Some(hindsight) = &mut repairer.hindsight else { return Ok(()) };
        let (oldest, first) = (hindsight.oldest(), hindsight.oldest().first_lost());
        let Some((shifted, logged)) = oldest.place else { return Ok(()) };
        let row =
            if oldest.symbols.len() == 1 { self.machine.start().row } else { BOGEN_ROW_ON_STACK };
        self.top = Top { row: row as usize, depth: first - 1 };
        oldest.symbols[first..].iter().try_for_each(|&symbol| self.push_symbol(symbol))?;
        hindsight.note_depth(first);
        (repairer.standing.shifted, self.logged) = (shifted, logged.min(self.logged));
        self.syntax.iter_mut().for_each(|syntax| syntax.built = None);
        Ok(())
    }
}
