//! The least and the greatest mean against length, as SVG.

use super::file::replace;
use super::format::{decimal, readable_length};
use crate::number::{Scale, Sums, Unit};
use crate::report::{Failure, Result, note};
use crate::text::printable;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::error::Error;
use std::ops::Range;
use std::path::{Path, PathBuf};

const SIZE: (u32, u32) = (900, 540);

/// How many lengths a line passes through. They lie about 5 pixels apart, and each may cost a scan of
/// the input.
const POINTS: u32 = 150;

/// One for each name. They are Okabe and Ito's, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
const GRID: RGBColor = RGBColor(225, 225, 225);

/// The pixels that a label on the axis of length needs, and the characters of a name or a title.
const LABEL_ROOM: i32 = 56;
const NAME_SIZE: usize = 24;
const TITLE_SIZE: usize = 80;

type Drawn = std::result::Result<(), Box<dyn Error>>;

/// A length in steps, and the least and the greatest mean there.
type Point = (u64, [f64; 2]);

pub struct Plot {
    path: PathBuf,
    title: String,
    counted: String,
    scale: Scale,
    curves: Vec<(String, Vec<Point>)>,
    left_out: u64,
}

impl Plot {
    /// `file` is the input, whose name is the title, and `counted` is what its sums add up.
    pub fn new(path: &Path, file: &str, counted: &str, scale: Scale) -> Self {
        let title = Path::new(file).file_name().map_or(file.into(), |name| name.to_string_lossy());
        let (path, title, counted) = (path.into(), title.into(), counted.into());
        Self { path, title, counted, scale, curves: Vec::new(), left_out: 0 }
    }

    /// Adds a curve between two lengths. `sums_at` gives its least and greatest sum at each of some
    /// lengths, and is not called for a name that has no room.
    pub fn add(
        &mut self,
        name: &str,
        (first, last): (u64, u64),
        sums_at: impl FnOnce(&[u64]) -> Result<Vec<Option<[i64; 2]>>>,
    ) -> Result<()> {
        if self.curves.len() == COLOURS.len() {
            self.left_out += 1;
            return Ok(());
        }
        let ratio = (last as f64 / first as f64).powf(1.0 / f64::from(POINTS));
        let between = (0..POINTS).map(|at| (first as f64 * ratio.powi(at as i32)).round() as u64);
        let mut lengths: Vec<_> =
            between.chain([last]).filter(|it| (first..=last).contains(it)).collect();
        lengths.dedup();
        let sums = sums_at(&lengths)?;
        let unit = match self.scale.sums {
            Sums::Covered => 100.0,
            _ => self.scale.rate_unit().map_or(1.0, |(_, factor)| factor as f64),
        };
        let mean = |sum, length| unit * self.scale.mean(sum, length).to_f64();
        let point = |(length, sums): (u64, Option<[i64; 2]>)| {
            Some((length, sums?.map(|sum| mean(sum, length))))
        };
        let points: Vec<_> = lengths.into_iter().zip(sums).filter_map(point).collect();
        if !points.is_empty() {
            self.curves.push((shortened(name, NAME_SIZE), points));
        }
        Ok(())
    }

    /// Writes the whole file, or leaves what was there.
    pub fn save(&self) -> Result<()> {
        let mut svg = String::new();
        let saved = self.draw(&mut svg).and_then(|()| Ok(replace(&self.path, &svg)?));
        let file = self.path.display().to_string();
        saved
            .map_err(|error| Failure::in_file(&file, format!("cannot write the plot: {error}")))?;
        if self.left_out > 0 {
            let (shown, more) = (COLOURS.len(), self.left_out);
            note(format!(
                "{file} has the first {shown} names, and lacks {more}. --pool draws all as one"
            ));
        }
        Ok(())
    }

    fn points(&self) -> impl Iterator<Item = &Point> {
        self.curves.iter().flat_map(|(_, points)| points)
    }

    /// Rates span many powers of ten, so theirs is a log axis too, which lacks 0.
    fn has_log_means(&self) -> bool {
        let means = || self.points().flat_map(|(_, means)| *means);
        let positive = extent(means().filter(|&mean| mean > 0.0));
        matches!(self.scale.sums, Sums::Events(_))
            && means().all(|mean| mean >= 0.0)
            && positive.end > 30.0 * positive.start
    }

