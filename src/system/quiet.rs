//! Keeps a panic from printing in a C host, which gets its message as an error instead.

use std::cell::Cell;
use std::panic::{self, PanicHookInfo};
use std::sync::{Once, OnceLock};

type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;

static HOOKED: Once = Once::new();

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
    if !HOOKED.is_completed() {
        set_hook();
    }
    QUIET.with(|quiet| {
        let before = quiet.replace(true);
        let result = body();
        quiet.set(before);
        result
    })
}

#[cold]
fn set_hook() {
    // Kept outside the closure, whose box then needs no memory: the first call may find none left.
    static PREVIOUS: OnceLock<Hook> = OnceLock::new();
    // The hook cannot be changed during a panic, and a destructor may call the library in one.
    if !std::thread::panicking() {
        HOOKED.call_once(|| {
            PREVIOUS.get_or_init(panic::take_hook);
            panic::set_hook(Box::new(|info| {
                if let Some(previous) = PREVIOUS.get().filter(|_| !is_on()) {
                    previous(info);
                }
            }));
        });
    }
}
