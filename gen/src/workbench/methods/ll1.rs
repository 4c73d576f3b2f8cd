//! The LL(1) table and the table-driven top-down parser.

use super::stepping::{self, Machine, Move, Remark, SHOWN};
use super::{Outcome, Parser, Tree, Verdict, Wanted};
use crate::analyse::Sets;
use crate::grammar::{Grammar, RuleId, SymbolId};
use crate::workbench::Failure;
use crate::workbench::symbols::{own_nonterminals, own_rules, spell};

const MOST_ENTRIES: usize = 10_000_000;

pub struct Table<'g> {
    grammar: &'g Grammar,
    /// By symbol: each token with the rules that it predicts, sorted.
    rows: Vec<Vec<(SymbolId, RuleId)>>,
}

impl<'g> Table<'g> {
    pub fn new(grammar: &'g Grammar, sets: &Sets) -> Result<Self, Failure> {
        let mut rows = vec![Vec::new(); grammar.symbol_count()];
        let mut entries = 0;
        for id in own_rules(grammar) {
            let rule = grammar.rule(id);
            let mut predicting = sets.first_of(&rule.rhs);
            if sets.all_nullable(&rule.rhs) {
                predicting.union_with(sets.follow(rule.lhs));
            }
            entries += predicting.len();
            if entries > MOST_ENTRIES {
                return Err(format!("the LL(1) table has more than {MOST_ENTRIES} entries"));
            }
            rows[rule.lhs.index()].extend(predicting.iter().map(|token| (token, id)));
        }
        rows.iter_mut().for_each(|row| row.sort_unstable());
        Ok(Self { grammar, rows })
    }

    /// The cells of a row that are not blank. A cell with several rules is a conflict.
    pub fn cells(&self, nonterminal: SymbolId) -> impl Iterator<Item = &[(SymbolId, RuleId)]> {
        self.rows[nonterminal.index()].chunk_by(|one, other| one.0 == other.0)
    }

    /// The first reason why the grammar is not LL(1).
    pub fn conflict(&self) -> Option<String> {
        let grammar = self.grammar;
        let mut cells = own_nonterminals(grammar).flat_map(|nonterminal| self.cells(nonterminal));
        let cell = cells.find(|cell| cell.len() > 1)?;
        let is_left_recursive = |&&(_, id): &&(SymbolId, RuleId)| {
            grammar.rule(id).rhs.first() == Some(&grammar.rule(id).lhs)
        };
        if let Some(&(_, rule)) = cell.iter().find(is_left_recursive) {
            return Some(format!("`{}` is left-recursive", grammar.rule_text(rule)));
        }
        let [one, other] = [0, 1].map(|index| grammar.rule_text(cell[index].1));
        Some(format!("{} predicts both `{one}` and `{other}`", grammar.name(cell[0].0)))
    }

    pub fn deterministic(self) -> Result<Self, Failure> {
        match self.conflict() {
            Some(reason) => Err(format!("the grammar is not LL(1): {reason}")),
            None => Ok(self),
        }
    }

    fn machine(&self) -> TopDown<'_> {
        TopDown { table: self, stack: vec![SymbolId::END, self.grammar.start()] }
    }
}

impl Parser for Table<'_> {
    fn parse(&self, tokens: &[SymbolId], wanted: Wanted) -> Result<Outcome, Failure> {
        stepping::run(self.grammar, &mut self.machine(), tokens, wanted)
    }
}

#[derive(Clone)]
struct TopDown<'t> {
    table: &'t Table<'t>,
    /// What is still to be derived, the next symbol last.
    stack: Vec<SymbolId>,
}

impl Machine for TopDown<'_> {
    fn step(&mut self, token: SymbolId, remark: &mut Remark) -> Result<Move, Failure> {
        let grammar = self.table.grammar;
        let Some(top) = self.stack.pop() else { return Ok(Move::Reject) };
        if top == token && self.stack.is_empty() {
            remark.set(|| "accept".into());
            return Ok(Move::Accept);
        }
        if top == token {
            remark.set(|| format!("match {}", grammar.name(token)));
            return Ok(Move::Shift);
        }
        let row = &self.table.rows[top.index()];
        let Ok(cell) = row.binary_search_by_key(&token, |entry| entry.0) else {
            return Ok(Move::Reject);
        };
        let rule = row[cell].1;
        self.stack.extend(grammar.rule(rule).rhs.iter().rev());
        remark.set(|| format!("expand {} ({})", rule.0, grammar.rule_text(rule)));
        Ok(Move::Apply(rule))
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    /// The top is on the left, next to the input that it is to match.
    fn stack_text(&self) -> String {
        let shown = spell(self.table.grammar, self.stack.iter().rev().take(SHOWN).copied());
        shown + if self.stack.len() > SHOWN { " ..." } else { "" }
    }

    fn tree(&self, rules: Vec<RuleId>) -> Tree {
        Tree(rules)
    }

    fn rejection(&mut self, tokens: &[SymbolId], read: usize) -> Result<Verdict, Failure> {
        stepping::reject_after(self.table.grammar, self.table.machine(), &tokens[..read])
    }
}
