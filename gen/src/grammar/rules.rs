//! The context-free grammar with its precedence declarations.

use std::ops::Range;
use std::sync::Arc;

use super::{Expectation, ItemId, RuleId, SymbolId};
use crate::diagnostics::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
    NonAssoc,
    /// `%precedence`: a tie stays a conflict.
    None,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precedence {
    /// From 1; a higher level binds tighter.
    pub level: u32,
    pub associativity: Associativity,
}

#[derive(Clone, Debug, Default)]
pub struct Symbol {
    /// What messages and reports show: the alias if there is one (`"+="`), else `NUM`, `'+'`,
    /// `$end`, `$undefined`, `$accept`, `$@1`.
    pub name: String,
    /// The identifier that the grammar gave it, if any. The built-in tokens have `YYEOF` (unless
    /// the grammar names the code 0), `YYerror` and `YYUNDEF`.
    pub identifier: Option<String>,
    /// The string alias as written, with its quotes and escapes, in the file's own bytes.
    pub alias: Option<Vec<u8>>,
    /// What `%nterm expr "an expression"` calls a nonterminal in a list of expected symbols,
    /// without quotes or escapes.
    pub description: Option<Vec<u8>>,
    /// The alias or the description was written `_("...")`.
    pub translatable: bool,
    /// The byte of a character token.
    pub character: Option<u8>,
    /// A token's code. Under `api.token.raw` it is the symbol's number.
    pub code: Option<u32>,
    pub precedence: Option<Precedence>,
    /// Its place in the declaration that gives it a precedence.
    pub precedence_span: Span,
    /// The `<tag>` without its brackets.
    pub tag: Option<String>,
    /// The nonterminal stands for a mid-rule action.
    pub is_midrule: bool,
    /// It is `$start`, which has a rule `$start: YY_PARSE_a a` for each of several start symbols.
    pub joins_starts: bool,
    /// The nonterminal was made for an operator, a group or a standard rule, and makes no node in
    /// a syntax tree. Helpers are numbered after the user's own symbols.
    pub is_helper: bool,
    /// `%fallback`: what this token is taken for where it cannot follow the input and that one can.
    /// Both have the same tag, neither is built in, and the other has no fallback of its own.
    pub fallback: Option<SymbolId>,
    /// `%avoid-insert`: a repair inserts this token only as its last choice.
    pub avoids_insertion: bool,
    pub span: Span,
}

/// A `%message`: the grammar's own words for a bad token at one point of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    /// How many symbols of the rule come before it.
    pub dot: usize,
    /// Without quotes or escapes.
    pub text: Vec<u8>,
    /// It was written `_("...")`.
    pub translatable: bool,
    /// The bad tokens that it is for; any, if there is none.
    pub tokens: Vec<SymbolId>,
    /// The same in all the rules that one written `%message` ends up in.
    pub span: Span,
}

/// Where a rule came from. This is all that later stages know of how it was expanded.
#[derive(Clone, Debug, Default)]
pub struct Origin {
    /// The number in the report of the alternative as the user wrote it, which all rules that were
    /// written out from it share. A helper's rule has none, and makes no node in a syntax tree. In a
    /// grammar of plain yacc rules it is the rule's own index.
    pub number: Option<u32>,
    /// The `[label]`s, each after its index in `rhs`, in order. On a helper it labels all the
    /// children that the helper contributes, but for those with a label of their own.
    pub labels: Vec<(usize, String)>,
    /// It was written `a: b` between two nonterminals, and did not just come out so.
    pub is_chain: bool,
    /// The stretches of `rhs` that were written out from helpers, each after those inside it.
    pub groups: Vec<Range<usize>>,
}

