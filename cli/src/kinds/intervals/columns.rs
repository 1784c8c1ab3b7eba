//! The columns of a table of intervals, and a row's start and end.

use crate::args::{Column, Condition, Intervals, Reading};
use crate::number::{Decimal, Measure, Unit};
use crate::report::{CellResult, Failure, Result};
use crate::table::{Check, Positions, Role, Table, is_label};

pub const FLAG: &str = "--columns [NAME,]START,END";

/// The columns that the user gave.
#[derive(Clone, Copy, Default)]
pub struct Given<'a> {
    pub name: Option<&'a Column>,
    pub start: Option<&'a Column>,
    pub end: Option<&'a Column>,
    pub duration: Option<&'a Column>,
    pub state: Option<&'a Condition>,
}

impl<'a> Given<'a> {
    pub fn new(args: &'a Intervals) -> Result<Self> {
        let (duration, state) = (args.duration.as_ref(), args.state.as_ref());
        let given = Self::of_columns(&args.columns, duration.is_some() || state.is_some())?;
        Ok(Self { start: given.start.or(args.time.as_ref()), duration, state, ..given })
    }

    /// Those of `--columns`, which has no end if another flag says where intervals end.
    pub fn of_columns(columns: &'a [Column], lacks_end: bool) -> Result<Self> {
        let (name, start, end) = match (columns, lacks_end) {
            ([], _) => (None, None, None),
            ([start], _) => (None, Some(start), None),
            ([name, start], true) => (Some(name), Some(start), None),
            ([start, end], false) => (None, Some(start), Some(end)),
            ([name, start, end], false) => (Some(name), Some(start), Some(end)),
            (_, true) => {
                return Err(Failure::usage(
                    "with --duration or --state, give --columns [NAME,]START",
                ));
            }
            (_, false) => return Err(Failure::usage(format!("give {FLAG}"))),
        };
        Ok(Self { name, start, end, ..Self::default() })
    }

    /// Those of numbers and dates.
    pub fn data(self) -> Vec<&'a Column> {
        [self.start, self.end, self.duration].into_iter().flatten().collect()
    }
}

/// What says where an interval ends.
pub enum Ending {
    End(Positions),
    Duration(usize, Option<Unit>),
    /// The next row does. The check says whether this one is covered.
    State(Check),
}

pub struct Columns {
    pub chromosome: Option<usize>,
    pub start: Positions,
    pub ending: Ending,
}

impl Columns {
    /// `is_bed` says that the first column is a name, even if it looks like a number.
    pub fn find(table: &mut Table, given: Given, is_bed: bool, reading: &Reading) -> Result<Self> {
        let mut chromosome = table.given(given.name, "--columns")?;
        let mut start = table.given_times(given.start, "--columns")?;
        let mut end = table.given(given.end, "--columns")?.map(|it| table.positions(it));
        let mut duration = table.given(given.duration, "--duration")?;
        let state = given.state.map(|it| Check::new(table, it, "--state", reading)).transpose()?;
        let needs_end = state.is_none() && duration.is_none();

        chromosome =
            chromosome.map_or_else(|| table.usual(Role::Chromosome, FLAG), |it| Ok(Some(it)))?;
        if start.is_none() {
            start = table.usual_positions(Role::Start, FLAG)?;
        }
        if needs_end && end.is_none() {
            end = table.usual_positions(Role::End, FLAG)?;
            duration =
                if end.is_none() { table.usual(Role::Duration, "--duration")? } else { None };
        }
        if start.is_none() && (!needs_end || duration.is_some()) {
            start = table.usual_times("--time", 0)?;
        }
        if start.is_none() && (!table.has_header() || is_bed && chromosome.is_none()) {
            // The numbers come first, or after a name. Any further number makes that a guess.
            let has_name =
                !table.is_used(0) && (is_bed || table.has_rows() && is_label(table.cell(0)));
            chromosome = chromosome.or(has_name.then(|| table.take(0)));
            let next_free = |table: &Table| (0..).find(|&it| !table.is_used(it)).unwrap_or(0);
            start = Some(table.positions(next_free(table)));
            end = needs_end.then(|| table.positions(next_free(table)));
            if table.has_unused_number() && !(has_name && (is_bed || table.is_cut_at_blanks())) {
                return Err(table.layout_failure(
                    "cannot tell which are the start and the end",
                    format!("give {FLAG}"),
                ));
            }
        } else if is_bed && chromosome.is_none() && !table.is_used(0) && given.start.is_none() {
            chromosome = Some(table.take(0));
        }

        let Some(start) = start else {
            let advice = match state {
                Some(_) => "give --time".into(),
                None => format!(
                    "give {FLAG}, --duration or --state, or for a number at each step use `jumbled values`"
                ),
            };
            return Err(table.layout_failure("there is no start", advice));
        };
        let ending = match (state, end, duration) {
            (Some(check), ..) => Ending::State(check),
            (_, Some(end), _) => Ending::End(end),
            (_, _, Some(column)) => Ending::Duration(column, table.unit_of(column)),
            _ => {
                return Err(table.layout_failure(
                    "there is no end",
                    format!("give {FLAG}, --duration or --state"),
                ));
            }
        };
        let mut columns = Self { chromosome, start, ending };
        if let Ending::End(end) = &mut columns.ending {
            columns.start.unit = columns.start.unit.or(end.unit);
            end.unit = end.unit.or(columns.start.unit);
        }
        Ok(columns)
    }

