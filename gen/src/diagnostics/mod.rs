//! Errors and warnings about a grammar, collected by all stages and shown at the end.

mod render;
mod source;
mod suggest;
mod warnings;

pub use render::Style;
pub use source::{LineDirective, Source, readable};
pub use suggest::closest;
pub use warnings::{Category, Warnings};

use rustc_hash::FxHashSet;

/// A range of bytes in the decoded grammar file. The default stands for the file as a whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The limit on a file's size keeps offsets within `u32`.
    pub fn new(start: usize, end: usize) -> Self {
        Self { start: start as u32, end: end as u32 }
    }

    pub fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of a later one.
    pub fn to(self, last: Span) -> Self {
        Self { start: self.start, end: last.end }
    }

    /// The span without `width` bytes of delimiter at each end.
    pub fn inside(self, width: u32) -> Self {
        let start = self.end.min(self.start + width);
        Self { start, end: self.end.saturating_sub(width).max(start) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// Dropped, shown or made an error, as the `-W` flags say.
    Warning(Category),
    /// Never fails a run.
    Note,
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    /// Places to underline, each with its text. One may be `span` itself.
    pub labels: Vec<(Span, String)>,
    /// Shown under the source. A note may have several lines.
    pub notes: Vec<String>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn new(severity: Severity, span: Span, message: impl Into<String>) -> Self {
        let message = message.into();
        Self { severity, span, message, labels: Vec::new(), notes: Vec::new(), help: None }
    }

    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, span, message)
    }

    pub fn warning(category: Category, span: Span, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning(category), span, message)
    }

    pub fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push((span, text.into()));
        self
    }

    pub fn note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(text.into());
        self
    }

    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.help = Some(text.into());
        self
    }

    /// Adds "did you mean", if there is a candidate.
    pub fn suggest(self, candidate: Option<&str>) -> Self {
        match candidate {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}

/// More than this many are only counted, so that no file can flood the memory or the terminal.
const MOST_KEPT: usize = 10_000;

#[derive(Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
    left_out: usize,
    warnings: Warnings,
    has_errors: bool,
    /// The run fails, though the stages can go on.
    is_rejected: bool,
    /// A `%require` is unmet, which has an exit status of its own.
    pub needs_newer_bison: bool,
}

impl Diagnostics {
    pub fn new(warnings: Warnings) -> Self {
        Self { warnings, ..Self::default() }
    }

    pub fn push(&mut self, diagnostic: Diagnostic) {
        // The first reason for failure is kept even in a flood of warnings.
        let had_failed = self.fails();
        match diagnostic.severity {
            Severity::Error => self.has_errors = true,
            Severity::Warning(category) if !self.is_enabled(category) => return,
            Severity::Warning(category) => {
                self.is_rejected |= self.warnings.is_error(category);
            }
            Severity::Note => {}
        }
        if self.list.len() < MOST_KEPT || had_failed != self.fails() {
            self.list.push(diagnostic);
        } else {
            self.left_out += 1;
        }
    }

    /// An error that leaves the symbols and rules sound, so that the stages go on and find more.
    pub fn reject(&mut self, error: Diagnostic) {
        let had_errors = self.has_errors;
        self.push(error);
        (self.has_errors, self.is_rejected) = (had_errors, true);
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.push(Diagnostic::error(span, message));
    }

    pub fn warn(&mut self, category: Category, span: Span, message: impl Into<String>) {
        self.push(Diagnostic::warning(category, span, message));
    }

    /// Whether a warning of this category would be shown, so that costly ones can be skipped.
    pub fn is_enabled(&self, category: Category) -> bool {
        self.warnings.is_enabled(category)
    }

    pub fn warnings_mut(&mut self) -> &mut Warnings {
        &mut self.warnings
    }

    /// Whether there is an error after which the stages cannot go on.
    pub fn has_errors(&self) -> bool {
        self.has_errors
    }

    /// Whether there is an error, or a warning that the flags turn into one.
    pub fn fails(&self) -> bool {
        self.has_errors || self.is_rejected
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }

    /// Puts what has been collected in the order in which the files are read.
    pub fn sort(&mut self, source: &Source) {
        self.list.sort_by_cached_key(|diagnostic| source.reading_order(diagnostic.span.start));
    }

    /// Keeps one of each message that has been given several times for one place.
    pub fn drop_repeats(&mut self) {
        let mut seen = FxHashSet::default();
        self.list.retain(|it| seen.insert((it.span, it.message.clone())));
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        diagnostics.into_iter().for_each(|diagnostic| self.push(diagnostic));
    }
}
