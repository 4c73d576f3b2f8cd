//! Which conflicts are real, and why.
