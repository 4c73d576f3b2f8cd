//! What a command line asks for.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::check::Presets;
use crate::diagnostics::{Style, Warnings};
use crate::report::ReportParts;

pub enum Request {
    Help,
    Version,
    /// `--print-bisondir`.
    FolderOfLinks,
    /// `--print-datadir` or `--print-localedir`.
    SharedFolder(&'static str),
    Generate(Box<Options>),
}

/// The name that the program was started under.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Persona {
    Bogenlr,
    Bison,
    /// Implies `-y`.
    Yacc,
}

impl Persona {
    pub fn of(program: Option<&OsString>) -> Self {
        let name = program.and_then(|path| Path::new(path).file_name()?.to_str());
        match name.map(|name| name.strip_suffix(std::env::consts::EXE_SUFFIX).unwrap_or(name)) {
            Some("bison") => Self::Bison,
            Some("yacc" | "bison.yacc") => Self::Yacc,
            _ => Self::Bogenlr,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Bogenlr => "bogenlr",
            Self::Bison => "bison",
            Self::Yacc => "yacc",
        }
    }
}

/// An output that has to be asked for, and that can be given a name.
#[derive(Clone, Debug, Default)]
pub struct Wish {
    pub is_wanted: bool,
    pub name: Option<OsString>,
}

impl Wish {
    pub fn ask(&mut self, name: Option<OsString>) {
        self.is_wanted = true;
        self.name = name.or(self.name.take());
    }
}

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) grammar: PathBuf,
    pub(super) presets: Presets,
    pub(super) warnings: Warnings,
    /// The deprecated options that were used, each with the one to use instead.
    pub(super) deprecated: Vec<(&'static str, &'static str)>,
    pub(super) style: Style,
    pub(super) syntax_only: bool,

    pub(super) parser: Option<OsString>,
    pub(super) file_prefix: Option<OsString>,
    pub(super) header: Wish,
    pub(super) tables: Option<OsString>,
    pub(super) report: ReportParts,
    pub(super) report_file: Option<OsString>,
    pub(super) graph: Wish,
    pub(super) html: Wish,
    pub(super) depfile: Option<OsString>,
}
