//! All stages in order, from the bytes of a grammar to the bytes of the outputs. It touches no file.

use std::path::{Path, PathBuf};

use super::file_names::{Plan, mapped};
use super::loading::{load_bytes, shown};
use super::options::Options;
use crate::analyse::{Analysis, analyse};
use crate::diagnostics::{Category, Diagnostic, Diagnostics, Span};
use crate::emit::{self, FileNames};
use crate::explain::explain;
use crate::grammar::Specification;
use crate::{report, tables, workbench};

pub struct Outcome {
    pub succeeded: bool,
    /// The rendered errors and warnings.
    pub messages: String,
    pub files: Vec<(PathBuf, Vec<u8>)>,
}

pub fn generate(options: &Options, grammar: Vec<u8>) -> Outcome {
    let mut diagnostics = Diagnostics::new(options.warnings.clone());
    for (old, new) in &options.deprecated {
        let message = format!("the option `{old}` is deprecated");
        let warning = Diagnostic::warning(Category::Deprecated, Span::default(), message);
        diagnostics.push(warning.help(format!("write `{new}`")));
    }
    let (source, specification) =
        load_bytes(&shown(&options.grammar), grammar, &options.presets, &mut diagnostics);
    let files = specification.map_or(Vec::new(), |it| outputs(options, &it, &mut diagnostics));
    let messages = diagnostics.render(&source, options.style);
    Outcome { succeeded: !diagnostics.fails(), messages, files }
}

fn outputs(
    options: &Options,
    specification: &Specification,
    diagnostics: &mut Diagnostics,
) -> Vec<(PathBuf, Vec<u8>)> {
    let plan = Plan::new(options, &specification.settings);
    let analysis = analyse(specification);
    let verdict = explain(specification, &analysis, diagnostics);
    let mut files = Vec::new();
    if !diagnostics.fails() {
        match c_files(options, &plan, specification, &analysis) {
            Ok(written) => files = written,
            Err(error) => {
                let grammar = &specification.grammar;
                let span = grammar.symbol(grammar.start()).span;
                diagnostics.push(Diagnostic::error(span, error.to_string()));
            }
        }
    }
    // The reports are written even if a conflict fails the run: that is when they are needed.
    let text = || report::text(specification, &analysis, &verdict, &plan.report_parts);
    files.extend(plan.report.map(|path| (path, text().into())));
    files.extend(plan.graph.map(|path| (path, report::graph(specification, &analysis).into())));
    files.extend(plan.html.map(|path| (path, workbench::html(specification).into())));
    files
}

fn c_files(
    options: &Options,
    plan: &Plan,
    specification: &Specification,
    analysis: &Analysis,
) -> Result<Vec<(PathBuf, Vec<u8>)>, tables::TooLarge> {
    let Some(main_file) = plan.parser.as_ref().or(plan.tables.as_ref()) else {
        return Ok(Vec::new());
    };
    let names = |header: Option<&Path>| FileNames {
        grammar: mapped(options, &options.grammar),
        parser: mapped(options, main_file),
        header: header.map(|path| mapped(options, path)),
    };
    let tables = tables::build(specification, analysis)?;
    let parser_names = names(plan.header.as_deref());
    let mut files = Vec::new();
    if let Some(path) = &plan.parser {
        files.push((path.clone(), emit::parser(specification, &tables, &parser_names)));
    }
    if let Some(path) = &plan.header {
        files.push((path.clone(), emit::header(specification, &parser_names)));
    }
    if let Some(path) = &plan.tables {
        files.push((path.clone(), emit::tables_header(specification, &tables, &names(Some(path)))));
    }
    Ok(files)
}
