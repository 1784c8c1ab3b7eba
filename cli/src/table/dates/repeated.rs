//! `--repeated-hour in-order`: which of its two instants a local time is, when the clocks go back.

use crate::number::Decimal;
use jiff::civil::DateTime;
use std::collections::HashMap;

/// How a run of rows in the repeated hour is sorted.
#[derive(Clone)]
pub enum Sorting {
    /// As things happened, so the local time goes back once.
    OldestFirst,
    NewestFirst,
    /// By local time, so each time comes twice in a row. It holds whether a name has had a time an
    /// odd number of times so far.
    Local(HashMap<(Vec<u8>, DateTime), bool>),
}

impl Sorting {
    /// `times` are those of the run, and `kept` those of its rows that `--where` surely keeps.
    /// `comes_from_later` says that the row before it has a later time.
    /// If `times_may_repeat`, two rows with one time can be two events in the same second.
    pub fn of(
        times: &[DateTime],
        kept: &[DateTime],
        comes_from_later: bool,
        times_may_repeat: bool,
    ) -> Self {
        let rises = times.windows(2).filter(|pair| pair[0] < pair[1]).count();
        let falls = times.windows(2).filter(|pair| pair[0] > pair[1]).count();
        let is_paired = kept.chunk_by(|a, b| a == b).all(|same| same.len() % 2 == 0);
        if comes_from_later && rises <= falls.min(1) {
            Self::NewestFirst
        } else if falls == 0 && (is_paired || !times_may_repeat) {
            Self::Local(HashMap::new())
        } else {
            Self::OldestFirst
        }
    }

    /// Chooses between the earlier and the later instant of a time. `previous` is the instant of the
    /// row before, and `may_equal` says whether this row may have that too.
    pub fn choose(
        &mut self,
        (name, time): (&[u8], DateTime),
        [earlier, later]: [Decimal; 2],
        previous: Option<Decimal>,
        may_equal: bool,
    ) -> Decimal {
        let is_taken = |instant| previous == Some(instant) && !may_equal;
        let is_later = match self {
            Self::OldestFirst => previous > Some(earlier) || is_taken(earlier),
            Self::NewestFirst => previous >= Some(later) && !is_taken(later),
            Self::Local(seen) => {
                let is_odd = seen.entry((name.into(), time)).or_default();
                std::mem::replace(is_odd, !*is_odd)
            }
        };
        if is_later { later } else { earlier }
    }
}
