//! The settings, and the builds.

use super::boolean::c_bool;
use super::handles::{
    change, deliver, handle, jumbled_builder, jumbled_curve, jumbled_index, jumbled_progress_fn,
    note_failure,
};
use super::pointers::numbers;
use super::status::{Failure, jumbled_status};
use crate::{Algorithm, Builder};
use std::ffi::c_void;

/// The default: the fastest for this input, judged from its length and from the number and lengths
/// of its runs. If one search prunes too little, it falls back on another.
pub const JUMBLED_ALGORITHM_AUTO: u32 = 0;
/// The paper's Algorithm 1, or 2 with witnesses: O(n + r^2) time and O(n) words.
pub const JUMBLED_ALGORITHM_RUN_PAIRS: u32 = 1;
/// The paper's Section 5: O(n + r^2) time and O(n) bits of workspace. It keeps no witnesses.
pub const JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT: u32 = 2;
/// The band search on bit vectors: near-linear in n on irregular input, quadratic at worst.
pub const JUMBLED_ALGORITHM_DENSE: u32 = 3;
/// The band search on corners: near-linear in r on irregular input, quadratic at worst, for any n.
pub const JUMBLED_ALGORITHM_SPARSE: u32 = 4;

/// The body of a setter that cannot fail, for a builder that is NULL or live and this thread's.
unsafe fn set(
    builder: *mut jumbled_builder,
    setter: impl FnOnce(&mut Builder) -> &mut Builder,
) -> jumbled_status {
    // SAFETY: passed on to the caller.
    unsafe {
        change(builder, |builder| {
            setter(&mut builder.core);
            Ok(())
        })
    }
}

/// Chooses a JUMBLED_ALGORITHM_ constant. Every algorithm gives the same answers.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_algorithm(
    builder: *mut jumbled_builder,
    algorithm: u32,
) -> jumbled_status {
    let known = || match algorithm {
        JUMBLED_ALGORITHM_AUTO => Ok(Algorithm::Auto),
        JUMBLED_ALGORITHM_RUN_PAIRS => Ok(Algorithm::RunPairs),
        JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT => Ok(Algorithm::RunPairsCompact),
        JUMBLED_ALGORITHM_DENSE => Ok(Algorithm::Dense),
        JUMBLED_ALGORITHM_SPARSE => Ok(Algorithm::Sparse),
        _ => Err(Failure::argument(format_args!("`algorithm` is {algorithm}, which is unknown"))),
    };
    // SAFETY: the handle is live or NULL.
    unsafe {
        change(builder, |builder| {
            builder.core.set_algorithm(known()?);
            Ok(())
        })
    }
}

/// Sets whether an index or curve can say where a window is. The default is false.
///
/// A witness is the start of a window. If several windows tie, it may be any of them; only with
/// chosen lengths is it always the earliest. With witnesses, an index or curve keeps a copy of its
/// input, and so does its file. The copy is about as large as the input in the builder, which is 8
/// bytes for each value. A summary keeps no such copy.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_witnesses(
    builder: *mut jumbled_builder,
    keep: c_bool,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe { set(builder, |builder| builder.set_witnesses(keep.into())) }
}

/// Sets the most threads that a band search uses, the caller's among them. The default is 1, and 0
/// is one for every core.
///
/// They live only inside the build. If one cannot be started, the build goes on with fewer. The
/// result is the same for every number. No build uses more than 64.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_threads(
    builder: *mut jumbled_builder,
    threads: u32,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe { set(builder, |builder| builder.set_threads(threads as usize)) }
}

/// Sets the most bytes that the input, a build's workspace and its result may take together. The
/// default, 0, is the least of the physical memory and the limits of a container (Linux cgroups).
///
/// An append or a build that would pass it gives JUMBLED_ERROR_MEMORY, before any work where the
/// need is known.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_memory_limit(
    builder: *mut jumbled_builder,
    bytes: u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe { set(builder, |builder| builder.set_memory_limit(bytes)) }
}

/// Makes a curve leave out the windows longer than `length`, which saves their time and memory. The
/// default, 0, is no limit. An index ignores it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_longest_window(
    builder: *mut jumbled_builder,
    length: u64,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe { set(builder, |builder| builder.set_longest_window(length)) }
}

/// Makes a curve know only these `count` lengths, and 0. They may come in any order and repeat, and
/// a longest window still applies. Count 0 means every length, the default. An index ignores this
/// setting, and `jumbled_builder_clear` keeps it like any other.
///
/// Queries at a length that a curve does not know give JUMBLED_NOT_FOUND, the `lengths_with`
/// queries look only at the known ones, and the curve's longest window is the greatest of them, or
/// 0. Witnesses are the earliest among windows that tie. On any input, the build takes time linear
/// in the input as stored for each length, at worst.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_lengths(
    builder: *mut jumbled_builder,
    lengths: *const u64,
    count: usize,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and `lengths` has `count` items.
    unsafe {
        change(builder, |builder| {
            builder.core.set_lengths(numbers(lengths, count, "lengths")?)?;
            Ok(())
        })
    }
}

/// Sets a callback for builds and folds, or removes it if `progress` is NULL.
///
/// It runs on the thread of the call: with 0 first, then about every 50 ms and more often at
/// the start, and with 1 last. `user_data`, which may be NULL, is only handed to it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_set_progress(
    builder: *mut jumbled_builder,
    progress: jumbled_progress_fn,
    user_data: *mut c_void,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL.
    unsafe {
        change(builder, |builder| {
            (builder.progress, builder.user_data) = (progress, user_data);
            Ok(())
        })
    }
}

/// Builds the index of the string so far. The builder stays usable: append more and build again.
///
/// The caller owns `*index`, and frees it with `jumbled_index_free`. Fails with
/// JUMBLED_ERROR_MEMORY, JUMBLED_ERROR_CANCELLED, or JUMBLED_ERROR_ARGUMENT for witnesses with
/// JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT. Gaps (of length 0 too), values, events and folded input
/// also give JUMBLED_ERROR_ARGUMENT: they need `jumbled_builder_build_curve`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_build(
    builder: *const jumbled_builder,
    index: *mut *mut jumbled_index,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, `index` has room or is NULL, and the callback is one that
    // the caller set for this data.
    unsafe {
        let status = deliver(index, || {
            let builder = handle(builder, "builder")?;
            Ok(match builder.watcher() {
                None => builder.core.build()?,
                Some(progress) => builder.core.build_with_progress(progress)?,
            })
        });
        note_failure(builder, status)
    }
}

/// Builds the curve of the input so far, of any kind. The builder stays usable. After a fold the
/// curve is a summary, which also covers what was appended since.
///
/// The caller owns `*curve`, and frees it with `jumbled_curve_free`. The settings apply, and the
/// build fails, as for an index. Symbols take every algorithm. Values and events take only
/// JUMBLED_ALGORITHM_AUTO, and others give JUMBLED_ERROR_ARGUMENT.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_build_curve(
    builder: *const jumbled_builder,
    curve: *mut *mut jumbled_curve,
) -> jumbled_status {
    // SAFETY: the handle is live or NULL, `curve` has room or is NULL, and the callback is one that
    // the caller set for this data.
    unsafe {
        let status = deliver(curve, || {
            let builder = handle(builder, "builder")?;
            Ok(match builder.watcher() {
                None => builder.core.build_curve()?,
                Some(progress) => builder.core.build_curve_with_progress(progress)?,
            })
        });
        note_failure(builder, status)
    }
}
