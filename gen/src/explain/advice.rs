//! An example for each conflict, and what more lookahead would do about it.

use super::recursion::Recursion;
use super::search::{
    Budget, Exhausted, Judge, Lockstep, Merger, Question, Repetition, Shortest, Stack, Step,
    Witness, differing,
};
use super::trail::Trail;
use super::{Clash, Conflict, Move};
use crate::analyse::TokenSet;
use crate::grammar::{ItemId, RuleId, StateId, SymbolId, limits};
use std::collections::BTreeMap;

/// How many more tokens than the parser has are tried before the search in lockstep.
const EXTRA_TOKENS: usize = 3;

/// Later conflicts are left out of all explanations, which take hundreds of bytes for each.
const MOST_CONFLICTS: usize = 500_000;

/// How much work explanations may take.
#[derive(Clone, Copy)]
pub struct Effort {
    /// For the first token of every pair of moves, together.
    first_tokens: usize,
    /// For all their other tokens, which mostly tell the same story.
    other_tokens: usize,
    /// For one search in lockstep, which may never end by itself. Other tokens get a tenth.
    lockstep: usize,
    /// For trying changes, and searching for the sentences that they lose.
    pub trials: usize,
    pub most_pairs: usize,
    /// Every pair of moves is explained, with its derivations, whatever its cause.
    pub derivations: bool,
}

impl Effort {
    pub const USUAL: Self = Self {
        first_tokens: 30_000_000,
        other_tokens: 8_000_000,
        lockstep: 500_000,
        trials: 80_000_000,
        most_pairs: 100,
        derivations: false,
    };
    pub const COUNTEREXAMPLES: Self = Self {
        first_tokens: 60_000_000,
        other_tokens: 20_000_000,
        lockstep: 3_000_000,
        trials: 120_000_000,
        derivations: true,
        ..Self::USUAL
    };
    /// To tell the ambiguities from the other conflicts.
    pub const SORTING: Self = Self { other_tokens: 10_000_000, ..Self::USUAL };
    /// For a grammar that is taken as it is, whose build should not wait.
    pub const GLANCE: Self =
        Self { first_tokens: 6_000_000, other_tokens: 3_000_000, lockstep: 100_000, ..Self::USUAL };
}

/// For each pair of moves and each token, the states in which they conflict.
pub type Pairs = BTreeMap<(RuleId, Move), BTreeMap<SymbolId, Vec<StateId>>>;

pub fn pairs<'c>(conflicts: impl Iterator<Item = &'c Conflict>) -> Pairs {
    let mut pairs = Pairs::new();
    for conflict in conflicts.take(MOST_CONFLICTS) {
        let tokens = pairs.entry((conflict.rule, conflict.rival)).or_default();
        tokens.entry(conflict.token).or_default().extend(conflict.state);
    }
    pairs
}

fn question(pairs: &Pairs, (rule, rival, token): Clash) -> Question<'_> {
    Question { rule, rival, token, states: &pairs[&(rule, rival)][&token] }
}

#[derive(Clone, Debug)]
pub enum Advice {
    /// This many tokens are enough.
    GoesAway(usize),
    /// One sentence has two trees; it is in tokens where that is short enough.
    Ambiguous(Vec<SymbolId>),
    /// The moves share inputs of any length, and no ambiguity was found.
    Unbounded(Repetition),
    /// This many tokens are not enough.
    Stays(usize),
}

/// A sentential form, with the place where the parser stands in it, and its derivation.
#[derive(Clone, Debug)]
pub struct Derivation {
    pub prefix: Vec<SymbolId>,
    pub rest: Vec<SymbolId>,
    pub steps: Vec<Step>,
}

/// All that is known about two moves on some tokens.
#[derive(Clone, Debug)]
pub struct Explanation {
    pub rule: RuleId,
    pub rival: Move,
    /// The advice holds for each of these; the examples are for the first.
    pub tokens: Vec<SymbolId>,
    /// The items that shift the first token.
    pub shifting: Vec<ItemId>,
    /// One for both moves; or one for each, if they meet only because LALR(1) merges states.
    pub examples: Vec<Witness>,
    pub advice: Option<Advice>,
    /// Two trees were found, between which `%dprec` or precedence further on decides.
    pub is_settled: bool,
    pub trail: Trail,
    /// None, or one for each move.
    pub derivations: Vec<Derivation>,
}

