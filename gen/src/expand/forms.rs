//! The rules of the operators and of the standard rules.
//!
//! What may be absent lists its empty rule last, so that a tie goes to the longer match.

use super::templates::Scope;
use super::{Expanded, Expander, Use};
use crate::diagnostics::Span;
use crate::grammar::Writing;
use crate::read::syntax::{Alternative, Part, Role, SymbolName, Term};

#[derive(Clone, Copy)]
pub enum Standard {
    Option(Writing),
    /// The item is the last argument. A separator may come before it.
    List {
        may_be_empty: bool,
    },
    /// Its arguments in a row, with the value of the one at this index.
    Row(usize),
}

/// Each with its number of parameters.
pub const STANDARD_RULES: &[(&str, usize, Standard)] = &[
    ("option", 1, Standard::Option(Writing::WhereNeeded)),
    ("ioption", 1, Standard::Option(Writing::Always)),
    ("list", 1, Standard::List { may_be_empty: true }),
    ("nonempty_list", 1, Standard::List { may_be_empty: false }),
    ("separated_list", 2, Standard::List { may_be_empty: true }),
    ("separated_nonempty_list", 2, Standard::List { may_be_empty: false }),
    ("preceded", 2, Standard::Row(1)),
    ("terminated", 2, Standard::Row(0)),
    ("delimited", 3, Standard::Row(1)),
];

fn rule(symbols: impl IntoIterator<Item = Use>, span: Span) -> Alternative {
    Alternative { parts: symbols.into_iter().map(Use::part).collect::<Vec<Part>>(), span }
}

impl Expander<'_> {
    /// There are as many `arguments` as it has parameters.
    pub(super) fn standard(
        &mut self,
        (name, standard): (&str, Standard),
        arguments: &[Term],
        tag: Option<Span>,
        place: Span,
        scope: &Scope,
    ) -> Expanded<SymbolName> {
        let (valued, inherited) = match standard {
            Standard::Option(_) => (0, tag),
            Standard::List { .. } => (arguments.len() - 1, self.item_tag(tag)),
            Standard::Row(index) => (index, tag),
        };
        let mut uses = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            uses.push(self.operand(argument, inherited.filter(|_| index == valued), scope)?);
        }
        match standard {
            Standard::Option(writing) => self.option(uses[0], tag, writing, place),
            Standard::List { may_be_empty } => {
                self.list(uses[..valued].first().copied(), uses[valued], may_be_empty, tag, place)
            }
            Standard::Row(index) => {
                let (name, kind) = (self.table.call_name(name, &uses), Writing::WhereNeeded);
                self.helper(name, (Role::Picks(index), kind), tag, vec![rule(uses, place)], place)
            }
        }
    }

    pub(super) fn option(
        &mut self,
        operand: Use,
        tag: Option<Span>,
        writing: Writing,
        place: Span,
    ) -> Expanded<SymbolName> {
        let name = format!("{}?", self.table.name(operand.symbol));
        let rules = vec![rule([operand], place), rule([], place)];
        self.helper(name, (Role::Picks(0), writing), tag, rules, place)
    }

    /// `x*` is `x+` or nothing, so both share one list, and the parser need not commit to it early.
    pub(super) fn list(
        &mut self,
        separator: Option<Use>,
        item: Use,
        may_be_empty: bool,
        tag: Option<Span>,
        place: Span,
    ) -> Expanded<SymbolName> {
        let name = |this: &Self, (operator, standard)| match separator {
            Some(separator) => this.table.call_name(standard, &[separator, item]),
            None => format!("{}{operator}", this.table.name(item.symbol)),
        };
        let nonempty = name(self, ('+', "separated_nonempty_list"));
        let rules = vec![rule([item], place), rule(separator.into_iter().chain([item]), place)];
        let symbol =
            self.helper(nonempty.clone(), (Role::List, Writing::Never), None, rules, place)?;
        let list = rule([Use { symbol, place }], place);
        if may_be_empty {
            let (name, kind) = (name(self, ('*', "separated_list")), Writing::WhereNeeded);
            self.helper(name, (Role::ListOrEmpty, kind), tag, vec![list, rule([], place)], place)
        } else if tag.is_some() {
            // With a tag of its own, the list could not be shared.
            self.helper(nonempty, (Role::Picks(0), Writing::Always), tag, vec![list], place)
        } else {
            Ok(symbol)
        }
    }
}
