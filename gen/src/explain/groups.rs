//! Conflicts sorted by their causes, so that each cause is explained once.

use super::advice::{Advice, Adviser, Explanation, Pairs};
use super::causes::{Cause, Causes, Change, Finding, Open, is_same_pair, rules};
use super::search::Index;
use super::{Clash, Conflict, Move, verdict};
use crate::analyse::{Closure, ConflictCounts, Lalr};
use crate::grammar::{ItemId, RuleId, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;

/// For so many tokens of a pair of moves is a cause sought, and advice given once it is found.
const MOST_TOKENS: usize = 12;
/// So many other pairs of moves in a group may add their advice.
const MOST_PAIRS: usize = 6;

/// The conflicts that have one cause, or else one pair of moves and one advice.
pub struct Group {
    pub cause: Option<Cause>,
    /// The use of an option at which the cause does its harm, if there is just one.
    pub place: Option<ItemId>,
    /// The first stands for all, and the others only add their own advice.
    pub explanations: Vec<Explanation>,
    pub counts: ConflictCounts,
    /// The lookahead that removes the first was shown to remove all the others too.
    pub goes_away: bool,
}

pub struct Grouper<'a> {
    pub index: &'a Index<'a>,
    pub lalr: Option<&'a Lalr>,
    pub adviser: Adviser<'a>,
    pub causes: Causes<'a>,
    pub pairs: &'a Pairs,
}

