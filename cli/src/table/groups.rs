//! What is collected for each name, in order of first appearance.

use super::cells::Table;
use super::filter::Filter;
use crate::args::Reading;
use crate::report::{Result, note};
use crate::text::{bare, counted, decode, quoted};
use indexmap::{IndexMap, IndexSet};
use std::collections::HashMap;

const MAX_NAMES: usize = if cfg!(test) { 3 } else { 5_000_000 };

/// Among more names than this, some look alike by chance.
const COMPARED_NAMES: usize = 10_000;

pub struct Groups<T> {
    /// The column of names. Without one, all rows have the name `all`.
    pub column: Option<usize>,
    pub all: IndexMap<String, T>,
    /// The group of the last row, which is mostly that of the next.
    last: usize,
    /// The names of the rows that `--where` has dropped.
    skipped: IndexSet<String>,
}

impl<T: Default> Groups<T> {
    pub fn new(column: Option<usize>) -> Self {
        Self { column, all: IndexMap::new(), last: 0, skipped: IndexSet::new() }
    }

    /// The group of the table's current row.
    #[inline]
    pub fn of_row(&mut self, table: &Table) -> Result<&mut T> {
        let is_same = |name: &str| self.column.is_none_or(|it| name.as_bytes() == table.cell(it));
        if !self.all.get_index(self.last).is_some_and(|(name, _)| is_same(name)) {
            self.last = self.find(table)?;
        }
        Ok(&mut self.all[self.last])
    }

    fn find(&mut self, table: &Table) -> Result<usize> {
        let name = decode(self.column.map_or(b"all", |column| table.cell(column)));
        if let Some(known) = self.all.get_index_of(name.trim()) {
            return Ok(known);
        } else if self.all.len() >= MAX_NAMES {
            return Err(table.failure(format!("this passes the limit of {MAX_NAMES} names")));
        } else if let Some(column) = self.column.filter(|_| name.trim().is_empty()) {
            if table.by != Some(column) {
                return Err(table.cell_failure(column, "the name is blank"));
            }
            let (file, line, label) = (table.file(), table.line(), table.label(column));
            note(format!(
                "{file}, line {line}: the rows with nothing in column {label} have an empty name"
            ));
        }
        Ok(self.all.insert_full(name.trim().into(), T::default()).0)
    }

    /// Remembers the name of the current row, which `--where` drops.
    pub fn skip_row(&mut self, table: &Table) -> Result<()> {
        let name = decode(self.column.map_or(b"", |column| table.cell(column)));
        let name = name.trim();
        if !name.is_empty() && self.skipped.len() < MAX_NAMES && !self.skipped.contains(name) {
            self.skipped.insert(name.into());
        }
        Ok(())
    }

    /// Deals with the names that have no rows: those whose rows were all dropped, and those that are
    /// only `listed`, as in `--sizes`. `--all-names` adds them, and without it a note counts them. A
    /// name that `--where` rules out by itself is not missed.
    pub fn add_absent<'a>(
        &mut self,
        listed: impl Iterator<Item = &'a str>,
        filter: &Filter,
        table: &Table,
        reading: &Reading,
    ) {
        let Some(column) = self.column else { return };
        let mut absent = std::mem::take(&mut self.skipped);
        absent.extend(listed.map(String::from));
        absent.retain(|name| !self.all.contains_key(name) && filter.allows(column, name));
        if reading.all_names {
            self.all.extend(absent.into_iter().map(|name| (name, T::default())));
        } else if let Some(first) = absent.first() {
            let (one, many) = ("name has no rows, and is", "names have no rows, and are");
            let (count, first) = (counted(absent.len() as u64, one, many), quoted(first));
            note(format!(
                "{}: {count} left out, such as {first}. --all-names adds such names",
                table.file()
            ));
        }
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

#[cfg(test)]
#[test]
fn names_have_a_limit() {
    use super::{Content, Sought};
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "a,1\nb,2\nc,3\na,4\nd,5\n").unwrap();
    let sought = Sought { content: Content::Points, roles: &[], given: Vec::new(), flags: "" };
    let lines = crate::input::Lines::open(file.path()).unwrap();
    let mut table = Table::open(lines, &sought, &Reading::default()).unwrap();
    let mut groups = Groups::<()>::new(Some(0));
    while table.advance().unwrap() && groups.of_row(&table).is_ok() {}
    let failure = format!("{:?}", groups.of_row(&table).unwrap_err());
    assert!(failure.contains("line 5: this passes the limit of 3 names"), "{failure}");
}
