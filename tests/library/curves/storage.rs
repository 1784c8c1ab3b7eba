//! A curve comes back from its bytes, whichever release wrote them.

use crate::common::by_windows::{check_limits, check_samples, check_table};
use crate::common::curve_oracle::Part::{self, Gap, Run};
use crate::common::curve_oracle::Series;
use crate::common::series::{Kind, builder_of};
use crate::common::{CURVE_LAYOUTS, Case, assert_fails, curve_bytes_of};
use fastrand::Rng;
use jumbled::{Algorithm, Builder, Curve, ErrorKind};

/// A file of curve format version 1, with what it was built from.
///
/// These files stand for those that users hold, so they are never written again.
pub struct Golden {
    pub bytes: &'static [u8],
    parts: Vec<Part>,
    layout: (Kind, Algorithm),
    limit: u64,
    witnesses: bool,
}

pub fn golden() -> [Golden; 8] {
    let files: [&[u8]; 8] = [
        include_bytes!("../../golden/curve-v1-values.jumbled"),
        include_bytes!("../../golden/curve-v1-values-witnesses.jumbled"),
        include_bytes!("../../golden/curve-v1-dense.jumbled"),
        include_bytes!("../../golden/curve-v1-dense-witnesses.jumbled"),
        include_bytes!("../../golden/curve-v1-sparse.jumbled"),
        include_bytes!("../../golden/curve-v1-sparse-witnesses.jumbled"),
        include_bytes!("../../golden/curve-v1-events.jumbled"),
        include_bytes!("../../golden/curve-v1-events-witnesses.jumbled"),
    ];
    // The rich stretch, the poor one, and the longest window.
    let series = [
        ([Run(9, 2), Run(1 << 60, 1)], [Run(-4, 1), Run(0, 3), Run(-1 << 50, 1), Run(7, 4)], 8),
        ([Run(1, 9), Run(0, 1)], [Run(0, 70), Run(1, 2), Run(0, 5), Run(1, 3)], u64::MAX),
        ([Run(1, 1 << 40), Run(0, 1)], [Run(0, 1 << 61), Run(1, 2), Run(0, 5), Run(1, 3)], 1 << 60),
        (
            [Run(1 << 59, 1), Run(0, 4)],
            [Run(0, 1 << 50), Run(3, 2), Run(0, 5), Run(1, 1)],
            u64::MAX,
        ),
    ];
    std::array::from_fn(|at| {
        let (rich, poor, limit) = series[at / 2];
        let parts = [&[Gap(2)], &rich[..], &[Gap(0)], &poor, &[Gap(1 << 33)], &poor[1..]].concat();
        let (layout, witnesses) = (CURVE_LAYOUTS[at / 2], at % 2 == 1);
        Golden { bytes: files[at], parts, layout, limit, witnesses }
    })
}

impl Golden {
    fn builder(&self) -> Builder {
        let mut builder = builder_of(self.layout.0, &self.parts);
        builder.set_algorithm(self.layout.1).set_longest_window(self.limit);
        builder.set_witnesses(self.witnesses);
        builder
    }
}

#[test]
fn files_of_version_1_give_the_oracles_answers() {
    for Golden { bytes, parts, layout, limit, witnesses } in golden() {
        let (_case, rng) = (Case((layout, witnesses)), &mut Rng::with_seed(1));
        let (curve, series) = (Curve::deserialize(bytes).unwrap(), Series::of(&parts));
        assert_eq!(curve.has_witnesses(), witnesses);
        check_samples(&curve, &series, limit, rng);
        if series.longest_stretch() < 1000 {
            let table = series.table(limit);
            check_table(&curve, &series, limit, &table);
            check_limits(&curve, &series, &table, rng);
        }
    }
}

#[test]
fn version_1_is_still_what_is_written() {
    for golden in golden() {
        let _case = Case((golden.layout, golden.witnesses));
        // One byte in, so that no word is aligned.
        let loaded = Curve::deserialize(&[&[0], golden.bytes].concat()[1..]).unwrap();
        assert_eq!(loaded.serialize().unwrap(), golden.bytes);
        assert_eq!(loaded.serialized_size(), golden.bytes.len() as u64);
        // A build may pick other witnesses than the file has, and has no other freedom.
        assert!(golden.witnesses || curve_bytes_of(&golden.builder()) == golden.bytes);
    }
}

#[test]
fn a_file_holds_the_serialized_bytes() {
    let folder = tempfile::tempdir().unwrap();
    let (path, name) = (folder.path().join("a curve"), "a curve");
    assert_fails(Curve::load(&path), ErrorKind::Io, &[name]);
    for Golden { bytes, .. } in golden() {
        Curve::deserialize(bytes).unwrap().save(&path).unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), bytes);
        assert_eq!(Curve::load(&path).unwrap().serialize().unwrap(), bytes);
        assert_fails(jumbled::Index::load(&path), ErrorKind::Format, &[name, "hold a curve"]);
        std::fs::write(&path, &bytes[..40]).unwrap();
        assert_fails(Curve::load(&path), ErrorKind::Format, &[name, "the curve is truncated"]);
    }
}
