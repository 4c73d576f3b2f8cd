//! Mending the input: the parser gives a [`Mender`] the tokens that it asks for, reports its edits,
//! and then marks them in the queue.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::events::*;
use super::hindsight::Hindsight;
use super::preview::Preview;
use super::questions::Failure;
use super::{Parser, Phase, Token};
use crate::format::{BOGEN_NO_TOKEN, ERROR, Tables};
use crate::machine::Machine;
use crate::machine::cursor::Made;
use crate::machine::questions::Ground;
use crate::memory::{Shortage, Source, try_box, try_copy};
use crate::repair::*;
use crate::status::Error;
use crate::tree::log::Mend;

/// The texts of this many of the latest tokens are kept. That covers a stretch and all hindsight.
const TEXTS_KEPT: usize = 512;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    #[default]
    Parsing,
    /// The tokens after a bad one are being read.
    Gathering,
    /// This many events of the repair have been handed out.
    Reporting(usize),
}

#[derive(Clone, Copy, Default)]
pub(super) struct Standing {
    stage: Stage,
    /// How many tokens have been shifted, made ones among them.
    pub shifted: u64,
    /// How many tokens that are shifted already begin the stretch, and how many unread ones come
    /// between those and the bad one.
    back: usize,
    waiting: usize,
    /// How many entries of the queue the stretch has passed, and how many of its tokens the mender has.
    queued: usize,
    given: usize,
    /// No further token will be waited for.
    is_hurried: bool,
    pub failure: Option<Failure>,
    /// How many repairs have been made.
    pub repairs: u64,
}

/// What a parser with repair has beside the rest.
pub(super) struct Repairer<'a> {
    pub standing: Standing,
    pub mender: Mender<'a>,
    pub workspace: Option<Box<Workspace>>,
    /// The tokens that the indexes of edits count.
    stretch: Vec<Token>,
    edits: Vec<Edit>,
    /// A ring of the shifted symbols.
    pub history: [u16; BOGEN_REPAIR_HISTORY],
    /// A ring by position, which grows to its full size as it is used.
    texts: Vec<(u64, Word)>,
    pub hindsight: Option<Hindsight>,
    has_risky_tokens: bool,
    pub preview: Preview<'a>,
}

struct StretchTexts<'s>(&'s [Token], &'s [(u64, Word)]);

impl Texts for StretchTexts<'_> {
    fn text_at(&self, index: usize) -> &[u8] {
        let position = self.0[index].position;
        let kept = self.1.get(position as usize % TEXTS_KEPT);
        kept.filter(|text| text.0 == position).map_or(&[], |text| &text.1)
    }
}

/// Writes to a ring that grows as far as it is used.
#[inline(never)]
fn put<T: Copy + Default>(ring: &mut Vec<T>, index: usize, value: T) -> Result<(), Error> {
    if ring.len() <= index {
        ring.try_reserve(index + 1 - ring.len())?;
        ring.resize(index + 1, T::default());
    }
    ring[index] = value;
    Ok(())
}

/// The workspace, which is made when it is first needed.
#[inline(never)]
fn ready<'w>(
    workspace: &'w mut Option<Box<Workspace>>,
    tables: &Tables<'_>,
) -> Result<&'w mut Workspace, Error> {
    if workspace.is_none() {
        *workspace = Workspace::new(tables, None).and_then(try_box);
    }
    workspace.as_deref_mut().ok_or(Error::NoMemory)
}

impl<'a> Repairer<'a> {
    #[inline(never)]
    pub fn new(tables: &'a Tables<'a>, has_hindsight: bool) -> Result<Box<Self>, Error> {
        let repairer = Self {
            standing: Standing::default(),
            mender: Mender::new(tables),
            workspace: None,
            stretch: Vec::new(),
            edits: Vec::new(),
            history: [0; _],
            texts: Vec::new(),
            hindsight: has_hindsight.then(Hindsight::default),
            has_risky_tokens: Facts::of(tables).has_risky_tokens(),
            preview: Preview::default(),
        };
        try_box(repairer).ok_or(Error::NoMemory)
    }

    #[inline(never)]
    pub fn restart(&mut self, machine: &mut Machine<'_>) {
        machine.watch_further_tokens();
        (self.standing, self.preview) = (Standing::default(), Preview::default());
        self.mender.restart();
        self.texts.clear();
        self.hindsight.iter_mut().for_each(Hindsight::restart);
    }

    #[inline(never)]
    pub fn copy_from(&mut self, other: &Self) -> Result<(), Error> {
        self.standing = Standing { given: 0, ..other.standing };
        self.mender.continue_from(&other.mender);
        (self.stretch, self.edits) = (try_copy(&other.stretch)?, try_copy(&other.edits)?);
        (self.history, self.texts) = (other.history, try_copy(&other.texts)?);
        self.hindsight = other.hindsight.as_ref().map(Hindsight::try_clone).transpose()?;
        Ok(())
    }

