//! The events of repairs, for Rust.

use super::Parser;
use super::events::*;
use super::questions::Failure;
use super::repairing::Repairer;
use crate::status::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditKind {
    /// The symbol goes before the token.
    Insert,
    /// The token goes, whose symbol this is.
    Delete,
    /// The symbol takes the token's place.
    Replace,
    /// The token, whose symbol this is, changes places with the next.
    Swap,
}

/// Positions count the tokens that were pushed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RepairEvent {
    /// A token that a repair has made is shifted with [`RepairingParser::NO_POSITION`].
    Parsed(Event),
    /// This token is bad. The edits that mend it are the next events.
    Repairing {
        symbol: u32,
        position: u64,
        edits: u32,
    },
    Edited {
        kind: EditKind,
        symbol: u32,
        position: u64,
    },
}

/// A [`Parser`] whose events include those of its repairs.
pub struct RepairingParser<'a> {
    pub parser: Parser<'a>,
}

impl<'a> RepairingParser<'a> {
    /// cbindgen:ignore
    pub const NO_POSITION: u64 = u64::MAX;

    /// `parser` is new. Unless it `repairs`, this one does just the same.
    pub fn new(mut parser: Parser<'a>, repairs: bool) -> Result<Self, Error> {
        if repairs && parser.repairer.is_none() {
            (parser.options.repair, parser.repairer) =
                (true, Some(Repairer::new(parser.tables(), false)?));
            parser.restart();
        }
        Ok(Self { parser })
    }

    pub fn reset(&mut self) -> Result<(), Error> {
        self.parser.reset()
    }

    pub fn push(&mut self, code: i32) -> Result<(), Error> {
        self.parser.push(code)
    }

    /// The edits are reported even by a parser without events. `Error::Syntax` means that there is
    /// no repair.
    pub fn next_event(&mut self) -> Result<RepairEvent, Error> {
        let record @ EventRecord { symbol, length, position, .. } = self.parser.next_record()?;
        let kind = match (record.parsed(), record.kind) {
            (Some(event), _) => return Ok(RepairEvent::Parsed(event)),
            (_, BOGEN_REPAIRING) => {
                return Ok(RepairEvent::Repairing { symbol, position, edits: length });
            }
            (_, BOGEN_INSERTED) => EditKind::Insert,
            (_, BOGEN_DELETED) => EditKind::Delete,
            (_, BOGEN_REPLACED) => EditKind::Replace,
            _ => EditKind::Swap,
        };
        Ok(RepairEvent::Edited { kind, symbol, position })
    }

    pub fn failure(&self) -> Result<Failure, Error> {
        self.parser.failure()
    }

    pub fn expected(&mut self, visit: &mut dyn FnMut(u32)) -> Result<(), Error> {
        self.parser.expected(visit)
    }
}
