//! The values of character, string and integer literals.

/// Replaces C's escapes in the text between a pair of quotes.
pub fn unescape(mut text: &[u8]) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::with_capacity(text.len());
    while let Some((&first, rest)) = text.split_first() {
        let (byte, length) = if first == b'\\' { escape(rest)? } else { (first, 0) };
        bytes.push(byte);
        text = &rest[length..];
    }
    Ok(bytes)
}

/// The byte that the text after a backslash stands for, and the length of that text.
fn escape(text: &[u8]) -> Result<(u8, usize), String> {
    let letter = text.first().copied().unwrap_or(b' ');
    let (radix, skipped, digit_counts) = match letter {
        b'0'..=b'7' => (8, 0, 1..=3),
        b'x' => (16, 1, 1..=usize::MAX),
        b'u' => (16, 1, 4..=4),
        b'U' => (16, 1, 8..=8),
        b'\\' | b'\'' | b'"' | b'?' => return Ok((letter, 1)),
        _ => {
            let index = b"abtnvfr".iter().position(|&known| known == letter);
            return index
                .map(|index| (0x07 + index as u8, 1))
                .ok_or_else(|| format!("unknown escape `\\{}`", letter.escape_ascii()));
        }
    };
    let digits = text[skipped..].iter().take(*digit_counts.end());
    let count = digits.take_while(|&&digit| char::from(digit).is_digit(radix)).count();
    let length = skipped + count;
    match number(&text[skipped..length], radix) {
        Some(value @ 1..=255) if digit_counts.contains(&count) => Ok((value as u8, length)),
        _ => Err(format!("`\\{}` is not a byte from 1 to 255", text[..length].escape_ascii())),
    }
}

/// A decimal or hexadecimal number that fits C's `int`.
pub fn integer(text: &[u8]) -> Option<u32> {
    let value = match text {
        [b'0', b'x' | b'X', digits @ ..] => number(digits, 16),
        _ => number(text, 10),
    };
    value.filter(|&value| value <= i32::MAX as u32)
}

fn number(digits: &[u8], radix: u32) -> Option<u32> {
    u32::from_str_radix(std::str::from_utf8(digits).ok()?, radix).ok()
}
