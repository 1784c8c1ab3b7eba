//! Many decimals, held as whole numbers of their finest decimal place.

use super::{Decimal, power_of_ten};
use crate::report::CellResult;
use jumbled::MISSING;

#[derive(Default)]
pub struct Ticks {
    places: u32,
    items: Vec<i64>,
    /// Whether `places` is as fine as 63 bits allow, so that later numbers are rounded to it.
    is_rounded: bool,
}

/// A number as ticks of `10^-places`, which is at least as fine as it.
pub fn to_ticks(number: Decimal, places: u32) -> CellResult<i64> {
    number.ticks(places).ok_or_else(|| {
        format!(
            "with the {places} decimals of another number, {number} has more digits than 63 bits \
             hold: round with --decimals"
        )
    })
}

/// A number of ticks without its last `digits`, with halves rounded away from zero.
pub fn round_off(ticks: i64, digits: u32) -> i64 {
    let size = 10_u64.pow(digits);
    ticks.signum() * ((ticks.unsigned_abs() + size / 2) / size) as i64
}

impl Ticks {
    pub fn places(&self) -> u32 {
        self.places
    }

    /// Whether [`push_rounded`](Self::push_rounded) has had to round.
    pub fn is_rounded(&self) -> bool {
        self.is_rounded
    }

    /// The sum of the numbers without their signs.
    pub fn magnitude(&self) -> f64 {
        self.sizes().map(i128::from).sum::<i128>() as f64 / power_of_ten(self.places) as f64
    }

    fn sizes(&self) -> impl Iterator<Item = i64> {
        self.items.iter().filter(|&&item| item != MISSING).map(|item| item.abs())
    }

    #[inline(always)]
    pub fn push(&mut self, number: Decimal) -> CellResult<()> {
        if number.places > self.places {
            self.rescale(number.places)?;
        }
        let is_ticks = number.places == self.places;
        let ticks = if is_ticks { number.units } else { to_ticks(number, self.places)? };
        self.items.push(ticks);
        Ok(())
    }

    /// The same, but where 63 bits cannot hold the numbers, all are rounded until they can.
    pub fn push_rounded(&mut self, number: Decimal) -> CellResult<()> {
        let at = |number: Decimal, places: u32| match number.places.checked_sub(places) {
            Some(digits @ 1..) => Some(round_off(number.units, digits)),
            _ => number.ticks(places),
        };
        let finest = if self.is_rounded { self.places } else { self.places.max(number.places) };
        if finest > self.places || at(number, finest).is_none() {
            let largest = Decimal { units: self.sizes().max().unwrap_or(0), places: self.places };
            let fits = |&places: &u32| at(number, places).and(at(largest, places)).is_some();
            let places = (0..=finest).rev().find(fits).unwrap_or(0);
            self.is_rounded |= places < finest;
            self.rescale(places)?;
        }
        self.items.push(at(number, self.places).expect("these places fit"));
        Ok(())
    }

    pub fn push_missing(&mut self) {
        self.items.push(MISSING);
    }

    fn rescale(&mut self, places: u32) -> CellResult<()> {
        for item in self.items.iter_mut().filter(|item| **item != MISSING) {
            *item = match self.places.checked_sub(places) {
                Some(digits) => round_off(*item, digits),
                None => to_ticks(Decimal { units: *item, places: self.places }, places)?,
            };
        }
        self.places = places;
        Ok(())
    }

    /// The numbers as ticks of `10^-places`. They are rounded if that is coarser than they.
    pub fn into_ticks(mut self, places: u32) -> CellResult<Vec<i64>> {
        if places != self.places {
            self.rescale(places)?;
        }
        Ok(self.items)
    }
}
