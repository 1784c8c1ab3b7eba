//! What GFF says of its sequences, which it calls landmarks.

use crate::report::{Failure, Result};
use crate::table::{Table, is_whole, unescaped};
use crate::text::{decode, quoted};
use indexmap::IndexMap;
use std::{collections::HashMap, ops::Range};

pub const COLUMNS: [&str; 9] =
    ["seqid", "source", "type", "start", "end", "score", "strand", "phase", "attributes"];

pub const TYPE: usize = 2;
const END: usize = 4;
const ATTRIBUTES: usize = 8;

#[derive(Default)]
pub struct Landmarks {
    /// What `##sequence-region` gives, counted from 0.
    pub regions: IndexMap<String, Range<i64>>,
    /// The lengths of the sequences that have a feature with `Is_circular=true`.
    pub rings: HashMap<String, i64>,
}

impl Landmarks {
    /// Takes in the current row, even if `--where` drops it.
    pub fn observe(&mut self, table: &Table) {
        let mut attributes = table.cell(ATTRIBUTES).split(|&byte| byte == b';');
        if attributes.any(|it| it.trim_ascii().eq_ignore_ascii_case(b"Is_circular=true"))
            && let Some(end) = whole(&decode(table.cell(END)))
        {
            self.rings.entry(decode(table.cell(0)).into()).or_insert(end);
        }
    }

    /// After the last row: takes in the `##sequence-region` lines.
    pub fn finish(&mut self, table: &Table) -> Result<()> {
        for (line, text) in table.sequence_regions() {
            let words: Vec<_> = text.split_whitespace().collect();
            let numbers: Vec<_> = words.iter().skip(1).map(|word| whole(word)).collect();
            let [Some(start), Some(end)] = numbers[..] else {
                let cause = "##sequence-region has a name, a start and an end, not";
                return Err(Failure::at_line(
                    table.file(),
                    *line,
                    format!("{cause} {}", quoted(text.trim())),
                ));
            };
            let name = decode(&unescaped(words[0].as_bytes())).into_owned();
            let region = (start - 1).clamp(0, end)..end;
            // Files that were joined may each have a part of one sequence.
            let known = self.regions.entry(name).or_insert(region.clone());
            *known = known.start.min(region.start)..known.end.max(end);
        }
        Ok(())
    }
}

fn whole(text: &str) -> Option<i64> {
    text.parse().ok().filter(|_| is_whole(text.as_bytes()))
}
