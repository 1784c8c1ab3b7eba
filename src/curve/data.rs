//! What a curve holds, and the queries that only look it up.

use super::request::Lengths;
use super::series::Series;
use super::summary::Summary;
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
    /// The chosen lengths, in rising order and from 1 on. Those up to the longest window are known.
    pub(crate) chosen: Option<Array<u64>>,
    /// The least sums, and the greatest. With chosen lengths, they list the sum of each known one.
    pub(crate) tables: [Table; 2],
    /// The input, and where to look in it. A summary has its witnesses without these.
    pub(crate) witnesses: Option<Witnesses>,
    pub(crate) summary: Option<Summary>,
}

pub(crate) struct Witnesses {
    pub series: Series,
    pub gaps: Array<Gap>,
    /// For each table, in order of length. The first is for the first known length.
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
    /// A curve of every length up to `longest_window`.
    pub(crate) fn new(
        length: u64,
        longest_stretch: u64,
        longest_window: u64,
        tables: [Table; 2],
        witnesses: Option<Witnesses>,
    ) -> Self {
        Self {
            length,
            longest_stretch,
            longest_window,
            chosen: None,
            tables,
            witnesses,
            summary: None,
        }
    }

    /// The lengths that the curve was asked to know.
    pub(crate) fn lengths(&self) -> Lengths<'_> {
        let limit = self.summary.as_ref().map_or(self.longest_window, |summary| summary.limit);
        Lengths { chosen: self.chosen.as_deref(), limit }
    }

    /// The number of known lengths from 1 on.
    pub(crate) fn slots(&self) -> u64 {
        self.lengths().count(self.longest_stretch)
    }

    /// Where the tables have the sums of a length, counted from 1. Without chosen lengths that is
    /// the length itself.
    #[inline]
    pub(crate) fn entry(&self, length: u64) -> Option<u64> {
        match &self.chosen {
            _ if length == 0 || length > self.longest_window => None,
            None => Some(length),
            Some(chosen) => Some(chosen.binary_search(&length).ok()? as u64 + 1),
        }
    }

    #[inline]
    pub(crate) fn knows(&self, length: u64) -> bool {
        length == 0 || self.entry(length).is_some()
    }

    /// The number of positions, gaps included.
    pub fn length(&self) -> u64 {
        self.length
    }

    /// The greatest length that the curve knows: that of the longest stretch, or the builder's
    /// limit if that is less. With chosen lengths it is the greatest of them up to there, or 0.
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
        let rest = self.chosen.iter().map(held_by).chain(self.summary.iter().map(Summary::memory));
        size_of::<Self>() as u64
            + self.tables.iter().map(Table::memory).chain(witnesses).chain(rest).sum::<u64>()
    }

    /// Whether the curve can say where a window is.
    pub fn has_witnesses(&self) -> bool {
        self.witnesses.is_some() || self.summary.as_ref().is_some_and(|it| it.starts.is_some())
    }

    /// Whether the curve comes from a builder that has [folded](crate::Builder::fold). It then keeps
    /// the two ends of its input and no more, and can be [appended](crate::Builder::append_summary).
    pub fn is_summary(&self) -> bool {
        self.summary.is_some()
    }

    /// The least and the greatest sum of a window of this length, or `None` if the curve does not
    /// know the length. The empty window has sum 0. Takes at most logarithmic time.
    #[inline]
    pub fn sum_range(&self, length: u64) -> Option<RangeInclusive<i64>> {
        match self.entry(length) {
            Some(entry) => Some(self.tables[0].sum(entry)..=self.tables[1].sum(entry)),
            None => (length == 0).then_some(0..=0),
        }
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Curve")
            .field("length", &self.length)
            .field("longest_window", &self.longest_window)
            .field("has_witnesses", &self.has_witnesses())
            .field("is_summary", &self.is_summary())
            .finish_non_exhaustive()
    }
}
