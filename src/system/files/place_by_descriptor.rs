//! A file's place, as an open folder and a name in it.
//!
//! No path is ever made absolute or joined to another, so a save works wherever `open` does: below
//! a folder that cannot be searched, and however long the whole path is.

use super::sync::{is_not_offered, sync};
use rustix::fs::{self, AtFlags, CWD, Mode, OFlags};
use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, ErrorKind};
use std::os::fd::{AsFd, BorrowedFd, OwnedFd};
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

pub(super) struct Place {
    /// Where `folder` starts from, or none for the working directory.
    base: Option<OwnedFd>,
    /// Empty, unless the folder could not be opened to become the base.
    folder: PathBuf,
    name: PathBuf,
}

impl Place {
    pub fn of(path: &Path) -> Self {
        let mut place = Self { base: None, folder: PathBuf::new(), name: PathBuf::new() };
        place.go_to(path.as_os_str().as_bytes());
        place
    }

    fn go_to(&mut self, path: &[u8]) {
        // `Path` would drop a last `/` or `.`, and so name a file that `open` does not.
        let cut = path.iter().rposition(|&byte| byte == b'/').map_or(0, |slash| slash + 1);
        self.folder.push(OsStr::from_bytes(&path[..cut]));
        self.name = OsStr::from_bytes(&path[cut..]).into();
        #[cfg(any(target_os = "linux", target_os = "android"))]
        let access = OFlags::PATH;
        #[cfg(not(any(target_os = "linux", target_os = "android")))]
        let access = OFlags::RDONLY;
        if let Ok(folder) = self.open_folder(access) {
            (self.base, self.folder) = (Some(folder), PathBuf::new());
        }
    }

    fn base(&self) -> BorrowedFd<'_> {
        self.base.as_ref().map_or(CWD, AsFd::as_fd)
    }

    fn open_folder(&self, access: OFlags) -> io::Result<OwnedFd> {
        let folder = if self.folder.as_os_str().is_empty() { Path::new(".") } else { &self.folder };
        let flags = access | OFlags::DIRECTORY | OFlags::CLOEXEC;
        Ok(fs::openat(self.base(), folder, flags, Mode::empty())?)
    }

    /// Moves to where a symbolic link points, if there is one here.
    pub fn follow_link(&mut self) -> bool {
        let target = fs::readlinkat(self.base(), self.folder.join(&self.name), []);
        target.map(|target| self.go_to(target.as_bytes())).is_ok()
    }

    pub fn create(&self, name: &str, private: bool) -> io::Result<File> {
        let flags = OFlags::WRONLY | OFlags::CREATE | OFlags::EXCL | OFlags::CLOEXEC;
        let mode = Mode::from_raw_mode(if private { 0o600 } else { 0o666 });
        let create = || fs::openat(self.base(), self.folder.join(name), flags, mode);
        Ok(rustix::io::retry_on_intr(create)?.into())
    }

    pub fn remove(&self, name: &str) -> io::Result<()> {
        Ok(fs::unlinkat(self.base(), self.folder.join(name), AtFlags::empty())?)
    }

    /// Renames the file `name`, of the same folder, to this place.
    pub fn take(&self, name: &str) -> io::Result<()> {
        let (from, to) = (self.folder.join(name), self.folder.join(&self.name));
        Ok(fs::renameat(self.base(), from, self.base(), to)?)
    }

    /// Makes a rename durable. Some folders can be written but not opened, and some file systems
    /// cannot sync one; the file is saved as well as it can be there.
    pub fn sync(&self) -> io::Result<()> {
        match self.open_folder(OFlags::RDONLY).and_then(|folder| sync(&folder.into())) {
            Err(error) if error.kind() == ErrorKind::PermissionDenied || is_not_offered(&error) => {
                Ok(())
            }
            synced => synced,
        }
    }
}
