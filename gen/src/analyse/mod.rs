//! Stage 5: symbol sets, the LR(0) automaton, its LALR(1) actions, and the states that LR(1) adds.

mod actions;
mod automaton;
mod budget;
mod digraph;
pub mod first_k;
mod helpers;
mod hints;
mod items;
mod lookaheads;
mod sets;
mod size;
mod split;
mod token_set;

pub use actions::{Action, ConflictCounts, Lalr, Outcome, Reduction, Settlement, State, settle};
pub use automaton::{Automaton, Closure, MAX_SIZE, MAX_STATES, Transition};
pub(crate) use budget::{Budget, Exhausted};
pub use digraph::close_over_edges;
pub use helpers::with_helpers_settled;
pub use hints::Hints;
pub use sets::Sets;
pub(crate) use size::{MAX_LOOKAHEAD_BYTES, check_set_bytes, lookahead_bytes};
pub(crate) use split::{Distinction, Split};
pub use token_set::TokenSet;

use crate::grammar::{Engine, Grammar, Settings, Specification};

#[derive(Clone, Debug)]
pub struct Analysis {
    pub sets: Sets,
    /// `None` means the graph engine. Under `--engine=table` it means that the automaton is past
    /// the limits, which `explain` reports as an error.
    pub lalr: Option<Lalr>,
}

pub fn analyse(specification: &Specification) -> Analysis {
    analyse_grammar(&specification.grammar, &specification.settings)
}

pub(crate) fn analyse_grammar(grammar: &Grammar, settings: &Settings) -> Analysis {
    let sets = Sets::new(grammar);
    let automaton = match settings.engine {
        Engine::Auto => Automaton::build(grammar, automatic_state_limit(grammar)),
        Engine::Table => Automaton::build(grammar, MAX_STATES),
        Engine::Graph => None,
    };
    let lalr = automaton.and_then(|it| Lalr::within_limit(grammar, settings, &sets, it));
    let lalr = lalr.map(|lalr| parser_states(grammar, settings, &sets, lalr));
    Analysis { sets, lalr }
}

/// Under `-l`, the states of IELR(1) if they are within the limits and leave nothing for a second
/// token to decide. Otherwise those of LALR(1), with their contested tokens.
fn parser_states(grammar: &Grammar, settings: &Settings, sets: &Sets, lalr: Lalr) -> Lalr {
    let Some(k) = settings.lookahead else { return lalr };
    let Ok(split) = split_states(grammar, settings, sets, &lalr, Distinction::Moves) else {
        return lalr;
    };
    let has_ties = {
        let Lalr { conflicts, states, .. } = split.as_ref().unwrap_or(&lalr);
        *conflicts != ConflictCounts::default() || states.iter().any(|state| state.has_preference)
    };
    if has_ties && (k > 1 || settings.unbounded_lookahead) {
        return lalr;
    }
    let mut lr1 = Lalr { is_lr1: true, ..split.unwrap_or(lalr) };
    lr1.states.iter_mut().for_each(|state| state.contested = TokenSet::new());
    lr1
}

/// The actions after a [`Split`], or `None` if no state needs one.
pub(crate) fn split_states(
    grammar: &Grammar,
    settings: &Settings,
    sets: &Sets,
    lalr: &Lalr,
    distinction: Distinction,
) -> Result<Option<Lalr>, Exhausted> {
    if !split::is_in_doubt(grammar, lalr, distinction) {
        return Ok(None);
    }
    let most = match distinction {
        // These states become tables, which must not dwarf those of a parser that searches.
        Distinction::Moves => (4 * lalr.states.len()).clamp(10_000, MAX_STATES),
        _ => MAX_STATES,
    };
    let automaton = Split::new(grammar, sets, lalr, distinction, most)?.automaton();
    let has_grown = automaton.state_count() > lalr.states.len();
    has_grown
        .then(|| Lalr::within_limit(grammar, settings, sets, automaton).ok_or(Exhausted))
        .transpose()
}

/// The most states that `--engine=auto` builds before it turns to the graph engine.
pub fn automatic_state_limit(grammar: &Grammar) -> usize {
    (2 * grammar.item_count()).clamp(1000, MAX_STATES)
}
