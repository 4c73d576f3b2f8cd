//! The shared packed parse forest of one level. A *span* is a node of that forest: a symbol, or the
//! end of a rule, that has been derived from some node of the stack up to the present token.
//!
//! Reductions pop one symbol at a time and share their tails, as in BRNGLR (Scott, Johnstone and
//! Economopoulos), so no rule's length counts in the exponent of the time.

use super::choices::{Choices, Ropes};
use super::graph::{NO_MORE, Node};
use super::limits::DERIVATION_STEPS;
use super::{Budget, Halt};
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

    /// The item of a label that is no symbol.
    pub fn item(self) -> u32 {
        self.0
    }
}

impl Choices {
    const OF_SPAN: u32 = 1 << 31;

    /// A placeholder for the choices of a span, which are known only when the level is explored.
    pub fn of_span(index: usize) -> Self {
        Self(Self::OF_SPAN | index as u32)
    }

    fn span(self) -> Option<usize> {
        self.0.checked_sub(Self::OF_SPAN).map(|index| index as usize)
    }
}

/// How far the depth-first search of [`Spans::choose`] has come with a span.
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
    /// The next in the list of the reductions that have passed through the node `from`.
    pub next_waiting: u32,
    /// The choices of its preferred derivation. Until [`Spans::choose`] has found that one, they
    /// are those of the first derivation that was offered.
    choices: Choices,
    last_derivation: u32,
    phase: Phase,
}

/// One derivation of a span, which is a packed node of the forest.
#[derive(Clone, Copy, Default)]
pub struct Derivation {
    /// The choices of its first symbol and those of the rest. Either may be a placeholder.
    parts: [Choices; 2],
    /// The `%dprec` of its rule.
    rank: u32,
    /// The index of the span's derivation that was offered before it.
    previous: u32,
}

pub struct Spans {
    pub list: Buffer<Span>,
    pub derivations: Buffer<Derivation>,
    /// A hash table of indices into `list`, with linear probing. Once all spans are there, it
    /// serves as the stack of [`Self::choose`].
    pub slots: Buffer<u32>,
}

impl Spans {
    pub fn new() -> Self {
        Self {
            list: Buffer::new(Purpose::Spans),
            derivations: Buffer::new(Purpose::Derivations),
            slots: Buffer::new(Purpose::Slots),
        }
    }

    pub fn clear(&mut self) {
        self.list.clear();
        self.derivations.clear();
        self.slots.clear();
    }

    /// Replaces a placeholder with the choices of its span.
    #[inline(never)]
    pub fn actual(&self, choices: Choices) -> Choices {
        choices.span().map_or(choices, |index| self.list[index].choices)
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

    /// Adds a derivation to a span, which may be new, and gives the span's index.
    pub fn offer(
        &mut self,
        (from, label): (Node, Label),
        parts: [Choices; 2],
        rank: u32,
        ropes: &mut Ropes,
        budget: &mut Budget,
    ) -> Result<usize, Halt> {
        budget.spend(DERIVATION_STEPS)?;
        if 2 * self.list.len() >= self.slots.len() {
            self.rehash()?;
        }
        let slot = self.slot(from, label);
        if self.slots[slot] == NO_MORE {
            self.slots[slot] = self.list.len() as u32;
            let choices = ropes.join(self.actual(parts[0]), self.actual(parts[1]))?;
            self.list.push(Span {
                from,
                label,
                choices,
                last_derivation: NO_MORE,
                ..Span::default()
            })?;
        }
        let index = self.slots[slot] as usize;
        let previous = core::mem::replace(
            &mut self.list[index].last_derivation,
            self.derivations.len() as u32,
        );
        self.derivations.push(Derivation { parts, rank, previous })?;
        Ok(index)
    }

    /// Gives each span the choices of its best derivation, after doing so for the spans that its
    /// derivations are made of. In a cycle, one of them counts with its first derivation.
    /// `marks_disputes` is as for [`Ropes::compare`].
    pub fn choose(
        &mut self,
        ropes: &mut Ropes,
        marks_disputes: bool,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        if self.derivations.len() == self.list.len() {
            return Ok(());
        }
        self.slots.clear();
        let mut roots = 0..self.list.len() as u32;
        while let Some(index) = self.slots.pop().or_else(|| roots.next()) {
            let Span { phase, last_derivation, .. } = self.list[index as usize];
            if phase == Phase::Untouched {
                self.list[index as usize].phase = Phase::Entered;
                self.slots.push(index)?;
                for derivation in derivations_from(&self.derivations, last_derivation) {
                    for part in derivation.parts.into_iter().filter_map(Choices::span) {
                        if self.list[part].phase == Phase::Untouched {
                            self.slots.push(part as u32)?;
                        }
                    }
                }
            } else if phase == Phase::Entered {
                let choices = self.best(last_derivation, ropes, marks_disputes, budget)?;
                let span = &mut self.list[index as usize];
                (span.choices, span.phase) = (choices, Phase::Chosen);
            }
        }
        Ok(())
    }

    /// The higher `%dprec` wins, and then step 4.
    fn best(
        &self,
        last_derivation: u32,
        ropes: &mut Ropes,
        marks_disputes: bool,
        budget: &mut Budget,
    ) -> Result<Choices, Halt> {
        let actual = |derivation: Derivation| {
            [self.actual(derivation.parts[0]), self.actual(derivation.parts[1])]
        };
        let mut best = self.derivations[last_derivation as usize];
        for derivation in derivations_from(&self.derivations, best.previous) {
            if derivation.rank > best.rank
                || (derivation.rank == best.rank
                    && ropes
                        .compare(actual(derivation), actual(best), marks_disputes, budget)?
                        .is_lt())
            {
                best = derivation;
            }
        }
        let [before, after] = actual(best);
        Ok(ropes.join(before, after)?)
    }
}

fn derivations_from(derivations: &[Derivation], last: u32) -> impl Iterator<Item = Derivation> {
    let derivation = |index: u32| derivations.get(index as usize).copied();
    core::iter::successors(derivation(last), move |later| derivation(later.previous))
}
