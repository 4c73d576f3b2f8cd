//! Puts the outputs on the disk: all of them or none, and never over the grammar.
//!
//! Each goes to a temporary file beside its place, and they are renamed only when all are complete.
//! What cannot be renamed over, such as `/dev/stdout` or a pipe, is written just before that.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};

use super::loading::{failure, shown};

/// As many symbolic links in a row as Linux follows.
const MOST_LINKS: usize = 40;

/// A file that is removed unless it has been renamed.
struct Temporary(Option<PathBuf>);

impl Temporary {
    /// `make` must fail if the name is taken.
    fn beside<T>(target: &Path, make: impl Fn(&Path) -> io::Result<T>) -> io::Result<(Self, T)> {
        let mut attempt = 0_u32;
        loop {
            let path = target.with_file_name(format!(".bogenlr-{}-{attempt}", std::process::id()));
            match make(&path) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => attempt += 1,
                result => return result.map(|made| (Self(Some(path)), made)),
            }
        }
    }

    fn rename(mut self, target: &Path) -> io::Result<()> {
        self.0.iter().try_for_each(|path| fs::rename(path, target))?;
        self.0 = None;
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            let _ = fs::remove_file(path);
        }
    }
}

/// An output that is complete, but not yet in its place.
struct Staged<'a> {
    /// As the user gave it.
    name: &'a Path,
    /// With links followed, so that they stay links.
    target: PathBuf,
    temporary: Temporary,
}

pub fn write_all(files: &[(PathBuf, Vec<u8>)], grammar: &Path) -> Result<(), String> {
    let identity = |file: &Metadata| (file.dev(), file.ino());
    let grammar = fs::metadata(grammar).ok().filter(Metadata::is_file).as_ref().map(identity);
    let mut staged: Vec<Staged> = Vec::new();
    let mut streams = Vec::new();
    for (name, contents) in files {
        let cannot = |error| failure("write", name, &error);
        let existing = fs::metadata(name).ok();
        if grammar.is_some() && existing.as_ref().map(identity) == grammar {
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

fn stage(target: &Path, contents: &[u8], existing: Option<&Metadata>) -> io::Result<Temporary> {
    let (temporary, mut file) = Temporary::beside(target, |path| File::create_new(path))?;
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
    let mut done: Vec<(PathBuf, io::Result<Temporary>)> = Vec::new();
    for Staged { name, target, temporary } in staged {
        let is_last = done.len() + 1 == count;
        let keep_old = || Temporary::beside(&target, |path| fs::hard_link(&target, path));
        let old = (!is_last).then(|| keep_old().map(|(old, ())| old));
        if let Err(error) = temporary.rename(&target) {
            for (target, old) in done {
                let _ = match old {
                    Ok(old) => old.rename(&target),
                    Err(error) if error.kind() == ErrorKind::NotFound => fs::remove_file(target),
                    Err(error) => Err(error),
                };
            }
            return Err(failure("write", name, &error));
        }
        done.extend(old.map(|old| (target, old)));
    }
    Ok(())
}
