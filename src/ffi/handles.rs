//! The three opaque types, and how a function makes, uses and frees one.

use super::message::{MESSAGE_BYTES, Message};
use super::pointers::{Output, null};
use super::status::{
    Failure, JUMBLED_ERROR_MEMORY, JUMBLED_OK, Outcome, catch, guard, jumbled_status, last_error,
};
use crate::{Builder, Curve, Index};
use std::alloc::{Layout, alloc};
use std::ffi::c_void;
use std::ops::ControlFlow;
use std::ptr::null_mut;
use std::sync::{PoisonError, RwLock};

/// Collects the input and the settings for an index or a curve.
///
/// Appends of symbols may be mixed, and may cut the string anywhere. Each append can fail with
/// JUMBLED_ERROR_LIMIT or JUMBLED_ERROR_MEMORY. The builder holds at most about a bit a symbol,
/// 8 bytes a value, 16 for an event or a run of symbols of any length, and 24 for a run of values.
pub struct jumbled_builder {
    pub(super) core: Builder,
    pub(super) progress: jumbled_progress_fn,
    pub(super) user_data: *mut c_void,
    /// The message of the last call that failed. Its room is part of the handle, so that recording
    /// a lack of memory needs none. It has a lock because builds take the builder as `const`, and
    /// so may fail on several threads at once. A `Mutex` would allocate at its first use on macOS.
    last_error: RwLock<Message>,
}

impl jumbled_builder {
    pub(super) fn new() -> Self {
        let last_error = RwLock::new([0; MESSAGE_BYTES]);
        Self { core: Builder::new(), progress: None, user_data: null_mut(), last_error }
    }

    /// The callback, if there is one, which must be safe to call with the builder's `user_data`.
    pub(super) unsafe fn watcher(&self) -> Option<impl FnMut(f64) -> ControlFlow<()> + use<>> {
        let (progress, user_data) = (self.progress?, self.user_data);
        // SAFETY: passed on to the caller.
        Some(move |fraction| match unsafe { progress(fraction, user_data) } {
            0 => ControlFlow::Continue(()),
            _ => ControlFlow::Break(()),
        })
    }

    pub(super) fn last_error(&self) -> Message {
        *self.last_error.read().unwrap_or_else(PoisonError::into_inner)
    }

    #[cold]
    fn copy_last_error_of_thread(&self) {
        *self.last_error.write().unwrap_or_else(PoisonError::into_inner) = last_error();
    }
}

/// Hears how far a build is, as a fraction that never falls. Returns 0 to go on, and anything else
/// to cancel. It must return: no longjmp, no exception. It must not change or free the builder,
/// and during a fold or the append of a summary it must not use the builder at all.
pub type jumbled_progress_fn =
    Option<unsafe extern "C" fn(fraction: f64, user_data: *mut c_void) -> i32>;

/// The fewest and most 1s at every window length of a string.
///
/// A dense index takes 2.25 bits a symbol, and finds the extremes for a length in O(1) time. A
/// sparse one takes 16 bytes for each corner of its two staircases, commonly 4 corners a run, and
/// O(log corners) time. Both give the same answers.
pub struct jumbled_index {
    core: Index,
}

/// The least and greatest sum at every window length of a series.
///
/// A series has an integer or a gap at each position. A stretch is what lies between gaps. Only
/// windows inside a stretch count, but positions count the gaps too. Unlike the counts of an index,
/// the sums between the least and the greatest need not occur.
pub struct jumbled_curve {
    core: Curve,
}

/// The handle of what a build makes: an index or a curve.
pub(super) trait Product {
    type Core;
    /// What the header calls such an argument.
    const NAME: &str;

    fn new(core: Self::Core) -> Self;
    fn core(&self) -> &Self::Core;
}

impl Product for jumbled_index {
    type Core = Index;
    const NAME: &str = "index";

    fn new(core: Index) -> Self {
        Self { core }
    }

    fn core(&self) -> &Index {
        &self.core
    }
}

