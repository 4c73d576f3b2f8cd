//! Resolves the `$` and `@` references in actions, and in code that belongs to symbols.

use super::Checker;
use super::named_references::Names;
use super::rules::Site;
use super::symbols::Name;
use crate::diagnostics::{Category, Diagnostic, Span, readable};
use crate::grammar::{Action, Piece, Slot, limits};
use crate::read::syntax::{Reference, Target};

/// Once a grammar uses types at all, every value needs one.
#[derive(Default)]
pub struct Typing {
    pub is_typed: bool,
    first_untyped_use: Option<Span>,
}

/// What stands in for the source from the start of a reference up to `end`.
pub struct Resolved {
    pub piece: Piece,
    pub end: u32,
}

impl<'a> Checker<'a> {
    /// Cuts the code at each reference. One that does not resolve stays text.
    pub(super) fn translate(
        &mut self,
        code: Span,
        mut resolve: impl FnMut(&mut Self, &Reference) -> Option<Resolved>,
    ) -> Action {
        let references = self.file.references_in(code);
        let mut pieces = Vec::with_capacity(2 * references.len() + 1);
        let mut rest = code;
        for reference in references {
            let Some(Resolved { piece, end }) = resolve(self, reference) else { continue };
            let text = self.source.bytes(Span { end: reference.span.start, ..rest });
            if reference.is_location
                && !std::mem::replace(&mut self.settings.locations, true)
                && self.variables.get("locations").is_some()
            {
                self.unportable(reference.span, "a location after `%define locations false`");
            }
            pieces.extend([Piece::Text(text.into()), piece]);
            rest.start = end;
        }
        pieces.push(Piece::Text(self.source.bytes(rest).into()));
        let (line, file) = self.line(code.start);
        let column = self.source.bytes_before(code.start);
        Action { pieces, symbols_before: 0, line, column, file, span: code }
    }

    pub(super) fn stray(&mut self, reference: &Reference) -> Option<Resolved> {
        let sign = if reference.is_location { '@' } else { '$' };
        self.diagnostics.warn(Category::Other, reference.span, format!("stray `{sign}`"));
        None
    }

    /// `%destructor`, `%printer`, `%insert` and `%initial-action` know only `$$` and `@$`.
    pub(super) fn resolve_symbol_code(&mut self) {
        let resolve = |checker: &mut Self, reference: &Reference| {
            let Target::Result = reference.target else { return checker.stray(reference) };
            checker.typing.is_typed |= reference.tag.is_some();
            let (slot, tag) =
                (Slot::Result, reference.tag.map(|t| checker.source.string(t).into()));
            let piece = if reference.is_location {
                Piece::Location { slot }
            } else {
                Piece::Value { slot, tag }
            };
            Some(Resolved { piece, end: reference.span.end })
        };
        for index in 0..self.declared.symbol_code.len() {
            self.declared.symbol_code[index].1 =
                self.translate(self.declared.symbol_code[index].0, resolve);
        }
        for code in std::mem::take(&mut self.declared.initial_actions) {
            let action = self.translate(code, resolve);
            self.code.initial_actions.push(action);
        }
    }

    pub(super) fn resolve_actions(&mut self) -> Option<()> {
        let mut names = Names::default();
        for own_rule in 0..self.rules.len() {
            let rule = &self.rules[own_rule];
            let Some(code) = rule.code else { continue };
            let (written_rule, symbols_before) = match rule.parent {
                Some(parent) => (parent.rule, parent.position - 1),
                None => (own_rule, rule.rhs().len()),
            };
            let site = Site { own_rule, written_rule, symbols_before };
            let action = self.translate(code, |checker, reference| {
                let is_within_limits = checker.expanded_size <= limits::EXPANDED_SIZE;
                is_within_limits.then(|| checker.resolve_in_rule(reference, site, &mut names))?
            });
            self.expand(code, 0)?;
            self.rules[own_rule].action = Some(Action { symbols_before, ..action });
        }
        Some(())
    }

