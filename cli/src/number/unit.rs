//! Units of time and of sequence, and the numbers on the command line that may have one.

use super::{Decimal, Fault, Ratio, clock_duration};
use crate::report::CellResult;
use std::{fmt, str::FromStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    Nanoseconds(u64),
    Bases(u64),
    /// Calendar months, which are no fixed number of seconds.
    Months(u64),
}

const SECOND: u64 = 1_000_000_000;
const DAY: u64 = 86_400 * SECOND;

const NO_MONTHS: &str = "months and years differ in length, and serve only for values at the first \
                         of each month: give days, such as 30d or 365d";

/// Each unit with its spellings: first its symbol, and last its name.
const SPELLINGS: [(Unit, &str); 14] = [
    (Unit::Nanoseconds(1), "ns nsec nsecs nanos nanosecond nanoseconds"),
    (Unit::Nanoseconds(1000), "us µs μs usec usecs micros microsecond microseconds"),
    (Unit::Nanoseconds(1_000_000), "ms msec msecs millis millisecond milliseconds"),
    (Unit::SECOND, "s sec secs second seconds"),
    (Unit::Nanoseconds(60 * SECOND), "m min mins minute minutes"),
    (Unit::Nanoseconds(3600 * SECOND), "h hr hrs hour hours"),
    (Unit::Nanoseconds(DAY), "d day days"),
    (Unit::Nanoseconds(7 * DAY), "w week weeks"),
    (Unit::MONTH, "mo month months"),
    (Unit::Months(12), "y yr yrs year years"),
    (Unit::BASE, "bp bases"),
    (Unit::Bases(1000), "kb kbp kilobases"),
    (Unit::Bases(1_000_000), "Mb mb mbp megabases"),
    (Unit::Bases(1_000_000_000), "Gb gb gbp gigabases"),
];

impl Unit {
    pub const SECOND: Self = Self::Nanoseconds(SECOND);
    pub const BASE: Self = Self::Bases(1);
    pub const MONTH: Self = Self::Months(1);

    /// A unit that a column of plain numbers can have. Months are none: a column `year` has dates.
    pub fn spelled(word: &str) -> Option<Self> {
        Self::any_spelled(word).filter(|unit| !matches!(unit, Self::Months(_)))
    }

    fn any_spelled(word: &str) -> Option<Self> {
        let found = SPELLINGS.iter().find(|(_, words)| words.split(' ').any(|one| one == word));
        found.map(|&(unit, _)| unit)
    }

    fn spellings(self) -> Option<std::str::Split<'static, char>> {
        SPELLINGS.iter().find(|&&(unit, _)| unit == self).map(|(_, words)| words.split(' '))
    }

    /// Reads `--unit`.
    pub fn parse_fixed(word: &str) -> CellResult<Self> {
        word.parse::<Self>().and_then(|_| Self::spelled(word).ok_or(NO_MONTHS.into()))
    }

    pub fn symbol(self) -> &'static str {
        self.spellings().and_then(|mut words| words.next()).unwrap_or("row")
    }

    pub fn name(self) -> &'static str {
        self.spellings().and_then(|mut words| words.next_back()).unwrap_or("rows")
    }

    /// How many of `other` make one of this.
    pub fn per(self, other: Self) -> CellResult<Ratio> {
        match (self, other) {
            (Self::Nanoseconds(a), Self::Nanoseconds(b))
            | (Self::Bases(a), Self::Bases(b))
            | (Self::Months(a), Self::Months(b)) => Ok(Ratio::new(a, b)),
            (Self::Months(_), _) => Err(NO_MONTHS.into()),
            (_, Self::Months(_)) => {
                Err("the rows are calendar months, so give months or years, such as 3mo or 1y"
                    .into())
            }
            _ => {
                Err(format!("{} cannot be converted to {}: see --unit", self.name(), other.name()))
            }
        }
    }

    /// A number of this unit as a number of `other`.
    pub fn convert(self, number: Decimal, other: Self) -> CellResult<Decimal> {
        if self == other {
            return Ok(number);
        }
        Ratio::from(number).checked_mul(self.per(other)?).and_then(Ratio::to_decimal).ok_or_else(
            || format!("{number} {} is no exact decimal number of {}", self.name(), other.name()),
        )
    }

    /// The unit that is `number` times this one.
    pub fn times(self, number: Decimal) -> Option<Self> {
        let (Self::Nanoseconds(size) | Self::Bases(size) | Self::Months(size)) = self;
        let size = Ratio::from(number).checked_mul(Ratio::new(size, 1))?.to_decimal()?.ticks(0)?;
        Some(match self {
            Self::Nanoseconds(_) => Self::Nanoseconds(size.try_into().ok()?),
            Self::Bases(_) => Self::Bases(size.try_into().ok()?),
            Self::Months(_) => Self::Months(size.try_into().ok()?),
        })
    }
}

impl FromStr for Unit {
    type Err = String;

    fn from_str(word: &str) -> CellResult<Self> {
        Self::any_spelled(word).ok_or_else(|| {
            format!("'{word}' is none of the units ns us ms s m h d w mo y bp kb Mb Gb")
        })
    }
}

/// A number with or without a unit, such as `1.5h`.
#[derive(Clone, Copy, Debug)]
pub struct Quantity {
    pub number: Decimal,
    pub unit: Option<Unit>,
}

impl Quantity {
    pub fn parse_positive(text: &str) -> CellResult<Self> {
        let quantity: Self = text.parse()?;
        if quantity.number.units > 0 { Ok(quantity) } else { Err("it is not above 0".into()) }
    }
}

impl FromStr for Quantity {
    type Err = String;

    fn from_str(text: &str) -> CellResult<Self> {
        if let Some(number) = clock_duration(text.as_bytes()) {
            return Ok(Self { number, unit: Some(Unit::SECOND) });
        }
        Self::parse_one(text).or_else(|cause| Self::parse_parts(text).ok_or(cause))
    }
}

impl Quantity {
    /// The likes of `1h30m`, as the aligned table has them, in the last unit.
    fn parse_parts(text: &str) -> Option<Self> {
        let mut parts = text.split_inclusive(['d', 'h', 'm', 's']).map(|part| {
            let Self { number, unit } = Self::parse_one(part).ok()?;
            unit.filter(|_| part.starts_with(|c: char| c.is_ascii_digit()))
                .map(|unit| (number, unit))
        });
        let first = parts.next()??;
        let (number, unit) = parts.try_fold(first, |(sum, before), part| {
            let (number, unit) =
                part.filter(|&(_, unit)| before.per(unit).is_ok_and(|it| it.floor() > 1))?;
            Some((before.convert(sum, unit).ok()?.checked_add(number)?, unit))
        })?;
        Some(Self { number, unit: Some(unit) })
    }

    fn parse_one(text: &str) -> CellResult<Self> {
        let (number, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
        let number =
            Decimal::parse(number.trim().as_bytes(), b'.', None).map_err(|fault| match fault {
                Fault::Malformed => "it is not a number such as 50, 0.25, 90s or 3kb",
                Fault::TooLong => "it has more digits than 63 bits hold",
            })?;
        Ok(Self { number, unit: (!unit.is_empty()).then(|| unit.parse()).transpose()? })
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.number, self.unit.map_or("", Unit::symbol))
    }
}
