//! What is collected for each name, in order of first appearance.

use super::cells::Table;
use crate::report::{Result, note};
use crate::text::{bare, decode, quoted};
use indexmap::IndexMap;
use std::collections::HashMap;

const MAX_NAMES: usize = 5_000_000;

/// Among more names than this, some look alike by chance.
const COMPARED_NAMES: usize = 10_000;

pub struct Groups<T> {
    /// The column of names. Without one, all rows have the name `all`.
    pub column: Option<usize>,
    pub all: IndexMap<String, T>,
    /// The group of the last row, which is mostly that of the next.
    last: usize,
}

impl<T: Default> Groups<T> {
    pub fn new(column: Option<usize>) -> Self {
        Self { column, all: IndexMap::new(), last: 0 }
    }

    /// The group of the table's current row.
    #[inline]
    pub fn of_row(&mut self, table: &Table) -> Result<&mut T> {
        let cell = self.column.map_or(&b"all"[..], |column| table.cell(column));
        if self.all.get_index(self.last).is_none_or(|(name, _)| name.as_bytes() != cell) {
            let name = decode(cell);
            self.last = match self.all.get_index_of(name.trim()) {
                Some(known) => known,
                None if name.trim().is_empty() => {
                    return Err(table.cell_failure(self.column.unwrap_or(0), "the name is blank"));
                }
                None if self.all.len() == MAX_NAMES => {
                    return Err(
                        table.failure(format!("this passes the limit of {MAX_NAMES} names"))
                    );
                }
                None => self.all.insert_full(name.trim().into(), T::default()).0,
            };
        }
        Ok(&mut self.all[self.last])
    }

    /// Notes two names that may be one, written in two ways.
    pub fn note_lookalikes(&self, file: &str) {
        let mut seen = HashMap::new();
        let mut names = self.all.keys().take(COMPARED_NAMES);
        if let Some((first, second)) = names.find_map(|it| Some((seen.insert(bare(it), it)?, it))) {
            note(format!("{file}: {} and {} count as two names", quoted(first), quoted(second)));
        }
    }

    /// Adds a name that has no rows.
    pub fn add(&mut self, name: &str) {
        self.all.entry(name.into()).or_default();
    }
}
