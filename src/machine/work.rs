//! The state of a parse beyond its stack. A parse that only replays cached moves never makes it.

use super::step::{BOGEN_REPORT_ACTIONS, BOGEN_REPORT_LOCATIONS, BOGEN_REPORT_NONE};
use crate::cache::Cache;
use crate::format::{BOGEN_MAX_LOOKAHEAD, Tables};
use crate::memory::{Buffer, Purpose, Returned, Shortage};
use crate::raw::block::Source;
use crate::search::Search;
use crate::states::{Entry, States};

/// The table engine starts its cache after this many steps in the process. A short run is over
/// before a cache would have paid for its pages.
const STEPS_BEFORE_CACHING: usize = 1000;

pub struct Work<'a> {
    pub states: States<'a>,
    pub search: Search,
    report: u32,
    /// There will be no cache for this parse.
    is_cacheless: bool,
    pub candidates: Buffer<u32>,
    /// The entries that a trial has pushed.
    pub overlay: Buffer<Entry>,
    /// The current token, then `queued` more.
    pub tokens: [u32; BOGEN_MAX_LOOKAHEAD as usize],
    pub queued: usize,
    /// The index in `tokens` of one that is known to be an error.
    pub bad_token: Option<usize>,
    /// The tokens that could have stood in its place, as a bit set.
    pub expected: Buffer<u32>,
}

impl<'a> Work<'a> {
    pub fn new(tables: &'a Tables<'a>, report: u32) -> Self {
        Self {
            states: States::new(tables, tables.cache.and_then(|slots| slots.get(report as usize))),
            search: Search::new(tables.lookahead),
            report,
            is_cacheless: false,
            candidates: Buffer::new(Purpose::Candidates),
            overlay: Buffer::new(Purpose::Overlay),
            tokens: Default::default(),
            queued: 0,
            bad_token: None,
            expected: Buffer::new(Purpose::Expected),
        }
    }

    pub fn reports(&self, rule: u32) -> bool {
        let tables = self.states.tables;
        match self.report {
            BOGEN_REPORT_NONE => false,
            BOGEN_REPORT_ACTIONS => tables.rule_acts.get(rule) != 0,
            BOGEN_REPORT_LOCATIONS => {
                tables.rule_acts.get(rule) != 0 || tables.rule_length.get(rule) != 1
            }
            _ => true,
        }
    }

    /// The cache, which is made here when its time has come.
    #[inline]
    pub fn cache(&mut self) -> Option<&'a Cache> {
        let (tables, slot) = (self.states.tables, self.report as usize);
        if self.states.cache.is_none() && !self.is_cacheless {
            let slots = tables.cache?;
            if !tables.is_graph() && slots.count_cold_step() < STEPS_BEFORE_CACHING {
                return None;
            }
            if slots.get(slot).is_none()
                && let Some(cache) = Cache::new(tables, slots.limit())
            {
                slots.install(slot, cache);
            }
            self.states.cache = slots.get(slot);
            self.is_cacheless = self.states.cache.is_none();
        }
        self.states.cache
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
            Purpose::Open => &mut self.search.open,
            Purpose::OwnLayers => &mut self.states.own.0,
            Purpose::Draft => &mut self.states.draft,
            Purpose::Agenda => &mut self.states.agenda,
            Purpose::Candidates => &mut self.candidates,
            Purpose::Expected => &mut self.expected,
        };
        words.grow(capacity, source)
    }

    /// Gives up one of the blocks that the driver supplied, while there are any.
    pub fn release(&mut self) -> Returned {
        let Self { states, search, candidates, overlay, expected, .. } = self;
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
    }
}