impl Explanation {
    fn new(Question { rule, rival, token, .. }: Question) -> Self {
        let (shifting, examples, advice, trail, derivations) = Default::default();
        let (tokens, is_settled) = (vec![token], false);
        Self { rule, rival, tokens, shifting, examples, advice, is_settled, trail, derivations }
    }

    /// That of the first token.
    pub fn clash(&self) -> Clash {
        (self.rule, self.rival, self.tokens[0])
    }

    /// Whether its advice is not yet among those for `earlier` tokens.
    pub fn is_news(&self, earlier: &[Self]) -> bool {
        !earlier.iter().any(|it| it.agrees_with(self))
    }

    /// Adds its token to the explanation with the same advice, or else itself to the list.
    pub fn join(self, earlier: &mut Vec<Self>) {
        match earlier.iter_mut().find(|it| it.agrees_with(&self)) {
            Some(same) => same.tokens.extend(self.tokens),
            None => earlier.push(self),
        }
    }

    pub fn moves(&self) -> [Move; 2] {
        [self.rival, Move::Reduce(self.rule)]
    }

    pub fn is_ambiguous(&self) -> bool {
        matches!(self.advice, Some(Advice::Ambiguous(_)))
    }

    fn is_unbounded(&self) -> bool {
        matches!(self.advice, Some(Advice::Unbounded(_)))
    }

    /// Whether more work could not change the advice.
    fn is_final(&self) -> bool {
        matches!(self.advice, Some(Advice::GoesAway(_) | Advice::Ambiguous(_)))
    }

    fn agrees_with(&self, other: &Self) -> bool {
        match (&self.advice, &other.advice) {
            (Some(Advice::GoesAway(a)), Some(Advice::GoesAway(b)))
            | (Some(Advice::Stays(a)), Some(Advice::Stays(b))) => a == b,
            (Some(Advice::Unbounded(_)), Some(Advice::Unbounded(_)))
            | (Some(Advice::Ambiguous(_)), Some(Advice::Ambiguous(_)))
            | (None, None) => true,
            _ => false,
        }
    }
}

pub struct Adviser<'a> {
    judge: Judge<'a>,
    shortest: Shortest,
    recursion: Recursion<'a>,
    /// `None` under `--lookahead=any`.
    lookahead: Option<usize>,
    pub effort: Effort,
    first_budget: Budget,
    other_budget: Budget,
}

impl<'a> Adviser<'a> {
    pub fn new(judge: Judge<'a>, lookahead: Option<usize>, effort: Effort) -> Self {
        let index = judge.index;
        let (shortest, recursion) =
            (Shortest::new(index.grammar), Recursion::any(index.grammar, index.sets));
        let [first_budget, other_budget] =
            [effort.first_tokens, effort.other_tokens].map(Budget::new);
        Self { judge, shortest, recursion, lookahead, effort, first_budget, other_budget }
    }

    /// One explanation for each token of each pair, made when it is asked for.
    pub fn each(&mut self, pairs: &Pairs) -> impl Iterator<Item = Explanation> {
        let clashes = pairs.iter().flat_map(|(&(rule, rival), tokens)| {
            tokens.keys().enumerate().map(move |(at, &token)| (at, (rule, rival, token)))
        });
        clashes.scan(Vec::new(), move |earlier, (at, clash)| {
            earlier.truncate(at);
            let found = self.explain(pairs, clash, earlier);
            earlier.extend(found.is_news(earlier).then(|| found.clone()));
            Some(found)
        })
    }

    /// Adds `clashes`, which have one pair of moves, to the explanations for its `earlier` tokens.
    pub fn explain_pair(
        &mut self,
        pairs: &Pairs,
        clashes: &[Clash],
        mut earlier: Vec<Explanation>,
    ) -> Vec<Explanation> {
        for &clash in clashes {
            let mut found = self.explain(pairs, clash, &earlier);
            if found.is_news(&earlier) {
                self.find_trail(&mut found);
            }
            found.join(&mut earlier);
        }
        earlier
    }

    /// The first token of a pair of moves gets more work than those after `earlier` ones.
    pub fn explain(&mut self, pairs: &Pairs, clash: Clash, earlier: &[Explanation]) -> Explanation {
        let (question, lockstep) = (question(pairs, clash), self.effort.lockstep);
        // Where more tokens did not help one token, they seldom help the next.
        let extra = if earlier.iter().any(Explanation::is_unbounded) { 0 } else { EXTRA_TOKENS };
        self.with_budget(earlier.is_empty(), |this, budget| match earlier {
            [] => budget.with_half(|it| this.advise(question, extra, lockstep, it)),
            _ => this.advise(question, extra, lockstep / 10, budget),
        })
    }

