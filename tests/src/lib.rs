//! Support for tests that use BogenLR as a C project does: installed, through a C compiler.
//!
//! A test makes a [`Scratch`] folder, generates and compiles in it, and runs the result:
//!
//! ```text
//! let scratch = Scratch::new();
//! scratch.write("calc.y", GRAMMAR);
//! scratch.bogenlr("-l 2 -o calc.c calc.y").succeed();
//! scratch.link("calc", "calc.c").succeed();
//! assert_eq!(scratch.command("./calc").input("1 + 2").succeed(), "3\n");
//! ```
//!
//! Whatever goes wrong is a panic that shows the command and its output.

mod installation;
mod job;
mod scratch;

pub use installation::{build_folder, declarations, declared_functions, make, prefix, repository};
pub use job::{Job, Outcome};
pub use scratch::Scratch;
