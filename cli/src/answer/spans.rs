//! The spans of c events. One is the sum of c - 1 distances from an event to the next, so the curve
//! of those distances has them all.

use super::pool::{Lengths, build, new_builder, threads};
use crate::args::Common;
use crate::number::{Scale, spread};
use crate::output::{Cell, Output};
use crate::report::Result;
use jumbled::Builder;

const COLUMNS: &str = "name events shortest_span shortest_start longest_span longest_start";

/// The shortest and the longest span, each with its name and the time of its first event.
type Spans<'a> = Option<[(i64, (&'a str, i64)); 2]>;

/// `all` has each name with the times of its events, in order. With no counts, it answers for a
/// spread of them.
pub fn answer_spans(
    counts: &[u64],
    all: &[(&str, &[i64])],
    scale: Scale,
    common: &Common,
) -> Result<()> {
    let mut output = Output::new(common.to, scale, COLUMNS.split(' ').collect());
    let mut builder = new_builder(threads(common));
    for members in all.chunks(if common.pool { all.len().max(1) } else { 1 }) {
        let most = members.iter().map(|(_, times)| times.len() as u64).max().unwrap_or(0);
        let counts = if counts.is_empty() { &spread(2, most) } else { counts };
        let mut best = vec![None; counts.len()];
        for (name, times) in members {
            for (best, found) in best.iter_mut().zip(spans(&mut builder, name, times, counts)?) {
                *best = best.take().into_iter().chain(found).reduce(more_extreme);
            }
        }
        for (&count, best) in counts.iter().zip(best) {
            let mut row = vec![
                Cell::Name(if common.pool { "all" } else { members[0].0 }),
                Cell::Count(count),
            ];
            for (span, (name, start)) in best.into_iter().flatten() {
                let start = Cell::Position(common.pool.then_some(name), i128::from(start));
                row.extend([Cell::Length(span.into()), start]);
            }
            output.row(&row)?;
        }
    }
    output.flush()
}

/// Of two pairs of a shortest and a longest span, the shorter shortest and the longer longest.
fn more_extreme<T>([a, b]: [(i64, T); 2], [c, d]: [(i64, T); 2]) -> [(i64, T); 2] {
    [if c.0 < a.0 { c } else { a }, if d.0 > b.0 { d } else { b }]
}

fn spans<'a>(
    builder: &mut Builder,
    name: &'a str,
    times: &[i64],
    counts: &[u64],
) -> Result<Vec<Spans<'a>>> {
    builder.append_values(times.windows(2).map(|pair| pair[1] - pair[0]))?;
    let lengths: Vec<_> = counts.iter().map(|count| count - 1).collect();
    let curve = build(builder, Lengths::Placed(&lengths), u64::MAX, name)?;
    builder.clear();
    let at_count = |&count: &u64| {
        let found = curve.sum_range(count - 1).zip(curve.witnesses(count - 1)?);
        Ok(found.filter(|_| !times.is_empty()).map(|(sums, (shortest, longest))| {
            let start = |first: u64| (name, times[first as usize]);
            [(*sums.start(), start(shortest)), (*sums.end(), start(longest))]
        }))
    };
    counts.iter().map(at_count).collect()
}
