//! Narrowing, against a model of how Linux decides on access.

use super::*;

const NAMED_USER: u8 = 2;

/// Users and groups are numbered from 0 to 3, and `groups` has a bit for each of the user's.
fn allows(entries: &[Entry], file: (u8, u8), user: u8, groups: u8, wanted: u8) -> bool {
    let grants = |rights: u8| rights & wanted == wanted;
    let (mask, member) = (shared(entries, &[MASK]), |group: u8| groups >> group & 1 == 1);
    let listed = || entries.iter().filter(|it| mask != 0 || it[0] == GROUP);
    let named = listed().find(|it| it[0] == NAMED_USER && it[4] == user);
    let matches = |it: &&Entry| match it[0] {
        GROUP => member(file.1),
        kind => kind == NAMED_GROUP && member(it[4]),
    };
    if user == file.0 {
        grants(shared(entries, &[OWNER]))
    } else if let Some(entry) = named {
        grants(entry[2] & mask)
    } else if listed().any(|it| matches(&it)) {
        listed().filter(matches).any(|it| grants(it[2] & mask))
    } else {
        grants(shared(entries, &[OTHERS]))
    }
}

#[test]
fn nobody_but_the_new_owner_gains_a_right() {
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..3000 {
        let mut old = entries_of_mode(rng.u32(..0o1000)).to_vec();
        if rng.bool() {
            let named = (0..4).flat_map(|number| [(NAMED_USER, number), (NAMED_GROUP, number)]);
            for (kind, number) in named.chain([(MASK, 0)]) {
                if kind == MASK || rng.u8(..4) == 0 {
                    old.push([kind, 0, rng.u8(..8), 0, number, 0, 0, 0]);
                }
            }
        }
        for file in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            let mut new = old.clone();
            narrow(&mut new, Kept { owner: file.0 == 0, group: file.1 == 0 });
            assert!(file != (0, 0) || new == old);
            for (user, groups) in (0..4).flat_map(|user| (0..16).map(move |it| (user, it))) {
                let gains = |wanted| {
                    allows(&new, file, user, groups, wanted)
                        && !allows(&old, (0, 0), user, groups, wanted)
                };
                assert!(user == file.0 || !(1..8).any(gains), "{old:?} {file:?} {user} {groups}");
            }
        }
    }
}

#[test]
fn what_all_could_do_they_still_can() {
    for (before, after) in [(0o664, 0o644), (0o660, 0o600), (0o604, 0o600), (0o666, 0o666)] {
        let mut entries = entries_of_mode(before);
        narrow(&mut entries, Kept { owner: false, group: false });
        assert_eq!(mode_of(&entries), after);
    }
}
