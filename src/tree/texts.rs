//! The texts that came with tokens.

use alloc::vec::Vec;

use crate::memory::try_copy;
use crate::status::Error;

#[derive(Default)]
pub struct Texts {
    /// All texts, each with a final 0 for C.
    bytes: Vec<u8>,
    /// By position: where its bytes end. A token without a text has none.
    ends: Vec<u32>,
}

impl Texts {
    /// `text` has its final 0, and `position` is greater than those before. If it fails, nothing
    /// has changed.
    #[inline]
    pub fn add(&mut self, position: u64, text: &[u8]) -> Result<(), Error> {
        let (Ok(position), Ok(end)) =
            (u32::try_from(position), u32::try_from(self.bytes.len() + text.len()))
        else {
            return Err(Error::TooDeep);
        };
        self.ends.try_reserve(position as usize + 1 - self.ends.len())?;
        self.bytes.try_reserve(text.len())?;
        self.ends.resize(position as usize, self.bytes.len() as u32);
        self.ends.push(end);
        self.bytes.extend_from_slice(text);
        Ok(())
    }

    /// With its final 0.
    pub fn get(&self, position: u64) -> Option<&[u8]> {
        let position = usize::try_from(position).ok()?;
        let end = *self.ends.get(position)?;
        let start = position.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.bytes[start as usize..end as usize]).filter(|text| !text.is_empty())
    }

    /// Keeps those before `position`.
    pub fn truncate(&mut self, position: u64) {
        self.ends.truncate(usize::try_from(position).unwrap_or(usize::MAX));
        self.bytes.truncate(self.ends.last().map_or(0, |&end| end as usize));
    }

    pub fn try_clone(&self) -> Result<Self, Error> {
        Ok(Self { bytes: try_copy(&self.bytes)?, ends: try_copy(&self.ends)? })
    }
}
