//! Working out moves from the top two states alone, and putting them in the cache.
//!
//! Folding unit reductions into a move is the paper's algorithm 3.10, done when first needed.

use core::sync::atomic::Ordering;

use super::cursor::Cursor;
use crate::cache::{Cache, Row, columns};
use crate::decision::Work;
use crate::decision::candidates::{Decision, list_in_layer};
use crate::format::{
    BOGEN_NO_TOKEN, BOGEN_STEP_ACCEPT, BOGEN_STEP_RULE, MOVE_CODE_SHIFT, MOVE_SHIFTS,
    MOVE_UNCOVERS, STATE_LOOKS_BELOW,
};
use crate::memory::Shortage;
use crate::moves::Move;
use crate::states::{Entry, Home, State};

/// Longer chains of reductions, and endless ones, take several moves.
const MOST_STEPS: usize = 64;

/// The top of a stack: what a top row knows, and room for one push.
struct Window {
    states: [State; 3],
    top: usize,
}

impl Window {
    fn of(cache: &Cache, row: Row) -> Self {
        match cache.states_of(row) {
            (None, top) => Self { states: [State(top); 3], top: 0 },
            (Some(below), top) => Self::pair(State(below), State(top)),
        }
    }

    fn pair(below: State, top: State) -> Self {
        Self { states: [below, top, top], top: 1 }
    }
}

impl<'a> Work<'a> {
    /// The row for the top of `stack`, unless the cache cannot have it.
    pub fn row_for(&mut self, stack: &mut [Entry]) -> Option<Row> {
        let (cache, depth) = (self.cache()?, stack.len() - 1);
        for entry in &mut stack[depth.saturating_sub(1)..] {
            entry.state = self.states.refreshed(entry.state);
        }
        let below = depth.checked_sub(1).map(|below| stack[below].state);
        let row = self.top_row(cache, stack[depth].state, below)?;
        if depth == 0 {
            cache.opening.store(row, Ordering::Release);
        }
        Some(row)
    }

    /// Likewise for `state` on `below`.
    #[inline(always)]
    fn top_row(&self, cache: &Cache, state: State, below: Option<State>) -> Option<Row> {
        let row = state.row()?;
        let Some(below) = below.and_then(State::row) else { return Some(row) };
        match self.states.flags_and_symbol(state) {
            (flags, _) if flags & STATE_LOOKS_BELOW == 0 => Some(row),
            (_, symbol) => cache.pair_row(below, symbol, row),
        }
    }

    /// Makes sure that the next move is cached, with the goto that it needs on this stack.
    pub fn learn(
        &mut self,
        cache: &Cache,
        stack: &mut [Entry],
        at: Cursor,
    ) -> Result<bool, Shortage> {
        let decision = columns::decision(at.token);
        let mut cell = cache.find(at.row, at.token);
        if cell.is_none() && !cache.is_full() && cache.find(at.row, decision).is_none() {
            self.states.begin_trial(stack);
            cell = self
                .record_move(cache, at.row, at.token)?
                .and_then(|new| cache.insert(at.row, at.token, new.to_words()));
        }
        let Some(next) = cell.map(Move::from_words) else { return Ok(false) };
        if !next.uncovers() {
            return Ok(true);
        }
        let (position, column) = (at.depth as usize - next.pops, next.target as u32);
        let uncovered = self.states.refreshed(stack[position].state);
        stack[position].state = uncovered;
        let Some(row) = uncovered.row() else { return Ok(false) };
        if cache.find(row, column).is_some() {
            return Ok(true);
        }
        if cache.is_full() {
            return Ok(false);
        }
        self.states.begin_trial(stack);
        let mut window =
            Window::pair(uncovered, self.states.after(uncovered, column, Home::Trial)?);
        self.fold_units(&mut window)?;
        let landing = self.land(cache, &window);
        Ok(landing.and_then(|target| cache.insert(row, column, [target, 0, 0])).is_some())
    }

