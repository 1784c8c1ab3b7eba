//! `jumbled intervals`.

mod columns;
mod format;
mod ranges;
mod read;

use super::axis::{Ends, GivenEnds, Sizes, places_of_lengths};
use crate::answer::{Answers, Series};
use crate::args::{Intervals, Reading};
use crate::number::{Decimal, Scale, Sums, Unit, to_ticks};
use crate::report::{CellResult, Failure, Result, note};
use crate::text::quoted;
use columns::Given;
use jumbled::Builder;
use ranges::Ranges;
use read::{File, Request, Rows};
use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub fn run(args: &Intervals) -> Result<()> {
    let (question, given_ends) = (args.question()?, GivenEnds::new(&args.reading)?);
    let request = Request {
        path: &args.common.file,
        format: args.from,
        given: Given::new(args)?,
        reading: &args.reading,
        whole: args.whole,
        measure: None,
    };
    let sizes = args.sizes.as_deref().map(Sizes::read).transpose()?;
    let mut file = read::read(request)?;
    if file.groups.all.is_empty() {
        name_the_empty(&mut file, &args.reading, sizes.as_ref())?;
        file.measure = given_ends.measure(file.measure);
    }
    let (name, measure) = (file.name.clone(), file.measure);
    let fail = |cause| Failure::in_file(&name, cause);
    let read_all = |paths: &[PathBuf]| {
        paths.iter().map(|path| read_other(path, request, &file)).collect::<Result<Vec<_>>>()
    };
    let (subtracted, gaps) = (read_all(&args.subtract)?, read_all(&args.gaps)?);

    let ends = given_ends.resolve(measure, &name)?;
    let files = [&file].into_iter().chain(&subtracted).chain(&gaps);
    let places = places_of_lengths(&question, measure).map_err(fail)?.max(ends.places());
    let places = files.map(|file| file.places).fold(places, u32::max);
    let axes = find_axes(&file, ends, sizes.as_ref(), places)?;
    let (subtracted, gaps) = (Others::new(subtracted, places)?, Others::new(gaps, places)?);

    let scale = Scale { measure, places, step: 1, sums: Sums::Covered };
    let counted = if args.invert { "not covered" } else { "covered" };
    let mut answers = Answers::new(&question, scale, &args.common, &name, counted)?;
    for ((name, rows), axis) in file.groups.all.into_iter().zip(axes) {
        let names = [Some(&name), file.chromosome.as_ref()];
        let cover = Ranges::union(rows.into_ranges(places).map_err(fail)?.into_iter(), &axis);
        let cover = cover.without(&subtracted.of(names, &axis), &axis);
        let cover = if args.invert { cover.inverse(&axis) } else { cover };
        let series = Series { name: &name, origin: axis.start, ring: false };
        answers.add(series, |builder| append(builder, cover, &gaps.of(names, &axis), &axis))?;
    }
    answers.finish()
}

/// A file without rows has the names that the given axis has.
fn name_the_empty(file: &mut File, reading: &Reading, sizes: Option<&Sizes>) -> Result<()> {
    if let Some(sizes) = sizes {
        sizes.lengths.keys().for_each(|name| file.groups.add(name));
        (file.groups.column, file.has_chromosomes) = (Some(0), true);
        file.measure.unit = file.measure.unit.or(Some(Unit::BASE));
    } else if reading.end.is_some() && (reading.start.is_some() || file.has_chromosomes) {
        file.groups.add("all");
    } else {
        let cause = format!("{}: give the axis with --start and --end, or --sizes", file.emptiness);
        return Err(Failure::in_file(&file.name, cause));
    }
    Ok(())
}

/// Reads a file of `--subtract` or `--gaps`. Where it does not show its columns, it has those that
/// were given for the first file.
fn read_other(path: &Path, first: Request, file: &File) -> Result<File> {
    let reading = &Reading { conditions: Vec::new(), pattern: None, ..first.reading.clone() };
    let given = Given { state: None, ..first.given };
    let request =
        Request { path, format: None, given, reading, measure: Some(file.measure), ..first };
    let other = read::read(Request { given: Given::default(), ..request }).or_else(|failure| {
        // A pipe cannot be read again.
        let may_help = path.is_file() && !given.data().is_empty() && first.given.state.is_none();
        may_help.then(|| read::read(request).ok()).flatten().ok_or(failure)
    })?;
    let is_known = |name: &String| {
        file.groups.all.contains_key(name) || file.chromosome.as_ref() == Some(name)
    };
    if other.groups.column.is_some()
        && let Some((name, _)) = other.groups.all.first()
        && !other.groups.all.keys().any(is_known)
    {
        let cause =
            format!("it has names such as {}, but none that {} has", quoted(name), file.name);
        if file.groups.column.is_none() {
            return Err(Failure::in_file(
                &other.name,
                cause + ": give --by, or a NAME in --columns",
            ));
        }
        note(format!("{}: {cause}, so it changes nothing", other.name));
    }
    Ok(other)
}

