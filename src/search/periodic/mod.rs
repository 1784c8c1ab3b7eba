//! Series that repeat, exactly or with noise: their period, and the part of them that repeats.
//!
//! Against a straight line, every block of such a series looks alike. So the searches write the
//! prefix sums as a *trend*, whose steps repeat exactly, plus a *rest*, and put bounds on the rest.
//! Those bounds hold for any trend that repeats, so nothing here bears on the result.

mod period;
mod trend;

pub(super) use period::{Period, period};
pub(super) use trend::one_period;
