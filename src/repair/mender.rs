//! Directs the repair of each error of a parse, for every driver.
//!
//! A driver calls [`Mender::begin`], and then [`Mender::resume`] until that is done. In between it
//! gives tokens or memory, as it is asked. Work that runs short of memory is simply done again.

use super::budget::Account;
use super::choice::Choice;
use super::edit::*;
use super::facts::Facts;
use super::shortcuts::Shortcuts;
use super::stacks::Stacks;
use super::way_out::MARGIN;
use super::workspace::Workspace;
use crate::format::{END, ERROR, Tables};
use crate::machine::questions::Ground;
use crate::memory::{Block, Buffer, Purpose, Returned, Shortage, Source};
use crate::states::table;

/// Above this depth, a driver that has a mender shows it each token first.
pub const BOGEN_DEEP_STACK: u32 = 256;

/// How often in a row the parser may refuse a repair before the mender gives up.
const MOST_REFUSALS: u32 = 4;
/// Reading ahead pauses at this many tokens that may lead to a `YYACCEPT`, to try a repair up to there.
const MOST_PAUSES: u32 = 8;

/// What the grammar's `error` rules can do about a mistake.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Recovery {
    #[default]
    Impossible,
    /// They take over from the search, if an entry of the stack shifts `error`.
    Possible,
    /// They have taken over already, and go on under the same condition.
    UnderWay,
    /// They take over from the search in any case, so there is no last resort.
    Certain,
}

#[derive(Clone, Copy, Default)]
pub struct Mistake {
    /// How many tokens the stack stands for.
    pub shifted: u64,
    /// How many unread tokens come before the bad one.
    pub bad: usize,
    /// Whether those may be edited too.
    pub has_hindsight: bool,
    pub recovery: Recovery,
    /// Whether the driver runs actions, which may end the parse and so lose the tokens read ahead.
    pub may_accept: bool,
    /// Whether `error` among the tokens only marks the end of what has been typed so far.
    pub is_hurried: bool,
}

/// The memory that a driver lends a mender from the start. The counts are even.
#[derive(Clone, Copy)]
pub struct Equipment {
    tokens: usize,
    edits: usize,
    /// Unless it is 0, there are shortcuts for a stack of this depth and no more.
    fixed_depth: u32,
}

impl Equipment {
    /// Enough for most repairs on a shallow stack.
    pub const FIRST: Self =
        Self { tokens: BOGEN_REPAIR_STRETCH + 32, edits: BOGEN_MOST_EDITS, fixed_depth: 0 };
    /// Enough for all mistakes with [`Recovery::Certain`].
    pub const WHOLE: Self = Self {
        tokens: BOGEN_REPAIR_REACH + BOGEN_REPAIR_STRETCH,
        edits: 4 * BOGEN_MOST_EDITS,
        fixed_depth: 10_240,
    };
}

/// What the mender knows of the parse so far.
#[derive(Clone, Copy)]
struct Ledger {
    account: Account,
    /// How many tokens will have been shifted when the last repair has proved itself.
    mended_until: u64,
    /// How often in a row the parser has failed before that. A tie under `-l` can cause it.
    refusals: u32,
    /// Whether a single token that fits is enough for a way out. It is set for good once the end of
    /// the input has needed a value that nobody can make, since a skipped token may have had one.
    is_lenient: bool,
    mistake: Mistake,
    /// How many tokens the last resort has skipped so far.
    skipped: usize,
    /// How many tokens had been given at the last pause for a `YYACCEPT`, and how many pauses are left.
    paused_at: usize,
    pauses: u32,
}

impl Ledger {
    fn new(percent: u32) -> Self {
        let (account, mistake) = (Account::new(percent), Mistake::default());
        Self {
            account,
            mended_until: 0,
            refusals: 0,
            is_lenient: false,
            mistake,
            skipped: 0,
            paused_at: 0,
            pauses: 0,
        }
    }
}

