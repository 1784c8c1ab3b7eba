//! The arguments of the kinds that read tables.

use super::question::Allowed;
use super::{Column, Common, Condition, Question};
use crate::number::{MAX_PLACES, Unit, utc_offset};
use crate::report::{CellResult, Result};
use clap::{Args, ValueEnum, ValueHint, value_parser};
use jiff::fmt::{strtime, temporal::DateTimeParser};
use jiff::tz::{Offset, TimeZone};
use regex::bytes::Regex;
use std::path::PathBuf;

#[derive(Args)]
pub struct Intervals {
    /// The columns, each by name or by number from 1
    #[arg(long, value_name = "[NAME,]START[,END]", value_delimiter = ',')]
    pub columns: Vec<Column>,
    /// The column of durations, in place of ends
    #[arg(long, value_name = "C")]
    pub duration: Option<Column>,
    /// Each row is a state until the next. A and B are covered
    #[arg(long, value_name = "C=A,B", conflicts_with = "duration")]
    pub state: Option<Condition>,
    /// The column of times in a log of states
    #[arg(long, value_name = "C", conflicts_with = "columns")]
    pub time: Option<Column>,
    /// Count each end too: a bare date's whole day, or one tick
    #[arg(long, conflicts_with_all = ["duration", "state"])]
    pub inclusive_end: bool,
    /// Count what is not covered
    #[arg(long)]
    pub invert: bool,
    /// First take this file's intervals out of the cover
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub subtract: Vec<PathBuf>,
    /// Let no window touch this file's intervals
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub gaps: Vec<PathBuf>,
    /// In BED12, cover the introns too
    #[arg(long)]
    pub whole: bool,
    /// The lengths of the chromosomes (chrom.sizes, .fai)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub sizes: Option<PathBuf>,
    /// bed, bedgraph, gff or table, if the file does not show it
    #[arg(long, value_name = "FORMAT", hide_possible_values = true)]
    pub from: Option<IntervalFormat>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum IntervalFormat {
    Bed,
    Bedgraph,
    #[value(alias = "gff3", alias = "gtf")]
    Gff,
    Table,
}

impl Intervals {
    pub fn question(&self) -> Result<Question> {
        Ok(self.common.question(Allowed::COVER)?.in_zone(self.reading.zone.as_ref()))
    }
}

// How any table is read.
#[derive(Args, Clone, Default)]
#[command(next_help_heading = "Reading")]
pub struct Reading {
    /// Give each value of this column its own rows
    #[arg(long, value_name = "C")]
    pub by: Option<Column>,
    /// Also answer for the names that have no rows
    #[arg(long)]
    pub all_names: bool,
    /// Keep only such rows. Also != < <= > >=. It may be repeated
    #[arg(long = "where", value_name = "C=A,B")]
    pub conditions: Vec<Condition>,
    /// For any log: a match is a row, and (?<name>...) a column
    #[arg(long = "match", value_name = "REGEX", value_parser = parse_pattern)]
    #[arg(allow_hyphen_values = true)]
    pub pattern: Option<Regex>,
    /// Ignore the first N lines. --no-comments takes # lines for rows
    #[arg(long, value_name = "N", default_value_t, hide_default_value = true)]
    pub skip: u64,
    /// Read lines that start with #, % or // as rows
    #[arg(long, hide = true)]
    pub no_comments: bool,
    /// These cells are missing too, as empty ones are
    #[arg(long, value_name = "A,B", value_delimiter = ',', allow_hyphen_values = true)]
    pub na: Vec<String>,
    /// Start the axis at this number or date, and cut off what comes before
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub start: Option<String>,
    /// End the axis here, and cut off what comes after
    #[arg(long, value_name = "X", allow_hyphen_values = true)]
    pub end: Option<String>,
    /// The unit of plain numbers whose header has none: ns us ms s m h d w
    #[arg(long, value_parser = Unit::parse_fixed)]
    pub unit: Option<Unit>,
    /// The dates, as in strftime: '%d/%m/%Y %H:%M'. --year N adds a year
    #[arg(long, value_name = "FORMAT", value_parser = parse_date_format)]
    pub date_format: Option<String>,
    /// The year of the first row, for dates that have none
    #[arg(long, hide = true, requires = "date_format")]
    #[arg(value_name = "N", value_parser = value_parser!(i16).range(1..9999))]
    pub year: Option<i16>,
    /// For dates without an offset, such as Europe/Berlin. By default UTC
    #[arg(long, value_parser = parse_zone, allow_hyphen_values = true)]
    pub zone: Option<TimeZone>,
    /// first, second or in-order, for when clocks go back in --zone
    #[arg(long, value_name = "WHICH", hide_possible_values = true, requires = "zone")]
    pub repeated_hour: Option<RepeatedHour>,
    /// '.' or ','. With it, numbers may have thousands separators
    #[arg(long, value_name = "M", value_parser = parse_mark)]
    pub decimal_mark: Option<u8>,
    /// Round the file's numbers to N decimals
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(..=MAX_PLACES as i64))]
    pub decimals: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum RepeatedHour {
    First,
    Second,
    InOrder,
}

fn parse_pattern(text: &str) -> CellResult<Regex> {
    let pattern = Regex::new(text).map_err(|error| error.to_string())?;
    if pattern.capture_names().flatten().next().is_none() {
        return Err(r"it has no named group, such as (?<time>\S+)".into());
    }
    Ok(pattern)
}

fn parse_zone(text: &str) -> CellResult<TimeZone> {
    // The parser would read `UTC+1` as POSIX does, for which it lies west of Greenwich.
    if let Some(offset) = utc_offset(text).and_then(|it| Offset::from_seconds(it).ok()) {
        return Ok(TimeZone::fixed(offset));
    }
    let zone = DateTimeParser::new().parse_time_zone(text);
    zone.map_err(|_| "this system knows no such zone: give one like Europe/Berlin or +01:00".into())
}

/// A format that is wrong in itself is refused here, so that no row gets the blame.
fn parse_date_format(text: &str) -> CellResult<String> {
    let written =
        strtime::format(text, &jiff::Timestamp::UNIX_EPOCH.to_zoned_datetime(TimeZone::UTC));
    written.map(|_| text.into()).map_err(|error| error.to_string())
}

fn parse_mark(text: &str) -> CellResult<u8> {
    match text.as_bytes() {
        &[mark @ (b'.' | b',')] => Ok(mark),
        _ => Err("it is '.' or ','".into()),
    }
}
