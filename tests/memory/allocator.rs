//! The system's allocator, counted, and made to refuse chosen requests.
//!
//! The crates that fail the k-th allocation do so on one thread only, or cannot tell the peak, and
//! a build's worker threads must be covered too. Hence the only `unsafe` code outside the C layer.

#![allow(unsafe_code)]

use crate::common::process;
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicUsize, Ordering::SeqCst};

/// Before it starts a thread, the library asks for this much and hands it back untouched, to see
/// that address space is left. That takes no memory.
const PROBE: usize = 4 << 20;

static HELD: AtomicIsize = AtomicIsize::new(0);
static PEAK: AtomicIsize = AtomicIsize::new(0);
/// Requests of at least `SMALLEST` bytes are numbered, and those from `FIRST` to `END` refused.
static SMALLEST: AtomicUsize = AtomicUsize::new(0);
static REQUESTS: AtomicUsize = AtomicUsize::new(0);
static FIRST: AtomicUsize = AtomicUsize::new(0);
static END: AtomicUsize = AtomicUsize::new(0);

/// Whether this is the test harness's thread, which allocates when it likes and is left alone.
fn in_harness() -> bool {
    static STARTED: AtomicBool = AtomicBool::new(false);
    if !STARTED.swap(true, SeqCst) {
        HARNESS.set(true);
    }
    HARNESS.get()
}

thread_local! {
    static HARNESS: Cell<bool> = const { Cell::new(false) };
}

/// Lets `change` take a block from `old` to `new` bytes, unless this request is to be refused.
fn resize(old: usize, new: usize, change: impl FnOnce() -> *mut u8) -> *mut u8 {
    if in_harness() {
        return change();
    }
    let numbered = new > old && new >= SMALLEST.load(SeqCst);
    if numbered && (FIRST.load(SeqCst)..END.load(SeqCst)).contains(&REQUESTS.fetch_add(1, SeqCst)) {
        return std::ptr::null_mut();
    }
    let block = change();
    if !block.is_null() {
        let counted = |size| if size == PROBE { 0 } else { size as isize };
        let more = counted(new) - counted(old);
        PEAK.fetch_max(HELD.fetch_add(more, SeqCst) + more, SeqCst);
    }
    block
}

struct Watched;

#[global_allocator]
static ALLOCATOR: Watched = Watched;

// SAFETY: each call goes to `System` unchanged, or returns null as any allocator may. The
// bookkeeping neither allocates nor panics.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller has made the promises that `System` needs.
        resize(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`, and the block came from `System`.
        resize(layout.size(), size, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        resize(layout.size(), 0, || {
            // SAFETY: as in `realloc`.
            unsafe { System.dealloc(block, layout) };
            block
        });
    }
}

/// Runs the calling test's body in a process of its own, where no other test allocates.
pub fn alone(body: impl FnOnce()) {
    if process::argument().is_some() {
        HARNESS.set(false);
        // What the library sets up once for a process is no leak.
        crate::warm_up();
        body();
    } else {
        process::assert_passed(&process::rerun("", ""));
    }
}

/// What a call did with memory. Bytes are counted from what was held before it.
#[derive(Debug)]
pub struct Usage {
    pub peak: u64,
    pub kept: i64,
    pub requests: usize,
}

/// Runs `body`, and of its requests for at least `smallest` bytes refuses those so numbered.
pub fn refusing<T>(numbers: Range<usize>, smallest: usize, body: impl FnOnce() -> T) -> (T, Usage) {
    let before = held();
    PEAK.store(before as isize, SeqCst);
    for (setting, value) in
        [(&SMALLEST, smallest), (&REQUESTS, 0), (&FIRST, numbers.start), (&END, numbers.end)]
    {
        setting.store(value, SeqCst);
    }
    let result = body();
    END.store(0, SeqCst);
    let peak = (PEAK.load(SeqCst) as i64 - before) as u64;
    (result, Usage { peak, kept: held() - before, requests: REQUESTS.load(SeqCst) })
}

pub fn measure<T>(body: impl FnOnce() -> T) -> (T, Usage) {
    refusing(0..0, 0, body)
}

pub fn held() -> i64 {
    HELD.load(SeqCst) as i64
}