pub struct Mender<'a> {
    tables: &'a Tables<'a>,
    facts: Facts<'a>,
    ledger: Ledger,
    unread: Buffer<u32>,
    edits: Buffer<Edit>,
    shortcuts: Shortcuts,
    /// No entry under this depth shifts `error`.
    errorless: u32,
    wants_token: bool,
    request: Option<Shortage>,
}

impl<'a> Mender<'a> {
    pub fn new(tables: &'a Tables<'a>) -> Self {
        let (unread, edits) = (Buffer::new(Purpose::Stretch), Buffer::new(Purpose::Edits));
        Self {
            tables,
            facts: Facts::of(tables),
            ledger: Ledger::new(Facts::of(tables).budget()),
            unread,
            edits,
            shortcuts: Shortcuts::new(),
            errorless: 0,
            wants_token: false,
            request: None,
        }
    }

    /// The words that [`equip`](Self::equip) takes.
    pub const fn words(Equipment { tokens, edits, fixed_depth }: Equipment) -> usize {
        (size_of::<u32>() * tokens + size_of::<Edit>() * edits + Shortcuts::bytes(fixed_depth))
            .div_ceil(8)
    }

    pub fn equip(&mut self, equipment: Equipment, memory: &mut Block<u64>) {
        self.unread.equip(equipment.tokens, memory);
        self.edits.equip(equipment.edits, memory);
        if equipment.fixed_depth > 0 {
            self.shortcuts.fix(equipment.fixed_depth, memory);
        }
    }

    /// Sets the searches' budget, in percent of the full one.
    pub fn set_budget(&mut self, percent: u32) {
        self.ledger.account.percent = percent;
    }

    /// Begins a new parse with the same budget.
    pub fn restart(&mut self) {
        self.ledger = Ledger::new(self.ledger.account.percent);
        self.forget_from(0);
    }

    /// Makes a new mender go on as `other` would. It asks for the tokens again, and has no edits.
    pub fn continue_from(&mut self, other: &Self) {
        self.ledger = other.ledger;
    }

    pub fn hurry(&mut self) {
        self.ledger.mistake.is_hurried = true;
    }

    pub fn begin(&mut self, mistake: Mistake) {
        let ledger = &mut self.ledger;
        let is_refusal = mistake.shifted + (mistake.bad as u64) < ledger.mended_until;
        ledger.refusals = if is_refusal { ledger.refusals + 1 } else { 0 };
        (ledger.mistake, ledger.skipped, ledger.paused_at) = (mistake, 0, mistake.bad);
        ledger.pauses = if mistake.may_accept && !is_refusal { MOST_PAUSES } else { 0 };
        ledger.account.earn_until(mistake.shifted);
        (self.wants_token, self.request) = (false, None);
        self.unread.clear();
        self.edits.clear();
    }

    pub fn wants_token(&self) -> bool {
        self.wants_token
    }

    /// Takes the next unread token, and says whether it wants another. `error` stands for a token
    /// that no repair may reach.
    pub fn give(&mut self, token: u32) -> bool {
        let is_taken = self.wants_token && self.unread.push_if_room(token).is_some();
        self.wants_token = is_taken && self.lacks_tokens() && !self.pauses();
        self.wants_token
    }

    fn pauses(&self) -> bool {
        let Ledger { pauses, paused_at, .. } = self.ledger;
        pauses > 0
            && self.unread.len() > paused_at
            && self.unread.last().is_some_and(|&last| self.facts.token_may_accept(last))
    }

    fn tokens_needed(&self) -> usize {
        self.ledger.mistake.bad + self.ledger.skipped + BOGEN_REPAIR_STRETCH
    }

    fn lacks_tokens(&self) -> bool {
        self.unread.len() < self.tokens_needed()
            && !matches!(self.unread.last(), Some(&(END | ERROR)))
    }

