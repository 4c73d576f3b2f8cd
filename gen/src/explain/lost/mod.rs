//! Sentences that a precedence declaration removes, although more lookahead would keep them.
//!
//! Precedence is meant to choose between two trees of one sentence. Where only the move that it
//! removes can parse a sentence, there is nothing to choose, and the sentence is lost.

mod samples;

pub use samples::Comparison;

use super::Move;
use super::search::{Budget, Exact, Exhausted, Index, Judge, Shortest, Stack};
use crate::analyse::{Analysis, Outcome, Settlement, TokenSet};
use crate::grammar::{Grammar, StateId, SymbolId};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

const BUDGET: usize = 100_000_000;

pub struct Loss {
    pub settlement: Settlement,
    /// The move that the sentence needs.
    pub removed: Move,
    /// Its tokens before and from the place of that move, without `$end`.
    pub before: Vec<SymbolId>,
    pub after: Vec<SymbolId>,
}

/// At most one for each rule, and whether every settlement was looked at.
pub fn find(grammar: &Grammar, analysis: &Analysis) -> (Vec<Loss>, bool) {
    let mut losses = Vec::new();
    if !grammar.has_precedence() {
        return (losses, true);
    }
    let index = Index::new(grammar, &analysis.sets);
    let is_complete = (Judge::new(&index, analysis.lalr.as_ref()).exact())
        .and_then(|exact| {
            search(&index, &exact, |_| true, 1, &mut losses, &mut Budget::new(BUDGET))
        })
        .is_ok();
    losses.sort_by_key(|loss| loss.settlement.rule);
    (losses, is_complete)
}

/// Follows both moves of each settlement that is asked for over so many `words`.
fn search(
    index: &Index,
    exact: &Exact,
    is_asked: impl Fn(&Settlement) -> bool,
    words: usize,
    losses: &mut Vec<Loss>,
    budget: &mut Budget,
) -> Result<(), Exhausted> {
    let (judge, shortest) = (Judge::new(index, Some(&exact.lalr)), Shortest::new(index.grammar));
    let mut seeker = Seeker { judge, exact, shortest, words };
    let mut blamed = FxHashSet::default();
    for &state in exact.states.reached() {
        for &settlement in &exact.lalr.state(state).settlements {
            if !blamed.contains(&settlement.rule)
                && is_asked(&settlement)
                && let Some(loss) = seeker.loss(state, settlement, budget)?
            {
                blamed.insert(settlement.rule);
                losses.push(loss);
            }
        }
    }
    Ok(())
}

struct Seeker<'a> {
    judge: Judge<'a>,
    exact: &'a Exact<'a>,
    shortest: Shortest,
    words: usize,
}

impl Seeker<'_> {
    /// Looks on a shortest stack that has both moves.
    fn loss(
        &mut self,
        state: StateId,
        settlement: Settlement,
        budget: &mut Budget,
    ) -> Result<Option<Loss>, Exhausted> {
        let (grammar, Settlement { rule, token, outcome }) = (self.judge.index.grammar, settlement);
        let (shift, reduce) = (Move::Shift, Move::Reduce(rule));
        let tokens = [token].into_iter().collect();
        let Some((prefix, _)) = self.judge.meeting([shift, reduce], &[state], &tokens, budget)?
        else {
            return Ok(None);
        };
        let Some(before) = self.shortest.text(grammar, &prefix) else { return Ok(None) };
        let stack = self.judge.stack(&prefix, budget)?;
        for (removed, other, wins) in
            [(shift, reduce, Outcome::Shift), (reduce, shift, Outcome::Reduce)]
        {
            if outcome == wins {
                continue;
            }
            for start in starts(&stack, [removed, other], token, self.words, budget)? {
                let rest = stack.completed(removed, &start, &self.shortest, budget)?;
                let Some(mut after) = self.shortest.text(grammar, &rest) else { continue };
                let sentence = [&before[..], &after].concat();
                if !sentence.contains(&SymbolId::ERROR)
                    && stack.parse(other, &after, budget)?.is_none()
                    && self.exact.reads(grammar, &[], None, &sentence, budget)? == Some(false)
                {
                    after.pop();
                    return Ok(Some(Loss { settlement, removed, before, after }));
                }
            }
        }
        Ok(None)
    }
}

/// How the rest of a lost sentence may start: with the token, or with one of so many `words` that
/// both moves can read, and then a token that only the first can.
fn starts(
    stack: &Stack,
    moves: [Move; 2],
    token: SymbolId,
    words: usize,
    budget: &mut Budget,
) -> Result<Vec<Vec<SymbolId>>, Exhausted> {
    const MOST_NEXT_TOKENS: usize = 3;
    let (mut starts, mut shared) = (Vec::new(), VecDeque::from([vec![token]]));
    for _ in 0..words {
        let Some(word) = shared.pop_front() else { break };
        let mut expected = |choice| -> Result<TokenSet, Exhausted> {
            Ok(stack.parse(choice, &word, budget)?.map(|it| it.expected()).unwrap_or_default())
        };
        let (own, other) = (expected(moves[0])?, expected(moves[1])?);
        let longer = |tokens: TokenSet| {
            Vec::from_iter(
                tokens.iter().take(MOST_NEXT_TOKENS).map(|it| [&word[..], &[it]].concat()),
            )
        };
        starts.extend(longer(own.difference(&other)));
        shared.extend(longer(own.intersection(&other)));
    }
    starts.push(vec![token]);
    Ok(starts)
}
