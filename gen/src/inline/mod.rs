//! Stage 4: writes out uses of helpers, so that the parser need not reduce to them.
//!
//! A rule becomes several *variants*. Each is a `tree` of the checked rules, whose leaves are its
//! right-hand side. Inlined rules are written out from the start, a few helpers for `speed`, and
//! others where the next stage asks for it.
//!
//! In the end `layout` flattens each tree, and `script` gives it an action that
//! replays the reductions which the parser no longer makes. `owners` says whose `%destructor` a
//! value meets, and `assembly` numbers the result.

mod assembly;
mod layout;
mod owners;
mod ranking;
mod script;
mod speed;
mod statements;
mod tree;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::diagnostics::Diagnostic;
use crate::grammar::{
    Action, Forms, Grammar, Making, Recipe, Rule, RuleId, Specification, Symbol, SymbolId, Writing,
    limits,
};
use owners::Claim;
use tree::Tree;

/// The checked grammar, in which every helper is still a nonterminal.
#[derive(Clone)]
struct Base<'a> {
    specification: &'a Specification,
    grammar: &'a Grammar,
    forms: &'a Forms,
    first_helper: usize,
    /// Indexed by symbol.
    claims: Vec<Claim>,
    /// For each helper, whether writing it out may change the precedence of a rule.
    may_rank: Vec<bool>,
}

impl<'a> Base<'a> {
    fn helper_index(&self, symbol: SymbolId) -> Option<usize> {
        symbol.index().checked_sub(self.first_helper)
    }

    fn writing(&self, symbol: SymbolId) -> Writing {
        self.helper_index(symbol).map_or(Writing::Never, |index| self.forms.helpers[index])
    }

    fn recipe(&self, rule: RuleId) -> &'a Recipe {
        &self.forms.recipes[rule.index()]
    }

    fn action(&self, rule: RuleId) -> Option<&'a Action> {
        self.specification.code.actions[rule.index()].as_ref()
    }

    fn runs_code(&self, rule: RuleId) -> bool {
        self.action(rule).is_some() || matches!(self.recipe(rule).making, Making::Collected(_))
    }

    /// The empty rule and the code of a mid-rule action.
    fn midrule(&self, symbol: SymbolId) -> Option<(RuleId, &'a Action)> {
        let rule = *self.grammar.alternatives(symbol).first()?;
        Some((rule, self.action(rule).filter(|_| self.grammar.symbol(symbol).is_midrule)?))
    }
}

/// The grammar with some uses of helpers written out.
#[derive(Clone)]
pub struct Variants<'a> {
    base: Base<'a>,
    /// For each helper, what one use of it is written out as.
    bodies: Vec<Vec<Rc<Tree>>>,
    /// Indexed by checked rule.
    variants: Vec<Vec<Rc<Tree>>>,
    /// The first variant of a rule that had these symbols when it was to be written out further.
    firsts: FxHashMap<(RuleId, Vec<SymbolId>), Rc<Tree>>,
    /// See [`limits::MADE_SYMBOLS`].
    size: usize,
}

/// The rules of the variants without their code, to look for conflicts in.
pub struct Outline {
    /// Its rules have no precedence as long as writing out may change it, so that precedence
    /// settles nothing that is not a conflict in the rules as the user means them.
    pub grammar: Grammar,
    /// For each rule, the index of the helper on which its precedence hangs.
    pub deciders: Vec<Option<usize>>,
    /// The checked rule that it is a variant of.
    pub origins: Vec<RuleId>,
}

/// Writing out a checked rule would pass a limit.
pub struct TooMany {
    pub rule: RuleId,
    pub error: Diagnostic,
}

impl<'a> Variants<'a> {
    /// Writes out the inlined rules.
    pub fn new(specification: &'a Specification, forms: &'a Forms) -> Result<Self, Diagnostic> {
        let grammar = &specification.grammar;
        let first_helper = grammar.symbol_count() - forms.helpers.len();
        let (claims, may_rank) = Default::default();
        let mut base = Base { specification, grammar, forms, first_helper, claims, may_rank };
        base.find_claims();
        base.find_ranking_helpers();
        let variants = vec![Vec::new(); grammar.rule_count()];
        let mut this =
            Self { base, bodies: Vec::new(), variants, firsts: FxHashMap::default(), size: 0 };
        let (own, helpers) = (0..first_helper, first_helper..grammar.symbol_count());
        for symbol in helpers.chain(own).map(SymbolId::new) {
            for &rule in grammar.alternatives(symbol) {
                this.variants[rule.index()] = this.with_inlined_rules(rule)?;
            }
            if this.base.helper_index(symbol).is_some() {
                let rules = grammar.alternatives(symbol).iter();
                this.bodies.push(rules.flat_map(|it| this.variants[it.index()].clone()).collect());
            }
        }
        this.write_out_for_speed();
        Ok(this)
    }

    fn bodies(&self, helper: SymbolId) -> &[Rc<Tree>] {
        &self.bodies[helper.index() - self.base.first_helper]
    }

