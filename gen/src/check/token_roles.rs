//! `%fallback` and `%avoid-insert`. They take effect at the end of the file, since they may name a
//! token by a string that is not yet its alias.

use super::Checker;
use super::symbols::{Class, EntryId};
use crate::diagnostics::{Diagnostic, Span, readable};
use crate::read::syntax::SymbolName;

impl Checker<'_> {
    pub(super) fn add_fallbacks(&mut self, target: SymbolName, tokens: &[SymbolName]) {
        let target = self.used_symbol(target);
        for &name in tokens {
            let token = self.used_symbol(name);
            self.declared.fallbacks.push(((token, name.span), target));
        }
    }

    pub(super) fn avoid_inserting(&mut self, tokens: &[SymbolName]) {
        for &name in tokens {
            let token = self.used_symbol(name);
            self.declared.avoided_tokens.push((token, name.span));
        }
    }

    pub(super) fn check_token_roles(&mut self) {
        for (id, span) in std::mem::take(&mut self.declared.avoided_tokens) {
            let id = self.symbols.resolve(id);
            self.symbols[id].avoids_insertion = true;
            if self.symbols[id].class != Class::Token {
                let name = self.symbols[id].written_name();
                self.diagnostics
                    .error(span, format!("`{name}` is no token, so it is never inserted"));
            }
        }
        let fallbacks = std::mem::take(&mut self.declared.fallbacks);
        for &((token, span), target) in &fallbacks {
            let (token, target) = (self.symbols.resolve(token), self.symbols.resolve(target));
            self.give(token, "a `%fallback`", Some((target, span)), |entry| &mut entry.fallback);
        }
        for ((token, span), target) in fallbacks {
            let (token, target) = (self.symbols.resolve(token), self.symbols.resolve(target));
            self.diagnostics.extend(self.bad_fallback(token, target, span));
        }
    }

    fn bad_fallback(&self, token: EntryId, target: EntryId, span: Span) -> Option<Diagnostic> {
        let (own, other) = (&self.symbols[token], &self.symbols[target]);
        let (name, target_name) = (own.written_name(), other.written_name());
        let error = |reason: String| {
            Diagnostic::error(
                span,
                format!("`{name}` cannot fall back to `{target_name}`: {reason}"),
            )
        };
        for id in [token, target] {
            let name = self.symbols[id].written_name();
            if self.symbols[id].class != Class::Token {
                return Some(error(format!("`{name}` is no token")));
            }
            if [self.symbols.end, EntryId::ERROR, EntryId::UNDEFINED].contains(&id) {
                return Some(error(format!("`{name}` has a meaning of its own to the parser")));
            }
        }
        if token == target {
            return Some(error("they are the same token".into()));
        }
        if let Some((_, further)) = other.fallback {
            let error = error(format!("`{target_name}` has a `%fallback` of its own"));
            return Some(error.label(further, "it is given here"));
        }
        (own.tag() != other.tag() && !self.has_undefined_symbols).then(|| {
            let help = match other.tag() {
                Some(tag) => format!(
                    "give `{name}` the type <{}>, and its value in the scanner",
                    readable(tag)
                ),
                None => format!("`{target_name}` has no type"),
            };
            error("their types differ".into()).help(help)
        })
    }
}
