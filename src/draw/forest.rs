//! The trees of a `yyparse` that draws them. It names each node as it comes, so each gets a shape of
//! its own, whose symbol is the node's number.

use alloc::vec::Vec;

use super::Sink;
use crate::format::{SHAPE_IS_HIDDEN, SHAPE_IS_LEAF, Tables};
use crate::status::Error;
use crate::tree::build::Builder;
use crate::tree::log::{Record, Shape, Shapes};

/// The partial trees that mirror a parser's stack.
#[derive(Default)]
pub struct Forest {
    shapes: Vec<Shape>,
    /// By shape: where its name ends in `labels`, and then its text.
    label_ends: Vec<[usize; 2]>,
    labels: Vec<u8>,
    /// By entry of the stack: how many shapes there are up to its last.
    entries: Vec<usize>,
}

impl Forest {
    pub fn leaf(&mut self, name: &[u8], text: &[u8]) -> Result<(), Error> {
        self.add(SHAPE_IS_LEAF, 0, name, text)
    }

    /// Makes the last `children` entries one. They become the children of a new node, if that has a name.
    pub fn branch(&mut self, name: &[u8], children: usize) -> Result<(), Error> {
        self.add(if name.is_empty() { SHAPE_IS_HIDDEN } else { 0 }, children, name, &[])
    }

    /// Removes the last `count` entries, as error recovery does.
    pub fn drop_roots(&mut self, count: usize) -> Result<(), Error> {
        self.entries.truncate(self.entries.len().checked_sub(count).ok_or(Error::BadArgument)?);
        self.shapes.truncate(self.entries.last().copied().unwrap_or(0));
        self.label_ends.truncate(self.shapes.len());
        self.labels.truncate(self.label_ends.last().map_or(0, |ends| ends[1]));
        Ok(())
    }

    fn add(&mut self, flags: u32, length: usize, name: &[u8], text: &[u8]) -> Result<(), Error> {
        let kept = self.entries.len().checked_sub(length).ok_or(Error::BadArgument)?;
        if self.shapes.len() >= crate::tree::log::MOST_SHAPES {
            return Err(Error::TooDeep);
        }
        self.shapes.try_reserve(1)?;
        self.label_ends.try_reserve(1)?;
        self.labels.try_reserve(name.len() + text.len())?;
        self.entries.try_reserve(1)?;
        let rule = (flags != SHAPE_IS_LEAF).into();
        self.shapes.push([flags, self.shapes.len() as u32, rule, length as u32]);
        self.labels.extend_from_slice(name);
        self.label_ends.push([self.labels.len(), self.labels.len() + text.len()]);
        self.labels.extend_from_slice(text);
        self.entries.truncate(kept);
        self.entries.push(self.shapes.len());
        Ok(())
    }

    pub fn write(&self, sink: &mut Sink<'_>) -> Result<(), Error> {
        let mut log: Vec<Record> = Vec::new();
        log.try_reserve_exact(self.shapes.len())?;
        log.extend(0..self.shapes.len() as u32);
        let (tables, listed) = (&Tables::default(), &self.shapes[..]);
        let mut builder = Builder::default();
        builder.build(&Shapes { tables, listed, hiding: SHAPE_IS_HIDDEN }, &log, false, false)?;
        let words = |number: usize| {
            let start = number.checked_sub(1).map_or(0, |before| self.label_ends[before][1]);
            let [middle, end] = self.label_ends[number];
            (&self.labels[start..middle], &self.labels[middle..end])
        };
        super::tree::write(builder.nodes(), &|node| words(node.symbol as usize), sink)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dot_of(tree: &Forest) -> String {
        let mut bytes = Vec::new();
        let mut sink = |piece: &[u8]| {
            bytes.extend_from_slice(piece);
            Ok(())
        };
        tree.write(&mut sink).unwrap();
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn children_stay_in_order_and_dropped_trees_leave_no_trace() {
        let mut tree = Forest::default();
        tree.leaf(b"A", b"").unwrap();
        tree.leaf(b"gone", b"x").unwrap();
        tree.branch(b"gone too", 1).unwrap();
        tree.drop_roots(1).unwrap();
        tree.leaf(b"B", b"b").unwrap();
        tree.branch(b"s", 2).unwrap();
        let dot = dot_of(&tree);
        assert!(dot.contains("n2 [label=\"B\\nb\", shape=box];\n  n0 -> n1;\n  n0 -> n2;"));
        assert!(!dot.contains("gone"));
        assert_eq!(tree.branch(b"s", 2), Err(Error::BadArgument));
    }

    #[test]
    fn any_bytes_become_a_valid_label() {
        let mut tree = Forest::default();
        tree.leaf(b"\"a\\N\"", b"&lt;\n\x01\xe9\xc3\xa9").unwrap();
        assert!(dot_of(&tree).contains(r#"[label="\"a\\N\"\n&amp;lt;\\n\\x01\\xe9é", shape"#));
        tree.leaf("\u{fffd}\u{fffe}".as_bytes(), "\u{85}".as_bytes()).unwrap();
        assert!(dot_of(&tree).contains(concat!("\u{fffd}", r"\\xef\\xbf\\xbe\n\\xc2\\x85")));
    }
}
