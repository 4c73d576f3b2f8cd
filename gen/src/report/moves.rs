//! The moves of a state as people read them, for both the text and the graph.

use crate::analyse::{Lalr, Outcome, Settlement, State};
use crate::grammar::{Associativity, Grammar, RuleId, Settings, StateId};

/// Bison's numbers. Where the parser searches, the states that LALR(1) cannot reach follow them.
pub struct Numbering {
    pub order: Vec<StateId>,
    numbers: Vec<Option<usize>>,
}

impl Numbering {
    pub fn new(lalr: &Lalr, settings: &Settings) -> Self {
        let (mut order, removed): (Vec<_>, Vec<_>) =
            lalr.automaton.state_ids().partition(|&id| lalr.state(id).number.is_some());
        if settings.lookahead.is_some() && !lalr.is_lr1 {
            order.extend(removed);
        }
        let mut numbers = vec![None; lalr.states.len()];
        order.iter().enumerate().for_each(|(number, id)| numbers[id.index()] = Some(number));
        Self { order, numbers }
    }

    pub fn of(&self, state: StateId) -> Option<usize> {
        self.numbers[state.index()]
    }
}

pub fn reduction(grammar: &Grammar, rule: RuleId) -> String {
    if rule == RuleId::ACCEPT {
        return "accept".into();
    }
    format!(
        "reduce using rule {} ({})",
        grammar.rule_number(rule),
        grammar.name(grammar.rule(rule).lhs)
    )
}

/// Whether the state has to choose, so that a reader wants to see its lookaheads.
pub fn has_choice(state: &State) -> bool {
    state.reductions.len() > 1 || !state.shifts.is_empty() || !state.settlements.is_empty()
}

/// The outcome of a settlement, perhaps with the declaration behind it. As in Bison's report, it is
/// called a conflict only then.
pub fn settlement(
    grammar: &Grammar,
    Settlement { rule, token, outcome }: Settlement,
    with_reason: bool,
) -> String {
    let name = grammar.name(token);
    let of_rule = grammar.rule(rule).precedence_token.map_or("", |it| grammar.name(it));
    let levels = grammar.rule_precedence(rule).zip(grammar.symbol(token).precedence);
    let reason = match levels {
        Some((a, b)) if a.level < b.level => format!("{name} binds tighter than {of_rule}"),
        Some((a, b)) if a.level > b.level => format!("{of_rule} binds tighter than {name}"),
        Some((_, b)) if b.associativity == Associativity::Left => format!("%left {name}"),
        Some((_, b)) if b.associativity == Associativity::Right => format!("%right {name}"),
        _ => format!("%nonassoc {name}"),
    };
    let outcome = match outcome {
        Outcome::Shift => "shift",
        Outcome::Reduce => "reduce",
        Outcome::Error => "an error",
    };
    let choice = format!(
        "between rule {} and token {name} resolved as {outcome}",
        grammar.rule_number(rule)
    );
    if with_reason { format!("Conflict {choice} ({reason}).") } else { format!("choice {choice}") }
}
