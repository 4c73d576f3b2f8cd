//! The relations `<`, `=` and `>` between operators: from the rules, by the sets LEADING and
//! TRAILING, and where the rules allow both `<` and `>`, from the precedence declarations.

use super::operators::{Operator, Operators};
use crate::grammar::{Associativity, Grammar, Precedence, RuleId, SymbolId};
use crate::workbench::Failure;
use crate::workbench::symbols::own_rules;
use fixedbitset::FixedBitSet;
use std::cmp::Ordering;

/// The relations that hold between two operators, of which there should be at most one.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Cell {
    yields: bool,
    equals: bool,
    takes: bool,
}

impl Cell {
    const YIELDS: Self = Self { yields: true, equals: false, takes: false };
    const TAKES: Self = Self { yields: false, equals: false, takes: true };
    const YIELDS_OR_TAKES: Self = Self { yields: true, equals: false, takes: true };

    pub fn relations(self) -> impl Iterator<Item = Ordering> {
        let all = [Ordering::Less, Ordering::Equal, Ordering::Greater];
        all.into_iter().zip([self.yields, self.equals, self.takes]).filter(|x| x.1).map(|x| x.0)
    }

    pub fn text(self) -> String {
        self.relations().map(|relation| ["<", "=", ">"][(relation as i8 + 1) as usize]).collect()
    }
}

pub struct Relations<'g> {
    pub operators: Operators<'g>,
    /// By the operator on the stack, then by the one in the input.
    pub cells: Vec<Vec<Cell>>,
}

/// The nonterminal whose operands an operator takes on one side, and how tightly.
type Binding = (SymbolId, Precedence);

impl<'g> Relations<'g> {
    pub fn new(grammar: &'g Grammar) -> Result<Self, Failure> {
        let operators = Operators::new(grammar)?;
        let cells = vec![vec![Cell::default(); operators.count()]; operators.count()];
        let mut relations = Self { operators, cells };
        relations.derive_from_rules();
        relations.apply_declarations();
        Ok(relations)
    }

    fn derive_from_rules(&mut self) {
        let Self { operators, cells } = self;
        let grammar = operators.grammar;
        let leading = outermost(operators, |_, inwards| Some(inwards));
        let trailing = outermost(operators, |length, inwards| length.checked_sub(inwards + 1));
        for rule in grammar.rule_ids() {
            let rhs = &grammar.rule(rule).rhs;
            for place in 1..rhs.len() {
                let at = |place| operators.in_rule(rule, place);
                match (at(place - 1), at(place)) {
                    (Some(left), Some(right)) => cells[left][right].equals = true,
                    (Some(left), None) => {
                        let operand = &leading[rhs[place].index()];
                        operand.ones().for_each(|right| cells[left][right].yields = true);
                        at(place + 1)
                            .into_iter()
                            .for_each(|right| cells[left][right].equals = true);
                    }
                    (None, Some(right)) => {
                        let operand = &trailing[rhs[place - 1].index()];
                        operand.ones().for_each(|left| cells[left][right].takes = true);
                    }
                    (None, None) => unreachable!("an operator grammar has no such rule"),
                }
            }
        }
        for right in leading[grammar.start().index()].ones() {
            cells[operators.end()][right].yields = true;
        }
    }

    /// Declarations choose between `(… a e) b …` and `… a (e b …)`. They are heard only where
    /// `a` and `b` stand nowhere else, for elsewhere the choice would lose sentences.
    fn apply_declarations(&mut self) {
        let grammar = self.operators.grammar;
        let before_operand = self.bindings(|rule, place| {
            let written = grammar.rule(rule);
            let binds = written.rhs[place + 1..] == [written.lhs];
            Some((written.lhs, grammar.rule_precedence(rule)?)).filter(|_| binds)
        });
        let after_operand = self.bindings(|rule, place| {
            let written = grammar.rule(rule);
            let binds = written.rhs[..place] == [written.lhs];
            Some((written.lhs, grammar.symbol(written.rhs[place]).precedence?)).filter(|_| binds)
        });
        for (row, left) in self.cells.iter_mut().zip(before_operand) {
            for (cell, right) in row.iter_mut().zip(&after_operand) {
                if let (Some(left), Some(right), Cell::YIELDS_OR_TAKES) = (left, right, *cell)
                    && left.0 == right.0
                {
                    *cell = match (left.1.level.cmp(&right.1.level), right.1.associativity) {
                        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => {
                            Cell::YIELDS
                        }
                        (Ordering::Greater, _) | (_, Associativity::Left) => Cell::TAKES,
                        (_, Associativity::NonAssoc) => Cell::default(),
                        (_, Associativity::None) => *cell,
                    };
                }
            }
        }
    }

    /// For each operator, the binding that it has wherever it stands, if there is one.
    fn bindings(&self, at: impl Fn(RuleId, usize) -> Option<Binding>) -> Vec<Option<Binding>> {
        let grammar = self.operators.grammar;
        let mut bindings = vec![None; self.operators.count()];
        for rule in own_rules(grammar) {
            for place in 0..grammar.rule(rule).rhs.len() {
                let Some(operator) = self.operators.in_rule(rule, place) else { continue };
                let here = at(rule, place);
                let so_far = bindings[operator].get_or_insert(here);
                *so_far = so_far.filter(|_| *so_far == here);
            }
        }
        bindings.into_iter().map(Option::flatten).collect()
    }

    /// Why the table cannot drive a parser.
    pub fn conflict(&self) -> Option<String> {
        let (left, right, cell) = self.entries().find(|entry| entry.2.relations().count() > 1)?;
        let [left, right] = [left, right].map(|operator| &self.operators.names[operator]);
        let claims: Vec<String> =
            cell.text().chars().map(|sign| format!("{left} {sign} {right}")).collect();
        Some(format!(
            "the rules give {}, and no precedence declaration settles that for every place \
             where these tokens stand",
            claims.join(" and ")
        ))
    }

    pub fn deterministic(self) -> Result<Self, Failure> {
        match self.conflict() {
            Some(reason) => {
                Err(format!("the grammar is not an operator precedence grammar: {reason}"))
            }
            None => Ok(self),
        }
    }

    pub fn entries(&self) -> impl Iterator<Item = (Operator, Operator, Cell)> {
        self.cells.iter().enumerate().flat_map(|(left, row)| {
            row.iter().enumerate().map(move |(right, &cell)| (left, right, cell))
        })
    }
}

/// By symbol, the operators that can come first or last in what it derives, operands aside.
/// `place` turns a rule's length and a distance from that end into a place in the rule.
fn outermost(operators: &Operators, place: fn(usize, usize) -> Option<usize>) -> Vec<FixedBitSet> {
    let grammar = operators.grammar;
    let mut heirs = vec![Vec::new(); grammar.symbol_count()];
    let mut pending = Vec::new();
    for id in own_rules(grammar) {
        let rule = grammar.rule(id);
        let mut places = (0..2).filter_map(|inwards| place(rule.rhs.len(), inwards)).peekable();
        places.peek().into_iter().for_each(|&edge| heirs[rule.rhs[edge].index()].push(rule.lhs));
        let nearest = places.find_map(|place| operators.in_rule(id, place));
        pending.extend(nearest.map(|operator| (rule.lhs, operator)));
    }
    let mut sets = vec![FixedBitSet::with_capacity(operators.count()); grammar.symbol_count()];
    while let Some((symbol, operator)) = pending.pop() {
        if !sets[symbol.index()].put(operator) {
            pending.extend(heirs[symbol.index()].iter().map(|&heir| (heir, operator)));
        }
    }
    sets
}
