//! What is collected for each name, in order of first appearance.

use super::cells::Table;
use crate::report::Result;
use crate::text::decode;
use indexmap::IndexMap;

const MAX_NAMES: usize = 5_000_000;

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

    /// Adds a name that has no rows.
    pub fn add(&mut self, name: &str) {
        self.all.entry(name.into()).or_default();
    }
}
