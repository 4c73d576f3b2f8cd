//! Stage 3: symbol sets, the LR(0) automaton and its LALR(1) actions.

mod actions;
mod automaton;
mod digraph;
pub mod first_k;
mod items;
mod lookaheads;
mod sets;
mod token_set;

pub use actions::{Action, ConflictCounts, Lalr, Outcome, Reduction, Settlement, State, settle};
pub use automaton::{Automaton, Closure, MAX_SIZE, MAX_STATES, Transition};
pub use digraph::close_over_edges;
pub use sets::Sets;
pub use token_set::TokenSet;

use crate::grammar::{Engine, Grammar, Specification};

#[derive(Clone, Debug)]
pub struct Analysis {
    pub sets: Sets,
    /// `None` means the graph engine. Under `--engine=table` it means that the automaton is past
    /// the limits, which `explain` reports as an error.
    pub lalr: Option<Lalr>,
}

pub fn analyse(specification: &Specification) -> Analysis {
    let Specification { grammar, settings, .. } = specification;
    let sets = Sets::new(grammar);
    let automaton = match settings.engine {
        Engine::Auto => Automaton::build(grammar, automatic_state_limit(grammar)),
        Engine::Table => Automaton::build(grammar, MAX_STATES),
        Engine::Graph => None,
    };
    let lalr = automaton.map(|automaton| Lalr::new(grammar, settings, &sets, automaton));
    Analysis { sets, lalr }
}

/// The most states that `--engine=auto` builds before it turns to the graph engine.
pub fn automatic_state_limit(grammar: &Grammar) -> usize {
    (2 * grammar.item_count()).clamp(1000, MAX_STATES)
}
