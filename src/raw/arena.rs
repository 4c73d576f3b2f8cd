//! A bounded, append-only list of word slices, which any thread may read without a lock.

use alloc::boxed::Box;
use core::alloc::Layout;
use core::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

use bumpalo::Bump;

use super::block::try_zeroed;
use super::lock::TryLock;

/// One part in this many of the arena's bytes goes to its directory.
const DIRECTORY_SHARE: usize = 8;

pub struct Arena {
    /// Each pointer is null, or leads to a length followed by that many words inside `memory`.
    directory: Box<[AtomicPtr<u32>]>,
    /// The memory, and the number of slices in it.
    memory: TryLock<(Bump, usize)>,
    bytes: AtomicUsize,
}

impl Arena {
    pub fn new(limit: usize) -> Option<Self> {
        let directory = try_zeroed(limit / DIRECTORY_SHARE / size_of::<usize>())?;
        let bump = Bump::new();
        bump.set_allocation_limit(Some(limit - limit / DIRECTORY_SHARE));
        Some(Self { directory, memory: TryLock::new((bump, 0)), bytes: AtomicUsize::new(0) })
    }

    /// The number of the copy, unless the arena is full or busy.
    pub fn push(&self, words: &[u32]) -> Option<u32> {
        self.memory.try_with(|(bump, count)| {
            let slot = self.directory.get(*count)?;
            let (number, len) = (u32::try_from(*count).ok()?, u32::try_from(words.len()).ok()?);
            let layout = Layout::array::<u32>(words.len() + 1).ok()?;
            let start = bump.try_alloc_layout(layout).ok()?.cast::<u32>().as_ptr();
            // SAFETY: the fresh allocation has room for the length and the words.
            unsafe {
                start.write(len);
                start.add(1).copy_from_nonoverlapping(words.as_ptr(), words.len());
            }
            slot.store(start, Ordering::Release);
            *count += 1;
            self.bytes.fetch_add(layout.size() + size_of::<usize>(), Ordering::Relaxed);
            Some(number)
        })
    }

    pub fn get(&self, number: u32) -> &[u32] {
        let start = self.directory[number as usize].load(Ordering::Acquire);
        assert!(!start.is_null());
        // SAFETY: `push` wrote the length and the words before it published the pointer. They never
        // change, and the `Bump` frees them only when `self` is dropped.
        unsafe { core::slice::from_raw_parts(start.add(1), *start as usize) }
    }

    pub fn bytes(&self) -> usize {
        self.bytes.load(Ordering::Relaxed)
    }
}
