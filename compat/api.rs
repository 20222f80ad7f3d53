//! A user of every item of the released Rust API. It only has to compile, and an error in it is a broken promise.

#![allow(deprecated, unused, unsafe_code, clippy::all)]

include!("release/api.rs");
