//! The series that one name's rows come from: its own, or with `--pool` those of all names.
//!
//! Series that are lines share an input, with gaps between them. A ring has its own, of its series
//! twice, since no window may be longer than it.

use crate::args::Common;
use crate::progress;
use jumbled::{Builder, Curve, Extreme, Result};
use std::cmp::Ordering;
use std::ops::{ControlFlow, Range};

/// A record, a chromosome or the rows of one name.
#[derive(Clone, Copy)]
pub struct Series<'a> {
    pub name: &'a str,
    /// The tick of its first position.
    pub origin: i64,
    pub ring: bool,
}

/// Where a series lies in an input.
pub struct Part {
    /// The place of its name among all, which also gives the order of the parts.
    pub name: Range<usize>,
    pub origin: i64,
    pub offset: u64,
    pub length: u64,
}

/// The parts of one input.
pub struct Layout {
    pub parts: Vec<Part>,
    pub ring: bool,
}

/// A position in a series.
#[derive(Clone, Copy)]
pub struct Place<'a> {
    pub part: &'a Part,
    pub step: u64,
}

#[derive(Clone, Copy)]
pub struct Window<'a> {
    pub sum: i64,
    pub start: Place<'a>,
}

/// The builder and the layout of an input have the same index.
#[derive(Default)]
pub struct Pool {
    pub builders: Vec<Builder>,
    pub layouts: Vec<Layout>,
}

/// The lengths that a curve is built for.
#[derive(Clone, Copy)]
pub enum Lengths<'a> {
    /// These, with the earliest start of each extreme.
    Placed(&'a [u64]),
    /// These, with only their sums.
    Summed(&'a [u64]),
    /// The sums at every length up to this one.
    UpTo(u64),
}

/// The number of threads that was asked for. Given 0, the library would ask the system at every build.
pub fn threads(common: &Common) -> usize {
    let cores = || std::thread::available_parallelism().map_or(1, usize::from);
    common.threads.filter(|&it| it > 0).unwrap_or_else(cores)
}

pub fn new_builder(threads: usize) -> Builder {
    let mut builder = Builder::new();
    builder.set_threads(threads);
    builder
}

/// A curve that only keeps the input, from which other builders can take parts.
pub fn keep_input(builder: &mut Builder) -> Result<Curve> {
    builder.set_lengths([0])?.set_witnesses(true).build_curve()
}

/// Builds a curve with no window longer than `longest`, and shows a progress bar for this task.
pub fn build(builder: &mut Builder, lengths: Lengths, longest: u64, task: &str) -> Result<Curve> {
    match lengths {
        // The 0 keeps an empty list from meaning every length.
        Lengths::Placed(chosen) | Lengths::Summed(chosen) => builder
            .set_lengths(chosen.iter().copied().chain([0]))?
            .set_longest_window(longest.max(1)),
        Lengths::UpTo(last) => {
            builder.set_lengths([])?.set_longest_window(last.min(longest).max(1))
        }
    };
    builder.set_witnesses(matches!(lengths, Lengths::Placed(_)));
    builder.build_curve_with_progress(|fraction| {
        progress::show(task, fraction);
        ControlFlow::Continue(())
    })
}

impl Layout {
    pub fn place(&self, position: u64) -> Place<'_> {
        let part = &self.parts[self.parts.partition_point(|part| part.offset <= position) - 1];
        let step = position - part.offset;
        Place { part, step: if self.ring { step % part.length } else { step } }
    }

    /// No window is longer than this, though the input of a ring is.
    pub fn most_steps(&self) -> u64 {
        if self.ring { self.parts[0].length } else { u64::MAX }
    }
}

impl Pool {
    pub fn longest_window(&mut self) -> Result<u64> {
        self.builders.iter_mut().zip(&self.layouts).try_fold(0, |longest, (builder, layout)| {
            // This build scans nothing.
            let curve = builder.set_lengths([0])?.set_witnesses(false).build_curve()?;
            Ok(curve.longest_stretch().min(layout.most_steps()).max(longest))
        })
    }
}

impl Window<'_> {
    /// Puts the more extreme window first, and of two that tie the one of the earlier name.
    pub fn order(&self, other: &Self, extreme: Extreme) -> Ordering {
        let rising = self.sum.cmp(&other.sum);
        let by_sum = if extreme == Extreme::Least { rising } else { rising.reverse() };
        by_sum.then(self.start.part.name.start.cmp(&other.start.part.name.start))
    }
}
