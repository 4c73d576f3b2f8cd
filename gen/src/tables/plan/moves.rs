//! Each state's move on each token: its action, fused with the steps after it that need no token.

use bogenfix::format::{self, Action};

use super::chains::Chains;
use super::columns::{Columns, Landing};
use super::shifts::{SharedShifts, Shifts};
use super::{Budget, MOST_BYTES, MOST_STEPS, Source};
use crate::analyse::{Exhausted, TokenSet};
use crate::grammar::SymbolId;

/// Tokens that share a move get a cell each, the smallest groups first, until there are this many
/// cells for each state. A larger group is tested as a set, which is slower and far smaller.
const CELLS_PER_STATE: usize = 2;
/// A group of this size takes no more room as cells.
const SMALL_GROUP: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Move {
    pub shifts: bool,
    /// 0 if there is nothing to report.
    pub code: u32,
    /// How many entries lie above the one on which the new top goes.
    pub pops: u32,
    pub landing: Landing,
}

impl Move {
    /// Changes nothing.
    fn staying(state: u32, code: u32) -> Self {
        Self { shifts: false, code, pops: 1, landing: Landing::State(state) }
    }
}

/// What the tokens of a set do.
#[derive(Clone, Copy)]
pub enum Outcome {
    Move(Move),
    /// Each has its shift in this shared row.
    Shift(usize),
}

pub struct Row {
    pub cells: Vec<(SymbolId, Move)>,
    /// For the other tokens.
    pub tests: Vec<(TokenSet, Outcome)>,
    pub default: Move,
}

pub struct Rows {
    /// By state.
    pub rows: Vec<Row>,
    /// By shared row: the shifts that some test asks for.
    pub shared: Vec<Vec<(SymbolId, Move)>>,
}

pub(super) fn rows(
    source: &Source,
    chains: &Chains,
    columns: &mut Columns,
    budget: Budget,
) -> Result<Rows, Exhausted> {
    let shifts = SharedShifts::choose(source);
    let mut fuser = Fuser { source, chains, shifts: &shifts, columns };
    let (mut rows, mut bytes) = (Vec::new(), 0);
    for state in 0..source.automaton.states.len() as u32 {
        let row = fuser.row(state);
        bytes += size_of_val(&row.cells[..]) + size_of_val(&row.tests[..]);
        bytes += row.tests.iter().map(|test| test.0.bytes()).sum::<usize>();
        if bytes > MOST_BYTES {
            return Err(Exhausted);
        }
        rows.push(row);
    }

    let widest = if budget == Budget::Generous { widest_in_cells(&rows) } else { SMALL_GROUP };
    let mut tested = vec![TokenSet::new(); shifts.row_count()];
    for (state, row) in (0..).zip(&mut rows) {
        for (tokens, outcome) in row.tests.extract_if(.., |test| test.0.len() <= widest) {
            row.cells.extend(tokens.iter().map(|token| match outcome {
                Outcome::Move(shared) => (token, shared),
                Outcome::Shift(row) => (token, fuser.shift(Some(state), shifts.target(row, token))),
            }));
        }
        for (tokens, outcome) in &row.tests {
            if let Outcome::Shift(row) = *outcome {
                tested[row].union_with(tokens);
            }
        }
    }
    let shared_row = |(row, tokens): (usize, &TokenSet)| {
        tokens.iter().map(|token| (token, fuser.shift(None, shifts.target(row, token)))).collect()
    };
    Ok(Rows { rows, shared: tested.iter().enumerate().map(shared_row).collect() })
}

/// The size of the largest groups that the budget has cells for.
fn widest_in_cells(rows: &[Row]) -> usize {
    let mut sizes: Vec<usize> =
        rows.iter().flat_map(|row| &row.tests).map(|it| it.0.len()).collect();
    sizes.sort_unstable();
    let (mut room, mut widest) = (CELLS_PER_STATE * rows.len(), SMALL_GROUP);
    for equals in sizes.chunk_by(|left, right| left == right) {
        let Some(rest) = room.checked_sub(equals[0] * equals.len()) else { break };
        (room, widest) = (rest, widest.max(equals[0]));
    }
    widest
}

struct Fuser<'a, 'c> {
    source: &'a Source<'a>,
    chains: &'a Chains,
    shifts: &'a SharedShifts,
    columns: &'a mut Columns<'c>,
}

