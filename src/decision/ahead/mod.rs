//! Lookahead without bound: the candidates of a contest parse on, without actions, until only one
//! is left. This *run* is Tomita's generalised LR parser, used only to make a decision.
//!
//! Its stacks form a graph-structured stack ([`graph`]) on top of the parser's own stack, which is
//! called the *ground* here. The work for one token is a [`level`]. A level that is short of memory
//! is taken back, and repeated when the driver has supplied some. While the stacks neither fork nor
//! merge, the [`deterministic`] core moves them without the graph.
//!
//! No parse forest is kept beyond one level ([`spans`]). Instead each symbol on a stack has the
//! [`choices`] that were made at the contests inside it, and where two derivations of a symbol meet,
//! the preferred one stays. The run ends when all stacks that are alive began with the same
//! candidate. The choices that they share become the parser's [`script`], which answers the
//! following contests, so those do not read the same tokens again.

mod choices;
mod deterministic;
mod duplicates;
mod graph;
mod level;
mod limits;
mod precedence;
mod script;
mod spans;

use choices::{Choices, Ropes};
pub use deterministic::CoreStatus;
use deterministic::LinearStack;
use graph::{Link, Origin, Tip};
use level::Head;
pub use limits::Budget;
use limits::Requests;
use precedence::Completion;
use spans::Spans;

use crate::format::{BOGEN_NO_TOKEN, END, ERROR, RunAhead, STATE_ACCEPTS, STATE_READS};
use crate::memory::{Block, Buffer, Purpose, Queue, Returned, Shortage, Source};
use crate::search::Stack;
use crate::states::States;

/// Most parses need room for no more stacks and choices than this.
const FIRST_STACKS: usize = 4;
const FIRST_CHOICES: usize = 8;

/// Why a run cannot go on.
pub enum Halt {
    Short(Shortage),
    /// It needs an entry of the ground that is under [`Ahead::floor`].
    TooDeep,
    /// It has passed one of its [`limits`].
    Exhausted,
}

impl From<Shortage> for Halt {
    fn from(shortage: Shortage) -> Self {
        Self::Short(shortage)
    }
}

pub enum Outcome {
    /// All stacks began with this candidate.
    Settled(u32),
    NeedsToken,
    /// No stack takes the token at this distance.
    BadToken(usize),
}

/// How much of each buffer belongs to the levels that are complete.
#[derive(Clone, Copy, Default)]
struct Done {
    tokens: usize,
    links: usize,
    pieces: usize,
    tips: usize,
    steps: u64,
    /// The stacks may yet merge by reductions that need no token.
    may_meet: bool,
}

