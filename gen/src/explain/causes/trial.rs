//! A change is made to a copy of the grammar, to see what becomes of its conflicts and sentences.

use super::change::{Change, Changed};
use super::rules;
use crate::analyse::{Analysis, Lalr, Settlement, analyse_grammar, lookahead_bytes};
use crate::explain::search::{Budget, Exact, Exhausted, Index, Judge};
use crate::explain::written::is_same_alternative;
use crate::explain::{Clash, Conflict, Move, Verdict, lost, verdict};
use crate::grammar::{Engine, Rule, RuleId, Settings, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::rc::Rc;

/// The work of the LR(k) test in one trial, and of each search for a lost sentence.
const SEARCH_BUDGET: usize = 5_000_000;

/// In how many states each arises.
type Clashes = FxHashMap<Clash, usize>;

/// The grammar as it is.
pub struct Original<'a> {
    pub index: &'a Index<'a>,
    pub lalr: Option<&'a Lalr>,
    lookahead: Option<u32>,
    clashes: Clashes,
    settled: FxHashSet<(RuleId, SymbolId, usize)>,
    /// The work that it takes to analyse a copy.
    price: usize,
    exact: OnceCell<Result<Rc<Exact<'a>>, Exhausted>>,
}

/// What a change does to the conflicts, in terms of the original rules.
#[derive(Default)]
pub struct Effect {
    /// Empty if the change makes a new conflict.
    pub removed: FxHashSet<Clash>,
    /// Those that are new, or arise in more states.
    pub grown: Vec<Clash>,
    /// Precedence settles something that it did not before.
    pub settles_more: bool,
}

pub struct Trial<'a, 'c> {
    original: &'a Original<'a>,
    change: &'c Change,
    changed: Changed,
    analysis: Analysis,
}

impl<'a> Original<'a> {
    pub fn new(index: &'a Index<'a>, lalr: Option<&'a Lalr>, verdict: &Verdict) -> Self {
        let clashes = tally(verdict.conflicts.iter().chain(&verdict.deferred).map(Conflict::clash));
        let settled = settlements(lalr).map(|it| key(it.rule, it)).collect();
        let automaton = lalr.iter().map(|lalr| &lalr.automaton);
        let steps = automaton.flat_map(|all| all.state_ids().map(|it| all.transitions(it).count()));
        let price = 4_000 + 60 * index.grammar.item_count() + 7 * steps.sum::<usize>();
        let bytes = lalr.map_or(0, |it| lookahead_bytes(index.grammar, index.sets, &it.automaton));
        let price = price.max(bytes);
        let (lookahead, exact) = (verdict.lookahead, OnceCell::new());
        Self { index, lalr, lookahead, clashes, settled, price, exact }
    }

    /// `None` if the change cannot be made, or the budget does not reach.
    pub fn trial<'c>(&'a self, change: &'c Change, budget: &mut Budget) -> Option<Trial<'a, 'c>> {
        budget.spend(self.price / 8).ok()?;
        let changed = change.apply(self.index.grammar)?;
        budget.spend(self.price).ok()?;
        // The verdict needs no split states, so the lookahead is left out of the analysis.
        let engine = if self.lalr.is_some() { Engine::Auto } else { Engine::Graph };
        let analysis =
            analyse_grammar(&changed.grammar, &Settings { engine, ..Settings::default() });
        Some(Trial { original: self, change, changed, analysis })
    }

    /// The automaton in which precedence acts as it does in the parser that was asked for.
    fn exact<'e>(
        &self,
        index: &'e Index<'e>,
        lalr: Option<&'e Lalr>,
    ) -> Result<Rc<Exact<'e>>, Exhausted> {
        match lalr.filter(|_| self.lookahead.is_none()) {
            Some(lalr) => Ok(Rc::new(Exact::unsplit(index.grammar, lalr))),
            None => Judge::new(index, lalr).exact(),
        }
    }
}

impl Trial<'_, '_> {
    pub fn effect(&self, budget: &mut Budget) -> Option<Effect> {
        let (Self { original, changed, analysis, .. }, lalr) = (self, self.analysis.lalr.as_ref());
        let verdict = match original.lookahead {
            None => Verdict::of_lalr(&changed.grammar, lalr?),
            Some(k) => budget.with_at_most(SEARCH_BUDGET, |budget| {
                verdict::test(&changed.grammar, analysis, lalr, k, budget)
            }),
        };
        budget.spend(Budget::NODE * (verdict.conflicts.len() + original.clashes.len())).ok()?;
        let origin = |rule: RuleId| changed.origins[rule.index()];
        let clashes = tally(verdict.conflicts.iter().map(|it| {
            // `%prefer` changes the order of the rules.
            match (origin(it.rule), it.rival.rule().map(origin)) {
                (rule, None) => (rule, Move::Shift, it.token),
                (rule, Some(rival)) => (rule.max(rival), Move::Reduce(rule.min(rival)), it.token),
            }
        }));
        let before = |clash| original.clashes.get(clash).copied().unwrap_or(0);
        let mut grown: Vec<Clash> =
            clashes.iter().filter(|it| *it.1 > before(it.0)).map(|it| *it.0).collect();
        grown.sort_unstable();
        let is_sound = verdict.is_decided() && grown.iter().all(|it| before(it) > 0);
        let moved: FxHashSet<_> = grown.iter().map(|it| it.2).collect();
        let cut_off = self.cut_off()?;
        let is_removed = |clash @ &(rule, rival, token): &Clash| {
            let is_cut_off = rival.rule().into_iter().chain([rule]).all(|it| cut_off.contains(&it));
            is_sound && !clashes.contains_key(clash) && !moved.contains(&token) && !is_cut_off
        };
        let removed = original.clashes.keys().copied().filter(is_removed).collect();
        Some(Effect { removed, grown, settles_more: settlements(lalr).any(|it| self.is_new(it)) })
    }

