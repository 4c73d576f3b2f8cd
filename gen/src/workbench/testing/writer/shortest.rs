//! The shortest texts and contexts of every node, by Knuth's generalisation of Dijkstra's algorithm.
//!
//! The shortest text may not suit every neighbour, so a node also keeps each longer one that can
//! stand where none before it can. Few nodes of a real grammar need more than two.

use super::network::{Action, Network, NodeId, StepId};
use super::outline::{Bars, Outline};
use crate::analyse::{Budget, Exhausted};
use crate::grammar::SymbolId;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// A small grammar can have an exponentially long shortest sentence.
const MOST_MOVES: u32 = 1_000_000;
/// For each of the two searches. It bounds their memory too.
const BUDGET: usize = 80_000_000;

/// An index into [`Writer::texts`] or [`Writer::contexts`].
pub type EntryId = u32;

/// How a text is made: a step, the text of what it calls, and the text from where it leads.
#[derive(Clone, Copy)]
pub struct Way {
    pub step: StepId,
    pub inner: Option<EntryId>,
    pub rest: Option<EntryId>,
}

/// How a context is made: the context of a step's own node, and a way that lacks either its `rest`
/// or its `inner`. The root's has none.
pub type Surroundings = Option<(EntryId, Way)>;

pub struct Entry<T> {
    pub node: NodeId,
    pub outline: Outline,
    pub made_of: T,
}

/// The texts or the contexts of all nodes.
pub struct Entries<T> {
    all: Vec<Entry<T>>,
    /// For each node, the shortest first.
    of_node: Vec<Vec<EntryId>>,
    queue: BinaryHeap<Reverse<(u32, EntryId)>>,
    budget: Budget,
    is_complete: bool,
}

impl<T> Entries<T> {
    fn new(node_count: usize) -> Self {
        let (of_node, budget) = (vec![Vec::new(); node_count], Budget::new(BUDGET));
        Self { all: Vec::new(), of_node, queue: BinaryHeap::new(), budget, is_complete: true }
    }

    pub fn get(&self, id: EntryId) -> &Entry<T> {
        &self.all[id as usize]
    }

    pub fn of(&self, node: NodeId) -> &[EntryId] {
        &self.of_node[node.index()]
    }

    fn offer(&mut self, bars: &Bars, new: Entry<T>) -> Result<(), Exhausted> {
        let (all, list) = (&self.all, &mut self.of_node[new.node.index()]);
        let outline = |id: &EntryId| all[*id as usize].outline;
        self.budget.spend(1 + list.len()).inspect_err(|_| self.is_complete = false)?;
        if bars.is_needless(new.outline, list.iter().map(outline)) {
            return Ok(());
        }
        if new.outline.size > MOST_MOVES {
            self.is_complete = false;
            return Ok(());
        }
        self.budget.spend(2 * Budget::NODE).inspect_err(|_| self.is_complete = false)?;
        list.retain(|old| !bars.is_needless(outline(old), [new.outline].into_iter()));
        let place = list.partition_point(|old| outline(old).length <= new.outline.length);
        list.insert(place, all.len() as EntryId);
        self.queue.push(Reverse((new.outline.length, all.len() as EntryId)));
        self.all.push(new);
        Ok(())
    }

    /// The shortest entry that has not had its turn, nor been replaced while it waited.
    fn next(&mut self) -> Option<EntryId> {
        loop {
            let Reverse((_, id)) = self.queue.pop()?;
            if self.of(self.get(id).node).contains(&id) {
                return Some(id);
            }
        }
    }
}

pub struct Writer {
    pub network: Network,
    pub(super) texts: Entries<Way>,
    pub(super) contexts: Entries<Surroundings>,
}

impl Writer {
    pub fn new(network: Network) -> Self {
        let count = network.node_count();
        let mut writer =
            Self { network, texts: Entries::new(count), contexts: Entries::new(count) };
        // What a search has found before its budget ran out is still right.
        let _ = writer.find_texts();
        let _ = writer.find_contexts();
        writer
    }

    /// Whether a step for which there is no draft is one that no sentence takes.
    pub fn is_complete(&self) -> bool {
        self.texts.is_complete && self.contexts.is_complete
    }

