//! The search for edits: CPCT+ (Diekmann and Tratt, "Don't Panic!", 2020), with replacements and
//! swaps, as a beam search.
//!
//! Round `n` makes the *attempts* of `n` edits, and parses on with them side by side, as Viterbi's
//! algorithm does: of two that reach the same stack at the same token, the likelier stays. The first
//! round that finds repairs is the last, unless they all get stuck again within the stretch.

use super::edit::*;
use super::likelihood::{BIT, CONTEXT_TOKENS, Context, Model, Surprise};
use super::spelling::likeness;
use super::stacks::{Branch, StackId, Stacks};
use super::store::Store;
use crate::format::END;
use crate::memory::Block;

/// The most edits that a search makes.
pub const MOST_ROUNDS: usize = 24;
/// This many tokens from the bad one on belong to the place of the mistake.
const NEAR: usize = 3;
/// Round `n` edits this many attempts divided by the square of `n`, and the narrowest at least.
const WIDEST_BEAM: usize = 1024;
const NARROWEST_BEAM: usize = 4;
/// In choosing those, each token passed counts for an attempt, and each entry left open against it.
const PROGRESS_BONUS: Surprise = 2 * BIT;
const GROWTH_PENALTY: Surprise = 2 * BIT;
/// What the surprise at rules is divided by, once the model of tokens has seen enough.
const RULE_DISCOUNT: Surprise = 4;
const ENOUGH_TOKENS: u64 = 50;
/// Other things being equal, the user's tokens are kept. Until the model has seen enough, this counts
/// as many times more as the rules do.
const LOSS_PENALTY: Surprise = BIT;
/// These outweigh the model: each degree of likeness in spelling, and above all `%avoid-insert`.
const LIKENESS_BONUS: Surprise = 64 * BIT;
const AVOIDANCE_PENALTY: Surprise = 256 * BIT;

/// The places in the input that an attempt can be at.
const PLACES: usize = SPELLINGS_BACK + BOGEN_REPAIR_STRETCH + 1;
const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
pub struct Attempt {
    stack: StackId,
    /// The index of the next token.
    index: u32,
    /// Since the last edit and the bad token's place, up to [`SHIFTS_TO_SUCCEED`].
    shifts: u32,
    /// At all that it has done, and at the next tokens in their new context.
    surprise: Surprise,
    context: Context,
    last_edit: Edit,
    /// The attempt to which that edit was made.
    edited: u32,
    /// Another attempt of this round at the same index.
    sibling: u32,
}

impl Attempt {
    fn key(&self) -> u64 {
        u64::from(self.index << 2 | self.shifts) << 32 | u64::from(self.stack.0)
    }
}

pub(super) struct Search<'s, 'a, 'g> {
    stacks: &'s mut Stacks<'a, 'g>,
    model: Model<'s>,
    input: Input<'s>,
    attempts: &'s mut Store<Attempt>,
    /// The count of steps at which to stop.
    limit: u64,
    /// What the surprise at rules is divided by.
    discount: Surprise,
    /// The number of the first attempt of this round.
    round_start: u32,
    /// By index from the input's `first` on: the latest attempt there that has yet to parse on.
    waiting: [u32; PLACES],
    /// Likewise: the surprise at all tokens before it, if none is edited.
    unedited: [Surprise; PLACES],
    /// Attempts to edit further, each as a rank in the upper half and its number in the lower.
    ranking: &'s mut Block<u32>,
}

impl<'s, 'a, 'g> Search<'s, 'a, 'g> {
    /// There is room for at most 2^16 attempts, and for as many numbers in `ranking`.
    pub fn new(
        stacks: &'s mut Stacks<'a, 'g>,
        model: Model<'s>,
        input: Input<'s>,
        attempts: &'s mut Store<Attempt>,
        ranking: &'s mut Block<u32>,
        limit: u64,
    ) -> Self {
        stacks.nodes.clear();
        attempts.clear();
        let (waiting, unedited) = ([NONE; _], [0; _]);
        let discount =
            if input.shifted + (input.bad as u64) < ENOUGH_TOKENS { 1 } else { RULE_DISCOUNT };
        Self {
            stacks,
            model,
            input,
            attempts,
            limit,
            discount,
            round_start: 0,
            waiting,
            unedited,
            ranking,
        }
    }

