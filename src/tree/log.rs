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

    /// Whether a node can have other children than the symbols of its rule.
    pub fn hide_any(&self) -> bool {
        let flags = self.tables.supplement().filter(|it| it.shape_flags.len() > 0);
        flags.is_some_and(|it| it.shape_flags.get(0) & self.hiding != 0)
    }

    /// The shape of any record. Most are in [`listed`](Self::listed).
    #[inline(never)]
    pub fn of(&self, record: Record) -> Shape {
        let index = record & (MOST_SHAPES as u32 - 1);
        let listed = self.listed.get(index as usize).copied();
        listed.unwrap_or_else(|| legacy::format2::shape(self.tables, index))
    }

    /// Pairs of a position in the rule and a label.
    pub fn labels(&self, record: Record) -> impl Iterator<Item = (usize, u16)> {
        let (rule, tables) = (record - self.tables.token_count, self.tables);
        tables.supplement().into_iter().flat_map(move |it| {
            let (lists, values) = (&it.rule_labels, &it.rule_labels.values);
            let pairs = lists.range(rule).step_by(2);
            pairs.map(|pair| (values.get(pair) as usize, values.get(pair + 1) as u16))
        })
    }
}
