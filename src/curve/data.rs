//! What a curve holds, and the queries that only look it up.

use super::series::Series;
use super::table::Table;
use crate::sequence::gaps::Gap;
use crate::system::Array;
use crate::work::memory::held_by;
use std::fmt;
use std::ops::RangeInclusive;

/// The least and the greatest sum of a window at every length, for symbols, values or events.
///
/// The series may have gaps. Only windows inside a *stretch* between gaps count, but positions count
/// the gaps too. Unlike in an [`Index`](crate::Index), sums between the extremes need not occur. A
/// curve is immutable, so any number of threads may query it.
/// [`Builder::build_curve`](crate::Builder::build_curve) makes one.
///
/// ```
/// use jumbled::{Builder, MISSING, Side};
///
/// let mut builder = Builder::new();
/// builder.set_witnesses(true).append_values([3, -1, 4, 1, MISSING, 9, 2])?;
/// let curve = builder.build_curve()?;
///
/// assert_eq!(curve.sum_range(2), Some(2..=11));
/// assert_eq!(curve.witnesses(2)?, Some((0, 5)));
/// assert_eq!(curve.lengths_with_sum(Side::AtLeast, 7), Some((1, 4)));
/// # Ok::<(), jumbled::Error>(())
/// ```
pub struct Curve {
    pub(crate) length: u64,
    pub(crate) longest_stretch: u64,
    pub(crate) longest_window: u64,
    /// The least sums, and the greatest.
    pub(crate) tables: [Table; 2],
    pub(crate) witnesses: Option<Witnesses>,
}

pub(crate) struct Witnesses {
    pub series: Series,
    pub gaps: Array<Gap>,
    /// For each table, in order of length. The first is for length 1.
    pub hints: [Array<Hint>; 2],
}

/// Where to look for a witness, at the lengths up to the next hint.
///
/// One of the [`HINTED_STARTS`] packed starts from `start` on has the extreme sum. A start too late
/// for the length stands for the last one possible in the stretch of `start`.
#[derive(Clone, Copy)]
pub(crate) struct Hint {
    pub length: u64,
    pub start: u64,
}

pub(crate) const HINTED_STARTS: u64 = 64;

impl Curve {
    /// The number of positions, gaps included.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The greatest length that the curve knows: that of the longest stretch, or the builder's
    /// limit if that is less.
    pub fn longest_window(&self) -> u64 {
        self.longest_window
    }

    /// The length of the longest stretch without a gap.
    pub fn longest_stretch(&self) -> u64 {
        self.longest_stretch
    }

    /// The bytes that the curve holds.
    pub fn memory(&self) -> u64 {
        let witnesses = self.witnesses.iter().map(|Witnesses { series, gaps, hints }| {
            series.memory() + held_by(gaps) + held_by(&hints[0]) + held_by(&hints[1])
        });
        size_of::<Self>() as u64
            + self.tables.iter().map(Table::memory).chain(witnesses).sum::<u64>()
    }

    /// Whether the curve can say where a window is.
    pub fn has_witnesses(&self) -> bool {
        self.witnesses.is_some()
    }

    /// The least and the greatest sum of a window of this length, or `None` past the longest
    /// window. The empty window has sum 0. Takes constant time for values, and else logarithmic.
    #[inline]
    pub fn sum_range(&self, length: u64) -> Option<RangeInclusive<i64>> {
        match length {
            0 => Some(0..=0),
            _ if length > self.longest_window => None,
            _ => Some(self.tables[0].sum(length)..=self.tables[1].sum(length)),
        }
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve")
            .field("length", &self.length)
            .field("longest_window", &self.longest_window)
            .field("has_witnesses", &self.has_witnesses())
            .finish_non_exhaustive()
    }
}
