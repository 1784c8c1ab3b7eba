//! The rows of a table or of a log, and what is passed over between them.

use super::fields::{Cutter, Fields, Flaw, MAX_COLUMNS, Separator};
use super::layout::{self, Header, Layout, Sought};
use super::logs::Log;
use super::shape::{self, is_blank_row, is_comment, starts_like_number};
use crate::args::Reading;
use crate::input::Lines;
use crate::report::{Result, note};
use crate::text::{counted, decode, quoted};

/// So many comments before the first row are kept, to be compared with that row.
const EARLY_COMMENTS: usize = 10_000;

pub struct Rows {
    lines: Lines,
    pub log: Option<Log>,
    cutter: Cutter,
    pub separator: Separator,
    pub header: Option<Header>,
    has_comments: bool,
    /// The row whose fields all others must fit.
    model: Option<Fields>,
    /// The comments that came before there was such a row, with their lines.
    early_comments: Vec<(u64, Vec<u8>)>,
    pub row: Fields,
    pub line: u64,
    pub tally: Tally,
}

/// How many lines there are of some sort, and the first of them.
#[derive(Clone, Copy, Default)]
pub struct Count {
    pub lines: u64,
    pub first: u64,
}

impl Count {
    pub fn add(&mut self, line: u64) {
        *self =
            Self { lines: self.lines + 1, first: if self.lines == 0 { line } else { self.first } };
    }
}

/// What lay between the rows.
#[derive(Clone, Default)]
pub struct Tally {
    /// The blank rows right before the current one.
    pub blanks: u64,
    unmatched: Count,
    /// The comments that read like rows.
    pub hidden_rows: Count,
    /// The line of the last header. A row of widths may follow it.
    header_line: u64,
    widths: Count,
    /// GFF's `##sequence-region` lines, with their numbers.
    pub regions: Vec<(u64, String)>,
}

impl Rows {
    pub fn open(mut lines: Lines, sought: &Sought, reading: &Reading) -> Result<Self> {
        lines.skip_to(reading.skip)?;
        let log = Log::detect(&mut lines, sought, reading)?;
        let Layout { separator, header } = match &log {
            None => layout::find(&mut lines, sought, reading)?,
            Some(log) => {
                let header = Header { names: log.names(), line: 0, text: Vec::new() };
                Layout { separator: Separator::None, header: Some(header) }
            }
        };
        Ok(Self {
            model: header.as_ref().map(|header| header.names.clone()),
            tally: Tally {
                header_line: header.as_ref().map_or(0, |it| it.line),
                ..Tally::default()
            },
            has_comments: !reading.no_comments,
            early_comments: Vec::new(),
            cutter: Cutter::default(),
            row: Fields::default(),
            line: 0,
            lines,
            log,
            separator,
            header,
        })
    }

    pub fn file(&self) -> &str {
        self.lines.name()
    }

    /// Moves to the next row, or says that there is none.
    #[inline]
    pub fn advance(&mut self) -> Result<bool> {
        self.tally.blanks = 0;
        while self.lines.advance()? {
            let text = self.lines.text();
            let is_plain =
                text.first().is_some_and(u8::is_ascii_digit) && self.line > self.tally.header_line;
            if self.log.is_some() {
                if !self.cut_log()? {
                    continue;
                }
            } else if self.separator == Separator::Gff && starts_fasta(text) {
                break;
            } else if self.header.as_ref().is_some_and(|it| it.text == text) {
                self.tally.header_line = self.lines.number();
                continue;
            } else if !is_plain && self.passes_over() {
                continue;
            } else {
                self.cut()?;
            }
            self.line = self.lines.number();
            return Ok(true);
        }
        Ok(false)
    }

    /// Says whether the line is a row.
    fn cut_log(&mut self) -> Result<bool> {
        let (text, Some(log)) = (self.lines.text(), &mut self.log) else { return Ok(false) };
        if !matches!(log, Log::Matched(..)) && (shape::is_filler(text) || is_comment(text)) {
            return Ok(false);
        }
        let is_row = log.cut(text, &mut self.row).map_err(|cause| self.lines.failure(cause))?;
        if !is_row {
            self.tally.unmatched.add(self.lines.number());
        }
        Ok(is_row)
    }

