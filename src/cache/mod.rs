//! What all parses of one grammar have learnt so far, as in a lazy DFA.
//!
//! The cache only grows, up to its limit, and nothing in it ever changes. So stacks may refer to it
//! across threads, nested parses and `longjmp`. Every addition may fail, and callers then do without.

pub mod cells;
pub mod columns;

use alloc::boxed::Box;
use core::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};

pub use cells::{Cell, Row, Words};

use crate::format::Tables;
use crate::raw::arena::Arena;
use crate::raw::block::{try_box, try_zeroed};
use crate::raw::lock::TryLock;

/// A small automaton cannot fill more cells than this for each of its states.
const MOST_CELLS_PER_STATE: usize = 4096;

pub struct Cache {
    cells: Box<[Cell]>,
    writer: TryLock<cells::Writer>,
    /// Table engine: each state's row, or 0. Graph engine: only the root of the tree of layers.
    state_rows: Box<[AtomicU32]>,
    layers: Arena,
    /// How every parse begins, in the machine's own encoding; 0 until known.
    pub opening: AtomicU32,
    full: AtomicBool,
    cells_in_use: AtomicUsize,
}

impl Cache {
    pub fn new(tables: &Tables<'_>, limit: usize) -> Option<Box<Self>> {
        let states = (tables.automaton.state_symbol.len() as usize).max(1);
        let room = limit.checked_sub(size_of::<Self>() + states * size_of::<u32>())?;
        let (cell_count, layer_bytes) = if tables.is_graph() {
            (room / 2 / size_of::<Cell>(), room / 2)
        } else {
            ((room / size_of::<Cell>()).min(states.saturating_mul(MOST_CELLS_PER_STATE)), 0)
        };
        let cells = try_zeroed(cell_count.min(cells::MAX_CELLS))?;
        try_box(Self {
            writer: TryLock::new(cells::Writer::new(&cells, columns::quick_count(tables))?),
            cells,
            state_rows: try_zeroed(states)?,
            layers: Arena::new(layer_bytes)?,
            opening: AtomicU32::new(0),
            full: AtomicBool::new(false),
            cells_in_use: AtomicUsize::new(0),
        })
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The bytes written so far. The rest of the limit is at most address space.
    pub fn bytes(&self) -> usize {
        let cells = self.cells_in_use.load(Ordering::Relaxed) * size_of::<Cell>();
        size_of::<Self>() + size_of_val(&*self.state_rows) + cells + self.layers.bytes()
    }

    /// Once this holds, nothing more is added, so nothing need be worked out for it.
    pub fn is_full(&self) -> bool {
        self.full.load(Ordering::Relaxed)
    }

    pub fn find(&self, row: Row, column: u32) -> Option<Words> {
        cells::find(&self.cells, row, column)
    }

    pub fn header(&self, row: Row) -> Words {
        cells::header(&self.cells, row)
    }

    pub fn layer(&self, number: u32) -> &[u32] {
        self.layers.get(number)
    }

    pub fn add_row(&self, header: Words, spread: usize) -> Option<Row> {
        self.write(|writer| self.note_room(writer.add_row(&self.cells, header, spread)))
    }

    pub fn insert(&self, row: Row, column: u32, words: Words) -> Option<Words> {
        self.write(|writer| {
            let kept = writer.insert(&self.cells, row, column, words);
            let is_near_end = cells::index(row, column) + cells::PROBE_REACH >= self.cells.len();
            if is_near_end { self.note_room(kept) } else { kept }
        })
    }

    /// The one row of a state of the automaton. Its header starts with the state's number.
    pub fn state_row(&self, number: u32, spread: usize) -> Option<Row> {
        let slot = &self.state_rows[number as usize];
        let known = || Some(slot.load(Ordering::Acquire)).filter(|&row| row != 0);
        known().or_else(|| {
            self.write(|writer| {
                known().or_else(|| {
                    let row =
                        self.note_room(writer.add_row(&self.cells, [number, 0, 0], spread))?;
                    slot.store(row, Ordering::Release);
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
            let row = self.note_room(writer.add_row(&self.cells, [number, hash, 0], spread))?;
            match link {
                Some((parent, column)) => {
                    writer.insert(&self.cells, parent, column, [row, 0, 0])?;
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
            self.cells_in_use.store(writer.extent, Ordering::Relaxed);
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
