//! Text for people to read, which can grow as states times tokens times the length of a name.

use std::fmt;

const MOST_MEGABYTES: usize = 200;

/// A string that refuses to grow past the limit.
#[derive(Default)]
pub struct Text(String);

#[derive(Debug)]
pub struct TooLong;

impl Text {
    pub fn push(&mut self, part: &str) -> Result<(), TooLong> {
        Self::admit(self.0.len() + part.len())?;
        self.0.push_str(part);
        Ok(())
    }

    /// Whether a text of so many bytes may be made.
    pub fn admit(bytes: usize) -> Result<(), TooLong> {
        if bytes > MOST_MEGABYTES * 1_000_000 { Err(TooLong) } else { Ok(()) }
    }

    /// Asks for no part after the one that is too much.
    pub fn joined(parts: impl IntoIterator<Item = String>) -> Result<String, TooLong> {
        let mut text = Self::default();
        parts.into_iter().try_for_each(|part| text.push(&part))?;
        Ok(text.0)
    }

    pub fn into_string(self) -> String {
        self.0
    }
}

impl fmt::Write for Text {
    fn write_str(&mut self, part: &str) -> fmt::Result {
        self.push(part).map_err(|_| fmt::Error)
    }
}

impl fmt::Display for TooLong {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "the text takes more than the limit of {MOST_MEGABYTES} MB")
    }
}

impl From<TooLong> for String {
    fn from(error: TooLong) -> Self {
        error.to_string()
    }
}
