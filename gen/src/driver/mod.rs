//! The command line, and the run of all stages that it asks for.
