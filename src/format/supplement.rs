//! What format 3 adds to the tables: what syntax trees, repairs and messages need to know.

use super::{Array, Extension, Lists, Plan};

// A *shape* is four numbers, which say what a token or a rule becomes in events and in the tree.
pub const SHAPE_FLAGS: usize = 0;
/// The token, or the rule's left-hand side.
pub const SHAPE_SYMBOL: usize = 1;
/// The number of the alternative as it was written, or 0.
pub const SHAPE_RULE: usize = 2;
/// How many entries of the stack it replaces.
pub const SHAPE_LENGTH: usize = 3;

pub const SHAPE_IS_LEAF: u32 = 1;
/// A helper's rule: its children become its parent's.
pub const SHAPE_IS_HIDDEN: u32 = 2;
/// A mid-rule action, which is hidden under `BOGEN_WITHOUT_CHAINS`.
pub const SHAPE_IS_MIDRULE: u32 = 4;
pub const SHAPE_HAS_LABELS: u32 = 8;

/// The part of the tables that format 2 lacks. An array that nothing asks for is empty. A text is a
/// list of bytes with a final 0, which costs the loader nothing.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Supplement<'a> {
    /// In a tables header, `rule_acts` marks the rules that a tree without chains must hear of.
    pub extension: Extension<'a>,
    /// In a tables header, the plan that reports those rules.
    pub tree_plan: Plan<'a>,
    /// By token: what it is taken for where it cannot follow the input, or 0.
    pub fallback: Array<'a>,
    /// By token: 1 if a repair inserts it only as its last choice.
    pub avoided: Array<'a>,
    /// By token: the text of its alias or its character, or an empty text.
    pub spellings: Lists<'a>,
    /// By state, or for the graph engine by item: the ways to finish its open rules. Each is four
    /// numbers: the rule's symbols on the stack, its left-hand side, the cost of the cheapest tokens
    /// for the rest, and the first of those.
    pub exits: Lists<'a>,
    /// By token: 1 if shifting it may leave only rules that need `error`. Empty for `yyparse`.
    pub risky_tokens: Array<'a>,
    /// One number: the percentage of the full budget for repairs. Empty if the grammar gives none.
    pub repair_budget: Array<'a>,
    /// By rule: 1 if its action names `YYACCEPT`. By token: 1 if it can end such a rule.
    pub accepting_rules: Array<'a>,
    pub accepting_tokens: Array<'a>,
    /// Those of the tokens, and then those of the rules. The width is 4.
    pub shapes: Array<'a>,
    /// One number: the flags of all shapes together.
    pub shape_flags: Array<'a>,
    /// By rule that has labels: the label of each symbol of its right-hand side, or 0.
    pub rule_labels: Lists<'a>,
    /// By label, from 1 on: a text.
    pub label_names: Lists<'a>,
    /// By alternative as it was written: a text, as in the report.
    pub rule_names: Lists<'a>,
    /// By token: the text of its identifier, or an empty text.
    pub token_identifiers: Lists<'a>,
    pub guide: Guide<'a>,
}

/// A trait: the symbol derives the empty string.
pub const TRAIT_NULLABLE: u32 = 1;
/// A trait: it derives nothing else, as a mid-rule action does.
pub const TRAIT_BLANK: u32 = 2;

/// What messages know of a grammar that has `%message`, `parse.context` or descriptions. All is empty
/// for any other. With a guide, the automaton has its `kernels`.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct Guide<'a> {
    /// By item: the symbol after the dot, or at the end of a rule `symbol_count` plus the rule.
    pub item_next: Array<'a>,
    /// By nonterminal: the items of its rules with the dot in front.
    pub beginnings: Lists<'a>,
    /// By symbol: its `TRAIT_` flags.
    pub traits: Array<'a>,
    /// By item: where in its rule the token stands that began the construct around the dot, from 1
    /// on; or 0. Empty without `parse.context`.
    pub openers: Array<'a>,
    /// By item, the `%message`s at its dot; then by symbol, those at which it always ends. Each is
    /// a pair: its bad token, or `error` for any; and its number. Of two whose rules begin at one
    /// place, the lower number wins. Empty without `%message`.
    pub hints: Lists<'a>,
    /// One number, or none: a `%message` stands before a symbol that is reduced from nothing before
    /// a token is read, so the driver must know which entries of its stack hold no token.
    pub counts_empties: Array<'a>,
    /// The nonterminals that have a description, in the order of preference.
    pub described: Array<'a>,
    /// By number, from 1 on: a text. `yyparse` has its own texts, which it can translate.
    pub hint_texts: Lists<'a>,
    /// By place in `described`: a text. Likewise.
    pub descriptions: Lists<'a>,
}
