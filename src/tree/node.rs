//! The nodes of a syntax tree.

/// In a node's flags: a repair has made this token, which covers none of the input.
pub const BOGEN_NODE_INSERTED: u16 = 1;
/// In a node's flags: a repair has put this token in place of the one that it covers.
pub const BOGEN_NODE_REPLACED: u16 = 2;
/// In a node's flags: a repair has exchanged this token and its neighbour.
pub const BOGEN_NODE_SWAPPED: u16 = 4;
/// In a node's flags: a repair has passed over this token, which is part of no rule.
pub const BOGEN_NODE_SKIPPED: u16 = 8;
/// In a node's flags: a leaf with one of the other flags lies below.
pub const BOGEN_NODE_MENDED: u16 = 16;

/// A node of a syntax tree. Nodes come in pre-order: the first child follows its parent, and the
/// next sibling is `size` further on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Node {
    /// The token or the nonterminal.
    pub symbol: u32,
    /// The alternative as it was written, by its number in the report; 0 for a leaf.
    pub rule: u32,
    /// The nodes of this subtree, itself included.
    pub size: u32,
    /// The least position of the pushed tokens that it covers.
    pub first: u32,
    /// One past the greatest. It equals `first` if the node covers no token.
    pub end: u32,
    /// The label that its parent's rule gives it, or 0.
    pub label: u16,
    /// The `BOGEN_NODE_` bits.
    pub flags: u16,
}
