//! The nonterminals that have been made, with their names, and the keys by which equal terms share one.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{Expanded, Expander, Use, is_made};
use crate::diagnostics::{Diagnostic, Source, Span};
use crate::grammar::{Writing, limits};
use crate::read::syntax::{
    Alternative, Declaration, File, Item, Made, NameForm, Part, Role, RuleGroup, SymbolName,
    SymbolsKind,
};

/// A longer name loses its middle.
const LONGEST_NAME: usize = 160;

/// One word of a key.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Word<'a> {
    Helper(Role, Writing),
    /// The `%rule` whose name is here.
    Template(Span),
    Alternative,
    Name(&'a [u8]),
    Character(u8),
    Made(u32),
    Tag(Option<&'a [u8]>),
    Label(Option<&'a [u8]>),
    Directive(&'static str, usize),
    Text(&'a [u8]),
}

pub struct Table<'a> {
    source: &'a Source,
    /// From a token's name to its alias, so that both spellings make the same term.
    aliases: FxHashMap<Word<'a>, &'a [u8]>,
    known: FxHashMap<Vec<Word<'a>>, u32>,
    made: Vec<Made>,
    /// For each of those, how deep the terms in it are nested.
    heights: Vec<usize>,
    rules: Vec<RuleGroup>,
    /// See [`limits::MADE_SYMBOLS`].
    size: usize,
}

impl<'a> Table<'a> {
    pub fn new(source: &'a Source, file: &File) -> Self {
        let (aliases, known, made, heights, rules) = Default::default();
        let mut table = Self { source, aliases, known, made, heights, rules, size: 0 };
        for item in &file.items {
            let Item::Declaration(Declaration::Symbols(SymbolsKind::Token, tokens), _) = item
            else {
                continue;
            };
            for (token, alias) in tokens.iter().filter_map(|it| Some((it.name, it.alias?))) {
                table.aliases.entry(table.spelling(token)).or_insert(source.bytes(alias.span));
            }
        }
        table
    }

    pub fn is_full(&self) -> bool {
        self.size > limits::MADE_SYMBOLS
    }

    pub fn add_to(mut self, mut file: File) -> File {
        self.rules.sort_by_key(|group| is_made(group.lhs));
        file.items.extend(self.rules.into_iter().map(Item::Rules));
        File { made: self.made, ..file }
    }

    fn spelling(&self, symbol: SymbolName) -> Word<'a> {
        match symbol.form {
            NameForm::Identifier | NameForm::String => Word::Name(self.source.bytes(symbol.span)),
            NameForm::Character(byte) => Word::Character(byte),
            NameForm::Made(index) => Word::Made(index),
        }
    }

    pub fn word(&self, symbol: SymbolName) -> Word<'a> {
        let word = self.spelling(symbol);
        self.aliases.get(&word).map_or(word, |alias| Word::Name(alias))
    }

    pub fn tag_word(&self, tag: Option<Span>) -> Word<'a> {
        Word::Tag(tag.map(|tag| self.source.bytes(tag)))
    }

    fn push_words(&self, part: &Part, key: &mut Vec<Word<'a>>) {
        let text = |span| Word::Text(self.source.bytes(span));
        let label_word = |label: Option<Span>| Word::Label(label.map(|it| self.source.bytes(it)));
        match *part {
            Part::Symbol { name, label, .. } => key.extend([self.word(name), label_word(label)]),
            Part::Action(it) => {
                key.extend([text(it.code), self.tag_word(it.tag), label_word(it.label)])
            }
            Part::Precedence(token) => key.extend([Word::Directive("prec", 0), self.word(token)]),
            Part::DynamicPrecedence(rank, _) => key.push(Word::Directive("dprec", rank as usize)),
            Part::Expect(kind, count, _) => {
                key.push(Word::Directive("expect", 2 * count + kind as usize))
            }
            Part::Prefer(_) => key.push(Word::Directive("prefer", 0)),
            Part::Merge(span) => key.push(text(span)),
            Part::Message(ref message) => {
                key.push(text(message.span));
                key.extend(message.tokens.iter().map(|&token| self.word(token)));
            }
            Part::Empty(_) | Part::Term(_) => {}
        }
    }

    pub fn find(&self, key: &[Word<'a>], place: Span) -> Option<SymbolName> {
        self.known.get(key).map(|&index| SymbolName { form: NameForm::Made(index), span: place })
    }

    pub fn height(&self, symbol: SymbolName) -> usize {
        is_made(symbol).map_or(0, |index| self.heights[index])
    }

    pub fn add(&mut self, key: Vec<Word<'a>>, mut made: Made, height: usize) -> SymbolName {
        let length = made.name.chars().count();
        if length > LONGEST_NAME {
            let (head, tail) = (LONGEST_NAME * 3 / 4, LONGEST_NAME / 4 - 3);
            let characters = || made.name.chars();
            made.name = characters()
                .take(head)
                .chain("...".chars())
                .chain(characters().skip(length - tail))
                .collect();
        }
        let index = self.made.len() as u32;
        let symbol = SymbolName { form: NameForm::Made(index), span: made.span };
        self.known.insert(key, index);
        self.made.push(made);
        self.heights.push(height);
        symbol
    }

    pub fn name(&self, symbol: SymbolName) -> Cow<'_, str> {
        match self.word(symbol) {
            Word::Made(index) => self.made[index as usize].name.as_str().into(),
            Word::Name(name) => crate::diagnostics::readable(name),
            _ => self.source.string(symbol.span),
        }
    }

    pub fn call_name(&self, rule: &str, arguments: &[Use]) -> String {
        let names: Vec<_> = arguments.iter().map(|it| self.name(it.symbol)).collect();
        format!("{rule}({})", names.join(", "))
    }

    pub fn group_name(&self, alternatives: &[Alternative]) -> String {
        let body = |alternative: &Alternative| {
            let names: Vec<_> = symbols(alternative).map(|it| self.name(it)).collect();
            if names.is_empty() { "%empty".into() } else { names.join(" ") }
        };
        format!("({})", alternatives.iter().map(body).collect::<Vec<_>>().join(" | "))
    }

    /// That of a helper with these rules.
    pub fn height_over(&self, alternatives: &[Alternative]) -> usize {
        1 + alternatives.iter().flat_map(symbols).map(|it| self.height(it)).max().unwrap_or(0)
    }
}

