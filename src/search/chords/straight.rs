//! Lengths over which the greatest sum is a straight line, as it is in the dry spells of rain.
//!
//! From one length to the next, that sum rises by at least the least value and at most the greatest.
//! So if it has one of those slopes from one length to another, it has it all along.

use super::bounds::Line;
use super::leaf::BandSums;
use crate::search::lanes::SumLanes;
use crate::search::signed::BLOCK;
use crate::sequence::Steps;

/// The last length of a band that has been searched.
#[derive(Clone, Copy)]
pub(super) struct End {
    sum: i64,
    winner: i64,
}

impl End {
    pub fn of(band: &SumLanes) -> Self {
        Self { sum: band.best[BLOCK - 1], winner: band.winners[BLOCK - 1] }
    }

    /// The same, if the band's last step makes a straight line likely.
    pub fn if_straight(band: &SumLanes, steps: Steps) -> Option<Self> {
        let step = band.best[BLOCK - 1] - band.best[BLOCK - 2];
        (step == steps.least || step == steps.greatest).then(|| Self::of(band))
    }

    /// Fills the bands `between` this end and the `next` that has been searched, if they are straight.
    #[inline]
    pub fn join(self, between: &mut [BandSums], next: &SumLanes, steps: Steps) -> bool {
        let (rise, lengths) = (next.best[0] - self.sum, (BLOCK * between.len() + 1) as i64);
        // Each best window is then the shortest one extended, or the longest one cut.
        let (slope, winner) = if rise == lengths * steps.least {
            (steps.least, self.winner)
        } else if rise == lengths * steps.greatest {
            (steps.greatest, next.winners[0])
        } else {
            return false;
        };
        let mut sum = self.sum;
        for found in between {
            found.bar = Line(sum, sum + BLOCK as i64 * slope);
            found.lanes.winners = [winner; _];
            for best in &mut found.lanes.best {
                sum += slope;
                *best = sum;
            }
        }
        true
    }
}
