//! Failures, as a status and a text that C can ask for.

use std::cell::RefCell;
use std::ffi::{c_char, c_int};

use crate::pointer::copy_text;

pub(crate) type Outcome<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

thread_local! {
    /// It owns no memory, so it still works in C's `atexit` functions, when a thread's other storage has been dropped.
    static LATEST: RefCell<[u8; 4096]> = const { RefCell::new([0; 4096]) };
}

pub(crate) fn keep(cause: &str) {
    LATEST.with_borrow_mut(|latest| copy_text(cause, latest));
}

/// The value, or -1 with the cause kept.
pub(crate) fn status(outcome: Outcome<c_int>) -> c_int {
    outcome.inspect_err(|error| keep(&error.to_string())).unwrap_or(-1)
}

/// An argument that must not be NULL.
pub(crate) fn given<T>(argument: Option<T>, name: &str) -> Outcome<T> {
    argument.ok_or_else(|| format!("the {name} is NULL").into())
}

/// Why the latest call that failed did so.
#[unsafe(no_mangle)]
pub extern "C" fn comseg_error() -> *const c_char {
    LATEST.with(RefCell::as_ptr).cast()
}
