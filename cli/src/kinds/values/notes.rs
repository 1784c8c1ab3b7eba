//! Notes on signs that the rows mean something else than they are taken for, and on what is missing.
//! None of them changes the output.

use super::ignored::Times;
use super::meaning::Meaning;
use super::read::Sheet;
use super::writer::Tally;
use crate::args::{Missing, Question, Values};
use crate::number::{Decimal, Ratio, Scale, Sums};
use crate::output::{readable_length, significant};
use crate::report::note;
use crate::text::{listed, quoted};
use regex::Regex;

/// Fewer values than this may rise by chance.
const FEWEST_READINGS: u64 = 5;

/// A running total that is reset, as each day, has at least so many readings for each reset.
const READINGS_PER_RESET: u64 = 20;

/// So many rises without a fall show a running total even if it mostly stands still, as the meter of
/// one tariff does.
const TELLING_RISES: u64 = 20;

/// A filled hole is suspect if it has at least so many steps, and is nearly all of the axis.
const SUSPECT_STEPS: u64 = 10_000;

pub fn on_columns(Sheet { table, ignored, times, .. }: &Sheet, args: &Values) {
    let file = table.file();
    if let Some(columns) = &ignored.ranges {
        note(format!(
            "{file}: the rows have starts and ends, but those are ignored, and each row is one step. \
             --columns {columns} lets each value hold over its range, and --time takes one for the times"
        ));
    } else if let Some(Times { label, flags }) = &ignored.times {
        note(format!(
            "{file}: {label} rises like a time, but is ignored, and each row is one step. {flags} \
             takes it for the times"
        ));
    }
    // Rows on one grid are one series, unless more than the cells of a column says otherwise.
    let has_grid = times.is_some() && !args.until_next;
    if let Some(names) = ignored.names.filter(|names| names.is_likely || !has_grid) {
        note(format!(
            "{file}: column {} has several names, but is ignored, and a window may span them. --by {} \
             keeps them apart",
            table.label(names.column),
            names.column + 1
        ));
    }
}

/// Files that count hours from 1 to 24 write the end of each step. Periods then take the wrong rows.
pub fn on_periods(Sheet { table, .. }: &Sheet, args: &Values, question: &Question) {
    let has_steps = !args.counter && !args.until_next;
    if has_steps && table.dates.has_hour_24 && question.split().1.is_some() {
        note(format!(
            "{}: the hour 24 suggests that each time is the end of its step, but it is taken as the \
             start. Each period then has the last step of the one before in place of its own, \
             unless the times are moved back by a step",
            table.file()
        ));
    }
}

pub fn on_values(meaning: &Meaning, args: &Values) {
    let Meaning { file, counted, scale, all, .. } = meaning;
    let (Sums::Values(places) | Sums::Held(places)) = scale.sums else { return };
    let has_ranges = matches!(scale.sums, Sums::Held(_)) && !args.until_next;
    if !args.counter
        && !has_ranges
        && let Some(resets) = resets_of_running_total(meaning)
    {
        let falls = if resets == 0 { "never fall" } else { "fall only to start again" };
        let flags = match args.until_next {
            true => "--counter, with --step and --missing line in place of --until-next,",
            false => "--counter",
        };
        note(format!(
            "{file}: the values keep rising and {falls}, like a running total, but are added up \
             as they are. {flags} adds up their rises"
        ));
    }
    if let Some((code, count)) = lone_negative(meaning) {
        let code = Decimal::new(code.into(), places).unwrap_or_default();
        note(format!(
            "{file}: {code} is the only value below 0, and is in {count} rows. If it stands for a \
             missing value, give --na={code}"
        ));
    } else if let Some(code) = far_code(meaning, places) {
        note(format!(
            "{file}: {code} lies far from all other values. If it stands for a missing value, give \
             --na={code}"
        ));
    }
    if is_in_decibels(counted) {
        note(format!(
            "{file}: {} is in dB, and the mean of levels is not the level of their mean energy. For \
             that, convert each value x to 10^(x/10), and a mean m back to 10*log10(m)",
            quoted(counted)
        ));
    }
    for named in all.iter().filter(|named| named.size.with_value > named.length / 2) {
        if let Some(widest) = (named.length >= SUSPECT_STEPS.max(100 * named.size.rows))
            .then(|| named.widest_distance())
            .flatten()
            .filter(|it| {
                named.size.rows > 2 && (named.length / 100 * 99..named.length).contains(&it.steps)
            })
        {
            return note(format!(
                "{file}, line {}: the {} from this row to line {} are nearly all of the axis. If one \
                 of the two has a stray time, --start or --end cuts it off",
                widest.lines[0],
                readable_length(scale.ticks(widest.steps), scale),
                widest.lines[1]
            ));
        }
    }
}

/// The number of resets, if the values keep rising, and fall only seldom and then most of the way to 0.
fn resets_of_running_total(meaning: &Meaning) -> Option<u64> {
    let (mut pairs, mut rises, mut resets) = (0, 0, 0);
    for named in &meaning.all {
        for (before, value) in named.values().zip(named.values().skip(1)) {
            if value < before && !(0..before / 4).contains(&value) {
                return None;
            }
            pairs += 1;
            rises += u64::from(value > before);
            resets += u64::from(value < before);
        }
    }
    let has_enough = pairs + 1 >= FEWEST_READINGS.max(READINGS_PER_RESET * resets);
    (has_enough && 2 * rises > pairs || resets == 0 && rises >= TELLING_RISES).then_some(resets)
}

