//! The stacks that a repair tries: a tree that grows on the parser's own stack, the *ground*, and
//! leaves it alone.
//!
//! Where the parser would look at further tokens, all candidates are followed. So no step here
//! depends on tokens that may yet be edited.

use super::exits::is_dead_end;
use super::facts::Facts;
use super::likelihood::{Surprise, one_of};
use super::shortcuts::{self, Shortcuts};
use super::store::Store;
use crate::decision::candidates::{self, Decision, SHIFT};
use crate::format::{BOGEN_NO_TOKEN, END, Tables, Winner};
use crate::machine::questions::Ground;
use crate::memory::{Block, Shortage};
use crate::states::{Home, State};

/// The most stacks that one token can lead to, and the most candidates that wait meanwhile.
pub const MOST_BRANCHES: usize = 32;
/// The most stacks that [`Stacks::follow`] keeps side by side.
const MOST_FOLLOWED: usize = 8;
/// A candidate of a contest that pushes more entries than this is taken to go on for ever.
pub const MOST_PUSHES: u32 = 32;
/// So is a token that takes this many steps, and one for each rule, without uncovering a new entry.
const PATIENCE: u32 = 1 << 11;

/// A node of the tree, or with [`Self::GROUND`] a depth of the ground.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct StackId(pub u32);

impl StackId {
    const GROUND: u32 = 1 << 31;

    pub fn ground(depth: u32) -> Self {
        Self(Self::GROUND + depth)
    }

    pub fn ground_depth(self) -> Option<u32> {
        self.0.checked_sub(Self::GROUND)
    }
}

#[derive(Clone, Copy, Default)]
pub struct Node {
    pub below: StackId,
    pub symbol: u32,
    state: State,
    pub depth: u32,
    /// The count of steps at the start of the last search that has visited this node.
    pub visit: u32,
}

/// A stack that a token leads to.
#[derive(Clone, Copy, Default)]
pub struct Branch {
    pub stack: StackId,
    /// The surprise at the rules that were reduced on the way.
    pub surprise: Surprise,
    /// The least depth on the way.
    pub lowest: u32,
    /// Whether one of those rules may end the parse by `YYACCEPT`.
    pub may_accept: bool,
}

/// One of the moves that a contest offers.
#[derive(Clone, Copy, Default)]
pub struct Candidate {
    from: Branch,
    rule: u32,
    /// It has lost once more candidates than this have fitted.
    tolerated: u8,
    /// `%nonassoc` makes the token an error if this candidate takes it. Then only this many
    /// candidates, which are those of earlier contests, go on waiting.
    veto: Option<u8>,
}

/// The memory of [`Stacks`].
pub struct Room {
    pub nodes: Store<Node>,
    /// By nonterminal: how many rules it has.
    pub alternatives: Block<u32>,
    pub waiting: Block<Candidate>,
    pub branches: Block<Branch>,
}

pub struct Stacks<'a, 'g> {
    pub ground: Ground<'a, 'g>,
    pub tables: &'a Tables<'a>,
    pub facts: Facts<'a>,
    pub nodes: &'g mut Store<Node>,
    pub shortcuts: &'g mut Shortcuts,
    alternatives: &'g [u32],
    waiting: &'g mut [Candidate],
    waiting_count: usize,
    pub branches: &'g mut [Branch],
    /// The work that has been done so far.
    pub steps: u64,
    /// A contest or a limit has been met, so the parser may take a token that had no branch here.
    pub is_unsure: bool,
    /// A token has been refused since only `error` could have followed it.
    pub has_met_dead_end: bool,
    /// Memory has been short, which voids all results.
    pub shortage: Option<Shortage>,
}

impl<'a, 'g> Stacks<'a, 'g> {
    pub fn new(ground: Ground<'a, 'g>, room: &'g mut Room, shortcuts: &'g mut Shortcuts) -> Self {
        let Room { nodes, alternatives, waiting, branches } = room;
        nodes.clear();
        Self {
            tables: ground.states.tables,
            facts: Facts::of(ground.states.tables),
            ground,
            nodes,
            shortcuts,
            alternatives,
            waiting,
            waiting_count: 0,
            branches,
            steps: 0,
            is_unsure: false,
            has_met_dead_end: false,
            shortage: None,
        }
    }

    pub fn start(&self) -> StackId {
        StackId::ground(self.ground.depth)
    }

    pub fn depth(&self, stack: StackId) -> u32 {
        stack.ground_depth().unwrap_or_else(|| self.nodes[stack.0].depth)
    }

    pub fn state(&self, stack: StackId) -> State {
        stack.ground_depth().map_or_else(|| self.nodes[stack.0].state, self.ground.state_at)
    }

    #[inline(never)]
    pub fn symbol(&self, stack: StackId) -> u32 {
        match stack.ground_depth() {
            Some(_) => self.ground.states.symbol(self.state(stack)),
            None => self.nodes[stack.0].symbol,
        }
    }

