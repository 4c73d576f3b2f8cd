//! A second parser at the same point.

use super::events::Teller;
use super::{Options, Parser, Phase};
use crate::format::BOGEN_ROW_ON_STACK;
use crate::memory::try_copy;
use crate::moves::Top;
use crate::status::Error;

impl Parser<'_> {
    /// An independent parser, with the same settings, events to come, tree and texts.
    pub fn try_clone(&mut self) -> Result<Self, Error> {
        let mut copy = self.copy_with(self.options)?;
        copy.records = try_copy(&self.records[..self.logged])?;
        (copy.logged, copy.is_mended) = (self.logged, self.is_mended);
        copy.teller = Teller::try_clone(&self.teller)?;
        if let Some((to, from)) = copy.origins.as_mut().zip(self.origins.as_ref()) {
            to.copy_from(from)?;
        }
        if let Some((to, from)) = copy.syntax.as_mut().zip(self.syntax.as_ref()) {
            to.texts = from.texts.try_clone()?;
        }
        Ok(copy)
    }

    /// A parser that goes on as this one would, and knows nothing of the past.
    pub(super) fn copy_with(&mut self, options: Options) -> Result<Self, Error> {
        let mut copy = Self::with_options(self.tables(), options)?;
        copy.set_max_depth(self.max_depth)?;
        // A state may belong to this parser's own memory, so the copy finds its own from the symbols.
        self.settle();
        for depth in 1..=self.top.depth {
            let symbol = self.symbol_at(depth)?;
            copy.push_symbol(symbol)?;
        }
        copy.patiently(|machine, _| machine.copy_lookahead(&self.machine))?;
        self.unread.iter().try_for_each(|&token| copy.enqueue(token))?;
        if let Some((to, from)) = copy.repairer.as_mut().zip(self.repairer.as_ref()) {
            to.copy_from(from)?;
        }
        if let Some((to, (now, _))) = copy.origins.as_mut().zip(self.origin(0)) {
            to.moment = now;
            to.moment.read = 0;
        }
        (copy.phase, copy.pushed, copy.seen) = (self.phase, self.pushed, self.seen);
        (copy.admitted, copy.is_peeking) = (self.admitted, self.is_peeking);
        Ok(copy)
    }

    /// The symbol of an entry of the stack, whose top is written.
    pub(super) fn symbol_at(&mut self, depth: usize) -> Result<u32, Error> {
        self.patiently(|machine, top| {
            let row = if depth == top.depth { top.row as u32 } else { BOGEN_ROW_ON_STACK };
            machine.inspect(row, depth as u32, |states, state, _| states.symbol(state))
        })
    }

    /// Makes the transition on `symbol` from the top, which must have one.
    pub(super) fn push_symbol(&mut self, symbol: u32) -> Result<(), Error> {
        if self.top.depth + 2 >= self.machine.stack.capacity() {
            // A stack at its limit still has room for this entry.
            self.grow_stack()
                .or_else(|error| if error == Error::TooDeep { Ok(()) } else { Err(error) })?;
        }
        let made = self.patiently(|machine, top| machine.push(top.with(symbol)))?;
        self.top = Top { row: made.row as usize, depth: made.depth as usize };
        self.phase = Phase::Running;
        Ok(())
    }
}
