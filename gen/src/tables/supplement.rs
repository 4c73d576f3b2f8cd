//! What [`format::Supplement`] holds: the arrays for syntax trees, repairs and messages.

use std::collections::BTreeSet;

use bogenfix::format::{self, Array};

use super::lists::Lists;
use super::{Guide, NamedArray, Plan, Report, Tables, repair};
use crate::grammar::{ErrorMessages, Grammar, Rule, Specification, Symbol};
use crate::read::literal::unescape;

#[derive(Default)]
pub struct Supplement {
    /// By rule: 1 if a tree without chains must hear of it. Empty unless this is for the C API.
    tree_rules: Vec<u32>,
    pub tree_plan: Option<Plan>,
    fallback: Vec<u32>,
    avoided: Vec<u32>,
    spellings: Lists,
    exits: Lists,
    risky_tokens: Vec<u32>,
    repair_budget: Vec<u32>,
    accepting_rules: Vec<u32>,
    accepting_tokens: Vec<u32>,
    shapes: Vec<u32>,
    shape_flags: Vec<u32>,
    rule_labels: Lists,
    label_names: Lists,
    rule_names: Lists,
    token_identifiers: Lists,
    pub guide: Guide,
}

/// The names of the labels, from label 1 on.
pub fn labels(grammar: &Grammar) -> Vec<&str> {
    let rules = grammar.rule_ids().map(|rule| grammar.rule(rule));
    let names = rules.flat_map(|rule| &rule.origin.labels).map(|label| &label.1[..]);
    names.collect::<BTreeSet<_>>().into_iter().collect()
}

pub(super) fn texts<T: AsRef<[u8]>>(texts: impl IntoIterator<Item = T>) -> Lists {
    let numbers = |text: T| text.as_ref().iter().map(|&byte| byte.into()).chain([0]).collect();
    texts.into_iter().map::<Vec<u32>, _>(numbers).collect()
}

/// By token, unless all the numbers are 0.
fn by_token(grammar: &Grammar, number: impl Fn(&Symbol) -> u32) -> Vec<u32> {
    let numbers: Vec<u32> = grammar.tokens().map(|token| number(grammar.symbol(token))).collect();
    if numbers.iter().all(|&number| number == 0) { Vec::new() } else { numbers }
}

fn spelling(token: &Symbol) -> Vec<u8> {
    let inside = token.alias.as_deref().and_then(|alias| alias.get(1..alias.len() - 1));
    let alias = inside.and_then(|inside| unescape(inside).ok());
    alias.unwrap_or_else(|| token.character.into_iter().collect())
}

fn rule_shape(grammar: &Grammar, rule: &Rule) -> [u32; 4] {
    let written = rule.origin.number.map(|it| grammar.rule(grammar.first_variants()[it as usize]));
    let symbol = written.unwrap_or(rule).lhs;
    let flags = [
        (written.is_none(), format::SHAPE_IS_HIDDEN),
        (grammar.symbol(symbol).is_midrule, format::SHAPE_IS_MIDRULE),
        (!rule.origin.labels.is_empty(), format::SHAPE_HAS_LABELS),
    ];
    let flags = flags.into_iter().filter_map(|(holds, flag)| holds.then_some(flag)).sum();
    [flags, symbol.0, rule.origin.number.unwrap_or(0), rule.rhs.len() as u32]
}

/// A tree can do without a unit rule that makes no node and gives no label.
fn matters_without_chains(Rule { origin, rhs, .. }: &Rule) -> bool {
    !origin.is_chain && (rhs.len() != 1 || origin.number.is_some() || !origin.labels.is_empty())
}

impl Supplement {
    /// For `yyparse`.
    pub fn for_yyparse(specification: &Specification, tables: &Tables) -> Self {
        let settings = &specification.settings;
        let repairs = settings.repair.is_some();
        let mut this = Self::for_parsing(specification, tables, repairs);
        if Guide::adds_words(specification) || settings.error_messages == ErrorMessages::Complete {
            this.guide = Guide::new(specification);
        }
        if repairs {
            (this.accepting_rules, this.accepting_tokens) = repair::accepting(specification);
        }
        this
    }

    /// For a parser that repairs, and has no use for `error` rules.
    pub fn for_repairs(specification: &Specification, tables: &Tables) -> Self {
        let risky_tokens = repair::risky_tokens(specification);
        Self { risky_tokens, ..Self::for_parsing(specification, tables, true) }
    }

