//! The states of the four automata. All come from the LR(0) automaton; the canonical one splits
//! its states by the lookaheads of their kernel items (Knuth, 1965).
//!
//! States are numbered as textbooks do it: breadth first, in the order of the items.

use super::Kind;
use crate::analyse::{self, Automaton, Closure, Lalr, Sets, TokenSet, Transition};
use crate::grammar::{Grammar, ItemId, RuleId, Settings, StateId, SymbolId};
use crate::workbench::Failure;
use crate::workbench::symbols::token_columns;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

const MOST_STATES: usize = 100_000;
/// In the closures of all states together.
const MOST_ITEMS: usize = 10_000_000;

type Lookaheads = Rc<TokenSet>;

pub struct State {
    pub kernel: Vec<ItemId>,
    /// One for each kernel item in the canonical automaton, and none in the others.
    pub lookaheads: Vec<Lookaheads>,
    /// Sorted by symbol. There is none over the `$end` of the first rule.
    pub transitions: Vec<Transition>,
    /// Sorted by rule.
    pub reductions: Vec<(RuleId, Lookaheads)>,
    /// The state from which this one was first reached, and the symbol that led here.
    pub origin: Option<(StateId, SymbolId)>,
}

impl State {
    pub fn successor(&self, symbol: SymbolId) -> Option<StateId> {
        let found = self.transitions.binary_search_by_key(&symbol, |step| step.symbol);
        found.ok().map(|index| self.transitions[index].target)
    }
}

pub fn build(grammar: &Grammar, sets: &Sets, kind: Kind) -> Result<Vec<State>, Failure> {
    let most_states = MOST_STATES.max(analyse::automatic_state_limit(grammar));
    let too_large = || {
        let name = kind.name();
        format!("the {name} automaton has more than {most_states} states or {MOST_ITEMS} items")
    };
    let automaton = Automaton::build(grammar, most_states).ok_or_else(too_large)?;
    let lalr = (kind == Kind::Lalr)
        .then(|| Lalr::new(grammar, &Settings::default(), sets, automaton.clone()));
    let any_token: Lookaheads = Rc::new(token_columns(grammar).into_iter().collect());
    let is_canonical = kind == Kind::Canonical;

    let first = (StateId(0), Vec::from_iter(is_canonical.then(Lookaheads::default)));
    let mut numbers = FxHashMap::from_iter([(first.clone(), StateId(0))]);
    let mut found = vec![(first, None)];
    let mut states = Vec::new();
    let mut closure = Closure::new(grammar);
    let mut item_count = 0;
    while let Some(((core, lookaheads), origin)) = found.get(states.len()).cloned() {
        let kernel = automaton.kernel(core);
        let items = closure.of(grammar, kernel);
        item_count += items.len();
        if item_count > MOST_ITEMS || found.len() > most_states {
            return Err(too_large());
        }
        let of_item = is_canonical.then(|| spread(grammar, sets, items, &lookaheads));
        let (mut transitions, mut reductions) = (Vec::new(), Vec::new());
        let mut passed = FxHashSet::default();
        if kernel.contains(&grammar.item(RuleId::ACCEPT, 1)) {
            passed.insert(SymbolId::END);
        }
        for &item in items {
            let Some(symbol) = grammar.item_symbol(item) else {
                let rule = grammar.item_rule(item);
                let tokens = match (&of_item, &lalr) {
                    (Some(of_item), _) => of_item[&item].clone(),
                    (_, Some(lalr)) => {
                        let reductions = &lalr.state(core).reductions;
                        let index = reductions.partition_point(|reduction| reduction.rule < rule);
                        Rc::new(reductions[index].lookaheads.clone())
                    }
                    _ if kind == Kind::Slr => Rc::new(sets.follow(grammar.rule(rule).lhs).clone()),
                    _ => any_token.clone(),
                };
                reductions.push((rule, tokens));
                continue;
            };
            if !passed.insert(symbol) {
                continue;
            }
            let next = automaton.successor(core, symbol).expect("an item has its transition");
            let carried = of_item.iter().flat_map(|of_item| {
                automaton.kernel(next).iter().map(|item| of_item[&ItemId(item.0 - 1)].clone())
            });
            let target = *numbers.entry((next, carried.collect())).or_insert_with_key(|key| {
                found.push((key.clone(), Some((StateId::new(states.len()), symbol))));
                StateId::new(found.len() - 1)
            });
            transitions.push(Transition { symbol, target });
        }
        transitions.sort_unstable_by_key(|step| step.symbol);
        reductions.sort_unstable_by_key(|reduction| reduction.0);
        states.push(State { kernel: kernel.to_vec(), lookaheads, transitions, reductions, origin });
    }
    Ok(states)
}

/// The lookaheads of all items of a closure, given those of the kernel items at its start.
pub fn spread(
    grammar: &Grammar,
    sets: &Sets,
    items: &[ItemId],
    of_kernel: &[Lookaheads],
) -> FxHashMap<ItemId, Lookaheads> {
    let lhs = |item| grammar.rule(grammar.item_rule(item)).lhs;
    // All predicted items of one nonterminal have the same lookaheads.
    let mut predicted: FxHashMap<SymbolId, TokenSet> = FxHashMap::default();
    let mut heirs: FxHashMap<SymbolId, Vec<SymbolId>> = FxHashMap::default();
    let mut pending = Vec::new();
    for (index, &item) in items.iter().enumerate() {
        let Some(next) = grammar.item_symbol(item).filter(|&it| !grammar.is_token(it)) else {
            continue;
        };
        let rest = &grammar.item_rest(item)[1..];
        let tokens = predicted.entry(next).or_insert_with(|| {
            pending.push(next);
            TokenSet::new()
        });
        sets.leading(rest).iter().for_each(|&symbol| tokens.union_with(sets.first(symbol)));
        match (sets.all_nullable(rest), of_kernel.get(index)) {
            (true, Some(own)) => tokens.union_with(own),
            (true, None) => heirs.entry(lhs(item)).or_default().push(next),
            (false, _) => {}
        }
    }
    pending.reverse();
    while let Some(symbol) = pending.pop() {
        for &heir in heirs.get(&symbol).into_iter().flatten() {
            if !predicted[&symbol].is_subset(&predicted[&heir]) {
                let inherited = predicted[&symbol].clone();
                predicted.entry(heir).or_default().union_with(&inherited);
                pending.push(heir);
            }
        }
    }
    let shared: FxHashMap<_, _> = predicted.into_iter().map(|(k, set)| (k, Rc::new(set))).collect();
    let of_predicted = items[of_kernel.len()..].iter().map(|&item| &shared[&lhs(item)]);
    items.iter().copied().zip(of_kernel.iter().chain(of_predicted).cloned()).collect()
}
