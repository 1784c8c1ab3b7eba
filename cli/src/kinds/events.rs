//! `jumbled events`.

use super::axis::{GivenEnds, Sizes, places_of_lengths};
use crate::answer::{Answers, FEW_LENGTHS, Series, Timeline, answer_by_sweeps, answer_spans};
use crate::args::{Events, Question};
use crate::input::Lines;
use crate::number::{Decimal, Scale, Sums, Ticks};
use crate::report::{CellResult, Failure, Result};
use crate::table::{Content, Filter, Groups, Positions, Role, Sought, Table};
use crate::text::decode;
use jumbled::Builder;

/// In a curve with an amount below 0 every tick takes memory, so the axis may have only so many.
const MAX_SIGNED_TICKS: u64 = 100_000_000;

#[derive(Default)]
struct Rows {
    times: Ticks,
    amounts: Ticks,
}

pub fn run(args: &Events) -> Result<()> {
    let (question, given_ends) = (args.question()?, GivenEnds::new(&args.reading)?);
    let sizes = args.sizes.as_deref().map(Sizes::read).transpose()?;
    let given = args.time.iter().chain(&args.amount).collect();
    let sought = Sought { content: Content::Points, roles: &[Role::Time], given, flags: "--time" };
    let mut table = Table::open(Lines::open(&args.common.file)?, &sought, &args.reading)?;
    let (mut groups, times) = read(&mut table, args, sizes.as_ref())?;
    let (file, mut measure) = (table.file(), times.measure());
    let fail = |cause| Failure::in_file(file, cause);

    if groups.all.is_empty() {
        if args.reading.start.is_none() || args.reading.end.is_none() {
            return Err(fail(format!(
                "{}: give the axis with --start and --end",
                table.emptiness()
            )));
        }
        groups.add("all");
        measure = given_ends.measure(measure);
    }
    let ends = given_ends.resolve(measure, file)?;
    let finest = |places: fn(&Rows) -> u32| groups.all.values().map(places).max().unwrap_or(0);
    let places = places_of_lengths(&question, measure).map_err(fail)?;
    let places = places.max(ends.places()).max(finest(|rows| rows.times.places()));
    let sum_places = finest(|rows| rows.amounts.places());
    let scale = Scale { measure, places, step: 1, sums: Sums::Events(sum_places) };

    let in_ticks = |(name, rows): (_, Rows)| {
        let (times, amounts) =
            (rows.times.into_ticks(places)?, rows.amounts.into_ticks(sum_places)?);
        Ok(Timeline { name, times, amounts, axis: 0..0 })
    };
    let mut groups =
        groups.all.into_iter().map(in_ticks).collect::<CellResult<Vec<_>>>().map_err(fail)?;
    let all = || groups.iter().flat_map(|group| &group.times).copied();
    let shared = all().min().unwrap_or(0)..all().max().unwrap_or(0).saturating_add(1);
    for group in &mut groups {
        let size = sizes.as_ref().and_then(|sizes| sizes.of(&group.name).ok());
        let own = if size.is_some() { 0..0 } else { shared.clone() };
        group.axis = ends.axis(own, size, places).map_err(fail)?;
        group.tidy();
    }

    if let Question::Spans(counts) = &question {
        answer_spans(counts, &groups, scale, &args.common)
            .map_err(|failure| failure.about(file))?;
        if args.common.plot.is_none() {
            return Ok(());
        }
    }
    let signed = groups.iter().any(|group| group.amounts.iter().any(|&amount| amount < 0));
    if let (Question::Extremes(lengths), None) = (&question, &args.common.plot)
        && !lengths.is_empty()
        && (signed || lengths.len() <= FEW_LENGTHS)
        && groups.iter().all(Timeline::has_small_sums)
    {
        let lengths = lengths.iter().map(|&length| scale.steps(length));
        let lengths = lengths.collect::<CellResult<Vec<_>>>().map_err(fail)?;
        return answer_by_sweeps(&lengths, &groups, scale, &args.common);
    }
    let amount = args.amount.as_ref().map(|it| table.locate(it, "--amount")).transpose()?;
    let counted = amount.map_or("events", |column| table.name(column).unwrap_or("amount"));
    let mut answers = Answers::new(&question, scale, &args.common, file, counted)?;
    for mut group in groups {
        let name = std::mem::take(&mut group.name);
        let series = Series { name: &name, origin: group.axis.start, ring: false };
        answers.add(series, |builder| append(builder, group, signed, file))?;
    }
    answers.finish()
}

