//! Shortcuts down a deep stack, which keep repair linear on right recursion.
//!
//! A token that is tried on top of a right-recursive list may reduce all of it. So the ground is cut
//! into blocks, and a block remembers where the reductions that enter it lead. That lasts from one
//! error to the next. Shortcuts are joined as they are used, by the path splitting of union-find
//! (Tarjan and van Leeuwen).

use super::stacks::{MOST_PUSHES, StackId, Stacks};
use crate::decision::candidates::Decision;
use crate::format::STATE_READS;
use crate::memory::{Block, Buffer, Purpose};

/// The entries in a block.
const BLOCK: u32 = 32;
/// A block has this many shortcuts, as its entries may be reduced to different symbols.
const WAYS: usize = 2;
const MOST_HOPS: usize = 15;

/// A stack with one entry above the ground.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Landing {
    depth: u32,
    symbol: u32,
}

/// The reductions from a landing up to the one that pops its top entry. They depend only on the
/// state of that entry, and on the token.
#[derive(Clone, Copy, Default)]
struct Hop {
    from: Landing,
    to: Landing,
}

/// A token gets from `start` to `end` if it makes all these hops.
#[derive(Clone, Copy, Default)]
pub struct Shortcut {
    start: Landing,
    end: Landing,
    /// For each state on the way that looks at the token, the first hop from it.
    hops: [Hop; MOST_HOPS],
    hop_count: u32,
}

pub struct Shortcuts {
    /// [`WAYS`] for each block, from the bottom up.
    pub slots: Buffer<Shortcut>,
    /// If not, blocks beyond the buffer's room have no shortcuts.
    can_grow: bool,
}

impl Shortcuts {
    pub fn new() -> Self {
        Self { slots: Buffer::new(Purpose::Shortcuts), can_grow: true }
    }

    pub const fn bytes(depth: u32) -> usize {
        Self::slots_for(depth) * size_of::<Shortcut>()
    }

    /// Takes the [`bytes`](Self::bytes) for this depth, and will never ask for more.
    pub fn fix(&mut self, depth: u32, memory: &mut Block<u64>) {
        self.slots.equip(Self::slots_for(depth), memory);
        self.can_grow = false;
    }

    /// The slots of the blocks under the one that holds this depth.
    const fn slots_for(depth: u32) -> usize {
        (depth / BLOCK) as usize * WAYS
    }

    /// The ground's entries from this depth on may have changed.
    pub fn forget_from(&mut self, depth: u32) {
        self.slots.truncate(Self::slots_for(depth));
    }
}

/// Whether a reduction from one depth to another enters a block that is well under the ground's top.
pub fn enters_block(top: u32, from: u32, to: u32) -> bool {
    to / BLOCK < from / BLOCK && to / BLOCK + 1 < top / BLOCK
}

impl Stacks<'_, '_> {
    /// Passes over reductions that `token` causes on a stack that has just entered a block.
    #[cold]
    pub fn descend(&mut self, stack: StackId, token: u32) -> Option<StackId> {
        let Some(mut here) = self.landing(stack) else { return Some(stack) };
        let (nodes, mut previous) = (self.nodes.len(), None);
        self.steps += u64::from(BLOCK);
        loop {
            let (slot, shortcut) = self.shortcut_from(here, token)?;
            let hops = &shortcut.hops[..shortcut.hop_count as usize];
            let missed = hops.iter().find(|hop| self.hop(hop.from, token) != Some(hop.to));
            if let (Some(previous), None) = (previous, missed) {
                self.join(previous, &shortcut);
            }
            self.nodes.truncate(nodes);
            let next = missed.map_or(shortcut.end, |hop| hop.from);
            if missed.is_some() || next.depth / BLOCK == here.depth / BLOCK {
                return self.stack_at(next);
            }
            (here, previous) = (next, slot);
        }
    }

    fn landing(&self, stack: StackId) -> Option<Landing> {
        let node = self.nodes[stack.0];
        node.below.ground_depth().map(|_| Landing { depth: node.depth, symbol: node.symbol })
    }

