//! Stage 6: the arrays that the runtime reads, in the format of [`bogenfix::format`].

/// The given arrays and lists of a struct, each under the name of its field.
macro_rules! named_arrays {
    ($owner:ident: $($array:ident)*; $($lists:ident)*) => {
        vec![
            $((stringify!($array), &$owner.$array[..]),)*
            $((concat!(stringify!($lists), "_starts"), &$owner.$lists.starts[..]),
              (stringify!($lists), &$owner.$lists.values[..]),)*
        ]
    };
}

mod automaton;
mod contests;
mod guide;
pub(crate) mod insertable;
mod items;
mod lists;
mod numbered;
mod plan;
mod repair;
mod run_ahead;
mod supplement;
mod trial_depth;

use std::fmt;
use std::sync::OnceLock;

use bogenfix::format::{self, Array, CacheSlots};

use crate::analyse::Analysis;
use crate::grammar::{DefaultReductions, Grammar, RuleId, Specification, SymbolId};
use automaton::Automaton;
use contests::Reach;
pub use guide::Guide;
use items::Items;
use lists::TokenSets;
use numbered::Numbered;
pub use plan::{Plan, Report};
use run_ahead::RunAhead;
pub use supplement::{Supplement, labels};

/// An array, with its name in the template of the data.
pub type NamedArray<'a> = (&'static str, &'a [u32]);

pub struct Tables {
    /// Only its plain numbers are filled in.
    head: format::Tables<'static>,
    cache: CacheSlots,
    code_symbol: Vec<u32>,
    rule_lhs: Vec<u32>,
    rule_length: Vec<u32>,
    rule_acts: Vec<u32>,
    token_sets: Vec<u32>,
    numbered: Numbered,
    /// The most entries that a trial pushes.
    pub(crate) trial_depth: usize,
    automaton: Automaton,
    items: Items,
    run_ahead: RunAhead,
    /// By [`Report`]: those that were made to see whether they fit.
    plans: [OnceLock<Option<Plan>>; 4],
}

/// A part of the tables, and the limit in bytes that it would be past.
#[derive(Debug)]
pub struct TooLarge(&'static str, usize);

impl fmt::Display for TooLarge {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "the parser's {} take more than the limit of {} MiB", self.0, self.1 >> 20)
    }
}

pub fn build(specification: &Specification, analysis: &Analysis) -> Result<Tables, TooLarge> {
    let Specification { grammar, settings, code } = specification;
    let mut sets = TokenSets::new(grammar.token_count());
    let is_unbounded = settings.unbounded_lookahead;
    let is_wary = is_unbounded && analysis.sets.hides_left_recursion(grammar);
    let reach = if is_unbounded { Some(Reach::Any) } else { settings.lookahead.map(Reach::Tokens) };
    let number = |lalr| Numbered::build(grammar, lalr, reach, is_wary);
    let numbered = analysis.lalr.as_ref().map(number).unwrap_or_default();
    let has_kernels = numbered.has_contests() || Guide::is_wanted(specification);
    let automaton = Automaton::build(&numbered, has_kernels, &mut sets)?;
    let is_graph = analysis.lalr.is_none();
    let searches = is_graph || numbered.has_contests();
    let items = searches.then(|| Items::build(grammar, &analysis.sets, &mut sets, is_graph));
    let head = format::Tables {
        magic: format::BOGEN_MAGIC,
        version: 1,
        engine: if is_graph { format::ENGINE_GRAPH } else { format::ENGINE_TABLE },
        lookahead: match reach.filter(|_| searches) {
            Some(Reach::Tokens(k)) => k,
            Some(Reach::Any) => run_ahead::NEAR_TOKENS,
            None => 1,
        },
        default_reductions: match settings.default_reductions {
            DefaultReductions::Most => format::DEFAULTS_MOST,
            DefaultReductions::Consistent => format::DEFAULTS_CONSISTENT,
            DefaultReductions::Accepting => format::DEFAULTS_ACCEPTING,
        },
        token_count: grammar.token_count() as u32,
        symbol_count: grammar.symbol_count() as u32,
        rule_count: grammar.rule_count() as u32,
        ..Default::default()
    };
    // A GLR parser gives an empty rule the value zero, which takes as much as an action.
    let has_action = |rule: RuleId| {
        code.actions.get(rule.index()).is_some_and(Option::is_some)
            || settings.glr_skeleton && grammar.rule(rule).rhs.is_empty()
    };
    Ok(Tables {
        head,
        cache: CacheSlots::new(format::BOGEN_DEFAULT_CACHE_LIMIT),
        code_symbol: code_symbols(grammar),
        rule_lhs: grammar.rule_ids().map(|rule| grammar.rule(rule).lhs.0).collect(),
        rule_length: grammar.rule_ids().map(|rule| grammar.rule(rule).rhs.len() as u32).collect(),
        rule_acts: grammar.rule_ids().map(|rule| has_action(rule).into()).collect(),
        token_sets: sets.finish()?,
        trial_depth: trial_depth::trial_depth(&numbered, &analysis.sets),
        numbered,
        plans: Default::default(),
        automaton,
        items: items.unwrap_or_default(),
        run_ahead: if is_unbounded && searches {
            RunAhead::build(grammar, analysis, is_wary)
        } else {
            RunAhead::default()
        },
    })
}

