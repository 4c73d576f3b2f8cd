//! Cuts a grammar file into words. A block of C code is one word.

use super::c_code::{CodeScanner, first_unclosed};
use super::directive::{self, Directive, Standing};
use super::literal;
use super::names::{identifier_end, is_identifier_start};
use super::syntax::{Operator, Reference};
use crate::diagnostics::{
    Category, Diagnostic, Diagnostics, LineDirective, Span, closest, readable,
};
use crate::grammar::limits;

/// With more faults than this, the file is not a grammar.
const MOST_FAULTS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Identifier,
    Character(u8),
    String,
    /// `_("...")`.
    TranslatableString,
    Integer(u32),
    Tag,
    /// `[name]`. The span is that of the name.
    Label,
    Code,
    Prologue,
    Directive(Directive),
    Colon,
    Pipe,
    Semicolon,
    Equals,
    Operator(Operator),
    Open,
    Close,
    /// Only between parentheses. Elsewhere it is a blank, as in yacc.
    Comma,
    /// The first `%%`.
    Separator,
    /// Something that has been reported.
    Invalid,
    /// The second `%%`, or the end of the file.
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Word {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Default)]
pub struct Scan {
    /// Those of each file end with `End`.
    pub words: Vec<Word>,
    pub epilogue: Option<Span>,
    pub references: Vec<Reference>,
    /// The `%?` of each predicate. Its code is among the words, like an action.
    pub predicates: Vec<Span>,
    pub line_directives: Vec<LineDirective>,
}

/// Scans from `start` to the end of the text, and adds to what earlier files have put in `scan`.
/// `None` if the rest of the file cannot be read, so that any further message would be a guess.
pub fn scan(text: &[u8], start: usize, scan: Scan, diagnostics: &mut Diagnostics) -> Option<Scan> {
    let mut scanner =
        Scanner { text, start, at: start, is_in_rules: false, depth: 0, scan, diagnostics };
    let mut faults = 0;
    loop {
        scanner.skip_blanks()?;
        let start = scanner.at;
        let mut word = scanner.word()?;
        match word.kind {
            Kind::Separator if scanner.is_in_rules || scanner.lacks_first_separator() => {
                scanner.epilogue();
                word.kind = Kind::End;
            }
            Kind::Separator => scanner.is_in_rules = true,
            Kind::Open => scanner.depth += 1,
            Kind::Close => scanner.depth = scanner.depth.saturating_sub(1),
            Kind::Colon | Kind::Semicolon => scanner.depth = 0,
            Kind::Invalid | Kind::Directive(Directive::Unknown) => faults += 1,
            _ => {}
        }
        scanner.scan.words.push(word);
        if word.kind == Kind::End {
            return Some(scanner.scan);
        }
        if faults > MOST_FAULTS {
            return scanner.give_up(start, "too many errors: is this a grammar file?");
        }
        if scanner.scan.words.len() + scanner.scan.references.len() > limits::WORDS {
            let message = format!("the grammar has more than the limit of {} words", limits::WORDS);
            return scanner.give_up(start, &message);
        }
    }
}

struct Scanner<'a> {
    /// It ends with a newline.
    text: &'a [u8],
    /// Where the file begins in it.
    start: usize,
    at: usize,
    is_in_rules: bool,
    /// How many parentheses are open.
    depth: usize,
    scan: Scan,
    diagnostics: &'a mut Diagnostics,
}

