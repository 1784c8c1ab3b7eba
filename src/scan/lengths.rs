//! The scans at chosen lengths, over all stretches and on threads.

use super::records::{Extreme, Records, Window};
use super::view::View;
use crate::error::Result;
use crate::sequence::gaps::Stretches;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;
use crate::work::workers;
use fearless_simd::Level;
use std::ops::Range;

/// The cost of the positions that all lengths scan in turn, so that they are still in the cache.
const CHUNK_COST: u64 = 2048;

/// The most that the starts of one scan may cost. Those of most chunks cost far less.
const PIECE_COST: u64 = 16 * CHUNK_COST;

/// The nanoseconds that it takes to begin a scan.
const START_COST: u64 = 20;

/// The least cost that is worth a task of its own, and the most tasks.
const TASK_COST: u64 = 1 << 18;
const MOST_TASKS: u64 = 64;

/// Each task has records of its own. With very many lengths, there are fewer tasks to bound them.
const MOST_SLOTS: u64 = 1 << 16;

/// A series, and the lengths at which to scan it.
#[derive(Clone, Copy)]
pub(crate) struct Scan<'a> {
    pub view: View<'a>,
    pub stretches: Stretches<'a>,
    /// The real position of the series' first, which is added to every start.
    pub offset: u64,
    /// In rising order, from 1 on. Each has the slot of its place here.
    pub lengths: &'a [u64],
    pub level: Level,
}

impl Scan<'_> {
    /// About how many nanoseconds scans take, if one length takes `cost` without the gaps.
    pub fn cost(cost: u64, stretches: Stretches, lengths: &[u64]) -> u64 {
        let packed_length = stretches.packed_length().max(1) as f64;
        let each = stretches.iter().map(|stretch| {
            let positions = stretch.end - stretch.start;
            let scans = lengths.partition_point(|&length| length <= positions);
            scans as f64 * (START_COST as f64 + cost as f64 * positions as f64 / packed_length)
        });
        each.sum::<f64>() as u64
    }

    /// Offers `records` every window whose last packed position is `from` or later. Of windows that
    /// tie, the earliest is kept. After a failure the records are still those of real windows.
    pub fn raise(
        self,
        from: u64,
        records: &mut Records,
        threads: usize,
        budget: &MemoryBudget,
        progress: &mut Progress,
    ) -> Result<()> {
        let (all, slots) = (from..self.stretches.packed_length(), self.lengths.len() as u64);
        progress.begin(1.0 - progress.mark());
        let cost = if threads == 1 { 0 } else { self.view.cost(all.clone()) };
        let most = (MOST_SLOTS / slots.max(1)).clamp(4, MOST_TASKS);
        let count = (cost.saturating_mul(slots) / TASK_COST).min(most);
        if count < 2 {
            return self.raise_part(all, records, progress);
        }

        let (mut tasks, mut start) = (budget.buffer(count + 1)?, from);
        let (own_budget, witnesses) = (budget.copy(), !records.starts[0].is_empty());
        while start < all.end {
            let end = self.view.advance(start, cost / count + 1).min(all.end);
            let mut own = Records::default();
            own.grow(slots as usize, slots, witnesses, &own_budget)?;
            tasks.push((start..end, own))?;
            start = end;
        }
        workers::run(threads, tasks.iter_mut(), progress, |(part, own), progress| {
            self.raise_part(part.clone(), own, progress)
        })?;
        for ((_, own), side) in tasks.iter().flat_map(|task| Extreme::BOTH.map(|side| (task, side)))
        {
            records.offer_all(side, &own.sums[side as usize], &own.starts[side as usize], 0);
        }
        Ok(())
    }

    /// Offers the windows whose last position lies in `part`.
    fn raise_part(
        self,
        part: Range<u64>,
        records: &mut Records,
        progress: &mut Progress,
    ) -> Result<()> {
        let (mut from, mut stretch) = (part.start, self.stretches.holding(part.start));
        while from < part.end && !self.lengths.is_empty() {
            let (packed, offset) = (self.stretches.packed(stretch), self.stretches.offset(stretch));
            let to = self.view.advance(from, CHUNK_COST).min(packed.end).min(part.end);
            progress.reach(from as f64 / self.stretches.packed_length() as f64);
            progress.add_work(START_COST)?;
            let fitting = self.lengths.iter().take_while(|&&length| length <= to - packed.start);
            for (slot, &length) in fitting.enumerate() {
                let starts = (from + 1).saturating_sub(length).max(packed.start)..to + 1 - length;
                let mut found =
                    [0, 1].map(|side| Window { start: 0, sum: records.sums[side][slot] });
                self.slide(starts, length, &mut found, progress)?;
                for (side, Window { start, sum }) in Extreme::BOTH.into_iter().zip(found) {
                    records.offer(side, slot, Window { start: self.offset + offset + start, sum });
                }
            }
            (from, stretch) = (to, stretch + usize::from(to == packed.end));
        }
        Ok(())
    }

    /// Raises `found` to the windows that end in one chunk. On a sparse axis their starts can pass
    /// any number of runs, so they are taken in pieces, between which the work can be stopped.
    #[inline(always)]
    fn slide(
        self,
        Range { mut start, end }: Range<u64>,
        length: u64,
        found: &mut [Window; 2],
        progress: &mut Progress,
    ) -> Result<()> {
        while start < end {
            let next = self.view.advance(start, PIECE_COST).min(end);
            let cost = self.view.raise(self.level, start..next, length, found);
            progress.add_work(START_COST + cost)?;
            start = next;
        }
        Ok(())
    }
}
