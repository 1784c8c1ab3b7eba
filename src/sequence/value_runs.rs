//! Values that each last for many positions.

/// One value at some positions in a row. In a list, each run begins where the one before it ends.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ValueRun {
    pub value: i64,
    /// The packed position after its last.
    pub end: u64,
    /// The sum of all positions before `end`.
    pub total: i64,
}

impl ValueRun {
    /// The sum of all positions before one that lies within this run, or at its end.
    #[inline(always)]
    pub fn sum_before(self, position: u64) -> i64 {
        self.total - self.value * (self.end - position) as i64
    }

    /// The run of `length` positions that comes after this one.
    pub fn followed_by(self, value: i64, length: u64) -> Self {
        Self { value, end: self.end + length, total: self.total + value * length as i64 }
    }
}
