//! The symbol table.

use std::borrow::Cow;
use std::ops::{Index, IndexMut};

use rustc_hash::FxHashMap;

use crate::diagnostics::{Span, readable};
use crate::grammar::Precedence;
use crate::read::syntax::{Alias, SymbolCodeKind};

/// A symbol before the numbering: its place in the order of first mention.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EntryId(u32);

impl EntryId {
    pub const ERROR: Self = Self(0);
    pub const UNDEFINED: Self = Self(1);
    /// `YYEOF`, which is the end of the input unless another token has the code 0.
    pub const DEFAULT_END: Self = Self(2);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name<'a> {
    Identifier(&'a [u8]),
    Character(u8),
    /// As written, with the quotes: to Bison, `"A"` and `"\x41"` are two tokens.
    String(&'a [u8]),
    /// Counted from 1.
    Midrule(u32),
    /// What `expand` has made, with its index, as two may look alike.
    Made(&'a str, u32),
    /// The nonterminal that joins several start symbols.
    JointStart,
    /// The token that picks the start symbol of this name.
    Switch(&'a [u8]),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Unknown,
    Token,
    Nonterminal,
    /// A string that has become the alias of another entry.
    Merged,
}

/// A property of a symbol, with the place that gives it.
pub type Given<T> = Option<(T, Span)>;

/// For each [`SymbolCodeKind`], an index into the list of such declarations.
pub type SymbolCodes = [Given<usize>; SymbolCodeKind::EVERY.len()];

#[derive(Debug)]
pub struct Entry<'a> {
    pub name: Name<'a>,
    pub class: Class,
    /// Its `%token` or its first rule, else its first mention. Symbols are numbered in this order.
    pub span: Span,
    /// It is in a `%token` or `%nterm`.
    pub is_declared: bool,
    pub has_rules: bool,
    /// Its first place on the right of a rule.
    pub first_use: Option<Span>,
    /// Its place in a `%start`.
    pub start_mention: Option<Span>,
    /// The span is that of the string's first mention.
    pub alias: Option<Alias>,
    /// The string after a nonterminal in `%nterm`.
    pub description: Given<Alias>,
    pub code: Given<u32>,
    pub tag: Given<&'a [u8]>,
    /// Where the tag itself is written.
    pub tag_span: Span,
    pub precedence: Given<Precedence>,
    pub symbol_code: SymbolCodes,
    /// Its index in the file's list of what `expand` has made.
    pub made: Option<u32>,
    pub fallback: Given<EntryId>,
    pub avoids_insertion: bool,
    /// A mid-rule action sets its value, or a later action reads it.
    pub midrule_has_value: bool,
    /// The entry that a `Merged` one stands for.
    pub merged_into: Option<EntryId>,
}

impl Entry<'_> {
    /// The name without regard to an alias.
    pub fn written_name(&self) -> Cow<'_, str> {
        match self.name {
            Name::Identifier(text) | Name::String(text) => readable(text),
            Name::Character(byte) => character_name(byte).into(),
            Name::Midrule(number) if self.midrule_has_value => format!("@{number}").into(),
            Name::Midrule(number) => format!("$@{number}").into(),
            Name::Made(name, _) => name.into(),
            Name::JointStart => "$start".into(),
            Name::Switch(name) => {
                format!("YY_PARSE_{}", readable(name).replace(['.', '-'], "_")).into()
            }
        }
    }

    pub fn tag(&self) -> Option<&[u8]> {
        self.tag.map(|(tag, _)| tag)
    }
}

/// The one spelling of a character token, however the grammar wrote it.
fn character_name(byte: u8) -> String {
    match byte {
        0x07..=0x0D => format!("'\\{}'", b"abtnvfr"[usize::from(byte) - 0x07] as char),
        b'\\' | b'\'' => format!("'\\{}'", byte as char),
        b' '..=b'~' => format!("'{}'", byte as char),
        _ => format!("'\\{byte:03o}'"),
    }
}

pub struct SymbolTable<'a> {
    entries: Vec<Entry<'a>>,
    by_name: FxHashMap<Name<'a>, EntryId>,
    midrule_count: u32,
    /// The token with the code 0, once [`Self::settle_end_token`] has run.
    pub end: EntryId,
}

