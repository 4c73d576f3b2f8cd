//! One token on all stacks at once: Tomita's algorithm.
//!
//! An empty rule can give a node a new link after reductions have passed through it. So each node
//! lists those reductions, and they go on down a new link. That is Farshi's correction, without its
//! search through all nodes.

use super::choices::{AS_FALLBACK, AS_ITSELF, Choices};
use super::graph::{Link, NO_MORE, Node, Origin, Tip};
use super::spans::Label;
use super::{Halt, Run};
use crate::decision::candidates::{self, Decision, SHIFT};
use crate::states::{Home, State};

/// A node of the present level.
#[derive(Clone, Copy, Default)]
pub struct Head {
    node: Node,
    /// The latest of the reductions that have passed through it, as an index of a span.
    waiting: u32,
}

impl Run<'_, '_> {
    /// Makes the first tips, one for each candidate of the decision.
    pub(super) fn branch(&mut self, token: u32) -> Result<(), Halt> {
        let (tables, top) = (self.states.tables, Node::ground(self.ground.depth()));
        candidates::list(self.states, self.state(top), token, self.candidates)?;
        self.obey_precedence(top, token)?;
        for index in 0..self.candidates.len() {
            let choice = self.candidates[index];
            let (below, symbol) = match choice {
                SHIFT => (top, token),
                rule => (self.lower(top, tables.rule_length.get(rule))?, tables.rule_lhs.get(rule)),
            };
            let (choices, rank) = (self.ahead.ropes.single(choice)?, self.rank(choice));
            let state = self.after(below, symbol)?;
            self.ahead.tips.push(Tip { state, below, choices, origin: Origin(choice), rank })?;
        }
        Ok(())
    }

    /// Adds the tips that `token` leads to. Without a token, they are the states that need one.
    pub(super) fn level(&mut self, token: u32) -> Result<(), Halt> {
        self.read(token, Choices::EMPTY)
    }

    /// Likewise for a token after the first, which counts both as itself and as its `%fallback`.
    pub(super) fn level_of_further_token(&mut self, token: u32) -> Result<(), Halt> {
        let Some(fallback) = self.states.tables.fallback(token) else { return self.level(token) };
        let as_itself = self.ahead.ropes.single(AS_ITSELF)?;
        self.read(token, as_itself)?;
        if self.ahead.tips.len() == self.ahead.done.tips {
            // No stack takes the token itself, so there is nothing to choose.
            return self.level(fallback);
        }
        let as_fallback = self.ahead.ropes.single(AS_FALLBACK)?;
        self.read(fallback, as_fallback)
    }

    /// `reading` is the choice to take the next token for `token`, if that is one.
    #[inline(never)]
    fn read(&mut self, token: u32, reading: Choices) -> Result<(), Halt> {
        let (first_link, first_tip) = (self.ahead.links.len(), self.ahead.tips.len());
        self.explore(token, reading)?;
        let ahead = &mut *self.ahead;
        ahead.spans.choose(&mut ahead.ropes, false, &mut self.budget)?;
        for link in &mut ahead.links[first_link..] {
            link.choices = ahead.spans.actual(link.choices);
        }
        // Under `%dprec`, a later reduction may rank two equal stacks the other way round.
        if ahead.links.len() - first_link > ahead.heads.len() && !ahead.facts.is_ranked() {
            for index in 0..self.ahead.heads.len() {
                self.drop_duplicates(self.ahead.heads[index].node.0)?;
            }
        }
        while self.spread_origins()? {}
        for index in first_tip..self.ahead.tips.len() {
            let Tip { below, choices, .. } = self.ahead.tips[index];
            let choices = self.ahead.spans.actual(choices);
            let origin = self.origin(below, choices);
            self.ahead.tips[index] = Tip { choices, origin, ..self.ahead.tips[index] };
        }
        Ok(())
    }

    /// Makes every move, and leaves open which derivations are the best.
    pub(super) fn explore(&mut self, token: u32, reading: Choices) -> Result<(), Halt> {
        self.ahead.spans.clear();
        self.ahead.heads.clear();
        for index in 0..self.ahead.done.tips {
            let tip = self.ahead.tips[index];
            // The tip of a shift is a level ahead of the other candidates.
            if self.ahead.done.tokens == 0 && tip.origin == Origin::SHIFT {
                self.ahead.tips.push(tip)?;
            } else {
                let label = Label::whole(self.states.symbol(tip.state));
                self.offer(tip.below, label, [tip.choices, reading], tip.rank)?;
            }
        }
        let mut index = 0;
        while let Some(&span) = self.ahead.spans.list.get(index) {
            match span.label.symbol() {
                Some(symbol) => self.push(span.from, symbol, Choices::of_span(index), token)?,
                None => self.pop(span.from, span.label.item(), index)?,
            }
            index += 1;
        }
        Ok(())
    }

