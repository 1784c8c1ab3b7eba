//! Watches the columns that `values` does not use, for one that holds times or names.

use crate::table::{Role, Table, compact_format, is_clock, is_label, is_whole};
use crate::text::decode;
use std::collections::HashSet;

/// Only the first columns are watched, since each costs time in every row.
const WATCHED_COLUMNS: usize = 64;

/// Text that has more distinct cells than this is not followed any further.
const MOST_NAMES: usize = 100_000;

/// Words in the header of a column of names, which may then be numbers.
const NAME_WORDS: &str = "id name station stn site sensor device host meter gauge node server \
                          location city country region symbol ticker channel series chrom chr";

/// Words in the header of a column that describes its row, and names no series.
const REMARK_WORDS: &str = "cd code flag flags quality qualifier qualifiers status state remark \
                            remarks comment note notes day weekday month season holiday";

/// The header of a column that numbers the rows.
const INDEX_WORDS: &str = "id index idx row n no nr unnamed";

/// Words in the header of a column with the time of day.
const CLOCK_WORDS: &str = "time hour hours hr hh hhmm minute clock uhrzeit zeit stunde heure hora";

/// The headers of the columns that make a date together, from the year to the second.
const DATE_PARTS: [&str; 6] = [
    "year yr yyyy yy jahr",
    "month mon mo mm mnth monat",
    "day dy dd tag",
    "hour hr hh stunde",
    "minute min mn mm",
    "second sec ss",
];

/// The headers of a column that counts the days of a year.
const DAY_OF_YEAR: &str = "doy yday dayofyear day_of_year";

/// What the unused columns turned out to be.
#[derive(Default)]
pub struct Ignored {
    /// What rises like a time, in a table that is read without times.
    pub times: Option<Times>,
    /// The `--columns` of what looks like a range in each row of such a table.
    pub ranges: Option<String>,
    /// One with the time of day, in a table whose times may be only dates.
    pub clock: Option<usize>,
    pub names: Option<Names>,
}

pub struct Times {
    /// What messages call its column, or its columns together.
    pub label: String,
    /// The flags that read it.
    pub flags: String,
}

#[derive(Clone, Copy)]
pub struct Names {
    pub column: usize,
    /// Whether its header or the order of its rows also says that it names series.
    pub is_likely: bool,
}

pub struct Watcher {
    columns: Vec<Watch>,
    clock: Option<usize>,
    date: Option<Times>,
    ranges: Option<String>,
    /// The column of `--by`, and its last cell.
    by: Option<(usize, Vec<u8>)>,
    rows: u64,
}

struct Watch {
    column: usize,
    last: Vec<u8>,
    /// How often the cell has differed from the one before.
    changes: u64,
    /// `None` once it has shown that it holds no times.
    rise: Option<Rise>,
    /// The distinct cells, or `None` if they are no names.
    names: Option<HashSet<Vec<u8>>>,
}

struct Rise {
    last: f64,
    count: u64,
    is_by_one: bool,
}

impl Watcher {
    /// The table is at its first row, and knows which columns are used.
    pub fn new(table: &Table, seeks_times: bool, by: Option<usize>) -> Self {
        let unused = || (0..table.width()).filter(|&it| !table.is_used(it)).take(WATCHED_COLUMNS);
        let watch = |column| {
            let (cell, has) = (table.cell(column), |words| has_word(table, column, words));
            let first = as_time(cell).filter(|_| seeks_times);
            let may_name = has(NAME_WORDS) || !cell.is_empty() && is_label(cell);
            Watch {
                column,
                last: cell.into(),
                changes: 0,
                rise: first.map(|_| Rise { last: f64::NAN, count: 0, is_by_one: true }),
                names: (may_name && !has(REMARK_WORDS)).then(HashSet::new),
            }
        };
        let clock = unused().find(|&it| is_clock(table.cell(it)));
        Self {
            columns: unused().map(watch).filter(Watch::is_alive).collect(),
            clock: clock.or_else(|| unused().find(|&it| has_word(table, it, CLOCK_WORDS))),
            date: seeks_times.then(|| date_in_parts(table, unused())).flatten(),
            ranges: seeks_times.then(|| columns_of_ranges(table)).flatten(),
            by: by.filter(|_| seeks_times).map(|column| (column, Vec::new())),
            rows: 0,
        }
    }

    /// Takes in the current row. Times may fall where the name of `--by` has changed.
    #[inline]
    pub fn observe(&mut self, table: &Table) {
        self.rows += 1;
        let is_first = self.rows == 1;
        let renamed = self.by.as_mut().filter(|(column, last)| table.cell(*column) != last);
        let is_new_name =
            renamed.map(|(column, last)| table.cell(*column).clone_into(last)).is_some();
        self.columns.retain_mut(|watch| {
            let cell = table.cell(watch.column);
            if is_first || cell != watch.last {
                watch.changes += u64::from(!is_first);
                watch.observe(cell, is_first || is_new_name);
            }
            watch.is_alive()
        });
    }

