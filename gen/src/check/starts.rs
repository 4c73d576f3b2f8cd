//! The start symbol, or several of them.
//!
//! Several become one, `$start: YY_PARSE_a a | YY_PARSE_b b`, so that the later stages see an
//! ordinary grammar. A parse begins with the *switch* token of the symbol that it is after.

use super::rules::{DraftRule, Occurrence};
use super::symbols::{Class, EntryId, Name};
use super::{Checker, with_earlier};
use crate::diagnostics::{Category, Diagnostic, Span};
use crate::grammar::{Action, Piece, Slot};
use crate::read::syntax::SymbolName;

/// Which start symbols the grammar is to have.
#[derive(Clone, Debug, Default)]
pub enum Starts {
    #[default]
    AsDeclared,
    OnlyFirst,
    /// Any nonterminal, whatever `%start` says.
    Only(String),
}

impl Checker<'_> {
    pub(super) fn add_start(&mut self, name: SymbolName) {
        let id = self.symbol(name);
        match self.symbols[id].start_mention {
            Some(earlier) => {
                let warning = Diagnostic::warning(
                    Category::Other,
                    name.span,
                    "this is already a start symbol",
                );
                self.diagnostics.push(with_earlier(warning, earlier));
            }
            None => {
                self.symbols[id].start_mention = Some(name.span);
                self.declared.starts.push((id, name.span));
            }
        }
    }

    /// What the grammar starts from. Afterwards `declared.starts` has the user's own symbols.
    pub(super) fn start_symbol(&mut self, wanted: &Starts) -> Option<EntryId> {
        if self.file.is_damaged {
            return None;
        }
        if self.declared.starts.is_empty() {
            let first = self.rules.iter().find(|rule| rule.parent.is_none())?.lhs();
            (self.symbols[first].class == Class::Nonterminal).then_some(())?;
            self.declared.starts.push((first, self.symbols[first].span));
        }
        for (id, _) in &mut self.declared.starts {
            *id = self.symbols.resolve(*id);
        }
        self.check_starts()?;
        let chosen = match wanted {
            Starts::AsDeclared if self.declared.starts.len() > 1 => return self.join_starts(),
            Starts::AsDeclared | Starts::OnlyFirst => self.declared.starts[0].0,
            Starts::Only(name) => self.nonterminal_named(name)?,
        };
        Some(chosen)
    }

    fn check_starts(&mut self) -> Option<()> {
        if let Some(&(id, span)) = self.declared.starts.iter().find(|it| self.is_helper(it.0)) {
            let name = self.symbols[id].written_name();
            self.diagnostics.error(span, format!("the start symbol `{name}` cannot be inlined"));
            return None;
        }
        let are_several = self.declared.starts.len() > 1;
        let (id, mention) = match self.declared.starts.iter().find(|&&(id, _)| {
            let entry = &self.symbols[id];
            // Beside others, Bison lets a named token be one.
            let is_declared_token = entry.is_declared && matches!(entry.name, Name::Identifier(_));
            entry.class != Class::Nonterminal && !(are_several && is_declared_token)
        }) {
            Some(&token) => token,
            None => return Some(()),
        };
        let entry = &self.symbols[id];
        let message = format!("the start symbol `{}` is not a nonterminal", entry.written_name());
        let span = if entry.is_declared { entry.span } else { mention };
        self.diagnostics
            .push(Diagnostic::error(span, message).label(mention, "it is made the start here"));
        None
    }

    fn nonterminal_named(&mut self, name: &str) -> Option<EntryId> {
        let found = self.symbols.ids().find(|&id| {
            let entry = &self.symbols[id];
            entry.class == Class::Nonterminal && entry.written_name() == name && !self.is_helper(id)
        });
        if found.is_none() {
            self.diagnostics
                .error(Span::default(), format!("there is no nonterminal `{name}` to start from"));
        }
        found
    }

    fn join_starts(&mut self) -> Option<EntryId> {
        let starts = self.declared.starts.clone();
        let joint = self.symbols.find_or_add(Name::JointStart, starts[0].1);
        self.symbols[joint].has_rules = true;
        let mut rules = Vec::new();
        for (id, span) in starts {
            let Name::Identifier(name) = self.symbols[id].name else { return None };
            let switch = self.symbols.find_or_add(Name::Switch(name), self.symbols[id].span);
            let symbols = [joint, switch, id].map(|symbol| Occurrence {
                symbol,
                span,
                label: None,
                is_value_used: true,
            });
            let action = Some(hand_over(span));
            rules.push(DraftRule { symbols: symbols.into(), span, action, ..DraftRule::default() });
        }
        // In front, they win a conflict at the end of the input, as the start rule's shift does.
        self.rules.splice(..0, rules);
        Some(joint)
    }
}

/// The action that passes the value of a start symbol out of the parser.
fn hand_over(span: Span) -> Action {
    let value = Piece::Value { slot: Slot::Position(2), tag: None };
    let pieces = vec![Piece::Text("YY_HAND_OVER (".into()), value, Piece::Text(");".into())];
    Action { pieces, symbols_before: 2, span, ..Action::default() }
}
