//! Blum's backward search: can a candidate be followed by the lookahead on this stack?
//!
//! After Steinhausen's algorithms 3.14 to 3.16, but depth first, so that every answer on the way
//! can be remembered. A node is a symbol completed on top of a stack entry, together with how much
//! of the lookahead is accounted for. Its successors come from the items that wait for that symbol.

mod chart;
mod memo;

use core::ops::Range;

use chart::{Chart, positions};
use memo::{Answer, Memo};

use crate::memory::{Buffer, Purpose, Shortage};
use crate::states::{Entry, State, States};

/// A stack in two parts, so that a trial can put its own entries on top of the real ones.
pub struct Stack<'a> {
    pub lower: &'a mut [Entry],
    pub upper: &'a mut [Entry],
}

impl<'a> Stack<'a> {
    pub fn of(entries: &'a mut [Entry]) -> Self {
        Self { lower: entries, upper: &mut [] }
    }

    pub fn depth(&self) -> u32 {
        (self.lower.len() + self.upper.len() - 1) as u32
    }

    pub fn top(&self) -> State {
        self.state(self.depth())
    }

    #[inline]
    pub fn state(&self, position: u32) -> State {
        let position = position as usize;
        self.lower.get(position).unwrap_or_else(|| &self.upper[position - self.lower.len()]).state
    }

