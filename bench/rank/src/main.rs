//! Times two ranks at random lengths, in jumbled's dense index and in vers-vecs' `RsVec`s of the
//! same step vectors.
//!
//! The arguments are the string's length and the seconds that its build may take. Each line of
//! output has a name, nanoseconds a query and bits a symbol, with tabs between. There are none if
//! the build was stopped.

use jumbled::{Algorithm, Builder, ErrorKind, Index};
use std::error::Error;
use std::hint::black_box;
use std::ops::ControlFlow;
use std::time::Instant;
use vers_vecs::{BitVec, RsVec};

const QUERIES: usize = 2_000_000;
const REPEATS: usize = 5;

/// The fewest and most 1s of a length.
type Extremes = (u64, u64);

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [n, limit] = &arguments[..] else {
        return Err("usage: jumbled-bench-rank LENGTH SECONDS".into());
    };
    let n: usize = n.parse()?;
    let mut random = fastrand::Rng::with_seed(1);
    let symbols: Vec<u8> = (0..n).map(|_| random.bool().into()).collect();
    let Some(index) = build(&symbols, limit.parse()?)? else { return Ok(()) };

    let ours = |length: usize| index.ones_range(length as u64).expect("within n").into_inner();
    let fewest = step_vector(n, |length| ours(length).0);
    let most = step_vector(n, |length| ours(length).1);
    let theirs = |length| (fewest.rank1(length) as u64, most.rank1(length) as u64);

    let lengths: Vec<usize> = (0..QUERIES).map(|_| random.usize(..=n)).collect();
    if lengths[..3].iter().any(|&length| ours(length) != scan(&symbols, length)) {
        return Err("WRONG ANSWER: the index disagrees with a scan".into());
    }
    if lengths.iter().any(|&length| ours(length) != theirs(length)) {
        return Err("WRONG ANSWER: the two ranks disagree".into());
    }

    let report = |name: &str, nanoseconds: f64, bytes: usize| {
        println!("{name}\t{nanoseconds}\t{}", 8.0 * bytes as f64 / n as f64);
    };
    let flags = if cfg!(target_feature = "popcnt") { ", compiled with popcnt" } else { "" };
    report(&format!("jumbled's `ones_range`{flags}"), time(&lengths, ours), index.memory() as _);
    let bytes = fewest.heap_size() + most.heap_size();
    report(&format!("two `RsVec` of vers-vecs{flags}"), time(&lengths, theirs), bytes);
    Ok(())
}

/// The dense index, or `None` if it takes more than `limit` seconds.
fn build(symbols: &[u8], limit: f64) -> jumbled::Result<Option<Index>> {
    let mut builder = Builder::new();
    builder.set_algorithm(Algorithm::Dense).append_bytes(symbols)?;
    let start = Instant::now();
    let built = builder.build_with_progress(|_| match start.elapsed().as_secs_f64() > limit {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    });
    match built {
        Err(error) if error.kind() == ErrorKind::Cancelled => Ok(None),
        other => other.map(Some),
    }
}

/// The vector whose rank at each length is the table's entry.
fn step_vector(n: usize, table: impl Fn(usize) -> u64) -> RsVec {
    let mut words = vec![0; n.div_ceil(64)];
    let mut previous = 0;
    for position in 0..n {
        let entry = table(position + 1);
        words[position / 64] |= (entry - previous) << (position % 64);
        previous = entry;
    }
    RsVec::from_bit_vec(BitVec::from_vec(words))
}

fn scan(symbols: &[u8], length: usize) -> Extremes {
    let mut ones: u64 = symbols[..length].iter().map(|&symbol| u64::from(symbol)).sum();
    let (mut fewest, mut most) = (ones, ones);
    for (&leaving, &entering) in symbols.iter().zip(&symbols[length..]) {
        ones = ones + u64::from(entering) - u64::from(leaving);
        (fewest, most) = (fewest.min(ones), most.max(ones));
    }
    (fewest, most)
}

/// Nanoseconds a query, at best.
fn time(lengths: &[usize], query: impl Fn(usize) -> Extremes) -> f64 {
    let once = |_| {
        let start = Instant::now();
        let answers = black_box(lengths).iter().map(|&length| query(length));
        black_box(answers.map(|(fewest, most)| fewest + most).sum::<u64>());
        1e9 * start.elapsed().as_secs_f64() / lengths.len() as f64
    };
    (0..REPEATS).map(once).fold(f64::INFINITY, f64::min)
}
