//! Gives a new file to those who could use the file that it replaces, and to nobody else.

use std::fs::{File, Metadata, Permissions};
use std::io;
use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};
use std::path::Path;

/// An entry of a POSIX access control list, as Linux stores it: whom it is for in byte 0, the
/// rights `rwx` in byte 2, and the number of a named user or group in the last four.
type Entry = [u8; 8];

const OWNER: u8 = 1;
const GROUP: u8 = 4;
const NAMED_GROUP: u8 = 8;
/// The most that the group and the named users and groups can have.
const MASK: u8 = 16;
const OTHERS: u8 = 32;

const ALL_RIGHTS: u8 = 7;
const SET_USER: u32 = 0o4000;
const SET_GROUP: u32 = 0o2000;

/// Which of the old file's owner and group the new file has.
#[derive(Clone, Copy, Debug)]
struct Kept {
    owner: bool,
    group: bool,
}

/// `new` is so far for its owner alone. `old` describes the file at `path`.
pub(super) fn inherit(new: &File, path: &Path, old: &Metadata) -> io::Result<()> {
    // Apart, since many users may choose the group and few the owner.
    fchown(new, None, Some(old.gid())).ok();
    fchown(new, Some(old.uid()), None).ok();
    let now = new.metadata()?;
    let kept = Kept { owner: now.uid() == old.uid(), group: now.gid() == old.gid() };

    let mut plain = entries_of_mode(old.mode());
    #[cfg(target_os = "linux")]
    let mode = {
        let mut list = linux::read(path)?;
        let entries = linux::entries(&mut list).unwrap_or(&mut plain);
        narrow(entries, kept);
        let mode = mode_of(entries);
        // A list is refused if it names a user that this container does not know.
        if linux::write(new, &list).is_ok() { mode } else { mode & 0o700 }
    };
    #[cfg(not(target_os = "linux"))]
    let mode = {
        #[cfg(target_os = "macos")]
        crate::system::calls::macos::copy_access_list(path, new)?;
        #[cfg(not(target_os = "macos"))]
        let _ = path;
        narrow(&mut plain, kept);
        mode_of(&plain)
    };
    let lost = if kept.owner { 0 } else { SET_USER } | if kept.group { 0 } else { SET_GROUP };
    new.set_permissions(Permissions::from_mode(old.mode() & 0o7000 & !lost | mode))
}

fn entries_of_mode(mode: u32) -> [Entry; 3] {
    [(OWNER, mode >> 6), (GROUP, mode >> 3), (OTHERS, mode)]
        .map(|(whom, rights)| [whom, 0, rights as u8 & ALL_RIGHTS, 0, 0, 0, 0, 0])
}

fn mode_of(entries: &[Entry]) -> u32 {
    let group = if entries.iter().any(|entry| entry[0] == MASK) { MASK } else { GROUP };
    [OWNER, group, OTHERS].iter().fold(0, |mode, &it| mode << 3 | u32::from(shared(entries, &[it])))
}

/// The rights that all entries of these kinds have.
fn shared(entries: &[Entry], kinds: &[u8]) -> u8 {
    let chosen = entries.iter().filter(|entry| kinds.contains(&entry[0]));
    chosen.fold(ALL_RIGHTS, |rights, entry| rights & entry[2])
}

/// Takes from each entry the rights that someone who now falls under it did not have.
fn narrow(entries: &mut [Entry], kept: Kept) {
    let unless = |kept, kinds| if kept { ALL_RIGHTS } else { shared(entries, kinds) };
    // The old owner may fall under any entry, and the old group's members among the others.
    let of_old_owner = unless(kept.owner, &[OWNER]);
    let of_old_group = unless(kept.group, &[GROUP, MASK]);
    // The new group's members were in any group, or in none.
    let of_new_group = unless(kept.group, &[NAMED_GROUP, OTHERS]);
    for entry in entries {
        entry[2] &= match entry[0] {
            // The mask stays, because Linux ignores a list whose mask is empty.
            OWNER | MASK => ALL_RIGHTS,
            GROUP => of_old_owner & of_new_group,
            OTHERS => of_old_owner & of_old_group,
            _ => of_old_owner,
        };
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use super::Entry;
    use crate::system::Array;
    use rustix::fs::{XattrFlags, fremovexattr, fsetxattr, getxattr};
    use rustix::io::Errno;
    use std::{fs::File, io, path::Path};

    const NAME: &str = "system.posix_acl_access";
    const VERSION_BYTES: usize = 4;
    const USUAL_BYTES: usize = 256;
    const MOST_BYTES: usize = 1 << 16;

    /// The bytes of a file's list, which are none if it has only a mode.
    pub fn read(path: &Path) -> io::Result<Array<u8>> {
        let mut room = USUAL_BYTES;
        loop {
            let mut list = Array::zeroed(room).ok_or(io::ErrorKind::OutOfMemory)?;
            let size = match getxattr(path, NAME, &mut list[..]) {
                Err(Errno::RANGE) if room < MOST_BYTES => {
                    room = MOST_BYTES;
                    continue;
                }
                Err(Errno::NODATA | Errno::NOTSUP) => 0,
                size => size?,
            };
            list.truncate(size);
            return Ok(list);
        }
    }

    pub fn entries(list: &mut [u8]) -> Option<&mut [Entry]> {
        Some(list.get_mut(VERSION_BYTES..)?.as_chunks_mut().0)
    }

    /// An empty list removes the one that the file has from its folder's default.
    pub fn write(file: &File, list: &[u8]) -> Result<(), Errno> {
        match list {
            [] => match fremovexattr(file, NAME) {
                Err(Errno::NODATA | Errno::NOTSUP) => Ok(()),
                removed => removed,
            },
            _ => fsetxattr(file, NAME, list, XattrFlags::empty()),
        }
    }
}

#[cfg(test)]
mod tests;
