//! The answer to each question, by adding up every window. All numbers count billionths.

use crate::support::{Done, Folder};
use fastrand::Rng;
use std::ops::Range;

pub const ONE: i128 = 1_000_000_000;

/// Cell i lies at `origin + i * step`, and `None` is a gap.
pub struct Series {
    pub name: String,
    pub origin: i128,
    pub cells: Vec<Option<i128>>,
    pub ring: bool,
}

/// What a line such as `dna a.fa` should read in its folder.
pub struct Oracle {
    pub folder: Folder,
    pub line: String,
    pub all: Vec<Series>,
    pub step: i128,
    pub dated: bool,
}

#[derive(Clone, Copy)]
struct Limit {
    flag: &'static str,
    value: i128,
    on_mean: bool,
}

/// The flags that cut the axis into periods, and the edges that those should have.
pub struct Periods {
    pub flags: String,
    pub edges: Vec<i128>,
}

/// Which windows a row is about: those of some series, in one period if there are periods.
struct Scope<'a> {
    /// The cells that open the row.
    lead: Vec<String>,
    members: &'a [Series],
    pool: bool,
    period: Option<Range<i128>>,
    belongs: &'a str,
}

#[derive(Clone, Copy)]
struct Window<'a> {
    series: &'a Series,
    start: usize,
    sum: i128,
}

/// The first of the most extreme windows.
fn most_extreme<'a>(windows: &[Window<'a>], greatest: bool) -> Option<Window<'a>> {
    windows.iter().copied().min_by_key(|window| if greatest { -window.sum } else { window.sum })
}

pub fn text(number: i128) -> String {
    let sign = if number < 0 { "-" } else { "" };
    let text = format!("{sign}{}.{:09}", number.abs() / ONE, number.abs() % ONE);
    text.trim_end_matches('0').trim_end_matches('.').into()
}

impl Series {
    /// The first cell and the sum of each window of k cells.
    fn windows(&self, k: usize) -> Vec<(usize, i128)> {
        let n = self.cells.len();
        let starts = 0..if self.ring && k <= n { n } else { (n + 1).saturating_sub(k) };
        let sum = |start| (start..start + k).map(|at| self.cells[at % n]).sum::<Option<i128>>();
        starts.filter_map(|start| Some((start, sum(start)?))).collect()
    }
}

impl Oracle {
    pub fn position(&self, number: i128) -> String {
        match self.dated {
            true => jiff::Timestamp::from_nanosecond(number).unwrap().to_string(),
            false => text(number),
        }
    }

    /// Asks each kind of question, for each name and for all in a pool.
    pub fn check(&self, rng: &mut Rng) {
        let longest = self.longest();
        for pool in [false, true] {
            let k = rng.usize(1..=longest.div_ceil(3));
            self.extremes(pool, None, &[1, k, rng.usize(1..=longest), longest, longest + 1]);
            self.ranks(pool, None, &[k, longest.div_ceil(2)], rng);
            self.breakpoints(pool, rng.bool().then_some(k));
            let mut limit = |flag| self.limit(rng, flag, k);
            let [below, above, least, most] =
                ["below", "above", "at-least", "at-most"].map(&mut limit);
            for limits in [&[below, above][..], &[least, most], &[below], &[most]] {
                self.regions(pool, k, limits);
            }
            for limit in [below, above, least, most] {
                self.length(pool, None, limit, rng.bool());
            }
        }
        let length = rng.usize(2..=longest + 2);
        let size = length as i128 * self.step;
        let origins = || self.all.iter().map(|series| series.origin.div_euclid(size));
        let multiples = origins().min().unwrap()..origins().max().unwrap() + longest as i128 + 2;
        let (flags, edges) =
            (format!("--per {}", self.steps(length)), multiples.map(|it| it * size));
        self.check_periods(&Periods { flags, edges: edges.collect() }, length, rng);
    }