    pub fn finish(self, table: &Table) -> Ignored {
        let rises = |watch: &&Watch| {
            watch.rise.as_ref().is_some_and(|rise| {
                let is_unnamed = table.has_header() && table.name(watch.column).is_none();
                let is_index = is_unnamed || has_word(table, watch.column, INDEX_WORDS);
                // Many rows may share a day, whose hours stand in another column.
                let is_day = compact_format(&watch.last) == Some("%Y%m%d");
                rise.count >= 2.max(if is_day { 0 } else { self.rows / 10 })
                    && !(is_index && rise.is_by_one)
            })
        };
        let names = self.columns.iter().filter_map(|watch| {
            let count = watch.names.as_ref()?.len() as u64;
            let has_blocks = watch.changes + 1 == count;
            let is_likely = has_blocks || has_word(table, watch.column, NAME_WORDS);
            (2..=self.rows / 2)
                .contains(&count)
                .then_some(Names { column: watch.column, is_likely })
        });
        let times = |watch: &Watch| {
            // A number such as 2021 or 202105 is as likely to be a count.
            let is_date = |format: &&str| {
                format.contains("%d") || has_word(table, watch.column, "year month date yyyymm")
            };
            let format = compact_format(&watch.last).filter(is_date);
            let format = format.map(|it| format!(" --date-format {it}")).unwrap_or_default();
            let flags = format!("--time {}{format}", watch.column + 1);
            Times { label: format!("column {}", table.label(watch.column)), flags }
        };
        Ignored {
            times: self.date.or_else(|| self.columns.iter().find(rises).map(times)),
            ranges: self.ranges,
            clock: self.clock,
            names: names.min_by_key(|names| !names.is_likely),
        }
    }
}

impl Watch {
    fn is_alive(&self) -> bool {
        self.rise.is_some() || self.names.is_some()
    }

    /// Takes in a cell that differs from the one before.
    fn observe(&mut self, cell: &[u8], may_fall: bool) {
        cell.clone_into(&mut self.last);
        self.rise = self.rise.take().and_then(|Rise { last, count, is_by_one }| {
            let time = as_time(cell).filter(|&time| may_fall || time >= last)?;
            let is_by_one = is_by_one && (may_fall || time == last + 1.0);
            Some(Rise { last: time, count: count + u64::from(time > last), is_by_one })
        });
        if let Some(names) = &mut self.names
            && !cell.is_empty()
            && !names.contains(cell)
        {
            names.insert(cell.into());
        }
        self.names.take_if(|names| names.len() > MOST_NAMES);
    }
}

/// `[NAME,]START,END`, if the header names such columns, or the rows start as those of BED do.
fn columns_of_ranges(table: &Table) -> Option<String> {
    let is_bed =
        table.cell(0).starts_with(b"chr") && [1, 2].iter().all(|&it| is_whole(table.cell(it)));
    if !table.has_header() {
        return (is_bed && !table.is_used(1) && !table.is_used(2)).then(|| "1,2,3".into());
    }
    let find = |role: Role| {
        let has_role = |&column: &usize| table.name(column).is_some_and(|it| role.is_name(it));
        (0..table.width()).find(has_role)
    };
    let [start, end] = [Role::Start, Role::End].map(|it| find(it).filter(|&it| !table.is_used(it)));
    let name = find(Role::Chromosome).map(|column| format!("{},", column + 1)).unwrap_or_default();
    Some(format!("{name}{},{}", start? + 1, end? + 1))
}

/// The columns of a year, a month and so on, if the header has at least those two, or else a year
/// and a day of the year.
fn date_in_parts(table: &Table, unused: impl Iterator<Item = usize>) -> Option<Times> {
    let mut left: Vec<_> = unused.collect();
    let is_called = |column, words: &str| {
        words
            .split(' ')
            .any(|word| table.name(column).is_some_and(|it| it.eq_ignore_ascii_case(word)))
    };
    let mut take = |words| Some(left.remove(left.iter().position(|&it| is_called(it, words))?));
    let mut parts: Vec<_> = DATE_PARTS.into_iter().map_while(&mut take).collect();
    let day_of_year = (parts.len() == 1).then(|| take(DAY_OF_YEAR)).flatten();
    parts.extend(day_of_year);
    let format = if day_of_year.is_some() { " --date-format '%Y %j'" } else { "" };
    let year = table.cell(*parts.first().filter(|_| parts.len() > 1)?);
    let numbers: Vec<_> = parts.iter().map(|column| (column + 1).to_string()).collect();
    (year.len() == 4 && is_whole(year)).then(|| Times {
        label: format!(
            "the date in columns {} to {}",
            table.label(parts[0]),
            table.label(parts[parts.len() - 1])
        ),
        flags: format!("--time {}{format}", numbers.join(",")),
    })
}

/// A number that rises with the cell, if that is a number, or digits like those of `2026-01` or
/// `9:30:00`.
fn as_time(cell: &[u8]) -> Option<f64> {
    let text = decode(cell).replace(',', ".");
    let from_parts = || {
        let mut parts = text.split(['-', '/', ':', ' ', 'T']);
        parts.try_fold(0.0, |time, part| Some(100.0 * time + part.parse::<f64>().ok()?))
    };
    text.parse().ok().or_else(from_parts).filter(|time: &f64| time.is_finite())
}

/// Whether the header of a column has one of some words.
fn has_word(table: &Table, column: usize, words: &str) -> bool {
    let name = table.name(column).unwrap_or_default();
    let mut own = name.split(|c: char| !c.is_alphabetic());
    own.any(|own| words.split_whitespace().any(|word| own.eq_ignore_ascii_case(word)))
}