fn code_symbols(grammar: &Grammar) -> Vec<u32> {
    let mut symbols = Vec::new();
    for token in grammar.tokens() {
        let Some(code) = grammar.symbol(token).code.map(|code| code as usize) else { continue };
        symbols.resize(symbols.len().max(code + 1), SymbolId::UNDEFINED.0);
        symbols[code] = token.0;
    }
    symbols
}

impl Tables {
    /// Whether any decision is left to the search at run time.
    pub fn searches(&self) -> bool {
        self.is_graph() || self.numbered.has_contests()
    }

    pub fn is_graph(&self) -> bool {
        self.head.engine == format::ENGINE_GRAPH
    }

    /// Whether any decision may look at tokens without bound.
    pub fn runs_ahead(&self) -> bool {
        self.run_ahead.flags() != 0
    }

    /// The most tokens that a decision looks at without running ahead. It is 1 whenever nothing is
    /// searched.
    pub fn lookahead(&self) -> u32 {
        self.head.lookahead
    }

    /// The moves of the table engine, for a driver that needs these reductions.
    pub fn plan(&self, report: Report) -> Option<Plan> {
        let known = self.plans[report as usize].get().cloned();
        known.unwrap_or_else(|| self.plan_for(report, &self.rule_acts))
    }

    /// An error if the table engine's plan would be past its limit.
    pub fn require_plan(&self, report: Report) -> Result<(), TooLarge> {
        let plan =
            self.plans[report as usize].get_or_init(|| self.plan_for(report, &self.rule_acts));
        if plan.is_some() || self.is_graph() {
            Ok(())
        } else {
            Err(TooLarge("moves", plan::MOST_BYTES))
        }
    }

    /// Likewise, where `rule_acts` says which rules count as having an action.
    fn plan_for(&self, report: Report, rule_acts: &[u32]) -> Option<Plan> {
        let rule = |index: usize| {
            let (length, acts) = (self.rule_length[index], rule_acts[index] != 0);
            let is_reported = match report {
                Report::Nothing => false,
                Report::Actions => acts,
                Report::Locations => acts || length != 1,
                Report::All => true,
            };
            plan::Rule { lhs: SymbolId(self.rule_lhs[index]), length, is_reported }
        };
        let tokens = (0..self.head.token_count).map(SymbolId);
        let source = plan::Source {
            automaton: &self.numbered,
            rules: (0..self.rule_lhs.len()).map(rule).collect(),
            token_count: tokens.len(),
            lookaheads: tokens.filter(|&token| token != SymbolId::ERROR).collect(),
        };
        (!self.is_graph()).then(|| Plan::build(&source, report))?
    }

    /// What [`format::Tables::extended`] adds to the view, with up to two plans.
    pub fn extension<'a>(&'a self, plans: &'a [Plan]) -> format::Extension<'a> {
        format::Extension {
            rule_acts: Array::new(&self.rule_acts),
            cache_users: None,
            plans: std::array::from_fn(|index| {
                plans.get(index).map(Plan::view).unwrap_or_default()
            }),
            run_ahead: self.run_ahead.view(),
        }
    }

    /// The tables as the runtime takes them, in format 1. They have no names.
    pub fn view(&self) -> format::Tables<'_> {
        format::Tables {
            cache: Some(&self.cache),
            code_symbol: Array::new(&self.code_symbol),
            rule_lhs: Array::new(&self.rule_lhs),
            rule_length: Array::new(&self.rule_length),
            rule_acts: Array::new(&self.rule_acts),
            token_sets: Array::new(&self.token_sets),
            automaton: self.automaton.view(),
            items: self.items.view(),
            ..self.head
        }
    }

    /// Each array that only the runtime reads, under the name of its field in the format.
    pub fn arrays(&self) -> Vec<NamedArray<'_>> {
        let own = named_arrays!(self: rule_lhs rule_length rule_acts token_sets;);
        [own, self.automaton.arrays(), self.items.arrays(), self.run_ahead.arrays()].concat()
    }

    /// Each plain number, likewise.
    pub fn numbers(&self) -> [(&'static str, u32); 8] {
        let head = &self.head;
        [
            ("version", format::BOGEN_FORMAT_VERSION),
            ("engine", head.engine),
            ("lookahead", head.lookahead),
            ("default_reductions", head.default_reductions),
            ("token_count", head.token_count),
            ("symbol_count", head.symbol_count),
            ("rule_count", head.rule_count),
            ("ahead_flags", self.run_ahead.flags()),
        ]
    }
}
