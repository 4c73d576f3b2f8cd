//! Step 3 without a bound: the candidates run ahead, without actions, on a graph-structured stack.
//!
//! Each symbol on a stack keeps the *trail* of choices that derived it; where two derivations meet,
//! the preferred one stays. The run ends when all stacks that are alive began with the same
//! candidate. The choices that they share become the parser's *script*, so the contests nested in
//! this one do not read the same tokens again.
//!
//! The work for one token is a *level*. A level that is short of memory is taken back and repeated.

mod graph;
mod level;
mod precedence;
mod script;
mod spans;
mod strands;
mod trails;

use graph::{Link, Origin, Tip};
use level::Head;
use precedence::Completion;
use spans::Spans;
pub use strands::Fate;
use strands::Strand;

use trails::Trails;

use crate::format::{BOGEN_NO_TOKEN, END, ERROR, RunAhead, STATE_ACCEPTS, STATE_READS};
use crate::memory::{Block, Buffer, Purpose, Queue, Returned, Shortage, Source};
use crate::search::Stack;
use crate::states::States;

/// One run may take this many steps, and some more for each token that it has read.
const BASIC_STEPS: u64 = 1 << 28;
const STEPS_PER_TOKEN: u64 = 1 << 12;
/// A step that takes memory counts this many times.
const SPAN_COST: u64 = 16;
/// With this many links or trails, a run has used up its steps too. So indices leave a bit free.
const MOST_PARTS: usize = 1 << 29;
/// What most parses get by with: stacks, and choices.
const FIRST_STACKS: usize = 4;
const FIRST_CHOICES: usize = 8;

/// Why a run cannot go on.
pub enum Halt {
    Short(Shortage),
    /// It needs the ground under its floor.
    TooDeep,
    Exhausted,
}

impl From<Shortage> for Halt {
    fn from(shortage: Shortage) -> Self {
        Self::Short(shortage)
    }
}

/// The steps for one level.
#[derive(Clone, Copy, Default)]
pub struct Budget {
    granted: u64,
    left: u64,
}

impl Budget {
    #[inline]
    fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        self.left = self.left.checked_sub(steps).ok_or(Halt::Exhausted)?;
        Ok(())
    }
}

pub enum Outcome {
    /// All stacks began with this candidate.
    Settled(u32),
    NeedsToken,
    /// No stack takes the token at this distance.
    BadToken(usize),
}

/// The extent of the levels that are complete.
#[derive(Clone, Copy, Default)]
struct Done {
    tokens: usize,
    links: usize,
    pieces: usize,
    tips: usize,
    steps: u64,
    /// The tips may yet meet in reductions that need no token.
    may_meet: bool,
}

pub struct Ahead<'a> {
    pub facts: &'a RunAhead<'a>,
    done: Done,
    links: Buffer<Link>,
    /// Those of the last complete level, and then those of the next.
    tips: Buffer<Tip>,
    trails: Trails,
    spans: Spans,
    heads: Buffer<Head>,
    completions: Buffer<Completion>,
    strands: Buffer<Strand>,
    fate: Fate,
    /// The tokens that the strands have passed, from the first of the run.
    spun: usize,
    /// The tokens before this one are left to the general algorithm.
    spins_from: usize,
    pub script: Queue<u32>,
    /// The graph belongs to the parser's present decision, and the script is not yet binding.
    pub is_deciding: bool,
    /// The lowest depth of the ground that the run may look at.
    pub floor: u32,
    /// The parser's present decision is the first choice of the script.
    pub is_cued: bool,
    /// The last script has ended at a contest that was still open.
    pub was_cut: bool,
    /// The run reads so many tokens even if fewer settle it.
    pub least_tokens: usize,
}

impl<'a> Ahead<'a> {
    #[inline(always)]
    pub fn new(facts: &'a RunAhead<'a>) -> Self {
        Self {
            facts,
            done: Done::default(),
            links: Buffer::new(Purpose::Links),
            tips: Buffer::new(Purpose::Tips),
            trails: Trails::new(),
            spans: Spans::new(),
            heads: Buffer::new(Purpose::Heads),
            completions: Buffer::new(Purpose::Completions),
            strands: Buffer::new(Purpose::Strands),
            fate: Fate::Unspun,
            spun: 0,
            spins_from: 0,
            script: Queue::new(Purpose::Script),
            is_deciding: false,
            floor: 0,
            is_cued: false,
            was_cut: false,
            least_tokens: 0,
        }
    }

