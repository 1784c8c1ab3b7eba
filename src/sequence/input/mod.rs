//! All that a builder has been given: symbols, values or events, and gaps.

mod values;

use super::alphabet::Alphabet;
use super::events::{Event, total_of};
use super::gaps::{Gap, Stretches};
use super::mark::Mark;
use super::store::{MAX_LENGTH, Sequence};
use super::value_runs::ValueRun;
use crate::error::{Cause, Result};
use crate::system::calls::shared::Shared;
use crate::work::memory::{MemoryBudget, held_by};
use fearless_simd::Simd;

/// The value that stands for a gap of one position.
pub const MISSING: i64 = i64::MIN;

/// What the positions of an input hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Symbols,
    Values,
    Events,
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Symbols => "symbols",
            Self::Values => "values",
            Self::Events => "events",
        }
    }
}

/// The least and the greatest of some values: the steps of their prefix sums.
#[derive(Clone, Copy)]
pub(crate) struct Steps {
    pub least: i64,
    pub greatest: i64,
}

impl Default for Steps {
    /// Those of no values.
    fn default() -> Self {
        Self { least: i64::MAX, greatest: -i64::MAX }
    }
}

impl Steps {
    #[inline]
    pub fn with(self, value: i64) -> Self {
        Self { least: self.least.min(value), greatest: self.greatest.max(value) }
    }

    /// Those of the values times `sign`, which is 1 or -1.
    pub fn times(self, sign: i64) -> Self {
        if sign < 0 { Self { least: -self.greatest, greatest: -self.least } } else { self }
    }
}

/// Between two appends, only the store of its kind holds anything.
#[derive(Default)]
pub(crate) struct Input {
    /// None until an append of one kind has added a position.
    kind: Option<Kind>,
    pub symbols: Sequence,
    /// The sum of the values before each packed position, and then of all. Empty without values.
    sums: Vec<i64>,
    /// Between two appends, many sums are here instead, so that a curve can keep them without a copy.
    shared_sums: Option<Shared<Vec<i64>>>,
    steps: Steps,
    /// All values, in place of `sums`, once one of them has lasted for many positions.
    value_runs: Vec<ValueRun>,
    events: Vec<Event>,
    /// The packed length of the events' axis.
    axis: u64,
    /// The sum of the absolute values, or of the amounts. It includes the forgotten ones.
    weight: u64,
    gaps: Vec<Gap>,
    /// The positions before the first one here, which a fold has dropped. They count for the limit.
    forgotten: u64,
}

impl Input {
    pub fn kind(&self) -> Option<Kind> {
        self.kind
    }

    #[inline]
    pub fn sums(&self) -> &[i64] {
        match self.shared_sums() {
            Some(shared) => shared,
            None if self.sums.is_empty() => &[0],
            None => &self.sums,
        }
    }

    /// The [`sums`](Self::sums), if they are so many that they can be shared.
    #[inline]
    pub fn shared_sums(&self) -> Option<&Shared<Vec<i64>>> {
        self.shared_sums.as_ref().filter(|shared| !shared.is_empty())
    }

    pub fn steps(&self) -> Steps {
        self.steps
    }

    /// If there are any, [`sums`](Self::sums) and [`steps`](Self::steps) say nothing.
    pub fn value_runs(&self) -> &[ValueRun] {
        &self.value_runs
    }

    pub fn events(&self) -> &[Event] {
        &self.events
    }

    pub fn gaps(&self) -> &[Gap] {
        &self.gaps
    }

