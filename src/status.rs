//! Why a call failed.

use core::ffi::{CStr, c_int};

/// `BOGEN_OK`, or why a call failed.
pub type Status = c_int;

/// The call did its job. From a whole parse: the input is a sentence.
pub const BOGEN_OK: Status = 0;
/// The input is not a sentence.
pub const BOGEN_SYNTAX_ERROR: Status = 1;
/// An allocation failed.
pub const BOGEN_NO_MEMORY: Status = 2;
/// The stack reached its limit.
pub const BOGEN_TOO_DEEP: Status = 3;
/// A pointer was null, or a number out of range.
pub const BOGEN_BAD_ARGUMENT: Status = 4;
/// The call came out of order. Nothing has changed.
pub const BOGEN_BAD_CALL: Status = 5;
/// The tables do not come from the generator.
pub const BOGEN_BAD_MAGIC: Status = 6;
/// The tables have a format that this runtime does not know.
pub const BOGEN_BAD_VERSION: Status = 7;
/// The stream refused a write.
pub const BOGEN_WRITE_FAILED: Status = 8;
/// These tables lack what the call needs.
pub const BOGEN_UNSUPPORTED: Status = 9;

/// A [`Status`] other than success.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(i32)]
pub enum Error {
    Syntax = BOGEN_SYNTAX_ERROR,
    NoMemory = BOGEN_NO_MEMORY,
    TooDeep = BOGEN_TOO_DEEP,
    BadArgument = BOGEN_BAD_ARGUMENT,
    BadCall = BOGEN_BAD_CALL,
    BadMagic = BOGEN_BAD_MAGIC,
    BadVersion = BOGEN_BAD_VERSION,
    WriteFailed = BOGEN_WRITE_FAILED,
    Unsupported = BOGEN_UNSUPPORTED,
}

pub fn message(status: Status) -> &'static CStr {
    match status {
        BOGEN_OK => c"success",
        BOGEN_SYNTAX_ERROR => c"syntax error",
        BOGEN_NO_MEMORY => c"memory exhausted",
        BOGEN_TOO_DEEP => c"the parser's stack reached its limit",
        BOGEN_BAD_ARGUMENT => c"an argument is null or out of range",
        BOGEN_BAD_CALL => c"the call came out of order",
        BOGEN_BAD_MAGIC => c"these are not tables from bogenlr: wrong magic number",
        BOGEN_BAD_VERSION => c"unknown table format version: these tables need a newer libbogenfix",
        BOGEN_WRITE_FAILED => c"writing to the stream failed",
        BOGEN_UNSUPPORTED => c"this needs tables made with --engine=graph",
        _ => c"unknown status",
    }
}

impl core::fmt::Display for Error {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.write_str(message(*self as Status).to_str().unwrap_or_default())
    }
}

impl core::error::Error for Error {}

impl From<alloc::collections::TryReserveError> for Error {
    fn from(_: alloc::collections::TryReserveError) -> Self {
        Self::NoMemory
    }
}
