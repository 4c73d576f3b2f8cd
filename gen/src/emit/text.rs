//! C text under construction, and the quoting that keeps a grammar's text from becoming code.

use std::fmt;
use std::io::Write;

use crate::read::literal::unescape;

/// A C file being written. It is bytes, since the user's code need not be UTF-8.
pub struct CText {
    bytes: Vec<u8>,
    /// The quoted names of the grammar and of this file, unless `#line` is switched off.
    line_files: Option<(String, String)>,
    /// How far line ends have been counted, and how many there were.
    counted: (usize, usize),
}

impl CText {
    pub fn new(line_files: Option<(&[u8], &[u8])>) -> Self {
        let line_files =
            line_files.map(|(grammar, own)| (string_literal(grammar), string_literal(own)));
        Self { bytes: Vec::with_capacity(1 << 16), line_files, counted: (0, 0) }
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    pub fn push(&mut self, text: impl AsRef<[u8]>) {
        self.bytes.extend_from_slice(text.as_ref());
    }

    /// Makes `write!` work, without a result to check.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments) {
        self.bytes.write_fmt(arguments).expect("writing to a vector cannot fail");
    }

    /// Adds what `write` writes, on lines of its own that compilers attribute to the grammar, or to the `file` that
    /// the grammar was made from.
    pub fn user_code(&mut self, line: u32, file: Option<&str>, write: impl FnOnce(&mut Self)) {
        if let Some((grammar, _)) = self.line_files.as_ref().filter(|_| line > 0) {
            let file = file.map(|file| string_literal(file.as_bytes()));
            writeln!(self.bytes, "#line {line} {}", file.as_ref().unwrap_or(grammar))
                .expect("writing to a vector cannot fail");
        }
        write(self);
        if !self.bytes.ends_with(b"\n") {
            self.bytes.push(b'\n');
        }
        // A last line that ends in a backslash would swallow our next one.
        if self.bytes.trim_ascii_end().ends_with(b"\\") {
            self.bytes.push(b'\n');
        }
        if let Some((_, own)) = &self.line_files {
            let (from, before) = self.counted;
            let lines = before + self.bytes[from..].iter().filter(|&&byte| byte == b'\n').count();
            self.counted = (self.bytes.len(), lines);
            writeln!(self.bytes, "#line {} {own}", lines + 2)
                .expect("writing to a vector cannot fail");
        }
    }

    /// At the start of a line, moves to where the grammar has its code, so that compilers name the right column.
    pub fn indent_to(&mut self, column: u32) {
        // Beyond this, many actions on one line would take space by the square of their number.
        const WIDEST: u32 = 256;
        if self.line_files.is_some() && column <= WIDEST {
            self.bytes.resize(self.bytes.len() + column as usize, b' ');
        }
    }

    /// Defines a constant array, of the narrowest unsigned type that holds the values.
    pub fn array(&mut self, name: &str, values: &[u32]) {
        self.array_of(unsigned_type(values.iter().max().copied().unwrap_or(0)), name, values);
    }

    /// Likewise, for a parser that only ever indexes it, so that it may lie in another address space.
    pub fn rom_array(&mut self, name: &str, values: &[u32]) {
        let element = unsigned_type(values.iter().max().copied().unwrap_or(0));
        self.array_of(&format!("YYROM {element}"), name, values);
    }

    pub fn array_of(&mut self, element: &str, name: &str, values: &[u32]) {
        write!(self, "static const {element} {name}[] =\n{{");
        let mut digits = itoa::Buffer::new();
        for row in values.chunks(20) {
            self.push("\n ");
            for value in row {
                self.push(" ");
                self.push(digits.format(*value));
                self.push(",");
            }
        }
        self.push("\n};\n");
    }
}

/// The narrowest unsigned C type that holds `greatest`.
pub fn unsigned_type(greatest: u32) -> &'static str {
    match greatest {
        0..=0xFF => "unsigned char",
        0x100..=0xFFFF => "unsigned short",
        _ => "unsigned",
    }
}

/// A set of numbers below `limit`, with eight of them to a byte.
pub fn bits(limit: usize, members: impl IntoIterator<Item = usize>) -> Vec<u32> {
    let mut bytes = vec![0; limit.div_ceil(8)];
    members.into_iter().for_each(|member| bytes[member / 8] |= 1 << (member % 8));
    bytes
}

/// A C string literal in plain ASCII, free of trigraphs.
pub fn string_literal(text: &[u8]) -> String {
    let mut literal = String::with_capacity(text.len() + 2);
    literal.push('"');
    for &byte in text {
        match byte {
            b'"' | b'\\' => literal.extend(['\\', char::from(byte)]),
            b'?' if literal.ends_with('?') => literal.push_str("\\?"),
            b' '..=b'~' => literal.push(char::from(byte)),
            _ => literal.push_str(&format!("\\{byte:03o}")),
        }
    }
    literal.push('"');
    literal
}

/// Text that can stand inside a one-line C comment without ending it or drawing a warning.
pub fn comment_text(text: &[u8]) -> String {
    let mut safe = String::with_capacity(text.len());
    for &byte in text {
        if matches!(
            (safe.as_bytes().last(), byte),
            (Some(b'*'), b'/') | (Some(b'/'), b'*') | (Some(b'?'), b'?')
        ) {
            safe.push('\\');
        }
        match byte {
            b' '..=b'~' => safe.push(char::from(byte)),
            _ => safe.push_str(&format!("\\{byte:03o}")),
        }
    }
    safe
}

pub fn is_identifier(text: &str) -> bool {
    !text.is_empty()
        && !text.starts_with(|first: char| first.is_ascii_digit())
        && text.bytes().all(is_word_byte)
}

fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Replaces each run of characters other than letters and digits with one underscore.
pub fn underscored(text: &[u8]) -> String {
    let mut word = String::with_capacity(text.len());
    for &byte in text {
        if byte.is_ascii_alphanumeric() {
            word.push(char::from(byte));
        } else if !word.ends_with('_') {
            word.push('_');
        }
    }
    word
}

/// The bytes that an alias, given with its quotes, stands for.
pub fn unquoted(alias: &[u8]) -> Vec<u8> {
    let inside = alias.get(1..alias.len().saturating_sub(1)).unwrap_or_default();
    unescape(inside).unwrap_or_else(|_| inside.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn literals_hold_no_trigraph_and_no_raw_control() {
        assert_eq!(string_literal(b"a\"b\\???/\n\xe91"), r#""a\"b\\?\?\?/\012\3511""#);
    }

    #[test]
    fn comments_neither_end_nor_nest() {
        assert_eq!(comment_text(b"*/ /*/ ???/\n"), r"*\/ /\*\/ ?\?\?/\012");
    }

    #[test]
    fn unquoting_undoes_quoting() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let bytes: Vec<u8> =
                (0..random.usize(..9)).map(|_| b"\"\\?7x\n\xff"[random.usize(..7)]).collect();
            assert_eq!(unquoted(string_literal(&bytes).as_bytes()), bytes);
        }
    }

    #[test]
    fn line_directives_return_to_the_true_line() {
        let mut text = CText::new(Some((b"g.y", b"g.c")));
        text.push("one\n");
        text.user_code(7, None, |text| text.push("a\nb \\"));
        text.user_code(9, Some("g.m4"), |text| text.push("c"));
        let due = "one\n#line 7 \"g.y\"\na\nb \\\n\n#line 7 \"g.c\"\n#line 9 \"g.m4\"\nc\n#line 10 \"g.c\"\n";
        assert_eq!(String::from_utf8(text.into_bytes()).unwrap(), due);
    }
}
