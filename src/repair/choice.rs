//! Chooses the repair for one stretch of tokens: the way out, unless the search finds a better one.

use super::budget::Account;
use super::closing::Continuation;
use super::edit::*;
use super::likelihood::Model;
use super::search::{MOST_ROUNDS, Search};
use super::stacks::Stacks;
use super::way_out::{self, Demand, MARGIN};
use super::workspace::Stores;
use crate::format::END;
use crate::memory::Buffer;

/// A way out has this many steps without any savings, and at most this many to improve on another.
const BASIC_STEPS: u64 = 128;
const STEPS_TO_IMPROVE: u64 = 4096;
/// A repair that gets stuck again costs a further edit and a further message. It counts as this many
/// edits more while a search has ample steps, which it has not where the mistakes are dense.
const COST_OF_GETTING_STUCK: usize = 3;
const AMPLE_STEPS: u64 = 100_000;
/// A repair that stops the reading at a `YYACCEPT` has at most this many edits.
const EDITS_BEFORE_ACCEPTING: usize = 2;
/// At the end of the input, the search only looks for a likelier way out if that is this short.
const SHORT_WAY_OUT: usize = 3;
/// The way out of a trap skips at most this many tokens.
const SKIPS_OUT_OF_A_TRAP: usize = 2;
/// A small search looks at fewer tokens: one for this many of its steps, and this many at least.
const STEPS_PER_TOKEN: u64 = 64;
const LEAST_TOKENS: usize = 16;
/// The model learns at most this many earlier tokens, and each counts as this many steps.
const TOKENS_LEARNT: usize = 2048;
const STEPS_TO_LEARN: u64 = 4;

pub(super) struct Choice<'c, 'a, 'g> {
    /// Its unread tokens end with the stretch.
    pub input: Input<'c>,
    /// How many tokens lie between the bad one and the stretch. All of those are to be deleted.
    pub skipped: usize,
    /// Whether no token can be read after the stretch.
    pub is_last: bool,
    /// How many tokens must fit after a way out.
    pub least_kept: usize,
    /// Whether `error` rules take over if there is no repair.
    pub can_recover: bool,
    pub stacks: Stacks<'a, 'g>,
    pub account: &'c mut Account,
    pub edits: &'c mut Buffer<Edit>,
    pub stores: &'c mut Stores,
}

impl<'c> Choice<'c, '_, '_> {
    /// Looks for a short repair by which the last token leads to a `YYACCEPT`. Says whether it has put
    /// one into the edits.
    pub fn make_accepting(&mut self) -> bool {
        let allowance = self.account.allowance(self.stacks.tables.token_count);
        let (mut edits, whole) =
            ([Edit::default(); EDITS_BEFORE_ACCEPTING], self.input.unread.len() - self.input.bad);
        let found = (allowance > 0).then(|| self.search(allowance, 1, &mut edits)).flatten();
        found.is_some_and(|found| {
            found.reach == whole && self.edits.extend(&edits[..found.count]).is_ok()
        })
    }

    /// Says whether it has put a repair into the edits.
    pub fn make(&mut self, may_search: bool) -> bool {
        let allowance =
            if may_search { self.account.allowance(self.stacks.tables.token_count) } else { 0 };
        let (demand, whole) = (self.demand(), self.input.unread.len() - self.input.bad);
        let mut best = self.way_out(demand);
        let stuck_cost = if allowance >= AMPLE_STEPS { COST_OF_GETTING_STUCK } else { 1 };
        let cost = |found: Found| found.count + if found.reach < whole { stuck_cost } else { 0 };
        let mut edits = [Edit::default(); MOST_ROUNDS];
        let rounds = match best.map_or(MOST_ROUNDS, cost) {
            rounds if rounds > SHORT_WAY_OUT && demand.stretch == [END] => {
                usize::from(self.input.first < self.input.bad)
            }
            rounds => rounds.min(MOST_ROUNDS),
        };
        if allowance > 0
            && rounds > 0
            && let Some(found) = self.search(allowance, stuck_cost, &mut edits[..rounds])
            && best.is_none_or(|way| (cost(found), way.reach) <= (cost(way), found.reach))
        {
            self.edits.clear();
            self.stacks.unless_short(self.edits.extend(&edits[..found.count]));
            best = Some(found);
        }
        let Some(found) =
            best.filter(|_| !self.can_recover || self.edits.len() <= BOGEN_MOST_EDITS)
        else {
            self.edits.clear();
            return false;
        };
        self.account.note_repair(found.reach < whole);
        if self.account.suspects_a_trap() && self.skipped == 0 {
            self.leave_trap(found, demand);
        }
        self.account.earn(
            self.edits.iter().filter(|edit| edit.growth() < 0).count().saturating_sub(self.skipped)
                as u64,
        );
        true
    }

