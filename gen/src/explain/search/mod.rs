//! Decides whether two moves share a stack and k tokens of lookahead.
//!
//! [`pair_walk`] answers that for one lookahead word, and [`judge`] grows the words. Precedence can
//! rule out what a walk finds, so each find is replayed on a real [`stack`]; only when that fails
//! is the walk repeated over the states of [`exact`].
//!
//! [`lockstep`] looks beyond any k, for an ambiguity or for a shared input that can grow for ever.

mod earley;
mod exact;
mod index;
mod judge;
mod lockstep;
mod pair_walk;
mod runs;
mod shortest;
mod stack;
mod states;
mod stretches;

pub(super) use crate::analyse::{Budget, Exhausted};
pub use earley::{Parse, Step, differing};
pub use exact::Exact;
pub use index::Index;
pub use judge::{Judge, Question, Witness};
pub use lockstep::{Lockstep, Merger, Repetition};
pub use shortest::Shortest;
pub use stack::Stack;
