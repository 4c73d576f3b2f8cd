//! The single step: one shift or one reduction, as in the textbook. It serves where there is no
//! move, and for traces.

use core::sync::atomic::Ordering;

use super::cursor::{Cursor, Made};
use crate::decision::Work;
use crate::decision::candidates::Decision;
use crate::format::*;
use crate::memory::Shortage;
use crate::states::{Entry, Home, State, table};

impl Work<'_> {
    /// Writes the top entry, which cached moves leave to the row. A parser without a plan gets its
    /// first state here, as the cache may be released between its start and its first move.
    pub fn write_top(&mut self, stack: &mut [Entry], at: &mut Cursor) -> Result<State, Shortage> {
        let top = &mut stack[at.depth as usize];
        if self.states.plan.is_some() {
            return Ok(top.state);
        }
        if at.cached_row().is_none() && top.state == State::default() {
            match self.cache().map(|cache| cache.opening.load(Ordering::Acquire)) {
                Some(opening @ 1..) => at.row = opening,
                _ => *top = self.states.initial()?.into(),
            }
        }
        if let Some((cache, row)) = self.states.cache.zip(at.cached_row()) {
            *top = State(cache.states_of(row).1).into();
        }
        Ok(top.state)
    }

    /// Takes one step from a top that is written, and reports every reduction.
    pub fn step(&mut self, stack: &mut [Entry], at: Cursor) -> Result<Made, Shortage> {
        let (tables, depth) = (self.states.tables, at.depth as usize);
        if depth + 1 >= stack.len() {
            return Ok(self.arrive(stack, depth, BOGEN_STEP_STACK_FULL << MOVE_CODE_SHIFT));
        }
        let knew_of_none = self.bad_token.is_none();
        self.hint.take_if(|_| knew_of_none);
        let decision = self.decide_at(&mut stack[..=depth], at.cached_row(), at.token)?;
        if self.bad_token.is_some() {
            if knew_of_none && self.stops_at_bad_token {
                return Ok(at.tell(BOGEN_STEP_ERROR));
            }
            self.note_hint(&stack[..=depth], at.token)?;
        }
        Ok(at.tell(match decision {
            Decision::Shift => return self.push(stack, depth, at.token, MOVE_SHIFTS),
            Decision::Reduce(rule) => {
                let base = depth - tables.rule_length.get(rule) as usize;
                let event = (BOGEN_STEP_RULE + rule) << MOVE_CODE_SHIFT;
                return self.push(stack, base, tables.rule_lhs.get(rule), event);
            }
            Decision::NeedToken => return Ok(self.arrive(stack, depth, BOGEN_STEP_CONTINUE)),
            Decision::Accept => BOGEN_STEP_ACCEPT,
            Decision::Peek => {
                self.queue.make_room()?;
                BOGEN_STEP_PEEK
            }
            // A whole stack leaves nothing unsure.
            Decision::Error | Decision::Unsure | Decision::Far => BOGEN_STEP_ERROR,
            Decision::GiveUp => BOGEN_STEP_EXHAUSTED,
        }))
    }

    /// Shifts `error`, if the top state can.
    pub fn shift_error(&mut self, stack: &mut [Entry], at: &mut Cursor) -> Result<Made, Shortage> {
        let (tables, top) = (self.states.tables, self.write_top(stack, at)?);
        self.reconsider();
        let shifts = if tables.is_graph() {
            self.states.layer(top).shifts(tables, ERROR)
        } else {
            table::shifts(tables, self.states.number(top), ERROR)
        };
        if !shifts {
            return Ok(at.tell(BOGEN_STEP_ERROR));
        }
        self.push(stack, at.depth as usize, ERROR, MOVE_SHIFTS)
    }

    /// Makes the transition on `symbol` from the entry at `base`, and its target the top.
    pub fn push(
        &mut self,
        stack: &mut [Entry],
        base: usize,
        symbol: u32,
        event: u32,
    ) -> Result<Made, Shortage> {
        stack[base + 1] =
            self.states.after(stack[base].state, symbol, Home::Above(&stack[..=base]))?.into();
        self.note_move();
        Ok(self.arrive(stack, base + 1, event))
    }

    /// Finds the row for the entry at `depth`. On a full stack it is one that needs no token, so that
    /// none is read before the stack grows.
    fn arrive(&mut self, stack: &mut [Entry], depth: usize, event: u32) -> Made {
        let top = stack[depth].state;
        let row = match self.states.plan {
            Some(_) if depth + 1 >= stack.len() => 0,
            None if depth + 1 >= stack.len() => BOGEN_ROW_ON_STACK,
            Some(plan) => plan.state_row.get(self.states.number(top)),
            None => self.row_for(&mut stack[..=depth]).unwrap_or_else(|| {
                let reads = self.states.flags(top) & STATE_READS != 0;
                BOGEN_ROW_ON_STACK | if reads { BOGEN_ROW_READS } else { 0 }
            }),
        };
        Made { event, row, depth: depth as u32 }
    }
}