    /// Says whether the line is no row, and tallies it if so.
    fn passes_over(&mut self) -> bool {
        let (text, line) = (self.lines.text(), self.lines.number());
        if self.separator == Separator::Gff && is_comment(text) && !shape::is_gff_row(text) {
            let region = text.strip_prefix(b"##sequence-region");
            self.tally.regions.extend(region.map(|rest| (line, decode(rest).into())));
        } else if self.has_comments && is_comment(text) {
            if self.separator == Separator::Gff {
                // A name may start with an escape, such as `%3E`.
                return !text.starts_with(b"%");
            } else if self.model.is_some() {
                let text = text.to_vec();
                self.weigh_comment(line, &text);
            } else if self.early_comments.len() < EARLY_COMMENTS && !shape::is_overflow_cell(text) {
                self.early_comments.push((line, text.into()));
            }
        } else if shape::is_filler(text) {
            self.tally.blanks += u64::from(is_blank_row(text));
        } else if self.line < self.tally.header_line && shape::is_widths_row(text) {
            self.tally.widths.add(line);
        } else {
            // In a table with other separators, such a line is a row like any other.
            return shape::is_declaration(text)
                && match self.separator {
                    Separator::Byte(byte) => byte == b'\t' || !text.contains(&byte),
                    Separator::Blanks { .. } => text.contains(&b'=') || self.line == 0,
                    _ => true,
                };
        }
        true
    }

    /// Counts a comment if it reads like a row, as that of the ticket `#1041` does.
    fn weigh_comment(&mut self, line: u64, text: &[u8]) {
        let row = self.cutter.cut_loosely(text, self.separator);
        let first = row.get(0);
        let word = &first[shape::span(first, |byte| b"#%/".contains(byte))..];
        let has_number =
            row.iter().any(starts_like_number) || word.first().is_some_and(u8::is_ascii_digit);
        // Between blanks, a remark such as `# run 7` may have as many words as a row has fields.
        let is_remark = !matches!(self.separator, Separator::Byte(_))
            && word.first().is_none_or(u8::is_ascii_whitespace);
        if self.model.as_ref().is_some_and(|model| row.fits(model))
            && (has_number && !is_remark || shape::is_overflow_cell(first))
        {
            self.tally.hidden_rows.add(line);
        }
    }

    #[inline(always)]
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
        let Some(model) = &self.model else {
            self.model = Some(self.row.clone());
            for (line, text) in std::mem::take(&mut self.early_comments) {
                self.weigh_comment(line, &text);
            }
            return Ok(());
        };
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
        // Until a row has been read, the header may be a line of a legend.
        let advice = match self.line == 0 {
            true => ". If the table starts further down, --skip N ignores the first N lines",
            false if matches!(self.separator, Separator::Blanks { .. }) => {
                ". If rows may differ so, --match REGEX picks their cells"
            }
            false => "",
        };
        let cause = format!("the number of fields is {count}, but {above} above: {text}{advice}");
        Err(self.lines.failure(cause))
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
        let Tally { hidden_rows, unmatched, widths, .. } = self.tally;
        let say = |count: Count, text: String| {
            if count.lines > 0 {
                note(format!("{}, line {}: {text}", self.file(), count.first));
            }
        };
        say(widths, "this row gives the widths of the columns, and is skipped".into());
        let one = "line reads like a row, but is skipped as a comment";
        let many = "lines read like rows, but are skipped as comments";
        let lines = counted(hidden_rows.lines, one, many);
        say(hidden_rows, format!("{lines}. --no-comments reads such lines as rows"));
        let (one, many) = ("line does not match, and is", "lines do not match, and are");
        match (&self.log, counted(unmatched.lines, one, many)) {
            _ if unmatched.lines == 0 => {}
            (Some(Log::Access), lines) => {
                say(unmatched, format!("in this access log, {lines} skipped"))
            }
            (_, lines) => note(format!("{}: {lines} skipped", self.file())),
        }
    }
}

fn starts_fasta(line: &[u8]) -> bool {
    line.starts_with(b"##FASTA") || line.starts_with(b">")
}
