//! One parsing decision: the next token, then precedence, then further tokens, then yacc's rule.

use core::ops::Range;

use super::candidates::{self, Decision, SHIFT};
use super::work::Work;
use crate::format::{BOGEN_MAX_LOOKAHEAD, BOGEN_NO_TOKEN, END, Winner};
use crate::memory::Shortage;
use crate::search::{Node, Stack};

/// How much of the stack a decision sees.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Whole,
    Top,
}

impl Work<'_> {
    /// The current token and those behind it that a cached decision may look at, and their number.
    pub fn window(&self, token: u32) -> ([u32; BOGEN_MAX_LOOKAHEAD as usize], usize) {
        let mut window = [token; BOGEN_MAX_LOOKAHEAD as usize];
        let known = (1 + self.queue.len()).min(self.states.tables.lookahead as usize);
        window[1..known].copy_from_slice(&self.queue[..known - 1]);
        (window, known)
    }

    /// `tokens` holds the current token, or `BOGEN_NO_TOKEN`, and those known to follow it.
    pub fn decide(
        &mut self,
        stack: &mut Stack<'_>,
        tokens: &[u32],
        view: View,
    ) -> Result<Decision, Shortage> {
        let (tables, token) = (self.states.tables, tokens[0]);
        self.search.doubtful = false;
        match candidates::list(&self.states, stack.top(), token, &mut self.candidates)? {
            // A layer offers an empty rule wherever the token follows it in some sentence.
            Some(Decision::Reduce(rule))
                if self.is_wary()
                    && tables.is_graph()
                    && token != BOGEN_NO_TOKEN
                    && tables.rule_length.get(rule) == 0
                    && !self.can_go_on(stack, rule, &[token])? =>
            {
                return Ok(if self.search.doubtful { Decision::Unsure } else { Decision::Error });
            }
            Some(decision) => return Ok(decision),
            None => {}
        }
        if let Some(decision) = self.weigh_first_token(stack, token)? {
            return Ok(decision);
        }
        match self.candidates[..] {
            [] => Ok(Decision::Error),
            [only] => Ok(Decision::taking(only)),
            _ if self.ahead.is_none() => self.weigh_further_tokens(stack, tokens, view),
            _ => Ok(Decision::Far),
        }
    }

    /// Whether no empty rule may be reduced on the mere hope that the token fits.
    fn is_wary(&self) -> bool {
        self.ahead.as_ref().is_some_and(|ahead| ahead.facts.is_wary())
    }

    /// Steps 3 and 4, on the candidates that steps 1 and 2 have left.
    pub fn weigh_further_tokens(
        &mut self,
        stack: &mut Stack<'_>,
        tokens: &[u32],
        view: View,
    ) -> Result<Decision, Shortage> {
        for known in 1..self.states.tables.lookahead as usize {
            if self.candidates.len() == 1 || tokens[known - 1] == END {
                break;
            }
            let Some(lookahead) = tokens.get(..=known) else { return Ok(Decision::Peek) };
            let mut kept = 0;
            for index in 0..self.candidates.len() {
                let candidate = self.candidates[index];
                if self.can_go_on(stack, candidate, lookahead)? {
                    self.candidates[kept] = candidate;
                    kept += 1;
                } else if self.search.doubtful {
                    return Ok(Decision::Unsure);
                }
            }
            if kept == 0 {
                if view == View::Top {
                    return Ok(Decision::Unsure);
                }
                if self.ahead.is_none() {
                    self.note_bad_token(stack, lookahead)?;
                }
                break;
            }
            self.candidates.truncate(kept);
        }
        Ok(match self.candidates[..] {
            [_, _, ..] if self.ahead.is_some() => Decision::Far,
            _ => Decision::taking(self.candidates[0]),
        })
    }

    /// Keeps the candidates that `token` can follow and that precedence lets stand, as Bison does in
    /// a canonical LR(1) state. A search whose answer cannot matter is left out.
    fn weigh_first_token(
        &mut self,
        stack: &mut Stack<'_>,
        token: u32,
    ) -> Result<Option<Decision>, Shortage> {
        let tables = self.states.tables;
        let winner = |rule| tables.winner(token, rule);
        let is_last_token = self.ahead.is_none() && (tables.lookahead == 1 || token == END);
        let mut shifts = self.candidates[0] == SHIFT;
        let threatens = |&rule: &u32| matches!(winner(rule), Winner::Reduce | Winner::Neither);
        if shifts && is_last_token && !self.candidates[1..].iter().any(threatens) {
            return Ok(Some(Decision::Shift));
        }
        let (count, mut kept) = (self.candidates.len(), usize::from(shifts));
        let first_rule = kept;
        for index in first_rule..count {
            let rule = self.candidates[index];
            let outcome = if shifts { winner(rule) } else { Winner::Undecided };
            if outcome == Winner::Shift || (is_last_token && !shifts && kept > 0) {
                continue;
            }
            // If the only candidate left does not fit, the error shows later at the same token.
            let is_only_hope = kept == 0 && index + 1 == count && !self.is_wary();
            if !is_only_hope && !self.can_go_on(stack, rule, &[token])? {
                if self.search.doubtful {
                    return Ok(Some(Decision::Unsure));
                }
                continue;
            }
            match outcome {
                Winner::Neither => return Ok(Some(Decision::Error)),
                Winner::Reduce => {
                    self.candidates.copy_within(1..kept, 0);
                    (shifts, kept) = (false, kept - 1);
                }
                _ => {}
            }
            self.candidates[kept] = rule;
            kept += 1;
        }
        self.candidates.truncate(kept);
        Ok(None)
    }

    /// The driver has settled what the first token is. Each further one counts as itself and as its
    /// `%fallback`.
    fn can_go_on(
        &mut self,
        stack: &mut Stack<'_>,
        candidate: u32,
        tokens: &[u32],
    ) -> Result<bool, Shortage> {
        self.can_read(stack, candidate, tokens, 1..tokens.len())
    }

    fn can_read(
        &mut self,
        stack: &mut Stack<'_>,
        candidate: u32,
        tokens: &[u32],
        either: Range<usize>,
    ) -> Result<bool, Shortage> {
        let (tables, depth) = (self.states.tables, stack.depth() as i32);
        let start = if candidate == SHIFT {
            Node { position: depth, symbol: tokens[0], derived: 1 }
        } else {
            let position = depth - tables.rule_length.get(candidate) as i32;
            Node { position, symbol: tables.rule_lhs.get(candidate), derived: 0 }
        };
        self.search.reaches(&mut self.states, stack, start, tokens, either)
    }

    /// No candidate fits the last token of `lookahead`. The parser is about to commit to one all the
    /// same, so now is the last chance to learn what any of them would have taken in its place.
    /// As in a state's own list, a token that fits only as its `%fallback` is not among those.
    fn note_bad_token(&mut self, stack: &mut Stack<'_>, lookahead: &[u32]) -> Result<(), Shortage> {
        let distance = lookahead.len() - 1;
        if self.bad_token == Some(distance) {
            return Ok(());
        }
        let token_count = self.states.tables.token_count;
        let mut tokens = [0; BOGEN_MAX_LOOKAHEAD as usize];
        tokens[..=distance].copy_from_slice(lookahead);
        self.bad_token = None;
        self.expected.refill(token_count.div_ceil(32) as usize, 0)?;
        for token in 0..token_count {
            tokens[distance] = token;
            for index in 0..self.candidates.len() {
                if self.can_read(
                    stack,
                    self.candidates[index],
                    &tokens[..=distance],
                    1..distance,
                )? {
                    self.expected[token as usize / 32] |= 1 << (token % 32);
                    break;
                }
            }
        }
        self.bad_token = Some(distance);
        Ok(())
    }
}
