//! An append-only map from a row and a column to three words, read without a lock.
//!
//! This is row displacement (Tarjan and Yao) done as the entries arrive: a row is an index into one
//! array, its columns follow it, and rows overlap. Each cell names its row, so a lookup is one load
//! and one comparison, and memory follows the entries in use rather than rows times columns.

use core::sync::atomic::{AtomicU32, Ordering};

use crate::format::BOGEN_ROW_READS;

/// The offset in bytes of a row's first column, which spares the fast path a multiplication.
pub type Row = u32;
pub type Words = [u32; 3];

const CELL_BYTES: u32 = size_of::<Cell>() as u32;
/// No row is lower, so callers may give small multiples of a cell's size a meaning of their own.
pub const FIRST_ROW: Row = 4 * CELL_BYTES;
/// Rows leave the highest bit free.
pub const MAX_CELLS: usize = (i32::MAX as u32 / CELL_BYTES) as usize;
/// A cell's key is its row plus the number of the probe that found it a place.
const PROBES: u32 = 10;
/// No probe lands further than this from the first.
pub const PROBE_REACH: usize = 32 << PROBES;
pub const SECOND_PROBE: usize = jump(0);
const VACANT: u32 = 0;
const HEADER: u32 = u32::MAX;
/// Rows move on by this many cells for each entry, which keeps collisions rare. More would
/// cost more in page faults than it saves.
const CELLS_PER_ENTRY: usize = 8;
const CELLS_PER_PAGE: usize = 4096 / CELL_BYTES as usize;
/// Bounds the pages that a new row makes ready for its columns.
const MOST_CELLS_AHEAD: usize = 16 * CELLS_PER_PAGE;

/// A key, and three words.
pub type Cell = [AtomicU32; 4];

#[inline(always)]
pub fn key(cell: &Cell) -> u32 {
    cell[0].load(Ordering::Acquire)
}

#[inline(always)]
pub fn words([_, words @ ..]: &Cell) -> Words {
    words.each_ref().map(|word| word.load(Ordering::Relaxed))
}

/// The key goes last: whoever sees it also sees the words, which never change again.
fn publish([place_of_key, places @ ..]: &Cell, key: u32, words: Words) {
    places.iter().zip(words).for_each(|(place, word)| place.store(word, Ordering::Relaxed));
    place_of_key.store(key, Ordering::Release);
}

/// Ever longer jumps, so that a crowded stretch is soon left behind.
const fn jump(probe: u32) -> usize {
    (16 << probe) + 5
}

pub fn index(row: Row, column: u32) -> usize {
    (row / CELL_BYTES) as usize + column as usize
}

/// The entry's cell; or else the index and key of the vacant one that it would get, if any.
#[inline(always)]
fn probe(cells: &[Cell], row: Row, column: u32) -> Result<&Cell, Option<(usize, u32)>> {
    let mut index = index(row, column);
    for sought in row..row + PROBES {
        let cell = cells.get(index).ok_or(None)?;
        match key(cell) {
            found if found == sought => return Ok(cell),
            VACANT => return Err(Some((index, sought))),
            _ => index += jump(sought - row),
        }
    }
    Err(None)
}

#[inline(always)]
pub fn find(cells: &[Cell], row: Row, column: u32) -> Option<Words> {
    probe(cells, row, column).ok().map(words)
}

/// The words that a row was made with.
pub fn header(cells: &[Cell], row: Row) -> Words {
    words(&cells[index(row, 0) - 1])
}

/// The right to add to the cells. There is one for each cache.
pub struct Writer {
    next_row: usize,
    /// The first columns of every row lie within the array, with their second probes.
    width: usize,
    entries: usize,
    /// The pages of the cells before this one have been written to.
    paged_in: usize,
    /// No cell from here on has been touched.
    pub extent: usize,
}

impl Writer {
    /// `None` if the array is too small for a single row, or for a lookup in one below the first.
    pub fn new(cells: &[Cell], width: usize) -> Option<Self> {
        let (next_row, width) = (index(FIRST_ROW, 0), width + SECOND_PROBE);
        (next_row + width <= cells.len()).then_some(Self {
            next_row,
            width,
            entries: 0,
            paged_in: 0,
            extent: 0,
        })
    }

    /// A new row, with `spread` cells before the next one. It has the bit `BOGEN_ROW_READS` if it
    /// `reads`, and lacks it if it does not. `None` means that the array is full.
    pub fn add_row(
        &mut self,
        cells: &[Cell],
        header: Words,
        spread: usize,
        reads: Option<bool>,
    ) -> Option<Row> {
        let earliest = self.next_row.max(self.entries * CELLS_PER_ENTRY);
        self.page_in(cells, earliest + MOST_CELLS_AHEAD.min(4 * self.width));
        let is_free = |&start: &usize| {
            let has_bit = (start as u32 * CELL_BYTES) & BOGEN_ROW_READS != 0;
            reads.is_none_or(|reads| reads == has_bit) && key(&cells[start - 1]) == VACANT
        };
        let start = (earliest..=cells.len() - self.width).find(is_free)?;
        self.occupy(cells, start - 1, HEADER, header);
        self.next_row = start + spread;
        Some(start as u32 * CELL_BYTES)
    }

    /// The words that the entry has from now on: the first to be inserted stay.
    pub fn insert(&mut self, cells: &[Cell], row: Row, column: u32, words: Words) -> Option<Words> {
        match probe(cells, row, column) {
            Ok(cell) => Some(self::words(cell)),
            Err(vacancy) => {
                let (index, key) = vacancy?;
                self.occupy(cells, index, key, words);
                Some(words)
            }
        }
    }

    /// Writes to each new page before lookups read it. A page that is read first faults twice.
    fn page_in(&mut self, cells: &[Cell], end: usize) {
        while self.paged_in < end.min(cells.len()) {
            let key = &cells[self.paged_in][0];
            _ = key.compare_exchange(VACANT, VACANT, Ordering::Relaxed, Ordering::Relaxed);
            self.extent = self.extent.max(self.paged_in + 1);
            self.paged_in += CELLS_PER_PAGE;
        }
    }

    fn occupy(&mut self, cells: &[Cell], index: usize, key: u32, words: Words) {
        publish(&cells[index], key, words);
        self.entries += 1;
        self.extent = self.extent.max(index + 1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::memory::try_zeroed;

    #[test]
    fn overlapping_rows_keep_their_own_entries_until_the_array_is_full() {
        let count = if cfg!(miri) { 1_500 } else { 40_000 };
        let memory = try_zeroed::<AtomicU32>(4 * count).unwrap();
        let cells = memory.as_chunks().0;
        let (mut writer, mut kept, mut rows) =
            (Writer::new(cells, 300).unwrap(), Vec::new(), Vec::new());
        while let Some(row) = writer.add_row(cells, [rows.len() as u32, 0, 0], 2, None) {
            rows.push(row);
            for column in (0..300).filter(|column| (column * 7 + row / 16) % 11 == 0) {
                if writer.insert(cells, row, column, [row, column, 1]).is_some() {
                    kept.push((row, column));
                }
            }
        }
        assert!(kept.len() > count / 10);
        for (number, &row) in rows.iter().enumerate() {
            assert_eq!(header(cells, row)[0], number as u32);
            for column in 0..300 {
                let due = kept.binary_search(&(row, column)).ok().map(|_| [row, column, 1]);
                assert_eq!(find(cells, row, column), due);
            }
        }
    }
}
