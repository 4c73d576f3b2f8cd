//! The inputs that are worth running on both parsers, the most promising first.
//!
//! Names only guide the search: a rule whose symbols were renamed is tried in vain.

use super::compare::{Pair, Side};
use crate::analyse::{Exhausted, Lalr, TokenSet};
use crate::grammar::{Grammar, RuleId, StateId, SymbolId};
use crate::workbench::testing::writer::{Action, Plain, Random, StepId, Writer};
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;

/// The most steps of one kind that get a shortest sentence.
const MOST_PLAIN: usize = 15_000;
/// How many random sentences each step gets, and all those of one kind together.
const VARIATIONS: usize = 100;
const MOST_VARIATIONS: usize = 5_000;
const MOST_DETOURS: u32 = 8;
const MOST_SPARE_WORDS: u32 = 8;

/// Takes a candidate, or ends the search.
type Sink<'a> = dyn FnMut(&[SymbolId]) -> Result<(), Exhausted> + 'a;

/// Writes sentences of the parser of `side`. `states` has the automaton of each side.
pub fn propose(
    pair: &Pair,
    side: Side,
    states: [Option<&Lalr>; 2],
    seed: u64,
    sink: &mut Sink,
) -> Result<(), Exhausted> {
    let subject = pair.subject(side);
    let writer = subject.writer(states[side as usize]);
    let Targets { changed, notable, others } = Targets::new(pair, side, states, &writer);
    let mut proposer = Proposer {
        writer: &writer,
        random: Random::new(subject.grammar, &writer.network, seed),
        soft_keywords: soft_keywords(pair, side),
        sink,
    };
    proposer.shortest(&changed)?;
    proposer.varied(&changed, VARIATIONS)?;
    proposer.shortest(&notable)?;
    proposer.varied(&notable, VARIATIONS / 10)?;
    proposer.varied(&others, VARIATIONS / 10)
}

/// The steps of one parser, by how likely the other differs there.
#[derive(Default)]
struct Targets {
    /// In a rule that the other lacks, or in a conflict that it lacks or settles in another way.
    changed: Vec<StepId>,
    /// The other reductions, and the other shifts in conflicts.
    notable: Vec<StepId>,
    others: Vec<StepId>,
}

impl Targets {
    fn new(pair: &Pair, side: Side, states: [Option<&Lalr>; 2], writer: &Writer) -> Self {
        let conflicts = |side| Conflicts::new(pair, side, states[side as usize]);
        let (own, known) = (conflicts(side), conflicts(side.other()).fingerprints());
        let mut targets = Self::default();
        for id in writer.network.steps().iter() {
            let step = writer.network.step(id);
            let disputed = &own.disputed[step.state.index()];
            let is_new = |token| !known.contains(&own.fingerprint(step.state, token));
            let (is_notable, is_in_new_conflict) = match step.action {
                Action::Shift { token: SymbolId::ERROR, .. } => continue,
                Action::Shift { token, .. } if disputed.contains(token) => (true, is_new(token)),
                Action::Reduce { .. } => (true, disputed.iter().any(is_new)),
                _ => (false, false),
            };
            if is_in_new_conflict || pair.changes(side).is_changed[step.rule.index()] {
                targets.changed.push(id);
            } else if is_notable {
                targets.notable.push(id);
            } else {
                targets.others.push(id);
            }
        }
        targets
    }
}

/// The states and tokens with several moves, whether precedence settles them or not.
struct Conflicts<'a> {
    grammar: &'a Grammar,
    rules: &'a [u64],
    lalr: Option<&'a Lalr>,
    disputed: Vec<TokenSet>,
}

impl<'a> Conflicts<'a> {
    fn new(pair: &'a Pair, side: Side, lalr: Option<&'a Lalr>) -> Self {
        let disputed = match lalr {
            Some(lalr) => lalr.states.iter().map(|state| state.disputed()).collect(),
            None => vec![TokenSet::new()],
        };
        Self {
            grammar: pair.subject(side).grammar,
            rules: &pair.changes(side).fingerprints,
            lalr,
            disputed,
        }
    }

