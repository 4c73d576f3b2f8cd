//! Where in the grammar's rules a parse stands, for messages in the grammar's own words.
//!
//! [`chart`] finds the items that hold at the bad token, and [`brief`] shortens a list of tokens by
//! the descriptions of nonterminals. A `%message` is called a *hint* here, since it is only a part
//! of a message. `guide.c` and `descriptions.c` do the same for a `yyparse` without the library.

pub mod brief;
pub mod chart;

use core::ops::Range;

use crate::format::{Array, Guide, Lists, TRAIT_NULLABLE, Tables};

/// A mark on a symbol: it may begin at the bad token.
pub const AWAITED: u8 = 1;
/// A mark on a symbol: it may do so in its own right, and not only inside a described one.
pub const OWN: u8 = 2;

/// A grammar's guide, with the tables whose numbers it uses.
#[derive(Clone, Copy)]
pub struct Rules<'a> {
    pub tables: &'a Tables<'a>,
    pub guide: &'a Guide<'a>,
}

impl<'a> Rules<'a> {
    /// `None` unless the grammar has hints, descriptions or `parse.context`.
    #[inline]
    pub fn of(tables: &'a Tables<'a>) -> Option<Self> {
        let guide = &tables.supplement()?.guide;
        (guide.item_next.len() > 0).then_some(Self { tables, guide })
    }

    pub fn has_hints(self) -> bool {
        self.guide.hints.count() > 0
    }

    pub fn has_context(self) -> bool {
        self.guide.openers.len() > 0
    }

    pub fn counts_empties(self) -> bool {
        self.guide.counts_empties.len() > 0
    }

    #[inline(never)]
    pub fn has_trait(self, symbol: u32, flag: u32) -> bool {
        read(&self.guide.traits, symbol) & flag != 0
    }

    /// The symbol after the dot, unless the item is complete.
    #[inline(never)]
    fn next(self, item: u32) -> Option<u32> {
        Some(read(&self.guide.item_next, item)).filter(|&it| it < self.tables.symbol_count)
    }

    /// An item's rule, and the number of symbols before its dot.
    #[inline(never)]
    fn rule_and_dot(self, item: u32) -> (u32, u32) {
        let mut end = item;
        while self.next(end).is_some() {
            end += 1;
        }
        let rule = read(&self.guide.item_next, end) - self.tables.symbol_count;
        (rule, read(&self.tables.rule_length, rule) - (end - item))
    }

    /// The items of a nonterminal's rules with the dot in front. A token has none.
    fn beginnings(self, symbol: u32) -> impl Iterator<Item = u32> {
        let lists = &self.guide.beginnings;
        let range = symbol.checked_sub(self.tables.token_count).map_or(0..0, |it| range(lists, it));
        range.map(|index| read(&lists.values, index))
    }

    fn is_nullable(self, symbol: u32) -> bool {
        self.has_trait(symbol, TRAIT_NULLABLE)
    }
}

/// Messages are rare, so their code is better short than fast.
#[inline(never)]
pub fn read(array: &Array<'_>, index: u32) -> u32 {
    array.get(index)
}

pub fn range(lists: &Lists<'_>, list: u32) -> Range<u32> {
    read(&lists.starts, list)..read(&lists.starts, list + 1)
}
