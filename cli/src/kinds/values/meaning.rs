//! What a row stands for: one step of a grid, the time until the next row, or a range of its own.

use super::grid::Grid;
use super::holes::{self, Content, Fill};
use super::ignored::Times;
use super::read::{Rows, Sheet};
use super::samples::{Samples, drop_repeats};
use crate::args::{Missing, Question, Values};
use crate::calendar::Calendar;
use crate::input::Lines;
use crate::kinds::axis::GivenEnds;
use crate::kinds::intervals::{Piece, Track, TrackRequest, read_tracks};
use crate::number::{Measure, Ratio, Scale, Sums, power_of_ten};
use crate::report::{CellResult, Failure, Result};
use indexmap::IndexMap;
use jumbled::MISSING;
use std::{cmp::Reverse, ops::Range};

/// The series of a file, ready to be appended.
pub struct Meaning {
    pub file: String,
    /// The name of the column of values.
    pub counted: String,
    pub scale: Scale,
    pub calendar: Option<Calendar>,
    pub fill: Fill,
    pub all: Vec<Named>,
}

/// The series of one name.
pub struct Named {
    pub name: String,
    /// The tick of its first step, and the number of its steps.
    pub origin: i64,
    pub length: u64,
    pub size: Size,
    source: Source,
}

enum Source {
    /// Each row is a step of so many ticks. A running total has one reading more than it has steps.
    Steps {
        samples: Samples,
        step: i64,
        is_counter: bool,
    },
    UntilNext(Samples),
    Ranges(Vec<Piece>),
}

/// What a series would take once its holes are filled.
#[derive(Default)]
pub struct Size {
    pub rows: u64,
    /// The steps that are no gaps.
    pub with_value: u64,
    /// The runs of equal values on the lines of `--missing line`, at most.
    pub on_lines: u64,
    /// The sum of all steps without their signs, at most, in the last place of the values.
    magnitude: f64,
}

/// Two rows that follow each other in time.
pub struct Distance {
    pub steps: u64,
    pub lines: [u64; 2],
}

impl Meaning {
    pub fn of_ranges(lines: Lines, args: &Values, question: &Question) -> Result<Self> {
        if args.counter || args.until_next || args.missing == Some(Missing::Line) {
            let cause = "each value of a bedGraph holds over its own range, so --counter, \
                         --until-next and --missing line need --time or --no-time";
            return Err(Failure::in_file(lines.name(), cause));
        }
        let request = TrackRequest {
            columns: &args.columns,
            value: args.value.as_ref(),
            sizes: args.sizes.as_deref(),
            lenient: args.missing.is_some(),
            reading: &args.reading,
            question,
        };
        let read = read_tracks(lines, request)?;
        let (measure, places, sums) = (read.measure, read.places, Sums::Held(read.value_places));
        let scale = Scale { measure, places, step: 1, sums };
        let fill = fill_of(args, &scale).map_err(|cause| Failure::in_file(&read.file, cause))?;
        let named = |Track { name, axis, pieces }| {
            Named::new(
                name,
                (axis.start, axis.end.abs_diff(axis.start)),
                Source::Ranges(pieces),
                fill,
            )
        };
        let all = read.tracks.into_iter().map(named).collect();
        Ok(Self { file: read.file, counted: read.counted, scale, calendar: None, fill, all })
    }

