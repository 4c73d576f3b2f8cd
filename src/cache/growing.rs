//! The cache's cells, in an array that grows while other threads read it.
//!
//! A full array is copied to a larger one, and stays as it is for those who still look at it.

use alloc::boxed::Box;
use core::sync::atomic::{AtomicU32, AtomicUsize, Ordering};

use once_cell::race::OnceBox;

use super::cells::{Cell, MAX_CELLS};
use crate::memory::{try_box, try_zeroed};

const GROWTH: usize = 4;
/// Enough to reach [`MAX_CELLS`] from the smallest array.
const MOST_ARRAYS: usize = 12;

pub struct GrowingCells {
    arrays: [OnceBox<Box<[AtomicU32]>>; MOST_ARRAYS],
    newest: AtomicUsize,
    /// How many cells all arrays together may have.
    limit: usize,
}

impl GrowingCells {
    pub fn new(first_len: usize, limit: usize) -> Option<Self> {
        let cells = Self { arrays: Default::default(), newest: 0.into(), limit };
        _ = cells.arrays[0].set(allocate(first_len.min(limit))?);
        Some(cells)
    }

    fn array(&self, index: usize) -> &[Cell] {
        self.arrays[index].get().map_or(&[], |words| words.as_chunks().0)
    }

    #[inline]
    pub fn newest(&self) -> &[Cell] {
        self.array(self.newest.load(Ordering::Acquire))
    }

    /// The cells of all arrays before the newest.
    pub fn outgrown(&self) -> usize {
        (0..self.newest.load(Ordering::Acquire)).map(|index| self.array(index).len()).sum()
    }

    /// Moves the first `used` cells to a larger array. Only the holder of the writer may call it.
    pub fn grow(&self, used: usize) -> Option<()> {
        let (old, next) = (self.newest(), self.newest.load(Ordering::Relaxed) + 1);
        let len = (GROWTH * old.len()).min(self.limit - self.outgrown() - old.len()).min(MAX_CELLS);
        let slot = self.arrays.get(next).filter(|_| len > old.len())?;
        let words = allocate(len)?;
        for (to, from) in words.iter().zip(old[..used].as_flattened()) {
            to.store(from.load(Ordering::Relaxed), Ordering::Relaxed);
        }
        _ = slot.set(words);
        self.newest.store(next, Ordering::Release);
        Some(())
    }
}

#[allow(clippy::redundant_allocation, reason = "an atomic pointer cannot hold a length")]
fn allocate(cells: usize) -> Option<Box<Box<[AtomicU32]>>> {
    try_box(try_zeroed(cells.checked_mul(size_of::<Cell>() / size_of::<AtomicU32>())?)?)
}
