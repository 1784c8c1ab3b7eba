//! The queries of an index.

use super::boolean::c_bool;
use super::handles::{Product, ask, free_handle, get, handle, jumbled_index};
use super::pointers::{Output, numbers, put_pair, put_pairs, short_buffer, to_bit};
use super::status::{JUMBLED_NOT_FOUND, JUMBLED_OK, Outcome, found, guard, jumbled_status};
use crate::Index;
use std::ops::RangeInclusive;

/// Writes both ends of a range, if there is one, to outputs that are NULL or have room.
#[inline(always)]
unsafe fn put_range(
    low: (*mut u64, &str),
    high: (*mut u64, &str),
    range: Option<RangeInclusive<u64>>,
) -> Outcome {
    // SAFETY: passed on to the caller.
    unsafe { put_pair(low, high, || Ok(range.map(RangeInclusive::into_inner))) }
}

/// Frees an index. No other thread may be using it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_free(index: *mut jumbled_index) {
    // SAFETY: the caller gives up a live handle, or passes NULL.
    unsafe { free_handle(index) }
}

/// The length of the string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_length(index: *const jumbled_index) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(index, Index::length) }
}

/// The number of 1s in the string.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_ones(index: *const jumbled_index) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(index, Index::ones) }
}

/// The bytes that the index holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_memory(index: *const jumbled_index) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(index, Index::memory) }
}

/// Whether the index can say where a window is. If so it keeps its string, and so does its file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_has_witnesses(index: *const jumbled_index) -> c_bool {
    // SAFETY: the handle is live or NULL.
    unsafe { get(index, Index::has_witnesses) }.into()
}

/// Whether some window has exactly these counts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_contains(
    index: *const jumbled_index,
    zeros: u64,
    ones: u64,
) -> c_bool {
    // SAFETY: the handle is live or NULL.
    unsafe { get(index, |index| index.contains(zeros, ones)) }.into()
}

/// `jumbled_index_contains` for `count` pairs, faster than one by one. All three arrays have
/// `count` items.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_contains_many(
    index: *const jumbled_index,
    zeros: *const u64,
    ones: *const u64,
    count: usize,
    found: *mut bool,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and the arrays have `count` items.
    unsafe {
        ask(index, |index| {
            let pairs = numbers(zeros, count, "zeros")?.zip(numbers(ones, count, "ones")?);
            let mut found = Output::array(found, count, "found")?;
            index.contains_each(pairs, |answers| found.put_all(answers));
            Ok(JUMBLED_OK)
        })
    }
}

/// The fewest and most 1s in a window of this length. Every count between them occurs too.
/// JUMBLED_NOT_FOUND past the string's length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_ones_range(
    index: *const jumbled_index,
    length: u64,
    fewest: *mut u64,
    most: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(index, |index| put_range((fewest, "fewest"), (most, "most"), index.ones_range(length)))
    }
}

/// `jumbled_index_ones_range` for `count` lengths from `first_length` on, into two arrays of
/// `count` items. JUMBLED_NOT_FOUND if any is past the string's length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_ones_table(
    index: *const jumbled_index,
    first_length: u64,
    count: usize,
    fewest: *mut u64,
    most: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and the arrays have room for `count` items.
    unsafe {
        ask(index, |index| {
            let end = first_length.checked_add(count as u64);
            let table = end.and_then(|end| index.ones_table(first_length..end));
            // Too many lengths are not found, even if no array could hold them.
            let room = if table.is_some() { count } else { count.min(1) };
            let fewest = Output::array(fewest, room, "fewest")?;
            let most = Output::array(most, room, "most")?;
            let Some(table) = table else { return Ok(JUMBLED_NOT_FOUND) };
            put_pairs(fewest, most, table.map(RangeInclusive::into_inner));
            Ok(JUMBLED_OK)
        })
    }
}

/// The shortest and longest window with exactly `count` copies of `bit`, in logarithmic time.
/// JUMBLED_NOT_FOUND if the string has fewer.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_length_range(
    index: *const jumbled_index,
    bit: u8,
    count: u64,
    shortest: *mut u64,
    longest: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(index, |index| {
            let range = index.length_range(to_bit(bit, "bit")?, count);
            put_range((shortest, "shortest"), (longest, "longest"), range)
        })
    }
}

