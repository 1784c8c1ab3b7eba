//! One side of a summary of symbols or events at every length.
//!
//! Their axis may be far too long for a sum and a start at each length. So the sums are pieces, as in
//! a curve's table, and each piece has one [`Anchor`] for all its witnesses. That is possible since
//! no position is negative, and a symbol is at most 1:
//!
//! - On a flat piece of the least sums, the beginning of a witness is a witness for a shorter length,
//!   as its sum cannot be greater. The same holds on a rising piece of the greatest counts, where
//!   the 0s are what stays flat. Such a piece *shrinks* from its last length.
//! - On the other pieces, a witness stays one as it grows, for as long as its stretch has room.

use crate::curve::table::{Piece, Table};
use crate::curve::{Anchor, Curve};
use crate::error::Result;
use crate::scan::{Extreme, Runs, View, copy_of};
use crate::system::Array;
use crate::work::memory::{Buffer, MemoryBudget, held_by};
use crate::work::progress::Progress;

#[derive(Default)]
pub(super) struct Pieces {
    pub pieces: Array<Piece>,
    /// One for each piece, or none without witnesses.
    pub anchors: Array<u64>,
    /// The last length of the last piece.
    longest: u64,
}

impl Pieces {
    pub fn memory(&self) -> u64 {
        held_by(&self.pieces) + held_by(&self.anchors)
    }

    pub fn copy(&self, budget: &MemoryBudget) -> Result<Self> {
        let (pieces, anchors) =
            (copy_of(&self.pieces, 0, budget)?, copy_of(&self.anchors, 0, budget)?);
        Ok(Self { pieces, anchors, longest: self.longest })
    }

    /// The more extreme of these sums and a curve's, whose positions count from `offset`.
    pub fn merged(
        &self,
        side: Extreme,
        curve: &Curve,
        offset: u64,
        budget: &MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Self> {
        let (pieces, anchors) = (budget.empty(), budget.empty());
        let mut merge = Merge { side, curve, offset, pieces, anchors };
        let (sign, mut old) = (if side == Extreme::Least { -1 } else { 1 }, 0);
        let end_of =
            |old: usize| self.pieces.get(old + 1).map_or(self.longest, |it| it.first() - 1);
        let anchor = |old: usize| Anchor(self.anchors.get(old).copied().unwrap_or(0));

        for (new, last) in curve.tables[side as usize].segments(curve.longest_window) {
            // The new piece has won from `won` up to `length`. It then wins ties too, which keeps
            // a long history from cutting one piece into many.
            let (mut won, mut length) = (new.first(), new.first());
            while length <= last.min(self.longest) {
                old += usize::from(end_of(old) < length);
                let (piece, end) = (self.pieces[old], end_of(old).min(last));
                let lead = sign
                    * (i128::from(new.sum_at(length)) - i128::from(piece.sum_at(length)))
                    + i128::from(won < length);
                let alike = match (lead > 0, sign * i128::from(new.slope() - piece.slope())) {
                    (true, -1) => lead - 1,
                    (false, 1) => -lead,
                    _ => i128::MAX,
                };
                let next = length + alike.min((end - length).into()) as u64 + 1;
                if lead <= 0 {
                    merge.push_new(new, won, length - 1)?;
                    merge.push(piece.from(length), anchor(old))?;
                    won = next;
                }
                length = next;
            }
            merge.push_new(new, won, last)?;
            progress.add_work(64)?;
        }
        for old in (old..self.pieces.len()).filter(|&old| end_of(old) > curve.longest_window) {
            let piece = self.pieces[old];
            merge.push(piece.from(piece.first().max(curve.longest_window + 1)), anchor(old))?;
        }

        let (pieces, anchors) =
            (copy_of(&merge.pieces, 0, budget)?, copy_of(&merge.anchors, 0, budget)?);
        Ok(Self { pieces, anchors, longest: self.longest.max(curve.longest_window) })
    }
}

/// The merged pieces, while they are written in order of length.
struct Merge<'a> {
    side: Extreme,
    curve: &'a Curve,
    offset: u64,
    pieces: Buffer<'a, Piece>,
    anchors: Buffer<'a, u64>,
}

impl Merge<'_> {
    fn shrinks(&self, piece: Piece) -> bool {
        (self.side == Extreme::Least) == (piece.slope() == 0)
    }

    fn push(&mut self, piece: Piece, anchor: Anchor) -> Result<()> {
        let goes_on = self.pieces.last().is_some_and(|last| {
            last.slope() == piece.slope() && last.sum_at(piece.first()) == piece.sum
        });
        let shrinks = self.shrinks(piece);
        match self.anchors.last_mut() {
            None if goes_on => {}
            Some(last) if goes_on && (shrinks || *last == anchor.0) => *last = anchor.0,
            _ => {
                self.pieces.push(piece)?;
                if self.curve.has_witnesses() {
                    self.anchors.push(anchor.0)?;
                }
            }
        }
        Ok(())
    }

    /// Pushes the lengths from `first` to `last`, which may be none, of one of the curve's pieces.
    fn push_new(&mut self, piece: Piece, mut first: u64, last: u64) -> Result<()> {
        while first <= last {
            let (part, anchor, served) = self.anchored(piece.from(first), last)?;
            self.push(part, anchor.moved_by(self.offset))?;
            first = served + 1;
        }
        Ok(())
    }

    /// A beginning of one of the curve's pieces that has a single anchor: the piece, the anchor, and
    /// its last length, which is at most `last`.
    fn anchored(&self, piece: Piece, last: u64) -> Result<(Piece, Anchor, u64)> {
        let Self { side, curve, .. } = *self;
        let first = piece.first();
        let stored = curve.summary.as_ref().and_then(|summary| summary.starts.as_ref());
        if let (Some(anchors), Table::Pieces(all)) = (stored, &curve.tables[side as usize]) {
            let index = all.partition_point(|it| it.first() <= first) - 1;
            return Ok((piece, Anchor(anchors[side as usize][index]), last));
        }
        let Ok((view, stretches)) = curve.input() else { return Ok((piece, Anchor(0), last)) };
        if piece.slope() == 1 && matches!(view, View::Runs(Runs::Events(_))) {
            // An amount can be more than 1, so the reasons for rising pieces do not hold.
            let anchor = Anchor::start(curve.witness(side, first)?);
            return Ok((Piece::new(first, piece.sum, false), anchor, first));
        } else if self.shrinks(piece) {
            return Ok((piece, Anchor::start(curve.witness(side, last)?), last));
        }
        let start = curve.witness(side, first)?;
        let stretch = stretches.near(start);
        let (packed, offset) = (stretches.packed(stretch), stretches.offset(stretch));
        Ok(match offset + packed.end - start {
            room if room > first => (piece, Anchor::start(start), last.min(room)),
            _ => (piece, Anchor::end(start + first), last.min(packed.end - packed.start)),
        })
    }
}
