//! The deterministic core, as in Elkhound (McPeak and Necula), but for several stacks at once.
//!
//! While the stacks neither fork nor merge, each is a plain array that follows the plan. Such a
//! *linear stack* makes no choice and leaves the graph as it is. If they settle the decision, the tips
//! from which they began hold all that the parser needs. At a token that forks or merges them, they
//! are copied into the graph, and Tomita's algorithm takes that token.

use super::choices::Choices;
use super::graph::{Link, NO_MORE, Node, Origin, Tip};
use super::{Ahead, Halt, Run};
use crate::format::{BOGEN_NO_TOKEN, BOGEN_STEP_ERROR, END, MOVE_CONTESTED};
use crate::moves::Moves;
use crate::moves::planned::Planned;
use crate::states::{Entry, State};

/// More stacks than this seldom stay apart.
const MOST_STACKS: usize = 8;
/// A linear stack that outgrows this is copied into the graph, and begins anew on top of it.
const HEIGHT: usize = 56;
/// The row of a stack that has met an error.
const DEAD: u32 = 0;

#[derive(Clone, Copy)]
pub struct LinearStack {
    /// The plan's row for its top state.
    row: u32,
    /// The index of that state in `homes`.
    top: u32,
    /// The node on which it stands.
    base: Node,
    /// The index of the tip from which it began.
    tip: u32,
    /// The state of the base, and then those of the stack itself.
    homes: [u16; HEIGHT],
}

impl Default for LinearStack {
    fn default() -> Self {
        Self { row: DEAD, top: 0, base: Node::default(), tip: 0, homes: [0; HEIGHT] }
    }
}

/// What the last token has done to the linear stacks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CoreStatus {
    /// There are none.
    Idle,
    /// Those that are alive began with different candidates.
    Undecided,
    /// They all began with the same one.
    Settled,
    /// The token needs Tomita's algorithm, and only some of the stacks have moved over it.
    NeedsGraph,
}

impl LinearStack {
    /// What the stack's row and top will be when it needs the token after `token`, if that is simple.
    #[inline(always)]
    fn after_shift(&self, moves: &Planned<'_, u16>, token: u32) -> Option<(usize, usize)> {
        let mut next = moves.own_move_on(self.row as usize, token as usize)?;
        if !next.shifts() {
            return None;
        }
        let mut top = self.top as usize;
        loop {
            let uncovered = top.wrapping_sub(next.pops);
            if uncovered >= HEIGHT - 1 {
                return None;
            }
            let row = moves.target(next, || self.homes[uncovered].into());
            if moves.needs_token(row) {
                return Some((row, uncovered + 1));
            }
            // The new top is not written yet, so the next move must pop it.
            (next, top) = (moves.default_move(row), uncovered + 1);
            if next.pops < 2 {
                return None;
            }
        }
    }

    #[inline(always)]
    fn enter(&mut self, moves: &Planned<'_, u16>, row: usize, top: usize) {
        (self.homes[top], self.top, self.row) = (moves.home(row).0 as u16, top as u32, row as u32);
    }
}

