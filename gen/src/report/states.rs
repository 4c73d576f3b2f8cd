//! The states of the table engine, each with its items, its moves and its conflicts.

use super::moves::{Numbering, has_choice, reduction, settlement};
use super::{Report, item_text};
use crate::analyse::{Closure, Lalr, State};
use crate::explain::Conflict;
use crate::grammar::{ItemId, StateId, SymbolId};
use rustc_hash::FxHashSet;
use std::fmt::{self, Write};

/// The states and tokens of some conflicts.
type Places = FxHashSet<(Option<StateId>, SymbolId)>;

impl Report<'_> {
    pub(super) fn states(&mut self, lalr: &Lalr, numbering: &Numbering) -> fmt::Result {
        let places =
            |list: &[Conflict]| list.iter().map(|it| (it.state, it.token)).collect::<Places>();
        let (remaining, undecided) =
            (places(&self.verdict.conflicts), places(&self.verdict.undecided));
        let mut closure = Closure::new(self.grammar);
        for (number, &id) in numbering.order.iter().enumerate() {
            writeln!(self.out, "\n\nState {number}\n")?;
            let kernel = lalr.automaton.kernel(id);
            let mut items = kernel.to_vec();
            if self.parts.itemsets {
                items = closure.of(self.grammar, kernel).to_vec();
            } else {
                let empty = lalr
                    .automaton
                    .reductions(id)
                    .iter()
                    .filter(|&&it| self.grammar.rule(it).rhs.is_empty());
                items.extend(empty.map(|&rule| self.grammar.item(rule, 0)));
            }
            items[kernel.len()..].sort_unstable();
            let is_disputed = !lalr.state(id).disputed().is_empty();
            items.into_iter().try_for_each(|item| self.item(lalr.state(id), is_disputed, item))?;
            self.moves(lalr, numbering, id)?;
            self.outcomes(lalr.state(id), id, &remaining, &undecided)?;
        }
        Ok(())
    }

    fn item(&mut self, state: &State, is_disputed: bool, item: ItemId) -> fmt::Result {
        let (grammar, rule) = (self.grammar, self.grammar.item_rule(item));
        write!(self.out, "    {:4} {}", grammar.rule_number(rule), item_text(grammar, item))?;
        let is_wanted = (self.parts.lookaheads && has_choice(state)) || is_disputed;
        if is_wanted && grammar.item_symbol(item).is_none() {
            let reduction =
                &state.reductions[state.reductions.partition_point(|it| it.rule < rule)];
            let tokens = if self.verdict.lookahead.is_some() {
                &reduction.lookaheads
            } else {
                &reduction.kept
            };
            let names: Vec<_> = tokens.iter().map(|token| grammar.name(token)).collect();
            write!(self.out, "  [{}]", names.join(", "))?;
        }
        writeln!(self.out)
    }

    /// A move in brackets loses in LALR(1).
    fn moves(&mut self, lalr: &Lalr, numbering: &Numbering, id: StateId) -> fmt::Result {
        let (grammar, state) = (self.grammar, lalr.state(id));
        let target = |id| numbering.of(id).unwrap_or_default();
        let shifts = lalr.automaton.shifts(id).iter().filter(|it| state.shifts.contains(it.symbol));
        let rows = shifts.map(|it| {
            (grammar.name(it.symbol), format!("shift, and go to state {}", target(it.target)))
        });
        self.table(rows)?;

        let disputed = state.disputed();
        let mut rows = Vec::from_iter(state.errors.iter().map(|it| (it, None)));
        for candidate in &state.reductions {
            let is_default = state.default_reduction == Some(candidate.rule);
            let tokens = candidate.kept.iter().filter(|&it| !is_default || disputed.contains(it));
            rows.extend(tokens.map(|token| (token, Some(candidate))));
        }
        rows.sort_by_key(|row| row.0);
        let rows = rows.iter().map(|&(token, candidate)| {
            let text = match candidate {
                None => "error (nonassociative)".into(),
                Some(it) if it.chosen.contains(token) => reduction(grammar, it.rule),
                Some(it) => format!("[{}]", reduction(grammar, it.rule)),
            };
            (grammar.name(token), text)
        });
        self.table(
            rows.chain(state.default_reduction.map(|rule| ("$default", reduction(grammar, rule)))),
        )?;

        let gotos = lalr.automaton.gotos(id).iter();
        self.table(
            gotos.map(|it| (grammar.name(it.symbol), format!("go to state {}", target(it.target)))),
        )
    }

    fn table<'n>(&mut self, rows: impl Iterator<Item = (&'n str, String)> + Clone) -> fmt::Result {
        let Some(width) = rows.clone().map(|row| row.0.chars().count()).max() else {
            return Ok(());
        };
        writeln!(self.out)?;
        rows.into_iter()
            .try_for_each(|(name, text)| writeln!(self.out, "    {name:width$}  {text}"))
    }

    /// How each conflict of the state is settled.
    fn outcomes(
        &mut self,
        state: &State,
        id: StateId,
        remaining: &Places,
        undecided: &Places,
    ) -> fmt::Result {
        let mut lines = Vec::new();
        for token in state.disputed().iter() {
            let is_tied = state.is_tied(token);
            let is_unchecked = || {
                state
                    .reductions
                    .iter()
                    .any(|it| self.verdict.unchecked.binary_search(&it.rule).is_ok())
            };
            let name = self.grammar.name(token);
            let outcome = match self.verdict.lookahead {
                _ if remaining.contains(&(Some(id), token)) => {
                    format!(
                        "conflict on token {name} remains: in a tie, the shift or else the earliest rule wins"
                    )
                }
                _ if undecided.contains(&(Some(id), token)) || is_unchecked() => {
                    format!("conflict on token {name} is undecided")
                }
                _ if is_tied && self.verdict.is_unbounded && state.contested.contains(token) => {
                    format!(
                        "the move on token {name} is chosen while parsing, by as many tokens as it takes"
                    )
                }
                Some(k) if is_tied && state.contested.contains(token) => {
                    format!(
                        "the move on token {name} is chosen while parsing, by the stack and `-l {k}`"
                    )
                }
                _ if is_tied && state.has_preference => {
                    format!("in a tie on token {name}, the rule with %prefer wins")
                }
                _ => continue,
            };
            lines.push(outcome);
        }
        if !lines.is_empty() || !state.settlements.is_empty() {
            writeln!(self.out)?;
        }
        let (grammar, with_reason) = (self.grammar, self.parts.solved);
        let settled = state.settlements.iter().map(|&it| settlement(grammar, it, with_reason));
        lines.into_iter().chain(settled).try_for_each(|line| self.line(&line))
    }
}
