//! The functions for programs on a tables header. They make `include/bogenfix.h`, in this order.

mod parser;

mod questions;

mod tree;

mod names;

mod tables;
