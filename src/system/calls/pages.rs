//! Zeroed mappings on huge pages, which only Linux is asked for.

#[cfg(not(target_os = "linux"))]
pub(super) use elsewhere::{map, remap, unmap};
#[cfg(target_os = "linux")]
pub(super) use linux::{map, remap, unmap};

#[cfg(target_os = "linux")]
mod linux {
    use std::ptr::NonNull;

    const HUGE_PAGE: usize = 2 << 20;

    /// Maps `bytes`, if they fill a huge page and the system agrees.
    pub fn map(bytes: usize) -> Option<NonNull<u8>> {
        if bytes < HUGE_PAGE {
            return None;
        }
        // A huge page starts at a multiple of its size, so this maps more and trims both ends.
        let padded = bytes.next_multiple_of(HUGE_PAGE) + HUGE_PAGE;
        let place = super::super::map_anywhere(padded)?;
        let before = place.align_offset(HUGE_PAGE);
        let used = bytes.next_multiple_of(super::super::page_size()?);
        // SAFETY: all of these ranges lie in the new mapping, to which nothing else points. Advice
        // changes no contents, and if it is refused, nothing happens.
        unsafe {
            let start = place.add(before);
            unmap(place, before);
            unmap(start.add(used), padded - before - used);
            libc::madvise(start.as_ptr().cast(), used, libc::MADV_HUGEPAGE);
            Some(start)
        }
    }

    /// Grows a mapping of `old` bytes, which comes from [`map`] and may move.
    pub unsafe fn remap(start: NonNull<u8>, old: usize, new: usize) -> Option<NonNull<u8>> {
        // SAFETY: passed on to the caller.
        let place = unsafe { libc::mremap(start.as_ptr().cast(), old, new, libc::MREMAP_MAYMOVE) };
        NonNull::new(place.cast()).filter(|_| place != libc::MAP_FAILED)
    }

    /// Gives back mapped pages, which are not used again.
    pub unsafe fn unmap(start: NonNull<u8>, bytes: usize) {
        if bytes > 0 {
            // SAFETY: passed on to the caller.
            unsafe { libc::munmap(start.as_ptr().cast(), bytes) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod elsewhere {
    use std::ptr::NonNull;

    pub fn map(_bytes: usize) -> Option<NonNull<u8>> {
        None
    }

    pub unsafe fn remap(_start: NonNull<u8>, _old: usize, _new: usize) -> Option<NonNull<u8>> {
        unreachable!("nothing is mapped")
    }

    pub unsafe fn unmap(_start: NonNull<u8>, _bytes: usize) {
        unreachable!("nothing is mapped")
    }
}
