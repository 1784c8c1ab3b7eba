//! Builds the curves that a task needs of one pool, and writes its rows.

use super::axis::Axis;
use super::breakpoints::breakpoints;
use super::changes::Changes;
use super::curves::{Curves, Ranking, Region};
use super::length::Search;
use super::pool::{Lengths, Place, Pool, Window, keep_input};
use super::shares::each_period;
use super::task::Task;
use crate::args::Belongs;
use crate::calendar::Periods;
use crate::number::Sums;
use crate::output::{Cell, Output};
use crate::report::Result;
use jumbled::Extreme;

pub struct Rows<'a> {
    pub name: &'a str,
    /// With `--pool`, the names of all parts, of which each start shows one.
    pub names: Option<&'a str>,
    pub axis: &'a Axis,
    pub changes: Option<&'a Changes>,
    pub periods: Option<&'a Periods>,
    pub belongs: Option<Belongs>,
    pub output: &'a mut Output,
}

impl<'a> Rows<'a> {
    pub fn answer(mut self, task: &Task, pool: &mut Pool) -> Result<()> {
        match *task {
            Task::Extremes(ref given) => self.extremes(&self.or_spread(given, pool)?, pool),
            Task::Ranks { ref lengths, extreme, count } => {
                self.ranks(&self.or_spread(lengths, pool)?, extreme, count, pool)
            }
            Task::Length { bound, longest } => {
                let has_runs = matches!(self.axis.scale.sums, Sums::Held(_));
                self.length(
                    Search { bound, longest, has_runs, changes: self.changes, task: self.name },
                    pool,
                )
            }
            Task::Regions(length, ref sums) => {
                let curves = Curves::build(pool, Lengths::Placed(&[length]), self.name)?;
                self.regions(curves.union(length, sums)?)
            }
            Task::Find { length, ones } => {
                let curves = Curves::build(pool, Lengths::Placed(&[length]), self.name)?;
                self.regions(curves.find(length, ones)?)
            }
            Task::Breakpoints(last) => self.breakpoints(last.unwrap_or(u64::MAX), pool),
            Task::Draw => Ok(()),
        }
    }

    /// The given lengths, or else a spread. That ends at the longest window, or at the longest
    /// period if windows must lie inside theirs. All periods get the same lengths.
    fn or_spread(&self, given: &[u64], pool: &mut Pool) -> Result<Vec<u64>> {
        if !given.is_empty() {
            return Ok(given.into());
        }
        let (periods, mut longest) = (self.periods.filter(|_| self.belongs.is_none()), 0);
        each_period(&pool.layouts, periods, self.axis, |_, shares| {
            longest = shares.iter().map(|it| it.steps.end - it.steps.start).fold(longest, u64::max);
            Ok(())
        })?;
        Ok(self.axis.scale.spread(pool.longest_window()?.min(longest)))
    }

    fn extremes(&mut self, lengths: &[u64], pool: &mut Pool) -> Result<()> {
        let (curves, belongs) =
            (Curves::build(pool, Lengths::Placed(lengths), self.name)?, self.belongs);
        each_period(curves.layouts, self.periods, self.axis, |period, shares| {
            for &length in lengths {
                let best = |extreme| match period {
                    None => curves.best(extreme, length),
                    Some(_) => Ok(curves
                        .top(shares, belongs, Ranking { extreme, length, count: 1 })?
                        .pop()),
                };
                let windows = best(Extreme::Least)?.into_iter().chain(best(Extreme::Greatest)?);
                self.write(period, &[self.length_cell(length)], length, windows)?;
            }
            Ok(())
        })
    }

    fn ranks(
        &mut self,
        lengths: &[u64],
        extreme: Extreme,
        count: usize,
        pool: &mut Pool,
    ) -> Result<()> {
        let curves = Curves::build(pool, Lengths::Placed(lengths), self.name)?;
        each_period(curves.layouts, self.periods, self.axis, |period, shares| {
            for &length in lengths {
                let windows =
                    curves.top(shares, self.belongs, Ranking { extreme, length, count })?;
                for (window, rank) in windows.into_iter().zip(1..) {
                    let cells = [self.length_cell(length), Cell::Count(rank)];
                    self.write(period, &cells, length, [window])?;
                }
            }
            Ok(())
        })
    }

    fn length(&mut self, search: Search, Pool { builders, layouts }: &mut Pool) -> Result<()> {
        // The builder of the first input is free for the shares, once curves keep all inputs.
        let mut inputs = Vec::new();
        for builder in builders.iter_mut().filter(|_| self.periods.is_some()) {
            inputs.push(keep_input(builder)?);
            builder.clear();
        }
        each_period(layouts, self.periods, self.axis, |period, shares| {
            let found = match period {
                None => search.in_inputs(builders, layouts)?,
                Some(_) => search.in_shares(&inputs, &mut builders[0], shares)?,
            };
            match found {
                Some((length, it)) => self.write(period, &[self.length_cell(length)], length, [it]),
                None => self.write(period, &[], 0, []),
            }
        })
    }

    fn breakpoints(&mut self, last: u64, pool: &mut Pool) -> Result<()> {
        let changes = self.changes.map(|changes| changes.up_to(last));
        let lengths =
            changes.as_ref().map_or(Lengths::UpTo(last), |it| Lengths::Summed(it.lengths()));
        let curves = Curves::build(pool, lengths, self.name)?;
        let lengths = changes.map_or_else(|| breakpoints(&curves), |it| it.breakpoints(&curves));
        lengths.into_iter().try_for_each(|length| {
            let [least, greatest] = curves.sums(length).unwrap_or_default().map(Cell::Sum);
            self.output.row(&[Cell::Name(self.name), self.length_cell(length), least, greatest])
        })
    }

    fn regions(&mut self, regions: Vec<Region>) -> Result<()> {
        regions.into_iter().try_for_each(|(start, length)| {
            let end = self.axis.position(Place { step: start.step + length, ..start });
            let (start, end) = (self.start_cell(start), Cell::Position(None, end));
            self.output.row(&[Cell::Name(self.name), start, end])
        })
    }

    /// Writes the name, the period, some cells, and the sum, mean and start of each window.
    fn write<'w>(
        &mut self,
        period: Option<i128>,
        cells: &[Cell],
        length: u64,
        windows: impl IntoIterator<Item = Window<'w>>,
    ) -> Result<()> {
        let mut row = vec![Cell::Name(self.name)];
        row.extend(period.map(|start| Cell::Position(None, start)));
        row.extend(cells);
        for Window { sum, start } in windows {
            let mean = self.axis.scale.mean(sum, length);
            row.extend([Cell::Sum(sum), Cell::Mean(mean), self.start_cell(start)]);
        }
        self.output.row(&row)
    }

    fn length_cell(&self, length: u64) -> Cell<'a> {
        Cell::Length(self.axis.scale.ticks(length))
    }

    fn start_cell(&self, place: Place) -> Cell<'a> {
        let name = self.names.map(|names| &names[place.part.name.clone()]);
        Cell::Position(name, self.axis.position(place))
    }
}
