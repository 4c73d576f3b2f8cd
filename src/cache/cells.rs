//! An append-only map from a row and a column to three words, read without a lock.
//!
//! This is row displacement (Tarjan and Yao) done as the entries arrive: a row is an index into one
//! array, its columns follow it, and rows overlap. Each cell names its row, so a lookup is one load
//! and one comparison, and memory follows the entries in use rather than rows times columns.

use core::sync::atomic::{AtomicU32, Ordering};

use crate::format::{BOGEN_NO_TOKEN, BOGEN_ROW_READS};
use crate::memory::Growing;

/// The offset in bytes of a row's first column, which spares the fast path a multiplication.
pub type Row = u32;
pub type Words = [u32; 3];

const CELL_BYTES: u32 = size_of::<Cell>() as u32;
/// No row is lower, so callers may give small multiples of a cell's size a meaning of their own.
pub const FIRST_ROW: Row = 4 * CELL_BYTES;
/// A column has its kind in the bits from this one on, which rows leave free.
const KIND_SHIFT: u32 = 29;
const MOST_CELLS: usize = (1 << KIND_SHIFT) / CELL_BYTES as usize;
/// A cell's key is its row, plus its column's kind, plus the number of the probe that found it a place.
const PROBES: u32 = CELL_BYTES;
const VACANT: u32 = 0;
const HEADER: u32 = u32::MAX;
/// Rows move on by three cells for each of this many first entries, since a page fault costs as much as
/// hundreds of collisions. Then they move on by more, which leaves room for what older rows will add.
const DENSE_ENTRIES: usize = 2048;
const CELLS_PER_ENTRY: [usize; 2] = [3, 4];
/// The array is lengthened by multiples of this.
const CELLS_PER_STEP: usize = 64;

#[derive(Default)]
pub struct Cell {
    key: AtomicU32,
    words: [AtomicU32; 3],
}

impl Cell {
    #[inline(always)]
    fn key(&self) -> u32 {
        self.key.load(Ordering::Acquire)
    }

    #[inline(always)]
    pub fn words(&self) -> Words {
        // The library is built without unrolling, so `map` would stay a loop.
        [self.word(0), self.word(1), self.word(2)]
    }

    #[inline(always)]
    pub fn word(&self, index: usize) -> u32 {
        self.words[index].load(Ordering::Relaxed)
    }

    /// The key goes last: whoever sees it also sees the words, which never change again.
    fn publish(&self, key: u32, words: Words) {
        self.words[0].store(words[0], Ordering::Relaxed);
        self.words[1].store(words[1], Ordering::Relaxed);
        self.words[2].store(words[2], Ordering::Relaxed);
        self.key.store(key, Ordering::Release);
    }
}

impl Clone for Cell {
    fn clone(&self) -> Self {
        let [first, second, third] = self.words();
        Self { key: self.key().into(), words: [first.into(), second.into(), third.into()] }
    }
}

/// Columns of different kinds, from 0 to 6, lie over each other, which keeps rows short. Each kind is
/// moved a little, as a row often has entries of several kinds for one symbol.
pub const fn column_of_kind(kind: u32, offset: u32) -> u32 {
    kind << KIND_SHIFT | (offset + kind)
}

/// Where the search for an entry begins: an index, and the key that the entry would have there.
#[derive(Clone, Copy)]
struct Place {
    index: usize,
    key: u32,
}

impl Place {
    #[inline(always)]
    fn plain(row: Row, column: usize) -> Self {
        Self { index: (row / CELL_BYTES) as usize + column, key: row }
    }

    #[inline(always)]
    fn of(row: Row, column: u32) -> Self {
        let offset = (column % (1 << KIND_SHIFT)) as usize;
        let (kind, start) = (column - offset as u32, (row / CELL_BYTES) as usize);
        // Other kinds than 0 lie before their row where they can. That leaves the cells after it to
        // the moves that are learnt first, which tend to be those that are made most often.
        let index =
            if kind == 0 { start + offset } else { start.checked_sub(offset).unwrap_or(offset) };
        Self { index, key: row + kind }
    }

    /// The entry's cell; or else the place that it would get, if any.
    #[inline(always)]
    fn probe(mut self, cells: &[Cell]) -> Result<&Cell, Option<Self>> {
        let mut cell = cells.get(self.index).ok_or(Some(self))?;
        let mut key = cell.key();
        while key != self.key {
            if key == VACANT {
                return Err(Some(self));
            }
            self.key += 1;
            // Ever longer jumps soon leave a crowded stretch behind.
            match self.key % PROBES {
                0 => return Err(None),
                probes => self.index += (9 * probes * probes) as usize,
            }
            cell = cells.get(self.index).ok_or(Some(self))?;
            key = cell.key();
        }
        Ok(cell)
    }
}

