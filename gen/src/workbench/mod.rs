//! The subcommands that try a grammar without any C, and the page that `--html` writes.
//!
//! Each subcommand has a module. The parsing algorithms are in `methods`.

mod classify;
mod command_line;
mod derivation;
mod descent;
mod grid;
mod html;
mod methods;
mod parse;
mod show;
mod symbols;
mod testing;
mod top_down;
mod ukkonen;
mod words;

pub use html::html;
pub use ukkonen::ukkonen;

use crate::check::Starts;
use crate::diagnostics::Source;
use crate::files::{load_for_study, print, print_error};
use crate::grammar::Specification;
use command_line::{CommandLine, Flag, START};
use methods::Verdict;
use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::ExitCode;

/// Why something could not be done, as a sentence for the user.
type Failure = String;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Success = 0,
    /// The input is no sentence, a case has failed, or two parsers differ.
    Negative = 1,
    Trouble = 2,
}

impl Status {
    fn of(verdict: &Verdict) -> Self {
        if *verdict == Verdict::Accepted { Self::Success } else { Self::Negative }
    }
}

struct Subcommand {
    name: &'static str,
    help: &'static str,
    flags: &'static [Flag],
    /// Those that must be given.
    operands: &'static [&'static str],
    optional_operands: usize,
    run: fn(&CommandLine) -> Result<Status, Failure>,
}

const SUBCOMMANDS: [Subcommand; 8] = [
    classify::SUBCOMMAND,
    parse::SUBCOMMAND,
    show::SUBCOMMAND,
    descent::SUBCOMMAND,
    testing::sentences::SUBCOMMAND,
    testing::cases::SUBCOMMAND,
    testing::diff::SUBCOMMAND,
    ukkonen::SUBCOMMAND,
];

/// Runs a subcommand, given the arguments after the program's name. `None` means that they are
/// not one, but a command line of Bison's.
pub fn run(arguments: &[OsString]) -> Option<ExitCode> {
    let (name, rest) = arguments.split_first()?;
    let subcommand = SUBCOMMANDS.iter().find(|subcommand| name == subcommand.name)?;
    let line = CommandLine::read(rest, subcommand.flags);
    // Bison takes one operand. If a file has the subcommand's name, only a second one rules it out.
    // To Bison, `-l` and `-k` take no value, so after them anything but a number is its own option.
    let has_operand =
        line.as_ref().is_ok_and(|it| !it.operands.is_empty() && it.lookahead().is_ok());
    if !has_operand && std::fs::metadata(name).is_ok_and(|file| !file.is_dir()) {
        return None;
    }
    let status = subcommand.start(line).unwrap_or_else(|failure| {
        print_error(&format!("bogenlr {}: {failure}\n", subcommand.name));
        Status::Trouble
    });
    Some(ExitCode::from(status as u8))
}

impl Subcommand {
    fn start(&self, line: Result<CommandLine, Failure>) -> Result<Status, Failure> {
        let misuse = |fault| format!("{fault}\nTry `bogenlr {} --help`.", self.name);
        let line = line.map_err(misuse)?;
        if line.has("help") {
            return print(self.help).map(|()| Status::Success);
        }
        if let Some(missing) = self.operands.get(line.operands.len()) {
            return Err(misuse(format!("the operand {missing} is missing")));
        }
        if let Some(extra) =
            line.operands.get(self.optional_operands.saturating_add(self.operands.len()))
        {
            return Err(misuse(format!("`{}` is one operand too many", extra.display())));
        }
        (self.run)(&line)
    }
}

/// The whole grammar, unless `--start` picks a part.
fn load(line: &CommandLine, path: &OsStr) -> Result<Specification, Failure> {
    load_with(line, path, Starts::AsDeclared).map(|(_, specification)| specification)
}

/// For reading input: of several start symbols, the default is the first, as for `yyparse`.
fn load_from_start(line: &CommandLine, path: &OsStr) -> Result<Specification, Failure> {
    load_with(line, path, Starts::OnlyFirst).map(|(_, specification)| specification)
}

fn load_with(
    line: &CommandLine,
    path: &OsStr,
    default: Starts,
) -> Result<(Source, Specification), Failure> {
    let named = line.value(START.0).map(|name| Starts::Only(name.to_string_lossy().into()));
    load_for_study(Path::new(path), named.unwrap_or(default))
        .ok_or_else(|| "there is no grammar to work on".into())
}
