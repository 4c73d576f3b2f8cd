//! What the columns of the cache's rows mean.
//!
//! A *state's row* stands on the stack. A *top row* describes the top of the stack: a state, and the
//! state below it where that helps. Columns that cached moves use come first, near their row.

use crate::format::Tables;

/// The links of the tree of layers take this many columns.
pub const LAYER_LINKS: u32 = 4;

/// Moves and gotos lie in this many first columns.
pub fn quick_count(tables: &Tables<'_>) -> usize {
    tables.token_count.max(tables.nonterminal_count()) as usize
}

/// In a state's row: the top row after a reduction to `nonterminal` has uncovered it.
pub fn goto(tables: &Tables<'_>, nonterminal: u32) -> u32 {
    nonterminal - tables.token_count
}

/// In a state's row: its top row when the state below does not matter.
pub fn top_alone(tables: &Tables<'_>) -> u32 {
    tables.nonterminal_count()
}

/// In a layer's row: a child in the tree by which layers are found.
pub fn layer_link(tables: &Tables<'_>, branch: u32) -> u32 {
    top_alone(tables) + 1 + branch
}

/// In a state's row: the top row for the state that `symbol` leads to, with this one below it.
pub fn top_after(tables: &Tables<'_>, symbol: u32) -> u32 {
    layer_link(tables, LAYER_LINKS) + symbol
}

/// In a layer's row: the layer that `symbol` leads to.
pub fn transition(tables: &Tables<'_>, symbol: u32) -> u32 {
    top_after(tables, tables.symbol_count) + symbol
}

/// In a top row, whose first columns hold a move for each token: what is known where no move is.
pub fn decision(tables: &Tables<'_>, token: u32) -> u32 {
    tables.token_count + token
}
