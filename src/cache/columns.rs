//! What the columns of the cache's rows mean.
//!
//! A *state's row* stands on the stack. A *top row* describes the top of the stack: it is the top
//! state's own row, or one for that state together with the state below it.
//!
//! Moves use the plain columns. In a top row, that of a token holds its move. In a state's row,
//! that of a nonterminal holds the top row after a reduction to it has uncovered the state.

use super::cells::column_of_kind;

/// In a top row: what is known about `token` where no move is.
pub const fn decision(token: u32) -> u32 {
    column_of_kind(1, token)
}

/// In a state's row: the top row for the state that `symbol` leads to, with this one below it.
pub const fn top_after(symbol: u32) -> u32 {
    column_of_kind(2, symbol)
}

/// In a layer's row: the layer that `symbol` leads to.
pub const fn transition(symbol: u32) -> u32 {
    column_of_kind(3, symbol)
}

/// In a layer's row: a child in the tree by which layers are found.
pub const fn layer_link(branch: u32) -> u32 {
    column_of_kind(4, branch)
}
