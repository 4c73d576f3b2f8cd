//! The tokens that close what is open: a *continuation*, as in Röhrich's "Methods for the Automatic
//! Construction of Error Correcting Parsers" (1980).
//!
//! The cheapest route over the exits gives the next token. But precedence and conflicts can keep the
//! parser from doing what the rules allow, so this only guides an A* search over the parser's true
//! stacks. That search goes down a few entries at a time, so its memory does not grow with the depth.

use super::edit::Input;
use super::exits::{Route, cheapest_route};
use super::stacks::{StackId, Stacks};
use super::store::Store;
use crate::format::END;
use crate::memory::Block;

/// One search pops at least this many entries. Looking further than one avoids dead ends.
const STRIDE: u32 = 4;
/// A search stops while this many nodes are left for those who use its stacks.
const SPARE_NODES: u32 = 1 << 13;
/// Without exits, each entry is guessed to cost this much, which sends the search down greedily.
const COST_OF_AN_ENTRY: u32 = 8;
/// Comparing this many ways counts as one step.
const WAYS_PER_STEP: u32 = 16;

/// Some inserted tokens, and the stack that they lead to.
#[derive(Clone, Copy, Default)]
pub struct Way {
    /// The estimate of what is left to do.
    rest: Route,
    length: u32,
    /// The least depth that its last token has led to.
    lowest: u32,
    symbol: u32,
    /// The way without that token. Once the search is over, the way with one token more.
    link: u32,
    /// Whether all tokens have been tried after it, and not only the one that `rest` suggests.
    is_exhausted: bool,
}

/// Gives the closers one by one.
pub struct Continuation<'w> {
    ways: &'w mut Store<Way>,
    scratch: &'w mut Block<u32>,
    /// The way that has been given, and the last one of the present search.
    given: u32,
    last: u32,
    /// The present search is over once a token leads to this depth.
    target: u32,
    pub stack: StackId,
}

impl<'w> Continuation<'w> {
    pub fn new(
        stacks: &Stacks<'_, '_>,
        stack: StackId,
        ways: &'w mut Store<Way>,
        scratch: &'w mut Block<u32>,
    ) -> Self {
        let target = stacks.depth(stack).saturating_sub(STRIDE);
        Self { ways, scratch, given: 0, last: 0, target, stack }
    }

    /// The next closer, which [`stack`](Self::stack) then has. The last one is the end of the input.
    /// `None` if there is no way on, or the count of steps has reached `limit`.
    pub fn next(
        &mut self,
        stacks: &mut Stacks<'_, '_>,
        input: &Input<'_>,
        limit: u64,
    ) -> Option<u32> {
        if self.given == self.last {
            self.stack = stacks.keep_only(self.stack, self.scratch)?;
            self.last = Some(self.search(stacks, input, limit)?).filter(|&last| last != 0)?;
            let (mut number, mut longer) = (self.last, 0);
            while number != 0 {
                (number, longer) =
                    (core::mem::replace(&mut self.ways[number].link, longer), number);
            }
            (self.ways[0].link, self.given) = (longer, 0);
        }
        self.given = self.ways[self.given].link;
        self.stack = self.ways[self.given].rest.stack;
        Some(self.ways[self.given].symbol)
    }

    /// The way that reaches the target, or else the one that comes nearest.
    fn search(
        &mut self,
        stacks: &mut Stacks<'_, '_>,
        input: &Input<'_>,
        limit: u64,
    ) -> Option<u32> {
        self.ways.clear();
        let start = Way { rest: self.estimate(stacks, self.stack), ..Way::default() };
        let mut number = self.ways.add(self.stack.0.into(), start)?;
        while stacks.is_within(limit) && self.ways.room() > 0 && stacks.nodes.room() > SPARE_NODES {
            let (way, known) = (self.ways[number], self.ways.len());
            match self.ways[number].rest.first.take() {
                Some(END) => self.extend(stacks, number, END),
                Some(token) if input.is_insertable(token) => self.extend(stacks, number, token),
                // The rules know no way that does without this token.
                Some(_) => break,
                None => {
                    self.ways[number].is_exhausted = true;
                    for token in input.insertable_tokens(stacks.tables).chain([END]) {
                        self.extend(stacks, number, token);
                    }
                }
            }
            let lowest = (known..self.ways.len()).min_by_key(|&it| self.ways[it].lowest);
            if let Some(goal) = lowest.filter(|&it| self.ways[it].lowest <= self.target) {
                self.target = self.ways[goal].lowest.saturating_sub(STRIDE);
                return Some(goal);
            }
            let total = |way: Way| way.length + way.rest.cost;
            if self.ways.len() == known + 1 && total(self.ways[known]) <= total(way) {
                number = known;
                continue;
            }
            stacks.steps += u64::from(self.ways.len() / WAYS_PER_STEP);
            let open = (0..self.ways.len()).rev().filter(|&it| !self.ways[it].is_exhausted);
            let Some(best) = open.min_by_key(|&it| total(self.ways[it])) else { break };
            number = best;
        }
        (0..self.ways.len()).min_by_key(|&it| self.ways[it].rest.cost)
    }

    /// Adds the ways that have `symbol` after way `number`, and lead to new stacks.
    #[inline(never)]
    fn extend(&mut self, stacks: &mut Stacks<'_, '_>, number: u32, symbol: u32) {
        let from = self.ways[number];
        // With bounded lookahead, the parser is only sure to take the preferred branch.
        let most = if stacks.tables.run_ahead().is_some() { usize::MAX } else { 1 };
        for index in 0..stacks.shift(from.rest.stack, symbol).min(most) {
            let branch = stacks.branches[index];
            let key = branch.stack.0.into();
            if self.ways.find(key).is_some() {
                continue;
            }
            let lowest = if symbol == END { 0 } else { branch.lowest };
            let rest = match lowest <= self.target {
                true => Route { stack: branch.stack, ..Route::default() },
                false => self.estimate(stacks, branch.stack),
            };
            let length = from.length + 1;
            self.ways
                .add(key, Way { rest, length, lowest, symbol, link: number, is_exhausted: false });
        }
    }

    /// What it takes from `stack` to the target, by the rules alone.
    #[inline(never)]
    fn estimate(&self, stacks: &mut Stacks<'_, '_>, stack: StackId) -> Route {
        if !stacks.facts.has_exits() {
            let entries = stacks.depth(stack).saturating_sub(self.target);
            return Route { stack, cost: entries.saturating_mul(COST_OF_AN_ENTRY), first: None };
        }
        Route { stack, ..cheapest_route(stacks, stack, self.target) }
    }
}
