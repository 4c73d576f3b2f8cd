//! Floyd's operator precedence method.

mod functions;
mod operators;
mod parser;
mod relations;

pub use functions::functions;
pub use relations::Relations;
