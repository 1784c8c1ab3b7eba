//! Values as a search space.

use super::bounds::{Line, Tiles};
use super::floor::{FloorLines, LeafFloors};
use super::leaf::{BandSums, Part};
use super::levels::{Levels, top_level};
use super::straight::End;
use super::trend::{self, ChordTrend};
use crate::error::Result;
use crate::search::band::descend::descend;
use crate::search::band::plan;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::space::{SearchSpace, Sloped};
use crate::search::band::tile::{Band, List, NO_BOUND, Tile, retain};
use crate::search::job::Job;
use crate::search::lanes::{NO_WINNER, SumLanes};
use crate::search::periodic::{Period, period};
use crate::search::signed::{BLOCK, LEAF, SignedSums};
use crate::work::memory::Buffer;
use crate::work::progress::Progress;
use fearless_simd::dispatch;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

/// Raises each `best[k - 1]` to the greatest sum of k values, or sets it if `floor` is new. With
/// witnesses, `rose` gets the k that rise, in order, and a start at most 15 before such windows.
///
/// The series [is small](SignedSums::is_small), and no shorter than `best`.
#[inline(never)]
pub(crate) fn search<'b>(
    series: SignedSums,
    (best, floor): (&mut [i64], &mut LeafFloors<'b>),
    job: Job<'b>,
    progress: &mut Progress,
    rose: &mut dyn FnMut(Range<u64>, u64) -> Result<()>,
) -> Result<()> {
    let mut space = ChordSpace::new(series, (best, floor), job, progress)?;
    for task in plan::run(&mut space, 0.0, job, progress)?.iter() {
        task.winners.iter().try_for_each(|(lengths, start)| rose(lengths.clone(), *start))?;
        progress.add_work(8 * task.winners.len() as u64)?;
    }
    Ok(())
}

/// The sums at a leaf's lengths, and the line under them.
type LeafSums<'a> = (&'a mut [i64], &'a mut Line);

pub(super) struct ChordSpace<'a, 'b> {
    job: Job<'b>,
    series: SignedSums<'a>,
    longest: usize,
    levels: Levels<'b>,
    /// Each leaf's, until its task takes them to raise in place.
    leaves: Mutex<Buffer<'b, Option<LeafSums<'a>>>>,
    /// Whether those sums are a floor, and not yet to be set.
    has_floor: bool,
    floor: FloorLines<'b>,
    trend: Option<ChordTrend<'b>>,
    /// Whether the series is itself a trend.
    is_trend: bool,
}

pub(super) struct TaskState<'b> {
    /// The tile of level 0 that won most lately.
    winner: Option<usize>,
    /// The last leaf and its end, if that was straight.
    straight: Option<(u64, End)>,
    /// With witnesses: lengths that rose, in order, and the first start of their tile.
    winners: Buffer<'b, (Range<u64>, u64)>,
}

impl TaskState<'_> {
    fn add_winners(&mut self, first: u64, tiles: &[i64]) -> Result<()> {
        for (length, &tile) in (first..).zip(tiles).filter(|it| *it.1 != NO_WINNER) {
            let start = BLOCK as u64 * tile as u64;
            match self.winners.last_mut() {
                Some((lengths, same)) if (lengths.end, *same) == (length, start) => {
                    lengths.end += 1
                }
                _ => self.winners.push((length..length + 1, start))?,
            }
        }
        Ok(())
    }
}