    pub fn hurry(&mut self) {
        self.standing.is_hurried = true;
        self.mender.hurry();
    }

    pub fn keep_text(&mut self, position: u64, text: &[u8]) -> Result<(), Error> {
        let word = Word::new(text.iter().copied());
        put(&mut self.texts, position as usize % TEXTS_KEPT, (position, word))
    }

    #[inline]
    fn note_shift(&mut self, symbol: u32) {
        let index = self.standing.shifted as usize % BOGEN_REPAIR_HISTORY;
        self.standing.shifted += 1;
        self.history[index] = symbol as u16;
    }

    /// The machine has made a move on `token`.
    #[inline(never)]
    pub fn note_move(&mut self, made: Made, token: u32) {
        self.hindsight.iter_mut().for_each(|it| it.note_depth(made.depth as usize));
        if made.has_shifted() {
            self.note_shift(token);
        }
    }

    /// Whether the tokens that come to a stack of this depth must be parsed a move at a time.
    #[inline]
    fn watches(&self, depth: usize) -> bool {
        depth > BOGEN_DEEP_STACK as usize && (self.workspace.is_some() || self.hindsight.is_some())
    }

    #[inline]
    fn is_risky(&self, token: u32) -> bool {
        self.has_risky_tokens && self.mender.must_see(token)
    }

    /// Gives the mender tokens from the stretch, which it lengthens from the queue. Says whether
    /// those were enough.
    fn give_tokens(&mut self, queue: &[Token]) -> Result<bool, Error> {
        let standing = &mut self.standing;
        loop {
            if let Some(token) = self.stretch.get(standing.given) {
                standing.given += 1;
                if !self.mender.give(token.symbol) {
                    return Ok(true);
                }
            } else if let Some(&token) = queue.get(standing.queued) {
                self.stretch.try_reserve(1)?;
                self.stretch.extend((token.mend != Mend::Skipped).then_some(token));
                standing.queued += 1;
            } else {
                return Ok(standing.is_hurried && !self.mender.give(ERROR));
            }
        }
    }
}

impl<'a> Parser<'a> {
    /// Lowers the work that the searches for repairs may do, to a percentage of the full budget.
    pub fn set_repair_budget(&mut self, percent: u32) -> Result<(), Error> {
        let repairer = self.repairer.as_mut().ok_or(Error::BadCall)?;
        (percent <= 100).then(|| repairer.mender.set_budget(percent)).ok_or(Error::BadArgument)
    }

    pub(super) fn is_mending(&self) -> bool {
        self.repairer.as_ref().is_some_and(|it| it.standing.stage != Stage::Parsing)
    }

    pub(super) fn mends_further_token(&self) -> bool {
        self.is_mending() && self.repairer.as_ref().is_some_and(|it| it.standing.waiting > 0)
    }

    /// The unread token at this index, where skipped ones do not count.
    #[inline(never)]
    pub(super) fn live_token(&self, index: usize) -> Option<&Token> {
        self.unread.iter().filter(|token| token.mend != Mend::Skipped).nth(index)
    }

    /// Calls `call` with the repairer, if there is one, taken out of the parser.
    #[inline(always)]
    pub(super) fn with_repairer(
        &mut self,
        call: impl FnOnce(&mut Self, &mut Repairer<'a>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Some(mut repairer) = self.repairer.take() else { return Ok(()) };
        let outcome = call(self, &mut repairer);
        self.repairer = Some(repairer);
        outcome
    }

    /// Takes a token while no other waits.
    #[inline(always)]
    pub(super) fn push_repairably(&mut self, code: i32) -> Result<(), Error> {
        let token = self
            .symbols
            .get(code as usize)
            .map_or_else(|| self.tables().token_of(code), |&it| it.into());
        let Some(repairer) = &mut self.repairer else { return Ok(()) };
        let is_due =
            repairer.hindsight.as_ref().is_some_and(|it| it.is_due(repairer.standing.shifted));
        if is_due || repairer.watches(self.top.depth) || repairer.is_risky(token) {
            self.settle();
            return self.queue_code(code);
        }
        self.take_on_any_path(code)?;
        if let Some(repairer) = self.repairer.as_mut().filter(|_| self.unread.is_empty()) {
            repairer.note_shift(token);
        }
        Ok(())
    }

    /// Before the first unread token is tried. The mender may know that it is bad.
    pub(super) fn prepare_for(&mut self, token: u32) -> Result<(), Error> {
        self.with_repairer(|parser, repairer| {
            let shifted = repairer.standing.shifted;
            if let Some(hindsight) = repairer.hindsight.as_mut().filter(|it| it.is_due(shifted)) {
                parser.take_checkpoint(hindsight, shifted)?;
            }
            let is_deep = parser.top.depth > BOGEN_DEEP_STACK as usize;
            let must_ask = repairer.is_risky(token) || (is_deep && repairer.workspace.is_some());
            if !must_ask {
                return Ok(());
            }
            let workspace = ready(&mut repairer.workspace, parser.tables())?;
            let ask = &mut |mender: &mut Mender<'_>, ground: Ground<'_, '_>| {
                mender.refuses(workspace, ground, token)
            };
            if parser.consult(&mut repairer.mender, ask)? { Err(Error::Syntax) } else { Ok(()) }
        })
    }

