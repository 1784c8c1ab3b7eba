//! The index: two layouts, and the queries, written once over both.

/// Evaluates `$body` with `$layout` bound to the index's layout, whichever it is.
macro_rules! with_layout {
    ($index:expr, $layout:ident => $body:expr) => {
        match &$index.tables {
            $crate::index::Tables::Dense($layout) => $body,
            $crate::index::Tables::Sparse($layout) => $body,
        }
    };
}

mod counts;
pub(crate) mod dense;
pub(crate) mod layout;
pub(crate) mod sparse;
mod windows;

pub use layout::Counts;
use layout::Layout;
use std::fmt;

/// The fewest and most 1s at every window length of a binary string (Cunha et al., CPM 2017).
///
/// A dense index takes 2.25 bits a symbol and finds the extremes for a length in O(1) time. A
/// sparse one takes 16 bytes a corner and O(log corners) time. Both give the same answers. An
/// index is immutable, so any number of threads may query it. [`Builder`](crate::Builder) makes one.
pub struct Index {
    pub(crate) total: Counts,
    pub(crate) tables: Tables,
}

#[expect(clippy::large_enum_variant, reason = "a box would put a load in every query's way")]
pub(crate) enum Tables {
    Dense(dense::Dense),
    Sparse(sparse::Sparse),
}

impl Index {
    /// The length of the string.
    #[inline]
    pub fn length(&self) -> u64 {
        self.total.zeros + self.total.ones
    }

    /// The number of 1s in the string.
    pub fn ones(&self) -> u64 {
        self.total.ones
    }

    /// The bytes that the index holds.
    pub fn memory(&self) -> u64 {
        size_of::<Self>() as u64 + with_layout!(self, layout => layout.memory())
    }

    /// Whether the index can say where a window is.
    pub fn has_witnesses(&self) -> bool {
        with_layout!(self, layout => layout.text().is_some())
    }
}

impl fmt::Debug for Index {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Index")
            .field("length", &self.length())
            .field("ones", &self.ones())
            .field("has_witnesses", &self.has_witnesses())
            .finish_non_exhaustive()
    }
}
