//! The fast path: while the stacks neither fork nor meet, each follows the plan on an array of its
//! own. This is the hybrid of Elkhound (McPeak and Necula), for several stacks.
//!
//! Strands make no choices and leave the graph as it is. If they settle the decision, the tips from
//! which they began say all that the parser needs. If not, they are woven into the graph.

use super::graph::{Link, NO_MORE, Node, Origin, Tip};
use super::trails::Trail;
use super::{Ahead, Halt, Run};
use crate::format::{BOGEN_NO_TOKEN, BOGEN_STEP_ERROR, END, MOVE_CONTESTED};
use crate::moves::Moves;
use crate::moves::planned::Planned;
use crate::states::{Entry, State};

/// More stacks than this seldom stay apart.
const MOST_STRANDS: usize = 8;
/// A strand that outgrows this is woven into the graph, and begins anew.
const HEIGHT: usize = 56;
/// In place of a row: the stack has died.
const DEAD: u32 = 0;

#[derive(Clone, Copy)]
pub struct Strand {
    row: u32,
    top: u32,
    /// The node on which it stands.
    base: Node,
    /// The index of the tip from which it began.
    tip: u32,
    /// That of the base, and then its own.
    homes: [u16; HEIGHT],
}

impl Default for Strand {
    fn default() -> Self {
        Self { row: DEAD, top: 0, base: Node::default(), tip: 0, homes: [0; HEIGHT] }
    }
}

/// What a token has done to the strands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Fate {
    /// They have not begun.
    Unspun,
    /// Those that live began with different candidates.
    Apart,
    Settled,
    /// The token takes the general algorithm, and has left the strands in disorder.
    Tangled,
}

impl Strand {
    /// What the strand's row and top will be when it needs the token after `token`, if that is simple.
    #[inline(always)]
    fn after_shift(&self, moves: &Planned<'_, u16>, token: u32) -> Option<(usize, usize)> {
        let mut next = moves.move_on(self.row as usize, token as usize);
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
    /// Whether the strands are waiting for the last of `count` further tokens.
    #[inline(always)]
    pub fn strands_await(&self, count: usize) -> bool {
        self.fate == Fate::Apart && self.spun == count
    }

    /// Takes two strands over `token`, if that is simple for both, and they stay apart. If
    /// not, nothing has happened.
    #[inline(always)]
    pub fn shift_pair(&mut self, plan: &Planned<'_, u16>, token: u32) -> bool {
        let ([one, other], 1..) = (&mut self.strands[..], token) else { return false };
        let Some((row, top)) = one.after_shift(plan, token) else { return false };
        let Some((other_row, other_top)) = other.after_shift(plan, token) else { return false };
        if row == other_row {
            return false;
        }
        one.enter(plan, row, top);
        other.enter(plan, other_row, other_top);
        self.spun += 1;
        true
    }

    /// Takes the strands over `token`, but for the first if that `has_shifted` it.
    #[inline(never)]
    pub fn advance_strands(
        &mut self,
        plan: &Planned<'_, u16>,
        ground: &[Entry],
        token: u32,
        has_shifted: bool,
    ) -> Fate {
        // A bit for each row, or for several: most tokens need no closer look.
        let (mut rows, mut clashes) = (1_u64 << DEAD, 0);
        for index in 0..self.strands.len() {
            let own = if has_shifted && index == 0 { BOGEN_NO_TOKEN } else { token };
            // The end of the input is left to the algorithm that knows of acceptance.
            let row = if token == END { None } else { self.follow(index, plan, ground, own) };
            let Some(row) = row else {
                self.fate = Fate::Tangled;
                return self.fate;
            };
            (rows, clashes) = (rows | 1 << (row % 64), clashes | (rows & 1 << (row % 64)));
        }
        if clashes != 0 {
            self.sort_out();
        }
        self.spun += usize::from(self.fate != Fate::Tangled);
        self.fate
    }

    /// Moves a strand on until it is dead or needs the token after `token`, and gives its row. `None`
    /// at a contest, and at a node with several links.
    #[inline(always)]
    fn follow(
        &mut self,
        index: usize,
        moves: &Planned<'_, u16>,
        ground: &[Entry],
        mut token: u32,
    ) -> Option<u32> {
        let strand = &mut self.strands[index];
        while token != BOGEN_NO_TOKEN || !moves.needs_token(strand.row as usize) {
            let next = moves.move_on(strand.row as usize, token as usize);
            if matches!(next.code(), BOGEN_STEP_ERROR | MOVE_CONTESTED) {
                strand.row = DEAD;
                return (next.code() == BOGEN_STEP_ERROR && token != BOGEN_NO_TOKEN)
                    .then_some(DEAD);
            }
            for _ in strand.top as usize..next.pops {
                strand.base = match self.links.get(strand.base.0 as usize) {
                    Some(link) if link.next == NO_MORE => link.below,
                    None if strand.base != Node::ground(self.floor) => Node(strand.base.0 - 1),
                    _ => return None,
                };
                strand.homes[0] = match strand.base.ground_depth() {
                    Some(depth) => ground[depth as usize].state.0 as u16,
                    None => self.links[strand.base.0 as usize].state.0 as u16,
                };
            }
            let uncovered = (strand.top as usize).saturating_sub(next.pops);
            if uncovered + 1 >= HEIGHT {
                return None;
            }
            strand.enter(
                moves,
                moves.target(next, || strand.homes[uncovered].into()),
                uncovered + 1,
            );
            if next.shifts() {
                token = BOGEN_NO_TOKEN;
            }
        }
        Some(strand.row)
    }

    /// Drops the strands that have died. They are tangled if all have, or if two have met.
    #[cold]
    #[inline(never)]
    fn sort_out(&mut self) {
        let (mut index, mut origin) = (0, Origin::UNKNOWN);
        while let Some(&Strand { row, tip, .. }) = self.strands.get(index) {
            if row == DEAD {
                self.strands.copy_within(index + 1.., index);
                self.strands.pop();
            } else if self.strands[..index].iter().any(|other| other.row == row) {
                self.fate = Fate::Tangled;
                return;
            } else {
                (index, origin) = (index + 1, origin.and(self.tips[tip as usize].origin));
            }
        }
        self.fate = match origin {
            Origin::UNKNOWN => Fate::Tangled,
            Origin::SEVERAL => Fate::Apart,
            _ => Fate::Settled,
        };
    }
}

impl Run<'_, '_> {
    /// Takes the fast path as far as it goes, and says whether that is to the end of the tokens.
    /// If not, a level or more may have been completed.
    pub(super) fn spin(&mut self, first: u32, further: &[u32]) -> Result<bool, Halt> {
        let is_fit = self.ahead.tips.len() <= MOST_STRANDS && self.ground.upper.is_empty();
        let Some(plan) = &self.states.plan.and_then(Planned::narrow).filter(|_| is_fit) else {
            self.ahead.spins_from = self.ahead.done.tokens + 1;
            return Ok(false);
        };
        let (mut end, mut tangle) = (1 + further.len(), 0);
        loop {
            match self.ahead.fate {
                Fate::Unspun => self.begin_strands(plan)?,
                // They begin again, and stop before the token that has tangled them.
                Fate::Tangled => {
                    tangle = self.ahead.spun;
                    // A plan passes over the rules that need no token. If `%dprec` is to rank them
                    // where the strands meet, the general algorithm must take the token before too.
                    let margin = usize::from(self.ahead.facts.is_ranked());
                    end = tangle.saturating_sub(margin);
                    self.begin_strands(plan)?;
                }
                Fate::Apart if self.ahead.spun < end => {
                    let index = self.ahead.spun.checked_sub(1);
                    let token = index.map_or(first, |index| further[index]);
                    let has_shifted = index.is_none() && self.ahead.tips[0].origin == Origin::SHIFT;
                    if has_shifted || !self.ahead.shift_pair(plan, token) {
                        self.ahead.advance_strands(plan, self.ground.lower, token, has_shifted);
                    }
                }
                Fate::Apart if end > further.len() => return Ok(true),
                fate => {
                    self.weave(fate == Fate::Settled)?;
                    self.ahead.spins_from = tangle + 1;
                    return Ok(false);
                }
            }
        }
    }

