//! Keeps a panic from printing in a C host, which gets its message as an error instead.

use std::cell::Cell;
use std::panic;
use std::sync::Once;

thread_local! {
    static QUIET: Cell<bool> = const { Cell::new(false) };
}

pub(crate) fn is_on() -> bool {
    QUIET.get()
}

/// Runs `body`, which catches its own panics, without their being printed.
///
/// Linked statically, the panic hook may be shared with other Rust code. Panics outside `body`
/// still reach the hook that was there before.
#[inline]
pub(crate) fn during<T>(body: impl FnOnce() -> T) -> T {
    static HOOK: Once = Once::new();
    if !HOOK.is_completed() && !std::thread::panicking() {
        HOOK.call_once(|| {
            let previous = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !is_on() {
                    previous(info);
                }
            }));
        });
    }
    QUIET.with(|quiet| {
        let before = quiet.replace(true);
        let result = body();
        quiet.set(before);
        result
    })
}
