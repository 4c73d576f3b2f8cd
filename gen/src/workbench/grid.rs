//! Tables as text.

use crate::grammar::{Grammar, SymbolId};
use crate::report::{Text, TooLong};

/// A table with more columns than this is listed row by row: nobody could follow its lines.
const WIDEST_GRID: usize = 32;

/// Pads the cells so that the columns line up.
pub fn aligned(rows: &[Vec<String>]) -> Result<String, TooLong> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().max(*width);
        }
    }
    let mut text = Text::default();
    for row in rows {
        let filled = row.iter().rposition(|cell| !cell.trim_end().is_empty());
        for (cell, width) in row[..filled.unwrap_or(0)].iter().zip(&widths) {
            text.push(cell)?;
            text.push(&" ".repeat(width + 2 - cell.chars().count()))?;
        }
        text.push(filled.map_or("", |last| row[last].trim_end()))?;
        text.push("\n")?;
    }
    Ok(text.into_string())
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
pub fn sparse(
    corner: &str,
    columns: &[&str],
    rows: impl Iterator<Item = SparseRow>,
) -> Result<String, TooLong> {
    if columns.len() > WIDEST_GRID {
        return Text::joined(rows.flat_map(|(title, mut cells)| {
            cells.sort();
            let lines =
                cells.into_iter().map(|(column, cell)| format!("  {}  {cell}\n", columns[column]));
            [format!("{corner} {title}\n").trim_start_matches(' ').into()].into_iter().chain(lines)
        }));
    }
    let mut bytes = 0;
    let mut grid = vec![[corner].iter().chain(columns).map(|&name| name.into()).collect()];
    for (title, cells) in rows {
        let mut row = vec![String::new(); columns.len() + 1];
        row[0] = title;
        for (column, cell) in cells {
            row[column + 1] = cell;
        }
        bytes += row.iter().map(|cell| cell.len() + 8).sum::<usize>();
        Text::admit(bytes)?;
        grid.push(row);
    }
    aligned(&grid)
}
