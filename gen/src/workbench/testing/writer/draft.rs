//! Sentences through a given step: first as a draft with open phrases, then word by word.

use super::network::{Action, NodeId, StepId, Steps};
use super::outline::{Bar, Outline};
use super::shortest::{EntryId, Way, Writer};
use crate::grammar::{RuleId, SymbolId};
use fastrand::Rng;
use std::collections::VecDeque;

/// Rules that add no word cost nothing, so an author gets only so many choices for each word.
const CHOICES_PER_WORD: u32 = 50;

#[derive(Clone, Copy)]
enum Part {
    /// A shift or a reduction.
    Move(StepId),
    /// The text of a nonterminal, for which any other that suits its neighbours may be put.
    Phrase(EntryId),
}

pub struct Draft {
    parts: VecDeque<Part>,
    /// In words, if no phrase is replaced.
    pub length: u32,
}

/// Chooses the rules of a draft's phrases.
pub trait Author {
    /// Which of a nonterminal's `steps` to try, the best first, when `spare` words may be added.
    /// If none suits, the phrase keeps its rule.
    fn wishes(&mut self, steps: Steps, spare: u32) -> Vec<StepId>;

    /// Tells of each rule that the sentence is going to use.
    fn uses(&mut self, _rule: RuleId) {}

    /// How many of the `spare` words to keep back for a later phrase, which now has this rule.
    fn reserves(&mut self, _rule: RuleId, _spare: u32) -> u32 {
        0
    }
}

/// The author who changes nothing.
pub struct Plain;

impl Author for Plain {
    fn wishes(&mut self, _: Steps, _: u32) -> Vec<StepId> {
        Vec::new()
    }
}

/// A part that waits its turn.
struct Pending {
    part: Part,
    /// The first token after it.
    next: SymbolId,
    reserved: u32,
}

impl Writer {
    /// The length of [`Self::draft`].
    pub fn length(&self, step: StepId) -> Option<u32> {
        self.shortest_through(step).map(|(length, ..)| length)
    }

    /// A shortest sentence that takes `step`. If that is a shift which the parser does not make,
    /// the sentence goes on as if it did.
    pub fn draft(&self, step: StepId) -> Option<Draft> {
        let (_, context, way) = self.shortest_through(step)?;
        Some(self.surround(self.parts(way).collect(), context))
    }

    /// A shortest sentence, with the start symbol as its one phrase.
    pub fn any_draft(&self) -> Option<Draft> {
        self.draft(self.network.steps_from(NodeId::ROOT).iter().next()?)
    }

    /// Like [`Self::draft`], but the nearest `detours` steps around it are chosen at random.
    pub fn varied_draft(&self, step: StepId, detours: u32, rng: &mut Rng) -> Option<Draft> {
        let mut parts: VecDeque<_> = self.parts(self.shortest_through(step)?.2).collect();
        let mut node = self.network.step(step).from;
        for _ in 0..detours {
            let users = self.network.users(node);
            let Some(last) = users.len().checked_sub(1) else { break };
            let user = users[rng.u32(..=last as u32) as usize];
            let is_called = matches!(self.network.step(user).action, Action::Call { callee, .. } if callee == node);
            let mut wider = self.ways(user).map(|way| {
                let mut wider = parts.clone();
                let gap =
                    if is_called { Way { inner: None, ..way } } else { Way { rest: None, ..way } };
                self.widen(&mut wider, gap);
                wider
            });
            let wider =
                wider.find(|it| self.network.bars.agree(it.iter().map(|&it| self.outline(it))))?;
            (parts, node) = (wider, self.network.step(user).from);
        }
        let fits = |&&context: &&EntryId| {
            let Outline { barred, first, .. } = self.contexts.get(context).outline;
            self.fits(&[barred], parts.iter().map(|&part| self.outline(part)), first)
        };
        let context = *self.contexts.of(node).iter().find(fits)?;
        Some(self.surround(parts, context))
    }

    fn shortest_through(&self, step: StepId) -> Option<(u32, EntryId, Way)> {
        let contexts = self.contexts.of(self.network.step(step).from).iter();
        let fillings = contexts.filter_map(|&context| {
            let around = self.contexts.get(context).outline;
            let (length, way) = self.shortest_way(step, &[around.barred], around.first)?;
            Some((around.length + length, context, way))
        });
        fillings.min_by_key(|&(length, ..)| length)
    }

    fn shortest_way(
        &self,
        step: StepId,
        before: &[Bar],
        next: Option<SymbolId>,
    ) -> Option<(u32, Way)> {
        let fitting = self.ways(step).filter_map(|way| {
            let [head, rest] = self.halves(way);
            self.fits(before, [head, rest].into_iter(), next)
                .then_some((head.length + rest.length, way))
        });
        fitting.min_by_key(|&(length, _)| length)
    }

