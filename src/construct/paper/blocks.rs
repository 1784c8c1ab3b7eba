//! Section 5's table T, in O(n) bits.

use crate::sequence::bits::{low_bits, ones};

/// Up to 64 consecutive entries of T: the first, and a bit for each later one that is higher than
/// the entry before it.
#[derive(Clone, Copy, Debug, PartialEq, bytemuck::Zeroable)]
pub(super) struct Block<const SIZE: u64> {
    pub first: u64,
    pub steps: u64,
}

impl<const SIZE: u64> Block<SIZE> {
    pub fn get(self, entry: u64) -> u64 {
        self.first + ones(self.steps & low_bits(entry))
    }

    /// Raises an entry to at least `value`, those after it to as much, and those before it to as
    /// much less their distance. Word operations take the place of the paper's universal table.
    #[inline]
    pub fn raise(&mut self, entry: u64, value: u64) {
        let rise = value.saturating_sub(self.get(entry));
        if rise > 0 {
            let before = low_bits(entry);
            // The last flat steps before the entry turn upward; what they cannot give, `first` does.
            let flat = !self.steps & before;
            let turned = without_lowest(flat, ones(flat).saturating_sub(rise));
            self.first += rise - ones(turned);
            // The first upward steps after it have been climbed already.
            self.steps = self.steps & before | turned | without_lowest(self.steps & !before, rise);
        }
    }
}

/// `word` with its `count` lowest 1s cleared, or all if it has fewer.
fn without_lowest(word: u64, count: u64) -> u64 {
    if ones(word) <= count {
        return 0;
    }
    let widen = |width: u64, half: u64| {
        if ones(word & low_bits(width + half)) <= count { width + half } else { width }
    };
    word & !low_bits([32, 16, 8, 4, 2, 1].into_iter().fold(0, widen))
}
