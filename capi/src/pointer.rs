//! From C's pointers to slices and strings. The crate's rule for pointers holds for each.

use std::ffi::{CStr, c_char};
use std::slice;

use crate::error::{Outcome, given};

pub(crate) unsafe fn input<'a>(bytes: *const u8, count: usize) -> Outcome<&'a [u8]> {
    // SAFETY: the caller's pointer is valid for `count` bytes.
    let bytes = (!bytes.is_null()).then(|| unsafe { slice::from_raw_parts(bytes, count) });
    given(bytes.or((count == 0).then_some(&[])), "buffer")
}

/// A buffer that is filled as far as it goes. NULL has no room.
pub(crate) unsafe fn output<'a>(bytes: *mut u8, capacity: usize) -> &'a mut [u8] {
    // SAFETY: the caller's pointer is valid for `capacity` bytes.
    if bytes.is_null() { &mut [] } else { unsafe { slice::from_raw_parts_mut(bytes, capacity) } }
}

/// One that must take `count` bytes.
pub(crate) unsafe fn whole_output<'a>(bytes: *mut u8, count: usize) -> Outcome<&'a mut [u8]> {
    given(Some(unsafe { output(bytes, count) }).filter(|bytes| bytes.len() == count), "buffer")
}

pub(crate) fn copy_text(text: &str, buffer: &mut [u8]) {
    if let Some(length) = buffer.len().checked_sub(1).map(|room| room.min(text.len())) {
        buffer[..length].copy_from_slice(&text.as_bytes()[..length]);
        buffer[length] = 0;
    }
}

pub(crate) unsafe fn string(text: *const c_char) -> Option<String> {
    // SAFETY: a string that is not NULL ends with a 0.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into())
}
