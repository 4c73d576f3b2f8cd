//! How caches are hung on their tables, and taken off again.

use alloc::boxed::Box;
use core::ffi::c_void;
use core::ptr;
use core::sync::atomic::Ordering;

use super::Cache;
use crate::format::{CacheSlots, CacheUsers};

const _: () = {
    const fn is_shared_safely<T: Send + Sync>() {}
    is_shared_safely::<Cache>();
};

impl CacheSlots {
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

    pub(crate) fn has(&self, slot: usize) -> bool {
        !self.caches[slot].load(Ordering::Relaxed).is_null()
    }

    pub(crate) fn get(&self, slot: usize) -> Option<&Cache> {
        // SAFETY: a slot is null or holds a box from `install`, which lives until `clear`.
        unsafe { self.caches[slot].load(Ordering::Acquire).cast::<Cache>().as_ref() }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Cache> {
        (0..self.caches.len()).filter_map(|slot| self.get(slot))
    }

    /// Keeps `cache`, unless another thread was first.
    pub(crate) fn install(&self, slot: usize, cache: Box<Cache>, users: Option<&CacheUsers>) {
        let cache = Box::into_raw(cache);
        let (null, order) = (ptr::null_mut(), Ordering::AcqRel);
        if self.caches[slot].compare_exchange(null, cache.cast(), order, Ordering::Acquire).is_err()
        {
            // SAFETY: the box was never published.
            drop(unsafe { Box::from_raw(cache) });
        }
        if let Some(users) = users {
            users.bogen_unload.store(unload as *mut c_void, Ordering::Release);
        }
    }

    /// Frees the caches. The tables' destructor then calls nothing, so this library may go first.
    ///
    /// # Safety
    /// As for `clear`.
    pub(crate) unsafe fn release(&self, users: Option<&CacheUsers>) {
        users.iter().for_each(|it| it.bogen_unload.store(ptr::null_mut(), Ordering::Release));
        // SAFETY: by the contract.
        unsafe { self.clear() };
    }

    /// # Safety
    /// No reference from `get` is in use, but by a claim that holds its cache.
    unsafe fn clear(&self) {
        for slot in &self.caches {
            // The swap takes the slot's hold away from everyone else.
            drop(Hold(slot.swap(ptr::null_mut(), Ordering::AcqRel).cast()));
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

/// In the count of users: the cache has been freed for good, and later parses do without.
const CLOSED: usize = 1 << (usize::BITS - 1);

/// One of a cache's holders, or null.
struct Hold(*mut Cache);

// SAFETY: it is a counted reference to what threads may share, as asserted above.
unsafe impl Send for Hold {}

impl Drop for Hold {
    fn drop(&mut self) {
        // SAFETY: the box from `install` lives until its last holder lets go.
        unsafe {
            if self.0.as_ref().is_some_and(|it| it.holders.fetch_sub(1, Ordering::AcqRel) == 1) {
                drop(Box::from_raw(self.0));
            }
        }
    }
}

/// A parse's claim on the cache. One that a `longjmp` abandons keeps it from being unloaded.
pub struct Claim<'a> {
    users: Option<&'a CacheUsers>,
    hold: Hold,
}

impl<'a> Claim<'a> {
    /// `None` if the cache is gone. Tables without `users` are never unloaded.
    pub fn new(users: Option<&'a CacheUsers>) -> Option<Self> {
        let before = users.map_or(0, |users| users.count.fetch_add(1, Ordering::Acquire));
        Some(Self { users, hold: Hold(ptr::null_mut()) }).filter(|_| before & CLOSED == 0)
    }

    /// Keeps the cache in `slot` alive as long as the claim, even if it is released.
    pub fn hold(&mut self, slots: &CacheSlots, slot: usize) {
        if let Some(cache) = slots.get(slot) {
            cache.holders.fetch_add(1, Ordering::Relaxed);
            self.hold = Hold(slots.caches[slot].load(Ordering::Acquire).cast());
        }
    }
}

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        if let Some(users) = self.users {
            users.count.fetch_sub(1, Ordering::Release);
        }
    }
}

/// The destructor of generated tables calls this. At exit, another thread may still be parsing.
extern "C" fn unload(slots: &CacheSlots, users: &CacheUsers) {
    if users.count.compare_exchange(0, CLOSED, Ordering::AcqRel, Ordering::Relaxed).is_ok() {
        // SAFETY: a parse uses the cache only under a claim. There is none, and can be no other.
        unsafe { slots.clear() };
    }
}
