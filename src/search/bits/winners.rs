//! Which tile has the best window at each of 64 lengths.

use crate::sequence::bits::{low_bits, positions};

/// A block of starts for each lane, kept only where it changes. At first it is block 0 for all.
#[derive(Clone, Copy, bytemuck::Zeroable)]
pub(crate) struct Winners {
    changes: u64,
    blocks: [u32; 64],
}

impl Winners {
    /// The lanes that may differ from the one before, lane 0 among them.
    pub fn changes(&self) -> u64 {
        self.changes | 1
    }

    #[inline(always)]
    pub fn block(&self, lane: usize) -> u32 {
        self.blocks[(self.changes() & low_bits(lane as u64 + 1)).ilog2() as usize]
    }

    /// Gives `lanes` to `block`.
    #[inline(always)]
    pub fn set(&mut self, lanes: u64, block: u32) {
        let (taken, resumed) = (lanes & !(lanes << 1), !lanes & lanes << 1);
        for lane in positions(resumed) {
            self.blocks[lane] = self.block(lane);
        }
        for lane in positions(taken) {
            self.blocks[lane] = block;
        }
        self.changes = self.changes & !lanes | taken | resumed;
    }
}
