//! The states of the graph engine: LR(0) item sets, built when the input reaches them.
//!
//! A layer holds the nodes of Blum's graph that belong to one symbol of the viable prefix. Items
//! with the dot in front are not listed: a bit for each expanded nonterminal stands for them.

use crate::format::{
    DEFAULTS_ACCEPTING, DEFAULTS_MOST, ERROR, STATE_ACCEPTS, STATE_HAS_GOTOS, STATE_LOOKS_BELOW,
    STATE_READS, Tables,
};
use crate::memory::{Buffer, Shortage};

// A layer is a slice of words: these, the kernel, the bits if there are gotos, and the reductions.
const SYMBOL: usize = 0;
const FLAGS: usize = 1;
const DEFAULT_RULE: usize = 2;
const KERNEL_LEN: usize = 3;
const BITS_LEN: usize = 4;
const HEAD: usize = 5;

#[derive(Clone, Copy)]
pub struct Layer<'a>(pub &'a [u32]);

impl<'a> Layer<'a> {
    pub fn symbol(self) -> u32 {
        self.0[SYMBOL]
    }

    pub fn flags(self) -> u32 {
        self.0[FLAGS]
    }

    pub fn default_rule(self) -> u32 {
        self.0[DEFAULT_RULE]
    }

    pub fn kernel(self) -> &'a [u32] {
        &self.0[HEAD..][..self.0[KERNEL_LEN] as usize]
    }

    fn bits(self) -> &'a [u32] {
        &self.0[HEAD + self.kernel().len()..][..self.0[BITS_LEN] as usize]
    }

    /// The rules of the complete items, in order.
    pub fn reductions(self) -> &'a [u32] {
        &self.0[HEAD + self.kernel().len() + self.bits().len()..]
    }

    pub fn expands(self, tables: &Tables<'_>, nonterminal: u32) -> bool {
        let index = nonterminal - tables.token_count;
        self.bits().get(index as usize / 32).is_some_and(|word| word >> (index % 32) & 1 != 0)
    }

    /// The items with `symbol` after the dot.
    pub fn items_before(self, tables: &Tables<'_>, symbol: u32) -> impl Iterator<Item = u32> {
        let kernel = self.kernel().iter().copied();
        let starters = &tables.items.starters;
        let expanded = if self.0[BITS_LEN] == 0 { 0..0 } else { starters.range(symbol) };
        let expanded = expanded.map(|index| starters.values.get(index)).filter(move |&item| {
            let (lhs, dot) = tables.lhs_and_dot(item);
            dot == 0 && self.expands(tables, lhs)
        });
        kernel.filter(move |&item| tables.items.item_symbol.get(item) == symbol).chain(expanded)
    }

    pub fn shifts(self, tables: &Tables<'_>, token: u32) -> bool {
        self.items_before(tables, token).next().is_some()
    }
}

/// Begins a layer with its kernel: the successor of `from` on `symbol`, or the first layer.
pub fn begin(
    draft: &mut Buffer<u32>,
    tables: &Tables<'_>,
    from: Option<Layer<'_>>,
    symbol: u32,
) -> Result<(), Shortage> {
    draft.refill(HEAD, 0)?;
    match from {
        Some(from) => {
            from.items_before(tables, symbol).try_for_each(|item| draft.push(item + 1))?
        }
        None => draft.push(0)?,
    }
    draft[HEAD..].sort_unstable();
    draft[SYMBOL] = symbol;
    draft[KERNEL_LEN] = (draft.len() - HEAD) as u32;
    Ok(())
}

pub fn hash(kernel: &[u32]) -> u32 {
    kernel.iter().fold(0, |hash: u32, &item| (hash.rotate_left(5) ^ item).wrapping_mul(0x9E37_79B1))
}

/// Completes the layer that `begin` left in `draft`: the paper's expansion step.
pub fn expand(
    draft: &mut Buffer<u32>,
    agenda: &mut Buffer<u32>,
    tables: &Tables<'_>,
) -> Result<(), Shortage> {
    let kernel = HEAD..draft.len();
    let mut flags = 0;
    agenda.clear();
    for &item in &draft[kernel.clone()] {
        match tables.next_symbol(item) {
            Some(symbol) if !tables.is_token(symbol) => agenda.push(symbol)?,
            _ => {}
        }
    }
    if !agenda.is_empty() {
        flags |= STATE_HAS_GOTOS;
        let words = tables.nonterminal_count().div_ceil(32);
        draft.require(kernel.end + words as usize)?;
        (0..words).try_for_each(|_| draft.push(0))?;
        draft[BITS_LEN] = words;
    }
    let reductions = draft.len();
    while let Some(nonterminal) = agenda.pop() {
        let index = nonterminal - tables.token_count;
        let (word, bit) = (&mut draft[kernel.end + index as usize / 32], 1 << (index % 32));
        if *word & bit == 0 {
            *word |= bit;
            tables.items.corners.iter(index).try_for_each(|corner| agenda.push(corner))?;
            tables.items.empty_rules.iter(index).try_for_each(|rule| draft.push(rule))?;
        }
    }
    for index in kernel {
        if tables.next_symbol(draft[index]).is_none() {
            draft.push(tables.items.item_rule.get(draft[index]))?;
        }
    }
    draft[reductions..].sort_unstable();
    let (more_flags, default_rule) = classify(Layer(draft), tables);
    (draft[FLAGS], draft[DEFAULT_RULE]) = (flags | more_flags, default_rule);
    Ok(())
}

/// The remaining flags of a layer, and its default reduction, chosen much as a table's would be.
fn classify(layer: Layer<'_>, tables: &Tables<'_>) -> (u32, u32) {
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
    if rules.len() == 1 && !shifts_any_token(layer, tables) {
        return (flags, rules[0]);
    }
    if tables.default_reductions != DEFAULTS_MOST || layer.shifts(tables, ERROR) {
        return (flags | STATE_READS, 0);
    }
    let followers = |rule: u32| tables.set_size(tables.follow_set(tables.rule_lhs.get(rule)));
    let commonest = rules.iter().copied().rev().max_by_key(|&rule| followers(rule));
    (flags | STATE_READS, commonest.unwrap_or(0))
}

fn shifts_any_token(layer: Layer<'_>, tables: &Tables<'_>) -> bool {
    let is_token = |symbol: u32| tables.is_token(symbol);
    layer.kernel().iter().any(|&item| tables.next_symbol(item).is_some_and(is_token))
        || (!layer.bits().is_empty()
            && (0..tables.token_count).any(|token| layer.shifts(tables, token)))
}
