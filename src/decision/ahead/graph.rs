//! Tomita's graph-structured stack. Stacks that are in one state after the same token share a
//! *node*, which has a *link* to the node under it on each of them. The lowest nodes are entries of
//! the ground, which is never changed.

use super::choices::Choices;
use super::{Halt, Run};
use crate::decision::candidates::SHIFT;
use crate::memory::Shortage;
use crate::states::State;

/// The index of a node's first link, or with [`Self::GROUND`] a depth of the ground.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Node(pub u32);

impl Node {
    const GROUND: u32 = 1 << 31;

    pub fn ground(depth: u32) -> Self {
        Self(Self::GROUND | depth)
    }

    #[inline]
    pub fn ground_depth(self) -> Option<u32> {
        self.0.checked_sub(Self::GROUND)
    }
}

/// Ends a list whose members are known by their indices.
pub(super) const NO_MORE: u32 = u32::MAX;

/// The candidate of the decision with which some stacks began.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Origin(pub u32);

impl Origin {
    pub(super) const SHIFT: Self = Self(SHIFT);
    pub(super) const UNKNOWN: Self = Self(u32::MAX);
    pub(super) const SEVERAL: Self = Self(u32::MAX - 1);

    pub fn and(self, other: Self) -> Self {
        let agree = self == other || self == Self::UNKNOWN || other == Self::UNKNOWN;
        if agree { Self(self.0.min(other.0)) } else { Self::SEVERAL }
    }
}

/// One symbol of a stack: an edge from a node to one under it.
#[derive(Clone, Copy, Default)]
pub struct Link {
    /// The state of the upper node.
    pub state: State,
    pub below: Node,
    /// The choices that were made in the symbol's preferred derivation.
    pub choices: Choices,
    /// The node's next link. Empty rules can make cycles, but never of first links alone.
    pub next: u32,
    /// In a node's first link, the origin of all stacks through the node.
    pub origin: Origin,
}

/// The top symbol of some stacks that wait for the next token. It is not yet part of a node.
#[derive(Clone, Copy, Default)]
pub struct Tip {
    pub state: State,
    pub below: Node,
    pub choices: Choices,
    pub origin: Origin,
    /// The `%dprec` of the symbol's rule.
    pub rank: u32,
}

impl Run<'_, '_> {
    #[inline(never)]
    pub(super) fn state(&self, node: Node) -> State {
        match node.ground_depth() {
            Some(depth) => self.ground.state(depth),
            None => self.ahead.links[node.0 as usize].state,
        }
    }

    /// A node's first link.
    #[inline]
    pub(super) fn link(&self, node: Node) -> Result<Link, Halt> {
        match node.ground_depth() {
            None => Ok(self.ahead.links[node.0 as usize]),
            Some(depth) if depth <= self.ahead.floor => Err(Halt::TooDeep),
            Some(_) => Ok(Link { below: Node(node.0 - 1), next: NO_MORE, ..Link::default() }),
        }
    }

    /// The node that is `count` first links further down.
    #[inline(never)]
    pub(super) fn lower(&self, node: Node, count: u32) -> Result<Node, Halt> {
        (0..count).try_fold(node, |node, _| Ok(self.link(node)?.below))
    }

    #[inline(never)]
    pub(super) fn add_link(&mut self, link: Link) -> Result<Node, Shortage> {
        self.ahead.links.push(link)?;
        Ok(Node(self.ahead.links.len() as u32 - 1))
    }

    /// The origin of the stacks through a link. A link to the ground holds their first choice.
    #[inline(never)]
    pub(super) fn origin(&self, below: Node, choices: Choices) -> Origin {
        match below.ground_depth() {
            Some(_) => Origin(self.ahead.ropes.first(choices)),
            None => self.ahead.links[below.0 as usize].origin,
        }
    }
}
