//! Gives each state its row among the cells and its home among the gotos, and fills both in.

use std::cmp::Reverse;
use std::iter::once;

use bogenfix::format::{self, DEFAULT_COLUMN};
use rustc_hash::FxHashMap;

use super::columns::{Entries, Landing};
use super::moves::{Move, Outcome, Row, Rows};
use super::packer::Packer;
use super::{MOST_BYTES, Plan, Report, Source};
use crate::analyse::{Exhausted, TokenSet};
use crate::grammar::SymbolId;

type Cell = [u32; 4];

pub fn lay_out(
    source: &Source,
    rows: &Rows,
    columns: &[Entries],
    report: Report,
) -> Result<Plan, Exhausted> {
    let (mut gotos, sets) = token_sets(source, &rows.rows)?;
    let mut packer = Packer::default();
    format::RESERVED_ROWS.iter().for_each(|&row| packer.take(row as usize + DEFAULT_COLUMN));
    // Shared rows come first, since a test has few bits for theirs.
    let place_shared = |row: &Vec<(SymbolId, Move)>| match &row[..] {
        [] => Ok(0),
        row => packer.place(&row.iter().map(|cell| cell.0.index()).collect::<Vec<_>>(), 0),
    };
    let shared_rows: Vec<usize> = rows.shared.iter().map(place_shared).collect::<Result<_, _>>()?;
    let (state_row, first_reading_row) = place_rows(source, rows, &mut packer)?;
    let (homes, column_offsets) = place_homes(&state_row, columns, &mut gotos)?;

    let no_token = source.token_count as u32;
    let cell = |check: u32, Move { shifts, code, pops, landing }: Move| -> Cell {
        let (target, uncovers) = match landing {
            Landing::State(state) => (state_row[state as usize], 0),
            Landing::Column(column) => (column_offsets[column as usize], format::MOVE_UNCOVERS),
        };
        let shifts = if shifts { format::MOVE_SHIFTS } else { 0 };
        [check, target, code << format::MOVE_CODE_SHIFT | uncovers | shifts, pops]
    };
    let mut filled: Vec<(usize, Cell)> = Vec::new();
    for (row, base) in rows.shared.iter().zip(&shared_rows) {
        filled.extend(row.iter().map(|&(token, it)| (base + token.index(), cell(no_token, it))));
    }
    for ((row, &base), &home) in rows.rows.iter().zip(&state_row).zip(&homes) {
        let base = base as usize;
        filled
            .extend(row.cells.iter().map(|&(token, it)| (base + token.index(), cell(token.0, it))));
        let (mut place, mut check) = (base + DEFAULT_COLUMN, home);
        for (tokens, outcome) in &row.tests {
            let (next, event) = match *outcome {
                Outcome::Move(shared) => {
                    let next = packer.place(&[0, 1], first_reading_row)?;
                    filled.push((next + 1, cell(no_token, shared)));
                    (next, 0)
                }
                Outcome::Shift(row) => {
                    let code = (shared_rows[row] as u32) << format::MOVE_CODE_SHIFT;
                    (packer.place(&[0], first_reading_row)?, code | format::MOVE_SHIFTS)
                }
            };
            filled.push((place, [check, next as u32, event | format::MOVE_TESTS, sets[tokens]]));
            (place, check) = (next, no_token);
        }
        filled.push((place, cell(check, row.default)));
    }

    // Any row may be asked about any token.
    let last_row = state_row.iter().max().map_or(0, |&row| row as usize);
    let mut cells = vec![[no_token, 0, 0, 0]; packer.end.max(last_row + source.token_count)];
    filled.into_iter().for_each(|(place, cell)| cells[place] = cell);
    let first_reading_row = first_reading_row as u32;
    let tests_sets = !sets.is_empty();
    Ok(Plan {
        report,
        tests_sets,
        first_reading_row,
        cells: cells.into_flattened(),
        gotos,
        state_row,
    })
}

/// The front of the goto table, and where each set starts. It is long enough that no home is a token.
fn token_sets<'a>(
    source: &Source,
    rows: &'a [Row],
) -> Result<(Vec<u32>, FxHashMap<&'a TokenSet, u32>), Exhausted> {
    let (mut words, mut starts) = (Vec::new(), FxHashMap::default());
    for (tokens, _) in rows.iter().flat_map(|row| &row.tests) {
        starts.entry(tokens).or_insert_with(|| {
            let start = words.len() as u32;
            let word =
                |index: usize| u32::from((tokens.word(index / 4) >> (index % 4 * 16)) as u16);
            words.extend((0..source.token_count.div_ceil(16)).map(word));
            start
        });
        if size_of_val(&words[..]) > MOST_BYTES / 4 {
            return Err(Exhausted);
        }
    }
    words.resize(words.len().max(source.token_count), 0);
    Ok((words, starts))
}

/// Each state's row, and the first of those that read a token.
fn place_rows(
    source: &Source,
    rows: &Rows,
    packer: &mut Packer,
) -> Result<(Vec<u32>, usize), Exhausted> {
    let mut order: Vec<u32> = (0..rows.rows.len() as u32).collect();
    order.sort_by_key(|&it| (source.reads(it), Reverse(rows.rows[it as usize].cells.len())));
    let (mut state_row, mut first_reading_row) = (vec![0; order.len()], 0);
    for state in order {
        let tokens = rows.rows[state as usize].cells.iter().map(|cell| cell.0.index());
        let offsets: Vec<usize> = once(DEFAULT_COLUMN).chain(tokens).collect();
        let row = packer.place(&offsets, first_reading_row)?;
        state_row[state as usize] = row as u32;
        if !source.reads(state) {
            first_reading_row = row + 1;
        }
    }
    Ok((state_row, first_reading_row))
}

/// Each state's home, and each column's offset from it. Only gotos that exist are looked up, so the
/// entries need no check.
fn place_homes(
    state_row: &[u32],
    columns: &[Entries],
    gotos: &mut Vec<u32>,
) -> Result<(Vec<u32>, Vec<u32>), Exhausted> {
    let mut by_length: Vec<usize> = (0..columns.len()).collect();
    by_length.sort_by_key(|&column| Reverse(columns[column].len()));
    let mut column_offsets = vec![0; columns.len()];
    let mut entries: Vec<Vec<(usize, u32)>> =
        (0..).zip(state_row).map(|it| vec![(0, it.0)]).collect();
    for (offset, column) in (1..).zip(by_length) {
        column_offsets[column] = offset as u32;
        for &(below, top) in &columns[column] {
            entries[below as usize].push((offset, state_row[top as usize]));
        }
    }
    let mut order: Vec<usize> = (0..entries.len()).collect();
    order.sort_by_key(|&state| Reverse(entries[state].len()));
    let (mut packer, least) = (Packer::default(), gotos.len());
    let mut homes = vec![0; entries.len()];
    for state in order {
        let offsets: Vec<usize> = entries[state].iter().map(|entry| entry.0).collect();
        let home = packer.place(&offsets, least)?;
        gotos.resize(packer.end, 0);
        entries[state].iter().for_each(|&(offset, number)| gotos[home + offset] = number);
        homes[state] = home as u32;
    }
    Ok((homes, column_offsets))
}
