//! Strings to test with, as bits and as runs.

use fastrand::Rng;

pub type Runs = Vec<(bool, u64)>;

pub fn parse(text: &str) -> Vec<bool> {
    text.bytes().map(|byte| byte == b'1').collect()
}

pub fn text_of(bits: &[bool]) -> String {
    bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect()
}

pub fn runs_of(bits: &[bool]) -> Runs {
    bits.chunk_by(|a, b| a == b).map(|run| (run[0], run.len() as u64)).collect()
}

pub fn bits_of(runs: &[(bool, u64)]) -> Vec<bool> {
    runs.iter().flat_map(|&(bit, length)| std::iter::repeat_n(bit, length as usize)).collect()
}

pub fn length_of(runs: &[(bool, u64)]) -> u64 {
    runs.iter().map(|&(_, length)| length).sum()
}

pub fn alternating(first_bit: bool, lengths: impl IntoIterator<Item = u64>) -> Runs {
    [first_bit, !first_bit].into_iter().cycle().zip(lengths).collect()
}

/// Every string of this length.
pub fn all_of_length(length: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1_u32 << length).map(move |word| (0..length).map(|at| word >> at & 1 == 1).collect())
}

/// `count` alternating runs of 1 to `longest` symbols.
pub fn random_runs(rng: &mut Rng, count: usize, longest: u64) -> Runs {
    alternating(rng.bool(), (0..count).map(|_| rng.u64(1..=longest)))
}

/// A string whose density and run lengths are themselves random.
pub fn random_bits(rng: &mut Rng, length: usize) -> Vec<bool> {
    let longest = [(); 2].map(|()| 1_usize << rng.u32(0..10));
    let (mut bits, mut bit) = (Vec::new(), rng.bool());
    while bits.len() < length {
        let run = rng.usize(1..=longest[usize::from(bit)] + 1);
        bits.resize(length.min(bits.len() + run), bit);
        bit = !bit;
    }
    bits
}

/// A string with `2 * side + 1` runs of 1s and more than `side * side` corners for 1.
///
/// Every best window holds the long run in the middle. It gains as many 1s as 0s, one at a time to
/// the left and `side + 1` at a time to the right, so no two choices of its ends give the same sum.
pub fn many_corners(side: usize) -> Runs {
    let step = side as u64 + 1;
    let (left, right) = (vec![1; 2 * side], vec![step; 2 * side]);
    alternating(true, [left, vec![2 * step * step], right].concat())
}
