//! The table of results, in each of its styles.

use super::format::{date, decimal, readable_length, significant};
use crate::args::Style;
use crate::number::{Ratio, Scale, Sums};
use crate::report::{Failure, Result};
use crate::text::{is_unsafe, printable};
use std::io::{self, IsTerminal, Write, stdout};
use unicode_width::UnicodeWidthStr;

/// The significant digits of a mean, for programs and for people.
const DIGITS: usize = 12;
const READABLE_DIGITS: usize = 5;

/// How many rows are aligned together, and how many bytes are written at once.
const ALIGNED_ROWS: usize = 10_000;
const CHUNK: usize = 64 << 10;

#[derive(Clone, Copy)]
pub enum Cell<'a> {
    Name(&'a str),
    /// No such window exists.
    Missing,
    Count(u64),
    /// In ticks.
    Length(i128),
    Sum(i64),
    Mean(Ratio),
    /// In ticks, and in a pool with the name of its series.
    Position(Option<&'a str>, i128),
}

enum Value {
    Null,
    Number(String),
    Text(String),
}

/// Nothing is written before the buffer fills, so a short run that fails prints no table.
pub struct Output {
    style: Style,
    scale: Scale,
    columns: Vec<&'static str>,
    buffer: Vec<u8>,
    csv: csv_core::Writer,
    /// The rows that wait to be aligned, and the widths of the columns so far.
    waiting: Vec<Vec<String>>,
    widths: Vec<usize>,
}

impl Output {
    pub fn new(style: Option<Style>, scale: Scale, columns: Vec<&'static str>) -> Self {
        let style = style.unwrap_or(if stdout().is_terminal() { Style::Table } else { Style::Tsv });
        let (buffer, csv, waiting) = Default::default();
        let widths = vec![0; columns.len()];
        let mut output = Self { style, scale, columns, buffer, csv, waiting, widths };
        if style != Style::Json {
            output.add(output.columns.iter().map(|&name| Value::Text(name.into())).collect());
        }
        output
    }

    /// Cells that lack at the end are missing.
    pub fn row(&mut self, cells: &[Cell]) -> Result<()> {
        let cells = cells.iter().chain([&Cell::Missing].into_iter().cycle());
        self.add(cells.take(self.columns.len()).map(|&cell| self.value(cell)).collect());
        let is_full = self.buffer.len() >= CHUNK || self.waiting.len() >= ALIGNED_ROWS;
        if is_full { self.flush() } else { Ok(()) }
    }

    fn value(&self, cell: Cell) -> Value {
        let (scale, readable) = (&self.scale, self.style == Style::Table);
        Value::Number(match cell {
            Cell::Missing => return Value::Null,
            Cell::Name(name) => return Value::Text(name.into()),
            Cell::Position(name, ticks) => {
                let date = scale.measure.dated.then(|| date(ticks, scale.places)).flatten();
                let is_date = date.is_some();
                let text = date.unwrap_or_else(|| decimal(ticks, scale.places));
                match name {
                    Some(name) => return Value::Text(format!("{name}:{text}")),
                    None if is_date => return Value::Text(text),
                    None => text,
                }
            }
            Cell::Count(count) => count.to_string(),
            Cell::Length(ticks) if readable => readable_length(ticks, scale),
            Cell::Length(ticks) => decimal(ticks, scale.places),
            Cell::Sum(sum) if scale.sums == Sums::Covered => {
                return self.value(Cell::Length(sum.into()));
            }
            Cell::Sum(sum) => decimal(sum.into(), scale.sum_places()),
            Cell::Mean(mean) if readable => readable_mean(mean, scale),
            Cell::Mean(mean) => significant(mean, DIGITS, 1),
        })
    }

    fn add(&mut self, values: Vec<Value>) {
        let style = self.style;
        let texts = values.into_iter().map(|value| match (value, style) {
            (Value::Number(text), _) => text,
            (Value::Null, Style::Json) => "null".into(),
            (Value::Null, _) => "NA".into(),
            (Value::Text(text), Style::Json) => json_string(&text),
            (Value::Text(text), Style::Table) => printable(&text).into(),
            (Value::Text(text), _) => spreadsheet_text(&text),
        });
        if style == Style::Table {
            return self.waiting.push(texts.collect());
        }
        for (at, text) in texts.enumerate() {
            self.buffer.extend(match (at, style) {
                (0, Style::Json) => Some(b'{'),
                (0, _) => None,
                (_, Style::Tsv) => Some(b'\t'),
                _ => Some(b','),
            });
            if style == Style::Json {
                self.buffer.extend([b"\"", self.columns[at].as_bytes(), b"\":"].concat());
            }
            if style == Style::Csv && self.csv.should_quote(text.as_bytes()) {
                let mut quoted = vec![0; 2 * text.len()];
                let (.., size) = csv_core::quote(text.as_bytes(), &mut quoted, b'"', b'\\', true);
                self.buffer.extend([b"\"", &quoted[..size], b"\""].concat());
            } else {
                self.buffer.extend(text.as_bytes());
            }
        }
        self.buffer.extend(if style == Style::Json { &b"}\n"[..] } else { b"\n" });
    }

    /// Writes all rows so far.
    pub fn flush(&mut self) -> Result<()> {
        for row in &self.waiting {
            self.widths.iter_mut().zip(row).for_each(|(width, it)| *width = it.width().max(*width));
        }
        for row in self.waiting.drain(..) {
            for (at, (text, width)) in row.iter().zip(&self.widths).enumerate() {
                let padding = " ".repeat(width - text.width());
                let parts = if at == 0 { ["", text, &padding] } else { ["  ", &padding, text] };
                self.buffer.extend(parts.concat().as_bytes());
            }
            self.buffer.push(b'\n');
        }
        crate::progress::clear();
        let mut out = io::stdout().lock();
        let result = out.write_all(&self.buffer).and_then(|()| out.flush());
        self.buffer.clear();
        result.map_err(Failure::writing)
    }
}

fn readable_mean(mean: Ratio, scale: &Scale) -> String {
    let times = |factor| mean.checked_mul(Ratio::new(factor, 1));
    if let Some(percent) = times(100).filter(|_| scale.sums == Sums::Covered) {
        significant(percent, READABLE_DIGITS, 100) + "%"
    } else if let Some((unit, factor)) = scale.rate_unit()
        && let Some(rate) = times(factor)
    {
        significant(rate, READABLE_DIGITS, 1) + "/" + unit.symbol()
    } else {
        significant(mean, READABLE_DIGITS, 1)
    }
}

/// A leading apostrophe keeps a spreadsheet from taking text for a formula, or a quote for the start
/// of a field.
fn spreadsheet_text(text: &str) -> String {
    let guard = if text.starts_with(['=', '+', '-', '@', '"']) { "'" } else { "" };
    [guard, &printable(text)].concat()
}

/// JSON itself lets some characters through that command a terminal.
fn json_string(text: &str) -> String {
    let json = serde_json::Value::from(text).to_string();
    if !json.contains(is_unsafe) {
        return json;
    }
    json.chars()
        .map(|c| if is_unsafe(c) { format!("\\u{:04x}", c as u32) } else { c.into() })
        .collect()
}
