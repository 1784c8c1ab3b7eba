//! The choice of an envelope, and the series that it reads and a curve with witnesses keeps.

use super::bits::BitEnvelope;
use super::corners::{CornerEnvelope, Meaning};
use super::envelope::{Half, cover, length_of, longest_first};
use super::paper::by_the_paper;
use super::runs::{RunEnvelope, Source};
use super::shifted::Shifted;
use super::turns::in_turns;
use super::values::ValueEnvelope;
use crate::construct::choose::{self, Choice};
use crate::construct::settings::{Algorithm, Settings};
use crate::curve::series::Series;
use crate::curve::{Curve, Witnesses};
use crate::error::{Cause, Result};
use crate::index::dense::LONGEST_DENSE;
use crate::search::tuning::SHORT_MEAN_STRETCH;
use crate::search::{Job, bits};
use crate::sequence::{Input, Kind, Ranked, RunList, Sequence};
use crate::system::Array;
use crate::work::limit::WorkLimit;
use crate::work::memory::{MemoryBudget, bytes_of};
use crate::work::progress::Progress;
use std::ops::Range;

/// The curve of `input`, for windows up to `limit`.
pub(crate) fn build(
    input: &Input,
    limit: u64,
    settings: &Settings,
    budget: &MemoryBudget,
    progress: &mut Progress,
) -> Result<Curve> {
    let kind = input.kind().unwrap_or(Kind::Symbols);
    if kind != Kind::Symbols && settings.algorithm != Algorithm::Auto {
        return Err(Cause::OnlyAuto { held: kind.name() }.into());
    } else if settings.algorithm == Algorithm::RunPairsCompact && settings.witnesses {
        return Err(Cause::CompactWitnesses.into());
    }
    let stretches = longest_first(input.stretches(), budget)?;
    let first = stretches.first().cloned().unwrap_or_default();
    let (longest_stretch, longest_window) = (length_of(&first), length_of(&first).min(limit));

    let work_limit = &WorkLimit::new(u64::MAX);
    let job = settings.job(budget, work_limit);
    let build =
        Build { stretches: &stretches, first: (first.start, longest_window), jobs: [job; 2] };
    // This goes first, since a build in turns leaves what it keeps uncounted.
    let gaps = build.kept(input.gaps(), progress)?;
    let ([(least, least_hints), (greatest, greatest_hints)], series) = match kind {
        Kind::Symbols => build.symbols(&input.symbols, settings.algorithm, progress)?,
        Kind::Values => build.values(input, progress)?,
        Kind::Events => {
            let halves = build.runs(Source::Events(input.events()), progress)?;
            (halves, build.kept(input.events(), progress)?.map(Series::Events))
        }
    };
    let hints = [least_hints, greatest_hints];
    let witnesses = series.zip(gaps).map(|(series, gaps)| Witnesses { series, gaps, hints });
    let tables = [least, greatest];
    Ok(Curve::new(input.length(), longest_stretch, longest_window, tables, witnesses))
}

#[derive(Clone, Copy)]
struct Build<'a, 'b> {
    /// The longest first.
    stretches: &'a [Range<u64>],
    /// The start of the first, and the longest window.
    first: (u64, u64),
    /// One for each side.
    jobs: [Job<'b>; 2],
}

/// The least and the greatest sums, and with witnesses the series.
type Built = ([Half; 2], Option<Series>);

type Way<'w> = &'w dyn Fn(Build, &mut Progress) -> Result<Built>;

impl Build<'_, '_> {
    /// A copy of the items, if the curve has witnesses.
    fn kept<T: Copy>(self, items: &[T], progress: &mut Progress) -> Result<Option<Array<T>>> {
        if !self.jobs[0].witnesses {
            return Ok(None);
        }
        let mut copy = self.jobs[0].budget.buffer(items.len() as u64)?;
        for chunk in items.chunks(1 << 16) {
            copy.extend(chunk.iter().copied())?;
            progress.add_work(4 * chunk.len() as u64)?;
        }
        Ok(Some(copy.keep()))
    }

    /// Tries two ways in turns. `limit` is the work of the first turn, for each side.
    fn in_turns(self, ways: [Way; 2], limit: u64, progress: &mut Progress) -> Result<Built> {
        let [usual, other] = ways.map(|way| {
            move |jobs: [Job; 2], progress: &mut Progress| way(Build { jobs, ..self }, progress)
        });
        in_turns([&usual, &other], limit, self.jobs[0], progress)
    }

