//! The queries of a curve.

use super::boolean::c_bool;
use super::handles::{ask, free_handle, get, jumbled_curve};
use super::pointers::{Output, numbers, put_pair};
use super::status::{Failure, JUMBLED_NOT_FOUND, JUMBLED_OK, Outcome, jumbled_status};
use crate::{Curve, Side};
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

/// The greatest length that has an answer: the longest stretch, or the limit if that is less.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_longest_window(curve: *const jumbled_curve) -> u64 {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::longest_window) }
}

/// The longest stretch. It is more than the longest window if the limit left lengths out.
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

/// Whether the curve can say where a window is. If so it keeps its input, and so does its file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_has_witnesses(curve: *const jumbled_curve) -> c_bool {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::has_witnesses) }.into()
}

/// The least and greatest sum of a window of this length, in at most logarithmic time. The empty
/// window has sum 0. JUMBLED_NOT_FOUND past the longest window.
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
/// JUMBLED_NOT_FOUND if any length is past the longest window.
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
            let mut least = Output::array(least, count, "least")?;
            let mut greatest = Output::array(greatest, count, "greatest")?;
            if lengths.clone().max() > Some(curve.longest_window()) {
                return Ok(JUMBLED_NOT_FOUND);
            }
            for sums in lengths.filter_map(|length| curve.sum_range(length)) {
                least.put(*sums.start());
                greatest.put(*sums.end());
            }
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

/// The shortest and the longest length, from 1 to the longest window, at which some window's sum is
/// at least, or at most, `sum`. JUMBLED_NOT_FOUND if there is none.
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
/// empty window starts at 0. JUMBLED_NOT_FOUND past the longest window. Needs witnesses.
///
/// If several windows tie, the start may be that of any of them. `jumbled_curve_next_matches` finds
/// the earliest.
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
