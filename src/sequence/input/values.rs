//! The appends of values: one for each position, in runs, or as scaled doubles.

use super::{Input, Kind, MISSING};
use crate::error::{Cause, Error, Result};
use crate::sequence::store::MAX_LENGTH;
use crate::sequence::value_runs::ValueRun;
use crate::system::calls::shared::Shared;
use crate::work::memory::{Block, MemoryBudget, held_by};
use crate::work::progress::Progress;

/// A run up to this long takes no more memory as prefix sums than as a [`ValueRun`].
const LONGEST_PLAIN_RUN: u64 = 3;

/// Fewer prefix sums than this are copied in no time.
const FEWEST_SHARED_SUMS: usize = 1 << 16;

impl Block for Shared<Vec<i64>> {
    fn bytes(&self) -> u64 {
        Self::BYTES + held_by(&**self)
    }
}

impl Input {
    /// Takes the shared sums back for an append. While a curve still has them, that needs a copy.
    pub(super) fn own_sums(&mut self, budget: &MemoryBudget) -> Result<()> {
        let Some(shared) = self.shared_sums.as_mut().filter(|it| !it.is_empty()) else {
            return Ok(());
        };
        match shared.get_mut() {
            Some(sums) => self.sums = std::mem::take(sums),
            None => {
                budget.reserve(&mut self.sums, shared.len() as u64)?;
                self.sums.extend_from_slice(shared);
                self.shared_sums = None;
            }
        }
        Ok(())
    }

    /// Lets curves share the sums, if they are many. Without memory for that, curves copy them.
    pub(super) fn share_sums(&mut self, budget: &MemoryBudget) {
        if self.sums.len() < FEWEST_SHARED_SUMS {
            return;
        } else if self.shared_sums.is_none() && budget.check_room(Shared::<Vec<i64>>::BYTES).is_ok()
        {
            self.shared_sums = Shared::new(Vec::new());
        }
        if let Some(shared) = self.shared_sums.as_mut().and_then(Shared::get_mut) {
            *shared = std::mem::take(&mut self.sums);
        }
    }

    pub fn push_values(
        &mut self,
        values: impl Iterator<Item = i64>,
        budget: &MemoryBudget,
    ) -> Result<()> {
        if !self.value_runs.is_empty() {
            return self.push_value_runs(&mut values.map(|value| (value, 1)), budget);
        }
        let mut values = values.enumerate().peekable();
        if values.peek().is_none() {
            return Ok(());
        }
        let mut room = self.room_after(0)?;
        self.reserve_values(values.size_hint().0 as u64, budget)?;
        let (mut sum, mut steps) = (self.sums[self.sums.len() - 1], self.steps);
        for (item, value) in values {
            room = room.checked_sub(room_for(value)).ok_or(Cause::ValueTooHeavy { item, value })?;
            if value == MISSING {
                self.push_gap(1, budget)?;
            } else {
                (sum, steps) = (sum + value, steps.with(value));
                budget.reserve(&mut self.sums, 1)?;
                self.sums.push(sum);
            }
        }
        self.steps = steps;
        self.weight = MAX_LENGTH - 1 - room - self.whole_length();
        Ok(())
    }

    /// Makes room for `count` more prefix sums, and puts the 0 before the first.
    pub fn reserve_values(&mut self, count: u64, budget: &MemoryBudget) -> Result<()> {
        let first = self.sums.is_empty();
        budget.reserve(&mut self.sums, count.saturating_add(first.into()))?;
        self.sums.extend(first.then_some(0));
        Ok(())
    }

