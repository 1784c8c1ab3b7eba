//! What goes to standard error: the one message of a run that fails, or the notes of one that
//! does not.

use crate::{progress, text::printable};
use std::{fmt::Display, io, io::Write, process::ExitCode, sync::Mutex};

pub type Result<T> = std::result::Result<T, Failure>;

/// The result of reading one cell. Whoever knows the file and the line adds them to the cause.
pub type CellResult<T> = std::result::Result<T, String>;

#[derive(Debug)]
pub enum Failure {
    /// The command line is wrong, whatever the file holds.
    Usage(String),
    /// The input is bad, or a write failed.
    Input(String),
    /// The library refused the input, whose file is yet to be named.
    Library(String),
    /// Nobody reads the output any more.
    ClosedPipe,
}

impl Failure {
    pub fn usage(cause: impl Into<String>) -> Self {
        Self::Usage(cause.into())
    }

    pub fn in_file(file: &str, cause: impl Display) -> Self {
        Self::Input(format!("{file}: {cause}"))
    }

    pub fn at_line(file: &str, line: u64, cause: impl Display) -> Self {
        Self::Input(format!("{file}, line {line}: {cause}"))
    }

    /// Names the file, if that lacks.
    pub fn about(self, file: &str) -> Self {
        if let Self::Library(cause) = self { Self::in_file(file, cause) } else { self }
    }

    pub fn writing(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::Input(format!("cannot write to standard output: {error}")),
        }
    }
}

impl From<jumbled::Error> for Failure {
    fn from(error: jumbled::Error) -> Self {
        Self::Library(match error.kind() {
            jumbled::ErrorKind::Limit => "the axis and the sum of all numbers, counted in their \
                last decimal places, must stay below 2^62: round with --decimals"
                .into(),
            _ => error.to_string(),
        })
    }
}

static NOTES: Mutex<Vec<String>> = Mutex::new(Vec::new());

/// Keeps a note for the end of the run. One that is there already is dropped.
pub fn note(text: impl Into<String>) {
    let text = text.into();
    if let Ok(mut notes) = NOTES.lock()
        && !notes.contains(&text)
    {
        notes.push(text);
    }
}

/// Rust answers a failed allocation with a message and an abort, and has no stable hook for it. So
/// the abort's signal is made to end the run with the status of any other failure. That covers
/// every allocation, also the small ones and those of other crates.
pub fn fail_when_memory_runs_out() {
    #[cfg(unix)]
    {
        use signal_hook::{consts::SIGABRT, flag::register_conditional_shutdown};
        // If the system refuses, the run can still go well.
        let _ = register_conditional_shutdown(SIGABRT, 1, std::sync::Arc::new(true.into()));
    }
}

/// Prints the failure or the notes, and gives the exit status.
pub fn finish(result: Result<()>) -> ExitCode {
    progress::clear();
    let (status, label, messages) = match result {
        Ok(()) => (0, "note: ", NOTES.lock().map(|notes| notes.clone()).unwrap_or_default()),
        Err(Failure::ClosedPipe) => (0, "", vec![]),
        Err(Failure::Input(cause) | Failure::Library(cause)) => (1, "", vec![cause]),
        Err(Failure::Usage(cause)) => (2, "", vec![cause]),
    };
    for message in messages {
        // There is nowhere left to report that this fails.
        let _ = writeln!(io::stderr(), "jumbled: {label}{}", printable(&message));
    }
    ExitCode::from(status)
}
