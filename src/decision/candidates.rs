//! What a state can do on a token, before the stack or further tokens have a say.

use crate::format::{Action, BOGEN_NO_TOKEN, STATE_ACCEPTS, STATE_READS, Tables};
use crate::memory::{Buffer, Shortage};
use crate::states::layer::Layer;
use crate::states::{State, States, table};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    Shift,
    Reduce(u32),
    Accept,
    Error,
    NeedToken,
    /// The tokens given leave several candidates.
    Peek,
    /// The part of the stack that was given is not enough.
    Unsure,
    /// Several candidates are left, and must run ahead.
    Far,
    /// They have passed the bound on their work.
    GiveUp,
}

/// Among the candidates, which otherwise are rules. Rule 0 is never reduced, and a shift goes first.
pub const SHIFT: u32 = 0;

impl Decision {
    pub fn taking(candidate: u32) -> Self {
        if candidate == SHIFT { Self::Shift } else { Self::Reduce(candidate) }
    }
}

/// The decision, or `None` at a *contest*: then `candidates` has several, in the order of step 4.
pub fn list(
    states: &States<'_>,
    state: State,
    token: u32,
    candidates: &mut Buffer<u32>,
) -> Result<Option<Decision>, Shortage> {
    let tables = states.tables;
    if tables.is_graph() {
        return list_in_layer(tables, states.layer(state), token, candidates);
    }
    let (automaton, number) = (&tables.automaton, states.number(state));
    let by_default = by_default(automaton.state_default.get(number));
    if let decision @ Some(_) = before_reading(automaton.state_flags.get(number), by_default, token)
    {
        return Ok(decision);
    }
    candidates.clear();
    let contest = match table::action(tables, number, token) {
        None => return Ok(Some(by_default)),
        Some(Action::Refuse) => return Ok(Some(Decision::Error)),
        Some(Action::Enter(_)) => return Ok(Some(Decision::Shift)),
        Some(Action::Reduce(rule)) => return Ok(Some(Decision::Reduce(rule))),
        Some(Action::Contest(contest)) => contest,
    };
    let mut listed = automaton.contests.iter(contest);
    if listed.next() != Some(0) {
        candidates.push(SHIFT)?;
    }
    listed.try_for_each(|rule| candidates.push(rule))?;
    Ok(unless_contested(candidates, by_default))
}

/// The graph engine's half of [`list`].
#[inline(always)]
pub fn list_in_layer(
    tables: &Tables<'_>,
    layer: Layer<'_>,
    token: u32,
    candidates: &mut Buffer<u32>,
) -> Result<Option<Decision>, Shortage> {
    let by_default = by_default(layer.default_rule());
    if let decision @ Some(_) = before_reading(layer.flags(), by_default, token) {
        return Ok(decision);
    }
    let (shifts, rules) = (layer.shifts(tables, token), layer.reductions());
    Ok(match (shifts, rules) {
        (true, []) => Some(Decision::Shift),
        // The default is taken whether or not the token can follow it.
        (false, &[only]) if only == layer.default_rule() => Some(by_default),
        _ => {
            list_followed(tables, shifts, rules, token, candidates)?;
            unless_contested(candidates, by_default)
        }
    })
}

/// Lists the shift, if there is one, and those of the rules that `token` can follow in some sentence.
#[inline(never)]
fn list_followed(
    tables: &Tables<'_>,
    shifts: bool,
    rules: &[u32],
    token: u32,
    candidates: &mut Buffer<u32>,
) -> Result<(), Shortage> {
    candidates.clear();
    if shifts {
        candidates.push(SHIFT)?;
    }
    let fits = |&&rule: &&u32| tables.can_follow(tables.rule_lhs.get(rule), token);
    rules.iter().filter(fits).try_for_each(|&rule| candidates.push(rule))
}

#[inline(always)]
fn by_default(rule: u32) -> Decision {
    if rule == 0 { Decision::Error } else { Decision::Reduce(rule) }
}

/// The decision of a state with these flags, if it has no token to look at or needs none.
#[inline(always)]
fn before_reading(flags: u32, by_default: Decision, token: u32) -> Option<Decision> {
    if flags & STATE_READS == 0 {
        return Some(if flags & STATE_ACCEPTS != 0 { Decision::Accept } else { by_default });
    }
    (token == BOGEN_NO_TOKEN).then_some(Decision::NeedToken)
}

#[inline(always)]
fn unless_contested(candidates: &[u32], by_default: Decision) -> Option<Decision> {
    match *candidates {
        [] => Some(by_default),
        [only] => Some(Decision::taking(only)),
        _ => None,
    }
}
