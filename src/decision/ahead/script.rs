//! What a run leaves to the parser: its choices at the coming contests, in order.

use super::choices::Choices;
use super::graph::{Link, NO_MORE, Node, Tip};
use super::spans::Label;
use super::{Halt, Run};
use crate::decision::candidates::Decision;

impl Run<'_, '_> {
    /// Writes the choices that lead to the preferred stack, and gives the first. With `only_shared`,
    /// they end where another stack that is alive parts from it.
    pub fn conclude(&mut self, only_shared: bool) -> Result<Decision, Halt> {
        if !self.gather_only_stack()? {
            let choices = self.best_of_all_stacks(only_shared)?;
            self.ahead.ropes.unread.refill(1, choices)?;
        }
        self.ahead.script_was_cut = !self.ahead.ropes.flatten(&mut self.ahead.script)?;
        self.ahead.takes_from_script = true;
        Ok(Decision::taking(self.ahead.script[0]))
    }

    /// Makes the choices on the stack the unread ones. It fails if there are several stacks.
    fn gather_only_stack(&mut self) -> Result<bool, Halt> {
        let [Tip { mut below, mut choices, .. }] = self.ahead.tips[..] else { return Ok(false) };
        self.ahead.ropes.unread.clear();
        loop {
            if choices != Choices::EMPTY {
                self.ahead.ropes.unread.push(choices)?;
            }
            match self.ahead.links.get(below.0 as usize) {
                None => return Ok(true),
                Some(link) if link.next == NO_MORE => (below, choices) = (link.below, link.choices),
                Some(_) => return Ok(false),
            }
        }
    }

    /// The choices of the preferred stack. They are found as if one rule popped all stacks down to
    /// the ground.
    fn best_of_all_stacks(&mut self, marks_disputes: bool) -> Result<Choices, Halt> {
        let mut whole = Choices::EMPTY;
        let mut descend = |run: &mut Self, below: Node, parts| -> Result<(), Halt> {
            let is_ground = below.ground_depth().is_some();
            let from = if is_ground { Node::ground(0) } else { below };
            let span = run.offer(from, Label::REST_OF_STACK, parts, 0)?;
            whole = if is_ground { Choices::of_span(span) } else { whole };
            Ok(())
        };
        self.take_back();
        self.ahead.spans.clear();
        for index in 0..self.ahead.tips.len() {
            let Tip { below, choices, .. } = self.ahead.tips[index];
            descend(self, below, [choices, Choices::EMPTY])?;
        }
        let mut index = 0;
        while let Some(span) = self.ahead.spans.list.get(index) {
            let mut link = span.from.0;
            while let Some(&Link { below, choices, next, .. }) = self.ahead.links.get(link as usize)
            {
                descend(self, below, [choices, Choices::of_span(index)])?;
                link = next;
            }
            index += 1;
        }
        self.ahead.spans.choose(&mut self.ahead.ropes, marks_disputes, &mut self.budget)?;
        Ok(self.ahead.spans.actual(whole))
    }
}
