//! A file's place, on Windows and other systems whose folders cannot be held open.

use std::fs::{self, File, Metadata};
use std::path::{Path, PathBuf};
use std::time::Duration;
use std::{io, thread};

/// Windows may refuse to replace a file that is open, as in a load, another save or a virus
/// scanner. That is mostly brief, so a save tries again after each of these: two seconds in all.
const PAUSES_MS: [u64; 12] = [1, 2, 4, 8, 15, 30, 60, 130, 250, 500, 500, 500];

fn is_in_use(error: &io::Error) -> bool {
    const ERROR_ACCESS_DENIED: i32 = 5;
    const ERROR_SHARING_VIOLATION: i32 = 32;
    cfg!(windows)
        && matches!(error.raw_os_error(), Some(ERROR_ACCESS_DENIED | ERROR_SHARING_VIOLATION))
}

pub(super) struct Place(PathBuf);

impl Place {
    pub fn of(path: &Path) -> Self {
        Self(path.into())
    }

    /// Moves to where a symbolic link points, if there is one here.
    pub fn follow_link(&mut self) -> bool {
        fs::read_link(&self.0).map(|target| self.0.set_file_name(target)).is_ok()
    }

    #[cfg_attr(not(windows), allow(unused_variables))]
    pub fn create(&self, name: &str, private: bool) -> io::Result<File> {
        let mut options = File::options();
        #[cfg(windows)]
        if private {
            std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, 0);
        }
        options.write(true).create_new(true).open(self.0.with_file_name(name))
    }

    /// Gives `file`, which is called `name`, to those who can use the `old` file in this place.
    #[cfg_attr(not(windows), allow(unused_variables))]
    pub fn inherit(&self, name: &str, file: &File, old: &Metadata) -> io::Result<()> {
        #[cfg(windows)]
        {
            // Only in this form may a path be long.
            let path = fs::canonicalize(&self.0).unwrap_or_else(|_| self.0.clone());
            crate::system::calls::windows::copy_access_list(&path, &path.with_file_name(name))?;
        }
        if old.permissions().readonly() { file.set_permissions(old.permissions()) } else { Ok(()) }
    }

    pub fn remove(&self, name: &str) -> io::Result<()> {
        fs::remove_file(self.0.with_file_name(name))
    }

    /// Renames the file `name`, of the same folder, to this place.
    pub fn take(&self, name: &str) -> io::Result<()> {
        let rename = || fs::rename(self.0.with_file_name(name), &self.0);
        for pause in PAUSES_MS {
            match rename() {
                Err(error) if is_in_use(&error) => thread::sleep(Duration::from_millis(pause)),
                outcome => return outcome,
            }
        }
        rename()
    }

    /// A folder cannot be synced here.
    pub fn sync(&self) -> io::Result<()> {
        Ok(())
    }
}
