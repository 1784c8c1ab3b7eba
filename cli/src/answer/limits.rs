//! A limit from the command line, in the integers of a curve.

use crate::args::{Limit, Relation};
use crate::number::{Ratio, Scale, Sums, power_of_ten};
use crate::report::CellResult;
use jumbled::{Curve, Extreme, MAX_LENGTH, Side};
use std::{num::NonZeroU64, ops::RangeInclusive};

/// No sum or length is larger.
const MOST: i128 = MAX_LENGTH as i128;

#[derive(Clone, Copy)]
pub struct Bound {
    relation: Relation,
    /// A curve's sum, or if `on_mean` its sum for each step.
    value: Ratio,
    on_mean: bool,
}

const TOO_FINE: &str = "the limit has too many digits for this file";

impl Bound {
    pub fn new(Limit { relation, threshold, on_mean }: Limit, scale: &Scale) -> CellResult<Self> {
        let number = Ratio::from(threshold.quantity.number);
        let value = if on_mean {
            let Ratio { numerator, denominator } = scale.mean_factor();
            let percent = if threshold.percent { 100 } else { 1 };
            number.checked_mul(Ratio::new(denominator, numerator * percent))
        } else {
            let is_length = scale.sums == Sums::Covered;
            let sum = if is_length { scale.measure.exact(threshold.quantity)? } else { number };
            sum.checked_mul(Ratio::new(power_of_ten(scale.sum_places()), 1))
        };
        Ok(Self { relation, value: value.ok_or(TOO_FINE)?, on_mean })
    }

    fn side(self) -> Side {
        match self.relation {
            Relation::Below | Relation::AtMost => Side::AtMost,
            Relation::AtLeast | Relation::Above => Side::AtLeast,
        }
    }

    /// The side of the curve that meets it first.
    pub fn extreme(self) -> Extreme {
        if self.side() == Side::AtMost { Extreme::Least } else { Extreme::Greatest }
    }

    /// The fewest steps that can meet it together, where none does alone and `best` is the most
    /// extreme. `None` if no window can: a mean is never more extreme than all of its steps, and nor
    /// is a sum of steps that all lead away from the limit.
    pub fn fewest_steps(self, best: i64) -> Option<u64> {
        let leads_there = if self.side() == Side::AtMost { best < 0 } else { best > 0 };
        (leads_there && !self.on_mean)
            .then(|| self.edge(self.value).unsigned_abs().div_ceil(best.unsigned_abs()))
    }

    /// The last whole sum that stands in the relation to `value`.
    fn edge(self, value: Ratio) -> i64 {
        let edge = match self.relation {
            Relation::Below => value.ceil() - 1,
            Relation::AtMost => value.floor(),
            Relation::AtLeast => value.ceil(),
            Relation::Above => value.floor() + 1,
        };
        edge.clamp(-MOST - 1, MOST + 1) as i64
    }

    /// The sums with which a window of this length meets it.
    pub fn sums(self, length: u64) -> CellResult<RangeInclusive<i64>> {
        let steps = Ratio::new(if self.on_mean { length } else { 1 }, 1);
        let edge = self.edge(self.value.checked_mul(steps).ok_or(TOO_FINE)?);
        Ok(if self.side() == Side::AtMost { -MOST as i64..=edge } else { edge..=MOST as i64 })
    }

    /// The shortest and the longest length at which some window meets it.
    pub fn lengths(self, curve: &Curve) -> Option<(u64, u64)> {
        if !self.on_mean {
            return curve.lengths_with_sum(self.side(), self.edge(self.value));
        }
        let equal_is_below = matches!(self.relation, Relation::AtMost | Relation::Above);
        let [below, above] = self.value.neighbours(equal_is_below, MOST);
        let (numerator, denominator) = if self.side() == Side::AtMost { below } else { above };
        curve.lengths_with_mean(self.side(), numerator as i64, NonZeroU64::new(denominator as u64)?)
    }
}
