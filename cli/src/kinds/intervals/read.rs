//! One file of intervals, in any format.

use super::columns::{Columns, Ending, FLAG, Given, convert};
use super::format::{self, Likeness, TYPE, VALUE};
use crate::args::{IntervalFormat, Reading};
use crate::input::Lines;
use crate::number::{Decimal, Measure, Ticks};
use crate::report::{CellResult, Failure, Result, note};
use crate::table::{Content, Filter, Groups, Role, Sought, Table};
use crate::text::{decode, listed, quoted};
use std::collections::HashMap;
use std::{ops::Range, path::Path};

/// How to read a file.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub path: &'a Path,
    pub format: Option<IntervalFormat>,
    pub given: Given<'a>,
    pub reading: &'a Reading,
    pub whole: bool,
    /// For a file of `--subtract` or `--gaps`: the measure of the first file.
    pub measure: Option<Measure>,
}

/// The rows of one name.
#[derive(Default)]
pub struct Rows {
    /// Starts and ends in turn.
    covered: Ticks,
    /// The same for rows that are not covered if the file turns out to be bedGraph.
    zeros: Ticks,
    /// The starts of intervals that are still open, or the times of a log of states.
    starts: Ticks,
    /// For each of those times, whether its state is covered.
    states: Vec<bool>,
    /// The least and the greatest position, each with its line.
    pub extent: Option<[(Decimal, u64); 2]>,
}

pub struct File {
    pub name: String,
    pub groups: Groups<Rows>,
    pub measure: Measure,
    /// The places of the finest position.
    pub places: u32,
    /// Whether the names are those of chromosomes, each with an axis of its own.
    pub has_chromosomes: bool,
    /// The one chromosome that all names of `--by` lie on.
    pub chromosome: Option<String>,
    /// The sizes that the file itself gives.
    pub sizes: HashMap<String, i64>,
    pub emptiness: &'static str,
}

impl Rows {
    fn widen(&mut self, start: Decimal, end: Decimal, line: u64) {
        let [first, last] = self.extent.get_or_insert([(start, line), (end, line)]);
        *first = if start < first.0 { (start, line) } else { *first };
        *last = if end > last.0 { (end, line) } else { *last };
    }

    /// What is covered, in ticks. What is open runs on for ever.
    pub fn into_ranges(self, places: u32) -> CellResult<Vec<Range<i64>>> {
        let (covered, zeros) = (self.covered.into_ticks(places)?, self.zeros.into_ticks(places)?);
        let mut ranges: Vec<_> =
            covered.chunks(2).chain(zeros.chunks(2)).map(|it| it[0]..it[1]).collect();
        let starts = self.starts.into_ticks(places)?;
        if self.states.is_empty() {
            ranges.extend(starts.into_iter().map(|start| start..i64::MAX));
            return Ok(ranges);
        }
        // Of two states at one time the later holds, which in a log that runs backwards comes first.
        let backwards = starts.first() > starts.last();
        let mut log: Vec<_> = starts.into_iter().zip(self.states).collect();
        if backwards {
            log.reverse();
        }
        log.sort_by_key(|&(time, _)| time);
        let ends = log.iter().skip(1).map(|&(time, _)| time).chain([i64::MAX]);
        ranges.extend(log.iter().zip(ends).filter(|(row, _)| row.1).map(|(row, end)| row.0..end));
        Ok(ranges)
    }
}

struct Reader<'a> {
    request: Request<'a>,
    format: Option<IntervalFormat>,
    table: Table,
    columns: Columns,
    groups: Groups<Rows>,
    /// Whether the first three columns are those of BED.
    is_like_bed: bool,
    likeness: Likeness,
    types: Groups<u64>,
    chromosome: Option<String>,
    places: u32,
    has_introns: bool,
    kept_zero: bool,
    /// How many intervals are open, and the line of the first.
    open: (u64, u64),
}

pub fn read(request: Request) -> Result<File> {
    let mut reader = Reader::open(request)?;
    let mut filter = Filter::new(&mut reader.table, request.reading)?;
    let may_be_bedgraph = reader.is_like_bed
        && (reader.table.is_bed() || reader.format.is_some())
        && request.format.is_none()
        && reader.format != Some(IntervalFormat::Bedgraph);
    while reader.table.advance()? {
        let is_zero = may_be_bedgraph && reader.likeness.observe(&reader.table);
        if filter.keeps(&mut reader.table)? {
            reader.take_row(is_zero)?;
        }
    }
    filter.finish(&reader.table);
    reader.finish(&filter)
}

