//! The two sections of a file, by recursive descent.

use super::directive::Directive;
use super::includes::Included;
use super::parser::{Parser, Reported};
use super::scanner::{Kind, Scan};
use super::syntax::{Declaration, File, Item};
use crate::diagnostics::{Category, Diagnostic, Diagnostics, Source, Span};

pub fn parse(
    source: &Source,
    scan: Scan,
    included: Included,
    diagnostics: &mut Diagnostics,
) -> File {
    let Scan { words, epilogue, references, predicates, .. } = scan;
    let is_damaged = diagnostics.has_errors();
    let file = File { epilogue, references, predicates, is_damaged, ..File::default() };
    let mut kinds = words.iter().map(|word| word.kind).take_while(|&kind| kind != Kind::End);
    let has_separator = kinds.any(|kind| kind == Kind::Separator);
    let mut parser = Parser::new(source, words, included, file, diagnostics);
    parser.declarations_section(has_separator);
    // The first rule of the second section names the start symbol, whatever the first has included.
    let is_rule = |item: &mut Item| matches!(item, Item::Rules(_));
    let early_rules: Vec<Item> = parser.file.items.extract_if(.., is_rule).collect();
    parser.rules_section(false);
    parser.file.items.extend(early_rules);
    if !parser.file.items.iter_mut().any(is_rule) && !parser.file.is_damaged {
        parser.fail(Diagnostic::error(parser.peek().span, "the grammar has no rules"));
    }
    parser.file
}

impl Parser<'_> {
    /// Without the `%%`, reading on as rules finds more of the true errors.
    fn declarations_section(&mut self, has_separator: bool) {
        loop {
            match self.peek().kind {
                Kind::Separator => {
                    self.advance();
                    return;
                }
                Kind::Semicolon => _ = self.advance(),
                Kind::Prologue => self.prologue(),
                Kind::Directive(_) => self.declaration_or_skip(),
                kind if kind == Kind::End || (self.is_at_rule() && !has_separator) => {
                    self.expected("`%%` before the rules");
                    return;
                }
                _ => {
                    self.expected("a declaration or `%%`");
                    self.skip_word();
                    self.skip_until(|kind| kind == Kind::Semicolon, false);
                }
            }
        }
    }

    fn prologue(&mut self) {
        let span = self.advance().span;
        self.file.items.push(Item::Declaration(Declaration::Prologue(span.inside(2)), span));
    }

    /// An included file may have declarations and rules in any order.
    fn rules_section(&mut self, is_included: bool) {
        loop {
            match self.peek().kind {
                Kind::End => break,
                Kind::Separator | Kind::Semicolon if is_included => _ = self.advance(),
                Kind::Prologue if is_included => self.prologue(),
                Kind::Directive(_) if is_included => self.declaration_or_skip(),
                Kind::Semicolon => {
                    let span = self.advance().span;
                    if !self.file.is_damaged {
                        self.unportable(span, "a `;` that ends nothing");
                    }
                }
                Kind::Directive(directive) => self.declaration_among_rules(directive),
                _ if self.is_at_rule() => self.rule_group(),
                kind => {
                    if kind == Kind::Identifier {
                        let name = self.peek().span;
                        self.skip_word();
                        let message = format!(
                            "expected `:` after `{}`, to begin a rule",
                            self.source.string(name)
                        );
                        self.fail(Diagnostic::error(name, message));
                    } else {
                        self.expected("a rule");
                        self.skip_word();
                    }
                    self.skip_until(|kind| kind == Kind::Semicolon, true);
                }
            }
        }
    }

    fn declaration_among_rules(&mut self, directive: Directive) {
        let span = self.peek().span;
        self.declaration_or_skip();
        let is_ended = self.eat(Kind::Semicolon).is_some();
        match (directive.is_portable_among_rules(), is_ended) {
            _ if self.file.is_damaged || directive.is_own() => {}
            (false, _) => self.unportable(span, "this directive after `%%`"),
            (true, false) => self.unportable(
                self.peek().span,
                "a declaration after `%%` that does not end with `;`",
            ),
            (true, true) => {}
        }
    }

    fn unportable(&mut self, span: Span, what: &str) {
        self.diagnostics.warn(Category::Portability, span, format!("Bison refuses {what}"));
    }

    fn declaration_or_skip(&mut self) {
        let start = self.peek().span;
        if self.eat(Kind::Directive(Directive::Include)).is_some() {
            return match self.expect(Kind::String, "the name of a file in double quotes") {
                Ok(_) => self.in_included_file(|parser| parser.rules_section(true)),
                Err(Reported) => self.skip_until(|kind| kind == Kind::Semicolon, true),
            };
        }
        match self.declaration() {
            Ok(declaration) => {
                let span = start.to(self.previous());
                self.file.items.push(Item::Declaration(declaration, span));
            }
            Err(Reported) => self.skip_until(|kind| kind == Kind::Semicolon, true),
        }
    }
}
