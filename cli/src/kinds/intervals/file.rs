//! A file of intervals that has been read, and the axis of each of its names.

use super::super::axis::{Ends, GivenEnds, Sizes};
use super::gff::Landmarks;
use crate::args::Reading;
use crate::number::{Decimal, Measure, Ticks, Unit, to_ticks};
use crate::report::{CellResult, Failure, Result, note};
use crate::table::{Groups, Table};
use crate::text::quoted;
use std::ops::Range;

/// A position, with the line that has it.
type Found = (Decimal, u64);

/// The rows of one name.
#[derive(Default)]
pub struct Rows {
    /// Starts and ends in turn.
    pub covered: Ticks,
    /// The same for rows that are not covered if the file turns out to be bedGraph.
    pub zeros: Ticks,
    /// The same for rows that reach one tick past their end, and the last end of any such row. The
    /// tick is known only when all files have been read.
    pub closed: Ticks,
    pub last_closed: Option<Found>,
    /// The starts of intervals that are still open, or the times of a log of states.
    pub starts: Ticks,
    /// For each of those times, whether its state is covered.
    pub states: Vec<bool>,
    /// Where rows have a value: that of each range in `covered`, and its line.
    pub values: Ticks,
    pub lines: Vec<u64>,
    /// The least and the greatest position.
    pub extent: Option<[Found; 2]>,
}

impl Rows {
    pub fn widen(&mut self, start: Decimal, end: Decimal, line: u64) {
        let [first, last] = self.extent.get_or_insert([(start, line), (end, line)]);
        *first = if start < first.0 { (start, line) } else { *first };
        *last = if end > last.0 { (end, line) } else { *last };
    }

