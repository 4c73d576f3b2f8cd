//! How the lookaheads of a state's items follow from those of its kernel.

use crate::analyse::lookaheads::Lookaheads;
use crate::analyse::{Automaton, Budget, Exhausted, Sets, TokenSet};
use crate::grammar::{Grammar, ItemId, StateId, SymbolId};
use fixedbitset::FixedBitSet;

pub struct Flow<'a> {
    pub grammar: &'a Grammar,
    pub automaton: &'a Automaton,
    /// For each goto, the tokens that follow it on some stack.
    possible: Vec<TokenSet>,
    /// Those that follow it on every stack.
    certain: Vec<TokenSet>,
    /// The places in its state's kernel whose lookaheads follow it as well.
    inherited: Vec<FixedBitSet>,
}

/// Where an item gets its lookaheads.
enum Origin {
    /// It has this place in the kernel.
    Kernel(usize),
    /// It is predicted, and the goto with this number is made after its rule.
    Goto(usize),
}

impl<'a> Flow<'a> {
    pub fn new(
        grammar: &'a Grammar,
        sets: &Sets,
        automaton: &'a Automaton,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        // Each goto may inherit from every place in its state's kernel.
        for state in automaton.state_ids() {
            budget.spend(
                automaton.gotos(state).len().saturating_mul(automaton.kernel(state).len() / 64),
            )?;
        }
        let relations = Lookaheads::new(grammar, sets, automaton, &automaton.shifted_tokens());
        let (possible, certain) = (relations.possible_follow(), relations.certain_follow());
        let mut inherited = vec![FixedBitSet::new(); certain.len()];
        for state in automaton.state_ids() {
            for (place, &item) in automaton.kernel(state).iter().enumerate() {
                if let [next, behind @ ..] = grammar.item_rest(item)
                    && !grammar.is_token(*next)
                    && sets.all_nullable(behind)
                {
                    inherited[automaton.goto_number(state, *next)].grow_and_insert(place);
                }
            }
        }
        relations.spread_within_states(&mut inherited);
        Ok(Self { grammar, automaton, possible, certain, inherited })
    }

    /// The lookaheads of any item of `state`, given those of the kernel, or none for it.
    pub fn lookaheads(&self, state: StateId, item: ItemId, kernel: &[TokenSet]) -> TokenSet {
        match self.origin(state, item) {
            Origin::Kernel(place) => kernel.get(place).cloned().unwrap_or_default(),
            Origin::Goto(goto) => {
                let mut tokens = self.certain[goto].clone();
                let inherited = self.inherited[goto].ones().filter_map(|place| kernel.get(place));
                inherited.for_each(|more| tokens.union_with(more));
                tokens
            }
        }
    }

    /// The places in the kernel that can hand `token` to one of `items`, in ascending order.
    /// `None` if an item has it on every stack.
    pub fn sources(
        &self,
        state: StateId,
        items: impl Iterator<Item = ItemId>,
        token: SymbolId,
    ) -> Option<Vec<usize>> {
        let mut places = Vec::new();
        for item in items {
            match self.origin(state, item) {
                Origin::Kernel(place) => places.push(place),
                Origin::Goto(goto) if self.certain[goto].contains(token) => return None,
                Origin::Goto(goto) if self.possible[goto].contains(token) => {
                    places.extend(self.inherited[goto].ones());
                }
                Origin::Goto(_) => {}
            }
        }
        places.sort_unstable();
        places.dedup();
        Some(places)
    }

    fn origin(&self, state: StateId, item: ItemId) -> Origin {
        match self.automaton.kernel(state).binary_search(&item) {
            Ok(place) => Origin::Kernel(place),
            Err(_) => Origin::Goto(self.automaton.goto_number(state, self.grammar.item_lhs(item))),
        }
    }
}
