//! Stage 1: from the bytes of a grammar file to its syntax tree.
//!
//! `decode` undoes what editors did to the file, `scanner` cuts it into words, and `includes` adds those
//! of other files. Then `sections`, with `declarations`, `rules` and `terms`,
//! builds the tree of [`syntax`] on a `parser`. After an error they all carry on.

mod c_code;
mod declarations;
mod decode;
mod directive;
mod includes;
pub(crate) mod literal;
mod names;
mod parser;
mod rules;
mod scanner;
mod sections;
pub mod syntax;
mod terms;

pub use c_code::{identifiers, last_identifier, words};
pub(crate) use decode::decode;
pub use includes::Opener;
pub use names::identifier_end;

use std::path::Path;

use crate::diagnostics::{Diagnostics, Source, readable};

/// Reads the contents of the file at `path`. There is no tree if the bytes are not text, or are past
/// the limits, or if a file that they include cannot be had.
pub fn read(
    path: &Path,
    bytes: Vec<u8>,
    opener: &dyn Opener,
    diagnostics: &mut Diagnostics,
) -> (Source, Option<syntax::File>) {
    let (text, fault) = decode::decode(bytes);
    let mut source = Source::new(readable(path.as_os_str().as_encoded_bytes()), text);
    if let Some(fault) = fault {
        diagnostics.push(fault);
        return (source, None);
    }
    let file = includes::scan_all(path, &mut source, opener, diagnostics)
        .map(|(scan, included)| sections::parse(&source, scan, included, diagnostics));
    (source, file)
}