    /// A hash of the token's name and of the moves on it, each with whether it is made.
    fn fingerprint(&self, state: StateId, token: SymbolId) -> u64 {
        let moves = self.lalr.map(|lalr| {
            let state = lalr.state(state);
            let reductions = state.reductions.iter().filter(|it| it.lookaheads.contains(token));
            let reductions =
                reductions.map(|it| (self.rules[it.rule.index()], it.chosen.contains(token)));
            (state.shifts.contains(token), reductions.collect::<Vec<_>>())
        });
        FxBuildHasher.hash_one((self.grammar.name(token), moves))
    }

    fn fingerprints(&self) -> FxHashSet<u64> {
        let of_state = |(state, tokens): (usize, &'_ TokenSet)| {
            tokens
                .iter()
                .map(|token| self.fingerprint(StateId::new(state), token))
                .collect::<Vec<_>>()
        };
        self.disputed.iter().enumerate().flat_map(of_state).collect()
    }
}

/// The tokens that may fall back in other places than on the other side, each after its fallback.
/// No rule says where they do, so the writer's sentences never show it.
fn soft_keywords(pair: &Pair, side: Side) -> Vec<(SymbolId, SymbolId)> {
    let in_changed_rules = |side| -> TokenSet {
        let grammar = pair.subject(side).grammar;
        let is_changed = |rule: &RuleId| pair.changes(side).is_changed[rule.index()];
        grammar.rule_ids().filter(is_changed).flat_map(|it| grammar.rule(it).rhs.clone()).collect()
    };
    let (own, others) = (in_changed_rules(side), in_changed_rules(side.other()));
    let (grammar, other) = (pair.subject(side).grammar, pair.subject(side.other()).grammar);
    let counterpart = |token: SymbolId| pair.changes(side).counterparts[token.index()];
    let soft = grammar.tokens().filter_map(|token| Some((grammar.symbol(token).fallback?, token)));
    soft.filter(|&(fallback, token)| {
        own.contains(token)
            || others.contains(counterpart(token))
            || other.symbol(counterpart(token)).fallback != Some(counterpart(fallback))
    })
    .collect()
}

struct Proposer<'a, 's> {
    writer: &'a Writer,
    random: Random<'a>,
    soft_keywords: Vec<(SymbolId, SymbolId)>,
    sink: &'a mut Sink<'s>,
}

impl Proposer<'_, '_> {
    fn shortest(&mut self, steps: &[StepId]) -> Result<(), Exhausted> {
        for &step in steps.iter().step_by(steps.len() / MOST_PLAIN + 1) {
            if let Some(draft) = self.writer.draft(step) {
                self.propose(self.writer.write(&draft, 0, &mut Plain))?;
            }
        }
        Ok(())
    }

    /// The shortest sentence through a step may have another derivation that hides a change.
    fn varied(&mut self, steps: &[StepId], each: usize) -> Result<(), Exhausted> {
        for _ in 0..MOST_VARIATIONS.min(each * steps.len()) {
            let (step, rng) = (self.random.pick(steps), &mut self.random.rng);
            let (detours, spare) = (rng.u32(..=MOST_DETOURS), rng.u32(..=MOST_SPARE_WORDS));
            if let Some(draft) = self.writer.varied_draft(step, detours, rng) {
                let tokens = self.writer.write(&draft, spare, &mut self.random);
                self.propose(tokens)?;
            }
        }
        Ok(())
    }

    /// Also proposes it with a soft keyword in each place where one could fall back.
    fn propose(&mut self, mut tokens: Vec<SymbolId>) -> Result<(), Exhausted> {
        (self.sink)(&tokens)?;
        if self.soft_keywords.is_empty() {
            return Ok(());
        }
        for place in 0..tokens.len() {
            let (fallback, keyword) = self.random.pick(&self.soft_keywords);
            if tokens[place] == fallback {
                tokens[place] = keyword;
                (self.sink)(&tokens)?;
                tokens[place] = fallback;
            }
        }
        Ok(())
    }
}
