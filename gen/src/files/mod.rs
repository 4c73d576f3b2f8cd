//! The disk and the terminal, for the driver and the workbench alike.

mod loading;
mod writing;

pub use loading::{load, load_bytes, load_file, load_for_study, read_file};
pub use writing::{write_all, write_sparing};

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::Path;

use crate::diagnostics::readable;

/// `cannot read `x.y`: No such file or directory`
pub fn failure(verb: &str, path: &Path, error: &io::Error) -> String {
    let cause = error.to_string();
    let cause = cause.split(" (os error").next().unwrap_or_default();
    format!("cannot {verb} `{}`: {cause}", shown(path))
}

pub fn shown(path: &Path) -> String {
    readable(path.as_os_str().as_encoded_bytes()).into()
}

pub fn terminal_has_colour() -> bool {
    io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Unlike `eprint!`, it does not panic when standard error is closed or full.
pub fn print_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

/// A reader that has seen enough, such as `head`, is no failure.
pub fn print(text: &str) -> Result<(), String> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("cannot write to standard output: {error}"))
        }
        _ => Ok(()),
    }
}

/// A name that is made of bytes from the grammar and from the command line.
pub fn name_from_bytes(bytes: Vec<u8>) -> OsString {
    #[cfg(unix)]
    return std::os::unix::ffi::OsStringExt::from_vec(bytes);
    #[cfg(not(unix))]
    return readable(&bytes).into_owned().into();
}
