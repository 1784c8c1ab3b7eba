//! What witnesses need from the string that an index keeps.

/// A string that can count the 1s of any window without reading it.
pub(crate) trait Text {
    /// The number of 1s before `position`, which is at most the length.
    fn ones_before(&self, position: u64) -> u64;

    /// For how many symbols, up to `limit`, the string reads the same from `a` as from `b`.
    /// Both have at least `limit` symbols after them.
    fn agreement(&self, a: u64, b: u64, limit: u64) -> u64;

    /// The number of 1s in a window.
    fn ones_in(&self, start: u64, length: u64) -> u64 {
        self.ones_before(start + length) - self.ones_before(start)
    }
}
