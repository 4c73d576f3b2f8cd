//! Arrays from `calloc`. A large one comes straight from the system, so its pages cost nothing until
//! they are touched. A user's MemorySanitizer, which does not see our writes, takes it as initialised.

use alloc::alloc::{Layout, alloc_zeroed};
use alloc::boxed::Box;
use core::ops::{Deref, DerefMut};
use core::ptr::{self, NonNull};
use core::sync::atomic::AtomicU32;

use crate::status::Error;

/// # Safety
/// The type is not empty, and has a value whose bytes are all 0.
pub unsafe trait Zeroable {}

// SAFETY: zero is a number.
unsafe impl Zeroable for u32 {}
// SAFETY: as above.
unsafe impl Zeroable for AtomicU32 {}

pub fn try_zeroed<T: Zeroable>(len: usize) -> Option<Box<[T]>> {
    if len == 0 {
        return Some(Box::default());
    }
    let layout = Layout::array::<T>(len).ok()?;
    // SAFETY: the layout is that of the slice and not empty, and zero is a value.
    unsafe {
        let start = NonNull::new(alloc_zeroed(layout).cast::<T>())?;
        Some(Box::from_raw(ptr::slice_from_raw_parts_mut(start.as_ptr(), len)))
    }
}

/// Room to work in, which is kept from one use to the next.
#[derive(Default)]
pub struct Zeroed<T>(Box<[T]>);

impl<T: Zeroable> Zeroed<T> {
    /// If it is shorter than `len`, its contents are lost.
    pub fn require(&mut self, len: usize) -> Result<(), Error> {
        if self.len() < len {
            let len = len.max(self.len() + self.len() / 2);
            self.0 = Box::default();
            self.0 = try_zeroed(len).ok_or(Error::NoMemory)?;
        }
        Ok(())
    }
}

impl<T> Deref for Zeroed<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Zeroed<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}
