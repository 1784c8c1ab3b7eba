//! Runs, and the windows from the start of one to the end of another. By Lemma 1 of Cunha et al.
//! (CPM 2017), every best window is one of those, cut or padded.

use crate::error::Result;
use crate::work::memory::MemoryBudget;
use crate::work::progress::Progress;

/// The runs of one bit, here called 1s.
#[derive(Clone, Copy)]
pub(crate) struct Runs<'a> {
    /// The 0s before each run.
    pub zeros: &'a [u64],
    /// The 1s before each run, and then all.
    pub ones: &'a [u64],
}

impl<'a> Runs<'a> {
    pub const NONE: Self = Self { zeros: &[], ones: &[0] };

    /// The runs of both bits, from the 0s and the 1s before each run of 1s, and then all. The 0s
    /// have a 0 in front. Only units that were taken apart have empty runs of 0s between them.
    pub fn both(zeros: &'a [u64], ones: &'a [u64]) -> BothRuns<'a> {
        // The runs of 0s are those between the runs of 1s, and any that the string starts or ends with.
        let count = ones.len() - 1;
        let first = usize::from(zeros[1] == 0);
        let end = first.max(count + usize::from(zeros[count + 1] > zeros[count]));
        [
            Runs { zeros: &ones[first..end], ones: &zeros[first..=end] },
            Runs { zeros: &zeros[1..=count], ones },
        ]
    }

    pub fn len(self) -> usize {
        self.zeros.len()
    }

    /// All but the first and the last run, which the ends of a recording may have cut short.
    pub fn inner(self) -> Self {
        Self { zeros: &self.zeros[1..self.len() - 1], ones: &self.ones[1..self.len()] }
    }

    /// The window from the start of one run to the end of another.
    #[inline(always)]
    pub fn window(self, first: usize, last: usize) -> Window {
        Window {
            others: self.zeros[last] - self.zeros[first],
            count: self.ones[last + 1] - self.ones[first],
            start: self.zeros[first] + self.ones[first],
        }
    }

    /// The fewest 0s of a window that is `enough`, as every window around it then is. A search
    /// that goes that far finds the first corner that is enough. `u64::MAX` if no window is.
    pub fn fewest_others(self, enough: impl Fn(Window) -> bool) -> u64 {
        let (mut fewest, mut first) = (u64::MAX, 0);
        for last in 0..self.len() {
            while first <= last && enough(self.window(first, last)) {
                fewest = fewest.min(self.window(first, last).others);
                first += 1;
            }
        }
        fewest
    }

    /// The most runs from the first run of a window to its last, if it has at most so many 0s.
    pub fn most_apart(self, others: u64) -> usize {
        most_apart(self.zeros, |first, last| last - first <= others)
    }

    /// After how many runs the string repeats exactly, from its second run up to its last.
    pub fn period(self, budget: &MemoryBudget, progress: &mut Progress) -> Result<usize> {
        let (Self { zeros, ones }, inner) = (self, self.len().saturating_sub(2));
        let step = |at: usize| (ones[at + 2] - ones[at + 1], zeros[at + 2] - zeros[at + 1]);
        // Knuth, Morris and Pratt: the longest proper prefix that each prefix ends with.
        let (mut borders, mut border) = (budget.zeroed::<usize>(inner as u64)?, 0);
        for at in 1..inner {
            while border > 0 && step(at) != step(border) {
                border = borders[border - 1];
            }
            border += usize::from(step(at) == step(border));
            if border > 0 {
                borders[at] = border;
            }
            progress.add_work(8)?;
        }
        Ok(inner - border)
    }

    /// The windows that start with the first run or end with the last, in order of their 0s, but for
    /// those that some `corners` beat.
    pub fn outer_windows(self, corners: &[Window]) -> impl Iterator<Item = Window> + Clone {
        let unbeaten = move || {
            let mut place = None;
            move |window: &Window| !is_beaten(*window, corners, &mut place)
        };
        let from_first = (0..self.len()).map(move |last| self.window(0, last));
        let to_last = (0..self.len()).rev().map(move |first| self.window(first, self.len() - 1));
        merge(from_first.filter(unbeaten()), to_last.filter(unbeaten()))
    }
}

/// Whether one of some corners is as good as a window. `place` remembers where the last window lay
/// among them, so this is quick for windows that come nearly in order.
#[inline(always)]
pub(crate) fn is_beaten(window: Window, corners: &[Window], place: &mut Option<usize>) -> bool {
    let is_within = |corner: &Window| corner.others <= window.others;
    let at = place.get_or_insert_with(|| corners.partition_point(is_within));
    while corners.get(*at).is_some_and(is_within) {
        *at += 1;
    }
    while *at > 0 && !corners.get(*at - 1).is_some_and(is_within) {
        *at -= 1;
    }
    *at > 0 && corners[*at - 1].count >= window.count
}

/// How many places apart two of some sorted values can be, if they are `near`.
pub(crate) fn most_apart<T: Copy>(values: &[T], near: impl Fn(T, T) -> bool) -> usize {
    if near(values[0], values[values.len() - 1]) {
        return values.len() - 1;
    }
    // The distance only ever has to grow.
    (1..values.len())
        .fold(0, |apart, end| apart + usize::from(near(values[end - apart - 1], values[end])))
}

/// The runs of 0s and the runs of 1s of one string.
pub(crate) type BothRuns<'a> = [Runs<'a>; 2];

/// A window that may be a corner: `count` 1s and `others` 0s.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Window {
    pub others: u64,
    pub count: u64,
    pub start: u64,
}

/// Two lists of windows in order of their others, as one. Where those tie, the better comes first.
pub(crate) fn merge(
    a: impl Iterator<Item = Window> + Clone,
    b: impl Iterator<Item = Window> + Clone,
) -> impl Iterator<Item = Window> + Clone {
    let (mut a, mut b) = (a.peekable(), b.peekable());
    std::iter::from_fn(move || {
        let first = |a: &Window, b: &Window| (a.others, b.count) <= (b.others, a.count);
        match b.peek() {
            Some(next) => a.next_if(|it| first(it, next)).or_else(|| b.next()),
            None => a.next(),
        }
    })
}

/// The corners among windows in order of their others, the better first where those tie.
pub(crate) fn rising(
    windows: impl Iterator<Item = Window> + Clone,
) -> impl Iterator<Item = Window> + Clone {
    let mut most = 0;
    windows.filter(move |window| {
        let rises = window.count > most;
        most = most.max(window.count);
        rises
    })
}
