//! Summaries: folding a builder's input, and appending the summary of another part.

use super::boolean::c_bool;
use super::handles::{Product, change, get, handle, jumbled_builder, jumbled_curve};
use super::status::jumbled_status;
use crate::Curve;

/// Takes the extremes of the input so far, with their starts if witnesses are on, and forgets all
/// of the input but its two ends. An end reaches to the nearest gap, and is at most one shorter
/// than the longest length that is wanted.
///
/// Appends go on where they left off, and what was folded is never searched again. Threads, the
/// memory limit and progress apply as to a build. If it fails or is cancelled, the builder keeps
/// what it had. JUMBLED_MAX_LENGTH applies to the whole series, folded parts included.
///
/// From then on, until the builder is cleared, `jumbled_builder_build_curve` gives a summary, and
/// `jumbled_builder_build` gives JUMBLED_ERROR_ARGUMENT. Three settings decide what a summary
/// holds: the chosen lengths, the longest window, and witnesses. If one changes after a fold, the
/// next fold, append of a summary or build gives JUMBLED_ERROR_ARGUMENT, and names the setting.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_fold(builder: *mut jumbled_builder) -> jumbled_status {
    // SAFETY: the handle is live or NULL, and the callback is one that the caller set for this
    // data.
    unsafe {
        change(builder, |builder| {
            match builder.watcher() {
                None => builder.core.fold()?,
                Some(progress) => builder.core.fold_with_progress(progress)?,
            }
            Ok(())
        })
    }
}

/// Has the effect of appending the summary's whole series, and folding. Windows may span the joint:
/// put a gap of length 0 there if they must not.
///
/// A curve that is no summary, or one of another kind of input, gives JUMBLED_ERROR_ARGUMENT. So
/// does one whose chosen lengths, longest window or witnesses differ from the builder's, and the
/// message names the setting. One exception makes loading easy: a builder that holds nothing, and
/// has all three at their defaults, takes the summary's, and then keeps them as its own.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_builder_append_summary(
    builder: *mut jumbled_builder,
    summary: *const jumbled_curve,
) -> jumbled_status {
    // SAFETY: each handle is live or NULL, and the callback is one that the caller set for this
    // data.
    unsafe {
        change(builder, |builder| {
            let summary = handle(summary, "summary")?.core();
            match builder.watcher() {
                None => builder.core.append_summary(summary)?,
                Some(progress) => builder.core.append_summary_with_progress(summary, progress)?,
            }
            Ok(())
        })
    }
}

/// Whether the curve is a summary: one that was built after a fold or the append of a summary.
///
/// A summary has the sums, length, longest stretch and longest window of a curve that was built in
/// one go. Its witnesses are positions in the whole series. Of its input it keeps only the two
/// ends, so `jumbled_curve_next_matches` and `jumbled_curve_top_windows` give
/// JUMBLED_ERROR_NO_WITNESSES.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn jumbled_curve_is_summary(curve: *const jumbled_curve) -> c_bool {
    // SAFETY: the handle is live or NULL.
    unsafe { get(curve, Curve::is_summary) }.into()
}
