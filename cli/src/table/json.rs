//! JSON lines: each line is an object, and each key a column.

use super::fields::{Fields, MAX_COLUMNS};
use super::names::given_fit;
use crate::input::Lines;
use crate::report::{CellResult, Result};
use indexmap::IndexSet;
use regex::Regex;
use serde::de::{self, DeserializeSeed, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::{borrow::Cow, fmt, sync::LazyLock};

/// The columns are the keys of so many rows. The search goes on for a key that the user named, up
/// to so many bytes.
const SAMPLE_ROWS: usize = 1000;
const SEARCHED_BYTES: usize = 256 << 20;

/// An object that lies deeper than this is a cell, as an array is.
const MAX_DEPTH: usize = 16;

pub struct Json {
    pub columns: IndexSet<String>,
}

impl Json {
    /// Finds the columns, and leaves `lines` where it was.
    pub fn open(lines: &mut Lines, mut wanted: Vec<String>) -> Result<Self> {
        let (start, mut columns, mut rows, mut bytes) = (lines.mark(), IndexSet::new(), 0, 0);
        while (rows < SAMPLE_ROWS || !wanted.is_empty())
            && bytes < SEARCHED_BYTES
            && lines.advance()?
        {
            (rows, bytes) = (rows + 1, bytes + lines.text().len());
            // A damaged line is refused when its turn comes.
            let _ = visit_cells(lines.text(), &mut |key, _| {
                if !columns.contains(key) && columns.len() < MAX_COLUMNS {
                    columns.insert(key.to_owned());
                    wanted.retain(|name| given_fit(name, key).is_none() && !name.contains(','));
                }
            });
        }
        lines.rewind(start);
        Ok(Self { columns })
    }

    /// A key that lacks, or that is `null`, gives an empty cell.
    pub fn cut(&self, line: &[u8], row: &mut Fields) -> CellResult<()> {
        row.clear();
        row.pad(self.columns.len());
        let mut next = 0;
        let result = visit_cells(line, &mut |key, cell| {
            // Most rows have their keys in one order.
            let is_next = self.columns.get_index(next).is_some_and(|name| name == key);
            if let Some(column) = if is_next { Some(next) } else { self.columns.get_index_of(key) }
            {
                row.replace(column, cell.as_bytes());
                next = column + 1;
            }
        });
        result.map_err(|error| match error.is_eof() {
            true => "the JSON object does not end on its line: is the file truncated?".into(),
            false => format!("the line is no JSON object, from byte {} on", error.column().max(1)),
        })
    }
}

pub fn is_object(line: &[u8]) -> bool {
    visit_cells(line, &mut |_, _| {}).is_ok()
}

/// Whether a line starts a JSON document that is not one object a line.
pub fn starts_document(line: &[u8]) -> bool {
    match line.trim_ascii() {
        b"[" | b"{" => true,
        [b'[', rest @ ..] => rest.trim_ascii_start().starts_with(b"{\""),
        _ => false,
    }
}

type Visit<'a> = &'a mut dyn FnMut(&str, &str);

/// Calls `visit` with the name and the text of each cell. Numbers keep their digits as written.
fn visit_cells(line: &[u8], visit: Visit) -> serde_json::Result<()> {
    let mut parse = |text: &str| {
        let mut parser = serde_json::Deserializer::from_str(text);
        parser.deserialize_map(Object { path: &mut String::new(), depth: 0, visit })?;
        parser.end()
    };
    let text = String::from_utf8_lossy(line);
    parse(&text).or_else(|error| match text.contains("NaN") || text.contains("Infinity") {
        true => parse(&with_words_quoted(&text)),
        false => Err(error),
    })
}

/// Python writes the bare words `NaN` and `Infinity`, which JSON does not have.
fn with_words_quoted(text: &str) -> Cow<'_, str> {
    static STRING_OR_WORD: LazyLock<Regex> = LazyLock::new(|| {
        Regex::new(r#""((?:[^"\\]|\\.)*)"|(NaN|-?Infinity)"#).expect("it is valid")
    });
    STRING_OR_WORD.replace_all(text, "\"$1$2\"")
}

struct Object<'a> {
    /// The keys that lead to it, each followed by a point.
    path: &'a mut String,
    depth: usize,
    visit: Visit<'a>,
}

impl<'de> Visitor<'de> for Object<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> std::result::Result<(), A::Error> {
        let Self { path, depth, visit } = self;
        let size = path.len();
        while map.next_key_seed(Appended(path))?.is_some() {
            let text = map.next_value::<&RawValue>()?.get();
            match text.as_bytes() {
                [b'{', ..] if depth < MAX_DEPTH => {
                    path.push('.');
                    let inner = Object { path, depth: depth + 1, visit };
                    let mut parser = serde_json::Deserializer::from_str(text);
                    parser.deserialize_map(inner).map_err(de::Error::custom)?;
                }
                [b'"', inner @ .., b'"'] if !inner.contains(&b'\\') => {
                    visit(path, &text[1..=inner.len()])
                }
                [b'"', ..] => {
                    visit(path, serde_json::from_str::<String>(text).as_deref().unwrap_or(text))
                }
                b"null" => visit(path, ""),
                _ => visit(path, text),
            }
            path.truncate(size);
        }
        Ok(())
    }
}

/// Reads a key onto the end of a path.
struct Appended<'a>(&'a mut String);

impl<'de> DeserializeSeed<'de> for Appended<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, parser: D) -> std::result::Result<(), D::Error> {
        parser.deserialize_str(self)
    }
}

impl Visitor<'_> for Appended<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a key")
    }

    fn visit_str<E>(self, key: &str) -> std::result::Result<(), E> {
        self.0.push_str(key);
        Ok(())
    }
}
