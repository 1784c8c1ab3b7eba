//! The answer to each question, by adding up every window. All numbers count billionths.

use crate::support::{Done, Folder};
use fastrand::Rng;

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
        let longest = self.all.iter().map(|series| series.cells.len()).max().unwrap();
        for pool in [false, true] {
            let k = rng.usize(1..=longest.div_ceil(3));
            self.extremes(pool, &[1, k, rng.usize(1..=longest), longest, longest + 1]);
            // Events take another path at many lengths.
            self.extremes(pool, &Vec::from_iter(k..k + 12));
            let mut limit = |flag| self.limit(rng, flag, k);
            let [below, above, least, most] =
                ["below", "above", "at-least", "at-most"].map(&mut limit);
            for limits in [&[below, above][..], &[least, most], &[below], &[most]] {
                self.regions(pool, k, limits);
            }
            for limit in [below, above, least, most] {
                self.length(pool, limit, rng.bool(), longest);
            }
        }
    }

    /// What a sum of k cells is divided by for its mean.
    fn divisor(&self, k: usize) -> i128 {
        k as i128 * if self.line.starts_with("values") { ONE } else { self.step }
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

    fn groups(&self, pool: bool) -> Vec<(&str, &[Series])> {
        let each = self.all.chunks(1).map(|one| (&one[0].name[..], one));
        if pool { vec![("all", &self.all)] } else { each.collect() }
    }

    fn start(&self, pool: bool, series: &Series, cell: usize) -> String {
        let position = self.position(series.origin + cell as i128 * self.step);
        if pool { format!("{}:{position}", series.name) } else { position }
    }

    /// The start and the sum of each window of k cells.
    fn windows(&self, pool: bool, members: &[Series], k: usize) -> Vec<(String, i128)> {
        let of = |series| Series::windows(series, k).into_iter().map(move |it| (series, it));
        members
            .iter()
            .flat_map(of)
            .map(|(series, it)| (self.start(pool, series, it.0), it.1))
            .collect()
    }

    /// Checks a sum, a mean and a start.
    fn check_window(
        &self,
        cells: &[&str],
        all: &[(String, i128)],
        k: usize,
        greatest: bool,
        done: &Done,
    ) {
        let sums = all.iter().map(|&(_, sum)| sum);
        let Some(sum) = (if greatest { sums.max() } else { sums.min() }) else {
            return assert_eq!(cells, ["NA"; 3], "{done:#?}");
        };
        assert_eq!(cells[0], text(sum), "{done:#?}");
        let mean = sum as f64 / self.divisor(k) as f64;
        assert!((cells[1].parse::<f64>().unwrap() - mean).abs() <= 1e-10 * mean.abs(), "{done:#?}");
        assert!(all.contains(&(cells[2].into(), sum)), "a wrong start: {done:#?}");
    }

    fn steps(&self, k: usize) -> String {
        text(k as i128 * self.step)
    }

    fn extremes(&self, pool: bool, lengths: &[usize]) {
        let done =
            self.ask(pool, &lengths.iter().map(|&k| self.steps(k) + " ").collect::<String>(), &[]);
        let mut rows = done.rows().into_iter();
        for (name, members) in self.groups(pool) {
            for &k in lengths {
                let (row, all) = (rows.next().unwrap(), self.windows(pool, members, k));
                assert_eq!(row[..2], [name, &self.steps(k)], "{done:#?}");
                self.check_window(&row[2..5], &all, k, false, &done);
                self.check_window(&row[5..], &all, k, true, &done);
            }
        }
        assert_eq!(rows.next(), None);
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

    fn length(&self, pool: bool, limit: Limit, longest: bool, most: usize) {
        let done = self.ask(pool, if longest { "--longest" } else { "--shortest" }, &[limit]);
        assert_eq!(done.rows().len(), self.groups(pool).len());
        for (row, (name, members)) in done.rows().iter().zip(self.groups(pool)) {
            let is_met = |&k: &usize| {
                members
                    .iter()
                    .flat_map(|it| it.windows(k))
                    .any(|(_, sum)| self.meets(limit, sum, k))
            };
            let found =
                if longest { (1..=most).rev().find(is_met) } else { (1..=most).find(is_met) };
            assert_eq!(
                row[..2],
                [name, &found.map_or("NA".into(), |k| self.steps(k))],
                "{done:#?}"
            );
            let all = found.map_or(Vec::new(), |k| self.windows(pool, members, k));
            let greatest = matches!(limit.flag, "above" | "at-least");
            self.check_window(&row[2..], &all, found.unwrap_or(1), greatest, &done);
        }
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