    /// Asks each question that periods go with. A period has about so many cells.
    pub fn check_periods(&self, periods: &Periods, cells: usize, rng: &mut Rng) {
        for rule in ["", " --belongs start", " --belongs end"] {
            let (flags, edges) = (periods.flags.clone() + rule, periods.edges.clone());
            let (periods, k) = (&Periods { flags, edges }, rng.usize(1..=cells.div_ceil(3)));
            self.extremes(rng.bool(), Some(periods), &[k, cells, cells + 1]);
            self.ranks(rng.bool(), Some(periods), &[k], rng);
        }
        for flag in [["below", "at-most"], ["above", "at-least"]].map(|it| it[rng.usize(..2)]) {
            let limit = self.limit(rng, flag, cells.div_ceil(3));
            self.length(rng.bool(), Some(periods), limit, rng.bool());
        }
    }

    fn longest(&self) -> usize {
        self.all.iter().map(|series| series.cells.len()).max().unwrap()
    }

    /// What a sum of k cells is divided by for its mean.
    fn divisor(&self, k: usize) -> i128 {
        let is_held =
            ["--until-next", "--columns", "bedgraph"].iter().any(|it| self.line.contains(it));
        k as i128 * if self.line.starts_with("values") && !is_held { ONE } else { self.step }
    }

    /// A limit that some window lies on or near.
    fn limit(&self, rng: &mut Rng, flag: &'static str, k: usize) -> Limit {
        let windows: Vec<_> = self.all.iter().flat_map(|series| series.windows(k)).collect();
        let (sum, on_mean) = (rng.choice(windows).map_or(0, |(_, sum)| sum), rng.bool());
        let value = if on_mean { sum * 100 / self.divisor(k) * (ONE / 100) } else { sum };
        Limit { flag, value, on_mean }
    }

    fn meets(&self, limit: Limit, sum: i128, k: usize) -> bool {
        let order = match limit.on_mean {
            true => (sum * ONE).cmp(&(limit.value * self.divisor(k))),
            false => sum.cmp(&limit.value),
        };
        match limit.flag {
            "below" => order.is_lt(),
            "above" => order.is_gt(),
            "at-least" => order.is_ge(),
            _ => order.is_le(),
        }
    }

    fn ask(&self, pool: bool, question: &str, limits: &[Limit]) -> Done {
        let flags = limits.iter().map(|limit| match limit.on_mean {
            true => format!(" --{} {}%", limit.flag, text(100 * limit.value)),
            false => format!(" --{} {}", limit.flag, text(limit.value)),
        });
        let (flags, pool) = (flags.collect::<String>(), if pool { "--pool" } else { "" });
        self.folder.run(&format!("{} {question} {pool}{flags}", self.line))
    }

    /// The scopes in the order of their rows.
    fn scopes<'a>(&'a self, pool: bool, periods: Option<&'a Periods>) -> Vec<Scope<'a>> {
        let mut scopes = Vec::new();
        for members in self.all.chunks(if pool { self.all.len() } else { 1 }) {
            let name = if pool { "all".into() } else { members[0].name.clone() };
            let Some(Periods { flags, edges }) = periods else {
                scopes.push(Scope { lead: vec![name], members, pool, period: None, belongs: "" });
                continue;
            };
            let belongs = flags.split_once("--belongs ").map_or("", |(_, rule)| rule);
            for period in edges.windows(2).map(|pair| pair[0]..pair[1]) {
                let end = |series: &Series| series.origin + series.cells.len() as i128 * self.step;
                if members.iter().any(|it| it.origin < period.end && period.start < end(it)) {
                    let lead = vec![name.clone(), self.position(period.start)];
                    scopes.push(Scope { lead, members, pool, period: Some(period), belongs });
                }
            }
        }
        scopes
    }

    fn start(&self, pool: bool, series: &Series, cell: usize) -> String {
        let position = self.position(series.origin + cell as i128 * self.step);
        if pool { format!("{}:{position}", series.name) } else { position }
    }

