//! The Verilog under yosys' flows for other makers' FPGAs.

use std::fs;

use comseg_hdl::Core;
use comseg_synth::{Config, HostPort, PicturePort, Tool};
use rayon::prelude::*;

/// Each flow, the cells of its block RAM, and those of a RAM that is made of LUTs.
const FLOWS: [(&str, &str, &str); 3] = [
    ("synth_ecp5", "t:DP16KD t:PDPW16KD", "t:TRELLIS_DPR16X4"),
    ("synth_gowin", "t:SP t:SPX9 t:SDP t:SDPX9 t:DP t:DPX9 t:SDPB t:SDPX9B t:SPB t:DPB t:DPX9B", "t:RAM16S*"),
    ("synth_xilinx -flatten", "t:RAMB18E1 t:RAMB36E1", "t:RAM32* t:RAM64* t:RAM128* t:RAM256*"),
];

/// The flows make flip-flops of a memory that they find no cell for, and the least display RAM has 4,096 bits. The
/// SSD1306's 16 words of scroll offsets fit into two cells of LUT RAM, which is where a flow should put them.
fn assert_ram_is_block_ram(config: &Config, (flow, block_ram, lut_ram): (&str, &str, &str)) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("core.v"), config.verilog().unwrap()).unwrap();
    let script = format!(
        "read_verilog core.v; {flow} -top {}; select -assert-min 1 {block_ram}; select -assert-max 2 {lut_ram}; \
         select -assert-max 2000 t:*FF* t:FD*",
        config.top()
    );
    Tool::new("yosys", "yosys")
        .run(folder.path(), &["-p", &script], "log")
        .unwrap_or_else(|error| panic!("{flow}, {config:?}: {error}"));
}

fn config(core: &'static Core) -> Config {
    let mut config = Config::new(core);
    config.host = HostPort::Wishbone;
    config.output = PicturePort::Video(Default::default());
    if config.check().is_err() { Config::new(core) } else { config }
}

#[test]
fn the_ram_of_a_small_core_is_block_ram_on_ecp5_gowin_and_xilinx() {
    FLOWS.into_par_iter().for_each(|flow| assert_ram_is_block_ram(&config(Core::named("sh1106").unwrap()), flow));
}

#[test]
#[ignore = "takes minutes; `make soak` runs it"]
fn so_is_that_of_every_core() {
    for core in Core::all() {
        FLOWS.into_par_iter().for_each(|flow| assert_ram_is_block_ram(&config(core), flow));
    }
}
