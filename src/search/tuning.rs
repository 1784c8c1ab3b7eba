//! The thresholds of the searches, each with its reason. None changes a count: they bear on speed, and
//! on which of several equally good windows becomes a witness. Those that choose among the searches
//! are in `strategy/costs.rs`, but for the few here that tests shrink.

/// The thresholds that tests shrink, so that short strings take every path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// A longer list of tiles is searched in two goes, the best quarter first. On a shorter one
    /// the second descent costs more than the better floor saves.
    pub long_list: usize,
    /// A longer list of bits' tiles is also bounded at slopes 0 and 1. Random strings seldom keep
    /// so many, so they do not pay for it.
    pub tied_list: usize,
    /// A longer list is a reason to look for a better slope, or a period. It is several times what
    /// a random string keeps.
    pub crowded_list: usize,
    /// A task has at least about this many leaves, to repay its own descent from the root.
    pub task_leaves: u64,
    /// The most runs on either side of a tile whose pairs are visited, at least 1. Up to here,
    /// vectors visit the pairs faster than another cut would drop them.
    pub leaf_runs: usize,
    /// The most units for each run that runs are cut into. With more, even the sweep over the units
    /// costs more than a visit to every pair of runs.
    pub units_per_run: u64,
    /// The fewest runs that segments have on average. Shorter ones would leave most lanes empty.
    pub segment_runs: u64,
    /// Fewer runs, at least 6, are not tried as a clock. All their pairs cost little more than that.
    pub clock_runs: usize,
    /// The longest stretches of bits, and of values, whose tiles are all evaluated. Up to here that
    /// is faster than setting up a search.
    pub short_bits: u64,
    pub short_values: u64,
    /// A stretch that takes this many nanoseconds repays threads of its own. Shorter ones go in
    /// batches of about as much.
    pub long_stretch_work: u64,
    /// The starts, and the lengths, of a tile of the sweep. Its heights then fit the first cache, and
    /// the lengths fill whole groups of vectors at every instruction level.
    pub sweep_tile: usize,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            long_list: 32,
            tied_list: 32,
            crowded_list: 64,
            task_leaves: 64,
            leaf_runs: 96,
            units_per_run: 64,
            segment_runs: 16,
            clock_runs: 512,
            short_bits: 1536,
            short_values: 512,
            long_stretch_work: 1 << 22,
            sweep_tile: 1920,
        }
    }
}

// Tasks and slopes.

/// The number of tasks to aim for: enough to keep several threads evenly busy.
pub(super) const TASKS: u64 = 32;

/// The number of tasks at which cutting stops, whatever their size. Very uneven input would
/// otherwise be cut without end, and each task is probed.
pub(super) const MOST_TASKS: usize = 1024;

/// With fewer leaves, a better slope cannot repay the search for it.
pub(super) const FEWEST_PROBED: u64 = 8;

/// The most slopes of one search. Each costs a pass over the input.
pub(super) const MOST_SLOPES: usize = 8;

/// The blocks of a pyramid that a thread takes at a time. Starting a thread takes about as long.
pub(super) const PYRAMID_CHUNK: usize = 1 << 13;

// Periods and trends.

/// With fewer repeats of a period, searching each is cheap enough.
pub(crate) const FEWEST_REPEATS: u64 = 8;

/// The places at which a period is tried. With fewer, one of the many wrong periods would
/// pass by chance.
pub(super) const CYCLE_SAMPLES: usize = 64;

/// By how many times a period must cut the mismatch. A cycle that is left over is then
/// no larger than the noise, and does no harm.
pub(super) const CYCLE_GAIN: u128 = 3;

/// Where a period of values spans more tiles, their own chords bound them better than their rest.
pub(super) const MOST_TILES_A_PERIOD: usize = 32;

// The leaf on sums.

/// The fewest tiles between two looks at the floor, after the first. A look costs about one tile.
pub(super) const SUM_TILES_PER_FLOOR: usize = 4;

// The leaf on runs.

/// The buckets of a sieve: about as many as a leaf has corners.
pub(super) const BUCKETS: usize = 64;

/// New candidates that are worth raising a sieve's bars for, which takes a pass over the buckets.
pub(super) const FRESH_CANDIDATES: usize = 24;

/// Candidates that may gather before they are sorted, beyond twice the corners among them. Most
/// leaves have fewer, and sort once.
pub(super) const UNSORTED_CANDIDATES: usize = 768;

// The slopes of a clock.

/// The steps from which their median and their usual distance from it are taken.
pub(super) const SLOPE_SAMPLES: usize = 127;

/// A step is unusual beyond this many usual distances, which normal jitter never reaches. It is a
/// pause beyond this many usual steps.
pub(super) const OUTLIER: u64 = 8;
pub(super) const PAUSE: u64 = 16;

// The search on clocks.

/// The points of a front that vectors test before the front itself is searched.
pub(super) const VECTOR_BARS: usize = 4;

/// What each champion adds to the length from which a list counts as long. A wide front keeps so
/// many tiles even under the best floor. At a leaf, a floor costs no second descent. At least 1.
pub(super) const TILES_PER_CHAMPION: usize = 8;
pub(super) const LEAF_TILES_PER_CHAMPION: usize = 2;

/// A block of w periods has this many times √w peaks. With six tiles, they give enough pairs.
pub(super) const PEAKS_PER_ROOT: usize = 2;

/// The most windows between peaks that are listed for each place of a band. Half fall outside it,
/// and the list may be half as long, so fewer than one place in e^8 is left to the search.
pub(super) const PEAK_PAIRS: usize = 32;

/// The most bars that are tried to get such a list.
pub(super) const BAR_TRIES: usize = 10;

/// A trial takes so many bands, of at most so many. Narrower ones would not share their descents
/// as those of a real task do.
pub(super) const TRIAL_BANDS: u64 = 8;
pub(super) const TRIAL_SHARE: u64 = 1024;

/// A model that takes no more work for each run is not worth comparing with others, since setting up
/// one more takes a good part of that.
pub(super) const CHEAP_CLOCK: u64 = 700;

// The highest pairs.

/// The pairs for each value that the first round lists. If the heights are noise, they settle most
/// of the windows, whose lengths later rounds then pass over.
pub(super) const FIRST_PAIRS: u64 = 3;

/// How many times as many pairs each round lists as the one before. On noise, the work that is left
/// falls by the square of this. A round that does not even halve it is the last.
pub(super) const PAIR_GROWTH: u64 = 3;

// The sweep.

/// The least work of a task, which then repays its workspace and a thread. Tasks grow instead once
/// they would be more than so many.
pub(super) const SWEEP_TASK_WORK: u64 = 1 << 20;
pub(super) const MOST_SWEEP_TASKS: u64 = 4096;

/// The runs whose median length is taken for the usual one.
pub(super) const USUAL_SAMPLES: usize = 15;
