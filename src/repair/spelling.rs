//! How alike two spellings are, by the slips of Damerau's "A technique for computer detection and
//! correction of spelling errors" (1964): a letter dropped, added, replaced, or swapped with the next.

use crate::memory::same;

/// A word of this length may have two slips.
const LONG_WORD: usize = 6;

/// A text that is short enough to be compared. A longer one counts as empty.
#[derive(Clone, Copy, Default)]
pub struct Word {
    bytes: [u8; 31],
    len: u8,
}

impl Word {
    pub fn new(text: impl Iterator<Item = u8>) -> Self {
        let mut word = Self::default();
        for byte in text {
            let Some(place) = word.bytes.get_mut(usize::from(word.len)) else {
                return Self::default();
            };
            (*place, word.len) = (byte, word.len + 1);
        }
        word
    }
}

impl core::ops::Deref for Word {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..self.len.into()]
    }
}

/// 0 if `written` is not nearly `meant`. Else 1; or 2 if it also has no other characters and lacks none,
/// as `whiel` for `while`, or `=` for `==`.
#[inline(never)]
pub fn likeness(written: &[u8], meant: &[u8]) -> i32 {
    let (shorter, longer) = (written.len().min(meant.len()), written.len().max(meant.len()));
    let slips = if shorter >= LONG_WORD { 2 } else { 1 };
    if shorter == 0 || same(written, meant) || !is_within(written, meant, slips) {
        return 0;
    }
    if covers(written, meant) && covers(meant, written) {
        return 2;
    }
    // Nearly any short name is one slip away from some short keyword.
    let least = if meant[0].is_ascii_alphabetic() { 3 } else { 2 };
    i32::from(longer >= least)
}

/// Whether `other` has each character of `one`.
#[inline(never)]
fn covers(one: &[u8], other: &[u8]) -> bool {
    one.iter().all(|byte| other.iter().any(|it| it.eq_ignore_ascii_case(byte)))
}

fn is_within(one: &[u8], other: &[u8], slips: u32) -> bool {
    let same = one.iter().zip(other).take_while(|(a, b)| a.eq_ignore_ascii_case(b)).count();
    let (one, other) = (&one[same..], &other[same..]);
    if one.is_empty() || other.is_empty() || slips == 0 {
        return one.len() + other.len() <= slips as usize;
    }
    let is_swap = matches!((one, other), ([a, b, ..], [c, d, ..])
        if a.eq_ignore_ascii_case(d) && b.eq_ignore_ascii_case(c));
    let skips = [(1, 0), (0, 1), (1, 1), (2, 2)];
    skips[..3 + usize::from(is_swap)]
        .iter()
        .any(|&(a, b)| is_within(&one[a..], &other[b..], slips - 1))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_slip_is_alike_and_short_words_need_more() {
        let cases = [
            ("whiel", "while", 2),
            ("While", "while", 2),
            ("whle", "while", 1),
            ("whale", "while", 1),
            ("wheel", "while", 0),
            ("while", "while", 0),
            ("prcoedre", "procedure", 1),
            ("fi", "if", 2),
            ("i", "if", 0),
            ("=", "==", 2),
            ("=", ":=", 1),
            ("=", "+", 0),
            ("", "+", 0),
        ];
        for (written, meant, due) in cases {
            assert_eq!(likeness(written.as_bytes(), meant.as_bytes()), due, "{written} {meant}");
        }
    }
}