#[derive(Clone, Debug, Default)]
pub struct Rule {
    pub lhs: SymbolId,
    pub rhs: Vec<SymbolId>,
    /// The token named by `%prec`, else the last token of `rhs`. It may have no precedence.
    pub precedence_token: Option<SymbolId>,
    /// `%dprec`, from 1. Of two rules that derive the same text, the higher is preferred.
    pub dynamic_precedence: Option<u32>,
    /// `%prefer`: it wins a tie with reductions that lack it, which is then no conflict.
    pub is_preferred: bool,
    /// In the order of their dots.
    pub messages: Vec<Message>,
    pub origin: Origin,
    /// `%expect` and `%expect-rr` on this rule.
    pub expect_shift_reduce: Option<Expectation>,
    pub expect_reduce_reduce: Option<Expectation>,
    /// The right-hand side in the file.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Uselessness {
    Unproductive,
    Unreachable,
}

/// What was dropped from the grammar, kept for reports.
#[derive(Clone, Debug, Default)]
pub struct Dropped {
    pub nonterminals: Vec<(String, Uselessness)>,
    /// Each rule as the names of its left-hand and right-hand sides.
    pub rules: Vec<(String, Vec<String>)>,
}

/// An augmented grammar in which every nonterminal is productive and reachable.
#[derive(Clone, Debug)]
pub struct Grammar {
    symbols: Vec<Symbol>,
    token_count: usize,
    rules: Vec<Rule>,
    alternatives: Vec<Vec<RuleId>>,
    first_variants: Vec<RuleId>,
    helper_rules: Vec<RuleId>,
    first_items: Vec<ItemId>,
    items: Vec<(RuleId, Option<SymbolId>)>,
    pub dropped: Dropped,
    /// See [`Self::as_written`].
    pub written: Option<Arc<Grammar>>,
}

impl Grammar {
    /// `symbols` holds the tokens, then `$accept`, then the other nonterminals.
    pub fn new(symbols: Vec<Symbol>, token_count: usize, rules: Vec<Rule>) -> Self {
        let mut alternatives = vec![Vec::new(); symbols.len()];
        let mut first_items = Vec::with_capacity(rules.len());
        let mut items = Vec::new();
        for (index, rule) in rules.iter().enumerate() {
            let id = RuleId::new(index);
            alternatives[rule.lhs.index()].push(id);
            first_items.push(ItemId::new(items.len()));
            items.extend(rule.rhs.iter().map(|&symbol| (id, Some(symbol))));
            items.push((id, None));
        }
        let numbers = rules.iter().map(|rule| rule.origin.number);
        let mut first_variants =
            vec![RuleId::ACCEPT; numbers.clone().flatten().max().map_or(0, |it| it as usize + 1)];
        for (index, number) in numbers.enumerate().rev() {
            number.into_iter().for_each(|it| first_variants[it as usize] = RuleId::new(index));
        }
        let ids = (0..rules.len()).map(RuleId::new);
        let helper_rules = ids.filter(|id| rules[id.index()].origin.number.is_none()).collect();
        let dropped = Dropped::default();
        Self {
            symbols,
            token_count,
            rules,
            alternatives,
            first_variants,
            helper_rules,
            first_items,
            items,
            dropped,
            written: None,
        }
    }

    /// The grammar before any helper was written out. All symbols but the helpers have the same
    /// numbers in both.
    pub fn as_written(&self) -> &Grammar {
        self.written.as_deref().unwrap_or(self)
    }

    /// What people know a rule by: its [`Origin::number`]. The helpers' rules are numbered on from
    /// the last of those.
    pub fn rule_number(&self, id: RuleId) -> u32 {
        let among_helpers = || self.helper_rules.partition_point(|&it| it < id);
        let of_helper = || (self.first_variants.len() + among_helpers()) as u32;
        self.rule(id).origin.number.unwrap_or_else(of_helper)
    }

    /// For each [`Origin::number`], the first rule that has it. The left side of that rule is the
    /// symbol of the node in a syntax tree, as a mid-rule action may have copies among the helpers.
    pub fn first_variants(&self) -> &[RuleId] {
        &self.first_variants
    }

    pub fn symbol_count(&self) -> usize {
        self.symbols.len()
    }

    pub fn token_count(&self) -> usize {
        self.token_count
    }

    pub fn nonterminal_count(&self) -> usize {
        self.symbols.len() - self.token_count
    }

    pub fn rule_count(&self) -> usize {
        self.rules.len()
    }

