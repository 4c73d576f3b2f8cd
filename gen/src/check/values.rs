//! Which `%destructor`, `%printer` and `%insert` a symbol has, and the warnings about values that
//! an action forgets to set or to use.

use rustc_hash::FxHashSet;

use super::Checker;
use super::symbols::{Class, Entry, EntryId, Given, Name};
use crate::diagnostics::{Category, Diagnostic, readable};
use crate::grammar::Action;
use crate::read::syntax::SymbolCodeKind;

impl Checker<'_> {
    pub(super) fn symbol_code(&self, id: EntryId, kind: SymbolCodeKind) -> Option<&Action> {
        let (index, _) = self.symbol_code_target(id, kind)?;
        Some(&self.declared.symbol_code[index].1)
    }

    /// The symbol's own code, else that of its tag, else that of `<*>` or `<>`.
    fn symbol_code_target(&self, id: EntryId, kind: SymbolCodeKind) -> Given<usize> {
        let entry = &self.symbols[id];
        if kind == SymbolCodeKind::Insert && entry.class != Class::Token {
            return None;
        }
        let of_tag = |tag: &[u8]| self.declared.tag_code.get(tag)?.slots[kind as usize];
        let fallback = || {
            let is_valueless_midrule =
                matches!(entry.name, Name::Midrule(_)) && !entry.midrule_has_value;
            if is_valueless_midrule || self.symbols.is_built_in(id) {
                return None;
            }
            of_tag(if entry.tag.is_some() { b"*" } else { b"" })
        };
        let own = entry.symbol_code[kind as usize];
        own.or_else(|| of_tag(entry.tag()?)).or_else(fallback)
    }

    pub(super) fn check_values(&mut self) {
        // What is missing would look like a value without a type or a use.
        if self.file.is_damaged {
            return;
        }
        self.check_tag_code();
        if self.has_undefined_symbols {
            return;
        }
        for index in 0..self.rules.len() {
            self.diagnostics.extend(self.default_action_clash(index));
            for position in 0..self.rules[index].symbols.len() {
                self.diagnostics.extend(self.neglected_value(index, position));
            }
        }
    }

    fn default_action_clash(&self, index: usize) -> Option<Diagnostic> {
        let rule = &self.rules[index];
        let lhs = &self.symbols[rule.lhs()];
        let tag = lhs.tag().filter(|_| rule.code.is_none())?;
        let first = match self.is_helper(rule.lhs()) {
            true => Some(self.passed_symbol(rule)?),
            false => rule.rhs().first().map(|first| first.symbol),
        };
        // That has an error of its own if it matters.
        if first.is_some_and(|first| self.uncollected_list(first).is_some()) {
            return None;
        }
        let first = first.map(|first| &self.symbols[first]);
        if first.and_then(Entry::tag) == Some(tag) {
            return None;
        }
        let typed = format!("`{}` has the type <{}>", lhs.written_name(), readable(tag));
        let message = match first {
            None => format!("{typed}, but this empty rule has no action to set it"),
            Some(first) => {
                let found = first.tag().map_or("none".into(), |tag| format!("<{}>", readable(tag)));
                format!(
                    "type clash in the default action: {typed}, but `{}` has {found}",
                    first.written_name()
                )
            }
        };
        Some(Diagnostic::warning(Category::Other, rule.span, message))
    }

    fn neglected_value(&self, index: usize, position: usize) -> Option<Diagnostic> {
        let rule = &self.rules[index];
        let occurrence = rule.symbols[position];
        // The default action is `$$ = $1`.
        if occurrence.is_value_used || (rule.code.is_none() && position <= 1) {
            return None;
        }
        // Helpers and their values are the generator's to look after.
        let is_helper = self.is_helper(occurrence.symbol);
        if (is_helper && (position > 0 || self.symbols[occurrence.symbol].tag.is_none()))
            || (rule.code.is_none() && self.is_helper(rule.lhs()))
        {
            return None;
        }
        let entry = &self.symbols[occurrence.symbol];
        let has_destructor =
            self.symbol_code(occurrence.symbol, SymbolCodeKind::Destructor).is_some();
        let (category, reason) = match (has_destructor, entry.midrule_has_value, position) {
            (true, ..) => {
                (Category::Other, format!("`{}` has a `%destructor`", entry.written_name()))
            }
            (_, true, 0) => (Category::MidruleValues, "a later action uses it".into()),
            (_, true, _) => (Category::MidruleValues, "the mid-rule action sets it".into()),
            _ => return None,
        };
        Some(if position == 0 {
            Diagnostic::warning(category, rule.span, format!("`$$` is not set, though {reason}"))
        } else {
            let message = format!("`${position}` is not used, though {reason}");
            Diagnostic::warning(category, occurrence.span, message)
        })
    }

    /// Warns of code for a tag that applies to no symbol.
    fn check_tag_code(&mut self) {
        if self.declared.tag_code.is_empty() {
            return;
        }
        for kind in SymbolCodeKind::EVERY {
            let is_named = |&id: &EntryId| {
                !matches!(self.symbols[id].name, Name::Midrule(_)) || self.symbols[id].tag.is_some()
            };
            let applied: FxHashSet<_> = self
                .symbols
                .ids()
                .filter(is_named)
                .filter_map(|id| self.symbol_code_target(id, kind))
                .collect();
            for (&tag, code) in &self.declared.tag_code {
                if let Some(target) = code.slots[kind as usize].filter(|it| !applied.contains(it)) {
                    let (directive, tag) = (kind.directive(), readable(tag));
                    let message =
                        format!("the `{directive}` for <{tag}> applies to no declared symbol");
                    let warning = Diagnostic::warning(Category::Other, code.first_mention, message);
                    self.diagnostics.push(warning.label(target.1, ""));
                }
            }
        }
    }
}
