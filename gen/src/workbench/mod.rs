//! The subcommands that try a grammar without any C.
