//! Errors and warnings about a grammar, collected by all stages and shown at the end.

/// A range of bytes in the decoded grammar file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

/// A `-W` category.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Category {
    ConflictsSr,
    ConflictsRr,
    Counterexamples,
    DanglingAlias,
    Deprecated,
    EmptyRule,
    MidruleValues,
    Other,
    Precedence,
    Yacc,
    /// Conflicts that the LR(k) test could not decide within its budget. Not part of `-Wall`.
    Undecided,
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
}

#[derive(Debug, Default)]
pub struct Diagnostics {
    list: Vec<Diagnostic>,
}

impl Diagnostics {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    /// Whether a warning of this category would be shown, so that costly ones can be skipped.
    pub fn is_enabled(&self, category: Category) -> bool {
        use Category::*;
        matches!(category, ConflictsSr | ConflictsRr | Deprecated | Other | Undecided)
    }

    pub fn has_errors(&self) -> bool {
        self.list.iter().any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.list.iter()
    }
}