/// The cell of an entry. A row beyond the cells has none.
#[inline(always)]
pub fn find(cells: &[Cell], row: Row, column: u32) -> Option<&Cell> {
    Place::of(row, column).probe(cells).ok()
}

/// Likewise, for a column of kind 0.
#[inline(always)]
pub fn find_plain(cells: &[Cell], row: Row, column: usize) -> Option<&Cell> {
    Place::plain(row, column).probe(cells).ok()
}

/// One of the words that a row was made with.
#[inline(always)]
pub fn header(cells: &[Cell], row: Row, word: usize) -> u32 {
    cells[((row / CELL_BYTES) as usize).wrapping_sub(1)].word(word)
}

/// Whether the state that a row stands for needs a token.
#[inline(always)]
pub fn reads(row: Row) -> bool {
    row & BOGEN_ROW_READS != 0
}

/// The array cannot grow.
pub struct Full;

/// The right to add to the cells. There is one for each cache.
#[derive(Default)]
pub struct Writer {
    entries: usize,
    /// A new row begins at least this many cells after the first.
    frontier: usize,
}

impl Writer {
    /// A new row. It has the bit `BOGEN_ROW_READS` if it `reads`, and else lacks it.
    pub fn add_row(
        &mut self,
        cells: &Growing<Cell>,
        header: Words,
        reads: bool,
    ) -> Result<Row, Full> {
        let mut row = FIRST_ROW + self.frontier.min(MOST_CELLS) as u32 * CELL_BYTES;
        loop {
            if reads == self::reads(row) {
                let cell = reach(cells, (row / CELL_BYTES) as usize - 1)?;
                // A row that does not read has only one move, which then never collides.
                let only_move = cells.get().get(Place::plain(row, BOGEN_NO_TOKEN as usize).index);
                if cell.key() == VACANT && (reads || only_move.is_none_or(|it| it.key() == VACANT))
                {
                    self.occupy(cell, HEADER, header);
                    return Ok(row);
                }
            }
            row += CELL_BYTES;
        }
    }

    /// The words that the entry has from now on: the first to be inserted stay. In a very crowded
    /// stretch it gets none.
    pub fn insert(
        &mut self,
        cells: &Growing<Cell>,
        row: Row,
        column: u32,
        words: Words,
    ) -> Result<Option<Words>, Full> {
        Ok(match Place::of(row, column).probe(cells.get()) {
            Ok(cell) => Some(cell.words()),
            Err(Some(Place { index, key })) => {
                self.occupy(reach(cells, index)?, key, words);
                Some(words)
            }
            Err(None) => None,
        })
    }

    fn occupy(&mut self, cell: &Cell, key: u32, words: Words) {
        cell.publish(key, words);
        self.frontier += CELLS_PER_ENTRY[usize::from(self.entries >= DENSE_ENTRIES)];
        self.entries += 1;
    }
}

/// The cell at `index`, to which the array is lengthened if need be.
#[inline(always)]
fn reach(cells: &Growing<Cell>, index: usize) -> Result<&Cell, Full> {
    cells.get().get(index).or_else(|| lengthen(cells, index)).ok_or(Full)
}

#[inline(never)]
fn lengthen(cells: &Growing<Cell>, index: usize) -> Option<&Cell> {
    let len = Some((index + 1).next_multiple_of(CELLS_PER_STEP)).filter(|&len| len < MOST_CELLS)?;
    cells.append(len - cells.get().len(), |_| Cell::default())?;
    cells.get().get(index)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlapping_rows_keep_their_own_entries_until_the_array_is_full() {
        let (count, width) = if cfg!(miri) { (256, 12) } else { (40_000, 100) };
        let (cells, mut writer) = (Growing::new(count / 8, count), Writer::default());
        let columns = || (0..3).flat_map(|kind| (0..width).map(move |it| column_of_kind(kind, it)));
        let (mut kept, mut rows) = (Vec::new(), Vec::new());
        while let Ok(row) = writer.add_row(&cells, [rows.len() as u32, 0, 0], rows.len() % 3 == 0) {
            rows.push(row);
            for column in columns().filter(|column| (column % 1000 * 7 + row / 16) % 11 == 0) {
                if let Ok(Some(_)) = writer.insert(&cells, row, column, [row, column, 1]) {
                    kept.push((row, column));
                }
            }
        }
        assert!(kept.len() > count / 10);
        kept.sort_unstable();
        for (number, &row) in rows.iter().enumerate() {
            assert_eq!(header(cells.get(), row, 0), number as u32);
            assert_eq!(reads(row), number % 3 == 0);
            for column in columns() {
                let due = kept.binary_search(&(row, column)).ok().map(|_| [row, column, 1]);
                assert_eq!(find(cells.get(), row, column).map(Cell::words), due);
            }
        }
    }
}
