//! The workbench, through the `bogenlr` command.

mod cases;
mod classify;
mod command_line;
mod derivations;
mod descent;
mod diff;
mod html;
#[expect(dead_code, reason = "the sentences here come from the command")]
#[path = "../engines/invent.rs"]
mod invent;
mod invented;
mod limits;
mod parse;
mod sentences;
mod ukkonen;
mod worked_examples;

use std::process::Command;
use tempfile::TempDir;

const METHODS: [&str; 7] = ["lr", "slr", "lalr", "lr1", "ll1", "precedence", "cyk"];

/// LL(1), with its two nonterminals ending in each other.
const G2: &str = "%token a\n%%\nS: '(' S ')' R | a R;\nR: '+' S | '*' S | %empty;";
/// SLR(1), and an operator grammar.
const G4: &str = "%token a\n%%\nE: E '+' T | T;\nT: T '*' F | F;\nF: '(' E ')' | a;";
/// Every method fits this one.
const NESTED: &str = "%%\ns: '(' s ')' | 'x';";
const DANGLING_ELSE: &str = "%token IF ELSE\n%%\ns: IF s | IF s ELSE s | 'x';";
const NEEDS_TWO: &str = "%%\ns: a 'x' 'y' | b 'x' 'z';\na: 'w';\nb: 'w';";
const SUMS: &str = "%%\ne: e '+' e | 'n';";

/// A folder that holds the grammar `g.y`, and goes away afterwards.
struct Bench(TempDir);

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Bench {
    fn new(grammar: &str) -> Self {
        let bench = Self(TempDir::new().unwrap());
        bench.write("g.y", grammar);
        bench
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn execute(&self, program: &str, arguments: &str, input: impl AsRef<[u8]>) -> Run {
        self.write("input", input);
        let output = Command::new(program)
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .stdin(std::fs::File::open(self.0.path().join("input")).unwrap())
            .output()
            .unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
        let [out, err] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
        Run { status: output.status.code().expect("no signal ended it"), out, err }
    }

    fn run(&self, arguments: &str) -> Run {
        self.execute(env!("CARGO_BIN_EXE_bogenlr"), arguments, "")
    }

    fn parse(&self, options: &str, input: impl AsRef<[u8]>) -> Run {
        self.execute(env!("CARGO_BIN_EXE_bogenlr"), &format!("parse g.y {options}"), input)
    }

    fn test(&self, options: &str, cases: impl AsRef<[u8]>) -> Run {
        self.write("cases", cases);
        self.run(&format!("test g.y cases {options}"))
    }
}

impl Run {
    /// Asserts the status, and that one of the two streams holds the text.
    #[track_caller]
    fn says(&self, status: i32, text: &str) -> &Self {
        let said = format!("{}{}", self.out, self.err);
        let shown: String = said.chars().take(4000).collect();
        assert!(said.contains(text), "missing:\n{text}\nin:\n{shown}");
        assert_eq!(self.status, status, "{shown}");
        self
    }

    /// Each line of the output as a case that must be accepted.
    fn as_cases(&self) -> String {
        self.out.lines().map(|line| format!("+ {line}\n")).collect()
    }

    /// One column of a trace, without its title.
    fn column(&self, index: usize) -> Vec<&str> {
        let rows = self.out.lines().skip(1).take_while(|line| !line.is_empty());
        rows.map(|row| {
            row.split("  ").map(str::trim).filter(|it| !it.is_empty()).nth(index).unwrap()
        })
        .collect()
    }
}
