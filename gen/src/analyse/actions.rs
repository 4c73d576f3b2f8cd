//! The actions of an automaton with LALR(1) lookaheads, after precedence and yacc's default choices.

use super::lookaheads::Lookaheads;
use super::size::{MAX_LOOKAHEAD_BYTES, conflict_bytes, lookahead_bytes};
use super::{Automaton, Sets, TokenSet, Transition};
use crate::grammar::{
    Associativity, DefaultReductions, Grammar, RuleId, Settings, StateId, SymbolId,
};
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub struct Lalr {
    pub automaton: Automaton,
    /// One for each state of the automaton, reachable or not.
    pub states: Vec<State>,
    /// Bison's counts, over the states that keep a number.
    pub conflicts: ConflictCounts,
    /// The states are split as far as LR(1) needs, and the parser makes their moves as they stand.
    pub is_lr1: bool,
}

#[derive(Clone, Debug, Default)]
pub struct State {
    /// In the order of their rules.
    pub reductions: Vec<Reduction>,
    /// The tokens with several candidate moves before precedence, among which the stack or further
    /// tokens may have to choose. There are none under [`Lalr::is_lr1`].
    pub contested: TokenSet,
    /// The tokens that are still shifted after precedence.
    pub shifts: TokenSet,
    /// The tokens that `%nonassoc` makes errors, even if there is a default reduction.
    pub errors: TokenSet,
    /// The move on every token that has none of its own. Rule 0 accepts.
    pub default_reduction: Option<RuleId>,
    /// If not, the default reduction, or else an error, happens without a lookahead.
    pub reads_token: bool,
    /// Bison's number for the state; `None` if precedence made it unreachable and it is removed.
    pub number: Option<u32>,
    /// The conflicts that precedence leaves.
    pub conflicts: ConflictCounts,
    /// `%prefer` settles a tie here.
    pub has_preference: bool,
    /// The conflicts that precedence settles.
    pub settlements: Vec<Settlement>,
}

#[derive(Clone, Debug, Default)]
pub struct Reduction {
    pub rule: RuleId,
    /// The LALR(1) lookaheads, before precedence.
    pub lookaheads: TokenSet,
    /// Contested lookaheads that are known to follow on every stack. Computed only under `-l`.
    pub certain: TokenSet,
    /// The lookaheads that precedence leaves.
    pub kept: TokenSet,
    /// Those of them on which no shift, error or earlier rule wins.
    pub chosen: TokenSet,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ConflictCounts {
    pub shift_reduce: usize,
    pub reduce_reduce: usize,
}

impl std::ops::AddAssign for ConflictCounts {
    fn add_assign(&mut self, other: Self) {
        self.shift_reduce += other.shift_reduce;
        self.reduce_reduce += other.reduce_reduce;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Shift,
    Reduce,
    Error,
}

/// A conflict between shifting `token` and reducing by `rule` that precedence settled.
#[derive(Clone, Copy, Debug)]
pub struct Settlement {
    pub rule: RuleId,
    pub token: SymbolId,
    pub outcome: Outcome,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(RuleId),
    Error,
}

/// What the precedence declarations say about shifting `token` against reducing by `rule`.
pub fn settle(grammar: &Grammar, rule: RuleId, token: SymbolId) -> Option<Outcome> {
    let (of_rule, of_token) = (grammar.rule_precedence(rule)?, grammar.symbol(token).precedence?);
    match (of_token.level.cmp(&of_rule.level), of_token.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::Shift),
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::Reduce),
        (Ordering::Equal, Associativity::NonAssoc) => Some(Outcome::Error),
        (Ordering::Equal, Associativity::None) => None,
    }
}

