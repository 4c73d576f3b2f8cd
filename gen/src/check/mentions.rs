//! What C code does with a name, as far as the words around it tell. There is no parser of C behind
//! this, so it serves only to keep a warning quiet.

use crate::diagnostics::{Source, Span};
use crate::read::words;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mention {
    /// It counts on somebody else's definition.
    Use,
    /// It is a member, is left out by `#if 0`, or stands in the `#define` that renames it.
    Harmless,
    /// The rest of this block of code has its own.
    Local,
    /// All further code has its own, or has asked whether there is one.
    Global,
    /// It is defined as a macro in capitals.
    Macro,
}

const TYPE_WORDS: [&[u8]; 16] = [
    b"auto",
    b"bool",
    b"char",
    b"const",
    b"double",
    b"enum",
    b"float",
    b"int",
    b"long",
    b"short",
    b"signed",
    b"static",
    b"struct",
    b"typedef",
    b"unsigned",
    b"void",
];
/// Other words that a name may follow without being declared.
const STATEMENT_WORDS: [&[u8]; 8] =
    [b"case", b"delete", b"do", b"else", b"extern", b"goto", b"return", b"sizeof"];
/// How many words on either side are looked at.
const REACH: usize = 64;

fn is_name(word: &[u8]) -> bool {
    word[0].is_ascii_alphabetic() || word[0] == b'_'
}

/// Each name in a block of code that `is_wanted`, with what is done to it.
pub fn mentions(
    source: &Source,
    code: Span,
    is_wanted: impl Fn(&[u8]) -> bool,
) -> Vec<(Span, Mention)> {
    let spans: Vec<Span> = words(source.text(), code).collect();
    let words: Vec<&[u8]> = spans.iter().map(|&span| source.bytes(span)).collect();
    let (mut found, mut line_start, mut depth) = (Vec::new(), 0, 0_usize);
    // How many conditionals are open since an `#if 0`.
    let mut skipping = 0_usize;
    for (at, &word) in words.iter().enumerate() {
        let line = &words[line_start..at];
        match (line, word) {
            (_, b"\n") if line.last() != Some(&&b"\\"[..]) => line_start = at + 1,
            ([b"#"], b"if" | b"ifdef" | b"ifndef") if skipping > 0 => skipping += 1,
            ([b"#", b"if"], b"0") if skipping == 0 => skipping = 1,
            ([b"#"], b"else" | b"elif") if skipping == 1 => skipping = 0,
            ([b"#"], b"endif") => skipping = skipping.saturating_sub(1),
            (_, b"{") => depth += 1,
            (_, b"}") => depth = depth.saturating_sub(1),
            _ if !is_wanted(word) => {}
            _ if skipping > 0 => found.push((spans[at], Mention::Harmless)),
            ([b"#", directive @ ..], _) => found.push((spans[at], in_directive(directive, word))),
            _ => found.push((spans[at], in_statement(&words, at, depth, &is_wanted))),
        }
    }
    found
}

/// `before` are the words after the `#`.
fn in_directive(before: &[&[u8]], name: &[u8]) -> Mention {
    match before {
        [b"define"] if name.starts_with(b"YY") => Mention::Macro,
        [b"define" | b"undef"] => Mention::Harmless,
        [b"define", defined, ..] if *defined == name => Mention::Harmless,
        [b"ifdef" | b"ifndef"] | [.., b"defined"] | [.., b"defined", b"("] => Mention::Global,
        _ => Mention::Use,
    }
}

/// `depth` braces are open around the word at `at`. No word that `is_foreign` names a type of the user's.
fn in_statement(
    words: &[&[u8]],
    at: usize,
    depth: usize,
    is_foreign: impl Fn(&[u8]) -> bool,
) -> Mention {
    let ends = |word: &[u8]| matches!(word, b";" | b"{" | b"}");
    let earlier = words[at.saturating_sub(REACH)..at].iter().rev().copied();
    let mut before: Vec<_> =
        earlier.take_while(|word| !ends(word)).filter(|&word| word != b"\n").collect();
    before.reverse();
    let after = &words[at + 1..words.len().min(at + REACH)];
    let is_type = |word: &[u8]| TYPE_WORDS.contains(&word) || word.ends_with(b"_t");
    let count = |wanted: &[u8]| before.iter().filter(|&&word| word == wanted).count();
    let is_in_parentheses = count(b"(") > count(b")");
    let head =
        before.iter().rposition(|&word| word != b"*").map_or(&[][..], |last| &before[..=last]);
    let is_declared = match *head {
        [.., b"."] | [.., b"-", b">"] => return Mention::Harmless,
        [] => return if after.first() == Some(&&b":"[..]) { Mention::Local } else { Mention::Use },
        [first, .., b","] => is_type(first) && !is_in_parentheses,
        [.., b"struct", _] => true,
        [.., last] if head.len() < before.len() => {
            is_type(last) || (head.len() == 1 && is_name(last) && !STATEMENT_WORDS.contains(&last))
        }
        [.., last] => is_name(last) && !STATEMENT_WORDS.contains(&last) && !is_foreign(last),
    };
    // A prototype, like an `extern`, only promises a definition.
    let is_promise = count(b"extern") > 0
        || (after.first() == Some(&&b"("[..])
            && after.iter().find(|word| ends(word)) != Some(&&b"{"[..]));
    match (is_declared && !is_promise, depth > 0 || is_in_parentheses) {
        (false, _) => Mention::Use,
        (true, true) => Mention::Local,
        (true, false) => Mention::Global,
    }
}
