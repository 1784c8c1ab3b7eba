//! Finds a table's header, separator and first row, by looking at its first lines.
//!
//! Any text may come before a header that all rows below it agree with, or that names a column that
//! is sought. Without such a header only plain words may come before the first row, so that no
//! damaged row passes for a title.

use super::dates::Dates;
use super::fields::{Cutter, Fields, Flaw, Separator, continues_date};
use super::missing::MissingCells;
use super::names::{Fit, Role, given_fit};
use super::shape::{self, bed_separator, is_comment, is_label, is_number, starts_like_number};
use crate::args::{Column, Reading};
use crate::input::{Lines, Mark};
use crate::report::{Failure, Result, note};
use crate::text::{decode, quoted};

/// A header lies within so many lines and bytes, comments aside.
const HEAD_LINES: usize = 200;
const HEAD_BYTES: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    /// A table of intervals, or BED without that name.
    Intervals,
    Bed,
    Gff,
    /// Rows that need one number: times or sizes.
    Points,
    Values,
}

/// What a kind hopes to find in a table.
pub struct Sought<'a> {
    pub content: Content,
    /// The roles of numbers and dates that have usual names.
    pub roles: &'a [Role],
    /// The columns of numbers and dates that the user gave.
    pub given: Vec<&'a Column>,
    /// The flags that choose them, for messages.
    pub flags: &'a str,
}

impl Sought<'_> {
    /// The names that the user gave for any column.
    pub fn given_names(&self, reading: &Reading) -> Vec<String> {
        let others = reading.by.iter().chain(reading.conditions.iter().map(|it| &it.column));
        self.given.iter().copied().chain(others).flat_map(Column::names).collect()
    }
}

pub struct Header {
    pub names: Fields,
    pub line: u64,
    pub text: Vec<u8>,
}

pub struct Layout {
    pub separator: Separator,
    pub header: Option<Header>,
}

/// A line, with those that its quoted fields reach into.
struct Line {
    text: Vec<u8>,
    number: u64,
    /// The place after it.
    end: Mark,
    after_blank: bool,
    /// The last comment with words between it and the line before. That may be the header.
    comment: Option<Box<Line>>,
}

/// A line read as a header, and the next as its first row.
struct Trial {
    names: Fields,
    separator: Separator,
    row: Option<Fields>,
    /// The columns of numbers or dates that it names, and the best fit among them.
    columns: Vec<usize>,
    fit: Option<Fit>,
    /// Whether it names any column that the user gave.
    has_given: bool,
}

impl Trial {
    fn fits(&self) -> bool {
        self.row.as_ref().is_none_or(|row| row.fits(&self.names))
    }
}

struct Finder<'a> {
    sought: &'a Sought<'a>,
    reading: &'a Reading,
    file: String,
    dates: Dates,
    missing: MissingCells,
    cutter: Cutter,
}

/// Leaves `lines` after the header and the titles, or where it was if there are none.
pub fn find(lines: &mut Lines, sought: &Sought, reading: &Reading) -> Result<Layout> {
    if sought.content == Content::Gff {
        return Ok(Layout { separator: Separator::Gff, header: None });
    }
    let (file, dates) = (lines.name().into(), Dates::for_arguments(reading));
    let (missing, cutter) = (MissingCells::new(reading), Cutter::default());
    let mut finder = Finder { sought, reading, file, dates, missing, cutter };
    let start = lines.mark();
    let (comments, head) = finder.read_head(lines)?;
    let found = finder.header_under_legend(&head);
    let found = found.or_else(|| finder.named_header(&head).map(|(at, trial)| (&head[at], trial)));
    let (layout, above) = match found {
        Some((line, trial)) => (layout_under(line, trial), Some(line)),
        None => {
            let (layout, first_row) = finder.without_names(&comments, &head)?;
            let header = layout.header.as_ref().map(|header| header.line);
            let comment = comments.iter().find(|line| Some(line.number) == header);
            (layout, first_row.checked_sub(1).map(|at| &head[at]).or(comment))
        }
    };
    lines.rewind(above.map_or(start, |line| line.end));
    Ok(layout)
}

