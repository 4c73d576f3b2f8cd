//! Gives symbols, token codes and rules the numbers that Bison gives them, and builds the grammar.
//!
//! Programs depend on these numbers: scanners are shared between grammars, token codes serve as
//! ranges, and the order of symbols is the order of the expected tokens in a message.

use rustc_hash::FxHashMap;

use super::rules::{DraftMessage, DraftRule};
use super::symbols::{Class, EntryId, Name};
use super::useless::Usefulness;
use super::{Checker, with_earlier};
use crate::diagnostics::{Diagnostic, Span, readable};
use crate::grammar::{
    Action, Dropped, Grammar, Message, Origin, Piece, Recipe, Rule, Symbol, SymbolId, ValueType,
    limits,
};
use crate::read::literal::unescape;
use crate::read::syntax::SymbolCodeKind;

/// POSIX gives it to `error`. Codes that the grammar leaves open start above it.
const ERROR_CODE: u32 = 256;

pub struct Order {
    tokens: Vec<EntryId>,
    nonterminals: Vec<EntryId>,
}

impl Checker<'_> {
    /// The three built-in tokens come first, and the helpers last, each after those that it
    /// uses. All else is in the order of its place in the file.
    pub(super) fn symbol_order(&mut self) -> Option<Order> {
        let mut tokens = vec![self.symbols.end, EntryId::ERROR, EntryId::UNDEFINED];
        let mut others: Vec<EntryId> =
            self.symbols.ids().filter(|id| !tokens.contains(id)).collect();
        others.sort_by_cached_key(|&id| {
            let entry = &self.symbols[id];
            let place = entry.alias.map_or(entry.span, |alias| {
                std::cmp::min_by_key(alias.span, entry.span, |it| {
                    self.source.reading_order(it.start)
                })
            });
            let helper = entry.made.filter(|_| self.is_helper(id));
            (helper, entry.name == Name::JointStart, self.source.reading_order(place.start))
        });
        let mut nonterminals = others;
        tokens
            .extend(nonterminals.extract_if(.., |&mut id| self.symbols[id].class == Class::Token));

        if let Some(&id) = tokens.get(limits::TOKENS) {
            return self.refuse(self.symbols[id].span, limits::TOKENS, "tokens");
        }
        // `$accept` is still to come.
        if let Some(&id) = nonterminals.get(limits::NONTERMINALS - 1) {
            return self.refuse(self.symbols[id].span, limits::NONTERMINALS, "nonterminals");
        }
        Some(Order { tokens, nonterminals })
    }

    /// The code of each token in `order`.
    pub(super) fn token_codes(&mut self, order: &Order) -> Vec<u32> {
        let mut owners = FxHashMap::default();
        for (index, &id) in order.tokens.iter().enumerate() {
            let entry = &self.symbols[id];
            let Some((code, span)) = entry.code else { continue };
            let name = entry.written_name();
            if index == 0 && code != 0 {
                self.diagnostics.error(span, format!("the code of `{name}` is 0"));
            } else if code > limits::TOKEN_CODE {
                let limit = limits::TOKEN_CODE;
                self.diagnostics
                    .error(span, format!("the code of `{name}` is above the limit of {limit}"));
            } else if let Some((other, earlier)) = owners.insert(code, (id, span)) {
                let other = self.symbols[other].written_name();
                let error = Diagnostic::error(
                    self.source.on_line_of(entry.span, span),
                    format!("`{name}` and `{other}` both have the code {code}"),
                );
                self.diagnostics.push(with_earlier(error, earlier));
            }
        }
        if self.settings.raw_tokens {
            for &span in &self.declared.characters {
                let name = self.source.string(span);
                let message =
                    format!("the character token {name} cannot be used with `api.token.raw`");
                self.diagnostics.error(span, message);
            }
            return (0..order.tokens.len() as u32).collect();
        }

        let mut highest = owners.keys().copied().fold(ERROR_CODE, u32::max);
        let code_of = |&id: &EntryId| match self.symbols[id].code {
            Some((code, _)) => code,
            None if id == self.symbols.end => 0,
            None if id == EntryId::ERROR && !owners.contains_key(&ERROR_CODE) => ERROR_CODE,
            None => {
                highest += 1;
                highest
            }
        };
        order.tokens.iter().map(code_of).collect()
    }

    /// Builds the grammar from what is useful, and lines the user's code up with it.
    pub(super) fn assemble(
        &mut self,
        start: EntryId,
        order: &Order,
        codes: &[u32],
        usefulness: &Usefulness,
    ) -> Option<Grammar> {
        let mut numbers = vec![SymbolId::UNDEFINED; self.symbols.len()];
        let mut symbols = Vec::with_capacity(self.symbols.len() + 1);
        let mut dropped = Dropped::default();
        for (&id, &code) in order.tokens.iter().zip(codes) {
            numbers[id.index()] = SymbolId::new(symbols.len());
            symbols.push(Symbol { code: Some(code), ..self.publish_symbol(id)? });
        }
        for (symbol, &id) in symbols.iter_mut().zip(&order.tokens) {
            symbol.fallback = self.symbols[id].fallback.map(|(target, _)| numbers[target.index()]);
        }
        let accept = SymbolId::new(symbols.len());
        let start_span = self.symbols[start].span;
        symbols.push(Symbol { name: "$accept".into(), span: start_span, ..Symbol::default() });
        self.code.destructors.push(None);
        self.code.printers.push(None);
        self.code.inserters.push(None);
        self.code.tags.push(None);
        for &id in &order.nonterminals {
            if let Some(reason) = usefulness.symbols[id.index()] {
                dropped
                    .nonterminals
                    .extend((!self.is_helper(id)).then(|| (self.shown_name(id), reason)));
            } else {
                numbers[id.index()] = SymbolId::new(symbols.len());
                symbols.push(self.publish_symbol(id)?);
                let made = self.made_of(id).filter(|_| self.is_helper(id));
                self.forms.helpers.extend(made.map(|made| made.writing));
            }
        }

        let rhs = vec![numbers[start.index()], SymbolId::END];
        let origin = Origin { number: Some(0), ..Origin::default() };
        let mut rules =
            vec![Rule { lhs: accept, rhs, origin, span: start_span, ..Rule::default() }];
        let mut written_count = 1;
        let has_forms =
            !self.file.made.is_empty() || self.rules.iter().any(|it| it.preference.is_some());
        self.forms.recipes.extend(has_forms.then(Recipe::default));
        self.code.actions.push(None);
        for (index, draft) in std::mem::take(&mut self.rules).into_iter().enumerate() {
            let entries = draft.rhs().iter().map(|occurrence| occurrence.symbol);
            // Reports spell out every rule, and an alias can be far longer than what is written.
            let longest =
                |id: EntryId| self.symbols[id].alias.map_or(self.symbols[id].span, |a| a.span);
            let size = entries
                .clone()
                .chain([draft.lhs()])
                .map(|id| longest(id).range().len().min(limits::NAME_LENGTH))
                .sum();
            self.expand(draft.span, size)?;
            if !usefulness.is_rule_useful[index] {
                let rhs = entries.map(|id| self.shown_name(id)).collect();
                let is_shown = !self.is_helper(draft.lhs());
                dropped.rules.extend(is_shown.then(|| (self.shown_name(draft.lhs()), rhs)));
                continue;
            }
            let rhs: Vec<SymbolId> = entries.map(|id| numbers[id.index()]).collect();
            let precedence_token = match draft.precedence {
                Some((token, _)) => Some(numbers[token.index()]),
                None if self.declared.no_default_precedence => None,
                None => rhs.iter().copied().rfind(|&symbol| symbol < accept),
            };
            let [expect_shift_reduce, expect_reduce_reduce] = draft.expected;
            let (lhs, span) = (numbers[draft.lhs().index()], draft.span);
            let number = (!self.is_helper(draft.lhs())).then_some(written_count);
            written_count += u32::from(number.is_some());
            let (labels, is_chain) = (self.labels(&draft), self.is_chain(&draft));
            let origin = Origin { number, labels, is_chain, groups: Vec::new() };
            let message = |DraftMessage { dot, written, tokens }: &DraftMessage| Message {
                dot: *dot,
                text: unescape(self.source.bytes(written.text.span.inside(1))).unwrap_or_default(),
                translatable: written.text.translatable,
                tokens: tokens.iter().map(|id| numbers[id.index()]).collect(),
                span: written.span,
            };
            rules.push(Rule {
                is_preferred: draft.preference.is_some(),
                messages: draft.messages.iter().map(message).collect(),
                origin,
                lhs,
                rhs,
                precedence_token,
                dynamic_precedence: draft.dynamic_precedence.map(|(rank, _)| rank),
                expect_shift_reduce,
                expect_reduce_reduce,
                span,
            });
            self.code.actions.push(draft.action);
            let declares_precedence =
                draft.precedence.is_some() || self.declared.no_default_precedence;
            self.forms
                .recipes
                .extend(has_forms.then_some(Recipe { declares_precedence, ..draft.recipe }));
        }
        self.code.rule_lines =
            rules.iter().map(|rule| self.source.line(rule.span.start).0).collect();
        let mut grammar = Grammar::new(symbols, accept.index(), rules);
        grammar.dropped = dropped;
        Some(grammar)
    }

    fn labels(&self, rule: &DraftRule) -> Vec<(usize, String)> {
        let labels =
            rule.rhs().iter().enumerate().filter_map(|(index, it)| Some((index, it.label?)));
        labels.map(|(index, label)| (index, self.source.string(label).into())).collect()
    }

    fn is_chain(&self, rule: &DraftRule) -> bool {
        let [only] = rule.rhs() else { return false };
        self.symbols[only.symbol].class == Class::Nonterminal
            && !matches!(self.source.bytes(only.span), [b'(' | b'{', ..])
            && !rule.symbols.iter().any(|it| self.is_helper(it.symbol))
    }

    fn shown_name(&self, id: EntryId) -> String {
        let entry = &self.symbols[id];
        match entry.alias {
            Some(alias) => self.source.string(alias.span).into(),
            None if id == EntryId::UNDEFINED => "$undefined".into(),
            None if id == self.symbols.end && self.symbols.is_built_in(id) => "$end".into(),
            None => entry.written_name().into(),
        }
    }

    /// Also appends the symbol's pieces of code to their lists.
    fn publish_symbol(&mut self, id: EntryId) -> Option<Symbol> {
        let codes = SymbolCodeKind::EVERY.map(|kind| self.symbol_code(id, kind).cloned());
        let entry = &self.symbols[id];
        let tag_size = entry.tag().map_or(0, <[u8]>::len);
        let size_of_code = |action: &Action| {
            action.span.range().len() + action.pieces.len() * (size_of::<Piece>() + tag_size)
        };
        let size = tag_size + codes.iter().flatten().map(size_of_code).sum::<usize>();
        let [destructor, printer, inserter] = codes;
        self.code.inserters.push(inserter);
        let is_member =
            entry.tag.is_some() && matches!(self.code.value_type, ValueType::UnionOfTags);
        self.code.tags.push(is_member.then(|| self.verbatim(entry.tag_span)));
        let description = entry.description.map(|(description, _)| description);
        self.code.destructors.push(destructor);
        self.code.printers.push(printer);

        let mut symbol = Symbol {
            name: self.shown_name(id),
            alias: entry.alias.map(|alias| self.source.bytes(alias.span).into()),
            description: description
                .map(|it| unescape(self.source.bytes(it.span.inside(1))).unwrap_or_default()),
            translatable: entry.alias.or(description).is_some_and(|alias| alias.translatable),
            precedence: entry.precedence.map(|(precedence, _)| precedence),
            precedence_span: entry.precedence.map_or(Span::default(), |(_, span)| span),
            tag: entry.tag().map(|tag| readable(tag).into()),
            is_helper: self.is_helper(id),
            avoids_insertion: entry.avoids_insertion,
            span: entry.span,
            ..Symbol::default()
        };
        match entry.name {
            _ if id == EntryId::ERROR => symbol.identifier = Some("YYerror".into()),
            Name::Made(..) => {}
            Name::Identifier(_) if symbol.is_helper => {}
            Name::Identifier(name) => symbol.identifier = Some(readable(name).into()),
            Name::Character(byte) => symbol.character = Some(byte),
            Name::String(text) => symbol.alias = Some(text.into()),
            Name::Midrule(_) => symbol.is_midrule = true,
            Name::JointStart => symbol.joins_starts = true,
            Name::Switch(_) => symbol.identifier = Some(symbol.name.clone()),
        }
        self.expand(symbol.span, size)?;
        Some(symbol)
    }
}