    /// Finds a repair that fits into `edits`. `context` is that of the input's `first` token. Getting
    /// stuck again counts as `stuck_cost` edits.
    pub fn run(
        &mut self,
        context: Context,
        stuck_cost: usize,
        edits: &mut [Edit],
    ) -> Option<Found> {
        self.reach_bad_token(context);
        let (mut best, mut last_round) = (None, edits.len());
        for round in 1..=edits.len() {
            if round > last_round || self.round_start == self.attempts.len() {
                break;
            }
            // Edits further on would change good tokens only to reach a second mistake.
            let stays_near = best.is_some_and(|(_, count)| round > count + 1);
            self.edit_the_likeliest(
                round,
                if stays_near { self.input.bad + NEAR } else { self.input.unread.len() },
            );
            let Some(number) = self.parse_on() else { continue };
            if self.attempts[number].index as usize == self.input.unread.len() {
                best = Some((number, round));
                break;
            }
            if best.is_none() {
                (best, last_round) = (Some((number, round)), round + stuck_cost);
            }
        }
        let (mut number, count) = best?;
        let reach = self.attempts[number].index as usize - self.input.bad;
        for edit in edits[..count].iter_mut().rev() {
            (*edit, number) = (self.attempts[number].last_edit, self.attempts[number].edited);
        }
        Some(Found { count, reach })
    }

    /// Round 0: the tokens that wait before the bad one.
    fn reach_bad_token(&mut self, mut context: Context) {
        let Input { unread, bad, first, .. } = self.input;
        let mut running = context;
        for (place, &token) in unread[first..].iter().enumerate() {
            self.unedited[place + 1] = self.unedited[place] + self.model.surprise(running, token);
            running = running.then(token);
        }
        self.note(Attempt { stack: self.stacks.start(), context, ..Attempt::default() });
        let mut earlier = 0..0;
        for (index, &token) in unread[..bad].iter().enumerate() {
            earlier = earlier.end..self.attempts.len();
            if index < first {
                self.round_start = earlier.end;
            } else {
                context = context.then(token);
            }
            for number in earlier.clone() {
                let from = self.attempts[number];
                self.shift(Attempt { index: from.index + 1, context, ..from }, token);
            }
        }
        self.waiting.fill(NONE);
    }

    /// Begins a round from the attempts of the last, with a third of the steps and of the room.
    /// It edits the tokens before `end`.
    fn edit_the_likeliest(&mut self, round: usize, end: usize) {
        let (bad, end) = (self.input.bad, end.min(self.input.unread.len()));
        let (last_round, mut count) = (self.round_start..self.attempts.len(), 0);
        self.round_start = last_round.end;
        for number in last_round {
            let Attempt { stack, index, shifts, surprise, .. } = self.attempts[number];
            if index as usize + EDITS_BACK < bad {
                if round == 1 {
                    self.respell(number);
                }
            } else if shifts < SHIFTS_TO_SUCCEED && (index as usize) < end {
                let growth = self.stacks.depth(stack).wrapping_sub(self.stacks.ground.depth) as i32;
                let progress = index as i32 - bad as i32;
                let rank =
                    surprise + growth.clamp(-256, 256) * GROWTH_PENALTY - progress * PROGRESS_BONUS;
                self.ranking.put(count, ((rank + 0x8000).clamp(0, 0xFFFF) as u32) << 16 | number);
                count += 1;
            }
        }
        crate::memory::sort(&mut self.ranking[..count]);
        let supplies = |search: &Self| {
            let steps = search.limit.saturating_sub(search.stacks.steps) as u32;
            [steps, search.stacks.nodes.room(), search.attempts.room()]
        };
        let reserves = supplies(self).map(|supply| supply - supply / 3);
        for place in 0..count.min((WIDEST_BEAM / (round * round)).max(NARROWEST_BEAM)) {
            if supplies(self).iter().zip(reserves).any(|(&supply, reserve)| supply < reserve)
                || !self.stacks.is_within(self.limit)
            {
                break;
            }
            self.edit(self.ranking[place] & 0xFFFF);
        }
    }

