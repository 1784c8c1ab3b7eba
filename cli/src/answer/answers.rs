//! Takes the series one by one, builds their curves, and writes the rows and the plot.

use super::limits::Bound;
use super::pool::{Built, Part, Place, Pool, Series, build};
use crate::args::{Common, Question};
use crate::number::Scale;
use crate::output::{Cell, Output, Plot};
use crate::report::{CellResult, Failure, Result};
use jumbled::{Builder, Side};
use std::ops::RangeInclusive;

pub(super) const EXTREMES: &str =
    "name length least least_mean least_start greatest greatest_mean greatest_start";

/// A question in the integers of a curve.
enum Task {
    /// With no lengths, at a spread of them.
    Extremes(Vec<u64>),
    /// The windows with a sum in any of these ranges.
    Regions(u64, Vec<RangeInclusive<i64>>),
    Length {
        bound: Bound,
        longest: bool,
    },
    Find {
        length: u64,
        ones: i64,
    },
    /// Only the plot.
    Draw,
}

impl Task {
    fn new(question: &Question, scale: &Scale) -> CellResult<Self> {
        Ok(match *question {
            Question::Extremes(ref lengths) => Self::Extremes(
                lengths.iter().map(|&it| scale.steps(it)).collect::<CellResult<_>>()?,
            ),
            Question::Regions { length, ref limits, either } => {
                let length = scale.steps(length)?;
                let sums = limits.iter().map(|&limit| Bound::new(limit, scale)?.sums(length));
                let mut sums = sums.collect::<CellResult<Vec<_>>>()?;
                if let (false, [a, b]) = (either, &sums[..]) {
                    sums = vec![*a.start().max(b.start())..=*a.end().min(b.end())];
                }
                Self::Regions(length, sums)
            }
            Question::Length { limit, longest } => {
                Self::Length { bound: Bound::new(limit, scale)?, longest }
            }
            Question::Find { zeros, ones } => {
                Self::Find { length: zeros + ones, ones: ones as i64 }
            }
            Question::Spans(_) => Self::Draw,
        })
    }

    /// The lengths that it asks about. None stands for all.
    fn lengths(&self) -> &[u64] {
        match self {
            Self::Extremes(lengths) => lengths,
            Self::Regions(length, _) | Self::Find { length, .. } => std::slice::from_ref(length),
            Self::Length { .. } | Self::Draw => &[],
        }
    }

    fn columns(&self) -> &'static str {
        match self {
            Self::Extremes(_) => EXTREMES,
            Self::Length { .. } => "name length sum mean start",
            _ => "name start end",
        }
    }
}

pub struct Answers {
    task: Task,
    scale: Scale,
    file: String,
    pooled: bool,
    output: Output,
    plot: Option<Plot>,
    /// For the series that are lines, and for a ring.
    builders: [Builder; 2],
    /// The parts in the first builder, the curves that are built, and the names of all their parts.
    lines: Vec<Part>,
    built: Vec<Built>,
    names: String,
}

