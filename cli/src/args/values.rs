//! The arguments of `jumbled values`.

use super::question::Allowed;
use super::{Column, Common, Question, Reading};
use crate::number::{Quantity, Unit};
use crate::report::{Failure, Result};
use clap::{Args, ValueEnum, ValueHint};
use std::path::PathBuf;

#[derive(Args)]
pub struct Values {
    /// The column of values, by name or by number from 1
    #[arg(long, value_name = "C")]
    pub value: Option<Column>,
    /// The column of times, or A,B to join some. Without one, a step is a row
    #[arg(long, value_name = "C")]
    pub time: Option<Column>,
    /// Ignore the times, and take each row as one step
    #[arg(long, conflicts_with = "time")]
    pub no_time: bool,
    /// The time from one row to the next. By default the commonest
    #[arg(long, value_name = "LENGTH", value_parser = Quantity::parse_positive)]
    pub step: Option<Quantity>,
    /// Rows come at any times, and each value holds until the next
    #[arg(long, conflicts_with_all = ["no_time", "step"])]
    pub until_next: bool,
    /// [NAME,]START,END: each value holds over its own range, as in bedGraph
    #[arg(long, value_name = "CS", value_delimiter = ',')]
    #[arg(conflicts_with_all = ["time", "no_time", "step", "until_next", "counter"])]
    pub columns: Vec<Column>,
    /// For such ranges, the lengths of the chromosomes (chrom.sizes, .fai)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub sizes: Option<PathBuf>,
    /// The column is a running total, and a step has its rise
    #[arg(long)]
    pub counter: bool,
    /// gap, zero, hold (the value before) or line, for absent steps and NA
    #[arg(long, value_name = "FILL", hide_possible_values = true)]
    pub missing: Option<Missing>,
    /// Fill only holes up to this long, or hold a value at most so long
    #[arg(long, value_name = "LENGTH", value_parser = Quantity::parse_positive)]
    pub fill_up_to: Option<Quantity>,
    #[arg(long, hide = true)]
    pub from: Option<ValueFormat>,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub reading: Reading,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum ValueFormat {
    Bedgraph,
    Table,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Missing {
    Gap,
    Zero,
    Hold,
    Line,
}

impl Values {
    /// Whether a LENGTH or the step is in months or years.
    pub fn asks_for_months(&self) -> bool {
        let mut lengths = self.common.lengths.iter().chain(&self.step);
        lengths.any(|length| matches!(length.unit, Some(Unit::Months(_))))
    }

    pub fn question(&self) -> Result<Question> {
        let cause = match self.missing {
            _ if self.counter && self.until_next => {
                "--counter needs steps, so for uneven rows give --step and --missing line in place \
                 of --until-next"
            }
            Some(Missing::Zero) if self.counter => {
                "--missing zero would make a running total fall to 0: with --counter, give \
                 --missing hold or line"
            }
            Some(Missing::Line) if self.until_next || !self.columns.is_empty() => {
                "--missing line needs a grid of steps, which --until-next and --columns have not: \
                 give --missing zero or hold"
            }
            None if self.fill_up_to.is_some() && !self.until_next => {
                "--fill-up-to needs --missing zero, hold or line, or --until-next"
            }
            _ => {
                return Ok(self
                    .common
                    .question(Allowed::NUMBERS)?
                    .in_zone(self.reading.zone.as_ref()));
            }
        };
        Err(Failure::usage(cause))
    }
}
