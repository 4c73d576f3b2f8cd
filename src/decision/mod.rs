//! What the parser does where no move foresees it. Each module knows only those before it:
//!
//! - [`candidates`] lists what a state can do on a token.
//! - `ahead` lets several candidates parse on without actions, for lookahead without bound.
//! - `work` is the memory of all that follows.
//! - `bounded` chooses a candidate by the search, on up to K tokens.
//! - `unbounded` says when the candidates run ahead instead.
//! - `recall` looks the decision up in the cache before it asks those two.

mod ahead;
mod bounded;
pub mod candidates;
pub mod guidance;
mod recall;
mod unbounded;
mod work;

pub use bounded::View;
pub use work::Work;
