//! A series in any of its layouts, and the scan that suits each.

use super::records::Window;
use super::runs::Runs;
use super::sought::Sought;
use super::{bits, values};
use crate::sequence::Ranked;
use fearless_simd::Level;
use std::ops::Range;

/// A borrowed series, by packed positions. Callers keep every window within one stretch.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    /// The sum of the values before each position, and then of all.
    Values(&'a [i64]),
    Bits(&'a Ranked<1>),
    Runs(Runs<'a>),
}

impl View<'_> {
    /// The speeds of the scans at one length, as measured with AVX2.
    const VALUES_PER_NANOSECOND: u64 = 6;
    pub const BITS_PER_NANOSECOND: u64 = 24;
    pub const NANOSECONDS_PER_RUN: u64 = 5;

    /// Replaces the least and the greatest record by the earliest of the most extreme windows at
    /// `starts`, where that beats it. There is at least one start.
    pub(super) fn raise(
        self,
        level: Level,
        starts: Range<u64>,
        length: u64,
        records: &mut [Window; 2],
    ) {
        match self {
            Self::Values(sums) => values::raise(level, sums, starts, length, records),
            Self::Bits(bits) => bits::raise(level, bits, starts, length, records),
            Self::Runs(runs) => runs.raise(starts, length, records),
        }
    }

    /// The first of `starts` whose window is sought.
    pub fn find(self, level: Level, starts: Range<u64>, sought: &Sought) -> Option<u64> {
        match self {
            _ if starts.is_empty() => None,
            Self::Values(sums) => values::find(level, sums, starts, sought),
            Self::Bits(bits) => bits::find(bits, starts, sought),
            Self::Runs(runs) => runs.find(starts, sought),
        }
    }

    /// About how many nanoseconds a scan of these positions takes at one length.
    pub fn cost(self, positions: Range<u64>) -> u64 {
        let Range { start, end } = positions;
        match self {
            Self::Values(_) => (end - start) / Self::VALUES_PER_NANOSECOND,
            Self::Bits(_) => (end - start) / Self::BITS_PER_NANOSECOND,
            Self::Runs(runs) => {
                runs.seek(end).0.saturating_sub(runs.seek(start).0) as u64
                    * Self::NANOSECONDS_PER_RUN
            }
        }
    }

    /// The position that a scan from `position` reaches at this [`cost`](Self::cost). It is further
    /// on, and may lie past the series.
    pub(super) fn advance(self, position: u64, cost: u64) -> u64 {
        let reached = match self {
            Self::Values(_) => position + cost * Self::VALUES_PER_NANOSECOND,
            Self::Bits(_) => position + cost * Self::BITS_PER_NANOSECOND,
            Self::Runs(runs) => {
                runs.run(runs.seek(position).0 + (cost / Self::NANOSECONDS_PER_RUN) as usize).0
            }
        };
        reached.max(position + 1)
    }
}
