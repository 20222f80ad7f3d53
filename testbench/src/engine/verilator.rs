//! Builds Verilog into a library with Verilator.

use std::fs;

use comseg_hdl::{Group, Port};
use comseg_synth::{Config, Tool, ToolError};

use super::cache::Entry;
use super::verilated::Library;

const VERILATOR: Tool = Tool::new("verilator", "verilator");
const SHIM: &str = include_str!("shim.cpp");
const ARGUMENTS: &str = "--cc --exe --build -j 0 -O3 --x-assign 0 --x-initial 0 -Wno-fatal -Wno-lint -Wno-style \
    --top-module bench -CFLAGS -fPIC -CFLAGS -DVL_USER_FATAL -CFLAGS -fno-gnu-unique -LDFLAGS -shared \
    -CFLAGS -fno-semantic-interposition \
    -MAKEFLAGS OPT_FAST=-O2 -MAKEFLAGS OPT_GLOBAL=-O1 -o bench.so bench.v core.v shim.cpp";

pub(super) fn find_tools() -> Result<(), ToolError> {
    [VERILATOR, Tool::new("make", "make"), Tool::new("g++", "g++")]
        .into_iter()
        .try_for_each(|tool| tool.find().map(drop))
}

/// The library for `verilog`, which holds the core of `config`.
pub(super) fn build(config: &Config, verilog: &str) -> Result<Library, ToolError> {
    compile(verilog, &wrapper(&config.inner(), &config.core.ports()))
}

/// The library for any `verilog`, behind a `wrapper` that has the module `bench` with the shim's ports.
pub(super) fn compile(verilog: &str, wrapper: &str) -> Result<Library, ToolError> {
    compile_with(verilog, wrapper, "")
}

/// The same, with more `arguments` for Verilator, which are parted by spaces.
pub(super) fn compile_with(verilog: &str, wrapper: &str, arguments: &str) -> Result<Library, ToolError> {
    find_tools()?;
    let arguments = format!("{ARGUMENTS} {arguments}");
    let sources = [("core.v", verilog), ("bench.v", wrapper), ("shim.cpp", SHIM)];
    let entry = Entry::new(&VERILATOR.find()?, &[verilog, wrapper, SHIM, &arguments]);
    let _alone = entry.lock();
    if let Some(library) = entry.intact().and_then(|path| Library::load(&path).ok()) {
        return Ok(library);
    }

    // Verilator's makefiles cannot work in a folder with a space in its path, as the cache's may have.
    let scratch = |error| VERILATOR.failed(format!("cannot work in the temporary folder: {error}"));
    let folder = tempfile::tempdir().map_err(scratch)?;
    sources.into_iter().try_for_each(|(name, text)| fs::write(folder.path().join(name), text)).map_err(scratch)?;
    VERILATOR.run(folder.path(), &arguments.split_whitespace().collect::<Vec<_>>(), "verilator.log")?;
    let built = folder.path().join("obj_dir/bench.so");
    // A cache that cannot be written costs only time.
    let cached = entry.store(&built).ok().and_then(|path| Library::load(&path).ok());
    cached.map_or_else(|| Library::load(&built).map_err(|error| VERILATOR.failed(error)), Ok)
}

/// A module with the core's ports packed as [`Design::eval`](comseg_hdl::Design::eval) has them.
pub(super) fn wrapper(module: &str, ports: &[Port]) -> String {
    let connect = |port: &Port| match (port.group, if port.is_input { "inputs" } else { "outputs" }) {
        (Group::Clock, _) => ".clock(clock)".into(),
        (_, vector) => format!(".{}({vector}[{} +: {}])", port.inner_name(), port.offset, port.width),
    };
    let connections = ports.iter().map(connect).collect::<Vec<_>>().join(",\n");
    let used: usize = ports.iter().filter(|port| !port.is_input).map(|port| port.width).sum();
    format!(
        "module bench(input clock, input [63:0] inputs, output [63:0] low, output [63:0] high);\n\
         wire [{used} - 1:0] outputs;\nassign {{high, low}} = outputs;\n{module} core({connections});\nendmodule\n"
    )
}
