//! Between the file's numbers and the integers of a curve.
//!
//! A *tick* is the last decimal place in use on the axis. A *step* is one position of the curve:
//! one tick, or in `values` the ticks from one row to the next.

use super::{Decimal, Quantity, Ratio, Unit, power_of_ten};
use crate::report::CellResult;

/// What the numbers on an axis stand for.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measure {
    /// They are dates, held as seconds since 1970.
    pub dated: bool,
    pub unit: Option<Unit>,
}

impl Measure {
    pub const DATES: Self = Self { dated: true, unit: Some(Unit::SECOND) };
    /// Dates on a grid of months, where a tick is a month.
    pub const MONTHS: Self = Self { dated: true, unit: Some(Unit::MONTH) };
    pub const BASES: Self = Self { dated: false, unit: Some(Unit::BASE) };

    /// A number from the command line in the file's unit.
    pub fn exact(self, quantity: Quantity) -> CellResult<Ratio> {
        let factor = match (quantity.unit, self.unit) {
            (None, _) => Ratio::new(1, 1),
            (Some(from), Some(to)) => {
                from.per(to).map_err(|cause| format!("{quantity}: {cause}"))?
            }
            (Some(Unit::Months(_)), None) => {
                return Err(format!(
                    "{quantity}: months and years need rows at the first of each month, so give days"
                ));
            }
            (Some(_), None) => {
                return Err(format!(
                    "{quantity} has a unit, and the file's positions have none: give theirs with \
                     --unit"
                ));
            }
        };
        Ratio::from(quantity.number).checked_mul(factor).ok_or_else(|| too_long(quantity))
    }

    /// The same, where it has to lie on a tick.
    pub fn decimal(self, quantity: Quantity) -> CellResult<Decimal> {
        self.exact(quantity)?.to_decimal().ok_or_else(|| {
            let unit = self.unit.map_or("the file's unit", Unit::name);
            format!("{quantity} cannot be converted to {unit} exactly, in 18 digits")
        })
    }
}

fn too_long(quantity: Quantity) -> String {
    format!("{quantity} has more digits than 63 bits hold, at the file's decimals")
}

/// What a window's sum adds up. A number is the decimal places of the sum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sums {
    /// Ticks of the axis, so that a mean is a share from 0 to 1.
    Covered,
    /// Amounts, whose mean is for one unit of the axis.
    Events(u32),
    /// Values, whose mean is for one step.
    Values(u32),
    /// Values that each hold for some ticks. A sum is value times length, and the number is the
    /// decimal places of a value. A mean is the sum over the length.
    Held(u32),
}

#[derive(Clone, Copy, Debug)]
pub struct Scale {
    pub measure: Measure,
    /// A tick is `10^-places` of the file's unit.
    pub places: u32,
    /// The ticks in a step.
    pub step: i64,
    pub sums: Sums,
}

/// The lengths of time that a spread has, in seconds, from a second to a year.
const ROUND_SECONDS: [u64; 19] = [
    1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21_600, 43_200, 86_400, 172_800, 604_800,
    2_592_000, 7_776_000,
];
const YEAR_SECONDS: u64 = 365 * 86_400;

impl Scale {
    /// That of bases and bits.
    pub const SEQUENCE: Self =
        Self { measure: Measure::BASES, places: 0, step: 1, sums: Sums::Covered };

    pub fn sum_places(&self) -> u32 {
        match self.sums {
            Sums::Covered => self.places,
            Sums::Events(places) | Sums::Values(places) => places,
            Sums::Held(places) => places + self.places,
        }
    }

    pub fn ticks(&self, steps: u64) -> i128 {
        i128::from(steps) * i128::from(self.step)
    }

    /// A LENGTH as a number of steps.
    pub fn steps(&self, length: Quantity) -> CellResult<u64> {
        let per_unit = Ratio::new(power_of_ten(self.places), self.step);
        let steps = self.measure.exact(length)?.checked_mul(per_unit);
        let steps = steps.ok_or_else(|| too_long(length))?;
        if steps.floor() != steps.ceil() {
            let step = Decimal::new(self.step.into(), self.places).unwrap_or_default();
            let unit = self.measure.unit.map_or("", Unit::symbol);
            return Err(format!("the length {length} is not whole steps of {step} {unit}")
                .trim_end()
                .into());
        }
        i64::try_from(steps.floor()).map(i64::unsigned_abs).map_err(|_| too_long(length))
    }

