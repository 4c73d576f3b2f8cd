//! A decoded grammar file, and the way from byte offsets to lines and columns.

use std::borrow::Cow;
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::Span;

/// Beyond this many bytes into a line, columns count bytes, which takes no walk along the line.
const MEASURED_WIDTH: usize = 4_096;
const TAB_STOP: usize = 8;

/// A `#line` between the declarations or rules, as a preprocessor leaves it.
#[derive(Clone, Debug)]
pub struct LineDirective {
    /// Where the line after the directive starts.
    pub offset: u32,
    pub line: u32,
    pub file: Option<Arc<str>>,
}

/// A file that `%include` has added to the end of the text.
#[derive(Clone, Debug)]
pub struct Inclusion {
    pub path: PathBuf,
    /// The offsets of its text, and of the directive.
    start: u32,
    directive: u32,
}

#[derive(Clone, Debug)]
pub struct Source {
    /// The file's name as messages show it.
    pub name: String,
    text: Vec<u8>,
    line_starts: Vec<u32>,
    /// In the order of the file.
    pub line_directives: Vec<LineDirective>,
    pub inclusions: Vec<Inclusion>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: Vec<u8>) -> Self {
        let mut line_starts = vec![0];
        line_starts.extend(memchr::memchr_iter(b'\n', &text).map(|offset| offset as u32 + 1));
        // The end of the file counts as the end of its last line.
        if text.ends_with(b"\n") {
            line_starts.pop();
        }
        Self {
            name: name.into(),
            text,
            line_starts,
            line_directives: Vec::new(),
            inclusions: Vec::new(),
        }
    }

    /// Appends the text of another file. Like the grammar's own, it ends with a newline.
    pub fn include(&mut self, path: PathBuf, text: &[u8], directive: Span) {
        let start = self.text.len() as u32;
        let breaks = memchr::memchr_iter(b'\n', &text[..text.len() - 1]);
        self.line_starts.push(start);
        self.line_starts.extend(breaks.map(|offset| start + offset as u32 + 1));
        self.text.extend_from_slice(text);
        let file = Some(readable(path.as_os_str().as_encoded_bytes()).into());
        self.line_directives.push(LineDirective { offset: start, line: 1, file });
        self.inclusions.push(Inclusion { path, start, directive: directive.start });
    }

    /// A key that sorts offsets as if each included file stood in place of its directive.
    pub fn reading_order(&self, mut offset: u32) -> (u32, Vec<u32>) {
        let mut within = Vec::new();
        while let Some(inclusion) =
            self.inclusions[..self.inclusions.partition_point(|it| it.start <= offset)].last()
        {
            within.insert(0, std::mem::replace(&mut offset, inclusion.directive));
        }
        (offset, within)
    }

    pub fn text(&self) -> &[u8] {
        &self.text
    }

    pub fn bytes(&self, span: Span) -> &[u8] {
        &self.text[span.range()]
    }

    pub fn string(&self, span: Span) -> Cow<'_, str> {
        readable(self.bytes(span))
    }

    fn line_index(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }

    /// The bytes of the line that holds `offset`, without the newline.
    pub(super) fn line_range(&self, offset: u32) -> Range<usize> {
        let index = self.line_index(offset);
        let end = match self.line_starts.get(index + 1) {
            Some(&next) => next as usize - 1,
            None => self.text.len() - usize::from(self.text.ends_with(b"\n")),
        };
        self.line_starts[index] as usize..end
    }

    /// The line number of `offset`, and its file if a `#line` names another.
    pub fn line(&self, offset: u32) -> (u32, Option<&Arc<str>>) {
        let index = self.line_index(offset) as u32;
        let passed = self.line_directives.partition_point(|directive| directive.offset <= offset);
        match self.line_directives[..passed].last() {
            Some(directive) => {
                let lines_since = index - self.line_index(directive.offset) as u32;
                (directive.line.saturating_add(lines_since), directive.file.as_ref())
            }
            None => (index + 1, None),
        }
    }

    /// How many bytes come before `offset` on its line.
    pub fn bytes_before(&self, offset: u32) -> u32 {
        offset - self.line_starts[self.line_index(offset)]
    }

    /// The place for a message that Bison gives on the line of `anchor`: `precise` if that is on the
    /// same line, so that tools which go by lines see no difference.
    pub fn on_line_of(&self, anchor: Span, precise: Span) -> Span {
        if self.line_index(anchor.start) == self.line_index(precise.start) {
            precise
        } else {
            anchor
        }
    }

    /// `file:line.column`, with columns as the GNU coding standards count them.
    pub fn place(&self, offset: u32) -> String {
        let line_range = self.line_range(offset);
        let before = &self.text[line_range.start..line_range.end.min(offset as usize)];
        let (measured, rest) = before.split_at(before.len().min(MEASURED_WIDTH));
        let width = readable(measured).chars().fold(0, |width, character| match character {
            '\t' => (width / TAB_STOP + 1) * TAB_STOP,
            _ => width + 1,
        });
        let (line, file) = self.line(offset);
        let file = file.map_or(self.name.as_str(), |file| file);
        format!("{file}:{line}.{}", width + rest.len() + 1)
    }
}

/// Bytes as text for people: UTF-8 where they are valid, and Latin-1 where they are not.
pub fn readable(bytes: &[u8]) -> Cow<'_, str> {
    if let Ok(text) = std::str::from_utf8(bytes) {
        return Cow::Borrowed(text);
    }
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    Cow::Owned(text)
}
