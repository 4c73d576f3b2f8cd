//! `--repair`: the mended input, and the report on its repairs.

use super::Input;
use crate::grammar::{Grammar, SymbolId};
use crate::workbench::Failure;
use crate::workbench::methods::notes::Note;
use crate::workbench::methods::repair::{Edit, Repair};
use crate::workbench::methods::{Outcome, Parser, Verdict, Wanted};
use bogenfix::EditKind;

/// Further repairs are only counted.
const MOST_LISTED: usize = 100;
/// So are further edits of one repair, unless there is only one more.
const MOST_EDITS_LISTED: usize = 10;

/// The outcome for the input after its repairs. A rejection counts the words as they were.
pub fn parse_mended(
    parser: &dyn Parser,
    input: &[SymbolId],
    repairs: &[Repair],
    wanted: Wanted,
) -> Result<Outcome, Failure> {
    let (tokens, positions) = mended(input, repairs);
    let mut outcome = parser.parse(&tokens, wanted)?;
    if let Verdict::Rejected { position, .. } = &mut outcome.verdict {
        *position = positions.get(*position).copied().unwrap_or(input.len());
    }
    Ok(outcome)
}

/// The tokens after the edits, each with the position in `input` that it comes from or was put at.
fn mended(input: &[SymbolId], repairs: &[Repair]) -> (Vec<SymbolId>, Vec<usize>) {
    let (mut tokens, mut next) = (Vec::new(), 0);
    let original = |position: usize| (input[position], position);
    for &Edit { kind, symbol, position } in repairs.iter().flatten() {
        tokens.extend((next..position).map(original));
        next =
            position + usize::from(kind != EditKind::Insert) + usize::from(kind == EditKind::Swap);
        match kind {
            EditKind::Insert | EditKind::Replace => tokens.push((symbol, position)),
            EditKind::Delete => {}
            EditKind::Swap => tokens.extend([position + 1, position].map(original)),
        }
    }
    tokens.into_iter().chain((next..input.len()).map(original)).unzip()
}

/// A line for each repair, in the words of a generated parser.
pub fn describe(grammar: &Grammar, input: &Input, repairs: &[Repair], notes: &[Note]) -> String {
    let written = |position| match input.words.word(position) {
        Some(word) => format!("`{word}`"),
        None => "end of the input".into(),
    };
    let mut text = String::new();
    for (repair, note) in repairs.iter().zip(notes).take(MOST_LISTED) {
        let (bad, mut last_gap) = (repair[0].position, None);
        text +=
            &format!("{}:{}: unexpected {}", input.name, input.words.location(bad), written(bad));
        let listed =
            if repair.len() <= MOST_EDITS_LISTED + 1 { repair.len() } else { MOST_EDITS_LISTED };
        for (index, &Edit { kind, symbol, position }) in repair[..listed].iter().enumerate() {
            let (new, old) = (grammar.name(symbol), written(position));
            let joint = if index == 0 { ';' } else { ',' };
            text += &match kind {
                EditKind::Insert if last_gap == Some(position) => format!(" {new}"),
                EditKind::Insert => format!("{joint} inserted {new}"),
                EditKind::Delete => format!("{joint} deleted {old}"),
                EditKind::Replace => format!("{joint} replaced {old} with {new}"),
                EditKind::Swap => format!("{joint} swapped {old} and {}", written(position + 1)),
            };
            last_gap = (kind == EditKind::Insert).then_some(position);
        }
        if listed < repair.len() {
            text += &format!(", and {} more edits", repair.len() - listed);
        }
        text += &(note.text(grammar, &input.words) + "\n");
    }
    if repairs.len() > MOST_LISTED {
        text += &format!("and {} more\n", repairs.len() - MOST_LISTED);
    }
    text
}