    fn with_inlined_rules(&mut self, rule: RuleId) -> Result<Vec<Rc<Tree>>, Diagnostic> {
        let rhs = &self.base.grammar.rule(rule).rhs;
        let mut trees = vec![Rc::new(Tree::plain(rule, rhs.len()))];
        // From the right, so that the index of a symbol is still that of its leaf.
        for (leaf, &symbol) in rhs.iter().enumerate().rev() {
            if self.base.writing(symbol) == Writing::Always {
                let mut longer = Vec::new();
                for tree in &trees {
                    longer.extend(self.bodies(symbol).iter().map(|body| tree.with(leaf, body)));
                    self.check_limits(rule, &longer, limits::VARIANTS).map_err(|it| it.error)?;
                }
                self.size += longer.iter().map(|it| it.size).sum::<usize>();
                self.size -= trees.iter().map(|it| it.size).sum::<usize>().min(self.size);
                trees = longer;
            }
        }
        match trees.iter().find_map(|tree| self.base.hazard(tree)) {
            Some(error) => Err(error),
            None => Ok(trees),
        }
    }

    /// `trees` are to be the variants of `rule`. Only the last of them are new.
    fn check_limits(&self, rule: RuleId, trees: &[Rc<Tree>], most: usize) -> Result<(), TooMany> {
        let largest = trees.last().map_or(0, |it| it.size);
        let limit = if trees.len() > most {
            format!("{most} rules")
        } else if largest > limits::RULE_LENGTH {
            format!("{} symbols in one rule", limits::RULE_LENGTH)
        } else if self.size + trees.len() * largest > limits::MADE_SYMBOLS {
            format!("{} symbols in the grammar", limits::MADE_SYMBOLS)
        } else {
            return Ok(());
        };
        Err(self.too_many(rule, &limit))
    }

    pub fn too_many(&self, rule: RuleId, limit: &str) -> TooMany {
        let message = format!("written out, this rule would pass the limit of {limit}");
        TooMany { rule, error: Diagnostic::error(self.base.grammar.rule(rule).span, message) }
    }

    /// Whether uses of this symbol can be written out.
    pub fn is_writable(&self, symbol: SymbolId) -> bool {
        self.base.writing(symbol) != Writing::Never
    }

    pub fn outline(&self) -> Outline {
        let (base, grammar) = (&self.base, self.base.grammar);
        let (mut rules, mut deciders, mut origins) = (Vec::new(), Vec::new(), Vec::new());
        for tree in self.variants.iter().flatten() {
            let (lhs, (token, decider)) = (grammar.rule(tree.rule).lhs, base.ranking(tree));
            let may_vanish = self.is_writable(lhs) && !base.recipe(tree.rule).declares_precedence;
            let precedence_token = token.filter(|_| decider.is_none() && !may_vanish);
            rules.push(Rule {
                lhs,
                rhs: tree.symbols(grammar),
                precedence_token,
                ..Rule::default()
            });
            deciders.push(decider);
            origins.push(tree.rule);
        }
        let bare = |id| Symbol { precedence: grammar.symbol(id).precedence, ..Symbol::default() };
        let symbols = grammar.symbol_ids().map(bare).collect();
        Outline { grammar: Grammar::new(symbols, grammar.token_count(), rules), deciders, origins }
    }

    /// `wanted` has, for each rule of the outline, the indices of helpers in it. The first of them
    /// that can be is written out; it may be that the others then need not be in every variant.
    ///
    /// Returns whether anything has changed, and the checked rules that stay as they are, as they
    /// would get more than `most` variants or pass another limit.
    pub fn write_out(&mut self, wanted: &[Vec<usize>], most: usize) -> (bool, Vec<TooMany>) {
        let (mut wanted, mut has_changed, mut refused) = (wanted, false, Vec::new());
        for rule in self.base.grammar.rule_ids() {
            let own;
            (own, wanted) = wanted.split_at(self.variants[rule.index()].len());
            if own.iter().all(Vec::is_empty) {
                continue;
            }
            match self.split(rule, own, most) {
                Ok(trees) => {
                    let size = |trees: &[Rc<Tree>]| trees.iter().map(|it| it.size).sum::<usize>();
                    let growth = size(&trees) - size(&self.variants[rule.index()]);
                    has_changed |= growth > 0;
                    self.size += growth;
                    self.variants[rule.index()] = trees;
                }
                Err(too_many) => refused.push(too_many),
            }
        }
        (has_changed, refused)
    }

    fn split(
        &mut self,
        rule: RuleId,
        wanted: &[Vec<usize>],
        most: usize,
    ) -> Result<Vec<Rc<Tree>>, TooMany> {
        let mut trees = Vec::new();
        for (tree, leaves) in self.variants[rule.index()].iter().zip(wanted) {
            let symbols = tree.symbols(self.base.grammar);
            // A second variant with the same symbols is an ambiguity, which nothing mends.
            let is_open = !leaves.is_empty()
                && Rc::ptr_eq(
                    tree,
                    self.firsts.entry((rule, symbols.clone())).or_insert(tree.clone()),
                );
            let attempt = |&leaf: &usize| {
                let bodies =
                    (!self.base.is_reached(tree, leaf)).then(|| self.bodies(symbols[leaf]))?;
                let trees: Vec<_> = bodies.iter().map(|body| tree.with(leaf, body)).collect();
                trees.iter().all(|it| self.base.hazard(it).is_none()).then_some(trees)
            };
            let split = is_open.then(|| leaves.iter().find_map(attempt)).flatten();
            trees.extend(split.unwrap_or_else(|| vec![tree.clone()]));
            self.check_limits(rule, &trees, most)?;
        }
        Ok(trees)
    }
}
