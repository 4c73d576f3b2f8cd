//! Events. The parser makes all the moves of a token at once, and its events are read off the log.

use alloc::vec::Vec;

use super::{Options, Parser, Phase};
use crate::format::*;
use crate::memory::try_copy;
use crate::status::Error;
use crate::tree::log::{Mend, Record, Shape, Shapes};

/// An event: call `bogen_parser_push`, once.
pub const BOGEN_NEED_TOKEN: u32 = 0;
/// An event: the token `symbol` at `position` has been shifted.
pub const BOGEN_SHIFTED: u32 = 1;
/// An event: the last `length` nodes have become the children of `symbol`, by `rule`.
pub const BOGEN_REDUCED: u32 = 2;
/// An event: the input is a sentence.
pub const BOGEN_ACCEPTED: u32 = 3;
/// An event: the token `symbol` at `position` is bad. The next `length` events are its repair.
pub const BOGEN_REPAIRING: u32 = 4;
/// An event: `symbol` goes before the token at `position`.
pub const BOGEN_INSERTED: u32 = 5;
/// An event: the token `symbol` at `position` goes.
pub const BOGEN_DELETED: u32 = 6;
/// An event: `symbol` takes the place of the token at `position`.
pub const BOGEN_REPLACED: u32 = 7;
/// An event: the token `symbol` at `position` changes places with the next.
pub const BOGEN_SWAPPED: u32 = 8;

/// What the parser did or needs. Fields that its kind does not name are 0.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct EventRecord {
    pub kind: u32,
    pub symbol: u32,
    /// The alternative as it was written, by its number in the report.
    pub rule: u32,
    pub length: u32,
    /// Tokens count from 0. One that a repair has made is shifted at `UINT64_MAX`.
    pub position: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// Call [`Parser::push`], once.
    NeedToken,
    /// `position` counts tokens from 0.
    Shifted {
        symbol: u32,
        position: u64,
    },
    /// `symbol` is the rule's left-hand side.
    Reduced {
        rule: u32,
        symbol: u32,
        length: u32,
    },
    Accepted,
}

impl EventRecord {
    pub(super) fn of_kind(kind: u32) -> Self {
        Self { kind, ..Self::default() }
    }

    /// `None` for the events of a repair.
    pub(super) fn parsed(self) -> Option<Event> {
        let Self { kind, symbol, rule, length, position } = self;
        Some(match kind {
            BOGEN_NEED_TOKEN => Event::NeedToken,
            BOGEN_SHIFTED => Event::Shifted { symbol, position },
            BOGEN_REDUCED => Event::Reduced { rule, symbol, length },
            BOGEN_ACCEPTED => Event::Accepted,
            _ => return None,
        })
    }
}

/// How far the events have got in the log.
pub(super) struct Teller<'a> {
    /// The index of the next record, or [`Self::MUTE`].
    told: usize,
    /// How many tokens of the input the records before it account for.
    passed: u64,
    /// The shapes that are events as they stand. There are none if some rule makes no node.
    plain: &'a [Shape],
    /// In that case, by entry of the stack: how many nodes without a parent lie below it.
    orphans_below: Option<Vec<u32>>,
    orphans: u32,
    /// Only the events need the log.
    forgets: bool,
}

impl<'a> Teller<'a> {
    /// For a parser without events.
    /// cbindgen:ignore
    const MUTE: usize = usize::MAX;

    #[inline(always)]
    pub fn new(shapes: &Shapes<'a>, options: Options, has_origins: bool) -> Self {
        let (with_events, forgets) =
            (options.events, options.events && !options.tree && !has_origins);
        let orphans_below = (with_events && shapes.hide_any()).then(Vec::new);
        let plain = if orphans_below.is_some() { &[] } else { shapes.listed };
        let told = if with_events { 0 } else { Self::MUTE };
        Self { told, passed: 0, plain, orphans_below, orphans: 0, forgets }
    }

    #[inline]
    pub fn restart(&mut self) {
        if self.told != Self::MUTE {
            (self.told, self.passed, self.orphans) = (0, 0, 0);
            self.orphans_below.iter_mut().for_each(Vec::clear);
        }
    }

    pub fn try_clone(&self) -> Result<Self, Error> {
        let orphans_below = self.orphans_below.as_deref().map(try_copy).transpose()?;
        Ok(Self { orphans_below, ..*self })
    }

    /// The log has lost this many records at its start, all of them told.
    pub fn forget(&mut self, count: usize) {
        if self.told != Self::MUTE {
            self.told -= count;
        }
    }