impl Fuser<'_, '_> {
    /// All groups are still tests.
    fn row(&mut self, number: u32) -> Row {
        let (source, state) = (self.source, self.source.state(number));
        let error = Move::staying(number, format::BOGEN_STEP_ERROR);
        let mut row = Row { cells: Vec::new(), tests: Vec::new(), default: error };
        if !source.reads(number) {
            if source.accepts(number) {
                row.default.code = format::BOGEN_STEP_ACCEPT;
            } else if state.default != 0 {
                row.default = self.reduce(number, state.default);
            }
            return row;
        }
        let Shifts { shared_row, shared, own } = self.shifts.of(source, number);
        row.cells.extend(own.iter().map(|&(token, to)| (token, self.shift(Some(number), to))));
        row.tests.push((shared, Outcome::Shift(shared_row)));
        let contests = state.singles.iter().filter(|it| matches!(it.1, Action::Contest(_)));
        let contested = Move::staying(number, format::MOVE_CONTESTED);
        row.cells.extend(contests.filter(|it| it.0 != SymbolId::ERROR).map(|it| (it.0, contested)));
        let otherwise =
            if state.default == 0 { Action::Refuse } else { Action::Reduce(state.default) };
        let groups = state
            .groups
            .iter()
            .map(|(tokens, action)| (tokens.intersection(&source.lookaheads), *action));
        for (tokens, action) in groups.chain([(source.default_tokens(number), otherwise)]) {
            let Action::Reduce(rule) = action else {
                row.tests
                    .extend((action == Action::Refuse).then_some((tokens, Outcome::Move(error))));
                continue;
            };
            let facts = source.rules[rule as usize];
            match self.chains.get(&facts.lhs).filter(|_| facts.is_silent_unit()) {
                None => row.tests.push((tokens, Outcome::Move(self.reduce(number, rule)))),
                Some(classes) => row.tests.extend(classes.iter().map(|(class, landing)| {
                    let chain = Move { landing: *landing, ..Move::staying(number, 0) };
                    (tokens.intersection(class), Outcome::Move(self.go_on(chain, None)))
                })),
            }
        }
        let moves = row.tests.iter().enumerate().filter_map(|(index, test)| match test.1 {
            Outcome::Move(shared) => Some((test.0.len(), index, shared)),
            Outcome::Shift(_) => None,
        });
        if let Some((_, index, commonest)) = moves.max_by_key(|it| it.0) {
            row.tests.swap_remove(index);
            row.default = commonest;
        }
        row
    }

    fn shift(&mut self, from: Option<u32>, target: u32) -> Move {
        self.go_on(Move { shifts: true, code: 0, pops: 0, landing: Landing::State(target) }, from)
    }

    fn reduce(&mut self, state: u32, rule: u32) -> Move {
        let below = Some(state).filter(|_| self.source.rules[rule as usize].length == 0);
        let first = self.with_reduction(Move::staying(state, 0), rule, below);
        self.go_on(first, below)
    }

    /// `uncovered` is the state that the reduction uncovers, if that is known.
    fn with_reduction(&mut self, before: Move, rule: u32, uncovered: Option<u32>) -> Move {
        let facts = self.source.rules[rule as usize];
        Move {
            shifts: before.shifts,
            code: if facts.is_reported { format::BOGEN_STEP_RULE + rule } else { 0 },
            pops: before.pops + facts.length - 1,
            landing: match uncovered {
                Some(below) => Landing::State(self.source.land(below, facts.lhs)),
                None => self.columns.plain(facts.lhs),
            },
        }
    }

    /// Adds the steps that need no token. `below` is the state under the new top, if that is known.
    /// A move writes one entry of the stack, so it cannot go on with an empty rule.
    fn go_on(&mut self, mut fused: Move, mut below: Option<u32>) -> Move {
        for _ in 0..MOST_STEPS {
            let (0, Landing::State(top)) = (fused.code, fused.landing) else { break };
            if self.source.accepts(top) {
                fused.code = format::BOGEN_STEP_ACCEPT;
            }
            let Some(rule) = self.source.tokenless_rule(top) else { break };
            match self.source.rules[rule as usize].length {
                0 => break,
                1 => {}
                _ => below = None,
            }
            fused = self.with_reduction(fused, rule, below);
        }
        fused
    }
}
