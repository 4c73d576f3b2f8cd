//! The forest that a generated parser keeps under `-DPARSE_TREE`.

use alloc::boxed::Box;
use core::ffi::c_char;

use libc::FILE;

use crate::c_api::{bytes, status_of, write_to};
use crate::draw::forest::Forest;
use crate::memory::try_box;
use crate::status::{Error, Status};

/// An empty forest, or null if there is no memory.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_tree_new() -> Option<Box<Forest>> {
    try_box(Forest::default())
}

/// Frees a forest, unless it is null.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_tree_free(tree: Option<Box<Forest>>) {
    drop(tree);
}

/// Adds a token. Both strings are copied, and `text` may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_tree_leaf(
    tree: Option<&mut Forest>,
    name: *const c_char,
    text: *const c_char,
) -> Status {
    // SAFETY: by the contract.
    let (name, text) = unsafe { (bytes(name), bytes(text)) };
    status_of(|| {
        tree.ok_or(Error::BadArgument)?
            .leaf(name.ok_or(Error::BadArgument)?, text.unwrap_or_default())
    })
}

/// Puts the last `children` entries under a new node. With an empty name they only become one entry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_tree_branch(
    tree: Option<&mut Forest>,
    name: *const c_char,
    children: usize,
) -> Status {
    // SAFETY: by the contract.
    let name = unsafe { bytes(name) };
    status_of(|| tree.ok_or(Error::BadArgument)?.branch(name.ok_or(Error::BadArgument)?, children))
}

/// Removes the last `roots` trees.
#[unsafe(no_mangle)]
pub extern "C" fn bogen_tree_drop(tree: Option<&mut Forest>, roots: usize) -> Status {
    status_of(|| tree.ok_or(Error::BadArgument)?.drop_roots(roots))
}

/// Writes the forest as DOT.
#[cfg(not(bogen_no_stdio))]
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_tree_write(tree: Option<&Forest>, file: *mut FILE) -> Status {
    // SAFETY: by the contract.
    status_of(|| unsafe { write_to(file, |sink| tree.ok_or(Error::BadArgument)?.write(sink)) })
}
