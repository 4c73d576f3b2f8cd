//! The items that hold at a bad token, by Earley's algorithm with Aycock and Horspool's treatment of
//! empty rules. The parser's stack stands for all sets but the last few.
//!
//! An item's *begin* is the depth at which the first symbol of its rule lies, or would lie. Unread
//! tokens before the bad one count as further entries of the stack.

use core::convert::Infallible;

use super::{AWAITED, OWN, Rules, range, read};
use crate::format::{ERROR, TRAIT_BLANK};
use crate::memory::{Buffer, Shortage};
use crate::states::{Entry, States};

/// Where the bad token stands.
#[derive(Clone, Copy)]
pub struct Place<'p> {
    pub stack: &'p [Entry],
    /// No entry above this depth holds a token.
    pub solid: u32,
    /// How many entries may be looked at.
    pub reach: u32,
    /// How many unread tokens come before the bad one.
    pub distance: u32,
    /// Each of those, and last the bad one.
    pub token_at: &'p dyn Fn(u32) -> u32,
}

#[derive(Clone, Copy, Default)]
pub struct Finding {
    /// The number of the hint that applies, or 0.
    pub hint: u32,
    /// The depth of the token that began the innermost unfinished construct, or 0. Beyond the top
    /// it is one of the unread tokens.
    pub opener: u32,
}

struct Chart<'c, 'a> {
    rules: Rules<'a>,
    states: &'c States<'a>,
    place: Place<'c>,
    /// The depth of the first set, below the entries that hold no token.
    top: u32,
    /// By symbol, its marks; by symbol, how low it has been completed in the last set; by set,
    /// where it starts; and then pairs of an item and its begin.
    words: &'c mut Buffer<u32>,
    /// Where the last set starts.
    set: usize,
    /// The least begin of a rule that has been completed there.
    lowest: u32,
    /// How many words have been searched or left behind.
    effort: usize,
    /// After a shortage nothing is added, and the survey fails in the end.
    room: Result<(), Shortage>,
}

/// An ambiguous grammar can make many unread tokens costly. A survey then finds nothing.
const MOST_EFFORT: usize = 1 << 22;

/// In place of an item, with a nonterminal: it has been completed.
const COMPLETED: u32 = 1 << 31;

/// Leaves the marks of the symbols at the start of `words`.
#[inline(never)]
pub fn survey<'a>(
    rules: Rules<'a>,
    states: &States<'a>,
    place: Place<'_>,
    words: &mut Buffer<u32>,
) -> Result<Finding, Shortage> {
    words.refill(2 * rules.tables.symbol_count as usize + place.distance as usize + 1, 0)?;
    let depth = place.stack.len() as u32 - 1;
    let mut chart = Chart {
        rules,
        states,
        place,
        top: depth,
        words,
        set: 0,
        lowest: 0,
        effort: 0,
        room: Ok(()),
    };
    // Such entries were pushed before the bad token was read, so they are taken back.
    while chart.top > 0 && chart.is_empty(chart.top) {
        chart.top -= 1;
    }
    if !chart.fill() {
        chart.words[..rules.tables.symbol_count as usize].fill(0);
        return Ok(Finding::default());
    }
    let (hint, opener) = (chart.hint(), chart.opener());
    let opener = if opener > chart.top { opener - chart.top + depth } else { opener };
    chart.room.map(|()| Finding { hint, opener })
}

impl Chart<'_, '_> {
    #[inline(never)]
    fn symbol_at(&self, depth: u32) -> u32 {
        self.states.symbol(self.place.stack[depth as usize].state)
    }

    fn is_empty(&self, depth: u32) -> bool {
        let symbol = self.symbol_at(depth);
        self.rules.has_trait(symbol, TRAIT_BLANK)
            || (depth > self.place.solid && self.rules.is_nullable(symbol))
    }

    fn symbol_count(&self) -> usize {
        self.rules.tables.symbol_count as usize
    }

    /// The depth of the last set.
    fn end(&self) -> u32 {
        self.top + self.place.distance
    }

    #[inline(never)]
    fn pair(&self, at: usize) -> (u32, u32) {
        (self.words[at], self.words[at + 1])
    }

    #[inline(never)]
    fn add(&mut self, item: u32, begin: u32) {
        self.room = self.room.and_then(|()| self.words.extend(&[item, begin]));
    }

    #[inline(never)]
    fn add_once(&mut self, item: u32, begin: u32) {
        self.effort = self.effort.saturating_add(self.words.len() - self.set);
        let mut known = self.words[self.set..].rchunks_exact(2);
        if !known.any(|it| it[0] == item && it[1] == begin) {
            self.add(item, begin);
        }
    }

    /// Adds an item of a state at this depth.
    #[inline(never)]
    fn add_kernel_item(&mut self, item: u32, depth: u32) -> Result<(), Infallible> {
        self.add(item, depth + 1 - self.rules.rule_and_dot(item).1);
        Ok(())
    }

    fn add_top_kernel(&mut self) {
        let (states, state) = (self.states, self.place.stack[self.top as usize].state);
        let add = |item| _ = self.add_kernel_item(item, self.top);
        match states.tables.is_graph() {
            true => states.layer(state).kernel().iter().copied().for_each(add),
            false => states.tables.automaton.kernels.iter(states.number(state)).for_each(add),
        }
    }

