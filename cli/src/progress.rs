//! The one progress bar. It appears on standard error, if that is a terminal, once a run is long.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::{IsTerminal, stderr};
use std::sync::{LazyLock, Mutex};
use std::time::{Duration, Instant};

const DELAY: Duration = Duration::from_millis(500);
const STEPS: u64 = 1000;

struct State {
    /// When the run began, or last wrote something else to the terminal.
    quiet_since: Instant,
    bar: Option<ProgressBar>,
}

static ON_TERMINAL: LazyLock<bool> = LazyLock::new(|| stderr().is_terminal());
static STATE: LazyLock<Mutex<State>> =
    LazyLock::new(|| Mutex::new(State { quiet_since: Instant::now(), bar: None }));

/// Says that this fraction of some task is done.
pub fn show(task: &str, fraction: f64) {
    if *ON_TERMINAL
        && let Ok(mut state) = STATE.lock()
        && state.quiet_since.elapsed() >= DELAY
    {
        let bar = state.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{msg:24!} {wide_bar} {percent:>3}%");
            ProgressBar::new(STEPS).with_style(style.expect("the template is valid"))
        });
        bar.set_message(crate::text::printable(task).into_owned());
        bar.set_position((fraction * STEPS as f64) as u64);
    }
}

/// Takes the bar away, before something else is written.
pub fn clear() {
    if *ON_TERMINAL && let Ok(mut state) = STATE.lock() {
        state.quiet_since = Instant::now();
        state.bar.take().inspect(|bar| bar.finish_and_clear());
    }
}
