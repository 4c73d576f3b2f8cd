//! The walk over pairs of items, after Hunt, Szymanski and Ullman, "On the Complexity of LR(k)
//! Testing" (1975), run backwards from the two moves.
//!
//! Each of two *sides* walks from the item of its move towards the start rule. Both pop the same
//! symbols, so they describe one stack. A side that reaches the start of its rule climbs to an item
//! that uses the rule's nonterminal, and matches what stands behind it there against the lookahead.
//! The last token of the lookahead is left open and carried as a set.
//!
//! No automaton is needed, and the nodes are polynomial in number. If there is an automaton, the
//! walk also follows its states, which narrows it. The order is A*, so the stack is a shortest one.

use super::states::States;
use super::stretches::{Word, bits};
use super::{Budget, Exhausted, Index};
use crate::analyse::TokenSet;
use crate::explain::Move;
use crate::grammar::{ItemId, RuleId, StateId, SymbolId};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    /// Any stack that suits the other side suits this one.
    Anywhere,
    /// At an item with a symbol before its dot.
    Within(ItemId),
    /// At the start of some rule of this nonterminal.
    Top(SymbolId),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Side {
    place: Place,
    /// Tokens of the word that are accounted for; `None` once the open token is too.
    matched: Option<u8>,
}

const FREE: Side = Side { place: Place::Anywhere, matched: None };

/// The state is 0 throughout a walk without an automaton.
type Node = (StateId, [Side; 2]);

/// For one word and one automaton, the last tokens with which a node is known to lead nowhere.
#[derive(Default)]
pub struct DeadEnds(FxHashMap<Node, TokenSet>);

struct Visit {
    node: Node,
    tokens: TokenSet,
    trail: Trail,
}

/// How a node was reached.
#[derive(Clone, Copy, Default)]
struct Trail {
    previous: Option<usize>,
    symbol: Option<SymbolId>,
    popped: usize,
}

/// A stack on which both moves can be followed by the word and then by any of `tokens`.
pub struct Meeting {
    pub prefix: Vec<SymbolId>,
    pub tokens: TokenSet,
}

pub struct PairWalk<'a> {
    index: &'a Index<'a>,
    states: Option<&'a States>,
    word: &'a Word<'a>,
    dead_ends: &'a mut DeadEnds,
    budget: &'a mut Budget,
    visits: Vec<Visit>,
    /// By least length of the whole stack, then by fewest sides that still need tokens.
    queue: BinaryHeap<(Reverse<(usize, usize)>, usize)>,
    expanded: FxHashMap<Node, TokenSet>,
}

impl<'a> PairWalk<'a> {
    pub fn new(
        index: &'a Index<'a>,
        states: Option<&'a States>,
        word: &'a Word<'a>,
        dead_ends: &'a mut DeadEnds,
        budget: &'a mut Budget,
    ) -> Self {
        let (visits, queue, expanded) = Default::default();
        Self { index, states, word, dead_ends, budget, visits, queue, expanded }
    }

    /// Looks for a stack that ends in one of `starts`, with a last token among `tokens`.
    pub fn run(
        mut self,
        moves: [Move; 2],
        starts: &[StateId],
        tokens: &TokenSet,
    ) -> Result<Option<Meeting>, Exhausted> {
        self.budget.spend(8 * Budget::NODE)?;
        for &state in starts {
            for (first, tokens) in self.sides_of(moves[1], state, Place::Anywhere, tokens)? {
                for (second, tokens) in self.sides_of(moves[0], state, first.place, &tokens)? {
                    self.offer(state, [first, second], &tokens, Trail::default())?;
                }
            }
        }
        self.finish()
    }

    /// Without an automaton: looks for a stack that has both moves, whatever can follow them. A shift
    /// is that of any of `tokens`.
    pub fn run_without_lookahead(
        mut self,
        moves: [Move; 2],
        tokens: &TokenSet,
    ) -> Result<Option<Meeting>, Exhausted> {
        let state = StateId(0);
        let [firsts, seconds] = moves.map(|choice| self.items_of(choice, state, tokens));
        for first in firsts {
            for &second in &seconds {
                let side = |item| Side { place: self.place_of(item), matched: None };
                self.offer(state, [first, second].map(side), tokens, Trail::default())?;
            }
        }
        self.finish()
    }

    fn finish(mut self) -> Result<Option<Meeting>, Exhausted> {
        while let Some((_, number)) = self.queue.pop() {
            let Visit { node, tokens, trail } = &mut self.visits[number];
            let (node, mut tokens) = (*node, std::mem::take(tokens));
            let trail = Trail { previous: Some(number), symbol: None, popped: trail.popped };
            if matches!(node.1, [FREE, Side { matched: None, .. }]) {
                return Ok(Some(Meeting { prefix: self.prefix(number), tokens }));
            }
            let expanded = self.expanded.entry(node).or_default();
            remove_tried(node, &mut tokens, expanded);
            expanded.union_with(&tokens);
            if !tokens.is_empty() {
                self.expand(node, &tokens, trail)?;
            }
        }
        for (node, tokens) in self.expanded {
            self.dead_ends.0.entry(node).or_default().union_with(&tokens);
        }
        Ok(None)
    }

