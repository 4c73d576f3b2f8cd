//! Who makes the moves of a `yyparse`, and the data that goes with that.

use super::data::{self, Data, Extras, Reader};
use super::text::{CText, unsigned_type};
use crate::diagnostics::{Diagnostic, Severity, Span};
use crate::grammar::{Settings, Specification, Standalone};
use crate::tables::{Plan, Report, Supplement, Tables};

pub struct Machine<'a> {
    pub tables: &'a Tables,
    /// It names nothing of the runtime's.
    pub is_standalone: bool,
    /// It has a machine of the runtime's, for contests or for the graph engine.
    pub uses_library: bool,
    plans: Vec<Plan>,
    pub supplement: Supplement,
}

/// Why the parser itself calls the runtime, and where the grammar asks for that.
fn use_of_runtime(specification: &Specification, tables: &Tables) -> Option<(String, Span)> {
    let reason = match specification.settings.repair {
        Some(span) => return Some(("it repairs its input".into(), span)),
        _ if tables.is_graph() => "it uses the graph engine",
        _ if !tables.searches() => return None,
        _ if tables.lookahead() > 1 => "some of its decisions need more than one token",
        _ => "it has too many LR(1) states to split them ahead of time",
    };
    Some((reason.into(), Span::default()))
}

/// What keeps a parser from being standalone, likewise.
fn need_for_runtime(specification: &Specification, tables: &Tables) -> Option<(String, Span)> {
    match &specification.code.runtime_name {
        Some((name, span)) => Some((format!("its code names `{name}`"), *span)),
        None => use_of_runtime(specification, tables),
    }
}

/// The reductions that `yyparse` may have to see, each choice of which has its plan.
fn reports(settings: &Settings) -> &'static [Report] {
    // A header that the grammar includes may define YYLLOC_DEFAULT, which sees every reduction.
    if settings.locations { &[Report::Locations, Report::All] } else { &[Report::Actions] }
}

/// An error or a note, if a parser that was to be standalone or small needs the runtime, or one
/// that needs it can have no plan.
pub fn objection(specification: &Specification, tables: &Tables) -> Option<Diagnostic> {
    if specification.settings.small
        && let Some((reason, span)) = use_of_runtime(specification, tables)
    {
        let error = Diagnostic::error(span, format!("the parser cannot be small: {reason}"));
        return Some(error.help("leave out `--small` or `api.small`, and link with -lbogenfix"));
    }
    if let Some((reason, span)) = use_of_runtime(specification, tables)
        && let Err(error) =
            reports(&specification.settings).iter().try_for_each(|&it| tables.require_plan(it))
    {
        let error = Diagnostic::error(span, error.to_string());
        let error = error.note(format!("it cannot do without a plan of them, as {reason}"));
        return Some(error.help("`--engine=graph` needs no plan"));
    }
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
        let reports = reports(settings);
        let is_small = settings.small && use_of_runtime(specification, tables).is_none();
        // If one plan is past its limit, the parser does without any.
        let plans = reports.iter().filter(|_| !is_small).map(|&it| tables.plan(it));
        let plans = plans.collect::<Option<Vec<Plan>>>().unwrap_or_default();
        let is_standalone = settings.standalone != Standalone::Never
            && need_for_runtime(specification, tables).is_none();
        let uses_library = tables.searches();
        let supplement = Supplement::for_yyparse(specification, tables);
        Self { tables, is_standalone, uses_library, plans, supplement }
    }

    pub fn for_header(tables: &'a Tables) -> Self {
        Self {
            tables,
            is_standalone: false,
            uses_library: true,
            plans: Vec::new(),
            supplement: Supplement::default(),
        }
    }

    /// Whether the core has only the automaton, and makes single steps.
    pub fn is_small(&self) -> bool {
        self.plans.is_empty() && !self.tables.is_graph()
    }

    /// The C type of an entry of the stack of states.
    pub fn entry_type(&self) -> &'static str {
        if self.uses_library { "bogen_entry" } else { self.cell_type() }
    }

    /// That of the numbers in the plans, or without one of the states' numbers.
    pub fn cell_type(&self) -> &'static str {
        if self.is_small() {
            unsigned_type(self.state_count().saturating_sub(1) as u32)
        } else {
            data::entry_type(&self.plans)
        }
    }

    /// 0 for the graph engine, which has no states ahead of time.
    pub fn state_count(&self) -> usize {
        self.tables
            .arrays()
            .iter()
            .find(|(name, _)| *name == "state_symbol")
            .map_or(0, |it| it.1.len())
    }

    pub fn tests_sets(&self) -> bool {
        self.plans.iter().any(|plan| plan.tests_sets)
    }

    pub fn has_array(&self, key: &str) -> bool {
        self.tables.arrays().iter().any(|&(name, values)| name == key && !values.is_empty())
    }

    /// For `yyparse`, which translates token codes itself and needs the runtime to know names only for drawing.
    pub fn write_private(&self, names: &str, out: &mut CText) {
        let extras = Extras {
            names: Some(names.into()),
            names_condition: Some("YY_DRAWS_GRAPH".into()),
            ..Extras::default()
        };
        let reader = if self.is_standalone { Reader::Standalone } else { Reader::Yyparse };
        let Self { tables, plans, supplement, .. } = self;
        Data { tables, plans, supplement, prefix: "yy_", extras: &extras, reader }.write(out);
    }
}