    fn entry(&mut self, position: u32) -> &mut Entry {
        match (position as usize).checked_sub(self.lower.len()) {
            Some(index) => &mut self.upper[index],
            None => &mut self.lower[position as usize],
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Node {
    /// How many entries lie under the one on top of which `symbol` is complete. It is negative if
    /// the stack is only the top of a real one and that entry is not known.
    pub position: i32,
    pub symbol: u32,
    /// How many tokens of the lookahead have been derived.
    pub derived: u32,
}

/// A node to enter, or one to leave after all its successors.
#[derive(Clone, Copy, Default)]
pub struct Task {
    node: Node,
    /// Cycles stay within one position and one count of tokens. This says whether the node is the
    /// first of such a group on its path, as 1 or 0.
    begins_group: u32,
    /// `ENTER`, or the node's index in the list of open nodes.
    open_index: u32,
}

const ENTER: u32 = u32::MAX;

enum Halt {
    Found,
    Short(Shortage),
}

impl From<Shortage> for Halt {
    fn from(shortage: Shortage) -> Self {
        Self::Short(shortage)
    }
}

pub struct Search {
    pub chart: Chart,
    pub memo: Memo,
    pub tasks: Buffer<Task>,
    /// The memo slots of the visited nodes whose answer may still depend on a cycle.
    pub open: Buffer<u32>,
    /// Some "no" since this was last cleared might be a "yes" on the unknown part of the stack.
    pub doubtful: bool,
}

impl Search {
    pub fn new(lookahead: u32) -> Self {
        let (tasks, open) = (Buffer::new(Purpose::Tasks), Buffer::new(Purpose::Open));
        Self { chart: Chart::new(), memo: Memo::new(lookahead), tasks, open, doubtful: false }
    }

    /// Whether the rest of `tokens` can follow at `start`. Those at the positions in `either` count
    /// both as themselves and as their `%fallback`.
    pub fn reaches(
        &mut self,
        states: &mut States<'_>,
        stack: &mut Stack<'_>,
        start: Node,
        tokens: &[u32],
        either: Range<usize>,
    ) -> Result<bool, Shortage> {
        let soft = either.filter(|&position| states.tables.fallback(tokens[position]).is_some());
        self.chart.look_at(tokens, soft.fold(0, |all, position| all | 1 << position));
        self.tasks.clear();
        self.open.clear();
        self.tasks.push(Task { node: start, begins_group: 1, open_index: ENTER })?;
        // The chart borrows the buffer with which layers are built, and none is built meanwhile.
        let mut agenda = core::mem::replace(&mut states.agenda, Buffer::new(Purpose::Agenda));
        let outcome = self.walk(states, &mut agenda, stack);
        states.agenda = agenda;
        for &slot in self.open.iter() {
            self.memo.set(slot, Answer::Unknown);
        }
        match outcome {
            Ok(()) => Ok(false),
            Err(Halt::Short(shortage)) => Err(shortage),
            Err(Halt::Found) => {
                for path in self.tasks.iter().filter(|task| task.open_index != ENTER) {
                    self.memo.set(self.open[path.open_index as usize], Answer::Yes);
                }
                Ok(true)
            }
        }
    }

    fn walk(
        &mut self,
        states: &States<'_>,
        agenda: &mut Buffer<u32>,
        stack: &mut Stack<'_>,
    ) -> Result<(), Halt> {
        while let Some(task) = self.tasks.pop() {
            if task.open_index == ENTER {
                self.enter(states, agenda, stack, task)?;
            } else if task.begins_group != 0 {
                for &slot in &self.open[task.open_index as usize..] {
                    self.memo.set(slot, Answer::No);
                }
                self.open.truncate(task.open_index as usize);
            }
        }
        Ok(())
    }

    fn enter(
        &mut self,
        states: &States<'_>,
        agenda: &mut Buffer<u32>,
        stack: &mut Stack<'_>,
        task: Task,
    ) -> Result<(), Halt> {
        let (tables, node) = (states.tables, task.node);
        let rest = &self.chart.tokens()[node.derived as usize..];
        let follows = |token| tables.can_follow(node.symbol, token);
        if !tables.is_token(node.symbol)
            && !self.chart.counts_as(tables, node.derived as usize, follows)
        {
            return Ok(());
        }
        let Ok(position) = u32::try_from(node.position) else {
            return self.enter_unknown(states, agenda, node);
        };
        let entry = stack.entry(position);
        // Only the first and the last of the same tokens can be soft in one question and not in another.
        let softness = match self.chart.soft() >> node.derived {
            0 => 0,
            soft => (soft & 1) << 1 | soft >> (rest.len() - 1),
        };
        let slot = self.memo.slot(entry, position, node.symbol | (softness as u32) << 30, rest)?;
        match self.memo.answer(slot) {
            Answer::Yes => return Err(Halt::Found),
            Answer::No | Answer::Visited => return Ok(()),
            Answer::Unknown => {}
        }
        self.tasks.push(Task { open_index: self.open.len() as u32, ..task })?;
        self.open.push(slot)?;
        self.memo.set(slot, Answer::Visited);
        states.visit_kernel_after(entry.state, node.symbol, |item| {
            let ends = self.chart.extend(tables, agenda, 1 << node.derived, item)?;
            if ends & self.chart.whole() != 0 {
                return Err(Halt::Found);
            }
            let (symbol, dot) = tables.lhs_and_dot(item);
            for derived in positions(ends).map(|end| end as u32) {
                let next = Node { position: node.position + 1 - dot as i32, symbol, derived };
                let begins_group = u32::from(dot != 1 || derived != node.derived);
                self.tasks.push(Task { node: next, begins_group, open_index: ENTER })?;
            }
            Ok(())
        })
    }

    /// Whatever the unknown entry is, it holds all rules of the nonterminal, the left-recursive ones
    /// too. That settles most conflicts between operators.
    fn enter_unknown(
        &mut self,
        states: &States<'_>,
        agenda: &mut Buffer<u32>,
        node: Node,
    ) -> Result<(), Halt> {
        let tables = states.tables;
        for item in tables.items.starters.iter(node.symbol) {
            if tables.lhs_and_dot(item) == (node.symbol, 0)
                && self.chart.extend(tables, agenda, 1 << node.derived, item + 1)?
                    & self.chart.whole()
                    != 0
            {
                return Err(Halt::Found);
            }
        }
        self.doubtful = true;
        Ok(())
    }
}
