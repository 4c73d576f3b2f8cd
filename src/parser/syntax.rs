//! A parser's syntax tree, and the texts of its leaves.

use super::{Parser, Phase};
use crate::draw::{self, Sink};
use crate::status::Error;
use crate::tree::build::Builder;
use crate::tree::node::{BOGEN_NODE_INSERTED, BOGEN_NODE_REPLACED, Node};
use crate::tree::texts::Texts;

#[derive(Default)]
pub(super) struct Syntax {
    builder: Builder,
    /// What the nodes were built from: so many records, and whether those were the whole log.
    /// Whoever takes records back clears this.
    pub built: Option<(usize, bool)>,
    pub texts: Texts,
}

impl Syntax {
    pub fn restart(&mut self) {
        self.built = None;
        self.texts.truncate(0);
    }
}

impl Parser<'_> {
    /// The syntax tree in pre-order; or before acceptance, the finished subtrees one after another.
    /// With events, it holds what they have told so far.
    pub fn nodes(&mut self) -> Result<&[Node], Error> {
        let count = self.records_told();
        let is_whole = self.phase == Phase::Ended(Ok(())) && count == self.logged;
        let syntax = self.syntax.as_mut().ok_or(Error::BadCall)?;
        if syntax.built.take() != Some((count, is_whole)) {
            syntax.builder.build(&self.shapes, &self.records[..count], is_whole, self.is_mended)?;
        }
        syntax.built = Some((count, is_whole));
        Ok(syntax.builder.nodes())
    }

    /// Whether it has a use for the texts of tokens.
    #[inline(always)]
    pub(crate) fn keeps_texts(&self) -> bool {
        self.syntax.is_some() || self.repairer.is_some()
    }

    /// Keeps the text of the token that will be pushed next, with its final 0.
    pub(crate) fn keep_text(&mut self, text: &[u8]) -> Result<(), Error> {
        if self.phase != Phase::Waiting {
            return Err(Error::BadCall);
        }
        if let Some(repairer) = &mut self.repairer {
            repairer.keep_text(self.pushed, &text[..text.len() - 1])?;
        }
        self.syntax.as_mut().map_or(Ok(()), |syntax| syntax.texts.add(self.pushed, text))
    }

    /// Like [`push`](Self::push), with a text for the token's leaf.
    #[inline(never)]
    pub fn push_with_text(
        &mut self,
        code: i32,
        text: Option<&core::ffi::CStr>,
    ) -> Result<(), Error> {
        text.map_or(Ok(()), |text| self.keep_text(text.to_bytes_with_nul()))?;
        self.push_slowly(code).inspect_err(|_| self.forget_unpushed_text())
    }

    pub(super) fn forget_unpushed_text(&mut self) {
        self.syntax.iter_mut().for_each(|syntax| syntax.texts.truncate(self.pushed));
    }

    /// The text of the token at `position` with its final 0, if one was pushed with it.
    pub(crate) fn text(&self, position: u64) -> Result<Option<&[u8]>, Error> {
        let syntax = self.syntax.as_ref().ok_or(Error::BadCall)?;
        if position < self.pushed {
            Ok(syntax.texts.get(position))
        } else {
            Err(Error::BadArgument)
        }
    }

    pub(crate) fn write_tree(&mut self, sink: &mut Sink<'_>) -> Result<(), Error> {
        self.nodes()?;
        let (tables, syntax) = (self.tables(), self.syntax.as_ref().ok_or(Error::BadCall)?);
        let words = |node: &Node| {
            let is_pushed =
                node.rule == 0 && node.flags & (BOGEN_NODE_INSERTED | BOGEN_NODE_REPLACED) == 0;
            let text = syntax.texts.get(node.first.into()).filter(|_| is_pushed);
            (tables.name(node.symbol), text.map_or(&[][..], |text| &text[..text.len() - 1]))
        };
        draw::tree::write(syntax.builder.nodes(), &words, sink)
    }
}
