//! The filling of a tables header: all that the C API may ask about a grammar.

use super::data::{Data, Extras, Reader};
use super::symbols;
use super::template::{self, Filling};
use super::text::{CText, is_identifier};
use crate::grammar::{Specification, SymbolId};
use crate::tables::{self, Plan, Report, Supplement, Tables};

pub struct Public<'a> {
    pub specification: &'a Specification,
    pub tables: &'a Tables,
    pub prefix: &'a str,
}

impl Public<'_> {
    pub fn write(&self, out: &mut CText) {
        template::render("public.h", self, out);
    }

    fn write_data(&self, out: &mut CText) {
        let Self { specification, tables, prefix } = *self;
        let mut symbols = symbols::translation(&specification.grammar);
        // The runtime looks codes up without a further test.
        for symbol in symbols.iter_mut().filter(|symbol| **symbol == SymbolId::ERROR.0) {
            *symbol = SymbolId::UNDEFINED.0;
        }
        let (names, codes) = (format!("{prefix}symbol_names"), format!("{prefix}code_symbols"));
        out.array_of("unsigned short", &codes, &symbols);
        let plans: Vec<Plan> =
            [Report::Nothing, Report::All].into_iter().filter_map(|it| tables.plan(it)).collect();
        let extras = &Extras {
            names: Some(names),
            codes: Some(codes),
            is_exported: specification.settings.export_tables,
            ..Extras::default()
        };
        let supplement = &Supplement::for_api(specification, tables);
        Data { tables, plans: &plans, supplement, prefix, extras, reader: Reader::Api }.write(out);
    }

    fn write_constants(&self, out: &mut CText) {
        let (grammar, capitals) = (&self.specification.grammar, self.prefix.to_uppercase());
        let symbols = grammar
            .symbol_ids()
            .filter_map(|id| Some(("SYMBOL", grammar.symbol(id).identifier.as_deref()?, id.0)));
        let labels = tables::labels(grammar).into_iter().zip(1..).map(|it| ("LABEL", it.0, it.1));
        let constants = symbols.chain(labels).filter(|constant| is_identifier(constant.1));
        let lines: Vec<String> = constants
            .map(|(kind, name, value)| format!("  {capitals}{kind}_{name} = {value}"))
            .collect();
        writeln!(out, "{}", lines.join(",\n"));
    }
}

impl Filling for Public<'_> {
    fn flag(&self, name: &str) -> bool {
        match name {
            "exported" => self.specification.settings.export_tables,
            _ => panic!("unknown template flag {name}"),
        }
    }

    fn word(&self, name: &str, out: &mut CText) {
        match name {
            "prefix" => out.push(self.prefix),
            "PREFIX" => out.push(self.prefix.to_uppercase()),
            _ => panic!("unknown template word {name}"),
        }
    }

    fn block(&self, name: &str, out: &mut CText) {
        let grammar = &self.specification.grammar;
        match name {
            "symbol_names" => symbols::symbol_names(grammar, symbols::Spelling::Plain, out),
            "data" => self.write_data(out),
            "constants" => self.write_constants(out),
            _ => panic!("unknown template block {name}"),
        }
    }
}
