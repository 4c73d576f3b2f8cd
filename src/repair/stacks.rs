//! The stacks that a search tries: a tree that grows on the parser's own stack, and leaves it alone.
//!
//! Where the parser would look at further tokens, all candidates are followed. So no step here
//! depends on tokens that may yet be edited.

use super::budget::Budget;
use super::likelihood::{Surprise, one_of};
use super::store::{Memory, Record, Store};
use crate::decision::candidates::{self, Decision, SHIFT};
use crate::format::{END, STATE_ACCEPTS, STATE_READS, Tables, Winner};
use crate::machine::questions::Ground;
use crate::memory::{Block, Shortage};
use crate::states::{Home, State};

/// The most stacks that one token can lead to, and the most candidates that wait meanwhile.
const MOST_BRANCHES: usize = 32;
/// Empty rules that push more entries than this for one token are taken to go on for ever.
const MOST_PUSHES: u32 = 32;
/// Reductions that come this far down the parser's own stack take the [`Descent`].
const LONG_WAY: u32 = 32;

/// A node of the tree, or with [`Self::GROUND`] a depth of the parser's own stack.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct StackId(pub u32);

impl StackId {
    const GROUND: u32 = 1 << 31;

    fn ground(depth: u32) -> Self {
        Self(Self::GROUND + depth)
    }

