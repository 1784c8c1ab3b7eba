//! The ranks of the words that the search on bits is looking at.
//!
//! For the whole string they would take too much memory. But the best windows move slowly from one
//! leaf to the next, so a small cache has most of what a leaf needs.

use super::ramp::Ramp;
use super::ranks::{EndWord, StartWord, Word, set_ends};
use crate::error::Result;
use crate::search::band::pyramid::PARTS;
use crate::work::memory::{Buffer, MemoryBudget};
use bytemuck::Zeroable;
use fearless_simd::{Simd, prelude::*};

/// The groups of eight words that are kept: several times what a leaf of a random string needs.
const SLOTS: usize = 32;

/// An item for each word of some groups. A group can only be in the one slot that its index gives.
pub(crate) struct Slots<'b, T> {
    /// For each slot, 1 + the group that it has.
    tags: [usize; SLOTS],
    /// A bit for each slot whose group must stay.
    held: u64,
    groups: Buffer<'b, [T; PARTS]>,
}

impl<'b, T: Zeroable> Slots<'b, T> {
    fn new(words: usize, budget: &'b MemoryBudget) -> Result<Self> {
        let slots = SLOTS.min(words.div_ceil(PARTS));
        Ok(Self { tags: [0; _], held: 0, groups: budget.zeroed(slots as u64)? })
    }

    /// Holds a group, and has `fill` set its items if they are not here yet. Returns false if
    /// another group is held in its slot.
    #[inline(always)]
    fn hold(&mut self, group: usize, fill: impl FnOnce(&mut [T; PARTS])) -> bool {
        let slot = group % SLOTS;
        if self.tags[slot] != group + 1 {
            if self.held & 1 << slot != 0 {
                return false;
            }
            self.tags[slot] = group + 1;
            fill(&mut self.groups[slot]);
        }
        self.held |= 1 << slot;
        true
    }

    /// The items of a group that is held.
    #[inline(always)]
    pub fn group(&self, group: usize) -> &[T; PARTS] {
        debug_assert_eq!(self.tags[group % SLOTS], group + 1);
        &self.groups[group % SLOTS]
    }

    /// A look-up of the item of a word whose group is held. It has its own copy of the buffer's
    /// address, which a loop can keep in a register.
    #[inline(always)]
    pub fn words<'a>(&'a self) -> impl Fn(usize) -> &'a T + Copy {
        let (tags, items) = (&self.tags, self.groups.as_flattened());
        move |word| {
            debug_assert_eq!(tags[word / PARTS % SLOTS], word / PARTS + 1);
            &items[word % (SLOTS * PARTS)]
        }
    }
}

/// What a cache is filled from.
pub(crate) struct Source<'a> {
    pub words: &'a [Word],
    /// The lowest height in each word.
    pub lows: &'a [i64],
    pub ramp: &'a Ramp,
}

pub(crate) struct Cache<'b> {
    pub starts: Slots<'b, StartWord>,
    pub ends: Slots<'b, EndWord>,
}

impl<'b> Cache<'b> {
    pub fn new(words: usize, budget: &'b MemoryBudget) -> Result<Self> {
        Ok(Self { starts: Slots::new(words, budget)?, ends: Slots::new(words, budget)? })
    }

    /// Holds a group of start words and some of end words, until the next
    /// [`release`](Self::release). Returns false if words that are already held are in their way.
    #[inline(always)]
    pub fn hold<S: Simd>(
        &mut self,
        simd: S,
        source: &Source,
        start: usize,
        ends: &[usize],
    ) -> bool {
        let mut held = self.starts.hold(
            start,
            #[inline(always)]
            |items| set_starts(simd, items, source, start),
        );
        for &end in ends {
            held &= self.ends.hold(
                end,
                #[inline(always)]
                |items| set_ends(simd, items, &source.words[PARTS * end..][..PARTS + 1]),
            );
        }
        held
    }

    #[inline(always)]
    pub fn release(&mut self) {
        (self.starts.held, self.ends.held) = (0, 0);
    }
}

/// Sets each [`StartWord`] of a group, with its heights.
#[inline(always)]
fn set_starts<S: Simd>(simd: S, items: &mut [StartWord; PARTS], source: &Source, group: usize) {
    let (first, ramp, slope) = (PARTS * group, source.ramp, source.ramp.slope);
    let (words, lows) = (&source.words[first..][..PARTS], &source.lows[first..][..PARTS]);
    for (at, starts) in items.iter_mut().enumerate() {
        let height = slope.height(64 * (first + at) as u64, words[at].before as i64);
        let ranks = starts.set(simd, words[at]);
        ramp.quarters(simd, ranks, height - lows[at]).store_slice(&mut starts.heights);
    }
}
