//! The states of the four automata. All come from the LR(0) automaton; the canonical one splits
//! its states by the lookaheads of their kernel items (Knuth, 1965).
//!
//! States are numbered as textbooks do it: breadth first, in the order of the items.

use super::Kind;
use crate::analyse::{
    self, Automaton, Closure, Distinction, Lalr, MAX_LOOKAHEAD_BYTES, Sets, Split, TokenSet,
    Transition,
};
use crate::grammar::{Grammar, ItemId, RuleId, Settings, StateId, SymbolId};
use crate::workbench::Failure;
use crate::workbench::symbols::token_columns;
use rustc_hash::FxHashSet;
use std::rc::Rc;

const MOST_STATES: usize = 100_000;
/// In the closures of all states together.
const MOST_ITEMS: usize = 10_000_000;

type Lookaheads = Rc<TokenSet>;

pub struct State {
    pub kernel: Vec<ItemId>,
    /// In the canonical automaton, one for each item of the closure, in its order. None in the others.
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
        let bytes = MAX_LOOKAHEAD_BYTES >> 20;
        format!(
            "the {name} automaton has more than {most_states} states, {MOST_ITEMS} items or {bytes} MiB of lookaheads"
        )
    };
    let automaton = Automaton::build(grammar, most_states).ok_or_else(too_large)?;
    let lalr = matches!(kind, Kind::Lalr | Kind::Canonical)
        .then(|| {
            Lalr::within_limit(grammar, &Settings::default(), sets, automaton.clone())
                .ok_or_else(too_large)
        })
        .transpose()?;
    let canonical = lalr.as_ref().filter(|_| kind == Kind::Canonical);
    let split =
        canonical.map(|it| Split::new(grammar, sets, it, Distinction::Lookaheads, most_states));
    let split = split.transpose().map_err(|_| too_large())?;
    let automaton = split.as_ref().map_or(automaton, Split::automaton);
    let any_token: Lookaheads = Rc::new(token_columns(grammar).into_iter().collect());

    let mut numbers = vec![None; automaton.state_count()];
    let mut found = vec![(StateId(0), None)];
    let mut states = Vec::new();
    let mut closure = Closure::new(grammar);
    let (mut item_count, mut bytes) = (0, 0);
    while let Some(&(id, origin)) = found.get(states.len()) {
        let kernel = automaton.kernel(id);
        let items = closure.of(grammar, kernel);
        item_count += items.len();
        // A set of its own is no larger than FOLLOW.
        let has_set = |&item: &ItemId| match kind {
            Kind::Canonical => {
                grammar.item_dot(item) > 0
                    || grammar.alternatives(grammar.item_lhs(item))[0] == grammar.item_rule(item)
            }
            _ => kind == Kind::Slr && grammar.item_symbol(item).is_none(),
        };
        let owners = items.iter().filter(|it| has_set(it)).map(|&it| grammar.item_lhs(it));
        bytes = owners.map(|it| sets.follow(it).bytes()).fold(bytes, usize::saturating_add);
        if item_count > MOST_ITEMS || bytes > MAX_LOOKAHEAD_BYTES {
            return Err(too_large());
        }
        let lookaheads = split.as_ref().map_or(Vec::new(), |it| of_items(grammar, it, id, items));
        let (mut transitions, mut reductions) = (Vec::new(), Vec::new());
        let mut passed = FxHashSet::default();
        if kernel.contains(&grammar.item(RuleId::ACCEPT, 1)) {
            passed.insert(SymbolId::END);
        }
        for (place, &item) in items.iter().enumerate() {
            let Some(symbol) = grammar.item_symbol(item) else {
                let rule = grammar.item_rule(item);
                let tokens = match (lookaheads.get(place), &lalr) {
                    (Some(tokens), _) => tokens.clone(),
                    (_, Some(lalr)) => {
                        let reductions = &lalr.state(id).reductions;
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
            let next = automaton.successor(id, symbol).expect("an item has its transition");
            let target = *numbers[next.index()].get_or_insert_with(|| {
                found.push((next, Some((StateId::new(states.len()), symbol))));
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

/// The items that predict one nonterminal come together, and share their lookaheads.
fn of_items(grammar: &Grammar, split: &Split, state: StateId, items: &[ItemId]) -> Vec<Lookaheads> {
    let are_siblings = |&first: &ItemId, &second: &ItemId| {
        grammar.item_dot(first) + grammar.item_dot(second) == 0
            && grammar.item_lhs(first) == grammar.item_lhs(second)
    };
    let shared =
        |run: &[ItemId]| std::iter::repeat_n(Rc::new(split.lookaheads(state, run[0])), run.len());
    items.chunk_by(are_siblings).flat_map(shared).collect()
}
