//! The operator precedence parser.
//!
//! The relations alone choose between shifting and reducing. They do not look at nonterminals, so
//! by themselves they would let non-sentences through. Each operator on the stack therefore keeps
//! the items that it can belong to, and a token that fits none is an error at once.

use super::Relations;
use super::operators::Operator;
use crate::grammar::{Grammar, ItemId, RuleId, SymbolId};
use crate::workbench::Failure;
use crate::workbench::methods::stepping::{self, Machine, Move, Remark};
use crate::workbench::methods::{Outcome, Parser, Tree, Verdict, Wanted};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;
use std::collections::VecDeque;

impl Parser for Relations<'_> {
    fn parse(&self, tokens: &[SymbolId], wanted: Wanted) -> Result<Outcome, Failure> {
        let grammar = self.operators.grammar;
        let mut unit_rules = vec![Vec::new(); grammar.symbol_count()];
        for rule in grammar.rule_ids() {
            if let [only] = grammar.rule(rule).rhs[..] {
                unit_rules[only.index()].extend((!grammar.is_token(only)).then_some(rule));
            }
        }
        let mut machine = OperatorMachine::new(self, &unit_rules);
        machine.handles = wanted.tree.then(Vec::new);
        stepping::run(grammar, &mut machine, tokens, wanted)
    }
}

/// A reduced handle.
#[derive(Clone)]
struct Operand {
    /// The left side of the first rule that fits, for the trace.
    shown: SymbolId,
    /// Each nonterminal that derives it, with the first rule of a shortest derivation.
    readings: FxHashMap<SymbolId, RuleId>,
}

/// An operator on the stack, with the operand after it.
#[derive(Clone)]
struct Entry {
    token: SymbolId,
    operator: Operator,
    begins_handle: bool,
    /// The dot is just after the operator.
    items: Vec<ItemId>,
    operand: Option<Operand>,
}

impl Entry {
    /// Moves the dot of an item over this entry's operand, if it has one.
    fn pass_operand(&self, grammar: &Grammar, item: ItemId) -> Option<ItemId> {
        let Some(operand) = &self.operand else { return Some(item) };
        operand.readings.contains_key(&grammar.item_symbol(item)?).then_some(ItemId(item.0 + 1))
    }
}

#[derive(Clone)]
struct OperatorMachine<'r> {
    relations: &'r Relations<'r>,
    /// By the nonterminal on their right side.
    unit_rules: &'r [Vec<RuleId>],
    stack: Vec<Entry>,
    previous: SymbolId,
    /// All operands in the order of their reduction, if a tree is wanted.
    handles: Option<Vec<Operand>>,
}

impl<'r> OperatorMachine<'r> {
    fn new(relations: &'r Relations<'r>, unit_rules: &'r [Vec<RuleId>]) -> Self {
        let bottom = Entry {
            token: SymbolId::END,
            operator: relations.operators.end(),
            begins_handle: true,
            items: vec![relations.operators.grammar.item(RuleId::ACCEPT, 0)],
            operand: None,
        };
        Self { relations, unit_rules, stack: vec![bottom], previous: SymbolId::END, handles: None }
    }

