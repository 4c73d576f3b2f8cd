//! The automaton, split just far enough that precedence has one outcome in each state.

use super::states::States;
use super::{Exhausted, Index};
use crate::analyse::{self, Automaton, Distinction, Lalr};
use crate::explain::Move;
use crate::explain::precedence::preferred;
use crate::grammar::{Grammar, RuleId, Settings, StateId, SymbolId};
use std::borrow::Cow;

/// Where the parser has no automaton, one of up to so many states is built for this.
const MOST_STATES: usize = 10_000;

pub struct Exact<'a> {
    pub lalr: Cow<'a, Lalr>,
    /// Without the shifts that precedence removes, so the parser can take every path.
    pub states: States,
    /// For each rule, the states that the parser reaches and in which the rule is complete.
    complete_in: Vec<Vec<StateId>>,
}

impl<'a> Exact<'a> {
    pub fn new(index: &Index, plain: Option<&'a Lalr>) -> Result<Self, Exhausted> {
        let (grammar, sets, settings) = (index.grammar, index.sets, &Settings::default());
        let plain = match plain {
            Some(lalr) => Cow::Borrowed(lalr),
            None => {
                let most = MOST_STATES.max(analyse::automatic_state_limit(grammar));
                let automaton = Automaton::build(grammar, most).ok_or(Exhausted)?;
                Cow::Owned(Lalr::within_limit(grammar, settings, sets, automaton).ok_or(Exhausted)?)
            }
        };
        let split =
            analyse::split_states(grammar, settings, sets, &plain, Distinction::Precedence)?;
        Ok(Self::of(grammar, split.map_or(plain, Cow::Owned)))
    }

    /// With precedence as it acts in these very states, as it does in a parser without `-l`.
    pub fn unsplit(grammar: &Grammar, lalr: &'a Lalr) -> Self {
        Self::of(grammar, Cow::Borrowed(lalr))
    }

    /// Without the reductions that lose to `%prefer` if it decides on the next token alone.
    pub fn obeying_preferences(&self, grammar: &Grammar) -> Self {
        let mut lalr = self.lalr.clone().into_owned();
        for state in lalr.states.iter_mut().filter(|it| it.has_preference) {
            let taken = preferred(grammar, state);
            let losers =
                state.reductions.iter_mut().filter(|it| !grammar.rule(it.rule).is_preferred);
            losers.for_each(|it| it.kept.difference_with(&taken));
        }
        Self::of(grammar, Cow::Owned(lalr))
    }

    fn of(grammar: &Grammar, lalr: Cow<'a, Lalr>) -> Self {
        let states = States::new(grammar, &lalr.automaton, |id| lalr.live_transitions(id).copied());
        let mut complete_in = vec![Vec::new(); grammar.rule_count()];
        for &id in states.reached() {
            lalr.automaton.reductions(id).iter().for_each(|it| complete_in[it.index()].push(id));
        }
        Self { lalr, states, complete_in }
    }

    /// The states in which precedence leaves both moves on `token`, nearest first.
    pub fn with_moves(
        &self,
        rule: RuleId,
        rival: Move,
        token: SymbolId,
    ) -> impl Iterator<Item = StateId> {
        self.complete_in[rule.index()].iter().copied().filter(move |&id| {
            let state = self.lalr.state(id);
            let keeps =
                |rule| state.reductions.iter().any(|it| it.rule == rule && it.kept.contains(token));
            keeps(rule) && rival.rule().map_or(state.shifts.contains(token), keeps)
        })
    }
}