fn symbols(alternative: &Alternative) -> impl Iterator<Item = SymbolName> {
    alternative.parts.iter().filter_map(|part| match *part {
        Part::Symbol { name, .. } => Some(name),
        _ => None,
    })
}

impl Expander<'_> {
    /// The helper with these rules. The second rule of a list comes without its own name in front.
    pub(super) fn helper(
        &mut self,
        name: String,
        (role, writing): (Role, Writing),
        tag: Option<Span>,
        mut alternatives: Vec<Alternative>,
        span: Span,
    ) -> Expanded<SymbolName> {
        let mut key = vec![Word::Helper(role, writing), self.table.tag_word(tag)];
        for alternative in &alternatives {
            key.push(Word::Alternative);
            alternative.parts.iter().for_each(|part| self.table.push_words(part, &mut key));
        }
        if let Some(known) = self.table.find(&key, span) {
            return Ok(known);
        }
        let height = self.table.height_over(&alternatives);
        self.check_nesting(height, span)?;
        let made = Made { name, role, writing, tag, span, identifier: None };
        let symbol = self.table.add(key, made, height);
        if role == Role::List {
            alternatives[1].parts.insert(0, Use { symbol, place: span }.part());
        }
        self.add_rules(RuleGroup { lhs: symbol, label: None, alternatives }, span)?;
        Ok(symbol)
    }

    pub(super) fn add_rules(&mut self, group: RuleGroup, span: Span) -> Expanded<()> {
        // A nonterminal takes about as much memory as this many symbols.
        const NONTERMINAL: usize = 16;
        let size = group.alternatives.iter().map(|it| it.parts.len() + 1).sum::<usize>();
        self.table.rules.push(group);
        self.spend(NONTERMINAL + size, span)
    }

    pub(super) fn spend(&mut self, size: usize, span: Span) -> Expanded<()> {
        self.table.size += size;
        if self.table.is_full() {
            let limit = limits::MADE_SYMBOLS;
            let message = format!("the rules expand to more than the limit of {limit} symbols");
            return self.fail(Diagnostic::error(span, message));
        }
        Ok(())
    }

    pub(super) fn check_nesting(&mut self, depth: usize, span: Span) -> Expanded<()> {
        if depth <= limits::NESTING {
            return Ok(());
        }
        let limit = limits::NESTING;
        let error = match self.templates.open_rule() {
            Some(name) => {
                let message = format!("`{}` expands without end", self.source.string(name));
                let note =
                    format!("its arguments grow with each call, past the limit of {limit} levels");
                Diagnostic::error(span, message).note(note)
            }
            None => {
                Diagnostic::error(span, format!("this is nested deeper than the limit of {limit}"))
            }
        };
        self.fail(error)
    }
}
