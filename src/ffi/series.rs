//! The appends that only a curve can use: gaps, values and events.

use super::handles::{change, jumbled_builder};
use super::pointers::{numbers, optional_string};
use super::status::jumbled_status;
use std::ffi::c_char;

/// A value that is a gap of one position.
pub const JUMBLED_MISSING: i64 = i64::MIN;

const _: () = assert!(JUMBLED_MISSING == crate::MISSING);

/// Appends `length` positions that no window may touch. Length 0 takes no position, but no window
/// spans it.
///
/// A builder holds one kind of input until it is cleared: symbols, values or events. An append of
/// another kind gives JUMBLED_ERROR_ARGUMENT. Gaps go with any kind, and an append of no positions
/// sets none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_gap(
    builder: *mut jumbled_builder,
    length: u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe { change(builder, |builder| Ok(builder.core.append_gap(length)?)) }
}

/// Sets the bytes that later texts read as a gap of one position, whatever the alphabet says. NULL
/// or "" means none, the default.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_gap_bytes(
    builder: *mut jumbled_builder,
    gaps: *const c_char,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `gaps` is NULL or ends with a NUL.
    unsafe {
        change(builder, |builder| {
            builder.core.set_gap_bytes(optional_string(gaps).unwrap_or_default());
            Ok(())
        })
    }
}

/// Appends one position for each of `count` values, which may be negative or JUMBLED_MISSING.
///
/// The length plus the sum of the absolute values must stay less than JUMBLED_MAX_LENGTH, or the
/// append gives JUMBLED_ERROR_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_values(
    builder: *mut jumbled_builder,
    values: *const i64,
    count: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `values` has `count` items.
    unsafe {
        change(builder, |builder| {
            builder.core.check_length(count as u64)?;
            Ok(builder.core.append_values(numbers(values, count, "values")?)?)
        })
    }
}

/// Appends `values[i]` at each of `lengths[i]` positions in a row, where JUMBLED_MISSING is a gap.
/// A length of 0 adds nothing. The kind is that of `jumbled_builder_append_values`, and the two may
/// be mixed.
///
/// With chosen lengths, time and memory follow `count`, so the axis may count nanoseconds. A curve
/// of every length needs a sum for each position. Where that cannot fit, the build gives
/// JUMBLED_ERROR_MEMORY at once, and its message names `jumbled_builder_set_lengths`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_value_runs(
    builder: *mut jumbled_builder,
    values: *const i64,
    lengths: *const u64,
    count: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and both arrays have `count` items.
    unsafe {
        change(builder, |builder| {
            let runs = numbers(values, count, "values")?.zip(numbers(lengths, count, "lengths")?);
            Ok(builder.core.append_value_runs(runs)?)
        })
    }
}

/// Appends each value times `scale` as a value, rounded to the nearest integer, and a half to the
/// even one. So with a scale of 1000, sums are in thousandths. NaN is a gap.
///
/// An infinite value gives JUMBLED_ERROR_INPUT, and one too large gives JUMBLED_ERROR_LIMIT. A
/// scale that is not finite and positive gives JUMBLED_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_doubles(
    builder: *mut jumbled_builder,
    values: *const f64,
    count: usize,
    scale: f64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `values` has `count` items.
    unsafe {
        change(builder, |builder| {
            builder.core.check_length(count as u64)?;
            Ok(builder.core.append_doubles(numbers(values, count, "values")?, scale)?)
        })
    }
}

/// Appends `length` positions, which are 0 but for the amounts of `count` events. NULL `amounts`
/// means 1 each. The cost follows `count`, whatever `length` is.
///
/// Positions count from the first new one, come in any order, and add up where they repeat. One
/// that is not below `length` gives JUMBLED_ERROR_INPUT. The length plus the sum of the amounts
/// must stay less than JUMBLED_MAX_LENGTH, or the append gives JUMBLED_ERROR_LIMIT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_events(
    builder: *mut jumbled_builder,
    positions: *const u64,
    amounts: *const u64,
    count: usize,
    length: u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, `positions` has `count` items, and so has `amounts`
    // unless it is NULL.
    unsafe {
        change(builder, |builder| {
            let positions = numbers(positions, count, "positions")?;
            if amounts.is_null() {
                builder.core.append_events(positions.map(|position| (position, 1)), length)?;
            } else {
                let amounts = numbers(amounts, count, "amounts")?;
                builder.core.append_events(positions.zip(amounts), length)?;
            }
            Ok(())
        })
    }
}
