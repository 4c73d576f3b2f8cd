//! A parser as a recursive transition network.
//!
//! A node stands for the rest of a rule in a state (a kernel item), or for a nonterminal in a state
//! (a goto). An item has one step, and a nonterminal has one for each of its rules.

use super::outline::{Bar, Bars, Outline};
use crate::analyse::{Lalr, TokenSet};
use crate::grammar::{Grammar, ItemId, RuleId, StateId, SymbolId};
use crate::workbench::symbols::can_be_read;
use std::ops::Range;

const MOST_STEPS: usize = 5_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct StepId(u32);

impl NodeId {
    /// The start rule in the initial state.
    pub const ROOT: Self = Self(0);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub enum Action {
    /// It is not made if the token is `error`, or if precedence has chosen otherwise.
    Shift {
        token: SymbolId,
        to: NodeId,
        is_made: bool,
    },
    Call {
        callee: NodeId,
        to: NodeId,
    },
    Reduce {
        barred: Bar,
    },
}

#[derive(Clone, Copy)]
pub struct Step {
    pub from: NodeId,
    pub state: StateId,
    pub rule: RuleId,
    pub action: Action,
}

pub struct Network {
    steps: Vec<Step>,
    /// For each node, where its steps begin.
    starts: Vec<u32>,
    /// For each node, the steps that lead to it or call it.
    users: Vec<Vec<StepId>>,
    pub(super) bars: Bars,
    /// A rule may name the end token, after which nothing else can come.
    after_the_end: Bar,
}

impl Network {
    /// Whether the network of this automaton is within the limit.
    pub fn can_hold(grammar: &Grammar, Lalr { automaton, .. }: &Lalr) -> bool {
        let gotos = automaton.state_ids().flat_map(|state| automaton.gotos(state));
        let of_items: usize = automaton.state_ids().map(|it| automaton.kernel(it).len()).sum();
        of_items + gotos.map(|it| grammar.alternatives(it.symbol).len()).sum::<usize>()
            <= MOST_STEPS
    }

    /// With `settles_ties`, a tie between moves goes by yacc's rule; otherwise all of them are made.
    /// Without an automaton, the network is the grammar itself: a single state that holds every item.
    pub fn new(grammar: &Grammar, lalr: Option<&Lalr>, settles_ties: bool) -> Self {
        let layout = Layout::new(grammar, lalr);
        let mut bars = Bars::new(grammar.token_count());
        let names_the_end = grammar.uses()[SymbolId::END.index()].len() > 1;
        let after_the_end = bars.add(grammar.tokens().skip(1).filter(|_| names_the_end).collect());
        let (mut steps, mut starts) = (Vec::new(), vec![0]);
        for (index, StateNodes { items, gotos, .. }) in layout.states.iter().enumerate() {
            let state = StateId::new(index);
            let mut add_node = |items: &mut dyn Iterator<Item = ItemId>| {
                let from = NodeId(starts.len() as u32 - 1);
                for item in items {
                    let rule = grammar.item_rule(item);
                    let action = match grammar.item_symbol(item) {
                        Some(symbol) => layout.advance(state, item, symbol),
                        None => Action::Reduce {
                            barred: bars.add(layout.barred(state, rule, settles_ties)),
                        },
                    };
                    steps.push(Step { from, state, rule, action });
                }
                starts.push(steps.len() as u32);
            };
            items.iter().for_each(|&item| add_node(&mut [item].into_iter()));
            for &symbol in gotos {
                add_node(&mut grammar.alternatives(symbol).iter().map(|&it| grammar.item(it, 0)));
            }
        }
        let mut users = vec![Vec::new(); starts.len() - 1];
        for (id, step) in (0..).map(StepId).zip(&steps) {
            match step.action {
                Action::Shift { to, is_made: true, .. } => users[to.index()].push(id),
                Action::Call { callee, to } => {
                    [callee, to].iter().for_each(|it| users[it.index()].push(id))
                }
                _ => {}
            }
        }
        Self { steps, starts, users, bars, after_the_end }
    }

    pub fn node_count(&self) -> usize {
        self.users.len()
    }

