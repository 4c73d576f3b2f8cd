//! The input of `parse`: words between white space, each of which names a token.

use crate::diagnostics::closest;
use crate::emit::text::unquoted;
use crate::grammar::{Grammar, SymbolId};
use crate::workbench::symbols::can_be_read;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// All the ways to write each token.
struct Vocabulary {
    spellings: FxHashMap<Vec<u8>, SymbolId>,
    /// Those with white space in them, such as the alias `"end if"`, the longest first.
    phrases: Vec<Vec<u8>>,
}

impl Vocabulary {
    /// Where two tokens claim a word, a name goes before an alias, and that before a character.
    /// With its quotes an alias or a character is always itself.
    fn new(grammar: &Grammar) -> Self {
        let mut spellings = FxHashMap::default();
        for rank in 0..5 {
            for token in grammar.tokens().skip(1).filter(|&token| can_be_read(token)) {
                let symbol = grammar.symbol(token);
                let spelling = match rank {
                    0 => symbol.identifier.clone().map(String::into_bytes),
                    1 => Some(symbol.name.clone().into_bytes()),
                    2 => symbol.alias.as_deref().map(unquoted),
                    3 => symbol.character.map(|byte| vec![byte]),
                    _ => symbol.character.map(|_| symbol.name.trim_matches('\'').into()),
                };
                if let Some(spelling) = spelling.filter(|text| !text.trim_ascii().is_empty()) {
                    spellings.entry(spelling).or_insert(token);
                }
            }
        }
        let mut phrases: Vec<Vec<u8>> =
            spellings.keys().filter(|text| text.iter().any(is_space)).cloned().collect();
        phrases.sort_by_key(|phrase| std::cmp::Reverse(phrase.len()));
        Self { spellings, phrases }
    }

    fn length_of_first_word(&self, text: &[u8]) -> usize {
        let begins_text = |phrase: &&Vec<u8>| {
            text.strip_prefix(&phrase[..]).is_some_and(|rest| rest.first().is_none_or(is_space))
        };
        let phrase = self.phrases.iter().find(begins_text).map(Vec::len);
        phrase.or_else(|| text.iter().position(is_space)).unwrap_or(text.len())
    }
}

fn is_space(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == b'\x0B'
}

pub struct Words {
    text: Vec<u8>,
    places: Vec<Range<usize>>,
    /// A word that names no token is `SymbolId::UNDEFINED`, which no rule accepts.
    pub tokens: Vec<SymbolId>,
    vocabulary: Vocabulary,
}

impl Words {
    pub fn new(grammar: &Grammar, bytes: &[u8]) -> Self {
        let text = match encoding_mark(bytes) {
            Some(unit) => {
                let units = bytes[2..].chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
                String::from_utf16_lossy(&units.collect::<Vec<_>>()).into_bytes()
            }
            None => bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes).to_vec(),
        };
        let vocabulary = Vocabulary::new(grammar);
        let (mut places, mut tokens) = (Vec::new(), Vec::new());
        let mut end = 0;
        while let Some(gap) = text[end..].iter().position(|byte| !is_space(byte)) {
            let start = end + gap;
            end = start + vocabulary.length_of_first_word(&text[start..]);
            let token = vocabulary.spellings.get(&text[start..end]);
            tokens.push(token.copied().unwrap_or(SymbolId::UNDEFINED));
            places.push(start..end);
        }
        Self { text, places, tokens, vocabulary }
    }

    /// The word as it was written, or `None` at the end of the input.
    pub fn word(&self, position: usize) -> Option<String> {
        const LONGEST: usize = 80;
        let word = String::from_utf8_lossy(&self.text[self.places.get(position)?.clone()]);
        let shown = word.chars().take(LONGEST).map(|c| if c.is_control() { '\u{FFFD}' } else { c });
        Some(shown.collect::<String>() + if word.chars().count() > LONGEST { "..." } else { "" })
    }

    /// `line.column` of a word, or of the end of the last one.
    pub fn location(&self, position: usize) -> String {
        let end = self.places.last().map_or(0, |place| place.end);
        let offset = self.places.get(position).map_or(end, |place| place.start);
        let before = String::from_utf8_lossy(&self.text[..offset]);
        let column = before.chars().rev().take_while(|&c| c != '\n').count();
        format!("{}.{}", before.matches('\n').count() + 1, column + 1)
    }

    /// A spelling close to a word that names no token.
    pub fn suggestion(&self, word: &str) -> Option<String> {
        let spellings = self.vocabulary.spellings.keys();
        let mut spellings: Vec<&str> =
            spellings.filter_map(|text| str::from_utf8(text).ok()).collect();
        spellings.sort_unstable();
        closest(word, spellings).map(String::from)
    }
}

/// How to read the text's units, if it starts with the byte-order mark of UTF-16.
fn encoding_mark(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xFF, 0xFE, ..] => Some(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}