/// The least or the greatest value, if it is written as codes for a missing value are, and is further
/// from the others than half of their range. A code such as `99.00` or `-200` must repeat, but one
/// such as `-99` or `9999` is suspect even if it occurs only once.
fn far_code(meaning: &Meaning, places: u32) -> Option<Decimal> {
    let values = || meaning.all.iter().flat_map(|named| named.values());
    let range = |(least, most): (i64, i64), value: i64| (least.min(value), most.max(value));
    let (least, most) = values().fold((i64::MAX, i64::MIN), range);
    [least, most].into_iter().find_map(|value| {
        let code = Decimal::new(value.into(), places)?;
        let text = code.to_string();
        let digits = text.trim_start_matches('-');
        let is_nines = digits.starts_with("99") && digits.chars().all(|it| "9.".contains(it));
        let is_hundreds = value < 0 && digits.len() == 3 && digits.ends_with("00");
        if !is_nines && !is_hundreds {
            return None;
        }
        let count = values().filter(|&it| it == value).count();
        let (low, high) = values().filter(|&it| it != value).fold((i64::MAX, i64::MIN), range);
        let distance = value.abs_diff(low).min(value.abs_diff(high));
        let is_far = low < high && distance > low.abs_diff(high) / 2;
        let is_telling = is_nines && (value < 0 || digits.matches('9').count() >= 4);
        (is_far && (count > 1 || is_telling)).then_some(code)
    })
}

/// The one value below 0 with its count, if it repeats, and there are others.
fn lone_negative(meaning: &Meaning) -> Option<(i64, u64)> {
    let values = || meaning.all.iter().flat_map(|named| named.values());
    let mut negatives = values().filter(|&value| value < 0);
    let code = negatives.next()?;
    let count = negatives.try_fold(1, |count, value| (value == code).then_some(count + 1))?;
    (count > 1 && values().any(|value| value >= 0)).then_some((code, count))
}

/// `LAeq dB(A)`, `rssi_dbm` and `leveldB` are in decibels. `readBytes` and `db_reads` are not.
fn is_in_decibels(name: &str) -> bool {
    let pattern = r"dB[mivuµ]?([^a-z]|$)|(?i)(^|[^a-z])db(a|c|m|fs|spl)?[^a-z]*$";
    name.to_lowercase().contains("db") && Regex::new(pattern).expect("it is valid").is_match(name)
}

pub fn on_holes(file: &str, tally: &Tally, scale: &Scale, args: &Values) {
    let has_steps = matches!(scale.sums, Sums::Values(_));
    let lacking = |count: u128| match has_steps {
        true if args.counter => format!("readings that are missing ({count})"),
        true => format!("steps without a value ({count})"),
        false => {
            format!("parts of the axis without a value ({})", readable_length(count as i128, scale))
        }
    };
    let fills = match has_steps {
        true if args.counter => "--missing line or --missing hold",
        _ => "--missing zero or --missing hold",
    };
    let gaps = "gaps, which no window spans";
    let fate = match args.missing {
        Some(Missing::Zero) => "0",
        Some(Missing::Hold) => "the value before",
        _ => "the straight line between their neighbours",
    };
    if tally.filled > 0 {
        note(format!("{file}: {} are taken as {fate}", lacking(tally.filled)));
    }
    if tally.unfilled > 0 {
        let is_unasked = args.missing.is_none() && args.fill_up_to.is_none();
        let advice = if is_unasked { format!(". {fills} fills them") } else { String::new() };
        let left = if tally.filled > 0 { "other " } else { "" };
        note(format!("{file}: {left}{} are taken as {gaps}{advice}", lacking(tally.unfilled)));
    }
    if tally.resets > 0 {
        note(format!(
            "{file}: resets, at which the running total falls ({}), are taken as {gaps}",
            tally.resets
        ));
    }

    let costly = tally.windows.iter().filter(|it| 10 * (it.possible - it.whole) > it.possible);
    let shares = listed(costly.map(|it| {
        let share = Ratio::new(100 * (it.possible - it.whole) as i128, it.possible as i128);
        let length = readable_length(scale.ticks(it.length), scale);
        format!("{}% at {length}", significant(share, 2, 100))
    }));
    if !shares.is_empty() {
        let advice = match (args.missing, args.fill_up_to) {
            _ if tally.unfilled == 0 => "They are resets, which --fill-up-to cannot fill",
            (_, Some(_)) => "A longer --fill-up-to fills more holes",
            (None | Some(Missing::Gap), _) => {
                "--missing with --fill-up-to LENGTH fills only the short holes"
            }
            _ => {
                "They lie at an end, where --missing and --fill-up-to have no neighbour to fill from"
            }
        };
        note(format!("{file}: gaps rule out some of the windows: {shares}. {advice}"));
    }
}
