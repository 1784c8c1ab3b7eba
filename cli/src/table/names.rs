//! What the names in a header say: the role of a column, and its unit.

use crate::number::Unit;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Time,
    Chromosome,
    Start,
    End,
    Duration,
    Value,
    Size,
}

/// How well a name fits.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// It has the word among others, as `downtime_start` does.
    Part,
    /// It is the word but for case, punctuation and a unit.
    Whole,
    Caseless,
    Exact,
}

/// What may follow a usual name, beside a unit.
const SUFFIXES: [&str; 8] = ["time", "date", "stamp", "timestamp", "pos", "position", "at", "utc"];

impl Role {
    /// The usual names, and the words that give the role as part of a longer name.
    fn spellings(self) -> (&'static str, &'static str) {
        match self {
            Self::Time => (
                "time timestamp t ts arrival tick epoch date datetime secs seconds",
                "timestamp epoch",
            ),
            Self::Chromosome => {
                ("chrom chr chromosome contig scaffold seqname seqnames seqid genoname", "")
            }
            Self::Start => {
                ("start started begin began from chromstart", "start started begin from")
            }
            Self::End => (
                "end ended stop stopped finish finished to until chromend",
                "end ended stop finish to",
            ),
            Self::Duration => ("duration", "duration"),
            Self::Value => ("value values", ""),
            Self::Size => ("size length", ""),
        }
    }

    pub fn name(self) -> &'static str {
        self.spellings().0.split(' ').next().unwrap_or_default()
    }

    /// Whether this is a usual name, and does not only have one as a word.
    pub fn is_name(self, name: &str) -> bool {
        self.fit(name) == Some(Fit::Whole)
    }

    pub fn fit(self, name: &str) -> Option<Fit> {
        let ((whole, part), words) = (self.spellings(), words(before_bracket(name)));
        let joined = words.concat();
        // `tod` is no `to` in days, and `tmin` is a temperature.
        let is_whole = |usual: &str| match joined.strip_prefix(usual) {
            Some("min") if usual == "t" => false,
            Some(rest) if usual.len() > 2 || words[0] == usual || rest.len() > 1 => {
                is_suffix(rest, 2)
            }
            _ => false,
        };
        if whole.split(' ').any(is_whole) {
            return Some(Fit::Whole);
        }
        let has = |usual: &str| match usual {
            "from" | "to" => words.last().is_some_and(|last| last == usual),
            _ => words.iter().any(|word| word == usual),
        };
        part.split_whitespace().any(has).then_some(Fit::Part)
    }
}

/// Whether the text is at most `count` units and suffixes.
fn is_suffix(text: &str, count: u32) -> bool {
    let is_one = |it: &str| SUFFIXES.contains(&it) || Unit::spelled(it).is_some();
    let is_start = |at| text.get(..at).is_some_and(is_one) && is_suffix(&text[at..], count - 1);
    text.is_empty() || count > 0 && (1..=text.len().min(12)).any(is_start)
}

/// How well a name in a header fits one that the user gave.
pub fn given_fit(given: &str, name: &str) -> Option<Fit> {
    let wanted = words(given).concat();
    let is_like = |name| !wanted.is_empty() && words(name).concat() == wanted;
    if given == name {
        Some(Fit::Exact)
    } else if given.to_lowercase() == name.to_lowercase() {
        Some(Fit::Caseless)
    } else if is_like(name) {
        Some(Fit::Whole)
    } else {
        is_like(before_bracket(name)).then_some(Fit::Part)
    }
}

pub fn has_word(name: &str, word: &str) -> bool {
    words(before_bracket(name)).iter().any(|it| it == word)
}

/// The unit in the likes of `pause_ms`, `Start (s)`, `secs` and `Time in seconds`.
pub fn unit_in(name: &str) -> Option<Unit> {
    let (outside, inside) =
        (words(before_bracket(name)), words(&name[before_bracket(name).len()..]));
    let in_brackets = match &inside[..] {
        [unit] => Unit::spelled(unit),
        [first, unit] if first == "in" => Unit::spelled(unit),
        _ => None,
    };
    in_brackets.or_else(|| match &outside[..] {
        // A lone `d` or `s` is more likely a duration or a start.
        [word] if word.chars().count() == 1 => None,
        // And the end of a sentence is no unit.
        [_, .., before, _]
            if name.contains(' ') && before != "in" && Role::Time.fit(before).is_none() =>
        {
            None
        }
        [.., last] => Unit::spelled(last),
        [] => None,
    })
}

fn before_bracket(name: &str) -> &str {
    &name[..name.find(['(', '[', '\u{ff08}']).unwrap_or(name.len())]
}

/// The words in lower case. They end at punctuation, and inside the likes of `startTime`.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut previous) = (Vec::<String>::new(), ' ');
    for c in name.chars() {
        if c.is_alphanumeric() {
            if !previous.is_alphanumeric() || previous.is_lowercase() && c.is_uppercase() {
                words.push(String::new());
            }
            words.last_mut().into_iter().for_each(|word| word.extend(c.to_lowercase()));
        }
        previous = c;
    }
    words
}
