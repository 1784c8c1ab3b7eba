//! The queries of a curve.

use super::boolean::c_bool;
use super::handles::{ask, free_handle, get, jumbled_curve};
use super::pointers::{Output, numbers, put_pair, put_pairs, short_buffer};
use super::status::{Failure, JUMBLED_NOT_FOUND, JUMBLED_OK, Outcome, jumbled_status};
use crate::{Curve, Extreme, Side};
use std::num::NonZeroU64;
use std::ops::RangeInclusive;

/// Frees a curve. No other thread may be using it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_free(curve: *mut jumbled_curve) {
    // SAFETY: the caller gives up a live handle, or passes NULL.
    unsafe { free_handle(curve) }
}

/// The number of positions, gaps included.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_length(curve: *const jumbled_curve) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::length) }
}

/// The greatest length that has an answer: the longest stretch, or the limit if that is less. With
/// chosen lengths, it is the greatest of them that passes neither, or 0.
///
/// The curve knows every length up to this one, or with chosen lengths only those and 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_longest_window(curve: *const jumbled_curve) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::longest_window) }
}

/// The longest stretch. It is more than the longest window if the settings left lengths out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_longest_stretch(curve: *const jumbled_curve) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::longest_stretch) }
}

/// The bytes that the curve holds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_memory(curve: *const jumbled_curve) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::memory) }
}

/// Whether the curve can say where a window is. If so it keeps its input, and so does its file,
/// unless it is a summary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_has_witnesses(curve: *const jumbled_curve) -> c_bool {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::has_witnesses) }.into()
}

/// The least and greatest sum of a window of this length, in at most logarithmic time. The empty
/// window has sum 0. JUMBLED_NOT_FOUND if the curve does not know the length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_sum_range(
    curve: *const jumbled_curve,
    length: u64,
    least: *mut i64,
    greatest: *mut i64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(curve, |curve| {
            put_pair((least, "least"), (greatest, "greatest"), || {
                Ok(curve.sum_range(length).map(RangeInclusive::into_inner))
            })
        })
    }
}

/// `jumbled_curve_sum_range` for `count` lengths in any order. All three arrays have `count` items.
/// JUMBLED_NOT_FOUND if the curve does not know one of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_sum_range_many(
    curve: *const jumbled_curve,
    lengths: *const u64,
    count: usize,
    least: *mut i64,
    greatest: *mut i64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and the arrays have `count` items.
    unsafe {
        ask(curve, |curve| {
            let lengths = numbers(lengths, count, "lengths")?;
            let least = Output::array(least, count, "least")?;
            let greatest = Output::array(greatest, count, "greatest")?;
            if !lengths.clone().all(|length| curve.knows(length)) {
                return Ok(JUMBLED_NOT_FOUND);
            }
            let sums = lengths.filter_map(|length| curve.sum_range(length));
            put_pairs(least, greatest, sums.map(RangeInclusive::into_inner));
            Ok(JUMBLED_OK)
        })
    }
}

/// The side of a limit on which the limit and all greater numbers lie.
pub const JUMBLED_AT_LEAST: u32 = 0;
/// The side of a limit on which the limit and all lesser numbers lie.
pub const JUMBLED_AT_MOST: u32 = 1;

fn to_side(side: u32) -> Outcome<Side> {
    match side {
        JUMBLED_AT_LEAST => Ok(Side::AtLeast),
        JUMBLED_AT_MOST => Ok(Side::AtMost),
        _ => Err(Failure::argument(format_args!("`side` is {side}, which is unknown"))),
    }
}

/// The shortest and the longest length, among the known ones from 1 on, at which some window's sum
/// is at least, or at most, `sum`. JUMBLED_NOT_FOUND if there is none.
///
/// Lengths between the two need not qualify. The time is at most linear in the curve's memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_lengths_with_sum(
    curve: *const jumbled_curve,
    side: u32,
    sum: i64,
    shortest: *mut u64,
    longest: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(curve, |curve| {
            put_pair((shortest, "shortest"), (longest, "longest"), || {
                Ok(curve.lengths_with_sum(to_side(side)?, sum))
            })
        })
    }
}

/// `jumbled_curve_lengths_with_sum` for the mean, sum / length, which is compared exactly with
/// `numerator` / `denominator`. Denominator 0 gives JUMBLED_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_lengths_with_mean(
    curve: *const jumbled_curve,
    side: u32,
    numerator: i64,
    denominator: u64,
    shortest: *mut u64,
    longest: *mut u64,
) -> jumbled_status {
    let checked = || {
        NonZeroU64::new(denominator)
            .ok_or_else(|| Failure::argument(format_args!("`denominator` is 0")))
    };
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(curve, |curve| {
            put_pair((shortest, "shortest"), (longest, "longest"), || {
                Ok(curve.lengths_with_mean(to_side(side)?, numerator, checked()?))
            })
        })
    }
}

/// The starts of a window of this length with the least sum, and of one with the greatest. The
/// empty window starts at 0. JUMBLED_NOT_FOUND if the curve does not know the length. Needs
/// witnesses.
///
/// If several windows tie, the start may be that of any of them; with chosen lengths it is the
/// earliest. `jumbled_curve_top_windows` always gives the earliest.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_witnesses(
    curve: *const jumbled_curve,
    length: u64,
    least_start: *mut u64,
    greatest_start: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(curve, |curve| {
            put_pair((least_start, "least_start"), (greatest_start, "greatest_start"), || {
                Ok(curve.witnesses(length)?)
            })
        })
    }
}

