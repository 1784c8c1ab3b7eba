//! The routes, and what each is expected to cost for a profile.

use super::convert::{Units, fit_as_events};
use super::costs::*;
use super::profile::{Given, Profile, SegmentsShape, Shape, SumsShape};
use super::timing::ClockView;
use crate::error::Result;
use crate::search::sweep::Segments;
use crate::search::weights::{SWEEP_TILE, SWEPT_WINDOWS};
use crate::search::windows::BothRuns;
use crate::search::{Job, SignedSums, Tuning};
use crate::sequence::Input;
use crate::work::progress::Progress;

/// How an index is built. Every algorithm gives the same counts; ρ is the number of runs of 1s.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest for the input, judged from its length and the number and lengths of its runs.
    #[default]
    Auto,
    /// The paper's Algorithm 1, or 2 with witnesses: O(n + ρ²) time and O(n) words.
    RunPairs,
    /// The paper's Section 5: O(n + ρ²) time and O(n) bits. It keeps no witnesses.
    RunPairsCompact,
    /// The band search on bit vectors. Its cost follows the length.
    Dense,
    /// The searches on runs, whose results are corners. Their cost follows the runs, whatever the length.
    Sparse,
}

/// Each is named after its search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// The paper's loop over all pairs of runs of symbols, and its form that needs little memory.
    Paper,
    Compact,
    /// For symbols.
    Bits,
    /// These two are for symbols and events.
    Runs,
    Segments,
    /// For symbols and events, and for values as events.
    Clocks,
    /// For values.
    Chords,
    /// These three are for values, and for runs that are cut into units.
    Sums,
    Pairs,
    Sweep,
    /// A scan for each of some chosen lengths.
    Scans,
}

/// The work of a route.
#[derive(Clone, Copy, Debug)]
pub(super) enum Estimate {
    /// It takes about this much on any input of this profile.
    Known(f64),
    /// It takes about this much if its pruning works, and may be quadratic if not.
    Guess(f64),
    /// A guess for the very kind of input that the route is made for, so no other route gets more.
    Likely(f64),
}

impl Route {
    pub const ALL: [Self; 11] = [
        Self::Paper,
        Self::Compact,
        Self::Bits,
        Self::Runs,
        Self::Segments,
        Self::Clocks,
        Self::Chords,
        Self::Sums,
        Self::Pairs,
        Self::Sweep,
        Self::Scans,
    ];

    /// Whether its result is a staircase of corners, if the input is symbols.
    pub(super) fn is_sparse(self) -> bool {
        !matches!(self, Self::Paper | Self::Compact | Self::Bits | Self::Scans)
    }

    /// Whether its search finds the least and the greatest sums at once.
    pub fn finds_both_sides(self) -> bool {
        matches!(self, Self::Pairs | Self::Sweep)
    }

    /// Whether an algorithm that the user asked for may take this route.
    pub fn belongs_to(self, algorithm: Algorithm) -> bool {
        match algorithm {
            Algorithm::Auto => self != Self::Compact,
            Algorithm::RunPairs => self == Self::Paper,
            Algorithm::RunPairsCompact => self == Self::Compact,
            Algorithm::Dense => self == Self::Bits,
            Algorithm::Sparse => self.is_sparse(),
        }
    }

    /// `None` if the route cannot take the input, or if only the shape could tell. An infinite
    /// estimate marks a route that is taken only if it is asked for.
    pub(super) fn estimate(self, profile: &Profile, tuning: &Tuning) -> Option<Estimate> {
        match profile.given {
            _ if self == Self::Scans => profile.scans.map(|work| Estimate::Known(work as f64)),
            Given::Values(..) => self.estimate_for_values(profile, tuning),
            _ if self.is_sparse() => self.estimate_for_runs(profile, tuning),
            Given::Events(_) => None,
            Given::String(symbols) | Given::Symbols(symbols) => {
                let (length, runs) = (symbols.length() as f64, profile.items());
                if self == Self::Bits {
                    return Some(Estimate::Guess(BITS_SETUP + BITS_SYMBOL * length));
                }
                let around = match profile.given {
                    _ if symbols.length() > LONGEST_FOR_PAPER => f64::INFINITY,
                    Given::String(_) => PAPER_SETUP,
                    _ => setup(profile) + PAPER_CURVE_RUN * runs,
                };
                let pair = if length > PAPER_CACHED { PAPER_FAR_PAIR } else { PAPER_PAIR };
                Some(Estimate::Known(around + PAPER_SYMBOL * length + pair * runs * runs))
            }
        }
    }

    fn estimate_for_runs(self, profile: &Profile, tuning: &Tuning) -> Option<Estimate> {
        let (runs, shape) = (profile.items(), profile.shape.unwrap_or_default());
        let Shape { is_clock, has_period, .. } = shape;
        let estimate = match self {
            Self::Runs => {
                let doublings = f64::from((runs as u64 + 1).ilog2());
                Estimate::Guess(runs * (RUNS_RUN + RUNS_DOUBLING * doublings) * unless(is_clock))
            }
            Self::Clocks if runs >= tuning.clock_runs as f64 => match is_clock {
                true => Estimate::Likely(runs * CLOCKS_RUN),
                false => Estimate::Guess(f64::INFINITY),
            },
            Self::Segments => {
                let SegmentsShape { windows, odd_share } = shape.segments?;
                let each =
                    SEGMENTS_WINDOW + odd_share * (SEGMENTS_DISTANCE + odd_share * SEGMENTS_PAIR);
                Estimate::Known(SEGMENTS_RUN * runs + windows * each)
            }
            // Against one slope, the units of a pattern rise and fall by far more than its jitter.
            Self::Sums | Self::Pairs if has_period => Estimate::Guess(
                (UNITS_RUN * runs + self.estimate_for_sums(shape.sums?, profile, tuning)?.work())
                    * UNLIKELY,
            ),
            _ => self.estimate_for_sums(shape.sums?, profile, tuning)?.plus(UNITS_RUN * runs),
        };
        Some(estimate.plus(setup(profile)))
    }