    /// The rules that go with what the change takes out. That their own conflicts go too says
    /// nothing of a cause. `None` if they are too many for a small change.
    fn cut_off(&self) -> Option<FxHashSet<RuleId>> {
        let (grammar, orphans) = (self.original.index.grammar, self.changed.orphans.iter());
        let omitted = match *self.change {
            Change::Omit(item) => grammar.item_symbol(item),
            _ => None,
        };
        // The option's own rules stand for its use, but a recursive one has conflicts of its own.
        let is_of_option = |rule: &Rule| Some(rule.lhs) == omitted && !rule.rhs.contains(&rule.lhs);
        let rules: FxHashSet<_> =
            orphans.copied().filter(|&it| !is_of_option(grammar.rule(it))).collect();
        (3 * rules.len() < grammar.rule_count()).then_some(rules)
    }

    /// A sentence that the change loses, if a bounded search finds one.
    pub fn loss(&self, budget: &mut Budget) -> Result<Option<Vec<SymbolId>>, Exhausted> {
        let Self { original, changed, analysis, .. } = self;
        let (grammar, lalr) = (original.index.grammar, analysis.lalr.as_ref());
        let whole = |rule| (rule, grammar.rule(rule).rhs.clone());
        let settled = settlements(lalr).filter(|it| self.is_new(it));
        let mut seeds: Vec<_> = settled.map(|it| changed.origins[it.rule.index()]).collect();
        seeds.sort_unstable();
        seeds.dedup();
        let mut seeds: Vec<_> = seeds.into_iter().map(whole).collect();
        match *self.change {
            Change::Remove(rule) => {
                let variants = grammar.alternatives(grammar.rule(rule).lhs).iter().copied();
                seeds.extend(
                    variants.filter(|&it| is_same_alternative(grammar, it, rule)).map(whole),
                );
            }
            Change::Prefer(rule) => {
                let is_winner = |&it: &RuleId| is_same_alternative(grammar, it, rule);
                let ties =
                    original.clashes.keys().filter(|&&it| rules(it).any(|it| is_winner(&it)));
                let losers: BTreeSet<_> = ties.flat_map(|&it| rules(it)).collect();
                seeds.extend(losers.into_iter().filter(|it| !is_winner(it)).map(whole));
            }
            Change::Omit(item) => {
                let (head, rest) = (grammar.item_head(item), grammar.item_rest(item));
                let filled = |&it| [head, &grammar.rule(it).rhs, &rest[1..]].concat();
                let bodies = grammar.alternatives(rest[0]).iter().map(filled);
                seeds.extend(bodies.map(|body| (grammar.item_rule(item), body)));
            }
            _ if seeds.is_empty() => return Ok(None),
            _ => {}
        }
        budget.spend(original.price / 2)?;
        let index = Index::new(&changed.grammar, &analysis.sets);
        let old = original.exact.get_or_init(|| original.exact(original.index, original.lalr));
        let (old, mut new) = (old.clone()?, original.exact(&index, lalr)?);
        if matches!(self.change, Change::Prefer(_)) {
            new = Rc::new(new.obeying_preferences(&changed.grammar));
        }
        let comparison =
            lost::Comparison { old: (original.index, &old), new: (&index, &new), seeds: &seeds };
        budget.with_at_most(SEARCH_BUDGET, |it| comparison.loss(|it| self.is_new(it), it))
    }

    fn is_new(&self, settlement: &Settlement) -> bool {
        let rule = self.changed.origins[settlement.rule.index()];
        !self.original.settled.contains(&key(rule, settlement))
    }
}

fn tally(clashes: impl Iterator<Item = Clash>) -> Clashes {
    let mut counts = Clashes::default();
    clashes.for_each(|clash| *counts.entry(clash).or_default() += 1);
    counts
}

fn settlements(lalr: Option<&Lalr>) -> impl Iterator<Item = &Settlement> {
    lalr.into_iter().flat_map(|lalr| &lalr.states).flat_map(|state| &state.settlements)
}

fn key(rule: RuleId, settlement: &Settlement) -> (RuleId, SymbolId, usize) {
    (rule, settlement.token, settlement.outcome as usize)
}
