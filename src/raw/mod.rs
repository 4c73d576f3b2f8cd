//! All `unsafe` code of the runtime: the functions that C calls, and the few types that make
//! foreign or shared memory safe for the rest of the crate.

pub mod arena;
pub mod array;
pub mod block;
mod exports;
#[cfg(not(feature = "std"))]
mod freestanding;
pub mod lock;
mod quick;
pub mod slots;
