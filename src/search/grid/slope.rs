//! A slope against which heights are exact integers.

/// The slope `rise / 2^shift`. Heights are scaled by `2^shift`, which makes them exact integers.
#[derive(Clone, Copy, Default)]
pub(crate) struct ScaledSlope {
    pub rise: i64,
    pub shift: u32,
}

impl ScaledSlope {
    /// A slope near `wanted` for sums that end at `last`. Both terms of a height have one sign
    /// and stay within 2^62 up to position `end`, so a difference of heights does too.
    pub fn near(wanted: f64, last: i64, end: u64) -> Self {
        let largest = ((wanted.abs() * end as f64) as u64).max(last.unsigned_abs() + 1);
        let shift = largest.leading_zeros().saturating_sub(2).min(40);
        let rise = ((wanted.abs() * (1u64 << shift) as f64).round() as u64).min((1 << 62) / end);
        Self { rise: rise as i64 * last.signum(), shift }
    }

    /// The height of a count of 1.
    #[inline(always)]
    pub fn unit(self) -> i64 {
        1 << self.shift
    }

    #[inline(always)]
    pub fn height(self, position: u64, value: i64) -> i64 {
        (value << self.shift) - position as i64 * self.rise
    }
}
