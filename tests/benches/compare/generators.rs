//! Generating, compiling and running one parser.

use std::path::PathBuf;
use std::time::Instant;

use support::{Job, Scratch, prefix};

use crate::grammar::Grammar;

/// Seconds that a generator may take.
pub const TIME_LIMIT: u32 = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Generator {
    Bison,
    Byacc,
    Lemon,
    Standalone,
    /// BogenLR without `--engine`, which takes the table for all but G_7 and up.
    Default,
    Graph,
}

impl Generator {
    /// Bison comes first, as the others are compared with it.
    pub fn installed() -> Vec<Self> {
        let has =
            |name| Scratch::new().shell(&format!("command -v {name}")).run().status == Some(0);
        let all =
            [Self::Bison, Self::Byacc, Self::Lemon, Self::Standalone, Self::Default, Self::Graph];
        all.into_iter()
            .filter(|one| {
                !matches!(one, Self::Byacc | Self::Lemon) || has(one.name().to_lowercase())
            })
            .collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Bison => "Bison",
            Self::Byacc => "byacc",
            Self::Lemon => "Lemon",
            Self::Standalone => "standalone",
            Self::Default => "library",
            Self::Graph => "graph engine",
        }
    }

    fn is_ours(self) -> bool {
        matches!(self, Self::Standalone) || self.needs_runtime()
    }

    fn needs_runtime(self) -> bool {
        matches!(self, Self::Default | Self::Graph)
    }
}

/// A folder with a generated `parser.c`.
pub struct Parser {
    scratch: Scratch,
    generator: Generator,
    options: String,
}

/// What one run of the driver prints.
pub struct Reading {
    pub figure: f64,
    pub tokens: usize,
    pub checksum: u32,
}

pub fn milliseconds(job: &mut Job) -> f64 {
    let start = Instant::now();
    job.succeed();
    start.elapsed().as_secs_f64() * 1e3
}

impl Parser {
    /// `None` if the generator has too little lookahead, gives up or passes the time limit.
    pub fn generate(generator: Generator, grammar: &Grammar, with_actions: bool) -> Option<Self> {
        let is_lemon = generator == Generator::Lemon;
        let scratch = Scratch::new();
        let text = if is_lemon { Grammar::for_lemon } else { Grammar::for_yacc };
        scratch.write("parser.y", text(grammar, with_actions));
        let mut options =
            String::from(if is_lemon { "-q parser.y" } else { "-o parser.c parser.y" });
        options += match generator {
            Generator::Graph => " --engine=graph",
            Generator::Standalone => " --standalone --engine=table",
            _ => "",
        };
        if grammar.lookahead > 1 {
            options += &format!(" -l {}", generator.needs_runtime().then_some(grammar.lookahead)?);
        }
        if grammar.repairs {
            options += " -Dparse.repair";
        }
        let parser = Self { scratch, generator, options };
        if generator.needs_runtime() {
            parser.generation().succeed();
            return Some(parser);
        }
        let limited = parser.scratch.command("timeout").arg(TIME_LIMIT.to_string());
        let status = limited.arg(parser.program()).args(&parser.options).run().status;
        (status == Some(0)).then_some(parser)
    }

    /// For a folder whose `parser.c` is there already.
    pub fn written(scratch: Scratch, generator: Generator) -> Self {
        Self { scratch, generator, options: String::new() }
    }

    fn program(&self) -> PathBuf {
        match self.generator.is_ours() {
            true => prefix().join("bin/bogenlr"),
            false => self.generator.name().to_lowercase().into(),
        }
    }

    pub fn generation(&self) -> Job {
        self.scratch.command(self.program()).args(&self.options)
    }

    pub fn source_kib(&self) -> f64 {
        self.scratch.read("parser.c").len() as f64 / 1024.0
    }

    /// Compiles it with the driver.
    pub fn build(self, grammar: &Grammar) -> Self {
        let scratch = &self.scratch;
        scratch.copy("tests/benches/compare/driver.c");
        scratch.write("pascal.h", grammar.header());
        scratch.cc("-O2 -fPIE -w -DNDEBUG -c parser.c -I").arg(prefix().join("include")).succeed();

        let mut link = scratch.cc("-O2 -fPIE -o driver driver.c parser.o");
        if grammar.is_pascal() {
            scratch.copy("c-examples/pascal/scanner.l");
            scratch.flex("-P pascal_ -o scanner.c scanner.l").succeed();
            link = link
                .args("-DPASCAL scanner.c")
                .each((grammar.lookahead > 1).then_some("-DLR2_STATEMENTS"));
        }
        link = link.each((self.generator == Generator::Lemon).then_some("-DLEMON"));
        if self.generator.needs_runtime() { link.with_runtime() } else { link }.succeed();
        self
    }

    /// Code and data of the compiled parser.
    pub fn object_kib(&self) -> f64 {
        let table = self.scratch.command("size").arg("parser.o").succeed();
        let sizes = table.lines().nth(1).unwrap().split_whitespace().take(2);
        sizes.map(|size| size.parse::<f64>().unwrap()).sum::<f64>() / 1024.0
    }

    pub fn driver(&self, mode: &str, input: &str) -> Job {
        self.scratch.write("input", input);
        self.scratch.command("./driver").args(mode).arg("input")
    }

    pub fn measure(&self, mode: &str, input: &str) -> Reading {
        let output = self.driver(mode, input).succeed();
        let [figure, tokens, checksum] = output.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("the driver printed {output}")
        };
        Reading {
            figure: figure.parse().unwrap(),
            tokens: tokens.parse().unwrap(),
            checksum: checksum.parse().unwrap(),
        }
    }
}
