//! Which symbols derive which stretches of a lookahead word, and which tokens they go on with.
//! This stands in for FIRST_k sets: it is a bottom-up chart of one word, and words share the charts
//! of their common stretches.

use super::{Budget, Exhausted, Index};
use crate::analyse::TokenSet;
use crate::grammar::{ItemId, SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The chart of one word that is not empty.
#[derive(Default)]
struct Stretch {
    /// Incomplete items whose symbols before the dot derive so many tokens, one or more.
    items: Vec<(ItemId, usize)>,
    /// Bit n is set if the symbol derives exactly the first n tokens, for n from 1.
    lengths: FxHashMap<SymbolId, u64>,
    /// The tokens that come next where a symbol's text starts with the whole word.
    next: FxHashMap<SymbolId, TokenSet>,
}

#[derive(Default)]
pub struct Stretches {
    known: FxHashMap<Vec<SymbolId>, Rc<Stretch>>,
}

/// A word, ready to be matched against symbols.
pub struct Word<'a> {
    pub tokens: &'a [SymbolId],
    /// The chart of what is left after each number of matched tokens.
    rests: Vec<Rc<Stretch>>,
}

impl Stretches {
    pub fn prepare<'a>(
        &mut self,
        index: &Index,
        tokens: &'a [SymbolId],
        budget: &mut Budget,
    ) -> Result<Word<'a>, Exhausted> {
        let rests = (0..tokens.len()).map(|start| self.chart(index, &tokens[start..], budget));
        Ok(Word { tokens, rests: rests.collect::<Result<_, _>>()? })
    }

    /// Recurs on shorter words only, so no deeper than the lookahead is long.
    fn chart(
        &mut self,
        index: &Index,
        word: &[SymbolId],
        budget: &mut Budget,
    ) -> Result<Rc<Stretch>, Exhausted> {
        budget.spend(2 + word.len() / 4)?;
        if let Some(known) = self.known.get(word) {
            return Ok(known.clone());
        }
        budget.spend(16 * Budget::NODE)?;
        let mut stretch = Stretch::default();
        if word.len() > 1 {
            let shorter = self.chart(index, &word[..word.len() - 1], budget)?;
            budget.spend(2 * (shorter.items.len() + shorter.lengths.len()))?;
            (stretch.items, stretch.lengths) = (shorter.items.clone(), shorter.lengths.clone());
        }
        let tail = self.prepare(index, &word[1..], budget)?;
        stretch.add_whole_word(index, word, &tail, budget)?;
        stretch.find_next(index, &tail, budget)?;
        Ok(self.known.entry(word.to_vec()).or_insert(Rc::new(stretch)).clone())
    }
}

impl Stretch {
    /// Adds the items and symbols that derive all of `word`; `tail` lacks its first token.
    fn add_whole_word(
        &mut self,
        index: &Index,
        word: &[SymbolId],
        tail: &Word,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let (grammar, length) = (index.grammar, word.len());
        // The items whose next symbol ends with the word.
        let mut pending = Vec::new();
        if let [token] = *word {
            self.lengths.insert(token, 1 << 1);
            pending.extend(index.leading_uses(token));
        }
        for &(item, matched) in &self.items {
            let ends = tail.ends(index, grammar.item_rest(item)[0], matched - 1);
            if ends >> (length - 1) & 1 != 0 {
                pending.push(item);
            }
        }
        let mut seen = FxHashSet::default();
        while let Some(item) = pending.pop().map(|item: ItemId| ItemId(item.0 + 1)) {
            budget.spend(Budget::NODE / 4)?;
            if !seen.insert(item) {
                continue;
            }
            if let Some(symbol) = grammar.item_symbol(item) {
                self.items.push((item, length));
                pending.extend(index.sets.is_nullable(symbol).then_some(item));
                continue;
            }
            let lengths = self.lengths.entry(grammar.item_lhs(item)).or_default();
            if *lengths >> length & 1 == 0 {
                *lengths |= 1 << length;
                pending.extend(index.leading_uses(grammar.item_lhs(item)));
            }
        }
        Ok(())
    }

    fn find_next(
        &mut self,
        index: &Index,
        tail: &Word,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        let grammar = index.grammar;
        budget.spend(self.items.len() * 4 + self.lengths.len())?;
        for &(item, matched) in &self.items {
            if let Some(tokens) = tail.next(index, grammar.item_rest(item)[0], matched - 1) {
                budget.spend(tokens.weight())?;
                self.next.entry(grammar.item_lhs(item)).or_default().union_with(tokens);
            }
        }
        let mut grown: Vec<SymbolId> = self.next.keys().copied().collect();
        grown.sort_unstable();
        while let Some(symbol) = grown.pop() {
            budget.spend(Budget::NODE + 2 * index.leading_uses(symbol).len())?;
            let tokens = self.next[&symbol].clone();
            budget.spend(tokens.weight().saturating_mul(index.leading_uses(symbol).len()))?;
            for outer in index.leading_uses(symbol).iter().map(|&item| grammar.item_lhs(item)) {
                let set = self.next.entry(outer).or_default();
                if !tokens.is_subset(set) {
                    set.union_with(&tokens);
                    grown.push(outer);
                }
            }
        }
        Ok(())
    }
}

impl Word<'_> {
    /// Matches `symbols` against the word from `matched` tokens on. Returns, as bits, the numbers
    /// of tokens that can be matched after them, and the tokens with which they go past the word.
    pub fn advance(
        &self,
        index: &Index,
        symbols: &[SymbolId],
        matched: usize,
        budget: &mut Budget,
    ) -> Result<(u64, TokenSet), Exhausted> {
        let (mut counts, mut beyond) = (1 << matched, TokenSet::new());
        for &symbol in symbols {
            for matched in bits(std::mem::take(&mut counts)) {
                budget.spend(2)?;
                counts |= self.ends(index, symbol, matched);
                self.next(index, symbol, matched).inspect(|tokens| beyond.union_with(tokens));
            }
            if counts == 0 {
                break;
            }
        }
        Ok((counts, beyond))
    }

    fn ends(&self, index: &Index, symbol: SymbolId, matched: usize) -> u64 {
        let lengths = self.rests.get(matched).and_then(|rest| rest.lengths.get(&symbol));
        (lengths.unwrap_or(&0) | u64::from(index.sets.is_nullable(symbol))) << matched
    }

    fn next<'s>(
        &'s self,
        index: &'s Index,
        symbol: SymbolId,
        matched: usize,
    ) -> Option<&'s TokenSet> {
        self.rests.get(matched).map_or(Some(index.sets.first(symbol)), |it| it.next.get(&symbol))
    }
}

/// The positions of the set bits.
pub fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}