    fn ground_depth(self) -> Option<u32> {
        self.0.checked_sub(Self::GROUND)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Node {
    below: StackId,
    symbol: u32,
    state: State,
    depth: u32,
}

impl Record for Node {
    fn key(&self) -> u64 {
        u64::from(self.symbol) << 32 | u64::from(self.below.0)
    }
}

/// A stack, and the surprise at the rules that were reduced on the way to it.
#[derive(Clone, Copy, Default)]
pub struct Branch {
    pub stack: StackId,
    pub surprise: Surprise,
}

#[derive(Clone, Copy, Default)]
struct Candidate {
    from: Branch,
    rule: u32,
    /// It has lost once more branches than this have been found.
    tolerated: usize,
}

/// Where default reductions lead down the parser's own stack: the stacks on the way whose top state
/// is new. Without it, each token that a search tries would undo all of a right-recursive list.
#[derive(Default)]
struct Descent {
    landings: [StackId; 16],
    count: usize,
}

pub struct Stacks<'a, 'g> {
    ground: Ground<'a, 'g>,
    tables: &'a Tables<'a>,
    nodes: Store<Node>,
    /// By nonterminal: how many rules it has. Each is taken to be as likely as the others.
    alternatives: Block<u32>,
    descent: Descent,
    waiting: [Candidate; MOST_BRANCHES],
    waiting_count: usize,
    pub branches: [Branch; MOST_BRANCHES],
    pub budget: Budget,
    /// The machine has lacked memory, which voids the search.
    pub shortage: Option<Shortage>,
}

impl<'a, 'g> Stacks<'a, 'g> {
    pub fn new(
        ground: Ground<'a, 'g>,
        budget: Budget,
        capacity: usize,
        memory: &mut Memory,
    ) -> Option<Self> {
        let tables = ground.states.tables;
        let mut alternatives = memory.take::<u32>(tables.nonterminal_count() as usize)?;
        for rule in 0..tables.rule_count {
            alternatives[(tables.rule_lhs.get(rule) - tables.token_count) as usize] += 1;
        }
        Some(Self {
            ground,
            tables,
            nodes: Store::new(capacity, memory)?,
            alternatives,
            descent: Descent::default(),
            waiting: Default::default(),
            waiting_count: 0,
            branches: Default::default(),
            budget,
            shortage: None,
        })
    }

    /// Forgets the tree, for another search.
    pub fn start_over(&mut self, budget: Budget) {
        self.nodes.clear();
        (self.descent.count, self.budget) = (0, budget);
    }

    pub fn start(&self) -> StackId {
        StackId::ground(self.ground.depth)
    }

    pub fn room(&self) -> u32 {
        self.nodes.room()
    }

    pub fn depth(&self, stack: StackId) -> u32 {
        stack.ground_depth().unwrap_or_else(|| self.nodes[stack.0].depth)
    }

    fn state(&self, stack: StackId) -> State {
        stack.ground_depth().map_or_else(|| self.nodes[stack.0].state, self.ground.state_at)
    }

    fn has_flag(&self, stack: StackId, flag: u32) -> bool {
        self.ground.states.flags(self.state(stack)) & flag != 0
    }

    /// Shifts `token`, with the reductions before it and those after it that need no token. The
    /// result is the number of [`branches`](Self::branches).
    pub fn advance(&mut self, stack: StackId, token: u32) -> usize {
        let (mut found, highest) = (0, self.depth(stack) + MOST_PUSHES);
        let far_down = self.ground.depth.saturating_sub(LONG_WAY);
        self.waiting_count = 0;
        self.offer_candidates(Branch { stack, surprise: 0 }, token, found);
        while self.waiting_count > 0 && found < MOST_BRANCHES && self.budget.spend(1) {
            self.waiting_count -= 1;
            let Candidate { from, rule, tolerated } = self.waiting[self.waiting_count];
            if found > tolerated {
                continue;
            }
            if rule == SHIFT {
                let Some(branch) = self.shift(from, token) else { continue };
                // Rules may name the end of the input, which then comes again until it is accepted.
                if token == END && !self.has_flag(branch.stack, STATE_ACCEPTS) {
                    self.offer_candidates(branch, token, found);
                } else {
                    self.branches[found] = branch;
                    found += 1;
                }
            } else if let Some(mut branch) = self.reduce(from, rule)
                && let Node { below, depth, .. } = self.nodes[branch.stack.0]
                && depth <= highest
            {
                let has_come_far = depth < far_down && self.depth(from.stack) >= far_down;
                if has_come_far && below.ground_depth().is_some() {
                    branch.stack = self.descend(branch.stack, token);
                }
                self.offer_candidates(branch, token, found);
            }
        }
        found
    }

    /// How many of `tokens` fit, by the first branch at each, and the stack after those.
    pub fn follow(&mut self, mut stack: StackId, tokens: &[u32]) -> (usize, StackId) {
        for (passed, &token) in tokens.iter().enumerate() {
            if self.advance(stack, token) == 0 {
                return (passed, stack);
            }
            stack = self.branches[0].stack;
        }
        (tokens.len(), stack)
    }

    /// `None` at a contest, whose candidates are then the ground's.
    #[inline(never)]
    fn decision(&mut self, stack: StackId, token: u32) -> Option<Decision> {
        let state = self.state(stack);
        let listed = candidates::list(self.ground.states, state, token, self.ground.candidates);
        self.unless_short(listed).unwrap_or(Some(Decision::Error))
    }

    fn unless_short<T>(&mut self, outcome: Result<T, Shortage>) -> Option<T> {
        outcome.map_err(|shortage| (self.shortage, self.budget.0) = (Some(shortage), 0)).ok()
    }

    /// Those that are offered last are tried first.
    #[inline(never)]
    fn offer_candidates(&mut self, from: Branch, token: u32, found: usize) {
        match self.decision(from.stack, token) {
            Some(Decision::Shift) => return self.offer(from, SHIFT, usize::MAX),
            Some(Decision::Reduce(rule)) => return self.offer(from, rule, usize::MAX),
            Some(_) => return,
            None => {}
        }
        let (tables, shifts) = (self.tables, self.ground.candidates[0] == SHIFT);
        // With one token of lookahead, the first candidate that fits is the parser's choice.
        let in_a_tie = if tables.lookahead == 1 { found } else { usize::MAX };
        let (mut beats_shift, earlier) = (false, self.waiting_count);
        for turn in [Winner::Undecided, Winner::Reduce] {
            for index in (usize::from(shifts)..self.ground.candidates.len()).rev() {
                let rule = self.ground.candidates[index];
                let winner = if shifts { tables.winner(token, rule) } else { Winner::Undecided };
                if winner == Winner::Neither {
                    return self.waiting_count = earlier;
                }
                beats_shift |= winner == Winner::Reduce;
                if winner == turn {
                    self.offer(from, rule, in_a_tie);
                }
            }
            if shifts && turn == Winner::Undecided {
                self.offer(from, SHIFT, if beats_shift { found } else { in_a_tie });
            }
        }
    }

    fn offer(&mut self, from: Branch, rule: u32, tolerated: usize) {
        if let Some(place) = self.waiting.get_mut(self.waiting_count) {
            *place = Candidate { from, rule, tolerated };
            self.waiting_count += 1;
        }
    }

    fn shift(&mut self, from: Branch, token: u32) -> Option<Branch> {
        let mut branch = Branch { stack: self.push(from.stack, token)?, ..from };
        while !self.has_flag(branch.stack, STATE_READS | STATE_ACCEPTS)
            && let Some(Decision::Reduce(rule)) = self.decision(branch.stack, token)
            && self.budget.spend(1)
        {
            branch = self.reduce(branch, rule)?;
        }
        Some(branch)
    }

    #[inline(never)]
    fn reduce(&mut self, from: Branch, rule: u32) -> Option<Branch> {
        let (mut stack, lhs) = (from.stack, self.tables.rule_lhs.get(rule));
        for _ in 0..self.tables.rule_length.get(rule) {
            stack = match stack.ground_depth() {
                Some(depth) => StackId::ground(depth - 1),
                None => self.nodes[stack.0].below,
            };
        }
        let choices = self.alternatives[(lhs - self.tables.token_count) as usize];
        let surprise = from.surprise + one_of(choices.into());
        Some(Branch { stack: self.push(stack, lhs)?, surprise })
    }

    /// `None` if there is no room.
    #[inline(never)]
    fn push(&mut self, below: StackId, symbol: u32) -> Option<StackId> {
        let node = Node { below, symbol, ..Node::default() };
        let slot = match self.nodes.find(node.key()) {
            Ok(known) => return Some(StackId(known)),
            Err(slot) => slot,
        };
        let (state, depth) = (self.state_after(below, symbol)?, self.depth(below) + 1);
        self.nodes.add(slot, Node { state, depth, ..node }).map(StackId)
    }

    fn state_after(&mut self, below: StackId, symbol: u32) -> Option<State> {
        let from = self.state(below);
        let state = self.ground.states.after(from, symbol, Home::Trial);
        self.unless_short(state)
    }

    /// Passes over the default reductions that `token` causes on one entry above the ground.
    #[cold]
    fn descend(&mut self, start: StackId, token: u32) -> StackId {
        if self.descent.count == 0 || self.descent.landings[0] != start {
            self.survey(start);
        }
        let mut stack = start;
        for index in 0..self.descent.count {
            stack = self.descent.landings[index];
            let default = self.ground.states.default_rule(self.state(stack));
            if self.decision(stack, token) != Some(Decision::Reduce(default)) {
                break;
            }
        }
        stack
    }

    fn survey(&mut self, start: StackId) -> Option<()> {
        let Node { mut state, mut depth, .. } = self.nodes[start.0];
        (self.descent.landings[0], self.descent.count) = (start, 1);
        while self.descent.count < self.descent.landings.len() && self.budget.spend(1) {
            let rule = Some(self.ground.states.default_rule(state)).filter(|&rule| rule != 0)?;
            depth -= self.tables.rule_length.get(rule).checked_sub(1)?;
            let (below, lhs) = (StackId::ground(depth - 1), self.tables.rule_lhs.get(rule));
            state = self.state_after(below, lhs)?;
            let known = &self.descent.landings[..self.descent.count];
            if known.iter().all(|landing| self.nodes[landing.0].state != state) {
                self.descent.landings[self.descent.count] = self.push(below, lhs)?;
                self.descent.count += 1;
            }
        }
        None
    }
}