    fn items_of(&self, choice: Move, state: StateId, tokens: &TokenSet) -> Vec<ItemId> {
        match (choice, self.word.tokens.first()) {
            (Move::Reduce(rule), _) => vec![self.index.grammar.complete_item(rule)],
            (Move::Shift, Some(&token)) => self.uses(state, token).to_vec(),
            (Move::Shift, None) => {
                tokens.iter().flat_map(|it| self.uses(state, it)).copied().collect()
            }
        }
    }

    /// Where the side of a move can begin beside `other`, each with the last tokens that it leaves.
    fn sides_of(
        &mut self,
        choice: Move,
        state: StateId,
        other: Place,
        tokens: &TokenSet,
    ) -> Result<BTreeMap<Side, TokenSet>, Exhausted> {
        let grammar = self.index.grammar;
        // Many items lead to one side, as the keywords of one nonterminal do.
        let mut sides: BTreeMap<Side, TokenSet> = BTreeMap::new();
        for item in self.items_of(choice, state, tokens) {
            self.budget.spend(1)?;
            let place = self.place_of(item);
            if !self.can_meet(place, other) {
                continue;
            }
            self.budget.spend(Budget::NODE / 4 + tokens.weight())?;
            let (counts, mut beyond) =
                self.word.advance(self.index, grammar.item_rest(item), 0, self.budget)?;
            for count in bits(counts) {
                sides.insert(Side { place, matched: Some(count as u8) }, tokens.clone());
            }
            beyond.intersect_with(tokens);
            if !beyond.is_empty() {
                sides.entry(Side { place, matched: None }).or_default().union_with(&beyond);
            }
        }
        Ok(sides)
    }

    fn expand(&mut self, node: Node, tokens: &TokenSet, trail: Trail) -> Result<(), Exhausted> {
        let (state, [first, second]) = node;
        let accept = self.index.grammar.rule(RuleId::ACCEPT).lhs;
        // A side that still needs tokens climbs first, as it may fail at once.
        let mut order = [(second, first), (first, second)];
        order.sort_by_key(|(side, _)| side.matched.is_none());
        for (side, other) in order {
            if let Place::Top(nonterminal) = side.place
                && nonterminal != accept
            {
                return self.climb(state, (nonterminal, side.matched), other, tokens, trail);
            }
        }
        // `offer` saw to it that both sides have the same symbol on top.
        let Some(symbol) = self.top_symbol(second.place) else { return Ok(()) };
        let sides = node.1.map(|side| match side.place {
            Place::Within(item) => Side { place: self.place_of(ItemId(item.0 - 1)), ..side },
            _ => side,
        });
        let trail = Trail { symbol: Some(symbol), popped: trail.popped + 1, ..trail };
        let below = self.states.map_or(&[StateId(0)][..], |states| states.predecessors(state));
        below.iter().try_for_each(|&state| self.offer(state, sides, tokens, trail))
    }

    fn climb(
        &mut self,
        state: StateId,
        (nonterminal, matched): (SymbolId, Option<u8>),
        other: Side,
        tokens: &TokenSet,
        trail: Trail,
    ) -> Result<(), Exhausted> {
        let uses = self.uses(state, nonterminal);
        self.budget.spend(uses.len())?;
        for &item in uses {
            let place = self.place_of(item);
            if !self.can_meet(place, other.place) {
                continue;
            }
            let Some(matched) = matched else {
                self.offer(state, [Side { place, matched }, other], tokens, trail)?;
                continue;
            };
            let behind = &self.index.grammar.item_rest(item)[1..];
            let (counts, mut beyond) =
                self.word.advance(self.index, behind, matched.into(), self.budget)?;
            for count in bits(counts) {
                self.offer(
                    state,
                    [Side { place, matched: Some(count as u8) }, other],
                    tokens,
                    trail,
                )?;
            }
            beyond.intersect_with(tokens);
            self.offer(state, [Side { place, matched: None }, other], &beyond, trail)?;
        }
        Ok(())
    }

