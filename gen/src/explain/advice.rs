//! An example for each conflict, and what more lookahead would do about it.

use super::search::{Budget, Exhausted, Judge, Question, Shortest, Stack, Step, Witness};
use super::{Conflict, Move};
use crate::analyse::TokenSet;
use crate::grammar::{ItemId, RuleId, StateId, SymbolId, limits};
use std::collections::BTreeMap;

/// How many more tokens than the parser has are tried.
const EXTRA_TOKENS: usize = 3;
/// The most pairs of moves that are explained.
pub const MOST_EXPLAINED: usize = 100;
/// The most tokens in an ambiguous input.
const LONGEST_INPUT: u64 = 200;

/// How much work explanations may take.
#[derive(Clone, Copy)]
pub struct Effort {
    /// For the first token of every pair of moves, together.
    first_tokens: usize,
    /// For all their other tokens, which mostly tell the same story.
    other_tokens: usize,
    derivations: bool,
}

impl Effort {
    pub const USUAL: Self =
        Self { first_tokens: 30_000_000, other_tokens: 150_000, derivations: false };
    pub const COUNTEREXAMPLES: Self =
        Self { first_tokens: 40_000_000, other_tokens: 20_000_000, derivations: true };
}

#[derive(Clone, Debug)]
pub enum Advice {
    /// This many tokens are enough.
    GoesAway(usize),
    /// One sentence has two trees; it is in tokens where that is short enough.
    Ambiguous(Vec<SymbolId>),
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
    /// More tokens on which the moves conflict, and which were not looked into.
    pub other_tokens: Vec<SymbolId>,
    /// The items that shift the first token.
    pub shifting: Vec<ItemId>,
    /// One for both moves; or one for each, if they meet only because LALR(1) merges states.
    pub examples: Vec<Witness>,
    pub advice: Option<Advice>,
    /// None, or one for each move.
    pub derivations: Vec<Derivation>,
}

/// Explains the first [`MOST_EXPLAINED`] pairs of moves; also returns the number of the others.
pub fn explanations<'c>(
    judge: &mut Judge,
    conflicts: impl Iterator<Item = &'c Conflict>,
    k: usize,
    effort: Effort,
) -> (Vec<Explanation>, usize) {
    let mut pairs: BTreeMap<(RuleId, Move), BTreeMap<SymbolId, Vec<StateId>>> = BTreeMap::new();
    for conflict in conflicts {
        let tokens = pairs.entry((conflict.rule, conflict.rival)).or_default();
        tokens.entry(conflict.token).or_default().extend(conflict.state);
    }
    let shortest = Shortest::new(judge.index);
    let mut adviser = Adviser { judge, shortest, k, derivations: effort.derivations };
    let (mut first_budget, mut other_budget) =
        (Budget::new(effort.first_tokens), Budget::new(effort.other_tokens));
    let mut all: Vec<Explanation> = Vec::new();
    for (&(rule, rival), tokens) in pairs.iter().take(MOST_EXPLAINED) {
        let first = all.len();
        for (&token, states) in tokens {
            let question = Question { rule, rival, token, states };
            if all.len() == first {
                all.push(first_budget.with_half(|budget| adviser.explain(question, budget)));
                continue;
            }
            let explanation = adviser.explain(question, &mut other_budget);
            if other_budget.spend(1).is_err() {
                all[first].other_tokens.push(token);
            } else if let Some(same) =
                all[first..].iter_mut().find(|it| it.agrees_with(&explanation))
            {
                same.tokens.push(token);
            } else {
                all.push(explanation);
            }
        }
    }
    (all, pairs.len().saturating_sub(MOST_EXPLAINED))
}

impl Explanation {
    pub fn moves(&self) -> [Move; 2] {
        [self.rival, Move::Reduce(self.rule)]
    }

    fn agrees_with(&self, other: &Self) -> bool {
        match (&self.advice, &other.advice) {
            (Some(Advice::GoesAway(a)), Some(Advice::GoesAway(b)))
            | (Some(Advice::Stays(a)), Some(Advice::Stays(b))) => a == b,
            (Some(Advice::Ambiguous(_)), Some(Advice::Ambiguous(_))) | (None, None) => true,
            _ => false,
        }
    }
}

struct Adviser<'j, 'a> {
    judge: &'j mut Judge<'a>,
    shortest: Shortest,
    k: usize,
    derivations: bool,
}

impl Adviser<'_, '_> {
    /// Keeps what it has learnt when the budget runs out.
    fn explain(&mut self, question: Question, budget: &mut Budget) -> Explanation {
        let mut explanation = Explanation {
            rule: question.rule,
            rival: question.rival,
            tokens: vec![question.token],
            other_tokens: Vec::new(),
            shifting: Vec::new(),
            examples: Vec::new(),
            advice: None,
            derivations: Vec::new(),
        };
        _ = self.investigate(question, &mut explanation, budget);
        explanation
    }

    fn investigate(
        &mut self,
        question: Question,
        found: &mut Explanation,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        for k in self.k..=(self.k + EXTRA_TOKENS).min(limits::LOOKAHEAD as usize) {
            let Some(witness) = self.judge.decide(question, k, budget)? else {
                found.advice = Some(Advice::GoesAway(k));
                return if k == self.k {
                    self.separate_examples(question, found, budget)
                } else {
                    Ok(())
                };
            };
            let stack = self.judge.stack(&witness.prefix, budget)?;
            if k == self.k {
                found.examples.push(witness.clone());
                found.shifting = stack.shifting(question.token).to_vec();
            }
            found.advice = Some(Advice::Stays(k));
            let mut rests = Vec::new();
            for choice in question.moves() {
                let rest = self.completed(&stack, choice, &witness.lookahead, budget)?;
                if self.is_ambiguous(&stack, &witness.prefix, &rest, found, budget)? {
                    return Ok(());
                }
                rests.push(rest);
            }
            // The longest shared lookahead shows best where the derivations part.
            if self.derivations {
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
            if self.derivations {
                let rest = self.completed(&stack, choice, &[question.token], budget)?;
                derivations.extend(self.derive(&stack, &prefix, choice, rest, budget)?);
            }
            examples.push(Witness { prefix, lookahead: vec![question.token] });
        }
        (found.examples, found.derivations) = (examples, derivations);
        Ok(())
    }

    /// The lookahead, and then what ends the sentence soonest after the move.
    fn completed(
        &self,
        stack: &Stack,
        choice: Move,
        lookahead: &[SymbolId],
        budget: &mut Budget,
    ) -> Result<Vec<SymbolId>, Exhausted> {
        let mut rest = lookahead.to_vec();
        if let Some(parse) = stack.parse(choice, lookahead, budget)? {
            let completion = parse.completion(&self.shortest, budget)?;
            rest.extend(
                completion.into_iter().filter(|&it| !self.judge.index.sets.is_nullable(it)),
            );
        }
        Ok(rest)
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
        let text = |symbols: &[SymbolId]| {
            self.shortest.text(self.judge.index.grammar, symbols, LONGEST_INPUT)
        };
        for rest in
            [Some(rest.to_vec()), text(rest).filter(|text| text != rest)].into_iter().flatten()
        {
            let mut derivations = Vec::new();
            for choice in found.moves() {
                derivations.extend(self.derive(stack, prefix, choice, rest.clone(), budget)?);
            }
            if derivations.len() == 2 {
                let form = [prefix, &rest[..rest.len() - 1]].concat();
                found.advice = Some(Advice::Ambiguous(text(&form).unwrap_or(form)));
                found.derivations = if self.derivations { derivations } else { Vec::new() };
                return Ok(true);
            }
        }
        Ok(false)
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
