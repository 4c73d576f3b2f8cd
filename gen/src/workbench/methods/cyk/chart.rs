//! The CYK triangle. It is filled column by column, and a variable's starting positions are a bit
//! set, so one rule is tried at 64 of them at once.

use super::normal_form::{NormalForm, Variable, closure};
use crate::grammar::SymbolId;
use crate::report::Text;
use crate::workbench::methods::Verdict;
use crate::workbench::symbols::can_be_read;
use crate::workbench::{Failure, grid};
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// A step is about one operation on a machine word.
const MOST_STEPS: usize = 1_000_000_000;
/// What a new word of a bit set is charged, which bounds memory as well as time.
const STEPS_PER_ALLOCATED_WORD: usize = 32;
const WIDEST_TRIANGLE: usize = 200;

/// The variables that derive a stretch ending here, each with the positions where it can start.
#[derive(Default)]
struct Column {
    entries: Vec<(Variable, FixedBitSet)>,
    places: FxHashMap<Variable, usize>,
}

impl Column {
    fn starts(&self, variable: Variable) -> Option<&FixedBitSet> {
        self.places.get(&variable).map(|&place| &self.entries[place].1)
    }

    fn starts_mut(&mut self, variable: Variable, end: usize) -> &mut FixedBitSet {
        let place = *self.places.entry(variable).or_insert_with(|| {
            self.entries.push((variable, FixedBitSet::with_capacity(end)));
            self.entries.len() - 1
        });
        &mut self.entries[place].1
    }

    fn cell(&self, start: usize) -> impl Iterator<Item = Variable> {
        self.entries.iter().filter(move |entry| entry.1.contains(start)).map(|entry| entry.0)
    }
}

pub struct Chart<'f> {
    pub form: &'f NormalForm<'f>,
    tokens: Vec<SymbolId>,
    /// By the position at which a stretch ends.
    columns: Vec<Column>,
    steps: usize,
}

impl<'f> Chart<'f> {
    pub fn new(form: &'f NormalForm<'f>) -> Self {
        Self { form, tokens: Vec::new(), columns: vec![Column::default()], steps: 0 }
    }

    pub fn len(&self) -> usize {
        self.tokens.len()
    }

    pub fn push(&mut self, token: SymbolId) -> Result<(), Failure> {
        self.tokens.push(token);
        let end = self.len();
        let mut column = Column::default();
        for &head in &self.form.token_heads[token.index()] {
            column.starts_mut(head, end).insert(end - 1);
        }
        // Going leftwards, the cell from `middle` to `end` is complete when its turn comes.
        for middle in (1..end).rev() {
            self.steps += column.entries.len();
            for right in column.cell(middle).collect::<Vec<_>>() {
                for pair in self.form.pairs_ending_in(right) {
                    self.steps += 4;
                    let Some(starts) = self.columns[middle].starts(pair.left) else { continue };
                    self.steps += pair.heads.len() * (8 + middle / 64);
                    for &head in &pair.heads {
                        column.starts_mut(head, end).union_with(starts);
                    }
                }
            }
            if self.steps > MOST_STEPS {
                return Err(format!("CYK needs more than {MOST_STEPS} steps for this input"));
            }
        }
        self.steps += column.entries.len() * (8 + end / 64) * STEPS_PER_ALLOCATED_WORD;
        self.columns.push(column);
        Ok(())
    }

    /// Whether the variable derives the tokens from `start` up to `end`, which may be none.
    pub fn derives(&self, variable: Variable, start: usize, end: usize) -> bool {
        if start == end {
            self.form.is_nullable(variable)
        } else if variable < self.form.grammar.token_count() {
            start + 1 == end && self.tokens[start].index() == variable
        } else {
            self.columns[end].starts(variable).is_some_and(|starts| starts.contains(start))
        }
    }

    pub fn is_sentence(&self, length: usize) -> bool {
        self.derives(self.form.grammar.start().index(), 0, length)
    }

    /// The triangle does not say where an input goes wrong. This finds out by predicting, from
    /// left to right as Earley does, which variables can start at each position.
    pub fn rejection(&self, length: usize) -> Verdict {
        let (form, grammar) = (self.form, self.form.grammar);
        let mut left_corners = vec![Vec::new(); form.variable_count()];
        for pair in &form.pairs {
            pair.heads.iter().for_each(|&head| left_corners[head].push(pair.left));
        }
        let mut predicted = vec![FixedBitSet::new(); form.variable_count()];
        let mut seeds = vec![grammar.start().index()];
        let mut position = 0;
        loop {
            for variable in closure(&left_corners, seeds) {
                predicted[variable].grow_and_insert(position);
            }
            let fits = |token: SymbolId| {
                let heads = &form.token_heads[token.index()];
                heads.iter().any(|&head| predicted[head].contains(position))
                    || token == SymbolId::END && self.is_sentence(position)
            };
            if position == length || !fits(self.tokens[position]) {
                let expected = grammar.tokens().filter(|&token| can_be_read(token) && fits(token));
                return Verdict::Rejected { position, expected: expected.collect() };
            }
            position += 1;
            let half_read = form.pairs.iter().filter(|pair| {
                self.columns[position].starts(pair.left).is_some_and(|starts| {
                    pair.heads.iter().any(|&head| !predicted[head].is_disjoint(starts))
                })
            });
            seeds = half_read.map(|pair| pair.right).collect();
        }
    }

    /// A row for each length, the longest first, and a column for each starting word.
    pub fn triangle(&self) -> Result<String, Failure> {
        let count = self.len();
        if count > WIDEST_TRIANGLE {
            return Err(format!(
                "the triangle is drawn for at most {WIDEST_TRIANGLE} words, and the input has {count}"
            ));
        }
        let cell_text = |start: usize, end: usize| {
            let mut cell: Vec<Variable> = self.columns[end].cell(start).collect();
            cell.sort_unstable();
            let names: Vec<&str> = cell.iter().map(|&variable| self.form.name(variable)).collect();
            if names.is_empty() { "-".into() } else { names.join(",") }
        };
        let (mut rows, mut bytes) = (Vec::new(), 0);
        for length in (1..=count).rev() {
            let cells = (0..=count - length).map(|start| cell_text(start, start + length));
            let mut row = vec![length.to_string()];
            for cell in cells {
                bytes += cell.len();
                Text::admit(bytes)?;
                row.push(cell);
            }
            rows.push(row);
        }
        let words = self.tokens.iter().map(|&token| self.form.grammar.name(token));
        rows.extend((count > 0).then(|| [""].into_iter().chain(words).map(String::from).collect()));
        Ok(grid::aligned(&rows)?)
    }
}
