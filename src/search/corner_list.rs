//! The corners among windows that come nearly in order.

use crate::error::Result;
use crate::search::band::tile::retain;
use crate::search::tuning::UNSORTED_CANDIDATES;
use crate::search::windows::Window;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use std::cmp::Reverse;

pub(super) struct CornerList<'b> {
    /// Corners up to `settled`, and then windows in any order.
    windows: Buffer<'b, Window>,
    settled: usize,
    /// The corners that the last sort took in. As many windows gather before the next, so that
    /// sorting stays a fixed share of the work, whatever their order.
    resorted: usize,
}

impl<'b> CornerList<'b> {
    /// With room for so many windows.
    pub fn new(room: u64, budget: &'b MemoryBudget) -> Result<Self> {
        Ok(Self { windows: budget.buffer(room)?, settled: 0, resorted: 0 })
    }

    #[inline]
    pub fn add(&mut self, window: Window, progress: &mut Progress) -> Result<()> {
        self.windows.push(window)?;
        if self.windows.len() > self.settled + self.resorted + UNSORTED_CANDIDATES {
            self.settle(progress)?;
        }
        Ok(())
    }

    /// The corners among all windows but the latest, in order.
    pub fn settled(&self) -> &[Window] {
        &self.windows[..self.settled]
    }

    /// The corners among those that some tasks have found. It frees each list as it goes.
    pub fn join(
        lists: &mut [Option<Buffer<Window>>],
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Window>> {
        let mut all = Self::new(lists.iter().flatten().map(|it| it.len() as u64).sum(), budget)?;
        for corners in lists.iter_mut().filter_map(Option::take) {
            corners.iter().try_for_each(|&corner| all.add(corner, progress))?;
        }
        all.finish(progress)
    }

    /// The corners, in order.
    pub fn finish(mut self, progress: &mut Progress) -> Result<Buffer<'b, Window>> {
        self.settle(progress)?;
        Ok(self.windows)
    }

    fn settle(&mut self, progress: &mut Progress) -> Result<()> {
        let (corners, new) = self.windows.split_at(self.settled);
        let fewest = new.iter().map(|window| window.others).min().unwrap_or(u64::MAX);
        let stay = corners.partition_point(|corner| corner.others < fewest);
        let mut most = corners[..stay].last().map_or(0, |corner| corner.count);

        let tail = &mut self.windows[stay..];
        tail.sort_unstable_by_key(|window| (window.others, Reverse(window.count), window.start));
        let work = 16 * tail.len() as u64;
        let kept = retain(tail, |window| {
            let rises = window.count > most;
            most = most.max(window.count);
            rises
        });
        (self.resorted, self.settled) = (self.settled - stay, stay + kept);
        self.windows.truncate(self.settled);
        progress.add_work(work)
    }
}
