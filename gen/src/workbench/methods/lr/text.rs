//! The item sets and the action and goto table, as text.

use super::table::Action;
use super::{Kind, Table};
use crate::analyse::Closure;
use crate::grammar::{RuleId, StateId};
use crate::report::{Text, TooLong};
use crate::workbench::Failure;
use crate::workbench::grid::{self, Columns};
use crate::workbench::symbols::{own_nonterminals, spell, token_columns};
use rustc_hash::FxHashMap;
use std::fmt::{self, Write};

const MOST_CELLS: usize = 10_000_000;

impl Table<'_> {
    pub fn text(&self) -> Result<String, Failure> {
        let name = self.kind.name();
        let ids = (0..self.states.len()).map(StateId::new);
        if ids.map(|id| self.tokens(id).0.len()).sum::<usize>() > MOST_CELLS {
            return Err(format!("the {name} table has more than {MOST_CELLS} entries"));
        }
        Ok(self.item_sets().map_err(|_| TooLong)? + &self.actions_and_gotos()?)
    }

    /// Canonical items all have lookaheads; in SLR(1) and LALR(1) only the complete ones need any.
    fn item_sets(&self) -> Result<String, fmt::Error> {
        let grammar = self.grammar;
        let mut closure = Closure::new(grammar);
        let mut text = Text::default();
        for (number, state) in self.states.iter().enumerate() {
            writeln!(text, "state {number}")?;
            let items = closure.of(grammar, &state.kernel);
            let lookaheads: FxHashMap<_, _> = match self.kind {
                Kind::Lr0 => Default::default(),
                Kind::Canonical => {
                    items.iter().copied().zip(state.lookaheads.iter().cloned()).collect()
                }
                Kind::Slr | Kind::Lalr => {
                    let complete = |rule| grammar.item(rule, grammar.rule(rule).rhs.len());
                    state.reductions.iter().map(|it| (complete(it.0), it.1.clone())).collect()
                }
            };
            for &item in items {
                write!(text, "  {}", grammar.item_text(item))?;
                let shown =
                    lookaheads.get(&item).filter(|_| grammar.item_rule(item) != RuleId::ACCEPT);
                if let Some(tokens) = shown {
                    write!(text, "  [{}]", spell(grammar, tokens.iter()))?;
                }
                writeln!(text)?;
            }
            writeln!(text)?;
        }
        Ok(text.into_string())
    }

    fn actions_and_gotos(&self) -> Result<String, TooLong> {
        let grammar = self.grammar;
        let symbols = token_columns(grammar).into_iter().chain(own_nonterminals(grammar));
        let columns = Columns::new(grammar, symbols);
        let rows = self.states.iter().zip((0..).map(StateId)).map(|(state, id)| {
            let tokens = self.tokens(id).0;
            let actions = tokens.iter().filter_map(|token| {
                let entries: Vec<String> = self.actions(id, token).iter().map(entry).collect();
                (!entries.is_empty()).then(|| (columns.place(token), entries.join("/")))
            });
            let gotos = state.transitions.iter().filter(|step| !grammar.is_token(step.symbol));
            let gotos = gotos.map(|step| (columns.place(step.symbol), step.target.0.to_string()));
            (id.0.to_string(), actions.chain(gotos).collect())
        });
        grid::sparse("state", &columns.names, rows)
    }
}

fn entry(action: &Action) -> String {
    match action {
        Action::Shift(target) => format!("s{}", target.0),
        Action::Accept => "acc".into(),
        Action::Reduce(rule) => format!("r{}", rule.0),
    }
}
