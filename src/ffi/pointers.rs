//! From C's pointers and integers to checked Rust values.

use super::status::{Failure, Outcome, found};
use crate::Error;
use crate::error::Cause;
use std::alloc::Layout;
use std::ffi::{CStr, c_char};
use std::path::Path;

#[cold]
pub(super) fn null(name: &str) -> Failure {
    Failure::argument(format_args!("`{name}` is NULL"))
}

pub(super) fn short_buffer(capacity: usize, needed: usize, unit: &'static str) -> Failure {
    Error::from(Cause::ShortBuffer { capacity, needed: needed as u64, unit }).into()
}

fn check_array<T>(pointer: *const T, count: usize, name: &str) -> Outcome<()> {
    if count > 0 && pointer.is_null() {
        Err(null(name))
    } else if Layout::array::<T>(count).is_err() {
        Err(Failure::argument(format_args!("`{name}` cannot have {count} items: no array does")))
    } else {
        Ok(())
    }
}

/// An input array, which is NULL or has `count` bytes that do not change for `'a`.
pub(super) unsafe fn bytes<'a>(pointer: *const u8, count: usize, name: &str) -> Outcome<&'a [u8]> {
    check_array(pointer, count, name)?;
    // SAFETY: the pointer is not NULL and the size is possible; the caller vouches for the rest.
    Ok(if count == 0 { &[] } else { unsafe { std::slice::from_raw_parts(pointer, count) } })
}

/// An input array, which is NULL or has `count` numbers, aligned or not, for as long as it is read.
#[inline(always)]
pub(super) unsafe fn numbers<T: Copy>(
    pointer: *const T,
    count: usize,
    name: &str,
) -> Outcome<impl ExactSizeIterator<Item = T> + Clone + use<T>> {
    check_array(pointer, count, name)?;
    // SAFETY: `at` is below the count, for which the caller vouches.
    Ok((0..count).map(move |at| unsafe { pointer.add(at).read_unaligned() }))
}

/// A C string, which is NULL or ends with a NUL and does not change for `'a`.
pub(super) unsafe fn optional_string<'a>(pointer: *const c_char) -> Option<&'a [u8]> {
    // SAFETY: the pointer is not NULL; the caller vouches for the rest.
    (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_bytes())
}

/// [`optional_string`], where NULL is an error.
pub(super) unsafe fn string<'a>(pointer: *const c_char, name: &str) -> Outcome<&'a [u8]> {
    // SAFETY: passed on to the caller.
    unsafe { optional_string(pointer) }.ok_or_else(|| null(name))
}

/// A path: any bytes on Unix, and UTF-8 elsewhere.
pub(super) fn to_path(bytes: &[u8]) -> Outcome<&Path> {
    #[cfg(unix)]
    let name: &std::ffi::OsStr = std::os::unix::ffi::OsStrExt::from_bytes(bytes);
    #[cfg(not(unix))]
    let name = str::from_utf8(bytes)
        .map_err(|error| Failure::argument(format_args!("`path` is not UTF-8: {error}")))?;
    Ok(Path::new(name))
}

pub(super) fn to_bit(value: u8, name: &str) -> Outcome<bool> {
    match value {
        0 | 1 => Ok(value == 1),
        _ => Err(Failure::argument(format_args!("`{name}` is {value}, not 0 or 1"))),
    }
}

/// Room for results, filled from the front. It may be uninitialised or unaligned, so it never
/// becomes a reference.
pub(super) struct Output<T> {
    next: *mut T,
    room: usize,
}

impl<T: Copy> Output<T> {
    /// `pointer` is NULL, or has room for `count` items for as long as the result lives.
    #[inline(always)]
    pub unsafe fn array(pointer: *mut T, count: usize, name: &str) -> Outcome<Self> {
        check_array(pointer, count, name).map(|()| Self { next: pointer, room: count })
    }

    /// [`array`](Self::array) for a capacity, which only has to be enough. It may be more than any
    /// array has, such as SIZE_MAX, if the caller knows that the results fit.
    pub unsafe fn with_capacity(pointer: *mut T, capacity: usize, name: &str) -> Outcome<Self> {
        check_array(pointer, capacity.min(1), name).map(|()| Self { next: pointer, room: capacity })
    }

    /// `pointer` is NULL, or has room for one item for as long as the result lives.
    #[inline(always)]
    pub unsafe fn one(pointer: *mut T, name: &str) -> Outcome<Self> {
        // SAFETY: passed on to the caller.
        unsafe { Self::array(pointer, 1, name) }
    }

    #[inline(always)]
    pub fn put(&mut self, item: T) {
        self.put_all(&[item]);
    }

    #[inline(always)]
    pub fn put_all(&mut self, items: &[T]) {
        assert!(items.len() <= self.room, "more results than room");
        // SAFETY: there is room for the items, which lie in the library's own memory.
        unsafe {
            self.next
                .cast::<u8>()
                .copy_from_nonoverlapping(items.as_ptr().cast(), size_of_val(items));
            self.next = self.next.add(items.len());
        }
        self.room -= items.len();
    }
}

/// Writes a query's two results, if it has them, to named outputs that are NULL or have room.
#[inline(always)]
pub(super) unsafe fn put_pair<T: Copy>(
    a: (*mut T, &str),
    b: (*mut T, &str),
    query: impl FnOnce() -> Outcome<Option<(T, T)>>,
) -> Outcome {
    // SAFETY: passed on to the caller.
    let (mut a, mut b) = unsafe { (Output::one(a.0, a.1)?, Output::one(b.0, b.1)?) };
    found(query()?, |pair| {
        a.put(pair.0);
        b.put(pair.1);
    })
}

/// Writes the first of each pair to one array, and the second to another.
#[inline(always)]
pub(super) fn put_pairs<A: Copy, B: Copy>(
    mut a: Output<A>,
    mut b: Output<B>,
    pairs: impl IntoIterator<Item = (A, B)>,
) {
    for pair in pairs {
        a.put(pair.0);
        b.put(pair.1);
    }
}