    pub fn of_rows(
        sheet: &Sheet,
        rows: IndexMap<String, Rows>,
        args: &Values,
        question: &Question,
        ends: &GivenEnds,
    ) -> Result<Self> {
        let file = sheet.table.file();
        let fail = |cause| Failure::in_file(file, cause);
        let measure = measure_of(sheet, args, question).map_err(fail)?;
        let ends = ends.resolve(measure, file)?;

        // A tick is as fine as the times and the step need, or without steps, as the lengths do.
        let lengths: Vec<_> = match args.until_next {
            true => question.lengths_on_axis().chain(args.fill_up_to).collect(),
            false => args.step.filter(|_| sheet.times.is_some()).into_iter().collect(),
        };
        let given = lengths.into_iter().filter_map(|it| Some(measure.decimal(it).ok()?.places));
        let own_places = rows.values().map(|it| it.times.places()).chain(given).max().unwrap_or(0);
        let places = own_places.max(ends.places());

        let (names, rows): (Vec<_>, Vec<_>) = rows.into_iter().unzip();
        let all = rows.into_iter().map(|rows| Samples::new(rows, places));
        let mut all = all.collect::<CellResult<Vec<_>>>().map_err(fail)?;
        drop_repeats(&mut all, places, sheet, args)?;

        let step = if args.until_next { 1 } else { 10_i64.pow(places - own_places) };
        let scale = Scale { measure, places, step, sums: Sums::Values(0) };
        let mut grid = Grid { scale, ends, calendar: None };
        if !args.until_next {
            grid = Grid::find(&mut all, grid, sheet, args, question)?;
        }
        let fill = fill_of(args, &grid.scale).map_err(fail)?;
        let extent = |samples: &Samples| samples.extent(grid.scale.step);
        // A name without rows has the axis of all others together.
        let shared = all.iter().filter_map(extent).reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1])]);
        let named = |(name, samples): (String, Samples)| {
            let rows = extent(&samples).or(shared).unwrap_or_default();
            let axis = grid.whole_steps(rows, args.counter || args.until_next)?;
            let source = match args.until_next {
                true => Source::UntilNext(samples),
                false => Source::Steps { samples, step: grid.scale.step, is_counter: args.counter },
            };
            Ok(Named::new(name, axis, source, fill))
        };
        let all = names.into_iter().zip(all).map(named).collect::<CellResult<Vec<_>>>();
        let mut all = all.map_err(fail)?;

        let places = common_places(&mut all, sheet, args.common.pool).map_err(fail)?;
        let sums = if args.until_next { Sums::Held(places) } else { Sums::Values(places) };
        Ok(Self {
            file: file.into(),
            counted: sheet.table.name(sheet.column).unwrap_or("the values").into(),
            scale: Scale { sums, ..grid.scale },
            calendar: grid.calendar,
            fill,
            all,
        })
    }
}

/// What the positions stand for. Without times they count rows, and `--step` and `--unit` can say
/// how long a row is.
fn measure_of(sheet: &Sheet, args: &Values, question: &Question) -> CellResult<Measure> {
    let give_times = match (&sheet.ignored.ranges, &sheet.ignored.times) {
        (Some(columns), _) => {
            format!("give --columns {columns} if each value holds over its range")
        }
        (_, Some(Times { label, flags })) => format!("give {flags} if {label} has the times"),
        _ => "give --time".into(),
    };
    let has_hint = sheet.ignored.ranges.is_some() || sheet.ignored.times.is_some();
    let unit = match (&sheet.times, args.step) {
        _ if args.sizes.is_some() => return Err("--sizes needs a bedGraph, or --columns".into()),
        (Some(times), _) => return Ok(times.measure()),
        _ if args.until_next => return Err(format!("--until-next needs times: {give_times}")),
        (None, Some(step)) => {
            let unit = step.unit.or(args.reading.unit).and_then(|unit| unit.times(step.number));
            let cause =
                format!("there is no column of times: {give_times}, or --step {step} with a unit");
            Some(unit.ok_or(cause)?)
        }
        (None, None) => args.reading.unit,
    };
    match question.lengths_on_axis().find(|length| length.unit.is_some()) {
        Some(length) if unit.is_none() && args.asks_for_months() => Err(format!(
            "{length}: months and years need rows at the first of each month: {give_times}, or \
             --step 1mo if each row is a month. For other rows, give days"
        )),
        Some(length) if unit.is_none() && has_hint => {
            Err(format!("{length} has a unit, and without times a step is a row: {give_times}"))
        }
        Some(length) if unit.is_none() => Err(format!(
            "{length} has a unit, and without times a step is a row: say how long that is with \
             --step or --unit, or {give_times}"
        )),
        _ => Ok(Measure { dated: false, unit }),
    }
}

fn fill_of(args: &Values, scale: &Scale) -> CellResult<Fill> {
    let whole_steps = |length| -> CellResult<u64> {
        let steps = scale
            .measure
            .exact(length)?
            .checked_mul(Ratio::new(power_of_ten(scale.places), scale.step));
        Ok(steps.and_then(|steps| steps.floor().try_into().ok()).unwrap_or(u64::MAX))
    };
    let up_to = args.fill_up_to.map_or(Ok(u64::MAX), whole_steps)?;
    Ok(Fill { how: args.missing.unwrap_or(Missing::Gap), up_to })
}

/// Lets the values of all names count the same decimal places, and gives those. They are the finest,
/// unless printed doubles must be rounded for their sums to fit.
fn common_places(all: &mut [Named], sheet: &Sheet, is_pooled: bool) -> CellResult<u32> {
    let (mut finest, mut total, mut steps) = (0, 0.0_f64, 0_u64);
    for named in all.iter() {
        let places = named.samples().map_or(0, |samples| samples.places);
        let own = named.size.magnitude / power_of_ten(places) as f64;
        finest = finest.max(places);
        total = if is_pooled { total + own } else { total.max(own) };
        steps =
            if is_pooled { steps.saturating_add(named.length) } else { steps.max(named.length) };
    }
    let places = sheet.table.amount_places(finest, total, steps);
    for named in all {
        if let Source::Steps { samples, .. } | Source::UntilNext(samples) = &mut named.source {
            samples.set_places(places)?;
        }
    }
    Ok(places)
}