    fn resolve_in_rule(
        &mut self,
        reference: &Reference,
        site: Site,
        names: &mut Names<'a>,
    ) -> Option<Resolved> {
        self.typing.is_typed |= reference.tag.is_some();
        let (slot, end) = match reference.target {
            Target::Stray => return self.stray(reference),
            Target::Result => (Slot::Result, reference.span.end),
            Target::Position(position) => {
                self.check_position(reference.span, position, site)?;
                (Slot::Position(position), reference.span.end)
            }
            Target::Name(name) | Target::BracketedName(name) => {
                self.resolve_name(reference, name, site, names)?
            }
        };
        let piece = if reference.is_location {
            Piece::Location { slot }
        } else {
            let span = Span { end, ..reference.span };
            Piece::Value { slot, tag: self.use_value(span, reference.tag, slot, site) }
        };
        Some(Resolved { piece, end })
    }

    fn check_position(&mut self, span: Span, position: i32, site: Site) -> Option<()> {
        let count = site.symbols_before;
        let problem = match usize::try_from(position) {
            _ if position < 1 && self.is_helper(self.rules[site.written_rule].lhs()) => {
                "the action of a group or of an inlined rule sees only its own symbols".into()
            }
            Ok(position) if position > count && count == 1 => {
                "only 1 symbol comes before this action".into()
            }
            Ok(position) if position > count => format!("{count} symbols come before this action"),
            Err(_) if position < -(limits::WORDS as i32) => "it is too far below the rule".into(),
            _ => return Some(()),
        };
        self.diagnostics
            .error(span, format!("`{}` is out of range: {problem}", self.source.string(span)));
        None
    }

    /// Notes that the value is used, and returns its type.
    fn use_value(
        &mut self,
        span: Span,
        tag: Option<Span>,
        slot: Slot,
        site: Site,
    ) -> Option<String> {
        let occurrence = match slot {
            Slot::Result => Some(&mut self.rules[site.own_rule].symbols[0]),
            Slot::Position(n @ 1..) => Some(&mut self.rules[site.written_rule].symbols[n as usize]),
            Slot::Position(_) => None,
        };
        let id = occurrence.map(|occurrence| {
            occurrence.is_value_used = true;
            let entry = &mut self.symbols[occurrence.symbol];
            entry.midrule_has_value = matches!(entry.name, Name::Midrule(_));
            occurrence.symbol
        });
        let entry = id.map(|id| &self.symbols[id]);
        let written = self.source.string(span);
        if let Some(tag) = tag {
            if let Some(untyped) = self.typing.first_untyped_use {
                let error = Diagnostic::error(
                    span,
                    format!("`{written}` has a type, but others have none"),
                );
                self.diagnostics.push(error.label(untyped, "used without a type here"));
            }
            return Some(self.source.string(tag).into());
        }
        if let Some(tag) = entry.and_then(|entry| entry.tag()) {
            self.expanded_size += tag.len();
            return Some(readable(tag).into());
        }
        if !self.typing.is_typed {
            self.typing.first_untyped_use.get_or_insert(span);
        } else if let Some(helper) = id.filter(|&id| self.is_helper(id)) {
            self.diagnostics.extend(self.untyped_helper(helper, span));
        } else if !self.file.is_damaged {
            let explicit = format!("write `$<type>{}`", &written[1..]);
            let help = match entry.filter(|entry| !entry.midrule_has_value) {
                Some(entry) if matches!(entry.name, Name::Made(..)) => {
                    format!(
                        "put a `<type>` after the rule's parameters or after the call, or {explicit}"
                    )
                }
                Some(entry) => {
                    format!("declare `%type <type> {}`, or {explicit}", entry.written_name())
                }
                None => explicit,
            };
            self.diagnostics
                .push(Diagnostic::error(span, format!("`{written}` has no type")).help(help));
        }
        None
    }
}
