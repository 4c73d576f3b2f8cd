//! The method of generated parsers: the same tables, run by the same library.

use super::notes::{self, Note};
use super::repair::{self, Repair};
use super::stepping::{self, Machine, Move, Remark};
use super::{Outcome, Parser, Tree, Verdict, Wanted};
use crate::analyse::{Analysis, analyse};
use crate::explain;
use crate::grammar::{Engine, Grammar, RuleId, Specification, SymbolId};
use crate::tables::{self, Guide, Supplement, Tables};
use crate::workbench::Failure;
use crate::workbench::symbols::can_be_read;
use bogenfix::{Error, Event};
use std::cell::OnceCell;

/// Each graph shows the whole stack, so together they grow with the square of the input.
const MOST_GRAPHS: usize = 200;

pub struct Runtime<'g> {
    specification: &'g Specification,
    pub analysis: Analysis,
    tables: Tables,
    supplement: Supplement,
    /// Made by the first parse, for all of them.
    plan: OnceCell<Option<tables::Plan>>,
}

impl<'g> Runtime<'g> {
    pub fn new(specification: &'g Specification) -> Result<Self, Failure> {
        let analysis = analyse(specification);
        if analysis.lalr.is_none() && specification.settings.engine == Engine::Table {
            return Err("the automaton is too large for a table; try --engine=graph".into());
        }
        if let Some(error) = explain::refusal(specification, &analysis) {
            return Err(error.message);
        }
        let tables = tables::build(specification, &analysis).map_err(|error| error.to_string())?;
        let supplement = Supplement::for_yyparse(specification, &tables);
        Ok(Self { specification, tables, supplement, analysis, plan: OnceCell::new() })
    }

    /// Calls `run` on tables that know what repairs and messages need.
    fn with_supplement<R>(
        &self,
        run: impl FnOnce(&bogenfix::format::Tables, &Guide) -> Result<R, Error>,
    ) -> Result<R, Failure> {
        let plan = self.tables.plan(tables::Report::Nothing);
        let arrays = match Guide::is_wanted(self.specification) {
            true => Supplement::for_api(self.specification, &self.tables),
            false => Supplement::for_repairs(self.specification, &self.tables),
        };
        let supplement = arrays.view(self.tables.extension(plan.as_slice()));
        run(&self.tables.view().supplemented(&supplement), &arrays.guide).map_err(text)
    }
}

impl Parser for Runtime<'_> {
    fn parse(&self, tokens: &[SymbolId], wanted: Wanted) -> Result<Outcome, Failure> {
        if wanted.graphs && tokens.len() > MOST_GRAPHS {
            return Err(format!("graphs are drawn for at most {MOST_GRAPHS} words"));
        }
        let plan = self.plan.get_or_init(|| self.tables.plan(tables::Report::All));
        let supplement = self.supplement.view(self.tables.extension(plan.as_slice()));
        let (grammar, view) =
            (&self.specification.grammar, self.tables.view().supplemented(&supplement));
        let mut machine = Driver {
            grammar,
            parser: bogenfix::Parser::new(&view, true).map_err(text)?,
            unread: tokens.iter(),
            stack: Vec::new(),
            graphs: wanted.graphs.then(Vec::new),
        };
        machine.draw()?;
        let outcome = stepping::run(grammar, &mut machine, tokens, wanted)?;
        let graphs = String::from_utf8_lossy(&machine.graphs.unwrap_or_default()).into_owned();
        Ok(Outcome { graphs, ..outcome })
    }

    fn explain(&self, tokens: &[SymbolId]) -> Result<Option<(Vec<SymbolId>, Note)>, Failure> {
        let grammar = &self.specification.grammar;
        let has_fallbacks = grammar.tokens().any(|token| grammar.symbol(token).fallback.is_some());
        if !Guide::is_wanted(self.specification) && !has_fallbacks {
            return Ok(None);
        }
        self.with_supplement(|view, guide| notes::explain(grammar, view, guide, tokens))
    }

    fn repairs(&self, tokens: &[SymbolId]) -> Result<(Vec<Repair>, Vec<Note>), Failure> {
        self.with_supplement(|view, guide| {
            repair::repairs(&self.specification.grammar, view, guide, tokens)
        })
    }

    fn caveat(&self) -> Option<String> {
        // Without a bound no sentence is lost.
        if self.specification.settings.unbounded_lookahead {
            return None;
        }
        let verdict = explain::verdict(self.specification, &self.analysis);
        let subject = match verdict.remaining.shift_reduce + verdict.remaining.reduce_reduce {
            0 if verdict.is_clean() => return None,
            0 => "conflicts may remain, and would be".into(),
            1 => "1 conflict is".into(),
            count => format!("{count} conflicts are"),
        };
        Some(format!("{subject} settled by yacc's rule, which can lose sentences"))
    }
}

fn text(error: Error) -> Failure {
    error.to_string()
}

struct Driver<'a> {
    grammar: &'a Grammar,
    parser: bogenfix::Parser<'a>,
    /// The runtime reads ahead as it needs to, so this can be past the next token to shift.
    unread: std::slice::Iter<'a, SymbolId>,
    stack: Vec<SymbolId>,
    graphs: Option<Vec<u8>>,
}

impl Driver<'_> {
    fn draw(&mut self) -> Result<(), Failure> {
        let Some(graphs) = &mut self.graphs else { return Ok(()) };
        let name = |symbol| self.grammar.name(SymbolId(symbol)).as_bytes();
        let mut sink = |bytes: &[u8]| {
            graphs.extend(bytes);
            Ok(())
        };
        self.parser.write_graph(&name, &mut sink).map_err(text)
    }
}

impl Machine for Driver<'_> {
    fn step(&mut self, _: SymbolId, remark: &mut Remark) -> Result<Move, Failure> {
        loop {
            match self.parser.next_event() {
                Ok(Event::NeedToken) => {
                    let code =
                        self.unread.next().and_then(|&token| self.grammar.symbol(token).code);
                    self.parser.push(code.unwrap_or(0) as i32).map_err(text)?;
                }
                Ok(Event::Shifted { symbol, .. }) => {
                    remark.set(|| "shift".into());
                    self.stack.push(SymbolId(symbol));
                    return self.draw().map(|()| Move::Shift);
                }
                Ok(Event::Reduced { rule, symbol, length }) => {
                    remark.set(|| stepping::reduction_text(self.grammar, RuleId(rule)));
                    self.stack.truncate(self.stack.len() - length as usize);
                    self.stack.push(SymbolId(symbol));
                    return Ok(Move::Apply(RuleId(rule)));
                }
                Ok(Event::Accepted) => {
                    remark.set(|| "accept".into());
                    return Ok(Move::Accept);
                }
                Err(Error::Syntax) => return Ok(Move::Reject),
                Err(error) => return Err(text(error)),
            }
        }
    }

    fn depth(&self) -> usize {
        self.stack.len()
    }

    fn stack_text(&self) -> String {
        if self.stack.is_empty() {
            return "-".into();
        }
        stepping::stack_top(&self.stack, |&symbol| self.grammar.name(symbol).into())
    }

    fn tree(&self, rules: Vec<RuleId>) -> Tree {
        Tree::from_reductions(self.grammar, &rules)
    }

    fn rejection(&mut self, _: &[SymbolId], read: usize) -> Result<Verdict, Failure> {
        let mut expected = Vec::new();
        self.parser.expected(|token| expected.push(SymbolId(token))).map_err(text)?;
        expected.retain(|&token| can_be_read(token));
        Ok(Verdict::Rejected { position: read, expected })
    }
}
