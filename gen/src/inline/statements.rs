//! The single statements of a script, in the names and macros of the template `replay.c`.

use super::owners::Owner;
use super::script::{Place, Value, Writer};
use crate::grammar::{Piece, Slot};

impl Writer<'_> {
    pub(super) fn set_result(&mut self, place: Option<Place>) {
        self.line("# = #;", [self.value(Some(Place::Result)), self.value(place)]);
    }

    pub(super) fn copy_location(&mut self, to: Place, from: Place) {
        if self.has_locations {
            self.line("# = #;", [self.location(to), self.location(from)]);
        }
    }

    /// The location of a rule that runs no code. That of a single symbol is taken as it is.
    pub(super) fn span(&mut self, before: Place, parts: &[Value]) -> Place {
        self.previous = match parts {
            [only] => only.location,
            _ if !self.has_locations => before,
            _ => {
                self.locate(before, parts);
                let spare = self.spare();
                self.copy_location(spare, Place::Result);
                spare
            }
        };
        self.previous
    }

    /// Leaves the location of a rule in `@$`.
    pub(super) fn locate(&mut self, before: Place, parts: &[Value]) {
        if self.has_locations {
            let locations = [before].into_iter().chain(parts.iter().map(|it| it.location));
            for (index, location) in locations.enumerate() {
                self.line(&format!("yy_row[{index}] = #;"), [self.location(location)]);
            }
            self.line(&format!("YY_LOCATE ({});", parts.len()), []);
            self.script.longest = self.script.longest.max(parts.len());
        }
    }

    pub(super) fn spare(&mut self) -> Place {
        self.script.spares += 1;
        Place::Spare(self.script.spares - 1)
    }

    /// The owner, the value and the address of the location.
    pub(super) fn description(&self, value: Value) -> [Vec<Piece>; 3] {
        let location = match self.has_locations {
            true => [text("&"), self.location(value.location)].concat(),
            false => text("YY_NULLPTR"),
        };
        [self.owner(value), self.value(value.place), location]
    }

    pub(super) fn owner(&self, value: Value) -> Vec<Piece> {
        match value.claim.owner {
            Owner::Nobody => text("-1"),
            Owner::Symbol(symbol) => text(&self.base.owner_number(symbol).to_string()),
            Owner::Recorded => [text("YY_OWNER_OF ("), self.value(value.place), text(")")].concat(),
        }
    }

    fn slot(&self, place: Place) -> Result<Slot, usize> {
        match place {
            Place::Entry(index) => Ok(Slot::Position(index - self.depth as i32)),
            Place::Result => Ok(Slot::Result),
            Place::Spare(index) => Err(index),
        }
    }

    pub(super) fn value(&self, place: Option<Place>) -> Vec<Piece> {
        match place.map(|place| self.slot(place)) {
            Some(Ok(slot)) => vec![Piece::Value { slot, tag: None }],
            Some(Err(spare)) => text(&format!("yy_spares[{spare}]")),
            None => text("yy_zero"),
        }
    }

    pub(super) fn location(&self, place: Place) -> Vec<Piece> {
        match self.slot(place) {
            Ok(slot) => vec![Piece::Location { slot }],
            Err(spare) => text(&format!("yy_spare_locations[{spare}]")),
        }
    }

    /// One statement, with a filling for each `#`.
    pub(super) fn line<const N: usize>(&mut self, pattern: &str, fillings: [Vec<Piece>; N]) {
        let (pattern, mut fillings) = (format!("      {pattern}\n"), fillings.into_iter());
        for words in pattern.split('#') {
            self.script
                .pieces
                .extend(text(words).into_iter().chain(fillings.next().unwrap_or_default()));
        }
    }
}

fn text(words: &str) -> Vec<Piece> {
    vec![Piece::Text(words.into())]
}