    /// Whether `texts` may stand between reductions with the bars `before`, and the token `next`.
    fn fits(
        &self,
        before: &[Bar],
        texts: impl DoubleEndedIterator<Item = Outline>,
        next: Option<SymbolId>,
    ) -> bool {
        let before = before.iter().map(|&barred| Outline { barred, ..Outline::default() });
        let after = Outline { first: next, ..Outline::default() };
        self.network.bars.agree(before.chain(texts).chain([after]))
    }

    fn surround(&self, mut parts: VecDeque<Part>, mut context: EntryId) -> Draft {
        while let Some((outer, way)) = self.contexts.get(context).made_of {
            self.widen(&mut parts, way);
            context = outer;
        }
        Draft { length: parts.iter().map(|&part| self.outline(part).length).sum(), parts }
    }

    /// Puts `parts` into the gap of a way that lacks its `inner` or its `rest`.
    fn widen(&self, parts: &mut VecDeque<Part>, way: Way) {
        match way.rest {
            Some(rest) => parts.extend(self.parts(self.texts.get(rest).made_of)),
            None => self.parts(way).for_each(|head| parts.push_front(head)),
        }
    }

    /// From a step to the end of its rule.
    fn parts(&self, way: Way) -> impl Iterator<Item = Part> {
        let ways = std::iter::successors(Some(way), |way| Some(self.texts.get(way.rest?).made_of));
        ways.map(|way| way.inner.map_or(Part::Move(way.step), Part::Phrase))
    }

    fn outline(&self, part: Part) -> Outline {
        match part {
            Part::Move(step) => self.network.outline(step),
            Part::Phrase(text) => self.texts.get(text).outline,
        }
    }

    /// The tokens of a draft, in which `author` may add up to `spare` words.
    pub fn write(&self, draft: &Draft, mut spare: u32, author: &mut impl Author) -> Vec<SymbolId> {
        let mut choices = CHOICES_PER_WORD.saturating_mul(draft.length + spare + 1);
        let (mut tokens, mut pending, mut barred) = (Vec::new(), Vec::new(), Vec::new());
        let mut parts = Vec::from(draft.parts.clone());
        self.postpone(&mut parts, SymbolId::END, &mut pending, &mut spare, author);
        while let Some(Pending { part, next, reserved }) = pending.pop() {
            let outline = self.outline(part);
            let Part::Phrase(text) = part else {
                if let Some(token) = outline.first {
                    tokens.extend((token != SymbolId::END).then_some(token));
                    barred.clear();
                }
                barred.extend((outline.barred != Bar::default()).then_some(outline.barred));
                continue;
            };
            let (text, room) = (self.texts.get(text), spare + reserved + outline.length);
            let wishes = match choices.checked_sub(1) {
                Some(left) => {
                    choices = left;
                    author.wishes(self.network.steps_from(text.node), spare + reserved)
                }
                None => Vec::new(),
            };
            let is_made = |&step: &StepId| {
                !matches!(self.network.step(step).action, Action::Shift { is_made: false, .. })
            };
            let ways = wishes.into_iter().filter(is_made);
            let mut ways = ways.filter_map(|step| self.shortest_way(step, &barred, Some(next)));
            let (length, way) =
                ways.find(|&(length, _)| length <= room).unwrap_or((outline.length, text.made_of));
            spare = room - length;
            parts.extend(self.parts(way));
            self.postpone(&mut parts, next, &mut pending, &mut spare, author);
        }
        tokens
    }

    /// Moves `parts`, which `next` follows, to the top of `pending`.
    fn postpone(
        &self,
        parts: &mut Vec<Part>,
        mut next: SymbolId,
        pending: &mut Vec<Pending>,
        spare: &mut u32,
        author: &mut impl Author,
    ) {
        let first_phrase = parts.iter().position(|part| matches!(part, Part::Phrase(_)));
        for (place, part) in parts.drain(..).enumerate().rev() {
            let mut reserved = 0;
            match part {
                Part::Move(step) => author.uses(self.network.step(step).rule),
                Part::Phrase(_) if Some(place) == first_phrase => {}
                Part::Phrase(text) => {
                    let rule = self.network.step(self.texts.get(text).made_of.step).rule;
                    reserved = author.reserves(rule, *spare);
                }
            }
            *spare -= reserved;
            pending.push(Pending { part, next, reserved });
            next = self.outline(part).first.unwrap_or(next);
        }
    }
}
