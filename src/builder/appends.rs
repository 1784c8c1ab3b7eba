//! The ways to give a builder its input.

use super::Builder;
use crate::curve::Curve;
use crate::curve::series::{kind_of, push_positions};
use crate::error::{Cause, Result};
use crate::sequence::bits::{pack, word_from};
use crate::sequence::{Alphabet, Input, Kind, Sequence};
use crate::work::memory::MemoryBudget;
use fearless_simd::dispatch;
use std::ops::Range;

impl Builder {
    /// Fails if `more` symbols would make the string too long.
    pub(crate) fn check_length(&self, more: u64) -> Result<()> {
        self.input.check_length(more)
    }

    fn append(
        &mut self,
        kind: Kind,
        append: impl FnOnce(&mut Input, &Alphabet, &MemoryBudget) -> Result<()>,
    ) -> Result<()> {
        let budget = self.budget();
        self.input.all_or_nothing(kind, &budget, |input| append(input, &self.alphabet, &budget))
    }

    /// Appends exactly `count` symbols.
    fn append_symbols(
        &mut self,
        count: u64,
        append: impl FnOnce(&mut Sequence, &MemoryBudget) -> Result<()>,
    ) -> Result<()> {
        self.append(Kind::Symbols, |input, _, budget| {
            input.check_length(count)?;
            append(&mut input.symbols, budget)
        })
    }

    /// Appends `count` packed bits, from bit `first` on. The least significant bit of a byte comes
    /// first, as in Arrow.
    ///
    /// # Errors
    /// [`Argument`](crate::ErrorKind::Argument) if `bits` ends before they do.
    pub fn append_bits(&mut self, bits: &[u8], first: u64, count: u64) -> Result<()> {
        self.check_length(count)?;
        if first.checked_add(count).is_none_or(|end| end.div_ceil(8) > bits.len() as u64) {
            return Err(Cause::BitRange { first, count }.into());
        }
        self.append_symbols(count, |sequence, budget| {
            sequence.reserve(count, budget)?;
            let (mut skip, mut left) = (first % 8, count);
            for chunk in bits[(first / 8) as usize..(first + count).div_ceil(8) as usize].chunks(8)
            {
                let taken = left.min(64 - skip);
                sequence.push_word(word_from(chunk) >> skip, taken, budget)?;
                (skip, left) = (0, left - taken);
            }
            Ok(())
        })
    }

    /// Appends one symbol for each byte: a 1 unless the byte is 0.
    pub fn append_bytes(&mut self, values: &[u8]) -> Result<()> {
        self.append_symbols(values.len() as u64, |sequence, budget| {
            sequence.reserve(values.len() as u64, budget)?;
            values
                .chunks(64)
                .try_for_each(|it| sequence.push_word(pack(it), it.len() as u64, budget))
        })
    }

    /// Appends a text, read through the alphabet and the gap bytes.
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for a byte outside the alphabet.
    pub fn append_text(&mut self, text: impl AsRef<[u8]>) -> Result<()> {
        self.append_text_bytes(text.as_ref())
    }

    /// Apart from [`append_text`](Self::append_text), so that it is compiled once for all types of text.
    fn append_text_bytes(&mut self, text: &[u8]) -> Result<()> {
        let level = self.settings.level;
        self.append(Kind::Symbols, |input, alphabet, budget| {
            dispatch!(level, simd => input.push_text(simd, text, alphabet, budget))
        })
    }

    /// Appends `length` copies of `bit`.
    pub fn append_run(&mut self, bit: bool, length: u64) -> Result<()> {
        self.append_symbols(length, |sequence, budget| sequence.push_run(bit, length, budget))
    }

    /// Appends alternating runs, the first of `first_bit`. Empty ones are allowed.
    pub fn append_runs(
        &mut self,
        first_bit: bool,
        lengths: impl IntoIterator<Item = u64>,
    ) -> Result<()> {
        self.append(Kind::Symbols, |input, _, budget| {
            lengths.into_iter().enumerate().try_for_each(|(item, more)| {
                let held = input.whole_length();
                input.check_length(more).map_err(|_| Cause::RunTooLong { item, held, more })?;
                input.symbols.push_run(first_bit ^ (item % 2 == 1), more, budget)
            })
        })
    }

    /// Appends `length` symbols, which are 1 inside the intervals. Those count from the first new
    /// symbol, come in any order, and may overlap, touch or be empty.
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for an interval that is reversed or ends past `length`.
    pub fn append_intervals(
        &mut self,
        intervals: impl IntoIterator<Item = Range<u64>>,
        length: u64,
    ) -> Result<()> {
        let checked = intervals.into_iter().enumerate().map(|(item, Range { start, end })| {
            if start > end {
                Err(Cause::Reversed { item, start, end })
            } else if end > length {
                Err(Cause::IntervalRange { item, start, end, length })
            } else {
                Ok((start, end))
            }
        });
        self.append_union(checked, length)
    }

