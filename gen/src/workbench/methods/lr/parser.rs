//! The shift-reduce parser over an action and goto table.

use super::Table;
use super::table::Action;
use crate::grammar::{RuleId, StateId, SymbolId};
use crate::workbench::Failure;
use crate::workbench::methods::stepping::{self, Machine, Move, Remark};
use crate::workbench::methods::{Outcome, Parser, Tree, Verdict, Wanted};

impl Parser for Table<'_> {
    fn parse(&self, tokens: &[SymbolId], wanted: Wanted) -> Result<Outcome, Failure> {
        stepping::run(self.grammar, &mut ShiftReduce::new(self), tokens, wanted)
    }

    fn caveat(&self) -> Option<String> {
        let token = self.grammar.name(self.contested_token()?);
        Some(format!("the dangling {token} is settled by shifting it, which loses no sentence"))
    }
}

#[derive(Clone)]
struct ShiftReduce<'t> {
    table: &'t Table<'t>,
    /// Never empty: state 0 is at the bottom.
    stack: Vec<StateId>,
}

impl<'t> ShiftReduce<'t> {
    fn new(table: &'t Table<'t>) -> Self {
        Self { table, stack: vec![StateId(0)] }
    }

    fn top(&self) -> StateId {
        self.stack[self.stack.len() - 1]
    }
}

impl Machine for ShiftReduce<'_> {
    fn step(&mut self, token: SymbolId, remark: &mut Remark) -> Result<Move, Failure> {
        let grammar = self.table.grammar;
        Ok(match self.table.actions(self.top(), token).first() {
            None => Move::Reject,
            Some(Action::Accept) => {
                remark.set(|| "accept".into());
                Move::Accept
            }
            Some(&Action::Shift(target)) => {
                remark.set(|| format!("shift {}", target.0));
                self.stack.push(target);
                Move::Shift
            }
            Some(&Action::Reduce(id)) => {
                remark.set(|| stepping::reduction_text(grammar, id));
                let rule = grammar.rule(id);
                self.stack.truncate(self.stack.len() - rule.rhs.len());
                let target = self.table.states[self.top().index()].successor(rule.lhs);
                self.stack.push(target.expect("the state that predicted a rule has its goto"));
                Move::Apply(id)
            }
        })
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn stack_text(&self) -> String {
        stepping::stack_top(&self.stack, |id| match self.table.states[id.index()].origin {
            Some((_, symbol)) => format!("{} {}", self.table.grammar.name(symbol), id.0),
            None => id.0.to_string(),
        })
    }

    fn tree(&self, rules: Vec<RuleId>) -> Tree {
        Tree::from_reductions(self.table.grammar, &rules)
    }

    fn rejection(&mut self, tokens: &[SymbolId], read: usize) -> Result<Verdict, Failure> {
        stepping::reject_after(self.table.grammar, Self::new(self.table), &tokens[..read])
    }
}
