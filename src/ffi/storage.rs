//! Indexes and curves as bytes and as files.

use super::handles::{ask, deliver, get, jumbled_curve, jumbled_index};
use super::pointers::{Output, bytes, string, to_path};
use super::status::{JUMBLED_OK, Outcome, jumbled_status};
use crate::work::memory::MemoryBudget;
use crate::{Curve, Index};
use std::ffi::c_char;
use std::path::Path;

/// The path of a file to save or load, which is NULL or ends with a NUL and lasts for `'a`.
///
/// The standard library copies paths, and aborts if it cannot. So this fails unless the heap has
/// room for several copies, and for the system's longest path.
unsafe fn file<'a>(path: *const c_char) -> Outcome<&'a Path> {
    // SAFETY: passed on to the caller.
    let path = unsafe { string(path, "path") }?;
    std::hint::black_box(MemoryBudget::new(0, 0).buffer::<[u8; 8]>(path.len() as u64 + 4096)?);
    to_path(path)
}

/// The number of bytes that `jumbled_index_serialize` writes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_serialized_size(index: *const jumbled_index) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(index, Index::serialized_size) }
}

/// Writes the index to a buffer of `capacity` bytes, or gives JUMBLED_ERROR_ARGUMENT if that is too
/// few. Every later release reads the bytes, on every CPU. The same input and settings give the
/// same bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_serialize(
    index: *const jumbled_index,
    buffer: *mut u8,
    capacity: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `buffer` has room for `capacity` bytes.
    unsafe {
        ask(index, |index| {
            let mut buffer = Output::with_capacity(buffer, capacity, "buffer")?;
            index.serialize_to(capacity, |chunk| buffer.put_all(chunk))?;
            Ok(JUMBLED_OK)
        })
    }
}

/// Reads an index from exactly `size` bytes, which are always validated. JUMBLED_ERROR_FORMAT if
/// they are truncated, extended, altered, foreign or newer, and the message says which.
///
/// The caller owns `*index`, and frees it with `jumbled_index_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_deserialize(
    buffer: *const u8,
    size: usize,
    index: *mut *mut jumbled_index,
) -> jumbled_status {
    // SAFETY: `buffer` has `size` bytes, and `index` has room or is NULL.
    unsafe { deliver(index, || Ok(Index::deserialize(bytes(buffer, size, "buffer")?)?)) }
}

/// Writes the index to a file, atomically and durably: whatever happens, the path holds the old
/// file or the new one, whole. JUMBLED_ERROR_IO names the path and the system's reason.
///
/// A file that is replaced keeps its permissions, and its owner and group where the system allows.
/// A symbolic link keeps pointing where it did.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_save(
    index: *const jumbled_index,
    path: *const c_char,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `path` is NULL or ends with a NUL.
    unsafe {
        ask(index, |index| {
            index.save(file(path)?)?;
            Ok(JUMBLED_OK)
        })
    }
}

/// `jumbled_index_deserialize` for a file, or JUMBLED_ERROR_IO. The call borrows as much memory as
/// the file has bytes.
///
/// The caller owns `*index`, and frees it with `jumbled_index_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_load(
    path: *const c_char,
    index: *mut *mut jumbled_index,
) -> jumbled_status {
    // SAFETY: `path` is NULL or ends with a NUL, and `index` has room or is NULL.
    unsafe { deliver(index, || Ok(Index::load(file(path)?)?)) }
}

/// The number of bytes that `jumbled_curve_serialize` writes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_serialized_size(curve: *const jumbled_curve) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::serialized_size) }
}

/// `jumbled_index_serialize` for a curve, which has a format of its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_serialize(
    curve: *const jumbled_curve,
    buffer: *mut u8,
    capacity: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `buffer` has room for `capacity` bytes.
    unsafe {
        ask(curve, |curve| {
            let mut buffer = Output::with_capacity(buffer, capacity, "buffer")?;
            curve.serialize_to(capacity, |chunk| buffer.put_all(chunk))?;
            Ok(JUMBLED_OK)
        })
    }
}

/// `jumbled_index_deserialize` for a curve. The bytes of an index give JUMBLED_ERROR_FORMAT, as do
/// those of a curve read as an index, and the message says which they are.
///
/// The caller owns `*curve`, and frees it with `jumbled_curve_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_deserialize(
    buffer: *const u8,
    size: usize,
    curve: *mut *mut jumbled_curve,
) -> jumbled_status {
    // SAFETY: `buffer` has `size` bytes, and `curve` has room or is NULL.
    unsafe { deliver(curve, || Ok(Curve::deserialize(bytes(buffer, size, "buffer")?)?)) }
}

/// `jumbled_index_save` for a curve.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_save(
    curve: *const jumbled_curve,
    path: *const c_char,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `path` is NULL or ends with a NUL.
    unsafe {
        ask(curve, |curve| {
            curve.save(file(path)?)?;
            Ok(JUMBLED_OK)
        })
    }
}

/// `jumbled_curve_deserialize` for a file, or JUMBLED_ERROR_IO. The call borrows as much memory as
/// the file has bytes.
///
/// The caller owns `*curve`, and frees it with `jumbled_curve_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_load(
    path: *const c_char,
    curve: *mut *mut jumbled_curve,
) -> jumbled_status {
    // SAFETY: `path` is NULL or ends with a NUL, and `curve` has room or is NULL.
    unsafe { deliver(curve, || Ok(Curve::load(file(path)?)?)) }
}
