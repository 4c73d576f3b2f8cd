//! Folding chains of silent unit reductions, after Steinhausen's algorithm 3.10.
//!
//! Where such a chain ends depends on the token and on the state under it. The tokens fall into
//! classes that all states of the chain treat alike, and each class gets a column of the goto table.
//! So a chain of any length is one move, and no state is cloned.

use std::cmp::Reverse;

use bogenfix::format::Action;
use rustc_hash::{FxHashMap, FxHashSet};

use super::columns::{Columns, Landing};
use super::{MOST_BYTES, MOST_STEPS, Source};
use crate::analyse::TokenSet;
use crate::grammar::SymbolId;

/// A set of classes of tokens. A chain with more classes than bits is not folded.
type Classes = u64;

/// Chains may add this many entries to the goto table, beyond one for each goto.
const FREE_ENTRIES: usize = 4096;

/// By nonterminal: where a unit reduction to it ends, for each class of tokens.
pub type Chains = FxHashMap<SymbolId, Vec<(TokenSet, Landing)>>;

/// A silent unit reduction of some state: its tokens, and its left-hand side.
type Unit = (TokenSet, SymbolId);

pub fn fold(source: &Source, columns: &mut Columns) -> Chains {
    let states = &source.automaton.states;
    // The unit that is a state's default has a set of nearly all tokens, and so may each class.
    let width = source.lookaheads.bytes();
    let defaults = states.iter().filter(|it| source.rules[it.default as usize].is_silent_unit());
    let Some(mut room) = MOST_BYTES.checked_sub(defaults.count().saturating_mul(width)) else {
        return Chains::default();
    };
    let units: Vec<Vec<Unit>> = (0..states.len() as u32).map(|it| units_of(source, it)).collect();
    let mut entered_by: FxHashMap<SymbolId, Vec<u32>> = FxHashMap::default();
    let mut starts = Vec::new();
    for (number, state) in (0..).zip(states).filter(|&(it, _)| !units[it as usize].is_empty()) {
        entered_by.entry(SymbolId(state.symbol)).or_default().push(number);
        // Only a state that reads a token can choose a column by it.
        starts
            .extend(units[number as usize].iter().map(|it| it.1).filter(|_| source.reads(number)));
    }
    // The longest chains come first: their columns hold most of the others.
    starts.sort_unstable_by_key(|&start| (Reverse(columns.uncovered(start).len()), start));
    starts.dedup();

    let budget = FREE_ENTRIES + states.iter().map(|state| state.gotos.len()).sum::<usize>();
    let folder = Folder { source, units, entered_by };
    let mut chains = Chains::default();
    for start in starts {
        if columns.entry_count < budget
            && room > 0
            && let Some(classes) = folder.fold(start, columns)
        {
            room = room.saturating_sub(classes.len() * width);
            chains.insert(start, classes);
        }
    }
    chains
}

fn units_of(source: &Source, number: u32) -> Vec<Unit> {
    let state = source.state(number);
    let lhs = |rule: u32| Some(source.rules[rule as usize]).filter(|it| it.is_silent_unit());
    let own = state.groups.iter().filter_map(|(tokens, action)| match *action {
        Action::Reduce(rule) => Some((lhs(rule)?.lhs, tokens)).map(|(lhs, it)| (it.clone(), lhs)),
        _ => None,
    });
    own.chain(lhs(state.default).map(|rule| (source.default_tokens(number), rule.lhs))).collect()
}

struct Folder<'a> {
    source: &'a Source<'a>,
    /// By state.
    units: Vec<Vec<Unit>>,
    /// By symbol: the states with a unit that it leads to.
    entered_by: FxHashMap<SymbolId, Vec<u32>>,
}

impl Folder<'_> {
    /// `None` if no token matters after a reduction to `start`, or too many do.
    fn fold(&self, start: SymbolId, columns: &mut Columns) -> Option<Vec<(TokenSet, Landing)>> {
        let states = self.states_above(start)?;
        if !states.iter().any(|&state| self.source.reads(state)) {
            return None;
        }
        let classes = self.classes(&states)?;
        let classes_in = |tokens: &TokenSet| {
            let inside = classes.iter().enumerate().filter(|(_, class)| class.is_subset(tokens));
            inside.fold(0, |set: Classes, (index, _)| set | 1 << index)
        };
        let units_by_class = |&state: &u32| {
            let units = self.units[state as usize].iter();
            (state, units.map(|(tokens, lhs)| (classes_in(tokens), *lhs)).collect::<Vec<_>>())
        };
        let units: FxHashMap<_, _> = states.iter().map(units_by_class).collect();

        let uncovered = columns.uncovered(start).to_vec();
        let mut ends = vec![Vec::with_capacity(uncovered.len()); classes.len()];
        let (all, mut pending) = (classes_in(&self.source.lookaheads), Vec::new());
        for &below in &uncovered {
            pending.push((start, all, 0));
            while let Some((symbol, mut staying, steps)) = pending.pop() {
                let top = self.source.automaton.goto(below, symbol);
                for &(leaving, lhs) in units.get(&top).into_iter().flatten() {
                    if leaving & staying != 0 && steps < MOST_STEPS {
                        pending.push((lhs, leaving & staying, steps + 1));
                        staying &= !leaving;
                    }
                }
                while staying != 0 {
                    ends[staying.trailing_zeros() as usize].push((below, top));
                    staying &= staying - 1;
                }
            }
        }

        let mut folded: Vec<(TokenSet, Landing)> = Vec::new();
        for (tokens, entries) in classes.into_iter().zip(ends) {
            let landing = columns.add_chain(entries);
            match folded.iter_mut().find(|class| class.1 == landing) {
                Some(class) => class.0.union_with(&tokens),
                None => folded.push((tokens, landing)),
            }
        }
        Some(folded)
    }

    /// The states with units that a chain from `start` may pass, unless it can be too long to fold.
    fn states_above(&self, start: SymbolId) -> Option<Vec<u32>> {
        let (mut states, mut pending) = (Vec::new(), vec![start]);
        let mut seen = FxHashSet::from_iter([start]);
        while let Some(symbol) = pending.pop().filter(|_| seen.len() <= MOST_STEPS) {
            for &state in self.entered_by.get(&symbol).into_iter().flatten() {
                states.push(state);
                let above = self.units[state as usize].iter().map(|unit| unit.1);
                pending.extend(above.filter(|&lhs| seen.insert(lhs)));
            }
        }
        (seen.len() <= MOST_STEPS).then_some(states)
    }

    /// The coarsest classes of tokens that no unit of these states divides.
    fn classes(&self, states: &[u32]) -> Option<Vec<TokenSet>> {
        let mut classes = vec![self.source.lookaheads.clone()];
        for (tokens, _) in states.iter().flat_map(|&state| &self.units[state as usize]) {
            for index in 0..classes.len() {
                if !classes[index].is_subset(tokens) && !classes[index].is_disjoint(tokens) {
                    let outside = classes[index].difference(tokens);
                    classes[index].intersect_with(tokens);
                    classes.push(outside);
                }
            }
            if classes.len() > Classes::BITS as usize {
                return None;
            }
        }
        Some(classes)
    }
}
