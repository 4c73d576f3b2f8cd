//! Stage 4: the arrays that the runtime reads.
