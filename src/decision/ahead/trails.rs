//! The choices that a run has made at its contests, as ropes that runs share.

use core::cmp::Ordering;

use super::{Budget, Halt};
use crate::decision::candidates::SHIFT;
use crate::memory::{Buffer, Purpose, Queue, Shortage};

/// A sequence of choices, each a candidate: `SHIFT` or a rule. So step 4 prefers the lower.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Trail(pub u32);

impl Trail {
    pub(super) const EMPTY: Self = Self(0);
    /// In place of the second half of a single choice: some run that is alive chose otherwise.
    const DISPUTED: Self = Self(1);
}

/// Two halves, or with `before` empty a single choice.
#[derive(Clone, Copy, Default)]
pub struct Piece {
    before: Trail,
    after: Trail,
    first: u32,
    lead: Lead,
}

/// Twice the number of shifts with which a trail begins, plus 1 if it has no other choice.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Lead(u32);

impl Lead {
    fn of(choice: u32) -> Self {
        Self(if choice == SHIFT { 3 } else { 0 })
    }

    /// Each shift has a token of its own, and fewer than 2^31 can wait.
    fn then(self, later: Self) -> Self {
        if self.0 % 2 == 1 { Self(self.0 - 1 + later.0) } else { self }
    }
}

pub struct Trails {
    pub pieces: Buffer<Piece>,
    /// What remains to be read of one trail, and of another to compare it with. The next part is last.
    pub unread: Buffer<Trail>,
    pub unread_rival: Buffer<Trail>,
}

impl Trails {
    pub fn new() -> Self {
        Self {
            pieces: Buffer::new(Purpose::Pieces),
            unread: Buffer::new(Purpose::Unread),
            unread_rival: Buffer::new(Purpose::UnreadRival),
        }
    }

    fn piece(&self, trail: Trail) -> Piece {
        self.pieces[trail.0 as usize - 1]
    }

    #[inline(never)]
    fn add(&mut self, piece: Piece) -> Result<Trail, Shortage> {
        self.pieces.push(piece)?;
        Ok(Trail(self.pieces.len() as u32))
    }

    pub fn single(&mut self, choice: u32) -> Result<Trail, Shortage> {
        self.add(Piece { first: choice, lead: Lead::of(choice), ..Piece::default() })
    }

    #[inline(never)]
    pub fn join(&mut self, before: Trail, after: Trail) -> Result<Trail, Shortage> {
        if before == Trail::EMPTY || after == Trail::EMPTY {
            return Ok(before.max(after));
        }
        self.add(Piece {
            before,
            after,
            first: self.first(before),
            lead: self.lead([before, after]),
        })
    }

    #[inline(never)]
    fn lead(&self, parts: [Trail; 2]) -> Lead {
        let of = |part| if part == Trail::EMPTY { Lead(1) } else { self.piece(part).lead };
        of(parts[0]).then(of(parts[1]))
    }

    /// The trail is not empty.
    pub fn first(&self, trail: Trail) -> u32 {
        self.piece(trail).first
    }

    /// Orders two runs from the same stack, each given in two parts, by the first choice in which
    /// they differ. With `disputes`, that choice is marked in both.
    pub fn compare(
        &mut self,
        own: [Trail; 2],
        rival: [Trail; 2],
        disputes: bool,
        budget: &mut Budget,
    ) -> Result<Ordering, Halt> {
        // That tells most trees of an operator or a dangling `else` apart, without a walk.
        let order = self.lead(rival).cmp(&self.lead(own));
        if order.is_ne() && !disputes {
            return Ok(order);
        }
        for (unread, parts) in [(&mut self.unread, own), (&mut self.unread_rival, rival)] {
            unread.clear();
            for part in parts.into_iter().rev().filter(|&part| part != Trail::EMPTY) {
                unread.push(part)?;
            }
        }
        while let (Some(&own), Some(&rival)) = (self.unread.last(), self.unread_rival.last()) {
            budget.spend(1)?;
            let pieces = [self.piece(own), self.piece(rival)];
            let [is_single, rival_is_single] = pieces.map(|piece| piece.before == Trail::EMPTY);
            let order = pieces[0].first.cmp(&pieces[1].first);
            if order.is_ne() && !disputes {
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
                self.pieces[own.0 as usize - 1].after = Trail::DISPUTED;
                self.pieces[rival.0 as usize - 1].after = Trail::DISPUTED;
                return Ok(order);
            } else {
                self.unread.pop();
                self.unread_rival.pop();
            }
        }
        Ok(Ordering::Equal)
    }

    /// Lists the choices in `unread`, up to the first that is disputed, and says whether that is all.
    pub fn spell(&mut self, script: &mut Queue<u32>) -> Result<bool, Shortage> {
        script.clear();
        while let Some(trail) = self.unread.pop() {
            match self.piece(trail) {
                Piece { before: Trail::EMPTY, after: Trail::DISPUTED, .. } => return Ok(false),
                Piece { before: Trail::EMPTY, first, .. } => script.push(first)?,
                Piece { before, after, .. } => self.unread.extend(&[after, before])?,
            }
        }
        Ok(true)
    }
}
