//! A short cut for *flat* clocks, whose runs or gaps are all equal, so that one height decides.
//!
//! Where jitter does not add up, the best window at nearly every place of a band joins one of the
//! few highest ends of some block to one of the few lowest starts of another. Those *peaks* are
//! sorted once. Then all the windows above a bar are listed, at a cost that follows their number,
//! and a place that has one needs no search.

use super::heights::{ClockHeights, Rows};
use super::split::PhaseTile;
use crate::error::Result;
use crate::search::band::tile::Band;
use crate::search::tuning::{BAR_TRIES, PEAK_PAIRS, PEAKS_PER_ROOT};
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;
use std::cmp::Reverse;

/// The height of an end, or that of a start negated, and the number of its period.
#[derive(Clone, Copy)]
pub(super) struct Peak {
    height: i64,
    period: usize,
}

/// The peaks of the blocks of one level, the highest first.
pub(super) struct Peaks<'b> {
    level: u32,
    /// The blocks of a row, and the room for the peaks of each.
    blocks: usize,
    room: usize,
    starts: Buffer<'b, Peak>,
    ends: Buffer<'b, Peak>,
}

/// The peaks of a block of starts, and those of a block of ends.
#[derive(Clone, Copy)]
pub(super) struct Pairing<'a> {
    phase: usize,
    /// The periods from a start to an end, for the first place of the band.
    apart: usize,
    starts: &'a [Peak],
    ends: &'a [Peak],
}

/// The best window that was listed for a place: its height and its first run.
pub(super) type Listed = (i64, usize);

/// The height of a place that has none.
pub(super) const UNLISTED: i64 = i64::MIN;

/// Half the listed windows lie outside the band. Places for them to go to spare a branch.
pub(super) const SPARE_PLACES: usize = 16;

impl<'b> Peaks<'b> {
    pub fn new(
        heights: &ClockHeights,
        level: u32,
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Self> {
        let width = 1usize << level;
        let (blocks, room) = (heights.periods.div_ceil(width), PEAKS_PER_ROOT * width.isqrt());
        let mut all = budget.empty();
        let mut of = |rows: Rows, sign: i64| {
            let mut peaks = budget.buffer((heights.period * blocks * room) as u64)?;
            for phase in 0..heights.period {
                let row = &heights.deciding(rows).0[phase * heights.stride..];
                for first in (0..blocks).map(|block| block * width) {
                    let periods = first..heights.periods_at(phase).min(first + width);
                    all.truncate(0);
                    all.extend(periods.map(|period| Peak { height: sign * row[period], period }))?;
                    progress.add_work(8 * all.len() as u64)?;
                    if all.len() > room {
                        all.select_nth_unstable_by_key(room, |peak| Reverse(peak.height));
                        all.truncate(room);
                    }
                    all.sort_unstable_by_key(|peak| Reverse(peak.height));
                    let unused = Peak { height: 0, period: 0 };
                    peaks.extend((0..room).map(|at| *all.get(at).unwrap_or(&unused)))?;
                }
            }
            Result::Ok(peaks)
        };
        let (starts, ends) = (of(heights.starts(), -1)?, of(heights.ends(), 1)?);
        Ok(Self { level, blocks, room, starts, ends })
    }

    /// Those of `all` that a block has, if it has any.
    fn of<'a>(
        &self,
        all: &'a [Peak],
        heights: &ClockHeights,
        at: [usize; 2],
    ) -> Option<&'a [Peak]> {
        let [phase, block] = at;
        let count = heights.periods_at(phase).saturating_sub(block << self.level).min(self.room);
        (count > 0).then(|| &all[(phase * self.blocks + block) * self.room..][..count])
    }

    /// Raises the items of `best`, one for each place of a band, from [`UNLISTED`] to a window that
    /// no other of the tiles beats, or leaves them. [`SPARE_PLACES`] follow.
    pub fn list<'a>(
        &'a self,
        (heights, remainder): (&ClockHeights, usize),
        (band, tiles): (Band, &[PhaseTile]),
        (pairings, best): (&mut Buffer<Pairing<'a>>, &mut [Listed]),
        progress: &mut Progress,
    ) -> Result<()> {
        pairings.truncate(0);
        for &PhaseTile { phase, block, .. } in tiles {
            let (end_phase, carry) = heights.phase_after(phase, remainder);
            let starts = self.of(&self.starts, heights, [phase, block]);
            for end in [0, 1].map(|next| block + band.index as usize + next) {
                if let Some((starts, ends)) =
                    starts.zip(self.of(&self.ends, heights, [end_phase, end]))
                {
                    let apart = band.first() as usize + carry;
                    pairings.push(Pairing { phase, apart, starts, ends })?;
                }
            }
        }
        let Some(top) = pairings.iter().map(|it| it.ends[0].height + it.starts[0].height).max()
        else {
            return Ok(());
        };

        // Every window above the bar gets listed. Or else it lies within the slack of the top, so
        // that any window above it is a best one, and the list may end anywhere.
        let places = best.len() - SPARE_PLACES;
        let most = PEAK_PAIRS * places;
        let tied = top - heights.deciding(heights.ends()).1 - 1;
        let bar = lowest_bar(pairings, tied, most, progress)?;
        let mut listed = 0;
        for pairing in pairings.iter() {
            pairing.for_each_start(bar, |start, ends| {
                let first_run = start.period * heights.period + pairing.phase;
                for end in ends {
                    let place = end.period.wrapping_sub(start.period + pairing.apart);
                    let spare = places + place % SPARE_PLACES;
                    let place = std::hint::select_unpredictable(place < places, place, spare);
                    let (new, best) = ((end.height + start.height, first_run), &mut best[place]);
                    *best = std::hint::select_unpredictable(new.0 > best.0, new, *best);
                }
                listed += ends.len();
            });
            if listed > most {
                break;
            }
        }
        progress.add_work(4 * listed as u64 + 20 * pairings.len() as u64)
    }
}

