//! A list of tokens in which a described nonterminal stands for those that begin it.

use core::hint::black_box;

use super::{AWAITED, OWN, Rules, read};
use crate::format::ERROR;

/// A mark on a token: it is in the list.
pub const LISTED: u8 = 4;
/// It may stand first in a described nonterminal that fits here.
const COVERED: u8 = 8;
/// Likewise, in the one that is being looked at.
const INSIDE: u8 = 16;

/// Visits first the nonterminals that may begin here and whose first tokens are all listed, unless
/// others stand for those already; then the tokens that are left, or are expected in their own right.
pub fn shorten(rules: Rules<'_>, marks: &mut [u8], visit: &mut dyn FnMut(u32)) {
    let (described, tokens) = (&rules.guide.described, rules.tables.token_count as usize);
    for symbol in (0..described.len()).map(|index| read(described, index)) {
        if marks[symbol as usize] & AWAITED == 0 {
            continue;
        }
        marks[symbol as usize] |= INSIDE;
        while mark_leaders(rules, marks, INSIDE, INSIDE, INSIDE) {}
        marks[ERROR as usize] = 0;
        let any = |mask, value| marks[..tokens].iter().any(|it| it & mask == value);
        let is_whole = !any(INSIDE | LISTED, INSIDE);
        if is_whole && any(INSIDE | COVERED, INSIDE) {
            visit(symbol);
        }
        // The compiler would spend a kilobyte on making this loop fast.
        for mark in marks.iter_mut().filter(|mark| black_box(**mark) & INSIDE != 0) {
            *mark = *mark & !INSIDE | if is_whole { COVERED } else { 0 };
        }
    }
    mark_leaders(rules, marks, AWAITED | COVERED, AWAITED, OWN);
    for (token, mark) in (0..).zip(&marks[..tokens]) {
        if mark & LISTED != 0 && mark & (COVERED | OWN) != COVERED {
            visit(token);
        }
    }
}

/// Gives `mark` to all that may stand first in a rule of a nonterminal whose marks under `mask` are
/// `value`. Says whether any lacked it.
#[inline(never)]
fn mark_leaders(rules: Rules<'_>, marks: &mut [u8], mask: u8, value: u8, mark: u8) -> bool {
    let mut is_new = false;
    for nonterminal in rules.tables.token_count..rules.tables.symbol_count {
        if marks[nonterminal as usize] & mask != value {
            continue;
        }
        for mut item in rules.beginnings(nonterminal) {
            while let Some(symbol) = rules.next(item) {
                is_new |= marks[symbol as usize] & mark == 0;
                marks[symbol as usize] |= mark;
                if !rules.is_nullable(symbol) {
                    break;
                }
                item += 1;
            }
        }
    }
    is_new
}
