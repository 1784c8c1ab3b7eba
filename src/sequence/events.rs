//! Amounts at a few positions of a long axis.

/// A position whose amount is not 0. Lists of them are in order.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Event {
    pub position: u64,
    /// Its amount and those of all earlier events.
    pub total: u64,
}

/// The number of events before `position`.
pub(crate) fn count_before(events: &[Event], position: u64) -> usize {
    events.partition_point(|event| event.position < position)
}

/// The sum of the amounts of the first `count` events.
#[inline]
pub(crate) fn total_of(events: &[Event], count: usize) -> u64 {
    count.checked_sub(1).map_or(0, |last| events[last].total)
}
