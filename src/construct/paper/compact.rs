//! Section 5: Algorithm 1 in O(n) bits of workspace, for every ρ.

use super::{blocks::Block, gamma::Gamma, share::share_of_pairs};
use crate::construct::writer::DenseWriter;
use crate::error::Result;
use crate::index::dense::Dense;
use crate::search::Job;
use crate::sequence::Sequence;
use crate::work::memory::bytes_of;
use crate::work::progress::Progress;

#[inline(never)]
pub(in crate::construct) fn compact(
    sequence: &Sequence,
    job: Job,
    progress: &mut Progress,
) -> Result<Dense> {
    let budget = job.budget;
    let blocks = sequence.length().div_ceil(64);
    let mut writer = DenseWriter::new(sequence, job, bytes_of::<Block<64>>(blocks))?;
    for bit in [false, true] {
        progress.begin(job.share / 2.0);
        let (mut runs, mut end) = (Gamma::new(budget), None);
        sequence.for_each_run(bit, progress, |run| {
            if let Some(end) = end.replace(run.end) {
                runs.push(run.start - end)?;
            }
            runs.push(run.end - run.start)
        })?;

        let mut t = budget.zeroed::<Block<64>>(blocks)?;
        visit_pairs(runs.iter(), sequence.run_count(bit), &mut t, progress)?;
        fill_in(&mut t, progress)?;

        let mut previous = 0;
        for (word, block) in writer.steps.iter_mut().zip(t.iter()) {
            word[usize::from(bit)] = block.steps << 1 | (block.first - previous);
            previous = block.get(63);
            progress.add_work(8)?;
        }
    }
    writer.finish(progress)
}

/// Stage one, over the lengths `o[1], z[1], o[2], …, o[ρ]`.
fn visit_pairs<const SIZE: u64>(
    mut runs: impl Iterator<Item = u64> + Clone,
    rho: u64,
    t: &mut [Block<SIZE>],
    progress: &mut Progress,
) -> Result<()> {
    let mut raise = |k: u64, ones| t[((k - 1) / SIZE) as usize].raise((k - 1) % SIZE, ones);
    for i in 0..rho {
        let mut later = runs.clone();
        let (mut ones, mut zeros) = (0, 0);
        while let Some(o) = later.next() {
            ones += o;
            raise(ones + zeros, ones);
            zeros += later.next().unwrap_or(0);
            progress.add_work(16)?;
        }
        runs.nth(1);
        progress.reach(share_of_pairs(i, rho));
    }
    Ok(())
}

/// Stages two and three. Inside a block they hold already, so they go a block at a time.
fn fill_in<const SIZE: u64>(t: &mut [Block<SIZE>], progress: &mut Progress) -> Result<()> {
    for b in (1..t.len()).rev() {
        t[b - 1].raise(SIZE - 1, t[b].first.saturating_sub(1));
        progress.add_work(16)?;
    }
    for b in 1..t.len() {
        t[b].raise(0, t[b - 1].get(SIZE - 1));
        progress.add_work(16)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The paper's Section 5, on 010101110011. It writes steps first to last: 110, 010, 010.
    #[test]
    fn blocks_of_four_are_the_papers() {
        let mut t = [Block::<4> { first: 0, steps: 0 }; 3];
        visit_pairs([1, 1, 1, 1, 3, 2, 2].into_iter(), 4, &mut t, &mut Progress::unwatched())
            .unwrap();
        assert_eq!(t.map(|block| (block.first, block.steps)), [(1, 0b011), (4, 0b010), (6, 0b010)]);
    }
}
