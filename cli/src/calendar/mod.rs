//! Days, months and periods, whose lengths vary. An *instant* is a number of seconds since 1970.

mod days;

mod grid;
mod periods;

pub use days::DAY;
pub use grid::Calendar;
pub use periods::Periods;
