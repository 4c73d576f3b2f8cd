//! Answers about the end of the input while a repair is still reading ahead. They come from a copy of
//! the parser, which makes do with the tokens so far.
//!
//! A scanner may ask before every token. So the copy is kept and given the new tokens, and is made anew
//! only if they may change its repairs.

use alloc::boxed::Box;

use super::events::BOGEN_REPAIRING;
use super::{Options, Parser, Phase};
use crate::memory::try_box;
use crate::status::Error;
use crate::tree::log::Mend;

/// Once this many tokens have followed the last bad one, more will hardly change its repair.
const SETTLING_TOKENS: u64 = 4;
/// It takes this many tokens to earn a new copy, and this many copies can be saved up. Without one,
/// the old copy mends each new token as it comes.
const TOKENS_PER_COPY: u64 = 128;
const MOST_SAVED: u64 = 32;

#[derive(Default)]
pub(super) struct Preview<'a> {
    copy: Option<Box<Parser<'a>>>,
    /// The original has made a repair since, which the copy may have guessed wrongly.
    pub is_outdated: bool,
    /// The count of pushed tokens at which all copies so far will have been earned.
    earned_at: u64,
}

impl<'a> Parser<'a> {
    /// Puts `question` to a copy that has made the best repairs for the tokens so far.
    #[inline(never)]
    pub(super) fn ask_preview(
        &mut self,
        question: &mut dyn FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Some(repairer) = &mut self.repairer else { return Ok(()) };
        let Preview { mut copy, mut is_outdated, mut earned_at } =
            core::mem::take(&mut repairer.preview);
        let is_choosy = earned_at < self.pushed + MOST_SAVED * TOKENS_PER_COPY;
        let kept = copy.as_mut().filter(|_| !(is_choosy && is_outdated));
        if !kept.map_or(Ok(false), |copy| copy.follow(self, is_choosy))? {
            (copy, is_outdated) = (Some(self.hurried_copy()?), false);
            earned_at = earned_at.max(self.pushed) + TOKENS_PER_COPY;
        }
        copy.as_mut().map_or(Ok(()), |copy| copy.ask_at_end(question))?;
        if let Some(repairer) = &mut self.repairer {
            repairer.preview = Preview { copy, is_outdated, earned_at };
        }
        Ok(())
    }

    /// Takes the tokens that `original` has got since it was copied, and says whether it could. If it
    /// `is_choosy`, it takes none that a new copy might mend better.
    fn follow(&mut self, original: &Self, is_choosy: bool) -> Result<bool, Error> {
        let missed = (original.pushed - self.pushed) as usize;
        let Some(first) = original.unread.len().checked_sub(missed) else { return Ok(false) };
        for token in &original.unread[first..] {
            let is_settled =
                self.failure().is_ok_and(|it| it.position + SETTLING_TOKENS <= self.pushed);
            if self.phase != Phase::Waiting
                || token.mend != Mend::Nothing
                || (is_choosy && !(is_settled && self.admits(token.code)?))
            {
                return Ok(false);
            }
            self.push_slowly(token.code)?;
            self.catch_up();
        }
        Ok(true)
    }

    fn hurried_copy(&mut self) -> Result<Box<Self>, Error> {
        let copy = self.copy_with(Options { repair: true, ..Options::default() })?;
        let mut copy = try_box(copy).ok_or(Error::NoMemory)?;
        if copy.phase == Phase::Waiting {
            copy.phase = Phase::Running;
        }
        copy.repairer.iter_mut().for_each(|it| it.hurry());
        // It borrows the workspace, whose pages are in memory already.
        self.swap_workspaces(&mut copy);
        copy.catch_up();
        self.swap_workspaces(&mut copy);
        Ok(copy)
    }

    #[inline(never)]
    fn catch_up(&mut self) {
        while self.next_record().is_ok_and(|event| event.kind >= BOGEN_REPAIRING) {}
    }

    #[inline(never)]
    fn swap_workspaces(&mut self, other: &mut Self) {
        if let Some((one, other)) = self.repairer.as_mut().zip(other.repairer.as_mut()) {
            core::mem::swap(&mut one.workspace, &mut other.workspace);
            // Without a workspace it is shown no token, so what it knows of its stack would go stale.
            other.mender.forget_from(0);
        }
    }
}
