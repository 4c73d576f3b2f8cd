//! An automaton with its transitions reversed, for walks that go down the stack.

use crate::analyse::{Automaton, Closure};
use crate::grammar::{Grammar, ItemId, StateId, SymbolId};
use std::cell::{OnceCell, RefCell};

pub struct States {
    states: Vec<State>,
    closure: RefCell<Closure>,
}

struct State {
    kernel: Vec<ItemId>,
    /// States are added breadth first, so the first predecessor lies on a shortest path.
    predecessors: Vec<StateId>,
    depth: usize,
    /// All items, ordered by the symbol after the dot.
    items: OnceCell<Vec<ItemId>>,
}

impl States {
    /// Only the initial state.
    pub fn new(grammar: &Grammar) -> Self {
        let mut states = Self { states: Vec::new(), closure: Closure::new(grammar).into() };
        states.add(vec![ItemId(0)]);
        states
    }

    pub fn of(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut states = Self::new(grammar);
        automaton.state_ids().skip(1).for_each(|id| _ = states.add(automaton.kernel(id).to_vec()));
        for id in automaton.state_ids() {
            automaton.transitions(id).for_each(|step| states.link(id, step.target));
        }
        states
    }

    pub fn add(&mut self, kernel: Vec<ItemId>) -> StateId {
        let items = OnceCell::new();
        self.states.push(State { kernel, predecessors: Vec::new(), depth: 0, items });
        StateId::new(self.states.len() - 1)
    }

    pub fn link(&mut self, from: StateId, to: StateId) {
        if self.predecessors(to).is_empty() {
            self.states[to.index()].depth = self.depth(from) + 1;
        }
        self.states[to.index()].predecessors.push(from);
    }

    pub fn kernel(&self, id: StateId) -> &[ItemId] {
        &self.states[id.index()].kernel
    }

    pub fn predecessors(&self, id: StateId) -> &[StateId] {
        &self.states[id.index()].predecessors
    }

    /// The length of [`Self::shortest_prefix`].
    pub fn depth(&self, id: StateId) -> usize {
        self.states[id.index()].depth
    }

    pub fn shortest_prefix(&self, grammar: &Grammar, mut id: StateId) -> Vec<SymbolId> {
        let mut prefix = Vec::new();
        while let Some(&previous) = self.predecessors(id).first() {
            prefix.extend(grammar.item_previous(self.kernel(id)[0]));
            id = previous;
        }
        prefix.reverse();
        prefix
    }

    /// The items of a state with `symbol` after the dot.
    pub fn uses(&self, grammar: &Grammar, id: StateId, symbol: SymbolId) -> &[ItemId] {
        let items = self.states[id.index()].items.get_or_init(|| {
            let mut items = self.closure.borrow_mut().of(grammar, self.kernel(id)).to_vec();
            items.sort_unstable_by_key(|&item| (grammar.item_symbol(item), item));
            items
        });
        with_symbol(grammar, items, Some(symbol))
    }
}

/// The part of `items`, which are ordered by the symbol after the dot, that has `symbol` there.
pub fn with_symbol<'a>(
    grammar: &Grammar,
    items: &'a [ItemId],
    symbol: Option<SymbolId>,
) -> &'a [ItemId] {
    let items = &items[items.partition_point(|&item| grammar.item_symbol(item) < symbol)..];
    &items[..items.partition_point(|&item| grammar.item_symbol(item) == symbol)]
}