/// The start of a window with exactly these counts, or JUMBLED_NOT_FOUND. Needs witnesses.
///
/// If several windows have these counts, it may be any of them; `jumbled_index_next_matches` finds
/// the earliest. The fewest and the most 1s of a length are looked up. A count between them takes
/// a binary search of O(log n) steps. Every witness is counted before it is given, and a false one
/// from a forged file gives JUMBLED_ERROR_FORMAT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_witness(
    index: *const jumbled_index,
    zeros: u64,
    ones: u64,
    start: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and the output has room or is NULL.
    unsafe {
        ask(index, |index| {
            let mut start = Output::one(start, "start")?;
            found(index.witness(zeros, ones)?, |at| start.put(at))
        })
    }
}

/// The next range [*first, *end) of consecutive starts, at or after `from`, whose windows have
/// exactly these counts, or JUMBLED_NOT_FOUND. Call again from `*end` for all. Needs witnesses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_next_matches(
    index: *const jumbled_index,
    zeros: u64,
    ones: u64,
    from: u64,
    first: *mut u64,
    end: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(index, |index| {
            put_pair((first, "first"), (end, "end"), || {
                Ok(index.next_matches(zeros, ones, from)?.map(|starts| (starts.start, starts.end)))
            })
        })
    }
}

/// `jumbled_index_ones_range` for the string closed to a ring, as in a plasmid or a cyclic
/// schedule. A window is at most as long as the ring.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_circular_ones_range(
    index: *const jumbled_index,
    length: u64,
    fewest: *mut u64,
    most: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(index, |index| {
            put_range((fewest, "fewest"), (most, "most"), index.circular_ones_range(length))
        })
    }
}

/// `jumbled_index_witness` for the string closed to a ring. The window may wrap past the end.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_circular_witness(
    index: *const jumbled_index,
    zeros: u64,
    ones: u64,
    start: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and the output has room or is NULL.
    unsafe {
        ask(index, |index| {
            let mut start = Output::one(start, "start")?;
            found(index.circular_witness(zeros, ones)?, |at| start.put(at))
        })
    }
}

/// The prefix normal form for `bit`: the string whose every prefix has as many copies of `bit` as
/// the best window of that length.
///
/// It comes as the lengths of alternating runs, the first of `bit`. No run is empty, except the
/// first where a non-empty string lacks `bit`. Sets `*count` to the number of runs, also when that
/// is more than `capacity`, which gives JUMBLED_ERROR_ARGUMENT. NULL `lengths` with capacity 0
/// only asks for the number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_normal_form(
    index: *const jumbled_index,
    bit: u8,
    lengths: *mut u64,
    capacity: usize,
    count: *mut usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, `lengths` has room for `capacity` items, and `count` has
    // room or is NULL.
    unsafe {
        ask(index, |index| {
            let (bit, mut count) = (to_bit(bit, "bit")?, Output::one(count, "count")?);
            let needed = index.normal_run_count(bit);
            let mut runs = Output::with_capacity(lengths, capacity, "lengths")?;
            count.put(needed);
            if needed <= capacity {
                index.for_each_normal_run(bit, |run| runs.put(run));
            } else if !lengths.is_null() {
                return Err(short_buffer(capacity, needed, "runs"));
            }
            Ok(JUMBLED_OK)
        })
    }
}

/// The counts of a longest window that both strings have, up to reordering. Among those it is the
/// one with the fewest 1s. The two indexes may be of different layouts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_index_longest_common(
    a: *const jumbled_index,
    b: *const jumbled_index,
    zeros: *mut u64,
    ones: *mut u64,
) -> jumbled_status {
    // SAFETY: each handle is live or NULL, and each output has room or is NULL.
    guard(|| unsafe {
        let (a, b) = (handle(a, "a")?, handle(b, "b")?);
        let (mut zeros, mut ones) = (Output::one(zeros, "zeros")?, Output::one(ones, "ones")?);
        let common = a.core().longest_common(b.core());
        zeros.put(common.zeros);
        ones.put(common.ones);
        Ok(JUMBLED_OK)
    })
}
