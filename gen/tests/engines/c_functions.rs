//! The runtime through the functions that C calls, where its `unsafe` code is. These tests are short
//! enough for Miri.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::mem::MaybeUninit;
use std::ptr::null_mut;

use bogenfix::c::*;
use bogenfix::format::*;

use crate::trees::with_tables;

/// It needs two tokens, and its stack grows with the input.
const GRAMMAR: &str = "%%\ns: %empty | u 'a' 'x' s | v 'a' 'y' s; u: %empty; v: %empty;";

struct Input {
    codes: std::vec::IntoIter<u8>,
    parser: *mut ParserHandle,
}

fn input(pairs: usize, parser: *mut ParserHandle) -> Input {
    Input { codes: b"axay".repeat(pairs).into_iter(), parser }
}

/// Takes a result out of a call that must succeed.
fn result<T>(call: impl FnOnce(Option<&mut MaybeUninit<T>>) -> c_int) -> T {
    let mut out = MaybeUninit::uninit();
    assert_eq!(call(Some(&mut out)), 0);
    unsafe { out.assume_init() }
}

/// Asks its own parser about each token first.
unsafe extern "C" fn scan(user: *mut c_void, text: *mut *const c_char) -> c_int {
    unsafe {
        let input = &mut *user.cast::<Input>();
        let code = input.codes.next().unwrap_or(0).into();
        if !input.parser.is_null() {
            assert_eq!(result(|yes| bogen_parser_admits(input.parser, code, yes)), 1);
            assert_ne!(bogen_parser_reset(input.parser), 0);
        }
        *text = c"word".as_ptr();
        code
    }
}

fn for_each_engine(check: impl Fn(*const Tables<'static>)) {
    let specification = bogenlr::driver::load(GRAMMAR).unwrap();
    with_tables(&specification, 2, |tables| check(std::ptr::from_ref(tables).cast()));
}

#[test]
fn the_acceptor_outgrows_the_memory_on_its_c_stack() {
    for_each_engine(|tables| unsafe {
        let mut input = input(35, null_mut());
        assert_eq!(bogen_accept(tables, Some(scan), (&raw mut input).cast()), 0);
        assert_eq!(bogen_cache_release(tables), 0);
    });
}

#[test]
fn a_scanner_questions_its_parser_and_a_copy_outlives_it() {
    for_each_engine(|tables| unsafe {
        let parser = result(|out| bogen_parser_new(tables, BOGEN_WITH_TREE, out));
        assert_eq!(result(|event| bogen_parser_next(parser, event)).kind, 0);
        let copy = result(|out| bogen_parser_copy(parser, out));
        for (parser, pairs) in [(parser, 2), (copy, 1)] {
            let mut input = input(pairs, parser);
            assert_eq!(bogen_parser_run(parser, Some(scan), (&raw mut input).cast()), 0);
            let mut count = MaybeUninit::uninit();
            let root = *result(|nodes| bogen_parser_nodes(parser, nodes, Some(&mut count)));
            assert_eq!((count.assume_init(), root.end as usize), (8 * pairs + 1, 4 * pairs));
            assert_eq!(CStr::from_ptr(result(|text| bogen_parser_text(parser, 3, text))), c"word");
            bogen_parser_free(parser);
        }
    });
}

/// As a `yyparse` does it, in memory that is not initialised, and with no workspace.
#[test]
fn a_machine_runs_in_its_callers_memory() {
    for_each_engine(|tables| unsafe {
        let mut room = Box::<[u64]>::new_uninit_slice(bogen_machine_size() / 8);
        let mut stack = [MaybeUninit::<u64>::uninit(); 16];
        let (machine, stack) = (room.as_mut_ptr().cast(), stack.as_mut_ptr().cast());
        let mut at =
            bogen_machine_open(machine, bogen_machine_size(), tables, BOGEN_REPORT_ALL, stack, 16);
        let symbols = b"axay\0".map(|code| bogen_token_symbol(tables, code.into()));
        let (mut shifted, mut seen, mut rules) = (0, 1, Vec::new());
        loop {
            let (row, token) =
                (at.row_and_event as u32 as usize, symbols.get(shifted).unwrap_or(&1));
            at = bogen_machine_move(machine, row, at.depth as usize, *token as usize);
            let event = (at.row_and_event >> 32) as u32;
            if event & MOVE_SHIFTS != 0 {
                bogen_machine_dequeue(machine);
                (shifted, seen) = (shifted + 1, seen.max(shifted + 2));
            }
            match event >> MOVE_CODE_SHIFT {
                BOGEN_STEP_CONTINUE => {}
                BOGEN_STEP_ACCEPT => break,
                BOGEN_STEP_PEEK => {
                    (_, seen) = (bogen_machine_look(machine, symbols[seen]), seen + 1)
                }
                BOGEN_STEP_NEED_MEMORY => {
                    free(bogen_machine_supply(machine, malloc(bogen_machine_request(machine))))
                }
                code => rules.push(code.checked_sub(BOGEN_STEP_RULE).unwrap()),
            }
        }
        assert_eq!(rules, [4, 5, 1, 3, 2]);
        while let Some(block) = std::ptr::NonNull::new(bogen_machine_release(machine)) {
            free(block.as_ptr());
        }
    });
}

unsafe extern "C" {
    fn malloc(bytes: usize) -> *mut c_void;
    fn free(block: *mut c_void);
}
