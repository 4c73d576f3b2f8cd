//! The functions that C calls.
//!
//! One contract covers them all, and every `unsafe` block here rests on it: a pointer is null, or it
//! points to what its type and the function's comment say, for as long as the comment says.

// That contract stands once, above and in the header, rather than on each function.
#![allow(clippy::missing_safety_doc)]
// `bogen_no_stdio` is never set. It makes cbindgen put a condition around what needs `FILE`.
#![allow(unexpected_cfgs)]

#[cfg(not(feature = "std"))]
mod freestanding;
pub mod generated;
pub mod public;
mod sanitizer;

use core::ffi::{CStr, c_char};

use libc::FILE;

use crate::draw::Sink;
use crate::format::{Tables, check_signature};
use crate::status::{BOGEN_OK, Error, Status};

fn status_of(call: impl FnOnce() -> Result<(), Error>) -> Status {
    call().map_or_else(|error| error as Status, |()| BOGEN_OK)
}

/// Tables of another version may be smaller, so their first words are checked before the rest is
/// taken to exist.
#[inline]
pub unsafe fn checked_tables<'a>(tables: *const Tables<'a>) -> Result<&'a Tables<'a>, Error> {
    // SAFETY: every version begins with these two words.
    let &[magic, version] =
        unsafe { tables.cast::<[u32; 2]>().as_ref() }.ok_or(Error::BadArgument)?;
    check_signature(magic, version)?;
    // SAFETY: the generator wrote these tables, in the format that we know.
    Ok(unsafe { &*tables })
}

unsafe fn bytes<'a>(text: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: it is a C string unless null.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_bytes())
}

/// Lets `write` write to the stream, and flushes it, so that a full disk is noticed.
unsafe fn write_to(
    file: *mut FILE,
    write: impl FnOnce(&mut Sink<'_>) -> Result<(), Error>,
) -> Result<(), Error> {
    if file.is_null() {
        return Err(Error::BadArgument);
    }
    let succeeded = |is_good: bool| if is_good { Ok(()) } else { Err(Error::WriteFailed) };
    write(&mut |piece| {
        // SAFETY: the stream is open. A user's MemorySanitizer would doubt a buffer for `fwrite`.
        succeeded(piece.iter().all(|&byte| unsafe { libc::fputc(byte.into(), file) } != libc::EOF))
    })?;
    // SAFETY: the stream is open.
    succeeded(unsafe { libc::fflush(file) } == 0)
}
