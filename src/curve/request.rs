//! The lengths that a curve is asked to know.

use crate::sequence::Kind;

/// The lengths that a user asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Lengths<'a> {
    /// In rising order, from 1 on. `None` is every length.
    pub chosen: Option<&'a [u64]>,
    /// The longest window, or `u64::MAX`.
    pub limit: u64,
}

impl<'a> Lengths<'a> {
    pub const ALL: Self = Self { chosen: None, limit: u64::MAX };

    /// The chosen lengths that the curve of a series with this longest stretch knows.
    pub fn known(self, longest_stretch: u64) -> Option<&'a [u64]> {
        let longest = self.limit.min(longest_stretch);
        self.chosen.map(|chosen| &chosen[..chosen.partition_point(|&length| length <= longest)])
    }

    /// The greatest length that such a curve knows.
    pub fn longest(self, longest_stretch: u64) -> u64 {
        let last = |known: &[u64]| known.last().copied().unwrap_or(0);
        self.known(longest_stretch).map_or(self.limit.min(longest_stretch), last)
    }

    /// Whether a summary of this kind has tables of pieces, and not a sum for each known length.
    pub fn has_pieces(self, kind: Option<Kind>) -> bool {
        self.chosen.is_none() && matches!(kind, Some(Kind::Symbols | Kind::Events))
    }

    /// The number of lengths from 1 on that such a curve knows.
    pub fn count(self, longest_stretch: u64) -> u64 {
        self.known(longest_stretch).map_or(self.longest(longest_stretch), |it| it.len() as u64)
    }
}
