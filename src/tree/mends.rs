//! What only the tree of repaired input needs.

use alloc::vec::Vec;

use super::log::{Mend, Record, Shapes};
use super::node::{BOGEN_NODE_MENDED, BOGEN_NODE_SKIPPED, Node};
use crate::format::{SHAPE_FLAGS, SHAPE_IS_LEAF};
use crate::status::Error;

/// Moves each skipped token past the reductions that follow it. So it becomes a child of the lowest
/// node that covers both its neighbours, or else of the root.
pub fn with_skips_placed(
    shapes: &Shapes<'_>,
    log: &[Record],
    is_whole: bool,
) -> Result<Vec<Record>, Error> {
    let is_skipped = |record: &&Record| Mend::of(**record) == Mend::Skipped;
    let is_shifted = |record: &Record| {
        shapes.of(*record)[SHAPE_FLAGS] & SHAPE_IS_LEAF != 0 && !is_skipped(&record)
    };
    let mut arranged = Vec::new();
    arranged.try_reserve_exact(log.len())?;
    for stretch in log.chunk_by(|_, next| !is_shifted(next)) {
        arranged.extend(stretch.iter().filter(|it| !is_skipped(it)));
        arranged.extend(stretch.iter().filter(is_skipped));
    }
    if is_whole && let Some(root) = arranged.iter().rposition(|it| !is_skipped(&it)) {
        let record = arranged.remove(root);
        arranged.push(record);
    }
    Ok(arranged)
}

/// The leaf of a token that comes after `passed` tokens of the input.
#[inline(never)]
pub fn leaf(symbol: u32, mend: Mend, passed: u32, label: u16) -> Node {
    let first = mend.position(passed.into()) as u32;
    let label = if mend == Mend::Skipped { 0 } else { label };
    let (end, flags) = (first + mend.width(), mend.node_flags());
    Node { symbol, rule: 0, size: 1, first, end, label, flags }
}

/// Puts what was skipped before the first symbol under the root. Flags the nodes above a mended
/// leaf, and works out what they cover, which a swap may change.
pub fn complete(nodes: &mut [Node], is_whole: bool) {
    if is_whole && let Some(root) = nodes.iter().position(|it| it.flags != BOGEN_NODE_SKIPPED) {
        let moved = Node { size: nodes.len() as u32, ..nodes[root] };
        nodes.copy_within(..root, 1);
        nodes[0] = moved;
    }
    for parent in (0..nodes.len()).rev() {
        let (mut child, past) = (parent + 1, parent + nodes[parent].size as usize);
        let (mut flags, mut first, mut end) = (0, u32::MAX, 0);
        while child < past {
            let node = nodes[child];
            flags |= node.flags;
            if node.first < node.end {
                (first, end) = (first.min(node.first), end.max(node.end));
            }
            child += node.size as usize;
        }
        if flags != 0 {
            nodes[parent].flags = BOGEN_NODE_MENDED;
            if first < end {
                (nodes[parent].first, nodes[parent].end) = (first, end);
            }
        }
    }
}