impl Lalr {
    /// `None` if the lookaheads or the conflicts would be past [`MAX_LOOKAHEAD_BYTES`].
    pub fn within_limit(
        grammar: &Grammar,
        settings: &Settings,
        sets: &Sets,
        automaton: Automaton,
    ) -> Option<Self> {
        (lookahead_bytes(grammar, sets, &automaton) <= MAX_LOOKAHEAD_BYTES)
            .then(|| Self::new(grammar, settings, sets, automaton))
            .filter(|lalr| conflict_bytes(lalr) <= MAX_LOOKAHEAD_BYTES)
    }

    pub fn new(grammar: &Grammar, settings: &Settings, sets: &Sets, automaton: Automaton) -> Self {
        let shifts = automaton.shifted_tokens();
        let lookaheads = Lookaheads::new(grammar, sets, &automaton, &shifts);
        let mut possible = lookaheads.possible().into_iter();
        let mut states = Vec::with_capacity(shifts.len());
        for (id, shifts) in automaton.state_ids().zip(shifts) {
            let reductions = (automaton.reductions(id).iter().zip(&mut possible))
                .map(|(&rule, lookaheads)| Reduction { rule, lookaheads, ..Reduction::default() })
                .collect();
            states.push(State::new(grammar, settings.default_reductions, shifts, reductions));
        }
        if settings.lookahead.is_some() && states.iter().any(|state| !state.contested.is_empty()) {
            find_certain(&lookaheads, &mut states);
        }
        let mut lalr =
            Self { automaton, states, conflicts: ConflictCounts::default(), is_lr1: false };
        lalr.number_states(settings.keep_unreachable_states);
        lalr
    }

    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    /// The move of Bison's parser, default reductions included.
    pub fn action(&self, id: StateId, token: SymbolId) -> Action {
        let state = self.state(id);
        if state.errors.contains(token) {
            return Action::Error;
        }
        if state.shifts.contains(token) {
            return self.automaton.successor(id, token).map_or(Action::Error, Action::Shift);
        }
        let chosen = state.reductions.iter().find(|reduction| reduction.chosen.contains(token));
        let rule = chosen.map(|reduction| reduction.rule).or(state.default_reduction);
        rule.map_or(Action::Error, Action::Reduce)
    }

    /// The transitions of a state, less the shifts that precedence removes.
    pub fn live_transitions(&self, id: StateId) -> impl Iterator<Item = &Transition> {
        let shifts = &self.state(id).shifts;
        let live = self.automaton.shifts(id).iter().filter(|it| shifts.contains(it.symbol));
        live.chain(self.automaton.gotos(id))
    }

    fn number_states(&mut self, keep_unreachable: bool) {
        let mut reached = vec![keep_unreachable; self.states.len()];
        reached[0] = true;
        let mut pending = vec![StateId(0)];
        while let Some(id) = pending.pop() {
            for step in self.live_transitions(id) {
                if !std::mem::replace(&mut reached[step.target.index()], true) {
                    pending.push(step.target);
                }
            }
        }
        let kept = self.states.iter_mut().zip(reached).filter(|(_, reached)| *reached);
        for (number, (state, _)) in (0..).zip(kept) {
            state.number = Some(number);
            self.conflicts += state.conflicts;
        }
    }
}

fn find_certain(lookaheads: &Lookaheads, states: &mut [State]) {
    let mut certain = Vec::new();
    for state in &*states {
        certain
            .extend(state.reductions.iter().map(|it| state.contested.intersection(&it.lookaheads)));
    }
    lookaheads.keep_certain(&mut certain);
    let reductions = states.iter_mut().flat_map(|state| &mut state.reductions);
    reductions.zip(certain).for_each(|(reduction, tokens)| reduction.certain = tokens);
}

impl State {
    /// Whether precedence leaves several moves on `token`.
    pub fn is_tied(&self, token: SymbolId) -> bool {
        let rules = self.reductions.iter().filter(|it| it.kept.contains(token));
        rules.take(2).count() + usize::from(self.shifts.contains(token)) > 1
    }

