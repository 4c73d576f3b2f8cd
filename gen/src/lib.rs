//! The BogenLR parser generator.
//!
//! Data flows one way: [`read`] → [`expand`] → [`check`] → [`inline`] → [`analyse`] → [`tables`] →
//! [`emit`]. Each stage knows only those before it and the model in [`grammar`]. [`explain`] and
//! [`report`] describe an analysis to people, [`driver`] runs the stages for Bison's options, and
//! [`workbench`] holds the subcommands, on which no stage depends. [`command_line`] chooses between
//! those two, and `files` does their reading and writing.
//!
//! The modules are public for this workspace's binary, tests and fuzzers. They are not a stable API.

#![forbid(unsafe_code)]

pub mod analyse;
pub mod check;
pub mod command_line;
pub mod diagnostics;
pub mod driver;
pub mod emit;
pub mod expand;
pub mod explain;
mod files;
pub mod grammar;
pub mod inline;
pub mod read;
pub mod report;
pub mod tables;
pub mod workbench;
