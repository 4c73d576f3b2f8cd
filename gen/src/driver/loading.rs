//! The first two stages in one call.

use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;

use crate::check::{self, Presets};
use crate::diagnostics::{Diagnostics, Source, Style, readable};
use crate::grammar::{Specification, limits};
use crate::read;

/// Reads and checks a grammar under the default flags. The error is the rendered diagnostics.
pub fn load(text: &str) -> Result<Specification, String> {
    let mut diagnostics = Diagnostics::default();
    let (source, specification) =
        load_bytes("grammar.y", text.into(), &Presets::default(), &mut diagnostics);
    specification.ok_or_else(|| diagnostics.render(&source, Style::default()))
}

/// Like [`load`], but for a file, and it prints the errors and warnings on standard error.
pub fn load_file(path: &Path) -> Option<Specification> {
    let mut diagnostics = Diagnostics::default();
    let bytes = read_file(path)
        .map_err(|message| print_error(&format!("bogenlr: error: {message}\n")))
        .ok()?;
    let (source, specification) =
        load_bytes(&shown(path), bytes, &Presets::default(), &mut diagnostics);
    print_error(
        &diagnostics.render(&source, Style { colour: terminal_has_colour(), carets: true }),
    );
    specification
}

/// There is a specification unless `diagnostics` gets an error.
pub fn load_bytes(
    name: &str,
    bytes: Vec<u8>,
    presets: &Presets,
    diagnostics: &mut Diagnostics,
) -> (Source, Option<Specification>) {
    let (source, file) = read::read(name, bytes, diagnostics);
    let specification = file.and_then(|file| check::check(&source, &file, presets, diagnostics));
    diagnostics.sort();
    (source, specification)
}

/// Stops just past the limit, so that an endless file is refused like a large one.
pub fn read_file(path: &Path) -> Result<Vec<u8>, String> {
    let read = || {
        let file = File::open(path)?;
        let most = limits::FILE_SIZE as u64 + 1;
        let mut bytes = Vec::with_capacity(file.metadata()?.len().min(most) as usize + 1);
        file.take(most).read_to_end(&mut bytes)?;
        Ok(bytes)
    };
    read().map_err(|error| failure("read", path, &error))
}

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
