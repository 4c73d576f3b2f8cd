//! The command line, and the run of all stages that it asks for.

mod loading;

pub use loading::{load, load_bytes, load_file};