    /// Whether work may go on, if it must stop at this count of steps.
    pub fn is_within(&self, limit: u64) -> bool {
        self.steps < limit && self.shortage.is_none()
    }

    /// As [`shift`](Self::shift), but a token that does not fit is tried as its `%fallback`.
    pub fn advance(&mut self, stack: StackId, token: u32) -> usize {
        match (self.shift(stack, token), self.tables.fallback(token)) {
            (0, Some(fallback)) => self.shift(stack, fallback),
            (found, _) => found,
        }
    }

    /// Shifts `token`, with the reductions before it and those after it that need no token. The
    /// result is the number of [`branches`](Self::branches).
    #[inline(never)]
    pub fn shift(&mut self, stack: StackId, token: u32) -> usize {
        let start = Branch { stack, lowest: self.depth(stack), ..Branch::default() };
        // A candidate that ends in an error by `%nonassoc` or in a dead end has still beaten its rivals, so it has `fitted`.
        let (mut found, mut fitted, mut highest) = (0, 0_u8, u32::MAX);
        let patience = u64::from(PATIENCE + self.tables.rule_count);
        let (mut deadline, mut lowest) = (self.steps + patience, start.lowest);
        let (mut branch, mut lookahead, mut veto) = (start, token, None);
        let mut decision = self.decision(stack, token);
        self.waiting_count = 0;
        while self.steps < deadline {
            self.steps += 1;
            let moved = match decision {
                Some(Decision::Shift) if veto.is_none() => {
                    // Rules may name the end of the input, which comes again until it is accepted.
                    lookahead = if token == END { END } else { BOGEN_NO_TOKEN };
                    self.push(branch.stack, token).map(|stack| Branch { stack, ..branch })
                }
                Some(Decision::Reduce(rule)) => self.reduce_in_trial(branch, rule, lookahead),
                Some(Decision::NeedToken)
                    if self.facts.is_risky(token) && is_dead_end(self, branch.stack) =>
                {
                    (self.has_met_dead_end, fitted) = (true, fitted.saturating_add(1));
                    None
                }
                Some(Decision::NeedToken | Decision::Accept) => {
                    self.branches[found] = branch;
                    (found, fitted) = (found + 1, fitted.saturating_add(1));
                    None
                }
                Some(Decision::Shift) => {
                    (self.waiting_count, fitted) =
                        (veto.unwrap_or(0).into(), fitted.saturating_add(1));
                    None
                }
                Some(_) => None,
                None => {
                    highest = highest.min(self.depth(branch.stack) + MOST_PUSHES);
                    self.offer_contest(
                        Candidate { from: branch, veto, rule: 0, tolerated: fitted },
                        token,
                    );
                    None
                }
            };
            if let Some(next) = moved.filter(|next| self.depth(next.stack) <= highest) {
                if next.lowest < lowest {
                    (deadline, lowest) = (self.steps + patience, next.lowest);
                }
                (branch, decision) = (next, self.decision(next.stack, lookahead));
            } else if let Some(candidate) = self.next_candidate(fitted) {
                (branch, lookahead, veto) = (candidate.from, token, candidate.veto);
                decision = Some(Decision::taking(candidate.rule));
            } else {
                return found;
            }
        }
        self.is_unsure = true;
        found
    }

    /// How many of `tokens` fit, and the preferred stack after those.
    #[inline(never)]
    pub fn follow(&mut self, stack: StackId, tokens: &[u32]) -> (usize, StackId) {
        let (mut live, mut count) = ([stack; MOST_FOLLOWED], 1);
        for (passed, &token) in tokens.iter().enumerate() {
            for &from in &{ live }[..core::mem::take(&mut count)] {
                let found = self.advance(from, token);
                for branch in &self.branches[..found] {
                    if count < MOST_FOLLOWED && live[..count].iter().all(|it| *it != branch.stack) {
                        live[count] = branch.stack;
                        count += 1;
                    }
                }
            }
            if count == 0 {
                return (passed, live[0]);
            }
        }
        (tokens.len(), live[0])
    }

    /// `None` at a contest, whose candidates are then the ground's.
    #[inline(never)]
    pub fn decision(&mut self, stack: StackId, token: u32) -> Option<Decision> {
        let state = self.state(stack);
        let listed = candidates::list(self.ground.states, state, token, self.ground.candidates);
        self.unless_short(listed).unwrap_or(Some(Decision::Error))
    }

    pub fn unless_short<T>(&mut self, outcome: Result<T, Shortage>) -> Option<T> {
        outcome.map_err(|shortage| self.shortage = Some(shortage)).ok()
    }

