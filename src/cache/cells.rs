//! An append-only map from a row and a column to three words, read without a lock.
//!
//! This is row displacement (Tarjan and Yao) done as the entries arrive: a row is an index into one
//! array, its columns follow it, and rows overlap. Each cell names its row, so a lookup is one load
//! and one comparison, and memory follows the entries in use rather than rows times columns.

use core::sync::atomic::{AtomicU32, Ordering};

pub type Row = u32;
pub type Words = [u32; 3];

/// No row is lower, so callers may give small numbers a meaning of their own.
pub const FIRST_ROW: Row = 32;
/// The number of the probe that found a cell its place is kept above the row's bits.
const PROBE_UNIT: u32 = 1 << 27;
pub const MAX_CELLS: usize = PROBE_UNIT as usize;
const PROBES: u32 = 10;
/// No probe lands further than this from the first.
pub const PROBE_REACH: usize = 8 << PROBES;
const VACANT: u32 = 0;
const HEADER: u32 = u32::MAX;
/// Rows move on by this many cells for each entry, which keeps collisions rare.
const CELLS_PER_ENTRY: usize = 4;

#[repr(C)]
pub struct Cell {
    key: AtomicU32,
    words: [AtomicU32; 3],
}

impl Cell {
    #[inline(always)]
    fn read(&self) -> Words {
        let [first, second, third] = &self.words;
        let order = Ordering::Relaxed;
        [first.load(order), second.load(order), third.load(order)]
    }

    /// The key goes last: whoever sees it also sees the words, which never change again.
    fn publish(&self, key: u32, words: Words) {
        for (slot, word) in self.words.iter().zip(words) {
            slot.store(word, Ordering::Relaxed);
        }
        self.key.store(key, Ordering::Release);
    }
}

/// Ever longer jumps, so that a crowded stretch is soon left behind.
#[inline(always)]
fn next_probe(index: usize, key: u32) -> (usize, u32) {
    (index + (4 << (key / PROBE_UNIT)) + 1, key + PROBE_UNIT)
}

/// Tells the optimiser which way a branch seldom goes.
#[cold]
fn rarely() {}

#[inline(always)]
pub fn find(cells: &[Cell], row: Row, column: u32) -> Option<Words> {
    let (mut index, mut key) = (row as usize + column as usize, row);
    loop {
        let cell = cells.get(index)?;
        let found = cell.key.load(Ordering::Acquire);
        if found == key {
            return Some(cell.read());
        }
        rarely();
        if found == VACANT || key / PROBE_UNIT >= PROBES {
            return None;
        }
        (index, key) = next_probe(index, key);
    }
}

/// The words that a row was made with.
pub fn header(cells: &[Cell], row: Row) -> Words {
    cells[row as usize - 1].read()
}

/// The right to add to the cells. There is one for each array.
pub struct Writer {
    next_row: usize,
    entries: usize,
    /// No cell from here on has been touched.
    pub extent: usize,
}

impl Writer {
    pub fn new() -> Self {
        Self { next_row: FIRST_ROW as usize, entries: 0, extent: 0 }
    }

    /// A new row, with `spread` cells before the next one. `None` means that the array is full.
    pub fn add_row(&mut self, cells: &[Cell], header: Words, spread: usize) -> Option<Row> {
        let mut row = self.next_row.max(self.entries * CELLS_PER_ENTRY);
        while cells.get(row - 1)?.key.load(Ordering::Relaxed) != VACANT {
            row += 1;
        }
        self.occupy(cells, row - 1, HEADER, header);
        self.next_row = row + spread;
        Some(row as Row)
    }

    /// The words that the entry has from now on: the first to be inserted stay.
    pub fn insert(&mut self, cells: &[Cell], row: Row, column: u32, words: Words) -> Option<Words> {
        let (mut index, mut key) = (row as usize + column as usize, row);
        while key / PROBE_UNIT <= PROBES {
            let cell = cells.get(index)?;
            match cell.key.load(Ordering::Relaxed) {
                VACANT => {
                    self.occupy(cells, index, key, words);
                    return Some(words);
                }
                found if found == key => return Some(cell.read()),
                _ => (index, key) = next_probe(index, key),
            }
        }
        None
    }

    fn occupy(&mut self, cells: &[Cell], index: usize, key: u32, words: Words) {
        cells[index].publish(key, words);
        self.entries += 1;
        self.extent = self.extent.max(index + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::raw::block::try_zeroed;

    #[test]
    fn overlapping_rows_keep_their_own_entries_until_the_array_is_full() {
        let cells = try_zeroed::<Cell>(20_000).unwrap();
        let (mut writer, mut kept, mut rows) = (Writer::new(), Vec::new(), Vec::new());
        while let Some(row) = writer.add_row(&cells, [rows.len() as u32, 0, 0], 2) {
            rows.push(row);
            for column in (0..300).filter(|column| (column * 7 + row) % 11 == 0) {
                if writer.insert(&cells, row, column, [row, column, 1]).is_some() {
                    kept.push((row, column));
                }
            }
        }
        assert!(kept.len() > 4_000);
        for (number, &row) in rows.iter().enumerate() {
            assert_eq!(header(&cells, row)[0], number as u32);
            for column in 0..300 {
                let due = kept.binary_search(&(row, column)).ok().map(|_| [row, column, 1]);
                assert_eq!(find(&cells, row, column), due);
            }
        }
    }
}
