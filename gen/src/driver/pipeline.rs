//! All stages in order, from the bytes of a grammar to the bytes of the outputs. It writes no file, and
//! reads only those that the grammar includes.

use std::path::{Path, PathBuf};

use super::depfile;
use super::file_names::{Plan, mapped};
use super::options::Options;
use crate::analyse::{Analysis, analyse};
use crate::diagnostics::{Category, Diagnostic, Diagnostics, Severity, Span};
use crate::emit::{self, FileNames};
use crate::explain::explain;
use crate::files::load_bytes;
use crate::grammar::Specification;
use crate::{report, tables, workbench};

pub struct Outcome {
    pub succeeded: bool,
    /// It failed through a `%require`.
    pub needs_newer_bison: bool,
    /// The rendered errors and warnings.
    pub messages: String,
    pub files: Vec<(PathBuf, Vec<u8>)>,
    /// The grammar file and all that it includes.
    pub grammars: Vec<PathBuf>,
}

pub fn generate(options: &Options, grammar: Vec<u8>) -> Outcome {
    let mut diagnostics = Diagnostics::new(options.warnings.clone());
    for (old, new) in &options.deprecated {
        let message = format!("the option `{old}` is deprecated");
        // Bison warns of an option before it has read a `-Werror` that follows.
        let is_fatal = options.warnings.is_error(Category::Deprecated);
        let severity =
            if is_fatal { Severity::Note } else { Severity::Warning(Category::Deprecated) };
        diagnostics.push(
            Diagnostic::new(severity, Span::default(), message).help(format!("write `{new}`")),
        );
    }
    let (source, specification) =
        load_bytes(&options.grammar, grammar, &options.presets, &mut diagnostics);
    let included = source.inclusions.iter().map(|it| it.path.clone());
    let grammars: Vec<_> = [options.grammar.clone()].into_iter().chain(included).collect();
    let files =
        specification.map_or(Vec::new(), |it| outputs(options, &it, &grammars, &mut diagnostics));
    let messages = diagnostics.render(&source, options.style);
    Outcome {
        succeeded: !diagnostics.fails(),
        needs_newer_bison: diagnostics.needs_newer_bison,
        messages,
        files,
        grammars,
    }
}

fn outputs(
    options: &Options,
    specification: &Specification,
    grammars: &[PathBuf],
    diagnostics: &mut Diagnostics,
) -> Vec<(PathBuf, Vec<u8>)> {
    let mut plan = Plan::new(options, &specification.settings);
    plan.drop_clashes(diagnostics);
    let obstacles = &specification.code.obstacles;
    let wants_page_only = plan.html.is_some() && options.parser.is_none() && plan.tables.is_none();
    match obstacles.first() {
        Some(first) if wants_page_only => {
            let message = format!("no parser is written: {}", first.message);
            diagnostics.push(Diagnostic::new(Severity::Note, first.span, message));
        }
        _ if options.syntax_only => {}
        _ => obstacles.iter().for_each(|error| diagnostics.reject(error.clone())),
    }
    let analysis = analyse(specification);
    let verdict = explain(specification, &analysis, diagnostics);
    let mut files = Vec::new();
    if !diagnostics.fails() && obstacles.is_empty() {
        match c_files(options, &plan, specification, &analysis, diagnostics) {
            Ok(written) => files = written,
            Err(error) => {
                let grammar = &specification.grammar;
                let span = grammar.symbol(grammar.start()).span;
                diagnostics.push(Diagnostic::error(span, error.to_string()));
            }
        }
    }
    if let Some(path) = plan.depfile.filter(|_| !files.is_empty()) {
        files.push((path, depfile::text(files.iter().map(|file| file.0.as_path()), grammars)));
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
    diagnostics: &mut Diagnostics,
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
    if let Some(objection) = plan.parser.as_ref().and(emit::objection(specification, &tables)) {
        diagnostics.push(objection);
    }
    if diagnostics.fails() {
        return Ok(Vec::new());
    }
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
