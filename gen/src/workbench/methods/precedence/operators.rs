//! The operators of an operator grammar.
//!
//! An operator is a token, but for one thing: a token such as `'-'` that stands both before and
//! between operands is two operators, told apart by the token before it.

use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::workbench::Failure;
use crate::workbench::symbols::{own_rules, token_columns};
use fixedbitset::FixedBitSet;

/// The relations form a square table.
const MOST_OPERATORS: usize = 2_000;

/// A row and a column of the table of relations.
pub type Operator = usize;

pub struct Operators<'g> {
    pub grammar: &'g Grammar,
    pub names: Vec<String>,
    /// By token.
    plain: Vec<Option<Operator>>,
    prefix: Vec<Option<Operator>>,
    ends_an_operand: FixedBitSet,
}

impl<'g> Operators<'g> {
    pub fn new(grammar: &'g Grammar) -> Result<Self, Failure> {
        check_operator_form(grammar)?;
        let [mut begins, mut ends, mut before_operand, mut after_operand, mut after_token] =
            [(); 5].map(|()| FixedBitSet::with_capacity(grammar.symbol_count()));
        for rhs in own_rules(grammar).map(|rule| &grammar.rule(rule).rhs) {
            begins.insert(rhs[0].index());
            ends.insert(rhs[rhs.len() - 1].index());
            for pair in rhs.windows(2) {
                match (grammar.is_token(pair[0]), grammar.is_token(pair[1])) {
                    (true, true) => after_token.insert(pair[1].index()),
                    (true, false) => before_operand.insert(pair[0].index()),
                    (false, _) => after_operand.insert(pair[1].index()),
                }
            }
        }
        let can_tell_apart = ends.is_disjoint(&before_operand);
        let mut names = Vec::new();
        let mut plain = vec![None; grammar.token_count()];
        let mut prefix = plain.clone();
        for token in token_columns(grammar) {
            let index = token.index();
            plain[index] = Some(names.len());
            names.push(grammar.name(token).to_string());
            if can_tell_apart && begins[index] && after_operand[index] && !after_token[index] {
                prefix[index] = Some(names.len());
                names.push(format!("{}(prefix)", grammar.name(token)));
            }
        }
        if names.len() > MOST_OPERATORS {
            return Err(format!("operator precedence takes at most {MOST_OPERATORS} operators"));
        }
        Ok(Self { grammar, names, plain, prefix, ends_an_operand: ends })
    }

    pub fn count(&self) -> usize {
        self.names.len()
    }

    /// The operator of `$end`, which also marks the bottom of the stack.
    pub fn end(&self) -> Operator {
        self.count() - 1
    }

    /// The operator at a place in a rule, unless a nonterminal or nothing is there.
    pub fn in_rule(&self, rule: RuleId, place: usize) -> Option<Operator> {
        let index = self.grammar.rule(rule).rhs.get(place)?.index();
        let plain = *self.plain.get(index)?;
        self.prefix[index].filter(|_| place == 0).or(plain)
    }

    /// The operator that a token of the input is, unless no rule uses it.
    pub fn in_input(&self, previous: SymbolId, token: SymbolId) -> Option<Operator> {
        let prefix = self.prefix[token.index()].filter(|_| !self.ends_an_operand[previous.index()]);
        prefix.or(self.plain[token.index()])
    }
}

fn check_operator_form(grammar: &Grammar) -> Result<(), Failure> {
    for rule in own_rules(grammar) {
        let rhs = &grammar.rule(rule).rhs;
        let fault = if rhs.is_empty() {
            "is empty"
        } else if rhs.windows(2).any(|pair| pair.iter().all(|&symbol| !grammar.is_token(symbol))) {
            "has two nonterminals side by side"
        } else if rhs.contains(&SymbolId::END) {
            "holds the end token"
        } else {
            continue;
        };
        let rule = grammar.rule_text(rule);
        return Err(format!("the grammar is not an operator grammar: `{rule}` {fault}"));
    }
    Ok(())
}
