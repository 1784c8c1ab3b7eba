//! `jumbled events`.

use super::axis::{GivenEnds, Sizes, places_of_lengths};
use super::checks::check_question;
use super::runs::{MOST_STORED_STEPS, Runs};
use crate::answer::{Answers, Changes, Series, answer_spans};
use crate::args::{Events, Question};
use crate::input::Lines;
use crate::number::{Decimal, Ratio, Scale, Sums, Ticks};
use crate::output::{readable_length, significant};
use crate::report::{Failure, Result, note};
use crate::table::{Content, Filter, Groups, Positions, Role, Sought, Table};
use crate::text::decode;
use jumbled::Builder;
use std::ops::Range;

#[derive(Default)]
struct Rows {
    times: Ticks,
    amounts: Ticks,
}

/// The events of one name, in ticks. Without amounts, each counts 1.
#[derive(Default)]
struct Timeline {
    name: String,
    times: Vec<i64>,
    amounts: Vec<i64>,
    axis: Range<i64>,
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
            return Err(table.empty_failure("give the axis with --start and --end"));
        }
        groups.add("all");
        measure = given_ends.measure(measure);
    }
    check_question(&question, &table, measure)?;
    let ends = given_ends.resolve(measure, file)?;
    let places = places_of_lengths(&question, measure).map_err(fail)?.max(ends.places());
    let places = groups.all.values().map(|rows| rows.times.places()).fold(places, u32::max);

    let (mut all, mut amounts) = (Vec::new(), Vec::new());
    for (name, rows) in groups.all {
        let times = rows.times.into_ticks(places).map_err(fail)?;
        all.push(Timeline { name, times, amounts: Vec::new(), axis: 0..0 });
        amounts.push(rows.amounts);
    }
    let times = || all.iter().flat_map(|timeline| &timeline.times).copied();
    let shared = times().min().unwrap_or(0)..times().max().unwrap_or(0).saturating_add(1);
    for timeline in &mut all {
        let size = sizes.as_ref().and_then(|sizes| sizes.of(&timeline.name).ok());
        let own = if size.is_some() { 0..0 } else { shared.clone() };
        timeline.axis = ends.axis(own, size, places).map_err(fail)?;
    }
    let longest = all.iter().map(Timeline::length).max().unwrap_or(0);
    let finest = amounts.iter().map(Ticks::places).max().unwrap_or(0);
    let sum_places =
        table.amount_places(finest, amounts.iter().map(Ticks::magnitude).sum(), longest);
    for (timeline, amounts) in all.iter_mut().zip(amounts) {
        timeline.amounts = amounts.into_ticks(sum_places).map_err(fail)?;
        timeline.tidy();
    }
    let scale = Scale { measure, places, step: 1, sums: Sums::Events(sum_places) };

    if let Question::Spans(counts) = &question {
        let times: Vec<_> = all.iter().map(|it| (&it.name[..], &it.times[..])).collect();
        answer_spans(counts, &times, scale, &args.common).map_err(|failure| failure.about(file))?;
        if args.common.plot.is_none() {
            return Ok(());
        }
    }
    let signed = all.iter().any(|timeline| timeline.amounts.iter().any(|&amount| amount < 0));
    let needs_ticks = signed && question.needs_every_length();
    // With `--pool`, one answer is about all timelines.
    let together = if args.common.pool { all.len() } else { 1 };
    let is_sparse = |timelines: &[Timeline]| {
        let events = timelines.iter().map(|it| it.times.len() + 1).sum();
        let ticks = timelines.iter().map(Timeline::length).max().unwrap_or(0);
        question.split().1.is_none() && Changes::are_few(events, ticks.min(MOST_STORED_STEPS))
    };
    if needs_ticks && longest > MOST_STORED_STEPS && !all.chunks(together).all(is_sparse) {
        return Err(fail(format!(
            "the axis spans {}, and with amounts below 0 this question needs a sum for each of its \
             {longest} ticks, where the limit is {MOST_STORED_STEPS}: give lengths in its place, narrow \
             the axis with --start and --end, or drop those amounts with --where",
            readable_length(longest.into(), &scale)
        )));
    }
    let amount = args.amount.as_ref().map(|it| table.locate(it, "--amount")).transpose()?;
    let counted = amount.map_or("events", |column| table.name(column).unwrap_or("amount"));
    note_percentages(args, &scale, counted);
    let mut answers = Answers::new(&question, scale, &args.common, file, counted)?;
    for timelines in all.chunks_mut(together) {
        let series = timelines.iter().map(|it| (&it.times[..], it.axis.start, it.axis.end));
        answers.set_changes((needs_ticks && is_sparse(timelines)).then(|| Changes::of(series)));
        for mut timeline in timelines.iter_mut().map(std::mem::take) {
            let name = std::mem::take(&mut timeline.name);
            let series = Series { name: &name, origin: timeline.axis.start, ring: false };
            answers.add(series, |builder| timeline.append_to(builder, signed))?;
        }
    }
    answers.finish()
}

