//! From runs to a staircase of corners, by whichever search suits them.

use super::events::EventSplit;
use super::job::{Job, Wanted};
use super::runs::RunSearch;
use super::windows::{BothRuns, Window, merge};
use crate::error::Result;
use crate::work::memory::Buffer;
use crate::work::progress::Progress;

/// The corners for one bit, in order.
pub(crate) struct Corners<'b, C> {
    pub corners: Buffer<'b, C>,
    /// Where each corner's window starts. Empty without witnesses.
    pub starts: Buffer<'b, u64>,
}

/// The corners for `bit`, each as `corner` makes it from its others and its count.
///
/// `wanted.longest` counts others. A floor is a staircase, and a corner that does not beat it may be
/// missing, or have a poorer window in its place.
pub(crate) fn search<'b, C>(
    both: BothRuns,
    (bit, wanted): (bool, Wanted<Window>),
    job: Job<'b>,
    progress: &mut Progress,
    corner: impl Fn(u64, u64) -> C,
) -> Result<Corners<'b, C>> {
    let runs = both[usize::from(bit)];
    let keep = Keep { most_others: wanted.longest, corner, job };
    if runs.len() == 0 {
        return keep.corners(std::iter::empty(), progress);
    }
    let split = |bit| EventSplit::of(both[usize::from(bit)], bit, job.tuning.events_per_run);
    if let Some(split) = [false, true].into_iter().filter_map(split).min_by_key(|it| it.events) {
        let events = both[usize::from(split.bit)];
        let inner = split.search(events, (bit, wanted.longest), job, progress)?;
        return keep.corners(merge(inner.iter().copied(), runs.outer_windows()), progress);
    }

    let mut search = RunSearch::new(runs, wanted, job, progress)?;
    let (results, periodic) = (search.run(progress)?, search.is_periodic());
    drop(search);
    let found = results.iter().flat_map(|it| it.iter().copied());
    if periodic {
        keep.corners(merge(found, runs.outer_windows()), progress)
    } else {
        keep.corners(found, progress)
    }
}

/// Which corners to keep, and in what form.
struct Keep<'b, F> {
    most_others: u64,
    corner: F,
    job: Job<'b>,
}

impl<'b, C, F: Fn(u64, u64) -> C> Keep<'b, F> {
    /// The corners among windows in order of their others, the better first where those tie.
    fn corners(
        &self,
        windows: impl Iterator<Item = Window> + Clone,
        progress: &mut Progress,
    ) -> Result<Corners<'b, C>> {
        let (Job { budget, witnesses, .. }, mut most) = (self.job, 0);
        let wanted = windows.take_while(|window| window.others <= self.most_others);
        let mut rising = wanted.filter(move |window| {
            let rises = window.count > most;
            most = most.max(window.count);
            rises
        });
        let count =
            rising.clone().try_fold(0, |count, _| progress.add_work(8).map(|()| count + 1))?;
        let mut corners = budget.buffer(count)?;
        let mut starts = budget.buffer(if witnesses { count } else { 0 })?;
        rising.try_for_each(|Window { others, count, start }| {
            corners.push((self.corner)(others, count))?;
            if witnesses {
                starts.push(start)?;
            }
            progress.add_work(16)
        })?;
        Ok(Corners { corners, starts })
    }
}