    fn grammar(&self) -> &'r Grammar {
        self.relations.operators.grammar
    }

    fn top(&self) -> &Entry {
        &self.stack[self.stack.len() - 1]
    }

    /// The first items of all rules that can begin after the top operator.
    fn predicted(&self) -> Vec<ItemId> {
        let grammar = self.grammar();
        let mut items = self.top().items.clone();
        let mut seen = FxHashSet::default();
        let mut next = 0;
        while let Some(&item) = items.get(next) {
            if let Some(symbol) = grammar.item_symbol(item).filter(|&symbol| seen.insert(symbol)) {
                items.extend(grammar.alternatives(symbol).iter().map(|&r| grammar.item(r, 0)));
            }
            next += 1;
        }
        items.split_off(self.top().items.len())
    }

    /// The items that come of these by passing the top operand and then `symbol`.
    fn advance(&self, items: &[ItemId], symbol: SymbolId) -> Vec<ItemId> {
        let passed = items.iter().filter_map(|&item| self.top().pass_operand(self.grammar(), item));
        let fitting = passed.filter(|&item| self.grammar().item_symbol(item) == Some(symbol));
        fitting.map(|item| ItemId(item.0 + 1)).collect()
    }

    fn shift(&mut self, token: SymbolId, operator: Operator, begins_handle: bool) -> Move {
        let items = if begins_handle {
            self.advance(&self.predicted(), token)
        } else {
            self.advance(&self.top().items, token)
        };
        if items.is_empty() {
            return Move::Reject;
        }
        self.stack.push(Entry { token, operator, begins_handle, items, operand: None });
        self.previous = token;
        Move::Shift
    }

    fn reduce(&mut self) -> Move {
        let (grammar, top) = (self.grammar(), self.top());
        let passed = top.items.iter().filter_map(|&item| top.pass_operand(grammar, item));
        let complete = passed.filter(|&item| grammar.item_symbol(item).is_none());
        let mut rules: VecDeque<RuleId> = complete.map(|item| grammar.item_rule(item)).collect();
        let Some(&first) = rules.front() else { return Move::Reject };
        let mut readings = FxHashMap::default();
        while let Some(rule) = rules.pop_front() {
            let lhs = grammar.rule(rule).lhs;
            readings.entry(lhs).or_insert_with(|| {
                rules.extend(&self.unit_rules[lhs.index()]);
                rule
            });
        }
        let operand = Operand { shown: grammar.rule(first).lhs, readings };
        if let Some(handles) = &mut self.handles {
            handles.push(operand.clone());
        }
        while self.stack.pop().is_some_and(|entry| !entry.begins_handle) {}
        let below = self.stack.len() - 1;
        self.stack[below].operand = Some(operand);
        Move::Apply(first)
    }
}

impl Machine for OperatorMachine<'_> {
    fn step(&mut self, token: SymbolId, remark: &mut Remark) -> Result<Move, Failure> {
        let (grammar, operators) = (self.grammar(), &self.relations.operators);
        if self.stack.len() == 1 && !self.advance(&self.top().items, token).is_empty() {
            remark.set(|| "accept".into());
            return Ok(Move::Accept);
        }
        let Some(right) = operators.in_input(self.previous, token) else { return Ok(Move::Reject) };
        let left = self.top().operator;
        let cell = self.relations.cells[left][right];
        let step = match cell.relations().next() {
            None => return Ok(Move::Reject),
            Some(Ordering::Greater) => self.reduce(),
            Some(relation) => self.shift(token, right, relation == Ordering::Less),
        };
        remark.set(|| {
            let action = match step {
                Move::Shift => "shift".into(),
                Move::Apply(rule) => stepping::reduction_text(grammar, rule),
                _ => "error, no rule fits".into(),
            };
            let names = &operators.names;
            format!("{} {} {}: {action}", names[left], cell.text(), names[right])
        });
        Ok(step)
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn stack_text(&self) -> String {
        let name = |symbol| self.grammar().name(symbol);
        stepping::stack_top(&self.stack, |entry| match &entry.operand {
            Some(operand) => format!("{} {}", name(entry.token), name(operand.shown)),
            None => name(entry.token).into(),
        })
    }

    /// Only now is it known which reading of each handle is needed. Going through the handles
    /// backwards gives the rightmost derivation, with the unit rules put back in.
    fn tree(&self, _: Vec<RuleId>) -> Tree {
        let grammar = self.grammar();
        let mut handles = self.handles.iter().flatten().rev().peekable();
        let mut pending = vec![grammar.start()];
        let mut rules = Vec::new();
        while let (Some(symbol), Some(handle)) = (pending.pop(), handles.peek()) {
            let rule = handle.readings[&symbol];
            let rhs = &grammar.rule(rule).rhs;
            handles.next_if(|_| rhs.iter().any(|&symbol| grammar.is_token(symbol)));
            pending.extend(rhs.iter().filter(|&&symbol| !grammar.is_token(symbol)));
            rules.push(rule);
        }
        rules.reverse();
        Tree::from_reductions(grammar, &rules)
    }

    fn rejection(&mut self, tokens: &[SymbolId], read: usize) -> Result<Verdict, Failure> {
        let fresh = Self::new(self.relations, self.unit_rules);
        stepping::reject_after(self.grammar(), fresh, &tokens[..read])
    }
}
