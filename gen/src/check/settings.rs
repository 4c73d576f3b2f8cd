//! From the `%define` variables to [`Settings`](crate::grammar::Settings), and the choices that
//! exclude each other.

use super::Checker;
use super::variables::{Definition, is_identifier_prefix};
use crate::diagnostics::{Diagnostic, Span};
use crate::grammar::{
    DefaultReductions, ErrorMessages, LrType, Purity, PushPull, Standalone, ValueType, Verbatim,
};
use crate::read::syntax::ValueForm;

impl Checker<'_> {
    pub(super) fn apply_variables(&mut self) {
        let (variables, settings) = (&self.variables, &mut self.settings);
        let string = |name| variables.word(name).map(String::from);

        let lr_type = variables.word("lr.type").unwrap_or("lalr");
        let lookahead = (variables.word("lr.lookahead"))
            .or(settings.glr.then_some("any"))
            .or((lr_type != "lalr").then_some("1"));
        if let Some(word) = lookahead.filter(|_| settings.lookahead.is_none()) {
            settings.set_lookahead(word).expect("only values that fit are kept");
        }
        let span_if_true =
            |name| Some(variables.get(name)?.span).filter(|_| variables.is_true(name));
        if variables.get("api.standalone").is_some()
            && !matches!(settings.standalone, Standalone::Required(_))
        {
            settings.standalone =
                span_if_true("api.standalone").map_or(Standalone::Never, Standalone::Required);
        }
        settings.repair = span_if_true("parse.repair");
        settings.repair_budget =
            variables.word("parse.repair.budget").and_then(|it| it.parse().ok());
        settings.context = variables.is_true("parse.context");
        settings.small = variables.is_true("api.small");
        settings.export_tables = variables.is_true("api.tables.export");
        settings.default_reductions = match (variables.word("lr.default-reduction"), lr_type) {
            (Some("consistent"), _) => DefaultReductions::Consistent,
            (Some("accepting"), _) | (None, "canonical-lr") => DefaultReductions::Accepting,
            _ => DefaultReductions::Most,
        };
        settings.lr_type = match lr_type {
            "ielr" => LrType::Ielr,
            "canonical-lr" => LrType::Canonical,
            _ => LrType::Lalr,
        };
        settings.keep_unreachable_states = variables.is_true("lr.keep-unreachable-state");
        settings.purity = match variables.word("api.pure") {
            None | Some("false") => Purity::Impure,
            Some("full") => Purity::Full,
            Some(_) => Purity::Pure,
        };
        settings.push_pull = match variables.word("api.push-pull") {
            Some("push") => PushPull::Push,
            Some("both") => PushPull::Both,
            _ => PushPull::Pull,
        };
        settings.error_messages = match variables.word("parse.error") {
            Some("verbose") => ErrorMessages::Verbose,
            Some("detailed") => ErrorMessages::Detailed,
            Some("complete") => ErrorMessages::Complete,
            Some("custom") => ErrorMessages::Custom,
            _ => ErrorMessages::Simple,
        };
        settings.lookahead_correction = variables.word("parse.lac") == Some("full");
        settings.trace = variables.is_true("parse.trace");
        settings.locations = variables.is_true("locations");
        settings.posix |= variables.is_true("posix");
        settings.raw_tokens = variables.is_true("api.token.raw");
        settings.api_prefix = string("api.prefix");
        settings.token_prefix = string("api.token.prefix").unwrap_or_default();
        settings.symbol_prefix = string("api.symbol.prefix");
        settings.header_include = variables.bytes("api.header.include").map(|name| match name {
            [] | [b'"' | b'<', ..] => name.to_vec(),
            _ => [b"\"", name, b"\""].concat(),
        });

        // Bison drops the spaces in front, so a build may pass `-p x` as one argument.
        settings.name_prefix = settings.name_prefix.take().map(|it| it.trim_ascii_start().into());

        self.check_name_prefix();
        self.check_token_table();
    }

    /// Runs when the actions have said whether there are locations.
    pub(super) fn check_idle_variables(&mut self) {
        let lac = self.settings.lookahead_correction;
        let has_union =
            matches!(self.code.value_type, ValueType::Union { .. } | ValueType::UnionOfTags);
        for (name, is_used, need) in [
            (
                "api.header.include",
                self.settings.outputs.header || self.declared.has_header_option,
                "a header",
            ),
            ("api.location.type", self.settings.locations, "locations"),
            ("api.value.union.name", has_union, "a union"),
            ("parse.lac.es-capacity-initial", lac, "`parse.lac full`"),
            ("parse.lac.memory-trace", lac, "`parse.lac full`"),
        ] {
            if let Some(span) = self.variables.get(name).map(|it| it.span).filter(|_| !is_used) {
                self.unportable(span, &format!("`{name}` without {need}, where it has no effect"));
            }
        }
    }

    /// What Bison's skeletons cannot combine, and ours can.
    pub(super) fn check_unportable_variables(&mut self) {
        let (glr, is_full) = (self.settings.glr_skeleton, self.settings.purity == Purity::Full);
        let has_union_of_tags = matches!(self.code.value_type, ValueType::UnionOfTags);
        for (name, is_refused, what) in [
            ("api.pure", glr && is_full, "`api.pure full` in a GLR parser"),
            ("api.push-pull", glr, "`api.push-pull` in a GLR parser"),
            ("parse.lac", glr, "`parse.lac` in a GLR parser"),
            ("posix", glr, "`posix` in a GLR parser"),
            (
                "api.value.type",
                self.settings.yacc && has_union_of_tags,
                "`api.value.type union` with `-y`",
            ),
        ] {
            if let Some(span) = self.variables.get(name).map(|it| it.span).filter(|_| is_refused) {
                self.unportable(span, what);
            }
        }
    }

    /// The C code that a variable holds, with its place.
    fn code_of(&self, name: &str) -> Option<Verbatim> {
        let Definition { value, span, .. } = self.variables.get(name)?;
        Some(match memchr::memmem::rfind(self.source.bytes(*span), &value.text) {
            Some(offset) => {
                let start = span.start as usize + offset;
                self.verbatim(Span::new(start, start + value.text.len()))
            }
            None => Verbatim { text: value.text.clone(), ..Verbatim::default() },
        })
    }

    /// Runs when the actions have said whether there are tags.
    pub(super) fn settle_value_type(&mut self) {
        let union_name = match &mut self.code.value_type {
            ValueType::Union { name, .. } => name,
            _ => &mut self.code.tags_union_name,
        };
        *union_name = self.variables.word("api.value.union.name").map(String::from);
        self.code.union_name_place = self.code_of("api.value.union.name");
        self.code.location_type = self.code_of("api.location.type");
        let has_union = matches!(self.code.value_type, ValueType::Union { .. });
        let Some(Definition { value, span, .. }) = self.variables.get("api.value.type") else {
            if !has_union && self.typing.is_typed {
                self.code.value_type = ValueType::Supplied;
            }
            return;
        };
        self.code.value_type = match (value.form, value.text.as_slice()) {
            (ValueForm::Braced, _) | (_, b"union") if has_union => {
                let message = "`api.value.type` and `%union` cannot be used together";
                return self.diagnostics.reject(Diagnostic::error(*span, message));
            }
            _ if has_union => return self.unportable(*span, "`api.value.type` beside `%union`"),
            (ValueForm::Braced, _) => {
                ValueType::Named(self.code_of("api.value.type").unwrap_or_default())
            }
            (_, b"union") => ValueType::UnionOfTags,
            (_, b"union-directive") => ValueType::Default,
            _ => ValueType::Supplied,
        };
    }

    fn check_token_table(&mut self) {
        if self.settings.token_table
            && matches!(
                self.settings.error_messages,
                ErrorMessages::Detailed | ErrorMessages::Complete | ErrorMessages::Custom
            )
            && let Some(definition) = self.variables.get("parse.error")
        {
            let message = "this kind of error message cannot be used together with a token table";
            let error = Diagnostic::error(definition.span, message);
            self.diagnostics
                .reject(error.help("drop `%token-table` or `-k`, and call `yysymbol_name`"));
        }
    }

    fn check_name_prefix(&mut self) {
        let Some(prefix) = self.settings.name_prefix.as_ref().filter(|_| !self.declared.is_foreign)
        else {
            return;
        };
        let span = self.declared.name_prefix.unwrap_or_default();
        let origin = if span == Span::default() { "`-p`" } else { "`%name-prefix`" };
        if let Some(definition) = self.variables.get("api.prefix") {
            let message = format!("`api.prefix` and {origin} cannot be used together");
            self.diagnostics.reject(Diagnostic::error(definition.span, message));
        } else if !is_identifier_prefix(prefix.as_bytes()) {
            let message =
                format!("{origin} takes text that can start a C identifier, not `{prefix}`");
            self.diagnostics.error(span, message);
        }
    }
}
