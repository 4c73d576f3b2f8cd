//! The automaton's own arrays, which fold nothing.
//!
//! A machine reads these only for single steps and for errors, so they are made small and quick to
//! build rather than quick to read: most transitions on a symbol enter the same state, and the
//! tokens that share an action are one bit set.

use bogenfix::format::{self, Action, Array};

use super::NamedArray;
use super::TooLarge;
use super::lists::{Lists, SharedLists, TokenSets};
use super::numbered::Numbered;

/// Of the different lists of single moves and gotos together.
const MOST_LIST_BYTES: usize = 256 << 20;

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
        numbered: &Numbered,
        has_kernels: bool,
        sets: &mut TokenSets,
    ) -> Result<Self, TooLarge> {
        let (mut all_singles, mut all_groups) = (SharedLists::default(), SharedLists::default());
        let mut arrays = Self {
            usual_target: numbered.usual_target.clone(),
            contests: numbered.contests.clone(),
            kernels: if has_kernels { numbered.kernels.clone() } else { Lists::default() },
            ..Self::default()
        };
        for state in &numbered.states {
            let mut singles: Vec<_> =
                state.singles.iter().map(|(token, action)| [token.0, action.encode()]).collect();
            let mut groups = Vec::new();
            for (tokens, action) in &state.groups {
                // A pair takes about four bytes, and a set is often shared.
                if 8 * tokens.len() > sets.bytes_per_set.max(8) {
                    groups.extend([sets.number(tokens), action.encode()]);
                } else {
                    singles.extend(tokens.iter().map(|token| [token.0, action.encode()]));
                }
            }
            singles.sort_unstable();
            let gotos: Vec<u32> = (state.gotos.iter())
                .filter(|&&(symbol, target)| target != numbered.usual_target[symbol.index()])
                .flat_map(|&(symbol, target)| [symbol.0, Action::Enter(target).encode()])
                .collect();
            arrays.state_symbol.push(state.symbol);
            arrays.state_flags.push(state.flags);
            arrays.state_default.push(state.default);
            arrays.state_singles.push(all_singles.number(singles.as_flattened()));
            arrays.state_gotos.push(all_singles.number(&gotos));
            arrays.state_groups.push(all_groups.number(&groups));
            if size_of_val(&all_singles.lists.values[..]) > MOST_LIST_BYTES {
                return Err(TooLarge("lists of moves", MOST_LIST_BYTES));
            }
        }
        Ok(Self { singles: all_singles.lists, groups: all_groups.lists, ..arrays })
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

    pub fn arrays(&self) -> Vec<NamedArray<'_>> {
        named_arrays!(self: state_symbol state_flags state_default state_singles state_gotos state_groups usual_target;
            singles groups contests kernels)
    }
}
