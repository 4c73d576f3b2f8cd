//! Operators, groups, rules with parameters and included files, in parsers that are compiled and run.

mod builds;
mod examples;
mod invented;
mod properties;
