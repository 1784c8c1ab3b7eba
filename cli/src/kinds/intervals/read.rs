//! One file of intervals, in any format.

use super::super::axis::Sizes;
use super::columns::{Columns, Ending, FLAG, Given, convert};
use super::file::{File, Rows};
use super::format::{self, Likeness, VALUE};
use super::gff::{self, Landmarks, TYPE};
use crate::args::{Column, IntervalFormat, Reading};
use crate::input::Lines;
use crate::number::{Decimal, Measure, Ticks};
use crate::report::{Failure, Result, note};
use crate::table::{Content, Count, Filter, Groups, Role, Sought, Table};
use crate::text::{decode, listed, quoted};
use std::collections::HashMap;

/// How to read a file.
#[derive(Clone, Copy)]
pub struct Request<'a> {
    pub format: Option<IntervalFormat>,
    pub given: Given<'a>,
    pub reading: &'a Reading,
    pub whole: bool,
    pub inclusive_end: bool,
    pub valued: Option<Valued<'a>>,
    pub sizes: Option<&'a Sizes>,
    /// For a file of `--subtract` or `--gaps`: the measure of the first file.
    pub measure: Option<Measure>,
}

/// How to read the value that each row has.
#[derive(Clone, Copy)]
pub struct Valued<'a> {
    pub column: Option<&'a Column>,
    pub lenient: bool,
}

impl<'a> Request<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        let (format, given, whole, inclusive_end, valued, sizes, measure) = Default::default();
        Self { format, given, reading, whole, inclusive_end, valued, sizes, measure }
    }
}

struct Reader<'a> {
    request: Request<'a>,
    format: Option<IntervalFormat>,
    table: Table,
    columns: Columns,
    value: Option<usize>,
    groups: Groups<Rows>,
    /// Whether the first three columns are those of BED.
    is_like_bed: bool,
    likeness: Likeness,
    types: Groups<u64>,
    landmarks: Landmarks,
    chromosome: Option<String>,
    /// For `--all-names`: the last end among the dropped rows of each chromosome.
    dropped_ends: HashMap<String, Decimal>,
    places: u32,
    has_introns: bool,
    kept_zero: bool,
    open: Count,
}

pub fn read(lines: Lines, request: Request) -> Result<File> {
    let mut reader = Reader::open(lines, request)?;
    let mut filter = Filter::new(&mut reader.table, request.reading)?;
    let may_be_bedgraph = reader.is_like_bed
        && (reader.table.is_bed() || reader.format.is_some())
        && request.format.is_none()
        && request.valued.is_none()
        && reader.format != Some(IntervalFormat::Bedgraph);
    while reader.table.advance()? {
        let is_zero = may_be_bedgraph && reader.likeness.observe(&reader.table);
        if reader.format == Some(IntervalFormat::Gff) {
            reader.landmarks.observe(&reader.table);
        }
        if filter.keeps(&mut reader.table)? {
            reader.take_row(is_zero)?;
        } else {
            reader.skip_row()?;
        }
    }
    filter.finish(&reader.table);
    reader.finish(&filter)
}

