//! The numbers of one file, which all have the same decimal mark.

use crate::args::Reading;
use crate::number::{Decimal, Fault};
use crate::report::CellResult;
use crate::text::{decode, quoted};

pub struct Numbers {
    given_mark: Option<u8>,
    rounding: Option<u32>,
    /// The first mark in the file, and its line.
    seen: Option<(u8, u64)>,
    /// Whether some number, such as `0,5`, shows that the mark does not separate thousands.
    proven: bool,
    /// Whether a point may separate thousands, as a comma always may.
    pub point_is_suspect: bool,
}

impl Numbers {
    pub fn new(reading: &Reading) -> Self {
        let (given_mark, rounding) = (reading.decimal_mark, reading.decimals);
        Self { given_mark, rounding, seen: None, proven: false, point_is_suspect: false }
    }

    #[inline]
    pub fn read(&mut self, text: &[u8], line: u64) -> CellResult<Decimal> {
        if let Some(mark) = self.given_mark {
            return Decimal::parse(text, mark, self.rounding)
                .or_else(|_| Decimal::parse(&tidy(text, Some(mark)), mark, self.rounding))
                .map_err(|fault| self.cause(text, fault));
        }
        let found = text.iter().copied().find(|byte| matches!(byte, b'.' | b','));
        let mark = found.unwrap_or(b'.');
        let number = Decimal::parse(text, mark, self.rounding)
            .or_else(|_| Decimal::parse(&tidy(text, None), mark, self.rounding))
            .map_err(|fault| self.cause(text, fault))?;
        if found.is_some() {
            let (first, first_line) = *self.seen.get_or_insert((mark, line));
            if first != mark {
                return Err(format!(
                    "{} has a '{}', but line {first_line} has a '{}': give --decimal-mark",
                    quoted(text),
                    mark as char,
                    first as char
                ));
            }
            self.proven = self.proven || !may_be_thousands(text, mark);
        }
        Ok(number)
    }

    #[cold]
    fn cause(&self, text: &[u8], fault: Fault) -> String {
        let has_decimals = text.iter().skip(1).any(|byte| b".,-".contains(byte));
        let rest = match fault {
            Fault::TooLong if has_decimals => {
                "has more digits than 63 bits hold: round with --decimals"
            }
            Fault::TooLong => "has more digits than 63 bits hold: use a coarser unit",
            Fault::Malformed if !text.iter().any(u8::is_ascii_digit) => "is not a number",
            Fault::Malformed if self.given_mark.is_some() => {
                "is not a number with that --decimal-mark"
            }
            Fault::Malformed => {
                "is not a number: remove any unit, and for thousands separators give --decimal-mark"
            }
        };
        format!("{} {rest}", quoted(text))
    }

    /// After the last number: the line of the first mark and the cause, if it could mean two things.
    pub fn doubt(&self) -> Option<(u64, String)> {
        let (mark, line) = self.seen.filter(|_| !self.proven)?;
        let (mark, other) = if mark == b',' { (',', '.') } else { ('.', ',') };
        let cause = format!(
            "the '{mark}' may mark decimals or thousands: give --decimal-mark '{mark}' for decimals, \
             or --decimal-mark '{other}' for thousands"
        );
        (mark == ',' || self.point_is_suspect).then_some((line, cause))
    }
}

/// Whether a number with one mark reads as the likes of `12,345`.
fn may_be_thousands(text: &[u8], mark: u8) -> bool {
    let digits = &text[text.iter().take_while(|&&it| !it.is_ascii_digit() && it != mark).count()..];
    matches!(digits.len(), 5..=7)
        && digits[digits.len() - 4] == mark
        && digits[0] != b'0'
        && digits[digits.len() - 3..].iter().all(u8::is_ascii_digit)
}

/// A number with an ASCII minus, and if its decimal mark is known, without thousands separators.
#[cold]
fn tidy(text: &[u8], mark: Option<u8>) -> Vec<u8> {
    let text = decode(text).trim().replace('\u{2212}', "-");
    let Some(mark) = mark.map(char::from) else { return text.into() };
    let (whole, fraction) = text.split_at(text.find(mark).unwrap_or(text.len()));
    let groups: Vec<_> =
        whole.split(['.', ',', ' ', '\'', '\u{2019}', '\u{a0}', '\u{202f}']).collect();
    let lead = groups[0].trim_start_matches(['-', '+']);
    let is_grouped = matches!(lead.len(), 1..=3)
        && !lead.starts_with('0')
        && groups[1..].iter().all(|it| it.len() == 3 && it.bytes().all(|it| it.is_ascii_digit()));
    if is_grouped { groups.concat() + fraction } else { text }.into()
}
