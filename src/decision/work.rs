//! The state of a parse beyond its stack. A parse that only follows a plan never makes it.

use super::ahead::Ahead;
use crate::cache::{Cache, Claim, Row};
use crate::format::{
    BOGEN_MAY_PAUSE, BOGEN_REPORT_ACTIONS, BOGEN_REPORT_LOCATIONS, BOGEN_REPORT_NONE, Tables,
};
use crate::legacy::format1;
use crate::memory::{Block, Buffer, Purpose, Queue, Returned, Shortage, Source};
use crate::search::Search;
use crate::states::{Entry, States};

/// Under a plan, the cache is started after this many contests in the process.
const CONTESTS_BEFORE_CACHING: usize = 32;
const FIRST_CANDIDATES: usize = 8;
const FIRST_QUEUED: usize = 128;

/// A place in the trie of cached decisions: the node in `row` for the next token, after so many
/// tokens and entries.
#[derive(Clone, Copy)]
pub struct Bookmark {
    pub row: Row,
    pub tokens: u16,
    pub entries: u16,
}

pub struct Work<'a> {
    pub states: States<'a>,
    pub search: Search,
    report: u32,
    may_pause: bool,
    /// If there is no cache yet, there will be none for this parse.
    is_cacheless: bool,
    claim: Option<Claim<'a>>,
    pub candidates: Buffer<u32>,
    /// The entries that a trial has pushed.
    pub overlay: Buffer<Entry>,
    /// The tokens that wait behind the current one. There is room for one more whenever the driver
    /// is asked for it.
    pub queue: Queue<u32>,
    /// Where the cached decisions have asked for the next of them.
    pub bookmark: Option<Bookmark>,
    /// How far behind the current token there is one that is known to be an error.
    pub bad_token: Option<usize>,
    /// The tokens that could have stood in its place, as a bit set.
    pub expected: Buffer<u32>,
    /// The number of the `%message` for that token, or 0, once it has been looked for.
    pub hint: Option<u32>,
    /// Whether to say `BOGEN_STEP_ERROR` as soon as there is such a token, before any move.
    pub stops_at_bad_token: bool,
    /// `None` unless the lookahead has no bound.
    pub ahead: Option<Ahead<'a>>,
}

impl<'a> Work<'a> {
    #[inline(always)]
    pub fn new(tables: &'a Tables<'a>, report: u32) -> Self {
        let (report, may_pause) = (report & !BOGEN_MAY_PAUSE, report & BOGEN_MAY_PAUSE != 0);
        Self {
            states: States::new(tables, tables.plan(report)),
            search: Search::new(tables.lookahead),
            report,
            may_pause,
            is_cacheless: false,
            claim: None,
            candidates: Buffer::new(Purpose::Candidates),
            overlay: Buffer::new(Purpose::Overlay),
            queue: Queue::new(Purpose::Queue),
            bookmark: None,
            bad_token: None,
            hint: None,
            stops_at_bad_token: false,
            expected: Buffer::new(Purpose::Expected),
            ahead: None,
        }
    }

    /// Under lookahead without bound, makes all that the first contest will need.
    pub fn equip(&mut self, workspace: &mut Block<u64>) {
        if let Some(facts) = self.states.tables.run_ahead() {
            self.ahead.get_or_insert_with(|| Ahead::new(facts)).equip(workspace);
            self.candidates.equip(FIRST_CANDIDATES, workspace);
            self.queue.equip(FIRST_QUEUED, workspace);
        }
    }

    #[inline(always)]
    pub fn reports(&self, rule: u32) -> bool {
        let tables = self.states.tables;
        match self.report {
            BOGEN_REPORT_NONE => false,
            BOGEN_REPORT_ACTIONS => tables.has_action(rule),
            BOGEN_REPORT_LOCATIONS => tables.has_action(rule) || tables.rule_length.get(rule) != 1,
            _ => true,
        }
    }

    /// Whether the cache has been made, by this parse or by another.
    pub fn has_cache(&self) -> bool {
        let is_made = || self.states.tables.cache.is_some_and(|it| it.has(self.report as usize));
        self.states.cache.is_some() || is_made()
    }

    /// The cache, which is made here when its time has come.
    #[inline]
    pub fn cache(&mut self) -> Option<&'a Cache> {
        if self.states.cache.is_none() && !self.is_cacheless {
            self.claim_cache();
        }
        self.states.cache
    }

    fn claim_cache(&mut self) -> Option<()> {
        let (tables, slot) = (self.states.tables, self.report as usize);
        let (slots, users) = (tables.cache?, tables.extension().and_then(|it| it.cache_users));
        let cold_steps = match self.states.plan {
            Some(_) => CONTESTS_BEFORE_CACHING,
            None if tables.is_graph() => 0,
            None => format1::STEPS_BEFORE_CACHING,
        };
        if !slots.has(slot) && slots.count_cold_step() < cold_steps {
            return None;
        }
        self.is_cacheless = true;
        let claim = self.claim.insert(Claim::new(users)?);
        if !slots.has(slot) {
            slots.install(slot, Cache::new(tables, slots.limit())?, users);
        }
        if self.may_pause {
            claim.hold(slots, slot);
        }
        self.states.cache = slots.get(slot);
        Some(())
    }

    /// Ends a shortage, if the source has the memory.
    pub fn grow(
        &mut self,
        shortage: Shortage,
        source: Source<'_>,
        stack: &[Entry],
    ) -> Option<Returned> {
        let capacity = shortage.capacity;
        let words = match shortage.purpose {
            Purpose::Memo => return self.search.memo.grow(capacity, source, stack),
            Purpose::Tasks => return self.search.tasks.grow(capacity, source),
            Purpose::Chart => return self.search.chart.ends.grow(capacity, source),
            Purpose::Overlay => return self.overlay.grow(capacity, source),
            Purpose::Queue => return self.queue.grow(capacity, source),
            Purpose::Open => &mut self.search.open,
            Purpose::OwnLayers => &mut self.states.own.0,
            Purpose::Draft => &mut self.states.draft,
            Purpose::Agenda => &mut self.states.agenda,
            Purpose::Candidates => &mut self.candidates,
            Purpose::Expected => &mut self.expected,
            _ => return self.ahead.as_mut()?.grow(shortage, source),
        };
        words.grow(capacity, source)
    }

    pub fn leave_cache(&mut self) {
        (self.states.cache, self.claim) = (None, None);
    }

    /// Gives up one of the blocks that the driver supplied, while there are any.
    #[inline(never)]
    pub fn release(&mut self) -> Returned {
        let Self { states, search, candidates, overlay, expected, queue, ahead, .. } = self;
        let words = [
            &mut search.open,
            &mut states.own.0,
            &mut states.draft,
            &mut states.agenda,
            candidates,
            expected,
        ];
        (words.into_iter().find_map(Buffer::release))
            .or_else(|| search.memo.release())
            .or_else(|| search.tasks.release())
            .or_else(|| search.chart.ends.release())
            .or_else(|| overlay.release())
            .or_else(|| queue.release())
            .or_else(|| ahead.as_mut()?.release())
    }
}
