//! A guess at the period of a string of bits, from samples. A wrong one costs only time.
//!
//! Bits are compared one by one, a word at a time. That is several times faster than comparing
//! [sums](crate::search::periodic), and it also finds shifts under which most bits, but no sums, repeat.

use super::ranks::Word;
use crate::error::Result;
use crate::search::tuning::FEWEST_REPEATS;
use crate::sequence::bits::ones;
use crate::work::progress::Progress;
use fearless_simd::{Level, dispatch};

/// The places at which a shift is tried: few at first, since most shifts fail, and then enough to
/// tell a period from its multiples in noise.
const SAMPLES: u64 = 16;
const MORE_SAMPLES: u64 = 256;

/// The bits that one sample compares.
const SAMPLE_BITS: u64 = 256;

/// Runs of at least this mean length hide a period.
const LONG_RUN: u64 = 4;

/// A shift at which the first `length` bits are much more like themselves than at most.
pub(super) fn period(
    words: &[Word],
    length: u64,
    level: Level,
    progress: &mut Progress,
) -> Result<Option<u64>> {
    let start = |at: u64| length / 2 * at / SAMPLES;
    let any_shift = |at: u64| 1 + at * at * at % length / 4;
    let usual: u64 = (0..SAMPLES).map(|at| mismatch(words, start(at), any_shift(at))).sum();

    let (mut found, mut bar) = (None, usual / 2);
    // Most levels count the 1s of a word in one instruction.
    dispatch!(level, _simd => {
        'shifts: for shift in 1..=length / FEWEST_REPEATS {
            progress.add_work(32)?;
            let mut sum = 0;
            for at in 0..SAMPLES {
                sum += mismatch(words, start(at), shift);
                // Most shifts fall behind at once.
                if sum * SAMPLES > bar * SAMPLES.min(at + 2) {
                    continue 'shifts;
                }
            }
            (found, bar) = (Some(shift), sum / 2);
            if sum == 0 {
                break;
            }
        }
        Result::Ok(())
    })?;

    // Noise can favour a multiple of the period.
    let Some(found) = found else { return Ok(None) };
    let bar = sampled(words, length, found) * 3 / 2;
    let small = (1..=found.isqrt()).filter(|&factor| found.is_multiple_of(factor));
    let mut factors = small.clone().chain(small.rev().map(|factor| found / factor));
    Ok(factors.find(|&factor| sampled(words, length, factor) <= bar))
}

/// Whether the runs are so long that a bit is as like the next as like that a period later.
pub(super) fn has_long_runs(words: &[Word], length: u64) -> bool {
    sampled(words, length, 1) * LONG_RUN <= MORE_SAMPLES * SAMPLE_BITS
}

/// The mismatch of many samples.
fn sampled(words: &[Word], length: u64, shift: u64) -> u64 {
    (0..MORE_SAMPLES).map(|at| mismatch(words, length / 2 * at / MORE_SAMPLES, shift)).sum()
}

/// How many bits of the sample from `start` on differ from those `shift` later.
#[inline(always)]
fn mismatch(words: &[Word], start: u64, shift: u64) -> u64 {
    let (here, there) = (bits_at(words, start), bits_at(words, start + shift));
    here.iter().zip(there).map(|(a, b)| ones(a ^ b)).sum()
}

/// The bits of a sample from `position` on, which lies within the string.
#[inline(always)]
fn bits_at(words: &[Word], position: u64) -> [u64; 4] {
    let (words, shift) = (&words[(position / 64) as usize..][..5], position % 64);
    std::array::from_fn(|at| words[at].bits >> shift | words[at + 1].bits << 1 << (63 - shift))
}
