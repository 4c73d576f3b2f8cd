//! Finds the edits that mend a syntax error. It changes nothing: a driver gives tokens to the
//! [`Mender`], and then reports and applies its edits.
//!
//! - `stacks` tries tokens on top of the parser's stack. `shortcuts` keeps that quick on a deep one,
//!   and `exits` says what it takes to finish a stack's open rules.
//! - `closing` finds the tokens that close what is open, and `way_out` makes a repair of them.
//! - `search` finds the fewest edits, and ranks them by `likelihood` and `spelling`.
//! - `choice` takes the better of the two, within a `budget`.
//! - `mender` reads on until there is a repair, or leaves the error to the grammar's `error` rules.

mod budget;
mod choice;
mod closing;
mod edit;
mod exits;
mod facts;
mod likelihood;
mod mender;
mod search;
mod shortcuts;
mod spelling;
mod stacks;
mod store;
mod way_out;
mod workspace;

pub use edit::*;
pub use facts::Facts;
pub use mender::*;
pub use spelling::Word;
pub use workspace::Workspace;
