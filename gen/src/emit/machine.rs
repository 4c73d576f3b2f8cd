//! The runtime's tables, with the arrays that each kind of output adds to them.

use super::data::{self, Extras};
use super::symbols;
use super::text::CText;
use crate::grammar::Grammar;
use crate::tables::Tables;

pub struct Machine<'a> {
    tables: &'a Tables,
    pub searches: bool,
    pub lookahead: u32,
    pub is_graph: bool,
}

impl<'a> Machine<'a> {
    pub fn new(tables: &'a Tables) -> Self {
        Self {
            tables,
            searches: tables.searches(),
            lookahead: tables.lookahead(),
            is_graph: tables.is_graph(),
        }
    }

    /// For `yyparse`, which translates token codes itself and needs the runtime to know names only for drawing.
    pub fn write_private(&self, names: &str, out: &mut CText) {
        let extras = Extras {
            names: Some(names.into()),
            names_condition: Some("YY_DRAWS_GRAPH".into()),
            codes: None,
        };
        out.push(data::definition(self.tables, "yy_", &extras));
    }

    /// For programs that hand token codes to the runtime and get names back.
    pub fn write_public(&self, grammar: &Grammar, prefix: &str, out: &mut CText) {
        let (names, codes) = (format!("{prefix}symbol_names"), format!("{prefix}code_symbols"));
        writeln!(out, "static const char *const {names}[] =\n{{");
        symbols::symbol_names(grammar, symbols::Spelling::Plain, out);
        out.push("};\n");
        out.array(&codes, &symbols::translation(grammar));
        let extras = Extras { names: Some(names), names_condition: None, codes: Some(codes) };
        out.push(data::definition(self.tables, prefix, &extras));
    }
}
