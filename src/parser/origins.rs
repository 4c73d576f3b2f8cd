//! Where the entries of the stack lie in the input, for a grammar whose messages need that. It is
//! read off the log, so the loop that parses has no part in it.

use alloc::vec::Vec;

use super::Parser;
use crate::format::{SHAPE_FLAGS, SHAPE_IS_LEAF, SHAPE_LENGTH};
use crate::memory::try_copy;
use crate::status::Error;
use crate::tree::log::{MOST_SHAPES, Mend, Record, Shapes};

/// How things stood after some of the log.
#[derive(Clone, Copy, Default)]
pub(super) struct Moment {
    /// The index of the next record.
    pub read: usize,
    depth: u32,
    /// No entry above this depth holds a token.
    pub solid: u32,
    /// How many tokens of the input the records account for.
    passed: u64,
}

#[derive(Default)]
pub(super) struct Origins {
    pub moment: Moment,
    /// By entry at that moment: its position, if it is a token.
    positions: Vec<u64>,
}

impl Origins {
    pub fn copy_from(&mut self, other: &Self) -> Result<(), Error> {
        (self.moment, self.positions) = (other.moment, try_copy(&other.positions)?);
        Ok(())
    }
}

impl Moment {
    /// Reads on to the end of `records`. `positions` is for the entries from the depth `first` on.
    #[inline(never)]
    fn replay(
        mut self,
        shapes: &Shapes<'_>,
        records: &[Record],
        first: u32,
        positions: &mut [u64],
    ) -> Self {
        for &record in &records[self.read..] {
            let (shape, position) = match shapes.listed.get(record as usize) {
                Some(shape) => (shape, self.passed),
                None => {
                    let (mend, passed) = (Mend::of(record), self.passed);
                    self.passed = passed.wrapping_sub(u64::from(mend == Mend::Inserted));
                    if mend == Mend::Skipped {
                        self.passed += 1;
                        continue;
                    }
                    (&shapes.listed[record as usize % MOST_SHAPES], mend.position(passed))
                }
            };
            let is_leaf = shape[SHAPE_FLAGS] & SHAPE_IS_LEAF;
            self.passed = self.passed.wrapping_add(is_leaf.into());
            self.depth = self.depth + 1 - shape[SHAPE_LENGTH];
            self.solid = (self.solid | is_leaf.wrapping_neg()).min(self.depth);
            if let Some(slot) = positions.get_mut(self.depth.wrapping_sub(first) as usize) {
                *slot = position;
            }
        }
        Self { read: records.len(), ..self }
    }
}

impl Parser<'_> {
    /// Reads the log but for what hindsight may yet take back, and forgets what nothing else needs.
    #[inline(never)]
    pub(super) fn read_origins(&mut self) -> Result<(), Error> {
        let told = self.records_told();
        let Some(origins) = &mut self.origins else { return Ok(()) };
        let hindsight = self.repairer.as_mut().and_then(|it| it.hindsight.as_mut());
        let end = hindsight.as_ref().map_or(told, |it| it.first_open_record().min(told));
        let Origins { moment, positions } = &mut **origins;
        let missing = self.machine.stack.capacity().saturating_sub(positions.len());
        positions.try_reserve(missing)?;
        positions.resize(positions.len() + missing, 0);
        *moment = moment.replay(&self.shapes, &self.records[..end], 0, positions);
        if !self.options.tree {
            self.records.copy_within(end..self.logged, 0);
            (self.logged, moment.read) = (self.logged - end, 0);
            self.teller.forget(end);
            hindsight.into_iter().for_each(|it| it.forget(end));
        }
        Ok(())
    }

    /// The present moment, and the position of the token that is the entry at `depth`.
    pub(super) fn origin(&self, depth: u32) -> Option<(Moment, u64)> {
        let Origins { moment, positions } = self.origins.as_deref()?;
        let mut position = [positions.get(depth as usize).copied().unwrap_or(0)];
        let now = moment.replay(&self.shapes, &self.records[..self.logged], depth, &mut position);
        Some((now, position[0]))
    }
}
