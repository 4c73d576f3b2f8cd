//! Writes sentences that a parser accepts, which may be fewer than its grammar derives.
//!
//! A settled conflict takes a shift away in one state, or bars a token from following a reduction.
//! [`network`] is the grammar with a copy of each rule for each state, so that it can say both.
//! [`shortest`] finds the shortest texts and contexts of its nodes, of which [`outline`] keeps only
//! what the neighbours care about. [`draft`] joins them into a sentence through a given step, and
//! lets an [`Author`], such as the [`random`] one, put other rules in the place of the shortest.
//!
//! All this is exact for a parser that decides by its state and one token. For any other, the
//! network allows every move that precedence leaves, so a sentence is only a candidate.

mod draft;
mod network;
mod outline;
mod random;
mod shortest;

pub use draft::{Author, Plain};
pub use network::{Action, Network, StepId, Steps};
pub use random::Random;
pub use shortest::Writer;
