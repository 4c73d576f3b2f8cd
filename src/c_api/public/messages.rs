//! Messages, and the grammar's own words for them.

use core::ffi::{CStr, c_char};
use core::mem::MaybeUninit;
use core::{ptr, slice};

use super::names::{BOGEN_NOT_FOUND, bogen_symbol_name};
use super::parser::{ParserHandle, with_any_parser};
use super::questions::list;
use crate::c_api::checked_tables;
use crate::c_api::sanitizer::deliver;
use crate::format::{Lists, Tables};
use crate::status::{Error, Status};

/// What `%message` and `parse.context` add to a syntax error.
#[repr(C)]
pub struct ExplanationRecord {
    /// The text of the `%message` that applies, or null. It lasts as long as the tables.
    pub hint: *const c_char,
    /// Where the token stands that began the innermost unfinished construct.
    pub position: u64,
    /// That token, or `BOGEN_NOT_FOUND` if there is none.
    pub symbol: u32,
}

fn c_string(place: Option<(&Lists<'_>, u32)>) -> Option<*const c_char> {
    place.and_then(|(texts, index)| texts.text(index)).map(CStr::as_ptr)
}

#[inline(never)]
fn put(text: &mut [MaybeUninit<u8>], at: usize, byte: u8) {
    text.get_mut(at).into_iter().for_each(|place| deliver(place, byte));
}

/// After a syntax error, or during the events of its repair: the message. As `snprintf` does, it
/// writes what fits into `room` bytes with a final 0. The whole length goes to `*length`, unless
/// that is null. `text` may be null if `room` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_message(
    parser: *mut ParserHandle,
    text: *mut c_char,
    room: usize,
    mut length: Option<&mut MaybeUninit<usize>>,
) -> Status {
    if room > 0 && text.is_null() {
        return Error::BadArgument as Status;
    }
    let text = match room {
        0 => &mut [],
        // SAFETY: by the contract, `text` has room for `room` bytes.
        _ => unsafe { slice::from_raw_parts_mut(text.cast(), room) },
    };
    put(text, 0, 0);
    let write = &mut |parser: &mut crate::Parser<'static>| {
        let mut count = 0;
        let outcome = parser.write_message(&mut |piece| {
            for &byte in piece {
                put(text, count, byte);
                count += 1;
            }
        });
        put(text, outcome.map_or(0, |()| count.min(room.wrapping_sub(1))), 0);
        outcome.map(|()| length.take().map_or((), |length| deliver(length, count)))
    };
    // SAFETY: by the contract.
    unsafe { with_any_parser(parser, write) }
}

/// At the same times: the parts of the message that come from `%message` and `parse.context`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_explain(
    parser: *mut ParserHandle,
    out: Option<&mut MaybeUninit<ExplanationRecord>>,
) -> Status {
    let Some(out) = out else { return Error::BadArgument as Status };
    let explain = &mut |parser: &mut crate::Parser<'static>| {
        let found = parser.explain()?;
        let hint = c_string(found.hint.and_then(|number| parser.tables().hint_text(number)));
        let (symbol, position) = found.context.unwrap_or((BOGEN_NOT_FOUND, 0));
        deliver(out, ExplanationRecord { hint: hint.unwrap_or(ptr::null()), position, symbol });
        Ok(())
    };
    // SAFETY: by the contract.
    unsafe { with_any_parser(parser, explain) }
}

/// Like `bogen_parser_completions`, but as a message lists them: a nonterminal with a description
/// stands for its first tokens, and a token that would only fit as its `%fallback` is left out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_brief_completions(
    parser: *mut ParserHandle,
    symbols: *mut u32,
    room: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> Status {
    // SAFETY: by the contract.
    unsafe { list(parser, symbols, room, count, |parser, visit| parser.brief_completions(visit)) }
}

/// What a message calls a symbol: its description if it has one, or else its name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_symbol_description(
    tables: *const Tables<'_>,
    symbol: u32,
) -> *const c_char {
    // SAFETY: by the contract.
    unsafe {
        let description = checked_tables(tables).ok().and_then(|it| it.description(symbol));
        c_string(description).unwrap_or_else(|| bogen_symbol_name(tables, symbol))
    }
}