    pub fn step(&self, id: StepId) -> Step {
        self.steps[id.0 as usize]
    }

    pub fn steps(&self) -> Steps {
        Steps(0..self.steps.len() as u32)
    }

    pub fn steps_from(&self, node: NodeId) -> Steps {
        Steps(self.starts[node.index()]..self.starts[node.index() + 1])
    }

    pub fn users(&self, node: NodeId) -> &[StepId] {
        &self.users[node.index()]
    }

    /// What a step adds to a text by itself.
    pub fn outline(&self, id: StepId) -> Outline {
        let step = Outline { size: 1, ..Outline::default() };
        match self.step(id).action {
            Action::Shift { token: SymbolId::END, .. } => {
                Outline { first: Some(SymbolId::END), barred: self.after_the_end, ..step }
            }
            Action::Shift { token, .. } => Outline { length: 1, first: Some(token), ..step },
            Action::Call { .. } => step,
            Action::Reduce { barred } => Outline { barred, ..step },
        }
    }
}

/// Consecutive steps.
#[derive(Clone)]
pub struct Steps(Range<u32>);

impl Steps {
    pub fn any_one(&self, rng: &mut fastrand::Rng) -> StepId {
        StepId(rng.u32(self.0.clone()))
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = StepId> + use<> {
        self.0.clone().map(StepId)
    }
}

/// The nodes of one state: first its items, then its gotos, both in ascending order.
struct StateNodes {
    first: usize,
    items: Vec<ItemId>,
    gotos: Vec<SymbolId>,
}

struct Layout<'a> {
    grammar: &'a Grammar,
    lalr: Option<&'a Lalr>,
    states: Vec<StateNodes>,
}

impl<'a> Layout<'a> {
    fn new(grammar: &'a Grammar, lalr: Option<&'a Lalr>) -> Self {
        let Some(Lalr { automaton, .. }) = lalr else {
            let items = (0..grammar.item_count()).map(ItemId::new);
            let items = items.filter(|&item| item.0 == 0 || grammar.item_dot(item) > 0).collect();
            let gotos = grammar.nonterminals().skip(1).collect();
            return Self { grammar, lalr, states: vec![StateNodes { first: 0, items, gotos }] };
        };
        let mut count = 0;
        let nodes = |state| {
            let (items, gotos, first) = (automaton.kernel(state), automaton.gotos(state), count);
            count += items.len() + gotos.len();
            let gotos = gotos.iter().map(|goto| goto.symbol).collect();
            StateNodes { first, items: items.to_vec(), gotos }
        };
        Self { grammar, lalr, states: automaton.state_ids().map(nodes).collect() }
    }

    /// The step that moves the dot of `item` over `symbol`.
    fn advance(&self, state: StateId, item: ItemId, symbol: SymbolId) -> Action {
        let successor = self.lalr.map_or(Some(state), |it| it.automaton.successor(state, symbol));
        let next = &self.states[successor.expect("an item's symbol has a transition").index()];
        let to = NodeId((next.first + next.items.partition_point(|&it| it <= item)) as u32);
        if self.grammar.is_token(symbol) {
            let moves = self.lalr.map(|lalr| lalr.state(state));
            let is_kept =
                moves.is_none_or(|it| it.shifts.contains(symbol) && !it.errors.contains(symbol));
            return Action::Shift { token: symbol, to, is_made: is_kept && can_be_read(symbol) };
        }
        let StateNodes { first, items, gotos } = &self.states[state.index()];
        let callee = first + items.len() + gotos.partition_point(|&it| it < symbol);
        Action::Call { callee: NodeId(callee as u32), to }
    }

    /// The tokens that the grammar lets follow `rule` here, but on which the parser does not reduce.
    fn barred(&self, state: StateId, rule: RuleId, settles_ties: bool) -> TokenSet {
        let reductions = self.lalr.iter().flat_map(|lalr| &lalr.state(state).reductions);
        let mut own = reductions.filter(|it| it.rule == rule);
        own.next().map_or_else(TokenSet::new, |it| {
            it.lookaheads.difference(if settles_ties { &it.chosen } else { &it.kept })
        })
    }
}
