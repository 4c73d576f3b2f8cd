//! The moves of the table engine, as [`Plan`] lays them out.

use super::{Move, Moves};
use crate::format::*;
use crate::states::State;

/// A plan whose numbers have the type `N`.
#[derive(Clone, Copy)]
pub struct Planned<'a, N> {
    cells: &'a [[N; 4]],
    gotos: &'a [N],
    first_reading_row: usize,
    plan: &'a Plan<'a>,
}

impl<'a> Planned<'a, u16> {
    #[inline]
    pub fn narrow(plan: &'a Plan<'a>) -> Option<Self> {
        Some(Self::new(plan, plan.cells.narrow()?, plan.gotos.narrow()?))
    }
}

impl<'a> Planned<'a, u32> {
    #[inline]
    pub fn wide(plan: &'a Plan<'a>) -> Option<Self> {
        Some(Self::new(plan, plan.cells.wide()?, plan.gotos.wide()?))
    }
}

/// Tells the optimiser which way a branch seldom goes.
#[cold]
fn rarely() {}

#[inline(always)]
fn field<N: Copy + Into<u32>>(cell: &[N; 4], field: usize) -> usize {
    cell[field].into() as usize
}

#[inline(always)]
fn move_in<N: Copy + Into<u32>>(cell: &[N; 4]) -> Move {
    Move {
        event: cell[MOVE_EVENT].into(),
        pops: field(cell, MOVE_POPS),
        target: field(cell, MOVE_TARGET),
        kept: State::default(),
    }
}

impl<'a, N: Copy + Into<u32>> Planned<'a, N> {
    fn new(plan: &'a Plan<'a>, cells: &'a [N], gotos: &'a [N]) -> Self {
        let first_reading_row = plan.first_reading_row as usize;
        Self { cells: cells.as_chunks().0, gotos, first_reading_row, plan }
    }

    /// What stands on the stack for the state of this row.
    #[inline(always)]
    pub fn home(self, row: usize) -> State {
        State(self.cells[row + DEFAULT_COLUMN][MOVE_CHECK].into())
    }

    /// The row of the state with this number.
    #[inline(always)]
    pub fn row_of_number(self, number: u32) -> usize {
        self.plan.state_row.get(number) as usize
    }

    #[inline(always)]
    pub fn row_of(self, home: State) -> usize {
        self.row_of_number(self.gotos[home.0 as usize].into())
    }

    #[inline(always)]
    pub fn move_on(self, row: usize, token: usize) -> Move {
        let mut cell = &self.cells[row + token];
        if field(cell, MOVE_CHECK) != token {
            cell = &self.cells[row + DEFAULT_COLUMN];
            if move_in(cell).event & MOVE_TESTS != 0 {
                rarely();
                // Else the arithmetic on the token would be done ahead of time, for every token.
                cell = self.after_tests(cell, core::hint::black_box(token));
            }
        }
        move_in(cell)
    }

    /// The move on `token`, if the row has a cell for just that token.
    #[inline(always)]
    pub fn own_move_on(self, row: usize, token: usize) -> Option<Move> {
        self.cells.get(row + token).filter(|cell| field(cell, MOVE_CHECK) == token).map(move_in)
    }

    /// Follows the cells that test `token` against a set, as [`MOVE_TESTS`] describes them.
    #[inline(always)]
    fn after_tests(self, mut cell: &'a [N; 4], token: usize) -> &'a [N; 4] {
        while let test = move_in(cell)
            && test.event & MOVE_TESTS != 0
        {
            if self.gotos[test.pops + token / 16].into() >> (token % 16) & 1 != 0 {
                let shared = test.code() as usize + token;
                return &self.cells[if test.shifts() { shared } else { test.target + 1 }];
            }
            cell = &self.cells[test.target];
        }
        cell
    }

    /// The row that a move leads to. `below` gives the home on which the new top goes.
    #[inline(always)]
    pub fn target(self, next: Move, below: impl FnOnce() -> usize) -> usize {
        if next.uncovers() {
            self.gotos[below() + next.target].into() as usize
        } else {
            next.target
        }
    }

    #[inline(always)]
    pub fn default_move(self, row: usize) -> Move {
        move_in(&self.cells[row + DEFAULT_COLUMN])
    }
}

impl<N: Copy + Into<u32>> Moves for Planned<'_, N> {
    const IS_COMPLETE: bool = true;

    #[inline(always)]
    fn find(self, row: usize, token: usize) -> Option<Move> {
        Some(self.move_on(row, token))
    }

    #[inline(always)]
    fn find_without_token(self, row: usize) -> Option<Move> {
        Some(self.default_move(row))
    }

    #[inline(always)]
    fn needs_token(self, row: usize) -> bool {
        row >= self.first_reading_row
    }

    #[inline(always)]
    fn covered(self, row: usize, _: Move) -> State {
        self.home(row)
    }

    #[inline(always)]
    fn goto(self, below: State, column: usize) -> Option<usize> {
        Some(self.gotos[below.0 as usize + column].into() as usize)
    }
}
