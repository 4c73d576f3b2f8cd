//! Just enough of C's lexical rules to find where a block of code ends, and the `$` and `@` in it.

use super::names::{identifier_end, is_identifier_start};
use super::syntax::{Reference, Target};
use crate::diagnostics::{Diagnostics, Span};
use crate::grammar::limits;

/// C++ allows a raw string's delimiter this many characters.
const LONGEST_RAW_DELIMITER: usize = 16;

/// What starts at some place in C code.
enum Lexeme {
    /// A comment, a literal or a number, with its end.
    Opaque(usize),
    Identifier(usize),
    /// The closing delimiter that is missing, and the place to carry on from.
    Unclosed(&'static str, usize),
    Punctuation(u8),
}

fn lexeme(text: &[u8], at: usize) -> Lexeme {
    match text[at] {
        b'/' => comment(text, at),
        b'"' => quoted(text, at, "\""),
        b'\'' => quoted(text, at, "'"),
        b'\\' if matches!(text.get(at + 1), Some(b'"' | b'\'')) => Lexeme::Opaque(at + 2),
        b'0'..=b'9' => Lexeme::Opaque(number_end(text, at)),
        b'a'..=b'z' | b'A'..=b'Z' | b'_' => {
            let end = word_end(text, at);
            let is_raw = text.get(end) == Some(&b'"')
                && matches!(&text[at..end], b"R" | b"LR" | b"uR" | b"UR" | b"u8R");
            is_raw.then(|| raw_string(text, end)).flatten().unwrap_or(Lexeme::Identifier(end))
        }
        byte => Lexeme::Punctuation(byte),
    }
}

fn word_end(text: &[u8], at: usize) -> usize {
    at + text[at..].iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count()
}

/// Takes in the digit separators of `1'000`, but not the literal of `case 1:case'a'`.
fn number_end(text: &[u8], at: usize) -> usize {
    let mut end = word_end(text, at);
    while let [b'\'', digit, ..] = text[end..]
        && digit.is_ascii_hexdigit()
    {
        end = word_end(text, end + 1);
    }
    end
}

/// The first place from `at` on that is not a backslash at the end of a line.
fn after_splices(text: &[u8], mut at: usize) -> usize {
    while text.get(at) == Some(&b'\\') {
        let blanks = text[at + 1..].iter().take_while(|byte| b" \t\x0B\x0C".contains(byte)).count();
        if text.get(at + 1 + blanks) != Some(&b'\n') {
            break;
        }
        at += blanks + 2;
    }
    at
}

fn comment(text: &[u8], slash: usize) -> Lexeme {
    let second = after_splices(text, slash + 1);
    let body = second + 1;
    match text.get(second) {
        Some(b'*') => memchr::memchr_iter(b'*', &text[body..])
            .map(|star| after_splices(text, body + star + 1))
            .find(|&next| text.get(next) == Some(&b'/'))
            .map_or(Lexeme::Unclosed("*/", text.len()), |last| Lexeme::Opaque(last + 1)),
        Some(b'/') => {
            let mut at = after_splices(text, body);
            while text.get(at).is_some_and(|&byte| byte != b'\n') {
                at = after_splices(text, at + 1);
            }
            Lexeme::Opaque(at)
        }
        _ => Lexeme::Punctuation(b'/'),
    }
}

fn quoted(text: &[u8], opening: usize, quote: &'static str) -> Lexeme {
    let mut at = opening;
    loop {
        at = after_splices(text, at + 1);
        match text.get(at) {
            Some(&byte) if byte == text[opening] => return Lexeme::Opaque(at + 1),
            Some(b'\\') => at = after_splices(text, at + 1),
            // Reading the rest of the line as code keeps the count of braces right.
            Some(b'\n') | None => return Lexeme::Unclosed(quote, opening + 1),
            Some(_) => {}
        }
    }
}

fn raw_string(text: &[u8], quote: usize) -> Option<Lexeme> {
    let rest = &text[quote + 1..];
    let ends_delimiter = |byte: &u8| !byte.is_ascii_graphic() || b"()\\\"".contains(byte);
    let length = rest.iter().take(LONGEST_RAW_DELIMITER + 1).position(ends_delimiter)?;
    if rest[length] != b'(' {
        return None;
    }
    let closer = [b")", &rest[..length], b"\""].concat();
    Some(match memchr::memmem::find(rest, &closer) {
        Some(found) => Lexeme::Opaque(quote + 1 + found + closer.len()),
        None => Lexeme::Unclosed(")\"", text.len()),
    })
}

/// Walks over one block of code.
pub struct CodeScanner<'a> {
    pub text: &'a [u8],
    pub at: usize,
    pub diagnostics: &'a mut Diagnostics,
}

impl CodeScanner<'_> {
    /// Moves past the next punctuation that is not in a comment or literal.
    fn punctuation(&mut self) -> Option<u8> {
        while self.at < self.text.len() {
            match lexeme(self.text, self.at) {
                Lexeme::Opaque(end) | Lexeme::Identifier(end) => self.at = end,
                Lexeme::Unclosed(closer, next) => {
                    let span = Span::new(self.at, self.at + 1);
                    self.diagnostics.error(span, format!("the closing `{closer}` is missing"));
                    self.at = next;
                }
                Lexeme::Punctuation(byte) => {
                    self.at += 1;
                    return Some(byte);
                }
            }
        }
        None
    }

    fn eat(&mut self, byte: u8) -> bool {
        let next = after_splices(self.text, self.at);
        let found = self.text.get(next) == Some(&byte);
        if found {
            self.at = next + 1;
        }
        found
    }

    /// From just after `%{`, the place after `%}`.
    pub fn prologue_end(mut self) -> Option<usize> {
        while !(self.punctuation()? == b'%' && self.text.get(self.at) == Some(&b'}')) {}
        Some(self.at + 1)
    }

    /// From just after `{`, the place after the `}` that matches it.
    pub fn braces_end(mut self, references: &mut Vec<Reference>) -> Option<usize> {
        let mut depth = 1_i64;
        loop {
            match self.punctuation()? {
                b'{' => depth += 1,
                // `<%` and `%>` are braces too, but `<<%` is a shift and a remainder.
                b'<' if !self.eat(b'<') && self.eat(b'%') => depth += 1,
                b'%' if self.eat(b'>') => depth -= 1,
                b'}' if depth <= 1 => return Some(self.at),
                b'}' => depth -= 1,
                b'$' | b'@' if references.len() <= limits::WORDS => {
                    let found = reference(self.text, self.at - 1);
                    self.at = found.span.end as usize;
                    references.push(found);
                }
                _ => {}
            }
        }
    }
}

