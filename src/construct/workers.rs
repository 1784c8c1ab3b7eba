//! Threads that live inside one call.

use crate::error::{Cause, Error, Result};
use crate::pulse::Pulse;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;
use std::time::Duration;

/// The most threads of one call, and so the most tasks worth making.
pub(super) const MOST_THREADS: usize = 64;

const STACK_BYTES: usize = 1 << 20;

/// How often the calling thread polls while it waits for the others.
const WAIT: Duration = Duration::from_millis(5);

/// Calls `work` on every task, on up to `threads` threads, this one among them. 0 is every core.
///
/// The first failure stops the others. A panic on any thread is resumed here, after all have ended.
pub(super) fn run<T: Send>(
    threads: usize,
    tasks: impl ExactSizeIterator<Item = T> + Send,
    pulse: &mut Pulse,
    work: impl Fn(T, &mut Pulse) -> Result<()> + Sync,
) -> Result<()> {
    let count = tasks.len();
    let threads = match threads {
        0 if count > 1 => thread::available_parallelism().map_or(1, usize::from),
        _ => threads,
    };
    let helpers = threads.min(count).clamp(1, MOST_THREADS) - 1;
    if helpers == 0 {
        for (done, task) in tasks.enumerate() {
            work(task, pulse)?;
            pulse.reach((done + 1) as f64 / count as f64);
        }
        return Ok(());
    }

    let crew = Crew::new(tasks, work);
    let mut poll = |_| {
        crew.go_on()?;
        pulse.reach(crew.done.load(Relaxed) as f64 / count as f64);
        pulse.poll()
    };
    thread::scope(|scope| {
        let mut handles = [const { None }; MOST_THREADS];
        for handle in &mut handles[..helpers] {
            *handle = start(scope, || crew.work(&mut Pulse::new(&mut |_| crew.go_on())));
            if handle.is_none() {
                break;
            }
        }
        crew.work(&mut Pulse::new(&mut poll));
        crew.attempt(|| crew.wait(count, &mut poll));
        // The scope alone would wait for the closures, not for the threads themselves.
        for handle in handles.into_iter().flatten() {
            handle.join().unwrap_or_else(|panic| resume_unwind(panic));
        }
    });
    match crew.failure.into_inner().unwrap_or_else(PoisonError::into_inner) {
        None => Ok(()),
        Some(Ok(error)) => Err(error),
        Some(Err(panic)) => resume_unwind(panic),
    }
}

/// Starts a thread, if the system has one to give.
fn start<'scope>(
    scope: &'scope thread::Scope<'scope, '_>,
    body: impl FnOnce() + Send + 'scope,
) -> Option<thread::ScopedJoinHandle<'scope, ()>> {
    // A new thread makes small allocations that cannot fail cleanly, so leave the last of the
    // address space alone.
    let mut headroom = Vec::<u8>::new();
    headroom.try_reserve_exact(4 * STACK_BYTES).ok()?;
    drop(std::hint::black_box(headroom));
    let quiet = crate::quiet::is_on();
    let body = move || if quiet { crate::quiet::during(body) } else { body() };
    thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, body).ok()
}

struct Crew<I, W> {
    tasks: Mutex<I>,
    work: W,
    done: AtomicUsize,
    stopped: AtomicBool,
    /// The first error or panic.
    failure: Mutex<Option<thread::Result<Error>>>,
    changed: Condvar,
}

impl<I: Iterator, W: Fn(I::Item, &mut Pulse) -> Result<()>> Crew<I, W> {
    fn new(tasks: I, work: W) -> Self {
        Self {
            tasks: Mutex::new(tasks),
            work,
            done: AtomicUsize::new(0),
            stopped: AtomicBool::new(false),
            failure: Mutex::new(None),
            changed: Condvar::new(),
        }
    }

    fn go_on(&self) -> Result<()> {
        if self.stopped.load(Relaxed) { Err(Cause::Cancelled.into()) } else { Ok(()) }
    }

    /// Takes tasks until none is left.
    fn work(&self, pulse: &mut Pulse) {
        let next = || self.tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
        self.attempt(|| {
            while let Some(task) = next() {
                self.go_on()?;
                (self.work)(task, pulse)?;
                self.done.fetch_add(1, Relaxed);
            }
            Ok(())
        });
    }

    /// Runs `body`, records how it failed if nothing failed before, and wakes the waiting thread.
    fn attempt(&self, body: impl FnOnce() -> Result<()>) {
        let outcome = catch_unwind(AssertUnwindSafe(body)).map(Result::err).transpose();
        let mut failure = self.failure.lock().unwrap_or_else(PoisonError::into_inner);
        if failure.is_none() && outcome.is_some() {
            *failure = outcome;
            self.stopped.store(true, Relaxed);
        }
        self.changed.notify_all();
    }

    /// Polls until `count` tasks are done or one has failed.
    fn wait(&self, count: usize, poll: &mut impl FnMut(f64) -> Result<()>) -> Result<()> {
        loop {
            let failure = self.failure.lock().unwrap_or_else(PoisonError::into_inner);
            if failure.is_some() || self.done.load(Relaxed) == count {
                return Ok(());
            }
            drop(self.changed.wait_timeout(failure, WAIT));
            poll(0.0)?;
        }
    }
}
