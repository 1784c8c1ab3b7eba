//! An index comes back from its bytes, whichever release wrote them.

use crate::common::strings::{Runs, all_of_length, alternating, bits_of, random_bits, runs_of};
use crate::common::{LAYOUTS, Setting, by_bits, by_runs, index_of_bits, index_of_runs};
use fastrand::Rng;
use jumbled::{Algorithm, Index};

/// A file of format version 1, with the string and the setting that it was built from.
///
/// These files stand for those that users hold, so they are never written again.
pub struct Golden {
    pub bytes: &'static [u8],
    pub runs: Runs,
    pub setting: Setting,
}

pub fn golden() -> [Golden; 4] {
    let short = [3, 1, 1, 2, 70, 5, 1, 1, 4, 9, 2, 40, 1, 1, 1, 6, 13, 2, 2, 31, 1, 3];
    let long = [1 << 40, 3, 1, (1 << 61) + 1, 977, 1 << 33, 5, 2, (1 << 60) - 1, 64, 1];
    let files: [&[u8]; 4] = [
        include_bytes!("../golden/v1-dense.jumbled"),
        include_bytes!("../golden/v1-dense-witnesses.jumbled"),
        include_bytes!("../golden/v1-sparse.jumbled"),
        include_bytes!("../golden/v1-sparse-witnesses.jumbled"),
    ];
    std::array::from_fn(|at| {
        let setting = LAYOUTS[at];
        let lengths = if setting.0 == Algorithm::Dense { &short[..] } else { &long };
        Golden { bytes: files[at], runs: alternating(false, lengths.iter().copied()), setting }
    })
}

#[test]
fn files_of_version_1_give_the_oracles_answers() {
    for Golden { bytes, runs, setting: (algorithm, witnesses) } in golden() {
        let index = Index::deserialize(bytes).unwrap();
        assert_eq!(index.has_witnesses(), witnesses);
        by_runs::Answers::of(&runs).check(&index);
        if algorithm == Algorithm::Dense {
            by_bits::Answers::of(&bits_of(&runs)).check(&index);
        }
    }
}

#[test]
fn version_1_is_still_what_is_written() {
    for Golden { bytes, runs, setting } in golden() {
        // A build may pick other witnesses than the file has, and has no other freedom.
        let index = if setting.1 {
            Index::deserialize(bytes).unwrap()
        } else {
            index_of_runs(&runs, setting)
        };
        assert_eq!(index.serialize().unwrap(), bytes, "{setting:?}");
    }
}

#[test]
fn an_index_survives_a_round_trip() {
    let rng = &mut Rng::with_seed(12);
    let lengths = [63, 64, 65, 127, 128, 129, 640, 1000].repeat(4);
    let random = lengths.into_iter().map(|length| random_bits(rng, length));
    for bits in (0..=6).flat_map(all_of_length).chain(random) {
        let answers = by_bits::Answers::of(&bits);
        for layout in LAYOUTS {
            let index = index_of_bits(&bits, layout);
            let bytes = index.serialize().unwrap();
            assert_eq!(bytes.len() as u64, index.serialized_size());
            // One byte in, so that no word is aligned.
            let loaded = Index::deserialize(&[&[0], &bytes[..]].concat()[1..]).unwrap();
            assert_eq!(loaded.has_witnesses(), layout.1);
            assert_eq!(loaded.serialize().unwrap(), bytes);
            answers.check(&loaded);
        }
    }
}

/// Tables are written 1,024 words at a time, and rank is made anew for groups of as many.
#[test]
fn a_long_index_survives_a_round_trip() {
    let rng = &mut Rng::with_seed(13);
    let runs = alternating(true, (0..1100).map(|_| rng.u64(1..400)));
    for layout in LAYOUTS {
        let index = index_of_runs(&runs, layout);
        let loaded = Index::deserialize(&index.serialize().unwrap()).unwrap();
        for length in 0..=index.length() {
            let range = index.ones_range(length).unwrap();
            assert_eq!(loaded.ones_range(length).as_ref(), Some(&range));
            for ones in [*range.start(), *range.end()].into_iter().filter(|_| length % 61 == 0) {
                let witness = |index: &Index| index.witness(length - ones, ones).ok();
                assert_eq!(witness(&loaded), witness(&index));
            }
        }
    }
}

#[test]
fn dense_tables_are_the_same_bytes_from_every_algorithm_at_two_bits_a_symbol() {
    let runs = runs_of(&random_bits(&mut Rng::with_seed(14), 6400));
    let [band, pairs, compact] =
        [Algorithm::Dense, Algorithm::RunPairs, Algorithm::RunPairsCompact]
            .map(|algorithm| index_of_runs(&runs, (algorithm, false)).serialize().unwrap());
    assert!(band == pairs && band == compact);
    assert_eq!(band.len(), 56 + 2 * 6400 / 8);
}