impl Named {
    fn new(name: String, (origin, length): (i64, u64), source: Source, fill: Fill) -> Self {
        let mut named = Self { name, origin, length, size: Size::default(), source };
        let mut size = Size::default();
        let measured = named.walk(fill, |steps, content| {
            let count = steps.end.abs_diff(steps.start);
            let largest = match content {
                Content::Gap => return Ok(()),
                Content::Given(value) | Content::Filled(value) => value.unsigned_abs(),
                Content::Line(line) => {
                    size.on_lines += count.min(line.from.abs_diff(line.to).saturating_add(1));
                    line.from.unsigned_abs().max(line.to.unsigned_abs())
                }
            };
            size.rows += u64::from(matches!(content, Content::Given(_)));
            size.with_value += count;
            size.magnitude += largest as f64 * count as f64;
            Ok(())
        });
        measured.expect("measuring cannot fail");
        named.size = size;
        named
    }

    fn samples(&self) -> Option<&Samples> {
        match &self.source {
            Source::Steps { samples, .. } | Source::UntilNext(samples) => Some(samples),
            Source::Ranges(_) => None,
        }
    }

    /// The values of its rows in order, without the missing ones.
    pub fn values(&self) -> impl Iterator<Item = i64> {
        let pieces = if let Source::Ranges(pieces) = &self.source { &pieces[..] } else { &[] };
        let of_samples = self.samples().map_or(&[][..], |samples| &samples.values).iter().copied();
        of_samples.chain(pieces.iter().map(|piece| piece.value)).filter(|&value| value != MISSING)
    }

    /// The two rows that lie furthest apart with none between them, where lines are known.
    pub fn widest_distance(&self) -> Option<Distance> {
        let samples = self.samples()?;
        let (ticks, Reverse(row)) = samples.distances().zip((0..).map(Reverse)).max()?;
        let step = if let Source::Steps { step, .. } = self.source { step as u64 } else { 1 };
        Some(Distance {
            steps: ticks / step,
            lines: [samples.lines.of(row), samples.lines.of(row + 1)],
        })
    }

    /// Calls `visit` with all its steps in order, or with all readings of a running total.
    pub fn walk(
        &self,
        fill: Fill,
        visit: impl FnMut(Range<i64>, Content) -> Result<()>,
    ) -> Result<()> {
        let (length, on_axis) = (self.length as i64, |tick: i64| tick.saturating_sub(self.origin));
        match self.source {
            Source::Steps { ref samples, step, is_counter } => {
                let piece = |(row, &value)| {
                    let start = on_axis(samples.time(row, step)) / step;
                    Piece { start, end: start.saturating_add(1), value }
                };
                let pieces =
                    samples.values.iter().enumerate().filter(|it| *it.1 != MISSING).map(piece);
                let [first, last] =
                    samples.extent(step).map_or([0, 0], |it| it.map(|it| on_axis(it) / step));
                let rows = first..last.saturating_add(1);
                holes::walk(pieces, rows, length + i64::from(is_counter), fill, visit)
            }
            Source::UntilNext(Samples { ref times, ref values, .. }) => {
                // To hold over a missing value is to hold until the row after it.
                let counts =
                    |&(_, &value): &(_, &i64)| value != MISSING || fill.how != Missing::Hold;
                let rows = || times.iter().map(|&time| on_axis(time)).zip(values).filter(counts);
                let ends = rows().skip(1).map(|(time, _)| time).chain([i64::MAX]);
                let held = rows().zip(ends).filter(|((_, value), _)| **value != MISSING);
                let pieces = held.flat_map(|((start, &value), end)| {
                    let cut = start.saturating_add_unsigned(fill.up_to).min(end);
                    let rest = (cut < end).then_some(Piece { start: cut, end, value: MISSING });
                    std::iter::once(Piece { start, end: cut, value }).chain(rest)
                });
                holes::walk(pieces, 0..length, length, fill, visit)
            }
            Source::Ranges(ref pieces) => {
                let moved =
                    |it: &Piece| Piece { start: on_axis(it.start), end: on_axis(it.end), ..*it };
                holes::walk(pieces.iter().map(moved), 0..length, length, fill, visit)
            }
        }
    }
}
