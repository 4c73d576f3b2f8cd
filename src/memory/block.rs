//! Memory from the allocator or from the caller, as slices.

use alloc::alloc::{Layout, alloc, dealloc};
use alloc::boxed::Box;
use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::ffi::c_void;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

pub fn try_box<T>(value: T) -> Option<Box<T>> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout is `T`'s own and not empty, which is what `Box` will free.
    unsafe {
        let place = NonNull::new(alloc(Layout::new::<T>()).cast::<T>())?;
        place.write(value);
        Some(Box::from_raw(place.as_ptr()))
    }
}

#[inline(never)]
pub fn try_copy<T: Copy>(values: &[T]) -> Result<Vec<T>, TryReserveError> {
    let mut copy = Vec::new();
    copy.try_reserve_exact(values.len())?;
    copy.extend_from_slice(values);
    Ok(copy)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    /// The caller keeps track of it, or it is empty.
    Lender,
    /// The caller allocated it for us and wants it back.
    Supplier,
    Block,
}

/// Room for values that only this block refers to, wherever its memory came from. As a slice it is
/// the front part, which has been initialised.
pub struct Block<T: Copy + Default> {
    start: NonNull<T>,
    ready: u32,
    capacity: u32,
    owner: Owner,
}

// SAFETY: a block has its memory to itself, as a `Box` does.
unsafe impl<T: Copy + Default + Send> Send for Block<T> {}

impl<T: Copy + Default> Default for Block<T> {
    fn default() -> Self {
        Self::at(NonNull::dangling(), 0, Owner::Lender)
    }
}

impl<T: Copy + Default> Block<T> {
    fn at(start: NonNull<T>, capacity: u32, owner: Owner) -> Self {
        const { assert!(size_of::<T>() > 0 && align_of::<T>() <= align_of::<u64>()) };
        Self { start, ready: 0, capacity, owner }
    }

    /// None of it is ready yet.
    pub fn allocate(capacity: usize) -> Option<Self> {
        let layout = Layout::array::<T>(capacity).ok().filter(|layout| layout.size() > 0)?;
        let capacity = u32::try_from(capacity).ok()?;
        // SAFETY: the layout is not empty.
        Some(Self::at(NonNull::new(unsafe { alloc(layout) })?.cast(), capacity, Owner::Block))
    }

    /// None of it is ready yet.
    ///
    /// # Safety
    /// Unless null, `start` points to room for `capacity` values, which nothing else writes to
    /// while this block, or one split from it, is borrowed.
    pub unsafe fn lent(start: *mut T, capacity: u32) -> Self {
        NonNull::new(start).map_or_else(Self::default, |it| Self::at(it, capacity, Owner::Lender))
    }

    pub fn capacity(&self) -> usize {
        self.capacity as usize
    }

    /// Initialises the values up to `len`, or as many as there is room for.
    #[inline]
    pub fn prepare(&mut self, len: usize) {
        let len = len.min(self.capacity());
        for index in self.ready as usize..len {
            // SAFETY: the index is within the capacity.
            unsafe { self.start.add(index).write(T::default()) };
        }
        self.ready = self.ready.max(len as u32);
    }

    /// Writes a value that is ready, or the first that is not, if there is room for it.
    #[inline]
    pub fn put(&mut self, index: usize, value: T) {
        if index <= self.ready as usize && index < self.capacity() {
            // SAFETY: the index is within the capacity.
            unsafe { self.start.add(index).write(value) };
            self.ready = self.ready.max(index as u32 + 1);
        }
    }

    /// # Safety
    /// The first `len` values have been initialised, by the lender if not by this block.
    pub unsafe fn assume_ready(&mut self, len: usize) {
        self.ready = self.ready.max(len.min(self.capacity()) as u32);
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
    pub unsafe fn new(start: NonNull<c_void>, bytes: usize) -> Self {
        Self(start, bytes)
    }
}

impl Source<'_> {
    /// A block of `len` default values.
    #[inline]
    pub fn take<T: Copy + Default>(self, len: usize) -> Option<Block<T>> {
        let mut block = self.reserve(len)?;
        block.prepare(len);
        Some(block)
    }

    /// Room for `len` values, of which none is ready yet.
    #[inline]
    pub fn reserve<T: Copy + Default>(self, len: usize) -> Option<Block<T>> {
        let (bytes, capacity) = (len.checked_mul(size_of::<T>())?, u32::try_from(len).ok()?);
        Some(match self {
            Self::Allocator => Block::allocate(len)?,
            Self::Supplied(Supplied(start, room)) => {
                (bytes <= room).then(|| Block::at(start.cast(), capacity, Owner::Supplier))?
            }
            Self::Workspace(rest) => {
                let words = bytes.div_ceil(8);
                if rest.owner != Owner::Lender || words > rest.capacity() {
                    return None;
                }
                let start = rest.start;
                // SAFETY: `words` is within the block, which gives up that part.
                let end = unsafe { start.add(words) };
                *rest = Block::at(end, rest.capacity - words as u32, Owner::Lender);
                Block::at(start.cast(), capacity, Owner::Lender)
            }
        })
    }
}

impl<T: Copy + Default> Deref for Block<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        // SAFETY: the block has sole use of these values, which are aligned and initialised.
        unsafe { core::slice::from_raw_parts(self.start.as_ptr(), self.ready as usize) }
    }
}

impl<T: Copy + Default> DerefMut for Block<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: as for `deref`.
        unsafe { core::slice::from_raw_parts_mut(self.start.as_ptr(), self.ready as usize) }
    }
}

impl<T: Copy + Default> Drop for Block<T> {
    fn drop(&mut self) {
        if let (Owner::Block, Ok(layout)) = (self.owner, Layout::array::<T>(self.capacity())) {
            // SAFETY: `allocate` got this memory with this layout.
            unsafe { dealloc(self.start.as_ptr().cast(), layout) };
        }
    }
}

#[cfg(test)]
mod tests {
    use core::mem::MaybeUninit;

    use super::*;

    #[test]
    fn only_initialised_values_can_be_seen() {
        let mut room = [MaybeUninit::<u64>::uninit(); 4];
        // SAFETY: the room outlives the blocks.
        let mut workspace = unsafe { Block::lent(room.as_mut_ptr().cast::<u64>(), 4) };
        assert!(workspace.is_empty());
        let first = Source::Workspace(&mut workspace).take::<u32>(3).unwrap();
        assert!(Source::Workspace(&mut workspace).take::<u32>(5).is_none());
        workspace.prepare(9);
        assert_eq!((&first[..], &workspace[..]), (&[0; 3][..], &[0; 2][..]));
    }
}
