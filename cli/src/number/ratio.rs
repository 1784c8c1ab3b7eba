//! Fractions, for limits, means and changes of unit.

use super::decimal::{Decimal, MAX_PLACES, power_of_ten};

/// A fraction whose denominator is above 0.
#[derive(Clone, Copy, Debug)]
pub struct Ratio {
    pub numerator: i128,
    pub denominator: i128,
}

fn common_divisor(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { common_divisor(b, a % b) }
}

impl From<Decimal> for Ratio {
    fn from(number: Decimal) -> Self {
        Self::new(number.units, power_of_ten(number.places))
    }
}

impl Ratio {
    pub fn new(numerator: impl Into<i128>, denominator: impl Into<i128>) -> Self {
        Self { numerator: numerator.into(), denominator: denominator.into() }
    }

    pub fn checked_mul(self, other: Self) -> Option<Self> {
        let a = common_divisor(self.numerator, other.denominator);
        let b = common_divisor(other.numerator, self.denominator);
        Some(Self::new(
            (self.numerator / a).checked_mul(other.numerator / b)?,
            (self.denominator / b).checked_mul(other.denominator / a)?,
        ))
    }

    pub fn floor(self) -> i128 {
        self.numerator.div_euclid(self.denominator)
    }

    pub fn ceil(self) -> i128 {
        -(-self.numerator).div_euclid(self.denominator)
    }

    pub fn to_f64(self) -> f64 {
        self.numerator as f64 / self.denominator as f64
    }

    /// The same number as a decimal, if it is one that fits.
    pub fn to_decimal(self) -> Option<Decimal> {
        let divisor = common_divisor(self.numerator, self.denominator);
        let (numerator, denominator) = (self.numerator / divisor, self.denominator / divisor);
        let places = (0..=MAX_PLACES).find(|&places| power_of_ten(places) % denominator == 0)?;
        Decimal::new(numerator.checked_mul(power_of_ten(places) / denominator)?, places)
    }

    /// Of all fractions whose two parts are at most `bound` in size, the greatest below this one
    /// and the least above it, as (numerator, denominator). One that equals it counts as below if
    /// `equal_is_below`, and otherwise as above. A denominator of 0 says that there is none.
    ///
    /// This turns "less than x" into "at most y". It descends the Stern-Brocot tree, taking all
    /// steps to one side at once.
    pub fn neighbours(self, equal_is_below: bool, bound: i128) -> [(i128, i128); 2] {
        // Beside each fraction a/b is its distance |a * denominator - b * numerator|.
        let (zero, far) = (((0, 1), self.numerator.abs()), self.denominator);
        let zero_is_below = self.numerator > 0 || self.numerator == 0 && equal_is_below;
        let mut ends = if zero_is_below { [zero, ((1, 0), far)] } else { [((-1, 0), far), zero] };
        let least_distance = [i128::from(!equal_is_below), i128::from(equal_is_below)];
        loop {
            let before = ends;
            for side in 0..2 {
                let (((a, b), distance), ((c, d), other)) = (ends[side], ends[1 - side]);
                let fit = |room: i128, step: i128| room.checked_div(step).unwrap_or(i128::MAX);
                let steps = fit(distance - least_distance[side], other)
                    .min(fit(bound - i128::abs(a), i128::abs(c)))
                    .min(fit(bound - b, d));
                ends[side] = ((a + steps * c, b + steps * d), distance - steps * other);
            }
            if ends == before {
                return ends.map(|(fraction, _)| fraction);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_fraction_lies_between_the_neighbours() {
        let bound = 7;
        for (p, q) in (-30..=30).flat_map(|p| (1..12).map(move |q| (p, q))) {
            for equal_is_below in [false, true] {
                let [(a, b), (c, d)] = Ratio::new(p, q).neighbours(equal_is_below, bound);
                for (x, y) in (-bound..=bound).flat_map(|x| (1..=bound).map(move |y| (x, y))) {
                    let below = x * q < p * y || equal_is_below && x * q == p * y;
                    assert_eq!(below, x * b <= a * y, "{x}/{y} against {p}/{q}");
                    assert_eq!(!below, x * d >= c * y, "{x}/{y} against {p}/{q}");
                }
            }
        }
    }
}
