//! The answers that the search remembers about stack entries, which make a whole parse linear.
//!
//! An entry that is asked about gets a fresh *note*, and its answers are filed under that. Pushing
//! an entry resets the note, so the answers about the entry that stood there are unreachable at
//! once, and are dropped when the table next fills up.

use crate::format::BOGEN_MAX_LOOKAHEAD;
use crate::memory::{Block, Purpose, Returned, Shortage, Source, same};
use crate::states::Entry;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Answer {
    Unknown,
    /// The search in progress has been here.
    Visited,
    No,
    Yes,
}

// A slot is these words, and then the tokens of the question, two to a word.
const ANSWER: usize = 0;
const POSITION: usize = 1;
const NOTE: usize = 2;
const SYMBOL: usize = 3;
const TOKENS: usize = 4;

const LEAST_SLOTS: usize = 64;
/// On a stack lower than this, searching again is cheaper than keeping answers.
const SHALLOW: usize = 64;
/// Further down than that, the answers about one entry in this many are kept.
const SAMPLE: u32 = 64;
/// Keeps memory proportional to the stack, however many lookaheads the input has.
const MOST_ANSWERS_PER_ENTRY: usize = 64;

pub struct Memo {
    words: Block<u32>,
    slot_words: usize,
    /// A power of two, or 0.
    slots: usize,
    used: usize,
    last_note: u32,
    /// Room has been made since the machine last got anywhere, so the next time it must be more.
    pub just_tidied: bool,
}

impl Memo {
    pub fn new(lookahead: u32) -> Self {
        let slot_words = TOKENS + lookahead.div_ceil(2) as usize;
        Self {
            words: Block::default(),
            slot_words,
            slots: 0,
            used: 0,
            last_note: 0,
            just_tidied: false,
        }
    }

    /// The slot for: once `symbol` is complete on top of this entry, can `tokens` follow?
    pub fn slot(
        &mut self,
        entry: &mut Entry,
        position: u32,
        symbol: u32,
        tokens: &[u32],
    ) -> Result<u32, Shortage> {
        if 2 * self.used >= self.slots || self.last_note == u32::MAX {
            return Err(Shortage::of::<u32>(Purpose::Memo, 0));
        }
        if entry.note == 0 {
            self.last_note += 1;
            entry.note = self.last_note;
        }
        let mut record = [0; TOKENS + BOGEN_MAX_LOOKAHEAD as usize / 2];
        (record[POSITION], record[NOTE], record[SYMBOL]) = (position, entry.note, symbol);
        for (index, token) in tokens.iter().enumerate() {
            record[TOKENS + index / 2] |= (token + 1) << (index % 2 * 16);
        }
        Ok(self.place(&record[..self.slot_words]))
    }

    pub fn answer(&self, slot: u32) -> Answer {
        [Answer::Unknown, Answer::Visited, Answer::No, Answer::Yes]
            [self.words[slot as usize * self.slot_words + ANSWER] as usize]
    }

    pub fn set(&mut self, slot: u32, answer: Answer) {
        self.words[slot as usize * self.slot_words + ANSWER] = answer as u32;
    }

    /// Double hashing. The first probes of successive notes are neighbours, for the sake of caches.
    fn place(&mut self, record: &[u32]) -> u32 {
        let question = crate::states::layer::hash(&record[SYMBOL..]);
        let stride = (scramble(question ^ record[NOTE]) | 1) as usize;
        let mut slot = question.rotate_left(16).wrapping_add(record[NOTE].wrapping_mul(2)) as usize;
        loop {
            slot &= self.slots - 1;
            let words = &mut self.words[slot * self.slot_words..][..self.slot_words];
            if words[NOTE] == 0 {
                words.copy_from_slice(record);
                self.used += 1;
                return slot as u32;
            }
            if words[NOTE] == record[NOTE] && same(&words[SYMBOL..], &record[SYMBOL..]) {
                return slot as u32;
            }
            slot = slot.wrapping_add(stride);
        }
    }

    /// Makes room after a shortage, or says how large a block that takes.
    pub fn tidy(&mut self, stack: &mut [Entry]) -> Result<(), Shortage> {
        let again = core::mem::replace(&mut self.just_tidied, true);
        let mut live = live_records(&self.words, self.slot_words, stack).count();
        let is_excessive = live > MOST_ANSWERS_PER_ENTRY.saturating_mul(stack.len());
        if self.last_note == u32::MAX || (!again && (stack.len() < SHALLOW || is_excessive)) {
            stack.iter_mut().for_each(|entry| entry.note = 0);
            self.words.fill(0);
            (self.used, self.last_note, live) = (0, 0, 0);
            if !again && self.slots > 0 {
                return Ok(());
            }
        }
        let least = if again { self.slots.saturating_mul(2) } else { 0 };
        let slots = (3 * live).next_power_of_two().max(least).max(LEAST_SLOTS);
        Err(Shortage::of::<u32>(Purpose::Memo, slots.saturating_mul(self.slot_words)))
    }

    /// Moves the answers about `stack` to a block of the size that `tidy` asked for.
    pub fn grow(
        &mut self,
        capacity: usize,
        source: Source<'_>,
        stack: &[Entry],
    ) -> Option<Returned> {
        let old = core::mem::replace(&mut self.words, source.take(capacity)?);
        (self.slots, self.used) = (capacity / self.slot_words, 0);
        for record in live_records(&old, self.slot_words, stack) {
            self.place(record);
        }
        Some(old.into_supplied())
    }

    pub fn release(&mut self) -> Returned {
        (self.slots, self.used) = (0, 0);
        core::mem::take(&mut self.words).into_supplied()
    }
}

/// The answers worth keeping: those near the top, and those about a scattered sample of the entries
/// further down. A search that has lost its answer soon meets one of the sample.
fn live_records<'w>(
    words: &'w [u32],
    slot_words: usize,
    stack: &[Entry],
) -> impl Iterator<Item = &'w [u32]> {
    words.chunks_exact(slot_words).filter(|record| {
        let position = record[POSITION];
        record[ANSWER] >= Answer::No as u32
            && (position as usize + SHALLOW >= stack.len()
                || scramble(scramble(position)).is_multiple_of(SAMPLE))
            && stack.get(position as usize).is_some_and(|entry| entry.note == record[NOTE])
    })
}

fn scramble(word: u32) -> u32 {
    word.wrapping_mul(0x9E37_79B1).rotate_left(16)
}