    /// Whether `k` tokens are shown to be enough for all of `clashes`.
    pub fn all_go_away(&mut self, pairs: &Pairs, clashes: &[Clash], k: usize) -> bool {
        self.with_budget(false, |this, budget| {
            budget.with_half(|budget| {
                let mut answers =
                    clashes.iter().map(|&it| this.judge.decide(question(pairs, it), k, budget));
                answers.all(|it| matches!(it, Ok(None)))
            })
        })
    }

    /// Follows each move from its example to the end of a sentence.
    pub fn find_trail(&mut self, found: &mut Explanation) {
        let moves = found.moves();
        _ = self.with_budget(true, |this, budget| -> Result<(), Exhausted> {
            budget.with_half(|budget| {
                for (choice, example) in moves.into_iter().zip(found.examples.iter().cycle()) {
                    let Witness { prefix, lookahead } = example;
                    let stack = this.judge.stack(prefix, budget)?;
                    let rest = stack.completed(choice, lookahead, &this.shortest, budget)?;
                    if let Some(it) = this.derive(&stack, prefix, choice, rest, budget)? {
                        found.trail.add(this.judge.index.grammar, &it.steps, prefix.len());
                    }
                }
                Ok(())
            })
        });
    }

    fn with_budget<T>(
        &mut self,
        is_first: bool,
        work: impl FnOnce(&mut Self, &mut Budget) -> T,
    ) -> T {
        let slot: fn(&mut Self) -> &mut Budget =
            if is_first { |it| &mut it.first_budget } else { |it| &mut it.other_budget };
        let mut budget = std::mem::replace(slot(self), Budget::new(0));
        let result = work(self, &mut budget);
        *slot(self) = budget;
        result
    }

    /// Tries `extra` more tokens, then any number in lockstep, and then the other lookaheads. Keeps
    /// what it has learnt when the budget runs out.
    fn advise(
        &mut self,
        question: Question,
        extra: usize,
        lockstep: usize,
        budget: &mut Budget,
    ) -> Explanation {
        let mut found = Explanation::new(question);
        let (k, most) = (self.lookahead.unwrap_or(1), limits::LOOKAHEAD as usize);
        let near = (k + extra).min(most);
        _ = budget.with_half(|it| self.try_lookaheads(question, k..=near, &mut found, it));
        if found.advice.is_some() && !found.is_final() {
            _ = budget
                .with_at_most(lockstep, |it| self.search_in_lockstep(question, &mut found, it));
        }
        if matches!(found.advice, Some(Advice::Stays(tried)) if tried == near)
            && self.lookahead.is_some()
        {
            _ = budget.with_at_most(self.effort.lockstep, |it| {
                self.try_lookaheads(question, near + 1..=most, &mut found, it)
            });
        }
        found
    }

    /// Up to the first that is enough, or whose shortest stack turns out to be ambiguous.
    fn try_lookaheads(
        &mut self,
        question: Question,
        lookaheads: std::ops::RangeInclusive<usize>,
        found: &mut Explanation,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        for k in lookaheads {
            let is_first = found.advice.is_none();
            let Some(witness) = self.judge.decide(question, k, budget)? else {
                found.advice = Some(Advice::GoesAway(k));
                return if is_first {
                    self.separate_examples(question, found, budget)
                } else {
                    Ok(())
                };
            };
            let stack = self.judge.stack(&witness.prefix, budget)?;
            if is_first {
                found.examples.push(witness.clone());
                found.shifting = stack.shifting(question.token).to_vec();
            }
            found.advice = Some(Advice::Stays(k));
            let mut rests = Vec::new();
            for choice in question.moves() {
                let rest = stack.completed(choice, &witness.lookahead, &self.shortest, budget)?;
                if self.is_ambiguous(&stack, &witness.prefix, &rest, found, budget)? {
                    return Ok(());
                }
                rests.push(rest);
            }
            // The longest shared lookahead shows best where the derivations part.
            if self.effort.derivations {
                let mut derivations = Vec::new();
                for (choice, rest) in question.moves().into_iter().zip(rests) {
                    derivations.extend(self.derive(
                        &stack,
                        &witness.prefix,
                        choice,
                        rest,
                        budget,
                    )?);
                }
                found.derivations = derivations;
            }
        }
        Ok(())
    }