fn read(
    table: &mut Table,
    args: &Events,
    sizes: Option<&Sizes>,
) -> Result<(Groups<Rows>, Positions)> {
    let amount = table.given(args.amount.as_ref(), "--amount")?;
    let mut groups = Groups::<Rows>::new(table.given(args.reading.by.as_ref(), "--by")?);
    let mut times = find_times(table, args)?;
    let mut filter = Filter::new(table, &args.reading)?;
    if !table.has_header() && args.time.is_none() && times.column == 0 && table.has_unused_number()
    {
        check_guess(table)?;
    }
    while table.advance()? {
        if !filter.keeps(table)? {
            continue;
        }
        let time = table.position(&mut times)?;
        let rows = groups.of_row(table)?;
        rows.times.push(time).map_err(|cause| table.failure(cause))?;
        if let Some(column) = amount {
            rows.amounts.push(table.number(column)?).map_err(|cause| table.failure(cause))?;
        }
        if let Some((sizes, column)) = sizes.zip(groups.column) {
            let size =
                sizes.of(decode(table.cell(column)).trim()).map_err(|it| table.failure(it))?;
            if !(Decimal::whole(0)..Decimal::whole(size)).contains(&time) {
                return Err(
                    table.failure(format!("{time} is outside the length {size} of --sizes"))
                );
            }
        }
    }
    table.finish()?;
    filter.finish(table);
    groups.note_lookalikes(table.file());
    table.note_unused("--where, --by or --amount");
    Ok((groups, times))
}

fn find_times(table: &mut Table, args: &Events) -> Result<Positions> {
    if let Some(column) = table.given(args.time.as_ref(), "--time")? {
        return Ok(table.positions(column));
    }
    if let Some(times) = table.usual_times("--time", 0)? {
        return Ok(times);
    }
    let mut unused = (0..table.width().max(1)).filter(|&column| !table.is_used(column));
    match (unused.next(), unused.next()) {
        (Some(column), next) if next.is_none() && table.width() == 1 || !table.has_header() => {
            Ok(table.positions(column))
        }
        _ if !table.has_header() && !table.has_rows() => Ok(table.positions(0)),
        _ => Err(table.layout_failure("there is no time", "give --time")),
    }
}

/// Without a header, a second number could be the time as well, or the rest of it.
fn check_guess(table: &Table) -> Result<()> {
    // Loggers write milliseconds after a comma.
    let has_seconds = table.cell(0).iter().filter(|&&byte| byte == b':').count() == 2
        && table.cell(0).last().is_some_and(u8::is_ascii_digit);
    let advice = match table.fields() {
        2 if has_seconds && table.cell(1).len() == 3 && !table.is_cut_at_blanks() => {
            "give --time 1, or --decimal-mark ',' if the comma marks a part of a second"
        }
        _ if table.dates.recognises(table.cell(0)) => return Ok(()),
        2 => "give --time, or --decimal-mark ',' if commas mark decimals",
        3 | 4 => "give --time",
        _ => "give --time, or put one time on each line",
    };
    Err(table.layout_failure("cannot tell which is the time", advice))
}

/// A curve of events takes no amount below 0, so if the file is `signed` they become values.
fn append(builder: &mut Builder, events: Timeline, signed: bool, file: &str) -> Result<u64> {
    let Timeline { times, amounts, axis, .. } = events;
    let length = axis.end.abs_diff(axis.start);
    let events = times.into_iter().zip(amounts.into_iter().chain(std::iter::repeat(1)));
    let events = events.map(|(time, amount)| (time.abs_diff(axis.start), amount));
    if !signed {
        builder.append_events(events.map(|(at, amount)| (at, amount.unsigned_abs())), length)?;
        return Ok(length);
    } else if length > MAX_SIGNED_TICKS {
        let cause = format!(
            "with amounts below 0 the axis may have {MAX_SIGNED_TICKS} ticks, and it has {length}: \
                 shorten it with --start and --end, drop them with --where, or give lengths and no \
             --plot"
        );
        return Err(Failure::in_file(file, cause));
    }
    let mut values = vec![0_i64; length as usize];
    for (at, amount) in events {
        values[at as usize] = values[at as usize].saturating_add(amount).max(-i64::MAX);
    }
    builder.append_values(values)?;
    Ok(length)
}
