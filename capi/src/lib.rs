//! The comseg display models as a C library. The headers in `include` describe each function.
//!
//! # Safety
//! A display or a host is NULL, or comes from a function that creates one and is not yet destroyed. A string ends with a 0.
//! Every other pointer is NULL or is valid for the count or capacity beside it.

#![allow(unsafe_code, clippy::missing_safety_doc)]

mod display;
mod error;
mod host;
mod pointer;

pub use display::*;
pub use error::comseg_error;
pub use host::*;