impl<'a> Reader<'a> {
    fn open(mut lines: Lines, mut request: Request<'a>) -> Result<Self> {
        let Request { given, reading, .. } = request;
        let format = match request.format.filter(|_| reading.pattern.is_none()) {
            None => format::detect(&mut lines, reading)?,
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
        let value = request.valued.and_then(|valued| valued.column);
        let data = given.data().into_iter().chain(value).collect();
        let mut table =
            Table::open(lines, &Sought { content, roles, given: data, flags: FLAG }, reading)?;
        table.dates.also_iso = request.measure.is_some();
        let is_bed = content == Content::Bed
            || format.is_none() && table.is_bed() && given.data().is_empty();
        if content == Content::Gff {
            table.name_columns(&gff::COLUMNS);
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
        let by = table.given_names(by)?;
        let value = table.given(value, "--value")?;
        let mut columns = Columns::find(&mut table, given, content == Content::Bed, reading)?;
        table.name_rows(by.or(columns.chromosome));
        let value = match value {
            None if request.valued.is_some() => Some(usual_value(&mut table, format)?),
            value => value,
        };
        // GFF includes its ends by itself, and in another file that is BED they are known to be excluded.
        request.inclusive_end &=
            content != Content::Gff && (content != Content::Bed || request.measure.is_none());
        match &mut columns.ending {
            Ending::End(ends) => ends.history.includes_day = request.inclusive_end,
            _ if request.inclusive_end && request.measure.is_none() => {
                return Err(table.layout_failure("there is no end", "--inclusive-end needs one"));
            }
            _ => request.inclusive_end = false,
        }

        let is_like_bed = !matches!(format, Some(IntervalFormat::Table | IntervalFormat::Gff))
            && (columns.chromosome, columns.start.column) == (Some(0), 1)
            && matches!(&columns.ending, Ending::End(end) if end.column == 2);
        Ok(Self {
            groups: Groups::new(by.or(columns.chromosome)),
            types: Groups::new(Some(TYPE)),
            likeness: Likeness::default(),
            landmarks: Landmarks::default(),
            chromosome: None,
            dropped_ends: HashMap::new(),
            places: 0,
            has_introns: false,
            kept_zero: false,
            open: Count::default(),
            request,
            format,
            table,
            columns,
            value,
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
        if let Some((column, Valued { lenient, .. })) = self.value.zip(self.request.valued) {
            rows.covered.push(start).map_err(|cause| table.failure(cause))?;
            if let Some(end) = end {
                rows.covered.push(end).map_err(|cause| table.failure(cause))?;
            } else {
                rows.covered.push_missing();
                self.open.add(table.line());
            }
            rows.lines.push(table.line());
            return table.push_value(column, &mut rows.values, lenient);
        }
        let Some(end) = end else {
            match &mut self.columns.ending {
                Ending::State(check) => rows.states.push(check.holds(table)?),
                _ => self.open.add(table.line()),
            }
            return rows.starts.push(start).map_err(|cause| table.failure(cause));
        };
        let is_closed = self.request.inclusive_end && !self.columns.included_day();
        if is_closed {
            rows.last_closed = rows.last_closed.max(Some((end, table.line())));
        }
        if self.format == Some(IntervalFormat::Bedgraph) {
            let cause = || {
                format!(
                    "{} is not a number, as bedGraph's are: see --from",
                    quoted(table.cell(VALUE))
                )
            };
            let is_zero = if table.is_na(VALUE) { Some(true) } else { format::is_zero(table) };
            if is_zero.ok_or_else(|| table.cell_failure(VALUE, cause()))? {
                self.kept_zero = true;
                return Ok(());
            }
        }
        let has_blocks = self.is_like_bed && !self.request.whole;
        let blocks = has_blocks.then(|| format::blocks(table, start, end)).transpose()?.flatten();
        let list = match &blocks {
            _ if may_be_empty => &mut rows.zeros,
            None if is_closed => &mut rows.closed,
            _ => &mut rows.covered,
        };
        let mut push = |start, end| {
            list.push(start).and_then(|()| list.push(end)).map_err(|it| table.failure(it))
        };
        let Some(blocks) = blocks else { return push(start, end) };
        self.has_introns |= blocks.len() > 1;
        blocks
            .into_iter()
            .try_for_each(|(start, end)| push(Decimal::whole(start), Decimal::whole(end)))
    }

    /// A chromosome without a size still reaches as far as its rows, though none of them is kept.
    fn skip_row(&mut self) -> Result<()> {
        if let (true, Some(name), Ending::End(ends)) =
            (self.request.reading.all_names, self.columns.chromosome, &self.columns.ending)
            && let Ok(end) = Decimal::parse(self.table.cell(ends.column), b'.', Some(0))
        {
            let last = self.dropped_ends.entry(decode(self.table.cell(name)).into()).or_default();
            *last = end.max(*last);
        }
        self.groups.skip_row(&self.table)
    }

    /// Adds or notes the names without rows. Those of sequences count only if the names are such.
    fn settle_absent(&mut self, filter: &Filter) {
        let Request { sizes, reading, .. } = self.request;
        if self.request.measure.is_some() || self.groups.all.is_empty() && sizes.is_some() {
            return;
        }
        let are_sequences = self.columns.chromosome.is_none_or(|it| Some(it) == self.groups.column);
        let listed: Vec<_> = match sizes {
            _ if !are_sequences => Vec::new(),
            Some(sizes) => sizes.lengths.keys().collect(),
            None => self.landmarks.regions.keys().collect(),
        };
        self.groups.add_absent(
            listed.into_iter().map(|name| &name[..]),
            filter,
            &self.table,
            reading,
        );
        for (name, rows) in self.groups.all.iter_mut().filter(|(_, rows)| rows.extent.is_none()) {
            let has_size = sizes.is_some() || self.landmarks.regions.contains_key(name);
            let end = self.dropped_ends.get(name).filter(|_| !has_size && reading.by.is_none());
            rows.extent = end.map(|&end| [(end, 0); 2]);
        }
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
        self.landmarks.finish(&self.table)?;
        self.settle_absent(filter);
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
        if let Count { lines: count @ 1.., first: line } = self.open {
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
        let Likeness { lacks_value, has_holes, has_neighbours, .. } = self.likeness;
        let is_bedgraph = self.format == Some(IntervalFormat::Bedgraph)
            || has_neighbours && !lacks_value && !has_holes;
        let is_first = self.request.measure.is_none() && self.value.is_none();
        let ignores_depths = is_first && is_bedgraph && !table.is_used(VALUE);
        if ignores_depths {
            note(format!(
                "{file}: only whether a position is covered counts, and not its value in column 4. \
                 `jumbled values` gives the mean of those"
            ));
        }
        if self.columns.excluded_days() && self.value.is_none() {
            note(format!(
                "{file}: all starts and ends are bare dates, and the day of an end is not counted. \
                 --inclusive-end counts it"
            ));
        }
        // The columns of these formats do not change what is covered.
        let has_strand = self.is_like_bed && matches!(table.cell(5), b"+" | b"-" | b".");
        let is_format = self.format.is_some_and(|format| format != IntervalFormat::Table);
        let is_told = is_mentioned || ignores_depths || self.value.is_some();
        if !(is_format || is_told || has_strand && !table.has_header()) {
            table.note_unused("--where, --by or --state");
        }
        let is_by = self.groups.column.is_some() && self.request.reading.by.is_some();
        let mut measure = self.columns.start.measure();
        if self.columns.chromosome.is_some() && measure.unit.is_none() {
            measure = Measure::BASES;
        }
        Ok(File {
            has_chromosomes: self.columns.chromosome.is_some() && !is_by && !measure.dated,
            table: self.table,
            landmarks: self.landmarks,
            value: self.value,
            groups: self.groups,
            places: self.places,
            chromosome: self.chromosome,
            measure,
        })
    }
}

/// The column of values, where the user has not given it.
fn usual_value(table: &mut Table, format: Option<IntervalFormat>) -> Result<usize> {
    if let Some(column) = table.usual(Role::Value, "--value")? {
        return Ok(column);
    }
    let unused: Vec<_> = (0..table.width()).filter(|&column| !table.is_used(column)).collect();
    match unused[..] {
        [column] => Ok(table.take(column)),
        _ if format == Some(IntervalFormat::Bedgraph) => Ok(table.take(VALUE)),
        _ => Err(table.layout_failure("cannot tell which has the values", "give --value")),
    }
}