    /// What the curve's sum for each step is multiplied by, to give the mean that users see.
    pub fn mean_factor(&self) -> Ratio {
        match self.sums {
            Sums::Covered => Ratio::new(1, 1),
            Sums::Events(places) => Ratio::new(power_of_ten(self.places), power_of_ten(places)),
            Sums::Values(places) | Sums::Held(places) => Ratio::new(1, power_of_ten(places)),
        }
    }

    pub fn mean(&self, sum: i64, steps: u64) -> Ratio {
        let factor = self.mean_factor();
        Ratio::new(i128::from(sum) * factor.numerator, i128::from(steps) * factor.denominator)
    }

    /// For events: the unit that people are shown a rate for, and how many of the file's make one.
    /// Nobody counts packets per nanosecond.
    pub fn rate_unit(&self) -> Option<(Unit, i128)> {
        let unit = self.measure.unit.filter(|_| matches!(self.sums, Sums::Events(_)))?;
        Some(match Unit::SECOND.per(unit).map(Ratio::floor) {
            Ok(factor @ 1..) => (Unit::SECOND, factor),
            _ => (unit, 1),
        })
    }

    /// The nanoseconds in a tick, on an axis of time.
    pub fn tick_nanoseconds(&self) -> Option<Ratio> {
        let Some(Unit::Nanoseconds(unit)) = self.measure.unit else { return None };
        Some(Ratio::new(unit, power_of_ten(self.places)))
    }

    /// The default lengths in steps, from one to `longest`. On an axis of time they are round
    /// times, if those are whole steps.
    pub fn spread(&self, longest: u64) -> Vec<u64> {
        if self.measure.unit == Some(Unit::MONTH) {
            let months =
                [2, 3, 6].into_iter().chain(one_two_five().map(|it| it.saturating_mul(12)));
            return whole_steps(months.map(u128::from), self.step as u128, longest);
        }
        let Some(step) = self
            .tick_nanoseconds()
            .and_then(|tick| tick.checked_mul(Ratio::new(self.step, 1)))
            .filter(|step| step.floor() == step.ceil())
            .map(|step| step.floor() as u128)
            .filter(|step| (u128::from(YEAR_SECONDS) * 1_000_000_000).is_multiple_of(*step))
        else {
            return spread(1, longest);
        };
        let short = one_two_five().take_while(|&time| time < 1_000_000_000).map(u128::from);
        let years = one_two_five().map(|years| u128::from(years) * u128::from(YEAR_SECONDS));
        let seconds = ROUND_SECONDS.into_iter().map(u128::from).chain(years);
        let long = seconds.map_while(|seconds| seconds.checked_mul(1_000_000_000));
        whole_steps(short.chain(long), step, longest)
    }
}

/// One step, those of some rising times that are whole steps, and `longest`, all in steps.
fn whole_steps(times: impl Iterator<Item = u128>, step: u128, longest: u64) -> Vec<u64> {
    let between = times
        .filter(|time| time.is_multiple_of(step))
        .map(|time| time / step)
        .take_while(|&steps| steps < longest.into());
    let mut lengths = vec![1];
    lengths.extend(between.map(|steps| steps as u64).chain([longest.max(1)]));
    lengths.dedup();
    lengths
}

/// 1, 2, 5, 10, 20, 50 and so on.
fn one_two_five() -> impl Iterator<Item = u64> {
    (0..=MAX_POWER).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)))
}

const MAX_POWER: u32 = 18;

/// From `first` to 10, then 20, 50, 100 and so on, and `last`.
pub fn spread(first: u64, last: u64) -> Vec<u64> {
    let round = (first..10).chain(one_two_five().skip(3));
    round.take_while(|&number| number < last).chain([last.max(first)]).collect()
}