impl Pairing<'_> {
    /// Calls `visit` with each start that has windows above `bar`, and their ends.
    #[inline(always)]
    fn for_each_start(&self, bar: i64, mut visit: impl FnMut(&Peak, &[Peak])) {
        let above = |start: &Peak, end: &Peak| end.height + start.height > bar;
        let mut count = self.ends.iter().take_while(|end| above(&self.starts[0], end)).count();
        for start in self.starts {
            count -= self.ends[..count].iter().rev().take_while(|end| !above(start, end)).count();
            if count == 0 {
                return;
            }
            visit(start, &self.ends[..count]);
        }
    }

    /// Every window above this joins two peaks.
    fn horizon(&self) -> i64 {
        let (starts, ends) = (self.starts, self.ends);
        let last = |peaks: &[Peak]| peaks[peaks.len() - 1].height;
        (last(ends) + starts[0].height).max(ends[0].height + last(starts))
    }
}

/// A low bar above which there are at most `most` windows, all between peaks. Or else `highest`.
fn lowest_bar(
    pairings: &[Pairing],
    highest: i64,
    most: usize,
    progress: &mut Progress,
) -> Result<i64> {
    let mut low = pairings.iter().map(Pairing::horizon).fold(i64::MIN, i64::max);
    let (mut high, mut bar) = (highest, low);
    for _ in 0..BAR_TRIES {
        if bar >= high {
            break;
        }
        let (mut count, mut starts) = (0, 0);
        for pairing in pairings {
            pairing
                .for_each_start(bar, |_, ends| (count, starts) = (count + ends.len(), starts + 1));
            if count > most {
                break;
            }
        }
        progress.add_work(8 * starts + 4 * pairings.len() as u64)?;
        if count > most {
            low = bar;
        } else if bar == low || 2 * count > most {
            return Ok(bar);
        } else {
            high = bar;
        }
        bar = low.midpoint(high).max(low + 1);
    }
    Ok(high)
}
