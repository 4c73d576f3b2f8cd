//! Stage 7: C text.
//!
//! The fixed C is in `templates/`; `parser.c` there gives the order of a parser file and `yyparse.c` holds its
//! loop. [`template`] fills the templates in from [`filling`], which draws on the other modules.

mod code;
mod data;
mod descriptions;
mod filling;
mod machine;
mod names;
mod public;
mod signatures;
mod starts;
mod symbols;
mod system_names;
pub(crate) mod template;
pub(crate) mod text;

use crate::grammar::Specification;
use crate::tables::Tables;
use filling::Contents;
use machine::Machine;
pub(crate) use machine::objection;
use text::CText;

/// File names as the outputs are to spell them, after `--file-prefix-map`.
#[derive(Clone, Debug, Default)]
pub struct FileNames {
    pub grammar: Vec<u8>,
    pub parser: Vec<u8>,
    /// The token header if one is written. For [`tables_header`], the tables header.
    pub header: Option<Vec<u8>>,
}

/// The C file with `yyparse`.
pub fn parser(specification: &Specification, tables: &Tables, files: &FileNames) -> Vec<u8> {
    render(
        "parser.c",
        &files.parser,
        specification,
        Some(Machine::for_yyparse(specification, tables)),
        files,
    )
}

/// The header with the token codes, the types of values and locations, and the prototypes.
pub fn header(specification: &Specification, files: &FileNames) -> Vec<u8> {
    render("header.h", files.header.as_deref().unwrap_or_default(), specification, None, files)
}

/// The header of `--tables`: token codes and constant data, with none of the user's code.
pub fn tables_header(specification: &Specification, tables: &Tables, files: &FileNames) -> Vec<u8> {
    render(
        "tables.h",
        files.header.as_deref().unwrap_or_default(),
        specification,
        Some(Machine::for_header(tables)),
        files,
    )
}

fn render(
    template: &str,
    own_name: &[u8],
    specification: &Specification,
    machine: Option<Machine>,
    files: &FileNames,
) -> Vec<u8> {
    let mut out =
        CText::new((!specification.settings.no_lines).then_some((&files.grammar, own_name)));
    template::render(template, &Contents::new(specification, files, machine), &mut out);
    out.into_bytes()
}
