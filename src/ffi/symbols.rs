//! The builder, and its appends of symbols.

use super::handles::{change, free_handle, handle, jumbled_builder, new_handle};
use super::pointers::{Output, bytes, numbers, optional_string, string, to_bit};
use super::status::{Failure, JUMBLED_OK, catch, guard, jumbled_status};
use crate::error::Cause;
use crate::{Alphabet, Builder};
use std::ffi::c_char;
use std::ptr::null_mut;

/// A builder with the empty string and the default settings, or NULL if memory ran out.
///
/// The caller owns it, and frees it with `jumbled_builder_free`.
#[unsafe(no_mangle)]
pub extern "C" fn jumbled_builder_new() -> *mut jumbled_builder {
    let mut builder = null_mut();
    guard(|| {
        builder = new_handle(jumbled_builder::new())?;
        Ok(JUMBLED_OK)
    });
    builder
}

/// Frees a builder. Indexes and curves built from it stay valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_free(builder: *mut jumbled_builder) {
    // SAFETY: the caller gives up a live handle, or passes NULL.
    unsafe { free_handle(builder) }
}

/// Copies the message of the last call on this builder that failed, on whichever thread, as
/// snprintf would: cut to fit, with a NUL. Returns its whole length, or 0 if no call has failed. A
/// NULL buffer with capacity 0 only asks for the length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_last_error(
    builder: *const jumbled_builder,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    // SAFETY: the handle is live or NULL, and `buffer` has room for `capacity` bytes.
    catch(|| unsafe {
        let message = handle(builder, "builder")?.last_error();
        let length = message.iter().take_while(|&&byte| byte != 0).count();
        if let Some(room) = capacity.checked_sub(1) {
            let text = &message[..length.min(room)];
            let mut buffer = Output::array(buffer.cast::<u8>(), text.len() + 1, "buffer")?;
            buffer.put_all(text);
            buffer.put(0);
        }
        Ok(length)
    })
    .unwrap_or_default()
}

/// Drops the input and keeps the settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_clear(builder: *mut jumbled_builder) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe {
        change(builder, |builder| {
            builder.core.clear();
            Ok(())
        })
    }
}

/// Appends `count` packed bits, from bit `first` on. The least significant bit of a byte comes
/// first, as in Arrow. Only the bytes that hold them are read, and other bits are ignored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_bits(
    builder: *mut jumbled_builder,
    bits: *const u8,
    first: u64,
    count: u64,
) -> jumbled_status {
    let span = |builder: &Builder| {
        builder.check_length(count)?;
        let end = if count == 0 { Some(0) } else { first.checked_add(count) };
        let size = end.and_then(|end| usize::try_from(end.div_ceil(8)).ok());
        size.ok_or_else(|| Failure::from(crate::Error::from(Cause::BitRange { first, count })))
    };
    // SAFETY: the handle is live or NULL, and `bits` reaches to the last bit named.
    unsafe {
        change(builder, |builder| {
            let bits = bytes(bits, span(&builder.core)?, "bits")?;
            Ok(builder.core.append_bits(bits, if count == 0 { 0 } else { first }, count)?)
        })
    }
}

/// Appends one symbol for each of `count` bytes: a 1 unless the byte is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_bytes(
    builder: *mut jumbled_builder,
    values: *const u8,
    count: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `values` has `count` bytes.
    unsafe {
        change(builder, |builder| {
            builder.core.check_length(count as u64)?;
            Ok(builder.core.append_bytes(bytes(values, count, "values")?)?)
        })
    }
}

/// Appends `size` bytes of text through the alphabet, which by default reads "0" and "1" and skips
/// ASCII white space. Any other byte gives JUMBLED_ERROR_INPUT, and the message has its offset.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_text(
    builder: *mut jumbled_builder,
    text: *const c_char,
    size: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `text` has `size` bytes.
    unsafe {
        change(builder, |builder| {
            // Skipped bytes add nothing to the string, so only a size beyond all strings is sure
            // to be too much.
            if size as u64 > crate::MAX_LENGTH {
                builder.core.check_length(size as u64)?;
            }
            Ok(builder.core.append_text(bytes(text.cast(), size, "text")?)?)
        })
    }
}

/// Sets which bytes of later texts are 0s, which are 1s and which are skipped.
///
/// NULL `zeros` means every byte not in `ones` or `skip`. NULL `skip` means ASCII white space not
/// named in `zeros` or `ones`. A byte in two of the strings gives JUMBLED_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_alphabet(
    builder: *mut jumbled_builder,
    zeros: *const c_char,
    ones: *const c_char,
    skip: *const c_char,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and each string is NULL or ends with a NUL.
    unsafe {
        change(builder, |builder| {
            let (zeros, skip) = (optional_string(zeros), optional_string(skip));
            builder.core.set_alphabet(Alphabet::new(zeros, string(ones, "ones")?, skip)?);
            Ok(())
        })
    }
}

/// Appends `length` copies of `bit`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_run(
    builder: *mut jumbled_builder,
    bit: u8,
    length: u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe { change(builder, |builder| Ok(builder.core.append_run(to_bit(bit, "bit")?, length)?)) }
}

/// Appends `count` alternating runs, the first of `first_bit`. Empty ones are allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_runs(
    builder: *mut jumbled_builder,
    first_bit: u8,
    lengths: *const u64,
    count: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `lengths` has `count` items.
    unsafe {
        change(builder, |builder| {
            let first_bit = to_bit(first_bit, "first_bit")?;
            Ok(builder.core.append_runs(first_bit, numbers(lengths, count, "lengths")?)?)
        })
    }
}

/// Appends `length` symbols, which are 1 inside the `count` intervals [starts[i], ends[i]).
///
/// Intervals count from the first new symbol, come in any order, and may overlap, touch or be
/// empty. One that is reversed or ends past `length` gives JUMBLED_ERROR_INPUT. The call borrows
/// 16 bytes for each, to sort them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_intervals(
    builder: *mut jumbled_builder,
    starts: *const u64,
    ends: *const u64,
    count: usize,
    length: u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and both arrays have `count` items.
    unsafe {
        change(builder, |builder| {
            let pairs = numbers(starts, count, "starts")?.zip(numbers(ends, count, "ends")?);
            Ok(builder.core.append_intervals(pairs.map(|(start, end)| start..end), length)?)
        })
    }
}

/// Appends `length` symbols, which are 1 at the `count` positions.
///
/// Positions count from the first new symbol, come in any order, and may repeat. One that is not
/// below `length` gives JUMBLED_ERROR_INPUT. The call borrows 16 bytes for each, to sort them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_positions(
    builder: *mut jumbled_builder,
    positions: *const u64,
    count: usize,
    length: u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `positions` has `count` items.
    unsafe {
        change(builder, |builder| {
            Ok(builder.core.append_positions(numbers(positions, count, "positions")?, length)?)
        })
    }
}
