//! Saving and loading: the path holds the old file or the new one, whole.

use crate::common::untrusted::{refresh_checksums, set_word};
use crate::common::{LAYOUTS, assert_fails, index_of_runs, process};
use crate::storage::golden;
use jumbled::{ErrorKind, Index};
use std::fs::{self, Permissions};
use std::io::Write;
use std::os::fd::AsRawFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use tempfile::tempdir;

/// An index that its length tells from others. Its file has a byte for every 4 symbols.
fn index(length: u64) -> Index {
    index_of_runs(&[(true, 1), (false, length - 1)], LAYOUTS[0])
}

fn length_at(path: &Path) -> u64 {
    Index::load(path).unwrap().length()
}

fn names_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).unwrap();
    let mut names: Vec<_> =
        entries.map(|it| it.unwrap().file_name().display().to_string()).collect();
    names.sort();
    names
}

#[test]
fn a_file_holds_the_serialized_bytes_and_nothing_is_left_beside_it() {
    let folder = tempdir().unwrap();
    let name = "é ".repeat(85);
    let path = folder.path().join(&name);
    for bytes in golden().map(|it| it.bytes) {
        Index::deserialize(bytes).unwrap().save(&path).unwrap();
        assert_eq!(fs::read(&path).unwrap(), bytes);
        assert_eq!(Index::load(&path).unwrap().serialize().unwrap(), bytes);
        assert_eq!(names_in(folder.path()), [name.as_str()]);
    }
}

#[test]
fn a_reader_sees_a_whole_file_while_others_save() {
    let folder = tempdir().unwrap();
    let (path, lengths) = (&folder.path().join("index"), [300_000, 500_000]);
    index(lengths[0]).save(path).unwrap();
    std::thread::scope(|scope| {
        let save = |index: Index| move || (0..10).for_each(|_| index.save(path).unwrap());
        let savers = lengths.map(|length| scope.spawn(save(index(length))));
        while !savers.iter().all(|saver| saver.is_finished()) {
            assert!(lengths.contains(&length_at(path)));
        }
    });
    assert_eq!(names_in(folder.path()), ["index"]);
}

/// A limit on the size of files stands for a full disk. Unless ignored, its signal kills the saver.
#[test]
fn a_save_that_fails_or_is_killed_halfway_keeps_the_old_file() {
    if let Some(path) = process::argument() {
        let parts = ["cannot save", &path, "File too large"];
        return assert_fails(index(1_000_000).save(&path), ErrorKind::Io, &parts);
    }
    let folder = tempdir().unwrap();
    let path = folder.path().join("index");
    index(5).save(&path).unwrap();

    let failed = process::rerun("trap '' XFSZ; ulimit -f 64", path.to_str().unwrap());
    process::assert_passed(&failed);
    assert_eq!((length_at(&path), names_in(folder.path()).len()), (5, 1));

    let killed = process::rerun("ulimit -c 0; ulimit -f 64", path.to_str().unwrap());
    assert_eq!(killed.status.signal(), Some(libc::SIGXFSZ));
    assert_eq!(length_at(&path), 5);
}

#[test]
fn a_new_file_obeys_the_umask_and_may_have_a_bare_name() {
    if let Some(name) = process::argument() {
        return index(5).save(name).unwrap();
    }
    let folder = tempdir().unwrap();
    let setup = format!("umask 027; cd '{}'", folder.path().display());
    process::assert_passed(&process::rerun(&setup, "index"));
    assert_eq!(fs::metadata(folder.path().join("index")).unwrap().mode() & 0o777, 0o640);
}

#[test]
fn a_replaced_file_keeps_its_permissions_and_owner() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("index");
    index(1).save(&path).unwrap();
    // Only a privileged user can give a file away. For any other the owner is theirs throughout.
    chown(&path, Some(1234), Some(5678)).ok();
    let access = || fs::metadata(&path).map(|it| (it.mode(), it.uid(), it.gid())).unwrap();
    for mode in [0o600, 0o666, 0o444] {
        fs::set_permissions(&path, Permissions::from_mode(mode)).unwrap();
        let before = access();
        index(mode.into()).save(&path).unwrap();
        assert_eq!((access(), length_at(&path)), (before, mode.into()));
    }
}

