//! Stage 3: from a syntax tree to a checked specification.
//!
//! One pass over the file fills the table of `symbols`, the list of `rules` and the `variables`.
//! When all is known, `references` resolves the `$` and `@` in code, `helpers` and `flow` settle
//! the types and the values of what `expand` has made, `useless` finds what can be
//! dropped, and `numbering` gives everything else the number that Bison would give it.

mod code_names;
mod declarations;
mod flow;
mod helpers;
mod mentions;
mod named_references;
mod numbering;
mod references;
mod rules;
mod settings;
mod skeleton;
mod starts;
mod symbol_declarations;
mod symbols;
mod token_roles;
mod useless;
mod values;
mod variables;

pub use starts::Starts;
pub use variables::CommandLineDefinition;

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostics::{Category, Diagnostic, Diagnostics, Source, Span, readable};
use crate::grammar::{Forms, Settings, Specification, UserCode, Verbatim, limits};
use crate::read::syntax::{File, Item};

/// A guess at a misspelt name reads all the names, so only the first few get one.
const MOST_GUESSES: usize = 20;

/// What the command line says about the parser.
#[derive(Clone, Debug, Default)]
pub struct Presets {
    /// The starting point for the directives. Only a lookahead or `--standalone` outranks them.
    pub settings: Settings,
    pub definitions: Vec<CommandLineDefinition>,
    /// `-L` and `-S`, which outrank `%language` and `%skeleton`.
    pub language: Option<Vec<u8>>,
    pub skeleton: Option<Vec<u8>>,
    /// `-d` or one of its like.
    pub has_header: bool,
    pub starts: Starts,
    /// `--file-prefix-map`: old prefixes, each with the new.
    pub prefix_map: Vec<(Vec<u8>, Vec<u8>)>,
}

impl Presets {
    /// A path as generated code spells it, if a `--file-prefix-map` fits. The first applies.
    pub fn mapped(&self, path: &[u8]) -> Option<Vec<u8>> {
        self.prefix_map
            .iter()
            .find_map(|(old, new)| Some([new, path.strip_prefix(&old[..])?].concat()))
    }
}

struct Checker<'a> {
    source: &'a Source,
    file: &'a File,
    presets: &'a Presets,
    diagnostics: &'a mut Diagnostics,
    symbols: symbols::SymbolTable<'a>,
    rules: Vec<rules::DraftRule>,
    variables: variables::Variables,
    declared: declarations::Declared<'a>,
    typing: references::Typing,
    settings: Settings,
    code: UserCode,
    forms: Forms,
    /// For each of [`File::made`].
    made: Vec<helpers::Helper>,
    /// See [`limits::EXPANDED_SIZE`].
    expanded_size: usize,
    guesses: usize,
    has_undefined_symbols: bool,
}

/// `None` if `diagnostics` has an error that stops the stages, be it one from reading.
pub fn check(
    source: &Source,
    file: &File,
    presets: &Presets,
    diagnostics: &mut Diagnostics,
) -> Option<(Specification, Forms)> {
    let mut checker = Checker {
        source,
        file,
        presets,
        diagnostics,
        symbols: symbols::SymbolTable::new(),
        rules: Vec::new(),
        variables: variables::Variables::default(),
        declared: declarations::Declared {
            has_header_option: presets.has_header,
            ..Default::default()
        },
        typing: references::Typing::default(),
        settings: presets.settings.clone(),
        code: UserCode::default(),
        forms: Forms::default(),
        made: vec![Default::default(); file.made.len()],
        expanded_size: 0,
        guesses: 0,
        has_undefined_symbols: false,
    };
    checker.settle_skeleton(presets)?;
    checker.count_rules()?;
    for definition in &presets.definitions {
        checker.define_from_command_line(definition);
    }
    for item in &file.items {
        match item {
            Item::Declaration(declaration, span) => checker.declare(declaration, *span),
            Item::Rules(group) => checker.add_rules(group),
        }
    }
    checker.code.epilogue = file.epilogue.map(|span| checker.verbatim(span));
    checker.finish(&presets.starts)
}

