//! The recursion from the root down to the leaves of one task.
//!
//! It keeps one invariant: every corner of a band has an equal window in a tile of the band's list,
//! or among those found already.

use super::boxes::Boxes;
use super::front::ClockPoint;
use super::heights::ClockHeights;
use super::leaf;
use super::open_band::OpenBand;
use super::peaks::{Listed, Pairing, Peaks, SPARE_PLACES, UNLISTED};
use super::split::{Bars, ClockBounds, PhaseTile, Splitter};
use crate::error::Result;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::tile::{Band, retain};
use crate::search::corner_list::CornerList;
use crate::search::counters::Counter;
use crate::search::job::Job;
use crate::search::tuning::{LEAF_TILES_PER_CHAMPION, TILES_PER_CHAMPION};
use crate::search::weights;
use crate::search::windows::Window;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::dispatch;
use std::cmp::Reverse;
use std::ops::Range;

/// All that the tasks of a search share.
pub(super) struct ClockSpace<'a, 'b> {
    pub heights: ClockHeights<'a, 'b>,
    /// The levels from the leaves' up to the one below the root's.
    pub levels: Buffer<'b, Boxes<'b>>,
    /// For a flat clock, the same levels but the first.
    pub peaks: Buffer<'b, Peaks<'b>>,
    /// The most runs from the first run of a wanted window to its last.
    pub most_apart: usize,
}

impl<'b> ClockSpace<'_, 'b> {
    pub fn root(&self) -> Band {
        Band { level: LOG_PARTS * (self.levels.len() as u32 + 1), index: 0 }
    }

    /// Where the wanted places of the axis end, for a remainder.
    pub fn end(&self, remainder: usize) -> u64 {
        self.most_apart.checked_sub(remainder).map_or(0, |it| it / self.heights.period + 1) as u64
    }

    /// The corners among the windows of a band, at some remainders.
    pub fn search(
        &self,
        (task, remainders): (Band, Range<usize>),
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Buffer<'b, Window>> {
        let budget = job.budget;
        let mut descent = Descent {
            space: self,
            job,
            task,
            remainder: 0,
            splitter: Splitter::new(budget),
            found: OpenBand::new(budget),
            corners: CornerList::new(0, budget)?,
            pairings: budget.empty(),
            listed: budget.empty(),
        };
        let (mut roots, mut lists) = (budget.empty(), budget.empty());
        lists.extend(self.levels.iter().map(|_| budget.empty()))?;
        for remainder in remainders.filter(|&remainder| task.first() < self.end(remainder)) {
            descent.remainder = remainder;
            roots.truncate(0);
            let root = |phase| PhaseTile { phase, block: 0, hope: ClockPoint::HIGHEST };
            roots.extend((0..self.heights.period).map(root))?;
            descent.solve(self.root(), (&mut roots, 0), &mut lists, progress)?;
        }
        descent.corners.finish(progress)
    }
}

/// The tiles of a band, and the number of champions at their front.
type List<'t> = (&'t mut [PhaseTile], usize);

struct Descent<'a, 'b> {
    space: &'a ClockSpace<'a, 'b>,
    job: Job<'b>,
    task: Band,
    remainder: usize,
    splitter: Splitter<'b>,
    found: OpenBand<'b>,
    corners: CornerList<'b>,
    /// Room for listing the windows between peaks.
    pairings: Buffer<'b, Pairing<'a>>,
    listed: Buffer<'b, Listed>,
}