    fn draw(&self, svg: &mut String) -> Drawn {
        let log = self.has_log_means();
        let height = |mean: f64| if log { mean.log10() } else { mean };
        let across = extent(self.points().map(|&(length, _)| (length as f64).log10()));
        let up = extent(self.points().flat_map(|it| it.1.map(height)).filter(|it| it.is_finite()));
        let (across, up) = (widened(across, 0.01), widened(up, 0.04));

        let root = SVGBackend::with_string(svg, SIZE).into_drawing_area();
        root.fill(&WHITE)?;
        let chart = ChartBuilder::on(&root)
            .margin_top(50)
            .margin_bottom(60)
            .margin_left(95)
            .margin_right(190)
            .build_cartesian_2d(across.clone(), up.clone())?;
        let at = |x, y| chart.backend_coord(&(x, y));
        let ((left, bottom), (right, top)) = (at(across.start, up.start), at(across.end, up.end));
        let font = |size, anchor| {
            TextStyle::from(("sans-serif", size)).pos(Pos::new(anchor, VPos::Center))
        };

        let mut taken = Vec::<i32>::new();
        for (length, label) in self.length_marks() {
            let x = at((length as f64).log10(), up.start).0;
            if taken.iter().all(|other| (x - other).abs() >= LABEL_ROOM) {
                root.draw(&PathElement::new([(x, top), (x, bottom)], GRID))?;
                root.draw(&Text::new(label, (x, bottom + 16), font(16, HPos::Center)))?;
                taken.push(x);
            }
        }
        for (y, label) in mean_marks(&up, log) {
            let y = at(across.start, y).1;
            root.draw(&PathElement::new([(left, y), (right, y)], GRID))?;
            root.draw(&Text::new(label, (left - 8, y), font(16, HPos::Right)))?;
        }
        root.draw(&Rectangle::new([(left, top), (right, bottom)], BLACK))?;
        let (middle, (x_name, y_name)) = ((left + right) / 2, self.axis_names());
        root.draw(&Text::new(
            shortened(&self.title, TITLE_SIZE),
            (middle, 24),
            font(20, HPos::Center),
        ))?;
        root.draw(&Text::new(x_name, (middle, bottom + 42), font(17, HPos::Center)))?;
        let upright = font(17, HPos::Center).transform(FontTransform::Rotate270);
        root.draw(&Text::new(y_name, (16, (top + bottom) / 2), upright))?;

        // One name has a colour for each side. Several have one each, and the least is thinner.
        let mut key = Vec::new();
        for (index, (name, points)) in self.curves.iter().enumerate() {
            let is_alone = self.curves.len() == 1;
            for (side, side_name) in [(1, "greatest"), (0, "least")] {
                let style = match is_alone {
                    true => COLOURS[side].stroke_width(2),
                    false => COLOURS[index].stroke_width(1 + 2 * side as u32),
                };
                let place = |(length, means): &Point| {
                    at((*length as f64).log10(), height(means[side]).max(up.start))
                };
                let line: Vec<_> = points.iter().map(place).collect();
                if let [only] = line[..] {
                    root.draw(&Circle::new(only, 3, style.filled()))?;
                }
                root.draw(&PathElement::new(line, style))?;
                if is_alone || index == 0 {
                    let style = if is_alone {
                        style
                    } else {
                        RGBColor(120, 120, 120).stroke_width(style.stroke_width)
                    };
                    key.push((side_name, style));
                }
            }
            key.extend((!is_alone).then(|| (&name[..], COLOURS[index].stroke_width(3))));
        }
        for ((name, style), y) in key.into_iter().zip((top + 10..).step_by(22)) {
            root.draw(&PathElement::new([(right + 12, y), (right + 32, y)], style))?;
            root.draw(&Text::new(name, (right + 38, y), font(15, HPos::Left)))?;
        }
        Ok(root.present()?)
    }

