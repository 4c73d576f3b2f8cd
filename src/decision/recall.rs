//! Cached decisions, for the steps that no move can foresee.
//!
//! They form a trie under a top row. Each node holds the decision, or asks for one more token, or
//! for one more entry of the stack. So a search is made once for each context that matters to it.

use super::ahead::CoreStatus;
use super::bounded::View;
use super::candidates::Decision;
use super::work::{Bookmark, Work};
use crate::cache::{Cache, Row, Words, columns};
use crate::format::Action;
use crate::memory::Shortage;
use crate::moves::planned::Planned;
use crate::search::Stack;
use crate::states::{Entry, table};

/// A decision that depends on more entries than this is left to the search every time.
const MOST_ENTRIES: usize = 12;

// The first word of a node.
const SEARCH: u32 = 0;
const NEXT_TOKEN: u32 = 1;
const NEXT_ENTRY: u32 = 2;
const SHIFT: u32 = 3;
const REDUCE: u32 = 4;
const RUN_AHEAD: u32 = 5;

impl Work<'_> {
    /// The decision on `token` for the whole of `stack`. `top_row` is the top's row in the cache, for
    /// a parser that has no plan.
    pub fn decide_at(
        &mut self,
        stack: &mut [Entry],
        top_row: Option<Row>,
        token: u32,
    ) -> Result<Decision, Shortage> {
        if self.is_guided() {
            return self.guided_decision(&mut Stack::of(stack), token);
        }
        let top_row = match self.states.plan {
            _ if self.bookmark.is_some() => None,
            Some(_) => self.contest_row(stack, token)?,
            None => top_row,
        };
        let mut decision = self.recall(top_row, stack, token)?;
        if decision == Decision::Unsure {
            let (window, known) = self.window(token);
            decision = self.decide(&mut Stack::of(stack), &window[..known], View::Whole)?;
        }
        if decision == Decision::Far {
            decision = self.run_ahead(&mut Stack::of(stack), token)?;
        }
        Ok(decision)
    }

    /// Whether the token that has just been queued leaves the decision open, if that is quick to see.
    /// Then there is room for the next.
    #[inline]
    pub fn needs_next_token(
        &mut self,
        plan: &Planned<'_, u16>,
        stack: &[Entry],
        token: u32,
    ) -> bool {
        match &mut self.ahead {
            _ if self.queue.room() == 0 => false,
            Some(ahead) if ahead.is_deciding => {
                ahead.core_awaits(self.queue.len())
                    && ahead.advance_core(plan, stack, token, false) == CoreStatus::Undecided
            }
            _ => self.recall_further(token),
        }
    }

    /// The decision for `stack`, which `top_row` describes; `Unsure` if only a search can tell. After
    /// a `Peek` it goes on from the bookmark, and needs no row.
    fn recall(
        &mut self,
        top_row: Option<Row>,
        stack: &mut [Entry],
        first: u32,
    ) -> Result<Decision, Shortage> {
        let Some(cache) = self.states.cache else { return Ok(Decision::Unsure) };
        let (mut node, mut seen_tokens, mut seen_entries) = match (self.bookmark.take(), top_row) {
            (Some(Bookmark { row, tokens, entries }), _) => {
                (Some([NEXT_TOKEN, row, 0]), tokens.into(), entries.into())
            }
            (None, Some(row)) => {
                let node = cache.find(row, columns::decision(first));
                (node, 1, 1 + usize::from(cache.states_of(row).0.is_some()))
            }
            (None, None) => return Ok(Decision::Unsure),
        };
        loop {
            let (row, column) = match node {
                Some([SHIFT, ..]) => return Ok(Decision::Shift),
                Some([REDUCE, rule, _]) => return Ok(Decision::Reduce(rule)),
                Some([RUN_AHEAD, ..]) => return Ok(Decision::Far),
                Some([NEXT_TOKEN, row, _]) => {
                    let Some(&token) = self.queue.get(seen_tokens - 1) else {
                        let (tokens, entries) = (seen_tokens as u16, seen_entries as u16);
                        self.bookmark = Some(Bookmark { row, tokens, entries });
                        return Ok(Decision::Peek);
                    };
                    seen_tokens += 1;
                    (row, token)
                }
                Some([NEXT_ENTRY, row, _]) if seen_entries < MOST_ENTRIES.min(stack.len()) => {
                    seen_entries += 1;
                    let state = self.states.refreshed(stack[stack.len() - seen_entries].state);
                    if state.row().is_none() {
                        return Ok(Decision::Unsure);
                    }
                    (row, self.states.number(state))
                }
                _ => return Ok(Decision::Unsure),
            };
            node = cache.find(row, column);
            if node.is_none() && !cache.is_full() {
                let (tokens, _) = self.window(first);
                let decision = self
                    .decide_on_top(&stack[stack.len() - seen_entries..], &tokens[..seen_tokens])?;
                node = self.remember(cache, row, column, decision);
            }
        }
    }

    /// Moves the bookmark over the token that it waits for, if the trie then asks for the next.
    fn recall_further(&mut self, token: u32) -> bool {
        let Some((cache, bookmark)) = self.states.cache.zip(self.bookmark.as_mut()) else {
            return false;
        };
        let Some([NEXT_TOKEN, row, _]) = cache.find(bookmark.row, token) else { return false };
        (bookmark.row, bookmark.tokens) = (row, bookmark.tokens + 1);
        true
    }

    /// Under a plan: the row from which to recall the decision on `token`, if that is contested.
    fn contest_row(&mut self, stack: &[Entry], token: u32) -> Result<Option<Row>, Shortage> {
        let (tables, top) = (self.states.tables, &stack[stack.len() - 1..]);
        let (number, column) = (self.states.number(top[0].state), columns::decision(token));
        let is_contest =
            || matches!(table::action(tables, number, token), Some(Action::Contest(_)));
        // To ask for the cache counts towards making it.
        if !self.has_cache() && !is_contest() {
            return Ok(None);
        }
        let Some(cache) = self.cache() else { return Ok(None) };
        let known = cache.known_state_row(number).filter(|&row| cache.find(row, column).is_some());
        if known.is_some() || !is_contest() {
            return Ok(known);
        }
        let Some(row) = cache.state_row(number, true) else { return Ok(None) };
        let decision = self.decide_on_top(top, &[token])?;
        self.remember(cache, row, column, decision);
        Ok(Some(row))
    }

    /// Decides on these entries alone.
    pub fn decide_on_top(&mut self, top: &[Entry], tokens: &[u32]) -> Result<Decision, Shortage> {
        // Copies without notes: what holds for a whole stack need not hold for a part of it.
        let mut copies = [top[0]; MOST_ENTRIES];
        copies.iter_mut().zip(top).for_each(|(copy, entry)| *copy = entry.state.into());
        let stack = &mut Stack::of(&mut copies[..top.len()]);
        match self.decide(stack, tokens, View::Top)? {
            Decision::Far => self.try_ahead(stack, tokens),
            decision => Ok(decision),
        }
    }

    /// Adds the node for the decision that has just been made.
    pub fn remember(
        &self,
        cache: &Cache,
        row: Row,
        column: u32,
        decision: Decision,
    ) -> Option<Words> {
        let branch = |kind: u32| Some([kind, cache.add_row()?, 0]);
        let node = match decision {
            Decision::Peek => branch(NEXT_TOKEN)?,
            Decision::Unsure if self.search.doubtful => branch(NEXT_ENTRY)?,
            Decision::Shift => [SHIFT, 0, 0],
            Decision::Reduce(rule) => [REDUCE, rule, 0],
            Decision::Far => [RUN_AHEAD, 0, 0],
            _ => [SEARCH, 0, 0],
        };
        cache.insert(row, column, node)
    }
}
