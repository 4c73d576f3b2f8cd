//! Parsing.

use alloc::boxed::Box;
use core::cell::{Cell, UnsafeCell};
use core::ffi::{CStr, c_char, c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr::{self, NonNull};

use crate::c_api::sanitizer::{deliver, may_be_watching};
use crate::c_api::{checked_tables, status_of};
use crate::format::Tables;
use crate::memory::{Block, try_box};
use crate::parser::events::EventRecord;
use crate::parser::{Options, Parser};
use crate::states::Entry;
use crate::status::{BOGEN_OK, Error, Status};

/// A flag: `bogen_parser_next` reports shifts and reductions.
pub const BOGEN_WITH_EVENTS: u32 = 1;
/// A flag: the parser keeps the syntax tree.
pub const BOGEN_WITH_TREE: u32 = 2;
/// A flag: the parser mends syntax errors, and `bogen_parser_next` reports how.
pub const BOGEN_WITH_REPAIR: u32 = 4;
/// A flag: mid-rule actions, and rules `a: b` between nonterminals, make no node and no event.
pub const BOGEN_WITHOUT_CHAINS: u32 = 8;
/// A flag: a repair may edit tokens before the bad one. It needs `BOGEN_WITH_REPAIR`, and rules out
/// `BOGEN_WITH_EVENTS`.
pub const BOGEN_WITH_HINDSIGHT: u32 = 16;

/// What `bogen_accept` has on the C stack.
const ACCEPTOR_ENTRIES: usize = 200;
const ACCEPTOR_WORDS: usize = 384;

/// Returns the next token's code, and 0 or less at the end. It may point `*text` at a string for the
/// token's leaf, which must last until the next call. It must return: no `longjmp`, no exception.
pub type Scanner =
    Option<unsafe extern "C" fn(user: *mut c_void, text: *mut *const c_char) -> c_int>;

/// One parse at a time, for one thread at a time.
pub struct ParserHandle {
    parser: UnsafeCell<Parser<'static>>,
    access: Cell<Access>,
    /// While its scanner runs, the parser, which `bogen_parser_run` has borrowed and lends on.
    lent: Cell<Option<NonNull<Parser<'static>>>>,
}

/// It does the work of a `RefCell`, but lets a call that hands out an event get by with one test.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Free,
    /// Free, in a program whose results must go through `deliver`.
    Watched,
    Borrowed,
}

/// A call on a parser from within its own scanner is out of order.
#[inline(always)]
pub(super) unsafe fn with_parser(
    handle: *const ParserHandle,
    call: impl FnOnce(&mut Parser<'static>) -> Result<(), Error>,
) -> Status {
    // SAFETY: by the contract.
    let Some(handle) = (unsafe { handle.as_ref() }) else { return Error::BadArgument as Status };
    match handle.access.replace(Access::Borrowed) {
        Access::Borrowed => Error::BadCall as Status,
        before => {
            // SAFETY: no other call has the parser, nor can get it.
            let status = status_of(|| call(unsafe { &mut *handle.parser.get() }));
            handle.access.set(before);
            status
        }
    }
}

/// The parser, if it is free and unwatched.
///
/// # Safety
/// The caller runs no C code while it has the parser, so that no other call can come.
#[inline(always)]
unsafe fn at_once<'p>(handle: *const ParserHandle) -> Option<&'p mut Parser<'static>> {
    // SAFETY: by the contract.
    unsafe {
        handle.as_ref().filter(|it| it.access.get() == Access::Free).map(|it| &mut *it.parser.get())
    }
}

/// Likewise, for a question that the parser's scanner may ask too.
pub(super) unsafe fn with_any_parser(
    handle: *const ParserHandle,
    call: &mut dyn FnMut(&mut Parser<'static>) -> Result<(), Error>,
) -> Status {
    // SAFETY: by the contract. The lender waits for its scanner, and no call here runs C code.
    unsafe {
        match handle.as_ref().and_then(|handle| handle.lent.get()) {
            Some(mut parser) => status_of(|| call(parser.as_mut())),
            None => with_parser(handle, call),
        }
    }
}

fn hand_over(
    parser: Parser<'static>,
    out: &mut MaybeUninit<*mut ParserHandle>,
) -> Result<(), Error> {
    let access = if may_be_watching() { Access::Watched } else { Access::Free };
    let handle = ParserHandle { parser: parser.into(), access: access.into(), lent: None.into() };
    deliver(out, Box::into_raw(try_box(handle).ok_or(Error::NoMemory)?));
    Ok(())
}

/// Parses all that `scan` gives. `BOGEN_OK` means that it is a sentence.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_accept(
    tables: *const Tables<'_>,
    scan: Scanner,
    user: *mut c_void,
) -> Status {
    let mut entries = [MaybeUninit::<Entry>::uninit(); ACCEPTOR_ENTRIES];
    let mut words = [MaybeUninit::<u64>::uninit(); ACCEPTOR_WORDS];
    // SAFETY: by the contract, and the parser is gone before the arrays are.
    status_of(|| unsafe {
        let (tables, scan) = (checked_tables(tables)?, scan.ok_or(Error::BadArgument)?);
        let stack = Block::lent(entries.as_mut_ptr().cast(), ACCEPTOR_ENTRIES as u32);
        let spare = Block::lent(words.as_mut_ptr().cast(), ACCEPTOR_WORDS as u32);
        let (mut parser, mut text) = (Parser::acceptor(tables, stack, spare), ptr::null());
        parser.reset()?;
        parser.run_with::<false>(|_| {
            text = ptr::null();
            Ok(scan(user, &mut text))
        })
    })
}

