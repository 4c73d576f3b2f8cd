//! What the runtime's repair makes of an input.

use super::notes::Note;
use crate::grammar::{Grammar, SymbolId};
use crate::tables::Guide;
use bogenfix::format::Tables;
use bogenfix::{EditKind, Error, Event, Parser, RepairEvent, RepairingParser};

/// Positions count the tokens of the input.
#[derive(Clone, Copy)]
pub struct Edit {
    pub kind: EditKind,
    pub symbol: SymbolId,
    pub position: usize,
}

/// The edits for one error. The first is at the bad token.
pub type Repair = Vec<Edit>;

/// They stop at an error that has none, or where a conflict makes the parser refuse the last one.
pub fn repairs(
    grammar: &Grammar,
    tables: &Tables,
    guide: &Guide,
    input: &[SymbolId],
) -> Result<(Vec<Repair>, Vec<Note>), Error> {
    let mut parser = RepairingParser::new(Parser::new(tables, false)?, true)?;
    let mut codes = input.iter().map(|&token| grammar.symbol(token).code.unwrap_or(0) as i32);
    let (mut repairs, mut notes) = (Vec::<Repair>::new(), Vec::new());
    loop {
        match parser.next_event() {
            Ok(RepairEvent::Parsed(Event::NeedToken)) => parser.push(codes.next().unwrap_or(0))?,
            Ok(RepairEvent::Repairing { position, .. }) => {
                let last = repairs.last().and_then(|edits| edits.last());
                if last.is_some_and(|edit| {
                    position as usize <= edit.position + usize::from(edit.kind == EditKind::Swap)
                }) {
                    return Ok((repairs, notes));
                }
                repairs.push(Vec::new());
                notes.push(Note::of(&mut parser.parser, guide)?);
            }
            Ok(RepairEvent::Edited { kind, symbol, position }) => {
                let edit = Edit { kind, symbol: SymbolId(symbol), position: position as usize };
                repairs.last_mut().expect("edits belong to a repair").push(edit);
            }
            Ok(RepairEvent::Parsed(_)) | Err(Error::Syntax) => return Ok((repairs, notes)),
            Err(error) => return Err(error),
        }
    }
}
