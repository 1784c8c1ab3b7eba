//! A vector whose large blocks are mappings of its own.
//!
//! Tables are read at random, and with small pages the misses of the address cache and the first
//! touches cost as much as the work. But a request for huge pages marks the addresses, and outlives
//! `free`, so it cannot be made for memory that goes back to the host's heap.

use super::pages;
use bytemuck::Zeroable;
use std::alloc::{self, Layout};
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};
use std::ptr::{self, NonNull};
use std::{fmt, slice};

/// A vector that never grows by itself. One that starts at a huge page or more lies on huge pages.
/// One that grows from less stays on the heap, since it might not fill its last page.
pub(crate) struct Array<T> {
    /// A block for `capacity` items, of which the first `len` exist. It dangles if there is no room.
    start: NonNull<T>,
    len: usize,
    capacity: usize,
    /// Whether the block comes from `pages`, and not from the allocator.
    mapped: bool,
}

// SAFETY: an array owns its items as a `Vec` does.
unsafe impl<T: Send> Send for Array<T> {}
// SAFETY: as above.
unsafe impl<T: Sync> Sync for Array<T> {}

impl<T> Array<T> {
    /// An array of `count` zeroed items, if there is memory.
    pub fn zeroed(count: usize) -> Option<Self>
    where
        T: Zeroable,
    {
        let mut array = Self::with_capacity(count, true)?;
        array.len = count;
        Some(array)
    }

    fn with_capacity(capacity: usize, zeroed: bool) -> Option<Self> {
        const { assert!(size_of::<T>() > 0 && align_of::<T>() <= 4096) };
        if capacity == 0 {
            return Some(Self::default());
        }
        let layout = Layout::array::<T>(capacity).ok()?;
        let mapping = pages::map(layout.size());
        let start = mapping.or_else(|| {
            let allocate = if zeroed { alloc::alloc_zeroed } else { alloc::alloc };
            // SAFETY: the layout's size is not 0.
            NonNull::new(unsafe { allocate(layout) })
        })?;
        Some(Self { start: start.cast(), len: 0, capacity, mapped: mapping.is_some() })
    }

    #[inline]
    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Raises the capacity, or changes nothing if there is no memory.
    pub fn grow_to(&mut self, capacity: usize) -> Option<()> {
        assert!(capacity > self.capacity);
        if self.capacity == 0 {
            *self = Self::with_capacity(capacity, false)?;
            return Some(());
        }
        let (old, bytes) = (self.layout(), Layout::array::<T>(capacity).ok()?.size());
        // SAFETY: the block has the layout `old`, goes back to where it came from, and is not used
        // again if it moves.
        let start = unsafe {
            match self.mapped {
                true => pages::remap(self.start.cast(), old.size(), bytes),
                false => NonNull::new(alloc::realloc(self.start.as_ptr().cast(), old, bytes)),
            }
        }?;
        (self.start, self.capacity) = (start.cast(), capacity);
        Some(())
    }

    fn layout(&self) -> Layout {
        Layout::array::<T>(self.capacity).expect("the block exists")
    }

    #[inline(always)]
    fn room(&mut self) -> &mut [MaybeUninit<T>] {
        // SAFETY: the block goes on past the items, up to the capacity.
        unsafe {
            let end = self.start.add(self.len).as_ptr();
            slice::from_raw_parts_mut(end.cast(), self.capacity - self.len)
        }
    }

