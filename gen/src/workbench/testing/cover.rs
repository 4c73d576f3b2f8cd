//! Few sentences that use every usable rule, after Purdom, "A Sentence Generator for Testing
//! Parsers" (1972): each starts from a rule that is still missing, and takes in others on its way.

use super::Subject;
use super::usable::Reductions;
use super::writer::{Author, Network, Plain, Random, StepId, Steps, Writer};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::workbench::symbols::own_rules;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// Where the automaton alone does not decide, so many other sentences are tried for a rule.
const RETRIES: u32 = 200;

/// A sentence, and the rules that the parser used for it.
pub struct Sentence {
    pub tokens: Vec<SymbolId>,
    pub rules: Vec<RuleId>,
}

/// No sentence is longer than `length`, unless the rule that it starts from needs that.
pub fn cover(
    subject: &Subject,
    writer: &Writer,
    reductions: &Reductions,
    length: u32,
) -> Vec<Sentence> {
    let grammar = subject.grammar;
    let mut targets: Vec<_> =
        own_rules(grammar).filter(|&it| !reductions.of(it).is_empty()).collect();
    // A rule that lies deep takes many others along.
    targets.sort_by_key(|&rule| Reverse(reductions.of(rule)[0].0));
    let mut collector = Collector::new(grammar, &writer.network, &targets);
    let mut random = Random::new(grammar, &writer.network, 0);
    let mut found = Vec::new();
    for target in targets {
        let steps = reductions.of(target);
        for attempt in 0..RETRIES {
            if !collector.is_missing(target) {
                break;
            }
            collector.planned.clear();
            let draft = match attempt {
                0 | 1 => writer.draft(steps[0].1),
                _ => writer.varied_draft(random.pick(steps).1, attempt % 8, &mut random.rng),
            };
            let Some(draft) = draft else { continue };
            let tokens = match attempt {
                0 => writer.write(&draft, length.saturating_sub(draft.length), &mut collector),
                _ if attempt % 2 == 1 => writer.write(&draft, 0, &mut Plain),
                _ => writer.write(&draft, attempt % 7, &mut random),
            };
            match subject.parse(&tokens) {
                Ok(Ok(tree)) if tree.0.iter().any(|&rule| collector.is_missing(rule)) => {
                    tree.0.iter().for_each(|&rule| collector.collect(rule));
                    found.push((target, Sentence { tokens, rules: tree.0 }));
                }
                Ok(_) => {}
                // A parser that loops takes long to find out about.
                Err(_) => break,
            }
        }
    }
    drop_needless(grammar, &mut found);
    found.sort_by_key(|&(target, _)| target);
    found.into_iter().map(|(_, sentence)| sentence).collect()
}

/// Something that some sentence should show.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Feature {
    Helper(RuleId),
    /// An alternative as written, by its number, and one of its symbols. An optional symbol may be
    /// in only some of the rules that the alternative became, and those can be too many to use all.
    Written(u32, Option<SymbolId>),
}

fn features(grammar: &Grammar, id: RuleId) -> impl Iterator<Item = Feature> {
    let rule = grammar.rule(id);
    let symbols = rule.rhs.iter().copied().map(Some).chain([None]);
    symbols.map(move |it| {
        rule.origin.number.map_or(Feature::Helper(id), |number| Feature::Written(number, it))
    })
}

/// Drops each sentence that shows nothing but what others show.
fn drop_needless(grammar: &Grammar, found: &mut Vec<(RuleId, Sentence)>) {
    let shown = |sentence: &Sentence| -> FxHashSet<Feature> {
        sentence.rules.iter().flat_map(|&rule| features(grammar, rule)).collect()
    };
    let mut counts: FxHashMap<Feature, usize> = FxHashMap::default();
    for feature in found.iter().flat_map(|(_, sentence)| shown(sentence)) {
        *counts.entry(feature).or_default() += 1;
    }
    found.retain(|(_, sentence)| {
        let shown = shown(sentence);
        let is_needed = shown.iter().any(|feature| counts[feature] == 1);
        for &feature in shown.iter().filter(|_| !is_needed) {
            counts.entry(feature).and_modify(|count| *count -= 1);
        }
        is_needed
    });
}

/// The author who prefers the rules that are still missing.
struct Collector<'a> {
    grammar: &'a Grammar,
    network: &'a Network,
    shown: FxHashSet<Feature>,
    /// For each rule, whether it is usable and no sentence has used it.
    is_open: Vec<bool>,
    /// For each symbol, how many of its rules are.
    open_rules: Vec<usize>,
    /// The rules of the sentence that is being written.
    planned: FxHashSet<RuleId>,
}

impl<'a> Collector<'a> {
    fn new(grammar: &'a Grammar, network: &'a Network, targets: &[RuleId]) -> Self {
        let mut is_open = vec![false; grammar.rule_count()];
        let mut open_rules = vec![0; grammar.symbol_count()];
        for &rule in targets {
            is_open[rule.index()] = true;
            open_rules[grammar.rule(rule).lhs.index()] += 1;
        }
        let (shown, planned) = Default::default();
        Self { grammar, network, shown, is_open, open_rules, planned }
    }

    fn is_missing(&self, rule: RuleId) -> bool {
        self.is_open[rule.index()]
            && features(self.grammar, rule).any(|it| !self.shown.contains(&it))
    }

    fn collect(&mut self, rule: RuleId) {
        if std::mem::take(&mut self.is_open[rule.index()]) {
            self.open_rules[self.grammar.rule(rule).lhs.index()] -= 1;
            self.shown.extend(features(self.grammar, rule));
        }
    }
}

impl Author for Collector<'_> {
    fn wishes(&mut self, steps: Steps, _: u32) -> Vec<StepId> {
        const MOST: usize = 8;
        let rule = |step| self.network.step(step).rule;
        let is_wanted =
            |&step: &StepId| self.is_missing(rule(step)) && !self.planned.contains(&rule(step));
        let leads_to_wanted = |&step: &StepId| matches!(self.grammar.rule(rule(step)).rhs[..], [only] if self.open_rules[only.index()] > 0);
        steps
            .iter()
            .filter(is_wanted)
            .chain(steps.iter().filter(leads_to_wanted))
            .take(MOST)
            .collect()
    }

    fn uses(&mut self, rule: RuleId) {
        self.planned.insert(rule);
    }
}
