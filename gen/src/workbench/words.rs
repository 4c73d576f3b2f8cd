//! Sentences as the subcommands read and write them: words between white space, each a token.

use super::Failure;
use super::symbols::can_be_read;
use crate::diagnostics::closest;
use crate::emit::text::unquoted;
use crate::files::{failure, read_file, shown};
use crate::grammar::limits::FILE_SIZE;
use crate::grammar::{Grammar, SymbolId};
use crate::read::decode;
use rustc_hash::FxHashMap;
use std::ffi::OsStr;
use std::io::Read;
use std::ops::Range;
use std::path::Path;

/// All the ways to write each token.
pub struct Vocabulary {
    spellings: FxHashMap<Vec<u8>, SymbolId>,
    /// Those with white space in them, such as the alias `"end if"`, the longest first.
    phrases: Vec<Vec<u8>>,
    /// For each token, the spellings that are fit to print, the best first.
    printed: Vec<Vec<String>>,
}

impl Vocabulary {
    /// Where two tokens claim a word, a name goes before an alias, and that before a character.
    /// With its quotes an alias or a character is always itself.
    pub fn new(grammar: &Grammar) -> Self {
        let mut spellings = FxHashMap::default();
        let mut printed = vec![Vec::new(); grammar.token_count()];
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
                    let is_own = *spellings.entry(spelling.clone()).or_insert(token) == token;
                    let word =
                        String::from_utf8(spelling).ok().filter(|it| is_own && is_fit_to_print(it));
                    printed[token.index()].extend(word);
                }
            }
        }
        let mut phrases: Vec<Vec<u8>> =
            spellings.keys().filter(|text| text.iter().any(is_space)).cloned().collect();
        phrases.sort_by_key(|phrase| std::cmp::Reverse(phrase.len()));
        for (token, words) in grammar.tokens().zip(&mut printed) {
            let symbol = grammar.symbol(token);
            let is_name = |word: &String| symbol.identifier.as_ref() == Some(word);
            words.sort_by_key(|word| (!is_name(word), word.contains(' '), word.len()));
            // With its quotes it can always be read.
            words.extend(
                words
                    .is_empty()
                    .then(|| symbol.name.clone())
                    .filter(|_| token > SymbolId::UNDEFINED),
            );
        }
        Self { spellings, phrases, printed }
    }

    /// `SymbolId::UNDEFINED` if the word names none.
    pub fn token(&self, word: &[u8]) -> SymbolId {
        self.spellings.get(word).copied().unwrap_or(SymbolId::UNDEFINED)
    }

    pub fn words_for(&self, token: SymbolId) -> &[String] {
        &self.printed[token.index()]
    }

    /// A line that [`Words::new`] reads as these tokens.
    pub fn write(&self, tokens: &[SymbolId]) -> String {
        let words: Vec<&str> = tokens.iter().map(|&token| &self.words_for(token)[0][..]).collect();
        Words::join(&words, &[self])
    }

    /// A spelling close to a word that names no token.
    fn suggestion(&self, word: &str) -> Option<&str> {
        let mut spellings: Vec<&str> =
            self.spellings.keys().filter_map(|text| str::from_utf8(text).ok()).collect();
        spellings.sort_unstable();
        closest(word, spellings)
    }

    fn length_of_first_word(&self, text: &[u8]) -> usize {
        let begins_text = |phrase: &&Vec<u8>| {
            text.strip_prefix(&phrase[..]).is_some_and(|rest| rest.first().is_none_or(is_space))
        };
        let phrase = self.phrases.iter().find(begins_text).map(Vec::len);
        phrase.or_else(|| text.iter().position(is_space)).unwrap_or(text.len())
    }
}

/// A bare `#` would start a comment in a file of cases, if the grammar lost that token.
fn is_fit_to_print(word: &str) -> bool {
    word.trim() == word && !word.starts_with('#') && !word.contains(char::is_control)
}

fn is_space(byte: &u8) -> bool {
    byte.is_ascii_whitespace() || *byte == b'\x0B'
}

