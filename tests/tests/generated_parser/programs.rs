//! From grammar text to a running program, through either generator.

use std::ops::Deref;
use std::path::PathBuf;

use support::{Scratch, prefix, repository};

fn fixtures() -> PathBuf {
    repository().join("tests/fixtures/dropin")
}

pub fn fixture(name: &str) -> String {
    std::fs::read_to_string(fixtures().join(name)).expect(name)
}

#[derive(Clone, Copy)]
pub enum Generator<'a> {
    Bison,
    Ours(&'a str),
    OursAsBison,
}

/// A folder with a `grammar.y`, which becomes `parser.c` and then `program`.
pub struct Project(Scratch);

impl Deref for Project {
    type Target = Scratch;

    fn deref(&self) -> &Scratch {
        &self.0
    }
}

impl Project {
    pub fn new(grammar: &str) -> Self {
        let scratch = Scratch::new();
        scratch.write("grammar.y", grammar);
        Self(scratch)
    }

    pub fn generate(&self, generator: Generator) {
        let job = match generator {
            Generator::Bison => self.bison(""),
            Generator::Ours(flags) => self.bogenlr(flags),
            Generator::OursAsBison => {
                std::os::unix::fs::symlink(prefix().join("bin/bogenlr"), self.path("bison"))
                    .unwrap();
                self.command("./bison")
            }
        };
        job.args("-Wnone -o parser.c grammar.y").succeed();
    }

    pub fn build(&self, generator: Generator, c_flags: &str) -> &Self {
        self.generate(generator);
        let warnings = if matches!(generator, Generator::Bison) { "-w" } else { "" };
        self.build_from(&format!("{warnings} {c_flags} parser.c"))
    }

    pub fn build_from(&self, sources: &str) -> &Self {
        self.link("program", sources).arg("-I").arg(fixtures()).succeed();
        self
    }

    /// Any warning is a failure.
    pub fn compile_with(&self, compiler: &str, arguments: &str) {
        let job = self
            .command(compiler)
            .args("-Wall -Wextra -Werror -c -I")
            .arg(prefix().join("include"));
        job.args(arguments).succeed();
    }

    /// Both output streams of the program, which must succeed.
    pub fn run(&self, input: &str) -> String {
        self.shell("exec ./program 2>&1").input(input).succeed()
    }
}