impl Checker<'_> {
    fn finish(mut self, starts: &Starts) -> Option<(Specification, Forms)> {
        self.find_tokens_of_messages();
        self.apply_variables();
        self.symbols.settle_end_token();
        self.check_symbols();
        self.check_token_roles();
        self.check_rules();
        self.type_helpers();
        self.resolve_actions()?;
        self.resolve_list_code();
        self.resolve_symbol_code();
        self.settle_value_type();
        self.settle_flow();
        self.check_values();
        self.check_code_names();
        self.check_idle_variables();
        self.check_unportable_variables();
        let start = self.start_symbol(starts);
        let order = self.symbol_order()?;
        let codes = self.token_codes(&order);
        let start = start?;
        let usefulness = self.find_useless(start)?;
        let grammar = self.assemble(start, &order, &codes, &usefulness)?;
        Some((Specification { grammar, code: self.code, settings: self.settings }, self.forms))
    }

    fn verbatim(&self, span: Span) -> Verbatim {
        let (line, file) = self.line(span.start);
        let column = self.source.bytes_before(span.start);
        Verbatim { text: self.source.bytes(span).into(), line, column, file, span }
    }

    /// The line and the file for a `#line`.
    fn line(&self, offset: u32) -> (u32, Option<Arc<str>>) {
        let (line, file) = self.source.line(offset);
        let mapped = |file: &Arc<str>| match self.presets.mapped(file.as_bytes()) {
            Some(name) => readable(&name).into(),
            None => file.clone(),
        };
        (line, file.map(mapped))
    }

    fn unportable(&mut self, span: Span, what: &str) {
        self.diagnostics.warn(Category::Portability, span, format!("Bison refuses {what}"));
    }

    fn may_guess(&mut self) -> bool {
        self.guesses += 1;
        self.guesses <= MOST_GUESSES
    }

    fn refuse<T>(&mut self, span: Span, limit: usize, what: &str) -> Option<T> {
        self.diagnostics
            .error(span, format!("the grammar has more than the limit of {limit} {what}"));
        None
    }

    /// Runs before any rule is built, so that a grammar past the limit takes little memory.
    fn count_rules(&mut self) -> Option<()> {
        let alternatives = self.file.items.iter().flat_map(|item| match item {
            Item::Rules(group) => &group.alternatives[..],
            Item::Declaration(..) => &[],
        });
        // The start rule.
        let (mut count, mut labels) = (1, FxHashSet::default());
        for alternative in alternatives {
            labels.extend(alternative.labels().map(|label| self.source.bytes(label)));
            if labels.len() > limits::LABELS {
                return self.refuse(alternative.span, limits::LABELS, "different labels");
            }
            let (length, midrule_count) = alternative.measure();
            if length > limits::RULE_LENGTH {
                return self.refuse(alternative.span, limits::RULE_LENGTH, "symbols in one rule");
            }
            count += 1 + midrule_count;
            if count > limits::RULES {
                return self.refuse(alternative.span, limits::RULES, "rules");
            }
        }
        self.rules.reserve(count);
        Some(())
    }

    /// Counts text that the specification holds once for each use.
    fn expand(&mut self, span: Span, size: usize) -> Option<()> {
        self.expanded_size += size;
        if self.expanded_size > limits::EXPANDED_SIZE {
            let what = "MiB of names, tags and code, with each counted wherever it applies";
            return self.refuse(span, limits::EXPANDED_SIZE >> 20, what);
        }
        Some(())
    }
}

/// Adds the place where the same thing was said before, if that is in the file.
fn with_earlier(diagnostic: Diagnostic, earlier: Span) -> Diagnostic {
    if earlier == Span::default() { diagnostic } else { diagnostic.label(earlier, "first here") }
}