/// Makes a parser, with some of the flags or 0. The tables must outlive it. `*out` is only written
/// on success.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_new(
    tables: *const Tables<'static>,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut ParserHandle>>,
) -> Status {
    status_of(|| {
        // SAFETY: by the contract.
        let tables = unsafe { checked_tables(tables) }?;
        let known = BOGEN_WITH_EVENTS
            | BOGEN_WITH_TREE
            | BOGEN_WITH_REPAIR
            | BOGEN_WITHOUT_CHAINS
            | BOGEN_WITH_HINDSIGHT;
        let out = out.filter(|_| flags & !known == 0).ok_or(Error::BadArgument)?;
        let options = Options {
            events: flags & BOGEN_WITH_EVENTS != 0,
            tree: flags & BOGEN_WITH_TREE != 0,
            repair: flags & BOGEN_WITH_REPAIR != 0,
            without_chains: flags & BOGEN_WITHOUT_CHAINS != 0,
            hindsight: flags & BOGEN_WITH_HINDSIGHT != 0,
        };
        hand_over(Parser::with_options(tables, options)?, out)
    })
}

/// Makes an independent parser at the same point, with the same flags, limit, tree and events to come.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_copy(
    parser: *mut ParserHandle,
    out: Option<&mut MaybeUninit<*mut ParserHandle>>,
) -> Status {
    let Some(out) = out else { return Error::BadArgument as Status };
    // SAFETY: by the contract.
    unsafe { with_any_parser(parser, &mut |parser| hand_over(parser.try_clone()?, out)) }
}

/// Frees a parser. It does nothing given null, or from within that parser's own scanner.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_free(parser: *mut ParserHandle) {
    // SAFETY: the pointer is null or a box from `hand_over`, and no call is using it.
    unsafe {
        if parser.as_ref().is_some_and(|handle| handle.access.get() != Access::Borrowed) {
            drop(Box::from_raw(parser));
        }
    }
}

/// Begins a new parse with the same flags and limit, in the memory that the parser has.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_reset(parser: *mut ParserHandle) -> Status {
    // SAFETY: by the contract.
    unsafe { with_parser(parser, Parser::reset) }
}

/// Limits the stack to `depth` entries, 10,000,000 at first. It must leave room for one more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_set_max_depth(
    parser: *mut ParserHandle,
    depth: usize,
) -> Status {
    // SAFETY: by the contract.
    unsafe { with_parser(parser, |parser| parser.set_max_depth(depth)) }
}

/// Gives the searches for repairs `percent` of their full budget, from 0 to 100. With 0 only the last
/// resort is left. The parser needs `BOGEN_WITH_REPAIR`. A reset and a copy keep the setting.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_set_repair_budget(
    parser: *mut ParserHandle,
    percent: u32,
) -> Status {
    // SAFETY: by the contract.
    unsafe { with_parser(parser, |parser| parser.set_repair_budget(percent)) }
}

/// Parses on to the verdict, with tokens from `scan`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_run(
    parser: *mut ParserHandle,
    scan: Scanner,
    user: *mut c_void,
) -> Status {
    // SAFETY: by the contract. `scan` is a scanner for `user`, and leaves null or a string in `text`.
    unsafe {
        let (Some(handle), Some(scan)) = (parser.as_ref(), scan) else {
            return Error::BadArgument as Status;
        };
        with_parser(parser, |parser| {
            let verdict = parser.run(|parser| {
                let mut text = ptr::null();
                handle.lent.set(Some(parser.into()));
                let code = scan(user, &mut text);
                if !text.is_null() && parser.keeps_texts() {
                    parser.keep_text(CStr::from_ptr(text).to_bytes_with_nul())?;
                }
                Ok(code)
            });
            handle.lent.set(None);
            verdict
        })
    }
}

/// `BOGEN_OK` with the next event, or the status that ended the parse. The verdict is repeated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_next(
    parser: *mut ParserHandle,
    out: Option<&mut MaybeUninit<EventRecord>>,
) -> Status {
    let Some(out) = out else { return Error::BadArgument as Status };
    // SAFETY: by the contract.
    if let Some(parser) = unsafe { at_once(parser) }
        && parser.next_record_at_hand(|event| _ = out.write(event)).is_some()
    {
        return BOGEN_OK;
    }
    // SAFETY: by the contract.
    unsafe { next_slowly(parser, out) }
}

/// Has C's calling convention, so that the exported function can jump here and save no register.
#[inline(never)]
unsafe extern "C" fn next_slowly(
    parser: *mut ParserHandle,
    out: &mut MaybeUninit<EventRecord>,
) -> Status {
    // SAFETY: by the contract.
    unsafe { with_parser(parser, |parser| parser.next_record().map(|event| deliver(out, event))) }
}

/// Answers `BOGEN_NEED_TOKEN`. `text` is for the token's leaf; it is copied, and may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_parser_push(
    parser: *mut ParserHandle,
    code: c_int,
    text: *const c_char,
) -> Status {
    // SAFETY: by the contract.
    unsafe {
        match at_once(parser) {
            Some(parser) if text.is_null() || !parser.keeps_texts() => {
                status_of(|| parser.push(code))
            }
            _ => push_with_text(parser, code, text),
        }
    }
}

#[inline(never)]
unsafe extern "C" fn push_with_text(
    parser: *mut ParserHandle,
    code: c_int,
    text: *const c_char,
) -> Status {
    // SAFETY: by the contract.
    unsafe {
        let text = (!text.is_null()).then(|| CStr::from_ptr(text));
        with_parser(parser, |parser| parser.push_with_text(code, text))
    }
}
