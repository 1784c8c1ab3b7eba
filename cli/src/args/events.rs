//! The arguments of `jumbled events`.

use super::question::Allowed;
use super::{Column, Common, QUESTIONS, Question, Reading};
use crate::number::Quantity;
use crate::report::{Failure, Result};
use clap::{Args, ValueHint};
use std::path::PathBuf;

#[derive(Args)]
pub struct Events {
    /// The column of times, by name or by number from 1
    #[arg(long, value_name = "C", alias = "column")]
    pub time: Option<Column>,
    /// Add up this column, in place of counting rows
    #[arg(long, value_name = "C")]
    pub amount: Option<Column>,
    /// Run each name's axis from 0 to its length in this file (chrom.sizes, .fai)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, requires = "by")]
    pub sizes: Option<PathBuf>,
    #[arg(long, hide = true, value_parser = ["table"])]
    from: Option<String>,
    /// Each LENGTH is a count: the shortest and longest span of so many events
    #[arg(long, help_heading = QUESTIONS)]
    #[arg(conflicts_with_all = ["amount", "limits", "longest", "shortest"])]
    #[arg(conflicts_with_all = ["top", "bottom", "breakpoints", "per"])]
    counts: bool,
    #[command(flatten)]
    pub common: Common,
    #[command(flatten)]
    pub reading: Reading,
}

impl Events {
    pub fn question(&self) -> Result<Question> {
        if !self.counts {
            return Ok(self.common.question(Allowed::NUMBERS)?.in_zone(self.reading.zone.as_ref()));
        }
        let count = |count: &Quantity| match (count.number.ticks(0), count.unit) {
            (Some(whole), None) => Ok(whole.unsigned_abs()),
            _ => Err(Failure::usage(format!("with --counts, {count} must be a whole number"))),
        };
        Ok(Question::Spans(self.common.lengths.iter().map(count).collect::<Result<_>>()?))
    }
}
