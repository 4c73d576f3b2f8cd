//! When the machine lets candidates run ahead, and how it follows the script that they leave.

use super::ahead::{Ahead, Budget, Halt, Outcome, Run};
use super::bounded::View;
use super::candidates::{self, Decision};
use super::work::Work;
use crate::memory::Shortage;
use crate::moves::planned::Planned;
use crate::search::Stack;

/// A run that needs more entries than this for its first few tokens gives way to the search, which
/// remembers its answers. So a grammar that `-l` can parse with as many tokens stays linear.
const NEAR_ENTRIES: u32 = 32;
/// A script ends at a contest that is still open, whose own run then reads the same tokens again. If
/// they are so many, it goes on to twice their number. So a chain of such contests takes few runs.
const MANY_TOKENS: usize = 32;

impl<'a> Work<'a> {
    /// Whether the next contest is not to be decided afresh, so no recorded move may pass over it.
    #[inline]
    pub fn is_guided(&self) -> bool {
        self.ahead.as_ref().is_some_and(|ahead| ahead.is_deciding || !ahead.script.is_empty())
    }

    /// The decision of a machine that [is guided](Self::is_guided).
    pub fn guided_decision(
        &mut self,
        stack: &mut Stack<'_>,
        token: u32,
    ) -> Result<Decision, Shortage> {
        if let Some(ahead) = self.ahead.as_mut().filter(|ahead| !ahead.is_deciding) {
            match candidates::list(&self.states, stack.top(), token, &mut self.candidates)? {
                Some(decision) => return Ok(decision),
                None if self.candidates.contains(&ahead.script[0]) => {
                    ahead.takes_from_script = true;
                    return Ok(Decision::taking(ahead.script[0]));
                }
                // The driver has changed a token without saying so.
                None => ahead.script.clear(),
            }
        }
        self.run_ahead(stack, token)
    }

    /// Queues a token that the two stacks of the deterministic core simply shift, which is how most tokens pass. If the result is
    /// false, nothing has happened.
    #[inline(always)]
    pub fn passes_by(&mut self, plan: &Planned<'_, u16>, token: u32) -> bool {
        let Some(ahead) = &mut self.ahead else { return false };
        if self.queue.room() < 2 || !ahead.core_awaits(self.queue.len() + 1) {
            return false;
        }
        // It is queued first, while the processor still knows that there is room.
        self.queue.push_if_room(token);
        let has_passed = ahead.shift_pair(plan, token);
        if !has_passed {
            self.queue.unpush();
        }
        has_passed
    }

    /// The machine has made the move of its last decision.
    #[inline]
    pub fn note_move(&mut self) {
        if let Some(ahead) = self.ahead.as_mut().filter(|ahead| ahead.takes_from_script) {
            (ahead.is_deciding, ahead.takes_from_script) = (false, false);
            ahead.script.pop();
        }
    }

    /// The stack or the tokens are no longer those that were looked at.
    pub fn reconsider(&mut self) {
        (self.bad_token, self.bookmark) = (None, None);
        self.ahead.iter_mut().for_each(Ahead::forget);
    }

    /// Makes way for a trial, which takes the layers and the graph of an unfinished run.
    pub fn interrupt_run(&mut self) {
        self.ahead.iter_mut().filter(|ahead| ahead.is_deciding).for_each(Ahead::forget);
    }

    /// Decides the contest on top of the parser's stack.
    pub fn run_ahead(&mut self, stack: &mut Stack<'_>, token: u32) -> Result<Decision, Shortage> {
        loop {
            let Self { ahead: Some(ahead), states, candidates, queue, expected, .. } = self else {
                return Ok(Decision::Error);
            };
            if !ahead.is_deciding {
                ahead.restart(stack.depth().saturating_sub(NEAR_ENTRIES));
                ahead.is_deciding = true;
                if core::mem::take(&mut ahead.script_was_cut) && queue.len() >= MANY_TOKENS {
                    ahead.least_tokens = 2 * queue.len();
                }
            }
            let budget = Budget::default();
            let mut run = Run { ahead, states, candidates, ground: stack, budget };
            let decision = run.proceed(token, queue).and_then(|outcome| match outcome {
                Outcome::NeedsToken => Ok(Decision::Peek),
                Outcome::BadToken(0) => Ok(Decision::Error),
                Outcome::Settled(_) => run.conclude(true),
                Outcome::BadToken(distance) => {
                    if self.bad_token != Some(distance) {
                        self.bad_token = None;
                        run.list_expected(expected)?;
                    }
                    let decision = run.conclude(false)?;
                    self.bad_token = Some(distance);
                    Ok(decision)
                }
            });
            let decision = decision.map_err(|halt| run.within_limits(halt));
            match decision {
                Ok(Decision::Error) => ahead.forget(),
                Ok(_) => {}
                Err(Halt::Short(shortage)) => return Err(shortage),
                Err(Halt::Exhausted) => {}
                Err(Halt::TooDeep) => match self.search_instead(stack, token)? {
                    Decision::Far => continue,
                    decision => return Ok(decision),
                },
            }
            return Ok(decision.unwrap_or(Decision::GiveUp));
        }
    }

    /// Tries steps 1 to 3 as `-l` takes them. If they leave several candidates, the run may go deep.
    #[cold]
    fn search_instead(&mut self, stack: &mut Stack<'_>, token: u32) -> Result<Decision, Shortage> {
        let (window, known) = self.window(token);
        let mut decision = Decision::Far;
        if self.ahead.as_ref().is_some_and(|ahead| ahead.tokens_read() < known) {
            decision = self.decide(stack, &window[..known], View::Whole)?;
            if decision == Decision::Far {
                decision = self.weigh_further_tokens(stack, &window[..known], View::Whole)?;
            }
        }
        match (decision, &mut self.ahead) {
            (Decision::Far, Some(ahead)) => ahead.floor = 0,
            (Decision::Peek, _) => {}
            _ => self.interrupt_run(),
        }
        Ok(decision)
    }

    /// What a run makes of the top of a stack and a few tokens. It leaves the script alone.
    pub fn try_ahead(&mut self, stack: &Stack<'_>, tokens: &[u32]) -> Result<Decision, Shortage> {
        let Self { ahead: Some(ahead), states, candidates, search, .. } = self else {
            return Ok(Decision::Unsure);
        };
        let most = states.tables.lookahead;
        ahead.restart(stack.depth().saturating_sub(NEAR_ENTRIES));
        let budget = Budget::default();
        let mut run = Run { ahead, states, candidates, ground: stack, budget };
        let outcome = run.proceed(tokens[0], &tokens[1..]).map_err(|halt| run.within_limits(halt));
        ahead.restart(0);
        search.doubtful = matches!(outcome, Err(Halt::TooDeep));
        Ok(match outcome {
            Ok(Outcome::Settled(choice)) => Decision::taking(choice),
            Ok(Outcome::NeedsToken) if tokens.len() < most as usize => Decision::Peek,
            Ok(Outcome::NeedsToken) => Decision::Far,
            Ok(Outcome::BadToken(0)) => Decision::Error,
            Ok(Outcome::BadToken(_)) | Err(Halt::TooDeep | Halt::Exhausted) => Decision::Unsure,
            Err(Halt::Short(shortage)) => return Err(shortage),
        })
    }
}
