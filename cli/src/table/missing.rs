//! The cells that `--na` declares to be missing.

use crate::args::Reading;
use crate::number::{Decimal, Fault};
use crate::text::decode;

#[derive(Default)]
pub struct MissingCells {
    texts: Vec<String>,
    numbers: Vec<Decimal>,
    /// Codes such as NetCDF's `9.96921e36`, which are too long to be held exactly.
    long_numbers: Vec<f64>,
    decimal_mark: Option<u8>,
}

impl MissingCells {
    pub fn new(reading: &Reading) -> Self {
        let mut cells = Self { decimal_mark: reading.decimal_mark, ..Self::default() };
        for text in reading.na.iter().map(|text| text.trim()).filter(|text| !text.is_empty()) {
            match Decimal::parse(text.as_bytes(), b'.', None) {
                Ok(number) => cells.numbers.push(number),
                Err(Fault::TooLong) => cells.long_numbers.extend(text.parse::<f64>()),
                Err(Fault::Malformed) => {}
            }
            cells.texts.push(decode(text.as_bytes()).into());
        }
        cells
    }

    #[inline]
    pub fn has(&self, cell: &[u8]) -> bool {
        !self.texts.is_empty() && self.matches(cell)
    }

    /// The same for a number that took more to read, such as `-9,999.0`.
    #[inline]
    pub fn has_number(&self, number: Decimal) -> bool {
        !self.numbers.is_empty() && self.numbers.contains(&number)
    }

    fn matches(&self, cell: &[u8]) -> bool {
        let mark = self.decimal_mark.unwrap_or(if cell.contains(&b',') { b',' } else { b'.' });
        match Decimal::parse(cell, mark, None) {
            Ok(number) => self.has_number(number),
            Err(_) => {
                let cell = decode(cell);
                self.texts.iter().any(|text| *text == cell)
                    || cell
                        .replace(',', ".")
                        .parse()
                        .is_ok_and(|it| self.long_numbers.contains(&it))
            }
        }
    }
}
