//! Allocation that can fail, counted against a limit.

use crate::error::{Cause, Result};
use crate::system::{self, Array};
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

/// A vector or an array.
pub(crate) trait Block {
    fn bytes(&self) -> u64;
}

impl<T> Block for Vec<T> {
    fn bytes(&self) -> u64 {
        bytes_of::<T>(self.capacity() as u64)
    }
}

impl<T> Block for Array<T> {
    fn bytes(&self) -> u64 {
        bytes_of::<T>(self.capacity() as u64)
    }
}

/// The bytes that a vector or an array holds, used or not.
pub(crate) fn held_by(block: &impl Block) -> u64 {
    block.bytes()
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
    /// A budget of `limit` bytes, `held` of them taken. A limit of 0 is what the system allows.
    pub fn new(limit: u64, held: u64) -> Self {
        let (limit, name) = match limit {
            0 => system::memory::default_limit(),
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
        let (len, capacity) = (vec.len(), vec.capacity());
        if (capacity - len) as u64 >= more {
            return Ok(());
        }
        self.grow(size_of::<T>(), len, capacity, more, &mut |to| {
            vec.try_reserve_exact(to - len).ok()
        })
    }

    /// Chooses a capacity that has room for `more` items, and has `grow_to` allocate it. It is not
    /// generic, so that the library holds one copy.
    #[cold]
    fn grow(
        &self,
        item_size: usize,
        len: usize,
        capacity: usize,
        more: u64,
        grow_to: &mut dyn FnMut(usize) -> Option<()>,
    ) -> Result<()> {
        let (item_size, capacity) = (item_size as u64, capacity as u64);
        let least = (len as u64).saturating_add(more) - capacity;
        // Growing by half keeps appends amortised. Near the limit the steps shrink, so that room
        // nobody asked for is not what passes it.
        let free = self.limit.saturating_sub(self.held.load(Relaxed)) / item_size;
        let extra = least.max((capacity / 2).min(free / 4));
        self.take(extra.saturating_mul(item_size), || grow_to((capacity + extra) as usize))
    }

    /// An empty buffer with room for `capacity` items.
    #[inline(never)]
    pub fn buffer<T>(&self, capacity: u64) -> Result<Buffer<'_, T>> {
        let mut buffer = self.empty();
        buffer.reserve(capacity)?;
        Ok(buffer)
    }

    /// An empty buffer that holds no memory yet.
    pub fn empty<T>(&self) -> Buffer<'_, T> {
        Buffer { array: Array::default(), budget: self }
    }

    /// A buffer of `count` zeroed items. Large ones cost nothing until their pages are touched.
    #[inline(never)]
    pub fn zeroed<T: Zeroable>(&self, count: u64) -> Result<Buffer<'_, T>> {
        let array = self.take(bytes_of::<T>(count), || Array::zeroed(count as usize))?;
        Ok(Buffer { array, budget: self })
    }
}

/// A vector that grows only by calls that can fail, and gives its bytes back when dropped.
pub(crate) struct Buffer<'b, T> {
    array: Array<T>,
    budget: &'b MemoryBudget,
}

impl<T> Buffer<'_, T> {
    #[inline]
    pub fn reserve(&mut self, more: u64) -> Result<()> {
        if (self.array.capacity() - self.array.len()) as u64 >= more {
            Ok(())
        } else {
            self.grow(more)
        }
    }

    /// Like the other paths that allocate or free, this is not inlined, which keeps the library small.
    #[cold]
    #[inline(never)]
    fn grow(&mut self, more: u64) -> Result<()> {
        let (len, capacity) = (self.array.len(), self.array.capacity());
        self.budget.grow(size_of::<T>(), len, capacity, more, &mut |to| self.array.grow_to(to))
    }

    #[inline]
    pub fn push(&mut self, item: T) -> Result<()> {
        self.reserve(1)?;
        self.array.push(item);
        Ok(())
    }

    #[inline]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) -> Result<()> {
        self.reserve(items.len() as u64)?;
        self.array.extend(items);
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
        self.array.extend_if(items);
        Ok(())
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.array.truncate(len);
    }

    /// The items, to outlive the call. Its bytes stay taken.
    pub fn keep(mut self) -> Array<T> {
        std::mem::take(&mut self.array)
    }
}

impl<T> Deref for Buffer<'_, T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.array
    }
}

impl<T> DerefMut for Buffer<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.array
    }
}

impl<T> Drop for Buffer<'_, T> {
    #[inline(never)]
    fn drop(&mut self) {
        if self.array.capacity() > 0 {
            // The memory goes first, or another thread could take its bytes while it is still held.
            let bytes = held_by(&self.array);
            self.array = Array::default();
            self.budget.held.fetch_sub(bytes, Relaxed);
        }
    }
}
