//! Lines under the greatest sums that earlier series have reached.

use super::bounds::Line;
use crate::error::Result;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::tile::Band;
use crate::search::signed::LEAF;
use crate::work::memory::{Buffer, MemoryBudget};

/// A line for each leaf. The sums only rise, so it holds until a search finds a better one.
pub(crate) struct LeafFloors<'b>(pub(super) Buffer<'b, Line>);

/// A line for each band from the leaves up, as they stood when a search began.
pub(super) struct FloorLines<'b>(Buffer<'b, Buffer<'b, Line>>);

impl<'b> LeafFloors<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        Self(budget.empty())
    }

    /// Whether a series has been searched.
    pub fn exists(&self) -> bool {
        !self.0.is_empty()
    }

    /// Has a leaf for each length up to `longest` from now on, and no more.
    pub(super) fn lines(
        &mut self,
        longest: usize,
        budget: &'b MemoryBudget,
    ) -> Result<FloorLines<'b>> {
        let (count, mut levels) = (longest.div_ceil(LEAF), budget.empty());
        self.0.truncate(self.0.len().min(count));
        let mut lines = budget.empty();
        lines.extend(self.0.iter().copied())?;
        while !lines.is_empty() {
            let mut wider = budget.empty();
            wider.extend(lines.as_chunks::<PARTS>().0.iter().map(|&it| Line::under_parts(it)))?;
            levels.push(std::mem::replace(&mut lines, wider))?;
        }
        self.0.extend((self.0.len()..count).map(|_| Line::NONE))?;
        Ok(FloorLines(levels))
    }
}

impl FloorLines<'_> {
    #[inline(always)]
    pub fn of(&self, band: Band) -> Line {
        let lines = self.0.get(((band.level / LOG_PARTS) as usize).wrapping_sub(1));
        lines.and_then(|it| it.get(band.index as usize)).copied().unwrap_or(Line::NONE)
    }
}
