//! Drops a stack that has the same states as a preferred one, and so the same future.
//!
//! Tomita's algorithm merges only nodes of one level. In a list of lists, each place where the last
//! inner list may have begun is on another level, although all these stacks are equal. They would
//! keep the decision open to the end of the outer list, and take quadratic time and memory.

use super::choices::Choices;
use super::graph::{Link, NO_MORE};
use super::{Halt, Run};

/// Two stacks are compared for so many entries under their top.
const MOST_ENTRIES: usize = 8;
/// So many pairs of a node's links are compared. As duplicates go at once, few links are enough.
const MOST_PAIRS: usize = 16;

impl Run<'_, '_> {
    /// Looks at the stacks through a node of the present level, given as its first link.
    #[inline(never)]
    pub(super) fn drop_duplicates(&mut self, first: u32) -> Result<(), Halt> {
        // The link after `previous` is the next to be compared with `kept`.
        let (mut kept, mut previous) = (first as usize, first as usize);
        for _ in 0..MOST_PAIRS {
            let links = &self.ahead.links;
            if links[previous].next == NO_MORE {
                kept = links[kept].next as usize;
                previous = kept;
            }
            let Some(index) = links.get(previous).map(|link| link.next as usize) else { break };
            let Some(&other) = links.get(index) else { break };
            let own = links[kept];
            let Some(entries) = self.entries_to_common_node([own, other])? else {
                previous = index;
                continue;
            };
            if self.is_preferred([other, own], entries)? {
                self.ahead.links[kept] = Link { next: own.next, ..other };
            }
            self.ahead.links[previous].next = other.next;
        }
        Ok(())
    }

    /// How many entries with the same states lie between two links and a node that both come to.
    /// `None` if the stacks differ, or if one of the links stands for several.
    fn entries_to_common_node(&self, mut links: [Link; 2]) -> Result<Option<usize>, Halt> {
        for entries in 0..=MOST_ENTRIES {
            let [one, other] = [links[0].below, links[1].below];
            if one == other {
                return Ok(Some(entries));
            }
            let differ_in_height = one.ground_depth().and(other.ground_depth()).is_some();
            if differ_in_height || !self.states.are_same(self.state(one), self.state(other)) {
                break;
            }
            links = [self.link(one)?, self.link(other)?];
            if links[0].next != NO_MORE || links[1].next != NO_MORE {
                break;
            }
        }
        Ok(None)
    }

    /// Whether step 4 prefers the choices on the first link, and on so many `entries` under it.
    fn is_preferred(&mut self, mut links: [Link; 2], entries: usize) -> Result<bool, Halt> {
        for link in &mut links {
            for _ in 0..entries {
                let lower = self.link(link.below)?;
                *link =
                    Link { choices: self.ahead.ropes.join(lower.choices, link.choices)?, ..lower };
            }
        }
        let whole = |link: Link| [link.choices, Choices::EMPTY];
        Ok(self
            .ahead
            .ropes
            .compare(whole(links[0]), whole(links[1]), false, &mut self.budget)?
            .is_lt())
    }
}
