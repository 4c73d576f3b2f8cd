//! `%include`. The text of each file goes to the end of the source, and its words after the others,
//! so a span serves for any file. The parser then jumps to those words and back.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use super::directive::Directive;
use super::scanner::{self, Kind, Scan};
use super::{decode, literal};
use crate::diagnostics::{Diagnostic, Diagnostics, Source, Span};
use crate::grammar::limits;

/// The way to the files that a grammar includes.
pub trait Opener {
    /// The file that is called `name` in the file `including`.
    fn beside(&self, including: &Path, name: Vec<u8>) -> PathBuf;
    /// What all the names of one file have in common.
    fn identity(&self, path: &Path) -> PathBuf;
    /// The error is a whole message.
    fn read(&self, path: &Path) -> Result<Vec<u8>, String>;
}

/// From the index of the string after an `%include` to that of the file's first word. A file is
/// included only where it is first named.
pub type Included = FxHashMap<usize, usize>;

/// `None` if anything is missing, as that would only cause false complaints.
pub fn scan_all(
    path: &Path,
    source: &mut Source,
    opener: &dyn Opener,
    diagnostics: &mut Diagnostics,
) -> Option<(Scan, Included)> {
    let (scan, included, open, seen) = Default::default();
    let mut reader = Reader { source, opener, diagnostics, scan, included, open, seen };
    reader.scan_from(0)?;
    let epilogue = reader.scan.epilogue.take();
    reader.follow(path, 0)?;
    Some((Scan { epilogue, ..reader.scan }, reader.included))
}

struct Reader<'a> {
    source: &'a mut Source,
    opener: &'a dyn Opener,
    diagnostics: &'a mut Diagnostics,
    scan: Scan,
    included: Included,
    /// The identities of the files whose `%include`s are being followed, and of all included ones.
    open: Vec<PathBuf>,
    seen: FxHashSet<PathBuf>,
}

impl Reader<'_> {
    fn scan_from(&mut self, start: usize) -> Option<()> {
        let mut scan = std::mem::take(&mut self.scan);
        // A `#line` without a name keeps that of the included file.
        scan.line_directives.extend(self.source.line_directives.last().cloned());
        self.scan = scanner::scan(self.source.text(), start, scan, self.diagnostics)?;
        self.source.line_directives.pop();
        self.source.line_directives.append(&mut self.scan.line_directives);
        Some(())
    }

    /// Reads what the file at `path` includes. Its words are the last, from `first` on.
    fn follow(&mut self, path: &Path, first: usize) -> Option<()> {
        let is_name = |&index: &usize| {
            matches!(self.scan.words[index - 1].kind, Kind::Directive(Directive::Include))
                && self.scan.words[index].kind == Kind::String
        };
        let names: Vec<usize> = (first + 1..self.scan.words.len()).filter(is_name).collect();
        if !names.is_empty() {
            self.open.push(self.opener.identity(path));
            names.into_iter().try_for_each(|index| self.include(path, index))?;
            self.open.pop();
        }
        Some(())
    }

    fn include(&mut self, including: &Path, index: usize) -> Option<()> {
        let span = self.scan.words[index].span;
        let name = literal::unescape(self.source.bytes(span.inside(1))).unwrap_or_default();
        let path = self.opener.beside(including, name);
        let identity = self.opener.identity(&path);
        if self.open.contains(&identity) {
            let name = self.source.string(span);
            return self.refuse(span, format!("circular `%include`: {name} is still being read"));
        }
        if !self.seen.insert(identity) {
            return Some(());
        }
        if self.open.len() > limits::NESTING {
            let limit = limits::NESTING;
            return self.refuse(span, format!("this is nested deeper than the limit of {limit}"));
        }
        let bytes = self.opener.read(&path).map_err(|it| self.diagnostics.error(span, it)).ok()?;
        let start = self.source.text().len();
        if start + bytes.len() > limits::FILE_SIZE {
            let limit = limits::FILE_SIZE >> 20;
            return self
                .refuse(span, format!("the files are larger than the limit of {limit} MiB"));
        }
        let (text, fault) = decode::decode(bytes);
        self.source.include(path.clone(), &text, span);
        if let Some(Diagnostic { span, message, .. }) = fault {
            let at = start + span.start as usize;
            return self.refuse(Span::new(at, at), message);
        }
        let first = self.scan.words.len();
        self.included.insert(index, first);
        self.scan_from(start)?;
        let epilogue = self.scan.epilogue.take();
        if let Some(code) = epilogue.filter(|&it| !self.source.bytes(it).trim_ascii().is_empty()) {
            let separator = Span { start: code.start - 2, end: code.start };
            let error =
                Diagnostic::error(separator, "an included file cannot have code after `%%`");
            self.diagnostics.push(error.help("put it in `%code { }`"));
        }
        self.follow(&path, first)
    }

    fn refuse(&mut self, span: Span, message: String) -> Option<()> {
        self.diagnostics.error(span, message);
        None
    }
}
