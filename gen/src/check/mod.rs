//! Stage 2: from a syntax tree to a checked specification.
