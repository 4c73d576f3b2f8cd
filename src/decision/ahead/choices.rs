//! The choices that stacks have made at their contests.
//!
//! A sequence of choices is a rope: a binary tree with the choices as its leaves. So two are joined
//! in constant time, and stacks share what they have in common.

use core::cmp::Ordering;

use super::{Budget, Halt};
use crate::decision::candidates::SHIFT;
use crate::memory::{Buffer, Purpose, Queue, Shortage};

/// The choice to read a token that has a `%fallback` as itself, which the parser prefers.
pub const AS_ITSELF: u32 = u32::MAX - 1;
pub const AS_FALLBACK: u32 = u32::MAX;

/// A sequence of choices, as the number of its root in [`Ropes`]. A choice is `SHIFT`, a rule or a
/// way to read a token, and of two the lower is preferred.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Choices(pub u32);

impl Choices {
    pub(super) const EMPTY: Self = Self(0);
    /// A leaf has this as its second half if some stack that is alive has chosen otherwise there.
    const DISPUTED: Self = Self(1);
}

/// A node of a rope. It has two halves, or is a leaf if `before` is empty.
#[derive(Clone, Copy, Default)]
pub struct Piece {
    before: Choices,
    after: Choices,
    /// The first of its choices.
    first: u32,
    leading_shifts: LeadingShifts,
}

/// Twice the number of shifts with which a sequence begins, plus 1 if it has no other choice.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct LeadingShifts(u32);

impl LeadingShifts {
    fn of(choice: u32) -> Self {
        Self(if choice == SHIFT { 3 } else { 0 })
    }

    /// Each shift has a token of its own, and fewer than 2^31 can wait.
    fn then(self, later: Self) -> Self {
        if self.0 % 2 == 1 { Self(self.0 - 1 + later.0) } else { self }
    }
}

pub struct Ropes {
    pub pieces: Buffer<Piece>,
    /// The parts of a sequence that are still to be read. The next one is last.
    pub unread: Buffer<Choices>,
    /// The same for the sequence that it is compared with.
    pub unread_rival: Buffer<Choices>,
}

impl Ropes {
    pub fn new() -> Self {
        Self {
            pieces: Buffer::new(Purpose::Pieces),
            unread: Buffer::new(Purpose::Unread),
            unread_rival: Buffer::new(Purpose::UnreadRival),
        }
    }

    fn piece(&self, choices: Choices) -> Piece {
        self.pieces[choices.0 as usize - 1]
    }

    #[inline(never)]
    fn add(&mut self, piece: Piece) -> Result<Choices, Shortage> {
        self.pieces.push(piece)?;
        Ok(Choices(self.pieces.len() as u32))
    }

    pub fn single(&mut self, choice: u32) -> Result<Choices, Shortage> {
        self.add(Piece {
            first: choice,
            leading_shifts: LeadingShifts::of(choice),
            ..Piece::default()
        })
    }

    #[inline(never)]
    pub fn join(&mut self, before: Choices, after: Choices) -> Result<Choices, Shortage> {
        if before == Choices::EMPTY || after == Choices::EMPTY {
            return Ok(before.max(after));
        }
        self.add(Piece {
            before,
            after,
            first: self.first(before),
            leading_shifts: self.leading_shifts([before, after]),
        })
    }

    #[inline(never)]
    fn leading_shifts(&self, parts: [Choices; 2]) -> LeadingShifts {
        let of = |part| {
            if part == Choices::EMPTY { LeadingShifts(1) } else { self.piece(part).leading_shifts }
        };
        of(parts[0]).then(of(parts[1]))
    }

    /// The first choice of a sequence that is not empty.
    pub fn first(&self, choices: Choices) -> u32 {
        self.piece(choices).first
    }

    /// Orders two sequences that start from one stack, each given in two parts, by the first choice in which
    /// they differ. With `marks_disputes`, that choice is marked in both.
    pub fn compare(
        &mut self,
        own: [Choices; 2],
        rival: [Choices; 2],
        marks_disputes: bool,
        budget: &mut Budget,
    ) -> Result<Ordering, Halt> {
        // That tells most trees of an operator or a dangling `else` apart, without a walk.
        let order = self.leading_shifts(rival).cmp(&self.leading_shifts(own));
        if order.is_ne() && !marks_disputes {
            return Ok(order);
        }
        for (unread, parts) in [(&mut self.unread, own), (&mut self.unread_rival, rival)] {
            unread.clear();
            for part in parts.into_iter().rev().filter(|&part| part != Choices::EMPTY) {
                unread.push(part)?;
            }
        }
        while let (Some(&own), Some(&rival)) = (self.unread.last(), self.unread_rival.last()) {
            budget.spend(1)?;
            let pieces = [self.piece(own), self.piece(rival)];
            let [is_single, rival_is_single] = pieces.map(|piece| piece.before == Choices::EMPTY);
            let order = pieces[0].first.cmp(&pieces[1].first);
            if order.is_ne() && !marks_disputes {
                return Ok(order);
            }
            if own != rival && !(is_single && rival_is_single) {
                // A part is older than the whole, so this way both sides reach the parts they share.
                let splits_own = rival_is_single || (!is_single && own > rival);
                let unread = if splits_own { &mut self.unread } else { &mut self.unread_rival };
                let piece = pieces[usize::from(!splits_own)];
                unread.pop();
                unread.extend(&[piece.after, piece.before])?;
            } else if order.is_ne() {
                self.pieces[own.0 as usize - 1].after = Choices::DISPUTED;
                self.pieces[rival.0 as usize - 1].after = Choices::DISPUTED;
                return Ok(order);
            } else {
                self.unread.pop();
                self.unread_rival.pop();
            }
        }
        Ok(Ordering::Equal)
    }

    /// Lists the choices in `unread` for as long as the parser is sure to come to their contests. The
    /// result is false if they end at one that is disputed.
    pub fn flatten(&mut self, script: &mut Queue<u32>) -> Result<bool, Shortage> {
        script.clear();
        while let Some(choices) = self.unread.pop() {
            match self.piece(choices) {
                Piece { before: Choices::EMPTY, after: Choices::DISPUTED, .. } => return Ok(false),
                Piece { first: AS_ITSELF, before: Choices::EMPTY, .. } => {}
                // The parser's stack may be one that also takes the token as itself, and then will.
                Piece { first: AS_FALLBACK, before: Choices::EMPTY, .. } => break,
                Piece { before: Choices::EMPTY, first, .. } => script.push(first)?,
                Piece { before, after, .. } => self.unread.extend(&[after, before])?,
            }
        }
        Ok(true)
    }
}
