//! One side of a curve as the points at which it bends.

use super::data::Curve;
use super::table::Point;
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
        let mut segments = self.tables[extreme as usize].segments(self.slots()).peekable();
        // The last point of a segment whose first is done, and the slope up to the next point.
        let (mut waiting, mut arriving) = (None, None);
        std::iter::from_fn(move || {
            loop {
                let (point, within) = match waiting.take() {
                    Some(last) => (last, None),
                    None => {
                        let (piece, last) = segments.next()?;
                        let end = Point { length: last, sum: piece.sum_at(last) };
                        waiting = (last > piece.first()).then_some(end);
                        (
                            Point { length: piece.first(), sum: piece.sum },
                            waiting.map(|_| piece.slope()),
                        )
                    }
                };
                if let Some(chosen) = chosen {
                    return Some((chosen[point.length as usize - 1], point.sum));
                }
                let leaving = within.or_else(|| Some(segments.peek()?.0.sum - point.sum));
                if std::mem::replace(&mut arriving, leaving) != leaving || leaving.is_none() {
                    return Some((point.length, point.sum));
                }
            }
        })
    }
}
