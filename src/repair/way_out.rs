//! The *way out* of an error, which needs no search for edits: skip some tokens, and close some of
//! what is open, so that the parse can go on. It is the last resort, and the repair that the search
//! has to beat.

use super::closing::Continuation;
use super::edit::*;
use super::stacks::{StackId, Stacks};
use crate::format::END;
use crate::memory::Buffer;

/// Unless the input ends there, this many tokens at the end of a stretch are never skipped. They
/// would say too little about whether the parse can go on.
pub const MARGIN: usize = 32;
/// A skipped token weighs as much as this many closers, since it is the user's own.
const PRICE_OF_SKIPPING: usize = 2;
/// Getting stuck again after `n` tokens costs this much divided by `n`.
const PRICE_OF_GETTING_STUCK: usize = 48;

/// What to look for.
#[derive(Clone, Copy)]
pub struct Demand<'s> {
    /// The tokens among which the parse may go on.
    pub stretch: &'s [u32],
    /// How many tokens before those are skipped already.
    pub skipped: usize,
    /// How many of the stretch may be skipped, and how many must then fit unless all do.
    pub most_skipped: usize,
    pub least_kept: usize,
    pub most_closers: usize,
    /// The steps for finding a way, and the further ones for finding a better one.
    pub steps: u64,
    pub steps_to_improve: u64,
}

#[derive(Clone, Copy)]
struct Way {
    skipped: usize,
    closers: usize,
    kept: usize,
    price: usize,
}

struct Finder<'s> {
    demand: Demand<'s>,
    best: Option<Way>,
    /// The count of steps at which to stop.
    limit: u64,
}

/// Appends the edits of the cheapest way to `edits`. Without a way, it leaves them as they were.
pub fn find(
    stacks: &mut Stacks<'_, '_>,
    continuation: &mut Continuation<'_>,
    input: &Input<'_>,
    demand: Demand<'_>,
    edits: &mut Buffer<Edit>,
) -> Option<Found> {
    let mut finder =
        Finder { demand, best: None, limit: stacks.steps.saturating_add(demand.steps) };
    let (first, mut surroundings) = (edits.len(), [0_u64; 16]);
    for closers in 0..=demand.most_closers {
        // Deep nesting repeats itself, and what has not fitted once is unlikely to fit further out.
        let bit = fingerprint(stacks, continuation.stack) % (64 * surroundings.len());
        let is_new = surroundings[bit / 64] >> (bit % 64) & 1 == 0;
        surroundings[bit / 64] |= 1 << (bit % 64);
        finder.try_skips(
            stacks,
            continuation.stack,
            closers,
            if is_new { demand.most_skipped } else { 0 },
        );
        if !finder.could_gain(0, closers + 1) || !stacks.is_within(finder.limit) {
            break;
        }
        match continuation.next(stacks, input, finder.limit) {
            Some(END)
                if demand.stretch.get(..=demand.most_skipped).and_then(<[_]>::last)
                    == Some(&END) =>
            {
                finder.consider(stacks, demand.most_skipped, closers, 1);
                break;
            }
            Some(END) | None => break,
            Some(symbol) => stacks.unless_short(edits.push(Edit {
                kind: BOGEN_EDIT_INSERT,
                index: 0,
                symbol,
            }))?,
        }
    }
    edits.truncate(first + finder.best.map_or(0, |way| way.closers));
    let Way { skipped, closers, kept, .. } = finder.best?;
    let skipped = demand.skipped + skipped;
    stacks.unless_short(edits.require(edits.len() + skipped))?;
    (0..skipped).try_for_each(|_| edits.push_if_room(Edit::default()))?;
    edits.copy_within(first..first + closers, first + skipped);
    for (place, edit) in edits[first..].iter_mut().enumerate() {
        let index = (input.bad + place.min(skipped)) as u32;
        let deletion = Edit { kind: BOGEN_EDIT_DELETE, index, symbol: 0 };
        *edit = if place < skipped { deletion } else { Edit { index, ..*edit } };
    }
    Some(Found { count: skipped + closers, reach: skipped + kept })
}

/// A hash of the two symbols on top of a stack.
fn fingerprint(stacks: &Stacks<'_, '_>, stack: StackId) -> usize {
    stacks.symbol(stack) as usize * 37 + stacks.symbol(stacks.pop(stack, 1)) as usize
}

/// A long run of closers is one mistake, not many, so it costs little more than a short one.
#[inline(never)]
fn price(skipped: usize, closers: usize) -> usize {
    PRICE_OF_SKIPPING * skipped + closers.min(2 * closers.max(2).ilog2() as usize)
}

impl Finder<'_> {
    fn could_gain(&self, skipped: usize, closers: usize) -> bool {
        self.best.is_none_or(|best| price(skipped, closers) < best.price)
    }

    /// Tries to go on from `stack` at each token of the stretch up to `most_skipped`.
    fn try_skips(
        &mut self,
        stacks: &mut Stacks<'_, '_>,
        stack: StackId,
        closers: usize,
        most_skipped: usize,
    ) {
        let (nodes, is_unedited) = (stacks.nodes.len(), closers + self.demand.skipped == 0);
        for skipped in usize::from(is_unedited)..=most_skipped {
            // Skipping alone pays for itself, as the parse gets past all tokens that it has tried.
            let is_free = closers == 0 && self.best.is_none();
            if !self.could_gain(skipped, closers) || !(is_free || stacks.is_within(self.limit)) {
                break;
            }
            let (kept, _) = stacks.follow(stack, &self.demand.stretch[skipped..]);
            if kept > 0 || skipped == self.demand.stretch.len() {
                stacks.nodes.truncate(nodes);
                self.consider(stacks, skipped, closers, kept);
            }
        }
    }

    #[inline(never)]
    fn consider(&mut self, stacks: &Stacks<'_, '_>, skipped: usize, closers: usize, kept: usize) {
        let is_stuck = skipped + kept < self.demand.stretch.len();
        let penalty = if is_stuck { 1 + PRICE_OF_GETTING_STUCK / kept } else { 0 };
        let price = price(skipped, closers) + penalty;
        if (!is_stuck || kept >= self.demand.least_kept)
            && self.best.is_none_or(|best| price < best.price)
        {
            self.limit = self.limit.min(stacks.steps + self.demand.steps_to_improve);
            self.best = Some(Way { skipped, closers, kept, price });
        }
    }
}
