//! The functions for programs on a tables header. They make `include/bogenfix.h`, in this order.

pub mod parser;

pub mod questions;

pub mod messages;

pub mod tree;

pub mod names;

pub mod tables;
