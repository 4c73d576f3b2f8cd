//! What all parses of one grammar have learnt so far, as in a lazy DFA.
//!
//! The cache only grows, up to its limit, and nothing in it ever changes. So stacks may refer to it
//! across threads, nested parses and `longjmp`. Every addition may fail, and callers then do without.

pub mod cells;
pub mod columns;
mod growing;
#[allow(unsafe_code)]
mod slots;

use alloc::boxed::Box;
use core::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};

pub use cells::{Cell, Row, Words};
use growing::GrowingCells;
pub use slots::Claim;

use crate::format::Tables;
use crate::memory::{Arena, TryLock, try_box, try_zeroed};

/// The first array has this many cells beyond the width of two rows.
const FIRST_CELLS: usize = 2048;

pub struct Cache {
    cells: GrowingCells,
    writer: TryLock<cells::Writer>,
    /// Table engine: each state's row, or 0. Graph engine: only the root of the tree of layers.
    state_rows: Box<[AtomicU32]>,
    layers: Arena,
    /// The top row with which every parse begins; 0 until known.
    pub opening: AtomicU32,
    full: AtomicBool,
    cells_in_use: AtomicUsize,
    /// Its slot, and the parses that keep it through a release. The last one frees it.
    holders: AtomicUsize,
}

impl Cache {
    pub fn new(tables: &Tables<'_>, limit: usize) -> Option<Box<Self>> {
        let states = (tables.automaton.state_symbol.len() as usize).max(1);
        let room = limit.checked_sub(size_of::<Self>() + states * size_of::<u32>())?;
        let layer_bytes = if tables.is_graph() { room / 2 } else { 0 };
        let (width, most_cells) =
            (columns::quick_count(tables), (room - layer_bytes) / size_of::<Cell>());
        let cells = GrowingCells::new(FIRST_CELLS + 2 * width, most_cells)?;
        try_box(Self {
            writer: TryLock::new(cells::Writer::new(cells.newest(), width)?),
            cells,
            state_rows: try_zeroed(states)?,
            layers: Arena::new(layer_bytes),
            opening: AtomicU32::new(0),
            full: AtomicBool::new(false),
            cells_in_use: AtomicUsize::new(0),
            holders: AtomicUsize::new(1),
        })
    }

    /// They hold every row that this thread has seen so far.
    #[inline]
    pub fn cells(&self) -> &[Cell] {
        self.cells.newest()
    }

    /// The bytes written so far.
    pub fn bytes(&self) -> usize {
        let cells = self.cells_in_use.load(Ordering::Relaxed) * size_of::<Cell>();
        size_of::<Self>() + size_of_val(&*self.state_rows) + cells + self.layers.bytes()
    }

    /// Once this holds, nothing more is added, so nothing need be worked out for it.
    pub fn is_full(&self) -> bool {
        self.full.load(Ordering::Relaxed)
    }

    pub fn find(&self, row: Row, column: u32) -> Option<Words> {
        cells::find(self.cells(), row, column)
    }

    pub fn header(&self, row: Row) -> Words {
        cells::header(self.cells(), row)
    }

    pub fn layer(&self, number: u32) -> &[u32] {
        self.layers.get(number)
    }

    /// `reads` is for a top row, which tells whether its state needs a token.
    pub fn add_row(&self, header: Words, spread: usize, reads: Option<bool>) -> Option<Row> {
        self.write(|writer| self.add_row_with(writer, header, spread, reads))
    }

    pub fn insert(&self, row: Row, column: u32, words: Words) -> Option<Words> {
        self.write(|writer| self.insert_with(writer, row, column, words))
    }

    fn add_row_with(
        &self,
        writer: &mut cells::Writer,
        header: Words,
        spread: usize,
        reads: Option<bool>,
    ) -> Option<Row> {
        loop {
            match writer.add_row(self.cells(), header, spread, reads) {
                None => self.note_room(self.cells.grow(writer.extent))?,
                row => return row,
            }
        }
    }

    fn insert_with(
        &self,
        writer: &mut cells::Writer,
        row: Row,
        column: u32,
        words: Words,
    ) -> Option<Words> {
        let reach = cells::index(row, column) + cells::PROBE_REACH;
        loop {
            match writer.insert(self.cells(), row, column, words) {
                None if reach >= self.cells().len() => {
                    self.note_room(self.cells.grow(writer.extent))?
                }
                kept => return kept,
            }
        }
    }

    pub fn known_state_row(&self, number: u32) -> Option<Row> {
        Some(self.state_rows[number as usize].load(Ordering::Acquire)).filter(|&row| row != 0)
    }

    /// The one row of a state of the automaton. Its header starts with the state's number.
    pub fn state_row(&self, number: u32, spread: usize) -> Option<Row> {
        self.known_state_row(number).or_else(|| {
            self.write(|writer| {
                self.known_state_row(number).or_else(|| {
                    let row = self.add_row_with(writer, [number, 0, 0], spread, None)?;
                    self.state_rows[number as usize].store(row, Ordering::Release);
                    Some(row)
                })
            })
        })
    }

    /// The row of a layer, by a digital search tree over hashes. If the layer is not there, the
    /// result is the link that it must fill.
    pub fn find_layer(
        &self,
        tables: &Tables<'_>,
        hash: u32,
        is_sought: impl Fn(&[u32]) -> bool,
    ) -> Result<Row, Option<(Row, u32)>> {
        let (mut row, mut path) = (self.state_rows[0].load(Ordering::Acquire), hash);
        if row == 0 {
            return Err(None);
        }
        loop {
            let [number, row_hash, _] = self.header(row);
            if row_hash == hash && is_sought(self.layer(number)) {
                return Ok(row);
            }
            path = path.rotate_left(columns::LAYER_LINKS.ilog2());
            let column = columns::layer_link(tables, path % columns::LAYER_LINKS);
            row = self.find(row, column).ok_or(Some((row, column)))?[0];
        }
    }

    /// Adds a layer at the `link` that `find_layer` gave. Its header starts with its number.
    pub fn add_layer(
        &self,
        layer: &[u32],
        hash: u32,
        link: Option<(Row, u32)>,
        spread: usize,
    ) -> Option<Row> {
        self.write(|writer| {
            let root = &self.state_rows[0];
            let is_taken = match link {
                Some((parent, column)) => self.find(parent, column).is_some(),
                None => root.load(Ordering::Acquire) != 0,
            };
            if is_taken {
                return None;
            }
            let number = self.note_room(self.layers.push(layer))?;
            let row = self.add_row_with(writer, [number, hash, 0], spread, None)?;
            match link {
                Some((parent, column)) => {
                    self.insert_with(writer, parent, column, [row, 0, 0])?;
                }
                None => root.store(row, Ordering::Release),
            }
            Some(row)
        })
    }

    fn write<R>(&self, work: impl FnOnce(&mut cells::Writer) -> Option<R>) -> Option<R> {
        if self.is_full() {
            return None;
        }
        self.writer.try_with(|writer| {
            let result = work(writer);
            self.cells_in_use.store(self.cells.outgrown() + writer.extent, Ordering::Relaxed);
            result
        })
    }

    fn note_room<R>(&self, added: Option<R>) -> Option<R> {
        if added.is_none() {
            self.full.store(true, Ordering::Relaxed);
        }
        added
    }
}
