//! The choices made by directives and flags, after both have been merged and checked.

use super::limits;
use crate::diagnostics::Span;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Engine {
    #[default]
    Auto,
    Table,
    Graph,
}

/// `lr.type`: the automaton in which Bison would count conflicts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LrType {
    #[default]
    Lalr,
    Ielr,
    Canonical,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DefaultReductions {
    #[default]
    Most,
    Consistent,
    Accepting,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purity {
    #[default]
    Impure,
    /// `%pure-parser` or `%define api.pure`.
    Pure,
    Full,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PushPull {
    #[default]
    Pull,
    Push,
    Both,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum ErrorMessages {
    #[default]
    Simple,
    Verbose,
    Detailed,
    /// Like `Detailed`, but with every expected token.
    Complete,
    Custom,
}

/// Whether the parser carries a machine of its own, in C, in place of the runtime.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standalone {
    #[default]
    Never,
    /// Asked for by the directive with this span, or by the command line, which has the default span.
    Required(Span),
    /// The default under the names `bison` and `yacc`.
    WherePossible,
}

/// `%expect` or `%expect-rr`.
#[derive(Clone, Copy, Debug)]
pub struct Expectation {
    pub count: usize,
    pub span: Span,
}

/// What the grammar file says about the files to write. As in Bison, it outranks the command line.
#[derive(Clone, Debug, Default)]
pub struct OutputDirectives {
    /// `%output`.
    pub parser: Option<Vec<u8>>,
    pub file_prefix: Option<Vec<u8>>,
    /// `%header` or `%defines`, with or without a name.
    pub header: bool,
    pub header_name: Option<Vec<u8>>,
    pub verbose: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// K, from 1 to 32. `None` asks for Bison's LALR(1) parser.
    pub lookahead: Option<u32>,
    /// `--lookahead=any`, or `%glr-parser` where no K is given. `lookahead` is then 1.
    pub unbounded_lookahead: bool,
    /// `%glr-parser`: conflicts are counted and warned of as Bison does for a GLR parser.
    pub glr: bool,
    /// Bison would use `glr.c`, whose interface differs a little from that of `yacc.c`.
    pub glr_skeleton: bool,
    pub lr_type: LrType,
    pub engine: Engine,
    pub standalone: Standalone,
    /// `api.small` or `--small`: the parser has no plan, and takes single steps.
    pub small: bool,
    /// `api.tables.export` or `--export-tables`: the tables are defined with external linkage.
    pub export_tables: bool,
    pub default_reductions: DefaultReductions,
    pub keep_unreachable_states: bool,
    pub expect_shift_reduce: Option<Expectation>,
    pub expect_reduce_reduce: Option<Expectation>,

    pub purity: Purity,
    pub push_pull: PushPull,
    pub error_messages: ErrorMessages,
    /// `parse.lac full`.
    pub lookahead_correction: bool,
    /// `parse.repair`, with the span of its definition.
    pub repair: Option<Span>,
    /// `parse.repair.budget`: a percentage of the default budget. 0 leaves the last resort alone.
    pub repair_budget: Option<u8>,
    /// `parse.context`: a message names the innermost construct that is still open.
    pub context: bool,
    /// `parse.trace`, `%debug` or `-t`.
    pub trace: bool,
    /// `%locations`, or any use of `@`.
    pub locations: bool,
    /// `api.prefix`: renames types and macros as well.
    pub api_prefix: Option<String>,
    /// `%name-prefix` or `-p`: renames only functions and variables.
    pub name_prefix: Option<String>,
    pub token_prefix: String,
    /// `api.symbol.prefix`; `YYSYMBOL_` if absent.
    pub symbol_prefix: Option<String>,
    pub raw_tokens: bool,
    /// `api.header.include`, with its quotes or angle brackets.
    pub header_include: Option<Vec<u8>>,
    pub token_table: bool,
    pub no_lines: bool,
    /// `-y` or `%yacc`.
    pub yacc: bool,
    /// `-y` while `POSIXLY_CORRECT` is set: `yylex` and `yyerror` get prototypes.
    pub posix: bool,
    /// The program was started as `bison` or `yacc`, so `YYMAXDEPTH` defaults to 10,000.
    pub as_bison: bool,
    pub outputs: OutputDirectives,
}

impl Settings {
    /// `word` is K or `any`. The error says what it could have been.
    pub(crate) fn set_lookahead(&mut self, word: &str) -> Result<(), String> {
        let most = limits::LOOKAHEAD;
        let k = if word == "any" { Some(1) } else { word.parse().ok() };
        let k = k.filter(|k| (1..=most).contains(k));
        self.lookahead = Some(k.ok_or_else(|| format!("`any` or a number from 1 to {most}"))?);
        self.unbounded_lookahead = word == "any";
        Ok(())
    }

    /// Whether a token must be known to fit before it causes a reduction.
    pub fn tries_tokens(&self) -> bool {
        self.lookahead_correction
            || self.repair.is_some()
            || self.error_messages == ErrorMessages::Complete
    }
}
