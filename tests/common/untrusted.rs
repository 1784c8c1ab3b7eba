//! Bytes that pass the checksums but that no build wrote.

use jumbled::{Counts, ErrorKind, Index, MAX_LENGTH};

pub const HEADER_BYTES: usize = 32;

pub fn set_word(bytes: &mut [u8], at: usize, word: u64) {
    bytes[8 * at..][..8].copy_from_slice(&word.to_le_bytes());
}

pub fn word(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(*bytes[8 * at..].first_chunk().unwrap())
}

/// Makes both checksums right, in whole words that have room for a header.
pub fn refresh_checksums(bytes: &mut [u8]) {
    for at in [HEADER_BYTES / 8 - 1, bytes.len() / 8 - 1] {
        set_word(bytes, at, crc32fast::hash(&bytes[..8 * at]).into());
    }
}

/// A file of version 1 with this magic number, these flags and this body, and a right size and
/// checksums.
pub fn file(magic: &[u8; 8], flags: u64, body: &[u64]) -> Vec<u8> {
    let size = HEADER_BYTES + 8 * body.len() + 8;
    let header = [u64::from_le_bytes(*magic), 1 | flags << 32, size as u64, 0];
    let mut bytes: Vec<_> =
        [&header, body, &[0]].concat().iter().flat_map(|it| it.to_le_bytes()).collect();
    refresh_checksums(&mut bytes);
    bytes
}

/// The file with one word changed in many ways, each under fresh checksums.
pub fn alterations(bytes: &[u8]) -> impl Iterator<Item = Vec<u8>> {
    (1..bytes.len() / 8 - 1).flat_map(move |at| {
        let old = word(bytes, at);
        let near = [old.wrapping_sub(1), old.wrapping_add(1), old.rotate_left(1), !old];
        let far = [0, 1, MAX_LENGTH, u64::MAX, word(bytes, at - 1), word(bytes, at + 1)];
        // Two flips move a step, which keeps the totals right.
        let flips = (0..64).flat_map(move |bit| [old ^ 1 << bit, old ^ 3 << bit]);
        near.into_iter().chain(far).chain(flips).filter_map(move |value| {
            let mut altered = bytes.to_vec();
            set_word(&mut altered, at, value);
            refresh_checksums(&mut altered);
            (altered != bytes).then_some(altered)
        })
    })
}

/// Asserts that the bytes are refused as a format error, or give an index whose answers agree with
/// each other. Says whether they were accepted.
pub fn load_and_query(bytes: &[u8], partners: &[Index]) -> bool {
    let index = match Index::deserialize(bytes) {
        Ok(index) => index,
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Format, "{error}");
            return false;
        }
    };
    assert!(index.serialize().unwrap() == bytes, "two files hold the same index");

    let total = Counts { zeros: index.length() - index.ones(), ones: index.ones() };
    assert_eq!(index.longest_common(&index), total);
    for partner in partners {
        let common = index.longest_common(partner);
        assert_eq!(partner.longest_common(&index), common);
        assert!([&index, partner].iter().all(|it| it.contains(common.zeros, common.ones)));
    }
    for (bit, count) in [(false, total.zeros), (true, total.ones)] {
        assert_eq!(index.length_range(bit, count + 1), None);
        // The ends of the normal form's runs are the lengths at which the tables turn.
        let form = index.normal_form(bit).unwrap();
        assert_eq!(form.iter().sum::<u64>(), index.length());
        let mut length = 0;
        for piece in form.chunks(form.len() / 16 + 1) {
            length += piece.iter().sum::<u64>();
            query_at(&index, length.saturating_sub(1));
            query_at(&index, length);
        }
    }
    query_at(&index, index.length().min(1));
    true
}

fn query_at(index: &Index, length: u64) {
    let (fewest, most) = index.ones_range(length).unwrap().into_inner();
    assert!(fewest <= most && most <= length.min(index.ones()));
    assert!(index.ones_table(length..length + 1).unwrap().eq([fewest..=most]));
    let ring = index.circular_ones_range(length).unwrap();
    assert!(ring.contains(&fewest) && ring.contains(&most));
    for ones in [fewest, fewest.midpoint(most), most] {
        let (zeros, mut found) = (length - ones, [false]);
        index.contains_many(&[zeros], &[ones], &mut found);
        assert!(index.contains(zeros, ones) && found[0]);
        assert!(index.length_range(true, ones).unwrap().contains(&length));
        assert!(index.length_range(false, zeros).unwrap().contains(&length));
        if index.has_witnesses() {
            find(index, zeros, ones);
        }
    }
    for ones in [*ring.start(), *ring.end()].into_iter().filter(|_| index.has_witnesses()) {
        match index.circular_witness(length - ones, ones) {
            Ok(start) => assert!(start.unwrap() < index.length().max(1)),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Format),
        }
    }
}

/// A witness is a window of the stored string, or an error if the tables are not that string's.
fn find(index: &Index, zeros: u64, ones: u64) {
    let next = |from| index.next_matches(zeros, ones, from).unwrap();
    match index.witness(zeros, ones) {
        Ok(start) => {
            assert_eq!(next(start.unwrap()).map(|stretch| stretch.start), start);
            assert!(next(0).unwrap().start <= start.unwrap());
        }
        Err(error) => {
            assert_eq!(error.kind(), ErrorKind::Format);
            assert!(next(0).is_none_or(|stretch| stretch.end + zeros + ones <= index.length() + 1));
        }
    }
}
