//! Allocation that can fail, counted against a limit.

use crate::error::{Cause, Result};
use bytemuck::Zeroable;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// The bytes that one call holds, and how many it may. Threads share it.
pub(crate) struct MemoryBudget {
    limit: u64,
    name: &'static str,
    held: AtomicU64,
}

/// The size of `count` items, saturating.
pub(crate) fn bytes_of<T>(count: u64) -> u64 {
    count.saturating_mul(size_of::<T>() as u64)
}

/// The bytes that a vector holds, used or not.
pub(crate) fn held_by<T>(vec: &Vec<T>) -> u64 {
    bytes_of::<T>(vec.capacity() as u64)
}

/// Moves a vector to a smaller `capacity`, if that can be had. `Vec::shrink_to` would abort if not.
pub(crate) fn shrink<T: Copy>(vec: &mut Vec<T>, capacity: usize) {
    let mut smaller = Vec::new();
    if capacity < vec.capacity() && smaller.try_reserve_exact(capacity).is_ok() {
        smaller.extend_from_slice(vec);
        *vec = smaller;
    }
}

impl MemoryBudget {
    /// A budget of `limit` bytes, `held` of them taken. A limit of 0 is the physical memory.
    pub fn new(limit: u64, held: u64) -> Self {
        let (limit, name) = match limit {
            0 => (crate::system::calls::physical_memory(), "the physical memory"),
            _ => (limit, "the memory limit"),
        };
        Self { limit, name, held: AtomicU64::new(held) }
    }

    /// A budget that starts where this one stands.
    pub fn copy(&self) -> Self {
        Self { held: AtomicU64::new(self.held.load(Relaxed)), ..*self }
    }

    /// Fails if `bytes` more would not fit. Takes nothing.
    pub fn check_room(&self, bytes: u64) -> Result<()> {
        self.total(self.held.load(Relaxed), bytes).map(drop)
    }

    fn total(&self, held: u64, bytes: u64) -> Result<u64> {
        let needed = held.saturating_add(bytes);
        if needed > self.limit.min(isize::MAX as u64) {
            return Err(Cause::OverLimit { needed, limit: self.limit, name: self.name }.into());
        }
        Ok(needed)
    }

    /// Takes `bytes` for what `allocate` returns, or nothing if either fails.
    fn take<T>(&self, bytes: u64, allocate: impl FnOnce() -> Option<T>) -> Result<T> {
        let mut held = self.held.load(Relaxed);
        while let Err(now) =
            self.held.compare_exchange(held, self.total(held, bytes)?, Relaxed, Relaxed)
        {
            held = now;
        }
        allocate().ok_or_else(|| {
            self.held.fetch_sub(bytes, Relaxed);
            Cause::Allocation { bytes }.into()
        })
    }

    /// Makes room for `more` items in a vector whose capacity is already counted.
    #[inline]
    pub fn reserve<T>(&self, vec: &mut Vec<T>, more: u64) -> Result<()> {
        if (vec.capacity() - vec.len()) as u64 >= more { Ok(()) } else { self.grow(vec, more) }
    }

    #[cold]
    fn grow<T>(&self, vec: &mut Vec<T>, more: u64) -> Result<()> {
        let capacity = vec.capacity() as u64;
        let least = (vec.len() as u64).saturating_add(more) - capacity;
        // Growing by half keeps appends amortised. Near the limit the steps shrink, so that room
        // nobody asked for is not what passes it.
        let free = self.limit.saturating_sub(self.held.load(Relaxed)) / size_of::<T>() as u64;
        let extra = least.max((capacity / 2).min(free / 4));
        self.take(bytes_of::<T>(extra), || {
            vec.try_reserve_exact((capacity + extra) as usize - vec.len()).ok()
        })?;
        // A vector that grows again and again may not fill its last huge page.
        if capacity == 0 {
            crate::system::calls::prefer_huge_pages(vec);
        }
        Ok(())
    }

    /// An empty buffer with room for `capacity` items.
    pub fn buffer<T>(&self, capacity: u64) -> Result<Buffer<'_, T>> {
        let mut buffer = self.empty();
        buffer.reserve(capacity)?;
        Ok(buffer)
    }

    /// An empty buffer that holds no memory yet.
    pub fn empty<T>(&self) -> Buffer<'_, T> {
        Buffer { vec: Vec::new(), budget: self }
    }

    /// A buffer of `count` zeroed items. Large ones cost nothing until their pages are touched.
    pub fn zeroed<T: Zeroable>(&self, count: u64) -> Result<Buffer<'_, T>> {
        let vec = self.take(bytes_of::<T>(count), || {
            bytemuck::allocation::try_zeroed_vec(count as usize).ok()
        })?;
        crate::system::calls::prefer_huge_pages(&vec);
        Ok(Buffer { vec, budget: self })
    }
}

/// A vector that grows only by calls that can fail, and gives its bytes back when dropped.
pub(crate) struct Buffer<'b, T> {
    vec: Vec<T>,
    budget: &'b MemoryBudget,
}

impl<T> Buffer<'_, T> {
    #[inline]
    pub fn reserve(&mut self, more: u64) -> Result<()> {
        self.budget.reserve(&mut self.vec, more)
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.vec.push(item);
        Ok(())
    }

    #[inline]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<()> {
        self.reserve(items.len() as u64)?;
        self.vec.extend(items);
        Ok(())
    }

    /// Adds those of `count` items that are marked, without a branch on the marks.
    #[inline(always)]
    pub fn extend_if(
        &mut self,
        count: usize,
        items: impl Iterator<Item = (T, bool)>,
    ) -> Result<()> {
        self.reserve(count as u64)?;
        for (item, marked) in items {
            self.vec.push(item);
            self.vec.truncate(self.vec.len() - usize::from(!marked));
        }
        Ok(())
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.vec.truncate(len);
    }

    /// The vector, to outlive the call. Its bytes stay taken.
    pub fn keep(mut self) -> Vec<T> {
        std::mem::take(&mut self.vec)
    }
}

impl<T> Deref for Buffer<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.vec
    }
}

impl<T> DerefMut for Buffer<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.vec
    }
}

impl<T> Drop for Buffer<'_, T> {
    fn drop(&mut self) {
        if self.vec.capacity() > 0 {
            self.budget.held.fetch_sub(held_by(&self.vec), Relaxed);
        }
    }
}
