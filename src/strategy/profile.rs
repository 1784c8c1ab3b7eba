//! What the estimates need to know of an input.
//!
//! Its size is known at once. Its *shape* takes a pass over its runs, which would slow down a build of
//! dense symbols, so it is read only when it could change the choice.

use super::convert::{RunArrays, RunSource, Units};
use super::costs::{FEWEST_SAMPLED, NOISE_GROWTH, NOISE_LAG, PART_SAMPLES, SAMPLED_PARTS};
use super::timing::ClockView;
use crate::error::Result;
use crate::search::numbers::scattered;
use crate::search::sweep::{Segments, lane_bits, whole_slope, windows_in};
use crate::search::{Job, Tuning};
use crate::sequence::events::Event;
use crate::sequence::{Sequence, Steps};
use crate::work::progress::Progress;
use std::ops::Range;

/// An input, by packed positions.
#[derive(Clone, Copy)]
pub(crate) enum Given<'a> {
    /// The string of an index.
    String(&'a Sequence),
    Symbols(&'a Sequence),
    Events(&'a [Event]),
    Values(&'a [i64], Steps),
}

pub(crate) struct Profile<'a> {
    pub(super) given: Given<'a>,
    /// Those that are not empty, the longest first.
    pub(super) stretches: &'a [Range<u64>],
    /// The longest window that is wanted.
    longest: u64,
    /// If only some lengths are wanted, the work of a scan for each.
    pub(super) scans: Option<u64>,
    pub(super) shape: Option<Shape>,
}

/// The shape of the stretch that has the most runs or values, which is taken for that of all.
#[derive(Clone, Copy, Default)]
pub(super) struct Shape {
    /// That of the values, or of the units if the runs can be cut into few.
    pub sums: Option<SumsShape>,
    pub segments: Option<SegmentsShape>,
    /// Whether the runs look like a clock, and whether like one with a period of several runs.
    pub is_clock: bool,
    pub has_period: bool,
}

/// The prefix sums of values, or the times of units.
#[derive(Clone, Copy)]
pub(super) struct SumsShape {
    /// The values in all stretches, the lengths that are wanted, and the windows of those lengths.
    pub values: f64,
    pub lengths: f64,
    pub windows: f64,
    /// The mean width of the sweep's lanes.
    pub lane_bits: f64,
    /// Whether the heights are mere noise about a line, and whether that shows between neighbours already.
    pub is_noise: bool,
    pub is_white: bool,
}

/// Runs that are equal but for a few.
#[derive(Clone, Copy)]
pub(super) struct SegmentsShape {
    /// The wanted windows from a run to a run, in all stretches.
    pub windows: f64,
    /// The segments for each run.
    pub odd_share: f64,
}

fn length_of(stretch: &Range<u64>) -> u64 {
    stretch.end - stretch.start
}

impl<'a> Profile<'a> {
    pub fn new(
        given: Given<'a>,
        stretches: &'a [Range<u64>],
        longest: u64,
        scans: Option<u64>,
    ) -> Self {
        Self { given, stretches, longest, scans, shape: None }
    }

    /// The runs of 1s, the events or the values.
    pub(super) fn items(&self) -> f64 {
        match self.given {
            Given::String(symbols) | Given::Symbols(symbols) => symbols.run_count(true) as f64,
            Given::Events(events) => events.len() as f64,
            Given::Values(sums, _) => sums.len() as f64 - 1.0,
        }
    }

    #[inline(never)]
    pub(super) fn read_shape(&mut self, job: Job, progress: &mut Progress) -> Result<()> {
        // A list of runs stays counted, so it gets a budget that ends with it.
        let budget = &job.budget.copy();
        let job = Job { budget, ..job };
        self.shape = Some(match (self.given, self.stretches) {
            (Given::Values(sums, _), _) => self.shape_of_values(sums, job.tuning),
            (_, []) => Shape::default(),
            (Given::String(symbols) | Given::Symbols(symbols), [_]) => {
                self.shape_of_runs(&RunArrays::of(symbols, budget, progress)?, job, progress)?
            }
            (Given::String(symbols) | Given::Symbols(symbols), _) => self.shape_of_busiest(
                RunSource::Symbols(&symbols.run_list(budget, progress)?),
                job,
                progress,
            )?,
            (Given::Events(events), _) => {
                self.shape_of_busiest(RunSource::Events(events), job, progress)?
            }
        });
        Ok(())
    }

    fn shape_of_values(&self, sums: &[i64], tuning: &Tuning) -> Shape {
        let first = self.stretches.first().cloned().unwrap_or_default();
        let sum_before = |at| sums[(first.start + at) as usize];
        let windows = self.stretches.iter().map(|it| windows_in(length_of(it), self.longest)).sum();
        let shape = SumsShape::sampled(length_of(&first), &sum_before, self.longest, tuning);
        Shape {
            sums: Some(SumsShape { values: self.items(), windows, ..shape }),
            ..Shape::default()
        }
    }

    fn shape_of_busiest(
        &self,
        source: RunSource,
        job: Job,
        progress: &mut Progress,
    ) -> Result<Shape> {
        let mut busiest = (0, &self.stretches[0]);
        for stretch in self.stretches {
            let items = source.items(stretch).len();
            busiest = if items > busiest.0 { (items, stretch) } else { busiest };
            progress.add_work(64)?;
        }
        self.shape_of_runs(&source.read(busiest.1, job.budget, progress)?, job, progress)
    }

    fn shape_of_runs(
        &self,
        arrays: &RunArrays,
        job: Job,
        progress: &mut Progress,
    ) -> Result<Shape> {
        let both = arrays.both();
        // The other stretches have fewer runs, and so no more windows for each.
        let all = (self.items() / both[1].len() as f64).max(1.0);
        let units = Units::fewest(both, job.tuning.units_per_run);
        let sums = units.map(|units| {
            let runs = units.runs();
            let wanted = (runs.most_apart(self.longest) + 1) as f64 / runs.len() as f64;
            let longest = (wanted * units.count as f64) as u64;
            let shape =
                SumsShape::sampled(units.count - 1, &|at| units.time(at), longest, job.tuning);
            SumsShape { values: all * shape.values, windows: all * shape.windows, ..shape }
        });
        let runs = both[1].len() as u64;
        let segments = Segments::fewest(both[1], job.tuning.segment_runs).map(|it| SegmentsShape {
            windows: all * windows_in(runs, both[1].most_apart(self.longest) as u64 + 1),
            odd_share: it.count as f64 / runs as f64,
        });
        let clock = ClockView::of(both, true, job, progress)?;
        Ok(Shape {
            sums,
            segments,
            is_clock: clock.is_some(),
            has_period: clock.is_some_and(|it| it.period.is_some()),
        })
    }
}

impl SumsShape {
    /// The shape of `length` values in one stretch, of which `sum_before` gives the prefix sums.
    fn sampled(
        length: u64,
        sum_before: &dyn Fn(u64) -> i64,
        longest: u64,
        tuning: &Tuning,
    ) -> Self {
        let (values, lengths) = (length as f64, longest.min(length) as f64);
        let windows = windows_in(length, longest);
        let shape =
            Self { values, lengths, windows, lane_bits: 32.0, is_noise: false, is_white: false };
        if length < FEWEST_SAMPLED {
            return shape;
        }

        let (slope, tile) = (
            whole_slope(length, sum_before) as f64,
            (2 * tuning.sweep_tile as u64).clamp(2 * NOISE_LAG, length),
        );
        let mean = (sum_before(length) - sum_before(0)) as f64 / values;
        let rise = |from: u64, to: u64, slope: f64| {
            (sum_before(to) - sum_before(from)) as f64 - slope * (to as f64 - from as f64)
        };
        let (mut bits, mut next, mut near, mut far) = (0, 0.0, 0.0, 0.0);
        for part in 0..SAMPLED_PARTS {
            let (first, mut low, mut high) =
                ((length - tile) / (SAMPLED_PARTS - 1) * part, 0.0_f64, 0.0_f64);
            for sample in (0..PART_SAMPLES).map(|at| (part * PART_SAMPLES + at) as usize) {
                let at = first + scattered(sample, (tile - NOISE_LAG) as usize) as u64;
                let height = rise(first, at, slope);
                (low, high) = (low.min(height), high.max(height));
                next += rise(at, at + 1, mean).abs();
                near += rise(at, at + NOISE_LAG, mean).abs();
                far += rise(at, scattered(sample * sample, length as usize) as u64, mean).abs();
            }
            // The starts of a tile spread about as far as its ends.
            bits += lane_bits((2.0 * (high - low)) as u64);
        }
        let lane_bits = f64::from(bits) / SAMPLED_PARTS as f64;
        let [is_noise, is_white] = [near, next].map(|close| far <= NOISE_GROWTH * close);
        Self { lane_bits, is_noise, is_white, ..shape }
    }
}