    fn begin_strands(&mut self, plan: &Planned<'_, u16>) -> Result<(), Halt> {
        self.ahead.strands.clear();
        for tip in 0..self.ahead.tips.len() as u32 {
            let Tip { state, below, .. } = self.ahead.tips[tip as usize];
            let (row, mut homes) = (plan.row_of(state) as u32, [0; HEIGHT]);
            (homes[0], homes[1]) = (self.state(below).0 as u16, state.0 as u16);
            self.ahead.strands.push(Strand { row, top: 1, base: below, tip, homes })?;
        }
        (self.ahead.fate, self.ahead.spun) = (Fate::Apart, self.ahead.done.tokens);
        Ok(())
    }

    /// Completes the levels that the strands have passed. A run that is over needs only the trails.
    fn weave(&mut self, is_over: bool) -> Result<(), Halt> {
        if self.ahead.spun > self.ahead.done.tokens {
            for index in 0..self.ahead.strands.len() {
                let mut tip = self.ahead.tips[self.ahead.strands[index].tip as usize];
                if !is_over {
                    self.extend(&mut tip, index)?;
                }
                self.ahead.tips.push(tip)?;
            }
            self.keep(self.ahead.spun);
        }
        self.ahead.fate = Fate::Unspun;
        Ok(())
    }

    fn extend(&mut self, tip: &mut Tip, index: usize) -> Result<(), Halt> {
        while tip.below != self.ahead.strands[index].base {
            let link = self.link(tip.below)?;
            (tip.below, tip.trail) = (link.below, self.ahead.trails.join(link.trail, tip.trail)?);
        }
        for height in 1..=self.ahead.strands[index].top as usize {
            if height > 1 {
                let Tip { state, below, trail, origin, .. } = *tip;
                tip.below = self.add_link(Link { state, below, trail, next: NO_MORE, origin })?;
                tip.trail = Trail::EMPTY;
            }
            tip.state = State(self.ahead.strands[index].homes[height].into());
        }
        Ok(())
    }
}