impl<'a> SymbolTable<'a> {
    pub fn new() -> Self {
        let (entries, by_name) = Default::default();
        let mut table = Self { entries, by_name, midrule_count: 0, end: EntryId::DEFAULT_END };
        for name in ["error", "YYUNDEF", "YYEOF"] {
            table.find_or_add(Name::Identifier(name.as_bytes()), Span::default());
        }
        table.by_name.insert(Name::Identifier(b"YYerror"), EntryId::ERROR);
        table[EntryId::ERROR].class = Class::Token;
        table[EntryId::UNDEFINED].class = Class::Token;
        table
    }

    pub fn find_or_add(&mut self, name: Name<'a>, span: Span) -> EntryId {
        let next = EntryId(self.entries.len() as u32);
        let id = *self.by_name.entry(name).or_insert(next);
        if id == next {
            let class = match name {
                Name::Identifier(_) => Class::Unknown,
                Name::Character(_) | Name::String(_) | Name::Switch(_) => Class::Token,
                Name::Midrule(_) | Name::Made(..) | Name::JointStart => Class::Nonterminal,
            };
            let code =
                if let Name::Character(byte) = name { Some((byte.into(), span)) } else { None };
            self.entries.push(Entry {
                name,
                class,
                span,
                is_declared: false,
                has_rules: false,
                first_use: None,
                start_mention: None,
                alias: None,
                description: None,
                code,
                tag: None,
                tag_span: Span::default(),
                precedence: None,
                symbol_code: SymbolCodes::default(),
                made: None,
                fallback: None,
                avoids_insertion: false,
                midrule_has_value: false,
                merged_into: None,
            });
        } else if id == EntryId::DEFAULT_END && self[id].span == Span::default() {
            self[id].span = span;
        }
        self.resolve(id)
    }

    pub fn add_midrule(&mut self, span: Span) -> EntryId {
        self.midrule_count += 1;
        self.find_or_add(Name::Midrule(self.midrule_count), span)
    }

    /// A string may be used before the declaration that makes it an alias.
    pub fn resolve(&self, id: EntryId) -> EntryId {
        self[id].merged_into.unwrap_or(id)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// The entries that are symbols of the grammar.
    pub fn ids(&self) -> impl Iterator<Item = EntryId> + '_ {
        (0..self.entries.len() as u32).map(EntryId).filter(|&id| self[id].class != Class::Merged)
    }

    pub fn is_built_in(&self, id: EntryId) -> bool {
        let is_default_end = id == self.end && self[id].code.is_none() && self[id].alias.is_none();
        let is_for_starts = matches!(self[id].name, Name::JointStart | Name::Switch(_));
        is_default_end || is_for_starts || id == EntryId::ERROR || id == EntryId::UNDEFINED
    }

    pub fn settle_end_token(&mut self) {
        let has_code_zero = |&id: &EntryId| matches!(self[id].code, Some((0, _)));
        let end = self.ids().find(has_code_zero).unwrap_or(EntryId::DEFAULT_END);
        self.end = end;
        let default_end = &mut self[EntryId::DEFAULT_END];
        if end == EntryId::DEFAULT_END {
            default_end.class = Class::Token;
        } else if default_end.span == Span::default() {
            default_end.class = Class::Merged;
        }
    }
}

impl<'a> Index<EntryId> for SymbolTable<'a> {
    type Output = Entry<'a>;

    fn index(&self, id: EntryId) -> &Entry<'a> {
        &self.entries[id.index()]
    }
}

impl IndexMut<EntryId> for SymbolTable<'_> {
    fn index_mut(&mut self, id: EntryId) -> &mut Self::Output {
        &mut self.entries[id.index()]
    }
}
