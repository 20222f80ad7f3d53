//! RustHDL's simulator on a core, and the way from a core to its Verilog.

pub mod design;
#[cfg(test)]
pub(crate) mod harness;
pub mod layout;
pub mod schedule;
