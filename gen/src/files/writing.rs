//! Puts the outputs on the disk: all of them or none, and never over the grammar.
//!
//! Each goes to a temporary file beside its place, and they are renamed only when all are complete.
//! What cannot be renamed over, such as `/dev/stdout` or a pipe, is written just before that.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::{Builder, NamedTempFile, TempPath};

use super::{failure, shown};

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// A new name beside `target`, which is removed unless it is renamed. `make` must fail if it is taken.
fn beside<T>(target: &Path, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(T, TempPath)> {
    let folder = target.parent().expect("a target is in a folder");
    Builder::new().prefix(".bogenlr-").make_in(folder, make).map(NamedTempFile::into_parts)
}

/// What two names of one file have in common.
#[cfg(unix)]
fn identity(path: &Path) -> Option<impl PartialEq + use<>> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).ok().filter(Metadata::is_file).map(|file| (file.dev(), file.ino()))
}

#[cfg(not(unix))]
fn identity(path: &Path) -> Option<impl PartialEq + use<>> {
    path.canonicalize().ok().filter(|path| path.is_file())
}

/// An output that is complete, but not yet in its place.
struct Staged<'a> {
    /// As the user gave it.
    name: &'a Path,
    /// With links followed, so that they stay links.
    target: PathBuf,
    temporary: TempPath,
}

pub fn write_all(files: &[(PathBuf, Vec<u8>)], grammar: &Path) -> Result<(), String> {
    write_sparing(files, &[grammar.into()])
}

/// [`write_all`] for a grammar of several files.
pub fn write_sparing(files: &[(PathBuf, Vec<u8>)], grammars: &[PathBuf]) -> Result<(), String> {
    let grammars: Vec<_> = grammars.iter().filter_map(|path| identity(path)).collect();
    let mut staged: Vec<Staged> = Vec::new();
    let mut streams = Vec::new();
    for (name, contents) in files {
        let cannot = |error| failure("write", name, &error);
        let existing = fs::metadata(name).ok();
        if identity(name).is_some_and(|file| grammars.contains(&file)) {
            return Err(format!(
                "refusing to overwrite the grammar with the output `{}`",
                shown(name)
            ));
        }
        let is_special = existing.as_ref().is_some_and(|file| !file.is_file());
        match if is_special { None } else { replaceable_target(name).map_err(cannot)? } {
            None => streams.push((name, open_stream(name).map_err(cannot)?, contents)),
            Some(target) if staged.iter().any(|other| other.target == target) => {
                return Err(format!("two outputs would be written to `{}`", shown(name)));
            }
            Some(target) => {
                let temporary = stage(&target, contents, existing.as_ref()).map_err(cannot)?;
                staged.push(Staged { name, target, temporary });
            }
        }
    }
    for (name, mut stream, contents) in streams {
        let written = stream.write_all(contents).and_then(|()| stream.flush());
        written.map_err(|error| failure("write", name, &error))?;
    }
    commit(staged)
}

/// The real place of `name`, or `None` if it stands for a file that this process has open.
fn replaceable_target(name: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = name.to_path_buf();
    for _ in 0..MOST_LINKS {
        let file_name =
            path.file_name().filter(|_| !path.as_os_str().as_encoded_bytes().ends_with(b"/"));
        let file_name =
            file_name.ok_or_else(|| io::Error::other("that is not the name of a file"))?;
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let folder = folder.unwrap_or(Path::new(".")).canonicalize()?;
        if folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev")) {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Some(folder.join(file_name))),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn open_stream(name: &Path) -> io::Result<Box<dyn Write>> {
    // The inherited descriptors keep their position in a file, and also work if they are sockets.
    Ok(match name.to_str() {
        Some("/dev/stdout") => Box::new(io::stdout()),
        Some("/dev/stderr") => Box::new(io::stderr()),
        _ => Box::new(File::options().append(true).open(name)?),
    })
}

fn stage(target: &Path, contents: &[u8], existing: Option<&Metadata>) -> io::Result<TempPath> {
    let (mut file, temporary) = beside(target, |path| File::create_new(path))?;
    file.write_all(contents)?;
    if let Some(existing) = existing {
        // Some file systems have no permissions to keep.
        let _ = file.set_permissions(existing.permissions());
    }
    Ok(temporary)
}

/// If one rename fails, those before it are undone.
fn commit(staged: Vec<Staged>) -> Result<(), String> {
    let count = staged.len();
    let mut done: Vec<(PathBuf, io::Result<TempPath>)> = Vec::new();
    for Staged { name, target, temporary } in staged {
        let is_last = done.len() + 1 == count;
        let keep_old = || beside(&target, |path| fs::hard_link(&target, path));
        let old = (!is_last).then(|| keep_old().map(|((), old)| old));
        if let Err(refusal) = temporary.persist(&target) {
            for (target, old) in done {
                let _ = match old {
                    Ok(old) => old.persist(&target).map_err(io::Error::from),
                    Err(error) if error.kind() == ErrorKind::NotFound => fs::remove_file(target),
                    Err(error) => Err(error),
                };
            }
            return Err(failure("write", name, &refusal.error));
        }
        done.extend(old.map(|old| (target, old)));
    }
    Ok(())
}
