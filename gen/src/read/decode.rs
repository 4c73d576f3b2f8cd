//! Undoes the ways in which editors save text, so that one grammar gives one parser.
//!
//! Byte-order marks go, UTF-16 and UTF-32 become UTF-8, and every line ends in one `\n`, the last
//! one too. All other bytes stay as they are, whichever code page they are in.

use crate::diagnostics::{Diagnostic, Span};
use crate::grammar::limits;

const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";
/// DOS editors end a file with it.
const CONTROL_Z: u8 = 0x1A;

#[derive(Clone, Copy)]
struct WideEncoding {
    unit_size: usize,
    big_endian: bool,
}

/// The text, or as much of it as came before the fault.
pub fn decode(bytes: Vec<u8>) -> (Vec<u8>, Option<Diagnostic>) {
    if bytes.len() > limits::FILE_SIZE {
        let message =
            format!("the file is larger than the limit of {} MiB", limits::FILE_SIZE >> 20);
        return (Vec::new(), Some(Diagnostic::error(Span::default(), message)));
    }
    let (mut text, damage) = match wide_encoding(&bytes) {
        Some(encoding) => to_utf8(&bytes, encoding),
        None => (bytes, None),
    };
    let marks = text.chunks(UTF8_MARK.len()).take_while(|&chunk| chunk == UTF8_MARK).count();
    text.drain(..marks * UTF8_MARK.len());
    if text.last() == Some(&CONTROL_Z) {
        text.pop();
    }
    let mut text = with_plain_newlines(text);

    let fault = match memchr::memchr(0, &text) {
        Some(offset) => Some((offset, "the file is not text: it holds a null byte".into())),
        None => {
            damage.map(|name| (text.len(), format!("the file is not valid {name} from here on")))
        }
    };
    if fault.is_none() {
        text.truncate(text.trim_ascii_end().len());
    }
    // After a backslash, the first newline only joins two lines.
    text.extend_from_slice(if text.ends_with(b"\\") { b"\n\n" } else { b"\n" });
    (text, fault.map(|(at, message): (_, String)| Diagnostic::error(Span::new(at, at), message)))
}

/// Goes by the byte-order mark, else by the zeros around a first character that is ASCII.
fn wide_encoding(bytes: &[u8]) -> Option<WideEncoding> {
    let (unit_size, big_endian) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => (4, false),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (4, true),
        [0xFF, 0xFE, ..] | [1..=0x7F, 0, _, 0, ..] => (2, false),
        [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, _, ..] => (2, true),
        _ => return None,
    };
    Some(WideEncoding { unit_size, big_endian })
}

/// Stops at the first damage, and then also returns the name of the encoding.
fn to_utf8(bytes: &[u8], encoding: WideEncoding) -> (Vec<u8>, Option<&'static str>) {
    let units = bytes.chunks_exact(encoding.unit_size).map(|unit| {
        let append = |value: u32, byte: &u8| value << 8 | u32::from(*byte);
        if encoding.big_endian { unit.iter().fold(0, append) } else { unit.iter().rfold(0, append) }
    });
    let mut text = String::new();
    let mut keep = |character: Option<char>| character.map(|c| text.push(c)).is_some();
    let (name, is_valid) = if encoding.unit_size == 2 {
        ("UTF-16", char::decode_utf16(units.map(|unit| unit as u16)).all(|c| keep(c.ok())))
    } else {
        ("UTF-32", units.map(char::from_u32).all(keep))
    };
    let is_whole = bytes.len().is_multiple_of(encoding.unit_size);
    (text.into_bytes(), (!is_valid || !is_whole).then_some(name))
}

/// Drops carriage returns before a newline. In a file without newlines, they are the newlines.
fn with_plain_newlines(text: Vec<u8>) -> Vec<u8> {
    if memchr::memchr(b'\r', &text).is_none() {
        return text;
    }
    if memchr::memchr(b'\n', &text).is_none() {
        return text.iter().map(|&byte| if byte == b'\r' { b'\n' } else { byte }).collect();
    }
    let mut plain = Vec::with_capacity(text.len());
    for line in text.split_inclusive(|&byte| byte == b'\n') {
        let length = line.iter().rposition(|byte| !b"\r\n".contains(byte)).map_or(0, |at| at + 1);
        plain.extend_from_slice(&line[..length]);
        plain.push(b'\n');
    }
    plain
}
