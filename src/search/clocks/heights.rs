//! The points at which each run starts and ends. A window's point is its end less its start.

use super::front::ClockPoint;
use super::scale::{Scale, Slope};
use crate::error::Result;
use crate::search::band::pyramid::PARTS;
use crate::search::windows::Runs;
use crate::work::memory::{Buffer, MemoryBudget};
use crate::work::progress::Progress;

/// Points in *rows*, one row for each phase. A row ends with copies of its last point, so that
/// vectors may read past it.
#[derive(Clone, Copy)]
pub(super) struct Rows<'a> {
    pub x: &'a [i64],
    pub y: &'a [i64],
}

impl Rows<'_> {
    #[inline(always)]
    pub fn at(self, at: usize) -> ClockPoint {
        ClockPoint { x: self.x[at], y: self.y[at] }
    }

    /// The `count` points from `first` on.
    #[inline(always)]
    pub fn part(self, first: usize, count: usize) -> Self {
        let range = first..first + count;
        Self { x: &self.x[range.clone()], y: &self.y[..self.x.len()][range] }
    }

    #[inline(always)]
    pub fn points(self) -> impl Iterator<Item = ClockPoint> {
        self.x.iter().zip(self.y).map(|(&x, &y)| ClockPoint { x, y })
    }
}

/// The room for a row of `count` points.
pub(super) fn stride_for(count: usize) -> usize {
    count.next_multiple_of(PARTS) + 2 * PARTS
}

pub(super) struct ClockHeights<'a, 'b> {
    pub runs: Runs<'a>,
    pub period: usize,
    /// The points of a row: the periods, of which the last may lack some phases.
    pub periods: usize,
    pub stride: usize,
    /// How much better or worse a window must be in x or y to differ at all, less 1.
    pub slack: ClockPoint,
    /// What the slopes take from the point of a window that has one period more.
    pub per_period: ClockPoint,
    /// Whether all windows of as many runs have the same x, and the same y.
    pub flat: [bool; 2],
    /// Shifts that bring x and y to about one spread.
    weights: [u32; 2],
    x: Buffer<'b, i64>,
    start_y: Buffer<'b, i64>,
    end_y: Buffer<'b, i64>,
}

impl<'a, 'b> ClockHeights<'a, 'b> {
    /// For at least two whole periods. `slopes` are those of the 0s and of the 1s.
    pub fn new(
        runs: Runs<'a>,
        (period, slopes): (usize, [Slope; 2]),
        budget: &'b MemoryBudget,
        progress: &mut Progress,
    ) -> Result<Self> {
        debug_assert!(runs.len() >= 2 * period);
        let zeros = Scale::new(runs.zeros, period, slopes[0], progress)?;
        let ones = Scale::new(runs.ones, period, slopes[1], progress)?;
        let periods = runs.len().div_ceil(period);
        let stride = stride_for(periods);
        let room = || budget.zeroed::<i64>(stride as u64 * period as u64);
        let (mut x, mut start_y, mut end_y) = (room()?, room()?, room()?);
        for at in 0..stride {
            for phase in 0..period {
                let (run, to) = (at * period + phase, phase * stride + at);
                (x[to], start_y[to], end_y[to]) = match run < runs.len() {
                    true => (
                        -zeros.height(runs.zeros[run] - runs.zeros[0], run),
                        ones.height(runs.ones[run] - runs.ones[0], run),
                        ones.height(runs.ones[run + 1] - runs.ones[0], run),
                    ),
                    false => (x[to - 1], start_y[to - 1], end_y[to - 1]),
                };
            }
            progress.add_work(8 * period as u64)?;
        }

        let (a, b) = zeros.log_spread.zip(ones.log_spread).unwrap_or((0, 0));
        Ok(Self {
            runs,
            period,
            periods,
            stride,
            slack: ClockPoint { x: zeros.slack, y: ones.slack },
            per_period: ClockPoint { x: -zeros.rise * period as i64, y: ones.rise * period as i64 },
            flat: [zeros.is_flat, ones.is_flat],
            weights: [a.saturating_sub(b), b.saturating_sub(a)].map(|shift| shift.min(62) + 1),
            x,
            start_y,
            end_y,
        })
    }

    #[inline(always)]
    pub fn starts(&self) -> Rows<'_> {
        Rows { x: &self.x, y: &self.start_y }
    }

    #[inline(always)]
    pub fn ends(&self) -> Rows<'_> {
        Rows { x: &self.x, y: &self.end_y }
    }

    /// The periods that have a run at a phase.
    #[inline(always)]
    pub fn periods_at(&self, phase: usize) -> usize {
        self.periods - usize::from((self.periods - 1) * self.period + phase >= self.runs.len())
    }

    /// For a flat clock, the heights of `rows` that are not flat, and their slack.
    pub fn deciding<'r>(&self, rows: Rows<'r>) -> (&'r [i64], i64) {
        if self.flat[0] { (rows.y, self.slack.y) } else { (rows.x, self.slack.x) }
    }

    /// The point of the window from one run to another.
    #[inline(always)]
    pub fn point(&self, first: usize, last: usize) -> ClockPoint {
        let place = |run: usize| run % self.period * self.stride + run / self.period;
        self.ends().at(place(last)) - self.starts().at(place(first))
    }

    /// One number for how good a point is. It only guides the search.
    #[inline(always)]
    pub fn score(&self, point: ClockPoint) -> i64 {
        (point.x >> self.weights[0]) + (point.y >> self.weights[1])
    }

    /// The phase that is `remainder` runs after `phase`, and 1 if it lies in the next period.
    #[inline(always)]
    pub fn phase_after(&self, phase: usize, remainder: usize) -> (usize, usize) {
        let carry = usize::from(phase + remainder >= self.period);
        (phase + remainder - carry * self.period, carry)
    }
}
