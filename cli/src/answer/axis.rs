//! Between the steps of a series and its positions, in ticks as they are printed.

use super::pool::{Part, Place};
use crate::calendar::Calendar;
use crate::number::{Ratio, Scale};

pub struct Axis {
    pub scale: Scale,
    /// On a grid of days or months, what turns the grid's own ticks into instants.
    pub calendar: Option<Calendar>,
}

impl Axis {
    pub fn position(&self, Place { part, step }: Place) -> i128 {
        let tick = i128::from(part.origin) + self.scale.ticks(step);
        self.calendar.as_ref().map_or(tick, |calendar| calendar.instant(tick as i64).into())
    }

    /// The number of a part's steps that start before a position.
    pub fn steps_before(&self, part: &Part, position: i128) -> u64 {
        let instant = position.clamp((i64::MIN / 2).into(), (i64::MAX / 2).into()) as i64;
        let tick = self.calendar.as_ref().map_or(position, |it| it.tick_from(instant).into());
        let steps = Ratio::new(tick - i128::from(part.origin), self.scale.step).ceil();
        steps.clamp(0, part.length.into()) as u64
    }
}