    pub fn item_count(&self) -> usize {
        self.items.len()
    }

    pub fn symbol_ids(&self) -> impl DoubleEndedIterator<Item = SymbolId> + use<> {
        (0..self.symbols.len()).map(SymbolId::new)
    }

    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = SymbolId> + use<> {
        (0..self.token_count).map(SymbolId::new)
    }

    /// The nonterminals, `$accept` first.
    pub fn nonterminals(&self) -> impl DoubleEndedIterator<Item = SymbolId> + use<> {
        (self.token_count..self.symbols.len()).map(SymbolId::new)
    }

    pub fn rule_ids(&self) -> impl DoubleEndedIterator<Item = RuleId> + use<> {
        (0..self.rules.len()).map(RuleId::new)
    }

    pub fn symbol(&self, id: SymbolId) -> &Symbol {
        &self.symbols[id.index()]
    }

    pub fn name(&self, id: SymbolId) -> &str {
        &self.symbol(id).name
    }

    pub fn is_token(&self, id: SymbolId) -> bool {
        id.index() < self.token_count
    }

    pub fn start(&self) -> SymbolId {
        self.rule(RuleId::ACCEPT).rhs[0]
    }

    /// Each of several start symbols, after the token that picks it. None if there is only one.
    pub fn switches(&self) -> impl Iterator<Item = (SymbolId, SymbolId)> {
        let rules = self.alternatives(self.start()).iter().map(|&id| self.rule(id));
        rules
            .take_while(|rule| self.symbol(rule.lhs).joins_starts)
            .map(|rule| (rule.rhs[0], rule.rhs[1]))
    }

    pub fn rule(&self, id: RuleId) -> &Rule {
        &self.rules[id.index()]
    }

    /// The rules of a nonterminal, in order; none for a token.
    pub fn alternatives(&self, symbol: SymbolId) -> &[RuleId] {
        &self.alternatives[symbol.index()]
    }

    pub fn rule_precedence(&self, id: RuleId) -> Option<Precedence> {
        self.symbol(self.rule(id).precedence_token?).precedence
    }

    /// The item of `rule` with `dot` symbols before the dot.
    pub fn item(&self, rule: RuleId, dot: usize) -> ItemId {
        ItemId::new(self.first_items[rule.index()].index() + dot)
    }

    pub fn item_rule(&self, item: ItemId) -> RuleId {
        self.items[item.index()].0
    }

    pub fn item_dot(&self, item: ItemId) -> usize {
        item.index() - self.first_items[self.item_rule(item).index()].index()
    }

    /// The symbol after the dot, unless the item is complete.
    pub fn item_symbol(&self, item: ItemId) -> Option<SymbolId> {
        self.items[item.index()].1
    }

    /// All symbols after the dot.
    pub fn item_rest(&self, item: ItemId) -> &[SymbolId] {
        &self.rule(self.item_rule(item)).rhs[self.item_dot(item)..]
    }

    /// `lhs: a b c`, or `lhs: %empty`.
    pub fn rule_text(&self, id: RuleId) -> String {
        let rule = self.rule(id);
        let names: Vec<&str> = rule.rhs.iter().map(|&symbol| self.name(symbol)).collect();
        let body = if names.is_empty() { "%empty".into() } else { names.join(" ") };
        format!("{}: {body}", self.name(rule.lhs))
    }

    /// Like [`Self::rule_text`], but with the operators, groups and calls that the rule was written
    /// out from.
    pub fn written_text(&self, id: RuleId) -> String {
        match self.written.as_ref().zip(self.rule(id).origin.number) {
            Some((written, number)) => written.rule_text(written.first_variants[number as usize]),
            None => self.rule_text(id),
        }
    }

    /// `lhs: a • b c`.
    pub fn item_text(&self, item: ItemId) -> String {
        let rule = self.rule(self.item_rule(item));
        let mut names: Vec<&str> = rule.rhs.iter().map(|&symbol| self.name(symbol)).collect();
        names.insert(self.item_dot(item), "•");
        format!("{}: {}", self.name(rule.lhs), names.join(" "))
    }
}
