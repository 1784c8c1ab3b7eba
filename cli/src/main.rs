//! The `jumbled` command: from a user's file to the least and greatest sum of a window.
//! docs/command.md is its manual.
//!
//! Each module uses only those above it.
//!
//! | module | job |
//! |---|---|
//! | `text`, `progress`, `report` | text that is safe to show, the progress bar, failures and notes |
//! | `number` | exact decimals, fractions, units, and the scale from a curve to the file's numbers |
//! | `args` | the command line |
//! | `calendar` | grids of days and of months, and the periods of `--per` |
//! | `input` | from a path to lines or sequence records |
//! | `table` | from lines to rows, columns, numbers and dates |
//! | `output` | tables and plots |
//! | `answer` | from a series to the rows that answer the question |
//! | `kinds` | for each kind, from its file to series |

mod answer;
mod args;
mod calendar;
mod input;
mod kinds;
mod number;
mod output;
mod progress;
mod report;
mod table;
mod text;

use args::{Command, Kind};
use clap::{CommandFactory, Parser};
use report::{Failure, Result};
use std::{io::Write, process::ExitCode};

fn main() -> ExitCode {
    report::fail_when_memory_runs_out();
    report::finish(match Command::parse().kind {
        Kind::Dna(args) => kinds::dna::run(&args),
        Kind::Intervals(args) => kinds::intervals::run(&args),
        Kind::Events(args) => kinds::events::run(&args),
        Kind::Values(args) => kinds::values::run(&args),
        Kind::Bits(args) => kinds::bits::run(&args),
        Kind::Completions { shell } => print_completions(shell),
    })
}

fn print_completions(shell: clap_complete::Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "jumbled", &mut script);
    std::io::stdout().write_all(&script).map_err(Failure::writing)
}
