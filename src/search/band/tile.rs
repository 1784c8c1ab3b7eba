//! Bands, tiles, and the rule by which a tile is dropped.

use crate::work::memory::Buffer;

/// The blocks of a search's axis from `index << level` up to the next multiple of `1 << level`. A
/// block is 64 lengths on bits, 16 on sums, and one 0 on runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Band {
    pub level: u32,
    pub index: u64,
}

impl Band {
    /// One of the band's `1 << step` parts.
    pub fn part(self, step: u32, part: usize) -> Band {
        Band { level: self.level - step, index: self.index << step | part as u64 }
    }

    pub fn first(self) -> u64 {
        self.index << self.level
    }

    pub fn width(self) -> u64 {
        1 << self.level
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Tile<P> {
    /// Which windows of the band it has.
    pub place: P,
    /// The greatest height that a window of the tile may beat, by a count of 1 or more.
    pub reach: i64,
}

pub(crate) type List<'b, P> = Buffer<'b, Tile<P>>;

/// The lower bound that says nothing.
pub(crate) const NO_BOUND: i64 = i64::MIN;

/// The tile of a list with the best lower bound: at every length of the band, one of its windows
/// is at least that high.
#[derive(Clone, Copy)]
pub(crate) struct Champion {
    at: usize,
    lower: i64,
}

impl Champion {
    pub const NONE: Self = Self { at: 0, lower: NO_BOUND };

    #[inline(always)]
    pub fn challenge(&mut self, at: usize, lower: i64) {
        *self = std::hint::select_unpredictable(lower > self.lower, Self { at, lower }, *self);
    }

    /// Moves to the front the champion, and after it the tiles that may beat both it and `floor`.
    /// Returns how many those are.
    #[inline(always)]
    pub fn prune<P: Copy>(self, tiles: &mut [Tile<P>], floor: i64) -> usize {
        if self.lower > floor {
            tiles.swap(0, self.at);
            1 + retain(&mut tiles[1..], |tile| tile.reach >= self.lower)
        } else {
            retain(tiles, |tile| tile.reach >= floor)
        }
    }
}

/// Moves the items to keep to the front, without a branch, and returns how many they are.
#[inline(always)]
pub(crate) fn retain<T: Copy>(items: &mut [T], mut keep: impl FnMut(&T) -> bool) -> usize {
    let mut kept = 0;
    for at in 0..items.len() {
        let item = items[at];
        items[kept] = item;
        kept += usize::from(keep(&item));
    }
    kept
}

/// Prunes by another measure of height, in which `bounds` gives a tile's reach and lower bound.
#[inline(always)]
pub(crate) fn prune_by<P: Copy>(tiles: &mut [Tile<P>], bounds: impl Fn(P) -> (i64, i64)) -> usize {
    let mut champion = Champion::NONE;
    tiles.iter().enumerate().for_each(|(at, tile)| champion.challenge(at, bounds(tile.place).1));
    if champion.lower == NO_BOUND {
        return tiles.len();
    }
    tiles.swap(0, champion.at);
    1 + retain(&mut tiles[1..], |tile| bounds(tile.place).0 >= champion.lower)
}
