//! The envelope of dense symbols: a bit for each length, and a jump where a stretch runs out.

use super::envelope::{CurveSide, Envelope, Extent, ascending, cover, length_of};
use super::hints::HintWriter;
use crate::curve::table::{Point, Table};
use crate::error::{Cause, Result};
use crate::index::dense::LONGEST_DENSE;
use crate::search::bits::{self, Best, ShortSearch, TaskSteps};
use crate::search::{Job, Wanted};
use crate::sequence::bits::{low_bits, ones, positions, word_at, word_of};
use crate::sequence::{Ranked, Sequence};
use crate::work::memory::{Buffer, bytes_of};
use crate::work::progress::Progress;
use std::ops::Range;

/// Both sides of the curve of some symbols by the search on bits, and with witnesses the symbols.
#[inline(never)]
pub(super) fn by_bits(
    symbols: &Sequence,
    extent: Extent,
    job: Job,
    progress: &mut Progress,
) -> Result<([CurveSide; 2], Option<Ranked<1>>)> {
    let (count, length) =
        (Ranked::<1>::words_for(symbols.length()), extent.stretches.first().map_or(0, length_of));
    job.budget.check_room(bytes_of::<u64>(count).saturating_add(bits::workspace(length)))?;
    if length > LONGEST_DENSE {
        return Err(Cause::TooLongForDense { length }.into());
    }
    let mut words = job.budget.buffer(count)?;
    for word in symbols.words(true).take(count as usize) {
        words.push([word])?;
        progress.add_work(4)?;
    }
    let side = |bit| BitEnvelope::new(words.as_flattened(), bit, extent, job);
    let mut sides = [side(false)?, side(true)?];
    cover(&mut sides, extent.stretches, job, progress)?;
    let [least, greatest] = sides;
    let sides = [least.finish(job, progress)?, greatest.finish(job, progress)?];
    let kept = job.witnesses.then(|| Ranked::new(words.keep(), job.budget, progress));
    Ok((sides, kept.transpose()?))
}

/// It finds the most copies of one bit. Those of 0 leave the least sums.
struct BitEnvelope<'a, 'b> {
    /// The packed symbols.
    words: &'a [u64],
    bit: bool,
    longest: u64,
    /// The most copies at each length up to `open`. The lengths above are final.
    best: Buffer<'b, Best>,
    open: u64,
    /// Whether a stretch has been added, so that `best` is a floor.
    begun: bool,
    /// The table of the final lengths. The jumps come longest first, and the last is at `open + 1`.
    rises: Buffer<'b, [u64; 1]>,
    jumps: Buffer<'b, Point>,
    short: ShortSearch<'b>,
    hints: HintWriter<'b>,
}

impl<'a, 'b> BitEnvelope<'a, 'b> {
    fn new(words: &'a [u64], bit: bool, extent: Extent, job: Job<'b>) -> Result<Self> {
        let longest = extent.longest;
        Ok(Self {
            words,
            bit,
            longest,
            best: job.budget.zeroed(longest.div_ceil(64))?,
            open: longest,
            begun: false,
            rises: job.budget.zeroed(Ranked::<1>::words_for(longest))?,
            jumps: job.budget.empty(),
            short: ShortSearch::new(job.budget),
            hints: HintWriter::new(extent.first_start(), job.budget)?,
        })
    }

    /// The extreme sum at an open length.
    fn sum(&self, length: u64) -> i64 {
        let Best { first, steps } = self.best[((length - 1) / 64) as usize];
        let most = first + ones(steps & low_bits((length - 1) % 64 + 1));
        (if self.bit { most } else { length - most }) as i64
    }

    /// Makes the lengths above `open` final.
    #[inline(never)]
    fn close_above(&mut self, open: u64) -> Result<()> {
        if open == self.open {
            return Ok(());
        }
        if let Some(rise @ (0 | 1)) = self.jumps.last().map(|jump| jump.sum - self.sum(self.open)) {
            self.jumps.truncate(self.jumps.len() - 1);
            self.rises[(self.open / 64) as usize][0] |= (rise as u64) << (self.open % 64);
        }
        for word in (open / 64) as usize..self.open.div_ceil(64) as usize {
            let before =
                word.checked_sub(1).map_or(0, |it| self.best[it].first + ones(self.best[it].steps));
            let steps = self.best[word].steps | (self.best[word].first - before);
            let below = |length: u64| low_bits(length.saturating_sub(64 * word as u64));
            self.rises[word][0] |=
                (steps ^ word_of(!self.bit)) & below(self.open) & !below(open + 1);
        }
        self.open = open;
        self.jumps.push(Point { length: open + 1, sum: self.sum(open + 1) })
    }

