//! How unusual a sequence of tokens is, beside those that the parser has seen.
//!
//! This is an n-gram model with Witten-Bell interpolation, in integers.

use super::edit::{EDITS_BACK, Input};
use super::store::Store;

/// The negative logarithm of a probability, in sixteenths of a bit; or a sum of such.
pub type Surprise = i32;

pub const BIT: Surprise = 16;
/// How many tokens before it a token's probability depends on.
pub const CONTEXT_TOKENS: usize = 3;
/// What each different follower of a context adds to the weight of the shorter context.
const NOVELTY: u64 = 2;
const CERTAIN: u64 = 1 << 32;

/// The surprise at one of `choices` equally likely things. It is linear between powers of 2.
pub fn one_of(choices: u64) -> Surprise {
    let whole = choices.max(1).ilog2();
    (whole as u64 * BIT as u64 + ((choices.max(1) * BIT as u64) >> whole)) as Surprise - BIT
}

/// The last tokens, 16 bits each, the latest lowest. Tokens that share those bits count as one.
#[derive(Clone, Copy, Default)]
pub struct Context(u64);

impl Context {
    pub fn then(self, token: u32) -> Self {
        Self(self.0 << 16 | u64::from(token as u16).wrapping_add(1) & 0xFFFF)
    }

    fn last(self, tokens: usize) -> u64 {
        if tokens < 4 { self.0 & ((1 << (16 * tokens)) - 1) } else { self.0 }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Gram {
    count: u16,
    /// How often a token came after it, and how many different ones.
    followed: u16,
    followers: u16,
}

pub struct Model<'m> {
    grams: &'m mut Store<Gram>,
    token_count: u32,
}

impl<'m> Model<'m> {
    pub fn new(token_count: u32, grams: &'m mut Store<Gram>) -> Self {
        grams.clear();
        Self { grams, token_count }
    }

    /// Learns up to `most` tokens before those that may be edited, and the ones well after the bad
    /// token. Gives the context of the input's `first` token.
    pub(super) fn study(&mut self, input: &Input<'_>, most: usize) -> Context {
        let Input { clues, shifted, unread, bad, first, .. } = *input;
        let mut context = Context::default();
        for &token in unread.iter().skip(bad + 2) {
            self.learn(context, token);
            context = context.then(token);
        }
        let remembered = most.min(clues.history.len()).min(shifted as usize) as u64;
        let earlier = (shifted - remembered..shifted)
            .map(|position| clues.history[position as usize % clues.history.len()].into());
        context = Context::default();
        for token in earlier.chain(unread[first.saturating_sub(most)..first].iter().copied()) {
            self.learn(context, token);
            context = context.then(token);
        }
        unread[first..first.max(bad.saturating_sub(EDITS_BACK))].iter().fold(
            context,
            |before, &token| {
                self.learn(before, token);
                before.then(token)
            },
        );
        context
    }

    /// Counts `token` after `context`, as far as there is room.
    #[inline(never)]
    fn learn(&mut self, context: Context, token: u32) -> Option<()> {
        for length in 0..=CONTEXT_TOKENS {
            let (before, whole) = (
                self.gram(context.last(length))?,
                self.gram(context.then(token).last(length + 1))?,
            );
            self.grams[before].followed += 1;
            self.grams[before].followers += u16::from(self.grams[whole].count == 0);
            self.grams[whole].count += 1;
            if context.last(length + 1) == context.last(length) {
                break;
            }
        }
        Some(())
    }

    #[inline(never)]
    fn gram(&mut self, tokens: u64) -> Option<u32> {
        self.grams.find(tokens).or_else(|| self.grams.add(tokens, Gram::default()))
    }

    #[inline(never)]
    pub fn surprise(&self, context: Context, token: u32) -> Surprise {
        // What has never followed a context has not followed a longer one either.
        let (mut probability, mut count) = (CERTAIN / u64::from(self.token_count), 1);
        for length in 0..=CONTEXT_TOKENS {
            let Some(before) = self.grams.find(context.last(length)) else { break };
            if count > 0 {
                let whole = self.grams.find(context.then(token).last(length + 1));
                count = whole.map_or(0, |whole| u64::from(self.grams[whole].count));
            }
            let before = self.grams[before];
            let novelty = u64::from(before.followers) * NOVELTY + 1;
            probability =
                (count * CERTAIN + novelty * probability) / (u64::from(before.followed) + novelty);
            if context.last(length + 1) == context.last(length) {
                break;
            }
        }
        32 * BIT - one_of(probability)
    }
}
