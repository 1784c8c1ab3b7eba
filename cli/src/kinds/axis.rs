//! What the arguments say of an axis: its ends, its tick, and the lengths from `--sizes`.

use crate::args::{Column, Question, Reading};
use crate::input::Lines;
use crate::number::{Decimal, Measure, Quantity, to_ticks};
use crate::report::{CellResult, Failure, Result};
use crate::table::{Content, Dates, Groups, Role, Sought, Table};
use crate::text::quoted;
use indexmap::IndexMap;
use std::{ops::Range, path::Path};

/// `--start` and `--end`, in the file's unit.
#[derive(Clone, Copy)]
pub struct Ends {
    pub start: Option<Decimal>,
    pub end: Option<Decimal>,
}

/// One end as it is written. With `--date-format` it may be both a number and a date.
struct End {
    text: String,
    number: Option<Quantity>,
    date: Option<Decimal>,
}

/// `--start` and `--end`, before the file has shown whether it has numbers or dates.
pub struct GivenEnds([Option<End>; 2]);

impl GivenEnds {
    pub fn new(reading: &Reading) -> Result<Self> {
        let read = |flag: &str, text: &String| {
            let mut dates = Dates::for_arguments(reading);
            let date = dates.recognises(text.as_bytes()).then(|| dates.read_alone(text)).flatten();
            let end = End { text: format!("{flag} {text}"), number: text.parse().ok(), date };
            if end.number.is_none() && end.date.is_none() {
                let cause =
                    "is no number, nor a clear date such as 2026-01-31 or 2026-01-31T08:00Z";
                return Err(Failure::usage(format!("{} {cause}", end.text)));
            }
            Ok(end)
        };
        let start = reading.start.as_ref().map(|text| read("--start", text)).transpose()?;
        Ok(Self([start, reading.end.as_ref().map(|text| read("--end", text)).transpose()?]))
    }

    /// The measure of a file without rows, whose header and `--unit` say so much.
    pub fn measure(&self, plain: Measure) -> Measure {
        if self.0.iter().flatten().any(|end| end.date.is_some()) { Measure::DATES } else { plain }
    }

    pub fn resolve(&self, measure: Measure, file: &str) -> Result<Ends> {
        let resolve = |end: &End| match (measure.dated, end.date, end.number) {
            (true, Some(date), _) => Ok(date),
            (true, ..) => Err(format!("the file has dates, and {} is none", end.text)),
            (false, _, Some(number)) => measure.decimal(number),
            (false, ..) => Err(format!(
                "the file has plain numbers, and {} is a date: give a number, or --date-format %s \
                 for seconds since 1970",
                end.text
            )),
        };
        let [start, end] = self.0.each_ref().map(|end| {
            end.as_ref().map(resolve).transpose().map_err(|cause| Failure::in_file(file, cause))
        });
        match (start?, end?) {
            (Some(start), Some(end)) if end <= start => {
                Err(Failure::usage("--end must be after --start"))
            }
            (start, end) => Ok(Ends { start, end }),
        }
    }
}

impl Ends {
    pub fn places(self) -> u32 {
        self.start.iter().chain(&self.end).map(|end| end.places).max().unwrap_or(0)
    }

    /// The axis in ticks. `own` is what the rows give, and `size` a length that it may not pass.
    pub fn axis(self, own: Range<i64>, size: Option<i64>, places: u32) -> CellResult<Range<i64>> {
        let ticks = |end: Option<Decimal>| end.map(|end| to_ticks(end, places)).transpose();
        let size = ticks(size.map(Decimal::whole))?;
        let start = ticks(self.start)?.unwrap_or(own.start);
        let end = ticks(self.end)?.into_iter().chain(size).min().unwrap_or(own.end).max(start);
        if end.abs_diff(start) > jumbled::MAX_LENGTH {
            return Err(format!(
                "at {places} decimals the axis passes the limit of 2^62 ticks: round with --decimals, \
                 or use a coarser unit"
            ));
        }
        Ok(start..end)
    }
}

/// The decimal places of the finest length that the question has.
pub fn places_of_lengths(question: &Question, measure: Measure) -> CellResult<u32> {
    let mut lengths = question.lengths_on_axis();
    lengths.try_fold(0, |places, length| Ok(measure.decimal(length)?.places.max(places)))
}

/// The lengths of chromosomes, from a `chrom.sizes` or `.fai` file.
pub struct Sizes {
    file: String,
    pub lengths: IndexMap<String, i64>,
}

impl Sizes {
    pub fn read(path: &Path) -> Result<Self> {
        let given = vec![&Column::Index(1)];
        let sought = Sought {
            content: Content::Points,
            roles: &[Role::Size],
            given,
            flags: "a name and a length",
        };
        let mut table = Table::open(Lines::open(path)?, &sought, &Reading::default())?;
        table.numbers.point_is_suspect = true;
        let mut groups = Groups::<Option<(i64, u64)>>::new(Some(0));
        while table.advance()? {
            let length = table.number(1)?.ticks(0).filter(|&length| length >= 0);
            let length =
                length.ok_or_else(|| table.failure("a length is a whole number of at least 0"))?;
            if let Some((_, line)) = groups.of_row(&table)?.replace((length, table.line())) {
                return Err(
                    table.failure(format!("{} is on line {line} too", quoted(table.cell(0))))
                );
            }
        }
        table.finish()?;
        let lengths = groups.all.into_iter().filter_map(|(name, row)| Some((name, row?.0)));
        Ok(Self { file: table.file().into(), lengths: lengths.collect() })
    }

    pub fn of(&self, name: &str) -> CellResult<i64> {
        let length = self.lengths.get(name).copied();
        length.ok_or_else(|| {
            format!("{}, from --sizes, has no length for {}", self.file, quoted(name))
        })
    }
}
