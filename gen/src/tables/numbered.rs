//! The states of the table engine under their final numbers, with all that they do.

use bogenfix::format::{self, Action};

use super::contests::{self, Reach};
use super::lists::{Lists, SharedLists};
use crate::analyse::{Lalr, State, TokenSet};
use crate::grammar::{Grammar, RuleId, StateId, SymbolId};

pub struct NumberedState {
    pub symbol: u32,
    pub flags: u32,
    /// The rule to reduce by when nothing else fits, or 0.
    pub default: u32,
    /// The contests, and the shifts that do not enter their token's usual target.
    pub singles: Vec<(SymbolId, Action)>,
    /// The other shifts, the refusals, and the reductions besides the default. No set is empty.
    pub groups: Vec<(TokenSet, Action)>,
    /// By nonterminal.
    pub gotos: Vec<(SymbolId, u32)>,
}

#[derive(Default)]
pub struct Numbered {
    pub states: Vec<NumberedState>,
    /// By symbol: the state that most transitions on it enter.
    pub usual_target: Vec<u32>,
    pub contests: Lists,
    /// By state.
    pub kernels: Lists,
}

impl Numbered {
    /// With `is_wary`, a state that reads a token has no default reduction.
    pub fn build(grammar: &Grammar, lalr: &Lalr, reach: Option<Reach>, is_wary: bool) -> Self {
        let automaton = &lalr.automaton;
        let open_tokens = |id: StateId| {
            let shifts = |token| automaton.successor(id, token).is_some();
            reach
                .map(|reach| contests::open_tokens(grammar, lalr.state(id), shifts, reach))
                .unwrap_or_default()
        };
        let open: Vec<TokenSet> = automaton.state_ids().map(open_tokens).collect();

        // States keep Bison's numbers. Those that it removes follow, since a search can reach them.
        let (mut order, removed): (Vec<_>, Vec<_>) =
            automaton.state_ids().partition(|&id| lalr.state(id).number.is_some());
        let searches = order.iter().any(|id| !open[id.index()].is_empty());
        if searches {
            order.extend(removed);
        }
        let mut numbers = vec![0; automaton.state_count()];
        (0..).zip(&order).for_each(|(number, id)| numbers[id.index()] = number);

        let usual_target = usual_targets(grammar, lalr, &order, &numbers);
        let contests = SharedLists::default();
        let mut builder = Builder { grammar, lalr, is_wary, numbers, usual_target, contests };
        let states = order.iter().map(|&id| builder.state(id, &open[id.index()])).collect();
        let kernel = |&id| automaton.kernel(id).iter().map(|item| item.0);
        Self {
            states,
            usual_target: builder.usual_target,
            contests: builder.contests.lists,
            kernels: order.iter().map(kernel).collect(),
        }
    }

    pub fn has_contests(&self) -> bool {
        !self.contests.values.is_empty()
    }

    /// The transition must exist.
    pub fn goto(&self, state: u32, nonterminal: SymbolId) -> u32 {
        let gotos = &self.states[state as usize].gotos;
        gotos[gotos.partition_point(|&(symbol, _)| symbol < nonterminal)].1
    }
}

fn usual_targets(grammar: &Grammar, lalr: &Lalr, order: &[StateId], numbers: &[u32]) -> Vec<u32> {
    let automaton = &lalr.automaton;
    let mut entries = vec![0_u32; automaton.state_count()];
    for &id in order {
        automaton.transitions(id).for_each(|transition| entries[transition.target.index()] += 1);
    }
    let mut best = vec![(0, 0); grammar.symbol_count()];
    for &id in order {
        if let Some(symbol) = automaton.accessing_symbol(grammar, id) {
            best[symbol.index()] =
                best[symbol.index()].max((entries[id.index()], numbers[id.index()]));
        }
    }
    best.into_iter().map(|(_, number)| number).collect()
}

struct Builder<'a> {
    grammar: &'a Grammar,
    lalr: &'a Lalr,
    is_wary: bool,
    numbers: Vec<u32>,
    usual_target: Vec<u32>,
    contests: SharedLists,
}

impl Builder<'_> {
    fn state(&mut self, id: StateId, open: &TokenSet) -> NumberedState {
        let (automaton, state) = (&self.lalr.automaton, self.lalr.state(id));
        let mut singles = Vec::new();
        for token in open.iter() {
            let target =
                automaton.successor(id, token).map_or(0, |target| self.numbers[target.index()]);
            let rules = contests::candidates(state, token).map(|reduction| reduction.rule.0);
            let contest =
                self.contests.number(&std::iter::once(target).chain(rules).collect::<Vec<_>>());
            singles.push((token, Action::Contest(contest)));
        }
        let mut usual_shifts = state.shifts.difference(open);
        for shift in automaton.shifts(id) {
            let target = self.numbers[shift.target.index()];
            if target != self.usual_target[shift.symbol.index()]
                && usual_shifts.contains(shift.symbol)
            {
                usual_shifts.remove(shift.symbol);
                singles.push((shift.symbol, Action::Enter(target)));
            }
        }
        let flags = self.flags(id, state, !open.is_empty());
        let default =
            state.default_reduction.filter(|_| !self.is_wary || flags & format::STATE_READS == 0);
        let reductions = state.reductions.iter().filter(|it| Some(it.rule) != default);
        let reductions =
            reductions.map(|it| (it.chosen.difference(open), Action::Reduce(it.rule.0)));
        let others =
            [(usual_shifts, Action::Enter(0)), (state.errors.difference(open), Action::Refuse)];
        let gotos = automaton.gotos(id).iter();
        NumberedState {
            symbol: automaton.accessing_symbol(self.grammar, id).map_or(0, |symbol| symbol.0),
            flags,
            default: default.map_or(0, |rule| rule.0),
            singles,
            groups: others.into_iter().chain(reductions).filter(|it| !it.0.is_empty()).collect(),
            gotos: gotos.map(|goto| (goto.symbol, self.numbers[goto.target.index()])).collect(),
        }
    }

    fn flags(&self, id: StateId, state: &State, has_contests: bool) -> u32 {
        let rules = || state.reductions.iter().map(|reduction| reduction.rule);
        if rules().any(|rule| rule == RuleId::ACCEPT) {
            return format::STATE_ACCEPTS;
        }
        let has_unit_rule = rules().any(|rule| self.grammar.rule(rule).rhs.len() == 1);
        let flags = [
            (state.reads_token || has_contests, format::STATE_READS),
            (!self.lalr.automaton.gotos(id).is_empty(), format::STATE_HAS_GOTOS),
            (has_unit_rule || has_contests, format::STATE_LOOKS_BELOW),
        ];
        flags.into_iter().filter_map(|(holds, flag)| holds.then_some(flag)).sum()
    }
}
