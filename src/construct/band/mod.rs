//! The band search.

use super::Job;
use crate::error::Result;
use crate::index::dense::Dense;
use crate::index::layout::Corner;
use crate::index::sparse::{Sparse, Staircase};
use crate::pulse::Pulse;
use crate::sequence::RunList;

#[derive(Clone, Copy, Default)]
pub(crate) struct Tuning;

pub(super) fn dense(job: Job, pulse: &mut Pulse) -> Result<Dense> {
    super::paper::run_pairs(job, pulse)
}

pub(super) fn sparse(job: Job, pulse: &mut Pulse) -> Result<Sparse> {
    let mut stairs = [Staircase::default(), Staircase::default()];
    let mut text = RunList::draft(job.sequence.run_count(true), job.budget)?;
    for bit in [false, true] {
        let mut runs = Vec::new();
        job.sequence.for_each_run(bit, pulse, |run| Ok(runs.push(run)))?;
        let mut best = std::collections::BTreeMap::<u64, (u64, u64)>::new();
        for (i, first) in runs.iter().enumerate() {
            if bit {
                text.push(first.clone())?;
            }
            let mut count = 0;
            for last in &runs[i..] {
                count += last.end - last.start;
                let others = last.end - first.start - count;
                if best.range(..=others).next_back().is_none_or(|(_, it)| it.0 < count) {
                    while let Some((&k, _)) =
                        best.range(others..).next().filter(|(_, it)| it.0 <= count)
                    {
                        best.remove(&k);
                    }
                    best.insert(others, (count, first.start));
                }
                pulse.beat(50)?;
            }
        }
        let it = &mut stairs[usize::from(bit)];
        it.corners = best.iter().map(|(&others, v)| Corner { others, count: v.0 }).collect();
        if job.settings.witnesses {
            it.starts = best.values().map(|v| v.1).collect();
        }
    }
    Ok(Sparse { total: job.total(), stairs, text: job.settings.witnesses.then(|| text.finish()) })
}
