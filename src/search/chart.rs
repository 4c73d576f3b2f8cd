//! Which stretches of the lookahead a symbol derives: a bottom-up chart, filled on demand.
//!
//! This stands in for the paper's FIRST_k sets, which grow with the alphabet to the power k.
//! A set of positions in the lookahead is a bit mask. The position at its very end also stands for
//! every derivation that goes on beyond it.

use crate::format::{BOGEN_MAX_LOOKAHEAD, Tables};
use crate::memory::{Buffer, Purpose, Shortage, same};

pub type Positions = u64;

/// In a chart entry: the nonterminal is on the agenda.
const QUEUED: Positions = 1 << 63;

pub struct Chart {
    tokens: [u32; BOGEN_MAX_LOOKAHEAD as usize],
    len: usize,
    /// The positions whose tokens also count as their `%fallback`.
    soft: Positions,
    /// For each position but the last and each nonterminal: where its non-empty derivations end.
    pub ends: Buffer<Positions>,
    /// The entries for this position and all later ones are complete.
    filled_from: usize,
}

impl Chart {
    pub fn new() -> Self {
        Self {
            tokens: Default::default(),
            len: 0,
            soft: 0,
            ends: Buffer::new(Purpose::Chart),
            filled_from: 0,
        }
    }

    pub fn tokens(&self) -> &[u32] {
        &self.tokens[..self.len]
    }

    pub fn soft(&self) -> Positions {
        self.soft
    }

    /// What else the token at `position` counts as.
    #[inline(always)]
    fn fallback(&self, tables: &Tables<'_>, position: usize) -> Option<u32> {
        if self.soft >> position & 1 == 0 { None } else { tables.fallback(self.tokens[position]) }
    }

    /// Whether something that the token at `position` counts as passes the test.
    #[inline(always)]
    pub fn counts_as(
        &self,
        tables: &Tables<'_>,
        position: usize,
        test: impl Fn(u32) -> bool,
    ) -> bool {
        test(self.tokens[position])
            || (self.soft != 0 && self.fallback(tables, position).is_some_and(test))
    }

    pub fn look_at(&mut self, tokens: &[u32], soft: Positions) {
        if !same(self.tokens(), tokens) || self.soft != soft {
            (self.len, self.soft) = (tokens.len(), soft);
            self.tokens[..self.len].copy_from_slice(tokens);
            // FIRST answers for the last token.
            self.filled_from = self.len - 1;
        }
    }

    /// The position that means all of the lookahead.
    pub fn whole(&self) -> Positions {
        1 << self.len
    }

    /// Where the symbols after the dot of `item` can end, if they start at one of `starts`.
    pub fn extend(
        &mut self,
        tables: &Tables<'_>,
        agenda: &mut Buffer<u32>,
        mut starts: Positions,
        mut item: u32,
    ) -> Result<Positions, Shortage> {
        let mut reached = 0;
        loop {
            reached |= starts & self.whole();
            starts &= !self.whole();
            let Some(symbol) = tables.next_symbol(item).filter(|_| starts != 0) else {
                return Ok(reached | starts);
            };
            let mut ends = 0;
            for start in positions(starts) {
                ends |= self.derive(tables, agenda, symbol, start)?;
            }
            (starts, item) = (ends, item + 1);
        }
    }

    fn derive(
        &mut self,
        tables: &Tables<'_>,
        agenda: &mut Buffer<u32>,
        symbol: u32,
        start: usize,
    ) -> Result<Positions, Shortage> {
        let Some(index) = symbol.checked_sub(tables.token_count) else {
            return Ok(Positions::from(self.counts_as(tables, start, |token| token == symbol))
                << (start + 1));
        };
        let empty = Positions::from(tables.items.nullable.get(index)) << start;
        let first = tables.items.first.get(index);
        if !self.counts_as(tables, start, |token| tables.set_has(first, token)) {
            return Ok(empty);
        }
        if start + 1 == self.len {
            return Ok(empty | self.whole());
        }
        while self.filled_from > start {
            self.fill(tables, agenda, self.filled_from - 1)?;
            self.filled_from -= 1;
        }
        Ok(empty | self.ends[slot(tables, symbol, start)])
    }

    /// Works up from the token at `start` through the rules that can begin with it. After its first
    /// non-empty symbol a rule only needs later positions, so `fill` is never entered twice.
    fn fill(
        &mut self,
        tables: &Tables<'_>,
        agenda: &mut Buffer<u32>,
        start: usize,
    ) -> Result<(), Shortage> {
        if start + 2 == self.len {
            self.ends.refill((self.len - 1) * tables.nonterminal_count() as usize, 0)?;
        } else {
            // An attempt that ran short of memory may have left entries behind.
            self.ends[slot(tables, tables.token_count, start)..]
                [..tables.nonterminal_count() as usize]
                .fill(0);
        }
        agenda.clear();
        agenda.push(self.tokens[start])?;
        self.fallback(tables, start).map_or(Ok(()), |other| agenda.push(other))?;
        while let Some(symbol) = agenda.pop() {
            let ends = if tables.is_token(symbol) {
                2 << start
            } else {
                let entry = &mut self.ends[slot(tables, symbol, start)];
                *entry &= !QUEUED;
                *entry
            };
            for item in tables.items.starters.iter(symbol) {
                let found = self.extend(tables, agenda, ends, item + 1)?;
                let lhs = tables.lhs_and_dot(item).0;
                let entry = &mut self.ends[slot(tables, lhs, start)];
                if found & !*entry != 0 {
                    if *entry & QUEUED == 0 {
                        agenda.push(lhs)?;
                    }
                    *entry |= found | QUEUED;
                }
            }
        }
        Ok(())
    }
}

fn slot(tables: &Tables<'_>, nonterminal: u32, start: usize) -> usize {
    start * tables.nonterminal_count() as usize + (nonterminal - tables.token_count) as usize
}

pub fn positions(mut mask: Positions) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(lowest)
    })
}
