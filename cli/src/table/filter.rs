//! The conditions of `--where` and `--state`, held against rows.

use super::cells::{Positions, Table};
use super::dates::Dates;
use super::shape::is_missing;
use crate::args::{Condition, Reading, Relation, Test};
use crate::number::Decimal;
use crate::report::{Failure, Result, note};
use crate::text::{decode, quoted};

pub struct Check {
    pub column: usize,
    flag: &'static str,
    rule: Rule,
}

enum Rule {
    OneOf { choices: Vec<Choice>, negated: bool },
    Number(Relation, Decimal),
    Date(Relation, Decimal, Positions),
}

struct Choice {
    text: String,
    number: Option<Decimal>,
    met: bool,
    /// The first line that has it in another case.
    nearly_met: Option<u64>,
}

/// A number without an exponent, which `0E1` in a column of codes would have.
fn plain_number(text: &str) -> Option<Decimal> {
    Decimal::parse(text.as_bytes(), b'.', None).ok().filter(|_| !text.contains(['e', 'E']))
}

impl Choice {
    /// `1.0` is `1`, but `01` is not.
    fn is(&mut self, cell: &str, line: u64) -> bool {
        let is_equal = cell == self.text
            || self.number.is_some()
                && (cell.contains('.') || self.text.contains('.'))
                && plain_number(cell) == self.number;
        if !is_equal && cell.eq_ignore_ascii_case(&self.text) {
            self.nearly_met.get_or_insert(line);
        }
        self.met |= is_equal;
        is_equal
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
                    Choice { text: text.clone(), number, met: false, nearly_met: None }
                };
                Rule::OneOf { choices: texts.iter().map(choice).collect(), negated: *negated }
            }
            Test::Compare(relation, text) => match Decimal::parse(text.as_bytes(), b'.', None) {
                Ok(number) => Rule::Number(*relation, number),
                Err(_) => {
                    let date = Dates::for_arguments(reading).read_alone(text);
                    let cause =
                        format!("in {flag}, '{text}' is no number, nor a date like 2026-01-31");
                    let dates = Positions { dated: Some(true), ..table.positions(column) };
                    Rule::Date(*relation, date.ok_or(Failure::usage(cause))?, dates)
                }
            },
        };
        Ok(Self { column: table.take(column), flag, rule })
    }

    /// A cell without a number is neither less nor more than anything.
    pub fn holds(&mut self, table: &mut Table) -> Result<bool> {
        let cell = table.cell(self.column);
        match &mut self.rule {
            Rule::OneOf { choices, negated } => {
                let cell = decode(cell);
                Ok(choices.iter_mut().any(|it| it.is(cell.trim(), table.line())) != *negated)
            }
            _ if is_missing(cell) => Ok(false),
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
        let Rule::OneOf { choices, .. } = &self.rule else { return };
        let (file, column, flag) = (table.file(), table.label(self.column), self.flag);
        for choice in choices.iter().filter(|it| table.has_rows() && !it.text.is_empty()) {
            let text = quoted(&choice.text);
            if let Some(line) = choice.nearly_met {
                note(format!(
                    "{file}, line {line}: column {column} has {text} in another case, which {flag} tells apart"
                ));
            } else if !choice.met {
                note(format!("{file}: no row has the {text} of {flag} in column {column}"));
            }
        }
    }
}

/// All conditions of `--where`.
pub struct Filter(Vec<Check>);

impl Filter {
    pub fn new(table: &mut Table, reading: &Reading) -> Result<Self> {
        let checks = reading.conditions.iter().map(|it| Check::new(table, it, "--where", reading));
        checks.collect::<Result<_>>().map(Self)
    }

    pub fn reads(&self, column: usize) -> bool {
        self.0.iter().any(|check| check.column == column)
    }

    /// A cell that one condition cannot read is no error in a row that another drops.
    #[inline]
    pub fn keeps(&mut self, table: &mut Table) -> Result<bool> {
        let (mut kept, mut failure) = (true, None);
        for check in &mut self.0 {
            match check.holds(table) {
                Ok(holds) => kept &= holds,
                Err(new) => failure = failure.or(Some(new)),
            }
        }
        failure.filter(|_| kept).map_or(Ok(kept), Err)
    }

    pub fn finish(&self, table: &Table) {
        self.0.iter().for_each(|check| check.finish(table));
    }
}
