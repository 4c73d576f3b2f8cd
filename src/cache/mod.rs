//! What all parses of one grammar have learnt so far, as in a lazy DFA.
//!
//! The cache only grows, up to its limit, and nothing in it ever changes. So stacks may refer to it
//! across threads, nested parses and `longjmp`. Every addition may fail, and callers then do without.

pub mod cells;
pub mod columns;
#[allow(unsafe_code)]
mod slots;

use alloc::boxed::Box;
use core::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering};

pub use cells::{Cell, Row, Words};
pub use slots::Claim;

use crate::format::Tables;
use crate::memory::{Growing, TryLock, try_box, try_zeroed};

/// The first array has room for this many cells, and under the graph engine so many more for each
/// rule. That costs nothing until it is used, and spares most parses the copying to a larger one.
const FIRST_CELLS: usize = 2048;
const CELLS_PER_RULE: usize = 64;
/// Likewise for the words of the layers.
const WORDS_PER_RULE: usize = 32;
/// Layers are found in up to this many trees, which fill a page.
const MOST_TREES: usize = 1024;

// The words of a row's header.
/// The state's number; or in the row of a pair of states, the row of the upper one.
const STATE: usize = 0;
/// The row of the lower state of a pair, or 0.
const BELOW: usize = 1;
/// Where a layer begins among the words of all layers.
const LAYER: usize = 2;

pub struct Cache {
    cells: Growing<Cell>,
    layers: Growing<u32>,
    writer: TryLock<Writer>,
    /// Each is a row, or 0. Table engine: by state. Graph engine: the roots of the trees of layers.
    state_rows: Box<[AtomicU32]>,
    /// Graph engine, by symbol: see [`Cache::usual_target`].
    usual_targets: Box<[AtomicU32]>,
    /// The top row with which every parse begins; 0 until known.
    pub opening: AtomicU32,
    full: AtomicBool,
    /// Its slot, and the parses that keep it through a release. The last one frees it.
    holders: AtomicUsize,
}

#[derive(Default)]
struct Writer {
    cells: cells::Writer,
    layer_count: u32,
}

/// Where the row of a layer that is not in the cache belongs.
#[derive(Clone, Copy)]
pub enum Link {
    Root(usize),
    Child(Row, u32),
}

fn known_row(slot: &AtomicU32) -> Option<Row> {
    Some(slot.load(Ordering::Acquire)).filter(|&row| row != 0)
}

impl Cache {
    pub fn new(tables: &Tables<'_>, limit: usize) -> Option<Box<Self>> {
        let rules = if tables.is_graph() { tables.rule_count as usize } else { 0 };
        let (states, symbols) = match tables.is_graph() {
            true => (MOST_TREES.min(2 * rules), tables.symbol_count as usize),
            false => (tables.automaton.state_symbol.len() as usize, 0),
        };
        let room = limit.checked_sub(size_of::<Self>() + (states + symbols) * size_of::<u32>())?;
        let layer_bytes = if tables.is_graph() { room / 2 } else { 0 };
        let most_words = (layer_bytes / size_of::<u32>()).min(u32::MAX as usize);
        let most_cells = (room - layer_bytes) / size_of::<Cell>();
        try_box(Self {
            cells: Growing::new(FIRST_CELLS + CELLS_PER_RULE * rules, most_cells),
            layers: Growing::new(WORDS_PER_RULE * rules, most_words),
            writer: TryLock::default(),
            state_rows: try_zeroed(states)?,
            usual_targets: try_zeroed(symbols)?,
            opening: AtomicU32::new(0),
            full: AtomicBool::new(false),
            holders: AtomicUsize::new(1),
        })
    }

    /// They hold every entry that this thread has seen so far.
    #[inline(always)]
    pub fn cells(&self) -> &[Cell] {
        self.cells.get()
    }

    /// The bytes written so far.
    pub fn bytes(&self) -> usize {
        let fixed = size_of_val(&*self.state_rows) + size_of_val(&*self.usual_targets);
        size_of::<Self>() + fixed + self.cells.bytes() + self.layers.bytes()
    }

    /// Once this holds, nothing more is added, so nothing need be worked out for it.
    pub fn is_full(&self) -> bool {
        self.full.load(Ordering::Relaxed)
    }

    #[inline]
    pub fn find(&self, row: Row, column: u32) -> Option<Words> {
        cells::find(self.cells(), row, column).map(Cell::words)
    }

    /// The number of the state that has this row. Layers are numbered as they come.
    pub fn number(&self, row: Row) -> u32 {
        cells::header(self.cells(), row, STATE)
    }

    /// The rows of the states that a top row describes: the one below, if any, and the top one.
    #[inline]
    pub fn states_of(&self, top_row: Row) -> (Option<Row>, Row) {
        let cells = self.cells();
        match cells::header(cells, top_row, BELOW) {
            0 => (None, top_row),
            below => (Some(below), cells::header(cells, top_row, STATE)),
        }
    }