/// The memory of the runs of one parse, and the script that the last of them has left.
pub struct Ahead<'a> {
    pub facts: &'a RunAhead<'a>,
    done: Done,
    links: Buffer<Link>,
    /// The tips of the last complete level, and after them those of the level in progress.
    tips: Buffer<Tip>,
    ropes: Ropes,
    spans: Spans,
    heads: Buffer<Head>,
    completions: Buffer<Completion>,
    stacks: Buffer<LinearStack>,
    core_status: CoreStatus,
    /// How many tokens of the run the deterministic core has passed.
    core_position: usize,
    /// The core leaves the tokens before this position to the graph.
    core_resumes_at: usize,
    requests: Requests,
    /// The choices for the coming contests, in order.
    pub script: Queue<u32>,
    /// A run for the parser's present contest is in progress, so the script is not yet binding.
    pub is_deciding: bool,
    /// The lowest depth of the ground that the run may look at.
    pub floor: u32,
    /// The parser's next move makes the first choice of the script, which then goes.
    pub takes_from_script: bool,
    /// The last script has ended at a contest that was still open.
    pub script_was_cut: bool,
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
            ropes: Ropes::new(),
            spans: Spans::new(),
            heads: Buffer::new(Purpose::Heads),
            completions: Buffer::new(Purpose::Completions),
            stacks: Buffer::new(Purpose::LinearStacks),
            core_status: CoreStatus::Idle,
            core_position: 0,
            core_resumes_at: 0,
            requests: Requests::default(),
            script: Queue::new(Purpose::Script),
            is_deciding: false,
            floor: 0,
            takes_from_script: false,
            script_was_cut: false,
            least_tokens: 0,
        }
    }

    /// Makes way for a new run.
    pub fn restart(&mut self, floor: u32) {
        (self.done, self.core_status, self.floor) = (Done::default(), CoreStatus::Idle, floor);
        (self.core_resumes_at, self.least_tokens) = (0, 0);
    }

    /// Drops the run and its script.
    pub fn forget(&mut self) {
        (self.is_deciding, self.takes_from_script, self.core_status) =
            (false, false, CoreStatus::Idle);
        self.script_was_cut = false;
        self.script.clear();
    }

    pub fn tokens_read(&self) -> usize {
        self.done.tokens
    }

    /// Takes a first block for each buffer that every run needs, so that none starts with a shortage.
    pub fn equip(&mut self, workspace: &mut Block<u64>) {
        self.tips.equip(FIRST_STACKS, workspace);
        self.stacks.equip(FIRST_STACKS / 2, workspace);
        self.ropes.pieces.equip(FIRST_CHOICES, workspace);
        self.ropes.unread.equip(FIRST_CHOICES, workspace);
        self.script.equip(FIRST_CHOICES, workspace);
    }

    pub fn grow(&mut self, shortage: Shortage, source: Source<'_>) -> Option<Returned> {
        let capacity = shortage.capacity;
        match shortage.purpose {
            Purpose::Links => self.links.grow(capacity, source),
            Purpose::Tips => self.tips.grow(capacity, source),
            Purpose::Pieces => self.ropes.pieces.grow(capacity, source),
            Purpose::Unread => self.ropes.unread.grow(capacity, source),
            Purpose::UnreadRival => self.ropes.unread_rival.grow(capacity, source),
            Purpose::Spans => self.spans.list.grow(capacity, source),
            Purpose::Derivations => self.spans.derivations.grow(capacity, source),
            Purpose::Slots => self.spans.slots.grow(capacity, source),
            Purpose::Heads => self.heads.grow(capacity, source),
            Purpose::Completions => self.completions.grow(capacity, source),
            Purpose::LinearStacks => self.stacks.grow(capacity, source),
            Purpose::Script => self.script.grow(capacity, source),
            _ => None,
        }
    }

    pub fn release(&mut self) -> Returned {
        (self.links.release())
            .or_else(|| self.tips.release())
            .or_else(|| self.ropes.pieces.release())
            .or_else(|| self.ropes.unread.release())
            .or_else(|| self.ropes.unread_rival.release())
            .or_else(|| self.spans.list.release())
            .or_else(|| self.spans.derivations.release())
            .or_else(|| self.spans.slots.release())
            .or_else(|| self.heads.release())
            .or_else(|| self.completions.release())
            .or_else(|| self.stacks.release())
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
            if distance >= self.ahead.core_resumes_at && origin == Origin::SEVERAL {
                if self.run_core(first, further)? {
                    return Ok(Outcome::NeedsToken);
                }
                continue;
            }
            self.take_back();
            if distance == 0 { self.level(token) } else { self.level_of_further_token(token) }?;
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
            self.explore(token, Choices::EMPTY)?;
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

    /// Declares the levels of so many tokens complete. Their newest tips replace the old ones.
    #[inline(never)]
    fn keep(&mut self, tokens: usize) {
        let Ahead { done, links, tips, ropes, .. } = &mut *self.ahead;
        let count = tips.len() - done.tips;
        tips.copy_within(done.tips.., 0);
        tips.truncate(count);
        (done.links, done.pieces, done.tips) = (links.len(), ropes.pieces.len(), count);
        (done.tokens, done.may_meet) = (tokens, false);
        done.steps += self.budget.take_spent();
    }

    /// Returns to the last complete level.
    #[inline(never)]
    fn take_back(&mut self) {
        let Ahead { done, links, tips, ropes, .. } = &mut *self.ahead;
        links.truncate(done.links);
        tips.truncate(done.tips);
        ropes.pieces.truncate(done.pieces);
        self.budget = Budget::after(done.tokens, done.steps);
    }
}

#[inline(never)]
fn origin_of(tips: &[Tip]) -> Origin {
    tips.iter().fold(Origin::UNKNOWN, |origin, tip| origin.and(tip.origin))
}
