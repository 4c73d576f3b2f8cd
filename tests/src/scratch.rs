//! A temporary folder, and the tools that work in it.

use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::{Job, prefix, repository};

/// Outside the checkout. It is removed afterwards, unless the test fails.
pub struct Scratch(TempDir);

impl Default for Scratch {
    fn default() -> Self {
        Self::new()
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.disable_cleanup(true);
            eprintln!("the files are kept in {}", self.root().display());
        }
    }
}

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::with_prefix("bogenlr-").unwrap())
    }

    /// A folder that holds a copy of all that is in the repository's `folder`.
    pub fn copy_of(folder: &str) -> Self {
        let scratch = Self::new();
        scratch.copy(&format!("{folder}/."));
        scratch
    }

    pub fn root(&self) -> &Path {
        self.0.path()
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.root().join(name)
    }

    /// Copies a file or folder of the repository here.
    pub fn copy(&self, source: &str) {
        self.command("cp").arg("-R").arg(repository().join(source)).arg(".").succeed();
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).expect(name)).into_owned()
    }

    /// A program on the `PATH`, or one in this folder if its name starts with `./`.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Job {
        Job::new(program, self.root())
    }

    pub fn shell(&self, script: &str) -> Job {
        self.command("sh").arg("-ec").arg(script)
    }

    pub fn bogenlr(&self, arguments: &str) -> Job {
        self.command(prefix().join("bin/bogenlr")).args(arguments)
    }

    pub fn bison(&self, arguments: &str) -> Job {
        self.command("bison").args(arguments)
    }

    pub fn flex(&self, arguments: &str) -> Job {
        self.command("flex").args(arguments)
    }

    /// Runs `./program` so that any bad access, or any block left allocated, fails it.
    pub fn valgrind(&self, program: &str) -> Job {
        self.command("valgrind")
            .args("-q --error-exitcode=99 --leak-check=full --show-leak-kinds=all")
            .args("--errors-for-leak-kinds=all")
            .arg(format!("./{program}"))
    }

    /// The names that `nm` lists, without their versions.
    pub fn symbols(&self, options: &str, file: impl AsRef<OsStr>) -> BTreeSet<String> {
        let listing = self.command("nm").arg("-P").args(options).arg(file).succeed();
        let names = listing.lines().filter(|line| !line.ends_with(':'));
        names.map(|line| line.split([' ', '@']).next().unwrap().to_owned()).collect()
    }

    /// The C compiler that the `cc` crate finds, with `-O0 -Wall -Wextra -Werror`.
    pub fn cc(&self, arguments: &str) -> Job {
        let compiler = cc::Build::new()
            .cargo_metadata(false)
            .emit_rerun_if_env_changed(false)
            .host(env!("TARGET"))
            .target(env!("TARGET"))
            .opt_level(0)
            .debug(false)
            .warnings(true)
            .extra_warnings(true)
            .warnings_into_errors(true)
            .get_compiler();
        self.command(compiler.path()).each(compiler.args()).args(arguments)
    }

    /// Builds `program` from the sources and flags in `arguments`, on the shared runtime.
    pub fn link(&self, program: &str, arguments: &str) -> Job {
        self.cc(arguments).each(["-o", program]).with_runtime()
    }
}

impl Job {
    /// Lets pkg-config find the installation in `prefix`.
    pub fn with_pkg_config(self, prefix: &Path) -> Self {
        self.env("PKG_CONFIG_PATH", prefix.join("lib/pkgconfig"))
    }

    /// Adds what a compiler needs for the installed header and shared library.
    pub fn with_runtime(self) -> Self {
        let prefix = prefix().display();
        self.arg(format!("-I{prefix}/include"))
            .arg(format!("-L{prefix}/lib"))
            .arg(format!("-Wl,-rpath,{prefix}/lib"))
            .arg("-lbogenfix")
    }
}
