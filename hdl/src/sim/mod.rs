//! RustHDL's simulator on a core, and the way from a core to its Verilog.

pub mod design;
pub mod schedule;
