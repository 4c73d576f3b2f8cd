//! The states of the graph engine: LR(0) item sets, built when the input reaches them.
//!
//! A layer holds the nodes of Blum's graph that belong to one symbol of the viable prefix. Items
//! with the dot in front are not listed: a bit for each expanded nonterminal stands for them.

use crate::format::{
    DEFAULTS_ACCEPTING, DEFAULTS_MOST, ERROR, STATE_ACCEPTS, STATE_HAS_GOTOS, STATE_LOOKS_BELOW,
    STATE_READS, Tables,
};
use crate::memory::{Buffer, Shortage};

// A layer is a run of words: these, the kernel, the bits if there are gotos, and the reductions.
const SYMBOL: usize = 0;
const FLAGS: usize = 1;
const DEFAULT_RULE: usize = 2;
/// A Bloom filter of the symbols after the dots of the kernel, which spares most searches in it.
const AWAITED: usize = 3;
const KERNEL_END: usize = 4;
const BITS_END: usize = 5;
const END: usize = 6;
const HEAD: usize = 7;

#[derive(Clone, Copy)]
pub struct Layer<'a> {
    head: &'a [u32; HEAD],
    words: &'a [u32],
}

fn filter_bit(symbol: u32) -> u32 {
    1 << (symbol % 32)
}

impl<'a> Layer<'a> {
    /// The layer with which `words` begin.
    #[inline(always)]
    pub fn new(words: &'a [u32]) -> Self {
        Self { head: &words[..HEAD].as_chunks().0[0], words }
    }

    pub fn symbol(self) -> u32 {
        self.head[SYMBOL]
    }

    pub fn flags(self) -> u32 {
        self.head[FLAGS]
    }

    pub fn default_rule(self) -> u32 {
        self.head[DEFAULT_RULE]
    }

    #[inline(always)]
    pub fn kernel(self) -> &'a [u32] {
        &self.words[HEAD..self.head[KERNEL_END] as usize]
    }

    #[inline(always)]
    fn bits(self) -> &'a [u32] {
        &self.words[self.head[KERNEL_END] as usize..self.head[BITS_END] as usize]
    }

    /// The rules of the complete items, in order.
    #[inline(always)]
    pub fn reductions(self) -> &'a [u32] {
        &self.words[self.head[BITS_END] as usize..self.head[END] as usize]
    }

    #[inline(always)]
    pub fn expands(self, tables: &Tables<'_>, nonterminal: u32) -> bool {
        let index = nonterminal - tables.token_count;
        self.bits().get(index as usize / 32).is_some_and(|word| word >> (index % 32) & 1 != 0)
    }

    /// If this is false, no item of the kernel has `symbol` after its dot.
    #[inline(always)]
    pub fn may_await(self, symbol: u32) -> bool {
        self.head[AWAITED] & filter_bit(symbol) != 0
    }

    /// Whether a transition takes less time to work out than to look up and remember.
    pub fn is_small(self) -> bool {
        self.head[BITS_END] as usize <= HEAD + 2 && self.flags() & STATE_HAS_GOTOS == 0
    }

    /// Visits the items with `symbol` after the dot, until that fails.
    #[inline(always)]
    pub fn visit_items_before<E>(
        self,
        tables: &Tables<'_>,
        symbol: u32,
        mut visit: impl FnMut(u32) -> Result<(), E>,
    ) -> Result<(), E> {
        if self.may_await(symbol) {
            for &item in self.kernel() {
                if tables.items.item_symbol.get(item) == symbol {
                    visit(item)?;
                }
            }
        }
        if self.flags() & STATE_HAS_GOTOS != 0 {
            for item in tables.items.starters.iter(symbol) {
                let rule = tables.items.item_rule.get(item);
                if self.expands(tables, tables.rule_lhs.get(rule))
                    && tables.items.rule_item.get(rule) == item
                {
                    visit(item)?;
                }
            }
        }
        Ok(())
    }

    #[inline(always)]
    pub fn shifts(self, tables: &Tables<'_>, token: u32) -> bool {
        (self.may_await(token) || self.flags() & STATE_HAS_GOTOS != 0)
            && has_item_before(self, tables, token)
    }
}

#[inline(never)]
fn has_item_before(layer: Layer<'_>, tables: &Tables<'_>, symbol: u32) -> bool {
    layer.visit_items_before(tables, symbol, |_| Err(())).is_err()
}

/// Begins the first layer.
pub fn begin_first(draft: &mut Buffer<u32>) -> Result<(), Shortage> {
    draft.refill(HEAD + 1, 0)?;
    draft[KERNEL_END] = HEAD as u32 + 1;
    Ok(())
}

/// Begins the successor of `from` on `symbol` with its kernel. The result says whether that is the
/// symbol's *usual target*: the successor of all layers that have it in no kernel item.
#[inline(always)]
pub fn begin(
    draft: &mut Buffer<u32>,
    tables: &Tables<'_>,
    from: Layer<'_>,
    symbol: u32,
) -> Result<bool, Shortage> {
    draft.refill(HEAD, 0)?;
    from.visit_items_before(tables, symbol, |item| draft.push(item + 1))?;
    let words = &mut draft[..];
    sort(&mut words[HEAD..]);
    (words[SYMBOL], words[KERNEL_END]) = (symbol, words.len() as u32);
    let has_all = || tables.items.starters.range(symbol).len() == words.len() - HEAD;
    Ok(!from.may_await(symbol) && has_all() && has_one_parent(tables, symbol, &words[HEAD..]))
}

