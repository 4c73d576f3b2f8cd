//! What `%token`, `%nterm`, `%type` and the precedence declarations say about symbols.

use rustc_hash::FxHashSet;

use super::symbols::{Class, Entry, EntryId, Given, Name};
use super::{Checker, with_earlier};
use crate::diagnostics::{Category, Diagnostic, Span, closest, readable};
use crate::grammar::Precedence;
use crate::read::syntax::{Alias, NameForm, SymbolCodeKind, SymbolEntry, SymbolName, SymbolsKind};

impl<'a> Checker<'a> {
    pub(super) fn symbol(&mut self, written: SymbolName) -> EntryId {
        let text = self.source.bytes(written.span);
        let name = match written.form {
            NameForm::Identifier => Name::Identifier(text),
            NameForm::Character(byte) => {
                self.declared.characters.push(written.span);
                Name::Character(byte)
            }
            NameForm::String => Name::String(text),
            NameForm::Made(index) => return self.made_symbol(index),
        };
        let known = self.symbols.len();
        let id = self.symbols.find_or_add(name, written.span);
        if id.index() == known && written.form == NameForm::Identifier && text.contains(&b'-') {
            let message =
                format!("`{}` has a dash, which POSIX yacc does not allow", readable(text));
            self.diagnostics.warn(Category::Yacc, written.span, message);
        }
        id
    }

    /// A symbol that something else has to declare or define.
    pub(super) fn used_symbol(&mut self, written: SymbolName) -> EntryId {
        let id = self.symbol(written);
        self.symbols[id].first_use.get_or_insert(written.span);
        id
    }

    /// Returns whether the symbol can be of that class.
    pub(super) fn set_class(&mut self, id: EntryId, class: Class, span: Span) -> bool {
        let entry = &mut self.symbols[id];
        let is_reserved = id == EntryId::DEFAULT_END && class == Class::Nonterminal;
        if entry.class == class || (entry.class == Class::Unknown && !is_reserved) {
            entry.class = class;
            return true;
        }
        let name = entry.written_name();
        let message = match class {
            Class::Token => format!("`{name}` is a nonterminal, so it cannot be a token"),
            _ => format!("`{name}` is a token, so it cannot be a nonterminal or have rules"),
        };
        let earlier = if entry.span == span { Span::default() } else { entry.span };
        self.diagnostics.push(with_earlier(Diagnostic::error(span, message), earlier));
        false
    }

    /// Sets a property that a symbol can be given only once.
    pub(super) fn give<T>(
        &mut self,
        id: EntryId,
        what: &str,
        given: Given<T>,
        property: impl for<'e> FnOnce(&'e mut Entry<'a>) -> &'e mut Given<T>,
    ) {
        let Some((value, span)) = given else { return };
        match property(&mut self.symbols[id]) {
            &mut Some((_, earlier)) => {
                // An alias brings along what was given to its string before.
                let (earlier, span) = (earlier.min(span), earlier.max(span));
                let message = format!("`{}` already has {what}", self.symbols[id].written_name());
                self.diagnostics.push(with_earlier(Diagnostic::error(span, message), earlier));
            }
            empty => *empty = Some((value, span)),
        }
    }

    pub(super) fn give_tag(&mut self, id: EntryId, tag: Option<Span>, span: Span) {
        self.typing.is_typed |= tag.is_some();
        self.symbols[id].tag_span = tag.unwrap_or(self.symbols[id].tag_span);
        let given = tag.map(|tag| (self.source.bytes(tag), span));
        self.give(id, "a type", given, |entry| &mut entry.tag);
    }

    pub(super) fn give_symbol_code(
        &mut self,
        id: EntryId,
        kind: SymbolCodeKind,
        given: Given<usize>,
    ) {
        let what = format!("a `{}`", kind.directive());
        self.give(id, &what, given, |entry| &mut entry.symbol_code[kind as usize]);
    }

    pub(super) fn declare_symbols(
        &mut self,
        kind: SymbolsKind,
        entries: &[SymbolEntry],
        whole: Span,
    ) {
        self.declared.precedence_levels += u32::from(matches!(kind, SymbolsKind::Precedence(_)));
        for written in entries {
            let (id, span) = (self.symbol(written.name), written.name.span);
            match kind {
                SymbolsKind::Token => self.declare_as(id, Class::Token, span),
                SymbolsKind::Nonterminal => self.declare_as(id, Class::Nonterminal, span),
                SymbolsKind::Type => self.declared.typed_symbols.push((id, span)),
                SymbolsKind::Precedence(associativity) => {
                    self.set_class(id, Class::Token, span);
                    let precedence =
                        Precedence { level: self.declared.precedence_levels, associativity };
                    let given = Some((precedence, self.source.on_line_of(whole, span)));
                    self.give(id, "a precedence", given, |entry| &mut entry.precedence);
                }
            }
            self.give_tag(id, written.tag, span);
            if kind != SymbolsKind::Nonterminal {
                written.code.into_iter().for_each(|(code, span)| self.give_code(id, code, span));
                written.alias.into_iter().for_each(|alias| self.give_alias(id, alias));
            } else if let Some((_, span)) = written.code {
                self.diagnostics.error(span, "a nonterminal cannot have a code");
            } else {
                let description = written.alias.map(|alias| (alias, alias.span));
                self.give(id, "a description", description, |entry| &mut entry.description);
            }
        }
    }

