//! What BED, bedGraph and GFF add to a table of starts and ends.

use crate::args::IntervalFormat::{self, Bed, Bedgraph, Gff};
use crate::input::{Lines, extension};
use crate::number::Decimal;
use crate::report::{Failure, Result};
use crate::table::{Table, is_gff_row, is_skipped, is_whole};
use crate::text::{decode, quoted};
use std::collections::HashMap;

pub const BED_COLUMNS: [&str; 12] = [
    "chrom",
    "start",
    "end",
    "name",
    "score",
    "strand",
    "thickStart",
    "thickEnd",
    "itemRgb",
    "blockCount",
    "blockSizes",
    "blockStarts",
];
pub const BEDGRAPH_COLUMNS: [&str; 4] = ["chrom", "start", "end", "value"];
pub const GFF_COLUMNS: [&str; 9] =
    ["seqid", "source", "type", "start", "end", "score", "strand", "phase", "attributes"];

/// The columns of bedGraph's value and of GFF's type.
pub const VALUE: usize = 3;
pub const TYPE: usize = 2;

/// The format that the first lines declare or show, or else that of the file's name.
pub fn detect(lines: &mut Lines) -> Result<Option<IntervalFormat>> {
    let (start, mut shown) = (lines.mark(), None);
    while shown.is_none() && lines.advance()? {
        let text = lines.text();
        let is_track = text.starts_with(b"track");
        if is_track && decode(text).to_lowercase().replace('"', "").contains("type=bedgraph") {
            shown = Some(Bedgraph);
        } else if text.starts_with(b"##gff-version") || !is_skipped(text) && is_gff_row(text) {
            shown = Some(Gff);
        } else if !is_skipped(text) {
            break;
        }
    }
    lines.rewind(start);
    Ok(shown.or(match &*extension(lines.name()) {
        "bed" | "bed12" | "narrowpeak" | "broadpeak" | "gappedpeak" => Some(Bed),
        "bedgraph" | "bdg" | "bg" => Some(Bedgraph),
        "gff" | "gff3" | "gtf" => Some(Gff),
        _ => None,
    }))
}

/// Whether the value of a row of bedGraph is 0. `None` if it is no number.
pub fn is_zero(table: &Table) -> Option<bool> {
    let value = decode(table.cell(VALUE)).replace(',', ".").parse::<f64>().ok()?;
    (!value.is_nan()).then_some(value == 0.0)
}

/// Watches rows of BED for the look of bedGraph: four columns, of which the last is a number and in
/// some row 0, and rows that each start where the last ended.
#[derive(Default)]
pub struct Likeness {
    /// Some row has no number as its fourth and last column.
    pub lacks_value: bool,
    pub has_holes: bool,
    /// The first line with a 0.
    pub zero_line: Option<u64>,
    /// The name and the end of the last row.
    last: (Vec<u8>, Vec<u8>),
}

impl Likeness {
    /// Takes in the current row, and says whether its value is 0.
    pub fn observe(&mut self, table: &Table) -> bool {
        let is_zero = if self.lacks_value || table.fields() != 4 { None } else { is_zero(table) };
        let Some(is_zero) = is_zero else {
            self.lacks_value = true;
            return false;
        };
        self.has_holes |= self.last.0 == table.cell(0) && self.last.1 != table.cell(1);
        table.cell(0).clone_into(&mut self.last.0);
        table.cell(2).clone_into(&mut self.last.1);
        self.zero_line = self.zero_line.or(is_zero.then_some(table.line()));
        is_zero
    }
}

/// The blocks of the current row, if it is BED12 with several. Other formats have numbers in those
/// columns too, but no lists.
pub fn blocks(table: &Table, start: Decimal, end: Decimal) -> Result<Option<Vec<(i64, i64)>>> {
    let is_list = |column| {
        let cell = table.cell(column);
        cell.contains(&b',')
            && cell.iter().all(|byte| byte.is_ascii_digit() || b", ".contains(byte))
    };
    if !is_whole(table.cell(9)) || !is_list(10) || !is_list(11) {
        return Ok(None);
    }
    let list = |column| -> Option<Vec<i64>> {
        let text = decode(table.cell(column));
        text.trim_end_matches(',').split(',').map(|item| item.trim().parse().ok()).collect()
    };
    let read = || {
        let (count, sizes, offsets) = (list(9)?[0] as usize, list(10)?, list(11)?);
        let (start, end) = (start.ticks(0)?, end.ticks(0)?);
        let block = |(offset, size): (&i64, &i64)| {
            let first = start.checked_add(*offset)?;
            Some((first, first.checked_add(*size).filter(|&last| last <= end)?))
        };
        let blocks = offsets.iter().zip(&sizes).map(block).collect::<Option<Vec<_>>>()?;
        (sizes.len() == count && offsets.len() == count).then_some(blocks)
    };
    let cause = "the blocks do not fit their count or their interval: --whole ignores them";
    read().map(Some).ok_or_else(|| table.failure(cause))
}

/// The sizes that GFF's `##sequence-region` lines give.
pub fn region_sizes(table: &Table) -> Result<HashMap<String, i64>> {
    let size = |(line, text): &(u64, String)| match text.split_whitespace().collect::<Vec<_>>()[..]
    {
        [name, _, end] if is_whole(end.as_bytes()) && end.len() < 19 => {
            Ok((name.into(), end.parse().unwrap_or_default()))
        }
        _ => {
            let cause = format!(
                "##sequence-region has a name, a start and an end, not {}",
                quoted(text.trim())
            );
            Err(Failure::at_line(table.file(), *line, cause))
        }
    };
    table.sequence_regions().iter().map(size).collect()
}
