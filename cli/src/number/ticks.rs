//! Many decimals, held as whole numbers of their finest decimal place.

use super::Decimal;
use crate::report::CellResult;
use jumbled::MISSING;

#[derive(Default)]
pub struct Ticks {
    places: u32,
    items: Vec<i64>,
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

impl Ticks {
    pub fn places(&self) -> u32 {
        self.places
    }

    #[inline]
    pub fn push(&mut self, number: Decimal) -> CellResult<()> {
        if number.places > self.places {
            self.refine(number.places)?;
        }
        let is_ticks = number.places == self.places;
        self.items.push(if is_ticks { number.units } else { to_ticks(number, self.places)? });
        Ok(())
    }

    pub fn push_missing(&mut self) {
        self.items.push(MISSING);
    }

    fn refine(&mut self, places: u32) -> CellResult<()> {
        for item in self.items.iter_mut().filter(|item| **item != MISSING) {
            *item = to_ticks(Decimal { units: *item, places: self.places }, places)?;
        }
        self.places = places;
        Ok(())
    }

    /// The numbers as ticks of `10^-places`, which is at least as fine as they.
    pub fn into_ticks(mut self, places: u32) -> CellResult<Vec<i64>> {
        if places > self.places {
            self.refine(places)?;
        }
        Ok(self.items)
    }
}
