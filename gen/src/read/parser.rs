//! A recursive-descent parser's place among the words, and its recovery from errors.

use std::cell::OnceCell;
use std::mem::discriminant;

use rustc_hash::FxHashSet;

use super::includes::Included;
use super::scanner::{Kind, Word};
use super::syntax::{File, NameForm, SymbolName};
use crate::diagnostics::{Diagnostic, Diagnostics, Source, Span};

/// A syntax error has been reported.
pub struct Reported;
pub type Parsed<T> = Result<T, Reported>;

pub struct Parser<'a> {
    pub source: &'a Source,
    pub diagnostics: &'a mut Diagnostics,
    pub file: File,
    included: Included,
    words: Vec<Word>,
    at: usize,
    /// The character tokens that are written anywhere.
    characters: OnceCell<FxHashSet<u8>>,
}

impl<'a> Parser<'a> {
    pub fn new(
        source: &'a Source,
        words: Vec<Word>,
        included: Included,
        file: File,
        diagnostics: &'a mut Diagnostics,
    ) -> Self {
        Self { source, diagnostics, file, included, words, at: 0, characters: OnceCell::new() }
    }

    /// Runs `read` on the words of the file that the last word names, unless that was read before.
    pub fn in_included_file(&mut self, read: impl FnOnce(&mut Self)) {
        if let Some(&first) = self.included.get(&(self.at - 1)) {
            let resumed = std::mem::replace(&mut self.at, first);
            read(self);
            self.at = resumed;
        }
    }

    /// Whether a `(` has been passed since the word `first`.
    pub fn has_opened_since(&self, first: Span) -> bool {
        let passed = self.words[..self.at].iter().rev();
        passed.take_while(|word| word.span.start >= first.start).any(|word| word.kind == Kind::Open)
    }

    pub fn has_character_token(&self, byte: u8) -> bool {
        let character = |word: &Word| match word.kind {
            Kind::Character(byte) => Some(byte),
            _ => None,
        };
        self.characters
            .get_or_init(|| self.words.iter().filter_map(character).collect())
            .contains(&byte)
    }

    /// Panic-mode recovery. It also stops at whatever starts a declaration or a section.
    pub fn skip_until(&mut self, is_wanted: impl Fn(Kind) -> bool, stops_at_rules: bool) {
        loop {
            let stops = match self.peek().kind {
                Kind::End | Kind::Separator | Kind::Prologue => true,
                Kind::Directive(directive) => !directive.is_only_for_rules(),
                kind => is_wanted(kind) || (stops_at_rules && self.is_at_rule()),
            };
            if stops {
                return;
            }
            self.skip_word();
        }
    }

    pub fn skip_word(&mut self) {
        let word = self.advance();
        if word.kind == Kind::Identifier {
            self.file.skipped_names.push(word.span);
        }
    }

    pub fn peek(&self) -> Word {
        self.words[self.at]
    }

    pub fn previous(&self) -> Span {
        self.words[self.at - 1].span
    }

    pub fn advance(&mut self) -> Word {
        let word = self.peek();
        self.at += usize::from(word.kind != Kind::End);
        word
    }

    pub fn eat(&mut self, kind: Kind) -> Option<Span> {
        // Most calls fail, and the test of the variant alone is much the cheaper.
        let next = self.peek().kind;
        (discriminant(&next) == discriminant(&kind) && next == kind).then(|| self.advance().span)
    }

    pub fn expect(&mut self, kind: Kind, what: &str) -> Parsed<Span> {
        self.eat(kind).ok_or_else(|| self.expected(what))
    }

    /// `name:` or `name[label]:`. This is what makes the `;` after a rule optional.
    pub fn is_at_rule(&self) -> bool {
        let kind = |ahead: usize| self.words[self.at + ahead].kind;
        kind(0) == Kind::Identifier
            && (kind(1) == Kind::Colon || (kind(1) == Kind::Label && kind(2) == Kind::Colon))
    }

    pub fn symbol(&mut self) -> Option<SymbolName> {
        let form = match self.peek().kind {
            Kind::Identifier if !self.is_at_rule() => NameForm::Identifier,
            Kind::Character(byte) => NameForm::Character(byte),
            Kind::String => NameForm::String,
            _ => return None,
        };
        Some(SymbolName { form, span: self.advance().span })
    }

    pub fn integer(&mut self) -> Option<(u32, Span)> {
        let Kind::Integer(value) = self.peek().kind else { return None };
        Some((value, self.advance().span))
    }

    pub fn count(&mut self) -> Parsed<usize> {
        self.integer().map(|(value, _)| value as usize).ok_or_else(|| self.expected("a number"))
    }

    /// A tag that names a type, so neither `<*>` nor `<>`.
    pub fn type_tag(&mut self) -> Parsed<Option<Span>> {
        let Word { kind, span } = self.peek();
        if kind == Kind::Tag && matches!(self.source.bytes(span), b"<>" | b"<*>") {
            return Err(self.expected("a tag that names a type"));
        }
        Ok(self.eat(Kind::Tag).map(|span| span.inside(1)))
    }

    pub fn fail(&mut self, error: Diagnostic) -> Reported {
        self.diagnostics.push(error);
        self.file.is_damaged = true;
        Reported
    }

    pub fn expected(&mut self, what: &str) -> Reported {
        let Word { kind, span } = self.peek();
        let found = match kind {
            Kind::Invalid => return Reported,
            Kind::End if span.start == span.end => "the end of the file".into(),
            Kind::Code => "code in braces".into(),
            Kind::Prologue => "`%{`".into(),
            Kind::Label => format!("`[{}]`", self.source.string(span)),
            _ if self.is_at_rule() => format!("the rule for `{}`", self.source.string(span)),
            _ => format!("`{}`", self.source.string(span)),
        };
        let error = Diagnostic::error(span, format!("expected {what}, found {found}"));
        self.fail(match kind {
            Kind::Operator(_) | Kind::Open | Kind::Close | Kind::Comma => {
                error.help(format!("as a token, it is written `'{}'`", self.source.string(span)))
            }
            _ => error,
        })
    }
}
