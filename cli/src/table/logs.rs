//! Logs, whose lines are not cut at a separator: a web server's access log, JSON lines, and any
//! other through the pattern of `--match`.

use super::fields::Fields;
use super::json::{self, Json};
use super::layout::Sought;
use super::shape::{is_comment, is_filler, is_whole};
use crate::args::Reading;
use crate::input::Lines;
use crate::report::{CellResult, Result};
use crate::text::decode;
use memchr::{memchr, memmem};
use regex::bytes::{CaptureLocations, Regex};

const ACCESS_COLUMNS: [&str; 5] = ["client", "time", "request", "status", "bytes"];

pub enum Log {
    Matched(Regex, CaptureLocations),
    Access,
    Json(Json),
}

impl Log {
    /// The kind of log that the arguments or the first line show. It leaves `lines` where it was.
    pub fn detect(lines: &mut Lines, sought: &Sought, reading: &Reading) -> Result<Option<Self>> {
        if let Some(regex) = &reading.pattern {
            return Ok(Some(Self::Matched(regex.clone(), regex.capture_locations())));
        }
        let start = lines.mark();
        while lines.advance()? && (is_filler(lines.text()) || is_comment(lines.text())) {}
        if json::starts_document(lines.text()) {
            return Err(lines.failure(
                "this is JSON, but not one object a line: pipe it through `jq -c '.[]'`, with the \
                 path to its list of rows, and give - as FILE",
            ));
        }
        let is_json = json::is_object(lines.text());
        // A format that starts with the bracket is for the log as a table that is cut at blanks.
        let is_table = reading.date_format.as_ref().is_some_and(|it| it.starts_with('['));
        let is_access = !is_table && access_cells(lines.text()).is_some();
        lines.rewind(start);
        if is_json {
            return Ok(Some(Self::Json(Json::open(lines, sought.given_names(reading))?)));
        }
        Ok(is_access.then_some(Self::Access))
    }

    pub fn names(&self) -> Fields {
        let names: Vec<&str> = match self {
            Self::Matched(regex, _) => regex.capture_names().flatten().collect(),
            Self::Access => ACCESS_COLUMNS.into(),
            Self::Json(json) => json.columns.iter().map(|name| &name[..]).collect(),
        };
        let mut fields = Fields::default();
        names.into_iter().for_each(|name| fields.push(name.as_bytes()));
        fields
    }

    /// What messages call its columns.
    pub fn columns(&self) -> &'static str {
        match self {
            Self::Matched(..) => "the groups of --match",
            Self::Access => "the columns of an access log",
            Self::Json(_) => "the keys",
        }
    }

    /// Fills the row, or says that the line is none.
    pub fn cut(&mut self, line: &[u8], row: &mut Fields) -> CellResult<bool> {
        match self {
            Self::Json(json) => json.cut(line, row)?,
            Self::Access => {
                let Some(cells) = access_cells(line) else { return Ok(false) };
                row.clear();
                cells.into_iter().for_each(|cell| row.push(cell));
            }
            Self::Matched(regex, found) => {
                let line = decode(line);
                if regex.captures_read(found, line.as_bytes()).is_none() {
                    return Ok(false);
                }
                row.clear();
                for (group, _) in regex.capture_names().enumerate().filter(|it| it.1.is_some()) {
                    let (start, end) = found.get(group).unwrap_or_default();
                    row.push(&line.as_bytes()[start..end]);
                }
            }
        }
        Ok(true)
    }
}

/// The cells of `client ident user [time] "request" status bytes`, after which anything may follow.
/// A server writes `-` where it sent no bytes.
fn access_cells(line: &[u8]) -> Option<[&[u8]; 5]> {
    let (head, rest) = line.split_at(memmem::find(line, b" [")?);
    let mut words = head.split(|&byte| byte == b' ');
    let (first, second, rest) = (words.next()?, words.next().unwrap_or_default(), &rest[2..]);
    // A server of several sites puts the site and its port before the client.
    let has_site = first.contains(&b':') && second != b"-" && words.count() == 2;
    let client = if has_site { second } else { first };
    let (time, rest) = rest.split_at(memchr(b']', rest)?);
    let rest = rest.strip_prefix(b"] \"").filter(|_| time.get(2) == Some(&b'/'))?;
    // Old servers do not escape a quote in the request, so its end is the quote before the status.
    memchr::memchr_iter(b'"', rest).find_map(|end| {
        let mut words = rest[end + 1..].strip_prefix(b" ")?.split(|&byte| byte == b' ');
        let status = words.next().filter(|it| it.len() == 3 && is_whole(it))?;
        let bytes = words.next().map(|it| if it == b"-" { b"0" } else { it })?;
        let is_escaped = rest[..end].iter().rev().take_while(|&&it| it == b'\\').count() % 2 == 1;
        (is_whole(bytes) && !is_escaped).then_some([client, time, &rest[..end], status, bytes])
    })
}