    fn demand(&self) -> Demand<'c> {
        let stretch = &self.input.unread[self.input.bad + self.skipped..];
        let must_finish = stretch.last() == Some(&END) && !self.can_recover;
        Demand {
            stretch,
            skipped: self.skipped,
            most_skipped: stretch.len()
                - usize::from(!self.input.is_open)
                - if self.is_last { 0 } else { MARGIN },
            least_kept: self.least_kept,
            most_closers: if self.can_recover { BOGEN_MOST_EDITS } else { usize::MAX },
            steps: if must_finish { u64::MAX } else { BASIC_STEPS + self.account.credit },
            steps_to_improve: STEPS_TO_IMPROVE.min(self.account.credit / 4),
        }
    }

    /// Appends its edits.
    #[inline(never)]
    fn way_out(&mut self, demand: Demand<'_>) -> Option<Found> {
        let (stacks, waiting) = (&mut self.stacks, &self.input.unread[..self.input.bad]);
        stacks.nodes.clear();
        let (passed, stack) = stacks.follow(stacks.start(), waiting);
        let before = stacks.steps;
        let mut continuation =
            Continuation::new(stacks, stack, &mut self.stores.ways, &mut self.stores.numbers);
        let found = (passed == waiting.len())
            .then(|| way_out::find(stacks, &mut continuation, &self.input, demand, self.edits))?;
        self.account.pay_for_way_out(stacks.steps - before);
        found
    }

    #[inline(never)]
    fn search(&mut self, allowance: u64, stuck_cost: usize, edits: &mut [Edit]) -> Option<Found> {
        let (Input { unread, bad, first, .. }, before) = (self.input, self.stacks.steps);
        let least = if self.input.must_accept { BOGEN_REPAIR_STRETCH } else { LEAST_TOKENS };
        let tokens = least.max((allowance / STEPS_PER_TOKEN) as usize);
        let end = unread.len().min(bad + tokens);
        let input = Input {
            unread: &unread[..end],
            is_open: self.input.is_open && end == unread.len(),
            ..self.input
        };
        let mut model = Model::new(self.stacks.tables.token_count, &mut self.stores.grams);
        let earlier = tokens.min(TOKENS_LEARNT).min(input.shifted as usize + first);
        let context = model.study(&input, earlier);
        self.stacks.steps += STEPS_TO_LEARN * (earlier + input.unread.len() - first) as u64;
        let limit = before + allowance;
        let found = Search::new(
            &mut self.stacks,
            model,
            input,
            &mut self.stores.attempts,
            &mut self.stores.numbers,
            limit,
        )
        .run(context, stuck_cost, edits);
        self.account.pay_for_search(self.stacks.steps - before);
        let gets_through = |found: &Found| bad + found.reach == input.unread.len();
        found.map(|found| Found {
            reach: if gets_through(&found) { unread.len() - bad } else { found.reach },
            ..found
        })
    }

    /// Inside a bracket that the input never closes, each statement may need a repair. Closing it is
    /// better, with any number of edits, if that gets twice as far.
    fn leave_trap(&mut self, found: Found, demand: Demand<'_>) {
        let steps = self.account.credit;
        let demand = Demand {
            most_skipped: demand.most_skipped.min(SKIPS_OUT_OF_A_TRAP),
            least_kept: 2 * found.reach,
            most_closers: demand.most_closers.saturating_sub(SKIPS_OUT_OF_A_TRAP),
            steps,
            steps_to_improve: steps / 4,
            ..demand
        };
        if let Some(way) = self.way_out(demand) {
            self.edits.copy_within(found.count.., 0);
            self.edits.truncate(way.count);
        }
    }
}
