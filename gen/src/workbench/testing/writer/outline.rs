//! What must be known of a text to tell beside which others the parser reads it as intended.

use crate::analyse::TokenSet;
use crate::grammar::SymbolId;
use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

/// A set of tokens in [`Bars`]. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Bar(u32);

/// Of a text, or of a context, which is a sentence with a gap.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outline {
    /// In words.
    pub length: u32,
    /// In moves of the parser, of which even an empty text can take exponentially many.
    pub size: u32,
    /// The first token of a text unless it is empty, or the first after a context's gap.
    pub first: Option<SymbolId>,
    /// The tokens that may not follow the text, or the part of the context before its gap, since
    /// the parser would then not make the reductions that end it.
    pub barred: Bar,
}

impl Outline {
    /// `self` with the measures of both.
    pub fn plus(self, other: Self) -> Self {
        Self { length: self.length + other.length, size: self.size + other.size, ..self }
    }
}

/// The sets of barred tokens, each stored once.
pub struct Bars {
    sets: Vec<TokenSet>,
    known: FxHashMap<TokenSet, Bar>,
    unions: FxHashMap<(Bar, Bar), Bar>,
    /// For each token, the sets of single moves that hold it. All others are unions of those.
    holders: Vec<FixedBitSet>,
}

impl Bars {
    pub fn new(token_count: usize) -> Self {
        Self {
            sets: vec![TokenSet::new()],
            known: FxHashMap::from_iter([(TokenSet::new(), Bar::default())]),
            unions: FxHashMap::default(),
            holders: vec![FixedBitSet::new(); token_count],
        }
    }

    /// The bar of a single move.
    pub fn add(&mut self, tokens: TokenSet) -> Bar {
        let is_new = !self.known.contains_key(&tokens);
        let bar = self.store(tokens);
        for token in self.sets[bar.0 as usize].iter().filter(|_| is_new) {
            self.holders[token.index()].grow_and_insert(bar.0 as usize);
        }
        bar
    }

    fn store(&mut self, tokens: TokenSet) -> Bar {
        *self.known.entry(tokens).or_insert_with_key(|tokens| {
            self.sets.push(tokens.clone());
            Bar(self.sets.len() as u32 - 1)
        })
    }

    fn tokens(&self, bar: Bar) -> &TokenSet {
        &self.sets[bar.0 as usize]
    }

    pub fn allows(&self, bar: Bar, next: Option<SymbolId>) -> bool {
        next.is_none_or(|token| !self.tokens(bar).contains(token))
    }

    /// What is barred after `text`, if it may follow something that bars `before`.
    pub fn after(&mut self, before: Bar, text: Outline) -> Option<Bar> {
        if text.first.is_some() || before == Bar::default() {
            return self.allows(before, text.first).then_some(text.barred);
        }
        if let Some(&union) = self.unions.get(&(before, text.barred)) {
            return Some(union);
        }
        let mut tokens = self.tokens(before).clone();
        tokens.union_with(self.tokens(text.barred));
        let union = self.store(tokens);
        self.unions.insert((before, text.barred), union);
        Some(union)
    }

    /// Whether each of the texts may follow the one before it.
    pub fn agree(&self, texts: impl DoubleEndedIterator<Item = Outline>) -> bool {
        let mut next = None;
        texts.rev().all(|text| {
            let is_allowed = self.allows(text.barred, next);
            next = text.first.or(next);
            is_allowed
        })
    }

    /// Whether, wherever `new` could stand, one of `known` could, and is no longer.
    pub fn is_needless(&self, new: Outline, known: impl Iterator<Item = Outline>) -> bool {
        let is_as_welcome = |old: &Outline| match (old.first, new.first) {
            (Some(old), Some(new)) => {
                self.holders[old.index()].is_subset(&self.holders[new.index()])
            }
            (old, new) => old == new,
        };
        // The tokens that may follow `new`, but none of the others so far.
        let mut gained: Option<TokenSet> = None;
        known.filter(|old| old.length <= new.length).filter(is_as_welcome).any(|old| {
            if old.barred == new.barred || old.barred == Bar::default() {
                return true;
            }
            let barred = self.tokens(old.barred);
            let gained = gained.get_or_insert_with(|| barred.difference(self.tokens(new.barred)));
            gained.intersect_with(barred);
            gained.is_empty()
        })
    }
}
