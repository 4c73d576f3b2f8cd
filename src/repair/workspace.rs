//! The memory in which repairs are worked out. Nothing in it lasts from one to the next.

use super::closing::Way;
use super::likelihood::Gram;
use super::search::Attempt;
use super::stacks::{Branch, Candidate, MOST_BRANCHES, Node, Room};
use super::store::{Memory, Store};
use crate::format::Tables;
use crate::memory::Block;

const MOST_NODES: usize = 1 << 15;
const MOST_ATTEMPTS: usize = 1 << 14;
const MOST_GRAMS: usize = 1 << 13;
const MOST_WAYS: usize = 1 << 11;

/// Its pages are touched only as far as a search comes.
pub struct Workspace {
    pub(super) stacks: Room,
    pub(super) stores: Stores,
}

pub(super) struct Stores {
    pub attempts: Store<Attempt>,
    pub grams: Store<Gram>,
    pub ways: Store<Way>,
    /// Room for a number for each attempt.
    pub numbers: Block<u32>,
}

impl Workspace {
    /// The words of lent memory that it takes.
    pub fn words(tables: &Tables<'_>) -> usize {
        let bytes = Store::<Node>::bytes(MOST_NODES)
            + Store::<Attempt>::bytes(MOST_ATTEMPTS)
            + Store::<Gram>::bytes(MOST_GRAMS)
            + Store::<Way>::bytes(MOST_WAYS)
            + MOST_BRANCHES * (size_of::<Candidate>() + size_of::<Branch>())
            + size_of::<u32>() * (MOST_ATTEMPTS + tables.nonterminal_count() as usize);
        bytes.div_ceil(8)
    }

    /// Unless it is `lent` that many [`words`](Self::words), it takes its memory from the allocator.
    #[inline(never)]
    pub fn new(tables: &Tables<'_>, lent: Option<Block<u64>>) -> Option<Self> {
        let memory = &mut Memory { lent, is_short: false };
        let mut stacks = Room {
            nodes: Store::new(MOST_NODES, memory),
            alternatives: memory.reserve(tables.nonterminal_count() as usize),
            waiting: memory.reserve(MOST_BRANCHES),
            branches: memory.reserve(MOST_BRANCHES),
        };
        let stores = Stores {
            attempts: Store::new(MOST_ATTEMPTS, memory),
            grams: Store::new(MOST_GRAMS, memory),
            ways: Store::new(MOST_WAYS, memory),
            numbers: memory.reserve(MOST_ATTEMPTS),
        };
        if memory.is_short {
            return None;
        }
        stacks.waiting.prepare(usize::MAX);
        stacks.branches.prepare(usize::MAX);
        stacks.alternatives.prepare(usize::MAX);
        for rule in 0..tables.rule_count {
            stacks.alternatives[(tables.rule_lhs.get(rule) - tables.token_count) as usize] += 1;
        }
        Some(Self { stacks, stores })
    }
}
