//! One token on all stacks at once: Tomita's algorithm.
//!
//! An empty rule can give a node a new link after reductions have passed through it. Those wait at
//! the node and go on down the new link, which is Farshi's correction without its search.

use super::graph::{Link, NO_MORE, Node, Origin, Tip};
use super::spans::Label;
use super::trails::Trail;
use super::{Halt, Run};
use crate::decision::candidates::{self, Decision, SHIFT};
use crate::states::{Home, State};

/// A node of the present level.
#[derive(Clone, Copy, Default)]
pub struct Head {
    node: Node,
    /// The latest of the spans that go on down through its links.
    waiting: u32,
}

impl Run<'_, '_> {
    /// The first tips: one for each candidate of the decision.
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
            let (trail, rank) = (self.ahead.trails.single(choice)?, self.rank(choice));
            let state = self.after(below, symbol)?;
            self.ahead.tips.push(Tip { state, below, trail, origin: Origin(choice), rank })?;
        }
        Ok(())
    }

    /// Adds the tips that `token` leads to. Without a token, they are the states that need one.
    pub(super) fn level(&mut self, token: u32) -> Result<(), Halt> {
        self.explore(token)?;
        let ahead = &mut *self.ahead;
        ahead.spans.choose(&mut ahead.trails, false, &mut self.budget)?;
        for link in &mut ahead.links[ahead.done.links..] {
            link.trail = ahead.spans.actual(link.trail);
        }
        while self.spread_origins()? {}
        for index in self.ahead.done.tips..self.ahead.tips.len() {
            let Tip { below, trail, .. } = self.ahead.tips[index];
            let trail = self.ahead.spans.actual(trail);
            let origin = self.origin(below, trail);
            self.ahead.tips[index] = Tip { trail, origin, ..self.ahead.tips[index] };
        }
        Ok(())
    }

    /// Makes every move, and leaves open which derivations are the best.
    pub(super) fn explore(&mut self, token: u32) -> Result<(), Halt> {
        self.ahead.spans.clear();
        self.ahead.heads.clear();
        for index in 0..self.ahead.done.tips {
            let tip = self.ahead.tips[index];
            // The tip of a shift is a level ahead of the other candidates.
            if self.ahead.done.tokens == 0 && tip.origin == Origin::SHIFT {
                self.ahead.tips.push(tip)?;
            } else {
                let label = Label::whole(self.states.symbol(tip.state));
                self.offer(tip.below, label, [tip.trail, Trail::EMPTY], tip.rank)?;
            }
        }
        let mut index = 0;
        while let Some(&span) = self.ahead.spans.list.get(index) {
            match span.label.symbol() {
                Some(symbol) => self.push(span.from, symbol, Trail::of_span(index), token)?,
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
        while let Some(Link { below, trail, next, .. }) = link {
            self.reduce(below, item - 1, [trail, Trail::of_span(span)])?;
            link = self.ahead.links.get(next as usize).copied();
        }
        Ok(())
    }

    /// The symbols after the dot of `item` have been derived from `node` on.
    #[inline(never)]
    fn reduce(&mut self, node: Node, item: u32, parts: [Trail; 2]) -> Result<(), Halt> {
        let tables = self.states.tables;
        let rule = tables.items.item_rule.get(item);
        if item == tables.items.rule_item.get(rule) {
            self.offer(node, Label::whole(tables.rule_lhs.get(rule)), parts, self.rank(rule))?;
        } else {
            self.offer(node, Label::rest_of(item), parts, 0)?;
        }
        Ok(())
    }

    /// Puts `symbol` on top of `below`.
    fn push(&mut self, below: Node, symbol: u32, trail: Trail, token: u32) -> Result<(), Halt> {
        let state = self.after(below, symbol)?;
        let link = Link { state, below, trail, next: NO_MORE, origin: Origin::UNKNOWN };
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
                        [trail, Trail::of_span(waiting as usize)],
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
            Some(Decision::NeedToken) => return self.add_tip(state, below, trail),
            Some(_) => return Ok(()),
        };
        let node = self.add_link(link)?;
        self.ahead.heads.push(Head { node, waiting: NO_MORE })?;
        if let Some(choice) = only {
            return self.make(node, choice, Trail::EMPTY, token);
        }
        self.obey_precedence(node, token)?;
        for index in 0..self.candidates.len() {
            let trail = self.ahead.trails.single(self.candidates[index])?;
            self.make(node, self.candidates[index], trail, token)?;
        }
        Ok(())
    }

    #[inline(never)]
    fn make(&mut self, node: Node, choice: u32, trail: Trail, token: u32) -> Result<(), Halt> {
        if choice == SHIFT {
            let state = self.after(node, token)?;
            return self.add_tip(state, node, trail);
        }
        let tables = self.states.tables;
        let item = tables.items.rule_item.get(choice) + tables.rule_length.get(choice);
        self.reduce(node, item, [trail, Trail::EMPTY])
    }

    #[inline(never)]
    fn add_tip(&mut self, state: State, below: Node, trail: Trail) -> Result<(), Halt> {
        Ok(self.ahead.tips.push(Tip { state, below, trail, ..Tip::default() })?)
    }

    /// One round over the level's nodes, which may form cycles. It says whether anything changed.
    fn spread_origins(&mut self) -> Result<bool, Halt> {
        let mut has_changed = false;
        for index in 0..self.ahead.heads.len() {
            let first = self.ahead.heads[index].node.0 as usize;
            let (mut origin, mut next) = (Origin::UNKNOWN, first);
            while let Some(link) = self.ahead.links.get(next) {
                self.budget.spend(1)?;
                (origin, next) =
                    (origin.and(self.origin(link.below, link.trail)), link.next as usize);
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
        parts: [Trail; 2],
        rank: u32,
    ) -> Result<usize, Halt> {
        self.ahead.spans.offer((from, label), parts, rank, &mut self.ahead.trails, &mut self.budget)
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
