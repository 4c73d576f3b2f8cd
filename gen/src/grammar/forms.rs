//! What `check` knows of helpers and their values. Only the writing out of helpers reads it.
//!
//! A *helper* is a nonterminal that stands for an operator, a group, a standard rule or an inlined
//! rule. To *write out* a use of one is to put its rules in its place.

use super::Action;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Writing {
    /// It is a list.
    Never,
    WhereNeeded,
    Always,
}

/// How a rule's value comes about.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Making {
    /// It is that of the symbol at this index, unless the rule's action changes it.
    Part(usize),
    /// Likewise, but it starts as zero.
    Zero,
    /// Nothing reads it, or the action sets it.
    #[default]
    Unspecified,
    /// By the `%list` with this index. A rule with no symbol makes the empty list. Any other
    /// appends its last symbol: to its first if there are several, else to the empty list.
    Collected(usize),
}

/// What becomes of the values of one rule.
#[derive(Clone, Debug, Default)]
pub struct Recipe {
    pub making: Making,
    /// The indices of the symbols whose values nothing takes, and which are not the user's to free.
    pub discarded: Vec<usize>,
    /// Those of the symbols that a later one may reach by `$0` or below, and which so have to stay
    /// one entry of the stack each.
    pub reached: Vec<usize>,
    /// It has a `%prec`, or the grammar has `%no-default-prec`.
    pub declares_precedence: bool,
}

/// Both pieces of code of a `%list`.
#[derive(Clone, Debug)]
pub struct ListActions {
    pub empty: Action,
    pub append: Action,
}

/// It is empty for a grammar of plain yacc rules.
#[derive(Clone, Debug, Default)]
pub struct Forms {
    /// For each helper. They are the last symbols, and each comes after the others that it uses.
    pub helpers: Vec<Writing>,
    /// Indexed by rule.
    pub recipes: Vec<Recipe>,
    pub lists: Vec<ListActions>,
}