impl<'a> Reader<'a> {
    fn open(request: Request<'a>) -> Result<Self> {
        let Request { given, reading, .. } = request;
        let mut lines = Lines::open(request.path)?;
        let format = match request.format {
            _ if reading.pattern.is_some() => Some(IntervalFormat::Table),
            None => format::detect(&mut lines)?,
            given => given,
        };
        let content = match format {
            _ if given.state.is_some() => Content::Points,
            Some(IntervalFormat::Bed | IntervalFormat::Bedgraph) => Content::Bed,
            Some(IntervalFormat::Gff) => Content::Gff,
            Some(IntervalFormat::Table) | None => Content::Intervals,
        };
        let roles: &[_] = match given.state.is_some() || given.duration.is_some() {
            true => &[Role::Start, Role::Time],
            false => &[Role::Start, Role::End, Role::Duration],
        };
        let mut table = Table::open(
            lines,
            &Sought { content, roles, given: given.data(), flags: FLAG },
            reading,
        )?;
        table.dates.also_iso = request.measure.is_some();
        let is_bed = content == Content::Bed
            || format.is_none() && table.is_bed() && given.data().is_empty();
        if content == Content::Gff {
            table.name_columns(&format::GFF_COLUMNS);
        } else if format == Some(IntervalFormat::Bedgraph) {
            table.name_columns(&format::BEDGRAPH_COLUMNS);
            table.add_alias("value", VALUE);
        } else if is_bed {
            table.name_columns(&format::BED_COLUMNS);
            if table.fields() == 4 {
                table.add_alias("value", VALUE);
            }
        }
        // A file of `--subtract` or `--gaps` without the column of `--by` is for all names.
        let by = reading.by.as_ref().filter(|by| request.measure.is_none() || table.has_column(by));
        let by = table.given(by, "--by")?;
        let columns = Columns::find(&mut table, given, content == Content::Bed, reading)?;

        let is_like_bed = !matches!(format, Some(IntervalFormat::Table | IntervalFormat::Gff))
            && (columns.chromosome, columns.start.column) == (Some(0), 1)
            && matches!(&columns.ending, Ending::End(end) if end.column == 2);
        Ok(Self {
            groups: Groups::new(by.or(columns.chromosome)),
            types: Groups::new(Some(TYPE)),
            likeness: Likeness::default(),
            chromosome: None,
            places: 0,
            has_introns: false,
            kept_zero: false,
            open: (0, 0),
            request,
            format,
            table,
            columns,
            is_like_bed,
        })
    }

    /// The start and the end of the current row, from 0 and in the measure of the first file.
    fn interval(&mut self) -> Result<(Decimal, Option<Decimal>)> {
        let table = &mut self.table;
        let mut start = table.position(&mut self.columns.start)?;
        if self.format == Some(IntervalFormat::Gff) {
            let from_zero =
                start.ticks(0).filter(|&start| start > 0).map(|it| Decimal::whole(it - 1));
            start =
                from_zero.ok_or_else(|| table.failure("GFF and GTF count whole bases from 1"))?;
            let first_line = self.types.of_row(table)?;
            *first_line = if *first_line == 0 { table.line() } else { *first_line };
        }
        let end = self.columns.end(table, start)?;
        if let (Some(_), None, Ending::End(ends)) =
            (self.columns.chromosome, self.columns.start.unit, &self.columns.ending)
        {
            // Positions on a chromosome are whole.
            let has_point = |column| table.cell(column).contains(&b'.');
            table.numbers.point_is_suspect |=
                has_point(self.columns.start.column) || has_point(ends.column);
        }
        let Some(measure) = self.request.measure else { return Ok((start, end)) };
        let convert =
            |it| convert(it, self.columns.start.measure(), measure).map_err(|it| table.failure(it));
        Ok((convert(start)?, end.map(convert).transpose()?))
    }

    /// `may_be_empty` says that the row is not covered if the file turns out to be bedGraph.
    fn take_row(&mut self, may_be_empty: bool) -> Result<()> {
        let (start, end) = self.interval()?;
        self.check_chromosome()?;
        self.places = self.places.max(start.places).max(end.map_or(0, |end| end.places));
        let (table, rows) = (&mut self.table, &mut self.groups);
        let rows = rows.of_row(table)?;
        rows.widen(start, end.unwrap_or(start), table.line());
        let Some(end) = end else {
            match &mut self.columns.ending {
                Ending::State(check) => rows.states.push(check.holds(table)?),
                _ => {
                    self.open =
                        (self.open.0 + 1, if self.open.0 == 0 { table.line() } else { self.open.1 })
                }
            }
            return rows.starts.push(start).map_err(|cause| table.failure(cause));
        };
        if self.format == Some(IntervalFormat::Bedgraph) {
            let cause = || {
                format!(
                    "{} is not a number, as bedGraph's are: see --from",
                    quoted(table.cell(VALUE))
                )
            };
            if format::is_zero(table).ok_or_else(|| table.cell_failure(VALUE, cause()))? {
                self.kept_zero = true;
                return Ok(());
            }
        }
        let list = if may_be_empty { &mut rows.zeros } else { &mut rows.covered };
        let mut push = |start, end| {
            list.push(start).and_then(|()| list.push(end)).map_err(|it| table.failure(it))
        };
        let has_blocks = self.is_like_bed && !self.request.whole;
        let Some(blocks) =
            has_blocks.then(|| format::blocks(table, start, end)).transpose()?.flatten()
        else {
            return push(start, end);
        };
        self.has_introns |= blocks.len() > 1;
        blocks
            .into_iter()
            .try_for_each(|(start, end)| push(Decimal::whole(start), Decimal::whole(end)))
    }