    /// Lets the candidates of a contest wait. Those that are offered last are tried first.
    /// `contest.tolerated` is the number of candidates that have fitted so far.
    #[inline(never)]
    fn offer_contest(&mut self, contest: Candidate, token: u32) {
        let (tables, shifts) = (self.tables, self.ground.candidates[0] == SHIFT);
        // With one token of lookahead, the first candidate that fits is the parser's choice.
        let in_a_tie = if tables.lookahead == 1 { contest.tolerated } else { u8::MAX };
        let (mut shift, earlier) =
            (Candidate { tolerated: in_a_tie, ..contest }, self.waiting_count);
        self.is_unsure = true;
        for turn in [Winner::Undecided, Winner::Reduce, Winner::Neither] {
            let veto = contest.veto.or((turn == Winner::Neither).then_some(earlier as u8));
            for index in (usize::from(shifts)..self.ground.candidates.len()).rev() {
                let rule = self.ground.candidates[index];
                let winner = if shifts { tables.winner(token, rule) } else { Winner::Undecided };
                if winner == Winner::Reduce {
                    shift.tolerated = contest.tolerated;
                }
                if winner == turn {
                    self.offer(Candidate { rule, tolerated: in_a_tie, veto, ..contest });
                }
            }
            if shifts && turn == Winner::Undecided {
                self.offer(Candidate { rule: SHIFT, ..shift });
            }
        }
    }

    fn offer(&mut self, candidate: Candidate) {
        if let Some(place) = self.waiting.get_mut(self.waiting_count) {
            *place = candidate;
            self.waiting_count += 1;
        }
    }

    fn next_candidate(&mut self, fitted: u8) -> Option<Candidate> {
        let waiting = &self.waiting[..self.waiting_count];
        self.waiting_count = waiting.iter().rposition(|it| fitted <= it.tolerated)?;
        (usize::from(fitted) < MOST_BRANCHES).then_some(self.waiting[self.waiting_count])
    }

    /// Reduces, and takes the shortcuts if that leads far down the ground.
    fn reduce_in_trial(&mut self, from: Branch, rule: u32, token: u32) -> Option<Branch> {
        let mut stack = self.reduce(from.stack, rule)?;
        let Node { symbol, depth, .. } = self.nodes[stack.0];
        if shortcuts::enters_block(self.ground.depth, from.lowest, depth) {
            stack = self.descend(stack, token)?;
        }
        Some(Branch {
            stack,
            surprise: from.surprise + self.surprise_at_rule(from.stack, rule, symbol),
            lowest: from.lowest.min(self.depth(stack)),
            may_accept: from.may_accept || self.facts.rule_may_accept(rule),
        })
    }

    /// A word out of a list is as likely as the others there. A rule like `sum: product` is taken for
    /// granted, and the remaining rules lie in between.
    fn surprise_at_rule(&self, stack: StackId, rule: u32, lhs: u32) -> Surprise {
        let surprise = one_of(self.alternatives[(lhs - self.tables.token_count) as usize].into());
        match self.tables.rule_length.get(rule) {
            1 if self.tables.is_token(self.symbol(stack)) => surprise,
            1 => 0,
            _ => surprise / 2,
        }
    }

    #[inline(never)]
    pub fn reduce(&mut self, stack: StackId, rule: u32) -> Option<StackId> {
        let uncovered = self.pop(stack, self.tables.rule_length.get(rule));
        self.push(uncovered, self.tables.rule_lhs.get(rule))
    }

    #[inline(never)]
    pub fn pop(&self, mut stack: StackId, entries: u32) -> StackId {
        for popped in 0..entries {
            match stack.ground_depth() {
                Some(depth) => return StackId::ground(depth.saturating_sub(entries - popped)),
                None => stack = self.nodes[stack.0].below,
            }
        }
        stack
    }

    /// `None` if there is no room.
    #[inline(never)]
    pub fn push(&mut self, below: StackId, symbol: u32) -> Option<StackId> {
        let key = u64::from(symbol) << 32 | u64::from(below.0);
        if let Some(known) = self.nodes.find(key) {
            return Some(StackId(known));
        }
        let from = self.state(below);
        let state = self.ground.states.after(from, symbol, Home::Trial);
        let (state, depth) = (self.unless_short(state)?, self.depth(below) + 1);
        let number = self.nodes.add(key, Node { below, symbol, state, depth, visit: 0 });
        self.is_unsure |= number.is_none();
        number.map(StackId)
    }

    /// Forgets all stacks but one, which gets a new name. `scratch` takes its symbols meanwhile.
    pub fn keep_only(&mut self, mut stack: StackId, scratch: &mut Block<u32>) -> Option<StackId> {
        let mut count = 0;
        while stack.ground_depth().is_none() {
            scratch.put(count, self.nodes[stack.0].symbol);
            (stack, count) = (self.nodes[stack.0].below, count + 1);
        }
        self.nodes.clear();
        scratch
            .get(..count)?
            .iter()
            .rev()
            .try_fold(stack, |below, &symbol| self.push(below, symbol))
    }
}
