//! A question in the integers of a curve.

use super::limits::Bound;
use crate::args::Question;
use crate::number::Scale;
use crate::report::CellResult;
use jumbled::Extreme;
use std::ops::RangeInclusive;

/// What is asked of the whole axis, or of each period.
pub enum Task {
    /// With no lengths, at a spread of them.
    Extremes(Vec<u64>),
    Ranks {
        lengths: Vec<u64>,
        extreme: Extreme,
        count: usize,
    },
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
    Breakpoints(Option<u64>),
    /// Only the plot.
    Draw,
}

impl Task {
    pub fn new(question: &Question, scale: &Scale) -> CellResult<Self> {
        let given = question.window_lengths().iter().map(|&length| scale.steps(length));
        let lengths = given.collect::<CellResult<Vec<_>>>()?;
        Ok(match *question {
            Question::Extremes(_) => Self::Extremes(lengths),
            Question::Ranks { extreme, count, .. } => Self::Ranks { lengths, extreme, count },
            Question::Regions { ref limits, either, .. } => {
                let sums = limits.iter().map(|&limit| Bound::new(limit, scale)?.sums(lengths[0]));
                let mut sums = sums.collect::<CellResult<Vec<_>>>()?;
                if let (false, [a, b]) = (either, &sums[..]) {
                    sums = vec![*a.start().max(b.start())..=*a.end().min(b.end())];
                }
                Self::Regions(lengths[0], sums)
            }
            Question::Length { limit, longest } => {
                Self::Length { bound: Bound::new(limit, scale)?, longest }
            }
            Question::Find { zeros, ones } => {
                Self::Find { length: zeros + ones, ones: ones as i64 }
            }
            Question::Breakpoints(last) => {
                Self::Breakpoints(last.map(|length| scale.steps(length)).transpose()?)
            }
            Question::Spans(_) => Self::Draw,
            Question::ForEach(ref question, _) => Self::new(question, scale)?,
        })
    }

    /// The lengths that were given.
    pub fn lengths(&self) -> &[u64] {
        match self {
            Self::Extremes(lengths) | Self::Ranks { lengths, .. } => lengths,
            Self::Regions(length, _) | Self::Find { length, .. } => std::slice::from_ref(length),
            Self::Breakpoints(last) => last.as_slice(),
            Self::Length { .. } | Self::Draw => &[],
        }
    }

    pub fn columns(&self, has_periods: bool) -> Vec<&'static str> {
        let own = match self {
            Self::Extremes(_) => {
                "length least least_mean least_start greatest greatest_mean greatest_start"
            }
            Self::Ranks { .. } => "length rank sum mean start",
            Self::Length { .. } => "length sum mean start",
            Self::Breakpoints(_) => "length least greatest",
            Self::Regions(..) | Self::Find { .. } | Self::Draw => "start end",
        };
        ["name"].into_iter().chain(has_periods.then_some("period")).chain(own.split(' ')).collect()
    }
}