    fn estimate_for_values(self, profile: &Profile, tuning: &Tuning) -> Option<Estimate> {
        let (Given::Values(sums, steps), shape) = (profile.given, profile.shape?.sums?) else {
            return None;
        };
        let first = profile.stretches.first().cloned().unwrap_or_default();
        let sums_of_first = &sums[first.start as usize..=first.end as usize];
        let is_small = SignedSums { sums: sums_of_first, sign: 1, steps }.is_small();
        match self {
            Self::Chords => is_small.then_some(Estimate::Guess(
                CHORDS_VALUE * shape.values + CHORDS_LENGTH * shape.lengths,
            )),
            // Where chords fail, one slope for all blocks does no better.
            Self::Sums if is_small => Some(Estimate::Guess(f64::INFINITY)),
            Self::Clocks => {
                fit_as_events(sums, steps).then_some(Estimate::Guess(CLOCKS_VALUE * shape.values))
            }
            _ => self.estimate_for_sums(shape, profile, tuning),
        }
    }

    fn estimate_for_sums(
        self,
        shape: SumsShape,
        profile: &Profile,
        tuning: &Tuning,
    ) -> Option<Estimate> {
        let SumsShape { values, lengths, windows, lane_bits, is_noise, is_white } = shape;
        match self {
            Self::Sums => Some(Estimate::Guess(SUMS_VALUE * values + SUMS_LENGTH * lengths)),
            Self::Pairs => Some(match (is_noise, is_white) {
                (true, true) => Estimate::Likely(PAIRS_VALUE * values),
                (true, false) => Estimate::Guess(PAIRS_SMOOTH_VALUE * values),
                (false, _) => Estimate::Guess(f64::INFINITY),
            }),
            Self::Sweep => {
                let tiles = values + 2.0 * windows / tuning.sweep_tile as f64;
                let around = SWEEP_VALUE * tiles
                    + SWEEP_LENGTH * lengths
                    + (SWEEP_TILE * profile.stretches.len() as u64) as f64;
                Some(Estimate::Known(around + windows * lane_bits / 32.0 / SWEPT_WINDOWS as f64))
            }
            _ => None,
        }
    }
}

/// Whether a search for all lengths could be cheaper than the scans for some chosen ones, which cost
/// `scans`. It cannot give the earliest witnesses, nor take runs of values. And any algorithm but the
/// default could take more than linear time.
pub(crate) fn is_worth_searching(
    input: &Input,
    scans: u64,
    algorithm: Algorithm,
    witnesses: bool,
) -> bool {
    let items = (input.sums().len() + input.events().len()) as u64 + input.symbols.run_count(true);
    let is_possible = algorithm == Algorithm::Auto && !witnesses && input.value_runs().is_empty();
    is_possible && scans as f64 > CHEAPEST_SEARCH * items as f64
}

/// The factor on a guess.
fn unless(is_unlikely: bool) -> f64 {
    if is_unlikely { UNLIKELY } else { 1.0 }
}

/// What a route that reads runs costs besides the runs.
fn setup(profile: &Profile) -> f64 {
    match profile.given {
        Given::String(_) => RUNS_SETUP,
        _ => RUNS_STRETCH * profile.stretches.len() as f64,
    }
}

/// The least that reading the shape, and then a route that needs it, could cost.
pub(super) fn least_with_shape(profile: &Profile) -> f64 {
    let reading = match profile.given {
        Given::String(symbols) | Given::Symbols(symbols) => SHAPE_SYMBOL * symbols.length() as f64,
        _ => return 0.0,
    };
    reading + setup(profile) + (UNITS_RUN + SUMS_VALUE + SUMS_LENGTH) * profile.items()
}

impl Estimate {
    pub fn work(self) -> f64 {
        let (Self::Known(work) | Self::Likely(work) | Self::Guess(work)) = self;
        work
    }

    fn plus(self, more: f64) -> Self {
        match self {
            Self::Known(work) => Self::Known(work + more),
            Self::Likely(work) => Self::Likely(work + more),
            Self::Guess(work) => Self::Guess(work + more),
        }
    }
}

/// How a route searches the runs of one stretch. The route was chosen for the busiest stretch, and
/// another may have too few runs for it, or no units, or be no clock. It then goes to the search on runs.
pub(crate) enum RunRoute<'a, 'b> {
    Runs,
    Clocks(ClockView<'a, 'b>),
    Segments(Segments<'a>),
    Units(Units<'a>),
}

impl<'a, 'b> RunRoute<'a, 'b> {
    /// For the corners of one bit.
    pub fn of(
        route: Route,
        both: BothRuns<'a>,
        bit: bool,
        job: Job<'b>,
        progress: &mut Progress,
    ) -> Result<Self> {
        let fitting = match route {
            Route::Clocks => ClockView::of(both, bit, job, progress)?.map(Self::Clocks),
            Route::Segments => Segments::fewest(both[usize::from(bit)], job.tuning.segment_runs)
                .map(Self::Segments),
            Route::Sums | Route::Pairs | Route::Sweep => {
                Units::fewest(both, job.tuning.units_per_run).map(Self::Units)
            }
            _ => None,
        };
        Ok(fitting.unwrap_or(Self::Runs))
    }
}
