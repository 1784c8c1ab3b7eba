//! The scan of dense symbols. At each step one bit enters the window and one leaves it.

use super::records::{Extreme, Window};
use super::sought::Sought;
use crate::sequence::bits::{low_bits, word_at};
use crate::sequence::{Ranked, Text};
use fearless_simd::{Level, Simd, dispatch, i8x64, prelude::*, u64x8};
use std::ops::Range;

/// The steps that are taken at once: a word of them in each of 8 lanes.
const BLOCK: u64 = 512;

/// The bits of a block from `position` on. Those after the first `count` are 0.
#[inline(always)]
fn load<S: Simd>(simd: S, words: &[u64], position: u64, count: u64) -> u64x8<S> {
    let (index, shift) = ((position / 64) as usize, (position % 64) as u32);
    match words.get(index..index + 9) {
        Some(words) if count >= BLOCK => {
            let next = u64x8::from_slice(simd, &words[1..]) << 1;
            u64x8::from_slice(simd, &words[..8]) >> shift | next << (63 - shift)
        }
        _ => u64x8::from_slice(simd, &load_part(words, position, count)),
    }
}

#[inline(never)]
fn load_part(words: &[u64], position: u64, count: u64) -> [u64; 8] {
    std::array::from_fn(|lane| {
        let before = 64 * lane as u64;
        word_at(words, position + before) & low_bits(count.saturating_sub(before))
    })
}

/// For each word of steps, how the count changes: at the lowest, at the highest, and in the end.
/// Each is a signed number in the lowest byte of its lane.
#[inline(always)]
fn changes<S: Simd>(simd: S, enters: u64x8<S>, leaves: u64x8<S>) -> [[u64; 8]; 3] {
    // First every byte walks its own 8 steps.
    let one = i8x64::splat(simd, 1);
    let [mut lowest, mut highest, mut last] = [i8x64::splat(simd, 0); 3];
    for bit in 0..8 {
        last += ((enters >> bit).bitcast::<i8x64<S>>() & one)
            - ((leaves >> bit).bitcast::<i8x64<S>>() & one);
        (lowest, highest) = (lowest.min(last), highest.max(last));
    }
    // Then each walk is joined with the one after it, until one covers the whole word.
    for steps in [8, 16, 32] {
        lowest = lowest.min(last + later(lowest, steps));
        highest = highest.max(last + later(highest, steps));
        last += later(last, steps);
    }
    [lanes(lowest), lanes(highest), lanes(last)]
}

#[inline(always)]
fn later<S: Simd>(walks: i8x64<S>, steps: u32) -> i8x64<S> {
    (walks.bitcast::<u64x8<S>>() >> steps).bitcast()
}

#[inline(always)]
fn lanes<S: Simd>(walks: i8x64<S>) -> [u64; 8] {
    walks.bitcast::<u64x8<S>>().to_array()
}

/// See [`View::raise`](super::View::raise). A new record gets the first start of its word of steps.
pub(super) fn raise(
    level: Level,
    bits: &Ranked<1>,
    starts: Range<u64>,
    length: u64,
    records: &mut [Window; 2],
) {
    dispatch!(level, simd => raise_by_words(simd, bits, starts, length, records));
}

#[inline(always)]
fn raise_by_words<S: Simd>(
    simd: S,
    bits: &Ranked<1>,
    starts: Range<u64>,
    length: u64,
    records: &mut [Window; 2],
) {
    let (words, last) = (bits.words().as_flattened(), starts.end - 1);
    let (mut start, mut sum) = (starts.start, bits.ones_in(starts.start, length) as i64);
    loop {
        // The count moves by at most 1 a step, so this many steps bring no new record.
        let (above, below) =
            (records[1].sum.saturating_sub(sum), sum.saturating_sub(records[0].sum));
        let safe = above.min(below).max(0) as u64;
        if safe > last - start {
            return;
        } else if safe >= BLOCK {
            start += safe;
            sum = bits.ones_in(start, length) as i64;
            continue;
        }
        let enters = load(simd, words, start + length, last - start);
        let [lowest, highest, ends] = changes(simd, enters, load(simd, words, start, last - start));
        for word in 0..8 {
            for (side, change) in Extreme::BOTH.into_iter().zip([lowest[word], highest[word]]) {
                let reached = sum + i64::from(change as i8);
                if side.beats(reached, records[side as usize].sum) {
                    records[side as usize] =
                        Window { start: start + 64 * word as u64, sum: reached };
                }
            }
            sum += i64::from(ends[word] as i8);
        }
        start += BLOCK;
        if start >= last {
            return;
        }
    }
}

/// See [`View::find`](super::View::find).
pub(super) fn find(bits: &Ranked<1>, starts: Range<u64>, sought: &Sought) -> Option<u64> {
    let (mut start, length) = (starts.start, sought.length);
    while start < starts.end {
        // The count stays while the symbols that leave equal those that enter. After that it moves
        // by at most 1 a step.
        let distance = sought.distance(bits.ones_in(start, length) as i64);
        if distance == 0 {
            return Some(start);
        }
        let steady = bits.agreement(start, start + length, starts.end - 1 - start);
        start = (start + steady).saturating_add(distance);
    }
    None
}
