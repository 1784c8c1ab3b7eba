//! The most extreme windows that do not overlap.
//!
//! One scan finds the best window of each *block* of starts, and a tournament tree then gives the
//! best of any row of blocks. A heap holds the ranges of starts that are still free, each with its
//! best window. Taking a window splits its range in two, and only the blocks that this cuts are
//! scanned again. Windows from different ranges never overlap, since a taken one lies between them.

use super::records::{Extreme, Window};
use super::view::View;
use crate::error::{Cause, Result};
use crate::sequence::gaps::Stretches;
use crate::work::memory::{Buffer, MemoryBudget, bytes_of};
use fearless_simd::Level;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

/// The cost of scanning a block, in nanoseconds.
const BLOCK_COST: u64 = 128;

/// A window's sum, negated for the least, and its packed start. The better window is the greater.
type Merit = (i64, Reverse<u64>);

/// The windows of one length in a series, and which side of them is asked for.
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub view: View<'a>,
    pub stretches: Stretches<'a>,
    pub length: u64,
    pub extreme: Extreme,
    pub level: Level,
}

impl Question<'_> {
    /// The real start and the sum of up to `count` windows among these packed starts, the best first.
    pub fn answer(
        self,
        starts: Range<u64>,
        count: usize,
        budget: &MemoryBudget,
    ) -> Result<Vec<(u64, i64)>> {
        let blocks = Blocks::new(self, starts.clone(), budget)?;
        let (mut free, mut taken) = (BinaryHeap::new(), Vec::new());
        let mut fresh = [starts, 0..0];
        while taken.len() < count {
            let bytes = bytes_of::<(Merit, u64, u64)>(free.len() as u64 + 2);
            free.try_reserve(2).map_err(|_| Cause::Allocation { bytes })?;
            for starts in fresh {
                if let Some(best) = blocks.best(starts.clone()) {
                    free.push((best, starts.start, starts.end));
                }
            }
            let Some(((merit, Reverse(start)), first, end)) = free.pop() else { break };
            budget.reserve(&mut taken, 1)?;
            let offset = self.stretches.offset(self.stretches.holding(start));
            taken.push((offset + start, self.signed(merit)));
            fresh = [first..(start + 1).saturating_sub(self.length), start + self.length..end];
        }
        Ok(taken)
    }

    fn signed(self, sum: i64) -> i64 {
        if self.extreme == Extreme::Least { -sum } else { sum }
    }

    /// The best window at some starts, which lie in one block.
    fn scan(self, starts: Range<u64>) -> Merit {
        // Nothing beats this record on the other side, so the scan spends no time there.
        let mut records = [Window { start: 0, sum: self.extreme.unseen() }; 2];
        self.view.raise(self.level, starts, self.length, &mut records);
        let Window { start, sum } = records[self.extreme as usize];
        (self.signed(sum), Reverse(start))
    }
}

struct Blocks<'a> {
    question: Question<'a>,
    /// The starts of each block, in order. None is empty, or has starts of two stretches.
    starts: Buffer<'a, Range<u64>>,
    /// The second half has the best window of each block. Node i has the better of 2i and 2i + 1.
    tree: Buffer<'a, Merit>,
}

impl<'a> Blocks<'a> {
    fn new(question: Question<'a>, all: Range<u64>, budget: &'a MemoryBudget) -> Result<Self> {
        let Question { view, stretches, length, .. } = question;
        let mut starts = budget.empty();
        for stretch in stretches.holding(all.start)..=stretches.holding(all.end) {
            let packed = stretches.packed(stretch);
            let mut start = packed.start.max(all.start);
            let end = (packed.end + 1).saturating_sub(length).min(all.end);
            while start < end {
                // Neither end of the window may pass more than a block's worth of the series.
                let by_right = view.advance(start + length, BLOCK_COST) - length;
                let next = view.advance(start, BLOCK_COST).min(by_right).min(end);
                starts.push(start..next)?;
                start = next;
            }
        }
        let mut tree = budget.buffer(2 * starts.len() as u64)?;
        tree.extend(std::iter::repeat_n((0, Reverse(0)), starts.len()))?;
        tree.extend(starts.iter().map(|starts| question.scan(starts.clone())))?;
        for node in (1..starts.len()).rev() {
            tree[node] = tree[2 * node].max(tree[2 * node + 1]);
        }
        Ok(Self { question, starts, tree })
    }

    /// The best window among any starts.
    fn best(&self, starts: Range<u64>) -> Option<Merit> {
        let first = self.starts.partition_point(|block| block.end <= starts.start);
        let end = self.starts.partition_point(|block| block.start < starts.end);
        if first >= end || starts.is_empty() {
            return None;
        }
        let leaves = self.starts.len();
        let of_edge = |block: usize| {
            let whole @ (_, Reverse(start)) = self.tree[leaves + block];
            let Range { start: from, end: to } = self.starts[block];
            let rest = || self.question.scan(from.max(starts.start)..to.min(starts.end));
            if starts.contains(&start) { whole } else { rest() }
        };
        let mut best = of_edge(first);
        if end - first > 1 {
            best = best.max(of_edge(end - 1));
        }
        let (mut left, mut right) = (leaves + first + 1, leaves + end - 1);
        while left < right {
            best = best.max(self.tree[left]).max(self.tree[right - 1]);
            (left, right) = (left.div_ceil(2), right / 2);
        }
        Some(best)
    }
}