    pub fn stretches(&self) -> Stretches<'_> {
        Stretches::new(&self.gaps, self.length())
    }

    #[inline]
    pub fn packed_length(&self) -> u64 {
        let plain = self.sums().len() as u64 - 1;
        self.symbols.length() + self.value_runs.last().map_or(plain, |run| run.end) + self.axis
    }

    /// The number of positions, gaps included.
    #[inline]
    pub fn length(&self) -> u64 {
        self.packed_length() + self.gaps.last().map_or(0, |gap| gap.total)
    }

    pub fn forgotten(&self) -> u64 {
        self.forgotten
    }

    /// The number of positions of the whole series, the forgotten ones included.
    #[inline]
    pub fn whole_length(&self) -> u64 {
        self.forgotten + self.length()
    }

    pub fn weight(&self) -> u64 {
        self.weight
    }

    /// Declares this input to be the end of a series of this kind, length and weight.
    pub fn set_whole(&mut self, kind: Option<Kind>, length: u64, weight: u64) {
        (self.kind, self.forgotten, self.weight) = (kind, length - self.length(), weight);
    }

    /// Fails unless a series of this kind, length and weight may follow. Gives the kind of both.
    pub fn check_sequel(
        &self,
        kind: Option<Kind>,
        length: u64,
        weight: u64,
    ) -> Result<Option<Kind>> {
        if let Some((held, given)) = self.kind.zip(kind).filter(|(held, given)| held != given) {
            return Err(Cause::OtherKind { held: held.name(), given: given.name() }.into());
        }
        let kind = self.kind.or(kind);
        match kind {
            Some(Kind::Symbols) | None => self.check_length(length)?,
            _ if weight <= self.room_after(length)? => {}
            _ => return Err(Cause::TooHeavy { held: self.whole_length(), more: length }.into()),
        }
        Ok(kind)
    }

    pub fn memory(&self) -> u64 {
        let values = held_by(&self.sums)
            + self.shared_sums.as_ref().map_or(0, held_by)
            + held_by(&self.value_runs);
        self.symbols.memory() + values + held_by(&self.events) + held_by(&self.gaps)
    }

    /// Fails if `more` positions would make the input too long.
    #[inline]
    pub fn check_length(&self, more: u64) -> Result<()> {
        let held = self.whole_length();
        if more > MAX_LENGTH - held { Err(Cause::TooLong { held, more }.into()) } else { Ok(()) }
    }

    /// By how much the length and the weight may still grow together after `more` positions, for
    /// values and events. Every sum of a window then fits 62 bits, and so does the string that has
    /// each position as its amount in 1s and a 0.
    fn room_after(&self, more: u64) -> Result<u64> {
        let held = self.whole_length() + self.weight;
        let room = (MAX_LENGTH - 1).checked_sub(held.saturating_add(more));
        Ok(room.ok_or(Cause::TooHeavy { held, more })?)
    }

    /// Runs `append`, which adds positions of one kind, and undoes it if it or their kind is wrong.
    pub fn all_or_nothing(
        &mut self,
        kind: Kind,
        budget: &MemoryBudget,
        append: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        if kind == Kind::Values {
            self.own_sums(budget)?;
        }
        let (length, totals) = (self.length(), (self.axis, self.weight, self.steps));
        let (symbols, sums) = (self.symbols.mark(), Mark::of(&self.sums));
        let (events, gaps) = (Mark::of(&self.events), Mark::of(&self.gaps));
        let value_runs = Mark::of(&self.value_runs);
        let mut result = append(self);
        if result.is_err() || self.length() > length {
            match self.kind {
                Some(held) if held != kind => {
                    result = Err(Cause::OtherKind { held: held.name(), given: kind.name() }.into());
                }
                _ if result.is_ok() => {
                    self.kind = Some(kind);
                    if !self.value_runs.is_empty() {
                        self.sums = Vec::new();
                    }
                    self.share_sums(budget);
                    return result;
                }
                _ => {}
            }
        }
        (self.axis, self.weight, self.steps) = totals;
        self.symbols.restore(symbols, budget);
        sums.restore(&mut self.sums, budget);
        value_runs.restore(&mut self.value_runs, budget);
        events.restore(&mut self.events, budget);
        gaps.restore(&mut self.gaps, budget);
        self.share_sums(budget);
        result
    }

    /// Appends a gap, whose length the caller has checked. A failure changes nothing.
    #[inline]
    pub fn push_gap(&mut self, length: u64, budget: &MemoryBudget) -> Result<()> {
        let at = self.packed_length();
        match self.gaps.last_mut() {
            Some(last) if last.at == at => last.total += length,
            last => {
                let total = last.map_or(0, |last| last.total) + length;
                budget.reserve(&mut self.gaps, 1)?;
                self.gaps.push(Gap { at, total });
            }
        }
        Ok(())
    }

    /// Appends a gap. A failure changes nothing.
    pub fn append_gap(&mut self, length: u64, budget: &MemoryBudget) -> Result<()> {
        self.check_sequel(None, length, 0)?;
        self.push_gap(length, budget)
    }

    #[inline(always)]
    pub fn push_text<S: Simd>(
        &mut self,
        simd: S,
        text: &[u8],
        alphabet: &Alphabet,
        budget: &MemoryBudget,
    ) -> Result<()> {
        for (index, chunk) in text.chunks(64).enumerate() {
            let (ones, gaps, count) = alphabet.translate(simd, chunk, 64 * index)?;
            self.check_length(count.into())?;
            if gaps == 0 {
                self.symbols.push_word(ones, count.into(), budget)?;
            } else {
                self.push_word_with_gaps((ones, gaps, count), budget)?;
            }
        }
        Ok(())
    }

    /// Appends `count` positions, with a bit for each in `ones` and in `gaps`.
    #[inline(never)]
    fn push_word_with_gaps(
        &mut self,
        (mut ones, mut gaps, mut count): (u64, u64, u32),
        budget: &MemoryBudget,
    ) -> Result<()> {
        loop {
            let symbols = gaps.trailing_zeros().min(count);
            self.symbols.push_word(ones, symbols.into(), budget)?;
            if gaps == 0 {
                return Ok(());
            }
            let both = symbols + (gaps >> symbols).trailing_ones();
            self.push_gap((both - symbols).into(), budget)?;
            (ones, gaps) = (ones.unbounded_shr(both), gaps.unbounded_shr(both));
            count -= both;
        }
    }

    /// Appends `length` positions, with amounts at some that count from the first of them.
    pub fn push_events(
        &mut self,
        events: impl Iterator<Item = (u64, u64)>,
        length: u64,
        budget: &MemoryBudget,
    ) -> Result<()> {
        let mut room = if length == 0 { 0 } else { self.room_after(length)? };
        let (first, mut in_order, mut previous) = (self.events.len(), true, 0);
        budget.reserve(&mut self.events, events.size_hint().0 as u64)?;
        // Until they are in order, each new event holds its own amount alone.
        for (item, (position, amount)) in events.enumerate() {
            if position >= length {
                return Err(Cause::PositionRange { item, position, length }.into());
            }
            room = room.checked_sub(amount).ok_or(Cause::AmountTooHeavy { item, amount })?;
            if amount > 0 {
                in_order &= std::mem::replace(&mut previous, position) <= position;
                budget.reserve(&mut self.events, 1)?;
                self.events.push(Event { position: self.axis + position, total: amount });
            }
        }
        if !in_order {
            self.events[first..].sort_unstable_by_key(|event| event.position);
        }

        let (mut total, mut kept) = (total_of(&self.events, first), first);
        for at in first..self.events.len() {
            let Event { position, total: amount } = self.events[at];
            total += amount;
            kept -= usize::from(kept > first && self.events[kept - 1].position == position);
            self.events[kept] = Event { position, total };
            kept += 1;
        }
        self.events.truncate(kept);
        self.axis += length;
        self.weight += total - total_of(&self.events, first);
        Ok(())
    }
}
