//! A syntax error as text, in the words of a `yyparse` under `parse.error complete`.

use super::Parser;
use crate::format::{Lists, Tables};
use crate::guide::{Rules, range, read};
use crate::repair::{BOGEN_EDIT_DELETE, BOGEN_EDIT_INSERT, BOGEN_EDIT_REPLACE};
use crate::status::Error;

/// Further edits are only counted, unless there is just one.
const EDITS_TOLD: usize = 10;

struct Writer<'w, 'a> {
    tables: &'a Tables<'a>,
    sink: &'w mut dyn FnMut(&[u8]),
}

impl<'a> Tables<'a> {
    /// The place of a nonterminal's description in the guide.
    #[inline(never)]
    pub(crate) fn description(&'a self, symbol: u32) -> Option<(&'a Lists<'a>, u32)> {
        let guide = Rules::of(self)?.guide;
        let index = (0..guide.described.len()).find(|&it| read(&guide.described, it) == symbol)?;
        (index < guide.descriptions.count()).then_some((&guide.descriptions, index))
    }

    /// Likewise, that of a hint's text.
    pub(crate) fn hint_text(&'a self, number: u32) -> Option<(&'a Lists<'a>, u32)> {
        let texts = &Rules::of(self)?.guide.hint_texts;
        (number <= texts.count()).then_some((texts, number - 1))
    }
}

impl Writer<'_, '_> {
    #[inline(never)]
    fn text(&mut self, before: &str, (texts, index): (&Lists<'_>, u32)) {
        (self.sink)(before.as_bytes());
        let bytes = range(texts, index).map(|at| read(&texts.values, at) as u8);
        bytes.take_while(|&byte| byte != 0).for_each(|byte| (self.sink)(&[byte]));
    }

    #[inline(never)]
    fn symbol(&mut self, before: &str, symbol: u32) {
        if let Some(description) = self.tables.description(symbol) {
            return self.text(before, description);
        }
        (self.sink)(before.as_bytes());
        (self.sink)(self.tables.name(symbol));
    }

    fn number(&mut self, number: usize) {
        if number >= 10 {
            self.number(number / 10);
        }
        (self.sink)(&[b'0' + (number % 10) as u8]);
    }
}

impl Parser<'_> {
    /// After a syntax error, or during the events of its repair: gives the message piece by piece.
    pub fn write_message(&mut self, sink: &mut dyn FnMut(&[u8])) -> Result<(), Error> {
        let (explanation, tables) = (self.explain()?, self.tables());
        let writer = &mut Writer { tables, sink };
        writer.symbol("syntax error, unexpected ", self.failure()?.symbol);
        if self.write_edits(writer).is_none() {
            let mut before = ", expecting ";
            self.brief_expected(&mut |it| {
                writer.symbol(core::mem::replace(&mut before, " or "), it)
            })?;
        }
        if let Some(text) = explanation.hint.and_then(|number| tables.hint_text(number)) {
            writer.text("; ", text);
        }
        if let Some((opener, _)) = explanation.context {
            writer.symbol("; in the construct that begins with ", opener);
        }
        Ok(())
    }

    fn write_edits(&self, writer: &mut Writer<'_, '_>) -> Option<()> {
        let ((edits, tokens), mut gap) = (self.present_repair()?, None);
        for (told, edit) in edits.iter().enumerate() {
            if told == EDITS_TOLD && edits.len() > told + 1 {
                (writer.sink)(b", and ");
                writer.number(edits.len() - told);
                (writer.sink)(b" more edits");
                break;
            }
            let gap_before = gap;
            gap = Some(edit.index).filter(|_| edit.kind == BOGEN_EDIT_INSERT);
            if gap.is_some() && gap == gap_before {
                writer.symbol(" ", edit.symbol);
                continue;
            }
            (writer.sink)(if told == 0 { b"; " } else { b", " });
            let (before_old, before_new) = match edit.kind {
                BOGEN_EDIT_INSERT => ("", "inserted "),
                BOGEN_EDIT_DELETE => ("deleted ", ""),
                BOGEN_EDIT_REPLACE => ("replaced ", " with "),
                _ => ("swapped ", " and "),
            };
            if !before_old.is_empty() {
                writer.symbol(before_old, tokens.get(edit.index as usize)?.symbol);
            }
            if !before_new.is_empty() {
                writer.symbol(before_new, edit.symbol);
            }
        }
        Some(())
    }
}
