//! RustHDL's simulator on a core.

pub mod design;
#[cfg(test)]
pub(crate) mod harness;
pub mod schedule;