    /// Attempt `number` after one more edit, without the surprise at what that puts in.
    #[inline(never)]
    fn edited(&mut self, number: u32, kind: u32) -> Attempt {
        let from = self.attempts[number];
        let last_edit = Edit { kind, index: from.index, symbol: 0 };
        let mut surprise = from.surprise - self.foreseen(from.context, from.index);
        if matches!(kind, BOGEN_EDIT_DELETE | BOGEN_EDIT_REPLACE) {
            // A token that is there by mistake is likelier to be a common one.
            let token = self.input.unread[from.index as usize];
            surprise += self.model.surprise(Context::default(), token)
                + LOSS_PENALTY * RULE_DISCOUNT / self.discount;
        }
        let index = from.index + last_edit.tokens_passed();
        Attempt { index, shifts: 0, surprise, last_edit, edited: number, ..from }
    }

    /// Makes every edit at an attempt's next token.
    fn edit(&mut self, number: u32) {
        let Attempt { stack, index, context, .. } = self.attempts[number];
        let token = self.input.unread[index as usize];
        if token != END {
            let deletion = self.edited(number, BOGEN_EDIT_DELETE);
            self.note_edited(deletion, Branch { stack, ..Branch::default() });
        }
        if let Some(&next) = self.input.unread.get(index as usize + 1).filter(|&&it| it != END) {
            let mut swap = self.edited(number, BOGEN_EDIT_SWAP);
            swap.surprise +=
                self.model.surprise(context, next) + self.model.surprise(context.then(next), token);
            (swap.last_edit.symbol, swap.context) = (next, context.then(next).then(token));
            for branch in 0..self.stacks.advance(stack, next) {
                // The second token overwrites the branches of the first.
                if branch > 0 {
                    self.stacks.advance(stack, next);
                }
                let first = self.stacks.branches[branch];
                for second in 0..self.stacks.advance(first.stack, token) {
                    let mut both = self.stacks.branches[second];
                    both.surprise += first.surprise;
                    self.note_edited(swap, both);
                }
            }
        }
        let insertion = self.edited(number, BOGEN_EDIT_INSERT);
        let replacement = (token != END).then(|| self.edited(number, BOGEN_EDIT_REPLACE));
        for symbol in self.input.insertable_tokens(self.stacks.tables) {
            let count = self.stacks.shift(stack, symbol);
            self.note_made(insertion, symbol, count);
            if let Some(replacement) = replacement.filter(|_| token != symbol) {
                self.note_made(replacement, symbol, count);
            }
        }
    }

    /// Replaces an attempt's next token by each keyword that its text nearly is.
    fn respell(&mut self, number: u32) {
        let (Attempt { stack, index, .. }, tables) = (self.attempts[number], self.stacks.tables);
        let facts = self.stacks.facts;
        let (token, text) =
            (self.input.unread[index as usize], self.input.clues.texts.text_at(index as usize));
        // A token that has a spelling of its own is a keyword already.
        if text.is_empty() || facts.spelling(token).eq_ignore_ascii_case(text) {
            return;
        }
        self.stacks.steps += u64::from(tables.token_count / 8);
        for symbol in self.input.insertable_tokens(tables).filter(|&symbol| symbol != token) {
            if likeness(text, &facts.spelling(symbol)) > 0 {
                let replacement = self.edited(number, BOGEN_EDIT_REPLACE);
                let count = self.stacks.shift(stack, symbol);
                self.note_made(replacement, symbol, count);
            }
        }
    }