    /// The repair from left to right, or nothing if there is none. The indexes count the tokens that were given.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// The bytes that the mender needs before it can answer, or 0.
    pub fn request(&self) -> usize {
        self.request.map_or(0, |shortage| shortage.bytes)
    }

    /// Serves the request. `None` means that there is none, or that the source has no memory.
    pub fn supply(&mut self, source: Source<'_>) -> Option<Returned> {
        let Shortage { purpose, capacity, .. } = self.request.take()?;
        match purpose {
            Purpose::Stretch => self.unread.grow(capacity, source),
            Purpose::Edits => self.edits.grow(capacity, source),
            _ => self.shortcuts.slots.grow(capacity, source),
        }
    }

    /// Makes a request of a shortage that is the mender's own, and passes on one of the machine's.
    fn note_shortage(&mut self, shortage: Shortage) -> Result<bool, Shortage> {
        let is_own =
            matches!(shortage.purpose, Purpose::Stretch | Purpose::Edits | Purpose::Shortcuts);
        self.request = is_own.then_some(shortage);
        if is_own { Ok(false) } else { Err(shortage) }
    }

    /// Gives up one of the blocks that the driver supplied, while there are any.
    pub fn release(&mut self) -> Returned {
        (self.unread.release())
            .or_else(|| self.edits.release())
            .or_else(|| self.shortcuts.slots.release())
    }

    /// The stack's entries from this depth on may change. What becomes of a shallow stack is not shown
    /// to the mender, so it remembers nothing about one.
    pub fn forget_from(&mut self, depth: u32) {
        let depth = if depth <= BOGEN_DEEP_STACK { 0 } else { depth };
        self.shortcuts.forget_from(depth);
        self.errorless = self.errorless.min(depth);
    }

    /// Whether [`refuses`](Self::refuses) must be asked about this token on any stack, since it may
    /// lead to where only `error` can follow.
    pub fn must_see(&self, token: u32) -> bool {
        self.facts.is_risky(token) || self.facts.is_risky(self.tables.fallback(token).unwrap_or(0))
    }

    /// Whether `token` is surely bad. On a deep stack this is quicker than the parser's own trial, and
    /// it tells the mender which entries are about to change. So `BOGEN_NO_TOKEN` is shown after each shift of `error`, at any depth.
    /// The answer is void if there is a request.
    pub fn refuses(
        &mut self,
        workspace: &mut Workspace,
        ground: Ground<'_, '_>,
        token: u32,
    ) -> Result<bool, Shortage> {
        let mut stacks = Stacks::new(ground, &mut workspace.stacks, &mut self.shortcuts);
        let found = stacks.advance(stacks.start(), token);
        if let Some(shortage) = stacks.shortage {
            return self.note_shortage(shortage);
        }
        let is_refused = found == 0 && (!stacks.is_unsure || stacks.has_met_dead_end);
        let lowest = stacks.branches[..found].iter().map(|branch| branch.lowest).min();
        if !is_refused {
            self.forget_from(lowest.unwrap_or(0));
        }
        Ok(is_refused)
    }

    /// Goes on with the mistake, and says whether it is done. If not, it wants a token, has a request, or else needs a workspace.
    pub fn resume(
        &mut self,
        mut workspace: Option<&mut Workspace>,
        mut ground: Ground<'_, '_>,
        clues: Clues<'_>,
    ) -> Result<bool, Shortage> {
        loop {
            let progress = self.work_on_stretch(workspace.as_deref_mut(), ground.reborrow(), clues);
            self.forget_from(ground.depth + 1);
            match progress {
                Ok(Some(is_done)) => return Ok(is_done),
                Ok(None) => {}
                Err(shortage) => return self.note_shortage(shortage),
            }
        }
    }

