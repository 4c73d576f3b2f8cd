//! The runtime of BogenLR parsers. It knows tables, never grammar text.
//!
//! - [`format`] defines the tables, for the generator too.
//! - `states` reads LR(0) states from a table, or builds them from items as *layers*.
//! - `search` settles what one state cannot, by Blum's backward search.
//! - `cache` remembers states and *moves* for all parses of one grammar.
//! - `machine` is the parser proper. A generated `yyparse` drives it directly.
//! - [`Parser`] drives it for everyone else, and `draw` writes DOT.
//! - `raw` holds the C interface and all `unsafe` code.
//!
//! The C interface is the stable one. The Rust items are public for this workspace.

#![cfg_attr(not(feature = "std"), no_std)]
#![deny(unsafe_code)]
#![deny(clippy::undocumented_unsafe_blocks)]

extern crate alloc;

mod cache;
mod draw;
pub mod format;
mod machine;
mod memory;
mod parser;
#[allow(unsafe_code)]
mod raw;
mod search;
mod states;
mod status;
mod tree_parser;

pub use parser::{Event, Failure, Parser};
pub use status::Error;