    /// What is covered, in ticks. What is open runs on for ever.
    pub fn into_ranges(self, places: u32) -> CellResult<Vec<Range<i64>>> {
        let (mut ranges, zeros_are_closed) = (Vec::new(), self.last_closed.is_some());
        for (list, is_closed) in
            [(self.covered, false), (self.zeros, zeros_are_closed), (self.closed, true)]
        {
            let ticks = list.into_ticks(places)?;
            ranges.extend(ticks.chunks(2).map(|it| it[0]..it[1].saturating_add(is_closed.into())));
        }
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

pub struct File {
    pub table: Table,
    pub groups: Groups<Rows>,
    pub measure: Measure,
    /// The places of the finest position.
    pub places: u32,
    /// Whether the names are those of chromosomes, each with an axis of its own.
    pub has_chromosomes: bool,
    /// The one chromosome that all names of `--by` lie on.
    pub chromosome: Option<String>,
    pub landmarks: Landmarks,
    /// The column of values, where rows have one.
    pub value: Option<usize>,
}

/// The axis of a name in ticks, and the length of its sequence if that is a ring.
pub struct Axis {
    pub ticks: Range<i64>,
    pub ring: Option<i64>,
}

impl File {
    pub fn name(&self) -> &str {
        self.table.file()
    }

    pub fn failure(&self, cause: String) -> Failure {
        Failure::in_file(self.name(), cause)
    }

    /// Gives `--start` and `--end` in the file's measure. A file without rows gets the measure and the
    /// names that the arguments show.
    pub fn settle_ends(
        &mut self,
        given: &GivenEnds,
        reading: &Reading,
        sizes: Option<&Sizes>,
    ) -> Result<Ends> {
        if self.groups.all.is_empty() {
            if let Some(sizes) = sizes {
                sizes.lengths.keys().for_each(|name| self.groups.add(name));
                (self.groups.column, self.has_chromosomes) = (Some(0), true);
                self.measure.unit = self.measure.unit.or(Some(Unit::BASE));
            } else if reading.end.is_some() && (reading.start.is_some() || self.has_chromosomes) {
                self.groups.add("all");
            } else {
                let advice = "give the axis with --start and --end, or --sizes";
                return Err(self.table.empty_failure(advice));
            }
        }
        if self.groups.all.values().all(|rows| rows.extent.is_none()) {
            self.measure = given.measure(self.measure);
        }
        given.resolve(self.measure, self.name())
    }

    /// The axis of each name. All are checked before the first row is printed.
    pub fn axes(&mut self, ends: Ends, sizes: Option<&Sizes>, places: u32) -> Result<Vec<Axis>> {
        if sizes.is_some() && self.groups.column.is_none() {
            return Err(self.failure("--sizes needs names: give a NAME in --columns".into()));
        }
        for rows in self.groups.all.values_mut() {
            let past =
                |(end, line): Found| Some((end.checked_add(Decimal::new(1, places)?)?, line));
            if let Some((end, line)) = rows.last_closed.and_then(past) {
                rows.widen(end, end, line);
            }
        }
        let all = || self.groups.all.values().flat_map(|rows| rows.extent).flatten().map(|it| it.0);
        let shared = all().min().zip(all().max()).unwrap_or_default();
        let axis = |(name, rows): (&String, &Rows)| {
            let sequence = self.chromosome.as_ref().unwrap_or(name);
            let (bounds, is_ring) = self.bounds(sequence, rows, sizes)?;
            let [(first, _), (last, _)] = rows.extent.unwrap_or_default();
            let (start, end) = match &bounds {
                Some(bounds) => (Decimal::whole(bounds.start), Decimal::whole(bounds.start)),
                None if self.has_chromosomes => (first.min(Decimal::whole(0)), last),
                None => shared,
            };
            if bounds.is_none() && self.has_chromosomes && ends.end.is_none() {
                let text =
                    "a chromosome ends at its last interval, unless --sizes gives its length";
                note(format!("{}: {text}", self.name()));
            }
            let (size, ticks) = (bounds.map(|it| it.end), |it| to_ticks(it, places));
            let in_ticks = || -> CellResult<_> {
                let ring =
                    size.filter(|_| is_ring).map(|it| ticks(Decimal::whole(it))).transpose()?;
                Ok(Axis { ticks: ends.axis(ticks(start)?..ticks(end)?, size, places)?, ring })
            };
            in_ticks().map_err(|cause| self.failure(cause))
        };
        self.groups.all.iter().map(axis).collect()
    }

    /// Where a sequence starts and ends, if `--sizes` or the file says so, and whether it is a ring.
    /// It fails if the rows reach outside.
    fn bounds(
        &self,
        sequence: &str,
        rows: &Rows,
        sizes: Option<&Sizes>,
    ) -> Result<(Option<Range<i64>>, bool)> {
        let [(first, first_line), (last, last_line)] = rows.extent.unwrap_or_default();
        let fail = |line, cause| Failure::at_line(self.name(), line, cause);
        let ring = self.landmarks.rings.get(sequence).copied();
        let bounds = match sizes.map(|sizes| sizes.of(sequence)) {
            Some(Err(cause)) if rows.extent.is_none() => return Err(self.failure(cause)),
            Some(size) => Some(0..size.map_err(|cause| fail(first_line, cause))?),
            None => self.landmarks.regions.get(sequence).cloned(),
        };
        let bounds =
            bounds.or(ring.filter(|&size| last > Decimal::whole(size)).map(|size| 0..size));
        if let Some(Range { start, end }) = bounds.clone().filter(|_| rows.extent.is_some()) {
            // A feature may pass the origin of a ring, but only once.
            let reach = if ring.is_some() { end.saturating_mul(2) } else { end };
            let is_early = first < Decimal::whole(start);
            if is_early || last > Decimal::whole(reach) {
                let told = match sizes {
                    Some(_) => format!("whose length in --sizes is {end}"),
                    None => {
                        format!("which the file lets run from {} to {end}: see --sizes", start + 1)
                    }
                };
                let cause = format!("the interval reaches outside {}, {told}", quoted(sequence));
                return Err(fail(if is_early { first_line } else { last_line }, cause));
            }
        }
        Ok((bounds, ring.is_some()))
    }
}

impl Axis {
    /// On a ring, the part of a range that passes the origin lies at the start.
    pub fn wrap(&self, range: Range<i64>) -> impl Iterator<Item = Range<i64>> + use<> {
        let size = self.ring.filter(|&size| range.end > size && range.end < i64::MAX);
        size.map(|size| range.start - size..range.end - size).into_iter().chain([range])
    }
}
