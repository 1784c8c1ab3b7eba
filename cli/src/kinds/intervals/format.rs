//! Tells the formats of intervals apart, and reads what BED and bedGraph add to a table.

use crate::args::IntervalFormat::{self, Bed, Bedgraph, Gff};
use crate::args::Reading;
use crate::input::{Lines, extension};
use crate::number::Decimal;
use crate::report::{Result, note};
use crate::table::{
    Table, is_comment, is_declaration, is_filler, is_gff_row, is_label, is_number, is_whole,
};
use crate::text::decode;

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

/// The column of bedGraph's value.
pub const VALUE: usize = 3;

/// So many rows show whether a file without a telling name is a bedGraph.
const SAMPLE_ROWS: usize = 100;

fn is_passed_over(line: &[u8]) -> bool {
    is_filler(line) || is_comment(line) || is_declaration(line)
}

/// The format that the first lines declare or show, or else that of the file's name.
pub fn detect(lines: &mut Lines, reading: &Reading) -> Result<Option<IntervalFormat>> {
    if reading.pattern.is_some() {
        return Ok(Some(IntervalFormat::Table));
    }
    lines.skip_to(reading.skip)?;
    let (start, mut shown) = (lines.mark(), None);
    while shown.is_none() && lines.advance()? {
        let text = lines.text();
        let is_track = text.starts_with(b"track");
        if is_track && decode(text).to_lowercase().replace('"', "").contains("type=bedgraph") {
            shown = Some(Bedgraph);
        } else if text.starts_with(b"##gff-version") || !text.starts_with(b"#") && is_gff_row(text)
        {
            shown = Some(Gff);
        } else if !is_passed_over(text) {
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

/// Whether a file is a bedGraph: by its `track` line, by its name, or since its first rows each have
/// a name, a range that follows the one before, and a number. It leaves `lines` where it was.
pub fn is_bedgraph(lines: &mut Lines, reading: &Reading) -> Result<bool> {
    let format = detect(lines, reading)?;
    if !matches!(format, None | Some(Bed)) {
        return Ok(format == Some(Bedgraph));
    }
    let (start, mut rows, mut last) = (lines.mark(), 0, (String::new(), 0));
    let mut follows = |line: &str| {
        let [name, start, end, value] = line.split_whitespace().collect::<Vec<_>>()[..] else {
            return None;
        };
        let (start, end) = (start.parse::<u64>().ok()?, end.parse::<u64>().ok()?);
        // Without the file's name, `2026 1 31 5` is more likely a date and a value.
        let is_name = is_label(name.as_bytes()) || format.is_some();
        let (last_name, last_end) = std::mem::replace(&mut last, (name.into(), end));
        let is_next = start < end && (name != last_name || start >= last_end);
        Some(is_name && is_next && is_number(value.as_bytes()))
    };
    let mut all_follow = true;
    while all_follow && rows < SAMPLE_ROWS && lines.advance()? {
        if !is_passed_over(lines.text()) {
            (rows, all_follow) = (rows + 1, follows(&decode(lines.text())) == Some(true));
        }
    }
    lines.rewind(start);
    if all_follow && rows > 0 {
        note(format!("{} is read as bedGraph. --no-time takes each row as one step", lines.name()));
    }
    Ok(all_follow && rows > 0)
}

/// Whether the value of a row of bedGraph is 0. `None` if it is no number.
pub fn is_zero(table: &Table) -> Option<bool> {
    if is_whole(table.cell(VALUE)) {
        return Some(table.cell(VALUE).iter().all(|&digit| digit == b'0'));
    }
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
    /// Whether some row starts where the one before it ended.
    pub has_neighbours: bool,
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
        if self.last.0 == table.cell(0) {
            self.has_holes |= self.last.1 != table.cell(1);
            self.has_neighbours |= self.last.1 == table.cell(1);
        }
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
