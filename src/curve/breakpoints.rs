//! One side of a curve as the points at which it bends.

use super::data::Curve;
use super::table::{Piece, Segments};
use crate::scan::Extreme;

impl Curve {
    /// One side of the curve as the fewest pairs of a length and a sum whose straight joins give the
    /// sum at every length. They are length 1, the longest window, and each length between at which
    /// the slope changes. With chosen lengths, they are the known lengths from 1 on.
    ///
    /// The time for all of them follows the curve's memory, never the length of a sparse axis.
    ///
    /// ```
    /// let mut builder = jumbled::Builder::new();
    /// builder.append_events([(10, 3), (60, 4)], 100)?;
    /// let points: Vec<_> = builder.build_curve()?.breakpoints(jumbled::Extreme::Greatest).collect();
    /// assert_eq!(points, [(1, 4), (50, 4), (51, 7), (100, 7)]);
    /// # Ok::<(), jumbled::Error>(())
    /// ```
    pub fn breakpoints(&self, extreme: Extreme) -> impl Iterator<Item = (u64, i64)> + Clone + '_ {
        let mut segments = self.tables[extreme as usize].segments(self.slots());
        let (chosen, segment) = (self.chosen.as_deref(), segments.next());
        Breakpoints { chosen, segments, segment, at_first: true, arriving: NO_SLOPE }
    }
}

/// No real slope is this one, so both ends of a curve count as bends.
const NO_SLOPE: i64 = i64::MIN;

#[derive(Clone)]
struct Breakpoints<'a> {
    chosen: Option<&'a [u64]>,
    segments: Segments<'a>,
    /// The next point that may be a bend is the first of this segment, or else its last.
    segment: Option<(Piece, u64)>,
    at_first: bool,
    /// The slope that leads up to that point.
    arriving: i64,
}

impl Iterator for Breakpoints<'_> {
    type Item = (u64, i64);

    /// A call for each point would take longer than finding the point.
    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (piece, last) = self.segment?;
            let (length, sum, leaving);
            if self.at_first && piece.first() < last {
                (length, sum, leaving) = (piece.first(), piece.sum, piece.slope());
                self.at_first = false;
            } else {
                (self.segment, self.at_first) = (self.segments.next(), true);
                (length, sum) = (last, piece.sum_at(last));
                leaving = self.segment.map_or(NO_SLOPE, |(next, _)| next.sum - sum);
            }
            let bends = std::mem::replace(&mut self.arriving, leaving) != leaving;
            if let Some(chosen) = self.chosen {
                return Some((chosen[length as usize - 1], sum));
            } else if bends || self.segment.is_none() {
                return Some((length, sum));
            }
        }
    }
}