fn layout_under(line: &Line, Trial { names, separator, .. }: Trial) -> Layout {
    Layout { separator, header: Some(Header { names, line: line.number, text: line.text.clone() }) }
}

impl Finder<'_> {
    /// The last comments before the first other line, and the first other lines.
    fn read_head(&mut self, lines: &mut Lines) -> Result<(Vec<Line>, Vec<Line>)> {
        let (mut comments, mut head, mut bytes) = (Vec::new(), Vec::new(), 0);
        let (mut after_blank, mut comment) = (false, None);
        while head.len() < 2 || head.len() < HEAD_LINES && bytes < HEAD_BYTES {
            if !lines.advance()? {
                break;
            }
            let mut line = Line {
                text: lines.text().into(),
                number: lines.number(),
                end: lines.mark(),
                after_blank,
                comment: None,
            };
            after_blank = shape::is_blank_row(&line.text) || line.text == b"\"\"";
            if !self.reading.no_comments && is_comment(&line.text) {
                if head.is_empty() {
                    comments.drain(..usize::from(comments.len() == HEAD_LINES));
                    comments.push(line);
                } else if line.text.iter().any(u8::is_ascii_alphabetic) {
                    comment = Some(Box::new(line));
                }
            } else if !shape::is_filler(&line.text) && !shape::is_widths_row(&line.text) {
                line.comment = comment.take();
                self.join_quoted(lines, &mut line.text)?;
                line.end = lines.mark();
                bytes += line.text.len();
                head.push(line);
            }
        }
        self.drop_declarations(&mut head);
        Ok((comments, head))
    }

    /// Drops the `track` and `browser` lines, but for those that fit a table's last line.
    fn drop_declarations(&mut self, head: &mut Vec<Line>) {
        let last = head.iter().rfind(|line| !shape::is_declaration(&line.text)).or(head.last());
        let Some(last) = last else { return };
        let separator = self.row_separator(&last.text);
        let model = self.cutter.cut_loosely(&last.text, separator);
        let is_table =
            self.sought.content != Content::Bed && matches!(separator, Separator::Byte(_));
        head.retain(|line| {
            !shape::is_declaration(&line.text)
                || is_table && self.cutter.cut_loosely(&line.text, separator).fits(&model)
        });
    }

    /// Adds the lines that a quoted field reaches into, if it ends well and soon.
    fn join_quoted(&mut self, lines: &mut Lines, text: &mut Vec<u8>) -> Result<()> {
        if !text.contains(&b'"') {
            return Ok(());
        }
        let (after, mut row) = (lines.mark(), Fields::default());
        for _ in 0..HEAD_LINES {
            let separator = self.row_separator(lines.text());
            match self.cutter.cut(lines.text(), separator, &mut row) {
                Ok(()) => {
                    *text = lines.text().into();
                    return Ok(());
                }
                Err(Flaw::Unclosed) if lines.text().len() < HEAD_BYTES && lines.join_next()? => {}
                Err(_) => break,
            }
        }
        lines.rewind(after);
        lines.mark();
        Ok(())
    }

    fn is_datum(&self, cell: &[u8]) -> bool {
        is_number(cell) || self.dates.recognises(cell) || self.missing.has(cell)
    }

    fn has_intervals(&self) -> bool {
        matches!(self.sought.content, Content::Intervals | Content::Bed)
    }

    /// The separator that a row shows by itself.
    fn row_separator(&self, text: &[u8]) -> Separator {
        let named = self.sought.content == Content::Bed;
        if self.has_intervals() && (named || is_label(text)) && bed_separator(text).is_some() {
            return Separator::Bed { named };
        }
        let commas_are_marks = self.reading.decimal_mark == Some(b',') && !text.contains(&b'"');
        if self.dates.recognises(text.trim_ascii()) && !self.ends_in_number(text) {
            return Separator::None;
        }
        Separator::find(text, if commas_are_marks { b"\t; " } else { b"\t;, " })
    }

    /// Whether the end of a line that reads as a date may as well be a field of its own. ISO 8601
    /// would take a number there for an hour, an offset or a part of a second.
    fn ends_in_number(&self, text: &[u8]) -> bool {
        let text = text.trim_ascii();
        let Some(at) = text.iter().rposition(|byte| b", \t".contains(byte)) else { return false };
        let (before, last) = (&text[..at], &text[at + 1..]);
        let has_month_name = before.windows(3).any(|it| it.iter().all(u8::is_ascii_alphabetic));
        self.dates.format().is_none()
            && !has_month_name
            && is_number(last)
            && (text[at] == b',' || !continues_date(before, last))
    }

    fn trial(&mut self, text: &[u8], next: Option<&Line>) -> Trial {
        let own = Separator::find(text, b"\t;,| ");
        let shown = next.map(|line| self.row_separator(&line.text));
        // A header holds no decimal commas, so it shows the separator better than a row.
        let (cut, mut separator) = match (own, shown) {
            (Separator::Byte(b'\t'), Some(bed @ Separator::Bed { named: true })) => (own, bed),
            (Separator::Blanks { .. }, _) if self.is_one_name(text, next, shown) => {
                (Separator::None, Separator::None)
            }
            (Separator::Blanks { .. }, Some(shown)) => (own, shown),
            _ => (own, own),
        };
        let mut names = self.cutter.cut_loosely(text, cut);
        if matches!(cut, Separator::Blanks { .. }) {
            names.join(|_, word| matches!(word, [b'(' | b'[', ..]));
        }
        let mut row = next.map(|line| self.cutter.cut_loosely(&line.text, separator));
        if let (Separator::Blanks { .. }, Some(line)) = (separator, next) {
            // The date and the clock time may each have a name.
            let apart = self.cutter.cut_loosely(&line.text, Separator::Blanks { dates: false });
            if apart.count() == names.count() && !row.as_ref().is_some_and(|it| it.fits(&names)) {
                (separator, row) = (Separator::Blanks { dates: false }, Some(apart));
            }
        }
        let (mut columns, mut fit, mut has_given) = (Vec::new(), None, false);
        let others = self.sought.given_names(self.reading);
        for (column, name) in names.iter().enumerate().filter(|(_, name)| !is_number(name)) {
            let name = decode(name);
            let found = self.usual_fit(&name).max(self.is_given(&name).then_some(Fit::Exact));
            has_given |= others.iter().any(|it| given_fit(it, &name).is_some());
            columns.extend(found.map(|_| column));
            fit = fit.max(found);
        }
        Trial { names, separator, row, columns, fit, has_given }
    }

    /// Whether the user gave this name for a column of numbers or dates.
    fn is_given(&self, name: &str) -> bool {
        self.sought.given.iter().flat_map(|it| it.names()).any(|it| given_fit(&it, name).is_some())
    }

    fn usual_fit(&self, name: &str) -> Option<Fit> {
        self.sought.roles.iter().filter_map(|role| role.fit(name)).max()
    }

    /// Whether a line with spaces, such as `time (s)`, heads a single column.
    fn is_one_name(&self, text: &[u8], next: Option<&Line>, shown: Option<Separator>) -> bool {
        let name = decode(text.trim_ascii());
        let is_sought = self.usual_fit(&name) == Some(Fit::Whole) || self.is_given(&name);
        shown == Some(Separator::None)
            || is_sought && next.is_none_or(|line| self.is_datum(line.text.trim_ascii()))
    }

    /// The line of words over the run of rows that the head ends with, if other text comes before it
    /// and none of that is such a row.
    fn header_under_legend<'a>(&mut self, head: &'a [Line]) -> Option<(&'a Line, Trial)> {
        // The very last line may be a footer, which is better refused than taken for the model.
        let model = head.iter().rev().take(2).find(|line| self.is_row(&line.text))?;
        let (end, separator) = (model.number, self.row_separator(&model.text));
        let model = self.cutter.cut_loosely(&model.text, separator);
        let data: Vec<_> = (0..model.count()).filter(|&at| self.is_datum(model.get(at))).collect();
        let rows = head.iter().take_while(|line| line.number <= end);
        let rows: Vec<_> =
            rows.map(|line| self.cutter.cut_loosely(&line.text, separator)).collect();
        let is_like = |row: &Fields, at: usize| {
            self.is_datum(row.get(at)) && is_number(row.get(at)) == is_number(model.get(at))
        };
        let has_data = |row: &Fields| row.fits(&model) && data.iter().any(|&at| is_like(row, at));
        let is_row = |row: &Fields| {
            let lacks = |cell| shape::is_missing(cell) || self.missing.has(cell);
            data.iter().all(|&at| is_like(row, at) || lacks(row.get(at)))
        };
        let above = rows.iter().rposition(|row| !has_data(row))?;
        let mut legend = rows[..above].iter().filter(|row| has_data(row)).peekable();
        let is_all_data = |row: &Fields| {
            row.filled() > 1 && row.iter().take(row.filled()).all(|it| self.is_datum(it))
        };
        let looks_like_rows = legend.peek().is_some() || rows[..above].iter().any(is_all_data);
        let is_damaged_row = data.iter().all(|&at| starts_like_number(rows[above].get(at)));
        // Files that were joined each have the header, and all that follows the first one is rows.
        let is_repeat = head[..above].iter().any(|line| line.text == head[above].text);
        if model.filled() < 2
            || is_repeat
            || is_damaged_row && head.get(above + 1)?.comment.is_none()
            || legend.any(is_row)
        {
            return None;
        }

        let first_row = head.get(above + 1)?;
        let mut as_header = |line: &'a Line| {
            let trial = self.trial(self.without_marker(&line.text), Some(first_row));
            let is_words = !trial.names.iter().any(|name| self.is_datum(name));
            let is_one = trial.fits() && is_words && trial.names.filled() > 1;
            is_one.then_some((line, trial))
        };
        let comment = first_row.comment.as_deref().and_then(&mut as_header);
        let lines = head[..=above].iter().rev().map_while(as_header);
        let mut headers: Vec<_> = lines.collect();
        headers.extend(comment);
        // A row of units, or a remark, may lie between a header and its rows.
        let named = headers.iter().position(|(_, trial)| trial.has_given);
        let named = named.or_else(|| headers.iter().position(|(_, trial)| trial.fit.is_some()));
        let (line, trial) = headers.into_iter().nth(named.unwrap_or(0))?;
        if line.number == head[0].number {
            return None;
        } else if looks_like_rows {
            self.note_titles(line.number);
        }
        Some((line, trial))
    }

    fn note_titles(&self, header_line: u64) {
        note(format!(
            "{}: the lines before the header on line {header_line} are skipped",
            self.file
        ));
    }

    /// A comment without the `#`, `%` or `//` at its start.
    fn without_marker<'a>(&self, text: &'a [u8]) -> &'a [u8] {
        let is_comment = !self.reading.no_comments && is_comment(text);
        &text[shape::span(text, |byte| is_comment && b"#%/ ".contains(byte))..]
    }

    /// The line that names columns that are sought, if no row comes before it.
    fn named_header(&mut self, head: &[Line]) -> Option<(usize, Trial)> {
        let by_number = self.sought.given.iter().any(|it| it.names().is_empty());
        let (mut fallback, mut after_row) = (None, false);
        for (at, line) in head.iter().enumerate() {
            let trial = self.trial(&line.text, head.get(at + 1));
            let was_after_row = after_row;
            after_row = after_row || self.is_row(&line.text);
            // A feature may well be called `start`.
            let is_bed_row = self.has_intervals() && bed_separator(&line.text).is_some();
            if trial.fit.is_none() && !trial.has_given || is_bed_row {
                continue;
            }
            let is_words = !trial.names.iter().any(|name| self.is_datum(name));
            let heads_data = trial.fits()
                && trial.row.as_ref().is_some_and(|row| {
                    let is_data =
                        |cell: &[u8]| self.is_datum(cell) || is_words && shape::is_missing(cell);
                    match &trial.columns[..] {
                        [] => is_words && row.iter().any(is_data),
                        columns => columns.iter().any(|&column| is_data(row.get(column))),
                    }
                });
            // Years or channels may be names too.
            let may_have_numbers = trial.fit >= Some(Fit::Whole) && !by_number && !was_after_row;
            if heads_data && (is_words || may_have_numbers) {
                return self.are_titles(&head[..at], &trial, line.number).then_some((at, trial));
            }
            // Its first row is damaged or absent, which is better said of that row.
            let is_clear = trial.fits() || matches!(trial.separator, Separator::Byte(_));
            let is_whole =
                trial.has_given || trial.fit >= Some(Fit::Whole) || trial.columns.len() > 1;
            if is_words && is_clear && is_whole && !was_after_row {
                fallback = fallback.or(Some((at, trial)));
            }
        }
        fallback
    }

    /// Whether the lines before a header are no rows of its table.
    fn are_titles(&mut self, lines: &[Line], header: &Trial, header_line: u64) -> bool {
        let mut has_data = false;
        for line in lines {
            let row = self.cutter.cut_loosely(&line.text, header.separator);
            let data = header.columns.iter().filter(|&&it| self.is_datum(row.get(it))).count();
            if row.fits(&header.names) && data > 0 {
                if data > 1 || self.is_datum(row.get(0)) {
                    return false;
                }
                has_data = true;
            }
        }
        if has_data {
            self.note_titles(header_line);
        }
        true
    }

    fn is_row(&mut self, text: &[u8]) -> bool {
        let separator = self.row_separator(text);
        let row = self.cutter.cut_loosely(text, separator);
        // A number among the words of a title, as in "Run 3", does not make it a row.
        let is_prose =
            matches!(separator, Separator::Blanks { .. }) && self.sought.given.is_empty();
        let needed = if is_prose || self.has_intervals() { 2 } else { 1 };
        starts_like_number(text)
            || self.sought.content == Content::Values && row.iter().all(shape::is_missing)
            || row.iter().filter(|cell| self.is_datum(cell)).nth(needed - 1).is_some()
    }

    /// The layout and the first row, where no line but perhaps a comment names a column.
    fn without_names(&mut self, comments: &[Line], head: &[Line]) -> Result<(Layout, usize)> {
        // In one column, `""` is a missing value under the header, and a blank row above it.
        let is_void = |line: &Line| line.text == b"\"\"";
        let first = head.iter().position(|line| !is_void(line) && self.is_row(&line.text));
        let before = &head[..first.unwrap_or(head.len())];
        let first = before.iter().rposition(|line| !is_void(line)).map_or(0, |last| last + 1);
        let titles: Vec<_> = head[..first].iter().filter(|line| !is_void(line)).collect();
        let (mut titles, row) = (&titles[..], head.get(first));
        let mut layout = None;
        if let [before @ .., last] = titles
            && !may_be_damaged_row(&last.text)
        {
            let trial = self.trial(&last.text, row);
            let is_header =
                trial.fits() && (trial.names.filled() > 1 || self.heads_one(&trial, row));
            let stands_apart = is_header && (trial.names.filled() > 1 || last.after_blank);
            titles = if stands_apart && row.is_some() { &[] } else { before };
            layout = is_header.then(|| layout_under(last, trial));
        }
        if let Some(line) = titles.iter().find(|it| may_be_damaged_row(&it.text)).or(titles.last())
        {
            let skip = self
                .line_before_rows(head)
                .map(|number| format!("pass over the text before the rows with --skip {number}, "));
            let names = (self.sought.given.iter().all(|it| it.names().is_empty()))
                .then(|| format!("give the header's names with {}, ", self.sought.flags));
            let cause = format!(
                "{} is neither a row of numbers nor a header that the rows agree with: mend it, \
                 {}{}or pick the cells from lines of any form with --match REGEX",
                quoted(&line.text),
                skip.unwrap_or_default(),
                names.unwrap_or_default()
            );
            return Err(Failure::at_line(&self.file, line.number, cause));
        }
        let layout = layout.or_else(|| self.comment_header(comments, row));
        Ok((layout.map_or_else(|| self.bare(row), Ok)?, first))
    }

    /// The number of the line before the first that is surely a row. A lone one that starts with a word
    /// may be a sentence of a legend with a number in it.
    fn line_before_rows(&mut self, head: &[Line]) -> Option<u64> {
        let first = (1..head.len()).find(|&at| {
            starts_like_number(&head[at].text)
                || head[at..].iter().take(2).all(|line| self.is_row(&line.text))
        });
        Some(head[first? - 1].number)
    }

    /// Whether a single name heads a single column, and is not a title over several.
    fn heads_one(&mut self, trial: &Trial, row: Option<&Line>) -> bool {
        row.is_none_or(|line| {
            let own = self.cutter.cut_loosely(&line.text, self.row_separator(&line.text));
            own.filled() <= 1
                || !self.has_intervals()
                    && self.sought.given.is_empty()
                    && trial.separator == Separator::None
                    && is_number(line.text.trim_ascii())
        })
    }

    fn comment_header(&mut self, comments: &[Line], row: Option<&Line>) -> Option<Layout> {
        comments.iter().rev().find_map(|line| {
            let text = self.without_marker(&line.text);
            let mut trial = self.trial(text, row);
            if !trial.fits() {
                trial = self.trial(text.trim_ascii_start(), row);
            }
            // "# packet time" is more likely a remark than two names.
            let lead = usize::from(Role::Chromosome.fit(&decode(trial.names.get(0))).is_some());
            let is_prose = matches!(Separator::find(text, b"\t;, "), Separator::Blanks { .. });
            let is_usual = trial.fit >= Some(Fit::Whole) && (!is_prose || trial.columns[0] == lead);
            let is_header = row.is_some() && trial.fits() && (trial.has_given || is_usual);
            is_header.then(|| layout_under(line, trial))
        })
    }

    /// The layout of rows without a header.
    fn bare(&mut self, row: Option<&Line>) -> Result<Layout> {
        let Some(Line { text, number, .. }) = row else {
            return Ok(Layout { separator: Separator::None, header: None });
        };
        let separator = self.row_separator(text);
        if separator == (Separator::Bed { named: false })
            && self.sought.given.is_empty()
            && let Separator::Byte(byte @ (b',' | b';')) = Separator::find(text, b"\t;,")
            && self.cutter.also_reads_as_table(text, byte, &mut Fields::default())
        {
            let cause = format!(
                "cannot tell if {} is cut at its blanks or at '{}': give --from bed, or a header",
                quoted(text),
                byte as char
            );
            return Err(Failure::at_line(&self.file, *number, cause));
        }
        Ok(Layout { separator, header: None })
    }
}

fn may_be_damaged_row(text: &[u8]) -> bool {
    let mut words = text.split(|byte| b" \t,;\"".contains(byte));
    !decode(text).contains(char::is_alphabetic)
        || words.any(|word| {
            starts_like_number(word) || word.len() > 1 && shape::stands_for_number(word)
        })
}
