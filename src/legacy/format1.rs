//! What only tables without a plan need: those of format 1.
//!
//! Their arrays are slow to read, so their states get rows in the cache, as layers do, and their
//! moves are recorded as the input needs them.

use crate::format::STATE_READS;
use crate::states::{State, States};

/// The cache is started after this many steps in the process. A short run is over before it would
/// have paid for its pages.
pub const STEPS_BEFORE_CACHING: usize = 1000;

impl States<'_> {
    /// A state of the automaton, cached if that can be done.
    pub fn cached(&self, number: u32) -> State {
        let row = self.cache.and_then(|cache| {
            cache
                .state_row(number, self.tables.automaton.state_flags.get(number) & STATE_READS != 0)
        });
        row.map_or(State::own(number), State)
    }

    /// The same state, moved into the cache if it dates from before there was one.
    pub fn refreshed(&self, state: State) -> State {
        if state.row().is_some() || self.tables.is_graph() {
            state
        } else {
            self.cached(self.number(state))
        }
    }
}
