//! Counts of a search's work, so that a test sees lost pruning without a clock. Outside the tests
//! they compile to nothing.

#[derive(Clone, Copy, Debug)]
pub(crate) enum Counter {
    /// Tiles that were still on a band's list after pruning.
    KeptTiles,
    /// Tiles that a leaf evaluated, and their rows: the starts that it tried.
    Tiles,
    Rows,
    /// The evaluated tiles that had a better window than any before.
    RaisingTiles,
    /// Passes over the input to measure heights against a slope.
    Slopes,
}

#[cfg(test)]
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counters([u64; Counter::Slopes as usize + 1]);

#[cfg(test)]
impl std::ops::Index<Counter> for Counters {
    type Output = u64;

    fn index(&self, counter: Counter) -> &u64 {
        &self.0[counter as usize]
    }
}

#[cfg(test)]
thread_local! {
    static COUNTERS: std::cell::RefCell<Counters> = std::cell::RefCell::default();
}

impl Counter {
    #[inline(always)]
    pub(super) fn add(self, _count: usize) {
        #[cfg(test)]
        COUNTERS.with_borrow_mut(|counters| counters.0[self as usize] += _count as u64);
    }
}

/// The work that `body` does on this thread.
#[cfg(test)]
pub(crate) fn count(body: impl FnOnce()) -> Counters {
    COUNTERS.take();
    body();
    COUNTERS.take()
}