    /// Takes a reduction, which has come down to `node` and `item`, one symbol further.
    fn pop(&mut self, node: Node, item: u32, span: usize) -> Result<(), Halt> {
        if let Some(head) = self.ahead.heads.iter_mut().find(|head| head.node == node) {
            self.ahead.spans.list[span].next_waiting =
                core::mem::replace(&mut head.waiting, span as u32);
        }
        let mut link = Some(self.link(node)?);
        while let Some(Link { below, choices, next, .. }) = link {
            self.reduce(below, item - 1, [choices, Choices::of_span(span)])?;
            link = self.ahead.links.get(next as usize).copied();
        }
        Ok(())
    }

    /// The symbols after the dot of `item` have been derived from `node` on.
    #[inline(never)]
    fn reduce(&mut self, node: Node, item: u32, parts: [Choices; 2]) -> Result<(), Halt> {
        let tables = self.states.tables;
        let rule = tables.items.item_rule.get(item);
        if item == tables.items.rule_item.get(rule) {
            self.offer(node, Label::whole(tables.rule_lhs.get(rule)), parts, self.rank(rule))?;
        } else {
            self.offer(node, Label::rest_of(item), parts, 0)?;
        }
        Ok(())
    }

    /// Puts `symbol` on top of `below`. If that makes a new node, it also makes the node's moves.
    fn push(&mut self, below: Node, symbol: u32, choices: Choices, token: u32) -> Result<(), Halt> {
        let state = self.after(below, symbol)?;
        let link = Link { state, below, choices, next: NO_MORE, origin: Origin::UNKNOWN };
        for index in 0..self.ahead.heads.len() {
            let Head { node, mut waiting } = self.ahead.heads[index];
            let first = self.link(node)?;
            if self.states.are_same(first.state, state)
                && self.have_same_followers([first.below, below], symbol)?
            {
                let added = self.add_link(Link { next: first.next, ..link })?;
                self.ahead.links[node.0 as usize].next = added.0;
                while let Some(&span) = self.ahead.spans.list.get(waiting as usize) {
                    self.reduce(
                        below,
                        span.label.item() - 1,
                        [choices, Choices::of_span(waiting as usize)],
                    )?;
                    waiting = span.next_waiting;
                }
                return Ok(());
            }
        }
        let only = match candidates::list(self.states, state, token, self.candidates)? {
            None => None,
            Some(Decision::Shift) => Some(SHIFT),
            Some(Decision::Reduce(rule)) => Some(rule),
            Some(Decision::NeedToken) => return self.add_tip(state, below, choices),
            Some(_) => return Ok(()),
        };
        let node = self.add_link(link)?;
        self.ahead.heads.push(Head { node, waiting: NO_MORE })?;
        if let Some(choice) = only {
            return self.make(node, choice, Choices::EMPTY, token);
        }
        self.obey_precedence(node, token)?;
        for index in 0..self.candidates.len() {
            let choices = self.ahead.ropes.single(self.candidates[index])?;
            self.make(node, self.candidates[index], choices, token)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn make(&mut self, node: Node, choice: u32, choices: Choices, token: u32) -> Result<(), Halt> {
        if choice == SHIFT {
            let state = self.after(node, token)?;
            return self.add_tip(state, node, choices);
        }
        let tables = self.states.tables;
        let item = tables.items.rule_item.get(choice) + tables.rule_length.get(choice);
        self.reduce(node, item, [choices, Choices::EMPTY])
    }

    #[inline(never)]
    fn add_tip(&mut self, state: State, below: Node, choices: Choices) -> Result<(), Halt> {
        Ok(self.ahead.tips.push(Tip { state, below, choices, ..Tip::default() })?)
    }

    /// Gives each node of the level the origins of those under it, and says whether any has changed.
    /// The nodes may form cycles, so this is repeated.
    fn spread_origins(&mut self) -> Result<bool, Halt> {
        let mut has_changed = false;
        for index in 0..self.ahead.heads.len() {
            let first = self.ahead.heads[index].node.0 as usize;
            let (mut origin, mut next) = (Origin::UNKNOWN, first);
            while let Some(link) = self.ahead.links.get(next) {
                self.budget.spend(1)?;
                (origin, next) =
                    (origin.and(self.origin(link.below, link.choices)), link.next as usize);
            }
            has_changed |=
                core::mem::replace(&mut self.ahead.links[first].origin, origin) != origin;
        }
        Ok(has_changed)
    }

    #[inline(never)]
    pub(super) fn offer(
        &mut self,
        from: Node,
        label: Label,
        parts: [Choices; 2],
        rank: u32,
    ) -> Result<usize, Halt> {
        self.ahead.spans.offer((from, label), parts, rank, &mut self.ahead.ropes, &mut self.budget)
    }

    #[inline(never)]
    fn after(&mut self, node: Node, symbol: u32) -> Result<State, Halt> {
        Ok(self.states.after(self.state(node), symbol, Home::Trial)?)
    }

    fn rank(&self, rule: u32) -> u32 {
        let facts = self.ahead.facts;
        if facts.is_ranked() { facts.rule_rank.get(rule) } else { 0 }
    }
}
