//! Stage 1: from the bytes of a grammar file to its syntax tree.