    fn new(
        grammar: &Grammar,
        defaults: DefaultReductions,
        shifts: TokenSet,
        reductions: Vec<Reduction>,
    ) -> Self {
        let has_one_move = shifts.is_empty() && reductions.len() == 1;
        let mut state = Self { shifts, reductions, ..Self::default() };
        state.apply_precedence(grammar);
        state.choose(grammar);
        state.contested = state.disputed();
        // Like the acceptance of a single start symbol, that of one of several waits for the end.
        let may_be_default =
            |it: &&Reduction| !grammar.symbol(grammar.rule(it.rule).lhs).joins_starts;
        state.default_reduction = match (defaults, state.reductions.first().filter(may_be_default))
        {
            (_, Some(only)) if has_one_move && only.rule == RuleId::ACCEPT => Some(only.rule),
            (DefaultReductions::Accepting, _) => None,
            (_, Some(only)) if has_one_move => Some(only.rule),
            // A default reduction would leave the state before recovery could shift `error` in it.
            (DefaultReductions::Most, _) if !state.shifts.contains(SymbolId::ERROR) => {
                let chosen = state.reductions.iter().filter(|it| !it.chosen.is_empty());
                chosen
                    .filter(may_be_default)
                    .rev()
                    .max_by_key(|it| it.chosen.len())
                    .map(|it| it.rule)
            }
            _ => None,
        };
        let default = state.default_reduction;
        state.reads_token = !state.shifts.is_empty()
            || (default.is_some() && !state.errors.is_empty())
            || state.reductions.iter().any(|it| Some(it.rule) != default && !it.chosen.is_empty());
        state
    }

    /// The tokens that have several candidate moves before precedence.
    pub fn disputed(&self) -> TokenSet {
        let mut disputed: TokenSet = self.settlements.iter().map(|it| it.token).collect();
        if self.conflicts != ConflictCounts::default() || self.has_preference {
            let mut seen = self.shifts.clone();
            for reduction in &self.reductions {
                disputed.union_with(&seen.intersection(&reduction.kept));
                seen.union_with(&reduction.kept);
            }
        }
        disputed
    }

    /// Rules meet the shifts in order, so a shift that one rule removes is gone for the next.
    fn apply_precedence(&mut self, grammar: &Grammar) {
        for reduction in &mut self.reductions {
            let rule = reduction.rule;
            reduction.kept = reduction.lookaheads.clone();
            if !self.shifts.is_disjoint(&reduction.lookaheads) {
                for token in self.shifts.intersection(&reduction.lookaheads).iter() {
                    let Some(outcome) = settle(grammar, rule, token) else { continue };
                    if outcome != Outcome::Shift {
                        self.shifts.remove(token);
                    }
                    if outcome != Outcome::Reduce {
                        reduction.kept.remove(token);
                    }
                    if outcome == Outcome::Error {
                        self.errors.insert(token);
                    }
                    self.settlements.push(Settlement { rule, token, outcome });
                }
            }
        }
    }

    /// Yacc's rule for what is left: shift, else the earliest rule.
    fn choose(&mut self, grammar: &Grammar) {
        let (mut reduced, mut preferred) = (TokenSet::new(), TokenSet::new());
        for reduction in &mut self.reductions {
            reduction.chosen = reduction.kept.difference(&reduced);
            self.conflicts.reduce_reduce += reduction.kept.len() - reduction.chosen.len();
            // The rules with `%prefer` come first. To lose to one of them is no conflict.
            if grammar.rule(reduction.rule).is_preferred {
                preferred.union_with(&reduction.kept);
            } else if !preferred.is_empty() {
                self.conflicts.reduce_reduce -= reduction.kept.intersection(&preferred).len();
                self.has_preference |= !reduction.kept.is_disjoint(&preferred);
            }
            reduction.chosen.difference_with(&self.shifts);
            reduction.chosen.difference_with(&self.errors);
            reduced.union_with(&reduction.kept);
        }
        reduced.intersect_with(&self.shifts);
        self.conflicts.shift_reduce = reduced.len();
    }
}
