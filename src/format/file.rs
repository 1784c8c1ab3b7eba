//! Saving and loading.

use super::header::{HEADER_BYTES, Header};
use super::{decode, encode};
use crate::error::{Cause, Error, Result};
use crate::index::Index;
use crate::work::memory::MemoryBudget;
use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// As many symbolic links as Linux follows.
const MOST_LINKS: usize = 40;

impl Index {
    /// Writes the index to a file, atomically and durably: whatever happens, the path holds the old
    /// file or the new one, whole. A file that is replaced keeps its permissions, and its owner and
    /// group where the system allows. A symbolic link keeps pointing where it did.
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), with the path and the system's reason.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        replace(path, |file| encode::write(self, |chunk| file.write_all(chunk)))
            .map_err(|reason| Cause::Io { action: "save", path: path.into(), reason }.into())
    }

    /// Reads an index from a file, which is always validated.
    ///
    /// # Errors
    /// [`Io`](crate::ErrorKind::Io), and those of [`deserialize`](Self::deserialize).
    pub fn load(path: impl AsRef<Path>) -> Result<Index> {
        let path = path.as_ref();
        read_file(path).and_then(|bytes| decode::read(&bytes)).map_err(|error| match error {
            Error(Cause::Format(flaw)) => Cause::FileFormat { path: path.into(), flaw }.into(),
            other => other,
        })
    }
}

/// Where a write to `path` would land, whether or not a file is there yet.
fn follow_links(path: &Path) -> PathBuf {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { break };
        path.pop();
        path.push(target);
    }
    path
}

/// Writes a new file beside `path`, and renames it to `path` once it is on the disk.
fn replace(path: &Path, write: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let old = match fs::metadata(path) {
        Ok(old) if old.is_file() => Some(old),
        // Renaming would put a file in the place of a device or a pipe.
        Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Ok(_) => return Err(io::Error::other("it is not a regular file")),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let path = &follow_links(path);
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut new = tempfile::Builder::new()
        .prefix(".jumbled-")
        .suffix(".tmp")
        .make_in(folder, |path| create(path, old.is_some()))?;
    if let Some(old) = old {
        inherit(new.as_file(), &old)?;
    }
    write(new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(path)?;
    // The rename is durable once the folder is. Some folders can be written but not opened, and
    // some file systems cannot sync one; the file is saved as well as it can be there.
    use io::ErrorKind::{InvalidInput, PermissionDenied, Unsupported};
    match File::open(folder).and_then(|folder| folder.sync_all()) {
        Err(error) if matches!(error.kind(), PermissionDenied | InvalidInput | Unsupported) => {
            Ok(())
        }
        synced => synced,
    }
}

/// Creates a file. A `private` one cannot be opened by others before it has its permissions.
fn create(path: &Path, private: bool) -> io::Result<File> {
    let mut options = File::options();
    if private {
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    }
    options.write(true).create_new(true).open(path)
}

/// Gives `new` to those who could use the file that it replaces.
fn inherit(new: &File, old: &fs::Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        // Apart, since many users may choose the group and few the owner.
        fchown(new, None, Some(old.gid())).ok();
        fchown(new, Some(old.uid()), None).ok();
    }
    new.set_permissions(old.permissions())
}

/// The bytes of a file, read no further than its header says and only if that is an index's.
fn read_file(path: &Path) -> Result<Vec<u8>> {
    let failed = |reason| Error::from(Cause::Io { action: "load", path: path.into(), reason });
    let file = File::open(path).map_err(failed)?;
    let metadata = file.metadata().map_err(failed)?;
    let (budget, mut bytes) = (MemoryBudget::new(0, 0), Vec::new());
    let read = |bytes: &mut Vec<u8>, count: u64| {
        budget.reserve(bytes, count)?;
        (&file).take(count).read_to_end(bytes).map_err(failed)
    };

    read(&mut bytes, HEADER_BYTES as u64)?;
    let header = Header::parse(&bytes)?;
    // A pipe has no size to check the header against, so it is believed a piece at a time.
    let piece = if metadata.is_file() {
        header.expect_size(metadata.len())?;
        u64::MAX
    } else {
        1 << 16
    };
    loop {
        let wanted = (header.size + 1 - bytes.len() as u64).min(piece);
        if wanted == 0 || (read(&mut bytes, wanted)? as u64) < wanted {
            return Ok(bytes);
        }
    }
}
