//! The constants that choose the route.
//!
//! Costs are in units of work, which are about nanoseconds on one core. They are fitted to the `routes`,
//! `crossover` and `short` sections of the benchmark. They ignore the CPU at hand and the threads, so
//! that the result does too. What a search counts while it runs is in `search/weights.rs`.

// The scheduler.

/// A route may take this many times its guess before another guess gets its turn. Limits are paced,
/// so a generous one costs little where a search is hopeless.
pub(super) const SLACK: f64 = 12.0;

/// It may also take this many times the next guess, since what makes one search slow mostly slows
/// the others too.
pub(super) const DOUBT: f64 = 2.0;

/// After a route has failed under a limit, it is guessed to need this many times that limit.
pub(super) const GROWTH: f64 = 4.0;

/// A route that is only guessed gets at most this share of a known cost. The pace of a limit lets it
/// take somewhat more, and so the two together take less than twice the known cost.
pub(super) const SHARE_OF_KNOWN: f64 = 0.7;

/// The factor on the guess for a route that the profile speaks against. The profile comes from
/// samples, so the route is still tried before a quadratic one.
pub(super) const UNLIKELY: f64 = 16.0;

/// No search takes less for each value, event or run, with the sorting of its stretches and its profile.
pub(super) const CHEAPEST_SEARCH: f64 = 8.0;

/// Reading the shape of symbols, for each symbol.
pub(super) const SHAPE_SYMBOL: f64 = 1.0;

// The paper's loop.

pub(super) const PAPER_SETUP: f64 = 200.0;
pub(super) const PAPER_SYMBOL: f64 = 3.0;
pub(super) const PAPER_PAIR: f64 = 1.125;

/// The table of a longer string does not fit the second cache, so each pair takes longer.
pub(super) const PAPER_CACHED: f64 = 250_000.0;
pub(super) const PAPER_FAR_PAIR: f64 = 2.0;

/// For a curve, the corners of each run are then read from an index.
pub(super) const PAPER_CURVE_RUN: f64 = 300.0;

/// The longest string for which the default takes the paper's loop, which needs up to 8 bytes a symbol.
pub(super) const LONGEST_FOR_PAPER: u64 = 1 << 27;

// The search on bits.

pub(super) const BITS_SETUP: f64 = 5200.0;
pub(super) const BITS_SYMBOL: f64 = 6.0;

// The routes that read runs.

/// Setting up an index, and each stretch of a curve. Symbols whose stretches are shorter than about
/// 500 on average therefore go to the search on bits, however few their runs.
pub(super) const RUNS_SETUP: f64 = 1200.0;
pub(super) const RUNS_STRETCH: f64 = 3600.0;

/// The search on runs: for each run, and for each run and doubling of their number.
pub(super) const RUNS_RUN: f64 = 400.0;
pub(super) const RUNS_DOUBLING: f64 = 30.0;

/// The search on clocks, for each run of a clock.
pub(super) const CLOCKS_RUN: f64 = 1200.0;

/// The sweep over segments, on both sides: for each run, each window, each distance of a pair of
/// segments, and each such pair.
pub(super) const SEGMENTS_RUN: f64 = 500.0;
pub(super) const SEGMENTS_WINDOW: f64 = 0.06;
pub(super) const SEGMENTS_DISTANCE: f64 = 20.0;
pub(super) const SEGMENTS_PAIR: f64 = 1000.0;

/// Cutting a run into units, and making corners of what a search on the units has found.
pub(super) const UNITS_RUN: f64 = 100.0;

/// With more units than this for each run, a clock is more likely to time the runs than the units.
pub(super) const CLOCK_UNITS_PER_RUN: u64 = 2;

// The searches on prefix sums: for each value or unit, and for each length that is wanted.

pub(super) const CHORDS_VALUE: f64 = 5.0;
pub(super) const CHORDS_LENGTH: f64 = 15.0;
pub(super) const SUMS_VALUE: f64 = 30.0;
pub(super) const SUMS_LENGTH: f64 = 80.0;
pub(super) const PAIRS_VALUE: f64 = 450.0;

/// Where the noise is smooth, the highest positions come in groups, whose pairs have fewer lengths.
pub(super) const PAIRS_SMOOTH_VALUE: f64 = 3.0 * PAIRS_VALUE;

/// Values go to the search on clocks as events, which mostly take twice what a clock's runs do.
pub(super) const CLOCKS_VALUE: f64 = 2.0 * CLOCKS_RUN;

/// Besides its windows, the sweep narrows the heights for each band of lengths, and merges its sums.
pub(super) const SWEEP_VALUE: f64 = 1.0;
pub(super) const SWEEP_LENGTH: f64 = 5.0;

// Sampling prefix sums.

/// With fewer values, samples would cost more than a better choice could save.
pub(super) const FEWEST_SAMPLED: u64 = 2048;

/// The parts of the series that are sampled, and the samples in each.
pub(super) const SAMPLED_PARTS: u64 = 8;
pub(super) const PART_SAMPLES: u64 = 24;

/// Heights are noise about a line if those that lie far apart differ at most so many times as much
/// as those that lie this lag apart. Those of a random walk differ by the root of their distance.
pub(super) const NOISE_GROWTH: f64 = 2.0;
pub(super) const NOISE_LAG: u64 = 61;

// Telling a clock.

/// The places at which runs are compared.
pub(super) const CLOCK_SAMPLES: usize = 32;

/// Runs are steady if most differ from the next by less than this fraction. Or if, over so many
/// runs, many stretches differ from the next by less than so many runs. Beyond that the heights on
/// the axis of 0s wander by more than they rise and fall with each run, and prune well.
pub(super) const STEADY_STEPS: f64 = 0.1;
pub(super) const STEADY_LAG: usize = 64;
pub(super) const STEADY_SUMS: f64 = 1.2;

/// A lag whose mismatch is within this factor of the best may be the period. By chance, one of the
/// period's many multiples looks up to about twice as good as the period itself.
pub(super) const NEAR_BEST_LAG: f64 = 2.5;
