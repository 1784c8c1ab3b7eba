//! Threads that live inside one call.

use crate::error::{Cause, Error, Result};
use crate::system::calls::has_address_space;
use crate::work::progress::Progress;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Barrier, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// The most threads of one call. Their handles lie on the stack, where they need no allocation.
const MOST_THREADS: usize = 64;

const STACK_BYTES: usize = 1 << 20;

/// Starting a thread makes small allocations that abort if they fail. So threads start one at a
/// time, and only while this much address space is free.
const ROOM_TO_START: usize = 4 * STACK_BYTES;

/// How often the calling thread polls while it waits for the others.
const WAIT: Duration = Duration::from_millis(5);

/// Calls `work` on every task, on up to `threads` threads, this one among them. 0 is every core.
///
/// The first failure stops the others. A panic on any thread is resumed here, after all have ended.
pub(crate) fn run<T: Send>(
    threads: usize,
    tasks: impl ExactSizeIterator<Item = T> + Send,
    progress: &mut Progress,
    work: impl Fn(T, &mut Progress) -> Result<()> + Sync,
) -> Result<()> {
    #[cfg(test)]
    super::fault::Fault::planted().strike_caller();
    let work = |task, progress: &mut Progress| in_own_frame(&work, task, progress);
    let count = tasks.len();
    let helpers = helpers(threads, count);
    if helpers == 0 {
        for (done, task) in tasks.enumerate() {
            work(task, progress)?;
            progress.reach((done + 1) as f64 / count as f64);
        }
        return Ok(());
    }

    let tasks = Mutex::new(tasks);
    let do_next = |progress: &mut Progress| {
        let task = lock(&tasks).next();
        task.map(|task| work(task, progress))
    };
    run_together(helpers, (count, &do_next), progress)
}

/// Takes a task and does it. `None` if none is left.
type DoNext<'a> = &'a (dyn Fn(&mut Progress) -> Option<Result<()>> + Sync);

/// This is not generic, so the library holds one copy of it.
#[inline(never)]
fn run_together(
    helpers: usize,
    (count, do_next): (usize, DoNext),
    progress: &mut Progress,
) -> Result<()> {
    let crew = Crew::new(do_next);
    let mut poll = |_| {
        crew.go_on()?;
        progress.reach(crew.done.load(Relaxed) as f64 / count as f64);
        progress.poll()
    };
    let started = Barrier::new(2);
    thread::scope(|scope| {
        let mut handles = [const { None }; MOST_THREADS];
        // No task may use up the memory that a starting thread counts on.
        let hold = lock(&crew.gate);
        for handle in &mut handles[..helpers] {
            *handle =
                start(scope, &started, || crew.work(&mut Progress::new(&mut |_| crew.go_on())));
            if handle.is_none() {
                break;
            }
        }
        drop(hold);
        crew.work(&mut Progress::new(&mut poll));
        crew.attempt(|| crew.wait(count, &mut poll));
        // The scope alone would wait for the closures, not for the threads themselves.
        for handle in handles.into_iter().flatten() {
            handle.join().unwrap_or_else(|panic| resume_unwind(panic));
        }
    });
    match crew.failure.into_inner().unwrap_or_else(PoisonError::into_inner) {
        None => {
            // This thread's work went to another `Progress`, so many short calls would never poll.
            progress.reach(1.0);
            progress.poll()
        }
        Some(Ok(error)) => Err(error),
        Some(Err(panic)) => resume_unwind(panic),
    }
}

/// Inlined, a task's variables would take room on the caller's stack for the whole of a build.
#[inline(never)]
fn in_own_frame<T>(
    work: &impl Fn(T, &mut Progress) -> Result<()>,
    task: T,
    progress: &mut Progress,
) -> Result<()> {
    work(task, progress)
}

/// How many threads to start beside this one.
fn helpers(threads: usize, tasks: usize) -> usize {
    if threads == 1 || tasks <= 1 || !has_address_space(ROOM_TO_START) {
        return 0;
    }
    let cores = || thread::available_parallelism().map_or(1, usize::from);
    (if threads == 0 { cores() } else { threads }).min(tasks).min(MOST_THREADS) - 1
}

/// Starts a thread, if the system has one to give, and meets it at `started`.
fn start<'scope>(
    scope: &'scope thread::Scope<'scope, '_>,
    started: &'scope Barrier,
    work: impl FnOnce() + Send + 'scope,
) -> Option<thread::ScopedJoinHandle<'scope, ()>> {
    if !has_address_space(ROOM_TO_START) {
        return None;
    }
    #[cfg(test)]
    let work = super::fault::Fault::planted().strike_worker_after(work);
    let quiet = crate::system::quiet::is_on();
    let body = move || {
        started.wait();
        if quiet { crate::system::quiet::during(work) } else { work() }
    };
    let handle = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, body).ok()?;
    started.wait();
    Some(handle)
}

/// A panic that poisoned the lock is on record, and stops the work.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

struct Crew<'a> {
    do_next: DoNext<'a>,
    /// Locked until all threads have started.
    gate: Mutex<()>,
    done: AtomicUsize,
    stopped: AtomicBool,
    /// The first panic, or else the first error.
    failure: Mutex<Option<thread::Result<Error>>>,
    changed: Condvar,
}

impl<'a> Crew<'a> {
    fn new(do_next: DoNext<'a>) -> Self {
        Self {
            do_next,
            gate: Mutex::new(()),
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
    fn work(&self, progress: &mut Progress) {
        drop(lock(&self.gate));
        self.attempt(|| {
            while let Some(outcome) = self.go_on().map(|()| (self.do_next)(progress))? {
                outcome?;
                self.done.fetch_add(1, Relaxed);
            }
            Ok(())
        });
    }

    /// Runs `body`, records how it failed, and wakes the waiting thread.
    fn attempt(&self, body: impl FnOnce() -> Result<()>) {
        let outcome = catch_unwind(AssertUnwindSafe(body)).map(Result::err).transpose();
        let mut failure = lock(&self.failure);
        if matches!((&*failure, &outcome), (None, Some(_)) | (Some(Ok(_)), Some(Err(_)))) {
            *failure = outcome;
            self.stopped.store(true, Relaxed);
        }
        self.changed.notify_all();
    }

    /// Polls until `count` tasks are done or one has failed.
    fn wait(&self, count: usize, poll: &mut impl FnMut(f64) -> Result<()>) -> Result<()> {
        loop {
            let failure = lock(&self.failure);
            if failure.is_some() || self.done.load(Relaxed) == count {
                return Ok(());
            }
            drop(self.changed.wait_timeout(failure, WAIT));
            poll(0.0)?;
        }
    }
}

#[cfg(test)]
mod tests;