fn reference(text: &[u8], sign: usize) -> Reference {
    let is_location = text[sign] == b'@';
    let tag = if is_location { None } else { reference_tag(text, sign + 1) };
    match reference_target(text, tag.map_or(sign + 1, |tag| tag.end as usize + 1)) {
        Some((target, end)) => Reference { span: Span::new(sign, end), is_location, tag, target },
        None => {
            let span = Span::new(sign, sign + 1);
            Reference { span, is_location, tag: None, target: Target::Stray }
        }
    }
}

fn reference_tag(text: &[u8], at: usize) -> Option<Span> {
    if text.get(at) != Some(&b'<') {
        return None;
    }
    let near = &text[at..text.len().min(at + limits::NAME_LENGTH)];
    let end =
        at + memchr::memchr2_iter(b'>', b'\n', near).find(|&index| near[index - 1] != b'-')?;
    (text[end] == b'>' && end > at + 1).then(|| Span::new(at + 1, end))
}

fn reference_target(text: &[u8], at: usize) -> Option<(Target, usize)> {
    match text[at..] {
        [b'$', ..] => Some((Target::Result, at + 1)),
        [b'0'..=b'9', ..] | [b'-', b'0'..=b'9', ..] => {
            let first = at + usize::from(text[at] == b'-');
            let end = first + text[first..].iter().take_while(|byte| byte.is_ascii_digit()).count();
            let size = text[first..end].iter().fold(0_i32, |size, digit| {
                size.saturating_mul(10).saturating_add(i32::from(digit - b'0'))
            });
            Some((Target::Position(if first > at { -size } else { size }), end))
        }
        [b'[', first, ..] if is_identifier_start(first) => {
            let end = identifier_end(text, at + 1);
            let name = Target::BracketedName(Span::new(at + 1, end));
            (text.get(end) == Some(&b']')).then_some((name, end + 1))
        }
        [first, ..] if is_identifier_start(first) => {
            let end = identifier_end(text, at);
            Some((Target::Name(Span::new(at, end)), end))
        }
        _ => None,
    }
}

/// The name that a parameter's declaration declares: its last identifier, not counting comments,
/// array bounds, attributes or the parameters of a function type.
pub fn last_identifier(declaration: &[u8]) -> Option<&[u8]> {
    let (mut at, mut name) = (0, None);
    while at < declaration.len() {
        match lexeme(declaration, at) {
            Lexeme::Identifier(end)
                if name.is_some() && &declaration[at..end] == b"__attribute__" =>
            {
                break;
            }
            Lexeme::Identifier(end) => (name, at) = (Some(&declaration[at..end]), end),
            Lexeme::Opaque(end) | Lexeme::Unclosed(_, end) => at = end,
            Lexeme::Punctuation(b'[') if name.is_some() => break,
            Lexeme::Punctuation(b')') if declaration[at + 1..].trim_ascii().starts_with(b"(") => {
                break;
            }
            Lexeme::Punctuation(_) => at += 1,
        }
    }
    name
}

/// Each with the place where it starts.
fn lexemes(text: &[u8], code: Span) -> impl Iterator<Item = (usize, Lexeme)> {
    let (text, mut at) = (&text[..code.end as usize], code.start as usize);
    std::iter::from_fn(move || {
        let (start, found) = (at, (at < text.len()).then(|| lexeme(text, at))?);
        at = match found {
            Lexeme::Identifier(end) | Lexeme::Opaque(end) | Lexeme::Unclosed(_, end) => end,
            Lexeme::Punctuation(_) => at + 1,
        };
        Some((start, found))
    })
}

/// The identifiers in a block of code, outside of comments and literals.
pub fn identifiers(text: &[u8], code: Span) -> impl Iterator<Item = Span> {
    lexemes(text, code).filter_map(|(at, lexeme)| match lexeme {
        Lexeme::Identifier(end) => Some(Span::new(at, end)),
        _ => None,
    })
}

/// The names, literals, punctuation and line ends in a block of code.
pub fn words(text: &[u8], code: Span) -> impl Iterator<Item = Span> {
    lexemes(text, code).filter_map(|(at, lexeme)| match lexeme {
        Lexeme::Identifier(end) | Lexeme::Opaque(end) if text[at] != b'/' => {
            Some(Span::new(at, end))
        }
        Lexeme::Punctuation(byte) if byte == b'\n' || byte.is_ascii_graphic() => {
            Some(Span::new(at, at + 1))
        }
        _ => None,
    })
}

/// The first comment or literal in a block of code that is not closed, with what it lacks.
pub fn first_unclosed(text: &[u8], code: Span) -> Option<(Span, &'static str)> {
    lexemes(text, code).find_map(|(at, lexeme)| match lexeme {
        Lexeme::Unclosed(closer, _) => Some((Span::new(at, at + 1), closer)),
        _ => None,
    })
}
