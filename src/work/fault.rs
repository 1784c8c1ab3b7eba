//! Panics for the tests of the panic boundary.

use std::cell::Cell;

/// A panic that a test plants in the band searches of its own thread.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fault {
    None,
    Caller,
    Worker,
}

thread_local! {
    static FAULT: Cell<Fault> = const { Cell::new(Fault::None) };
}

impl Fault {
    pub fn plant(self) {
        FAULT.set(self);
    }

    pub fn planted() -> Self {
        FAULT.get()
    }

    pub fn strike_caller(self) {
        assert!(self != Self::Caller, "planted in the core");
    }

    pub fn strike_worker_after(self, work: impl FnOnce() + Send) -> impl FnOnce() + Send {
        move || {
            work();
            assert!(self != Self::Worker, "planted in a worker");
        }
    }
}