impl Product for jumbled_curve {
    type Core = Curve;
    const NAME: &str = "curve";

    fn new(core: Curve) -> Self {
        Self { core }
    }

    fn core(&self) -> &Curve {
        &self.core
    }
}

/// The value behind a handle, which is NULL or live for `'a`.
#[inline(always)]
pub(super) unsafe fn handle<'a, T>(pointer: *const T, name: &str) -> Outcome<&'a T> {
    // SAFETY: passed on to the caller.
    unsafe { pointer.as_ref() }.ok_or_else(|| null(name))
}

/// Moves a value to the heap as `Box::new` does, but fails where that would abort.
pub(super) fn new_handle<T>(value: T) -> Outcome<*mut T> {
    const { assert!(size_of::<T>() > 0) };
    // SAFETY: the layout's size is not 0.
    let pointer = unsafe { alloc(Layout::new::<T>()) }.cast::<T>();
    if pointer.is_null() {
        return Err(Failure::new(JUMBLED_ERROR_MEMORY, format_args!("out of memory for a handle")));
    }
    // SAFETY: the memory is fresh, and has the layout of `T`.
    unsafe { pointer.write(value) };
    Ok(pointer)
}

/// Frees a handle, which is NULL or comes from [`new_handle`] and is not used again.
pub(super) unsafe fn free_handle<T>(pointer: *mut T) {
    if !pointer.is_null() {
        // SAFETY: `new_handle` allocates as a box does, and the caller gives it up.
        drop(unsafe { Box::from_raw(pointer) });
    }
}

/// Passes on the status of a call on a builder, which is NULL or live. If the call failed, the
/// builder keeps its message.
#[inline(always)]
pub(super) unsafe fn note_failure(
    builder: *const jumbled_builder,
    status: jumbled_status,
) -> jumbled_status {
    if status < 0 {
        // SAFETY: passed on to the caller.
        unsafe { builder.as_ref() }.inspect(|builder| builder.copy_last_error_of_thread());
    }
    status
}

/// The body of a function that changes a builder, which is NULL or live and this thread's.
#[inline(always)]
pub(super) unsafe fn change(
    builder: *mut jumbled_builder,
    body: impl FnOnce(&mut jumbled_builder) -> Outcome<()>,
) -> jumbled_status {
    let status = guard(|| {
        // SAFETY: passed on to the caller.
        let builder = unsafe { builder.as_mut() }.ok_or_else(|| null("builder"))?;
        body(builder).map(|()| JUMBLED_OK)
    });
    // SAFETY: passed on to the caller.
    unsafe { note_failure(builder, status) }
}

/// The body of a function that makes an index or a curve, for an output that is NULL or has room.
pub(super) unsafe fn deliver<P: Product>(
    product: *mut *mut P,
    make: impl FnOnce() -> Outcome<P::Core>,
) -> jumbled_status {
    guard(|| {
        // SAFETY: passed on to the caller.
        let output = || unsafe { Output::one(product, P::NAME) };
        output()?.put(null_mut());
        output()?.put(new_handle(P::new(make()?))?);
        Ok(JUMBLED_OK)
    })
}

/// The body of a function that returns a status, for an index or curve that is NULL or live.
#[inline(always)]
pub(super) unsafe fn ask<P: Product>(
    product: *const P,
    body: impl FnOnce(&P::Core) -> Outcome,
) -> jumbled_status {
    // SAFETY: passed on to the caller.
    guard(|| body(unsafe { handle(product, P::NAME) }?.core()))
}

/// The body of a function without a status, for an index or curve that is NULL or live. These only
/// read a field or a table at a clamped length, so they skip the cost of [`guard`]'s thread-local
/// flag.
#[inline(always)]
pub(super) unsafe fn get<P: Product, T: Default>(
    product: *const P,
    body: impl FnOnce(&P::Core) -> T,
) -> T {
    // SAFETY: passed on to the caller.
    catch(|| Ok(body(unsafe { handle(product, P::NAME) }?.core()))).unwrap_or_default()
}
