//! The writable word or two beside constant tables, from which their caches hang.

use alloc::boxed::Box;
use core::ffi::c_void;
use core::ptr;
use core::sync::atomic::{AtomicPtr, AtomicUsize, Ordering};

use crate::cache::Cache;

/// cbindgen:ignore
type Slot = AtomicPtr<c_void>;

/// Where the runtime keeps what it has learnt about one set of tables. Only the runtime reads it.
#[repr(C)]
pub struct CacheSlots {
    limit: AtomicUsize,
    /// Steps taken while there was no cache yet.
    cold_steps: AtomicUsize,
    /// One for each choice of reductions to report.
    caches: [Slot; 4],
}

const _: () = {
    const fn is_shared_safely<T: Send + Sync>() {}
    is_shared_safely::<Cache>();
};

impl CacheSlots {
    pub fn new(limit: usize) -> Self {
        Self { limit: limit.into(), cold_steps: 0.into(), caches: Default::default() }
    }

    pub(crate) fn limit(&self) -> usize {
        self.limit.load(Ordering::Relaxed)
    }

    pub(crate) fn set_limit(&self, bytes: usize) {
        self.limit.store(bytes, Ordering::Relaxed);
    }

    /// Counts one step, and gives the number before it. Threads may lose each other's counts.
    pub(crate) fn count_cold_step(&self) -> usize {
        let steps = self.cold_steps.load(Ordering::Relaxed);
        self.cold_steps.store(steps.saturating_add(1), Ordering::Relaxed);
        steps
    }

    pub(crate) fn get(&self, slot: usize) -> Option<&Cache> {
        // SAFETY: a slot is null or holds a box from `install`, which lives until `clear`.
        unsafe { self.caches[slot].load(Ordering::Acquire).cast::<Cache>().as_ref() }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Cache> {
        (0..self.caches.len()).filter_map(|slot| self.get(slot))
    }

    /// Keeps `cache`, unless another thread was first.
    pub(crate) fn install(&self, slot: usize, cache: Box<Cache>) {
        let cache = Box::into_raw(cache);
        let (null, order) = (ptr::null_mut(), Ordering::AcqRel);
        if self.caches[slot].compare_exchange(null, cache.cast(), order, Ordering::Acquire).is_err()
        {
            // SAFETY: the box was never published.
            drop(unsafe { Box::from_raw(cache) });
        }
    }

    /// # Safety
    /// No reference from `get` is in use.
    pub(super) unsafe fn clear(&self) {
        for slot in &self.caches {
            let cache = slot.swap(ptr::null_mut(), Ordering::AcqRel).cast::<Cache>();
            if !cache.is_null() {
                // SAFETY: it came from `install`, and the swap took it away from everyone else.
                drop(unsafe { Box::from_raw(cache) });
            }
        }
        self.cold_steps.store(0, Ordering::Relaxed);
    }
}

impl Drop for CacheSlots {
    fn drop(&mut self) {
        // SAFETY: references from `get` borrow `self`, so they are gone.
        unsafe { self.clear() };
    }
}
