//! What the grammar's own words say of an error, or of what may come next.

use alloc::vec::Vec;

use super::{Parser, Phase};
use crate::decision::guidance::Inquiry;
use crate::format::{ERROR, UNDEFINED};
use crate::guide::Rules;
use crate::guide::brief::{self, LISTED};
use crate::guide::chart::Finding;
use crate::status::Error;
use crate::tree::log::Mend;

/// With repair, only so many errors of a parse may look at the whole stack, and later ones at so
/// many entries. A parse then stays linear, however long a right-recursive list is.
const THOROUGH_ERRORS: u64 = 100;
const SHORT_REACH: u32 = 256;

/// What `%message` and `parse.context` add to a syntax error.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Explanation {
    /// The `%message` that applies, by its number in the tables.
    pub hint: Option<u32>,
    /// The symbol and the position of the token that began the innermost unfinished construct.
    pub context: Option<(u32, u64)>,
}

impl Parser<'_> {
    /// After a syntax error, or during the events of its repair.
    #[inline(never)]
    pub fn explain(&mut self) -> Result<Explanation, Error> {
        let distance = self.distance_of_error()?;
        let Finding { hint, opener } = self.survey(distance, &mut [])?;
        let context = match (opener as usize).checked_sub(self.top.depth + 1) {
            Some(index) => self.live_token(index).map(|it| (it.symbol, it.position)),
            None if opener == 0 => None,
            None => {
                let symbol = self.symbol_at(opener as usize)?;
                self.origin(opener).map(|(_, position)| (symbol, position))
            }
        };
        Ok(Explanation { hint: Some(hint).filter(|&it| it != 0), context })
    }

    /// Like [`expected`](Self::expected), but as a message has them: a nonterminal with a description
    /// stands for its first tokens, and a token that would only fit as its fallback is left out.
    pub fn brief_expected(&mut self, visit: &mut dyn FnMut(u32)) -> Result<(), Error> {
        let distance = self.distance_of_error()?;
        self.visit_briefly(distance, self.failure()?.symbol, visit)
    }

    /// Likewise, for the [`completions`](Self::completions).
    pub fn brief_completions(&mut self, visit: &mut dyn FnMut(u32)) -> Result<(), Error> {
        self.ask_at_end(&mut |parser| {
            let waiting = parser.unread.iter().filter(|token| token.mend != Mend::Skipped);
            let distance = if parser.is_peeking { waiting.count() } else { 0 };
            parser.visit_briefly(distance, UNDEFINED, visit)
        })
    }

    /// How many unread tokens come before the bad one.
    fn distance_of_error(&self) -> Result<usize, Error> {
        match self.phase {
            Phase::Reporting => Ok(self.machine.distance_of_bad_token()),
            Phase::Ended(Err(Error::Syntax)) => Ok(0),
            _ => Err(Error::BadCall),
        }
    }

    #[inline(never)]
    fn survey(&mut self, distance: usize, marks: &mut [u8]) -> Result<Finding, Error> {
        let Some(rules) = Rules::of(self.tables()) else { return Ok(Finding::default()) };
        self.settle();
        self.read_origins()?;
        let now = self.origin(0).filter(|_| rules.counts_empties());
        let repairs = self.repairer.as_ref().map_or(0, |it| it.standing.repairs);
        let asked = Inquiry {
            solid: now.map_or(u32::MAX, |(moment, _)| moment.solid),
            reach: if repairs < THOROUGH_ERRORS { u32::MAX } else { SHORT_REACH },
            distance: distance as u32,
        };
        let first = self.live_token(0).map_or(UNDEFINED, |token| token.symbol);
        self.patiently(|machine, top| machine.survey(top.with(first), asked, marks))
    }

    fn visit_briefly(
        &mut self,
        distance: usize,
        bad: u32,
        visit: &mut dyn FnMut(u32),
    ) -> Result<(), Error> {
        let (tables, mut marks) = (self.tables(), Vec::new());
        let rules = Rules::of(tables).filter(|rules| rules.guide.described.len() > 0);
        if rules.is_some() {
            marks.try_reserve_exact(tables.symbol_count as usize)?;
            marks.resize(tables.symbol_count as usize, 0);
            self.survey(distance, &mut marks)?;
        }
        self.settle();
        for token in (0..tables.token_count).filter(|&it| ![ERROR, UNDEFINED, bad].contains(&it)) {
            let fits = match distance {
                0 => self.patiently(|machine, top| machine.admits(top.with(token)))?,
                _ => self.fits(true, token)?,
            };
            match marks.get_mut(token as usize) {
                _ if !fits => {}
                Some(mark) => *mark |= LISTED,
                None => visit(token),
            }
        }
        rules.into_iter().for_each(|rules| brief::shorten(rules, &mut marks, visit));
        Ok(())
    }
}
