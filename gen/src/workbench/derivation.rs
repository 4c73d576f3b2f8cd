//! A parse tree as a leftmost or a rightmost derivation: one sentential form a line.

use super::methods::Tree;
use super::symbols::spell;
use super::{Failure, grid};
use crate::grammar::{Grammar, RuleId, SymbolId};

/// Each line holds a whole sentential form, so the listing grows with the square of the input.
const MOST_BYTES: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    Leftmost,
    Rightmost,
}

impl Order {
    pub const NAMED: [(&str, Self); 3] =
        [("", Self::Leftmost), ("leftmost", Self::Leftmost), ("rightmost", Self::Rightmost)];
}

pub fn text(grammar: &Grammar, tree: &Tree, order: Order) -> Result<String, Failure> {
    let rules = match order {
        Order::Leftmost => tree.0.clone(),
        Order::Rightmost => reductions(grammar, &tree.0).into_iter().rev().collect(),
    };
    let mut form = vec![grammar.start()];
    let mut rows = vec![vec![format!("   {}", grammar.name(form[0]))]];
    for &rule in &rules {
        let is_nonterminal = |symbol: &SymbolId| !grammar.is_token(*symbol);
        let place = match order {
            Order::Leftmost => form.iter().position(is_nonterminal),
            Order::Rightmost => form.iter().rposition(is_nonterminal),
        };
        let place = place.expect("each rule of a tree expands a nonterminal");
        form.splice(place..=place, grammar.rule(rule).rhs.iter().copied());
        let symbols = if form.is_empty() { "%empty".into() } else { spell(grammar, form.clone()) };
        // All lines are padded to the longest.
        if symbols.len().saturating_mul(rules.len()) > MOST_BYTES {
            let limit = MOST_BYTES / 1_000_000;
            return Err(format!("the derivation takes more than {limit} MB; try --tree"));
        }
        rows.push(vec![format!("=> {symbols}"), format!("({})", grammar.rule_text(rule))]);
    }
    Ok(grid::aligned(&rows)?)
}

/// The rules of a leftmost derivation in the order of a bottom-up parser, each after its children.
fn reductions(grammar: &Grammar, leftmost: &[RuleId]) -> Vec<RuleId> {
    let mut reductions = Vec::with_capacity(leftmost.len());
    // The rules that have begun, each with the number of its children that are yet to begin.
    let mut open: Vec<(RuleId, usize)> = Vec::new();
    for &rule in leftmost {
        if let Some((_, children)) = open.last_mut() {
            *children -= 1;
        }
        let children = grammar.rule(rule).rhs.iter().filter(|&&it| !grammar.is_token(it));
        open.push((rule, children.count()));
        while let Some((finished, _)) = open.pop_if(|(_, children)| *children == 0) {
            reductions.push(finished);
        }
    }
    reductions
}
