//! Sections 3 and 4: Algorithm 1, and Algorithm 2 for witnesses. O(n + ρ²) time and O(n) words.

use super::share::share_of_pairs;
use crate::construct::writer::DenseWriter;
use crate::error::Result;
use crate::index::dense::Dense;
use crate::search::Job;
use crate::sequence::Sequence;
use crate::work::memory::bytes_of;
use crate::work::progress::Progress;

/// The most entries that a loop handles between two reports of progress.
const CHUNK: usize = 1 << 16;

/// An entry of T or P: 32 bits where the length allows.
trait Entry: Copy + Ord + Into<u64> + bytemuck::Zeroable {
    fn of(value: usize) -> Self;

    fn get(self) -> usize {
        self.into() as usize
    }
}

impl Entry for u32 {
    fn of(value: usize) -> Self {
        value as Self
    }
}

impl Entry for u64 {
    fn of(value: usize) -> Self {
        value as Self
    }
}

/// A run of 1s with the run of 0s before it: the paper's `o[i]` and `z[i - 1]`.
#[derive(Clone, Copy)]
struct Run<E> {
    z: E,
    o: E,
}

#[inline(never)]
pub(in crate::construct) fn run_pairs(
    sequence: &Sequence,
    job: Job,
    progress: &mut Progress,
) -> Result<Dense> {
    match (u32::try_from(sequence.length()).is_ok(), job.witnesses) {
        (true, false) => build::<u32, false>(sequence, job, progress),
        (true, true) => build::<u32, true>(sequence, job, progress),
        (false, false) => build::<u64, false>(sequence, job, progress),
        (false, true) => build::<u64, true>(sequence, job, progress),
    }
}

fn build<E: Entry, const WITNESSES: bool>(
    sequence: &Sequence,
    job: Job,
    progress: &mut Progress,
) -> Result<Dense> {
    let budget = job.budget;
    let entries = sequence.length() + 1;
    let starts = if WITNESSES { entries } else { 0 };
    let workspace = bytes_of::<E>(entries + starts + 2 * sequence.run_count(true));
    let mut writer = DenseWriter::new(sequence, job, workspace)?;
    for bit in [false, true] {
        progress.begin(job.share / 2.0);
        let mut runs = budget.buffer(sequence.run_count(bit))?;
        let mut end = 0;
        sequence.for_each_run(bit, progress, |run| {
            let z = run.start - std::mem::replace(&mut end, run.end);
            runs.push(Run { z: E::of(z as usize), o: E::of((run.end - run.start) as usize) })
        })?;

        let (mut t, mut p) = (budget.zeroed::<E>(entries)?, budget.zeroed::<E>(starts)?);
        visit_pairs::<E, WITNESSES>(&runs, &mut t, &mut p, progress)?;
        fill_in::<E, WITNESSES>(&mut t, &mut p, progress)?;

        writer.set_table(bit, t[1..].iter().map(|&most| most.into()), progress)?;
        if WITNESSES {
            writer.set_starts(bit, p[1..].iter().map(|&start| start.into()), progress)?;
        }
    }
    writer.finish(progress)
}

/// Stage one: every window from the start of a run of 1s to the end of one. The lines under
/// `WITNESSES` turn Algorithm 1 into Algorithm 2; its `p` is `start` here, and counts from 0.
fn visit_pairs<E: Entry, const WITNESSES: bool>(
    runs: &[Run<E>],
    t: &mut [E],
    p: &mut [E],
    progress: &mut Progress,
) -> Result<()> {
    let mut start = 0;
    for (i, first) in runs.iter().enumerate() {
        start += first.z.get();
        let mut ones = first.o.get();
        let mut zeros = 0;
        t[ones] = E::of(ones);
        if WITNESSES {
            p[ones] = E::of(start);
        }
        for chunk in runs[i + 1..].chunks(CHUNK) {
            for run in chunk {
                ones += run.o.get();
                zeros += run.z.get();
                if ones > t[ones + zeros].get() {
                    t[ones + zeros] = E::of(ones);
                    if WITNESSES {
                        p[ones + zeros] = E::of(start);
                    }
                }
            }
            progress.add_work(4 * chunk.len() as u64)?;
        }
        start += first.o.get();
        progress.reach(share_of_pairs(i as u64, runs.len() as u64));
    }
    Ok(())
}

/// Stages two and three: windows that end inside a run of 1s, then those that end in 0s.
fn fill_in<E: Entry, const WITNESSES: bool>(
    t: &mut [E],
    p: &mut [E],
    progress: &mut Progress,
) -> Result<()> {
    let n = t.len() - 1;
    let chunks = || (1..n).step_by(CHUNK).map(|first| first..n.min(first + CHUNK));
    for chunk in chunks().rev() {
        progress.add_work(2 * chunk.len() as u64)?;
        for i in chunk.rev() {
            if t[i].get() + 1 < t[i + 1].get() {
                t[i] = E::of(t[i + 1].get() - 1);
                if WITNESSES {
                    p[i] = p[i + 1];
                }
            }
        }
    }
    for chunk in chunks() {
        progress.add_work(2 * chunk.len() as u64)?;
        for i in chunk.map(|previous| previous + 1) {
            if t[i] < t[i - 1] {
                t[i] = t[i - 1];
                if WITNESSES {
                    p[i] = p[i - 1].min(E::of(n - i));
                }
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The paper's Section 3, on 010101110011, with entries of both widths.
    #[test]
    fn the_stages_give_the_papers_tables() {
        fn check<E: Entry>() {
            let runs =
                [(1, 1), (1, 1), (1, 3), (2, 2)].map(|(z, o)| Run { z: E::of(z), o: E::of(o) });
            let (mut t, progress) = ([E::of(0); 13], &mut Progress::unwatched());
            visit_pairs::<E, false>(&runs, &mut t, &mut [], progress).unwrap();
            assert_eq!(t.map(E::get)[1..], [1, 2, 3, 0, 4, 0, 5, 0, 6, 0, 7, 0]);
            fill_in::<E, false>(&mut t, &mut [], progress).unwrap();
            assert_eq!(t.map(E::get)[1..], [1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7]);
        }
        check::<u32>();
        check::<u64>();
    }
}
