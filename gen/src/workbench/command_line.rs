//! The command lines of the subcommands, and how they are told from Bison's.

use super::Failure;
use crate::grammar::limits::LOOKAHEAD as MOST_LOOKAHEAD;
use crate::grammar::{Engine, Settings};
use std::ffi::{OsStr, OsString};
use std::ops::RangeInclusive;

/// An option that takes no value, one whose value must follow `=`, or one that needs a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Takes {
    Nothing,
    Maybe,
    Value,
}

/// The long name, the letter if it has one, and what it takes.
pub type Flag = (&'static str, Option<char>, Takes);

pub const ENGINE: Flag = ("engine", None, Takes::Value);
pub const HELP: Flag = ("help", Some('h'), Takes::Nothing);
pub const LOOKAHEAD: Flag = ("lookahead", Some('l'), Takes::Value);
pub const START: Flag = ("start", None, Takes::Value);

#[derive(Default)]
pub struct CommandLine {
    pub operands: Vec<OsString>,
    options: Vec<(&'static str, OsString)>,
}

impl CommandLine {
    pub fn read(arguments: &[OsString], flags: &[Flag]) -> Result<Self, Failure> {
        use lexopt::Arg;
        let mut line = Self::default();
        let mut parser = lexopt::Parser::from_args(arguments);
        while let Some(argument) = parser.next().map_err(|error| error.to_string())? {
            let flag = match &argument {
                Arg::Value(operand) => {
                    line.operands.push(operand.clone());
                    continue;
                }
                Arg::Long(name) => flags.iter().find(|flag| flag.0 == *name),
                Arg::Short(letter) => flags.iter().find(|flag| flag.1 == Some(*letter)),
            };
            let &(name, _, takes) = flag.ok_or_else(|| argument.unexpected().to_string())?;
            let value = match takes {
                Takes::Nothing => None,
                Takes::Maybe => parser.optional_value(),
                Takes::Value => Some(parser.value().map_err(|error| error.to_string())?),
            };
            line.options.push((name, value.unwrap_or_default()));
        }
        Ok(line)
    }

    /// The last value that an option was given. It is empty if the option came without one.
    pub fn value(&self, name: &str) -> Option<&OsStr> {
        self.options.iter().rfind(|option| option.0 == name).map(|option| option.1.as_os_str())
    }

    pub fn has(&self, name: &str) -> bool {
        self.value(name).is_some()
    }

    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Result<Option<T>, Failure> {
        self.value(name).map(|word| choose(&format!("--{name}"), word, choices)).transpose()
    }

    pub fn number(&self, name: &str, range: RangeInclusive<u64>) -> Result<Option<u64>, Failure> {
        self.value(name).map(|word| number(&format!("--{name}"), word, range)).transpose()
    }

    pub fn lookahead(&self) -> Result<Option<u32>, Failure> {
        let read = |word| number("the lookahead", word, 1..=MOST_LOOKAHEAD.into());
        self.value(LOOKAHEAD.0).map(|word| read(word).map(|count| count as u32)).transpose()
    }

    /// Lets `-l` and `--engine` override what the grammar file says.
    pub fn configure(&self, settings: &mut Settings) -> Result<(), Failure> {
        let engines = [("auto", Engine::Auto), ("table", Engine::Table), ("graph", Engine::Graph)];
        settings.engine = self.choice(ENGINE.0, &engines)?.unwrap_or(settings.engine);
        let Some(word) = self.value(LOOKAHEAD.0).map(OsStr::to_string_lossy) else { return Ok(()) };
        let complaint = |choices| format!("the lookahead is {choices}, not `{word}`");
        settings.set_lookahead(&word).map_err(complaint)
    }
}

pub fn number(what: &str, word: &OsStr, range: RangeInclusive<u64>) -> Result<u64, Failure> {
    let number = word.to_str().and_then(|word| word.parse().ok());
    number.filter(|number| range.contains(number)).ok_or_else(|| {
        let (least, most) = range.into_inner();
        format!("{what} is a number from {least} to {most}, not `{}`", word.display())
    })
}

pub fn choose<T: Copy>(what: &str, word: &OsStr, choices: &[(&str, T)]) -> Result<T, Failure> {
    let chosen = choices.iter().find(|choice| word == choice.0);
    chosen.map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<&str> = choices.iter().map(|c| c.0).filter(|n| !n.is_empty()).collect();
        format!("{what} cannot be `{}`; it is one of {}", word.display(), names.join(", "))
    })
}
