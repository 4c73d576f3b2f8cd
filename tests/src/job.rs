//! Running one program to its end.

use std::ffi::OsStr;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;

/// What the make or cargo above us passes down, and a user's shell would not have.
const INHERITED: [&str; 7] =
    ["LD_LIBRARY_PATH", "MAKEFLAGS", "MFLAGS", "MAKELEVEL", "PREFIX", "LIBDIR", "DESTDIR"];

#[must_use = "a job does nothing until it is run"]
pub struct Job {
    command: Command,
    input: Vec<u8>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    /// `None` if a signal ended the program.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Job {
    pub fn new(program: impl AsRef<OsStr>, folder: &Path) -> Self {
        let mut command = Command::new(program);
        command.current_dir(folder).env("LC_ALL", "C");
        for name in INHERITED {
            command.env_remove(name);
        }
        Self { command, input: Vec::new() }
    }

    pub fn arg(self, argument: impl AsRef<OsStr>) -> Self {
        self.each([argument])
    }

    /// Adds the arguments that white space separates in `words`.
    pub fn args(self, words: &str) -> Self {
        self.each(words.split_whitespace())
    }

    pub fn each(mut self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.command.args(arguments);
        self
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.command.env(name, value);
        self
    }

    pub fn input(self, input: impl Into<Vec<u8>>) -> Self {
        Self { input: input.into(), ..self }
    }

    #[track_caller]
    pub fn run(&mut self) -> Outcome {
        let Self { command, input } = self;
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = match command.spawn() {
            Ok(child) => child,
            Err(error) => panic!("cannot start {command:?}: {error}"),
        };
        let mut stdin = child.stdin.take().unwrap();
        let output = thread::scope(|scope| {
            // The write fails if the program does not read to the end, which it need not.
            scope.spawn(move || stdin.write_all(input));
            child.wait_with_output().unwrap()
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Outcome {
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    /// Runs it, insists on exit status 0, and gives its standard output.
    #[track_caller]
    pub fn succeed(&mut self) -> String {
        let Outcome { status, stdout, stderr } = self.run();
        assert!(status == Some(0), "{:?} ended with {status:?}\n{stdout}{stderr}", self.command);
        stdout
    }
}
