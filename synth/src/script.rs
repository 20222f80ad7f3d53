//! The yosys commands from a core's Verilog to iCE40 cells, for the bitstream and for gate-level simulation alike.

/// Comes first for a design that has a primitive of the iCE40's.
pub const PRIMITIVES: &str = "read_verilog -lib +/ice40/cells_sim.v; ";

/// Reads `file` with the module `top`.
///
/// The checks turn an undriven wire or a latch, which RustHDL can emit, into an error. Collecting the memories at once
/// spares every later pass a cell for each word of their initial content.
pub fn reading(file: &str, top: &str) -> String {
    format!(
        "read_verilog -noautowire {file}; hierarchy -check -top {top}; proc; memory_collect; \
         select -assert-none t:$dlatch; check -assert"
    )
}

/// Reads it, and maps it to the iCE40.
///
/// The cores' comparisons are short, and most have a constant side: as plain logic they are smaller and faster than as
/// carry chains. A newer yosys leaves notes on the hierarchy as cells, which an older nextpnr would try to place.
pub fn synthesis(file: &str, top: &str) -> String {
    format!("{}; techmap t:$lt t:$le t:$gt t:$ge; synth_ice40 -top {top}; delete t:$scopeinfo", reading(file, top))
}
