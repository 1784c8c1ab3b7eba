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
