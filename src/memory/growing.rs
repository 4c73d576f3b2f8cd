//! An append-only array that any thread may read without a lock.
//!
//! Its memory is only touched as values are added, so room to spare costs no page faults. A full
//! array is copied to a larger block, and the old one stays for those who still look at it.

use alloc::vec::Vec;
use core::ptr::NonNull;
use core::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

use super::TryLock;

const GROWTH: usize = 4;
const MOST_BLOCKS: usize = 12;

pub struct Growing<T> {
    /// The newest block. It is stored before `len` grows, and loaded after that.
    start: AtomicPtr<T>,
    len: AtomicUsize,
    /// How many values the older blocks hold.
    outgrown: AtomicUsize,
    blocks: TryLock<Blocks<T>>,
}

struct Blocks<T> {
    /// They only own the memory: their lengths stay 0, and no value is ever dropped.
    memory: [Vec<T>; MOST_BLOCKS],
    count: usize,
    /// The capacity of the newest block, and that which the next should have.
    capacity: usize,
    next_capacity: usize,
    /// How many values all further blocks together may have room for.
    allowance: usize,
}

impl<T: Clone + Sync> Growing<T> {
    /// Its first block will have room for `first` values, and all together for at most `limit`.
    pub fn new(first: usize, limit: usize) -> Self {
        let memory = Default::default();
        let blocks =
            Blocks { memory, count: 0, capacity: 0, next_capacity: first, allowance: limit };
        let start = AtomicPtr::new(NonNull::dangling().as_ptr());
        Self { start, len: 0.into(), outgrown: 0.into(), blocks: TryLock::new(blocks) }
    }

    /// It has all values whose addition this thread has seen.
    #[inline(always)]
    pub fn get(&self) -> &[T] {
        let len = self.len.load(Ordering::Acquire);
        // SAFETY: the block that was the newest at this length, and every later one, has that many
        // values. They are not written again but through `&T`, and live as long as `self`.
        unsafe { core::slice::from_raw_parts(self.start.load(Ordering::Acquire), len) }
    }

    /// The bytes written so far.
    pub fn bytes(&self) -> usize {
        (self.outgrown.load(Ordering::Relaxed) + self.len.load(Ordering::Relaxed)) * size_of::<T>()
    }

    /// Adds the `count` values that `value` gives by their index, unless the array is full or busy.
    /// The result is where they begin.
    #[inline(always)]
    pub fn append(&self, count: usize, value: impl Fn(usize) -> T) -> Option<usize> {
        self.blocks.try_with(|blocks| {
            let len = self.len.load(Ordering::Relaxed);
            if count > blocks.capacity - len {
                self.move_to_larger_block(blocks, len.checked_add(count)?)?;
            }
            // SAFETY: the newest block has the room, and nobody sees beyond `len`.
            unsafe { fill(self.start.load(Ordering::Relaxed).add(len), count, value) };
            self.len.store(len + count, Ordering::Release);
            Some(len)
        })
    }

    #[inline(never)]
    fn move_to_larger_block(&self, blocks: &mut Blocks<T>, least: usize) -> Option<()> {
        // A rest that could not hold the block after this one would be lost.
        let wanted = blocks.next_capacity.max(least);
        let capacity = if wanted > blocks.allowance / 3 { blocks.allowance } else { wanted };
        let block = blocks.memory.get_mut(blocks.count).filter(|_| capacity >= least)?;
        block.try_reserve_exact(capacity).ok()?;
        let (old, start) = (self.get(), block.as_mut_ptr());
        // SAFETY: the new block has room for more than the old one holds, and nobody sees it yet.
        unsafe { fill(start, old.len(), |index| old[index].clone()) };
        self.start.store(start, Ordering::Release);
        self.outgrown.fetch_add(old.len(), Ordering::Relaxed);
        (blocks.count, blocks.allowance) = (blocks.count + 1, blocks.allowance - capacity);
        (blocks.capacity, blocks.next_capacity) = (capacity, capacity.saturating_mul(GROWTH));
        Some(())
    }
}

/// The writes are volatile so that they do not become a `memcpy`, which a user's ThreadSanitizer
/// would see without seeing the lock.
///
/// # Safety
/// `start` has room for `count` values, which nothing else refers to.
#[inline(always)]
unsafe fn fill<T>(start: *mut T, count: usize, value: impl Fn(usize) -> T) {
    // SAFETY: by the contract.
    (0..count).for_each(|index| unsafe { start.add(index).write_volatile(value(index)) });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_stay_through_growth_until_the_limit() {
        let (array, mut views) = (Growing::new(10, 1000), Vec::new());
        while let Some(start) = array.append(7, |index| views.len() * 7 + index) {
            assert_eq!(start, views.len() * 7);
            views.push(array.get());
        }
        assert!(views.len() * 7 > 500 && array.bytes() <= 1000 * size_of::<usize>());
        for (number, view) in views.into_iter().enumerate() {
            assert!(view.iter().copied().eq(0..7 * (number + 1)));
        }
    }
}
