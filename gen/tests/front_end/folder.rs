//! A scratch folder in which programs run.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const BOGENLR: &str = env!("CARGO_BIN_EXE_bogenlr");

pub struct Folder(tempfile::TempDir);

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn with(name: impl AsRef<Path>, text: &str) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        fs::create_dir(folder.path("sub")).unwrap();
        fs::write(folder.path(name), text).unwrap();
        folder
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&fs::read(self.path(name)).expect(name)).into()
    }

    /// The files here and in `sub`, sorted and separated by spaces.
    pub fn listing(&self) -> String {
        let mut names = Vec::new();
        for prefix in ["", "sub/"] {
            let entries = fs::read_dir(self.path(prefix)).unwrap();
            names
                .extend(entries.map(|it| format!("{prefix}{}", it.unwrap().file_name().display())));
        }
        names.retain(|name| name != "sub");
        names.sort();
        names.join(" ")
    }

    /// `arguments` are separated by spaces.
    pub fn run(&self, program: impl AsRef<Path>, arguments: &str) -> Run {
        self.start(Command::new(program.as_ref()).args(arguments.split_whitespace()))
    }

    pub fn start(&self, command: &mut Command) -> Run {
        let output = command
            .current_dir(self.path(""))
            .env("LC_ALL", "C")
            .env_remove("POSIXLY_CORRECT")
            .output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        let text = |bytes| String::from_utf8_lossy(bytes).into();
        let status = output.status.code().expect("the program was killed");
        Run { status, stdout: text(&output.stdout), stderr: text(&output.stderr) }
    }
}
