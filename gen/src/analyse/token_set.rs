//! Sets of tokens, one bit each.

use crate::grammar::SymbolId;

/// Only the words from the lowest member to the highest are stored, so that the many small sets
/// of a grammar with thousands of tokens stay small. The first and last word are never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TokenSet {
    first_word: usize,
    words: Vec<u64>,
}

impl TokenSet {
    pub const fn new() -> Self {
        Self { first_word: 0, words: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    pub fn len(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// What its bits take.
    pub fn bytes(&self) -> usize {
        8 * self.words.len()
    }

    /// What those of a set with this lowest and this highest member take.
    pub fn bytes_from(lowest: SymbolId, highest: SymbolId) -> usize {
        8 * (highest.index() / 64 - lowest.index() / 64 + 1)
    }

    /// The work of keeping a copy, beyond the price of any step, so that a budget bounds memory too.
    pub fn weight(&self) -> usize {
        2 * self.words.len().saturating_sub(16)
    }

    pub fn contains(&self, token: SymbolId) -> bool {
        self.word(token.index() / 64) >> (token.0 % 64) & 1 != 0
    }

    /// The bits of tokens `64 * index` to `64 * index + 63`.
    pub fn word(&self, index: usize) -> u64 {
        self.words.get(index.wrapping_sub(self.first_word)).copied().unwrap_or(0)
    }

    /// The members in ascending order.
    pub fn iter(&self) -> impl Iterator<Item = SymbolId> + '_ {
        self.words.iter().zip(self.first_word..).flat_map(|(&word, index)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(SymbolId::new(index * 64 + bit))
            })
        })
    }

    #[inline]
    pub fn insert(&mut self, token: SymbolId) {
        self.window(token.index() / 64, 1)[0] |= 1 << (token.0 % 64);
    }

    pub fn remove(&mut self, token: SymbolId) {
        if self.contains(token) {
            self.words[token.index() / 64 - self.first_word] ^= 1 << (token.0 % 64);
            self.trim();
        }
    }

    #[inline]
    pub fn union_with(&mut self, other: &Self) {
        if !other.is_empty() {
            let window = self.window(other.first_word, other.words.len());
            window.iter_mut().zip(&other.words).for_each(|(word, added)| *word |= added);
        }
    }

    pub fn intersect_with(&mut self, other: &Self) {
        self.mask(|index| other.word(index));
    }

    pub fn difference_with(&mut self, other: &Self) {
        self.mask(|index| !other.word(index));
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let mut result = self.clone();
        result.intersect_with(other);
        result
    }

    pub fn difference(&self, other: &Self) -> Self {
        let mut result = self.clone();
        result.difference_with(other);
        result
    }

    pub fn is_disjoint(&self, other: &Self) -> bool {
        self.words.iter().zip(self.first_word..).all(|(word, index)| word & other.word(index) == 0)
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        self.words.iter().zip(self.first_word..).all(|(word, index)| word & !other.word(index) == 0)
    }

    fn mask(&mut self, kept: impl Fn(usize) -> u64) {
        self.words.iter_mut().zip(self.first_word..).for_each(|(word, index)| *word &= kept(index));
        self.trim();
    }

    /// The `count` words from `first` on, which are added if they are not stored yet.
    #[inline(always)]
    fn window(&mut self, first: usize, count: usize) -> &mut [u64] {
        if first < self.first_word || first + count > self.first_word + self.words.len() {
            self.widen(first, count);
        }
        &mut self.words[first - self.first_word..][..count]
    }

    #[cold]
    fn widen(&mut self, first: usize, count: usize) {
        if self.words.is_empty() {
            self.first_word = first;
        } else if first < self.first_word {
            self.words.splice(..0, std::iter::repeat_n(0, self.first_word - first));
            self.first_word = first;
        }
        self.words.resize(self.words.len().max(first + count - self.first_word), 0);
    }

    fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
        let leading = self.words.iter().take_while(|&&word| word == 0).count();
        self.words.drain(..leading);
        self.first_word = if self.words.is_empty() { 0 } else { self.first_word + leading };
    }
}

impl FromIterator<SymbolId> for TokenSet {
    fn from_iter<I: IntoIterator<Item = SymbolId>>(tokens: I) -> Self {
        let mut set = Self::new();
        tokens.into_iter().for_each(|token| set.insert(token));
        set
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn behaves_like_an_ordered_set() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let mut draw = || -> BTreeSet<SymbolId> {
                (0..rng.usize(..6)).map(|_| SymbolId(rng.u32(..12) * 37)).collect()
            };
            let (a, b) = (draw(), draw());
            let (left, right): (TokenSet, TokenSet) =
                (a.iter().rev().copied().collect(), b.iter().copied().collect());
            assert!(left.iter().eq(a.iter().copied()));
            assert_eq!(left.intersection(&right), a.intersection(&b).copied().collect());
            assert_eq!(left.difference(&right), a.difference(&b).copied().collect());
            assert_eq!(left.is_disjoint(&right), a.is_disjoint(&b));
            assert_eq!(left.is_subset(&right), a.is_subset(&b));
            let mut union = left.clone();
            union.union_with(&right);
            assert_eq!(union, a.union(&b).copied().collect());
            b.iter().for_each(|&token| union.remove(token));
            assert_eq!(union, left.difference(&right));
        }
    }
}
