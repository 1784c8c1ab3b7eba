//! The rows of a table, or the lines of a log that match a pattern.

use super::fields::{Cutter, Fields, Flaw, MAX_COLUMNS, Separator};
use super::layout::{self, Header, Layout, Sought};
use super::shape::{self, is_blank_row, is_comment, is_skipped};
use crate::args::Reading;
use crate::input::Lines;
use crate::report::{Result, note};
use crate::text::{decode, quoted};
use regex::bytes::{CaptureLocations, Regex};

pub struct Rows {
    lines: Lines,
    pattern: Option<Pattern>,
    cutter: Cutter,
    pub separator: Separator,
    pub header: Option<Header>,
    /// The row whose fields all others must fit.
    model: Option<Fields>,
    pub row: Fields,
    pub line: u64,
    pub tally: Tally,
}

/// What lay between the rows.
#[derive(Clone, Default)]
pub struct Tally {
    /// The blank rows right before the current one.
    pub blanks: u64,
    unmatched: u64,
    /// The first comment that reads like a row.
    hidden_row: Option<u64>,
    /// GFF's `##sequence-region` lines, with their numbers.
    pub regions: Vec<(u64, String)>,
}

struct Pattern {
    regex: Regex,
    /// The numbers of the named groups.
    groups: Vec<usize>,
    found: CaptureLocations,
}

impl Rows {
    pub fn open(mut lines: Lines, sought: &Sought, reading: &Reading) -> Result<Self> {
        let (mut pattern, mut names) = (None, Fields::default());
        let Layout { separator, header } = match &reading.pattern {
            None => layout::find(&mut lines, sought, reading)?,
            Some(regex) => {
                let groups = regex.capture_names().enumerate().filter(|(_, name)| name.is_some());
                let groups = groups.map(|(group, _)| group).collect();
                regex.capture_names().flatten().for_each(|name| names.push(name.as_bytes()));
                pattern = Some(Pattern {
                    regex: regex.clone(),
                    groups,
                    found: regex.capture_locations(),
                });
                let header = Header { names, line: 0, text: Vec::new() };
                Layout { separator: Separator::None, header: Some(header) }
            }
        };
        let model = header.as_ref().map(|header| header.names.clone());
        let (cutter, row, tally) = Default::default();
        Ok(Self { lines, pattern, cutter, separator, header, model, row, line: 0, tally })
    }

    pub fn file(&self) -> &str {
        self.lines.name()
    }

    pub fn is_log(&self) -> bool {
        self.pattern.is_some()
    }

    /// Moves to the next row, or says that there is none.
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        self.tally.blanks = 0;
        while self.lines.advance()? {
            let text = self.lines.text();
            if let Some(pattern) = &mut self.pattern {
                if !pattern.cut(text, &mut self.row) {
                    self.tally.unmatched += 1;
                    continue;
                }
            } else if self.separator == Separator::Gff && starts_fasta(text) {
                break;
            } else if is_skipped(text) || self.header.as_ref().is_some_and(|it| it.text == text) {
                self.pass_over();
                continue;
            } else {
                self.cut()?;
            }
            self.line = self.lines.number();
            return Ok(true);
        }
        Ok(false)
    }

    fn pass_over(&mut self) {
        let (text, line) = (self.lines.text(), self.lines.number());
        self.tally.blanks += u64::from(is_blank_row(text));
        if self.separator == Separator::Gff {
            let region = text.strip_prefix(b"##sequence-region");
            self.tally.regions.extend(region.map(|rest| (line, decode(rest).into())));
        } else if self.tally.hidden_row.is_none()
            && is_comment(text)
            && let (Some(model), Separator::Byte(_)) = (&self.model, self.separator)
        {
            let row = self.cutter.cut_loosely(text, self.separator);
            let is_row = row.fits(model) && row.iter().any(shape::starts_like_number);
            self.tally.hidden_row = is_row.then_some(line);
        }
    }

    #[inline]
    fn cut(&mut self) -> Result<()> {
        while let Err(flaw) = self.cutter.cut(self.lines.text(), self.separator, &mut self.row) {
            let cause = match flaw {
                Flaw::Unclosed if self.join_to_quote()? => continue,
                Flaw::Unclosed => "a quoted field never ends".into(),
                Flaw::TextFollows => "a quoted field lacks its end, or text follows that".into(),
                Flaw::TooMany => format!("the row passes the limit of {MAX_COLUMNS} columns"),
            };
            return Err(self.lines.failure(cause));
        }
        match &self.model {
            Some(model) if self.row.count() == model.count() => Ok(()),
            _ => self.check_width(),
        }
    }

    /// Joins lines up to one that can end a quoted field, or says that there is none.
    fn join_to_quote(&mut self) -> Result<bool> {
        loop {
            let before = self.lines.text().len();
            if !self.lines.join_next()? {
                return Ok(false);
            } else if memchr::memchr_iter(b'"', &self.lines.text()[before..]).count() % 2 == 1 {
                return Ok(true);
            }
        }
    }

    /// A comma or a space inside a number shows as one field too many.
    fn check_width(&mut self) -> Result<()> {
        let model = self.model.get_or_insert_with(|| self.row.clone());
        let is_free = self.header.is_none()
            && match self.separator {
                Separator::Byte(byte) => byte != b',',
                // The fourth field could be the rest of "12 000".
                Separator::Bed { .. } => {
                    let is_group = self.row.get(3).len() == 3 && shape::is_whole(self.row.get(3));
                    !is_group || model.filled() > 3 || self.lines.text().contains(&b'\t')
                }
                separator => separator == Separator::Gff,
            };
        if is_free || self.row.fits(model) {
            return Ok(());
        }
        let (count, above, text) = (self.row.filled(), model.filled(), quoted(self.lines.text()));
        Err(self
            .lines
            .failure(format!("the number of fields is {count}, but {above} above: {text}")))
    }

    /// The first that `test` finds in this row or a later one. It stays at this row.
    pub fn look_ahead<T>(
        &mut self,
        mut test: impl FnMut(&Fields) -> Option<T>,
    ) -> Result<Option<T>> {
        let (mark, kept) = (self.lines.mark(), (self.row.clone(), self.line, self.tally.clone()));
        let mut found = test(&self.row);
        while found.is_none() && self.advance()? {
            found = test(&self.row);
        }
        self.lines.rewind(mark);
        (self.row, self.line, self.tally) = kept;
        Ok(found)
    }

    /// Notes what was left out.
    pub fn finish(&self) {
        let file = self.file();
        if let Some(line) = self.tally.hidden_row {
            note(format!(
                "{file}, line {line}: this reads like a row, but is skipped as a comment"
            ));
        }
        match self.tally.unmatched {
            0 => {}
            1 => note(format!("{file}: 1 line does not match, and is skipped")),
            count => note(format!("{file}: {count} lines do not match, and are skipped")),
        }
    }
}

fn starts_fasta(line: &[u8]) -> bool {
    line.starts_with(b"##FASTA") || line.starts_with(b">")
}

impl Pattern {
    fn cut(&mut self, line: &[u8], row: &mut Fields) -> bool {
        let line = decode(line);
        if self.regex.captures_read(&mut self.found, line.as_bytes()).is_none() {
            return false;
        }
        row.clear();
        for &group in &self.groups {
            let (start, end) = self.found.get(group).unwrap_or_default();
            row.push(&line.as_bytes()[start..end]);
        }
        true
    }
}