/// `jumbled_curve_witnesses` for `count` lengths in any order. All three arrays have `count` items.
/// JUMBLED_NOT_FOUND if the curve does not know one of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_witnesses_many(
    curve: *const jumbled_curve,
    lengths: *const u64,
    count: usize,
    least_starts: *mut u64,
    greatest_starts: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and the arrays have `count` items.
    unsafe {
        ask(curve, |curve| {
            let lengths = numbers(lengths, count, "lengths")?;
            let least_starts = Output::array(least_starts, count, "least_starts")?;
            let greatest_starts = Output::array(greatest_starts, count, "greatest_starts")?;
            // Nothing is written until all have an answer, since a forged file can fail at any one.
            // Length 0 makes a lack of witnesses an error also where no length is given.
            for length in std::iter::once(0).chain(lengths.clone()) {
                if curve.witnesses(length)?.is_none() {
                    return Ok(JUMBLED_NOT_FOUND);
                }
            }
            let starts = lengths.filter_map(|length| curve.witnesses(length).ok().flatten());
            put_pairs(least_starts, greatest_starts, starts);
            Ok(JUMBLED_OK)
        })
    }
}

/// The next range [*first, *end) of consecutive starts, at or after `from`, whose windows of this
/// length have a sum from `least` to `greatest`, or JUMBLED_NOT_FOUND. Needs witnesses.
///
/// The range is as long as it can be, also across a gap of length 0. Call again from `*end` for
/// all, which together take time linear in the input as it is stored. Length 0, or `least` above
/// `greatest`, gives JUMBLED_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_next_matches(
    curve: *const jumbled_curve,
    length: u64,
    least: i64,
    greatest: i64,
    from: u64,
    first: *mut u64,
    end: *mut u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each output has room or is NULL.
    unsafe {
        ask(curve, |curve| {
            put_pair((first, "first"), (end, "end"), || {
                let starts = curve.next_matches(length, least..=greatest, from)?;
                Ok(starts.map(|starts| (starts.start, starts.end)))
            })
        })
    }
}

/// An `extreme`: the least sum. The two differ from JUMBLED_AT_LEAST and JUMBLED_AT_MOST, so that
/// mixing the two pairs up is an error.
pub const JUMBLED_LEAST: u32 = 2;
/// An `extreme`: the greatest sum.
pub const JUMBLED_GREATEST: u32 = 3;

fn to_extreme(extreme: u32) -> Outcome<Extreme> {
    match extreme {
        JUMBLED_LEAST => Ok(Extreme::Least),
        JUMBLED_GREATEST => Ok(Extreme::Greatest),
        _ => Err(Failure::argument(format_args!(
            "`extreme` is {extreme}, not JUMBLED_LEAST or JUMBLED_GREATEST"
        ))),
    }
}

/// Among the windows of this length that start at or after `first` and before `end`: the most
/// extreme, then the most extreme that overlaps none taken so far, and so on, up to `capacity` of
/// them. Of windows that tie, the earliest is taken. Sets `*count` to the number taken.
///
/// `end` may lie past the series. JUMBLED_NOT_FOUND if there is no such window, or the curve does
/// not know the length. Length 0 or capacity 0 gives JUMBLED_ERROR_ARGUMENT. Needs witnesses,
/// because it reads the input. Its time follows the input as stored within that range, not the
/// whole. It borrows memory, and so can give JUMBLED_ERROR_MEMORY.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_top_windows(
    curve: *const jumbled_curve,
    extreme: u32,
    length: u64,
    first: u64,
    end: u64,
    starts: *mut u64,
    sums: *mut i64,
    capacity: usize,
    count: *mut usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, both arrays have room for `capacity` items, and `count`
    // has room or is NULL.
    unsafe {
        ask(curve, |curve| {
            let starts = Output::with_capacity(starts, capacity, "starts")?;
            let sums = Output::with_capacity(sums, capacity, "sums")?;
            let mut count = Output::one(count, "count")?;
            let windows = curve.top_windows(to_extreme(extreme)?, length, first..end, capacity)?;
            if windows.is_empty() {
                return Ok(JUMBLED_NOT_FOUND);
            }
            count.put(windows.len());
            put_pairs(starts, sums, windows);
            Ok(JUMBLED_OK)
        })
    }
}

/// One side of the curve as the fewest points whose straight joins give its sum at every length.
/// They are length 1, the longest window, and each k between at which sum(k + 1) - sum(k) differs
/// from sum(k) - sum(k - 1). With chosen lengths, they are the known lengths from 1 on.
///
/// Sets `*count` to the number of points, also when that is more than `capacity`, which gives
/// JUMBLED_ERROR_ARGUMENT. Two NULL arrays with capacity 0 only ask for the number. The time
/// follows the curve's memory, never the length of a sparse axis.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_breakpoints(
    curve: *const jumbled_curve,
    extreme: u32,
    lengths: *mut u64,
    sums: *mut i64,
    capacity: usize,
    count: *mut usize,
) -> jumbled_status {
    let only_count = lengths.is_null() && sums.is_null();
    // SAFETY: the handle is live or NULL, both arrays have room for `capacity` items, and `count`
    // has room or is NULL.
    unsafe {
        ask(curve, |curve| {
            let lengths = Output::with_capacity(lengths, capacity, "lengths")?;
            let sums = Output::with_capacity(sums, capacity, "sums")?;
            let mut count = Output::one(count, "count")?;
            let points = curve.breakpoints(to_extreme(extreme)?);
            let needed = points.clone().count();
            count.put(needed);
            if needed <= capacity {
                put_pairs(lengths, sums, points);
            } else if !only_count {
                return Err(short_buffer(capacity, needed, "points"));
            }
            Ok(JUMBLED_OK)
        })
    }
}
