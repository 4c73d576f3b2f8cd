//! Lists and token sets, each stored once however often it is used.

use bogenfix::format::Array;
use rustc_hash::FxHashMap;

use super::TooLarge;
use crate::analyse::TokenSet;
use crate::grammar::limits;

/// Many lists in two arrays, as [`bogenfix::format::Lists`] reads them.
#[derive(Clone, Debug, Default)]
pub struct Lists {
    pub starts: Vec<u32>,
    pub values: Vec<u32>,
}

impl Lists {
    /// Adds a list, and gives its number.
    pub fn push(&mut self, list: impl IntoIterator<Item = u32>) -> u32 {
        if self.starts.is_empty() {
            self.starts.push(0);
        }
        self.values.extend(list);
        self.starts.push(self.values.len() as u32);
        self.starts.len() as u32 - 2
    }

    pub fn view(&self) -> bogenfix::format::Lists<'_> {
        bogenfix::format::Lists {
            starts: Array::new(&self.starts),
            values: Array::new(&self.values),
        }
    }
}

impl<L: IntoIterator<Item = u32>> FromIterator<L> for Lists {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let mut all = Self::default();
        for list in lists {
            all.push(list);
        }
        all
    }
}

#[derive(Default)]
pub struct SharedLists {
    pub lists: Lists,
    numbers: FxHashMap<Vec<u32>, u32>,
}

impl SharedLists {
    pub fn number(&mut self, list: &[u32]) -> u32 {
        if let Some(&number) = self.numbers.get(list) {
            return number;
        }
        let number = self.lists.push(list.iter().copied());
        self.numbers.insert(list.to_vec(), number);
        number
    }
}

pub struct TokenSets {
    /// One byte to a number.
    bytes: Vec<u32>,
    pub bytes_per_set: usize,
    numbers: FxHashMap<TokenSet, u32>,
}

impl TokenSets {
    pub fn new(token_count: usize) -> Self {
        Self {
            bytes: Vec::new(),
            bytes_per_set: token_count.div_ceil(8),
            numbers: FxHashMap::default(),
        }
    }

    pub fn number(&mut self, set: &TokenSet) -> u32 {
        if self.is_past_limit() {
            return 0;
        }
        if let Some(&number) = self.numbers.get(set) {
            return number;
        }
        let number = self.numbers.len() as u32;
        let bytes = (0..).flat_map(|word| set.word(word).to_le_bytes()).map(u32::from);
        self.bytes.extend(bytes.take(self.bytes_per_set));
        self.numbers.insert(set.clone(), number);
        number
    }

    /// All sets, one after the other. If there are too many, the numbers given out mean nothing.
    pub fn finish(self) -> Result<Vec<u32>, TooLarge> {
        if self.is_past_limit() {
            Err(TooLarge("sets of tokens", limits::TOKEN_SETS_SIZE))
        } else {
            Ok(self.bytes)
        }
    }

    fn is_past_limit(&self) -> bool {
        self.bytes.len() > limits::TOKEN_SETS_SIZE
    }
}
