//! Records of a fixed number at most, numbered in the order of their coming and found by key.

use core::ops::{Deref, DerefMut, Index, IndexMut};

use crate::memory::{Block, Source};

/// The size at which a hash table starts. A small search then touches little memory.
const FIRST_SLOTS: usize = 64;

/// Where the searches get their working memory.
pub struct Memory {
    /// Without this, it is the allocator.
    pub lent: Option<Block<u64>>,
    pub is_short: bool,
}

impl Memory {
    /// Room for `capacity` values, of which none is initialised yet. It is empty if memory is short.
    #[inline(never)]
    pub fn reserve<T: Copy + Default>(&mut self, capacity: usize) -> Block<T> {
        let source = self.lent.as_mut().map_or(Source::Allocator, Source::Workspace);
        let block = source.reserve(capacity);
        self.is_short |= block.is_none();
        block.unwrap_or_default()
    }
}

/// The part of a [`Store`] that is the same for all records.
pub struct Keys {
    keys: Block<u64>,
    len: u32,
    /// A hash table with linear probing. A slot holds a record's number plus 1, or 0.
    slots: Block<u32>,
    /// The number of slots in use, less one. At most half of them are taken.
    mask: usize,
}

impl Keys {
    pub fn clear(&mut self) {
        self.len = 0;
        self.rehash(FIRST_SLOTS);
    }

    #[inline(never)]
    fn rehash(&mut self, slots: usize) {
        let slots = slots.min(self.slots.capacity());
        self.keys.prepare(slots / 2);
        self.slots.prepare(slots);
        self.slots[..slots].fill(0);
        self.mask = slots - 1;
        for number in 0..self.len {
            let slot = self.slot_of(self.keys[number as usize]);
            self.slots[slot] = number + 1;
        }
    }

    pub fn len(&self) -> u32 {
        self.len
    }

    pub fn room(&self) -> u32 {
        self.keys.capacity() as u32 - self.len
    }

    /// The slot that has this key, or else the free one where it would go.
    #[inline(always)]
    fn slot_of(&self, key: u64) -> usize {
        let mut slot = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 40) as usize & self.mask;
        while self.slots[slot].checked_sub(1).is_some_and(|it| self.keys[it as usize] != key) {
            slot = (slot + 1) & self.mask;
        }
        slot
    }

    /// The number of the record with this key.
    #[inline(never)]
    pub fn find(&self, key: u64) -> Option<u32> {
        self.slots[self.slot_of(key)].checked_sub(1)
    }

    #[inline(never)]
    fn add_key(&mut self, key: u64) -> Option<u32> {
        *self.keys.get_mut(self.len as usize)? = key;
        self.len += 1;
        let slot = self.slot_of(key);
        self.slots[slot] = self.len;
        if 2 * self.len as usize > self.mask && self.room() > 0 {
            self.rehash(4 * (self.mask + 1));
        }
        Some(self.len - 1)
    }

    /// Forgets the latest records. No earlier one had to probe past their slots.
    #[inline(never)]
    pub fn truncate(&mut self, len: u32) {
        while self.len > len {
            self.len -= 1;
            let slot = self.slot_of(self.keys[self.len as usize]);
            self.slots[slot] = 0;
        }
    }
}

pub struct Store<R: Copy + Default> {
    keys: Keys,
    records: Block<R>,
}

impl<R: Copy + Default> Store<R> {
    pub const fn bytes(capacity: usize) -> usize {
        capacity * (size_of::<R>() + size_of::<u64>() + 2 * size_of::<u32>())
    }

    /// `capacity` is a power of 2. The store must be cleared before its first use.
    pub fn new(capacity: usize, memory: &mut Memory) -> Self {
        let keys = Keys {
            keys: memory.reserve(capacity),
            len: 0,
            slots: memory.reserve(2 * capacity),
            mask: 0,
        };
        Self { keys, records: memory.reserve(capacity) }
    }

    /// Adds a record under a new key. `None` if the store is full.
    pub fn add(&mut self, key: u64, record: R) -> Option<u32> {
        let number = self.add_key(key)?;
        self.records.put(number as usize, record);
        Some(number)
    }
}

impl<R: Copy + Default> Deref for Store<R> {
    type Target = Keys;

    fn deref(&self) -> &Keys {
        &self.keys
    }
}

impl<R: Copy + Default> DerefMut for Store<R> {
    fn deref_mut(&mut self) -> &mut Keys {
        &mut self.keys
    }
}

impl<R: Copy + Default> Index<u32> for Store<R> {
    type Output = R;

    fn index(&self, number: u32) -> &R {
        &self.records[number as usize]
    }
}

impl<R: Copy + Default> IndexMut<u32> for Store<R> {
    fn index_mut(&mut self, number: u32) -> &mut R {
        &mut self.records[number as usize]
    }
}
