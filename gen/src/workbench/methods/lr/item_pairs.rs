//! Decides LR(0) and SLR(1) without the automaton, for grammars on which that explodes.
//!
//! A conflict is a matter of two items in one state. Two items share a state when one string of
//! symbols leads to both, and a walk over pairs finds all such in quadratic time (Hunt, Szymanski
//! and Ullman, 1975). Precedence declarations are not heard.

use super::Kind;
use crate::analyse::Sets;
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use crate::workbench::Failure;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

const MOST_STEPS: usize = 30_000_000;
const STEPS_PER_PAIR: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    Item(ItemId),
    /// The first items of all the rules of a nonterminal.
    Predicted(SymbolId),
}

impl Place {
    /// Its items with their next symbols, sorted by those, the complete items first.
    fn items(self, grammar: &Grammar) -> Vec<(Option<SymbolId>, ItemId)> {
        let with_symbol = |item| (grammar.item_symbol(item), item);
        let mut items: Vec<_> = match self {
            Self::Item(item) => vec![with_symbol(item)],
            Self::Predicted(symbol) => {
                let rules = grammar.alternatives(symbol).iter();
                rules.map(|&rule| with_symbol(grammar.item(rule, 0))).collect()
            }
        };
        items.sort_unstable();
        items
    }
}

/// A reason why the grammar is not LR(0) or SLR(1), if there is one.
pub fn conflict_in_pairs(grammar: &Grammar, kind: Kind) -> Result<Option<String>, Failure> {
    let sets = Sets::new(grammar);
    let follow = |item| sets.follow(grammar.rule(grammar.item_rule(item)).lhs);
    let clash = |complete, other| match grammar.item_symbol(other) {
        Some(next) => {
            grammar.is_token(next) && (kind == Kind::Lr0 || follow(complete).contains(next))
        }
        None => {
            complete != other && (kind == Kind::Lr0 || !follow(complete).is_disjoint(follow(other)))
        }
    };
    let first = [Place::Item(grammar.item(RuleId::ACCEPT, 0)); 2];
    let (mut seen, mut pending) = (FxHashSet::from_iter([first]), VecDeque::from([first]));
    let mut steps = 0;
    while let Some(places) = pending.pop_front() {
        let lists = places.map(|place| place.items(grammar));
        let mut reach = |one: Place, other: Place| {
            let pair = [one.min(other), one.max(other)];
            pending.extend(seen.insert(pair).then_some(pair));
        };
        for (own, other) in [(0, 1), (1, 0)] {
            for &(next, item) in &lists[own] {
                let Some(symbol) = next else {
                    steps += lists[other].len();
                    let Some(rival) = lists[other].iter().find(|rival| clash(item, rival.1)) else {
                        continue;
                    };
                    let [one, other] = [item, rival.1].map(|item| grammar.item_text(item));
                    return Ok(Some(format!("one state has both `{one}` and `{other}`")));
                };
                if !grammar.is_token(symbol) {
                    reach(Place::Predicted(symbol), places[other]);
                }
                let from = lists[other].partition_point(|rival| rival.0 < next);
                for rival in lists[other][from..].iter().take_while(|it| own == 0 && it.0 == next) {
                    steps += STEPS_PER_PAIR;
                    reach(Place::Item(ItemId(item.0 + 1)), Place::Item(ItemId(rival.1.0 + 1)));
                }
                steps += 1;
                if steps > MOST_STEPS {
                    return Err("the automaton is too large to build".into());
                }
            }
        }
    }
    Ok(None)
}