    pub fn untold(&self, logged: usize) -> usize {
        logged.saturating_sub(self.told)
    }

    #[inline(always)]
    fn tell<R>(&mut self, shape: &Shape, tell: impl FnOnce(EventRecord) -> R) -> R {
        self.told += 1;
        let [symbol, rule, length] = [SHAPE_SYMBOL, SHAPE_RULE, SHAPE_LENGTH].map(|it| shape[it]);
        if shape[SHAPE_FLAGS] & SHAPE_IS_LEAF == 0 {
            return tell(EventRecord { kind: BOGEN_REDUCED, symbol, rule, length, position: 0 });
        }
        self.passed += 1;
        tell(EventRecord {
            symbol,
            position: self.passed - 1,
            ..EventRecord::of_kind(BOGEN_SHIFTED)
        })
    }

    /// The event of any record, if it has one.
    fn tell_any(
        &mut self,
        shapes: &Shapes<'_>,
        record: Record,
    ) -> Result<Option<EventRecord>, Error> {
        let (shape, mend, passed) = (shapes.of(record), Mend::of(record), self.passed);
        self.orphans_below.as_mut().map_or(Ok(()), |list| list.try_reserve(1))?;
        let mut event = self.tell(&shape, |event| event);
        if mend != Mend::Nothing {
            let is_made = matches!(mend, Mend::Inserted | Mend::Replaced);
            event.position = if is_made { u64::MAX } else { mend.position(passed) };
            self.passed = passed + u64::from(mend.width());
        }
        let is_hidden = shape[SHAPE_FLAGS] & shapes.hiding != 0;
        if let Some(below) = self.orphans_below.as_mut().filter(|_| mend != Mend::Skipped) {
            below.push(self.orphans);
            below.truncate(below.len() - event.length as usize);
            if !is_hidden {
                let before = below[below.len() - 1];
                (event.length, self.orphans) =
                    (self.orphans.wrapping_sub(before), before.wrapping_add(1));
            }
        }
        Ok((mend != Mend::Skipped && !is_hidden).then_some(event))
    }
}

impl Parser<'_> {
    /// The next event, but for those of a repair. The verdict, once reached, is repeated.
    pub fn next_event(&mut self) -> Result<Event, Error> {
        loop {
            if let Some(event) = self.next_record()?.parsed() {
                return Ok(event);
            }
        }
    }

    /// Gives `tell` the next event, if nothing need be done for that.
    #[inline(always)]
    pub(crate) fn next_record_at_hand<R>(
        &mut self,
        tell: impl FnOnce(EventRecord) -> R,
    ) -> Option<R> {
        if self.teller.told < self.logged {
            let record = *self.records.get(self.teller.told)?;
            return Some(self.teller.tell(self.teller.plain.get(record as usize)?, tell));
        }
        if self.phase != Phase::Ready {
            return None;
        }
        self.phase = Phase::Waiting;
        self.forget_what_is_told();
        Some(tell(EventRecord::of_kind(BOGEN_NEED_TOKEN)))
    }

    #[inline(always)]
    fn forget_what_is_told(&mut self) {
        if self.teller.forgets {
            (self.teller.told, self.logged) = (0, 0);
        }
    }

    #[inline(never)]
    pub(crate) fn next_record(&mut self) -> Result<EventRecord, Error> {
        loop {
            if let Some(event) = self.next_record_at_hand(|event| event) {
                return Ok(event);
            }
            if self.teller.told < self.logged {
                match self.teller.tell_any(&self.shapes, self.records[self.teller.told]) {
                    Ok(Some(event)) => return Ok(event),
                    Ok(None) => continue,
                    Err(error) => {
                        (self.logged, self.phase) = (self.teller.told, Phase::Ended(Err(error)))
                    }
                }
            }
            self.forget_what_is_told();
            match self.phase {
                Phase::Running => self.proceed(true),
                Phase::Ready | Phase::Waiting => self.phase = Phase::Ready,
                Phase::Reporting => {
                    if let Some(event) = self.report_repair() {
                        return Ok(event);
                    }
                }
                Phase::Ended(verdict) => {
                    return verdict.map(|()| EventRecord::of_kind(BOGEN_ACCEPTED));
                }
            }
        }
    }

    /// How many records the caller knows of.
    pub(super) fn records_told(&self) -> usize {
        self.teller.told.min(self.logged)
    }
}
