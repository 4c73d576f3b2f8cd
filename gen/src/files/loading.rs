//! The stages from a file to a specification in one call.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::{failure, name_from_bytes, print_error, shown, terminal_has_colour};
use crate::analyse::{check_set_bytes, with_helpers_settled};
use crate::check::{self, Presets, Starts};
use crate::diagnostics::{Diagnostics, Source, Style};
use crate::expand::expand;
use crate::grammar::{Specification, limits};
use crate::read;

/// Reads and checks a grammar under the default flags. The error is the rendered diagnostics.
pub fn load(text: &str) -> Result<Specification, String> {
    let mut diagnostics = Diagnostics::default();
    let (source, specification) =
        load_bytes(Path::new("grammar.y"), text.into(), &Presets::default(), &mut diagnostics);
    diagnostics.extend(specification.iter().flat_map(|it| it.code.obstacles.clone()));
    (specification.filter(|_| !diagnostics.fails()))
        .ok_or_else(|| diagnostics.render(&source, Style::default()))
}

/// Like [`load`], but for a file, and it prints the errors and warnings on standard error. It takes
/// a grammar for any skeleton.
pub fn load_file(path: &Path) -> Option<Specification> {
    load_for_study(path, Starts::AsDeclared).map(|(_, specification)| specification)
}

/// [`load_file`] with a choice of start symbols.
pub fn load_for_study(path: &Path, starts: Starts) -> Option<(Source, Specification)> {
    let mut diagnostics = Diagnostics::default();
    let bytes = read_file(path)
        .map_err(|message| print_error(&format!("bogenlr: error: {message}\n")))
        .ok()?;
    // Nothing here speaks against the header that the grammar's own build may ask for.
    let presets = Presets { starts, has_header: true, ..Presets::default() };
    let (source, specification) = load_bytes(path, bytes, &presets, &mut diagnostics);
    print_error(
        &diagnostics.render(&source, Style { colour: terminal_has_colour(), carets: true }),
    );
    Some((source, specification.filter(|_| !diagnostics.fails())?))
}

/// There is a specification unless `diagnostics` gets an error that stops the stages.
pub fn load_bytes(
    path: &Path,
    bytes: Vec<u8>,
    presets: &Presets,
    diagnostics: &mut Diagnostics,
) -> (Source, Option<Specification>) {
    let (source, file) = read::read(path, bytes, &Disk, diagnostics);
    let specification = file.and_then(|file| {
        let file = expand(&source, file, diagnostics);
        let checked = file.as_ref().and_then(|it| check::check(&source, it, presets, diagnostics));
        // A mistake in a `%rule` is found in each copy of it.
        if file.is_none_or(|file| !file.made.is_empty()) {
            diagnostics.drop_repeats();
        }
        let (specification, forms) = checked?;
        check_set_bytes(&specification.grammar).map_err(|it| diagnostics.push(it)).ok()?;
        with_helpers_settled(specification, &forms).map_err(|it| diagnostics.extend(it)).ok()
    });
    diagnostics.sort(&source);
    (source, specification)
}

struct Disk;

impl read::Opener for Disk {
    fn beside(&self, including: &Path, name: Vec<u8>) -> PathBuf {
        including.parent().unwrap_or(including).join(name_from_bytes(name))
    }

    fn identity(&self, path: &Path) -> PathBuf {
        path.canonicalize().unwrap_or_else(|_| path.into())
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, String> {
        // A terminal or a pipe would keep the build waiting.
        if path.metadata().is_ok_and(|it| !it.is_file()) {
            return Err(format!("cannot include `{}`: it is not a plain file", shown(path)));
        }
        read_file(path)
    }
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