    /// The windows of k cells in a scope, the earliest first.
    fn windows<'a>(&self, scope: &Scope<'a>, k: usize) -> Vec<Window<'a>> {
        let mut all = Vec::new();
        for series in scope.members {
            let n = series.cells.len();
            let holds = |cell: usize| {
                let position = series.origin + cell as i128 * self.step;
                scope.period.as_ref().is_none_or(|period| period.contains(&position))
            };
            let mut windows = series.windows(k);
            if !(0..n).all(holds) {
                windows.retain(|&(start, _)| match scope.belongs {
                    "start" => holds(start),
                    "end" => holds((start + k - 1) % n),
                    _ => (start..start + k).all(|cell| cell < n && holds(cell)),
                });
                // A window that wraps into a period starts before the others there.
                windows.sort_by_key(|&(start, _)| scope.belongs != "end" || start + k <= n);
            }
            all.extend(windows.into_iter().map(|(start, sum)| Window { series, start, sum }));
        }
        all
    }

    /// A sum, a mean and a start.
    fn cells(&self, scope: &Scope, window: Option<Window>, k: usize) -> Vec<String> {
        let Some(Window { series, start, sum }) = window else { return vec!["NA".into(); 3] };
        let mean = sum as f64 / self.divisor(k) as f64;
        vec![text(sum), format!("~{mean}"), self.start(scope.pool, series, start)]
    }

    /// Compares a run's rows with the right ones, in which a number after `~` need only be close.
    fn compare(done: &Done, right: &[Vec<String>]) {
        let is_right = |(cell, right): (&&str, &String)| match right.strip_prefix('~') {
            Some(mean) => {
                let [got, mean] = [cell, mean].map(|it| it.parse::<f64>().unwrap_or(f64::NAN));
                (got - mean).abs() <= 1e-10 * mean.abs()
            }
            None => cell == right,
        };
        for (row, right) in done.rows().iter().zip(right) {
            let fits = row.len() == right.len() && row.iter().zip(right).all(is_right);
            assert!(fits, "{row:?} is not {right:?}: {done:#?}");
        }
        assert_eq!(done.rows().len(), right.len(), "{done:#?}");
    }

    fn steps(&self, k: usize) -> String {
        text(k as i128 * self.step)
    }

    /// The lengths and the flags of the periods, as arguments.
    fn arguments(&self, lengths: &[usize], periods: Option<&Periods>) -> String {
        let lengths: String = lengths.iter().map(|&k| self.steps(k) + " ").collect();
        lengths + periods.map_or("", |periods| &periods.flags)
    }

    pub fn extremes(&self, pool: bool, periods: Option<&Periods>, lengths: &[usize]) {
        let mut right = Vec::new();
        for scope in self.scopes(pool, periods) {
            for &k in lengths {
                let all = self.windows(&scope, k);
                let [least, greatest] =
                    [false, true].map(|it| self.cells(&scope, most_extreme(&all, it), k));
                right.push([scope.lead.clone(), vec![self.steps(k)], least, greatest].concat());
            }
        }
        Self::compare(&self.ask(pool, &self.arguments(lengths, periods), &[]), &right);
    }

    fn ranks(&self, pool: bool, periods: Option<&Periods>, lengths: &[usize], rng: &mut Rng) {
        let (greatest, count, mut right) = (rng.bool(), [2, 1000][rng.usize(..2)], Vec::new());
        for scope in self.scopes(pool, periods) {
            for &k in lengths {
                let mut left = self.windows(&scope, k);
                for rank in 1..=count {
                    let Some(taken) = most_extreme(&left, greatest) else { break };
                    let own = vec![self.steps(k), rank.to_string()];
                    right.push(
                        [scope.lead.clone(), own, self.cells(&scope, Some(taken), k)].concat(),
                    );
                    let n = taken.series.cells.len();
                    let cells =
                        |window: Window| (window.start..window.start + k).map(move |it| it % n);
                    left.retain(|&other| {
                        other.series.name != taken.series.name
                            || !cells(other).any(|a| cells(taken).any(|b| a == b))
                    });
                }
            }
        }
        let flag = if greatest { "top" } else { "bottom" };
        let question = format!("--{flag} {count} {}", self.arguments(lengths, periods));
        Self::compare(&self.ask(pool, &question, &[]), &right);
    }

    fn breakpoints(&self, pool: bool, last: Option<usize>) {
        let mut right = Vec::new();
        for scope in self.scopes(pool, None) {
            let sums = |k| {
                let all = self.windows(&scope, k);
                Some([most_extreme(&all, false)?.sum, most_extreme(&all, true)?.sum])
            };
            let curve: Vec<_> = (1..=last.unwrap_or(usize::MAX)).map_while(sums).collect();
            for (at, sums) in curve.iter().enumerate() {
                let bends =
                    |side: usize| curve[at - 1][side] + curve[at + 1][side] != 2 * sums[side];
                if at == 0 || at + 1 == curve.len() || bends(0) || bends(1) {
                    right.push(vec![
                        scope.lead[0].clone(),
                        self.steps(at + 1),
                        text(sums[0]),
                        text(sums[1]),
                    ]);
                }
            }
        }
        let question = format!("--breakpoints {}", self.arguments(last.as_slice(), None));
        Self::compare(&self.ask(pool, &question, &[]), &right);
    }

    fn regions(&self, pool: bool, k: usize, limits: &[Limit]) {
        let mut right = Vec::new();
        for series in &self.all {
            let mut inside = vec![false; series.cells.len()];
            for (start, sum) in series.windows(k) {
                let mut verdicts = limits.iter().map(|&limit| self.meets(limit, sum, k));
                if if limits[0].flag == "below" {
                    verdicts.any(|it| it)
                } else {
                    verdicts.all(|it| it)
                } {
                    (start..start + k).for_each(|at| inside[at % series.cells.len()] = true);
                }
            }
            let mut at = 0;
            for run in inside.chunk_by(|a, b| a == b) {
                let name = if pool { "all".into() } else { series.name.clone() };
                let row =
                    [name, self.start(pool, series, at), self.start(false, series, at + run.len())];
                right.extend(run[0].then_some(row));
                at += run.len();
            }
        }
        let done = self.ask(pool, &self.steps(k), limits);
        assert_eq!(done.rows(), right, "{}", done.line);
    }

    fn length(&self, pool: bool, periods: Option<&Periods>, limit: Limit, longest: bool) {
        let mut right = Vec::new();
        for scope in self.scopes(pool, periods) {
            let met = |k: usize| {
                let greatest = matches!(limit.flag, "above" | "at-least");
                let window = most_extreme(&self.windows(&scope, k), greatest)?;
                self.meets(limit, window.sum, k).then_some((k, window))
            };
            let mut lengths = 1..=self.longest();
            let found = if longest { lengths.rev().find_map(met) } else { lengths.find_map(met) };
            let length = found.map_or("NA".into(), |(k, _)| self.steps(k));
            let cells = self.cells(&scope, found.map(|it| it.1), found.map_or(1, |it| it.0));
            right.push([scope.lead.clone(), vec![length], cells].concat());
        }
        let flag = if longest { "--longest" } else { "--shortest" };
        let question = format!("{flag} {}", self.arguments(&[], periods));
        Self::compare(&self.ask(pool, &question, &[limit]), &right);
    }

    /// Checks `--find`, which gives a window that wraps as its two parts.
    pub fn find(&self, zeros: usize, ones: usize) {
        let done = self.ask(false, &format!("--find {zeros},{ones}"), &[]);
        for series in &self.all {
            let rows = done.rows().into_iter().filter(|row| row[0] == series.name);
            let parts: Vec<[usize; 2]> =
                rows.map(|row| [1, 2].map(|at| row[at].parse().unwrap())).collect();
            let mut right = series.windows(zeros + ones);
            right.retain(|&(_, sum)| sum == ones as i128 * ONE);
            let as_parts =
                |&(start, _): &(usize, _)| match (start + zeros + ones, series.cells.len()) {
                    (end, n) if end > n => vec![[start, n], [0, end - n]],
                    (end, _) => vec![[start, end]],
                };
            let is_right = right.iter().map(as_parts).any(|it| it == parts);
            assert!(is_right || right.is_empty() && parts.is_empty(), "{done:#?}");
        }
    }
}
