//! Waiting until a file, or the names in a folder, are on the disk of a Unix system.

use rustix::io::{Errno, retry_on_intr};
use std::fs::File;
use std::io;

/// Syncs as thoroughly as the file system allows.
pub(super) fn sync(file: &File) -> io::Result<()> {
    file.sync_all().or_else(|error| fall_back(error, file))
}

/// On macOS, `sync_all` is `F_FULLFSYNC`. Network shares do not offer that, but do offer `fsync`.
/// Any other error stands, because a second sync may report success although data was lost.
fn fall_back(error: io::Error, file: &File) -> io::Result<()> {
    if !is_not_offered(&error) {
        return Err(error);
    }
    Ok(retry_on_intr(|| rustix::fs::fsync(file))?)
}

/// Whether the file system does not offer a kind of sync, as opposed to having failed at it.
/// `ErrorKind` cannot tell, because it has no kind for the `ENOTSUP` of macOS.
pub(super) fn is_not_offered(error: &io::Error) -> bool {
    let causes = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOSYS, Errno::NOTTY, Errno::INVAL];
    Errno::from_io_error(error).is_some_and(|cause| causes.contains(&cause))
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::os::fd::OwnedFd;

    fn cause_after(first: Errno, file: &File) -> Option<Errno> {
        fall_back(first.into(), file).err().map(|error| Errno::from_io_error(&error).unwrap())
    }

    #[test]
    fn a_full_sync_that_is_not_offered_gives_way_to_fsync() {
        let file = tempfile::tempfile().unwrap();
        // No pipe can be synced, so its error shows that `fsync` was called.
        let pipe = File::from(OwnedFd::from(io::pipe().unwrap().1));
        for refusal in [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY, Errno::INVAL] {
            assert_eq!(cause_after(refusal, &file), None);
            assert_eq!(cause_after(refusal, &pipe), Some(rustix::fs::fsync(&pipe).unwrap_err()));
        }
    }

    #[test]
    fn a_sync_that_failed_is_not_tried_again() {
        let file = tempfile::tempfile().unwrap();
        for failure in [Errno::IO, Errno::NOSPC, Errno::DQUOT] {
            assert_eq!(cause_after(failure, &file), Some(failure));
        }
    }
}
