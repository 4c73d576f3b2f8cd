//! From numbers to names and back, for programs that cannot use the constants of a tables header.

use core::ffi::{CStr, c_char, c_int};
use core::ptr;

use crate::c_api::{bytes, checked_tables};
use crate::format::{Lists, Supplement, Tables, UNDEFINED};
use crate::memory::same;

/// The result of a search for a name that the grammar does not have.
pub const BOGEN_NOT_FOUND: u32 = 0xFFFF_FFFF;

type Texts = for<'s, 'a> fn(&'s Supplement<'a>) -> &'s Lists<'a>;

fn c_string(text: Option<&CStr>) -> *const c_char {
    text.filter(|text| !text.is_empty()).map_or(ptr::null(), CStr::as_ptr)
}

unsafe fn text<'a>(tables: *const Tables<'a>, texts: Texts, number: u32) -> Option<&'a CStr> {
    // SAFETY: by the contract.
    texts(unsafe { checked_tables(tables) }.ok()?.supplement()?).text(number)
}

/// The first number whose text is `name`. `text_of` gives none for the first that is too large.
unsafe fn find<'a>(name: *const c_char, text_of: &dyn Fn(u32) -> Option<&'a CStr>) -> Option<u32> {
    // SAFETY: by the contract.
    let name = unsafe { bytes(name) }.filter(|name| !name.is_empty())?;
    (0..).map_while(text_of).position(|text| same(text.to_bytes(), name)).map(|it| it as u32)
}

/// The symbol that a scanner means by `code`: 0 for the end of the input, 2 for an unknown code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_token_symbol(tables: *const Tables<'_>, code: c_int) -> u32 {
    // SAFETY: by the contract.
    unsafe { checked_tables(tables) }.map_or(UNDEFINED, |tables| tables.token_of(code))
}

/// The code by which a scanner means `symbol`, or -1 if it can mean no such symbol.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_token_code(tables: *const Tables<'_>, symbol: u32) -> c_int {
    // SAFETY: by the contract.
    unsafe { checked_tables(tables) }.ok().and_then(|it| it.code_of(symbol)).unwrap_or(-1)
}

/// The name of a symbol as the grammar spells it, or null if there is no such symbol.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_symbol_name(
    tables: *const Tables<'_>,
    symbol: u32,
) -> *const c_char {
    // SAFETY: by the contract.
    let name = unsafe { checked_tables(tables) }.ok().and_then(|tables| tables.names.get(symbol));
    name.map_or(ptr::null(), CStr::as_ptr)
}

/// The token with this identifier, or else the symbol with this name, or `BOGEN_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_symbol_named(tables: *const Tables<'_>, name: *const c_char) -> u32 {
    // SAFETY: by the contract.
    unsafe {
        let token = find(name, &|token| text(tables, |it| &it.token_identifiers, token));
        // A nonterminal goes before a token whose alias is spelt like it.
        let named = |first: u32| {
            let names = checked_tables(tables).ok()?.names;
            Some(first + find(name, &|index| names.get(first + index))?)
        };
        let tokens = checked_tables(tables).map_or(0, |it| it.token_count);
        token.or_else(|| named(tokens)).or_else(|| named(0)).unwrap_or(BOGEN_NOT_FOUND)
    }
}

/// The name of a node's label, or null if there is no such label.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_label_name(tables: *const Tables<'_>, label: u32) -> *const c_char {
    // SAFETY: by the contract.
    c_string(unsafe { text(tables, |it| &it.label_names, label) })
}

/// The label with this name, or `BOGEN_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_label_named(tables: *const Tables<'_>, name: *const c_char) -> u32 {
    // SAFETY: by the contract.
    unsafe { find(name, &|it| text(tables, |it| &it.label_names, it)) }.unwrap_or(BOGEN_NOT_FOUND)
}

/// A rule in the words of the report, as in `sum: sum '+' NUM`, or null if there is no such rule.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_rule_name(tables: *const Tables<'_>, rule: u32) -> *const c_char {
    // SAFETY: by the contract.
    c_string(unsafe { text(tables, |it| &it.rule_names, rule) })
}

/// The rule with this name, or `BOGEN_NOT_FOUND`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn bogen_rule_named(tables: *const Tables<'_>, name: *const c_char) -> u32 {
    // SAFETY: by the contract.
    unsafe { find(name, &|it| text(tables, |it| &it.rule_names, it)) }.unwrap_or(BOGEN_NOT_FOUND)
}
