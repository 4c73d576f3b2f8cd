//! The moves that a parser without a plan has put in the cache.
//!
//! Their rows stand for the top state together with the one below it. So a move may begin with
//! unreported unit reductions, and says itself what they leave under the entry that it pushes.

use super::{Move, Moves};
use crate::cache::Words;
use crate::cache::cells::{Cell, find_plain, reads};
use crate::states::State;

/// The first word of a cached move is its event, and above that how many entries it pops.
const POPS_SHIFT: u32 = 24;

/// The cells of a cache, or none.
#[derive(Clone, Copy, Default)]
pub struct Cached<'a>(pub &'a [Cell]);

impl Move {
    /// It pops fewer than 256 entries.
    pub fn to_words(self) -> Words {
        [self.event | (self.pops as u32) << POPS_SHIFT, self.target as u32, self.kept.0]
    }

    #[inline(always)]
    pub fn from_words([first, target, kept]: Words) -> Self {
        Self {
            event: first & ((1 << POPS_SHIFT) - 1),
            pops: (first >> POPS_SHIFT) as usize,
            target: target as usize,
            kept: State(kept),
        }
    }
}

impl Moves for Cached<'_> {
    const IS_COMPLETE: bool = false;

    #[inline(always)]
    fn find(self, row: usize, token: usize) -> Option<Move> {
        find_plain(self.0, row as u32, token).map(|cell| Move::from_words(cell.words()))
    }

    #[inline(always)]
    fn needs_token(self, row: usize) -> bool {
        reads(row as u32)
    }

    #[inline(always)]
    fn covered(self, _: usize, next: Move) -> State {
        next.kept
    }

    /// A state that is not cached is out of bounds as a row.
    #[inline(always)]
    fn goto(self, below: State, column: usize) -> Option<usize> {
        find_plain(self.0, below.0, column).map(|cell| cell.word(0) as usize)
    }
}
