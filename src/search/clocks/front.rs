//! Points, and sets of them in which none covers another.

use crate::error::Result;
use crate::work::memory::{Buffer, MemoryBudget};
use std::ops::{Add, Sub};

/// A height of 0s, negated, and a height of 1s. Greater is better in both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct ClockPoint {
    pub x: i64,
    pub y: i64,
}

impl ClockPoint {
    /// Below and above every point of a search.
    pub const LOWEST: Self = Self { x: i64::MIN, y: i64::MIN };
    pub const HIGHEST: Self = Self { x: i64::MAX, y: i64::MAX };

    #[inline(always)]
    pub fn min(self, other: Self) -> Self {
        Self { x: self.x.min(other.x), y: self.y.min(other.y) }
    }

    #[inline(always)]
    pub fn max(self, other: Self) -> Self {
        Self { x: self.x.max(other.x), y: self.y.max(other.y) }
    }
}

impl Add for ClockPoint {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for ClockPoint {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        Self { x: self.x - other.x, y: self.y - other.y }
    }
}

/// A point of a front, and the tile or the run that it comes from.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub point: ClockPoint,
    pub source: usize,
}

/// The source of a point that has none.
pub(super) const NO_SOURCE: usize = usize::MAX;

/// Points with rising x and falling y. A point *covers* those that are no greater in x or in y.
pub(super) struct Front<'b>(Buffer<'b, Entry>);

impl<'b> Front<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        Self(budget.empty())
    }

    #[inline(always)]
    pub fn entries(&self) -> &[Entry] {
        &self.0
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.0.truncate(0);
    }

    /// Becomes the points of `other`, without their sources.
    #[inline(always)]
    pub fn copy(&mut self, other: &Self) -> Result<()> {
        self.clear();
        self.0.extend(other.0.iter().map(|&entry| Entry { source: NO_SOURCE, ..entry }))
    }

    /// The place of the only entry that needs to be tried as a cover, and its point if it is one.
    #[inline(always)]
    fn find(&self, point: ClockPoint) -> (usize, Option<ClockPoint>) {
        let at = self.0.partition_point(|entry| entry.point.x < point.x);
        (at, self.0.get(at).map(|entry| entry.point).filter(|cover| cover.y >= point.y))
    }

    #[inline(always)]
    pub fn covers(&self, point: ClockPoint) -> bool {
        self.find(point).1.is_some()
    }

    /// Adds a point unless it is covered. Returns a point of the front that then covers it.
    #[inline(always)]
    pub fn offer(&mut self, point: ClockPoint, source: usize) -> Result<ClockPoint> {
        let (at, cover) = self.find(point);
        if let Some(cover) = cover {
            return Ok(cover);
        }
        let (entry, len) = (Entry { point, source }, self.0.len());
        // The entries from `first` up to `end` give way.
        let end = at + usize::from(self.0.get(at).is_some_and(|next| next.point.x == point.x));
        let first = at - self.0[..at].iter().rev().take_while(|it| it.point.y <= point.y).count();
        if first == end {
            self.0.push(entry)?;
        }
        if first + 1 != end && end < len {
            self.0.copy_within(end..len, first + 1);
        }
        self.0.truncate(first + 1 + len - end);
        self.0[first] = entry;
        Ok(point)
    }

    /// Becomes the front that covers what all of `fronts` cover. There is at least one.
    pub fn meet<'a>(
        &mut self,
        fronts: impl Iterator<Item = &'a Self> + Clone,
        spare: &mut Self,
    ) -> Result<()>
    where
        'b: 'a,
    {
        self.clear();
        let single =
            fronts.clone().try_fold(ClockPoint::HIGHEST, |all, front| match front.entries() {
                [entry] => Some(all.min(entry.point)),
                _ => None,
            });
        self.0.push(Entry { point: single.unwrap_or(ClockPoint::HIGHEST), source: NO_SOURCE })?;
        for front in fronts.take_while(|_| single.is_none()) {
            spare.clear();
            let (mut ours, mut theirs) = (self.entries(), front.entries());
            while let (Some(a), Some(b)) = (ours.first(), theirs.first()) {
                let point = a.point.min(b.point);
                match spare.0.last_mut() {
                    Some(last) if last.point.y == point.y => last.point = point,
                    _ => spare.0.push(Entry { point, source: NO_SOURCE })?,
                }
                ours = &ours[usize::from(a.point.x == point.x)..];
                theirs = &theirs[usize::from(b.point.x == point.x)..];
            }
            std::mem::swap(self, spare);
        }
        Ok(())
    }
}
