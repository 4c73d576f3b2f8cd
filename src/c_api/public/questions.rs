//! Errors, and what may come next.

use core::ffi::c_int;
use core::mem::MaybeUninit;

use super::parser::{ParserHandle, with_any_parser, with_parser};
use crate::c_api::sanitizer::deliver;
use crate::parser::Parser;
use crate::parser::questions::Failure;
use crate::status::{Error, Status};

/// After a syntax error: the token at fault. With repair it is the latest, mended or not.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_failure(
    parser: *const ParserHandle,
    out: Option<&mut MaybeUninit<Failure>>,
) -> Status {
    let Some(out) = out else { return Error::BadArgument as Status };
    // SAFETY: by the contract.
    unsafe { with_parser(parser, |parser| parser.failure().map(|it| deliver(out, it))) }
}

/// After a syntax error: the tokens that could have stood in its place. The first `room` go to
/// `symbols`, which may be null if `room` is 0, and the number of them all goes to `*count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_expected(
    parser: *mut ParserHandle,
    symbols: *mut u32,
    room: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: by the contract.
    unsafe { list(parser, symbols, room, count, |parser, visit| parser.expected(visit)) }
}

/// At any point: likewise, the tokens that may follow all that has been pushed. After the verdict
/// there are none. The events of the pushed tokens still come in their turn.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_completions(
    parser: *mut ParserHandle,
    symbols: *mut u32,
    room: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: by the contract.
    unsafe { list(parser, symbols, room, count, |parser, visit| parser.completions(visit)) }
}

/// At any point, also in the parser's own scanner: whether a token with this code may come next.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_admits(
    parser: *mut ParserHandle,
    code: c_int,
    yes: Option<&mut MaybeUninit<c_int>>,
) -> Status {
    let Some(yes) = yes else { return Error::BadArgument as Status };
    // SAFETY: by the contract.
    unsafe { with_any_parser(parser, &mut |it| it.admits(code).map(|it| deliver(yes, it.into()))) }
}

type Lister = fn(&mut Parser<'static>, &mut dyn FnMut(u32)) -> Result<(), Error>;

#[inline(never)]
pub(super) unsafe fn list(
    parser: *mut ParserHandle,
    symbols: *mut u32,
    room: usize,
    count: Option<&mut MaybeUninit<usize>>,
    lister: Lister,
) -> Status {
    let Some(count) = count.filter(|_| room == 0 || !symbols.is_null()) else {
        return Error::BadArgument as Status;
    };
    // SAFETY: by the contract; `symbols` has room for `room` numbers.
    unsafe {
        with_any_parser(parser, &mut |parser| {
            let mut found = 0;
            lister(parser, &mut |token| {
                if found < room {
                    deliver(&mut *symbols.add(found).cast(), token);
                }
                found += 1;
            })?;
            deliver(count, found);
            Ok(())
        })
    }
}