    fn declare_as(&mut self, id: EntryId, class: Class, span: Span) {
        if !self.set_class(id, class, span) {
            return;
        }
        let entry = &mut self.symbols[id];
        if entry.is_declared {
            let message = format!("`{}` is declared again", entry.written_name());
            let warning = Diagnostic::warning(Category::Other, span, message);
            self.diagnostics.push(with_earlier(warning, entry.span));
        } else {
            (entry.is_declared, entry.span) = (true, span);
        }
    }

    fn give_code(&mut self, id: EntryId, code: u32, span: Span) {
        if code == 0 && matches!(id, EntryId::ERROR | EntryId::UNDEFINED) {
            self.diagnostics.error(span, "the code 0 is for the end of the input");
        } else if self.symbols[id].code.is_none_or(|(earlier, _)| earlier != code) {
            self.give(id, "another code", Some((code, span)), |entry| &mut entry.code);
        }
    }

    fn give_alias(&mut self, id: EntryId, alias: Alias) {
        let string = self.symbol(SymbolName { form: NameForm::String, span: alias.span });
        if self.symbols[id].class != Class::Token {
            return;
        }
        let (entry, other) = (&self.symbols[id], &self.symbols[string]);
        let obstacle = if other.alias.is_some() {
            Some(format!("it is already the alias of `{}`", other.written_name()))
        } else if entry.alias.is_some() || matches!(id, EntryId::ERROR | EntryId::UNDEFINED) {
            Some(format!("`{}` already has one", entry.written_name()))
        } else {
            None
        };
        if let Some(obstacle) = obstacle {
            let message = format!("this string does not become an alias: {obstacle}");
            return self.diagnostics.warn(Category::Other, alias.span, message);
        }

        let Entry { span, tag, tag_span, precedence, symbol_code, .. } = *other;
        self.symbols[string].class = Class::Merged;
        self.symbols[string].merged_into = Some(id);
        self.symbols[id].alias = Some(Alias { span, ..alias });
        if let Some((_, span)) = tag {
            self.give_tag(id, Some(tag_span), span);
        }
        self.give(id, "a precedence", precedence, |entry| &mut entry.precedence);
        for kind in SymbolCodeKind::EVERY {
            self.give_symbol_code(id, kind, symbol_code[kind as usize]);
        }
    }

    /// Runs when the whole file has been seen. Afterwards every symbol has a class.
    pub(super) fn check_symbols(&mut self) {
        let skipped: FxHashSet<Name> = (self.file.skipped_names.iter())
            .map(|&span| Name::Identifier(self.source.bytes(span)))
            .collect();
        let undefined: Vec<EntryId> =
            self.symbols.ids().filter(|&id| self.symbols[id].class == Class::Unknown).collect();
        for &id in &undefined {
            if !skipped.contains(&self.symbols[id].name) {
                self.report_undefined(id);
            }
        }
        for id in undefined {
            // As a token, it does not make the symbols that use it look unproductive as well.
            let entry = &mut self.symbols[id];
            self.has_undefined_symbols |= entry.first_use.is_some();
            entry.class = if entry.first_use.is_some() { Class::Token } else { Class::Nonterminal };
        }

        for &(id, span) in &self.declared.typed_symbols {
            if self.symbols[self.symbols.resolve(id)].class == Class::Token {
                self.diagnostics.warn(
                    Category::Yacc,
                    span,
                    "POSIX yacc has `%type` for nonterminals only",
                );
            }
        }
        for entry in self.symbols.ids().map(|id| &self.symbols[id]) {
            if let Some((_, span)) = entry.symbol_code[SymbolCodeKind::Insert as usize]
                && entry.class == Class::Nonterminal
            {
                let name = entry.written_name();
                self.diagnostics
                    .error(span, format!("`{name}` is no token, so it is never inserted"));
            }
            if matches!(entry.name, Name::String(_)) {
                let message = format!("`{}` is not the alias of any token", entry.written_name());
                self.diagnostics.warn(Category::DanglingAlias, entry.span, message);
            }
        }
    }

    fn report_undefined(&mut self, id: EntryId) {
        let with_suggestion = self.may_guess();
        let entry = &self.symbols[id];
        let name = entry.written_name();
        let message = format!("`{name}` is not declared as a token and has no rules");
        let mut diagnostic = match entry.first_use {
            Some(span) if span == entry.span => Diagnostic::error(span, message),
            Some(span) => Diagnostic::error(entry.span, message).label(span, "it is used here"),
            None => Diagnostic::warning(Category::Other, entry.span, message),
        };
        if id == EntryId::DEFAULT_END {
            let end = self.symbols[self.symbols.end].written_name();
            diagnostic = diagnostic.help(format!("the end of the input has been named `{end}`"));
        } else if with_suggestion {
            let defined = self.symbols.ids().map(|id| &self.symbols[id]).filter_map(|other| {
                match other.name {
                    Name::Identifier(text) if other.class != Class::Unknown => {
                        str::from_utf8(text).ok()
                    }
                    _ => None,
                }
            });
            diagnostic = diagnostic.suggest(closest(&name, defined));
        }
        self.diagnostics.push(diagnostic);
    }
}