    /// Makes way for a new run.
    pub fn restart(&mut self, floor: u32) {
        (self.done, self.fate, self.floor) = (Done::default(), Fate::Unspun, floor);
        (self.spins_from, self.least_tokens) = (0, 0);
    }

    pub fn forget(&mut self) {
        (self.is_deciding, self.is_cued, self.fate) = (false, false, Fate::Unspun);
        self.was_cut = false;
        self.script.clear();
    }

    pub fn tokens_read(&self) -> usize {
        self.done.tokens
    }

    /// Takes the first blocks for what every run needs, which spares it as many restarts.
    pub fn equip(&mut self, workspace: &mut Block<u64>) {
        self.tips.equip(FIRST_STACKS, workspace);
        self.strands.equip(FIRST_STACKS / 2, workspace);
        self.trails.pieces.equip(FIRST_CHOICES, workspace);
        self.trails.unread.equip(FIRST_CHOICES, workspace);
        self.script.equip(FIRST_CHOICES, workspace);
    }

    pub fn grow(&mut self, shortage: Shortage, source: Source<'_>) -> Option<Returned> {
        let capacity = shortage.capacity;
        match shortage.purpose {
            Purpose::Links => self.links.grow(capacity, source),
            Purpose::Tips => self.tips.grow(capacity, source),
            Purpose::Pieces => self.trails.pieces.grow(capacity, source),
            Purpose::Unread => self.trails.unread.grow(capacity, source),
            Purpose::UnreadRival => self.trails.unread_rival.grow(capacity, source),
            Purpose::Spans => self.spans.list.grow(capacity, source),
            Purpose::Ways => self.spans.ways.grow(capacity, source),
            Purpose::Slots => self.spans.slots.grow(capacity, source),
            Purpose::Heads => self.heads.grow(capacity, source),
            Purpose::Completions => self.completions.grow(capacity, source),
            Purpose::Strands => self.strands.grow(capacity, source),
            Purpose::Script => self.script.grow(capacity, source),
            _ => None,
        }
    }

    pub fn release(&mut self) -> Returned {
        (self.links.release())
            .or_else(|| self.tips.release())
            .or_else(|| self.trails.pieces.release())
            .or_else(|| self.trails.unread.release())
            .or_else(|| self.trails.unread_rival.release())
            .or_else(|| self.spans.list.release())
            .or_else(|| self.spans.ways.release())
            .or_else(|| self.spans.slots.release())
            .or_else(|| self.heads.release())
            .or_else(|| self.completions.release())
            .or_else(|| self.strands.release())
            .or_else(|| self.script.release())
    }
}

/// A run, with all that it borrows during one call.
pub struct Run<'r, 'a> {
    pub ahead: &'r mut Ahead<'a>,
    pub states: &'r mut States<'a>,
    pub candidates: &'r mut Buffer<u32>,
    pub ground: &'r Stack<'r>,
    pub budget: Budget,
}

impl Run<'_, '_> {
    /// Begins, or goes on from where it stopped. The top of the ground has a contest on `first`.
    pub fn proceed(&mut self, first: u32, further: &[u32]) -> Result<Outcome, Halt> {
        self.take_back();
        if self.ahead.done.tips == 0 {
            self.branch(first)?;
            self.keep(0);
        }
        loop {
            let (distance, origin) = (self.ahead.done.tokens, origin_of(&self.ahead.tips));
            let may_stop = distance >= self.ahead.least_tokens;
            let token = match distance.checked_sub(1).map(|index| further.get(index)) {
                None => first,
                Some(_) if may_stop && origin != Origin::SEVERAL => {
                    return Ok(Outcome::Settled(origin.0));
                }
                Some(Some(&token)) => token,
                Some(None) if may_stop && self.meet_without_token()? => continue,
                Some(None) => return Ok(Outcome::NeedsToken),
            };
            if distance >= self.ahead.spins_from && origin == Origin::SEVERAL {
                if self.spin(first, further)? {
                    return Ok(Outcome::NeedsToken);
                }
                continue;
            }
            self.take_back();
            self.level(token)?;
            if self.ahead.tips.len() == self.ahead.done.tips {
                self.take_back();
                return Ok(Outcome::BadToken(distance));
            }
            if token == END {
                self.prefer_acceptance();
                self.ahead.least_tokens = 0;
            }
            self.keep(distance + 1);
            self.ahead.done.may_meet = true;
        }
    }

