//! The line of each row, which messages name. In most files the rows follow each other without a
//! break, and then their lines take no memory.

use std::ops::Range;

#[derive(Default)]
pub struct RowLines {
    /// The lines of the first rows, as far as they have no break, and those of all later rows.
    unbroken: Range<u64>,
    later: Vec<u64>,
}

impl RowLines {
    #[inline]
    pub fn push(&mut self, line: u64) {
        if self.unbroken.is_empty() {
            self.unbroken = line..line + 1;
        } else if self.later.is_empty() && line == self.unbroken.end {
            self.unbroken.end += 1;
        } else {
            self.later.push(line);
        }
    }

    pub fn of(&self, row: usize) -> u64 {
        let line = self.unbroken.start + row as u64;
        line.checked_sub(self.unbroken.end).map_or(line, |later| self.later[later as usize])
    }

    pub fn into_iter(self) -> impl Iterator<Item = u64> {
        self.unbroken.chain(self.later)
    }
}

impl Extend<u64> for RowLines {
    fn extend<T: IntoIterator<Item = u64>>(&mut self, lines: T) {
        lines.into_iter().for_each(|line| self.push(line));
    }
}