    /// Queues a node, unless it is hopeless or has been expanded with these tokens.
    fn offer(
        &mut self,
        state: StateId,
        mut sides: [Side; 2],
        tokens: &TokenSet,
        trail: Trail,
    ) -> Result<(), Exhausted> {
        self.budget.spend(2)?;
        if tokens.is_empty() || !self.can_meet(sides[0].place, sides[1].place) {
            return Ok(());
        }
        self.budget.spend(Budget::NODE / 2)?;
        let mut tokens = tokens.clone();
        for side in sides {
            let (Some(matched), Some(lhs)) = (side.matched, self.lhs(side.place)) else { continue };
            match self.word.tokens.get(usize::from(matched)) {
                Some(&next) if self.index.sets.follow(lhs).contains(next) => {}
                Some(_) => return Ok(()),
                None => tokens.intersect_with(self.index.sets.follow(lhs)),
            }
        }
        // Every item of a state is valid on every stack that ends in it.
        for (this, other) in [(0, 1), (1, 0)] {
            let is_valid = self.states.is_some() || sides[this].place == sides[other].place;
            if sides[this] == sides[other] || (sides[this].matched.is_none() && is_valid) {
                sides[this] = FREE;
            }
        }
        sides.sort();
        let node = (state, sides);
        for known in [&self.expanded, &self.dead_ends.0] {
            known.get(&node).inspect(|done| remove_tried(node, &mut tokens, done));
        }
        if tokens.is_empty() {
            return Ok(());
        }
        let depth = match self.states {
            Some(states) => states.depth(state),
            None => self.depth(sides[0].place).max(self.depth(sides[1].place)),
        };
        let needy = sides.iter().filter(|side| side.matched.is_some()).count();
        self.queue.push((Reverse((trail.popped + depth, needy)), self.visits.len()));
        self.budget.spend(Budget::NODE + tokens.weight())?;
        self.visits.push(Visit { node, tokens, trail });
        Ok(())
    }

    /// Whether the two places allow the same symbol on top of the stack.
    fn can_meet(&self, first: Place, second: Place) -> bool {
        match (first, second) {
            _ if self.states.is_some() => true,
            (Place::Anywhere, _) | (_, Place::Anywhere) => true,
            (Place::Within(_), Place::Within(_)) => {
                self.top_symbol(first) == self.top_symbol(second)
            }
            (Place::Top(a), Place::Top(b)) => {
                !self.index.beneath(a).is_disjoint(self.index.beneath(b))
            }
            (Place::Top(nonterminal), within) | (within, Place::Top(nonterminal)) => self
                .top_symbol(within)
                .is_some_and(|it| self.index.beneath(nonterminal).contains(it)),
        }
    }

    fn prefix(&self, goal: usize) -> Vec<SymbolId> {
        let (index, (state, [_, side])) = (self.index, self.visits[goal].node);
        let mut prefix = match (self.states, side.place) {
            (Some(states), _) => states.shortest_prefix(index.grammar, state),
            (None, Place::Within(item)) => {
                let outer = index.shortest_prefix(index.grammar.item_lhs(item));
                [&outer, index.grammar.item_head(item)].concat()
            }
            (None, Place::Top(nonterminal)) => index.shortest_prefix(nonterminal),
            (None, Place::Anywhere) => Vec::new(),
        };
        let path = std::iter::successors(Some(goal), |&visit| self.visits[visit].trail.previous);
        prefix.extend(path.filter_map(|visit| self.visits[visit].trail.symbol));
        prefix
    }

    fn uses(&self, state: StateId, symbol: SymbolId) -> &'a [ItemId] {
        match self.states {
            Some(states) => states.uses(self.index.grammar, state, symbol),
            None => self.index.uses(symbol),
        }
    }

    fn place_of(&self, item: ItemId) -> Place {
        match self.index.grammar.item_previous(item) {
            Some(_) => Place::Within(item),
            None => Place::Top(self.index.grammar.item_lhs(item)),
        }
    }

    fn top_symbol(&self, place: Place) -> Option<SymbolId> {
        let Place::Within(item) = place else { return None };
        self.index.grammar.item_previous(item)
    }

    fn lhs(&self, place: Place) -> Option<SymbolId> {
        match place {
            Place::Anywhere => None,
            Place::Within(item) => Some(self.index.grammar.item_lhs(item)),
            Place::Top(nonterminal) => Some(nonterminal),
        }
    }

    /// The length of a shortest stack that leads to a place.
    fn depth(&self, place: Place) -> usize {
        let dot =
            if let Place::Within(item) = place { self.index.grammar.item_dot(item) } else { 0 };
        self.lhs(place).map_or(0, |lhs| self.index.depth(lhs)) + dot
    }
}

/// Once both sides have their tokens, only the stack is in question, which is the same for all.
fn remove_tried((_, sides): Node, tokens: &mut TokenSet, tried: &TokenSet) {
    if sides.iter().all(|side| side.matched.is_none()) && !tried.is_empty() {
        *tokens = TokenSet::new();
    } else {
        tokens.difference_with(tried);
    }
}
