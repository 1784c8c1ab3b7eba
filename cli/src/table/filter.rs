//! The conditions of `--where` and `--state`, held against rows.

use super::cells::Table;
use super::dates::Dates;
use super::positions::Positions;
use super::shape::is_missing;
use crate::args::{Condition, Reading, Relation, Test};
use crate::number::Decimal;
use crate::report::{Failure, Result, note};
use crate::text::{bare, decode, listed, quoted};
use indexmap::IndexMap;
use std::collections::HashMap;

/// So many different cells are compared with the choices, to find slips.
const COMPARED_CELLS: usize = 1000;

pub struct Check {
    pub column: usize,
    flag: &'static str,
    rule: Rule,
}

enum Rule {
    OneOf {
        choices: Vec<Choice>,
        negated: bool,
        /// The first cells that are none of the choices, each with its first line.
        others: IndexMap<String, u64>,
    },
    Number(Relation, Decimal),
    Date(Relation, Decimal, Box<Positions>),
}

struct Choice {
    text: String,
    number: Option<Decimal>,
    met: bool,
}

/// A number without an exponent, which `0E1` in a column of codes would have.
fn plain_number(text: &str) -> Option<Decimal> {
    Decimal::parse(text.as_bytes(), b'.', None).ok().filter(|_| !text.contains(['e', 'E']))
}

impl Choice {
    /// `1.0` is `1`, but `01` is not.
    fn is(&self, cell: &str) -> bool {
        cell == self.text
            || self.number.is_some()
                && (cell.contains('.') || self.text.contains('.'))
                && plain_number(cell) == self.number
    }
}

impl Check {
    pub fn new(
        table: &mut Table,
        condition: &Condition,
        flag: &'static str,
        reading: &Reading,
    ) -> Result<Self> {
        let column = table.locate(&condition.column, flag)?;
        let rule = match &condition.test {
            Test::OneOf { texts, negated } => {
                let choice = |text: &String| {
                    let number = plain_number(text);
                    Choice { text: text.clone(), number, met: false }
                };
                let (choices, others) = (texts.iter().map(choice).collect(), IndexMap::new());
                Rule::OneOf { choices, negated: *negated, others }
            }
            Test::Compare(relation, text) => match Decimal::parse(text.as_bytes(), b'.', None) {
                Ok(number) => Rule::Number(*relation, number),
                Err(_) => {
                    let date = Dates::for_arguments(reading).read_alone(text);
                    let cause =
                        format!("in {flag}, '{text}' is no number, nor a date like 2026-01-31");
                    let dates = Positions { dated: Some(true), ..table.positions(column) };
                    Rule::Date(*relation, date.ok_or(Failure::usage(cause))?, dates.into())
                }
            },
        };
        Ok(Self { column: table.take(column), flag, rule })
    }

    /// A cell without a number is neither less nor more than anything.
    pub fn holds(&mut self, table: &mut Table) -> Result<bool> {
        let cell = table.cell(self.column);
        match &mut self.rule {
            Rule::OneOf { choices, negated, others } => {
                let cell = decode(cell);
                let cell = cell.trim();
                let chosen = choices.iter_mut().find(|it| it.is(cell));
                let is_chosen = chosen.map(|it| it.met = true).is_some();
                if !is_chosen && others.len() < COMPARED_CELLS && !others.contains_key(cell) {
                    others.insert(cell.into(), table.line());
                }
                Ok(is_chosen != *negated)
            }
            _ if is_missing(cell) || table.is_absent(self.column) => Ok(false),
            Rule::Date(relation, date, dates) => {
                Ok(relation.holds(table.position(dates)?.cmp(date)))
            }
            Rule::Number(relation, limit) => {
                let order =
                    table.number(self.column).map(|it| it.cmp(limit)).or_else(|failure| {
                        // A p-value may have too many digits to be held exactly.
                        let number = decode(table.cell(self.column)).parse::<f64>().ok();
                        let limit = limit.to_string().parse().ok();
                        number.zip(limit).and_then(|(a, b)| a.partial_cmp(&b)).ok_or(failure)
                    })?;
                Ok(relation.holds(order))
            }
        }
    }

    /// Notes the texts that look like slips.
    pub fn finish(&self, table: &Table) {
        let Rule::OneOf { choices, others, .. } = &self.rule else { return };
        let (file, column, flag) = (table.file(), table.label(self.column), self.flag);
        let others: HashMap<_, _> = others.iter().rev().map(|it| (bare(it.0), it)).collect();
        for choice in choices.iter().filter(|it| table.has_rows() && !it.text.is_empty()) {
            let text = quoted(&choice.text);
            if let Some((other, line)) = others.get(&bare(&choice.text)) {
                note(format!(
                    "{file}, line {line}: column {column} has {}, which {flag} tells apart from {text}",
                    quoted(other)
                ));
            } else if !choice.met {
                note(format!("{file}: no row has the {text} of {flag} in column {column}"));
            }
        }
    }

    /// For a log of states: lists those that were not named, unless there is just one.
    pub fn note_other_states(&self, table: &Table) {
        if let Rule::OneOf { negated, others, .. } = &self.rule
            && others.len() > 1
        {
            let (states, not) =
                (listed(others.keys().map(quoted)), if *negated { "" } else { "not " });
            note(format!("{}: the states {states} are {not}covered", table.file()));
        }
    }
}

/// All conditions of `--where`.
pub struct Filter(Vec<Check>);

impl Filter {
    pub fn new(table: &mut Table, reading: &Reading) -> Result<Self> {
        let checks = reading.conditions.iter().map(|it| Check::new(table, it, "--where", reading));
        let checks = checks.collect::<Result<Vec<_>>>()?;
        let names = checks.iter().filter(|check| matches!(check.rule, Rule::OneOf { .. }));
        table.filtered = names.map(|check| check.column).collect();
        Ok(Self(checks))
    }

    pub fn reads(&self, column: usize) -> bool {
        self.0.iter().any(|check| check.column == column)
    }

    /// Whether the conditions on a column of names let this name pass.
    pub fn allows(&self, column: usize, name: &str) -> bool {
        self.0.iter().filter(|check| check.column == column).all(|check| match &check.rule {
            Rule::OneOf { choices, negated, .. } => {
                choices.iter().any(|it| it.is(name)) != *negated
            }
            Rule::Number(relation, limit) => {
                plain_number(name).is_some_and(|it| relation.holds(it.cmp(limit)))
            }
            Rule::Date(..) => false,
        })
    }

    /// A cell that one condition cannot read is no error in a row that another drops.
    #[inline(always)]
    pub fn keeps(&mut self, table: &mut Table) -> Result<bool> {
        let (mut kept, mut failure) = (true, None);
        for check in &mut self.0 {
            match check.holds(table) {
                Ok(holds) => kept &= holds,
                Err(new) => failure = failure.or(Some(new)),
            }
        }
        if !kept {
            table.drop_row();
            return Ok(false);
        }
        table.keep_row()?;
        failure.map_or(Ok(true), Err)
    }

    pub fn finish(&self, table: &Table) {
        self.0.iter().for_each(|check| check.finish(table));
    }
}
