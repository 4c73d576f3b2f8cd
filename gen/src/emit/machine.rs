//! Which machine a `yyparse` runs on, and the data that goes with it.

use super::data::{self, Data, Extras, Reader};
use super::text::CText;
use crate::diagnostics::{Diagnostic, Severity, Span};
use crate::grammar::{Specification, Standalone};
use crate::tables::{Plan, Report, Supplement, Tables};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// In C, in the parser's own file.
    Standalone,
    /// The runtime's machine for parsers with nothing to search for.
    Direct,
    /// The runtime's machine for all others.
    General,
}

pub struct Machine<'a> {
    pub tables: &'a Tables,
    pub kind: Kind,
    plans: Vec<Plan>,
    supplement: Supplement,
}

/// What keeps a parser from being standalone, and where the grammar asks for that.
fn need_for_runtime(specification: &Specification, tables: &Tables) -> Option<(String, Span)> {
    let Specification { settings, code, .. } = specification;
    let reason = match (&code.runtime_name, settings.repair) {
        (Some((name, span)), _) => return Some((format!("its code names `{name}`"), *span)),
        (_, Some(span)) => return Some(("it repairs its input".into(), span)),
        _ if tables.is_graph() => "it uses the graph engine",
        _ if !tables.searches() => return None,
        _ if tables.lookahead() > 1 => "some of its decisions need more than one token",
        _ => "it has too many LR(1) states to split them ahead of time",
    };
    Some((reason.into(), Span::default()))
}

/// An error or a note, if a parser that was to be standalone needs the runtime.
pub fn objection(specification: &Specification, tables: &Tables) -> Option<Diagnostic> {
    let (reason, span) = need_for_runtime(specification, tables)?;
    match specification.settings.standalone {
        Standalone::Never => None,
        Standalone::Required(directive) => {
            let span = if span == Span::default() { directive } else { span };
            let error =
                Diagnostic::error(span, format!("the parser cannot be standalone: {reason}"));
            Some(
                error
                    .help("leave out `--standalone` or `api.standalone`, and link with -lbogenfix"),
            )
        }
        Standalone::WherePossible => {
            let message = format!("link the parser with -lbogenfix: {reason}");
            Some(Diagnostic::new(Severity::Note, span, message))
        }
    }
}

impl<'a> Machine<'a> {
    pub fn for_yyparse(specification: &Specification, tables: &'a Tables) -> Self {
        let settings = &specification.settings;
        // A header that the grammar includes may define YYLLOC_DEFAULT, which sees every reduction.
        let reports: &[Report] =
            if settings.locations { &[Report::Locations, Report::All] } else { &[Report::Actions] };
        let plans: Vec<Plan> = reports.iter().filter_map(|&report| tables.plan(report)).collect();
        let kind = if settings.standalone != Standalone::Never
            && need_for_runtime(specification, tables).is_none()
        {
            Kind::Standalone
        } else if tables.searches() || !plans.iter().all(Plan::is_narrow) {
            Kind::General
        } else {
            Kind::Direct
        };
        Self { tables, kind, plans, supplement: Supplement::for_yyparse(specification) }
    }

    pub fn for_header(tables: &'a Tables) -> Self {
        Self { tables, kind: Kind::General, plans: Vec::new(), supplement: Supplement::default() }
    }

    /// The C type of an entry of the stack of states.
    pub fn entry_type(&self) -> &'static str {
        if self.kind == Kind::General { "bogen_entry" } else { self.cell_type() }
    }

    /// That of the numbers in the plans.
    pub fn cell_type(&self) -> &'static str {
        data::entry_type(&self.plans)
    }

    /// 0 for the graph engine, which has no states ahead of time.
    pub fn state_count(&self) -> usize {
        self.tables
            .arrays()
            .iter()
            .find(|(name, _)| name == "state_symbol")
            .map_or(0, |it| it.1.len())
    }

    pub fn has_narrow_plans(&self) -> bool {
        !self.plans.is_empty() && self.plans.iter().all(Plan::is_narrow)
    }

    pub fn tests_sets(&self) -> bool {
        self.plans.iter().any(|plan| plan.tests_sets)
    }

    pub fn has_array(&self, key: &str) -> bool {
        self.tables.arrays().iter().any(|(name, values)| name == key && !values.is_empty())
    }

    /// For `yyparse`, which translates token codes itself and needs the runtime to know names only for drawing.
    pub fn write_private(&self, names: &str, out: &mut CText) {
        let extras = Extras {
            names: Some(names.into()),
            names_condition: Some("YY_DRAWS_GRAPH".into()),
            ..Extras::default()
        };
        let reader =
            if self.kind == Kind::Standalone { Reader::Standalone } else { Reader::Yyparse };
        let Self { tables, plans, supplement, .. } = self;
        Data { tables, plans, supplement, prefix: "yy_", extras: &extras, reader }.write(out);
    }
}
