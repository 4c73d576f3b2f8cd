//! The effect of each declaration.

use std::collections::BTreeMap;

use super::symbols::{EntryId, SymbolCodes};
use super::{Checker, with_earlier};
use crate::diagnostics::{Category, Diagnostic, Span, closest, readable};
use crate::grammar::{Action, Expectation, Parameter, ValueType};
use crate::read::last_identifier;
use crate::read::syntax::*;

/// What declarations leave for the checks that run at the end of the file.
#[derive(Default)]
pub struct Declared<'a> {
    pub precedence_levels: u32,
    pub no_default_precedence: bool,
    /// The grammar is for another language or skeleton, whose variables are not known here.
    pub is_foreign: bool,
    pub starts: Vec<(EntryId, Span)>,
    /// Each `%dprec` and `%merge`.
    pub glr_directives: Vec<(&'static str, Span)>,
    /// Each place where a character token is written.
    pub characters: Vec<Span>,
    /// Everything named in a `%type`.
    pub typed_symbols: Vec<(EntryId, Span)>,
    /// Each token of a `%fallback` with its place, and what it falls back to.
    pub fallbacks: Vec<((EntryId, Span), EntryId)>,
    pub avoided_tokens: Vec<(EntryId, Span)>,
    /// Each `%list`, and by the type of its items its index.
    pub lists: Vec<(ListCode, Span)>,
    pub list_of_items: BTreeMap<Option<&'a [u8]>, usize>,
    pub initial_actions: Vec<Span>,
    /// The code of each `%destructor`, `%printer` and `%insert`, and later its resolved form.
    pub symbol_code: Vec<(Span, Action)>,
    /// `*` and the empty tag are among the keys.
    pub tag_code: BTreeMap<&'a [u8], TagCode>,
    pub has_header_option: bool,
    pub file_prefix: Option<Span>,
    pub name_prefix: Option<Span>,
}

/// The `%destructor`, `%printer` and `%insert` of a tag.
pub struct TagCode {
    pub first_mention: Span,
    pub slots: SymbolCodes,
}

