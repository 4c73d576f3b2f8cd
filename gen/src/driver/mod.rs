//! The command line, and the run of all stages that it asks for.
//!
//! `arguments` turns the command line into [`Options`], `pipeline` turns a grammar into messages
//! and the contents of files, and `writing` puts those on the disk.

mod arguments;
mod file_names;
mod flags;
pub(crate) mod loading;
mod options;
mod pipeline;
mod word_lists;
pub(crate) mod writing;

pub use arguments::parse_arguments;
pub use loading::{load, load_file};
pub use options::{Options, Request};
pub use pipeline::{Outcome, generate};

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use crate::grammar::BISON_VERSION;
use loading::print_error;
use options::Persona;

/// `arguments` starts with the name of the program.
pub fn main(arguments: Vec<OsString>) -> ExitCode {
    if let Some(status) = crate::workbench::run(arguments.get(1..).unwrap_or_default()) {
        return status;
    }
    let persona = Persona::of(arguments.first());
    let name = persona.name();
    let result = match parse_arguments(&arguments) {
        Ok(Request::Help) => print(&include_str!("help.txt").replace("{name}", name)),
        Ok(Request::Version) => print(&version(persona)),
        Ok(Request::Generate(options)) => run(&options),
        Err(message) => Err(format!("{message}\nTry `{name} --help`.")),
    };
    result.unwrap_or_else(|message| {
        print_error(&format!("{name}: error: {message}\n"));
        ExitCode::FAILURE
    })
}

fn run(options: &Options) -> Result<ExitCode, String> {
    let outcome = generate(options, loading::read_file(&options.grammar)?);
    print_error(&outcome.messages);
    writing::write_all(&outcome.files, &options.grammar)?;
    Ok(if outcome.succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn print(text: &str) -> Result<ExitCode, String> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(loading::failure("write", Path::new("/dev/stdout"), &error))
        }
        _ => Ok(ExitCode::SUCCESS),
    }
}

fn version(persona: Persona) -> String {
    match persona {
        Persona::Bogenlr => format!("bogenlr {}\n", env!("CARGO_PKG_VERSION")),
        // Build systems take the first line apart. They also search the others for a dotted number,
        // for `GNU Bison` and for `bison`, so those must have none.
        Persona::Bison | Persona::Yacc => format!(
            "bison (GNU Bison) {BISON_VERSION}\n\
             This is really BogenLR, standing in for that release. Link its parsers with -lbogenfix.\n"
        ),
    }
}
