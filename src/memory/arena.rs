//! A bounded, append-only list of word slices, which any thread may read without a lock.

use alloc::vec::Vec;
use core::alloc::Layout;
use core::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

use bumpalo::Bump;
use once_cell::race::OnceBox;

use super::{TryLock, try_box};

/// One part in this many of the arena's bytes may go to its directory.
const DIRECTORY_SHARE: usize = 8;
/// The entries in the directory's first page. Each further page has twice as many.
const FIRST_PAGE: usize = 64;
const PAGES: usize = 20;

pub struct Arena {
    /// Each pointer is null, or leads to a length followed by that many words inside `memory`.
    directory: [OnceBox<Vec<AtomicPtr<u32>>>; PAGES],
    most_entries: usize,
    /// The memory, and the number of slices in it.
    memory: TryLock<(Bump, usize)>,
    bytes: AtomicUsize,
}

/// The page of the directory that holds an entry, and the entry's index in it.
fn place(number: usize) -> (usize, usize) {
    let page = (number / FIRST_PAGE + 1).ilog2() as usize;
    (page, number + FIRST_PAGE - (FIRST_PAGE << page))
}

impl Arena {
    pub fn new(limit: usize) -> Self {
        let bump = Bump::new();
        bump.set_allocation_limit(Some(limit - limit / DIRECTORY_SHARE));
        Self {
            directory: Default::default(),
            most_entries: limit / DIRECTORY_SHARE / size_of::<usize>(),
            memory: TryLock::new((bump, 0)),
            bytes: AtomicUsize::new(0),
        }
    }

    /// The number of the copy, unless the arena is full or busy.
    pub fn push(&self, words: &[u32]) -> Option<u32> {
        self.memory.try_with(|(bump, count)| {
            let slot = self.vacant_slot(*count)?;
            let (number, len) = (u32::try_from(*count).ok()?, u32::try_from(words.len()).ok()?);
            let layout = Layout::array::<u32>(words.len() + 1).ok()?;
            let start = bump.try_alloc_layout(layout).ok()?.cast::<u32>().as_ptr();
            for (index, &word) in [len].iter().chain(words).enumerate() {
                // SAFETY: the fresh allocation has room for the length and the words. The writes
                // are volatile so that they do not become a `memcpy`, which a user's
                // ThreadSanitizer would see without seeing the lock.
                unsafe { start.add(index).write_volatile(word) };
            }
            slot.store(start, Ordering::Release);
            *count += 1;
            self.bytes.fetch_add(layout.size() + size_of::<usize>(), Ordering::Relaxed);
            Some(number)
        })
    }

    fn vacant_slot(&self, number: usize) -> Option<&AtomicPtr<u32>> {
        let (page, index) = place(number);
        let slots = self.directory.get(page)?;
        if slots.get().is_none() {
            let (mut fresh, len) =
                (Vec::new(), (FIRST_PAGE << page).min(self.most_entries - number));
            fresh.try_reserve_exact(len).ok()?;
            fresh.resize_with(len, AtomicPtr::default);
            _ = slots.set(try_box(fresh)?);
        }
        slots.get()?.get(index)
    }

    pub fn get(&self, number: u32) -> &[u32] {
        let (page, index) = place(number as usize);
        let slots = self.directory[page].get().map_or(&[][..], Vec::as_slice);
        let start = slots[index].load(Ordering::Acquire);
        assert!(!start.is_null());
        // SAFETY: `push` wrote the length and the words before it published the pointer. They never
        // change, and the `Bump` frees them only when `self` is dropped.
        unsafe { core::slice::from_raw_parts(start.add(1), *start as usize) }
    }

    pub fn bytes(&self) -> usize {
        self.bytes.load(Ordering::Relaxed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slices_come_back_until_the_limit() {
        let arena = Arena::new(20_000);
        let slice = |number: u32| alloc::vec![number; number as usize % 5];
        let count = (0..).take_while(|&number| arena.push(&slice(number)) == Some(number)).count();
        assert!(count > 3 * FIRST_PAGE && arena.bytes() <= 20_000);
        (0..count as u32).for_each(|number| assert_eq!(arena.get(number), slice(number)));
    }
}
