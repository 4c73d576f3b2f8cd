//! Which files a run writes, under the names that Bison would choose.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::options::{Options, Wish};
use crate::diagnostics::{Category, Diagnostics, Span};
use crate::files::{name_from_bytes, shown};
use crate::grammar::{OutputDirectives, Settings};
use crate::report::ReportParts;

/// `None` for a file that is not written.
#[derive(Debug, Default)]
pub struct Plan {
    pub parser: Option<PathBuf>,
    pub header: Option<PathBuf>,
    pub tables: Option<PathBuf>,
    pub report: Option<PathBuf>,
    pub report_parts: ReportParts,
    pub graph: Option<PathBuf>,
    pub html: Option<PathBuf>,
    pub depfile: Option<PathBuf>,
}

/// A path cut so that the three pieces make it up again.
struct Pieces<'a> {
    folder: &'a [u8],
    stem: &'a [u8],
    /// With its dot.
    extension: &'a [u8],
}

impl<'a> Pieces<'a> {
    fn of(path: &'a [u8]) -> Self {
        let slash = path.iter().rposition(|&byte| std::path::is_separator(byte.into()));
        let (folder, name) = path.split_at(slash.map_or(0, |slash| slash + 1));
        let (stem, extension) = name.split_at(memchr::memrchr(b'.', name).unwrap_or(name.len()));
        Self { folder, stem, extension }
    }
}

/// Replaces one letter by another in an extension, in both cases: `.yy` gives `.cc`.
fn with_letter(extension: &[u8], old: u8, new: u8) -> Vec<u8> {
    let replace = |&byte: &u8| match byte {
        _ if byte == old => new,
        _ if byte == old.to_ascii_uppercase() => new.to_ascii_uppercase(),
        _ => byte,
    };
    extension.iter().map(replace).collect()
}

/// `letter` is `c` for the parser and `h` for its header.
fn default_name(grammar: &Pieces, prefix: Option<&[u8]>, yacc: bool, letter: u8) -> Vec<u8> {
    let stem = prefix.unwrap_or(if yacc { b"y" } else { grammar.stem });
    let extension = if yacc || grammar.extension.is_empty() { b".y" } else { grammar.extension };
    [stem, b".tab", &with_letter(extension, b'y', letter)].concat()
}

fn bytes(name: &Option<OsString>) -> Option<&[u8]> {
    name.as_deref().map(OsStr::as_encoded_bytes)
}

fn path(pieces: &[&[u8]]) -> PathBuf {
    name_from_bytes(pieces.concat()).into()
}

impl Plan {
    pub fn new(options: &Options, settings: &Settings) -> Self {
        if options.syntax_only {
            return Self::default();
        }
        let writes_parser = options.tables.is_none() || options.parser.is_some();
        let directives =
            if writes_parser { &settings.outputs } else { &OutputDirectives::default() };

        let grammar = Pieces::of(options.grammar.as_os_str().as_encoded_bytes());
        let prefix = directives.file_prefix.as_deref().or(bytes(&options.file_prefix));
        let by_default = |letter| default_name(&grammar, prefix, settings.yacc, letter);
        let chosen_name = directives.parser.as_deref().or(bytes(&options.parser));
        let parser_name = chosen_name.map_or_else(|| by_default(b'c'), <[u8]>::to_vec);
        let Pieces { folder, stem, extension } = Pieces::of(&parser_name);
        let sibling = |extension: &[u8]| {
            path(&[folder, stem.strip_suffix(b".tab").unwrap_or(stem), extension])
        };
        let wished = |wish: &Wish, extension: &[u8]| {
            wish.is_wanted
                .then(|| wish.name.clone().map_or_else(|| sibling(extension), PathBuf::from))
        };

        let header = match directives.header_name.as_deref().or(bytes(&options.header.name)) {
            Some(name) => path(&[name]),
            None if chosen_name.is_none() && by_default(b'h') != parser_name => {
                path(&[&by_default(b'h')])
            }
            None => match with_letter(extension, b'c', b'h') {
                changed if changed != extension => path(&[folder, stem, &changed]),
                _ => path(&[folder, stem, b".h"]),
            },
        };
        let mut report_parts = options.report;
        report_parts.states |= directives.verbose;
        let report = match &options.report_file {
            Some(name) => name.into(),
            None if report_parts.sets => {
                path(&[folder, grammar.stem, grammar.extension, b".output"])
            }
            None => sibling(b".output"),
        };
        Self {
            parser: writes_parser.then(|| path(&[&parser_name])),
            header: (options.header.is_wanted || directives.header).then_some(header),
            tables: options.tables.clone().map(PathBuf::from),
            report: (report_parts != ReportParts::default()).then_some(report),
            report_parts,
            graph: wished(&options.graph, b".gv"),
            html: wished(&options.html, b".html"),
            depfile: options.depfile.clone().map(PathBuf::from),
        }
    }

    /// Of two outputs with one name, keeps the first, as Bison does. A device can take both.
    pub fn drop_clashes(&mut self, diagnostics: &mut Diagnostics) {
        let Self { parser, header, tables, report, graph, html, depfile, .. } = self;
        let mut taken = Vec::new();
        for output in [parser, header, tables, report, graph, html, depfile] {
            if let Some(name) =
                output.take_if(|name| taken.contains(name) && !name.starts_with("/dev"))
            {
                let message =
                    format!("two outputs are named `{}`, so one is not written", shown(&name));
                diagnostics.warn(Category::Other, Span::default(), message);
            }
            taken.extend(output.clone());
        }
    }
}

/// A path as generated code spells it.
pub fn mapped(options: &Options, path: &Path) -> Vec<u8> {
    let path = path.as_os_str().as_encoded_bytes();
    options.presets.mapped(path).unwrap_or_else(|| path.into())
}