/// A builder that keeps what is needed to say where a window is.
pub(super) fn new_builder(common: &Common) -> Builder {
    // The library would ask the system at every build.
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    let mut builder = Builder::new();
    builder
        .set_witnesses(true)
        .set_threads(common.threads.filter(|&it| it > 0).unwrap_or_else(cores));
    builder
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
        let task = Task::new(question, &scale).map_err(|cause| Failure::in_file(file, cause))?;
        Ok(Self {
            output: Output::new(common.to, scale, task.columns()),
            plot: common.plot.as_ref().map(|path| Plot::new(path, file, counted, scale)),
            builders: [new_builder(common), new_builder(common)],
            task,
            scale,
            file: file.into(),
            pooled: common.pool,
            lines: Vec::new(),
            built: Vec::new(),
            names: String::new(),
        })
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
        self.keep(series, length).map_err(|failure| failure.about(&self.file))?;
        if self.pooled { Ok(()) } else { self.answer(series.name) }
    }

    fn keep(&mut self, Series { name, origin, ring }: Series, length: u64) -> Result<()> {
        let before = self.lines.last().filter(|_| !ring);
        let offset = before.map_or(0, |part| part.offset + part.length + 1);
        let part =
            Part { name: self.names.len()..self.names.len() + name.len(), origin, offset, length };
        self.names += name;
        if ring {
            return self.build(vec![part], true);
        }
        self.lines.push(part);
        if self.pooled {
            self.builder(false).append_gap(1)?;
        }
        Ok(())
    }

    /// Builds no further than the longest length that is asked about and can occur.
    fn build(&mut self, parts: Vec<Part>, ring: bool) -> Result<()> {
        let most = parts.iter().map(|part| part.length).max().unwrap_or(0);
        let longest = match self.task.lengths() {
            [] => most,
            lengths if self.plot.is_some() => most.min(lengths.iter().copied().max().unwrap_or(0)),
            lengths => lengths.iter().copied().filter(|&it| it <= most).max().unwrap_or(0),
        };
        let task = if let [part] = &parts[..] { &self.names[part.name.clone()] } else { "all" };
        let curve = build(&mut self.builders[usize::from(ring)], longest, task)?;
        self.built.push(Built { curve, parts, ring });
        Ok(())
    }

    /// Writes the rows for all series that wait.
    fn answer(&mut self, name: &str) -> Result<()> {
        if !self.lines.is_empty() {
            let parts = std::mem::take(&mut self.lines);
            self.build(parts, false).map_err(|failure| failure.about(&self.file))?;
        }
        let pool = Pool(std::mem::take(&mut self.built));
        if let Some(plot) = &mut self.plot {
            let (lengths, last) = (self.task.lengths(), pool.longest_window());
            let first = lengths.iter().copied().min().filter(|it| (1..last).contains(it));
            plot.add(name, (first.unwrap_or(1), last), |length| pool.sums(length));
        }
        self.write_rows(name, &pool)?;
        self.names.clear();
        Ok(())
    }

    fn write_rows(&mut self, name: &str, pool: &Pool) -> Result<()> {
        let (scale, output, name) = (&self.scale, &mut self.output, Cell::Name(name));
        let tick =
            |place: Place, more| i128::from(place.part.origin) + scale.ticks(place.step + more);
        let start = |place: Place| {
            Cell::Position(
                self.pooled.then(|| &self.names[place.part.name.clone()]),
                tick(place, 0),
            )
        };
        let window = |(sum, place), length| {
            [Cell::Sum(sum), Cell::Mean(scale.mean(sum, length)), start(place)]
        };
        let pieces = match self.task {
            Task::Extremes(ref given) => {
                let spread = given.is_empty().then(|| scale.spread(pool.longest_window()));
                for &length in spread.as_ref().unwrap_or(given) {
                    let mut row = vec![name, Cell::Length(scale.ticks(length))];
                    row.extend(
                        pool.extremes(length)?
                            .into_iter()
                            .flatten()
                            .flat_map(|it| window(it, length)),
                    );
                    output.row(&row)?;
                }
                return Ok(());
            }
            Task::Length { bound, longest } => {
                let ends = pool.0.iter().filter_map(|built| bound.lengths(&built.curve));
                let length =
                    if longest { ends.map(|it| it.1).max() } else { ends.map(|it| it.0).min() };
                let mut row = vec![name];
                if let Some(length) = length
                    && let Some([least, greatest]) = pool.extremes(length)?
                {
                    row.push(Cell::Length(scale.ticks(length)));
                    row.extend(window(
                        if bound.side() == Side::AtMost { least } else { greatest },
                        length,
                    ));
                }
                return output.row(&row);
            }
            Task::Regions(length, ref sums) => pool.union(length, sums)?,
            Task::Find { length, ones } => pool.find(length, ones)?,
            Task::Draw => Vec::new(),
        };
        pieces.into_iter().try_for_each(|(place, length)| {
            output.row(&[name, start(place), Cell::Position(None, tick(place, length))])
        })
    }

    pub fn finish(mut self) -> Result<()> {
        if self.pooled {
            self.answer("all")?;
        }
        self.plot.as_ref().map_or(Ok(()), Plot::save)?;
        if matches!(self.task, Task::Draw) { Ok(()) } else { self.output.flush() }
    }
}
