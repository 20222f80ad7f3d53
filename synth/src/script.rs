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

/// ABC's commands that make logic shallower before it is mapped: two rounds of balancing its sums of products.
const BALANCING: &str = "strash;dc2;&get,-n;&dch;&if,-g,-K,6;&st;&dch;&if,-g,-K,6;&st;&put;&get,-n;&nf;&put";

/// Reads it, and maps it to the iCE40.
///
/// The cores' comparisons are short, and most have a constant side: as plain logic they are smaller and faster than as
/// carry chains. A clock enable is slow to reach and binds a whole tile, so only four or more flip-flops get one. A
/// newer yosys leaves notes on the hierarchy as cells, which an older nextpnr would try to place.
pub fn synthesis(file: &str, top: &str) -> String {
    let synth = format!("synth_ice40 -dffe_min_ce_use 4 -top {top}");
    format!(
        "{}; techmap t:$lt t:$le t:$gt t:$ge; {synth} -run :map_luts; abc -g AND -script +{BALANCING}; \
         {synth} -run map_luts:; delete t:$scopeinfo",
        reading(file, top)
    )
}
