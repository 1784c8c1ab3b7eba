//! A slope for axes that are too long for exact heights in 64 bits.

/// The slope `rise / run`. A height is exact in 128 bits, and is then shifted to fit 62, which
/// rounds it down. So a difference of two heights is off by less than 1, either way.
#[derive(Clone, Copy, Default)]
pub(crate) struct RatioSlope {
    rise: u64,
    run: u64,
    shift: u32,
    /// The most 1s that a height has room for.
    pub ones: u64,
}

impl RatioSlope {
    pub fn near(wanted: f64, zeros: u64, ones: u64) -> Self {
        let part = |share: f64| (share * (1u64 << 62) as f64) as u64;
        let (rise, run) = (part(wanted.min(1.0)), part((1.0 / wanted).min(1.0)));
        let whole = Self { rise, run, shift: 0, ones };
        // A band may reach twice as far as the string.
        let largest = whole.exact(0, ones).max(-2 * whole.exact(zeros + 1, 0));
        Self { shift: 67u32.saturating_sub(largest.leading_zeros()), ..whole }
    }

    #[inline(always)]
    pub fn exact(self, zeros: u64, ones: u64) -> i128 {
        let product = |a, b| (u128::from(a) * u128::from(b)) as i128;
        product(ones, self.run) - product(zeros, self.rise)
    }

    #[inline(always)]
    pub fn round(self, exact: i128) -> i64 {
        (exact >> self.shift) as i64
    }

    /// The height of a count of 1, rounded down.
    #[inline(always)]
    pub fn unit(self) -> i64 {
        self.round(self.run.into())
    }
}
