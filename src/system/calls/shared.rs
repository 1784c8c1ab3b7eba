//! A value with several owners. It stands in for `Arc`, which aborts if there is no memory.

use std::alloc::{self, Layout};
use std::ops::Deref;
use std::ptr::NonNull;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed};

/// One owner of a value, which lives until the last owner is dropped.
pub(crate) struct Shared<T>(NonNull<Owned<T>>);

struct Owned<T> {
    owners: AtomicUsize,
    value: T,
}

// SAFETY: as for an `Arc`, owners on any threads read the value, and any of them may drop it.
unsafe impl<T: Send + Sync> Send for Shared<T> {}
// SAFETY: as above.
unsafe impl<T: Send + Sync> Sync for Shared<T> {}

impl<T> Shared<T> {
    /// The bytes that [`new`](Self::new) allocates.
    pub const BYTES: u64 = size_of::<Owned<T>>() as u64;

    /// The only owner of a value, if there is memory.
    pub fn new(value: T) -> Option<Self> {
        // SAFETY: the layout's size is not 0, since it has the count of owners.
        let block = NonNull::new(unsafe { alloc::alloc(Layout::new::<Owned<T>>()) })?.cast();
        // SAFETY: the block is new, and has the layout of what is written.
        unsafe { block.write(Owned { owners: AtomicUsize::new(1), value }) };
        Some(Self(block))
    }

    fn owned(&self) -> &Owned<T> {
        // SAFETY: the block lives as long as any owner.
        unsafe { self.0.as_ref() }
    }

    /// The value to change, unless it has other owners.
    pub fn get_mut(&mut self) -> Option<&mut T> {
        if self.owned().owners.load(Acquire) > 1 {
            return None;
        }
        // SAFETY: only an owner can make another, and the only one is borrowed here. The load
        // comes after all that earlier owners did.
        Some(unsafe { &mut (*self.0.as_ptr()).value })
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        // Each owner takes memory of its own, so the count cannot overflow.
        self.owned().owners.fetch_add(1, Relaxed);
        Self(self.0)
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.owned().value
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        if self.owned().owners.fetch_sub(1, AcqRel) == 1 {
            // SAFETY: this was the last owner, and the block was allocated as a box would be.
            drop(unsafe { Box::from_raw(self.0.as_ptr()) });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Shared;
    use std::sync::Arc;

    #[test]
    fn the_value_changes_only_with_one_owner_and_is_dropped_with_the_last() {
        let counted = Arc::new(());
        let mut first = Shared::new(vec![counted.clone()]).unwrap();
        let second = first.clone();
        assert!(first.get_mut().is_none());
        assert_eq!(std::thread::spawn(move || second.len()).join().unwrap(), 1);
        first.get_mut().unwrap().push(counted.clone());
        assert_eq!(Arc::strong_count(&counted), 3);
        drop(first);
        assert_eq!(Arc::strong_count(&counted), 1);
    }
}