    fn finish(mut self, job: Job<'b>, progress: &mut Progress) -> Result<CurveSide> {
        self.close_above(0)?;
        drop(self.best);
        let rises = Ranked::new(self.rises.keep(), job.budget, progress)?;
        let table = Table::Steps { rises, jumps: ascending(&self.jumps, job.budget)? };
        Ok(CurveSide { table, hints: self.hints.finish(self.longest, job)? })
    }

    /// Takes in what a task found, from the word `first` of lengths on.
    fn merge(&mut self, first: usize, found: &TaskSteps, stretch: &Range<u64>) -> Result<()> {
        let (mut most, mut passed) = (found.first, 0);
        for (at, &steps) in found.steps.iter().enumerate() {
            let new = Best { first: most + (steps & 1), steps: steps & !1 };
            let old = std::mem::replace(&mut self.best[first + at], new);
            most += ones(steps);
            let Some(&changes) = found.changes.get(at) else { continue };
            let (rose, before) =
                (if self.begun { above(new, old) } else { !0 }, 64 * (first + at) as u64);
            let rose = rose & low_bits(self.open - before);
            // Each row of lanes that rose and share a block.
            for from in positions(rose & (changes | !(rose << 1))).map(|lane| lane as u64) {
                let to =
                    64.min(from + 1 + u64::from(((changes | !rose) >> from >> 1).trailing_zeros()));
                let block =
                    found.blocks[(passed + ones(changes & low_bits(from + 1)) - 1) as usize];
                self.hints
                    .set(before + from + 1..before + to + 1, start_of(block.into(), stretch))?;
            }
            passed += ones(changes);
        }
        Ok(())
    }
}

/// The lanes in which `new` has more than `old`. It has fewer in none.
fn above(new: Best, old: Best) -> u64 {
    let mut lead = new.first - old.first;
    let mut lanes = word_of(lead > 0);
    for lane in positions(new.steps ^ old.steps) {
        lead = lead + (new.steps >> lane & 1) - (old.steps >> lane & 1);
        lanes = lanes & low_bits(lane as u64) | word_of(lead > 0) << lane;
    }
    lanes
}

/// The first position of a block of a stretch.
fn start_of(block: u64, stretch: &Range<u64>) -> u64 {
    (stretch.start + 64 * block).min(stretch.end - 1)
}

/// Gives some `lanes` of a `word` of lengths, up to `open`, to a block of a stretch's starts.
#[inline]
fn set_hints(
    hints: &mut HintWriter,
    (word, lanes): (usize, u64),
    open: u64,
    stretch: &Range<u64>,
    block: u64,
) -> Result<()> {
    let (before, start) = (64 * word as u64, start_of(block, stretch));
    let mut lanes = lanes & low_bits(open - before);
    while lanes != 0 {
        let from = u64::from(lanes.trailing_zeros());
        let to = from + u64::from((lanes >> from).trailing_ones());
        hints.set(before + from + 1..before + to + 1, start)?;
        lanes &= !low_bits(to);
    }
    Ok(())
}

impl<'b> Envelope<'b> for BitEnvelope<'_, 'b> {
    fn work(&self, stretch: &Range<u64>) -> u64 {
        50 + 4 * length_of(stretch)
    }

    fn add(&mut self, stretch: Range<u64>, job: Job<'b>, progress: &mut Progress) -> Result<()> {
        let length = length_of(&stretch);
        self.close_above(self.open.min(length))?;
        let (all, flip, open) = (self.words, word_of(!self.bit), self.open);
        let words = (stretch.start..).step_by(64).map(|position| {
            (word_at(all, position) ^ flip) & low_bits(stretch.end.saturating_sub(position))
        });
        let best = &mut self.best[..open.div_ceil(64) as usize];

        if length <= job.tuning.short_bits {
            let hint = |word, lanes, block| {
                set_hints(&mut self.hints, (word, lanes), open, &stretch, block)
            };
            self.short.raise((words, length), best, job, progress, hint)?;
        } else {
            let wanted = Wanted { longest: open, floor: if self.begun { best } else { &[] } };
            let mut first = 0;
            for found in bits::search(words, length, wanted, job, progress)?.iter() {
                self.merge(first, found, &stretch)?;
                first += found.steps.len();
                progress.add_work(8 * (found.steps.len() + found.blocks.len()) as u64)?;
            }
        }
        self.begun = true;
        self.hints.rewind()
    }
}
