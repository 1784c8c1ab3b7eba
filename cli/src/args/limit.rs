//! A limit on a window's sum or mean.

use crate::number::Quantity;
use crate::report::CellResult;
use std::{cmp::Ordering, str::FromStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Below,
    AtMost,
    AtLeast,
    Above,
}

impl Relation {
    /// Whether it holds for a value that compares so with the limit.
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Below => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::AtLeast => order.is_ge(),
            Self::Above => order.is_gt(),
        }
    }
}

/// The X of `--below X`.
#[derive(Clone, Copy, Debug)]
pub struct Threshold {
    pub quantity: Quantity,
    pub percent: bool,
}

impl FromStr for Threshold {
    type Err = String;

    fn from_str(text: &str) -> CellResult<Self> {
        let number = text.strip_suffix('%');
        Ok(Self { quantity: number.unwrap_or(text).parse()?, percent: number.is_some() })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Limit {
    pub relation: Relation,
    pub threshold: Threshold,
    pub on_mean: bool,
}
