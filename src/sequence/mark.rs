//! Undoing an append.

use crate::work::memory::{MemoryBudget, bytes_of, shrink};

/// A vector as it was before an append, which may change its last item and add more.
pub(super) struct Mark<T> {
    len: usize,
    last: Option<T>,
    capacity: usize,
}

impl<T: Copy> Mark<T> {
    pub fn of(vec: &Vec<T>) -> Self {
        Self { len: vec.len(), last: vec.last().copied(), capacity: vec.capacity() }
    }

    /// Takes back the capacity too, since spare room would count against the limit from now on.
    pub fn restore(self, vec: &mut Vec<T>, budget: &MemoryBudget) {
        vec.truncate(self.len.saturating_sub(1));
        vec.extend(self.last);
        // A copy can fail cleanly, so it is the first choice. Where it would pass the limit, the
        // allocator cuts the block short instead, for which it needs no new memory.
        if budget.check_room(bytes_of::<T>(self.capacity as u64)).is_ok() {
            shrink(vec, self.capacity);
        } else {
            vec.shrink_to(self.capacity);
        }
    }
}
