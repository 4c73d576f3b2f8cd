//! The syntax of operators, groups and calls.

use super::parser::{Parsed, Parser};
use super::scanner::Kind;
use super::syntax::{Alternative, NameForm, Operator, Shape, Term};
use crate::diagnostics::{Category, Diagnostic, Span};
use crate::grammar::limits;

impl Parser<'_> {
    /// A symbol, a group or a call, with its operators. It stands inside `depth` parentheses.
    pub fn term(&mut self, mut depth: usize) -> Parsed<Option<Term>> {
        let start = self.peek().span;
        let shape = match (self.symbol(), self.peek()) {
            (Some(name), next)
                if name.form == NameForm::Identifier
                    && next.kind == Kind::Open
                    && next.span.start == start.end =>
            {
                Shape::Call(start, self.arguments(depth)?)
            }
            (Some(name), _) => Shape::Symbol(name),
            (None, next) if next.kind == Kind::Open => {
                self.begin_form(depth, "groups")?;
                let alternatives = self.inner_alternatives(depth + 1)?;
                self.close(start, "`|` or `)`")?;
                Shape::Group(alternatives)
            }
            (None, _) => return Ok(None),
        };
        let mut term = self.decorated(shape, start)?;
        while let Kind::Operator(operator) = self.peek().kind {
            self.doubt_operator(&term, operator);
            self.begin_form(depth, "operators in rules")?;
            depth += 1;
            let label = term.label.take();
            term = self.decorated(Shape::Operator(operator, term.into()), start)?;
            term.label = term.label.or(label);
        }
        Ok(Some(term))
    }

    /// After a plain symbol, a tag is that of a mid-rule action.
    fn decorated(&mut self, shape: Shape, start: Span) -> Parsed<Term> {
        let span = start.to(self.previous());
        let (tag, label) = match shape {
            Shape::Symbol(_) => (None, self.eat(Kind::Label)),
            _ => self.tag_and_label()?,
        };
        Ok(Term { shape, tag, label, span })
    }

    /// Either, or both in any order.
    pub fn tag_and_label(&mut self) -> Parsed<(Option<Span>, Option<Span>)> {
        let label = self.eat(Kind::Label);
        let tag = self.type_tag()?;
        Ok((tag, label.or_else(|| self.eat(Kind::Label))))
    }

    /// Passes an operator or a `(`.
    fn begin_form(&mut self, depth: usize, what: &str) -> Parsed<()> {
        let span = self.advance().span;
        self.diagnostics.warn(Category::Yacc, span, format!("POSIX yacc does not have {what}"));
        if depth >= limits::NESTING {
            let message = format!("this is nested deeper than the limit of {}", limits::NESTING);
            return Err(self.fail(Diagnostic::error(span, message)));
        }
        Ok(())
    }

    fn close(&mut self, open: Span, wanted: &str) -> Parsed<()> {
        match self.peek().kind {
            Kind::Close => _ = self.advance(),
            Kind::Comma | Kind::Invalid => return Err(self.expected(wanted)),
            _ => return Err(self.fail(Diagnostic::error(open, "this `(` has no closing `)`"))),
        }
        Ok(())
    }

    /// The next word is the `(`.
    fn arguments(&mut self, depth: usize) -> Parsed<Vec<Term>> {
        let open = self.peek().span;
        self.begin_form(depth, "rules with parameters")?;
        let mut arguments = Vec::new();
        while arguments.is_empty() || self.eat(Kind::Comma).is_some() {
            let first = self.peek();
            if matches!(first.kind, Kind::Comma | Kind::Close) {
                return Err(self.expected("an argument"));
            }
            let shape = Shape::Group(self.inner_alternatives(depth + 1)?);
            let span =
                if self.previous() < first.span { open } else { first.span.to(self.previous()) };
            arguments.push(Term { shape, tag: None, label: None, span });
        }
        self.close(open, "`,` or `)`")?;
        Ok(arguments)
    }

    /// The last word was a `(` or a `,`.
    fn inner_alternatives(&mut self, depth: usize) -> Parsed<Vec<Alternative>> {
        let mut alternatives = Vec::with_capacity(1);
        while alternatives.is_empty() || self.eat(Kind::Pipe).is_some() {
            let (opener, first, mut parts) = (self.previous(), self.peek().span, Vec::new());
            while self.next_part(&mut parts, depth)? {}
            alternatives.push(self.finished(parts, opener, first));
        }
        Ok(alternatives)
    }

    /// In `sum + term`, the quotes were more likely forgotten than a list is meant.
    fn doubt_operator(&mut self, operand: &Term, operator: Operator) {
        let span = self.peek().span;
        let &[b' ', sign, b' ', ..] = &self.source.text()[span.start as usize - 1..] else {
            return;
        };
        if matches!(operand.shape, Shape::Symbol(_)) && self.has_character_token(sign) {
            let (name, sign) = (self.source.string(operand.span), char::from(sign));
            let meaning = if operator == Operator::Optional { "optional" } else { "a list" };
            let message = format!("this `{sign}` makes `{name}` {meaning}");
            let help = format!("write `{name}{sign}` for that, and `'{sign}'` for the token");
            self.diagnostics.push(Diagnostic::warning(Category::Other, span, message).help(help));
        }
    }
}
