//! `jumbled values`: what the rows of a table of values mean. Each file uses only those above it.
//!
//! | file | job |
//! |---|---|
//! | `ignored`, `lines`, `read` | what the unused columns look like, the lines of the rows, and the columns and rows themselves |
//! | `samples` | one name's rows in order of time, without repeats |
//! | `grid` | the even steps that rows lie on, which may be days or months |
//! | `holes` | from the pieces of an axis that have a value to all of it, filled or not |
//! | `meaning` | from steps, values that hold until the next, or ranges, to such pieces |
//! | `writer` | appends the steps, or the rises of a running total, and counts what gaps cost |
//! | `notes` | signs that the rows mean something else |

mod ignored;
mod lines;

mod read;

mod samples;

mod grid;
mod holes;

mod meaning;
mod writer;

mod notes;

use super::axis::GivenEnds;
use super::checks::check_question;
use super::intervals::is_bedgraph;
use super::runs::MOST_STORED_STEPS;
use crate::answer::{Answers, Series};
use crate::args::{Column, Question, ValueFormat, Values};
use crate::input::Lines;
use crate::output::readable_length;
use crate::report::{Failure, Result};
use meaning::{Meaning, Named};
use writer::{Tally, Writer};

/// The column of a bedGraph's values.
const BEDGRAPH_VALUES: Column = Column::Index(3);

pub fn run(args: &Values) -> Result<()> {
    let (question, ends) = (args.question()?, GivenEnds::new(&args.reading)?);
    let mut lines = Lines::open(&args.common.file)?;
    let has_steps = args.time.is_some() || args.no_time || args.step.is_some();
    let is_bedgraph = match args.from {
        Some(format) => format == ValueFormat::Bedgraph,
        None if !args.columns.is_empty() || has_steps && args.value.is_some() => false,
        None => is_bedgraph(&mut lines, &args.reading)?,
    };
    let meaning = if !args.columns.is_empty() || is_bedgraph && !has_steps {
        Meaning::of_ranges(lines, args, &question)?
    } else {
        let value = args.value.as_ref().or(is_bedgraph.then_some(&BEDGRAPH_VALUES));
        let (sheet, rows) = read::read(lines, value, args)?;
        notes::on_columns(&sheet, args);
        notes::on_periods(&sheet, args, &question);
        if let Some(times) = &sheet.times {
            check_question(&question, &sheet.table, times.measure())?;
        }
        Meaning::of_rows(&sheet, rows, args, &question, &ends)?
    };
    meaning.all.iter().try_for_each(|named| check_size(named, &meaning, &question))?;
    notes::on_values(&meaning, args);

    let Meaning { file, counted, scale, calendar, fill, all } = meaning;
    let mut answers = Answers::new(&question, scale, &args.common, &file, &counted)?;
    answers.set_calendar(calendar);
    let lengths = question.window_lengths().iter().filter_map(|&it| scale.steps(it).ok());
    let mut tally = Tally::new(lengths);
    for mut named in all {
        let name = std::mem::take(&mut named.name);
        // The closure owns the rows, so that they are freed before the curve is built.
        answers.add(Series { name: &name, origin: named.origin, ring: false }, |builder| {
            let (named, mut writer) = (named, Writer::new(builder, args.counter, &mut tally));
            named.walk(fill, |steps, content| writer.write(steps, content))?;
            writer.finish()
        })?;
    }
    notes::on_holes(&file, &tally, &scale, args);
    answers.finish()
}

/// Refuses a series of few rows that would have to be stored as very many steps.
fn check_size(named: &Named, meaning: &Meaning, question: &Question) -> Result<()> {
    let (size, file) = (&named.size, &meaning.file);
    let (steps, remedy) = match question.needs_every_length() {
        true => (size.with_value, "give lengths in place of this question, "),
        false => (size.on_lines, ""),
    };
    if steps <= MOST_STORED_STEPS.max(2 * size.rows) {
        return Ok(());
    }
    let length = |steps| readable_length(meaning.scale.ticks(steps), &meaning.scale);
    let cause = format!(
        "the axis spans {}, for which {steps} steps would have to be stored, and the limit is \
         {MOST_STORED_STEPS}",
        length(named.length)
    );
    let advice = format!("{remedy}narrow the axis with --start and --end, or see --fill-up-to");
    Err(match named.widest_distance() {
        Some(widest) => Failure::at_line(
            file,
            widest.lines[1],
            format!(
                "{cause}. This row is the furthest from the one before it, {} after line {}: {advice}",
                length(widest.steps),
                widest.lines[0]
            ),
        ),
        None => Failure::in_file(file, format!("{cause}: {advice}")),
    })
}
