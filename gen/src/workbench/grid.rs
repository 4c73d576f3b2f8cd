//! Tables as text.

use crate::grammar::{Grammar, SymbolId};
use std::fmt::Write;

/// A table with more columns than this is listed row by row: nobody could follow its lines.
const WIDEST_GRID: usize = 32;

/// Pads the cells so that the columns line up.
pub fn aligned(rows: &[Vec<String>]) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = String::new();
    for row in rows {
        let mut line = String::new();
        for (cell, width) in row.iter().zip(&widths) {
            line.push_str(cell);
            line += &" ".repeat(width + 2 - cell.chars().count());
        }
        let _ = writeln!(text, "{}", line.trim_end());
    }
    text
}

/// Columns headed by symbols.
pub struct Columns<'g> {
    pub names: Vec<&'g str>,
    places: Vec<usize>,
}

impl<'g> Columns<'g> {
    pub fn new(grammar: &'g Grammar, symbols: impl IntoIterator<Item = SymbolId>) -> Self {
        let mut columns = Self { names: Vec::new(), places: vec![0; grammar.symbol_count()] };
        for symbol in symbols {
            columns.places[symbol.index()] = columns.names.len();
            columns.names.push(grammar.name(symbol));
        }
        columns
    }

    pub fn place(&self, symbol: SymbolId) -> usize {
        self.places[symbol.index()]
    }
}

/// A row's title, and the cells that are not blank with their column numbers.
pub type SparseRow = (String, Vec<(usize, String)>);

/// A table in which most cells are blank.
pub fn sparse(corner: &str, columns: &[&str], rows: impl Iterator<Item = SparseRow>) -> String {
    if columns.len() > WIDEST_GRID {
        let mut text = String::new();
        for (title, mut cells) in rows {
            cells.sort();
            let _ = writeln!(text, "{}", format!("{corner} {title}").trim_start());
            for (column, cell) in cells {
                let _ = writeln!(text, "  {}  {cell}", columns[column]);
            }
        }
        return text;
    }
    let mut grid = vec![[corner].iter().chain(columns).map(|&name| name.into()).collect()];
    for (title, cells) in rows {
        let mut row = vec![String::new(); columns.len() + 1];
        row[0] = title;
        for (column, cell) in cells {
            row[column + 1] = cell;
        }
        grid.push(row);
    }
    aligned(&grid)
}