    /// Adds an item, for which there must be room.
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        self.room()[0].write(item);
        self.len += 1;
    }

    /// Adds items, for which there must be room.
    #[inline]
    pub fn extend(&mut self, items: impl ExactSizeIterator<Item = T>) {
        let (room, mut added) = (&mut self.room()[..items.len()], 0);
        items.zip(room).for_each(|(item, place)| {
            place.write(item);
            added += 1;
        });
        self.len += added;
    }

    /// Adds the marked items, without a branch on the marks. There must be room for all.
    #[inline(always)]
    pub fn extend_if(&mut self, items: impl Iterator<Item = (T, bool)>) {
        let (room, mut added) = (self.room(), 0);
        for (item, marked) in items {
            let place = room[added].write(item);
            if !marked {
                // SAFETY: the item exists, and does not count from here on.
                unsafe { ptr::drop_in_place(place) };
            }
            added += usize::from(marked);
        }
        self.len += added;
    }

    #[inline]
    pub fn truncate(&mut self, len: usize) {
        if let Some(rest) = self.get_mut(len..).map(ptr::from_mut) {
            self.len = len;
            // SAFETY: these items exist, and no longer count.
            unsafe { rest.drop_in_place() };
        }
    }
}

impl<T> Drop for Array<T> {
    #[inline(never)]
    fn drop(&mut self) {
        self.truncate(0);
        if self.capacity > 0 {
            // SAFETY: the block has this layout, and goes back to where it came from.
            unsafe {
                match self.mapped {
                    true => pages::unmap(self.start.cast(), self.layout().size()),
                    false => alloc::dealloc(self.start.as_ptr().cast(), self.layout()),
                }
            }
        }
    }
}

impl<T> Deref for Array<T> {
    type Target = [T];

    #[inline(always)]
    fn deref(&self) -> &[T] {
        // SAFETY: the first `len` items exist.
        unsafe { slice::from_raw_parts(self.start.as_ptr(), self.len) }
    }
}

impl<T> DerefMut for Array<T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T] {
        // SAFETY: the first `len` items exist, and the array alone reaches them.
        unsafe { slice::from_raw_parts_mut(self.start.as_ptr(), self.len) }
    }
}

impl<'a, T> IntoIterator for &'a Array<T> {
    type Item = &'a T;
    type IntoIter = slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self { start: NonNull::dangling(), len: 0, capacity: 0, mapped: false }
    }
}

/// As every clone in Rust, this aborts if there is no memory. The C interface makes none.
impl<T: Clone> Clone for Array<T> {
    fn clone(&self) -> Self {
        let mut copy = Self::with_capacity(self.len, false)
            .unwrap_or_else(|| alloc::handle_alloc_error(self.layout()));
        copy.extend(self.iter().cloned());
        copy
    }
}

impl<T: PartialEq> PartialEq for Array<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq> Eq for Array<T> {}

impl<T: fmt::Debug> fmt::Debug for Array<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        (**self).fmt(formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::Array;
    use std::rc::Rc;

    #[test]
    fn an_array_holds_what_a_vector_would_on_the_heap_and_mapped() {
        for first in [0, 3, 300_001] {
            let (mut array, mut model) = (Array::zeroed(first).unwrap(), vec![0u64; first]);
            assert_eq!(array.mapped, cfg!(target_os = "linux") && first > 3);
            for more in [1, 700, 400_000] {
                array.grow_to(array.capacity() + 2 * more + 1).unwrap();
                let items = (0..more).map(|at| at as u64);
                array.extend(items.clone());
                array.extend_if(items.clone().map(|it| (it, it % 3 == 1)));
                array.push(7);
                model.extend(items.clone().chain(items.filter(|it| it % 3 == 1)).chain([7]));
                assert!(array.grow_to(usize::MAX / 8).is_none());
                assert!(*array == *model && array.clone() == array);
                array.truncate(model.len() - more / 2);
                model.truncate(model.len() - more / 2);
            }
        }
    }

    #[test]
    fn each_item_is_dropped_once() {
        let (item, mut array) = (Rc::new(()), Array::default());
        array.grow_to(9).unwrap();
        array.extend_if((0..9).map(|at| (item.clone(), at % 2 == 0)));
        assert_eq!(Rc::strong_count(&item), 6);
        array.truncate(2);
        assert_eq!(Rc::strong_count(&item), 3);
        drop(array);
        assert_eq!(Rc::strong_count(&item), 1);
    }
}
