//! Stage 1: from the bytes of a grammar file to its syntax tree.
//!
//! `decode` undoes what editors did to the file, `scanner` cuts it into words, and `sections`, with
//! `declarations` and `rules`, builds the tree of [`syntax`] on a `parser`. After an error they all carry on.

mod c_code;
mod declarations;
mod decode;
mod directive;
mod ebnf;
pub(crate) mod literal;
mod names;
mod parser;
mod rules;
mod scanner;
mod sections;
pub mod syntax;

pub use c_code::{identifiers, last_identifier};
pub(crate) use decode::decode;

use crate::diagnostics::{Diagnostics, Source};

/// Reads the contents of the file called `name`. There is no tree if the bytes are not text, or
/// are past the limits.
pub fn read(
    name: &str,
    bytes: Vec<u8>,
    diagnostics: &mut Diagnostics,
) -> (Source, Option<syntax::File>) {
    let (text, fault) = decode(bytes);
    let mut source = Source::new(name, text);
    if let Some(fault) = fault {
        diagnostics.push(fault);
        return (source, None);
    }
    let Some(mut scan) = scanner::scan(source.text(), diagnostics) else {
        return (source, None);
    };
    source.line_directives = std::mem::take(&mut scan.line_directives);
    let file = sections::parse(&source, scan, diagnostics);
    (source, Some(file))
}
