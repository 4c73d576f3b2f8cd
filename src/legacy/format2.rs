//! What tables before format 3 lack.

use crate::format::{SHAPE_IS_LEAF, Tables};

/// Their grammars have no helpers, so each token and each rule makes a node.
pub fn shape(tables: &Tables<'_>, index: u32) -> [u32; 4] {
    match index.checked_sub(tables.token_count) {
        None => [SHAPE_IS_LEAF, index, 0, 0],
        Some(rule) => [0, tables.rule_lhs.get(rule), rule, tables.rule_length.get(rule)],
    }
}
