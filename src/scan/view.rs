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
    pub const NANOSECONDS_PER_ITEM: u64 = 5;

    /// Replaces the least and the greatest record by the earliest of the most extreme windows at
    /// `starts`, where that beats it. There is at least one start. Returns the scan's
    /// [`cost`](Self::cost).
    pub(super) fn raise(
        self,
        level: Level,
        starts: Range<u64>,
        length: u64,
        records: &mut [Window; 2],
    ) -> u64 {
        // The scans give a new record a start shortly before its own, which is then looked for.
        let mut near = *records;
        let cost = match self {
            Self::Values(sums) => {
                values::raise(level, sums, starts.clone(), length, &mut near);
                self.cost(starts.clone())
            }
            Self::Bits(bits) => {
                bits::raise(level, bits, starts.clone(), length, &mut near);
                self.cost(starts.clone())
            }
            // Both ends of the window pass the edge of each item.
            Self::Runs(runs) => {
                runs.raise(starts.clone(), length, &mut near) * Self::NANOSECONDS_PER_ITEM / 2
            }
        };
        for (record, Window { start, sum }) in records.iter_mut().zip(near) {
            if sum != record.sum {
                let start = self.find(level, start..starts.end, &Sought::exactly(length, sum));
                *record = Window { start: start.expect("the scan has seen this sum"), sum };
            }
        }
        cost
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
                runs.item_at(end).saturating_sub(runs.item_at(start)) as u64
                    * Self::NANOSECONDS_PER_ITEM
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
                runs.edge(runs.item_at(position) + (cost / Self::NANOSECONDS_PER_ITEM) as usize)
            }
        };
        reached.max(position + 1)
    }
}
