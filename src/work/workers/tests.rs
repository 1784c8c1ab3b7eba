use super::*;
use crate::ErrorKind;
use std::collections::HashSet;

/// Works until the progress says to stop.
fn until_stopped(progress: &mut Progress) -> Result<()> {
    loop {
        progress.poll()?;
        thread::yield_now();
    }
}

/// Runs four tasks on four threads, one each. `work` hears whether it is on the calling thread.
fn one_each(
    progress: &mut Progress,
    work: impl Fn(bool, &mut Progress) -> Result<()> + Sync,
) -> Result<()> {
    let (caller, all) = (thread::current().id(), Barrier::new(4));
    run(4, 0..4, progress, |_, progress| {
        all.wait();
        work(thread::current().id() == caller, progress)
    })
}

#[test]
fn each_task_runs_once_on_no_more_threads_than_asked() {
    let cores = thread::available_parallelism().unwrap().get();
    for threads in [0, 1, 2, 5, usize::MAX] {
        for count in [0, 1, 2, 100] {
            let (mut visits, used) = (vec![0; count], Mutex::new(HashSet::new()));
            let visit = |visits: &mut i32, _: &mut Progress| {
                *visits += 1;
                lock(&used).insert(thread::current().id());
                Ok(())
            };
            run(threads, visits.iter_mut(), &mut Progress::unwatched(), visit).unwrap();
            assert_eq!(visits, vec![1; count]);
            assert!(lock(&used).len() <= if threads == 0 { cores } else { threads });
        }
    }
}

#[test]
fn threads_are_limited_by_the_tasks_and_the_greatest_number() {
    assert_eq!([helpers(1, 9), helpers(9, 0), helpers(9, 1), helpers(9, 3)], [0, 0, 0, 2]);
    assert_eq!(helpers(usize::MAX, usize::MAX), MOST_THREADS - 1);
}

#[test]
fn an_error_on_any_thread_stops_the_others_and_is_the_result() {
    for on_caller in [false, true] {
        let result = one_each(&mut Progress::unwatched(), |caller, progress| {
            if caller == on_caller {
                Err(Cause::NoWitnesses.into())
            } else {
                until_stopped(progress)
            }
        });
        assert_eq!(result.unwrap_err().kind(), ErrorKind::NoWitnesses);
    }
}

#[test]
fn no_task_starts_after_an_error() {
    for threads in [1, 4] {
        let begun = AtomicUsize::new(0);
        let result = run(threads, 0..100, &mut Progress::unwatched(), |task, progress| {
            begun.fetch_add(1, Relaxed);
            if task == 0 { Err(Cause::NoWitnesses.into()) } else { until_stopped(progress) }
        });
        assert!(result.is_err() && begun.into_inner() <= threads);
    }
}

#[test]
fn a_panic_on_any_thread_stops_the_others_and_is_resumed() {
    for on_caller in [false, true] {
        let panic = catch_unwind(|| {
            one_each(&mut Progress::unwatched(), |caller, progress| {
                if caller == on_caller {
                    resume_unwind(Box::new(7))
                } else {
                    until_stopped(progress)
                }
            })
        });
        assert_eq!(panic.unwrap_err().downcast_ref(), Some(&7));
    }
}

#[test]
fn an_earlier_error_does_not_hide_a_panic() {
    let panic = catch_unwind(|| {
        one_each(&mut Progress::unwatched(), |caller, progress| {
            if caller {
                return Err(Cause::NoWitnesses.into());
            }
            until_stopped(progress).unwrap_err();
            resume_unwind(Box::new(7))
        })
    });
    assert_eq!(panic.unwrap_err().downcast_ref(), Some(&7));
}

#[test]
fn the_caller_can_cancel_while_it_works_and_while_it_waits() {
    for waits in [false, true] {
        let (caller, mut polls) = (thread::current().id(), 0);
        let mut poll = |_| {
            assert_eq!(thread::current().id(), caller);
            polls += 1;
            if polls < 3 { Ok(()) } else { Err(Cause::Cancelled.into()) }
        };
        let result = one_each(&mut Progress::new(&mut poll), |caller, progress| {
            if caller && waits { Ok(()) } else { until_stopped(progress) }
        });
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
        assert_eq!(polls, 3);
    }
}

#[test]
fn progress_rises_to_the_end_of_the_stage() {
    for threads in [1, 4] {
        let mut fractions = Vec::new();
        let mut poll = |fraction| {
            fractions.push(fraction);
            Ok(())
        };
        let mut progress = Progress::new(&mut poll);
        progress.begin(0.5);
        run(threads, 0..100, &mut progress, |_, progress| progress.poll()).unwrap();
        progress.poll().unwrap();
        assert!(fractions.is_sorted());
        assert_eq!(fractions.last(), Some(&0.5));
    }
}
