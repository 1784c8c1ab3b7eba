//! The calls of macOS.

use std::ffi::{CString, c_char, c_int, c_void};
use std::os::{fd::AsRawFd, unix::ffi::OsStrExt};
use std::{fs::File, io, path::Path};

const ACL_TYPE_EXTENDED: c_int = 0x100;

unsafe extern "C" {
    fn acl_get_file(path: *const c_char, kind: c_int) -> *mut c_void;
    fn acl_init(count: c_int) -> *mut c_void;
    fn acl_set_fd_np(file: c_int, list: *mut c_void, kind: c_int) -> c_int;
    fn acl_free(list: *mut c_void) -> c_int;
}

/// Gives `to` the access list of the file `from`, in place of the one that it has from its folder.
pub(crate) fn copy_access_list(from: &Path, to: &File) -> io::Result<()> {
    let from = CString::new(from.as_os_str().as_bytes())?;
    let failure = || match io::Error::last_os_error() {
        error if matches!(error.raw_os_error(), Some(libc::ENOTSUP | libc::EOPNOTSUPP)) => Ok(()),
        error => Err(error),
    };
    // SAFETY: the path ends with a NUL, and the list is not NULL when it is used and freed.
    unsafe {
        let mut list = acl_get_file(from.as_ptr(), ACL_TYPE_EXTENDED);
        // That is how a file says that it has no list.
        if list.is_null() && io::Error::last_os_error().kind() == io::ErrorKind::NotFound {
            list = acl_init(0);
        }
        if list.is_null() {
            return failure();
        }
        let set = acl_set_fd_np(to.as_raw_fd(), list, ACL_TYPE_EXTENDED) == 0;
        let result = if set { Ok(()) } else { failure() };
        acl_free(list);
        result
    }
}