    /// Appends `length` symbols, which are 1 at the positions. Those count from the first new
    /// symbol, come in any order, and may repeat.
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for a position that is not below `length`.
    pub fn append_positions(
        &mut self,
        positions: impl IntoIterator<Item = u64>,
        length: u64,
    ) -> Result<()> {
        let checked = positions.into_iter().enumerate().map(|(item, position)| {
            if position < length {
                Ok((position, position + 1))
            } else {
                Err(Cause::PositionRange { item, position, length })
            }
        });
        self.append_union(checked, length)
    }

    fn append_union(
        &mut self,
        intervals: impl Iterator<Item = std::result::Result<(u64, u64), Cause>>,
        length: u64,
    ) -> Result<()> {
        self.append_symbols(length, |sequence, budget| {
            let mut sorted = budget.buffer(intervals.size_hint().0 as u64)?;
            for interval in intervals {
                sorted.push(interval?)?;
            }
            sorted.sort_unstable_by_key(|&(start, _)| start);
            let mut written = 0;
            for &(start, end) in sorted.iter().filter(|(start, end)| start < end) {
                let start = start.max(written);
                sequence.push_run(false, start - written, budget)?;
                sequence.push_run(true, end.saturating_sub(start), budget)?;
                written = written.max(end);
            }
            sequence.push_run(false, length - written, budget)
        })
    }

    /// Appends `length` positions that no window may touch. Length 0 takes no position, but no
    /// window spans it.
    pub fn append_gap(&mut self, length: u64) -> Result<()> {
        let budget = self.budget();
        self.input.append_gap(length, &budget)
    }

    /// Appends one position for each value. [`MISSING`](crate::MISSING) is a gap.
    ///
    /// The length plus the sum of the absolute values must stay below
    /// [`MAX_LENGTH`](crate::MAX_LENGTH).
    pub fn append_values(&mut self, values: impl IntoIterator<Item = i64>) -> Result<()> {
        self.append(Kind::Values, |input, _, budget| input.push_values(values.into_iter(), budget))
    }

    /// Appends runs of values: pairs of a value and the number of positions in a row that have it.
    /// [`MISSING`](crate::MISSING) is a gap, and a run of no positions adds nothing. They may be mixed
    /// with [`append_values`](Self::append_values), and have the same limit.
    ///
    /// With [chosen lengths](Self::set_lengths), time and memory follow the number of runs. A curve
    /// of every length needs a sum for each position.
    pub fn append_value_runs(&mut self, runs: impl IntoIterator<Item = (i64, u64)>) -> Result<()> {
        let mut runs = runs.into_iter();
        self.append(Kind::Values, |input, _, budget| input.push_value_runs(&mut runs, budget))
    }

    /// Appends each double times `scale` as a value, rounded to the nearest integer, and a half to
    /// the even one. So with a scale of 1000, sums are in thousandths. NaN is a gap.
    ///
    /// # Errors
    /// [`Argument`](crate::ErrorKind::Argument) for a scale that is not finite and positive, and
    /// [`Input`](crate::ErrorKind::Input) for an infinite value.
    pub fn append_doubles(
        &mut self,
        values: impl IntoIterator<Item = f64>,
        scale: f64,
    ) -> Result<()> {
        if !(scale.is_finite() && scale > 0.0) {
            return Err(Cause::Scale { scale }.into());
        }
        self.append(Kind::Values, |input, _, budget| {
            input.push_doubles(values.into_iter(), scale, budget)
        })
    }

    /// Appends `length` positions, which are 0 but for the events: pairs of a position and an
    /// amount. Those count from the first new position, come in any order, and add up where they
    /// repeat. The cost follows their number.
    ///
    /// The length plus the sum of the amounts must stay below [`MAX_LENGTH`](crate::MAX_LENGTH).
    ///
    /// # Errors
    /// [`Input`](crate::ErrorKind::Input) for a position that is not below `length`.
    pub fn append_events(
        &mut self,
        events: impl IntoIterator<Item = (u64, u64)>,
        length: u64,
    ) -> Result<()> {
        self.append(Kind::Events, |input, _, budget| {
            input.push_events(events.into_iter(), length, budget)
        })
    }

    /// Appends these positions of the input that a curve with witnesses keeps, with their gaps. They
    /// may go on past its end. The time follows the part as it is stored.
    ///
    /// # Errors
    /// [`NoWitnesses`](crate::ErrorKind::NoWitnesses) for a curve without them, or a summary.
    pub fn append_part(&mut self, curve: &Curve, positions: Range<u64>) -> Result<()> {
        let (view, stretches) = curve.input()?;
        let (mut at, end) = (positions.start, positions.end.min(curve.length()));
        self.append(kind_of(view), |input, _, budget| {
            let mut stretch = stretches.near(at);
            while at < end {
                let (packed, offset) = (stretches.packed(stretch), stretches.offset(stretch));
                let stop = (offset + packed.end).clamp(at, end);
                if at < stop {
                    push_positions(input, view, at - offset..stop - offset, budget)?;
                }
                if stop == end {
                    break;
                }
                stretch += 1;
                at = (stretches.offset(stretch) + packed.end).min(end);
                input.check_sequel(Some(kind_of(view)), at - stop, 0)?;
                input.push_gap(at - stop, budget)?;
            }
            Ok(())
        })
    }
}