    /// Likewise, or `None` if another stretch is due.
    fn work_on_stretch(
        &mut self,
        workspace: Option<&mut Workspace>,
        ground: Ground<'_, '_>,
        clues: Clues<'_>,
    ) -> Result<Option<bool>, Shortage> {
        let Ledger { mistake, skipped, refusals, is_lenient, mut account, .. } = self.ledger;
        let Mistake { shifted, bad, has_hindsight, recovery, .. } = mistake;
        let (needed, lacks_tokens) = (self.tokens_needed(), self.lacks_tokens());
        let must_accept = lacks_tokens && skipped == 0 && self.pauses();
        self.edits.clear();
        self.edits.require(BOGEN_MOST_EDITS)?;
        self.unread.require(needed)?;
        let can_recover = match recovery {
            Recovery::Impossible => false,
            Recovery::Certain => true,
            _ => has_error_entry(&ground, &mut self.errorless),
        };
        let is_hopeless =
            bad >= BOGEN_REPAIR_REACH || refusals > if can_recover { 0 } else { MOST_REFUSALS };
        if is_hopeless || (can_recover && (recovery == Recovery::UnderWay || account.percent == 0))
        {
            return Ok(Some(true));
        }
        if lacks_tokens && !must_accept {
            self.wants_token = true;
            return Ok(Some(false));
        }
        let Some(Workspace { stacks, stores }) = workspace else {
            return Ok(Some(false));
        };
        let stacks = Stacks::new(ground, stacks, &mut self.shortcuts);
        let given = &self.unread[..needed.min(self.unread.len())];
        let unread = given.strip_suffix(&[ERROR]).unwrap_or(given);
        let is_last = matches!(given.last(), Some(&(END | ERROR)));
        let first = if has_hindsight { bad.saturating_sub(SPELLINGS_BACK) } else { bad };
        let mut choice = Choice {
            input: Input {
                clues,
                shifted,
                unread,
                bad,
                first,
                must_accept,
                is_open: mistake.is_hurried && unread.len() < given.len(),
            },
            skipped,
            is_last,
            least_kept: if is_lenient { 1 } else { SHIFTS_TO_SUCCEED as usize },
            // At the end of the input, closing any depth is better than what recovery can do.
            can_recover: can_recover
                && (recovery == Recovery::Certain || unread.get(bad) != Some(&END)),
            stacks,
            account: &mut account,
            edits: &mut self.edits,
            stores,
        };
        let is_mended = match must_accept {
            true => choice.make_accepting(),
            false => unread.len() > bad + skipped && choice.make(skipped == 0 && refusals == 0),
        };
        choice.stacks.shortage.map_or(Ok(()), Err)?;
        let ledger = &mut self.ledger;
        ledger.account = account;
        if let Some(last) = self.edits.last().filter(|_| is_mended) {
            let growth: i64 = self.edits.iter().map(Edit::growth).sum();
            let next = i64::from((last.index + last.tokens_passed()).max(bad as u32)) + growth;
            ledger.mended_until = ledger.mended_until.max(shifted + next as u64 + 1);
        } else if must_accept {
            (ledger.paused_at, ledger.pauses) = (given.len(), ledger.pauses - 1);
            return Ok(None);
        } else if !can_recover && !is_last {
            ledger.skipped += BOGEN_REPAIR_STRETCH - MARGIN;
            ledger.account.earn((BOGEN_REPAIR_STRETCH - MARGIN) as u64);
            return Ok(None);
        } else if !can_recover && !is_lenient {
            (ledger.skipped, ledger.is_lenient) = (0, true);
            return Ok(None);
        }
        Ok(Some(true))
    }
}

/// Whether an entry of the ground shifts `error`. None under `errorless` does, which this moves up.
fn has_error_entry(ground: &Ground<'_, '_>, errorless: &mut u32) -> bool {
    let (states, tables) = (&*ground.states, ground.states.tables);
    let shifts_error = |state| match tables.is_graph() {
        true => states.layer(state).shifts(tables, ERROR),
        false => table::shifts(tables, states.number(state), ERROR),
    };
    while *errorless <= ground.depth && !shifts_error((ground.state_at)(*errorless)) {
        *errorless += 1;
    }
    *errorless <= ground.depth
}