pub struct Words {
    text: Vec<u8>,
    places: Vec<Range<usize>>,
    /// A word that names no token is `SymbolId::UNDEFINED`, which no rule accepts.
    pub tokens: Vec<SymbolId>,
}

impl Words {
    pub fn new(vocabulary: &Vocabulary, text: Vec<u8>) -> Self {
        let (mut places, mut tokens, mut end) = (Vec::new(), Vec::new(), 0);
        while let Some(gap) = text[end..].iter().position(|byte| !is_space(byte)) {
            let start = end + gap;
            end = start + vocabulary.length_of_first_word(&text[start..]);
            tokens.push(vocabulary.token(&text[start..end]));
            places.push(start..end);
        }
        Self { text, places, tokens }
    }

    /// A line in which each of the `readers` finds just these words.
    pub fn join(words: &[&str], readers: &[&Vocabulary]) -> String {
        let line = words.join(" ");
        let count = |reader| Self::new(reader, line.clone().into_bytes()).tokens.len();
        // The neighbours `end` and `if` must not be taken for the alias "end if".
        let has_merged = readers.iter().any(|it| !it.phrases.is_empty() && count(it) < words.len());
        if has_merged { words.join("\t") } else { line }
    }

    /// Drops all from the first word on that starts with `#` and names no token.
    pub fn without_comment(mut self) -> Self {
        let is_comment = |(place, &token): (&Range<usize>, _)| {
            token == SymbolId::UNDEFINED && self.text[place.start] == b'#'
        };
        if let Some(count) = self.places.iter().zip(&self.tokens).position(is_comment) {
            self.places.truncate(count);
            self.tokens.truncate(count);
        }
        self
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

    /// Says which word stands at `position`.
    pub fn describe(&self, vocabulary: &Vocabulary, position: usize) -> String {
        match self.word(position) {
            None => "the end of the input".into(),
            Some(word) if self.tokens[position] == SymbolId::UNDEFINED => {
                let hint =
                    vocabulary.suggestion(&word).map(|near| format!(" (did you mean `{near}`?)"));
                format!(
                    "word {}, `{word}`, which is no token{}",
                    position + 1,
                    hint.unwrap_or_default()
                )
            }
            Some(word) => format!("word {}, `{word}`", position + 1),
        }
    }

    /// What the parser says of the word at `position`, in whose place it `expected` other symbols.
    pub fn rejection(
        &self,
        grammar: &Grammar,
        vocabulary: &Vocabulary,
        position: usize,
        expected: &[SymbolId],
    ) -> String {
        let found = self.describe(vocabulary, position);
        let name = |&symbol| match &grammar.symbol(symbol).description {
            Some(description) => String::from_utf8_lossy(description),
            None => grammar.name(symbol).into(),
        };
        let mut names: Vec<_> =
            expected.iter().filter(|&&it| it != SymbolId::END).map(name).collect();
        names.extend(expected.contains(&SymbolId::END).then_some("the end of the input".into()));
        let expected = match names.split_last() {
            None => "no word can stand here".into(),
            Some((only, [])) => format!("expected {only}"),
            Some((last, others)) => format!("expected {} or {last}", others.join(", ")),
        };
        format!("rejected at {found}; {expected}")
    }
}

/// The name and the text of a file, or of standard input, however an editor has saved it.
pub fn read_text(path: Option<&OsStr>) -> Result<(String, Vec<u8>), Failure> {
    let file = path.filter(|&path| path != "-").map(Path::new);
    let name = file.map_or("<stdin>".into(), shown);
    let mut bytes = Vec::new();
    match file {
        Some(file) => bytes = read_file(file)?,
        None => {
            let read = std::io::stdin().take(FILE_SIZE as u64 + 1).read_to_end(&mut bytes);
            read.map_err(|error| failure("read", Path::new(&name), &error))?;
        }
    }
    if bytes.len() > FILE_SIZE {
        return Err(format!("`{name}` is larger than {} MiB", FILE_SIZE >> 20));
    }
    match decode(bytes) {
        (text, None) => Ok((name, text)),
        (_, Some(fault)) => Err(format!("{name}: {}", fault.message)),
    }
}