    /// Appends pairs of a value and the number of positions that it lasts.
    pub fn push_value_runs(
        &mut self,
        runs: &mut dyn Iterator<Item = (i64, u64)>,
        budget: &MemoryBudget,
    ) -> Result<()> {
        for (item, (value, length)) in runs.enumerate().filter(|(_, run)| run.1 > 0) {
            let needed = room_for(value).saturating_mul(length);
            if needed > self.room_after(0)? {
                return Err(match length {
                    1 => Cause::ValueTooHeavy { item, value }.into(),
                    _ => Cause::ValueRunTooHeavy { item, value, length }.into(),
                });
            }
            self.weight += needed - length;
            if value == MISSING {
                self.push_gap(length, budget)?;
            } else if !self.value_runs.is_empty() {
                self.push_value_run(value, length, budget)?;
            } else if length <= LONGEST_PLAIN_RUN {
                self.reserve_values(length, budget)?;
                self.repeat_value(value, length);
            } else {
                // The sums stay until the whole append has succeeded, so that it can be undone.
                for at in 1..self.sums.len() {
                    self.push_value_run(self.sums[at] - self.sums[at - 1], 1, budget)?;
                }
                self.push_value_run(value, length, budget)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn push_value_run(&mut self, value: i64, length: u64, budget: &MemoryBudget) -> Result<()> {
        let run = self.value_runs.last().copied().unwrap_or_default().followed_by(value, length);
        match self.value_runs.last_mut() {
            Some(last) if last.value == value => *last = run,
            _ => {
                budget.reserve(&mut self.value_runs, 1)?;
                self.value_runs.push(run);
            }
        }
        Ok(())
    }

    /// Adds `count` prefix sums, for which there is room.
    fn repeat_value(&mut self, value: i64, count: u64) {
        let sum = self.sums[self.sums.len() - 1];
        self.sums.extend((1..count as i64 + 1).map(|repeats| sum + value * repeats));
        self.steps = self.steps.with(value);
    }

    /// Appends each double times `scale`, which is finite and positive.
    pub fn push_doubles(
        &mut self,
        doubles: impl Iterator<Item = f64>,
        scale: f64,
        budget: &MemoryBudget,
    ) -> Result<()> {
        // A double that is too large becomes a value that is too heavy, and so is the last one read.
        let mut value = 0.0;
        let values = doubles.inspect(|&it| value = it).map(|it| rounded(it * scale));
        self.push_values(values, budget).map_err(|error| match error {
            Error(Cause::ValueTooHeavy { item, .. }) if value.is_infinite() => {
                Cause::Infinite { item, value }.into()
            }
            Error(Cause::ValueTooHeavy { item, .. }) => {
                Cause::DoubleTooHeavy { item, value, scale }.into()
            }
            other => other,
        })
    }

    /// The same series with a prefix sum for each position, where this one has runs of values.
    pub fn expanded(&self, budget: &MemoryBudget, progress: &mut Progress) -> Result<Self> {
        /// The most positions between two counts of work.
        const PIECE: u64 = 1 << 16;
        let Self { weight, forgotten, .. } = *self;
        let kind = Some(Kind::Values);
        let mut plain = Self { kind, weight, forgotten, ..Self::default() };
        plain.reserve_values(self.packed_length(), budget)?;
        budget.reserve(&mut plain.gaps, self.gaps.len() as u64)?;
        plain.gaps.extend_from_slice(&self.gaps);
        for &ValueRun { value, end, .. } in &self.value_runs {
            while let count @ 1.. = (end - plain.packed_length()).min(PIECE) {
                plain.repeat_value(value, count);
                progress.add_work(4 + 2 * count)?;
            }
        }
        Ok(plain)
    }
}

/// How much of the limit on length and weight one position of this value takes.
#[inline(always)]
fn room_for(value: i64) -> u64 {
    if value == MISSING { 1 } else { value.unsigned_abs() + 1 }
}

/// The nearest integer, and for a half the even one. NaN gives [`MISSING`], and nothing else does.
#[inline(always)]
fn rounded(double: f64) -> i64 {
    /// Every double from here on is whole, so adding it to a smaller one rounds that.
    /// `f64::round_ties_even` would be a call into the C library on a portable build.
    const WHOLE: f64 = (1_u64 << 52) as f64;
    let size = double.abs();
    let size = if size < WHOLE { size + WHOLE - WHOLE } else { size };
    if double.is_nan() { MISSING } else { (size.copysign(double) as i64).max(-i64::MAX) }
}
