//! Answers about the end of the input while a repair is still reading ahead. They come from a copy of
//! the parser, which makes do with the tokens so far.

use alloc::boxed::Box;

use super::events::BOGEN_REPAIRING;
use super::questions::Failure;
use super::{Options, Parser, Phase};
use crate::memory::try_box;
use crate::status::Error;

/// Once this many tokens have followed the last bad one, more will hardly change its repair. Then the
/// copy is kept for as long as it takes them, so that a scanner can ask before every token.
const SETTLING_TOKENS: u64 = 8;

pub(super) struct Preview<'a>(Parser<'a>);

impl<'a> Preview<'a> {
    fn failure(&self) -> Option<Failure> {
        self.0.failure().ok()
    }

    #[inline(never)]
    fn catch_up(&mut self) {
        while self.0.next_record().is_ok_and(|event| event.kind >= BOGEN_REPAIRING) {}
    }

    /// Gives it the tokens that `original` has got since. Says whether its repairs still hold.
    fn follow(&mut self, original: &Parser<'a>) -> Result<bool, Error> {
        let (failure, pushed) = (self.failure(), self.0.pushed);
        let new = &original.unread[original.unread.len() - (original.pushed - pushed) as usize..];
        if !new.is_empty() && failure.is_none_or(|it| pushed < it.position + SETTLING_TOKENS) {
            return Ok(false);
        }
        for token in new {
            if self.0.phase != Phase::Waiting || !self.0.admits(token.code)? {
                return Ok(false);
            }
            self.0.push(token.code)?;
            self.catch_up();
        }
        Ok(true)
    }
}

impl<'a> Parser<'a> {
    /// Puts `question` to a copy that has made the best repairs for the tokens so far.
    #[inline(never)]
    pub(super) fn ask_preview(
        &mut self,
        question: &mut dyn FnMut(&mut Self) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut kept = self.repairer.as_mut().and_then(|it| it.preview.take());
        let holds = kept.as_mut().map_or(Ok(false), |it| it.follow(self))?;
        let mut preview = kept.filter(|_| holds).map_or_else(|| self.make_preview(), Ok)?;
        preview.0.ask_at_end(question)?;
        self.repairer
            .iter_mut()
            .zip([preview])
            .for_each(|(it, preview)| it.preview = Some(preview));
        Ok(())
    }

    #[inline(never)]
    fn swap_workspaces(&mut self, other: &mut Self) {
        if let Some((one, other)) = self.repairer.as_mut().zip(other.repairer.as_mut()) {
            core::mem::swap(&mut one.workspace, &mut other.workspace);
            // Without a workspace it is shown no token, so what it knows of its stack would go stale.
            other.mender.forget_from(0);
        }
    }

    fn make_preview(&mut self) -> Result<Box<Preview<'a>>, Error> {
        let copy = self.copy_with(Options { repair: true, ..Options::default() })?;
        let mut preview = try_box(Preview(copy)).ok_or(Error::NoMemory)?;
        if preview.0.phase == Phase::Waiting {
            preview.0.phase = Phase::Running;
        }
        preview.0.repairer.iter_mut().for_each(|it| it.hurry());
        // It borrows the workspace, whose pages are in memory already.
        self.swap_workspaces(&mut preview.0);
        preview.catch_up();
        self.swap_workspaces(&mut preview.0);
        Ok(preview)
    }
}