    /// Names of `--by` share one axis, which the positions of two chromosomes cannot.
    fn check_chromosome(&mut self) -> Result<()> {
        let Some(column) = self.columns.chromosome.filter(|&it| Some(it) != self.groups.column)
        else {
            return Ok(());
        };
        let name = decode(self.table.cell(column));
        let first = self.chromosome.get_or_insert_with(|| name.to_string());
        if *first == name {
            return Ok(());
        }
        Err(self.table.failure(format!(
            "the names of --by share one axis, but {} is a second chromosome: keep one with --where \
             '{}={first}'",
            quoted(&*name),
            column + 1
        )))
    }

    fn check_types(&self, filter: &Filter) -> Result<()> {
        let Some((_, &line)) = self.types.all.get_index(1) else { return Ok(()) };
        let (file, types) = (self.table.file(), listed(self.types.all.keys().cloned()));
        if filter.reads(TYPE) || self.groups.column == Some(TYPE) {
            return Ok(());
        } else if !self.request.reading.conditions.is_empty() {
            note(format!("{file}: these types all count as covered: {types}"));
            return Ok(());
        }
        let advice = match self.request.measure {
            None => "choose with --where type=A,B",
            Some(_) => "--where is for the first file only, so leave one type in this",
        };
        Err(Failure::at_line(file, line, format!("there are several types ({types}): {advice}")))
    }

    /// Settles whether rows that look like bedGraph are that, and says whether they were mentioned.
    fn settle_bedgraph(&mut self) -> Result<bool> {
        let Likeness { lacks_value: false, has_holes, zero_line: Some(line), .. } = self.likeness
        else {
            return Ok(false);
        };
        let file = self.table.file();
        if has_holes {
            note(format!(
                "{file}: rows with 0 in column 4 count as covered, unless --from bedgraph is given"
            ));
        } else if self.format == Some(IntervalFormat::Bed) {
            let cause = "the file is named as BED, but looks like bedGraph, in which this row with 0 is \
                         not covered: give --from bed or --from bedgraph";
            return Err(Failure::at_line(file, line, cause));
        } else {
            note(format!(
                "{file} is read as bedGraph, so rows with 0 are not covered. --from bed covers them"
            ));
            self.groups.all.values_mut().for_each(|rows| rows.zeros = Ticks::default());
        }
        Ok(true)
    }

    fn finish(mut self, filter: &Filter) -> Result<File> {
        self.table.finish()?;
        self.check_types(filter)?;
        self.groups.note_lookalikes(self.table.file());
        let is_mentioned = self.settle_bedgraph()?;
        let (table, file) = (&self.table, self.table.file());
        if let Ending::State(check) = &self.columns.ending {
            check.finish(table);
            check.note_other_states(table);
        }
        if self.has_introns {
            note(format!(
                "{file}: only the blocks of BED12 are covered. --whole covers the introns too"
            ));
        }
        if let (count @ 1.., line) = self.open {
            note(format!(
                "{file}, line {line}: intervals without an end ({count}) are still open, and run to the \
                 end of the axis, which --end sets"
            ));
        }
        if self.format == Some(IntervalFormat::Bedgraph) && filter.reads(VALUE) && self.kept_zero {
            note(format!(
                "{file}: rows with 0 are not covered, even if --where keeps them. --from bed covers them"
            ));
        }
        // The columns of these formats do not change what is covered.
        let has_strand = self.is_like_bed && matches!(table.cell(5), b"+" | b"-" | b".");
        let is_format = self.format.is_some_and(|format| format != IntervalFormat::Table);
        if !(is_format || is_mentioned || has_strand && !table.has_header()) {
            table.note_unused("--where, --by or --state");
        }
        let is_by = self.groups.column.is_some() && self.request.reading.by.is_some();
        let mut measure = self.columns.start.measure();
        if self.columns.chromosome.is_some() && measure.unit.is_none() {
            measure = Measure::BASES;
        }
        Ok(File {
            name: file.into(),
            has_chromosomes: self.columns.chromosome.is_some() && !is_by && !measure.dated,
            sizes: format::region_sizes(table)?,
            emptiness: table.emptiness(),
            groups: self.groups,
            places: self.places,
            chromosome: self.chromosome,
            measure,
        })
    }
}
