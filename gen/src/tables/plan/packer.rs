//! Row displacement (Tarjan and Yao): sparse rows are laid over each other in one array, first fit.

use super::MOST_BYTES;
use crate::analyse::Exhausted;

/// A row of several entries looks no further back than this, which keeps packing linear. A row that
/// is itself wider goes back by its width too, or each would leave a gap of that width.
const REACH: usize = 2048;
/// A place may be a cell of four numbers.
const MOST_PLACES: usize = MOST_BYTES / 16;

#[derive(Default)]
pub struct Packer {
    /// One bit for each place.
    taken: Vec<u64>,
    /// No lower place is free for the rows to come.
    first_free: usize,
    /// No place from here on is taken.
    pub end: usize,
}

impl Packer {
    /// The bits of 64 places.
    fn window(&self, first: usize) -> u64 {
        let word = |index| u128::from(self.taken.get(index).copied().unwrap_or(0));
        ((word(first / 64 + 1) << 64 | word(first / 64)) >> (first % 64)) as u64
    }

    pub fn take(&mut self, place: usize) {
        self.end = self.end.max(place + 1);
        self.taken.resize(self.end.div_ceil(64), 0);
        self.taken[place / 64] |= 1 << (place % 64);
    }

    /// Finds the lowest base from `least` on at which the `offsets` are free, and takes them.
    /// `least` never falls from one call to the next.
    pub fn place(&mut self, offsets: &[usize], least: usize) -> Result<usize, Exhausted> {
        self.first_free = self.first_free.max(least);
        while self.window(self.first_free) == u64::MAX {
            self.first_free += 64;
        }
        let mut base = least.max(self.first_free.saturating_sub(offsets[0]));
        if offsets.len() > 1 {
            let width = offsets.iter().copied().max().filter(|&it| it > REACH).unwrap_or(0);
            base = base.max(self.end.saturating_sub(REACH + width));
        }
        // Each round tries 64 bases at once.
        loop {
            let fitting = offsets.iter().try_fold(u64::MAX, |fitting, offset| {
                Some(fitting & !self.window(base + offset)).filter(|&fitting| fitting != 0)
            });
            match fitting {
                Some(fitting) => break base += fitting.trailing_zeros() as usize,
                None => base += 64,
            }
        }
        offsets.iter().for_each(|offset| self.take(base + offset));
        if self.end > MOST_PLACES { Err(Exhausted) } else { Ok(base) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rows_overlap_without_sharing_a_place() {
        let (mut random, mut packer) = (fastrand::Rng::with_seed(1), Packer::default());
        let mut places = std::collections::BTreeSet::new();
        for _ in 0..500 {
            let offsets: Vec<usize> =
                (0..200).filter(|&it| it == 1 || random.u8(..25) == 0).collect();
            let base = packer.place(&offsets, 7).unwrap();
            assert!(base >= 7 && offsets.iter().all(|offset| places.insert(base + offset)));
        }
        assert!(packer.end < 3 * places.len());
    }

    #[test]
    fn wide_rows_interleave() {
        let mut packer = Packer::default();
        (0..1_000).for_each(|_| _ = packer.place(&[1, 30_000], 0).unwrap());
        assert!(packer.end < 40_000);
    }
}
