//! The syntax of rules.

use super::directive::Directive;
use super::parser::{Parsed, Parser, Reported};
use super::scanner::Kind;
use super::syntax::*;
use crate::diagnostics::Span;

impl Parser<'_> {
    /// The next words are `name:`.
    pub fn rule_group(&mut self) {
        let lhs = SymbolName { form: NameForm::Identifier, span: self.advance().span };
        let label = self.eat(Kind::Label);
        let alternatives = self.alternatives();
        self.file.items.push(Item::Rules(RuleGroup { lhs, label, alternatives }));
    }

    /// What follows `%rule`.
    pub fn template(&mut self) -> Parsed<Template> {
        let is_inline = self.eat(Kind::Directive(Directive::Inline)).is_some();
        let name = self.expect(Kind::Identifier, "the name of the rule")?;
        let mut parameters = Vec::new();
        if self.eat(Kind::Open).is_some() {
            while parameters.is_empty() || self.eat(Kind::Comma).is_some() {
                parameters.push(self.expect(Kind::Identifier, "the name of a parameter")?);
            }
            self.expect(Kind::Close, "`,` or `)`")?;
        }
        let (tag, label) = self.tag_and_label()?;
        if self.peek().kind != Kind::Colon {
            return Err(self.expected("`:`"));
        }
        Ok(Template { is_inline, name, parameters, tag, label, alternatives: self.alternatives() })
    }

    /// The next word is the `:`.
    fn alternatives(&mut self) -> Vec<Alternative> {
        // Exact capacities halve the memory for a grammar of many short rules.
        let mut alternatives = Vec::with_capacity(1);
        loop {
            let opener = self.advance().span;
            alternatives.push(self.alternative(opener));
            // Yacc lets a `|` continue the rule after a `;`.
            while self.eat(Kind::Semicolon).is_some() {}
            if self.peek().kind != Kind::Pipe {
                return alternatives;
            }
        }
    }

    fn alternative(&mut self, opener: Span) -> Alternative {
        let first = self.peek().span;
        let mut parts = Vec::new();
        loop {
            match self.next_part(&mut parts, 0) {
                Ok(true) => {}
                Ok(false) => break,
                Err(Reported) => {
                    // After a parenthesis, a `|` may be that of a group.
                    let ends_at_pipe = !self.has_opened_since(first);
                    self.skip_until(
                        |kind| kind == Kind::Semicolon || (kind == Kind::Pipe && ends_at_pipe),
                        true,
                    );
                    // What is left of the rule would only cause false complaints.
                    parts.retain(|part| matches!(part, Part::Symbol { .. }));
                    break;
                }
            }
        }
        self.finished(parts, opener, first)
    }

    /// `first` is the word after the `opener`.
    pub fn finished(&self, mut parts: Vec<Part>, opener: Span, first: Span) -> Alternative {
        let span = if self.previous() == opener { opener } else { first.to(self.previous()) };
        parts.shrink_to_fit();
        Alternative { parts, span }
    }

    /// Returns whether the alternative may go on. It stands inside `depth` parentheses.
    pub fn next_part(&mut self, parts: &mut Vec<Part>, depth: usize) -> Parsed<bool> {
        if let Some(term) = self.term(depth)? {
            parts.push(match term {
                Term { shape: Shape::Symbol(name), label, .. } => {
                    Part::Symbol { name, label, place: name.span }
                }
                _ => Part::Term(term.into()),
            });
            return Ok(true);
        }
        match self.peek().kind {
            Kind::Tag | Kind::Code => parts.push(Part::Action(self.action()?)),
            Kind::Directive(directive) => return self.rule_directive(directive, parts),
            Kind::Identifier
            | Kind::Pipe
            | Kind::Semicolon
            | Kind::End
            | Kind::Prologue
            | Kind::Separator => {
                return Ok(false);
            }
            Kind::Close | Kind::Comma if depth > 0 => return Ok(false),
            _ => return Err(self.expected("a symbol, an action, `|` or `;`")),
        }
        Ok(true)
    }

    fn action(&mut self) -> Parsed<WrittenAction> {
        let tag = self.type_tag()?;
        let code = self.expect(Kind::Code, "an action after the tag")?;
        Ok(WrittenAction { code, tag, label: self.eat(Kind::Label) })
    }

    fn rule_directive(&mut self, directive: Directive, parts: &mut Vec<Part>) -> Parsed<bool> {
        let is_shared = matches!(directive, Directive::Expect(_) | Directive::Unknown);
        if !is_shared && !directive.is_only_for_rules() {
            return Ok(false);
        }
        let span = self.advance().span;
        match directive {
            Directive::Empty => parts.push(Part::Empty(span)),
            Directive::Prec => {
                let token = self.symbol().ok_or_else(|| self.expected("a token"))?;
                parts.push(Part::Precedence(token));
            }
            Directive::Expect(kind) => {
                parts.push(Part::Expect(kind, self.count()?, self.previous()))
            }
            Directive::DynamicPrecedence => {
                let (rank, number) = self.integer().ok_or_else(|| self.expected("a number"))?;
                parts.push(Part::DynamicPrecedence(rank, number));
            }
            Directive::Merge => {
                let function = self.expect(Kind::Tag, "a function's name in angle brackets")?;
                parts.push(Part::Merge(function));
            }
            Directive::Prefer => parts.push(Part::Prefer(span)),
            Directive::Message => parts.push(Part::Message(self.message(span)?.into())),
            _ => return Err(Reported),
        }
        Ok(true)
    }

    fn message(&mut self, directive: Span) -> Parsed<WrittenMessage> {
        self.expect(Kind::Open, "`(`")?;
        let text = self.alias().ok_or_else(|| self.expected("the message in double quotes"))?;
        let mut tokens = Vec::new();
        while self.eat(Kind::Comma).is_some() {
            tokens.push(self.symbol().ok_or_else(|| self.expected("a token"))?);
        }
        let span = directive.to(self.expect(Kind::Close, "`,` or `)`")?);
        Ok(WrittenMessage { text, tokens, span })
    }
}