/// The intervals of all files of `--subtract`, or of `--gaps`.
#[derive(Default)]
struct Others {
    named: HashMap<String, Vec<Range<i64>>>,
    /// Those of files without names, which are for every name.
    common: Vec<Range<i64>>,
}

impl Others {
    fn new(files: Vec<File>, places: u32) -> Result<Self> {
        let mut others = Self::default();
        for File { name: file, groups, .. } in files {
            for (name, rows) in groups.all {
                let list = match groups.column {
                    Some(_) => others.named.entry(name).or_default(),
                    None => &mut others.common,
                };
                list.extend(rows.into_ranges(places).map_err(|it| Failure::in_file(&file, it))?);
            }
        }
        Ok(others)
    }

    fn of(&self, names: [Option<&String>; 2], axis: &Range<i64>) -> Ranges {
        let named = names.into_iter().filter_map(|name| self.named.get(name?)).flatten();
        Ranges::union(named.chain(&self.common).cloned(), axis)
    }
}

/// The axis of each name, in ticks. All are checked before the first row is printed.
fn find_axes(
    file: &File,
    ends: Ends,
    sizes: Option<&Sizes>,
    places: u32,
) -> Result<Vec<Range<i64>>> {
    if sizes.is_some() && file.groups.column.is_none() {
        return Err(Failure::in_file(&file.name, "--sizes needs names: give a NAME in --columns"));
    }
    let all = || file.groups.all.values().flat_map(|rows| rows.extent).flatten().map(|it| it.0);
    let shared = all().min().zip(all().max()).unwrap_or_default();
    let mut ends_at_last_row = false;
    let mut axis = |(name, rows): (&String, &Rows)| {
        let [(first, first_line), (last, last_line)] = rows.extent.unwrap_or_default();
        let fail = |line, cause| Failure::at_line(&file.name, line, cause);
        let sequence = file.chromosome.as_ref().unwrap_or(name);
        let size = match sizes {
            Some(sizes) => Some(sizes.of(sequence).map_err(|cause| fail(first_line, cause))?),
            None => file.sizes.get(sequence).copied(),
        };
        let zero = Decimal::whole(0);
        let (start, end) = match size {
            Some(size) if first < zero || last > Decimal::whole(size) => {
                let cause = format!(
                    "the interval reaches outside {}, whose length is {size}: see --sizes",
                    quoted(sequence)
                );
                return Err(fail(if first < zero { first_line } else { last_line }, cause));
            }
            Some(_) => (zero, zero),
            None if file.has_chromosomes => (first.min(zero), last),
            None => shared,
        };
        ends_at_last_row |= size.is_none() && file.has_chromosomes && ends.end.is_none();
        let in_ticks = || -> CellResult<_> {
            ends.axis(to_ticks(start, places)?..to_ticks(end, places)?, size, places)
        };
        in_ticks().map_err(|cause| Failure::in_file(&file.name, cause))
    };
    let axes = file.groups.all.iter().map(&mut axis).collect();
    if ends_at_last_row {
        note(format!(
            "{}: a chromosome ends at its last interval, unless --sizes gives its length",
            file.name
        ));
    }
    axes
}

/// Appends the axis as 1s where it is covered, 0s where it is not, and gaps.
fn append(builder: &mut Builder, cover: Ranges, gaps: &Ranges, axis: &Range<i64>) -> Result<u64> {
    let mut cover = cover.without(gaps, axis).0.into_iter().peekable();
    let mut at = axis.start;
    for gap in gaps.0.iter().chain([&(axis.end..axis.end)]) {
        while let Some(Range { start, end }) = cover.next_if(|range| range.start < gap.start) {
            builder.append_runs(false, [start.abs_diff(at), end.abs_diff(start)])?;
            at = end;
        }
        builder.append_run(false, gap.start.abs_diff(at))?;
        if !gap.is_empty() {
            builder.append_gap(gap.end.abs_diff(gap.start))?;
        }
        at = gap.end;
    }
    Ok(axis.end.abs_diff(axis.start))
}
