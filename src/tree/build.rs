//! From the log, which is in post-order, to nodes in pre-order.
//!
//! A subtree *starts* at its first node in post-order, which has no children. The nodes with one
//! start are a chain of first children, so in pre-order they stand together, the latest first. That
//! makes the conversion a counting sort by start: one pass counts, and one puts each node in its
//! place. Neither has a branch that depends on the shape of the tree.

use alloc::vec::Vec;

use super::log::{Mend, Record, Shape, Shapes};
use super::mends;
use super::node::*;
use crate::format::*;
use crate::memory::Zeroed;
use crate::status::Error;

/// What one entry of the parser's stack stands for: any number of finished subtrees in a row.
#[derive(Clone, Copy, Default)]
struct Span {
    /// The start of the first.
    start: u32,
    /// How many tokens of the input come before it.
    first: u32,
}

/// The nodes, and the memory with which they are built. A reset parser keeps all of it.
#[derive(Default)]
pub struct Builder {
    nodes: Zeroed<Node>,
    count: usize,
    /// By start: at first how many nodes have it, and then the place of the last one that was put.
    places: Zeroed<u32>,
    spans: Zeroed<Span>,
}

// SAFETY: both are plain numbers.
#[allow(unsafe_code)]
unsafe impl crate::memory::Zeroable for Span {}
// SAFETY: as above.
#[allow(unsafe_code)]
unsafe impl crate::memory::Zeroable for Node {}

/// One pass over the log.
struct Pass<'p, const PLACES_NODES: bool> {
    shapes: &'p Shapes<'p>,
    nodes: &'p mut [Node],
    places: &'p mut [u32],
    spans: &'p mut [Span],
    /// How many spans are in use.
    height: usize,
    /// How many nodes have been seen, and how many places the starts among them have taken.
    seen: usize,
    taken: u32,
    passed: u32,
}

impl Builder {
    pub fn nodes(&self) -> &[Node] {
        &self.nodes[..self.count]
    }

    /// Builds the tree of a log that `is_whole`, or else the finished subtrees. `is_mended` says
    /// whether any record has a [`Mend`].
    pub fn build(
        &mut self,
        shapes: &Shapes<'_>,
        log: &[Record],
        is_whole: bool,
        is_mended: bool,
    ) -> Result<(), Error> {
        self.count = 0;
        if log.len() >= u32::MAX as usize {
            return Err(Error::TooDeep);
        }
        let arranged: Vec<Record>;
        let log = match is_mended {
            true => {
                arranged = mends::with_skips_placed(shapes, log, is_whole)?;
                &arranged
            }
            false => log,
        };
        // Pages that are never touched cost nothing.
        self.nodes.require(log.len())?;
        self.places.require(log.len() + 1)?;
        self.spans.require(log.len() + 1)?;
        self.places[..log.len()].fill(0);
        self.pass::<false>(shapes, log, is_whole);
        self.count = self.pass::<true>(shapes, log, is_whole);
        if is_mended {
            mends::mark_ancestors(&mut self.nodes[..self.count]);
        }
        Ok(())
    }

    /// Gives the number of nodes.
    #[inline(never)]
    fn pass<const PLACES_NODES: bool>(
        &mut self,
        shapes: &Shapes<'_>,
        log: &[Record],
        is_whole: bool,
    ) -> usize {
        let (nodes, places, spans) = (&mut *self.nodes, &mut *self.places, &mut *self.spans);
        let mut pass = Pass::<PLACES_NODES> {
            shapes,
            nodes,
            places,
            spans,
            height: 0,
            seen: 0,
            taken: 0,
            passed: 0,
        };
        let (listed, unusual) = (shapes.listed, shapes.hiding | SHAPE_HAS_LABELS);
        let (body, root) = log.split_at(log.len().saturating_sub(is_whole.into()));
        for &record in body {
            match listed.get(record as usize) {
                Some(shape) if shape[SHAPE_FLAGS] & unusual == 0 => _ = pass.add(shape),
                _ => pass = pass.add_unusual(record, false),
            }
        }
        root.iter().fold(pass, |pass, &record| pass.add_unusual(record, true)).seen
    }
}

impl<const PLACES_NODES: bool> Pass<'_, PLACES_NODES> {
    /// Adds a node, and gives its place.
    #[inline(always)]
    fn add(&mut self, shape: &Shape) -> usize {
        let span = self.reduce(shape[SHAPE_LENGTH]);
        self.place(shape, span)
    }

    /// Replaces the last `length` spans with one, as the parser did with its entries.
    #[inline(always)]
    fn reduce(&mut self, length: u32) -> Span {
        self.spans[self.height] = self.gap();
        let lowest = self.height.wrapping_sub(length as usize);
        self.height = lowest.wrapping_add(1);
        self.spans[lowest]
    }

    /// The span that begins here.
    #[inline(always)]
    fn gap(&self) -> Span {
        Span { start: self.seen as u32, first: self.passed }
    }

    #[inline(always)]
    fn place(&mut self, shape: &Shape, Span { start, first }: Span) -> usize {
        let own = self.seen;
        self.seen += 1;
        if !PLACES_NODES {
            self.places[start as usize] += 1;
            return 0;
        }
        self.taken += self.places[own];
        self.places[own] = self.taken;
        let place = self.places[start as usize] - 1;
        self.places[start as usize] = place;
        self.passed += shape[SHAPE_FLAGS] & SHAPE_IS_LEAF;
        self.nodes[place as usize] = Node {
            symbol: shape[SHAPE_SYMBOL],
            rule: shape[SHAPE_RULE],
            size: self.taken - place,
            first,
            end: self.passed,
            label: 0,
            flags: 0,
        };
        place as usize
    }

    /// The root, a rule that has labels or makes no node, or a token that a repair has touched. The
    /// pass goes by value, so that the loop can keep it in registers.
    #[inline(never)]
    fn add_unusual(mut self, record: Record, is_root: bool) -> Self {
        let (shape, mend) = (self.shapes.of(record), Mend::of(record));
        if PLACES_NODES && shape[SHAPE_FLAGS] & SHAPE_HAS_LABELS != 0 {
            self.label_children(record, shape[SHAPE_LENGTH] as usize);
        }
        let span =
            if mend == Mend::Skipped { self.gap() } else { self.reduce(shape[SHAPE_LENGTH]) };
        if shape[SHAPE_FLAGS] & self.shapes.hiding == 0 {
            // The root also covers what was skipped before its first symbol.
            let place = self.place(&shape, if is_root { Span::default() } else { span });
            if PLACES_NODES && mend != Mend::Nothing {
                let first = mend.position(span.first.into()) as u32;
                let node = &mut self.nodes[place];
                (node.first, node.end, node.flags) =
                    (first, first + mend.width(), mend.node_flags());
                self.passed = span.first + mend.width();
            }
        }
        self
    }

    fn label_children(&mut self, record: Record, length: usize) {
        self.spans[self.height] = self.gap();
        for (position, label) in self.shapes.labels(record) {
            let span = self.height - length + position;
            let mut start = self.spans[span].start;
            while start < self.spans[span + 1].start {
                let child = &mut self.nodes[self.places[start as usize] as usize];
                if child.label == 0 && child.flags & BOGEN_NODE_SKIPPED == 0 {
                    child.label = label;
                }
                start += child.size;
            }
        }
    }
}