    /// The end of the current row in the unit of its start. `None` if it is still open.
    pub fn end(&mut self, table: &mut Table, start: Decimal) -> Result<Option<Decimal>> {
        let measure = self.start.measure();
        let end = match &mut self.ending {
            Ending::State(_) => return Ok(None),
            Ending::End(ends) if table.is_open_end(ends) => return Ok(None),
            Ending::Duration(column, _) if table.is_absent(*column) => return Ok(None),
            Ending::End(ends) => {
                ends.history.follow(&self.start.history);
                let end = table.position(ends)?;
                convert(end, ends.measure(), measure)
                    .map_err(|cause| table.cell_failure(ends.column, cause))?
            }
            &mut Ending::Duration(column, unit) => {
                let (duration, written_unit) = table.duration(column)?;
                let duration = match (duration, written_unit.or(unit), measure.unit) {
                    (duration, None, None) => Ok(duration),
                    (duration, Some(from), Some(to)) => from.convert(duration, to),
                    (_, None, _) => {
                        Err("the duration has no unit, and the start has: give --unit".into())
                    }
                    (_, _, None) => {
                        Err("the duration has a unit, and the start has none: give --unit".into())
                    }
                };
                let duration = duration.map_err(|cause| table.cell_failure(column, cause))?;
                let cause = "the end has more digits than 63 bits hold: round with --decimals";
                start.checked_add(duration).ok_or_else(|| table.failure(cause))?
            }
        };
        if let (Some(_), None, Ending::End(ends)) = (self.chromosome, self.start.unit, &self.ending)
        {
            // Positions on a chromosome are whole.
            let has_point = |column| table.cell(column).contains(&b'.');
            table.numbers.point_is_suspect |=
                has_point(self.start.column) || has_point(ends.column);
        }
        if end < start || end == start && self.included_day() {
            // `1,200` may have been taken for 1.2.
            table.check_numbers()?;
            return Err(
                table.failure("the interval ends before it starts: mend it, or see --columns")
            );
        }
        Ok(Some(end))
    }

    /// Whether the last end was a bare date, and was read as the end of that day.
    pub fn included_day(&self) -> bool {
        matches!(&self.ending, Ending::End(ends) if ends.history.includes_day && ends.history.is_bare)
    }

    /// Whether every start and every end was a bare date, and each end was left out.
    pub fn excluded_days(&self) -> bool {
        let is_bare = |it: &Positions| {
            it.history.is_bare && !it.history.has_clock && !it.history.includes_day
        };
        is_bare(&self.start) && matches!(&self.ending, Ending::End(ends) if is_bare(ends))
    }
}

/// A position in another measure. One without a unit is taken to have the other's.
pub fn convert(position: Decimal, from: Measure, to: Measure) -> CellResult<Decimal> {
    match (from.unit, to.unit) {
        _ if from.dated != to.dated => Err("dates and plain numbers are mixed".into()),
        (Some(from), Some(to)) => from.convert(position, to),
        (Some(from), None) => {
            Err(format!("this is in {}, and the first file has no unit: give --unit", from.name()))
        }
        (None, _) => Ok(position),
    }
}
