//! What a run leaves to the parser: its choices at the coming contests, in order.

use super::graph::{Link, NO_MORE, Node, Tip};
use super::spans::Label;
use super::trails::Trail;
use super::{Halt, Run};
use crate::decision::candidates::Decision;

impl Run<'_, '_> {
    /// Writes the choices that lead to the preferred stack, and gives the first. With `only_shared`, they end where
    /// another stack that is alive parts from it.
    pub fn conclude(&mut self, only_shared: bool) -> Result<Decision, Halt> {
        if !self.gather_only_stack()? {
            let trail = self.survey(only_shared)?;
            self.ahead.trails.unread.refill(1, trail)?;
        }
        self.ahead.was_cut = !self.ahead.trails.spell(&mut self.ahead.script)?;
        self.ahead.is_cued = true;
        Ok(Decision::taking(self.ahead.script[0]))
    }

    /// Makes the trails of the stack the unread ones, unless there are several stacks.
    fn gather_only_stack(&mut self) -> Result<bool, Halt> {
        let [Tip { mut below, mut trail, .. }] = self.ahead.tips[..] else { return Ok(false) };
        self.ahead.trails.unread.clear();
        loop {
            if trail != Trail::EMPTY {
                self.ahead.trails.unread.push(trail)?;
            }
            match self.ahead.links.get(below.0 as usize) {
                None => return Ok(true),
                Some(link) if link.next == NO_MORE => (below, trail) = (link.below, link.trail),
                Some(_) => return Ok(false),
            }
        }
    }

    /// The best trail of all stacks: as if one rule popped them all down to the ground.
    fn survey(&mut self, disputes: bool) -> Result<Trail, Halt> {
        let mut whole = Trail::EMPTY;
        let mut descend = |run: &mut Self, below: Node, parts| -> Result<(), Halt> {
            let is_ground = below.ground_depth().is_some();
            let from = if is_ground { Node::ground(0) } else { below };
            let span = run.offer(from, Label::REST_OF_STACK, parts, 0)?;
            whole = if is_ground { Trail::of_span(span) } else { whole };
            Ok(())
        };
        self.take_back();
        self.ahead.spans.clear();
        for index in 0..self.ahead.tips.len() {
            let Tip { below, trail, .. } = self.ahead.tips[index];
            descend(self, below, [trail, Trail::EMPTY])?;
        }
        let mut index = 0;
        while let Some(span) = self.ahead.spans.list.get(index) {
            let mut link = span.from.0;
            while let Some(&Link { below, trail, next, .. }) = self.ahead.links.get(link as usize) {
                descend(self, below, [trail, Trail::of_span(index)])?;
                link = next;
            }
            index += 1;
        }
        self.ahead.spans.choose(&mut self.ahead.trails, disputes, &mut self.budget)?;
        Ok(self.ahead.spans.actual(whole))
    }
}
