//! The envelope of staircases of corners, whose size does not follow the length.

use super::envelope::{CurveSide, Extent, ascending};
use crate::curve::Hint;
use crate::curve::table::{Piece, Table};
use crate::error::Result;
use crate::index::layout::Corner;
use crate::search::windows::{merge, rising};
use crate::search::{Job, Window};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// What the corners for one bit of a string say about a curve.
///
/// Events are written as a 0, and then each position as its amount in 1s and a 0.
#[derive(Clone, Copy)]
pub(super) enum CornerKind {
    /// The string is the symbols. The corners for 0 give the least sums, and those for 1 the greatest.
    Symbols(bool),
    /// The least sum of k positions is the fewest 1s of a window with k + 1 0s.
    LeastOfEvents,
    /// The greatest is the most 1s of a window with k - 1 0s.
    GreatestOfEvents,
}

impl CornerKind {
    pub fn bit(self) -> bool {
        matches!(self, Self::Symbols(true) | Self::GreatestOfEvents)
    }

    /// The lengths that a corner serves, as pieces, given the count of the corner before. They go
    /// on up to those of the next corner.
    fn pieces(self, before: u64, Window { others, count, .. }: Window) -> [Option<Piece>; 2] {
        let piece = |first, sum: u64, rises| Some(Piece::new(first, sum as i64, rises));
        match self {
            Self::LeastOfEvents => [piece(before.max(1), others, false), None],
            Self::GreatestOfEvents => [piece(others + 1, count, false), None],
            // The window is cut to the shorter lengths, and padded to the longer ones.
            Self::Symbols(bit) => [
                piece(others + before + 1, if bit { before + 1 } else { others }, bit),
                piece(others + count + 1, if bit { count } else { others + 1 }, !bit),
            ],
        }
    }
}

pub(super) struct CornerEnvelope<'b> {
    pub kind: CornerKind,
    /// The corners that serve the lengths up to `open`, with packed starts. The lengths above are final.
    pub floor: Buffer<'b, Window>,
    pub open: u64,
    /// For the final lengths, the longest first.
    pieces: Buffer<'b, Piece>,
    hints: Buffer<'b, Hint>,
    job: Job<'b>,
}

impl<'b> CornerEnvelope<'b> {
    #[inline(never)]
    pub fn new(kind: CornerKind, extent: Extent, job: Job<'b>) -> Result<Self> {
        let (mut floor, pieces, hints) =
            (job.budget.empty(), job.budget.empty(), job.budget.empty());
        floor.push(Window { others: 0, count: 0, start: extent.first_start() })?;
        Ok(Self { kind, floor, open: extent.longest, pieces, hints, job })
    }

    /// Makes the lengths above `open` final, and drops the corners that serve only those.
    #[inline(never)]
    pub fn close_above(&mut self, open: u64, progress: &mut Progress) -> Result<()> {
        while self.open > open {
            let last = self.floor.len() - 1;
            let (corner, before) =
                (self.floor[last], self.floor[..last].last().map_or(0, |it| it.count));
            for piece in self.kind.pieces(before, corner).into_iter().rev().flatten() {
                let first = piece.first().max(open + 1);
                if first <= self.open {
                    self.close(
                        Piece::new(first, piece.sum_at(first), piece.slope() == 1),
                        corner.start,
                    )?;
                }
            }
            if self.open > open {
                self.floor.truncate(last);
            }
            progress.add_work(16)?;
        }
        Ok(())
    }

    /// Makes the open lengths of a piece final.
    #[inline]
    fn close(&mut self, piece: Piece, start: u64) -> Result<()> {
        self.open = piece.first() - 1;
        match self.pieces.last_mut() {
            Some(next)
                if next.slope() == piece.slope() && next.sum == piece.sum_at(next.first()) =>
            {
                *next = piece;
            }
            _ => self.pieces.push(piece)?,
        }
        match self.hints.last_mut() {
            Some(next) if next.start == start => next.length = piece.first(),
            _ if self.job.witnesses => self.hints.push(Hint { length: piece.first(), start })?,
            _ => {}
        }
        Ok(())
    }

    /// Takes in a stretch's corners, in order. `start` gives the packed start of one from its number.
    pub fn merge(
        &mut self,
        corners: &[Corner],
        start: &dyn Fn(usize) -> u64,
        progress: &mut Progress,
    ) -> Result<()> {
        let floor = &self.floor;
        let within = |others| floor.partition_point(|it: &Window| it.others <= others);
        progress.add_work(16 * corners.len() as u64)?;
        // Most stretches beat nothing, and then take no time for the size of the floor.
        if corners.iter().all(|&Corner { others, count }| count <= floor[within(others) - 1].count)
        {
            return Ok(());
        }

        let mut merged = self.job.budget.buffer((floor.len() + corners.len()) as u64)?;
        let witnesses = self.job.witnesses;
        let new = corners.iter().enumerate().map(|(at, &Corner { others, count })| Window {
            others,
            count,
            start: if witnesses { start(at) } else { 0 },
        });
        // The floor begins with the empty window, unless one without others has beaten that.
        merged.extend(
            floor.first().filter(|it| it.count == 0 && corners[0].others > 0).copied().into_iter(),
        )?;
        for window in rising(merge(floor.iter().copied(), new)) {
            merged.push(window)?;
            progress.add_work(16)?;
        }
        self.floor = merged;
        Ok(())
    }

    #[inline(never)]
    pub fn finish(mut self, progress: &mut Progress) -> Result<CurveSide> {
        self.pieces.reserve(self.floor.len() as u64)?;
        self.close_above(0, progress)?;
        drop(self.floor);
        let table = Table::Pieces(ascending(&self.pieces, self.job.budget)?);
        drop(self.pieces);
        Ok(CurveSide { table, hints: ascending(&self.hints, self.job.budget)? })
    }
}
