//! The runtime of BogenLR parsers. It knows tables, never grammar text.
//!
//! Each module knows only those before it:
//!
//! - `memory` makes foreign and shared memory safe to use.
//! - [`mod@format`] defines the tables, for the generator too.
//! - `cache` holds what the parses of one grammar have learnt.
//! - `states` reads LR(0) states from a table, or builds them from items as *layers*.
//! - `moves` is the fast path: it makes a move, and tries a token.
//! - `search` settles what one state cannot, by Blum's backward search.
//! - `guide` finds where in the grammar's rules an error stands.
//! - `decision` chooses among several candidates, with as many tokens as that takes.
//! - `machine` is the parser proper. A generated `yyparse` drives it directly.
//! - `repair` finds the edits that mend a syntax error.
//! - `tree` builds syntax trees, and `draw` writes DOT.
//! - [`Parser`] drives the machine for a tables header.
//! - `c_api` holds the functions that C calls.
//!
//! `legacy` serves the parsers of earlier releases. The rest only calls on it to read older tables.
//!
//! The C interface is the stable one. The Rust items are public for this workspace.

#![cfg_attr(not(feature = "std"), no_std)]
#![deny(unsafe_code)]
#![deny(clippy::undocumented_unsafe_blocks)]

extern crate alloc;

#[allow(unsafe_code)]
mod c_api;
mod cache;
mod decision;
mod draw;
pub mod format;
mod guide;
mod legacy;
mod machine;
mod memory;
mod moves;
mod parser;
mod repair;
mod search;
mod states;
mod status;
mod tree;

pub use parser::events::Event;
pub use parser::explaining::Explanation;
pub use parser::questions::Failure;
pub use parser::repair_events::{EditKind, RepairEvent, RepairingParser};
pub use parser::{Options, Parser};
pub use status::Error;
pub use tree::node::*;
#[cfg(feature = "std")]
#[doc(hidden)]
pub use {
    draw::strings::{dot_label, legible},
    tree::{log::Mend, tree_of_log},
};

/// Some of the functions that C calls, for the tests that run under Miri.
#[cfg(feature = "std")]
#[doc(hidden)]
pub mod c {
    pub use crate::c_api::generated::machine::{
        bogen_machine_dequeue, bogen_machine_look, bogen_machine_move, bogen_machine_open,
        bogen_machine_release, bogen_machine_request, bogen_machine_size, bogen_machine_supply,
    };
    pub use crate::c_api::public::{names::*, parser::*, questions::*, tables::*, tree::*};
}
