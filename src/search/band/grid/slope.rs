//! A slope against which heights are exact integers.

/// The slope `rise / 2^shift`. Heights are scaled by `2^shift`, which makes them exact integers.
#[derive(Clone, Copy, Default)]
pub(crate) struct ScaledSlope {
    pub rise: i64,
    pub shift: u32,
}

impl ScaledSlope {
    /// A slope near `wanted` for sums of this [`span`](super::PrefixSums::span). Up to position
    /// `end`, neither term of a height moves by more than 2^62, so a difference of heights fits.
    pub fn near(wanted: f64, span: u64, end: u64) -> Self {
        let largest = ((wanted.abs() * end as f64) as u64).max(span + 1);
        let shift = largest.leading_zeros().saturating_sub(2).min(40);
        let rise = ((wanted.abs() * (1u64 << shift) as f64).round() as u64).min((1 << 62) / end);
        Self { rise: rise as i64 * wanted.signum() as i64, shift }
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
