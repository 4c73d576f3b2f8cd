//! Stage 2: from a syntax tree with operators, groups and calls to one of plain rules.
//!
//! Each such term becomes a nonterminal, and equal terms become the same one. `forms` has the rules
//! of the operators and the standard rules, `templates` copies a `%rule` for its arguments, and
//! `table` keeps what has been made. The new rules go after the user's own.

mod forms;
mod table;
mod templates;

use std::rc::Rc;

use crate::diagnostics::{Diagnostic, Diagnostics, Source, Span};
use crate::grammar::Writing;
use crate::read::syntax::{
    Alternative, Declaration, File, Item, ListCode, NameForm, Operator, Part, Role, Shape,
    SymbolName, Term,
};
use table::Table;
use templates::{Scope, Templates};

/// An error has been reported.
struct Failed;
type Expanded<T> = Result<T, Failed>;

/// A symbol, with the place in a rule where it is wanted.
#[derive(Clone, Copy)]
struct Use {
    symbol: SymbolName,
    place: Span,
}

impl Use {
    fn part(self) -> Part {
        Part::Symbol { name: self.symbol, label: None, place: self.place }
    }
}

struct Expander<'a> {
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    table: Table<'a>,
    templates: Templates<'a>,
    lists: Vec<ListCode>,
    /// How many terms are being expanded inside each other.
    depth: usize,
}

/// `None` if the rules cannot be expanded within the limits.
pub fn expand(source: &Source, mut file: File, diagnostics: &mut Diagnostics) -> Option<File> {
    let is_template = |item: &mut Item| matches!(item, Item::Declaration(Declaration::Rule(_), _));
    let templates: Vec<_> = (file.items.extract_if(.., is_template))
        .filter_map(|item| match item {
            Item::Declaration(Declaration::Rule(template), _) => Some(Rc::from(template)),
            _ => None,
        })
        .collect();
    let has_terms = |item: &Item| match item {
        Item::Rules(group) => (group.alternatives.iter().flat_map(|it| &it.parts))
            .any(|part| matches!(part, Part::Term(_))),
        Item::Declaration(..) => false,
    };
    if templates.is_empty() && !file.items.iter().any(has_terms) {
        return Some(file);
    }
    let list = |item: &Item| match item {
        Item::Declaration(Declaration::List(list), _) => Some(*list),
        _ => None,
    };
    let mut expander = Expander {
        source,
        templates: Templates::new(source, &file, templates, diagnostics),
        diagnostics,
        table: Table::new(source, &file),
        lists: file.items.iter().filter_map(list).collect(),
        depth: 0,
    };
    let mut has_failed = false;
    for item in &mut file.items {
        let Item::Rules(group) = item else { continue };
        for alternative in &mut group.alternatives {
            match expander.alternative(alternative, &Scope::default()) {
                Ok(plain) => *alternative = plain,
                Err(Failed) if expander.table.is_full() => return None,
                Err(Failed) => has_failed = true,
            }
        }
    }
    (expander.finish_templates().is_ok() && !has_failed).then(|| expander.table.add_to(file))
}

impl Expander<'_> {
    fn fail<T>(&mut self, error: Diagnostic) -> Expanded<T> {
        self.diagnostics.push(error);
        Err(Failed)
    }

    fn alternatives(
        &mut self,
        written: &[Alternative],
        scope: &Scope,
    ) -> Expanded<Vec<Alternative>> {
        written.iter().map(|alternative| self.alternative(alternative, scope)).collect()
    }

    fn alternative(&mut self, written: &Alternative, scope: &Scope) -> Expanded<Alternative> {
        let mut parts = written.parts.clone();
        for part in &mut parts {
            match part {
                Part::Symbol { name, .. } => *name = self.symbol(*name, scope)?,
                Part::Precedence(name) => *name = scope.argument(self.source, *name),
                Part::Message(message) => {
                    message.tokens.iter_mut().for_each(|it| *it = scope.argument(self.source, *it));
                }
                Part::Term(term) => {
                    let name = self.term(term, None, scope)?.symbol;
                    *part = Part::Symbol { name, label: term.label, place: term.span };
                }
                _ => {}
            }
        }
        Ok(Alternative { parts, span: written.span })
    }

    /// A group or a call without a tag of its own gets the `inherited` one.
    fn term(&mut self, term: &Term, inherited: Option<Span>, scope: &Scope) -> Expanded<Use> {
        let (tag, place) = (term.tag.or(inherited), term.span);
        let symbol = self.nested(place, |this| match &term.shape {
            Shape::Symbol(name) => this.symbol(*name, scope),
            Shape::Group(alternatives) => this.group(alternatives, tag, place, scope),
            Shape::Call(name, arguments) => this.call(*name, arguments, tag, place, scope),
            Shape::Operator(Operator::Optional, operand) => {
                let operand = this.term(operand, tag, scope)?;
                this.option(operand, tag, Writing::WhereNeeded, place)
            }
            Shape::Operator(operator, operand) => {
                let item = this.term(operand, this.item_tag(tag), scope)?;
                this.list(None, item, *operator == Operator::Star, tag, place)
            }
        })?;
        Ok(Use { symbol, place })
    }

    fn nested<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Expanded<T>,
    ) -> Expanded<T> {
        self.depth += 1;
        let result = self.check_nesting(self.depth, span).and_then(|()| work(self));
        self.depth -= 1;
        result
    }

    /// The type of the items of a list with this tag, if `%list` tells.
    fn item_tag(&self, list_tag: Option<Span>) -> Option<Span> {
        let wanted = self.source.bytes(list_tag?);
        let tags = self.lists.iter().filter_map(|list| list.tags);
        let mut items = tags.filter(|&(_, list)| self.source.bytes(list) == wanted);
        Some(items.next()?.0).filter(|_| items.next().is_none())
    }

    fn group(
        &mut self,
        written: &[Alternative],
        tag: Option<Span>,
        place: Span,
        scope: &Scope,
    ) -> Expanded<SymbolName> {
        // Parentheses around one thing make nothing new.
        if let [Alternative { parts, .. }] = written {
            match &parts[..] {
                [Part::Term(term)] if term.label.is_none() => {
                    return Ok(self.term(term, tag, scope)?.symbol);
                }
                &[Part::Symbol { name, label: None, .. }] if tag.is_none() => {
                    return self.symbol(name, scope);
                }
                _ => {}
            }
        }
        let alternatives = self.alternatives(written, scope)?;
        let name = self.table.group_name(&alternatives);
        self.helper(name, (Role::Group, Writing::WhereNeeded), tag, alternatives, place)
    }
}

fn is_made(symbol: SymbolName) -> Option<usize> {
    match symbol.form {
        NameForm::Made(index) => Some(index as usize),
        _ => None,
    }
}
