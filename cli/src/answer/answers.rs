//! Takes the series one by one, and has the rows and the plot made for each, or for all at the end.

use super::axis::Axis;
use super::changes::Changes;
use super::curves::Curves;
use super::pool::{Layout, Lengths, Part, Pool, Series, keep_input, new_builder, threads};
use super::rows::Rows;
use super::task::Task;
use crate::args::{Belongs, Common, Question};
use crate::calendar::{Calendar, Periods};
use crate::number::Scale;
use crate::output::{Output, Plot};
use crate::report::{Failure, Result};
use jumbled::{Builder, MAX_LENGTH};

pub struct Answers {
    task: Task,
    periods: Option<Periods>,
    belongs: Option<Belongs>,
    axis: Axis,
    changes: Option<Changes>,
    file: String,
    pooled: bool,
    threads: usize,
    output: Output,
    plot: Option<Plot>,
    /// For the series that are lines, and for a ring.
    builders: [Builder; 2],
    /// The parts in the first builder, the inputs that are complete, and the names of all parts.
    lines: Vec<Part>,
    pool: Pool,
    names: String,
}

impl Answers {
    /// `file` is what messages call the input, and `counted` what a plot calls its sums.
    pub fn new(
        question: &Question,
        scale: Scale,
        common: &Common,
        file: &str,
        counted: &str,
    ) -> Result<Self> {
        let (fail, per) = (|cause| Failure::in_file(file, cause), question.split().1);
        let task = Task::new(question, &scale).map_err(fail)?;
        let threads = threads(common);
        Ok(Self {
            periods: per.map(|per| Periods::new(per, &scale)).transpose().map_err(fail)?,
            belongs: per.and_then(|per| per.belongs),
            output: Output::new(common.to, scale, task.columns(per.is_some())),
            plot: common.plot.as_ref().map(|path| Plot::new(path, file, counted, scale)),
            builders: [new_builder(threads), new_builder(threads)],
            threads,
            task,
            axis: Axis { scale, calendar: None },
            changes: None,
            file: file.into(),
            pooled: common.pool,
            lines: Vec::new(),
            pool: Pool::default(),
            names: String::new(),
        })
    }

    /// Says that the ticks of the series are those of a grid of days or months.
    pub fn set_calendar(&mut self, calendar: Option<Calendar>) {
        self.axis.calendar = calendar;
    }

    /// Says where the curve of the series that are answered next can change, if that is known.
    pub fn set_changes(&mut self, changes: Option<Changes>) {
        self.changes = changes;
    }

    /// `fill` appends the series, twice if it is a ring, and gives its length.
    pub fn add(
        &mut self,
        series: Series,
        fill: impl FnOnce(&mut Builder) -> Result<u64>,
    ) -> Result<()> {
        let length =
            fill(self.builder(series.ring)).map_err(|failure| failure.about(&self.file))?;
        self.close(series, length)
    }

    /// Where the next series is to be appended, for a caller that gets it in pieces.
    pub fn builder(&mut self, ring: bool) -> &mut Builder {
        &mut self.builders[usize::from(ring)]
    }

    /// Takes in the series that has been appended.
    pub fn close(&mut self, series: Series, length: u64) -> Result<()> {
        self.keep(series, length)
            .and_then(|()| if self.pooled { Ok(()) } else { self.answer(series.name) })
            .map_err(|failure| failure.about(&self.file))
    }

    fn keep(&mut self, Series { name, origin, ring }: Series, length: u64) -> Result<()> {
        let before = self.lines.last().filter(|_| !ring);
        let offset = before.map_or(0, |part| part.offset + part.length + 1);
        let part =
            Part { name: self.names.len()..self.names.len() + name.len(), origin, offset, length };
        self.names += name;
        if ring {
            return self.complete(Layout { parts: vec![part], ring });
        }
        self.lines.push(part);
        // Axes that count nanoseconds would soon pass the limit of one input.
        if self.pooled && offset + length < MAX_LENGTH / 16 {
            return Ok(self.builder(false).append_gap(1)?);
        }
        self.complete_lines()
    }

    fn complete_lines(&mut self) -> Result<()> {
        let parts = std::mem::take(&mut self.lines);
        if parts.is_empty() { Ok(()) } else { self.complete(Layout { parts, ring: false }) }
    }

    /// Moves an input to the pool. Its builder has the alphabet that the next series needs, so it is
    /// lent until the rows are written. Where more rings come before that, the pool gets a copy.
    fn complete(&mut self, layout: Layout) -> Result<()> {
        let builder = &mut self.builders[usize::from(layout.ring)];
        let mut other = new_builder(self.threads);
        if self.pooled && layout.ring {
            other.append_part(&keep_input(builder)?, 0..u64::MAX)?;
            builder.clear();
        } else {
            std::mem::swap(builder, &mut other);
        }
        self.pool.builders.push(other);
        self.pool.layouts.push(layout);
        Ok(())
    }

    /// Writes the rows for all series that wait.
    fn answer(&mut self, name: &str) -> Result<()> {
        self.complete_lines()?;
        let mut pool = std::mem::take(&mut self.pool);
        if let Some(plot) = &mut self.plot {
            let given = self.task.lengths().iter().copied();
            let last = pool.longest_window()?.min(given.clone().max().unwrap_or(u64::MAX).max(1));
            let first = given.min().filter(|it| (1..last).contains(it)).unwrap_or(1);
            plot.add(name, (first, last), |lengths| {
                let curves = Curves::build(&mut pool, Lengths::Summed(lengths), name)?;
                Ok(lengths.iter().map(|&length| curves.sums(length)).collect())
            })?;
        }
        let rows = Rows {
            name,
            names: self.pooled.then_some(&self.names),
            axis: &self.axis,
            changes: self.changes.as_ref(),
            periods: self.periods.as_ref(),
            belongs: self.belongs,
            output: &mut self.output,
        };
        rows.answer(&self.task, &mut pool)?;
        self.names.clear();
        for (mut builder, layout) in pool.builders.into_iter().zip(pool.layouts) {
            builder.clear();
            self.builders[usize::from(layout.ring)] = builder;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        if self.pooled {
            self.answer("all").map_err(|failure| failure.about(&self.file))?;
        }
        self.plot.as_ref().map_or(Ok(()), Plot::save)?;
        if matches!(self.task, Task::Draw) { Ok(()) } else { self.output.flush() }
    }
}
