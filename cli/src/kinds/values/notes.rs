//! Notes on signs that the rows mean something else than they are taken for, and on what is missing.
//! None of them changes the output.

use super::ignored::Times;
use super::meaning::Meaning;
use super::read::Sheet;
use super::writer::Tally;
use crate::args::{Missing, Values};
use crate::number::{Decimal, Ratio, Scale, Sums};
use crate::output::{readable_length, significant};
use crate::report::note;
use crate::text::{listed, quoted};
use regex::Regex;

/// Fewer values than this may rise by chance.
const FEWEST_READINGS: u64 = 5;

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

pub fn on_values(meaning: &Meaning, args: &Values) {
    let Meaning { file, counted, scale, all, .. } = meaning;
    let (Sums::Values(places) | Sums::Held(places)) = scale.sums else { return };
    if !args.counter && args.columns.is_empty() && is_running_total(meaning) {
        let flags = match args.until_next {
            true => "--counter, with --step and --missing line in place of --until-next,",
            false => "--counter",
        };
        note(format!(
            "{file}: the values never fall and mostly rise, like a running total, but are added up \
             as they are. {flags} adds up their rises"
        ));
    }
    if let Some((code, count)) = lone_negative(meaning) {
        let code = Decimal::new(code.into(), places).unwrap_or_default();
        note(format!(
            "{file}: {code} is the only value below 0, and is in {count} rows. If it stands for a \
             missing value, give --na={code}"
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

/// Whether the values of no name ever fall, and most are above the one before.
fn is_running_total(meaning: &Meaning) -> bool {
    let (mut pairs, mut rises) = (0, 0);
    for named in &meaning.all {
        for (before, value) in named.values().zip(named.values().skip(1)) {
            if value < before {
                return false;
            }
            (pairs, rises) = (pairs + 1, rises + u64::from(value > before));
        }
    }
    pairs + 1 >= FEWEST_READINGS && 2 * rises > pairs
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