/// Such a folder cannot be opened to be synced, except by a privileged user.
#[test]
fn a_folder_need_not_be_readable() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("index");
    fs::set_permissions(&folder, Permissions::from_mode(0o300)).unwrap();
    let saved = index(5).save(&path);
    fs::set_permissions(&folder, Permissions::from_mode(0o700)).unwrap();
    assert_eq!((saved.ok(), length_at(&path)), (Some(()), 5));
}

#[test]
fn a_save_goes_through_symbolic_links() {
    let folder = tempdir().unwrap();
    let at = |name| folder.path().join(name);
    fs::create_dir(at("inner")).unwrap();
    symlink("inner/second", at("first")).unwrap();
    symlink("../index", at("inner/second")).unwrap();
    // The links dangle the first time.
    for length in [5, 6] {
        index(length).save(at("first")).unwrap();
        assert_eq!(length_at(&at("index")), length);
        assert!(at("first").is_symlink() && at("inner/second").is_symlink());
    }
}

#[test]
fn errors_name_the_path_and_the_reason() {
    let folder = tempdir().unwrap();
    let at = |name| folder.path().join(name);
    symlink("loop", at("loop")).unwrap();
    fs::write(at("file"), "").unwrap();
    for (path, reason) in [
        (at("missing/index"), "No such file"),
        (at("file/index"), "Not a directory"),
        (at("loop"), "symbolic links"),
        (at("."), "s a directory"),
        (at("nul\0"), "NUL"),
    ] {
        let name = path.to_str().unwrap();
        assert_fails(index(5).save(&path), ErrorKind::Io, &["cannot save", name, reason]);
        assert_fails(Index::load(&path), ErrorKind::Io, &["cannot load", name, reason]);
    }
    assert_eq!(names_in(folder.path()), ["file", "loop"]);
}

/// Hands `bytes` to `load` through a pipe, which has no size to check beforehand.
fn load_piped(bytes: &[u8]) -> jumbled::Result<Index> {
    let (reader, mut writer) = std::io::pipe().unwrap();
    std::thread::scope(|scope| {
        // The loader may stop reading early, and the write then fails.
        scope.spawn(move || writer.write_all(bytes).ok());
        let loaded = Index::load(format!("/dev/fd/{}", reader.as_raw_fd()));
        drop(reader);
        loaded
    })
}

#[test]
fn a_damaged_file_or_stream_says_how() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("index");
    let sound = index(1_000_000).serialize().unwrap();
    assert_eq!(load_piped(&sound).unwrap().serialize().unwrap(), sound);

    let mut altered = sound.clone();
    altered[100_000] ^= 1;
    let mut boastful = sound.clone();
    set_word(&mut boastful, 2, u64::MAX - 7);
    refresh_checksums(&mut boastful);
    for (bytes, reason) in [
        (&[][..], "truncated"),
        (&sound[..20], "truncated"),
        (&sound[..sound.len() - 1], "truncated"),
        (&boastful, "truncated"),
        (&[&sound[..], b"\n"].concat(), "extended"),
        (&altered, "altered"),
        (b"010101110011\n", "not a jumbled index"),
    ] {
        fs::write(&path, bytes).unwrap();
        assert_fails(Index::load(&path), ErrorKind::Format, &[path.to_str().unwrap(), reason]);
        assert_fails(load_piped(bytes), ErrorKind::Format, &[reason]);
    }
}

#[test]
fn a_pipe_is_not_replaced_by_a_file() {
    let (_reader, writer) = std::io::pipe().unwrap();
    let path = format!("/dev/fd/{}", writer.as_raw_fd());
    assert_fails(index(5).save(&path), ErrorKind::Io, &[&path, "not a regular file"]);
}
