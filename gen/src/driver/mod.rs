//! Bison's command line, and the run of all stages that it asks for.
//!
//! `arguments` turns the command line into [`Options`], and `pipeline` turns a grammar into messages
//! and the contents of files.

mod arguments;
mod depfile;
mod file_names;
mod flags;
mod options;
mod pipeline;
mod word_lists;

pub use crate::files::{load, load_file};
pub use arguments::parse_arguments;
pub use options::{Options, Request};
pub use pipeline::{Outcome, generate};

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use crate::files::{self, print_error};
use crate::grammar::BISON_VERSION;
use options::Persona;

/// The exit status by which Automake's `missing` knows a tool that is too old.
const VERSION_MISMATCH: u8 = 63;

/// `arguments` starts with the name of the program.
pub fn main(arguments: Vec<OsString>) -> ExitCode {
    let print = |text: &str| files::print(text).map(|()| ExitCode::SUCCESS);
    let persona = Persona::of(arguments.first());
    let name = persona.name();
    let result = match parse_arguments(&arguments) {
        Ok(Request::Help) => print(&include_str!("help.txt").replace("{name}", name)),
        Ok(Request::Version) => print(&version(persona)),
        Ok(Request::FolderOfLinks) => folder_of_links().and_then(|line| print(&line)),
        Ok(Request::SharedFolder(folder)) => print(&shared_folder(folder)),
        Ok(Request::Generate(options)) => run(&options),
        Err(message) => Err(format!("{message}\nTry `{name} --help`.")),
    };
    result.unwrap_or_else(|message| {
        print_error(&format!("{name}: error: {message}\n"));
        ExitCode::FAILURE
    })
}

fn run(options: &Options) -> Result<ExitCode, String> {
    let outcome = generate(options, files::read_file(&options.grammar)?);
    print_error(&outcome.messages);
    files::write_sparing(&outcome.files, &outcome.grammars)?;
    Ok(match outcome {
        Outcome { succeeded: true, .. } => ExitCode::SUCCESS,
        Outcome { needs_newer_bison: true, .. } => ExitCode::from(VERSION_MISMATCH),
        _ => ExitCode::FAILURE,
    })
}

/// Where this program is installed.
fn prefix() -> PathBuf {
    let program = std::env::current_exe().unwrap_or_default();
    program.ancestors().nth(2).unwrap_or(Path::new("/")).into()
}

/// The result goes on a `PATH`, where a wrong folder would keep Bison without a word.
fn folder_of_links() -> Result<String, String> {
    let folder = prefix().join("libexec/bogenlr");
    match folder.join("bison").exists() {
        true => Ok(format!("{}\n", folder.display())),
        false => Err(format!("`{}` has no link `bison`; run `make install`", folder.display())),
    }
}

/// Bison keeps files of its own there. Nothing here reads them, but scripts ask for the names.
fn shared_folder(name: &str) -> String {
    let own = prefix().join("share").join(name);
    // Programs bind the messages of their parsers to this folder, so it must be one that has them.
    let others = ["/usr/local/share/locale", "/usr/share/locale"].map(PathBuf::from);
    let mut folders = [&own].into_iter().chain(&others).filter(|_| name == "locale");
    format!("{}\n", folders.find(|it| has_translations(it)).unwrap_or(&own).display())
}

fn has_translations(folder: &Path) -> bool {
    let mut languages = folder.read_dir().into_iter().flatten().flatten();
    languages.any(|language| language.path().join("LC_MESSAGES/bison-runtime.mo").exists())
}

fn version(persona: Persona) -> String {
    match persona {
        Persona::Bogenlr => format!("bogenlr {}\n", env!("CARGO_PKG_VERSION")),
        // Build systems take the first line apart. They also search the others for a dotted number,
        // for `GNU Bison` and for `bison`, so those must have none.
        Persona::Bison | Persona::Yacc => format!(
            "bison (GNU Bison) {BISON_VERSION}\n\
             This is really BogenLR, standing in for that release.\n"
        ),
    }
}
