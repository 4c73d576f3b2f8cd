//! The growable buffers of one parse.
//!
//! They never allocate, since a user's allocator may `longjmp`. One that is full fails with a
//! [`Shortage`] before anything has changed. The machine's driver finds memory, and tries again.

use core::ffi::c_void;
use core::ops::{Deref, DerefMut};
use core::ptr::NonNull;

use super::{Block, Source};

/// Which buffer is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    OwnLayers,
    Draft,
    Overlay,
    Candidates,
    Tasks,
    Open,
    Memo,
    Chart,
    Agenda,
    Expected,
    Queue,
    Links,
    Tips,
    Pieces,
    Unread,
    UnreadRival,
    Spans,
    Derivations,
    Slots,
    Heads,
    Completions,
    LinearStacks,
    Script,
    Stretch,
    Edits,
    Shortcuts,
}

#[derive(Clone, Copy, Debug)]
pub struct Shortage {
    pub purpose: Purpose,
    /// How many elements the buffer needs room for.
    pub capacity: usize,
    pub bytes: usize,
}

impl Shortage {
    pub fn of<T>(purpose: Purpose, capacity: usize) -> Self {
        Self { purpose, capacity, bytes: capacity.saturating_mul(size_of::<T>()) }
    }

    /// A block of `room` values of `size` bytes is too small for `len`.
    #[cold]
    #[inline(never)]
    fn beyond(purpose: Purpose, room: usize, len: usize, size: usize) -> Self {
        let capacity = len.max(room.saturating_mul(2)).max(LEAST_CAPACITY);
        Self { purpose, capacity, bytes: capacity.saturating_mul(size) }
    }
}

/// A block that the driver supplied earlier and must now free.
pub type Returned = Option<NonNull<c_void>>;

const LEAST_CAPACITY: usize = 32;

pub struct Buffer<T: Copy + Default> {
    block: Block<T>,
    len: usize,
    purpose: Purpose,
}

impl<T: Copy + Default> Buffer<T> {
    pub fn new(purpose: Purpose) -> Self {
        Self { block: Block::default(), len: 0, purpose }
    }

    pub fn require(&self, len: usize) -> Result<(), Shortage> {
        if len <= self.block.len() {
            return Ok(());
        }
        Err(Shortage::beyond(self.purpose, self.block.len(), len, size_of::<T>()))
    }

    pub fn push(&mut self, value: T) -> Result<(), Shortage> {
        self.require(self.len + 1)?;
        self.block[self.len] = value;
        self.len += 1;
        Ok(())
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    /// How many more values fit.
    #[inline(always)]
    pub fn room(&self) -> usize {
        self.block.len() - self.len
    }

    #[inline]
    pub fn push_if_room(&mut self, value: T) -> Option<()> {
        *self.block.get_mut(self.len)? = value;
        self.len += 1;
        Some(())
    }

    pub fn extend(&mut self, values: &[T]) -> Result<(), Shortage> {
        self.require(self.len + values.len())?;
        self.block[self.len..][..values.len()].copy_from_slice(values);
        self.len += values.len();
        Ok(())
    }

    /// Replaces the contents with `len` copies of `value`.
    pub fn refill(&mut self, len: usize, value: T) -> Result<(), Shortage> {
        self.require(len)?;
        self.block[..len].fill(value);
        self.len = len;
        Ok(())
    }

    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        Some(self.block[self.len])
    }

    pub fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    pub fn clear(&mut self) {
        self.len = 0;
    }

    /// Gives a buffer that has never had a block its first, if the workspace has room.
    #[inline]
    pub fn equip(&mut self, capacity: usize, workspace: &mut Block<u64>) {
        if let Some(block) = Source::Workspace(workspace).take(capacity) {
            self.block = block;
        }
    }

    /// Moves to a larger block, if the source has one.
    #[inline(never)]
    pub fn grow(&mut self, capacity: usize, source: Source<'_>) -> Option<Returned> {
        let mut block = source.take(capacity)?;
        block[..self.len].copy_from_slice(self);
        Some(core::mem::replace(&mut self.block, block).into_supplied())
    }

    #[inline(never)]
    pub fn release(&mut self) -> Returned {
        self.len = 0;
        core::mem::take(&mut self.block).into_supplied()
    }
}

impl<T: Copy + Default> Deref for Buffer<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.block[..self.len]
    }
}

impl<T: Copy + Default> DerefMut for Buffer<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.block[..self.len]
    }
}
