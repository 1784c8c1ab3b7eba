//! The arguments that all kinds have, and the question that they ask.

use super::limit::{Limit, Relation, Threshold};
use crate::number::{Quantity, Unit};
use crate::report::{Failure, Result};
use clap::{ArgGroup, Args, ValueEnum, ValueHint};
use std::path::PathBuf;

#[derive(Args)]
#[command(group = ArgGroup::new("limits").multiple(true))]
pub struct Common {
    /// It may be gzipped, and - is standard input
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
    /// Such as 50, 3kb or 1.5h (ns us ms s m h d w). By default a spread of all lengths
    #[arg(value_name = "LENGTH", value_parser = Quantity::parse_positive)]
    pub lengths: Vec<Quantity>,

    /// With one LENGTH: where a window's sum is below X, or with % its mean
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = "Questions")]
    below: Option<Threshold>,
    /// The same for above. Beside --below, either may hold
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = "Questions")]
    above: Option<Threshold>,
    /// The same for at least
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = "Questions", conflicts_with_all = ["below", "above"])]
    at_least: Option<Threshold>,
    /// The same for at most. Beside --at-least, both must hold
    #[arg(long, value_name = "X", group = "limits", allow_hyphen_values = true)]
    #[arg(help_heading = "Questions", conflicts_with_all = ["below", "above"])]
    at_most: Option<Threshold>,
    /// X is a mean
    #[arg(long, requires = "limits", help_heading = "Questions")]
    mean: bool,
    /// With one limit and no LENGTH: the longest window that meets it
    #[arg(long, conflicts_with = "shortest", help_heading = "Questions")]
    longest: bool,
    /// The same for the shortest
    #[arg(long, help_heading = "Questions")]
    shortest: bool,

    /// Give one answer over all names
    #[arg(long, help_heading = "Output")]
    pub pool: bool,
    /// tsv, csv, json or table. By default a table on a terminal, and else tsv
    #[arg(long, value_name = "FORMAT", hide_possible_values = true, help_heading = "Output")]
    pub to: Option<Style>,
    /// Also draw the least and greatest mean against length
    #[arg(long, value_name = "FILE.svg", value_parser = parse_plot, help_heading = "Output")]
    #[arg(value_hint = ValueHint::FilePath)]
    pub plot: Option<PathBuf>,
    /// The most threads to use. By default one for each core
    #[arg(long, value_name = "N", help_heading = "Output")]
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
    fn limits(&self) -> Vec<Limit> {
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
        let mut all = limits.iter().map(|limit| &limit.threshold.quantity).chain(&self.lengths);
        if let Some(time) = all.find(|x| matches!(x.unit, Some(Unit::Nanoseconds(_)))) {
            return Err(Failure::usage(format!("{time} is a time: a sequence has kb and Mb")));
        }
        let check = |&length| crate::number::Scale::SEQUENCE.steps(length).map(drop);
        self.lengths.iter().try_for_each(check).map_err(Failure::Usage)
    }
}

fn parse_plot(text: &str) -> std::result::Result<PathBuf, &'static str> {
    let is_svg = text.to_lowercase().ends_with(".svg");
    if is_svg { Ok(text.into()) } else { Err("a plot is SVG, and its name must end in .svg") }
}
