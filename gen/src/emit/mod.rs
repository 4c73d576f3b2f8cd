//! Stage 5: C text.

pub mod data;