    fn values(self, input: &Input, progress: &mut Progress) -> Result<Built> {
        let usual = |build: Build, progress: &mut Progress| build.by_chords(input, progress);
        let Some(shifted) = Shifted::of(input) else { return usual(self, progress) };
        let other = |build: Build, progress: &mut Progress| {
            let budget = build.jobs[0].budget;
            let [least, greatest] =
                build.runs(Source::Events(&shifted.events(budget, progress)?), progress)?;
            let mut unshifted = |half| shifted.unshifted(half, self.first.1, budget, progress);
            build.with_values([unshifted(least)?, unshifted(greatest)?], input, progress)
        };
        let limit = self.jobs[0].tuning.value_work.saturating_mul(input.sums().len() as u64);
        self.in_turns([&usual, &other], limit, progress)
    }

    #[inline(never)]
    fn by_chords(self, input: &Input, progress: &mut Progress) -> Result<Built> {
        let side = |sign| ValueEnvelope::new(input, sign, self.first, self.jobs[0]);
        let halves = cover([side(-1)?, side(1)?], self.stretches, self.jobs, progress)?;
        self.with_values(halves, input, progress)
    }

    fn with_values(
        self,
        halves: [Half; 2],
        input: &Input,
        progress: &mut Progress,
    ) -> Result<Built> {
        Ok((halves, self.kept(input.sums(), progress)?.map(Series::Values)))
    }

    #[inline(never)]
    fn runs(self, source: Source, progress: &mut Progress) -> Result<[Half; 2]> {
        let side = |greatest| RunEnvelope::new(source, greatest, self.first, self.jobs[0]);
        cover([side(false)?, side(true)?], self.stretches, self.jobs, progress)
    }

    fn symbols(
        self,
        symbols: &Sequence,
        algorithm: Algorithm,
        progress: &mut Progress,
    ) -> Result<Built> {
        let mean = symbols.length() / self.stretches.len().max(1) as u64;
        match algorithm {
            // Short stretches have a path of their own in the dense layout, and cost far less there.
            Algorithm::Auto if mean > SHORT_MEAN_STRETCH => {}
            Algorithm::Auto | Algorithm::Dense => return self.bits(symbols, progress),
            _ => return self.corners(symbols, algorithm, progress),
        }
        let dense = |build: Build, progress: &mut Progress| build.bits(symbols, progress);
        let sparse = |build: Build, progress: &mut Progress| {
            build.corners(symbols, Algorithm::Sparse, progress)
        };
        match choose::fastest(symbols, progress)? {
            Choice { algorithm: Algorithm::Sparse, .. } => sparse(self, progress),
            Choice { clock_limit: Some(both), .. } => {
                self.in_turns([&dense, &sparse], both / 2, progress)
            }
            _ => dense(self, progress),
        }
    }

    #[inline(never)]
    fn corners(
        self,
        symbols: &Sequence,
        algorithm: Algorithm,
        progress: &mut Progress,
    ) -> Result<Built> {
        let mut runs = RunList::writer(symbols.run_count(true), self.jobs[0].budget)?;
        symbols.for_each_run(true, progress, |run| runs.push(run))?;
        let runs = runs.finish();
        let halves = if let Algorithm::RunPairs | Algorithm::RunPairsCompact = algorithm {
            let side = |bit| CornerEnvelope::new(Meaning::Symbols(bit), self.first, self.jobs[0]);
            by_the_paper(
                algorithm,
                (&runs, self.stretches),
                [side(false)?, side(true)?],
                self.jobs[0],
                progress,
            )?
        } else {
            self.runs(Source::Symbols(&runs), progress)?
        };
        Ok((halves, self.jobs[0].witnesses.then_some(Series::Runs(runs))))
    }

    #[inline(never)]
    fn bits(self, symbols: &Sequence, progress: &mut Progress) -> Result<Built> {
        let (job, count) = (self.jobs[0], Ranked::<1>::words_for(symbols.length()));
        let length = self.stretches.first().map_or(0, length_of);
        job.budget.check_room(bytes_of::<u64>(count).saturating_add(bits::workspace(length)))?;
        if length > LONGEST_DENSE {
            return Err(Cause::TooLongForDense { length }.into());
        }
        let mut words = job.budget.buffer(count)?;
        for word in symbols.words(true).take(count as usize) {
            words.push([word])?;
            progress.add_work(4)?;
        }
        let side = |bit| BitEnvelope::new(words.as_flattened(), bit, self.first, job);
        let halves = cover([side(false)?, side(true)?], self.stretches, self.jobs, progress)?;
        let bits = job.witnesses.then(|| Ranked::new(words.keep(), job.budget, progress));
        Ok((halves, bits.transpose()?.map(Series::Bits)))
    }
}