    /// After [`Outcome::BadToken`]: the tokens that some stack would have taken, as a bit set.
    pub fn list_expected(&mut self, expected: &mut Buffer<u32>) -> Result<(), Halt> {
        let token_count = self.states.tables.token_count;
        expected.refill(token_count.div_ceil(32) as usize, 0)?;
        for token in (0..token_count).filter(|&token| token != ERROR) {
            self.explore(token)?;
            let fits = self.ahead.tips.len() > self.ahead.done.tips;
            expected[token as usize / 32] |= u32::from(fits) << (token % 32);
            self.take_back();
        }
        Ok(())
    }

    /// Tries the reductions that need no token, so as to read none that the decision can do without.
    /// Under `%dprec` they are kept only if they settle it: a better rule may yet come to a symbol.
    fn meet_without_token(&mut self) -> Result<bool, Halt> {
        let is_busy = |tip: &Tip| self.states.flags(tip.state) & STATE_READS == 0;
        if !self.ahead.done.may_meet || !self.ahead.tips.iter().any(is_busy) {
            return Ok(false);
        }
        self.take_back();
        self.level(BOGEN_NO_TOKEN)?;
        self.ahead.done.may_meet = false;
        let origin = origin_of(&self.ahead.tips[self.ahead.done.tips..]);
        if origin == Origin::UNKNOWN || (origin == Origin::SEVERAL && self.ahead.facts.is_ranked())
        {
            self.take_back();
            return Ok(false);
        }
        self.keep(self.ahead.done.tokens);
        Ok(true)
    }

    /// Rules may name the end of the input, and go on after it. They yield to a stack that accepts.
    fn prefer_acceptance(&mut self) {
        let (tips, first) = (&mut self.ahead.tips, self.ahead.done.tips);
        let accepts = |tip: &&Tip| self.states.flags(tip.state) & STATE_ACCEPTS != 0;
        if let Some(&tip) = tips[first..].iter().find(accepts) {
            tips[first] = tip;
            tips.truncate(first + 1);
        }
    }

    /// Completes the levels of so many tokens.
    #[inline(never)]
    fn keep(&mut self, tokens: usize) {
        let Ahead { done, links, tips, trails, .. } = &mut *self.ahead;
        let count = tips.len() - done.tips;
        tips.copy_within(done.tips.., 0);
        tips.truncate(count);
        (done.links, done.pieces, done.tips) = (links.len(), trails.pieces.len(), count);
        (done.tokens, done.may_meet) = (tokens, false);
        done.steps += self.budget.granted - self.budget.left;
        self.budget.granted = self.budget.left;
    }

    /// Returns to the last complete level.
    #[inline(never)]
    fn take_back(&mut self) {
        let Ahead { done, links, tips, trails, .. } = &mut *self.ahead;
        links.truncate(done.links);
        tips.truncate(done.tips);
        trails.pieces.truncate(done.pieces);
        let most = if done.links.max(done.pieces) < MOST_PARTS { 8 * MOST_PARTS as u64 } else { 0 };
        let left = (BASIC_STEPS + STEPS_PER_TOKEN * done.tokens as u64 - done.steps).min(most);
        self.budget = Budget { granted: left, left };
    }
}

#[inline(never)]
fn origin_of(tips: &[Tip]) -> Origin {
    tips.iter().fold(Origin::UNKNOWN, |origin, tip| origin.and(tip.origin))
}
