//! From runs to the two staircases of the sparse layout.

use super::events::Cut;
use super::plan;
use super::runs::Terraces;
use crate::construct::Job;
use crate::error::Result;
use crate::index::layout::Corner;
use crate::index::sparse::{Sparse, Staircase};
use crate::sequence::RunList;
use crate::work::memory::{Buffer, MemoryBudget, bytes_of};
use crate::work::progress::Progress;

/// The runs of one bit, here called 1s.
#[derive(Clone, Copy)]
pub(super) struct Runs<'a> {
    /// The 0s before each run.
    pub zeros: &'a [u64],
    /// The 1s before each run, and then all.
    pub ones: &'a [u64],
}

impl Runs<'_> {
    pub fn len(self) -> usize {
        self.zeros.len()
    }

    /// The window from the start of one run to the end of another.
    #[inline(always)]
    pub fn window(self, first: usize, last: usize) -> Found {
        Found {
            others: self.zeros[last] - self.zeros[first],
            count: self.ones[last + 1] - self.ones[first],
            start: self.zeros[first] + self.ones[first],
        }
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

    /// The windows that start with the first run or end with the last, in order of their 0s.
    fn outer_windows(self) -> impl Iterator<Item = Found> + Clone {
        let from_first = (0..self.len()).map(move |last| self.window(0, last));
        merge(
            from_first,
            (0..self.len()).rev().map(move |first| self.window(first, self.len() - 1)),
        )
    }
}

/// A window that may be a corner.
#[derive(Clone, Copy, Default)]
pub(super) struct Found {
    pub others: u64,
    pub count: u64,
    pub start: u64,
}

pub(in crate::construct) fn sparse(job: Job, progress: &mut Progress) -> Result<Sparse> {
    let Job { sequence, settings, budget, .. } = job;
    // The runs take 16 bytes each, and either search at least as much again.
    budget.check_room(bytes_of::<[u64; 4]>(sequence.run_count(true).saturating_sub(2)))?;
    let (zeros, ones) = read(job, progress)?;
    // The runs of 0s are those between the runs of 1s, and any that the string starts or ends with.
    let count = ones.len() - 1;
    let first = usize::from(zeros[1] == 0);
    let end = first + sequence.run_count(false) as usize;
    let runs = [
        Runs { zeros: &ones[first..end], ones: &zeros[first..=end] },
        Runs { zeros: &zeros[1..=count], ones: &ones },
    ];

    let cuts = [false, true]
        .into_iter()
        .filter_map(|bit| Cut::of(runs[usize::from(bit)], bit, settings.tuning.events_per_run));
    let cut = cuts.min_by_key(|cut| cut.events);
    let mut table = |bit: bool| match cut {
        Some(cut) => {
            let inner = cut.search(runs[usize::from(cut.bit)], bit, job, progress)?;
            let outer = runs[usize::from(bit)].outer_windows();
            staircase(merge(inner.iter().copied(), outer), job, progress)
        }
        None => search_runs(runs[usize::from(bit)], job, progress),
    };
    let stairs = [table(false)?, table(true)?];

    let text = settings.witnesses.then(|| {
        let mut text = RunList::writer(count as u64, budget)?;
        for run in 0..count {
            text.push(zeros[run + 1] + ones[run]..zeros[run + 1] + ones[run + 1])?;
            progress.add_work(8)?;
        }
        Result::Ok(text.finish())
    });
    Ok(Sparse { total: job.total(), stairs, text: text.transpose()? })
}

/// The 0s and the 1s before each run of 1s, and then all. The 0s have a 0 in front.
fn read<'b>(job: Job<'b>, progress: &mut Progress) -> Result<(Buffer<'b, u64>, Buffer<'b, u64>)> {
    let count = job.sequence.run_count(true);
    let (mut zeros, mut ones) = (job.budget.buffer(count + 2)?, job.budget.buffer(count + 1)?);
    let mut before = 0;
    zeros.push(0)?;
    job.sequence.for_each_run(true, progress, |run| {
        zeros.push(run.start - before)?;
        ones.push(before)?;
        before += run.end - run.start;
        Ok(())
    })?;
    zeros.push(job.total().zeros)?;
    ones.push(before)?;
    Ok((zeros, ones))
}

fn search_runs(runs: Runs, job: Job, progress: &mut Progress) -> Result<Staircase> {
    let Some(last) = runs.len().checked_sub(1) else { return Ok(Staircase::default()) };
    let whole = runs.window(0, last);
    let mut terraces = Terraces::new(runs, job, progress)?;
    let slope = whole.count as f64 / whole.others.max(1) as f64;
    let pieces = plan::run(&mut terraces, slope, job, progress)?;
    let (found, periodic) =
        (pieces.iter().flat_map(|it| it.iter().copied()), terraces.is_periodic());
    drop(terraces);
    if periodic {
        staircase(merge(found, runs.outer_windows()), job, progress)
    } else {
        staircase(found, job, progress)
    }
}

/// Two lists of windows in order of their others, as one. Where those tie, the better comes first.
fn merge(
    a: impl Iterator<Item = Found> + Clone,
    b: impl Iterator<Item = Found> + Clone,
) -> impl Iterator<Item = Found> + Clone {
    let (mut a, mut b) = (a.peekable(), b.peekable());
    std::iter::from_fn(move || {
        let first = |a: &Found, b: &Found| (a.others, b.count) <= (b.others, a.count);
        match b.peek() {
            Some(next) => a.next_if(|it| first(it, next)).or_else(|| b.next()),
            None => a.next(),
        }
    })
}

/// The corners among windows in order of their others, the better first where those tie.
fn staircase(
    windows: impl Iterator<Item = Found> + Clone,
    job: Job,
    progress: &mut Progress,
) -> Result<Staircase> {
    let mut most = 0;
    let mut rising = windows.filter(move |window| {
        let rises = window.count > most;
        most = most.max(window.count);
        rises
    });
    let count = rising.clone().try_fold(0, |count, _| progress.add_work(8).map(|()| count + 1))?;
    let mut corners = job.budget.buffer(count)?;
    let mut starts = job.budget.buffer(if job.settings.witnesses { count } else { 0 })?;
    rising.try_for_each(|Found { others, count, start }| {
        corners.push(Corner { others, count })?;
        if job.settings.witnesses {
            starts.push(start)?;
        }
        progress.add_work(16)
    })?;
    Ok(Staircase { corners: corners.keep(), starts: starts.keep() })
}
