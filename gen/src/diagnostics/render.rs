//! Diagnostics as text: a first line that editors can follow, then the source with carets.

use std::fmt::Write;
use std::ops::Range;

use annotate_snippets::renderer::{self, Renderer};
use annotate_snippets::{AnnotationKind, Group, Level, Snippet};

use super::{Diagnostic, Diagnostics, Severity, Source, Span, readable};

/// Later diagnostics come without source: nobody reads that far, and drawing is the slow part.
const MOST_WITH_SOURCE: usize = 300;
/// How many bytes of a long line are shown on either side of a place.
const CONTEXT: usize = 160;
const LONGEST_EXCERPT: usize = 1 << 18;

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub colour: bool,
    /// Show the source. `-fno-caret` turns it off.
    pub carets: bool,
}

impl Default for Style {
    fn default() -> Self {
        Self { colour: false, carets: true }
    }
}

impl Diagnostics {
    pub fn render(&self, source: &Source, style: Style) -> String {
        let mut out = String::new();
        for (index, diagnostic) in self.list.iter().enumerate() {
            let carets = style.carets && index < MOST_WITH_SOURCE;
            let (severity, flag) = match diagnostic.severity {
                Severity::Warning(category) if self.warnings.is_error(category) => {
                    (Severity::Error, format!(" [-Werror={}]", category.name()))
                }
                Severity::Warning(category) => {
                    (diagnostic.severity, format!(" [-W{}]", category.name()))
                }
                other => (other, String::new()),
            };
            let mut page = Page { out: &mut out, source, style: Style { carets, ..style } };
            page.headline(diagnostic.span, severity, &format!("{}{flag}", diagnostic.message));
            page.body(diagnostic, severity);
        }
        if self.left_out > 0 {
            let text = format!("{} more messages are not shown", self.left_out);
            Page { out: &mut out, source, style }.headline(Span::default(), Severity::Note, &text);
        }
        out
    }
}

struct Page<'a> {
    out: &'a mut String,
    source: &'a Source,
    style: Style,
}

/// A piece of the source, with the places in it to underline.
struct Excerpt<'a> {
    bytes: Range<usize>,
    marks: Vec<(Span, &'a str)>,
}

impl Page<'_> {
    fn headline(&mut self, span: Span, severity: Severity, text: &str) {
        let (word, mut paint) = match severity {
            Severity::Error => ("error", renderer::DEFAULT_ERROR_STYLE),
            Severity::Warning(_) => ("warning", renderer::DEFAULT_WARNING_STYLE),
            Severity::Note => ("note", renderer::DEFAULT_NOTE_STYLE),
        };
        let mut bold = renderer::Style::new().bold();
        if !self.style.colour {
            (paint, bold) = Default::default();
        }
        let (place, text) = (printable(&self.source.place(span.start)), printable(text));
        let _ = writeln!(self.out, "{bold}{place}:{bold:#} {paint}{word}:{paint:#} {text}");
    }

    fn body(&mut self, diagnostic: &Diagnostic, severity: Severity) {
        if self.style.carets {
            self.excerpts(diagnostic, severity);
        } else {
            for (span, text) in diagnostic.labels.iter().filter(|(_, text)| !text.is_empty()) {
                self.headline(*span, Severity::Note, text);
            }
        }
        let notes = diagnostic.notes.iter().map(|note| ("note", note));
        for (word, text) in notes.chain(diagnostic.help.iter().map(|help| ("help", help))) {
            let mut lead = format!("  = {word}: ");
            for line in text.lines() {
                let _ = writeln!(self.out, "{lead}{}", printable(line));
                lead = " ".repeat(lead.len());
            }
        }
    }

    fn excerpts(&mut self, diagnostic: &Diagnostic, severity: Severity) {
        let excerpts = self.gather(diagnostic);
        if excerpts.is_empty() {
            return;
        }
        let level = match severity {
            Severity::Error => Level::ERROR,
            Severity::Warning(_) => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let snippets = excerpts.iter().map(|excerpt| {
            let Range { start, end } = excerpt.bytes;
            let text_to = |offset: usize| readable(&self.source.text()[start..offset.min(end)]);
            let text = text_to(end);
            let position = |offset: u32| {
                let guess = text_to(offset as usize).len().min(text.len());
                (0..=guess).rfind(|&index| text.is_char_boundary(index)).unwrap_or(0)
            };
            let marks: Vec<_> = (excerpt.marks.iter())
                .map(|&(span, label)| {
                    let is_main = span == diagnostic.span;
                    let kind =
                        if is_main { AnnotationKind::Primary } else { AnnotationKind::Context };
                    let from = position(span.start);
                    let label = (!label.is_empty()).then(|| printable(label));
                    kind.span(from..position(span.end).max(from)).label(label)
                })
                .collect();
            let (line, file) = self.source.line(start as u32);
            let is_elsewhere = file != self.source.line(diagnostic.span.start).1;
            let name = file.map_or(self.source.name.as_str(), |file| file);
            let snippet = Snippet::source(text).path(is_elsewhere.then(|| printable(name)));
            snippet.line_start(line as usize).annotations(marks)
        });
        let renderer = if self.style.colour { Renderer::styled() } else { Renderer::plain() };
        let drawn = renderer.render(&[Group::with_level(level).elements(snippets)]);
        let _ = writeln!(self.out, "{drawn}");
    }

    /// Groups the places that are near each other. A place of several lines is shown by its first.
    fn gather<'a>(&self, diagnostic: &'a Diagnostic) -> Vec<Excerpt<'a>> {
        let mut marks: Vec<(Span, &str)> =
            diagnostic.labels.iter().map(|(span, text)| (*span, text.as_str())).collect();
        if marks.iter().all(|&(span, _)| span != diagnostic.span) {
            marks.push((diagnostic.span, ""));
        }
        marks.retain(|&(span, _)| span != Span::default());
        marks.sort_by_key(|&(span, _)| span.start);

        let mut excerpts: Vec<Excerpt> = Vec::new();
        for mark in marks {
            let line = self.source.line_range(mark.0.start);
            let start = line.end.min(mark.0.start as usize);
            let bytes =
                line.start.max(start.saturating_sub(CONTEXT))..line.end.min(start + CONTEXT);
            match excerpts.last_mut() {
                Some(last) if self.can_join(&last.bytes, &bytes) => {
                    last.bytes.end = bytes.end;
                    last.marks.push(mark);
                }
                _ => excerpts.push(Excerpt { bytes, marks: vec![mark] }),
            }
        }
        excerpts
    }

    /// The renderer folds the lines between two places, but it has to walk them and to count them.
    fn can_join(&self, earlier: &Range<usize>, later: &Range<usize>) -> bool {
        let line = self.source.line_range(later.start as u32);
        if earlier.end > line.start {
            return later.start <= earlier.end
                && later.end - earlier.start.max(line.start) < 4 * CONTEXT;
        }
        let is_renumbered = !self.source.line_directives.is_empty();
        let is_whole = later.start == line.start && self.source.text()[earlier.end] == b'\n';
        is_whole && !is_renumbered && later.end - earlier.start < LONGEST_EXCERPT
    }
}

/// Keeps text from a grammar from breaking a line or steering the terminal.
fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for character in text.chars() {
        if character.is_control() {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
