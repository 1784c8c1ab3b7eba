//! Columns, and the conditions on them of `--where` and `--state`.

use super::Relation;
use crate::report::CellResult;
use crate::text::decode;
use std::{fmt, str::FromStr};

#[derive(Clone, Debug)]
pub enum Column {
    /// From 0.
    Index(usize),
    Name(String),
}

impl Column {
    /// The columns between the commas of a name such as `date,time`, if it has several.
    pub fn parts(&self) -> Option<Vec<Self>> {
        let Self::Name(name) = self else { return None };
        name.contains(',').then(|| name.split(',').map(|part| part.parse().ok()).collect())?
    }

    /// The names that a header may have for it: its own, or those of its parts.
    pub fn names(&self) -> Vec<String> {
        let all = self.parts().unwrap_or_default().into_iter();
        let mut names: Vec<_> = all.flat_map(|part| part.names()).collect();
        if matches!(self, Self::Name(_)) && (self.parts().is_none() || !names.is_empty()) {
            names.push(self.to_string());
        }
        names
    }
}

impl FromStr for Column {
    type Err = String;

    fn from_str(text: &str) -> CellResult<Self> {
        match text.trim().parse::<usize>() {
            Ok(0) => Err("columns count from 1".into()),
            Ok(number) => Ok(Self::Index(number - 1)),
            Err(_) if text.trim().is_empty() => Err("a column is a name or a number".into()),
            Err(_) => Ok(Self::Name(decode(text.trim().as_bytes()).into())),
        }
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Index(index) => write!(f, "{}", index + 1),
            Self::Name(name) => f.write_str(name),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub column: Column,
    pub test: Test,
}

#[derive(Clone, Debug)]
pub enum Test {
    /// The cell is one of these, or if `negated` none of them.
    OneOf { texts: Vec<String>, negated: bool },
    /// The cell stands in this relation to a number or a date.
    Compare(Relation, String),
}

impl FromStr for Condition {
    type Err = String;

    fn from_str(text: &str) -> CellResult<Self> {
        const FORM: &str = "give the likes of 'C=A,B', 'C!=A' or 'C>=10', in quotes";
        let (column, rest) = text.split_at(text.find(['=', '<', '>']).ok_or(FORM)?);
        let (column, negated) = column.strip_suffix('!').map_or((column, false), |c| (c, true));
        let (sign, operand) = rest.split_at(if rest[1..].starts_with('=') { 2 } else { 1 });
        let compare = |relation| Test::Compare(relation, operand.trim().into());
        let test = match sign {
            "=" | "==" => {
                let texts = operand.split(',').map(|text| decode(text.trim().as_bytes()).into());
                Test::OneOf { texts: texts.collect(), negated }
            }
            _ if negated || operand.trim().is_empty() => return Err(FORM.into()),
            "<" => compare(Relation::Below),
            "<=" => compare(Relation::AtMost),
            ">" => compare(Relation::Above),
            _ => compare(Relation::AtLeast),
        };
        Ok(Self { column: column.parse()?, test })
    }
}
