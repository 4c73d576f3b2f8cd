//! Pictures, in Graphviz's DOT language.

pub mod forest;
pub mod graph;
#[cfg(feature = "std")]
pub mod strings;
pub mod tree;

use crate::status::Error;

/// Takes the next piece of output.
pub type Sink<'a> = dyn FnMut(&[u8]) -> Result<(), Error> + 'a;

/// Graphviz refuses a longer run of characters, so a long label is a sum of strings.
const MOST_BYTES_PER_STRING: usize = 2000;

struct Dot<'s, 'a> {
    sink: &'s mut Sink<'a>,
    string_len: usize,
}

impl<'s, 'a> Dot<'s, 'a> {
    fn new(sink: &'s mut Sink<'a>) -> Self {
        Self { sink, string_len: 0 }
    }

    fn raw(&mut self, text: &str) -> Result<&mut Self, Error> {
        (self.sink)(text.as_bytes())?;
        Ok(self)
    }

    fn number(&mut self, mut number: usize) -> Result<&mut Self, Error> {
        let (mut digits, mut start) = ([0; 20], 20);
        while number > 0 || start == digits.len() {
            start -= 1;
            (digits[start], number) = (b'0' + (number % 10) as u8, number / 10);
        }
        (self.sink)(&digits[start..])?;
        Ok(self)
    }

    fn open_label(&mut self) -> Result<&mut Self, Error> {
        self.string_len = 0;
        self.raw(" [label=\"")
    }

    /// Text inside a label.
    fn text(&mut self, bytes: &[u8]) -> Result<&mut Self, Error> {
        legible_characters(bytes, &mut |character| match character {
            '"' => self.piece("\\\""),
            '\\' => self.piece("\\\\"),
            // Graphviz reads HTML entities even in plain labels.
            '&' => self.piece("&amp;"),
            _ => self.piece(character.encode_utf8(&mut [0; 4])),
        })?;
        Ok(self)
    }

    fn piece(&mut self, piece: &str) -> Result<(), Error> {
        if self.string_len > MOST_BYTES_PER_STRING {
            self.string_len = 0;
            self.raw("\" + \"")?;
        }
        self.string_len += piece.len();
        self.raw(piece).map(drop)
    }
}

/// Passes on each character, but spells as C would what is not UTF-8 or is barred from SVG or HTML:
/// the controls and Unicode's noncharacters.
fn legible_characters(
    bytes: &[u8],
    take: &mut dyn FnMut(char) -> Result<(), Error>,
) -> Result<(), Error> {
    let in_hex = |&byte: &u8| {
        let digit = |nibble: u8| char::from(b"0123456789abcdef"[usize::from(nibble)]);
        ['\\', 'x', digit(byte >> 4), digit(byte & 15)]
    };
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            let is_barred = matches!(character, ..' ' | '\x7f'..='\u{9f}' | '\u{fdd0}'..='\u{fdef}')
                || u32::from(character) & 0xfffe == 0xfffe;
            match character {
                '\n' => take('\\').and_then(|()| take('n'))?,
                '\t' => take('\\').and_then(|()| take('t'))?,
                _ if is_barred => {
                    let mut buffer = [0; 4];
                    let bytes = character.encode_utf8(&mut buffer).as_bytes();
                    bytes.iter().flat_map(in_hex).try_for_each(&mut *take)?
                }
                _ => take(character)?,
            }
        }
        chunk.invalid().iter().flat_map(in_hex).try_for_each(&mut *take)?;
    }
    Ok(())
}

fn try_push<T>(list: &mut alloc::vec::Vec<T>, value: T) -> Result<(), Error> {
    list.try_reserve(1)?;
    list.push(value);
    Ok(())
}
