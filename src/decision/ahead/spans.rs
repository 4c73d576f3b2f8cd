//! The packed forest of one level: what has been derived between some node and the present token.
//!
//! Reductions pop one symbol at a time and share their tails, as in BRNGLR (Scott, Johnstone and
//! Economopoulos), so no rule's length counts in the exponent of the time.

use super::graph::{NO_MORE, Node};
use super::trails::{Trail, Trails};
use super::{Budget, Halt, SPAN_COST};
use crate::memory::{Buffer, Purpose, Shortage};

/// What a span derives.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Label(u32);

impl Label {
    const SYMBOL: u32 = 1 << 31;
    /// All that is above the node on some stack.
    pub(super) const REST_OF_STACK: Self = Self(0);

    /// The symbols after the dot.
    pub fn rest_of(item: u32) -> Self {
        Self(item)
    }

    pub fn whole(symbol: u32) -> Self {
        Self(Self::SYMBOL | symbol)
    }

    pub fn symbol(self) -> Option<u32> {
        self.0.checked_sub(Self::SYMBOL)
    }

    /// Of a label that is no symbol.
    pub fn item(self) -> u32 {
        self.0
    }
}

impl Trail {
    const OF_SPAN: u32 = 1 << 31;

    /// Stands for the trail that a span will have once it has chosen among its ways.
    pub fn of_span(index: usize) -> Self {
        Self(Self::OF_SPAN | index as u32)
    }

    fn span(self) -> Option<usize> {
        self.0.checked_sub(Self::OF_SPAN).map(|index| index as usize)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Phase {
    #[default]
    Untouched,
    Entered,
    Chosen,
}

#[derive(Clone, Copy, Default)]
pub struct Span {
    pub from: Node,
    pub label: Label,
    /// The next span that goes on down through the links of the same node.
    pub next_waiting: u32,
    /// That of its first way, until it has chosen.
    trail: Trail,
    last_way: u32,
    phase: Phase,
}

/// One derivation of a span.
#[derive(Clone, Copy, Default)]
pub struct Way {
    parts: [Trail; 2],
    rank: u32,
    previous: u32,
}

pub struct Spans {
    pub list: Buffer<Span>,
    pub ways: Buffer<Way>,
    /// A hash table of indices into `list`, with linear probing; then the stack of `choose`.
    pub slots: Buffer<u32>,
}

impl Spans {
    pub fn new() -> Self {
        Self {
            list: Buffer::new(Purpose::Spans),
            ways: Buffer::new(Purpose::Ways),
            slots: Buffer::new(Purpose::Slots),
        }
    }

    pub fn clear(&mut self) {
        self.list.clear();
        self.ways.clear();
        self.slots.clear();
    }

    /// The trail itself, if it stands for a span's.
    #[inline(never)]
    pub fn actual(&self, trail: Trail) -> Trail {
        trail.span().map_or(trail, |index| self.list[index].trail)
    }

    /// Where the span is, or belongs.
    fn slot(&self, from: Node, label: Label) -> usize {
        let key = u64::from(label.0) << 32 | u64::from(from.0);
        let mut slot = (key.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32) as usize;
        loop {
            slot &= self.slots.len() - 1;
            match self.list.get(self.slots[slot] as usize) {
                Some(span) if (span.from, span.label) != (from, label) => slot += 1,
                _ => return slot,
            }
        }
    }

    fn rehash(&mut self) -> Result<(), Shortage> {
        self.slots.refill((4 * self.slots.len()).max(32), NO_MORE)?;
        for (index, span) in self.list.iter().enumerate() {
            let slot = self.slot(span.from, span.label);
            self.slots[slot] = index as u32;
        }
        Ok(())
    }

    /// Adds a way to a span, which may be new, and gives the span's index.
    pub fn offer(
        &mut self,
        (from, label): (Node, Label),
        parts: [Trail; 2],
        rank: u32,
        trails: &mut Trails,
        budget: &mut Budget,
    ) -> Result<usize, Halt> {
        budget.spend(SPAN_COST)?;
        if 2 * self.list.len() >= self.slots.len() {
            self.rehash()?;
        }
        let slot = self.slot(from, label);
        if self.slots[slot] == NO_MORE {
            self.slots[slot] = self.list.len() as u32;
            let trail = trails.join(self.actual(parts[0]), self.actual(parts[1]))?;
            self.list.push(Span { from, label, trail, last_way: NO_MORE, ..Span::default() })?;
        }
        let index = self.slots[slot] as usize;
        let previous = core::mem::replace(&mut self.list[index].last_way, self.ways.len() as u32);
        self.ways.push(Way { parts, rank, previous })?;
        Ok(index)
    }

    /// Gives each span the trail of its best way, after the spans that its ways are made of. In a
    /// cycle, one of them counts with its first way. `disputes` is as for [`Trails::compare`].
    pub fn choose(
        &mut self,
        trails: &mut Trails,
        disputes: bool,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        if self.ways.len() == self.list.len() {
            return Ok(());
        }
        self.slots.clear();
        let mut roots = 0..self.list.len() as u32;
        while let Some(index) = self.slots.pop().or_else(|| roots.next()) {
            let Span { phase, last_way, .. } = self.list[index as usize];
            if phase == Phase::Untouched {
                self.list[index as usize].phase = Phase::Entered;
                self.slots.push(index)?;
                for way in ways_from(&self.ways, last_way) {
                    for part in way.parts.into_iter().filter_map(Trail::span) {
                        if self.list[part].phase == Phase::Untouched {
                            self.slots.push(part as u32)?;
                        }
                    }
                }
            } else if phase == Phase::Entered {
                let trail = self.best(last_way, trails, disputes, budget)?;
                let span = &mut self.list[index as usize];
                (span.trail, span.phase) = (trail, Phase::Chosen);
            }
        }
        Ok(())
    }

    /// The higher `%dprec` wins, and then step 4.
    fn best(
        &self,
        last_way: u32,
        trails: &mut Trails,
        disputes: bool,
        budget: &mut Budget,
    ) -> Result<Trail, Halt> {
        let actual = |way: Way| [self.actual(way.parts[0]), self.actual(way.parts[1])];
        let mut best = self.ways[last_way as usize];
        for way in ways_from(&self.ways, best.previous) {
            if way.rank > best.rank
                || (way.rank == best.rank
                    && trails.compare(actual(way), actual(best), disputes, budget)?.is_lt())
            {
                best = way;
            }
        }
        let [before, after] = actual(best);
        Ok(trails.join(before, after)?)
    }
}

fn ways_from(ways: &[Way], last: u32) -> impl Iterator<Item = Way> {
    let way = |index: u32| ways.get(index as usize).copied();
    core::iter::successors(way(last), move |later| way(later.previous))
}
