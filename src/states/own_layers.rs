//! Layers that the cache had no room for. They form a stack, and die with their stack entries.

use super::{Entry, State};
use crate::memory::{Buffer, Purpose, Shortage};

/// A position that no entry has: the layer belongs to a trial and goes at the next chance.
pub const NO_POSITION: u32 = u32::MAX;

/// Each record is the layer, the position of its entry, and the record's own offset.
pub struct OwnLayers(pub Buffer<u32>);

impl OwnLayers {
    pub fn new() -> Self {
        Self(Buffer::new(Purpose::OwnLayers))
    }

    /// The words of the layer at `offset`, and those of later records.
    #[inline(never)]
    pub fn words(&self, offset: u32) -> &[u32] {
        &self.0[offset as usize..]
    }

    /// The words that `stack` still needs. Cached moves pop entries without telling anyone.
    #[inline]
    pub fn words_in_use(&self, stack: &[Entry]) -> usize {
        let mut words = &self.0[..];
        while let &[.., position, offset] = words {
            if stack.get(position as usize).is_some_and(|entry| entry.state == State::own(offset)) {
                break;
            }
            words = &words[..offset as usize];
        }
        words.len()
    }

    /// Puts a layer after the first `kept` words.
    pub fn push(&mut self, kept: usize, layer: &[u32], position: u32) -> Result<State, Shortage> {
        let end = kept + layer.len() + 2;
        // An offset must fit into a state, so ask for what no allocator has.
        self.0.require(if end < State::OWN as usize { end } else { usize::MAX })?;
        self.0.truncate(kept);
        self.0.extend(layer)?;
        self.0.extend(&[position, kept as u32])?;
        Ok(State::own(kept as u32))
    }
}
