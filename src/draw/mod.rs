//! Pictures, in Graphviz's DOT language.

pub mod graph;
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

    /// Text inside a label. Bytes that cannot be shown as they are appear as C would write them.
    fn text(&mut self, bytes: &[u8]) -> Result<&mut Self, Error> {
        for chunk in bytes.utf8_chunks() {
            for character in chunk.valid().chars() {
                match character {
                    '"' => self.piece("\\\"")?,
                    '\\' => self.piece("\\\\")?,
                    '&' => self.piece("&amp;")?,
                    '\n' => self.piece("\\\\n")?,
                    '\t' => self.piece("\\\\t")?,
                    _ if character.is_ascii_control() => self.byte(character as u8)?,
                    _ => self.piece(character.encode_utf8(&mut [0; 4]))?,
                }
            }
            chunk.invalid().iter().try_for_each(|&byte| self.byte(byte))?;
        }
        Ok(self)
    }

    fn byte(&mut self, byte: u8) -> Result<(), Error> {
        let digit = |nibble: u8| b"0123456789abcdef"[usize::from(nibble)];
        self.piece("\\\\x")?;
        (self.sink)(&[digit(byte >> 4), digit(byte & 15)])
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

fn try_push<T>(list: &mut alloc::vec::Vec<T>, value: T) -> Result<(), Error> {
    list.try_reserve(1)?;
    list.push(value);
    Ok(())
}
