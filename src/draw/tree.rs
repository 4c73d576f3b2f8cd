//! A syntax tree, or several side by side.

use super::{Dot, Sink};
use crate::status::Error;
use crate::tree::node::*;

/// Gives a node's name, and a leaf's text.
pub type Words<'w, 'a> = dyn Fn(&Node) -> (&'a [u8], &'a [u8]) + 'w;

pub fn write(nodes: &[Node], words: &Words<'_, '_>, sink: &mut Sink<'_>) -> Result<(), Error> {
    let mut dot = Dot::new(sink);
    dot.raw("digraph parse_tree {\n  ordering=out;\n  node [fontname=\"Helvetica\"];\n")?;
    for (place, node) in nodes.iter().enumerate() {
        let (name, text) = words(node);
        dot.raw("  n")?.number(place)?.open_label()?.text(name)?;
        if !text.is_empty() {
            dot.raw("\\n")?.text(text)?;
        }
        dot.raw(if node.rule == 0 { "\", shape=box" } else { "\"" })?;
        dot.raw(match node.flags {
            0 | BOGEN_NODE_MENDED => "];\n",
            BOGEN_NODE_SKIPPED => ", color=red, style=dotted];\n",
            _ => ", color=red];\n",
        })?;
    }
    for (parent, node) in nodes.iter().enumerate() {
        let mut child = parent + 1;
        while child < parent + node.size as usize {
            dot.raw("  n")?.number(parent)?.raw(" -> n")?.number(child)?.raw(";\n")?;
            child += nodes[child].size as usize;
        }
    }
    dot.raw("}\n").map(drop)
}
