//! What a search is given, and what it finds.

use crate::format::{Tables, UNDEFINED};

/// How many tokens are read for a repair, from the bad one on, unless the input ends before.
pub const BOGEN_REPAIR_STRETCH: usize = 256;
/// How many of the tokens before the error a repair learns from.
pub const BOGEN_REPAIR_HISTORY: usize = 4096;
/// A bad token that lies further behind the current one is only repaired once the parser is there.
pub const BOGEN_REPAIR_REACH: usize = 1024;
/// The most edits in a repair that goes before the grammar's `error` rules.
pub const BOGEN_MOST_EDITS: usize = 256;
/// With hindsight: how far before the bad token any edit may be made, and a misspelling be put right.
pub const EDITS_BACK: usize = 3;
pub const SPELLINGS_BACK: usize = 64;
/// Edits are a repair once this many tokens have been shifted after them, or the last.
pub const SHIFTS_TO_SUCCEED: u32 = 3;

/// An edit: `symbol` goes before the token.
pub const BOGEN_EDIT_INSERT: u32 = 0;
/// An edit: the token goes.
pub const BOGEN_EDIT_DELETE: u32 = 1;
/// An edit: `symbol` takes the token's place.
pub const BOGEN_EDIT_REPLACE: u32 = 2;
/// An edit: the token changes places with the next, which is `symbol`.
pub const BOGEN_EDIT_SWAP: u32 = 3;

/// cbindgen:field-names=[bogen_kind, bogen_index, bogen_symbol]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Edit {
    /// A `BOGEN_EDIT_` value.
    pub kind: u32,
    /// The token's index among the unread ones, before any edit.
    pub index: u32,
    pub symbol: u32,
}

impl Edit {
    /// How many tokens of the input it deals with.
    pub fn tokens_passed(&self) -> u32 {
        match self.kind {
            BOGEN_EDIT_INSERT => 0,
            BOGEN_EDIT_SWAP => 2,
            _ => 1,
        }
    }

    /// How much longer it makes the input.
    pub fn growth(&self) -> i64 {
        i64::from(self.kind == BOGEN_EDIT_INSERT) - i64::from(self.kind == BOGEN_EDIT_DELETE)
    }
}

/// What a driver knows besides the unread tokens.
#[derive(Clone, Copy)]
pub struct Clues<'i> {
    /// A ring: token `n` of those shifted is at `n` modulo the length.
    pub history: &'i [u16],
    /// A bit for each token that may be inserted. If empty, all may.
    pub insertable: &'i [u8],
    pub texts: &'i dyn Texts,
}

pub trait Texts {
    /// The text of the unread token at this index. It is empty if the driver has none.
    fn text_at(&self, _index: usize) -> &[u8] {
        &[]
    }
}

impl Texts for () {}

#[derive(Clone, Copy)]
pub(super) struct Input<'i> {
    pub clues: Clues<'i>,
    pub shifted: u64,
    /// The tokens that have been read but not shifted.
    pub unread: &'i [u32],
    /// The index there of the bad token, and of the first that may be edited.
    pub bad: usize,
    pub first: usize,
    /// Whether the last token only fits if it leads to a `YYACCEPT`.
    pub must_accept: bool,
    /// Whether a repair may end with an edit of the last token, since more will come.
    pub is_open: bool,
}

impl<'i> Input<'i> {
    #[inline(never)]
    pub fn is_insertable(&self, token: u32) -> bool {
        self.clues
            .insertable
            .get(token as usize / 8)
            .is_none_or(|bits| bits >> (token % 8) & 1 != 0)
    }

    /// The tokens that an edit may make.
    pub fn insertable_tokens(self, tables: &Tables<'_>) -> impl Iterator<Item = u32> + use<'i> {
        (UNDEFINED + 1..tables.token_count).filter(move |&token| self.is_insertable(token))
    }
}

/// A repair, beside its edits.
#[derive(Clone, Copy)]
pub(super) struct Found {
    /// The number of edits.
    pub count: usize,
    /// How many tokens from the bad one on it gets past.
    pub reach: usize,
}
