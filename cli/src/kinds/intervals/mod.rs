//! `jumbled intervals`, and the reading of ranges for `jumbled values`.

mod columns;
mod format;
mod gff;
mod ranges;

mod file;
mod read;

mod tracks;

pub use format::is_bedgraph;
pub use tracks::*;

use super::axis::{GivenEnds, Sizes, places_of_lengths};
use super::checks::check_question;
use crate::answer::{Answers, Series};
use crate::args::{Intervals, Reading};
use crate::input::Lines;
use crate::number::{Scale, Sums};
use crate::report::{Failure, Result, note};
use crate::text::quoted;
use columns::Given;
use file::{Axis, File};
use jumbled::Builder;
use ranges::Ranges;
use read::Request;
use std::collections::HashMap;
use std::ops::Range;
use std::path::{Path, PathBuf};

pub fn run(args: &Intervals) -> Result<()> {
    let (question, given_ends) = (args.question()?, GivenEnds::new(&args.reading)?);
    let (given, sizes) = (Given::new(args)?, args.sizes.as_deref().map(Sizes::read).transpose()?);
    let request = Request {
        format: args.from,
        given,
        whole: args.whole,
        inclusive_end: args.inclusive_end,
        sizes: sizes.as_ref(),
        ..Request::new(&args.reading)
    };
    let mut file = read::read(Lines::open(&args.common.file)?, request)?;
    let ends = file.settle_ends(&given_ends, &args.reading, sizes.as_ref())?;
    check_question(&question, &file.table, file.measure)?;
    let (name, measure) = (file.name().to_owned(), file.measure);
    let fail = |cause| Failure::in_file(&name, cause);
    let read_all = |paths: &[PathBuf]| {
        paths.iter().map(|path| read_other(path, request, &file)).collect::<Result<Vec<_>>>()
    };
    let (subtracted, gaps) = (read_all(&args.subtract)?, read_all(&args.gaps)?);

    let files = [&file].into_iter().chain(&subtracted).chain(&gaps);
    let places = places_of_lengths(&question, measure).map_err(fail)?.max(ends.places());
    let places = files.map(|file| file.places).fold(places, u32::max);
    let axes = file.axes(ends, sizes.as_ref(), places)?;
    let (subtracted, gaps) = (Others::new(subtracted, places)?, Others::new(gaps, places)?);

    let scale = Scale { measure, places, step: 1, sums: Sums::Covered };
    let counted = if args.invert { "not covered" } else { "covered" };
    let mut answers = Answers::new(&question, scale, &args.common, &name, counted)?;
    for ((name, rows), axis) in file.groups.all.into_iter().zip(axes) {
        let (names, ticks) = ([Some(&name), file.chromosome.as_ref()], &axis.ticks);
        let cover = union(rows.into_ranges(places).map_err(fail)?.into_iter(), &axis);
        let cover = cover.without(&subtracted.of(names, &axis), ticks);
        let cover = if args.invert { cover.inverse(ticks) } else { cover };
        let series = Series { name: &name, origin: ticks.start, ring: false };
        answers.add(series, |builder| append(builder, cover, &gaps.of(names, &axis), ticks))?;
    }
    answers.finish()
}

fn union(ranges: impl Iterator<Item = Range<i64>>, axis: &Axis) -> Ranges {
    match axis.ring {
        Some(_) => Ranges::union(ranges.flat_map(|range| axis.wrap(range)), &axis.ticks),
        None => Ranges::union(ranges, &axis.ticks),
    }
}

/// Reads a file of `--subtract` or `--gaps`. Where it does not show its columns, it has those that
/// were given for the first file.
fn read_other(path: &Path, first: Request, file: &File) -> Result<File> {
    let reading =
        &Reading { conditions: Vec::new(), pattern: None, skip: 0, ..first.reading.clone() };
    let given = Given { state: None, ..first.given };
    let request = Request { format: None, reading, measure: Some(file.measure), ..first };
    let read = |given| read::read(Lines::open(path)?, Request { given, ..request });
    let other = read(Given::default()).or_else(|failure| {
        // A pipe cannot be read again.
        let may_help = path.is_file() && !given.data().is_empty() && first.given.state.is_none();
        may_help.then(|| read(given).ok()).flatten().ok_or(failure)
    })?;
    let is_known = |name: &String| {
        file.groups.all.contains_key(name) || file.chromosome.as_ref() == Some(name)
    };
    if other.groups.column.is_some()
        && let Some((name, _)) = other.groups.all.first()
        && !other.groups.all.keys().any(is_known)
    {
        let cause =
            format!("it has names such as {}, but none that {} has", quoted(name), file.name());
        if file.groups.column.is_none() {
            return Err(other.failure(cause + ": give --by, or a NAME in --columns"));
        }
        note(format!("{}: {cause}, so it changes nothing", other.name()));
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
        for File { table, groups, .. } in files {
            let fail = |cause| Failure::in_file(table.file(), cause);
            for (name, rows) in groups.all {
                let list = match groups.column {
                    Some(_) => others.named.entry(name).or_default(),
                    None => &mut others.common,
                };
                list.extend(rows.into_ranges(places).map_err(fail)?);
            }
        }
        Ok(others)
    }

    fn of(&self, names: [Option<&String>; 2], axis: &Axis) -> Ranges {
        let named = names.into_iter().filter_map(|name| self.named.get(name?)).flatten();
        union(named.chain(&self.common).cloned(), axis)
    }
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
