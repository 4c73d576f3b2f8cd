//! The functions that a generated `yyparse` calls. They make `include/bogenfix/generated.h`.
//!
//! Their callers are trusted to pass back the rows and depths that they were given, and tokens that
//! are symbols.

pub mod machine;
pub mod questions;
pub mod repair;
mod tree;