    /// All that the known texts offer for going on by `step`.
    pub(super) fn ways(&self, step: StepId) -> impl Iterator<Item = Way> {
        let (callee, to) = match self.network.step(step).action {
            Action::Shift { to, .. } => (None, Some(to)),
            Action::Call { callee, to } => (Some(callee), Some(to)),
            Action::Reduce { .. } => (None, None),
        };
        let texts = |node: Option<NodeId>| {
            let known = node.map_or(&[][..], |node| self.texts.of(node));
            known.iter().copied().map(Some).chain(node.is_none().then_some(None))
        };
        texts(callee).flat_map(move |inner| texts(to).map(move |rest| Way { step, inner, rest }))
    }

    /// The outlines of what a way reads first, and of its rest.
    pub(super) fn halves(&self, way: Way) -> [Outline; 2] {
        let text = |id: Option<EntryId>| id.map(|id| self.texts.get(id).outline);
        let head = text(way.inner).unwrap_or_else(|| self.network.outline(way.step));
        [head, text(way.rest).unwrap_or_default()]
    }

    fn find_texts(&mut self) -> Result<(), Exhausted> {
        for step in self.network.steps().iter() {
            if let Action::Reduce { .. } = self.network.step(step).action {
                self.offer_text(Way { step, inner: None, rest: None })?;
            }
        }
        let mut ways = Vec::new();
        while let Some(id) = self.texts.next() {
            let node = self.texts.get(id).node;
            for &step in self.network.users(node) {
                let way = |inner, rest| Way { step, inner, rest: Some(rest) };
                match self.network.step(step).action {
                    Action::Call { callee, to } if callee == node => {
                        ways.extend(self.texts.of(to).iter().map(|&rest| way(Some(id), rest)));
                    }
                    Action::Call { callee, .. } => {
                        ways.extend(self.texts.of(callee).iter().map(|&it| way(Some(it), id)));
                    }
                    _ => ways.push(way(None, id)),
                }
            }
            ways.drain(..).try_for_each(|way| self.offer_text(way))?;
        }
        Ok(())
    }

    fn offer_text(&mut self, way: Way) -> Result<(), Exhausted> {
        let [head, rest] = self.halves(way);
        let Some(barred) = self.network.bars.after(head.barred, rest) else { return Ok(()) };
        let outline = Outline { first: head.first.or(rest.first), barred, ..head.plus(rest) };
        let node = self.network.step(way.step).from;
        self.texts.offer(&self.network.bars, Entry { node, outline, made_of: way })
    }

    fn find_contexts(&mut self) -> Result<(), Exhausted> {
        let outline = Outline { first: Some(SymbolId::END), ..Outline::default() };
        let root = Entry { node: NodeId::ROOT, outline, made_of: None };
        self.contexts.offer(&self.network.bars, root)?;
        let mut gaps = Vec::new();
        while let Some(outer) = self.contexts.next() {
            for step in self.network.steps_from(self.contexts.get(outer).node).iter() {
                let way = |inner, rest| Way { step, inner, rest };
                match self.network.step(step).action {
                    Action::Shift { to, is_made: true, .. } => gaps.push((to, way(None, None))),
                    Action::Call { callee, to } => {
                        gaps.extend(
                            self.texts.of(callee).iter().map(|&it| (to, way(Some(it), None))),
                        );
                        gaps.extend(
                            self.texts.of(to).iter().map(|&it| (callee, way(None, Some(it)))),
                        );
                    }
                    _ => {}
                }
            }
            gaps.drain(..).try_for_each(|(node, way)| self.offer_context(node, outer, way))?;
        }
        Ok(())
    }

    fn offer_context(&mut self, node: NodeId, outer: EntryId, way: Way) -> Result<(), Exhausted> {
        let (around, [head, rest]) = (self.contexts.get(outer).outline, self.halves(way));
        let bars = &mut self.network.bars;
        let outline = match way.rest {
            None => bars
                .after(around.barred, head)
                .map(|barred| Outline { barred, ..around.plus(head) }),
            Some(_) => (bars.allows(rest.barred, around.first))
                .then(|| Outline { first: rest.first.or(around.first), ..around.plus(rest) }),
        };
        let Some(outline) = outline else { return Ok(()) };
        self.contexts.offer(bars, Entry { node, outline, made_of: Some((outer, way)) })
    }
}