impl Grouper<'_> {
    /// The largest group comes first, after one that is just the `surplus` over `%expect`. Also
    /// returns the number of the pairs of moves that are in none.
    pub fn groups(mut self, surplus: Option<ConflictCounts>) -> (Vec<Group>, usize) {
        let (pairs, effort) = (self.pairs, self.adviser.effort);
        let mut open = Open::new();
        for (&(rule, rival), tokens) in pairs {
            let weights = tokens.iter().map(|(&token, states)| (token, states.len().max(1)));
            open.extend(weights.map(|(token, weight)| ((rule, rival, token), weight)));
        }
        let (mut groups, mut explained, mut left_out) = (Vec::<Group>::new(), 0, 0);
        for (rule, rival) in self.likeliest_first(&open) {
            let tokens = (rule, rival, SymbolId(0))..=(rule, rival, SymbolId(u32::MAX));
            let clashes = Vec::from_iter(open.range(tokens).map(|it| *it.0));
            if explained == effort.most_pairs {
                left_out += usize::from(!clashes.is_empty());
            } else if !clashes.is_empty() {
                explained += 1;
                for group in self.groups_of_pair(&clashes, &mut open) {
                    match groups.iter_mut().find(|it| self.is_repeat(it, &group)) {
                        Some(earlier) => earlier.counts += group.counts,
                        None => groups.push(group),
                    }
                }
            }
        }
        let size = |it: ConflictCounts| it.shift_reduce + it.reduce_reduce;
        groups.sort_by_key(|it| {
            // Of two that are equal, the one that only lacks a precedence is more often meant.
            let is_rank = matches!(it.cause, Some(Cause { change: Change::Rank(_), .. }))
                && it.place.is_none();
            let clash = it.explanations[0].clash();
            (Some(it.counts) != surplus, Reverse(size(it.counts)), is_rank, clash)
        });
        for group in groups.iter_mut().filter(|_| effort.derivations) {
            let clashes = group.cause.iter().flat_map(|it| it.clashes.chunk_by(is_same_pair));
            let first = group.explanations[0].clash();
            for pair in clashes.filter(|it| !is_same_pair(&it[0], &first)) {
                if explained == effort.most_pairs {
                    left_out += 1;
                } else {
                    explained += 1;
                    group.explanations.extend(self.adviser.explain_pair(pairs, pair, Vec::new()));
                }
            }
        }
        (groups, left_out)
    }

    /// Whether two groups without a cause would say the same of variants of the same alternatives.
    fn is_repeat(&self, one: &Group, other: &Group) -> bool {
        let (first, second) = (&one.explanations[0], &other.explanations[0]);
        let numbers = |it: &Explanation| {
            it.moves().map(|choice| choice.rule().map(|rule| self.index.grammar.rule_number(rule)))
        };
        one.cause.is_none()
            && other.cause.is_none()
            && numbers(first) == numbers(second)
            && first.tokens == second.tokens
            && !second.is_news(&one.explanations)
    }

    /// A rule that is in many conflicts is near their cause, and the more so if it is empty.
    fn likeliest_first(&self, open: &Open) -> Vec<(RuleId, Move)> {
        let mut weights: FxHashMap<RuleId, usize> = FxHashMap::default();
        for (&clash, weight) in open {
            rules(clash).for_each(|rule| *weights.entry(rule).or_default() += weight);
        }
        let rank = |rule| (weights[&rule], self.index.grammar.rule(rule).rhs.is_empty());
        let mut pairs = Vec::from_iter(self.pairs.keys().copied());
        pairs.sort_by_key(|&(rule, rival)| {
            Reverse(rank(rule).max(rank(rival.rule().unwrap_or(rule))))
        });
        pairs
    }

    fn groups_of_pair(&mut self, clashes: &[Clash], open: &mut Open) -> Vec<Group> {
        let (mut groups, mut without_cause, mut sought) = (Vec::new(), Vec::new(), 0);
        for &clash in clashes {
            if !open.contains_key(&clash) {
                continue;
            }
            let mut found = self.adviser.explain(self.pairs, clash, &without_cause);
            sought += 1;
            let is_worth_it = found.advice.is_some() && sought <= MOST_TOKENS;
            if is_worth_it || found.is_news(&without_cause) {
                self.adviser.find_trail(&mut found);
            }
            let Some(cause) = is_worth_it.then(|| self.causes.find(&found, open)).flatten() else {
                open.remove(&clash);
                found.join(&mut without_cause);
                continue;
            };
            cause.clashes.iter().for_each(|it| _ = open.remove(it));
            groups.push(self.with_cause(found, cause));
        }
        groups.extend(without_cause.into_iter().map(|it: Explanation| {
            let counts = self.count(it.tokens.iter().map(|&token| (it.rule, it.rival, token)));
            Group { cause: None, place: None, explanations: vec![it], counts, goes_away: true }
        }));
        groups
    }

    fn with_cause(&mut self, first: Explanation, cause: Cause) -> Group {
        let (clash, place) = (first.clash(), self.place(&first, &cause));
        let goes_away = match first.advice {
            Some(Advice::GoesAway(k)) => self.adviser.all_go_away(self.pairs, &cause.clashes, k),
            _ => false,
        };
        let most = if self.adviser.effort.derivations { usize::MAX } else { MOST_TOKENS - 1 };
        let others = cause.clashes.iter().filter(|&it| is_same_pair(it, &clash) && *it != clash);
        let others = Vec::from_iter(others.copied().take(most));
        let mut explanations = self.adviser.explain_pair(self.pairs, &others, vec![first]);
        // Whoever will not lose a sentence needs the advice for the others, where it differs.
        if matches!(cause.finding, Finding::Loses(_)) && !self.adviser.effort.derivations {
            let pairs = cause.clashes.chunk_by(is_same_pair).map(|it| it[0]);
            for other in pairs.filter(|it| !is_same_pair(it, &clash)).take(MOST_PAIRS) {
                let mut found = self.adviser.explain(self.pairs, other, &explanations);
                if found.is_news(&explanations) {
                    self.adviser.find_trail(&mut found);
                    explanations.push(found);
                }
            }
        }
        explanations.retain(|it| it.advice.is_some());
        let counts = self.count(cause.clashes.iter().copied());
        Group { cause: Some(cause), place, explanations, counts, goes_away }
    }

    /// The use of an empty rule is to blame, rather than the rule, if that does no harm at its other
    /// uses, or is only there to make one symbol optional.
    fn place(&self, first: &Explanation, cause: &Cause) -> Option<ItemId> {
        let grammar = self.index.grammar;
        let changed = match &cause.change {
            Change::Omit(item) => return Some(*item),
            Change::WriteOut(rules) => rules.clone(),
            Change::Remove(rule) | Change::Prefer(rule) => vec![*rule],
            Change::Rank(ranking) => Vec::from_iter(ranking.marked.map(|it| it.0)),
        };
        let mut options =
            first.trail.uses.iter().filter_map(|it| Some((it.item, it.option(grammar)?)));
        let (item, empty) = options.find(|(_, empty)| changed.contains(empty))?;
        let symbol = grammar.rule(empty).lhs;
        let is_outside = |&it: &ItemId| grammar.item_lhs(it) != symbol;
        let is_shared = self.index.uses(symbol).iter().copied().filter(is_outside).nth(1).is_some();
        let length = |&it: &RuleId| grammar.rule(it).rhs.len();
        let is_bare_option = grammar.alternatives(symbol).iter().map(length).sum::<usize>() == 1;
        if !is_outside(&item) || !(is_shared || is_bare_option) {
            return None;
        }
        let Some(Lalr { automaton, .. }) = self.lalr else { return Some(item) };
        let own = cause.clashes.iter().filter(|&&it| rules(it).any(|rule| rule == empty));
        let states: FxHashSet<_> = own.flat_map(|it| &self.pairs[&(it.0, it.1)][&it.2]).collect();
        let mut closure = Closure::new(grammar);
        let mut has_it = |&state| closure.of(grammar, automaton.kernel(state)).contains(&item);
        states.into_iter().all(&mut has_it).then_some(item)
    }

    fn count(&self, clashes: impl Iterator<Item = Clash>) -> ConflictCounts {
        let mut conflicts = Vec::new();
        for (rule, rival, token) in clashes {
            let states = &self.pairs[&(rule, rival)][&token];
            let states = states.iter().copied().map(Some).chain(states.is_empty().then_some(None));
            conflicts.extend(states.map(|state| Conflict { rule, rival, token, state }));
        }
        verdict::count(self.lalr, conflicts.iter())
    }
}
