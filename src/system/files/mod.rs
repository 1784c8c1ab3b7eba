//! Replacing a file atomically and durably.

#[cfg(unix)]
mod access;
#[cfg_attr(unix, path = "place_by_descriptor.rs")]
#[cfg_attr(not(unix), path = "place_by_path.rs")]
mod place;
#[cfg(unix)]
mod sync;

use place::Place;
use std::fs::{self, File};
use std::io::{self, ErrorKind};
use std::path::Path;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::{SystemTime, UNIX_EPOCH};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

/// How many names to try for the new file. One is taken only by a rare chance.
const MOST_NAMES: usize = 100;

/// Writes a new file beside `path`, and renames it to `path` once it is on the disk.
pub(crate) fn replace(
    path: &Path,
    write: impl FnOnce(&mut File) -> io::Result<()>,
) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Ok(old) if old.is_file() => Some(old),
        // Renaming would put a file in the place of a device or a pipe.
        Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
        Ok(_) => return Err(io::Error::other("it is not a regular file")),
        Err(error) if error.kind() == ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let mut place = Place::of(path);
    for _ in 0..MOST_LINKS {
        if !place.follow_link() {
            break;
        }
    }
    let (mut new, mut file) = NewFile::beside(&place, old.is_some())?;
    if let Some(old) = old {
        #[cfg(unix)]
        access::inherit(&file, path, &old)?;
        #[cfg(not(unix))]
        place.inherit(&new.name, &file, &old)?;
    }
    write(&mut file)?;
    #[cfg(unix)]
    sync::sync(&file)?;
    #[cfg(not(unix))]
    file.sync_all()?;
    drop(file);
    place.take(&new.name)?;
    new.renamed = true;
    place.sync()
}

/// A file that is removed again unless it has been renamed.
struct NewFile<'a> {
    place: &'a Place,
    name: String,
    renamed: bool,
}

impl<'a> NewFile<'a> {
    /// A `private` file cannot be opened by others before it has its permissions.
    fn beside(place: &'a Place, private: bool) -> io::Result<(Self, File)> {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        for _ in 0..MOST_NAMES {
            let time = SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default();
            let name =
                format!(".jumbled-{:x}-{:x}.tmp", time.as_nanos(), COUNT.fetch_add(1, Relaxed));
            match place.create(&name, private) {
                Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
                file => return file.map(|file| (Self { place, name, renamed: false }, file)),
            }
        }
        Err(ErrorKind::AlreadyExists.into())
    }
}

impl Drop for NewFile<'_> {
    fn drop(&mut self) {
        if !self.renamed {
            self.place.remove(&self.name).ok();
        }
    }
}