/// The mean of events is a rate, so a limit in % is not the share of anything.
fn note_percentages(args: &Events, scale: &Scale, counted: &str) {
    for limit in args.common.limits().iter().filter(|limit| limit.threshold.percent) {
        let percent = limit.threshold.quantity.number;
        let Ratio { numerator, denominator } = percent.into();
        let rate = significant(Ratio::new(numerator, 100 * denominator), 18, 1);
        let unit =
            scale.measure.unit.map_or("unit of the times", |it| it.name().trim_end_matches('s'));
        note(format!(
            "{percent}% is no share of the events: it is compared with a window's rate, as {rate} \
             {counted} per {unit}. Without % a limit is a sum"
        ));
    }
}

fn read(
    table: &mut Table,
    args: &Events,
    sizes: Option<&Sizes>,
) -> Result<(Groups<Rows>, Positions)> {
    let amount = table.given(args.amount.as_ref(), "--amount")?;
    let mut groups = Groups::<Rows>::new(table.given_names(args.reading.by.as_ref())?);
    let mut times = find_times(table, args)?;
    let mut filter = Filter::new(table, &args.reading)?;
    if !table.has_header() && args.time.is_none() && times.column == 0 && table.has_unused_number()
    {
        check_guess(table)?;
    }
    table.note_clock_beside(&times);
    while table.advance()? {
        if !filter.keeps(table)? {
            groups.skip_row(table)?;
            continue;
        }
        let time = table.position(&mut times)?;
        let rows = groups.of_row(table)?;
        rows.times.push(time).map_err(|cause| table.failure(cause))?;
        if let Some(column) = amount {
            table.push_amount(column, &mut rows.amounts)?;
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
    let sized = sizes.iter().flat_map(|sizes| sizes.lengths.keys()).map(String::as_str);
    groups.add_absent(sized, &filter, table, &args.reading);
    table.note_unused("--where, --by or --amount");
    Ok((groups, times))
}

fn find_times(table: &mut Table, args: &Events) -> Result<Positions> {
    if let Some(times) = table.given_times(args.time.as_ref(), "--time")? {
        return Ok(times);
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

impl Timeline {
    fn length(&self) -> u64 {
        self.axis.end.abs_diff(self.axis.start)
    }

    /// Drops the events outside the axis, and puts the others in order of time.
    fn tidy(&mut self) {
        let Self { times, amounts, axis, .. } = self;
        let is_inside = |time: &i64| axis.contains(time);
        if times.is_sorted() && times.first().into_iter().chain(times.last()).all(is_inside) {
            return;
        } else if amounts.is_empty() {
            times.retain(is_inside);
            return times.sort_unstable();
        }
        let events = std::mem::take(times).into_iter().zip(std::mem::take(amounts));
        let mut events: Vec<_> = events.filter(|(time, _)| is_inside(time)).collect();
        events.sort_unstable_by_key(|&(time, _)| time);
        (*times, *amounts) = events.into_iter().unzip();
    }

    /// Appends the tidy events, and gives the length of the axis. The library's events have no
    /// amounts below 0, so those of a `signed` file are values, with runs of 0 between them.
    fn append_to(self, builder: &mut Builder, signed: bool) -> Result<u64> {
        let (length, Self { times, amounts, axis, .. }) = (self.length(), self);
        let positions = times.into_iter().map(|time| time.abs_diff(axis.start));
        let mut events = positions.zip(amounts.into_iter().chain(std::iter::repeat(1))).peekable();
        if !signed {
            builder
                .append_events(events.map(|(at, amount)| (at, amount.unsigned_abs())), length)?;
            return Ok(length);
        }
        let (mut runs, mut written) = (Runs::new(builder), 0);
        while let Some((at, first)) = events.next() {
            let others = std::iter::from_fn(|| events.next_if(|&(next, _)| next == at));
            let total = others.fold(i128::from(first), |total, (_, it)| total + i128::from(it));
            runs.push(0, at - written)?;
            // The library refuses a total that is cut off here, as it does any that is too large.
            runs.push(total.clamp((-i64::MAX).into(), i64::MAX.into()) as i64, 1)?;
            written = at + 1;
        }
        runs.push(0, length - written)?;
        runs.flush()?;
        Ok(length)
    }
}
