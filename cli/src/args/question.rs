//! The arguments that all kinds have, and the question that they ask.

use super::QUESTIONS;
use super::limit::{Limit, Relation, Threshold};
use super::period::{Belongs, Per, Period};
use crate::number::{Quantity, Unit};
use crate::report::{Failure, Result};
use clap::{ArgGroup, Args, ValueEnum, ValueHint};
use jiff::tz::TimeZone;
use jumbled::Extreme;
use std::{num::NonZeroUsize, path::PathBuf};

#[derive(Args)]
#[command(group = ArgGroup::new("limits").multiple(true))]
pub struct Common {
    /// It may be gzip, zstd, xz or bzip2, and - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Such as 50, 3kb or 1.5h (ns us ms s m h d w). By default a spread of all lengths
    #[arg(value_name = "LENGTH", value_parser = Quantity::parse_positive)]
    pub lengths: Vec<Quantity>,

    /// With one LENGTH: where a window's sum is below X, or with % its mean
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = QUESTIONS)]
    below: Option<Threshold>,
    /// The same for above. Beside --below, either may hold
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = QUESTIONS)]
    above: Option<Threshold>,
    /// The same for at least
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = QUESTIONS, conflicts_with_all = ["below", "above"])]
    at_least: Option<Threshold>,
    /// The same for at most. Beside --at-least, both must hold
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = QUESTIONS, conflicts_with_all = ["below", "above"])]
    at_most: Option<Threshold>,
    /// X is a mean
    #[arg(long, requires = "limits", help_heading = QUESTIONS)]
    mean: bool,
    /// With one limit and no LENGTH: the longest window that meets it
    #[arg(long, conflicts_with = "shortest", help_heading = QUESTIONS)]
    longest: bool,
    /// The same for the shortest
    #[arg(long, help_heading = QUESTIONS)]
    shortest: bool,
    /// For each LENGTH, the N greatest windows that do not overlap
    #[arg(long, value_name = "N", help_heading = QUESTIONS)]
    #[arg(conflicts_with_all = ["bottom", "limits", "longest", "shortest"])]
    top: Option<NonZeroUsize>,
    /// The same for the least
    #[arg(long, value_name = "N", help_heading = QUESTIONS)]
    #[arg(conflicts_with_all = ["limits", "longest", "shortest"])]
    bottom: Option<NonZeroUsize>,
    /// The whole curve, or up to one LENGTH: a row wherever a side bends
    #[arg(long, help_heading = QUESTIONS)]
    #[arg(conflicts_with_all = ["top", "bottom", "per", "limits", "longest", "shortest"])]
    breakpoints: bool,
    /// For each hour, day, week, month, quarter, year, year:MM-DD or length
    #[arg(long, value_name = "PERIOD", help_heading = QUESTIONS)]
    per: Option<Period>,
    /// start or end: that end picks a window's period, and it may reach out
    #[arg(long, value_name = "BY", hide_possible_values = true, help_heading = QUESTIONS)]
    #[arg(requires = "per", conflicts_with_all = ["longest", "shortest"])]
    belongs: Option<Belongs>,

    /// Give one answer over all names
    #[arg(long, help_heading = QUESTIONS)]
    pub pool: bool,
    /// tsv, csv, json or table. By default a table on a terminal, and else tsv
    #[arg(long, value_name = "FORMAT", hide_possible_values = true, help_heading = QUESTIONS)]
    pub to: Option<Style>,
    /// Also draw the least and greatest mean against length
    #[arg(long, value_name = "FILE.svg", value_parser = parse_plot, help_heading = QUESTIONS)]
    #[arg(value_hint = ValueHint::FilePath)]
    pub plot: Option<PathBuf>,
    /// The most threads to use. By default one for each core
    #[arg(long, value_name = "N", help_heading = QUESTIONS)]
    pub threads: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Style {
    Tsv,
    Csv,
    Json,
    Table,
}

pub enum Question {
    /// With no lengths, at a spread of them.
    Extremes(Vec<Quantity>),
    /// Where either limit holds, or if not `either`, all of them.
    Regions {
        length: Quantity,
        limits: Vec<Limit>,
        either: bool,
    },
    /// The longest window that meets a limit, or else the shortest.
    Length {
        limit: Limit,
        longest: bool,
    },
    Find {
        zeros: u64,
        ones: u64,
    },
    /// With no counts, at a spread of them.
    Spans(Vec<u64>),
    /// The most extreme windows that do not overlap. With no lengths, at a spread of them.
    Ranks {
        lengths: Vec<Quantity>,
        extreme: Extreme,
        count: usize,
    },
    /// The whole curve, or its part up to a length.
    Breakpoints(Option<Quantity>),
    /// The extremes, the ranks or a length, for each period.
    ForEach(Box<Question>, Per),
}

impl Question {
    /// Lets the periods follow the clocks of `--zone`.
    pub fn in_zone(mut self, zone: Option<&TimeZone>) -> Self {
        if let Self::ForEach(_, per) = &mut self {
            per.zone = zone.cloned();
        }
        self
    }

    /// The question for one period or for the whole axis, and how that is cut into periods.
    pub fn split(&self) -> (&Self, Option<&Per>) {
        match self {
            Self::ForEach(question, per) => (question, Some(per)),
            _ => (self, None),
        }
    }

