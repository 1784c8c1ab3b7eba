//! What the band searches share: bands and tiles, the recursion that cuts them, and its tasks.

// Each module uses only those above it.
pub(super) mod tile;

pub(super) mod space;

pub(super) mod descend;

pub(super) mod plan;

pub(super) mod pyramid;

pub(super) mod grid;
