//! Syntax trees. A parser only writes a [`log`] of its shifts and reductions; the tree is
//! [`build`]t from that when somebody asks for it.

pub mod build;
pub mod log;
mod mends;
pub mod node;
pub mod texts;