    /// The words of the layer that has this row, and those of later layers.
    #[inline(always)]
    pub fn layer(&self, row: Row) -> &[u32] {
        let start = cells::header(self.cells(), row, LAYER);
        &self.layers.get()[start as usize..]
    }

    /// The layer that `symbol` leads to from all layers that have it in no kernel item, if they
    /// are known to agree on that.
    #[inline(always)]
    pub fn usual_target(&self, symbol: u32) -> Option<Row> {
        known_row(self.usual_targets.get(symbol as usize)?)
    }

    pub fn set_usual_target(&self, symbol: u32, row: Row) {
        self.usual_targets[symbol as usize].store(row, Ordering::Release);
    }

    /// A row that stands for no state.
    pub fn add_row(&self) -> Option<Row> {
        self.write(|writer| self.add_row_with(writer, [0; 3], false))
    }

    /// The top row for `state` on `below`, which `symbol` leads to from there.
    #[inline]
    pub fn pair_row(&self, below: Row, symbol: u32, state: Row) -> Option<Row> {
        let column = columns::top_after(symbol);
        let [row, ..] = self.find(below, column).or_else(|| {
            self.write(|writer| {
                let row = self.add_row_with(writer, [state, below, 0], cells::reads(state))?;
                self.insert_with(writer, below, column, [row, 0, 0])
            })
        })?;
        Some(row)
    }

    pub fn insert(&self, row: Row, column: u32, words: Words) -> Option<Words> {
        self.write(|writer| self.insert_with(writer, row, column, words))
    }

    #[inline(never)]
    fn add_row_with(&self, writer: &mut Writer, header: Words, reads: bool) -> Option<Row> {
        self.note_room(writer.cells.add_row(&self.cells, header, reads).ok())
    }

    #[inline(never)]
    fn insert_with(
        &self,
        writer: &mut Writer,
        row: Row,
        column: u32,
        words: Words,
    ) -> Option<Words> {
        self.note_room(writer.cells.insert(&self.cells, row, column, words).ok())?
    }

    pub fn known_state_row(&self, number: u32) -> Option<Row> {
        known_row(&self.state_rows[number as usize])
    }

    /// The one row of a state of the automaton, which `reads` a token or does not.
    pub fn state_row(&self, number: u32, reads: bool) -> Option<Row> {
        self.known_state_row(number).or_else(|| {
            self.write(|writer| {
                self.known_state_row(number).or_else(|| {
                    let row = self.add_row_with(writer, [number, 0, 0], reads)?;
                    self.state_rows[number as usize].store(row, Ordering::Release);
                    Some(row)
                })
            })
        })
    }

    /// The row of a layer. Its hash picks one of the digital search trees, and the path in that.
    #[inline(always)]
    pub fn find_layer(&self, hash: u32, is_sought: impl Fn(&[u32]) -> bool) -> Result<Row, Link> {
        let scaled = u64::from(hash) * self.state_rows.len() as u64;
        let (tree, mut path) = ((scaled >> u32::BITS) as usize, scaled as u32);
        let mut row = known_row(&self.state_rows[tree]).ok_or(Link::Root(tree))?;
        while !is_sought(self.layer(row)) {
            path = path.rotate_left(2);
            let column = columns::layer_link(path % 4);
            row = self.find(row, column).ok_or(Link::Child(row, column))?[0];
        }
        Ok(row)
    }

    /// Adds a layer at the `link` that `find_layer` gave, unless another thread has taken that.
    pub fn add_layer(&self, layer: &[u32], reads: bool, link: Link) -> Option<Row> {
        self.write(|writer| {
            let is_taken = match link {
                Link::Root(tree) => known_row(&self.state_rows[tree]).is_some(),
                Link::Child(parent, column) => self.find(parent, column).is_some(),
            };
            if is_taken {
                return None;
            }
            let start = self.note_room(self.layers.append(layer.len(), |index| layer[index]))?;
            let row = self.add_row_with(writer, [writer.layer_count, 0, start as u32], reads)?;
            writer.layer_count += 1;
            match link {
                Link::Root(tree) => self.state_rows[tree].store(row, Ordering::Release),
                Link::Child(parent, column) => {
                    self.insert_with(writer, parent, column, [row, 0, 0])?;
                }
            }
            Some(row)
        })
    }

    #[inline(always)]
    fn write<R>(&self, work: impl FnOnce(&mut Writer) -> Option<R>) -> Option<R> {
        if self.is_full() { None } else { self.writer.try_with(work) }
    }

    fn note_room<R>(&self, added: Option<R>) -> Option<R> {
        if added.is_none() {
            self.full.store(true, Ordering::Relaxed);
        }
        added
    }
}
