//! Memory from the caller, from the allocator, and shared between threads. No allocation aborts.

#[allow(unsafe_code)]
mod block;
mod buffer;
#[allow(unsafe_code)]
mod growing;
#[allow(unsafe_code)]
mod lock;
mod queue;
mod sort;
#[allow(unsafe_code)]
mod zeroed;

pub use block::{Block, Source, Supplied, try_box, try_copy};
pub use buffer::{Buffer, Purpose, Returned, Shortage};
pub use growing::Growing;
pub use lock::TryLock;
pub use queue::Queue;
pub use sort::sort;
pub use zeroed::{Zeroable, Zeroed, try_zeroed};

/// `==` without `memcmp`. A user's sanitizer sees that call, but not how the values came to be.
#[inline]
pub fn same<T: PartialEq>(left: &[T], right: &[T]) -> bool {
    left.len() == right.len() && left.iter().zip(right).all(|(left, right)| left == right)
}
