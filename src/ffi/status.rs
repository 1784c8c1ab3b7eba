//! Statuses, the last error, and the one panic boundary.

use super::message::{self, MESSAGE_BYTES, Message};
use crate::{Error, ErrorKind};
use std::cell::Cell;
use std::ffi::c_char;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// What a call came to. Negative is an error, which `jumbled_last_error` explains.
pub type jumbled_status = i32;

/// Success.
pub const JUMBLED_OK: jumbled_status = 0;
/// A good question with no such window.
pub const JUMBLED_NOT_FOUND: jumbled_status = 1;
/// NULL, an unknown constant, a short buffer, or settings or kinds of input that conflict.
pub const JUMBLED_ERROR_ARGUMENT: jumbled_status = -1;
/// A byte outside the alphabet, a reversed interval, a place out of range, or an infinite value.
pub const JUMBLED_ERROR_INPUT: jumbled_status = -2;
/// The length would pass JUMBLED_MAX_LENGTH, or the sums of a curve would.
pub const JUMBLED_ERROR_LIMIT: jumbled_status = -3;
/// An allocation failed, or the memory limit would be passed.
pub const JUMBLED_ERROR_MEMORY: jumbled_status = -4;
/// The progress callback stopped the build or the fold.
pub const JUMBLED_ERROR_CANCELLED: jumbled_status = -5;
/// The query needs witnesses, which the index or curve lacks, or the input, which a summary lacks.
pub const JUMBLED_ERROR_NO_WITNESSES: jumbled_status = -6;
/// Not the index or curve that was asked for, damaged, or from a newer version.
pub const JUMBLED_ERROR_FORMAT: jumbled_status = -7;
/// A file could not be read or written.
pub const JUMBLED_ERROR_IO: jumbled_status = -8;
/// A bug in the library, caught.
pub const JUMBLED_ERROR_INTERNAL: jumbled_status = -9;

/// The version of the library in use, as "MAJOR.MINOR.PATCH". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn jumbled_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The name of a status, such as "JUMBLED_ERROR_INPUT", or "unknown status". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn jumbled_status_name(status: jumbled_status) -> *const c_char {
    let name = match status {
        JUMBLED_OK => c"JUMBLED_OK",
        JUMBLED_NOT_FOUND => c"JUMBLED_NOT_FOUND",
        JUMBLED_ERROR_ARGUMENT => c"JUMBLED_ERROR_ARGUMENT",
        JUMBLED_ERROR_INPUT => c"JUMBLED_ERROR_INPUT",
        JUMBLED_ERROR_LIMIT => c"JUMBLED_ERROR_LIMIT",
        JUMBLED_ERROR_MEMORY => c"JUMBLED_ERROR_MEMORY",
        JUMBLED_ERROR_CANCELLED => c"JUMBLED_ERROR_CANCELLED",
        JUMBLED_ERROR_NO_WITNESSES => c"JUMBLED_ERROR_NO_WITNESSES",
        JUMBLED_ERROR_FORMAT => c"JUMBLED_ERROR_FORMAT",
        JUMBLED_ERROR_IO => c"JUMBLED_ERROR_IO",
        JUMBLED_ERROR_INTERNAL => c"JUMBLED_ERROR_INTERNAL",
        _ => c"unknown status",
    };
    name.as_ptr()
}

/// This thread's last failure: the cause, with value and place. Empty if there was none.
///
/// The library owns the string. It lasts until this thread's next failure, or its end. Where a task
/// may change threads between two calls, as in Go, use `jumbled_builder_last_error`.
#[unsafe(no_mangle)]
pub extern "C" fn jumbled_last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast())
}

thread_local! {
    /// Of fixed size, so that recording a lack of memory needs none and no destructor is left
    /// behind on the host's threads.
    static LAST_ERROR: Cell<Message> = const { Cell::new([0; MESSAGE_BYTES]) };
}

/// A copy of this thread's last failure.
pub(super) fn last_error() -> Message {
    LAST_ERROR.get()
}

/// An error status whose message has been recorded.
pub(super) struct Failure(jumbled_status);

pub(super) type Outcome<T = jumbled_status> = Result<T, Failure>;

impl Failure {
    #[cold]
    pub fn new(status: jumbled_status, message: fmt::Arguments) -> Self {
        LAST_ERROR.set(message::fit(message));
        Self(status)
    }

    pub fn argument(message: fmt::Arguments) -> Self {
        Self::new(JUMBLED_ERROR_ARGUMENT, message)
    }
}

impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Argument => JUMBLED_ERROR_ARGUMENT,
            ErrorKind::Input => JUMBLED_ERROR_INPUT,
            ErrorKind::Limit => JUMBLED_ERROR_LIMIT,
            ErrorKind::Memory => JUMBLED_ERROR_MEMORY,
            ErrorKind::Cancelled => JUMBLED_ERROR_CANCELLED,
            ErrorKind::NoWitnesses => JUMBLED_ERROR_NO_WITNESSES,
            ErrorKind::Format => JUMBLED_ERROR_FORMAT,
            ErrorKind::Io => JUMBLED_ERROR_IO,
        };
        Self::new(status, format_args!("{error}"))
    }
}

/// Runs `body`, and turns a panic into a failure.
#[inline(always)]
pub(super) fn catch<T>(body: impl FnOnce() -> Outcome<T>) -> Outcome<T> {
    catch_unwind(AssertUnwindSafe(body)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Err(Failure::new(JUMBLED_ERROR_INTERNAL, format_args!("a bug in jumbled: {text}")))
    })
}

/// The body of a function that returns a status.
#[inline(always)]
pub(super) fn guard(body: impl FnOnce() -> Outcome) -> jumbled_status {
    crate::system::quiet::during(|| catch(body)).unwrap_or_else(|failure| failure.0)
}

/// Hands an answer to `deliver`, if there is one.
#[inline(always)]
pub(super) fn found<T>(answer: Option<T>, deliver: impl FnOnce(T)) -> Outcome {
    Ok(answer.map(deliver).map_or(JUMBLED_NOT_FOUND, |()| JUMBLED_OK))
}
