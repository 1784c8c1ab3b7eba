//! Writes a file whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

/// Writes beside the file, and then takes its place.
pub fn replace(path: &Path, text: &str) -> io::Result<()> {
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        return fs::write(path, text);
    }
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().make_in(path.parent().unwrap_or(&path), create)?;
    old.map_or(Ok(()), |old| file.as_file().set_permissions(old.permissions()))?;
    file.as_file_mut().write_all(text.as_bytes())?;
    let synced = file.as_file().sync_all();
    #[cfg(unix)]
    let synced = synced.or_else(|error| plain_sync_after(error, file.as_file()));
    synced?;
    Ok(file.persist(path).map(drop)?)
}

/// On macOS `sync_all` is `F_FULLFSYNC`, which network shares refuse, though they take `fsync`. Any
/// other error stands, since a second try can report success after data was lost.
#[cfg(unix)]
fn plain_sync_after(error: io::Error, file: &File) -> io::Result<()> {
    use rustix::io::Errno;
    let refusals = [Errno::NOTSUP, Errno::OPNOTSUPP, Errno::NOTTY, Errno::INVAL];
    if Errno::from_io_error(&error).is_some_and(|errno| refusals.contains(&errno)) {
        return Ok(rustix::fs::fsync(file)?);
    }
    Err(error)
}

#[cfg(all(test, unix))]
#[test]
fn only_a_refused_sync_is_tried_again() {
    use rustix::io::Errno;
    let file = tempfile::tempfile().unwrap();
    plain_sync_after(Errno::NOTSUP.into(), &file).unwrap();
    let error = plain_sync_after(Errno::IO.into(), &file).unwrap_err();
    assert_eq!(Errno::from_io_error(&error), Some(Errno::IO));
}
