//! The benchmark's view of the strategy. It is compiled only with `--cfg jumbled_trace`, and is no part
//! of the interface.

use super::handles::jumbled_builder;
use super::status::{JUMBLED_ERROR_ARGUMENT, JUMBLED_OK, jumbled_status};
use crate::strategy::{Route, log};
use std::ffi::{CStr, CString, c_char};
use std::sync::LazyLock;

static NAMES: LazyLock<[CString; Route::ALL.len()]> =
    LazyLock::new(|| Route::ALL.map(|route| CString::new(log::name(route)).unwrap_or_default()));

/// The name of a route, or NULL past the last.
#[unsafe(no_mangle)]
extern "C" fn jumbled_trace_route_name(number: usize) -> *const c_char {
    NAMES.get(number).map_or(std::ptr::null(), |name| name.as_ptr())
}

/// Writes the attempts of this thread's last build, as `snprintf` would.
#[unsafe(no_mangle)]
unsafe extern "C" fn jumbled_trace_routes(
    _: *const jumbled_builder,
    buffer: *mut c_char,
    capacity: usize,
) -> usize {
    let attempts = CString::new(log::attempts()).unwrap_or_default();
    // SAFETY: the caller's buffer has room for `capacity` bytes, and both strings end with a NUL.
    unsafe { libc::snprintf(buffer, capacity, c"%s".as_ptr(), attempts.as_ptr()) as usize }
}

/// Lets the builder take only the route of this name, or any if it is NULL.
#[unsafe(no_mangle)]
unsafe extern "C" fn jumbled_trace_force(
    builder: &mut jumbled_builder,
    name: *const c_char,
) -> jumbled_status {
    // SAFETY: the caller passes NULL or a string.
    let name = (!name.is_null()).then(|| unsafe { CStr::from_ptr(name) });
    let route = NAMES.iter().position(|it| Some(it.as_c_str()) == name).map(|at| Route::ALL[at]);
    builder.core.settings.route = route;
    if route.is_some() == name.is_some() { JUMBLED_OK } else { JUMBLED_ERROR_ARGUMENT }
}
