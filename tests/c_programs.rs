//! Compiles the programs in `c-tests`, links them against the shared library and runs them.
//!
//! A program passes if it exits with 0 and prints nothing. `c-tests/rules.mk` sets two variables:
//! `JUMBLED_TEST_LIBRARY` is the library to use in place of this build's, and
//! `JUMBLED_TEST_CHECKER` is `valgrind` or `sanitizers`.

#![cfg(unix)]

use std::env::consts::DLL_SUFFIX;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// The soname of the library that `make` builds. The one that cargo builds alone has none.
const SONAME: &str =
    if cfg!(target_os = "macos") { "libjumbled.0.dylib" } else { "libjumbled.so.0" };

#[derive(Clone, Copy, PartialEq)]
enum Checker {
    Valgrind,
    Sanitizers,
}

fn checker() -> Option<Checker> {
    env::var("JUMBLED_TEST_CHECKER").ok().map(|name| match name.as_str() {
        "valgrind" => Checker::Valgrind,
        "sanitizers" => Checker::Sanitizers,
        _ => panic!("JUMBLED_TEST_CHECKER is {name:?}, not valgrind or sanitizers"),
    })
}

/// Links the library into `folder`, under the names that the linker and the loader look for.
fn link_library(folder: &Path) -> PathBuf {
    let name = format!("libjumbled{DLL_SUFFIX}");
    let library = env::var_os("JUMBLED_TEST_LIBRARY")
        .map_or_else(|| env::current_exe().unwrap().with_file_name(&name), PathBuf::from);
    let library = library.canonicalize().unwrap_or_else(|error| panic!("{library:?}: {error}"));
    for name in [&name, SONAME] {
        symlink(&library, folder.join(name)).unwrap();
    }
    folder.join(name)
}

fn compile(name: &str, folder: &Path) -> PathBuf {
    let program = folder.join(name);
    let mut command = cc::Build::new()
        .target(env!("JUMBLED_TARGET"))
        .host(env!("JUMBLED_TARGET"))
        .cargo_metadata(false)
        .opt_level(1)
        .debug(true)
        .include(format!("{ROOT}/include"))
        .define("_GNU_SOURCE", None)
        .get_compiler()
        .to_command();
    command.args(["-std=c99", "-pedantic", "-Wall", "-Wextra", "-Werror", "-pthread"]);
    if env::var_os("JUMBLED_TEST_LIBRARY").is_none() {
        command.arg("-DDEBUG_LIBRARY");
    }
    if checker() == Some(Checker::Sanitizers) {
        command.args(["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]);
    }
    command.arg(format!("{ROOT}/c-tests/{name}.c")).arg("-o").arg(&program).arg("-ldl");
    // That one loads the library itself.
    if name != "unloading" {
        command.arg("-L").arg(folder).arg("-ljumbled");
        command.arg(format!("-Wl,-rpath,{}", folder.display()));
    }
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(output.status.success(), "{}", printed(&output));
    program
}

/// Runs a program in a folder of its own, with the library's path as its argument.
fn run(name: &str) -> Output {
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let library = link_library(folder.path());
    let program = compile(name, folder.path());
    let mut command = Command::new(&program);
    if checker() == Some(Checker::Valgrind) {
        command = Command::new("valgrind");
        command.args(["--quiet", "--error-exitcode=1", "--leak-check=full", "--fair-sched=try"]);
        command.arg(format!("--suppressions={ROOT}/c-tests/valgrind.supp")).arg(program);
    }
    // Cargo's search path would win over the program's own.
    command.env_remove("LD_LIBRARY_PATH").current_dir(folder.path()).arg(library);
    command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"))
}

fn printed(output: &Output) -> String {
    String::from_utf8_lossy(&[&output.stdout[..], &output.stderr].concat()).into_owned()
}

macro_rules! programs {
    ($($(#[$attribute:meta])* $name:ident,)*) => {
        const PROGRAMS: &[&str] = &[$(stringify!($name)),*];
        $(
            #[test]
            $(#[$attribute])*
            fn $name() {
                let output = run(stringify!($name));
                let printed = printed(&output);
                assert!(output.status.success() && printed.is_empty(), "{}\n{printed}", output.status);
            }
        )*
    };
}

programs! {
    #[cfg(target_os = "linux")]
    access,
    booleans,
    buffers,
    builder_errors,
    concurrent_queries,
    curve_errors,
    curve_null_pointers,
    curve_queries,
    curve_settings,
    curve_storage,
    errors,
    forking,
    #[cfg(target_os = "linux")]
    huge_pages,
    input,
    known_values,
    largest,
    long_axes,
    memory_limit,
    null_pointers,
    #[cfg(target_os = "linux")]
    out_of_memory,
    #[cfg(target_os = "linux")]
    paths,
    progress,
    queries,
    saving,
    small_stack,
    storage,
    summaries,
    summary_rules,
    #[cfg(target_os = "linux")]
    threads,
    unloading,
}

#[test]
fn a_planted_leak_fails_under_a_checker_and_only_there() {
    let output = run("planted_leak");
    let printed = printed(&output);
    let found = printed.contains("definitely lost") || printed.contains("Direct leak");
    let checked = checker().is_some();
    assert_eq!((output.status.success(), found), (!checked, checked), "{printed}");
}

#[test]
fn every_program_is_run() {
    for entry in fs::read_dir(format!("{ROOT}/c-tests")).unwrap() {
        if let Some(name) = entry.unwrap().file_name().to_str().unwrap().strip_suffix(".c") {
            assert!(PROGRAMS.contains(&name) || name == "planted_leak", "{name}.c is not listed");
        }
    }
}

#[test]
fn every_function_that_takes_a_pointer_is_given_null() {
    let header = fs::read_to_string(format!("{ROOT}/include/jumbled.h")).unwrap();
    let program: String = PROGRAMS
        .iter()
        .filter(|name| name.ends_with("null_pointers"))
        .map(|name| fs::read_to_string(format!("{ROOT}/c-tests/{name}.c")).unwrap())
        .collect();
    let functions: Vec<_> = header
        .lines()
        .filter(|line| line.starts_with(char::is_lowercase) && !line.starts_with("typedef"))
        .filter_map(|line| line.split_once('(').filter(|(_, arguments)| arguments.contains('*')))
        .filter_map(|(head, _)| head.rsplit([' ', '*']).next())
        .collect();
    assert!(functions.contains(&"jumbled_index_load"));
    for name in functions {
        assert!(program.contains(&format!("{name}(NULL")), "*null_pointers.c lacks {name}");
    }
}
