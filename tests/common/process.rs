//! Running one test in a process of its own.

use std::env;
use std::process::{Command, Output};

const VARIABLE: &str = "JUMBLED_TEST_ARGUMENT";

/// What [`rerun`] passed to this process, if it started it.
pub fn argument() -> Option<String> {
    env::var(VARIABLE).ok()
}

/// Runs the calling test alone in a new process, after the shell commands in `setup`.
pub fn rerun(setup: &str, argument: &str) -> Output {
    Command::new("sh")
        .args(["-c", &format!("{setup}\nexec \"$@\""), "sh"])
        .arg(env::current_exe().unwrap())
        .args(["--exact", "--nocapture", std::thread::current().name().unwrap()])
        .env(VARIABLE, argument)
        .output()
        .unwrap()
}

#[track_caller]
pub fn assert_passed(output: &Output) {
    let [out, err] = [&output.stdout, &output.stderr].map(|it| String::from_utf8_lossy(it));
    assert!(output.status.success() && out.contains(" 1 passed"), "{}{out}{err}", output.status);
}
