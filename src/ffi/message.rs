//! A message as a C string of fixed size, made without allocating.

use std::fmt::{self, Write};

pub(super) const MESSAGE_BYTES: usize = 1024;

/// Text, and NULs after it.
pub(super) type Message = [u8; MESSAGE_BYTES];

const GAP: &str = "...";

/// What is kept from each end of a message that is too long.
const KEPT: usize = (MESSAGE_BYTES - 1 - GAP.len()) / 2;

/// The message and a NUL. One that is too long loses its middle, as the reason follows the path.
pub(super) fn fit(message: fmt::Arguments) -> Message {
    let mut size = 0;
    for_each_char(message, |it| size += it.len_utf8());

    let (mut bytes, mut written, mut read) = ([0; MESSAGE_BYTES], 0, 0);
    let mut put = |text: &str| {
        if let Some(room) = bytes[..MESSAGE_BYTES - 1].get_mut(written..written + text.len()) {
            room.copy_from_slice(text.as_bytes());
            written += text.len();
        }
    };
    for_each_char(message, |it| {
        let (start, end) = (read, read + it.len_utf8());
        if size < MESSAGE_BYTES || end <= KEPT || start >= size - KEPT {
            put(it.encode_utf8(&mut [0; 4]));
        } else if start <= KEPT {
            put(GAP);
        }
        read = end;
    });
    bytes
}

fn for_each_char(message: fmt::Arguments, visit: impl FnMut(char)) {
    struct Visitor<F>(F);

    impl<F: FnMut(char)> Write for Visitor<F> {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            text.chars().for_each(&mut self.0);
            Ok(())
        }
    }
    // A value that fails to format leaves the message short, which is better than none.
    let _ = Visitor(visit).write_fmt(message);
}
