//! The best windows found so far in the band that is *open*, and the floors that they make.
//!
//! A band stays open for as long as it may be visited again. Mostly that is one leaf.

use super::front::Front;
use crate::error::Result;
use crate::search::band::pyramid::{LOG_PARTS, PARTS};
use crate::search::band::tile::Band;
use crate::work::memory::{Buffer, MemoryBudget};
use std::ops::Range;

/// Covers only what the windows found cover at every place of a band, even while it is stale.
struct BandFloor<'b> {
    front: Front<'b>,
    stale: bool,
}

pub(super) struct OpenBand<'b> {
    budget: &'b MemoryBudget,
    open: Option<Band>,
    /// A front for each place of the open band that is wanted, and then spare ones.
    fronts: Buffer<'b, Front<'b>>,
    wanted: usize,
    /// For each of those places, the level of a band whose tiles can add nothing there, or 0.
    settled: Buffer<'b, u8>,
    /// The open band is node 1, and the parts of node i are the nodes from `i * PARTS` on.
    floors: Buffer<'b, BandFloor<'b>>,
    spare: Front<'b>,
}

impl<'b> OpenBand<'b> {
    pub fn new(budget: &'b MemoryBudget) -> Self {
        let (fronts, floors, spare) = (budget.empty(), budget.empty(), Front::new(budget));
        Self { budget, open: None, fronts, wanted: 0, settled: budget.empty(), floors, spare }
    }

    pub fn is_open(&self) -> bool {
        self.open.is_some()
    }

    /// Opens a band that begins below `end`, where the wanted places end.
    pub fn open(&mut self, band: Band, end: u64) -> Result<()> {
        (self.open, self.wanted) = (Some(band), band.width().min(end - band.first()) as usize);
        let (nodes, budget) = (2 << (band.level - LOG_PARTS), self.budget);
        self.fronts.extend((self.fronts.len()..self.wanted).map(|_| Front::new(budget)))?;
        let floor = |_| BandFloor { front: Front::new(budget), stale: false };
        self.floors.extend((self.floors.len()..nodes).map(floor))?;
        self.settled.extend((self.settled.len()..self.wanted).map(|_| 0))?;
        self.fronts[..self.wanted].iter_mut().for_each(Front::clear);
        for floor in &mut self.floors[..nodes] {
            floor.front.clear();
            floor.stale = false;
        }
        Ok(())
    }

    /// Closes the open band, and returns the front at each of its places.
    pub fn close(&mut self) -> &[Front<'b>] {
        self.open = None;
        &self.fronts[..self.wanted]
    }

    /// The node of a band within the open one, and its wanted places. `None` if no band is open.
    #[inline(always)]
    fn locate(&self, band: Band) -> Option<(usize, Range<usize>)> {
        let open = self.open?;
        let first = (band.first() - open.first()) as usize;
        let node = (1 << (open.level - band.level)) + (first >> band.level);
        Some((node, first..self.wanted.min(first + band.width() as usize)))
    }

    fn places(&self, band: Band) -> Range<usize> {
        self.locate(band).map_or(0..0, |(_, places)| places)
    }

    /// The fronts at the places of a band within the open one.
    #[inline(always)]
    pub fn fronts(&mut self, band: Band) -> &mut [Front<'b>] {
        let places = self.places(band);
        &mut self.fronts[places]
    }

    /// The same places: 0 for each that still needs a search. Whoever sets one sets it back.
    pub fn settled(&mut self, band: Band) -> &mut [u8] {
        let places = self.places(band);
        &mut self.settled[places]
    }

    /// Notes that a band may have better windows now.
    #[inline(always)]
    pub fn touch(&mut self, band: Band) {
        if let Some((node, _)) = self.locate(band) {
            self.floors[node].stale = true;
        }
    }

    /// Notes the same of a band and of every band within it.
    pub fn touch_all(&mut self, band: Band) {
        let Some((node, _)) = self.locate(band) else { return };
        for depth in (0..band.level).step_by(LOG_PARTS as usize) {
            let nodes = &mut self.floors[node << depth..(node + 1) << depth];
            nodes.iter_mut().for_each(|floor| floor.stale = true);
        }
    }

    /// The floor of a band, if it lies in the open one.
    #[inline(always)]
    pub fn floor(&mut self, band: Band) -> Result<Option<&Front<'b>>> {
        let Some((node, places)) = self.locate(band) else { return Ok(None) };
        if self.floors[node].stale {
            self.refresh(band, node, places)?;
        }
        Ok(Some(&self.floors[node].front))
    }

    fn refresh(&mut self, band: Band, node: usize, places: Range<usize>) -> Result<()> {
        self.floors[node].stale = false;
        if band.level == LOG_PARTS {
            return self.floors[node].front.meet(self.fronts[places].iter(), &mut self.spare);
        }
        let count = places.len().div_ceil(band.width() as usize / PARTS);
        for at in 0..count {
            self.floor(band.part(LOG_PARTS, at))?;
        }
        let (above, parts) = self.floors.split_at_mut(node * PARTS);
        above[node].front.meet(parts[..count].iter().map(|part| &part.front), &mut self.spare)
    }
}
