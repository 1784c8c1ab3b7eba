//! The queries that ask at which lengths a limit is met. They need no witnesses.

use super::data::Curve;
use super::table::{Reading, Table};
use std::num::NonZeroU64;

/// Which side of a limit a sum or a mean should lie on. Either takes in the limit itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// The limit or more.
    AtLeast,
    /// The limit or less.
    AtMost,
}

/// A window meets it if `per_sum * sum + per_length * length >= bar`. No term passes 2^126.
#[derive(Clone, Copy)]
struct Limit {
    per_sum: i128,
    per_length: i128,
    bar: i128,
}

impl Curve {
    /// The shortest and the longest length, from 1 on, at which some window's sum is at least, or
    /// at most, `sum`. `None` if the curve knows no such length.
    ///
    /// Lengths between the two need not qualify. The time follows the curve's memory, at worst.
    pub fn lengths_with_sum(&self, side: Side, sum: i64) -> Option<(u64, u64)> {
        self.lengths_with(side, Limit { per_sum: 1, per_length: 0, bar: sum.into() })
    }

    /// [`lengths_with_sum`](Self::lengths_with_sum) for the mean: the sum over the length, compared
    /// exactly with `numerator / denominator`.
    pub fn lengths_with_mean(
        &self,
        side: Side,
        numerator: i64,
        denominator: NonZeroU64,
    ) -> Option<(u64, u64)> {
        let per_length = -i128::from(numerator);
        self.lengths_with(side, Limit { per_sum: denominator.get().into(), per_length, bar: 0 })
    }

    fn lengths_with(&self, side: Side, at_least: Limit) -> Option<(u64, u64)> {
        let Limit { per_sum, per_length, bar } = at_least;
        let at_most = Limit { per_sum: -per_sum, per_length: -per_length, bar: -bar };
        let (table, limit) = match side {
            Side::AtLeast => (&self.tables[1], at_least),
            Side::AtMost => (&self.tables[0], at_most),
        };
        if let Some(known) = self.lengths().known(self.longest_stretch) {
            let meets = |&(slot, &length): &(usize, &u64)| {
                limit.lack(table.sum(slot as u64 + 1), length) <= 0
            };
            let mut met = known.iter().enumerate().filter(meets).map(|(_, &length)| length);
            let shortest = met.next()?;
            return Some((shortest, met.next_back().unwrap_or(shortest)));
        }
        let longest = self.longest_window;
        Some((limit.first_met::<true>(table, longest)?, limit.first_met::<false>(table, longest)?))
    }
}

impl Limit {
    /// By how much a window falls short of the limit.
    fn lack(self, sum: i64, length: u64) -> i128 {
        self.bar - self.per_sum * i128::from(sum) - self.per_length * i128::from(length)
    }

    /// The first length that meets the limit, on the way from 1 `UP` to `longest`, or back.
    fn first_met<const UP: bool>(self, table: &Table, longest: u64) -> Option<u64> {
        let mut length = if UP { 1 } else { longest };
        while (1..=longest).contains(&length) {
            let Reading { sum, lengths, slopes } = table.read(length);
            let lack = self.lack(sum, length);
            if lack <= 0 {
                return Some(length);
            }
            let mut skip = 1 + if UP { lengths.end() - length } else { length - lengths.start() };
            if skip > 1 {
                // The most that one length further can make up of the lack.
                let gain = |slope: &i64| self.per_sum * i128::from(*slope) + self.per_length;
                let (a, b) = (gain(slopes.start()), gain(slopes.end()));
                let gain = if UP { a.max(b) } else { -a.min(b) };
                if gain > 0 {
                    skip = (lack as u128).div_ceil(gain as u128).min(skip.into()) as u64;
                }
            }
            length = if UP { length + skip } else { length - skip };
        }
        None
    }
}
