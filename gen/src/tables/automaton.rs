//! The table engine's arrays.
//!
//! The runtime reads these only for steps that it has not cached yet, so they are made small and
//! quick to build rather than quick to read: most transitions on a symbol enter the same state, and
//! the tokens that share an action are one bit set.

use bogenfix::format::{self, Action, Array};

use super::contests;
use super::lists::{Lists, SharedLists, TokenSets};
use crate::analyse::{Lalr, State, TokenSet};
use crate::grammar::{Grammar, RuleId, StateId};

#[derive(Clone, Debug, Default)]
pub struct Automaton {
    state_symbol: Vec<u32>,
    state_flags: Vec<u32>,
    state_default: Vec<u32>,
    state_singles: Vec<u32>,
    state_gotos: Vec<u32>,
    state_groups: Vec<u32>,
    singles: Lists,
    groups: Lists,
    usual_target: Vec<u32>,
    contests: Lists,
    kernels: Lists,
}

impl Automaton {
    pub fn build(
        grammar: &Grammar,
        lalr: &Lalr,
        lookahead: Option<u32>,
        sets: &mut TokenSets,
    ) -> Self {
        let automaton = &lalr.automaton;
        let open_tokens = |id: StateId| {
            let shifts = |token| automaton.successor(id, token).is_some();
            lookahead
                .map(|k| contests::open_tokens(grammar, lalr.state(id), shifts, k))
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

        let mut builder = Builder {
            grammar,
            lalr,
            arrays: Self {
                usual_target: usual_targets(grammar, lalr, &order, &numbers),
                ..Self::default()
            },
            numbers,
            sets,
            singles: SharedLists::default(),
            groups: SharedLists::default(),
            contests: SharedLists::default(),
        };
        for &id in &order {
            builder.add_state(id, &open[id.index()]);
        }
        let Builder { mut arrays, singles, groups, contests, .. } = builder;
        (arrays.singles, arrays.groups, arrays.contests) =
            (singles.lists, groups.lists, contests.lists);
        if searches {
            arrays.kernels =
                order.iter().map(|&id| automaton.kernel(id).iter().map(|item| item.0)).collect();
        }
        arrays
    }

    pub fn has_contests(&self) -> bool {
        !self.contests.values.is_empty()
    }

    pub fn view(&self) -> format::Automaton<'_> {
        format::Automaton {
            state_symbol: Array::new(&self.state_symbol),
            state_flags: Array::new(&self.state_flags),
            state_default: Array::new(&self.state_default),
            state_singles: Array::new(&self.state_singles),
            state_gotos: Array::new(&self.state_gotos),
            state_groups: Array::new(&self.state_groups),
            singles: self.singles.view(),
            groups: self.groups.view(),
            usual_target: Array::new(&self.usual_target),
            contests: self.contests.view(),
            kernels: self.kernels.view(),
        }
    }

    pub fn arrays(&self) -> Vec<(String, &[u32])> {
        named_arrays!(self: state_symbol state_flags state_default state_singles state_gotos state_groups usual_target;
            singles groups contests kernels)
    }
}

/// For each symbol, the number of the state that most transitions on it enter.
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
    numbers: Vec<u32>,
    arrays: Automaton,
    sets: &'a mut TokenSets,
    singles: SharedLists,
    groups: SharedLists,
    contests: SharedLists,
}

impl Builder<'_> {
    fn add_state(&mut self, id: StateId, open: &TokenSet) {
        let (automaton, state) = (&self.lalr.automaton, self.lalr.state(id));
        let mut singles = Vec::new();
        for token in open.iter() {
            let target =
                automaton.successor(id, token).map_or(0, |target| self.numbers[target.index()]);
            let rules = contests::candidates(state, token).map(|reduction| reduction.rule.0);
            let contest =
                self.contests.number(&std::iter::once(target).chain(rules).collect::<Vec<_>>());
            singles.push([token.0, Action::Contest(contest).encode()]);
        }
        let mut usual_shifts = state.shifts.difference(open);
        for shift in automaton.shifts(id) {
            let target = self.numbers[shift.target.index()];
            if target != self.arrays.usual_target[shift.symbol.index()]
                && usual_shifts.contains(shift.symbol)
            {
                usual_shifts.remove(shift.symbol);
                singles.push([shift.symbol.0, Action::Enter(target).encode()]);
            }
        }

        let reductions =
            state.reductions.iter().filter(|it| Some(it.rule) != state.default_reduction);
        let reductions =
            reductions.map(|it| (it.chosen.difference(open), Action::Reduce(it.rule.0)));
        let others =
            [(usual_shifts, Action::Enter(0)), (state.errors.difference(open), Action::Refuse)];
        let mut groups = Vec::new();
        for (tokens, action) in others.into_iter().chain(reductions) {
            // A pair takes about four bytes, and a set is often shared.
            if 8 * tokens.len() > self.sets.bytes_per_set.max(8) {
                groups.extend([self.sets.number(&tokens), action.encode()]);
            } else {
                singles.extend(tokens.iter().map(|token| [token.0, action.encode()]));
            }
        }
        singles.sort_unstable();

        let gotos =
            automaton.gotos(id).iter().map(|goto| (goto.symbol, self.numbers[goto.target.index()]));
        let gotos =
            gotos.filter(|&(symbol, target)| target != self.arrays.usual_target[symbol.index()]);
        let gotos: Vec<u32> =
            gotos.flat_map(|(symbol, target)| [symbol.0, Action::Enter(target).encode()]).collect();

        let flags = self.flags(id, state, !open.is_empty());
        let arrays = &mut self.arrays;
        arrays
            .state_symbol
            .push(automaton.accessing_symbol(self.grammar, id).map_or(0, |symbol| symbol.0));
        arrays.state_flags.push(flags);
        arrays.state_default.push(state.default_reduction.map_or(0, |rule| rule.0));
        arrays.state_singles.push(self.singles.number(singles.as_flattened()));
        arrays.state_gotos.push(self.singles.number(&gotos));
        arrays.state_groups.push(self.groups.number(&groups));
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
