//! What a state can do on a token, before the stack or further tokens have a say.

use crate::format::{Action, BOGEN_NO_TOKEN, STATE_ACCEPTS, STATE_READS};
use crate::memory::{Buffer, Shortage};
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
    let layer = tables.is_graph().then(|| states.layer(state));
    let (flags, default_rule) = match layer {
        Some(layer) => (layer.flags(), layer.default_rule()),
        None => (states.flags(state), states.default_rule(state)),
    };
    let by_default =
        if default_rule == 0 { Decision::Error } else { Decision::Reduce(default_rule) };
    if flags & STATE_READS == 0 {
        return Ok(Some(if flags & STATE_ACCEPTS != 0 { Decision::Accept } else { by_default }));
    }
    if token == BOGEN_NO_TOKEN {
        return Ok(Some(Decision::NeedToken));
    }
    candidates.clear();
    if let Some(layer) = layer {
        let rules = layer.reductions();
        match (layer.shifts(tables, token), rules) {
            (true, []) => return Ok(Some(Decision::Shift)),
            (true, _) => candidates.push(SHIFT)?,
            // The default is taken whether or not the token can follow it.
            (false, &[only]) if only == default_rule => return Ok(Some(by_default)),
            (false, _) => {}
        }
        let fits = |&&rule: &&u32| tables.can_follow(tables.rule_lhs.get(rule), token);
        rules.iter().filter(fits).try_for_each(|&rule| candidates.push(rule))?;
    } else {
        let contest = match table::action(tables, states.number(state), token) {
            None => return Ok(Some(by_default)),
            Some(Action::Refuse) => return Ok(Some(Decision::Error)),
            Some(Action::Enter(_)) => return Ok(Some(Decision::Shift)),
            Some(Action::Reduce(rule)) => return Ok(Some(Decision::Reduce(rule))),
            Some(Action::Contest(contest)) => contest,
        };
        let mut listed = tables.automaton.contests.iter(contest);
        if listed.next() != Some(0) {
            candidates.push(SHIFT)?;
        }
        listed.try_for_each(|rule| candidates.push(rule))?;
    }
    Ok(match candidates[..] {
        [] => Some(by_default),
        [only] => Some(Decision::taking(only)),
        _ => None,
    })
}