impl Checker<'_> {
    pub(super) fn declare(&mut self, declaration: &Declaration, span: Span) {
        match declaration {
            Declaration::Prologue(code) => {
                let code = self.verbatim(*code);
                match self.code.value_type {
                    ValueType::Union { .. } => self.code.prologue_after_union.push(code),
                    _ => self.code.prologue_before_union.push(code),
                }
            }
            Declaration::Code { qualifier, code } => self.add_code(*qualifier, *code),
            Declaration::Union { name, code } => self.add_union(*name, *code),
            Declaration::InitialAction(code) => self.declared.initial_actions.push(*code),
            Declaration::Parameters { for_parser, for_scanner, codes } => {
                for &code in codes {
                    let parameter = self.parameter(code);
                    self.code.parse_parameters.extend(parameter.clone().filter(|_| *for_parser));
                    self.code.lex_parameters.extend(parameter.filter(|_| *for_scanner));
                }
            }
            Declaration::Symbols(kind, entries) => self.declare_symbols(*kind, entries, span),
            Declaration::Start(names) => names.iter().for_each(|&name| self.add_start(name)),
            Declaration::AvoidInsert(tokens) => self.avoid_inserting(tokens),
            Declaration::Fallback { target, tokens } => self.add_fallbacks(*target, tokens),
            Declaration::SymbolCode { kind, code, targets } => {
                self.add_symbol_code(*kind, *code, targets);
            }
            &Declaration::Expect(kind, count) => {
                let expectation = Some(Expectation { count, span });
                match kind {
                    ConflictKind::ShiftReduce => self.settings.expect_shift_reduce = expectation,
                    ConflictKind::ReduceReduce => self.settings.expect_reduce_reduce = expectation,
                }
            }
            Declaration::Rule(_) => unreachable!("`expand` has taken it"),
            Declaration::List(list) => self.add_list(*list, span),
            Declaration::Define { name, value } => self.define(name, value, span),
            Declaration::Shorthand { name, keyword } => {
                self.define_by_shorthand(name, keyword, span)
            }
            Declaration::Flag(flag) => self.set_flag(*flag, span),
            Declaration::Text(kind, text, _) => self.set_text(*kind, text, span),
        }
    }

    fn add_code(&mut self, qualifier: Option<Span>, code: Span) {
        let block = self.verbatim(code.inside(1));
        let Some(span) = qualifier else { return self.code.unqualified.push(block) };
        let places = [
            ("top", &mut self.code.top),
            ("requires", &mut self.code.requires),
            ("provides", &mut self.code.provides),
            ("pre-printer", &mut self.code.pre_printer),
            ("post-printer", &mut self.code.post_printer),
        ];
        let written = self.source.string(span);
        let names = places.each_ref().map(|&(name, _)| name);
        match places.into_iter().find(|(name, _)| *name == written) {
            Some((_, blocks)) => blocks.push(block),
            None if self.declared.is_foreign => {}
            None => {
                let error =
                    Diagnostic::error(span, format!("unknown `%code` qualifier `{written}`"));
                self.diagnostics.reject(error.suggest(closest(&written, names)));
            }
        }
    }

    fn add_union(&mut self, name: Option<Span>, code: Span) {
        if let Some(span) = name {
            self.define("api.value.union.name", &Value::keyword(&self.source.string(span)), span);
        }
        self.typing.is_typed = true;
        let body = self.verbatim(code.inside(1));
        match &mut self.code.value_type {
            ValueType::Union { bodies, .. } => bodies.push(body),
            other => *other = ValueType::Union { name: None, bodies: vec![body] },
        }
    }

    fn parameter(&mut self, code: Span) -> Option<Parameter> {
        let declaration = self.source.bytes(code.inside(1)).trim_ascii();
        let Some(name) = last_identifier(declaration) else {
            self.diagnostics.error(code, "this declaration does not name the parameter");
            return None;
        };
        let mut declaration = declaration.to_vec();
        // More of the parameter list follows on the same line, and must not end up in a comment.
        if memchr::memmem::find(&declaration, b"//").is_some() {
            declaration.push(b'\n');
        }
        Some(Parameter { declaration, name: readable(name).into() })
    }

    fn add_symbol_code(&mut self, kind: SymbolCodeKind, code: Span, targets: &[CodeTarget]) {
        let index = self.declared.symbol_code.len();
        self.declared.symbol_code.push((code, Action::default()));
        for target in targets {
            match *target {
                CodeTarget::Symbol(name) => {
                    let id = self.symbol(name);
                    self.give_symbol_code(
                        id,
                        kind,
                        Some((index, self.source.on_line_of(code, name.span))),
                    );
                }
                CodeTarget::Tag(tag) => {
                    let span = Span { start: tag.start - 1, end: tag.end + 1 };
                    let fresh = TagCode { first_mention: span, slots: SymbolCodes::default() };
                    let known =
                        self.declared.tag_code.entry(self.source.bytes(tag)).or_insert(fresh);
                    if let Some((_, earlier)) = known.slots[kind as usize].replace((index, span)) {
                        let (tag, span) =
                            (self.source.string(span), self.source.on_line_of(code, span));
                        let message = format!("`{tag}` already has a `{}`", kind.directive());
                        self.diagnostics
                            .push(with_earlier(Diagnostic::error(span, message), earlier));
                    }
                }
            }
        }
    }

    fn set_flag(&mut self, flag: Flag, span: Span) {
        match flag {
            Flag::DefaultPrecedence => self.declared.no_default_precedence = false,
            Flag::NoDefaultPrecedence => self.declared.no_default_precedence = true,
            // `settle_skeleton` has seen them.
            Flag::Glr | Flag::Nondeterministic => {}
            Flag::Header => self.settings.outputs.header = true,
            Flag::NoLines => self.settings.no_lines = true,
            Flag::TokenTable => self.settings.token_table = true,
            Flag::Verbose => self.settings.outputs.verbose = true,
            Flag::Yacc if self.settings.yacc => {
                self.diagnostics.warn(Category::Other, span, "`%yacc` or `-y` is already given");
            }
            Flag::Yacc => self.settings.yacc = true,
        }
    }

    fn set_text(&mut self, kind: TextKind, text: &[u8], span: Span) {
        let prefix_span = match kind {
            TextKind::FilePrefix => Some(&mut self.declared.file_prefix),
            TextKind::NamePrefix => Some(&mut self.declared.name_prefix),
            _ => None,
        };
        if let Some(&mut first) = prefix_span.map(|first| first.get_or_insert(span))
            && first != span
        {
            let warning =
                Diagnostic::warning(Category::Other, span, "only the first prefix counts");
            return self.diagnostics.push(with_earlier(warning, first));
        }
        let outputs = &mut self.settings.outputs;
        match kind {
            // `settle_skeleton` has seen them.
            TextKind::Require | TextKind::Language | TextKind::Skeleton => {}
            TextKind::Header => (outputs.header, outputs.header_name) = (true, Some(text.into())),
            TextKind::Output => outputs.parser = Some(text.into()),
            TextKind::FilePrefix => outputs.file_prefix = Some(text.into()),
            TextKind::NamePrefix => self.settings.name_prefix = Some(readable(text).into()),
        }
    }
}
