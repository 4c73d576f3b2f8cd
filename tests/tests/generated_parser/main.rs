//! The generated C, compiled and run. The installed Bison is the oracle wherever it has the feature.

mod classes;
mod core;
mod drawings;
mod drivers;
mod events;
mod expected;
mod fallback;
mod features;
mod files;
mod firmware;
mod glr;
mod invented;
mod lookahead;
mod own_words;
mod private_names;
mod programs;
mod repair;
mod sizes;
mod standalone;
mod starts;
mod statements;
mod sweep;
mod types;
mod unbounded;
mod warnings;
