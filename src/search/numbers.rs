//! Arithmetic that several searches share.

/// The greatest common divisor. It takes no division if `a` is 1 or `b`.
pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while a > 1 && a != b {
        (a, b) = (b % a, a);
    }
    if a == 1 { 1 } else { b }
}

/// The `at`-th of some places below `end` that spread evenly over it, and over the phases of any period.
pub(crate) fn scattered(at: usize, end: usize) -> usize {
    let fraction = (at as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    ((u128::from(fraction) * end as u128) >> 64) as usize
}

/// The sample that has `below` others below it. All samples go through this one sort, since a sort for
/// each type would add to the library's size.
#[inline(never)]
pub(crate) fn ranked(samples: &mut [u64], below: usize) -> u64 {
    samples.sort_unstable();
    samples[below]
}

/// The median of a few numbers.
pub(crate) fn median<const N: usize>(samples: [i64; N]) -> i64 {
    i64::MIN.wrapping_add_unsigned(ranked(&mut samples.map(|it| it.abs_diff(i64::MIN)), N / 2))
}