    /// The lengths of the windows that it asks about, where those are given.
    pub fn window_lengths(&self) -> &[Quantity] {
        match self.split().0 {
            Self::Extremes(lengths) | Self::Ranks { lengths, .. } => lengths,
            Self::Regions { length, .. } => std::slice::from_ref(length),
            _ => &[],
        }
    }

    /// All its lengths, each of which must be a whole number of ticks.
    pub fn lengths_on_axis(&self) -> impl Iterator<Item = Quantity> {
        let other = match *self {
            Self::Breakpoints(length) => length,
            Self::ForEach(_, Per { period: Period::Length(length), .. }) => Some(length),
            _ => None,
        };
        self.window_lengths().iter().copied().chain(other)
    }

    /// Whether the answer may need the curve at every length, and not only at some.
    pub fn needs_every_length(&self) -> bool {
        match *self.split().0 {
            Self::Length { limit, longest } => longest || !limit.on_mean,
            Self::Breakpoints(_) => true,
            _ => false,
        }
    }
}

/// Which units a kind has a use for.
pub struct Allowed {
    times: bool,
    unit_on_limit: bool,
}

impl Allowed {
    pub const SEQUENCE: Self = Self { times: false, unit_on_limit: true };
    pub const COVER: Self = Self { times: true, unit_on_limit: true };
    pub const NUMBERS: Self = Self { times: true, unit_on_limit: false };
}

impl Common {
    pub fn limits(&self) -> Vec<Limit> {
        let given = [
            (Relation::Below, self.below),
            (Relation::Above, self.above),
            (Relation::AtLeast, self.at_least),
            (Relation::AtMost, self.at_most),
        ];
        let limit = |(relation, threshold): (_, Option<Threshold>)| {
            threshold.map(|x| Limit { relation, threshold: x, on_mean: self.mean || x.percent })
        };
        given.into_iter().filter_map(limit).collect()
    }

    pub(super) fn question(&self, allowed: Allowed) -> Result<Question> {
        let limits = self.limits();
        self.check_units(&limits, &allowed)?;
        match (self.plain_question(limits)?, self.per) {
            (question, None) => Ok(question),
            (Question::Regions { .. }, Some(_)) => Err(Failure::usage(
                "--per takes a limit only with --longest or --shortest, and then no LENGTH",
            )),
            (question, Some(period)) => {
                let per = Per { period, belongs: self.belongs, zone: None };
                Ok(Question::ForEach(Box::new(question), per))
            }
        }
    }

    /// The question without `--per`.
    fn plain_question(&self, limits: Vec<Limit>) -> Result<Question> {
        if let Some(count) = self.top.or(self.bottom) {
            let extreme = if self.top.is_some() { Extreme::Greatest } else { Extreme::Least };
            let lengths = self.lengths.clone();
            return Ok(Question::Ranks { lengths, extreme, count: count.get() });
        } else if self.breakpoints && self.lengths.len() > 1 {
            return Err(Failure::usage("--breakpoints takes at most one LENGTH, the longest"));
        } else if self.breakpoints {
            return Ok(Question::Breakpoints(self.lengths.first().copied()));
        }
        match (self.longest || self.shortest, &limits[..], &self.lengths[..]) {
            (true, &[limit], []) => Ok(Question::Length { limit, longest: self.longest }),
            (true, ..) => Err(Failure::usage(
                "--longest and --shortest take no LENGTH, and one of --below, --above, --at-least \
                 and --at-most",
            )),
            (false, [], lengths) => Ok(Question::Extremes(lengths.into())),
            (false, _, &[length]) => {
                let either = self.below.is_some() || self.above.is_some();
                Ok(Question::Regions { length, limits, either })
            }
            _ => Err(Failure::usage("a limit takes one LENGTH, or else --longest or --shortest")),
        }
    }

    fn check_units(&self, limits: &[Limit], allowed: &Allowed) -> Result<()> {
        for limit in limits {
            let x = limit.threshold.quantity;
            if x.unit.is_some() && (limit.on_mean || !allowed.unit_on_limit) {
                let cause =
                    format!("the limit {x} has a unit, which only a covered length can have");
                return Err(Failure::usage(cause));
            }
        }
        if allowed.times {
            return Ok(());
        }
        let period = match &self.per {
            Some(Period::Clock(_)) => {
                return Err(Failure::usage(
                    "a sequence has no dates: give --per a length, like 1Mb",
                ));
            }
            Some(Period::Length(length)) => Some(length),
            None => None,
        };
        let mut lengths = self.lengths.iter().chain(period);
        let mut all = limits.iter().map(|limit| &limit.threshold.quantity).chain(lengths.clone());
        if let Some(time) = all.find(|x| x.unit.is_some_and(|it| !matches!(it, Unit::Bases(_)))) {
            return Err(Failure::usage(format!("{time} is a time: a sequence has kb and Mb")));
        }
        let check = |&length| crate::number::Scale::SEQUENCE.steps(length).map(drop);
        lengths.try_for_each(check).map_err(Failure::Usage)
    }
}

fn parse_plot(text: &str) -> std::result::Result<PathBuf, &'static str> {
    let is_svg = text.to_lowercase().ends_with(".svg");
    if is_svg { Ok(text.into()) } else { Err("a plot is SVG, and its name must end in .svg") }
}
