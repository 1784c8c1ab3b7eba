//! What the queries take for granted, checked for tables that come from outside.

use crate::error::Flaw;
use crate::format::reader::require;
use crate::index::Counts;
use crate::index::dense::Dense;
use crate::index::layout::Corner;
use crate::index::sparse::{Sparse, Staircase};
use crate::sequence::Text;
use crate::sequence::bits::{low_bits, ones, positions};

const TOTALS: &str = "its tables do not add up to its length and number of 1s";
const CROSSED: &str = "at some length its fewest 1s are more than its most";
const STARTS: &str = "a witness is missing or lies outside the string";

pub(super) fn dense(dense: &Dense, total: Counts) -> Result<(), Flaw> {
    let length = dense.length;
    require(dense.rank(length) == total, TOTALS)?;

    // The gap from the fewest 1s to the most widens where both tables step, and narrows where
    // neither does.
    let mut gap = 0;
    for (index, &[zeros, most]) in dense.steps.words().iter().enumerate() {
        let (widens, narrows) =
            (zeros & most, !(zeros | most) & low_bits(length - 64 * index as u64));
        if gap < ones(narrows) {
            let open = |(passed, at)| (passed as u64) < gap + ones(widens & low_bits(at as u64));
            require(positions(narrows).enumerate().all(open), CROSSED)?;
        }
        gap = gap + ones(widens) - ones(narrows);
    }

    if let Some(witnesses) = &dense.witnesses {
        require(witnesses.text.ones_before(length) == total.ones, TOTALS)?;
        for starts in &witnesses.starts {
            require(length == 0 || starts.changes.ones_before(1) == 1, STARTS)?;
            require(starts.blocks.iter().all(|&block| 64 * u64::from(block) <= length), STARTS)?;
        }
    }
    Ok(())
}

pub(super) fn sparse(sparse: &Sparse) -> Result<(), Flaw> {
    let Sparse { total, stairs, text } = sparse;
    staircase(&stairs[0], total.zeros, total.ones)?;
    staircase(&stairs[1], total.ones, total.zeros)?;

    // Where the 1s wait longest for their next corner, a window with as many 0s as they have
    // waited for must be possible with no more 1s than they have reached.
    let mut zero_corners = stairs[0].corners.iter().peekable();
    let mut most_zeros = 0;
    for (at, corner) in stairs[1].corners.iter().enumerate() {
        while let Some(next) = zero_corners.next_if(|next| next.others <= corner.count) {
            most_zeros = next.count;
        }
        let waits_for = stairs[1].corners.get(at + 1).map_or(total.zeros, |next| next.others);
        require(waits_for <= most_zeros, CROSSED)?;
    }

    let all_ones = |text: &_| Text::ones_before(text, total.zeros + total.ones) == total.ones;
    require(text.as_ref().is_none_or(all_ones), TOTALS)
}

fn staircase(stairs: &Staircase, count: u64, others: u64) -> Result<(), Flaw> {
    let corners = &stairs.corners;
    let rises = |a: &Corner, b: &Corner| a.others < b.others && a.count < b.count;
    let begins = corners.first().is_none_or(|first| first.others == 0 && first.count > 0);
    require(begins && corners.is_sorted_by(rises), "its corners are out of order")?;
    let last = corners.last().copied().unwrap_or_default();
    require(last.count == count && last.others <= others, TOTALS)?;
    let fits = |(corner, &start): (&Corner, _)| start <= count + others - corner.length();
    require(corners.iter().zip(&stairs.starts).all(fits), STARTS)
}