    fn record_move(
        &mut self,
        cache: &Cache,
        row: Row,
        first_token: u32,
    ) -> Result<Option<Move>, Shortage> {
        let tables = self.states.tables;
        let mut window = Window::of(cache, row);
        let (old_top, mut token, mut event) = (window.top, first_token, 0);
        let mut goto = None;
        for steps in 0..MOST_STEPS {
            let (symbol, length) = match self.decide_in(&window, token)? {
                Decision::Shift if window.top == old_top => {
                    (core::mem::replace(&mut token, BOGEN_NO_TOKEN), 0)
                }
                Decision::Reduce(rule)
                    if Self::fits_a_move(tables.rule_length.get(rule), window.top > old_top) =>
                {
                    event = if self.reports(rule) { BOGEN_STEP_RULE + rule } else { 0 };
                    (tables.rule_lhs.get(rule), tables.rule_length.get(rule) as usize)
                }
                Decision::NeedToken => break,
                Decision::Accept => {
                    event = BOGEN_STEP_ACCEPT;
                    break;
                }
                _ if steps > 0 => break,
                decision => {
                    // Nothing can be foreseen. Say so, or it would be tried every time.
                    self.remember(cache, row, columns::decision(token), decision);
                    return Ok(None);
                }
            };
            let Some(uncovered) = window.top.checked_sub(length) else {
                goto = Some((symbol, old_top + length - window.top));
                break;
            };
            window.top = uncovered + 1;
            window.states[window.top] =
                self.states.after_inline(window.states[uncovered], symbol, Home::Trial)?;
            if event != 0 {
                self.fold_units(&mut window)?;
                break;
            }
        }
        let kept = window.states[old_top];
        let (target, pops, uncovers) = match (goto, kept.row()) {
            (_, None) => return Ok(None),
            (Some((symbol, pops)), _) => (symbol, pops, MOVE_UNCOVERS),
            (None, _) => match self.land(cache, &window) {
                Some(row) => (row, old_top + 1 - window.top, 0),
                None => return Ok(None),
            },
        };
        let shifts = if token == first_token { 0 } else { MOVE_SHIFTS };
        let event = event << MOVE_CODE_SHIFT | uncovers | shifts;
        Ok(Some(Move { event, pops, target: target as usize, kept }))
    }

    /// A move pushes once, and one byte counts its pops.
    fn fits_a_move(rule_length: u32, has_pushed: bool) -> bool {
        rule_length <= i8::MAX as u32 && (rule_length > 0 || !has_pushed)
    }

    /// Makes the unreported unit reductions that need no token. No action can notice them, even one
    /// that runs before them: they keep the top value, and `YYERROR` pops the top anyway.
    fn fold_units(&mut self, window: &mut Window) -> Result<(), Shortage> {
        let tables = self.states.tables;
        for _ in 0..MOST_STEPS {
            match self.decide_in(window, BOGEN_NO_TOKEN)? {
                Decision::Reduce(rule)
                    if tables.rule_length.get(rule) == 1 && !self.reports(rule) =>
                {
                    let (below, lhs) = (window.states[window.top - 1], tables.rule_lhs.get(rule));
                    window.states[window.top] =
                        self.states.after_inline(below, lhs, Home::Trial)?;
                }
                _ => break,
            }
        }
        Ok(())
    }

    /// The window's top row.
    fn land(&self, cache: &Cache, window: &Window) -> Option<Row> {
        let below = window.top.checked_sub(1).map(|below| window.states[below]);
        self.top_row(cache, window.states[window.top], below)
    }

    /// A layer's only candidate needs no search, unless the lookahead has no bound.
    #[inline(always)]
    fn decide_in(&mut self, window: &Window, token: u32) -> Result<Decision, Shortage> {
        let (tables, top) = (self.states.tables, window.states[window.top]);
        if tables.is_graph()
            && self.ahead.is_none()
            && let Some(decision) =
                list_in_layer(tables, self.states.layer(top), token, &mut self.candidates)?
        {
            return Ok(decision);
        }
        self.search_in(window, token)
    }

    #[inline(never)]
    fn search_in(&mut self, window: &Window, token: u32) -> Result<Decision, Shortage> {
        self.decide_on_top(&window.states.map(Entry::from)[..=window.top], &[token])
    }
}