impl Ahead<'_> {
    /// Whether the core is waiting for the last of `count` further tokens.
    #[inline(always)]
    pub fn core_awaits(&self, count: usize) -> bool {
        self.core_status == CoreStatus::Undecided && self.core_position == count
    }

    /// Takes two stacks over `token`, if that is simple for both, and they stay apart. If
    /// not, nothing has happened.
    #[inline(always)]
    pub fn shift_pair(&mut self, plan: &Planned<'_, u16>, token: u32) -> bool {
        let ([one, other], 1..) = (&mut self.stacks[..], token) else { return false };
        let Some((row, top)) = one.after_shift(plan, token) else { return false };
        let Some((other_row, other_top)) = other.after_shift(plan, token) else { return false };
        if row == other_row {
            return false;
        }
        one.enter(plan, row, top);
        other.enter(plan, other_row, other_top);
        self.core_position += 1;
        true
    }

    /// Takes all stacks over `token`. With `has_shifted`, the first one has done that already.
    #[inline(never)]
    pub fn advance_core(
        &mut self,
        plan: &Planned<'_, u16>,
        ground: &[Entry],
        token: u32,
        has_shifted: bool,
    ) -> CoreStatus {
        // Each row sets a bit. Unless two set the same one, no stack has died or merged.
        let (mut rows, mut clashes) = (1_u64 << DEAD, 0);
        for index in 0..self.stacks.len() {
            let own = if has_shifted && index == 0 { BOGEN_NO_TOKEN } else { token };
            // The end of the input is left to the algorithm that knows of acceptance.
            let row = if token == END { None } else { self.follow(index, plan, ground, own) };
            let Some(row) = row else {
                self.core_status = CoreStatus::NeedsGraph;
                return self.core_status;
            };
            (rows, clashes) = (rows | 1 << (row % 64), clashes | (rows & 1 << (row % 64)));
        }
        if clashes != 0 {
            self.drop_dead_stacks();
        }
        self.core_position += usize::from(self.core_status != CoreStatus::NeedsGraph);
        self.core_status
    }

    /// Moves a stack on until it is dead or needs the token after `token`, and gives its row. It is
    /// `None` at a contest, and at a node with several links.
    #[inline(always)]
    fn follow(
        &mut self,
        index: usize,
        moves: &Planned<'_, u16>,
        ground: &[Entry],
        mut token: u32,
    ) -> Option<u32> {
        let stack = &mut self.stacks[index];
        while token != BOGEN_NO_TOKEN || !moves.needs_token(stack.row as usize) {
            let next = moves.move_on(stack.row as usize, token as usize);
            if matches!(next.code(), BOGEN_STEP_ERROR | MOVE_CONTESTED) {
                stack.row = DEAD;
                return (next.code() == BOGEN_STEP_ERROR && token != BOGEN_NO_TOKEN)
                    .then_some(DEAD);
            }
            for _ in stack.top as usize..next.pops {
                stack.base = match self.links.get(stack.base.0 as usize) {
                    Some(link) if link.next == NO_MORE => link.below,
                    None if stack.base != Node::ground(self.floor) => Node(stack.base.0 - 1),
                    _ => return None,
                };
                stack.homes[0] = match stack.base.ground_depth() {
                    Some(depth) => ground[depth as usize].state.0 as u16,
                    None => self.links[stack.base.0 as usize].state.0 as u16,
                };
            }
            let uncovered = (stack.top as usize).saturating_sub(next.pops);
            if uncovered + 1 >= HEIGHT {
                return None;
            }
            stack.enter(moves, moves.target(next, || stack.homes[uncovered].into()), uncovered + 1);
            if next.shifts() {
                token = BOGEN_NO_TOKEN;
            }
        }
        Some(stack.row)
    }

    /// The graph is needed if all stacks have died, or if two have come to the same state.
    #[cold]
    #[inline(never)]
    fn drop_dead_stacks(&mut self) {
        let (mut index, mut origin) = (0, Origin::UNKNOWN);
        while let Some(&LinearStack { row, tip, .. }) = self.stacks.get(index) {
            if row == DEAD {
                self.stacks.copy_within(index + 1.., index);
                self.stacks.pop();
            } else if self.stacks[..index].iter().any(|other| other.row == row) {
                self.core_status = CoreStatus::NeedsGraph;
                return;
            } else {
                (index, origin) = (index + 1, origin.and(self.tips[tip as usize].origin));
            }
        }
        self.core_status = match origin {
            Origin::UNKNOWN => CoreStatus::NeedsGraph,
            Origin::SEVERAL => CoreStatus::Undecided,
            _ => CoreStatus::Settled,
        };
    }
}

