//! Memory from the allocator or from the caller, as slices. No allocation here aborts.

use alloc::alloc::{Layout, alloc, alloc_zeroed};
use alloc::boxed::Box;
use core::ffi::c_void;
use core::ops::{Deref, DerefMut};
use core::ptr::{self, NonNull};
use core::sync::atomic::{AtomicPtr, AtomicU32};

/// A type that zeroed memory can hold.
///
/// # Safety
/// Any bit pattern is a value of it, it has a size, and it is aligned to at most 8 bytes.
pub unsafe trait Plain {}

// SAFETY: integers and raw pointers take any bit pattern.
unsafe impl Plain for u32 {}
// SAFETY: as above.
unsafe impl Plain for u64 {}
// SAFETY: as above.
unsafe impl Plain for AtomicU32 {}
// SAFETY: as above.
unsafe impl<T> Plain for AtomicPtr<T> {}
// SAFETY: these structs consist of integers.
unsafe impl Plain for crate::states::Entry {}
// SAFETY: as above.
unsafe impl Plain for crate::cache::Cell {}
// SAFETY: as above.
unsafe impl Plain for crate::search::Task {}

pub fn try_box<T>(value: T) -> Option<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is `T`'s own and not empty, which is what `Box` will free.
    unsafe {
        let place = NonNull::new(alloc(Layout::new::<T>()).cast::<T>())?;
        place.write(value);
        Some(Box::from_raw(place.as_ptr()))
    }
}

/// Large blocks come straight from the system, so pages cost nothing until they are touched.
pub fn try_zeroed<T: Plain>(len: usize) -> Option<Box<[T]>> {
    if len == 0 {
        return Some(Box::default());
    }
    let layout = Layout::array::<T>(len).ok()?;
    // SAFETY: the layout is that of `[T; len]` and not empty, and zeroes are values of `T`.
    unsafe {
        let start = NonNull::new(alloc_zeroed(layout).cast::<T>())?;
        Some(Box::from_raw(ptr::slice_from_raw_parts_mut(start.as_ptr(), len)))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    /// The caller keeps track of it, or it is empty.
    Lender,
    /// The caller allocated it for us and wants it back.
    Supplier,
    Block,
}

/// A slice that only this value refers to, wherever its memory came from.
pub struct Block<T: Plain> {
    start: NonNull<T>,
    len: usize,
    owner: Owner,
}

// SAFETY: a block has its memory to itself, as a `Box` does.
unsafe impl<T: Plain + Send> Send for Block<T> {}

impl<T: Plain> Default for Block<T> {
    fn default() -> Self {
        Self { start: NonNull::dangling(), len: 0, owner: Owner::Lender }
    }
}

impl<T: Plain> Block<T> {
    pub fn allocate(len: usize) -> Option<Self> {
        let start = NonNull::from(Box::leak(try_zeroed::<T>(len)?)).cast();
        Some(Self { start, len, owner: Owner::Block })
    }

    /// # Safety
    /// Unless null, `start` points to room for `len` values, which nothing else writes to while
    /// this block, or one split from it, is in use.
    pub(super) unsafe fn lent(start: *mut T, len: usize) -> Self {
        NonNull::new(start).map_or_else(Self::default, |start| Self {
            start,
            len,
            owner: Owner::Lender,
        })
    }

    /// The address to give back, if the caller supplied this block.
    pub fn into_supplied(self) -> Option<NonNull<c_void>> {
        (self.owner == Owner::Supplier).then(|| self.start.cast())
    }
}

/// Where a block of a type that only the receiver knows comes from.
pub enum Source<'a> {
    Allocator,
    /// The front of a lent block.
    Workspace(&'a mut Block<u64>),
    Supplied(Supplied),
}

/// Bytes that the caller allocated on request.
pub struct Supplied(NonNull<c_void>, usize);

impl Supplied {
    /// # Safety
    /// `start` points to `bytes` bytes, aligned as by `malloc`, that are ours until given back.
    pub(super) unsafe fn new(start: NonNull<c_void>, bytes: usize) -> Self {
        Self(start, bytes)
    }
}

impl Source<'_> {
    pub fn take<T: Plain>(self, len: usize) -> Option<Block<T>> {
        let bytes = len.checked_mul(size_of::<T>())?;
        match self {
            Self::Allocator => Block::allocate(len),
            Self::Supplied(Supplied(start, room)) => {
                (bytes <= room).then(|| Block { start: start.cast(), len, owner: Owner::Supplier })
            }
            Self::Workspace(rest) => {
                let words = bytes.div_ceil(8);
                if rest.owner != Owner::Lender || words > rest.len {
                    return None;
                }
                let start = rest.start.cast();
                // SAFETY: `words` is within the block, which gives up that part.
                rest.start = unsafe { rest.start.add(words) };
                rest.len -= words;
                Some(Block { start, len, owner: Owner::Lender })
            }
        }
    }
}

impl<T: Plain> Deref for Block<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: every constructor gives the block sole use of `len` aligned values.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl<T: Plain> DerefMut for Block<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`.
        unsafe { core::slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

impl<T: Plain> Drop for Block<T> {
    fn drop(&mut self) {
        if self.owner == Owner::Block {
            // SAFETY: `allocate` leaked this very box.
            drop(unsafe {
                Box::from_raw(ptr::slice_from_raw_parts_mut(self.start.as_ptr(), self.len))
            });
        }
    }
}