    fn search_in_lockstep(
        &mut self,
        question: Question,
        found: &mut Explanation,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        budget.spend(Budget::NODE)?;
        let exact = self.judge.exact()?;
        let mut search = Lockstep::new(self.judge.index, &exact, &self.recursion, question);
        loop {
            let merger = search.next_merger(budget);
            if let Some(repetition) = &search.repetition {
                found.advice = Some(Advice::Unbounded(repetition.clone()));
            }
            let Some(Merger { prefix, read, merged }) = merger? else { return Ok(()) };
            let (below, top) = merged.split_at(merged.len() - 1);
            let ending = self.judge.stack(below, budget)?.completed(
                Move::Shift,
                top,
                &self.shortest,
                budget,
            )?;
            let (stack, rest) =
                (self.judge.stack(&prefix, budget)?, [&read, &ending[1..]].concat());
            if self.is_ambiguous(&stack, &prefix, &rest, found, budget)? {
                return Ok(());
            }
        }
    }

    /// No stack has both moves, so each gets its own.
    fn separate_examples(
        &mut self,
        question: Question,
        found: &mut Explanation,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let tokens: TokenSet = [question.token].into_iter().collect();
        let (mut examples, mut derivations) = (Vec::new(), Vec::new());
        for choice in question.moves() {
            let meeting = self.judge.meeting([choice; 2], question.states, &tokens, budget)?;
            let Some((prefix, _)) = meeting else { return Ok(()) };
            let stack = self.judge.stack(&prefix, budget)?;
            found.shifting = stack.shifting(question.token).to_vec();
            if self.effort.derivations {
                let rest = stack.completed(choice, &[question.token], &self.shortest, budget)?;
                derivations.extend(self.derive(&stack, &prefix, choice, rest, budget)?);
            }
            examples.push(Witness { prefix, lookahead: vec![question.token] });
        }
        (found.examples, found.derivations) = (examples, derivations);
        Ok(())
    }

    /// Whether both moves lead to a sentence with this rest, or else with its shortest text.
    fn is_ambiguous(
        &self,
        stack: &Stack,
        prefix: &[SymbolId],
        rest: &[SymbolId],
        found: &mut Explanation,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let text = |symbols: &[SymbolId]| self.shortest.text(self.judge.index.grammar, symbols);
        for rest in
            [Some(rest.to_vec()), text(rest).filter(|text| text != rest)].into_iter().flatten()
        {
            let mut derivations = Vec::new();
            for choice in found.moves() {
                let Some(it) = self.derive(stack, prefix, choice, rest.clone(), budget)? else {
                    break;
                };
                derivations.push(it);
            }
            let [first, second] = &derivations[..] else { continue };
            if self.lookahead.is_some()
                || self.is_left_open(found.moves(), [first, second], budget)?
            {
                let form = [prefix, &rest[..rest.len() - 1]].concat();
                found.advice = Some(Advice::Ambiguous(text(&form).unwrap_or(form)));
                found.derivations = if self.effort.derivations { derivations } else { Vec::new() };
                return Ok(true);
            }
            found.is_settled = true;
        }
        Ok(false)
    }

    /// Whether a parser that reads as far as it must still has both trees to choose from: neither
    /// precedence further on nor `%dprec` settles it.
    fn is_left_open(
        &self,
        moves: [Move; 2],
        [first, second]: [&Derivation; 2],
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let grammar = self.judge.index.grammar;
        let roots = differing(&first.steps, &second.steps).map(|steps| grammar.rule(steps[0].rule));
        if roots[0].dynamic_precedence.zip(roots[1].dynamic_precedence).is_some_and(|(a, b)| a != b)
        {
            return Ok(false);
        }
        if !grammar.has_precedence() {
            return Ok(true);
        }
        let Some(rest) = self.shortest.text(grammar, &first.rest) else { return Ok(false) };
        let exact = self.judge.exact()?;
        let mut reads = |choice| exact.reads(grammar, &first.prefix, Some(choice), &rest, budget);
        Ok(reads(moves[0])? == Some(true) && reads(moves[1])? == Some(true))
    }

    fn derive(
        &self,
        stack: &Stack,
        prefix: &[SymbolId],
        choice: Move,
        rest: Vec<SymbolId>,
        budget: &mut Budget,
    ) -> Result<Option<Derivation>, Exhausted> {
        let Some(parse) = stack.parse(choice, &rest, budget)? else { return Ok(None) };
        let steps = parse.derivation(&self.shortest, budget)?;
        Ok(steps.map(|steps| Derivation { prefix: prefix.to_vec(), rest, steps }))
    }
}