    /// Lends the stack to the mender, and gives both memory until the question is answered.
    #[inline(never)]
    fn consult(
        &mut self,
        mender: &mut Mender<'a>,
        ask: &mut dyn FnMut(&mut Mender<'a>, Ground<'a, '_>) -> Result<bool, Shortage>,
    ) -> Result<bool, Error> {
        loop {
            let answer = self.patiently(|machine, top| {
                machine
                    .lend_stack(top.row as u32, top.depth as u32, &mut |ground| ask(mender, ground))
            })?;
            if mender.request() == 0 {
                return Ok(answer);
            }
            mender.supply(Source::Allocator).ok_or(Error::NoMemory)?;
        }
    }

    /// After a syntax error. It is final unless the parser repairs and has not just tried to.
    pub(super) fn begin_repair(&mut self) -> Result<(), Error> {
        let waiting = self.machine.distance_of_bad_token();
        let failure = self.live_token(waiting).map(Token::failure);
        let repairer = self.repairer.as_deref_mut().ok_or(Error::Syntax)?;
        let Repairer { standing, stretch, history, hindsight, .. } = repairer;
        if core::mem::take(&mut standing.stage) != Stage::Parsing {
            return Err(Error::Syntax);
        }
        let back = hindsight.as_ref().map_or(0, |it| it.tokens_back(standing.shifted));
        stretch.clear();
        stretch.try_reserve(back)?;
        stretch.extend((1..=back as u64).rev().map(|distance| {
            let symbol =
                history[(standing.shifted - distance) as usize % BOGEN_REPAIR_HISTORY].into();
            let code = self.machine.tables.code_of(symbol).unwrap_or(0);
            Token {
                position: self.unread[0].position - distance,
                code,
                symbol,
                mend: Mend::Nothing,
            }
        }));
        *standing = Standing {
            stage: Stage::Gathering,
            back,
            waiting,
            queued: 0,
            given: 0,
            failure,
            ..*standing
        };
        repairer.preview.is_outdated = true;
        repairer.mender.begin(Mistake {
            shifted: standing.shifted - back as u64,
            bad: back + waiting,
            has_hindsight: hindsight.as_ref().is_some_and(Hindsight::is_ready),
            is_hurried: standing.is_hurried,
            ..Mistake::default()
        });
        Ok(())
    }

    /// Asks for a token, or finds the repair.
    #[inline(never)]
    pub(super) fn mend(&mut self) -> Result<(), Error> {
        self.with_repairer(|parser, repairer| {
            loop {
                if repairer.mender.wants_token() && !repairer.give_tokens(&parser.unread)? {
                    parser.phase = Phase::Ready;
                    return Ok(());
                }
                if parser.resume_mender(repairer)? {
                    break;
                }
            }
            repairer.edits = try_copy(repairer.mender.edits())?;
            // Half of a swap cannot be taken back, as the log has no record for that.
            let is_swapped = |edit: &Edit| {
                let mend = repairer.stretch[edit.index as usize].mend;
                edit.kind != BOGEN_EDIT_INSERT && matches!(mend, Mend::Advanced | Mend::Delayed)
            };
            if !repairer.edits.is_empty() && !repairer.edits.iter().any(is_swapped) {
                (repairer.standing.stage, parser.phase) = (Stage::Reporting(0), Phase::Reporting);
            } else if repairer.standing.waiting > 0 {
                // The parser goes on to the bad token, and the error comes up again there.
                repairer.standing.stage = Stage::Parsing;
            } else {
                return Err(Error::Syntax);
            }
            Ok(())
        })
    }

    /// Says whether the mender is done.
    fn resume_mender(&mut self, repairer: &mut Repairer<'a>) -> Result<bool, Error> {
        let Repairer { standing, mender, workspace, stretch, history, texts, hindsight, .. } =
            repairer;
        let workspace = ready(workspace, self.tables())?;
        let clues = Clues { history, insertable: &[], texts: &StretchTexts(stretch, texts) };
        let mut earlier = hindsight.as_mut().filter(|_| standing.back > 0);
        earlier.as_mut().map_or(Ok(()), |it| it.make_room())?;
        self.consult(mender, &mut |mender, ground| match &mut earlier {
            None => mender.resume(Some(workspace), ground, clues),
            Some(hindsight) => {
                hindsight.lend_earlier_stack(mender, ground, &mut |mender, ground| {
                    mender.resume(Some(workspace), ground, clues)
                })
            }
        })
    }

    /// While a repair is being reported: its edits, and the tokens that their indexes count.
    pub(super) fn present_repair(&self) -> Option<(&[Edit], &[Token])> {
        let repairer = self.repairer.as_ref().filter(|_| self.phase == Phase::Reporting)?;
        Some((&repairer.edits, &repairer.stretch))
    }

    /// The next event of the repair. After the last, the edits are made.
    pub(super) fn report_repair(&mut self) -> Option<EventRecord> {
        let standing = &mut self.repairer.as_mut()?.standing;
        let Stage::Reporting(told) = standing.stage else { return None };
        standing.stage = Stage::Reporting(told + 1);
        let (failure, blank) = (standing.failure?, EventRecord::default());
        let (edits, stretch) = self.present_repair()?;
        let Some(index) = told.checked_sub(1) else {
            let (Failure { symbol, position, .. }, length) = (failure, edits.len() as u32);
            return Some(EventRecord { kind: BOGEN_REPAIRING, symbol, length, position, ..blank });
        };
        let Some(&edit) = edits.get(index) else {
            let outcome = self.with_repairer(Self::edit_queue);
            self.phase = outcome.map_or_else(|it| Phase::Ended(Err(it)), |()| Phase::Running);
            return None;
        };
        let Token { symbol, position, mend, .. } = stretch[edit.index as usize];
        let (kind, symbol) = match edit.kind {
            BOGEN_EDIT_INSERT => (BOGEN_INSERTED, edit.symbol),
            BOGEN_EDIT_DELETE => (BOGEN_DELETED, symbol),
            BOGEN_EDIT_REPLACE => (BOGEN_REPLACED, edit.symbol),
            _ => (BOGEN_SWAPPED, symbol),
        };
        let is_made = kind == BOGEN_DELETED && matches!(mend, Mend::Inserted | Mend::Replaced);
        Some(EventRecord {
            kind,
            symbol,
            position: if is_made { u64::MAX } else { position },
            ..blank
        })
    }

    #[inline(never)]
    fn edit_queue(&mut self, repairer: &mut Repairer<'a>) -> Result<(), Error> {
        let (tables, back) = (self.tables(), repairer.standing.back);
        let taken_back = if (repairer.edits[0].index as usize) < back { back } else { 0 };
        if taken_back > 0 {
            self.take_back(repairer)?;
        }
        let Repairer { standing, stretch, edits, hindsight, .. } = repairer;
        let queue = try_copy(&self.unread)?;
        let mut tokens = stretch[..taken_back].iter().chain(&queue).copied();
        let (mut edits, mut index) = (edits.iter().peekable(), back - taken_back);
        let (mut live, mut mended) = (0, 0);
        self.unread.clear();
        while let Some(mut token) = tokens.next() {
            let mut emit = |token: Token| {
                live += u64::from(token.mend != Mend::Skipped);
                mended = if token.mend == Mend::Nothing { mended } else { live };
                self.enqueue(token)
            };
            if token.mend == Mend::Skipped {
                emit(token)?;
                continue;
            }
            let mut is_gone = false;
            while let Some(&Edit { kind, symbol, .. }) =
                edits.next_if(|it| it.index as usize == index)
            {
                match kind {
                    BOGEN_EDIT_INSERT => emit(Token { symbol, mend: Mend::Inserted, ..token })?,
                    BOGEN_EDIT_DELETE => {
                        is_gone = token.mend == Mend::Inserted;
                        (token.symbol, token.mend) = (tables.token_of(token.code), Mend::Skipped);
                    }
                    BOGEN_EDIT_REPLACE => (token.symbol, token.mend) = (symbol, Mend::Replaced),
                    _ => {
                        emit(Token { mend: Mend::Advanced, ..tokens.next().unwrap_or(token) })?;
                        (token.mend, index) = (Mend::Delayed, index + 1);
                        break;
                    }
                }
            }
            if !is_gone {
                emit(token)?;
            }
            index += 1;
        }
        hindsight.iter_mut().for_each(|it| it.begin_at(standing.shifted + mended));
        (standing.stage, standing.repairs) = (Stage::Parsing, standing.repairs + 1);
        self.machine.watch_further_tokens();
        (self.seen, self.admitted, self.is_peeking) = (0, BOGEN_NO_TOKEN, false);
        Ok(())
    }
}