impl<'a, 'b> ChordSpace<'a, 'b> {
    #[inline(never)]
    pub fn new(
        series: SignedSums<'a>,
        (best, floor): (&'a mut [i64], &'a mut LeafFloors<'b>),
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Self> {
        let levels = Levels::new(series, None, job, progress)?;
        let (longest, has_floor, mut leaves) = (best.len(), floor.exists(), job.budget.empty());
        let lines = floor.lines(longest, job.budget)?;
        leaves.extend(best.chunks_mut(LEAF).zip(floor.0.iter_mut()).map(Some))?;
        let (leaves, floor) = (Mutex::new(leaves), lines);
        Ok(Self {
            job,
            series,
            longest,
            levels,
            leaves,
            has_floor,
            floor,
            trend: None,
            is_trend: false,
        })
    }

    /// Whether many tiles tie at half the longest length, as they do at all lengths if the values
    /// repeat. A floor may leave only the shortest lengths to search, where any values are crowded.
    fn is_crowded(&self, progress: &mut Progress) -> Result<bool> {
        for level in (LOG_PARTS..self.root().0.level).step_by(LOG_PARTS as usize).rev() {
            let band = Band { level, index: (self.longest / 2 / BLOCK) as u64 >> level };
            if descend(self, band, self.job, progress)?.len() > self.job.tuning.crowded_list / 2 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn set_period(&mut self, period: Period, progress: &mut Progress) -> Result<()> {
        let job = Job { witnesses: false, ..self.job.part(0.0) };
        let search = |trend: SignedSums, most: &mut [i64], progress: &mut Progress| {
            let floor = &mut LeafFloors::new(job.budget);
            let mut space = ChordSpace::new(trend, (most, floor), job, progress)?;
            space.is_trend = true;
            plan::run(&mut space, 0.0, job, progress).map(drop)
        };
        self.trend = Some(ChordTrend::new((self.series, period), self.job, progress, search)?);
        Ok(())
    }

    /// Evaluates the parts of some parents in some bands of a leaf, from `first` on. With a
    /// `winner`, that tile goes first, and it follows from band to band.
    #[inline(never)]
    fn raise(
        &self,
        (first, parents): (usize, &[Tile<usize>]),
        found: &mut [BandSums],
        mut winner: Option<usize>,
        progress: &mut Progress,
    ) -> Result<()> {
        dispatch!(self.job.level, simd => {
            for (found, index) in found.iter_mut().zip(first..) {
                let band = Band { level: 0, index: index as u64 };
                let rest = self.trend.as_ref().map(
                    #[inline(always)]
                    |trend| (self.tiles(&trend.rest, band), trend.most(index)),
                );
                let part = Part { series: self.series, index, tiles: self.tiles(&self.levels, band), rest };
                progress.add_work(part.evaluate(simd, winner, parents, found))?;
                winner = winner.map(|old| found.lanes.winner().unwrap_or(old));
            }
            Ok(())
        })
    }

    /// Evaluates the bands from `first` on, which follow an `end`, but for those that are straight.
    /// Their number is a power of two, and the last has been evaluated.
    fn raise_by_halves(
        &self,
        (first, parents): (usize, &[Tile<usize>]),
        (end, found): (End, &mut [BandSums]),
        winner: usize,
        progress: &mut Progress,
    ) -> Result<()> {
        let half = found.len() / 2;
        let (between, last) = found.split_at_mut(found.len() - 1);
        if half == 0 || end.join(between, &last[0].lanes, self.series.steps) {
            return Ok(());
        }
        let (early, late) = found.split_at_mut(half);
        self.raise((first + half - 1, parents), &mut early[half - 1..], Some(winner), progress)?;
        if half > 1 {
            self.raise_by_halves((first, parents), (end, early), winner, progress)?;
            let middle = &early[half - 1].lanes;
            let winner = middle.winner().unwrap_or(winner);
            self.raise_by_halves(
                (first + half, parents),
                (End::of(middle), late),
                winner,
                progress,
            )?;
        }
        Ok(())
    }

    /// Evaluates the first `bands` of a leaf. The champion and the tiles around the last `winner`
    /// give bars that spare most of a long list.
    fn raise_in_two_goes(
        &self,
        (leaf, parents): (Band, &mut [Tile<usize>]),
        (found, bands): (&mut [BandSums; PARTS], usize),
        winner: usize,
        progress: &mut Progress,
    ) -> Result<()> {
        let (first, mut some) = (leaf.first() as usize, parents.len());
        if some > self.job.tuning.long_list / 4 {
            some = 1;
            for at in 1..parents.len() {
                if parents[at].place.abs_diff(winner / PARTS) <= 1 {
                    parents.swap(some, at);
                    some += 1;
                }
            }
        }
        let (likely, others) = parents.split_at_mut(some);
        self.raise((first, likely), &mut found[..bands], Some(winner), progress)?;
        let kept = if others.is_empty() { 0 } else { self.prune_by_found(leaf, others, found) };
        if kept > 0 {
            self.raise((first, &others[..kept]), &mut found[..bands], None, progress)?;
        }
        Ok(())
    }

    /// Moves to the front the parents that may beat what all bands of a leaf have found, and counts them.
    fn prune_by_found(
        &self,
        leaf: Band,
        parents: &mut [Tile<usize>],
        found: &[BandSums; PARTS],
    ) -> usize {
        let mut kept = parents.len();
        if let Some(trend) = &self.trend {
            let (rest, bar) = (
                self.tiles(&trend.rest, leaf),
                Line::under_parts(found.each_ref().map(|it| it.rest_bar)),
            );
            kept = retain(parents, |parent| rest.upper(parent.place).beats(bar));
        }
        let (tiles, bar) =
            (self.tiles(&self.levels, leaf), Line::under_parts(found.each_ref().map(|it| it.bar)));
        retain(&mut parents[..kept], |parent| tiles.beats(parent.place, self.series.steps, [bar]))
    }

    /// The tiles of a band below the root, by the chords of the sums or of their rest.
    #[inline(always)]
    fn tiles<'l>(&self, levels: &'l Levels, band: Band) -> Tiles<'l> {
        let chords = levels.level(band.level).expect("only the root has no chords");
        Tiles::new(chords, self.series.length(), band)
    }
}

impl<'b> SearchSpace<'b> for ChordSpace<'_, 'b> {
    /// The block that the windows start in.
    type Place = usize;
    type TaskState = TaskState<'b>;
    type TaskResult = TaskState<'b>;

    const LOG_PARTS: u32 = LOG_PARTS;
    const REVISITS: bool = false;

    fn root(&self) -> (Band, usize) {
        (Band { level: top_level(self.series.length()), index: 0 }, 0)
    }

    #[inline(always)]
    fn ends_within(&self, part: Band) -> bool {
        self.longest as u64 <= (part.first() + part.width()) * BLOCK as u64
    }

    #[inline(always)]
    fn leaves(&self, band: Band, _: &[Tile<usize>]) -> u64 {
        // However few lengths are wanted, the tiles must be cut down to a leaf's.
        (band.width() >> LOG_PARTS).min(self.longest.div_ceil(LEAF).max(2) as u64)
    }

    /// The champion comes first.
    #[inline(always)]
    fn split(
        &self,
        part: Band,
        parents: &[Tile<usize>],
        _: i64,
        list: &mut List<usize>,
    ) -> Result<()> {
        let tiles = self.tiles(&self.levels, part);
        let trend = self.trend.as_ref().and_then(|it| Some((&it.rest, it.tiles_needed(part)?)));
        let deciding = trend.map_or(tiles, |(rest, _)| self.tiles(rest, part));
        dispatch!(self.job.level, simd => {
            let champions = match trend {
                Some((_, count)) => trend::champions(simd, &deciding, parents, count),
                None => match tiles.champion(simd, parents, tiles.whole) {
                    Some(tile) => (tile..tile + 1, tiles.lower(tile)),
                    None => (0..0, Line::NONE),
                },
            };
            deciding.split(simd, parents, champions, list)
        })?;
        let height = |&at: &usize| tiles.lower(list[at].place).height();
        if let Some(champion) = trend
            .filter(|_| part.level != LOG_PARTS)
            .and_then(|_| (0..list.len()).max_by_key(height))
        {
            list.swap(0, champion);
        }
        Ok(())
    }

    /// Holds every upper bound against the champion and against the floor.
    #[inline(always)]
    fn prune_further(&self, band: Band, list: &mut [Tile<usize>], _: Option<&TaskState>) -> usize {
        if band.level == LOG_PARTS
            && self.trend.as_ref().is_some_and(|it| it.tiles_needed(band).is_some())
        {
            // The leaf has far better bars for the rest.
            return list.len();
        }
        let Some(&Tile { place: champion, .. }) = list.first() else { return 0 };
        let (tiles, floor) = (self.tiles(&self.levels, band), self.floor.of(band));
        let lower = tiles.lower(champion);
        retain(
            list,
            #[inline(always)]
            |&Tile { place, .. }| {
                let bar = if place == champion { Line::NONE } else { lower };
                tiles.beats(place, self.series.steps, [bar, floor])
            },
        )
    }

    fn begin(&self, _: Band) -> Result<TaskState<'b>> {
        Ok(TaskState { winner: None, straight: None, winners: self.job.budget.empty() })
    }

    #[inline(never)]
    fn evaluate(
        &self,
        leaf: Band,
        parents: &mut [Tile<usize>],
        state: &mut TaskState<'b>,
        progress: &mut Progress,
    ) -> Result<i64> {
        let taken =
            self.leaves.lock().unwrap_or_else(PoisonError::into_inner)[leaf.index as usize].take();
        let (best, line) = taken.expect("a leaf is evaluated once");
        let floors = if self.has_floor { &*best } else { &[] };
        let mut found: [_; PARTS] = std::array::from_fn(|at| {
            let lanes = SumLanes::new(floors.get(BLOCK * at..).unwrap_or_default());
            BandSums { lanes, bar: Line::NONE, rest_bar: Line::NONE }
        });

        let winner = state.winner.unwrap_or(PARTS * parents[0].place);
        let is_small = best.len() == LEAF && parents.len() <= self.job.tuning.long_list / 2;
        if let Some((_, end)) = state.straight.filter(|it| it.0 + 1 == leaf.index && is_small) {
            let first = leaf.first() as usize;
            self.raise(
                (first + PARTS - 1, parents),
                &mut found[PARTS - 1..],
                Some(winner),
                progress,
            )?;
            self.raise_by_halves((first, parents), (end, &mut found), winner, progress)?;
        } else {
            let bands = best.len().div_ceil(BLOCK);
            self.raise_in_two_goes((leaf, parents), (&mut found, bands), winner, progress)?;
        }
        let end = End::if_straight(&found[PARTS - 1].lanes, self.series.steps);
        state.straight = end.map(|end| (leaf.index, end));

        for ((best, BandSums { lanes, .. }), band) in
            best.chunks_mut(BLOCK).zip(&found).zip(leaf.first()..)
        {
            match best.first_chunk_mut() {
                Some(best) => *best = lanes.best,
                None => best.copy_from_slice(&lanes.best[..best.len()]),
            }
            state.winner = lanes.winner().or(state.winner);
            if self.job.witnesses {
                state.add_winners(BLOCK as u64 * band + 1, &lanes.winners[..best.len()])?;
            }
        }
        *line = Line::under_parts(found.each_ref().map(|it| it.bar));
        Ok(NO_BOUND)
    }

    fn finish(&self, state: TaskState<'b>, _: &mut Progress) -> Result<TaskState<'b>> {
        Ok(state)
    }
}

/// Chords bring their own slopes, so one slope suits every task.
impl<'b> Sloped<'b> for ChordSpace<'_, 'b> {
    fn set_slope(&mut self, _: f64, _: &mut Progress) -> Result<()> {
        Ok(())
    }

    fn find_period(&mut self, progress: &mut Progress) -> Result<bool> {
        if self.is_trend || !self.is_crowded(progress)? {
            return Ok(false);
        }
        let Some(period) = period(self.series.length(), |at| self.series.sums[at], progress)?
        else {
            return Ok(false);
        };
        self.set_period(period, progress)?;
        Ok(true)
    }

    fn slope_at(&self, _: Band, _: usize) -> f64 {
        0.0
    }
}
