//! `bogenlr descent`: a recursive-descent acceptor in C, with a function for each nonterminal.

mod functions;
mod names;

use super::command_line::{CommandLine, HELP, START, Takes};
use super::methods::ll1;
use super::symbols::{can_be_read, own_nonterminals};
use super::{Failure, Status, Subcommand, load_from_start, print, top_down};
use crate::analyse::Sets;
use crate::emit::template;
use crate::emit::text::string_literal;
use crate::files::write_all;
use crate::grammar::{Specification, SymbolId};
use crate::report::Text;
use functions::Writer;
use names::Names;
use std::fmt::Write;

pub const SUBCOMMAND: Subcommand = Subcommand {
    name: "descent",
    help: include_str!("../help/descent.txt"),
    flags: &[HELP, START, ("output", Some('o'), Takes::Value)],
    operands: &["GRAMMAR"],
    optional_operands: 0,
    run,
};

fn run(line: &CommandLine) -> Result<Status, Failure> {
    let program = program(&top_down::specification(&load_from_start(line, &line.operands[0])?))?;
    match line.value("output").filter(|&path| path != "-") {
        Some(path) => write_all(&[(path.into(), program.into())], line.operands[0].as_ref())?,
        None => print(&program)?,
    }
    Ok(Status::Success)
}

fn program(specification: &Specification) -> Result<String, Failure> {
    let grammar = &specification.grammar;
    let sets = Sets::new(grammar);
    ll1::Table::new(grammar, &sets)?.deterministic()?;
    let names = Names::new(specification);
    let optional: Vec<SymbolId> = own_nonterminals(grammar)
        .filter(|&symbol| functions::is_optional(grammar, &sets, symbol))
        .collect();
    let writer = Writer { grammar, sets: &sets, names: &names, optional: &optional };

    let mut token_names = String::new();
    // The fixed words of a message, then each name as the unexpected one and as an expected one.
    let mut message_size = "syntax error, unexpected invalid token, expecting ".len() + 1;
    let tokens = grammar.tokens().skip(1).chain([SymbolId::END]);
    for token in tokens.filter(|&token| can_be_read(token)) {
        let name = if token == SymbolId::END { "end of file" } else { grammar.name(token) };
        let _ = writeln!(
            token_names,
            "  {{ {}, {} }},",
            names.of(token),
            string_literal(name.as_bytes())
        );
        message_size += 2 * name.len() + " or ".len();
    }
    let (mut first_sets, mut first_cases) = (String::new(), String::new());
    for (index, &symbol) in optional.iter().enumerate() {
        let set = writer.token_array(sets.first(symbol));
        let _ = writeln!(first_sets, "  static const int yyfirst{index}[] = {set};");
        Text::admit(first_sets.len())?;
        let _ = writeln!(first_cases, "    case {index}: return yyfirst{index};");
    }
    let prototypes: String = own_nonterminals(grammar)
        .map(|symbol| format!("static yyrule {};\n", names.of(symbol)))
        .collect();
    let functions = Text::joined(own_nonterminals(grammar).map(|symbol| writer.function(symbol)))?;
    Ok(template::fill(
        include_str!("template.c"),
        &[
            ("token_codes", &names.token_codes),
            ("token_names", &token_names),
            ("optional_count", &optional.len().to_string()),
            ("message_size", &message_size.to_string()),
            ("first_sets", &first_sets),
            ("first_cases", &first_cases),
            ("prototypes", &prototypes),
            ("functions", &functions),
            ("start", names.of(grammar.start())),
        ],
    ))
}
