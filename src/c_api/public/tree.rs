//! The syntax tree, and drawings.

use core::ffi::c_char;
use core::mem::MaybeUninit;
use core::ptr;

use libc::FILE;

use super::parser::{ParserHandle, with_parser};
use crate::c_api::sanitizer::deliver;
use crate::c_api::write_to;
use crate::status::{Error, Status};
use crate::tree::node::Node;

/// The syntax tree as an array; or before acceptance, the finished subtrees one after another. It
/// lasts until the parser next changes. This needs `BOGEN_WITH_TREE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_nodes(
    parser: *mut ParserHandle,
    nodes: Option<&mut MaybeUninit<*const Node>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    let (Some(nodes), Some(count)) = (nodes, count) else { return Error::BadArgument as Status };
    // SAFETY: by the contract.
    unsafe {
        with_parser(parser, |parser| {
            let built = parser.nodes()?;
            deliver(nodes, built.as_ptr());
            deliver(count, built.len());
            Ok(())
        })
    }
}

/// The text that was pushed with the token at `position`, or null if there was none. It lasts until
/// the parser next changes. This needs `BOGEN_WITH_TREE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_text(
    parser: *const ParserHandle,
    position: u64,
    text: Option<&mut MaybeUninit<*const c_char>>,
) -> Status {
    let Some(text) = text else { return Error::BadArgument as Status };
    // SAFETY: by the contract.
    unsafe {
        with_parser(parser, |parser| {
            deliver(text, parser.text(position)?.map_or(ptr::null(), |it| it.as_ptr().cast()));
            Ok(())
        })
    }
}

/// Writes those nodes as DOT.
#[cfg(not(bogen_no_stdio))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_write_tree(
    parser: *const ParserHandle,
    file: *mut FILE,
) -> Status {
    // SAFETY: by the contract.
    unsafe { with_parser(parser, |parser| write_to(file, |sink| parser.write_tree(sink))) }
}

/// Writes Blum's graph for the present stack as DOT. It needs the graph engine.
#[cfg(not(bogen_no_stdio))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_write_graph(
    parser: *mut ParserHandle,
    file: *mut FILE,
) -> Status {
    // SAFETY: by the contract.
    unsafe {
        with_parser(parser, |parser| {
            let tables = parser.tables();
            write_to(file, |sink| parser.write_graph(&|symbol| tables.name(symbol), sink))
        })
    }
}
