//! One side of a curve: the least, or the greatest, sum at each length from 1 on.

use crate::sequence::{Ranked, Text};
use crate::system::Array;
use crate::work::memory::held_by;
use std::ops::RangeInclusive;

/// Callers keep lengths from 1 to the curve's longest window.
pub(crate) enum Table {
    /// For values, and for chosen lengths: 8 bytes a length, and O(1) time.
    Sums(Array<i64>),
    /// For dense symbols: 1.13 bits a length, and O(log jumps) time.
    Steps {
        /// Bit k is set if the sum rises by 1 from length k to k + 1, where that is no jump.
        rises: Ranked<1>,
        /// Length 1, and each length whose sum is neither the one before nor 1 more. That happens
        /// only where a stretch runs out of length.
        jumps: Array<Point>,
    },
    /// For events and sparse symbols: 16 bytes a piece, and O(log pieces) time.
    Pieces(Array<Piece>),
}

/// The sum at a length.
#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub length: u64,
    pub sum: i64,
}

/// The lengths up to the next piece, over which the sum stays the same or rises by 1 each.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    /// Twice the first length, plus 1 if the sum rises.
    pub head: u64,
    /// The sum at the first length.
    pub sum: i64,
}

impl Piece {
    pub fn new(first: u64, sum: i64, rises: bool) -> Self {
        Self { head: first << 1 | u64::from(rises), sum }
    }

    pub fn first(self) -> u64 {
        self.head >> 1
    }

    /// The same piece from a later length on.
    pub fn from(self, length: u64) -> Self {
        Self::new(length, self.sum_at(length), self.slope() == 1)
    }

    pub fn slope(self) -> i64 {
        self.head as i64 & 1
    }

    /// The sum at a length from the first on.
    pub fn sum_at(self, length: u64) -> i64 {
        self.sum + self.slope() * (length - self.first()) as i64
    }
}

/// The sum at one length, and how fast it can change nearby. A search skips lengths by that.
pub(crate) struct Reading {
    pub sum: i64,
    /// Between any two neighbours among these lengths, the sum rises by one of `slopes`. They may
    /// go on past the longest window.
    pub lengths: RangeInclusive<u64>,
    pub slopes: RangeInclusive<i64>,
}

impl Table {
    #[inline(always)]
    pub fn read(&self, length: u64) -> Reading {
        match self {
            Self::Sums(sums) => {
                Reading { sum: sums[length as usize - 1], lengths: length..=length, slopes: 0..=0 }
            }
            Self::Steps { rises, jumps } => {
                let next = jumps.partition_point(|jump| jump.length <= length);
                let (jump, end) = (jumps[next - 1], jumps.get(next).map_or(!0, |it| it.length));
                let sum = jump.sum + rises.ones_in(jump.length, length - jump.length) as i64;
                Reading { sum, lengths: jump.length..=end - 1, slopes: 0..=1 }
            }
            Self::Pieces(pieces) => {
                let next = pieces.partition_point(|piece| piece.first() <= length);
                let (piece, end) = (pieces[next - 1], pieces.get(next).map_or(!0, |it| it.first()));
                let (lengths, slope) = (piece.first()..=end - 1, piece.slope());
                Reading { sum: piece.sum_at(length), lengths, slopes: slope..=slope }
            }
        }
    }

    #[inline]
    pub fn sum(&self, length: u64) -> i64 {
        self.read(length).sum
    }

    /// The table up to `longest` as pieces in order, each with its last length.
    pub fn segments(&self, longest: u64) -> Segments<'_> {
        Segments { table: self, longest, first: 1, passed: 0 }
    }

    pub fn memory(&self) -> u64 {
        match self {
            Self::Sums(sums) => held_by(sums),
            Self::Steps { rises, jumps } => rises.memory() + held_by(jumps),
            Self::Pieces(pieces) => held_by(pieces),
        }
    }
}

/// See [`Table::segments`].
#[derive(Clone)]
pub(crate) struct Segments<'a> {
    table: &'a Table,
    longest: u64,
    /// The next length, and how many jumps or pieces begin before it.
    first: u64,
    passed: usize,
}

impl Iterator for Segments<'_> {
    type Item = (Piece, u64);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { table, longest, first, ref mut passed } = *self;
        let (piece, last) = match table {
            _ if first > longest => return None,
            Table::Sums(sums) => (Piece::new(first, sums[first as usize - 1], false), first),
            Table::Steps { rises, jumps } => {
                *passed += usize::from(jumps.get(*passed).is_some_and(|it| it.length == first));
                let last = jumps.get(*passed).map_or(longest, |next| next.length - 1);
                let jump = jumps[*passed - 1];
                let sum = jump.sum + rises.ones_in(jump.length, first - jump.length) as i64;
                let rising = first < last && rises.ones_in(first, 1) == 1;
                let alike = rises.agreement(first, first + 1, (last - first).saturating_sub(1));
                (Piece::new(first, sum, rising), last.min(first + 1 + alike))
            }
            Table::Pieces(pieces) => {
                *passed += 1;
                (pieces[*passed - 1], pieces.get(*passed).map_or(longest, |it| it.first() - 1))
            }
        };
        self.first = last + 1;
        Some((piece, last))
    }
}