    fn for_parsing(specification: &Specification, tables: &Tables, may_repair: bool) -> Self {
        let Specification { grammar, settings, .. } = specification;
        let fallback = by_token(grammar, |token| token.fallback.map_or(0, |other| other.0));
        let mut this = Self { fallback, ..Self::default() };
        if may_repair {
            this.avoided = by_token(grammar, |token| token.avoids_insertion.into());
            this.spellings = texts(grammar.tokens().map(|token| spelling(grammar.symbol(token))));
            this.exits = repair::exits(specification, tables);
            this.repair_budget.extend(settings.repair_budget.map(u32::from));
        }
        this
    }

    /// All that it takes to build a syntax tree.
    pub fn for_trees(grammar: &Grammar) -> Self {
        let (labels, rules) = (labels(grammar), || grammar.rule_ids().map(|it| grammar.rule(it)));
        let leaves = grammar.tokens().map(|token| [format::SHAPE_IS_LEAF, token.0, 0, 0]);
        let shapes: Vec<_> = leaves.chain(rules().map(|rule| rule_shape(grammar, rule))).collect();
        let labels_of = |Rule { origin, rhs, .. }: &Rule| {
            let mut numbers = vec![0; if origin.labels.is_empty() { 0 } else { rhs.len() }];
            for (position, name) in &origin.labels {
                numbers[*position] = labels.partition_point(|other| other <= &&name[..]) as u32;
            }
            numbers
        };
        Self {
            shape_flags: vec![shapes.iter().fold(0, |all, it| all | it[format::SHAPE_FLAGS])],
            shapes: shapes.into_flattened(),
            rule_labels: rules().filter(|_| !labels.is_empty()).map(labels_of).collect(),
            label_names: texts([""].iter().chain(&labels)),
            ..Self::default()
        }
    }

    /// For a tables header, whose user may ask for anything.
    pub fn for_api(specification: &Specification, tables: &Tables) -> Self {
        let grammar = &specification.grammar;
        let Self { shapes, shape_flags, rule_labels, label_names, .. } = Self::for_trees(grammar);
        let rules = grammar.rule_ids().map(|it| grammar.rule(it));
        let tree_rules: Vec<u32> = rules.map(|rule| matters_without_chains(rule).into()).collect();
        let identifier = |token| grammar.symbol(token).identifier.as_deref().unwrap_or_default();
        Self {
            tree_plan: tables.plan_for(Report::Actions, &tree_rules),
            tree_rules,
            shapes,
            shape_flags,
            rule_labels,
            label_names,
            rule_names: texts(grammar.first_variants().iter().map(|&it| grammar.written_text(it))),
            token_identifiers: texts(grammar.tokens().map(identifier)),
            guide: Guide::new(specification).with_texts(grammar),
            ..Self::for_repairs(specification, tables)
        }
    }

    /// What takes the place of the rules with actions, if anything does.
    pub fn tree_rules(&self) -> Option<&[u32]> {
        Some(&self.tree_rules[..]).filter(|rules| !rules.is_empty())
    }

    /// For [`format::Tables::supplemented`].
    pub fn view<'a>(&'a self, mut extension: format::Extension<'a>) -> format::Supplement<'a> {
        extension.rule_acts = self.tree_rules().map_or(extension.rule_acts, Array::new);
        format::Supplement {
            extension,
            tree_plan: self.tree_plan.as_ref().map(Plan::view).unwrap_or_default(),
            fallback: Array::new(&self.fallback),
            avoided: Array::new(&self.avoided),
            spellings: self.spellings.view(),
            exits: self.exits.view(),
            risky_tokens: Array::new(&self.risky_tokens),
            repair_budget: Array::new(&self.repair_budget),
            accepting_rules: Array::new(&self.accepting_rules),
            accepting_tokens: Array::new(&self.accepting_tokens),
            shapes: Array::new(&self.shapes),
            shape_flags: Array::new(&self.shape_flags),
            rule_labels: self.rule_labels.view(),
            label_names: self.label_names.view(),
            rule_names: self.rule_names.view(),
            token_identifiers: self.token_identifiers.view(),
            guide: self.guide.view(),
        }
    }

    /// Each array, under the name of its field in the format.
    pub fn arrays(&self) -> Vec<NamedArray<'_>> {
        let own = named_arrays!(self: fallback avoided risky_tokens repair_budget accepting_rules
            accepting_tokens shapes shape_flags;
            spellings exits rule_labels label_names rule_names token_identifiers);
        [own, self.guide.arrays()].concat()
    }
}
