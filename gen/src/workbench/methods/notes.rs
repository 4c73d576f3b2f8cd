//! What the runtime says of an error in the grammar's own words.

use crate::grammar::{Grammar, SymbolId};
use crate::tables::Guide;
use crate::workbench::words::Words;
use bogenfix::Error;
use bogenfix::format::Tables;

#[derive(Clone, Default)]
pub struct Note {
    /// The text of the `%message` that applies.
    hint: Option<String>,
    /// The token that began the innermost unfinished construct, and its position.
    context: Option<(SymbolId, usize)>,
}

impl Note {
    pub fn of(parser: &mut bogenfix::Parser, guide: &Guide) -> Result<Self, Error> {
        let explanation = parser.explain()?;
        let text = |number: u32| String::from_utf8_lossy(&guide.messages[number as usize - 1].text);
        Ok(Self {
            hint: explanation.hint.map(|number| text(number).into()),
            context: explanation.context.map(|(symbol, at)| (SymbolId(symbol), at as usize)),
        })
    }

    /// What it adds to a message.
    pub fn text(&self, grammar: &Grammar, words: &Words) -> String {
        let hint = self.hint.iter().map(|hint| format!("; {hint}"));
        let context = self.context.map(|(token, position)| {
            let (name, place) = (grammar.name(token), words.location(position));
            format!("; in the construct that begins with {name} at {place}")
        });
        hint.chain(context).collect()
    }
}

/// See [`Parser::explain`](super::Parser::explain).
pub fn explain(
    grammar: &Grammar,
    tables: &Tables,
    guide: &Guide,
    input: &[SymbolId],
) -> Result<Option<(Vec<SymbolId>, Note)>, Error> {
    let mut parser = bogenfix::Parser::new(tables, false)?;
    let mut codes = input.iter().map(|&token| grammar.symbol(token).code.unwrap_or(0) as i32);
    match parser.run(|_| Ok(codes.next().unwrap_or(0))) {
        Err(Error::Syntax) => {}
        verdict => return verdict.map(|()| None),
    }
    let mut symbols = Vec::new();
    parser.brief_expected(&mut |symbol| symbols.push(SymbolId(symbol)))?;
    Ok(Some((symbols, Note::of(&mut parser, guide)?)))
}
