//! Which of Bison's versions, languages and skeletons a grammar is written for.

use super::{Checker, Presets};
use crate::diagnostics::{Diagnostic, Span, readable};
use crate::grammar::BISON_VERSION;
use crate::read::syntax::{Declaration, Flag, Item, TextKind};

impl Checker<'_> {
    /// Runs first: the answer decides which variables there are, and whether to read on at all.
    pub(super) fn settle_skeleton(&mut self, presets: &Presets) -> Option<()> {
        let (mut language, mut skeleton, mut is_nondeterministic) = (None, None, false);
        for item in &self.file.items {
            let Item::Declaration(declaration, whole) = item else { continue };
            let (chosen, name, span) = match declaration {
                Declaration::Text(TextKind::Language, name, _) => (&mut language, name, *whole),
                Declaration::Text(TextKind::Skeleton, name, _) => (&mut skeleton, name, *whole),
                Declaration::Text(TextKind::Require, version, string) => {
                    self.require(&readable(version), self.source.on_line_of(*string, *whole))?;
                    continue;
                }
                other => {
                    self.settings.glr |= matches!(other, Declaration::Flag(Flag::Glr));
                    is_nondeterministic |=
                        matches!(other, Declaration::Flag(Flag::Nondeterministic));
                    continue;
                }
            };
            if chosen.replace((name.as_slice(), span)).is_some() {
                self.unportable(span, "this directive a second time");
            }
        }
        let language = presets.language.as_deref().map(|name| (name, Span::default())).or(language);
        let skeleton = presets.skeleton.as_deref().map(|name| (name, Span::default())).or(skeleton);
        let skeleton = skeleton.map(|(name, span)| (name.trim_ascii_start(), span));
        self.settings.glr_skeleton = skeleton.map_or(self.settings.glr, |it| it.0 == b"glr.c");
        self.settings.glr |= is_nondeterministic && self.settings.glr_skeleton;

        if let Some((name, span)) = language.filter(|(name, _)| !name.eq_ignore_ascii_case(b"c")) {
            let message = format!("parsers are written in C only, not in `{}`", readable(name));
            self.code
                .obstacles
                .push(Diagnostic::error(span, message).note("the C parser also compiles as C++"));
        }
        if let Some((name, span)) =
            skeleton.filter(|(name, _)| !matches!(*name, b"yacc.c" | b"glr.c"))
        {
            let message = format!("the skeleton `{}` is not offered", readable(name));
            let error = Diagnostic::error(span, message);
            self.code
                .obstacles
                .push(error.note("there are `yacc.c` and `glr.c`, the parsers in C"));
        }
        self.declared.is_foreign = !self.code.obstacles.is_empty();
        Some(())
    }

    /// `None` for a grammar from the future, about which any other message would be a guess.
    fn require(&mut self, wanted: &str, span: Span) -> Option<()> {
        let numbers = |version: &str| -> Option<Vec<u32>> {
            version.split('.').map(|number| number.parse().ok()).collect()
        };
        let version = numbers(wanted).filter(|version| version.len() >= 2);
        if version.is_none() {
            self.diagnostics.error(span, format!("`{wanted}` is not a version such as `3.2`"));
        } else if version > numbers(BISON_VERSION) {
            let message = format!(
                "the grammar requires Bison {wanted}, but this is the language of {BISON_VERSION}"
            );
            self.diagnostics.error(span, message);
            self.diagnostics.needs_newer_bison = true;
            return None;
        }
        Some(())
    }
}
