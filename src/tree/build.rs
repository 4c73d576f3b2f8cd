//! From the log, which is in post-order, to nodes in pre-order.
//!
//! The log is read backwards, so a rule comes before its children, and those from right to left. A
//! node is written once its first child has been, which fills the array from its end.

use alloc::vec::Vec;

use super::log::{Mend, Record, Shape, Shapes};
use super::mends;
use super::node::*;
use crate::format::*;
use crate::memory::{Zeroable, Zeroed};
use crate::status::Error;

/// A rule whose children are being written.
#[derive(Clone, Copy, Default)]
struct Open {
    record: Record,
    /// How many symbols of the rule are still to come.
    missing: u32,
    /// The place after its last descendant, and the position after its last token.
    past: u32,
    end: u32,
}

// SAFETY: both are plain numbers.
#[allow(unsafe_code)]
unsafe impl Zeroable for Open {}
// SAFETY: as above.
#[allow(unsafe_code)]
unsafe impl Zeroable for Node {}

/// The nodes, and the memory with which they are built. A reset parser keeps all of it.
#[derive(Default)]
pub struct Builder {
    nodes: Zeroed<Node>,
    /// The nodes in use.
    first: usize,
    past: usize,
    /// The rules around the innermost open one, and their labels.
    open: Zeroed<Open>,
    labels: Zeroed<u32>,
}

impl Builder {
    pub fn nodes(&self) -> &[Node] {
        &self.nodes[self.first..self.past]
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
        (self.first, self.past) = (0, 0);
        if log.len() >= i32::MAX as usize {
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
        let is_plain = !is_mended && shapes.are_plain();
        // Pages that are never touched cost nothing.
        self.nodes.require(log.len())?;
        self.open.require(log.len())?;
        self.labels.require(if is_plain { 0 } else { log.len() })?;
        let (nodes, open) = (&mut self.nodes[..log.len()], &mut self.open[..log.len()]);
        self.first = match is_plain {
            true => write_nodes::<true>(shapes, log, nodes, open, &mut []),
            false => write_nodes::<false>(shapes, log, nodes, open, &mut self.labels),
        };
        self.past = log.len();
        if is_mended {
            mends::complete(&mut nodes[self.first..], is_whole);
        }
        Ok(())
    }
}

/// Gives the place of the first node. With `IS_PLAIN`, each record is listed and makes a node, and
/// there is no label.
#[inline(never)]
fn write_nodes<const IS_PLAIN: bool>(
    shapes: &Shapes<'_>,
    log: &[Record],
    nodes: &mut [Node],
    outer: &mut [Open],
    outer_labels: &mut [u32],
) -> usize {
    let (listed, hiding) = (shapes.listed, shapes.hiding);
    let shape_of = |record: Record| match listed.get(record as usize) {
        None if !IS_PLAIN => shapes.of(record),
        _ => listed[record as usize],
    };
    let is_hidden = |shape: &Shape| !IS_PLAIN && shape[SHAPE_FLAGS] & hiding != 0;
    let (mut place, mut position) = (nodes.len(), shapes.tokens_passed(log));
    // The finished subtrees stand in a rule that never closes.
    let (mut open, mut open_label) = (Open { missing: u32::MAX, ..Open::default() }, 0);
    let mut height = 0;
    for &record in log.iter().rev() {
        let (mut shape, mut label) = (shape_of(record), 0);
        if !IS_PLAIN && height > 0 {
            let parent = shape_of(open.record);
            if parent[SHAPE_FLAGS] & SHAPE_HAS_LABELS != 0 {
                label = shapes.label(open.record, open.missing - 1);
            }
            if label == 0 && is_hidden(&parent) {
                label = open_label;
            }
        }
        if shape[SHAPE_LENGTH] > 0 {
            outer[height] = open;
            if !IS_PLAIN {
                outer_labels[height] = core::mem::replace(&mut open_label, label);
            }
            height += 1;
            open = Open { record, missing: shape[SHAPE_LENGTH], past: place as u32, end: position };
            continue;
        }
        if !IS_PLAIN && Mend::of(record) != Mend::Nothing {
            let mend = Mend::of(record);
            position -= mend.width();
            place -= 1;
            nodes[place] = mends::leaf(shape[SHAPE_SYMBOL], mend, position, label as u16);
            if mend == Mend::Skipped {
                continue;
            }
        } else if !is_hidden(&shape) {
            let end = position;
            position = position.wrapping_sub(shape[SHAPE_FLAGS] & SHAPE_IS_LEAF);
            place = place.wrapping_sub(1);
            nodes[place] = node(&shape, 1, position, end, label);
        }
        loop {
            open.missing -= 1;
            if open.missing > 0 {
                break;
            }
            shape = shape_of(open.record);
            if !is_hidden(&shape) {
                place = place.wrapping_sub(1);
                let size = open.past.wrapping_sub(place as u32);
                nodes[place] = node(&shape, size, position, open.end, open_label);
            }
            height = height.wrapping_sub(1);
            open = outer[height];
            if !IS_PLAIN {
                open_label = outer_labels[height];
            }
        }
    }
    place
}

#[inline(always)]
fn node(shape: &Shape, size: u32, first: u32, end: u32, label: u32) -> Node {
    let (symbol, rule) = (shape[SHAPE_SYMBOL], shape[SHAPE_RULE]);
    Node { symbol, rule, size, first, end, label: label as u16, flags: 0 }
}