    /// Round lengths in steps, with their labels. The roundest come first, since not all have room.
    fn length_marks(&self) -> Vec<(u64, String)> {
        let (scale, lengths) = (&self.scale, || self.points().map(|&(length, _)| length));
        let (first, last) = (lengths().min().unwrap_or(1), lengths().max().unwrap_or(1));
        let label = |length| match (scale.measure.unit, scale.ticks(length)) {
            (Some(Unit::BASE), ticks @ 1_000_000..) if scale.places == 0 => {
                decimal(ticks, 6) + "Mb"
            }
            (Some(Unit::BASE), ticks @ 1000..) if scale.places == 0 => decimal(ticks, 3) + "kb",
            (_, ticks) => readable_length(ticks, scale),
        };
        // A spread ends at the length it is given, which is not round.
        let mut round = scale.spread(last.saturating_add(1));
        round.pop();
        round.retain(|&length| length >= first);
        if round.len() < 2 {
            round.extend([first, last]);
        }
        let mut marks: Vec<_> = round.into_iter().map(|length| (length, label(length))).collect();
        marks.sort_by_key(|(_, label)| {
            match (&label[..], label.trim_end_matches(char::is_alphabetic)) {
                ("30d" | "365d", _) | (_, "1") => 0,
                (_, number) if number.trim_matches(['0', '.']) == "1" => 1,
                _ => 2,
            }
        });
        marks
    }

    fn axis_names(&self) -> (String, String) {
        let unit = self.scale.measure.unit;
        let length = match (unit, self.scale.sums) {
            (Some(Unit::Nanoseconds(_)), _) => "window length (time, log scale)".into(),
            (Some(unit), _) => format!("window length ({}, log scale)", unit.name()),
            (None, _) => "window length (the file's unit, log scale)".into(),
        };
        let counted = shortened(&self.counted, NAME_SIZE);
        let mean = match self.scale.sums {
            Sums::Covered => format!("{counted} (% of the window)"),
            Sums::Values(_) | Sums::Held(_) => format!("mean of {counted}"),
            Sums::Events(_) => format!(
                "{counted} per {}{}",
                self.scale.rate_unit().map_or("unit", |(it, _)| it.name().trim_end_matches('s')),
                if self.has_log_means() { " (log scale, 0 at the foot)" } else { "" }
            ),
        };
        (length, mean)
    }
}

/// Round heights, with their labels.
fn mean_marks(range: &Range<f64>, log: bool) -> Vec<(f64, String)> {
    if log {
        let step = ((range.end - range.start) / 10.0).ceil() as usize;
        let powers = (range.start.ceil() as i32..=range.end.floor() as i32).step_by(step);
        let label = |power| match power {
            -4..=6 => decimal(10_i128.pow((power + 4) as u32), 4),
            _ => format!("1e{power}"),
        };
        return powers.map(|power| (power.into(), label(power))).collect();
    }
    let places = (1.0 - (range.end - range.start).log10().floor()).clamp(0.0, 18.0) as u32;
    let label = |mean: f64| decimal((mean * 10_f64.powi(places as i32)).round() as i128, places);
    let marks = RangedCoordf64::from(range.clone()).key_points(10);
    marks.into_iter().map(|mean| (mean, label(mean))).collect()
}

/// From the least to the greatest, or from 0 to 1 if there are none.
fn extent(numbers: impl Iterator<Item = f64>) -> Range<f64> {
    let ranges = numbers.map(|number| number..number);
    ranges.reduce(|a, b| a.start.min(b.start)..a.end.max(b.end)).unwrap_or(0.0..1.0)
}

fn widened(Range { start, end }: Range<f64>, share: f64) -> Range<f64> {
    let is_flat = end - start <= 1e-12 * end.abs();
    let margin = if is_flat { (0.01 * end.abs()).max(0.5) } else { share * (end - start) };
    start - margin..end + margin
}

/// The backend escapes markup, but not the characters that XML forbids.
fn shortened(text: &str, size: usize) -> String {
    let text = printable(text);
    let cut = text.chars().nth(size).map(|_| text.chars().take(size - 1).chain(['…']).collect());
    cut.unwrap_or(text.into())
}