impl Scanner<'_> {
    fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    fn invalid(&mut self, start: usize, message: impl Into<String>) -> Kind {
        self.diagnostics.error(self.since(start), message);
        Kind::Invalid
    }

    fn give_up<T>(&mut self, start: usize, message: &str) -> Option<T> {
        self.diagnostics.error(Span::new(start, start + 1), message);
        None
    }

    fn not_posix(&mut self, start: usize, what: &str) {
        if self.diagnostics.is_enabled(Category::Yacc) {
            let message = format!("POSIX yacc does not have {what}");
            self.diagnostics.warn(Category::Yacc, self.since(start), message);
        }
    }

    /// At the first `%%`: whether rules came before it and C comes after it.
    fn lacks_first_separator(&self) -> bool {
        let rest = &self.text[self.at..];
        let has = |kind| self.scan.words.iter().any(|word| word.kind == kind);
        self.start == 0
            && has(Kind::Colon)
            && !has(Kind::Directive(Directive::Rule))
            && memchr::memchr3(b':', b'(', b'#', rest).is_none_or(|at| rest[at] != b':')
    }

    fn epilogue(&mut self) {
        let code = Span::new(self.at, self.text.len());
        self.scan.epilogue = Some(code);
        if let Some((span, closer)) = first_unclosed(self.text, code) {
            self.diagnostics.warn(
                Category::Portability,
                span,
                format!("the closing `{closer}` is missing, which Bison refuses"),
            );
        }
    }

    fn line_end(&self) -> usize {
        memchr::memchr(b'\n', &self.text[self.at..]).map_or(self.text.len(), |end| self.at + end)
    }

    fn skip_blanks(&mut self) -> Option<()> {
        loop {
            match self.text[self.at..] {
                [b' ' | b'\t'..=b'\r', ..] => self.at += 1,
                [b'/', b'/', ..] => self.at = self.line_end(),
                [b'/', b'*', ref rest @ ..] => match memchr::memmem::find(rest, b"*/") {
                    Some(length) => self.at += length + 4,
                    None => return self.give_up(self.at, "this comment has no closing `*/`"),
                },
                [b',', ..] if self.depth == 0 => {
                    self.at += 1;
                    let span = self.since(self.at - 1);
                    self.diagnostics.warn(Category::Other, span, "stray `,` is taken for a space");
                }
                [b'%', b'?', ref rest @ ..] if rest.trim_ascii_start().starts_with(b"{") => {
                    self.at += 2;
                    self.scan.predicates.push(self.since(self.at - 2));
                }
                [b'#', ..] if self.line_directive().is_some() => {}
                _ => return Some(()),
            }
        }
    }

    /// `#line 12 "file"`, or `# 12 "file"` as a C preprocessor writes it.
    fn line_directive(&mut self) -> Option<()> {
        if self.at > 0 && self.text[self.at - 1] != b'\n' {
            return None;
        }
        let end = self.line_end();
        let rest = self.text[self.at + 1..end].trim_ascii();
        let rest = rest.strip_prefix(b"line").unwrap_or(rest).trim_ascii();
        let (digits, rest) = rest.split_at(rest.iter().take_while(|b| b.is_ascii_digit()).count());
        let line = literal::integer(digits)?;
        let file = match rest.trim_ascii() {
            [] => self.scan.line_directives.last().and_then(|last| last.file.clone()),
            [b'"', name @ ..] if name.len() <= limits::NAME_LENGTH => {
                let name = &name[..memchr::memrchr(b'"', name)?];
                Some(readable(&literal::unescape(name).unwrap_or_else(|_| name.into())).into())
            }
            _ => return None,
        };
        self.at = end;
        self.scan.line_directives.push(LineDirective { offset: end as u32 + 1, line, file });
        Some(())
    }

    fn word(&mut self) -> Option<Word> {
        let start = self.at;
        let Some(&first) = self.text.get(start) else {
            let last =
                self.scan.words.last().map_or(0, |word| word.span.end as usize).max(self.start);
            return Some(Word { kind: Kind::End, span: Span::new(last, last) });
        };
        self.at += 1;
        let mut kind = match first {
            b':' => Kind::Colon,
            b'|' => Kind::Pipe,
            b';' => Kind::Semicolon,
            b'=' => Kind::Equals,
            b'?' => Kind::Operator(Operator::Optional),
            b'*' => Kind::Operator(Operator::Star),
            b'+' => Kind::Operator(Operator::Plus),
            b'(' => Kind::Open,
            b')' => Kind::Close,
            b',' => Kind::Comma,
            b'{' => self.code(start)?,
            b'%' => self.percent(start)?,
            b'[' => return self.label(start),
            b'<' => self.tag(start),
            b'\'' => self.character(start),
            b'"' => self.string(start),
            b'0'..=b'9' => self.integer(start),
            b'_' if self.text[self.at..].starts_with(b"(\"") => self.translatable_string(start),
            _ if is_identifier_start(first) => {
                self.at = identifier_end(self.text, start);
                Kind::Identifier
            }
            _ => self.stray(start),
        };
        let is_name = !matches!(kind, Kind::Code | Kind::Prologue | Kind::Invalid);
        if is_name && self.at - start > limits::NAME_LENGTH {
            let limit = limits::NAME_LENGTH;
            kind = self.invalid(start, format!("this is longer than the limit of {limit} bytes"));
        }
        Some(Word { kind, span: self.since(start) })
    }

    fn code(&mut self, start: usize) -> Option<Kind> {
        let code = CodeScanner { text: self.text, at: self.at, diagnostics: self.diagnostics };
        self.at = code
            .braces_end(&mut self.scan.references)
            .or_else(|| self.give_up(start, "this `{` has no closing `}`"))?;
        Some(Kind::Code)
    }

    fn percent(&mut self, start: usize) -> Option<Kind> {
        match self.text[self.at] {
            b'%' => {
                self.at += 1;
                Some(Kind::Separator)
            }
            b'{' => {
                let (text, at) = (self.text, self.at + 1);
                self.at = CodeScanner { text, at, diagnostics: self.diagnostics }
                    .prologue_end()
                    .or_else(|| self.give_up(start, "this `%{` has no closing `%}`"))?;
                Some(Kind::Prologue)
            }
            b'}' => {
                self.at += 1;
                Some(self.invalid(start, "this `%}` has no opening `%{`"))
            }
            _ => Some(Kind::Directive(self.directive(start))),
        }
    }

    fn directive(&mut self, start: usize) -> Directive {
        self.at = identifier_end(self.text, self.at);
        let span = self.since(start);
        let written = readable(&self.text[start..self.at.min(start + limits::NAME_LENGTH)]);
        let Some(spelling) = directive::find(written.as_bytes()) else {
            let known = directive::SPELLINGS.iter().map(|spelling| spelling.name);
            let error = Diagnostic::error(span, format!("unknown directive `{written}`"));
            self.diagnostics.push(error.suggest(closest(&written, known)));
            return Directive::Unknown;
        };
        if spelling.standing != Standing::Plain {
            self.not_posix(start, &format!("`{written}`"));
        }
        let modern = match spelling.standing {
            Standing::ReplacedBy(modern) => Some(modern),
            _ => (written != spelling.name).then_some(spelling.name),
        };
        if let Some(modern) = modern {
            let message = format!("`{written}` is deprecated");
            let warning = Diagnostic::warning(Category::Deprecated, span, message);
            self.diagnostics.push(warning.help(format!("write `{modern}`")));
        }
        spelling.directive
    }

    fn label(&mut self, start: usize) -> Option<Word> {
        self.skip_blanks()?;
        let name_start = self.at;
        self.at = identifier_end(self.text, self.at);
        let span = self.since(name_start);
        self.skip_blanks()?;
        if self.text.get(self.at) == Some(&b']') {
            self.at += 1;
            if is_identifier_start(self.text[name_start]) {
                return Some(Word { kind: Kind::Label, span });
            }
        }
        let kind = self.invalid(start, "expected one name between `[` and `]`");
        Some(Word { kind, span: self.since(start) })
    }

    /// Tags may hold any text, with nested brackets and `->`. One that is still open at the next
    /// directive is taken to lack its `>`.
    fn tag(&mut self, start: usize) -> Kind {
        let mut depth = 1;
        for at in self.at..self.text.len().min(start + limits::NAME_LENGTH) {
            match self.text[at] {
                b'<' => depth += 1,
                b'>' if self.text[at - 1] != b'-' => depth -= 1,
                b'%' if self.text[at - 1] == b'\n' && self.is_directive(at) => break,
                _ => {}
            }
            if depth == 0 {
                self.at = at + 1;
                return Kind::Tag;
            }
        }
        self.invalid(start, "this `<` has no closing `>`")
    }

    fn is_directive(&self, percent: usize) -> bool {
        let word = &self.text[percent..identifier_end(self.text, percent + 1)];
        matches!(self.text[percent + 1], b'%' | b'{') || directive::find(word).is_some()
    }

    /// Moves past the closing quote, and returns the bytes that the literal stands for.
    fn quoted(&mut self) -> Result<Vec<u8>, String> {
        let (first, quote) = (self.at, self.text[self.at - 1]);
        while self.text[self.at] != quote {
            match self.text[self.at..] {
                [b'\n', ..] => return Err(format!("the closing `{}` is missing", quote as char)),
                [b'\\', next, ..] if next != b'\n' => self.at += 2,
                _ => self.at += 1,
            }
        }
        self.at += 1;
        literal::unescape(&self.text[first..self.at - 1])
    }

    fn character(&mut self, start: usize) -> Kind {
        match self.quoted().as_deref() {
            Ok(&[byte]) => Kind::Character(byte),
            Ok([]) => self.invalid(start, "the character literal is empty"),
            Ok(_) => {
                let message = "a character literal must be one byte";
                let error = Diagnostic::error(self.since(start), message);
                self.diagnostics.push(error.help("put longer text in double quotes"));
                Kind::Invalid
            }
            Err(message) => self.invalid(start, message),
        }
    }

    fn string(&mut self, start: usize) -> Kind {
        let value = self.quoted();
        self.not_posix(start, "string literals");
        match value {
            Ok(_) => Kind::String,
            Err(message) => self.invalid(start, message),
        }
    }

    fn translatable_string(&mut self, start: usize) -> Kind {
        self.at += 2;
        if self.string(start) == Kind::Invalid {
            return Kind::Invalid;
        }
        if self.text[self.at] != b')' {
            return self.invalid(start, "the closing `)` is missing");
        }
        self.at += 1;
        Kind::TranslatableString
    }

    fn integer(&mut self, start: usize) -> Kind {
        self.at = identifier_end(self.text, start);
        let text = &self.text[start..self.at];
        let is_decimal = text.iter().all(u8::is_ascii_digit);
        match literal::integer(text) {
            Some(value) => {
                if !is_decimal {
                    self.not_posix(start, "hexadecimal numbers");
                }
                Kind::Integer(value)
            }
            None if is_decimal => self.invalid(start, "this number is too large"),
            None => self.invalid(start, "this is neither a number that fits `int` nor a name"),
        }
    }

    fn stray(&mut self, start: usize) -> Kind {
        let is_known = |byte: u8| {
            byte.is_ascii_alphanumeric()
                || byte.is_ascii_whitespace()
                || b"_.:|;={%[<'\"/()?*+".contains(&byte)
        };
        self.at += self.text[self.at..].iter().take_while(|&&byte| !is_known(byte)).count();
        let sample = readable(&self.text[start..self.at.min(start + 4)]);
        let message = match sample.chars().next().unwrap_or_default() {
            first if first.is_ascii_graphic() => format!("unexpected character `{first}`"),
            first => format!("unexpected character U+{:04X}", u32::from(first)),
        };
        let error = Diagnostic::error(self.since(start), message);
        self.diagnostics.push(match self.text[start] {
            b'#' => error.help("C code goes between `%{` and `%}`"),
            b'}' => error.help("a `{` is missing, or this `}` is one too many"),
            first if first.is_ascii_graphic() => {
                error.help(format!("as a token, it is written `'{}'`", first.escape_ascii()))
            }
            _ => error.help("outside of code, comments and quotes, a grammar is plain ASCII"),
        });
        Kind::Invalid
    }
}
