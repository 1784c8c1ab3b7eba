//! What C cannot provoke: panics. The programs in `c-tests` test the rest of the C layer.

use super::index::*;
use super::message::{MESSAGE_BYTES, fit};
use super::settings::*;
use super::status::*;
use super::symbols::*;
use crate::work::fault::Fault;
use std::ffi::CStr;
use std::process::Command;
use std::{env, ptr, thread};

fn last_error() -> String {
    // SAFETY: the message ends with a NUL, and is copied before the next failure.
    unsafe { CStr::from_ptr(jumbled_last_error()) }.to_str().unwrap().into()
}

/// Builds with a fault, which must arrive with `message`, and then without it.
fn build_with(fault: Fault, algorithm: u32, message: &str) {
    let mut random = fastrand::Rng::with_seed(1);
    let runs: Vec<_> = (0..100_000).map(|_| random.u64(1..20)).collect();
    let (builder, mut index) = (jumbled_builder_new(), ptr::dangling_mut());
    // SAFETY: the handles are live until they are freed, and `runs` has the count given.
    unsafe {
        assert_eq!(jumbled_builder_append_runs(builder, 0, runs.as_ptr(), runs.len()), JUMBLED_OK);
        assert_eq!(jumbled_builder_set_algorithm(builder, algorithm), JUMBLED_OK);
        assert_eq!(jumbled_builder_set_threads(builder, 3), JUMBLED_OK);

        fault.plant();
        assert_eq!(jumbled_builder_build(builder, &mut index), JUMBLED_ERROR_INTERNAL);
        assert_eq!(last_error(), format!("a bug in jumbled: {message}"));
        assert!(index.is_null());
        assert_eq!(jumbled_builder_last_error(builder, ptr::null_mut(), 0), last_error().len());

        Fault::None.plant();
        assert_eq!(jumbled_builder_build(builder, &mut index), JUMBLED_OK);
        assert_eq!(jumbled_index_length(index), runs.iter().sum());
        jumbled_index_free(index);
        jumbled_builder_free(builder);
    }
}

/// The test runner captures what panics print, so this runs itself again with that turned off.
#[test]
fn a_panic_is_an_internal_error_and_prints_nothing() {
    const INNER: &str = "JUMBLED_TEST_INNER";
    if env::var_os(INNER).is_some() {
        for algorithm in [JUMBLED_ALGORITHM_DENSE, JUMBLED_ALGORITHM_SPARSE] {
            build_with(Fault::Caller, algorithm, "planted in the core");
            build_with(Fault::Worker, algorithm, "planted in a worker");
        }
        std::panic::catch_unwind(|| panic!("the host's own")).unwrap_err();
        return;
    }
    let output = Command::new(env::current_exe().unwrap())
        .args(["--exact", "--nocapture", thread::current().name().unwrap()])
        .env(INNER, "1")
        .output()
        .unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{printed}");
    assert!(printed.contains("the host's own"), "{printed}");
    assert_eq!(printed.matches("panicked").count(), 1, "{printed}");
}

#[test]
fn a_panic_with_any_payload_is_caught() {
    let (item, throw) = (std::hint::black_box(7), std::panic::resume_unwind);
    assert_eq!(guard(|| throw(Box::new(format!("item {item}")))), JUMBLED_ERROR_INTERNAL);
    assert_eq!(last_error(), "a bug in jumbled: item 7");
    assert_eq!(guard(|| throw(Box::new(item))), JUMBLED_ERROR_INTERNAL);
    assert_eq!(last_error(), "a bug in jumbled: no message");
}

#[test]
fn a_long_message_loses_its_middle_and_no_half_character() {
    for letter in ["a", "é", "€", "𝄞"] {
        for (count, pad) in (250..1030).flat_map(|count| (1..5).map(move |pad| (count, pad))) {
            let whole = format!("{:>pad$}{}: the reason", "[", letter.repeat(count));
            let bytes = fit(format_args!("{whole}"));
            let text = CStr::from_bytes_until_nul(&bytes).unwrap().to_str().unwrap();
            if whole.len() < MESSAGE_BYTES {
                assert_eq!(text, whole);
            } else {
                let (head, tail) = text.split_once("...").unwrap();
                assert!(whole.starts_with(head) && whole.ends_with(tail));
                assert!(head.len() > 500 && tail.len() > 500);
            }
        }
    }
}