/// Whether these items belong to `symbol` and just one other nonterminal. If no other rules begin
/// with the symbol, a layer can only come to it by expanding that one, and then has them all.
fn has_one_parent(tables: &Tables<'_>, symbol: u32, items: &[u32]) -> bool {
    let lhs = |&item: &u32| tables.rule_lhs.get(tables.items.item_rule.get(item));
    let mut parents = items.iter().map(lhs).filter(|&lhs| lhs != symbol);
    items.len() == 1 || parents.next().is_some_and(|first| parents.all(|other| other == first))
}

/// Most of these lists have one element, or are in order already.
#[inline(always)]
fn sort(numbers: &mut [u32]) {
    if !numbers.is_sorted() {
        crate::memory::sort(numbers);
    }
}

pub fn hash(kernel: &[u32]) -> u32 {
    kernel.iter().fold(0, |hash: u32, &item| (hash.rotate_left(5) ^ item).wrapping_mul(0x9E37_79B1))
}

/// Completes the layer that `begin` left in `draft`: the paper's expansion step.
#[inline(never)]
pub fn expand(
    draft: &mut Buffer<u32>,
    agenda: &mut Buffer<u32>,
    tables: &Tables<'_>,
) -> Result<(), Shortage> {
    let kernel = HEAD..draft.len();
    let (mut awaited, mut awaits_token, mut is_complete) = (0, false, false);
    agenda.clear();
    for &item in &draft[kernel.clone()] {
        let Some(symbol) = tables.next_symbol(item) else {
            is_complete = true;
            continue;
        };
        awaited |= filter_bit(symbol);
        match tables.is_token(symbol) {
            true => awaits_token = true,
            false => agenda.push(symbol)?,
        }
    }
    let (mut flags, mut bits_end) = (0, kernel.end);
    if !agenda.is_empty() {
        flags = STATE_HAS_GOTOS;
        bits_end += tables.nonterminal_count().div_ceil(32) as usize;
        draft.require(bits_end)?;
        (kernel.end..bits_end).try_for_each(|_| draft.push(0))?;
    }
    while let Some(nonterminal) = agenda.pop() {
        let index = nonterminal - tables.token_count;
        let (word, bit) = (&mut draft[kernel.end + index as usize / 32], 1 << (index % 32));
        if *word & bit == 0 {
            *word |= bit;
            let mut corners = tables.items.corners.iter(index).filter(|&it| it != nonterminal);
            corners.try_for_each(|corner| agenda.push(corner))?;
            if tables.items.nullable.get(index) != 0 {
                tables.items.empty_rules.iter(index).try_for_each(|rule| draft.push(rule))?;
            }
        }
    }
    for index in kernel.filter(|_| is_complete) {
        if tables.next_symbol(draft[index]).is_none() {
            draft.push(tables.items.item_rule.get(draft[index]))?;
        }
    }
    let words = &mut draft[..];
    sort(&mut words[bits_end..]);
    (words[FLAGS], words[AWAITED]) = (flags, awaited);
    (words[BITS_END], words[END]) = (bits_end as u32, words.len() as u32);
    let (more_flags, default_rule) = classify(Layer::new(words), tables, awaits_token);
    (words[FLAGS], words[DEFAULT_RULE]) = (flags | more_flags, default_rule);
    Ok(())
}

/// The remaining flags of a layer, and its default reduction, chosen much as a table's would be.
/// `awaits_token` says whether an item of its kernel does.
fn classify(layer: Layer<'_>, tables: &Tables<'_>, awaits_token: bool) -> (u32, u32) {
    let rules = layer.reductions();
    match rules {
        [] => return (STATE_READS, 0),
        [0, ..] => return (STATE_ACCEPTS, 0),
        _ => {}
    }
    let is_short = |&rule: &u32| tables.rule_length.get(rule) <= 1;
    let flags = if rules.iter().any(is_short) { STATE_LOOKS_BELOW } else { 0 };
    if tables.default_reductions == DEFAULTS_ACCEPTING {
        return (flags | STATE_READS, 0);
    }
    if rules.len() == 1 && !awaits_token && !expansion_shifts(layer, tables) {
        return (flags, rules[0]);
    }
    if tables.default_reductions != DEFAULTS_MOST || layer.shifts(tables, ERROR) {
        return (flags | STATE_READS, 0);
    }
    let followers = |rule: u32| tables.set_size(tables.follow_set(tables.rule_lhs.get(rule)));
    let commonest = match rules {
        &[only] => Some(only),
        _ => rules.iter().copied().rev().max_by_key(|&rule| followers(rule)),
    };
    (flags | STATE_READS, commonest.unwrap_or(0))
}

/// Whether a rule of an expanded nonterminal begins with a token. That token is in FIRST of a
/// nonterminal that the kernel awaits, and nearly always the first one tried.
fn expansion_shifts(layer: Layer<'_>, tables: &Tables<'_>) -> bool {
    let awaited = layer.kernel().iter().filter_map(|&item| tables.next_symbol(item));
    awaited.map(|symbol| tables.items.first.get(symbol - tables.token_count)).any(|first| {
        let bytes = tables.token_count.div_ceil(8);
        let used = (0..bytes).filter(|byte| tables.token_sets.get(first * bytes + byte) != 0);
        let mut tokens = used.flat_map(|byte| 8 * byte..8 * byte + 8);
        tokens.any(|token| tables.set_has(first, token) && layer.shifts(tables, token))
    })
}
