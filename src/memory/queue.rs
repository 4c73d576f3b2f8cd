//! Things that wait their turn.

use core::ops::{Deref, DerefMut};

use super::{Block, Buffer, Purpose, Returned, Shortage, Source};

/// First in, first out, in amortised constant time. As a slice it is what waits, oldest first.
pub struct Queue<T: Copy + Default> {
    buffer: Buffer<T>,
    /// The values before this index have left.
    head: usize,
}

impl<T: Copy + Default> Queue<T> {
    pub fn new(purpose: Purpose) -> Self {
        Self { buffer: Buffer::new(purpose), head: 0 }
    }

    /// Makes sure that the next `push` succeeds.
    #[inline]
    pub fn make_room(&mut self) -> Result<(), Shortage> {
        if self.is_empty() {
            self.clear();
        }
        self.buffer.require(self.buffer.len() + 1).or_else(|_| self.move_to_front())
    }

    #[cold]
    fn move_to_front(&mut self) -> Result<(), Shortage> {
        if self.head > self.len() {
            let len = self.len();
            self.buffer.copy_within(self.head.., 0);
            self.buffer.truncate(len);
            self.head = 0;
        }
        self.buffer.require(self.buffer.len() + 1)
    }

    #[inline]
    pub fn push(&mut self, value: T) -> Result<(), Shortage> {
        self.make_room()?;
        self.buffer.push(value)
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.buffer.len() - self.head
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many more values fit.
    #[inline(always)]
    pub fn room(&self) -> usize {
        self.buffer.room()
    }

    #[inline]
    pub fn push_if_room(&mut self, value: T) -> Option<()> {
        self.buffer.push_if_room(value)
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        let first = *self.first()?;
        self.head += 1;
        Some(first)
    }

    /// Says whether there was one.
    #[inline]
    pub fn pass_first(&mut self) -> bool {
        if self.head == self.buffer.len() {
            return false;
        }
        self.head += 1;
        true
    }

    /// Takes back the last `push`.
    pub fn unpush(&mut self) {
        self.buffer.pop();
    }

    pub fn clear(&mut self) {
        self.buffer.clear();
        self.head = 0;
    }

    #[inline]
    pub fn equip(&mut self, capacity: usize, workspace: &mut Block<u64>) {
        self.buffer.equip(capacity, workspace);
    }

    /// Moves to a larger block, if the source has one.
    pub fn grow(&mut self, capacity: usize, source: Source<'_>) -> Option<Returned> {
        self.buffer.grow(capacity, source)
    }

    pub fn release(&mut self) -> Returned {
        self.head = 0;
        self.buffer.release()
    }
}

impl<T: Copy + Default> Deref for Queue<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.buffer[self.head..]
    }
}

impl<T: Copy + Default> DerefMut for Queue<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.buffer[self.head..]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_the_order_and_grows_only_with_what_waits() {
        let (mut queue, mut largest) = (Queue::new(Purpose::Queue), 0);
        for number in 0..10_000_u32 {
            while let Err(shortage) = queue.push(number) {
                largest = shortage.capacity;
                queue.grow(largest, Source::Allocator).unwrap();
            }
            if let Some(oldest) = number.checked_sub(100) {
                assert_eq!((queue[100], queue.pop()), (number, Some(oldest)));
            }
        }
        assert_eq!(largest, 256);
    }
}
