//! The bounds on a run's time and memory. On an ambiguous grammar both can grow with a power of the
//! number of tokens, so each has a fixed allowance and some more for each token that was read.

use super::{Halt, Run};
use crate::memory::Purpose;

const BASIC_STEPS: u64 = 1 << 28;
const STEPS_PER_TOKEN: u64 = 1 << 12;
/// Adding a derivation to a span counts as so many steps.
pub const DERIVATION_STEPS: u64 = 16;

const BASIC_BYTES: u64 = 64 << 20;
const BYTES_PER_TOKEN: u64 = 4 << 10;
/// No buffer of this size has 2^31 elements, so each index has a bit to spare.
const MOST_BYTES: u64 = 8 << 30;

/// The steps that the level in progress may take.
#[derive(Clone, Copy, Default)]
pub struct Budget {
    granted: u64,
    left: u64,
}

impl Budget {
    /// What is left to a run that has taken `steps` for so many `tokens`.
    pub(super) fn after(tokens: usize, steps: u64) -> Self {
        let left = BASIC_STEPS + STEPS_PER_TOKEN * tokens as u64 - steps;
        Self { granted: left, left }
    }

    #[inline]
    pub(super) fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        self.left = self.left.checked_sub(steps).ok_or(Halt::Exhausted)?;
        Ok(())
    }

    /// The steps that were taken since the last call.
    pub(super) fn take_spent(&mut self) -> u64 {
        core::mem::replace(&mut self.granted, self.left) - self.left
    }
}

/// The memory that the runs of one parse have asked for. Later runs use the same buffers.
#[derive(Default)]
pub struct Requests {
    /// Outgrown blocks count too, since an allocator need not give them back.
    bytes: u64,
    /// The most tokens that a run had read when it asked.
    tokens: usize,
}

impl Run<'_, '_> {
    /// Lets a request for memory pass if the runs can afford it, and else ends the run.
    #[cold]
    pub fn within_limits(&mut self, halt: Halt) -> Halt {
        let Halt::Short(shortage) = halt else { return halt };
        let mut bytes = shortage.bytes as u64;
        if shortage.purpose == Purpose::OwnLayers {
            // That buffer also holds the layers of the ground, and doubles for them too.
            let of_ground = size_of::<u32>() * self.states.own.words_in_use(self.ground.lower);
            bytes = bytes.saturating_sub(4 * of_ground as u64);
        }
        let requests = &mut self.ahead.requests;
        requests.tokens = requests.tokens.max(self.ahead.done.tokens);
        let allowance = MOST_BYTES.min(BASIC_BYTES + BYTES_PER_TOKEN * requests.tokens as u64);
        if bytes > allowance - requests.bytes {
            return Halt::Exhausted;
        }
        requests.bytes += bytes;
        halt
    }
}
