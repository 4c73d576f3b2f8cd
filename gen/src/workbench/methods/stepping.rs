//! What all methods that read from left to right share: the loop, the trace, the expected tokens,
//! and the guard against a parser that never reads on.

use super::{Outcome, Tree, Verdict, Wanted};
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::workbench::symbols::{can_be_read, spell};
use crate::workbench::{Failure, grid};

/// A trace shows this many symbols of the stack and of the input, so that it grows linearly.
pub const SHOWN: usize = 24;
/// Steps in a row, beyond those that the grammar's size explains, that neither read a word nor
/// lower the stack. A cycle of rules takes infinitely many.
const IDLE_STEPS: usize = 100_000;

pub enum Move {
    Shift,
    /// A reduction or an expansion.
    Apply(RuleId),
    Accept,
    Reject,
}

/// The last column of a trace. Its text is made only if there is a trace.
pub struct Remark(Option<String>);

impl Remark {
    pub fn set(&mut self, text: impl FnOnce() -> String) {
        if let Some(remark) = &mut self.0 {
            *remark = text();
        }
    }
}

/// A pushdown automaton.
pub trait Machine {
    fn step(&mut self, token: SymbolId, remark: &mut Remark) -> Result<Move, Failure>;

    fn depth(&self) -> usize;

    fn stack_text(&self) -> String;

    /// The tree of an accepted input, given the rules of all its moves.
    fn tree(&self, rules: Vec<RuleId>) -> Tree;

    /// The verdict, after a rejection with `read` tokens shifted.
    fn rejection(&mut self, tokens: &[SymbolId], read: usize) -> Result<Verdict, Failure>;
}

/// The last entries of a stack whose top is on the right.
pub fn stack_top<T>(stack: &[T], text: impl Fn(&T) -> String) -> String {
    let hidden = stack.len().saturating_sub(SHOWN);
    let dots = (hidden > 0).then(|| "...".to_string());
    dots.into_iter().chain(stack[hidden..].iter().map(text)).collect::<Vec<_>>().join(" ")
}

pub fn reduction_text(grammar: &Grammar, rule: RuleId) -> String {
    format!("reduce {} ({})", rule.0, grammar.rule_text(rule))
}

struct Progress {
    lowest: usize,
    idle: usize,
    allowed: usize,
}

impl Progress {
    fn new(grammar: &Grammar, depth: usize) -> Self {
        Self { lowest: depth, idle: 0, allowed: IDLE_STEPS + 2 * grammar.item_count() }
    }

    /// Notes a step that read nothing, and says whether the parser may go on.
    fn goes_on(&mut self, depth: usize) -> bool {
        self.idle = if depth < self.lowest { 0 } else { self.idle + 1 };
        self.lowest = self.lowest.min(depth);
        self.idle <= self.allowed
    }
}

pub fn run(
    grammar: &Grammar,
    machine: &mut impl Machine,
    tokens: &[SymbolId],
    wanted: Wanted,
) -> Result<Outcome, Failure> {
    let mut rows = vec![["stack", "input", "action"].map(String::from).to_vec()];
    let mut rules = Vec::new();
    let mut read = 0;
    let mut progress = Progress::new(grammar, machine.depth());
    let verdict = loop {
        let mut remark = Remark(wanted.trace.then(|| "error".into()));
        let stack = wanted.trace.then(|| machine.stack_text());
        let step = machine.step(tokens.get(read).copied().unwrap_or(SymbolId::END), &mut remark)?;
        if let (Some(stack), Some(action)) = (stack, remark.0) {
            rows.push(vec![stack, rest_text(grammar, &tokens[read..]), action]);
        }
        match step {
            Move::Accept => break Verdict::Accepted,
            Move::Reject => break machine.rejection(tokens, read)?,
            Move::Shift if read < tokens.len() => {
                read += 1;
                progress = Progress::new(grammar, machine.depth());
                continue;
            }
            // A rule may name the end token, which a scanner returns again and again.
            Move::Shift => {}
            Move::Apply(rule) => rules.extend(wanted.tree.then_some(rule)),
        }
        if !progress.goes_on(machine.depth()) {
            return Err(endless(grammar, &step, read, progress.allowed));
        }
    };
    let mut outcome = Outcome::new(verdict);
    if wanted.trace {
        outcome.trace = grid::aligned(&rows)?;
    }
    if wanted.tree && outcome.verdict == Verdict::Accepted {
        outcome.trees.push(machine.tree(rules));
    }
    Ok(outcome)
}

fn rest_text(grammar: &Grammar, rest: &[SymbolId]) -> String {
    let shown = rest.iter().copied().chain([SymbolId::END]).take(SHOWN);
    spell(grammar, shown) + if rest.len() < SHOWN { "" } else { " ..." }
}

fn endless(grammar: &Grammar, last: &Move, read: usize, steps: usize) -> Failure {
    let last = match last {
        Move::Apply(rule) => format!("applied `{}`", grammar.rule_text(*rule)),
        _ => "shifted the end token".into(),
    };
    format!(
        "the parser took {steps} steps after word {read} without reading another, \
         and seems to loop: it last {last}"
    )
}

/// Rejects the token after `prefix`, and finds the tokens that a fresh machine would shift there.
/// The machine that failed is of no use for this: it may have applied rules on the bad token.
pub fn reject_after(
    grammar: &Grammar,
    mut fresh: impl Machine + Clone,
    prefix: &[SymbolId],
) -> Result<Verdict, Failure> {
    for &token in prefix {
        takes(grammar, &mut fresh, token)?;
    }
    let mut expected = Vec::new();
    for token in grammar.tokens().filter(|&token| can_be_read(token)) {
        if takes(grammar, &mut fresh.clone(), token)? {
            expected.push(token);
        }
    }
    Ok(Verdict::Rejected { position: prefix.len(), expected })
}

fn takes(grammar: &Grammar, machine: &mut impl Machine, token: SymbolId) -> Result<bool, Failure> {
    let mut progress = Progress::new(grammar, machine.depth());
    loop {
        match machine.step(token, &mut Remark(None))? {
            Move::Shift | Move::Accept => return Ok(true),
            Move::Apply(_) if progress.goes_on(machine.depth()) => {}
            Move::Apply(_) | Move::Reject => return Ok(false),
        }
    }
}