    /// Notes an insertion or a replacement with each of the branches that `symbol` has led to.
    #[inline(never)]
    fn note_made(&mut self, mut attempt: Attempt, symbol: u32, branches: usize) {
        if branches == 0 {
            return;
        }
        let (facts, Edit { kind, index, .. }) = (self.stacks.facts, attempt.last_edit);
        attempt.surprise += self.model.surprise(attempt.context, symbol);
        if facts.is_avoided(symbol) {
            attempt.surprise += AVOIDANCE_PENALTY;
        }
        if kind == BOGEN_EDIT_REPLACE {
            let own = facts.spelling(self.input.unread[index as usize]);
            let text = self.input.clues.texts.text_at(index as usize);
            let written = if text.is_empty() { &own } else { text };
            attempt.surprise -= LIKENESS_BONUS * likeness(written, &facts.spelling(symbol));
        }
        (attempt.last_edit.symbol, attempt.context) = (symbol, attempt.context.then(symbol));
        for branch in 0..branches {
            self.note_edited(attempt, self.stacks.branches[branch]);
        }
    }

    /// The surprise at the tokens from `index` on that see `context`, less that at the unedited
    /// input up to there. So attempts compare fairly, however far they have come.
    #[inline(never)]
    fn foreseen(&mut self, mut context: Context, index: u32) -> Surprise {
        let (mut surprise, mut offset) = (0, index as usize - self.input.first);
        for &token in self.input.unread[index as usize..].iter().take(CONTEXT_TOKENS) {
            surprise += self.model.surprise(context, token);
            (context, offset) = (context.then(token), offset + 1);
        }
        self.stacks.steps += 2 * CONTEXT_TOKENS as u64;
        surprise - self.unedited[offset]
    }

    #[inline(never)]
    fn note_edited(&mut self, attempt: Attempt, branch: Branch) {
        let surprise = attempt.surprise + self.foreseen(attempt.context, attempt.index);
        self.note_at(Attempt { surprise, ..attempt }, branch);
    }

    fn note_at(&mut self, attempt: Attempt, Branch { stack, surprise, .. }: Branch) {
        self.note(Attempt {
            stack,
            surprise: attempt.surprise + surprise / self.discount,
            ..attempt
        });
    }

    /// Keeps an attempt, unless one with fewer edits or a likelier one has got to the same place.
    #[inline(never)]
    fn note(&mut self, attempt: Attempt) {
        match self.attempts.find(attempt.key()) {
            Some(number) => {
                let rival = &mut self.attempts[number];
                if number >= self.round_start && attempt.surprise < rival.surprise {
                    *rival = Attempt { sibling: rival.sibling, ..attempt };
                }
            }
            None => {
                let offset = (attempt.index as usize).saturating_sub(self.input.first);
                let attempt = Attempt { sibling: self.waiting[offset], ..attempt };
                self.waiting[offset] =
                    self.attempts.add(attempt.key(), attempt).unwrap_or(attempt.sibling);
            }
        }
    }

    /// Notes `attempt` with each stack that `token` leads to.
    #[inline(never)]
    fn shift(&mut self, attempt: Attempt, token: u32) {
        let must_accept =
            self.input.must_accept && attempt.index as usize == self.input.unread.len();
        for branch in 0..self.stacks.advance(attempt.stack, token) {
            let branch = self.stacks.branches[branch];
            if branch.may_accept || !must_accept {
                self.note_at(attempt, branch);
            }
        }
    }

    /// Takes this round's attempts as far as they go. Gives the likeliest of the furthest repairs.
    fn parse_on(&mut self) -> Option<u32> {
        let (Input { unread, bad, first, .. }, mut best) = (self.input, None::<u32>);
        for index in first..=unread.len() {
            let mut number = core::mem::replace(&mut self.waiting[index - first], NONE);
            while number != NONE {
                let from = self.attempts[number];
                let is_repair = from.shifts == SHIFTS_TO_SUCCEED
                    || ((from.shifts > 0 || self.input.is_open) && index == unread.len());
                let beats =
                    |rival: Attempt| rival.index < from.index || from.surprise <= rival.surprise;
                if is_repair && best.is_none_or(|best| beats(self.attempts[best])) {
                    best = Some(number);
                }
                if let Some(&token) =
                    unread.get(index).filter(|_| self.stacks.is_within(self.limit))
                {
                    let shifts = SHIFTS_TO_SUCCEED.min(from.shifts + u32::from(index >= bad));
                    let context = from.context.then(token);
                    self.shift(Attempt { index: from.index + 1, shifts, context, ..from }, token);
                }
                number = from.sibling;
            }
        }
        best
    }
}
