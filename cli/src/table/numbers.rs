//! The numbers of one file, which all have the same decimal mark.

use crate::args::Reading;
use crate::number::{Decimal, Fault, MAX_PLACES};
use crate::report::CellResult;
use crate::text::{decode, quoted};

/// A number with a fraction and so many digits is a printed double. Nobody measures to as many.
const DOUBLE_DIGITS: usize = 15;

pub struct Numbers {
    given_mark: Option<u8>,
    rounding: Option<u32>,
    /// The first mark in the file, and its line.
    seen: Option<(u8, u64)>,
    /// Whether some number, such as `0,5`, shows that the mark does not separate thousands.
    proven: bool,
    /// The first line of a number with both thousands separators and decimals.
    pub grouped: Option<u64>,
    /// The first line of the likes of `-0189,5`, which is how NOAA writes a value and its quality code.
    pub coded: Option<u64>,
    /// Whether a point may separate thousands, as a comma always may.
    pub point_is_suspect: bool,
    /// Whether some amount is a printed double, and whether any has been rounded unasked.
    pub has_doubles: bool,
    pub has_rounded: bool,
    /// The most places that the printed doubles so far have had room for.
    double_places: u32,
    /// Whether some amount keeps at least 6 digits in 18 decimals.
    has_sizeable: bool,
}

impl Numbers {
    pub fn new(reading: &Reading) -> Self {
        let (given_mark, rounding) = (reading.decimal_mark, reading.decimals);
        Self {
            given_mark,
            rounding,
            seen: None,
            proven: false,
            grouped: None,
            coded: None,
            point_is_suspect: false,
            has_doubles: false,
            has_rounded: false,
            double_places: MAX_PLACES,
            has_sizeable: false,
        }
    }

    #[inline(always)]
    pub fn read(&mut self, text: &[u8], line: u64) -> CellResult<Decimal> {
        // Nearly every number is plain, and has no other mark than those before it.
        let mark = self.given_mark.or(self.seen.map(|(mark, _)| mark)).unwrap_or(b'.');
        let Ok(number) = Decimal::parse(text, mark, self.rounding) else {
            return self.read_other(text, line);
        };
        if !self.proven && self.given_mark.is_none() && text.contains(&mark) {
            self.observe(text, mark, line)?;
        }
        Ok(number)
    }

    #[cold]
    fn read_other(&mut self, text: &[u8], line: u64) -> CellResult<Decimal> {
        if let Some(mark) = self.given_mark {
            let number = Decimal::parse(&tidy(text, Some(mark)), mark, self.rounding);
            return number.map_err(|fault| self.cause(text, fault));
        }
        match Decimal::parse(text, b',', self.rounding) {
            Ok(number) if self.seen.is_none() => self.observe(text, b',', line).map(|()| number),
            _ => self.read_untidy(text, line),
        }
    }

    /// The same for an amount or a value, which is rounded if it is a printed double that does not fit.
    #[inline(always)]
    pub fn read_amount(&mut self, text: &[u8], line: u64) -> CellResult<Decimal> {
        let number = if text.len() <= DOUBLE_DIGITS && !self.has_doubles {
            self.read(text, line).or_else(|_| self.read_long(text, line))?
        } else {
            self.read_long(text, line)?
        };
        self.has_sizeable = self.has_sizeable
            || number.units != 0 && number.ticks(MAX_PLACES).is_none_or(|it| it.abs() >= 100_000);
        Ok(number)
    }

    #[inline(never)]
    fn read_long(&mut self, text: &[u8], line: u64) -> CellResult<Decimal> {
        let digits =
            || text.iter().take_while(|it| !b"eE".contains(it)).filter(|it| it.is_ascii_digit());
        let has_fraction = text.iter().any(|byte| b".,".contains(byte));
        self.has_doubles = self.has_doubles
            || has_fraction
                && digits().skip_while(|&&digit| digit == b'0').count() >= DOUBLE_DIGITS;
        let mark = self.given_mark.unwrap_or(if text.contains(&b',') { b',' } else { b'.' });
        let is_too_long = |places| Decimal::parse(text, mark, places) == Err(Fault::TooLong);
        // So is the likes of `1e-20`, which is what is left where floats cancel.
        let is_tiny = || text.windows(2).any(|it| it.eq_ignore_ascii_case(b"e-"));
        self.has_doubles = self.has_doubles || is_tiny() && is_too_long(self.rounding);
        let given = self.rounding;
        if self.has_doubles && is_too_long(given) {
            let most = self.double_places.min(given.unwrap_or(MAX_PLACES));
            self.rounding = (0..=most).rev().find(|&places| !is_too_long(Some(places))).or(given);
            (self.double_places, self.has_rounded) = (self.rounding.unwrap_or(most), true);
        }
        let number = self.read(text, line);
        self.rounding = given;
        number
    }

    /// Whether rounding to 18 decimals has left too little of even the largest amount.
    pub fn are_too_small(&self) -> bool {
        self.has_rounded && !self.has_sizeable
    }

    /// Whether `--decimals` changes this number.
    #[inline]
    pub fn rounds(&self, text: &[u8]) -> bool {
        self.rounding.is_some_and(|kept| {
            let mark = self.given_mark.or(text.iter().copied().rfind(|it| b".,".contains(it)));
            let mark = mark.unwrap_or(b'.');
            let exact = Decimal::parse(text, mark, None)
                .or_else(|_| Decimal::parse(&tidy(text, Some(mark)), mark, None));
            !exact.is_ok_and(|number| number.places <= kept)
        })
    }

    /// Takes in a number's decimal mark, which must be that of those before it.
    #[inline]
    fn observe(&mut self, text: &[u8], mark: u8, line: u64) -> CellResult<()> {
        let (first, first_line) = *self.seen.get_or_insert((mark, line));
        if first != mark {
            return Err(format!(
                "{} has a '{}', but line {first_line} has a '{}': give --decimal-mark",
                quoted(text),
                mark as char,
                first as char
            ));
        }
        if matches!(text, [b'+' | b'-', b'0', _, _, .., b',', _]) {
            self.coded.get_or_insert(line);
        }
        self.proven = self.proven || !may_be_thousands(text, mark);
        Ok(())
    }

    /// Reads the likes of `1,234.5` and `1'234`, which can mean only one thing. After the first of
    /// those with a decimal mark, `1,234` is clear too.
    #[cold]
    fn read_untidy(&mut self, text: &[u8], line: u64) -> CellResult<Decimal> {
        let marks = || text.iter().copied().filter(|byte| matches!(byte, b'.' | b','));
        let settled = self.grouped.and(self.seen).map(|(mark, _)| mark);
        let mark = settled.or(marks().next_back()).unwrap_or(b'.');
        // A plain space may as well lie between two numbers.
        let (plain, digits) =
            (tidy(text, None), tidy(text, Some(mark).filter(|_| !text.contains(&b' '))));
        let number =
            Decimal::parse(&digits, mark, self.rounding).map_err(|it| self.cause(text, it))?;
        if digits.contains(&mark) {
            self.observe(text, mark, line)?;
        }
        if digits != plain && (digits.contains(&mark) || settled.is_some()) {
            self.proven = true;
            self.grouped.get_or_insert(line);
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
