//! The attempts of this thread's last build, for the tests and the benchmark. Other builds of the
//! library leave this out.

use super::routes::Route;
use std::cell::RefCell;

thread_local! {
    static ATTEMPTS: RefCell<Vec<Route>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn clear() {
    ATTEMPTS.with_borrow_mut(Vec::clear);
}

pub(super) fn note(route: Route) {
    ATTEMPTS.with_borrow_mut(|attempts| attempts.push(route));
}

/// The name of a route, such as `bits`.
pub(crate) fn name(route: Route) -> String {
    format!("{route:?}").to_lowercase()
}

/// The attempts in order, such as `bits stopped, clocks`.
pub(crate) fn attempts() -> String {
    ATTEMPTS
        .with_borrow(|all| all.iter().map(|&it| name(it)).collect::<Vec<_>>().join(" stopped, "))
}
