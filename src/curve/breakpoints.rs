//! One side of a curve as the points at which it bends.

use super::data::Curve;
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
        let chosen = self.chosen.as_deref();
        let mut segments = self.tables[extreme as usize].segments(self.slots());
        // The next point is the first of its segment, or else the last.
        let (mut segment, mut at_first) = (segments.next(), true);
        // The slope that leads up to it. No real slope is this one, so both ends count as bends.
        const NO_SLOPE: i64 = i64::MIN;
        let mut arriving = NO_SLOPE;
        std::iter::from_fn(
            #[inline(always)]
            move || loop {
                let (piece, last) = segment?;
                let (length, sum, leaving);
                if at_first && piece.first() < last {
                    (length, sum, leaving, at_first) =
                        (piece.first(), piece.sum, piece.slope(), false);
                } else {
                    (length, sum, segment, at_first) =
                        (last, piece.sum_at(last), segments.next(), true);
                    leaving = segment.map_or(NO_SLOPE, |(next, _)| next.sum - sum);
                }
                if let Some(chosen) = chosen {
                    return Some((chosen[length as usize - 1], sum));
                } else if std::mem::replace(&mut arriving, leaving) != leaving || segment.is_none()
                {
                    return Some((length, sum));
                }
            },
        )
    }
}
