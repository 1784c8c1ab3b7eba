//! The longest or the shortest window that meets a limit.

use super::changes::Changes;
use super::limits::Bound;
use super::pool::{Layout, Lengths, Place, Window, build};
use super::shares::Share;
use jumbled::{Builder, Curve, Extreme, Result};

/// The search for the shortest window first builds at least up to this length, and then so many
/// times further at each try.
const FIRST_TRY: u64 = 256;
const GROWTH: u64 = 16;

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub bound: Bound,
    pub longest: bool,
    /// Whether a few rows stand for many steps, so that even a short curve takes much memory.
    pub has_runs: bool,
    pub changes: Option<&'a Changes>,
    /// What the progress bar shows.
    pub task: &'a str,
}

/// A length, and the earliest of the most extreme windows that have it.
pub type Found<'a> = Option<(u64, Window<'a>)>;

impl Search<'_> {
    pub fn in_inputs<'a>(
        self,
        builders: &mut [Builder],
        layouts: &'a [Layout],
    ) -> Result<Found<'a>> {
        let mut best = None;
        for (builder, layout) in builders.iter_mut().zip(layouts) {
            let most = layout.most_steps();
            best = self.better(best, self.in_builder(builder, most, |start| layout.place(start))?);
        }
        Ok(best)
    }

    /// `inputs` keep the pool's inputs, and each share of them is copied to the empty `builder` in turn.
    pub fn in_shares<'a>(
        self,
        inputs: &[Curve],
        builder: &mut Builder,
        shares: &[Share<'a>],
    ) -> Result<Found<'a>> {
        let mut best = None;
        for share @ &Share { input, part, ring, ref steps } in shares {
            let second_copy = if ring && share.is_whole() { part.length } else { 0 };
            let positions = part.offset + steps.start..part.offset + steps.end + second_copy;
            builder.append_part(&inputs[input], positions)?;
            let place = |start| Place { part, step: steps.start + start };
            best = self.better(best, self.in_builder(builder, part.length, place)?);
            builder.clear();
        }
        Ok(best)
    }

    fn better<'a>(self, a: Found<'a>, b: Found<'a>) -> Found<'a> {
        a.into_iter().chain(b).min_by(|a, b| {
            let by_length = if self.longest { b.0.cmp(&a.0) } else { a.0.cmp(&b.0) };
            by_length.then(a.1.order(&b.1, self.bound.extreme()))
        })
    }

    /// Looks among the windows of at most `most` steps.
    fn in_builder<'a>(
        self,
        builder: &mut Builder,
        most: u64,
        place: impl Fn(u64) -> Place<'a>,
    ) -> Result<Found<'a>> {
        let length = match self.changes {
            Some(changes) => self.among_changes(changes, builder)?,
            None if self.longest => {
                let curve = build(builder, Lengths::UpTo(most), most, self.task)?;
                self.bound.lengths(&curve).map(|(_, longest)| longest)
            }
            None => self.shortest(builder, most)?,
        };
        let Some(length) = length else { return Ok(None) };
        let curve = build(builder, Lengths::Placed(&[length]), most, self.task)?;
        let found = curve.sum_range(length).zip(curve.witnesses(length)?);
        Ok(found.map(|(sums, starts)| match self.bound.extreme() {
            Extreme::Least => (length, Window { sum: *sums.start(), start: place(starts.0) }),
            Extreme::Greatest => (length, Window { sum: *sums.end(), start: place(starts.1) }),
        }))
    }

    fn among_changes(self, changes: &Changes, builder: &mut Builder) -> Result<Option<u64>> {
        let curve = build(builder, Lengths::Summed(changes.lengths()), u64::MAX, self.task)?;
        let Some((shortest, longest)) = self.bound.lengths(&curve) else { return Ok(None) };
        // While the sum stays as it is, its mean still moves towards 0, and may pass the limit.
        let sums = curve.sum_range(longest).unwrap_or(0..=0);
        let sum = if self.bound.extreme() == Extreme::Least { sums.start() } else { sums.end() };
        let passes = |length| self.bound.sums(length).is_ok_and(|it| it.contains(sum));
        Ok(Some(if self.longest { changes.last_after(longest, passes) } else { shortest }))
    }

    /// Tries growing longest windows, since a short answer is found long before the whole curve.
    fn shortest(self, builder: &mut Builder, most: u64) -> Result<Option<u64>> {
        let single = build(builder, Lengths::Summed(&[1]), most, self.task)?;
        let most = most.min(single.longest_stretch());
        let Some(sums) = single.sum_range(1) else { return Ok(None) };
        if self.bound.lengths(&single).is_some() {
            return Ok(Some(1));
        }
        let best = if self.bound.extreme() == Extreme::Least { sums.start() } else { sums.end() };
        let Some(fewest) = self.bound.fewest_steps(*best).filter(|&it| it <= most) else {
            return Ok(None);
        };
        // Where no step leads away from the limit and no gap ends a window, a longer one is no worse.
        let only_grows = sums.start().signum() * sums.end().signum() >= 0
            && single.longest_stretch() == single.length();
        if only_grows && self.has_runs {
            return self.by_halving(builder, fewest - 1, most);
        }
        let mut last = fewest.saturating_mul(4).max(FIRST_TRY);
        loop {
            // A try that covers much of the curve would save little, and may have to be repeated.
            last = if last > most / 4 { most } else { last };
            let found = self.bound.lengths(&build(builder, Lengths::UpTo(last), most, self.task)?);
            if found.is_some() || last == most {
                return Ok(found.map(|(shortest, _)| shortest));
            } else if only_grows {
                return self.by_halving(builder, last, most);
            }
            last = last.saturating_mul(GROWTH);
        }
    }

    /// The first length after `failed` that meets the limit, where all longer ones up to `most` then
    /// do too. Each length that is tried costs one scan.
    fn by_halving(self, builder: &mut Builder, mut failed: u64, most: u64) -> Result<Option<u64>> {
        let mut first = most + 1;
        while first - failed > 1 {
            let length = failed.midpoint(first).min(2 * failed + 1);
            let curve = build(builder, Lengths::Summed(&[length]), most, self.task)?;
            *(if self.bound.lengths(&curve).is_some() { &mut first } else { &mut failed }) = length;
        }
        Ok((first <= most).then_some(first))
    }
}
