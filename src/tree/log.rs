//! The log of a parse: a number for each shift and each reduction, in their order. Both the events
//! and the tree are read from it.

use super::node::*;
use crate::format::*;
use crate::legacy;

/// A token's symbol, or the number of tokens plus a rule. So it is the index of a [`Shape`]. The
/// record of a token that a repair has touched has a [`Mend`] above that.
pub type Record = u32;

const MEND_SHIFT: u32 = 28;
pub const MOST_SHAPES: usize = 1 << MEND_SHIFT;

/// What a repair has done to a token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mend {
    #[default]
    Nothing,
    Inserted,
    Replaced,
    /// It was pushed just after the token that it now comes before.
    Advanced,
    /// That is this token.
    Delayed,
    Skipped,
}

impl Mend {
    pub fn of(record: Record) -> Self {
        use Mend::*;
        [Nothing, Inserted, Replaced, Advanced, Delayed, Skipped][(record >> MEND_SHIFT) as usize]
    }

    pub fn record(self, token: u32) -> Record {
        (self as u32) << MEND_SHIFT | token
    }

    pub fn node_flags(self) -> u16 {
        match self {
            Self::Nothing => 0,
            Self::Inserted => BOGEN_NODE_INSERTED,
            Self::Replaced => BOGEN_NODE_REPLACED,
            Self::Advanced | Self::Delayed => BOGEN_NODE_SWAPPED,
            Self::Skipped => BOGEN_NODE_SKIPPED,
        }
    }

    /// A token's position, if the records before it account for `passed` tokens of the input.
    pub fn position(self, passed: u64) -> u64 {
        passed + u64::from(self == Self::Advanced) - u64::from(self == Self::Delayed)
    }

    /// How many tokens of the input it accounts for.
    pub fn width(self) -> u32 {
        (self != Self::Inserted).into()
    }
}

/// The four `SHAPE_` numbers.
pub type Shape = [u32; 4];

/// What the records of one grammar mean.
#[derive(Clone, Copy)]
pub struct Shapes<'a> {
    pub tables: &'a Tables<'a>,
    /// Empty for tables before format 3.
    pub listed: &'a [Shape],
    /// A rule with one of these flags makes no node.
    pub hiding: u32,
}

impl<'a> Shapes<'a> {
    #[inline]
    pub fn new(tables: &'a Tables<'a>, with_chains: bool) -> Self {
        let listed = tables.supplement().and_then(|it| it.shapes.wide()).unwrap_or_default();
        let hiding = if with_chains { SHAPE_IS_HIDDEN } else { SHAPE_IS_HIDDEN | SHAPE_IS_MIDRULE };
        Self { tables, listed: listed.as_chunks().0, hiding }
    }

    /// The flags of all shapes together.
    fn flags(&self) -> Option<u32> {
        let flags = self.tables.supplement()?.shape_flags;
        (flags.len() > 0).then(|| flags.get(0))
    }

    /// Whether a node can have other children than the symbols of its rule.
    pub fn hide_any(&self) -> bool {
        self.flags().is_some_and(|flags| flags & self.hiding != 0)
    }

    /// Whether all shapes are listed, make a node, and give no label.
    pub fn are_plain(&self) -> bool {
        self.flags().is_some_and(|flags| flags & (self.hiding | SHAPE_HAS_LABELS) == 0)
    }

    /// How many tokens of the input these records account for.
    pub fn tokens_passed(&self, log: &[Record]) -> u32 {
        let is_passed = |record: Record| {
            (record % (MOST_SHAPES as u32) < self.tables.token_count)
                & (record >> MEND_SHIFT != Mend::Inserted as u32)
        };
        log.iter().map(|&record| u32::from(is_passed(record))).sum()
    }

    /// The shape of any record. Most are in [`listed`](Self::listed).
    #[inline(never)]
    pub fn of(&self, record: Record) -> Shape {
        let index = record & (MOST_SHAPES as u32 - 1);
        let listed = self.listed.get(index as usize).copied();
        listed.unwrap_or_else(|| legacy::format2::shape(self.tables, index))
    }

    /// The label at a position of a rule that has any, or 0.
    #[inline]
    pub fn label(&self, record: Record, position: u32) -> u32 {
        self.tables.supplement().map_or(0, |it| {
            let start = it.rule_labels.starts.get(record - self.tables.token_count);
            it.rule_labels.values.get(start + position)
        })
    }
}