impl<'a> Descent<'a, '_> {
    /// Whether promises have left so many tiles that real windows are needed as a bar.
    fn is_long(&self, band: Band, (tiles, champions): &List) -> bool {
        let (is_leaf, long) = (band.level == LOG_PARTS, self.job.tuning.long_list);
        let usual = match is_leaf {
            true => long.div_ceil(2) + LEAF_TILES_PER_CHAMPION * champions,
            false => long + TILES_PER_CHAMPION * champions,
        };
        band.level <= self.task.level && tiles.len() > usual
    }

    /// `lists` has one list for each level below the band's.
    fn solve(
        &mut self,
        band: Band,
        list: List,
        lists: &mut [Buffer<PhaseTile>],
        progress: &mut Progress,
    ) -> Result<()> {
        if list.0.is_empty() {
            return Ok(());
        }
        let is_long = self.is_long(band, &list);
        let opens = !self.found.is_open() && (lists.is_empty() || is_long);
        if opens {
            self.found.open(band, self.space.end(self.remainder))?;
        }
        let settles = is_long && self.settle_by_peaks(band, list.0, progress)?;
        if !(settles && self.is_settled(band)) {
            self.best_first(band, list, lists, progress)?;
        }
        if settles {
            let own = self.found.settled(band).iter_mut().filter(|it| **it == band.level as u8);
            own.for_each(|level| *level = 0);
        }
        if opens {
            self.close(band, progress)?;
        }
        Ok(())
    }

    /// Visits the best quarter of a long list, and then what the floor leaves of the rest.
    fn best_first(
        &mut self,
        band: Band,
        mut list: List,
        lists: &mut [Buffer<PhaseTile>],
        progress: &mut Progress,
    ) -> Result<()> {
        while self.is_long(band, &list) {
            let (tiles, champions) = list;
            let some = tiles.len().div_ceil(4).max(champions + 1);
            let score = |tile: &PhaseTile| Reverse(self.space.heights.score(tile.hope));
            tiles[champions..].select_nth_unstable_by_key(some - champions - 1, score);
            progress.add_work(weights::CLOCK_PARENT * tiles.len() as u64)?;
            let (better, rest) = tiles.split_at_mut(some);
            self.best_first(band, (better, champions), lists, progress)?;
            let floor = self.found.floor(band)?.expect("the band is open");
            let kept = retain(rest, |tile| !floor.covers(tile.hope));
            // The points of the floor say as well as champions how many tiles to expect.
            list = (&mut rest[..kept], floor.entries().len().min(kept));
        }
        match lists.split_first_mut() {
            _ if list.0.is_empty() => Ok(()),
            Some((next, deeper)) => self.visit(band, list.0, (next, deeper), progress),
            None => self.evaluate(band, list.0, progress),
        }
    }

    /// Solves each part of a band that the task has.
    fn visit(
        &mut self,
        band: Band,
        tiles: &[PhaseTile],
        (list, deeper): (&mut Buffer<PhaseTile>, &mut [Buffer<PhaseTile>]),
        progress: &mut Progress,
    ) -> Result<()> {
        self.found.touch(band);
        let end = self.space.end(self.remainder).min(self.task.first() + self.task.width());
        for part in (0..PARTS).map(|at| band.part(LOG_PARTS, at)) {
            let in_task = part.first() < end && part.first() + part.width() > self.task.first();
            if in_task && !self.is_settled(part) {
                let champions = self.split(part, tiles, list, progress)?;
                self.solve(part, (list, champions), deeper, progress)?;
            }
        }
        Ok(())
    }

    fn is_settled(&mut self, band: Band) -> bool {
        self.found.is_open() && !self.found.settled(band).contains(&0)
    }

    #[inline(always)]
    fn bounds(&self, band: Band) -> ClockBounds<'a> {
        let boxes = &self.space.levels[(band.level / LOG_PARTS - 1) as usize];
        ClockBounds::new(&self.space.heights, boxes, band, self.remainder)
    }

    /// Fills the list of a part, and returns the number of its champions.
    #[inline(never)]
    fn split(
        &mut self,
        part: Band,
        parents: &[PhaseTile],
        list: &mut Buffer<PhaseTile>,
        progress: &mut Progress,
    ) -> Result<usize> {
        match self.found.floor(part)? {
            Some(floor) => self.splitter.front.copy(floor)?,
            None => self.splitter.front.clear(),
        }
        let bounds = self.bounds(part);
        let (champions, work) =
            dispatch!(self.job.level, simd => self.splitter.split(simd, bounds, parents, list))?;
        Counter::KeptTiles.add(list.len());
        progress.add_work(work).map(|()| champions)
    }

    #[inline(never)]
    fn evaluate(&mut self, band: Band, tiles: &[PhaseTile], progress: &mut Progress) -> Result<()> {
        let floor = Bars::of(self.found.floor(band)?.expect("a leaf is open"));
        self.found.touch(band);
        let (bounds, fronts) = ((self.bounds(band), &floor), self.found.fronts(band));
        dispatch!(self.job.level, simd => leaf::evaluate(simd, bounds, (band, tiles), fronts, progress))
    }

    /// Finds the best window of the tiles at the places where peaks give it, and marks those as
    /// settled. Returns whether it tried.
    #[inline(never)]
    fn settle_by_peaks(
        &mut self,
        band: Band,
        tiles: &[PhaseTile],
        progress: &mut Progress,
    ) -> Result<bool> {
        let (space, settled) = (self.space, self.found.settled(band));
        let at = (band.level / LOG_PARTS).checked_sub(2);
        let Some(peaks) = at.and_then(|at| space.peaks.get(at as usize)) else { return Ok(false) };
        // For a few places, a search costs less than a list.
        if PARTS * settled.iter().filter(|&&level| level == 0).count() < settled.len() {
            return Ok(false);
        }
        self.listed.truncate(0);
        let places = settled.len();
        self.listed.extend(std::iter::repeat_n((UNLISTED, 0), places + SPARE_PLACES))?;
        let room = (&mut self.pairings, &mut self.listed[..]);
        peaks.list((&space.heights, self.remainder), (band, tiles), room, progress)?;

        self.found.touch_all(band);
        for (at, &(_, first)) in
            self.listed[..places].iter().enumerate().filter(|it| it.1.0 != UNLISTED)
        {
            let last = first + (band.first() as usize + at) * space.heights.period + self.remainder;
            self.found.fronts(band)[at].offer(space.heights.point(first, last), first)?;
            let level = &mut self.found.settled(band)[at];
            *level = (band.level as u8).max(*level);
            progress.add_work(2 * weights::CLOCK_POINT)?;
        }
        Ok(true)
    }

    /// Moves the windows of the open band to the corners.
    fn close(&mut self, band: Band, progress: &mut Progress) -> Result<()> {
        let ClockHeights { runs, period, .. } = self.space.heights;
        for (front, periods) in self.found.close().iter().zip(band.first() as usize..) {
            for first in front.entries().iter().rev().map(|entry| entry.source) {
                let last = first + periods * period + self.remainder;
                self.corners.add(runs.window(first, last), progress)?;
            }
        }
        Ok(())
    }
}