    /// Says whether it got to the last set.
    fn fill(&mut self) -> bool {
        let (starts, top) = (2 * self.symbol_count(), self.top);
        for index in 0..=self.place.distance {
            (self.set, self.lowest) = (self.words.len(), u32::MAX);
            self.effort = self.effort.saturating_add(starts);
            if index > 0 && self.effort.saturating_add(self.set) > MOST_EFFORT {
                return false;
            }
            self.words[..starts].fill(0);
            self.words[starts + index as usize] = self.set as u32;
            if let Some(before) = index.checked_sub(1) {
                let token = (self.place.token_at)(before);
                self.advance(top + before, token);
                self.advance(top + before, self.rules.tables.fallback(token).unwrap_or(token));
            } else {
                self.add_top_kernel();
            }
            self.close(top + index);
        }
        true
    }

    /// Adds the items that `symbol` leads to from those at an earlier depth.
    #[inline(never)]
    fn advance(&mut self, depth: u32, symbol: u32) {
        let Some(index) = depth.checked_sub(self.top) else {
            let (states, state) = (self.states, self.place.stack[depth as usize].state);
            let Ok(()) =
                states.visit_kernel_after(state, symbol, |it| self.add_kernel_item(it, depth + 1));
            return;
        };
        let (start, end) = self.pair(2 * self.symbol_count() + index as usize);
        for index in 0..(end - start) / 2 {
            let (item, begin) = self.pair((start + 2 * index) as usize);
            if item < COMPLETED && self.rules.next(item) == Some(symbol) {
                self.add_once(item + 1, begin);
            }
        }
    }

    #[inline(never)]
    fn close(&mut self, depth: u32) {
        let (rules, mut at) = (self.rules, self.set);
        while at < self.words.len() {
            let (item, begin) = self.pair(at);
            at += 2;
            if item >= COMPLETED {
                continue;
            }
            let Some(symbol) = rules.next(item) else {
                if begin <= depth {
                    self.complete(item, begin);
                }
                continue;
            };
            let marks = self.words[symbol as usize];
            self.words[symbol as usize] |=
                u32::from(if begin <= depth { AWAITED | OWN } else { AWAITED });
            if marks == 0 {
                rules.beginnings(symbol).for_each(|item| self.add(item, depth + 1));
            }
            if rules.is_nullable(symbol) {
                self.add(item + 1, begin);
            }
        }
    }

    /// Goes on from the end of the item's rule, unless that has been done.
    #[inline(never)]
    fn complete(&mut self, item: u32, begin: u32) {
        let rule = self.rules.rule_and_dot(item).0;
        let (symbol, known) = (read(&self.rules.tables.rule_lhs, rule), self.words.len());
        self.lowest = self.lowest.min(begin);
        // Along a right-recursive list each begin is lower than all before it, and needs no search.
        let lowest = self.symbol_count() + symbol as usize;
        if self.words[lowest] == 0 || begin < self.words[lowest] {
            self.words[lowest] = begin;
            self.add(COMPLETED | symbol, begin);
        } else {
            self.add_once(COMPLETED | symbol, begin);
        }
        let is_in_reach = self.top.saturating_sub(begin) < self.place.reach;
        if self.words.len() > known && rule != 0 && is_in_reach {
            self.advance(begin - 1, symbol);
        }
    }

    /// The hint of the rule that begins last.
    fn hint(&self) -> u32 {
        let (hints, bad) = (&self.rules.guide.hints, (self.place.token_at)(self.place.distance));
        if !self.rules.has_hints() {
            return 0;
        }
        let mut best = (0, 0);
        let consider: &mut dyn FnMut(u32, u32) = &mut |list, begin| {
            let pairs = range(hints, list);
            for at in (pairs.start / 2..pairs.end / 2).map(|pair| 2 * pair) {
                let (token, number) = (read(&hints.values, at), read(&hints.values, at + 1));
                if (token == ERROR || token == bad) && (best.0, number) < (begin, best.1) {
                    best = (begin, number);
                }
            }
        };
        if self.place.distance == 0 && self.top > 0 {
            consider(self.rules.guide.item_next.len() + self.symbol_at(self.top), self.top);
        }
        for pair in self.words[self.set..].chunks_exact(2).filter(|pair| pair[0] < COMPLETED) {
            consider(pair[0], pair[1]);
        }
        best.1
    }

    /// Goes outwards from all items, as if the input had given what they lack. What has been
    /// completed before that is whole, and so no context.
    fn opener(&mut self) -> u32 {
        if !self.rules.has_context() {
            return 0;
        }
        let (whole, mut best, mut at) = (self.lowest, 0, self.set);
        while at < self.words.len() {
            let (item, begin) = self.pair(at);
            at += 2;
            if item >= COMPLETED || begin > self.end() {
                continue;
            }
            best = best.max(self.opener_of(item, begin).filter(|&it| it < whole).unwrap_or(0));
            if begin > best {
                self.complete(item, begin);
            }
        }
        best
    }

    /// Among the unread tokens a symbol need not take just one place, so the token is looked for
    /// where it would stand, and else at the begin.
    #[inline(never)]
    fn opener_of(&self, item: u32, begin: u32) -> Option<u32> {
        let (rules, first) = (self.rules, item - self.rules.rule_and_dot(item).1);
        let offset = read(&rules.guide.openers, item).checked_sub(1)?;
        let stands_at = |depth: u32| match depth.checked_sub(self.top + 1) {
            None => Some(self.symbol_at(depth)) == rules.next(first + offset),
            Some(index) if index < self.place.distance => {
                let token = (self.place.token_at)(index);
                [Some(token), rules.tables.fallback(token)].contains(&rules.next(first + offset))
            }
            Some(_) => false,
        };
        if stands_at(begin + offset) {
            return Some(begin + offset);
        }
        (read(&rules.guide.openers, first) > 0).then_some(begin)
    }
}
