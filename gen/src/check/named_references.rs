//! Finds the symbol that `$name` or `@name` means.

use rustc_hash::FxHashMap;

use super::Checker;
use super::rules::Site;
use crate::diagnostics::{Category, Diagnostic, Span, closest, readable};
use crate::grammar::{Slot, limits};
use crate::read::identifier_end;
use crate::read::syntax::{Reference, Target};

/// A message points at no more symbols than this.
const MOST_LABELS: usize = 8;

/// A symbol of the rule that goes by some name.
#[derive(Clone, Copy)]
struct Bearer {
    position: usize,
    /// The name is the symbol's own, but a label has replaced it.
    is_hidden: bool,
}

/// The names in one rule. Made when the first is asked for, as most actions use none.
#[derive(Default)]
pub struct Names<'a> {
    rule: Option<usize>,
    bearers: FxHashMap<&'a [u8], Vec<Bearer>>,
}

/// The symbols whose names fit a reference, by their positions in the rule.
#[derive(Default)]
struct Candidates {
    /// Each with the length of its name.
    usable: Vec<(usize, usize)>,
    /// Each with the reason.
    unusable: Vec<(usize, &'static str)>,
}

/// These can be part of a name, or the start of the C after it.
fn is_dot_or_dash(byte: &u8) -> bool {
    matches!(byte, b'.' | b'-')
}

impl Names<'_> {
    /// `midrule` is the position of the action, unless it ends the rule.
    fn candidates(&self, text: &[u8], is_bracketed: bool, midrule: Option<usize>) -> Candidates {
        let can_end_at = |length: &usize| {
            text.get(*length).is_none_or(|next| !is_bracketed && is_dot_or_dash(next))
        };
        let mut found = Candidates::default();
        for name in (1..=text.len()).filter(can_end_at).map(|length| &text[..length]) {
            for &Bearer { position, is_hidden } in self.bearers.get(name).into_iter().flatten() {
                if midrule.is_some_and(|own| position == 0 || position > own) {
                    found.unusable.push((position, "a mid-rule action cannot see this one"));
                } else if is_hidden {
                    found.unusable.push((position, "this one goes by its label"));
                } else if !is_bracketed && name.iter().any(is_dot_or_dash) {
                    found.unusable.push((position, "this name needs brackets, as in `$[a.b]`"));
                } else {
                    found.usable.push((position, name.len()));
                }
            }
        }
        found
    }

    fn closest(&self, text: &[u8]) -> Option<&str> {
        let mut known: Vec<_> =
            self.bearers.keys().filter_map(|name| str::from_utf8(name).ok()).collect();
        known.sort_unstable();
        closest(&readable(text.split(is_dot_or_dash).next()?), known)
    }
}

impl<'a> Checker<'a> {
    fn names_in(&self, rule: usize) -> Names<'a> {
        let mut names = Names { rule: Some(rule), ..Names::default() };
        for (position, occurrence) in self.rules[rule].symbols.iter().enumerate() {
            let label = occurrence.label.map(|label| self.source.bytes(label));
            // It is the name as written that counts: `"+"` is not `$PLUS`, even as its alias.
            // `item*` and `item(x)` go by `item`.
            let written = self.source.bytes(occurrence.span);
            let own_name = Some(&written[..identifier_end(written, 0)])
                .filter(|&name| !name.is_empty() && Some(name) != label);
            for (name, is_hidden) in [(label, false), (own_name, label.is_some())] {
                if let Some(name) = name {
                    names.bearers.entry(name).or_default().push(Bearer { position, is_hidden });
                }
            }
        }
        names
    }

    /// Returns the slot, and where the reference ends: in `$a.b`, the name is `a`, and `.b` is C.
    pub(super) fn resolve_name(
        &mut self,
        reference: &Reference,
        name: Span,
        site: Site,
        names: &mut Names<'a>,
    ) -> Option<(Slot, u32)> {
        if names.rule != Some(site.written_rule) {
            *names = self.names_in(site.written_rule);
        }
        let text = &self.source.bytes(name)[..name.range().len().min(limits::NAME_LENGTH + 1)];
        let is_bracketed = matches!(reference.target, Target::BracketedName(_));
        let midrule = (site.own_rule != site.written_rule).then_some(site.symbols_before + 1);
        let found = names.candidates(text, is_bracketed, midrule);
        // The search counts against the limit too, so that no grammar can make it take long.
        let pieces = text.split(is_dot_or_dash).count();
        self.expanded_size += pieces * text.len() + found.usable.len() + found.unusable.len();

        if found.usable.len() != 1 || !found.unusable.is_empty() {
            let is_unknown = found.usable.is_empty() && found.unusable.is_empty();
            let suggestion =
                (is_unknown && self.may_guess()).then(|| names.closest(text)).flatten();
            let complaint = self.complaint(reference.span, &found, site.written_rule);
            self.diagnostics.extend(complaint.map(|it| it.suggest(suggestion)));
        }
        let [(position, length)] = found.usable[..] else { return None };
        let is_result = position == midrule.unwrap_or(0);
        let slot = if is_result { Slot::Result } else { Slot::Position(position as i32) };
        Some((slot, if is_bracketed { reference.span.end } else { name.start + length as u32 }))
    }

    fn complaint(&self, span: Span, found: &Candidates, rule: usize) -> Option<Diagnostic> {
        let about = |text: &str| format!("`{}` {text}", self.source.string(span));
        let (diagnostic, remark) = match found.usable.len() {
            0 if self.file.is_damaged => return None,
            0 => (Diagnostic::error(span, about("names no symbol that this action can use")), ""),
            1 => (
                Diagnostic::warning(Category::Other, span, about("is easy to misread")),
                "it is this one",
            ),
            _ => {
                let error = Diagnostic::error(span, about("is ambiguous"));
                (error.help("give the symbols labels, as in `exp[left]`"), "it could be this one")
            }
        };
        let usable = found.usable.iter().map(|&(position, _)| (position, remark));
        let labels = usable.chain(found.unusable.iter().copied()).take(MOST_LABELS);
        let symbols = &self.rules[rule].symbols;
        Some(labels.fold(diagnostic, |it, (position, text)| it.label(symbols[position].span, text)))
    }
}