    #[inline(never)]
    fn stack_at(&mut self, landing: Landing) -> Option<StackId> {
        self.push(StackId::ground(landing.depth - 1), landing.symbol)
    }

    /// `None` if the token is shifted, refused or contested first.
    #[inline(never)]
    fn hop(&mut self, from: Landing, token: u32) -> Option<Landing> {
        let mut stack = self.stack_at(from)?;
        for _ in 0..MOST_PUSHES {
            let Decision::Reduce(rule) = self.decision(stack, token)? else { break };
            stack = self.reduce(stack, rule)?;
            if let Some(landing) = self.landing(stack) {
                return Some(landing);
            }
        }
        None
    }

    /// The known shortcut from `start`, or else the one that `token` makes; and its slot.
    fn shortcut_from(&mut self, start: Landing, token: u32) -> Option<(Option<usize>, Shortcut)> {
        let first = Shortcuts::slots_for(start.depth);
        let Shortcuts { slots, can_grow } = &mut *self.shortcuts;
        let room = slots.require(first + WAYS);
        while room.is_ok() && slots.len() < first + WAYS {
            slots.push_if_room(Shortcut::default())?;
        }
        let ways = slots.get(first..first + WAYS).unwrap_or_default();
        let free = ways.iter().position(|it| it.start == start || it.start.depth == 0);
        if let Some(way) = free.filter(|&way| ways[way].start == start) {
            return Some((Some(first + way), ways[way]));
        }
        if *can_grow {
            self.unless_short(room)?;
        }
        // The entries pay for the first survey of their block. The search pays for any other.
        self.steps += if free.is_none() { u64::from(BLOCK) } else { 0 };
        let shortcut = self.survey(start, token);
        let leaves_block = shortcut.end.depth / BLOCK < start.depth / BLOCK;
        let slot = (room.is_ok() && leaves_block).then_some(first + free.unwrap_or(0));
        slot.inspect(|&slot| self.shortcuts.slots[slot] = shortcut);
        Some((slot, shortcut))
    }

    /// Follows `token` from `start` into a lower block, or as far as it goes.
    fn survey(&mut self, start: Landing, token: u32) -> Shortcut {
        let mut shortcut = Shortcut { start, end: start, ..Shortcut::default() };
        for _ in 0..BLOCK * MOST_PUSHES {
            let from = shortcut.end;
            let Some(to) = self.hop(from, token) else { break };
            if self.add_hop(&mut shortcut, Hop { from, to }).is_none() {
                break;
            }
            shortcut.end = to;
            if to.depth / BLOCK < start.depth / BLOCK {
                break;
            }
        }
        shortcut
    }

    /// `None` if there is no room.
    #[inline(never)]
    fn add_hop(&mut self, shortcut: &mut Shortcut, hop: Hop) -> Option<()> {
        let stack = self.stack_at(hop.from)?;
        let (state, states) = (self.state(stack), &*self.ground.states);
        let pops_at_once = || self.tables.rule_length.get(states.default_rule(state)) > 0;
        if states.flags(state) & STATE_READS == 0 && pops_at_once() {
            return Some(());
        }
        for known in &shortcut.hops[..shortcut.hop_count as usize] {
            let other = self.stack_at(known.from)?;
            if self.ground.states.are_same(state, self.state(other)) {
                return Some(());
            }
        }
        *shortcut.hops.get_mut(shortcut.hop_count as usize)? = hop;
        shortcut.hop_count += 1;
        Some(())
    }

    /// Lengthens the shortcut in `slot` by the one that begins at its end, if there is room.
    fn join(&mut self, slot: usize, next: &Shortcut) {
        let mut joined = Shortcut { end: next.end, ..self.shortcuts.slots[slot] };
        let hops = &next.hops[..next.hop_count as usize];
        if hops.iter().all(|&hop| self.add_hop(&mut joined, hop).is_some()) {
            self.shortcuts.slots[slot] = joined;
        }
    }
}