impl Run<'_, '_> {
    /// Runs the core as far as it can go, and says whether that is to the end of the tokens.
    /// If not, a level or more may have been completed.
    pub(super) fn run_core(&mut self, first: u32, further: &[u32]) -> Result<bool, Halt> {
        // Any token with a `%fallback` may fork a stack, and the core does not look for them.
        let has_fallbacks = self.states.tables.supplement().is_some_and(|it| it.fallback.len() > 0);
        let is_fit =
            self.ahead.tips.len() <= MOST_STACKS && self.ground.upper.is_empty() && !has_fallbacks;
        let Some(plan) = &self.states.plan.and_then(Planned::narrow).filter(|_| is_fit) else {
            self.ahead.core_resumes_at = self.ahead.done.tokens + 1;
            return Ok(false);
        };
        let (mut end, mut hard_token) = (1 + further.len(), 0);
        loop {
            match self.ahead.core_status {
                CoreStatus::Idle => self.enter_core(plan)?,
                // The stacks cannot go back, so they begin again and stop before that token.
                CoreStatus::NeedsGraph => {
                    hard_token = self.ahead.core_position;
                    // A plan passes over the rules that need no token. If `%dprec` is to rank them
                    // where the stacks merge, Tomita's algorithm must take the token before too.
                    let margin = usize::from(self.ahead.facts.is_ranked());
                    end = hard_token.saturating_sub(margin);
                    self.enter_core(plan)?;
                }
                CoreStatus::Undecided if self.ahead.core_position < end => {
                    let index = self.ahead.core_position.checked_sub(1);
                    let token = index.map_or(first, |index| further[index]);
                    let has_shifted = index.is_none() && self.ahead.tips[0].origin == Origin::SHIFT;
                    if has_shifted || !self.ahead.shift_pair(plan, token) {
                        self.ahead.advance_core(plan, self.ground.lower, token, has_shifted);
                    }
                }
                CoreStatus::Undecided if end > further.len() => return Ok(true),
                core_status => {
                    self.leave_core(core_status == CoreStatus::Settled)?;
                    self.ahead.core_resumes_at = hard_token + 1;
                    return Ok(false);
                }
            }
        }
    }

    fn enter_core(&mut self, plan: &Planned<'_, u16>) -> Result<(), Halt> {
        self.ahead.stacks.clear();
        for tip in 0..self.ahead.tips.len() as u32 {
            let Tip { state, below, .. } = self.ahead.tips[tip as usize];
            let (row, mut homes) = (plan.row_of(state) as u32, [0; HEIGHT]);
            (homes[0], homes[1]) = (self.state(below).0 as u16, state.0 as u16);
            self.ahead.stacks.push(LinearStack { row, top: 1, base: below, tip, homes })?;
        }
        (self.ahead.core_status, self.ahead.core_position) =
            (CoreStatus::Undecided, self.ahead.done.tokens);
        Ok(())
    }

    /// Completes the levels that the core has passed. A run that is over needs only the choices, so
    /// its stacks are not copied.
    fn leave_core(&mut self, is_over: bool) -> Result<(), Halt> {
        if self.ahead.core_position > self.ahead.done.tokens {
            for index in 0..self.ahead.stacks.len() {
                let mut tip = self.ahead.tips[self.ahead.stacks[index].tip as usize];
                if !is_over {
                    self.copy_to_graph(&mut tip, index)?;
                }
                self.ahead.tips.push(tip)?;
            }
            self.keep(self.ahead.core_position);
        }
        self.ahead.core_status = CoreStatus::Idle;
        Ok(())
    }

    /// Copies a linear stack into the graph, and moves the `tip` from which it began to its top.
    fn copy_to_graph(&mut self, tip: &mut Tip, index: usize) -> Result<(), Halt> {
        while tip.below != self.ahead.stacks[index].base {
            let link = self.link(tip.below)?;
            (tip.below, tip.choices) =
                (link.below, self.ahead.ropes.join(link.choices, tip.choices)?);
        }
        for height in 1..=self.ahead.stacks[index].top as usize {
            if height > 1 {
                let Tip { state, below, choices, origin, .. } = *tip;
                tip.below = self.add_link(Link { state, below, choices, next: NO_MORE, origin })?;
                tip.choices = Choices::EMPTY;
            }
            tip.state = State(self.ahead.stacks[index].homes[height].into());
        }
        Ok(())
    }
}
