//! Exact numbers. A float would lose the last digits of nanoseconds since 1970.

mod clock;
mod decimal;
mod ratio;
mod scale;
mod ticks;
mod unit;

pub use clock::{clock_duration, utc_offset};
pub use decimal::{Decimal, Fault, MAX_PLACES, power_of_ten, write_decimal};
pub use ratio::Ratio;
pub use scale::*;
pub use ticks::*;
pub use unit::{Quantity, Unit};
