//! `jumbled values`.

mod grid;
mod read;

use super::axis::{Ends, GivenEnds};
use crate::answer::{Answers, Series};
use crate::args::{Missing, Values};
use crate::input::Lines;
use crate::number::{Measure, Scale, Sums, to_ticks};
use crate::report::{CellResult, Failure, Result, note};
use crate::table::{Content, Role, Sought, Table};
use grid::Samples;
use read::Rows;

pub fn run(args: &Values) -> Result<()> {
    let (question, given_ends) = (args.question()?, GivenEnds::new(&args.reading)?);
    let (roles, given) =
        (&[Role::Time, Role::Value], args.time.iter().chain(&args.value).collect());
    let sought = Sought { content: Content::Values, roles, given, flags: "--value and --time" };
    let mut table = Table::open(Lines::open(&args.common.file)?, &sought, &args.reading)?;
    let (groups, column, timed) = read::read(&mut table, args)?;
    let file = table.file();
    let fail = |cause| Failure::in_file(file, cause);

    let measure = timed.map_or_else(|| measure_of_rows(args), Ok).map_err(fail)?;
    let given_step = args.step.filter(|_| timed.is_some()).map(|step| measure.decimal(step));
    let (given_step, ends) =
        (given_step.transpose().map_err(fail)?, given_ends.resolve(measure, file)?);
    let finest = |places: fn(&Rows) -> u32| groups.all.values().map(places).max().unwrap_or(0);
    let own_places = finest(|rows| rows.times.places()).max(given_step.map_or(0, |it| it.places));
    let (places, sum_places) = (own_places.max(ends.places()), finest(|rows| rows.values.places()));

    let in_ticks = |(name, rows): (String, Rows)| {
        let (times, values) = (rows.times.into_ticks(places)?, rows.values.into_ticks(sum_places)?);
        Ok((name, Samples::in_order(times, values, rows.lines)))
    };
    let groups =
        groups.all.into_iter().map(in_ticks).collect::<CellResult<Vec<_>>>().map_err(fail)?;
    let step = match given_step {
        Some(step) => to_ticks(step, places).map_err(fail)?,
        None => grid::commonest_step(groups.iter().map(|(_, samples)| samples))
            .unwrap_or(10_i64.pow(places - own_places)),
    };
    let scale = Scale { measure, places, step, sums: Sums::Values(sum_places) };
    groups.iter().try_for_each(|(_, samples)| samples.check(&scale, file))?;

    let counted = table.name(column).unwrap_or("the values");
    let (mut answers, mut missing) =
        (Answers::new(&question, scale, &args.common, file, counted)?, 0);
    for (name, samples) in groups {
        let (origin, length) = whole_steps(ends, &samples, &scale).map_err(fail)?;
        answers.add(Series { name: &name, origin, ring: false }, |builder| {
            missing += samples.append_to(builder, (origin, length), step, args.missing)?;
            Ok(length)
        })?;
    }
    note_missing(file, missing, args.missing);
    answers.finish()
}

/// Without times, positions count rows. `--step` and `--unit` can say how long a row is.
fn measure_of_rows(args: &Values) -> CellResult<Measure> {
    let Some(step) = args.step else {
        return Ok(Measure { dated: false, unit: args.reading.unit });
    };
    let unit = step.unit.or(args.reading.unit).and_then(|unit| unit.times(step.number));
    let cause = format!("there is no column of times: give --time, or --step {step} with a unit");
    Ok(Measure { dated: false, unit: Some(unit.ok_or(cause)?) })
}

/// The first tick of the steps that lie wholly on the axis, and their number.
fn whole_steps(ends: Ends, samples: &Samples, scale: &Scale) -> CellResult<(i64, u64)> {
    let own = samples.extent(scale.step);
    let (first, step) = (i128::from(own.start), i128::from(scale.step));
    let axis = ends.axis(own, None, scale.places)?;
    let origin =
        axis.start.saturating_add((first - i128::from(axis.start)).rem_euclid(step) as i64);
    Ok((origin, ((axis.end - origin).max(0) / scale.step) as u64))
}

fn note_missing(file: &str, count: u64, fill: Option<Missing>) {
    let fate = match fill {
        _ if count == 0 => return,
        None => "gaps, which no window spans. --missing zero or --missing hold fills them",
        Some(Missing::Gap) => "gaps, which no window spans",
        Some(Missing::Zero) => "0",
        Some(Missing::Hold) => "the value before, or gaps where there is none",
    };
    note(format!("{file}: steps without a value ({count}) are taken as {fate}"));
}
