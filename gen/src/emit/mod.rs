//! Stage 5: C text.
