//! Builds Verilog into a library with Verilator.

use std::fs;
use std::path::Path;

use comseg_synth::{Tool, ToolError};

use super::cache::{Entry, stamp};
use super::verilated::Library;
use crate::scratch::Scratch;

const VERILATOR: Tool = Tool::new("verilator", "verilator");
const MAKE: Tool = Tool::new("make", "make");
const COMPILER: Tool = Tool::new("g++", "g++");
const SHIM: &str = include_str!("shim.cpp");
const SHELL: &str = include_str!("shell.v");
const ARGUMENTS: &str = "--cc --exe -O3 --x-assign 0 --x-initial 0 -Wno-fatal -Wno-lint -Wno-style \
    --top-module shell -CFLAGS -fPIC -CFLAGS -DVL_USER_FATAL -CFLAGS -fno-gnu-unique -LDFLAGS -shared \
    -CFLAGS -fno-semantic-interposition -o bench.so shell.v bench.v core.v shim.cpp";
/// Verilator's own library, which takes as long to compile as a core does, and is the same for all.
const RUNTIME: [&str; 3] = ["verilated.o", "verilated_threads.o", "verilated_cov.o"];

/// How a kind of Verilog is best built.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    /// More arguments for Verilator, parted by spaces.
    pub arguments: &'a str,
    /// The compiler's optimisation.
    pub optimise: &'static str,
}

impl Recipe<'static> {
    pub const SOURCE: Self = Recipe { arguments: "", optimise: "-O2 -fpeel-loops -fno-tree-vectorize" };
    /// Verilator 5.006 misses a branch that changes its own condition. `-fno-split` cures that, at six times the run time.
    pub const LINE_COVERAGE: Self = Recipe { arguments: "--coverage-line", optimise: "-O1" };
    /// Verilator 5.006 cannot parse the default inputs of yosys' cell models. A netlist is long and flat, so more
    /// optimisation costs more than it gains.
    pub const NETLIST: Self = Recipe { arguments: "-DNO_ICE40_DEFAULT_ASSIGNMENTS --output-split 0", optimise: "-O1" };
}

pub(super) fn find_tools() -> Result<(), ToolError> {
    [VERILATOR, MAKE, COMPILER].into_iter().try_for_each(|tool| tool.find().map(drop))
}

/// As [`compile`], for logic that uses only the rising edge of its clock.
pub(super) fn compile_core(verilog: &str, wrapper: &str, recipe: Recipe) -> Result<Library, ToolError> {
    compile(
        verilog,
        wrapper,
        Recipe { arguments: &format!("{} -DPULSED -CFLAGS -DPULSED", recipe.arguments), ..recipe },
    )
}

/// The library for any `verilog`, behind a `wrapper` that has the module `bench` which `shell.v` asks for.
pub(super) fn compile(verilog: &str, wrapper: &str, recipe: Recipe) -> Result<Library, ToolError> {
    find_tools()?;
    let arguments = format!("{ARGUMENTS} {}", recipe.arguments);
    let sources = [("core.v", verilog), ("bench.v", wrapper), ("shell.v", SHELL), ("shim.cpp", SHIM)];
    let entry = Entry::new(&VERILATOR.find()?, &[verilog, wrapper, SHELL, SHIM, &arguments, recipe.optimise]);
    let _alone = entry.lock();
    if let Some(library) = entry.intact().and_then(|path| Library::load(&path).ok()) {
        return Ok(library);
    }

    // Verilator's makefiles cannot work in a folder with a space in its path, as the cache's may have.
    let folder = Scratch::new(VERILATOR, &sources)?;
    VERILATOR.run(folder.path(), &arguments.split_whitespace().collect::<Vec<_>>(), "verilator.log")?;
    make(&folder.path().join("obj_dir"), &arguments, recipe)?;
    let built = folder.path().join("obj_dir/bench.so");
    // A cache that cannot be written costs only time.
    let cached = entry.store(&built).ok().and_then(|path| Library::load(&path).ok());
    cached.map_or_else(|| Library::load(&built).map_err(|error| VERILATOR.failed(error)), Ok)
}

/// Compiles what Verilator has written into `folder`, with its runtime from the cache if that has it.
fn make(folder: &Path, arguments: &str, recipe: Recipe) -> Result<(), ToolError> {
    let (verilator, compiler) = (VERILATOR.find()?, stamp(&COMPILER.find()?));
    let mut missing = Vec::new();
    for object in RUNTIME {
        let entry = Entry::new(&verilator, &[object, &compiler, arguments]);
        // Written afresh, so that make finds it newer than its makefile.
        if entry
            .intact()
            .is_none_or(|path| fs::read(path).and_then(|bytes| fs::write(folder.join(object), bytes)).is_err())
        {
            missing.push((entry, object));
        }
    }
    let jobs = format!("-j{}", std::thread::available_parallelism().map_or(1, usize::from));
    MAKE.run(
        folder,
        &["-f", "Vshell.mk", &jobs, &format!("OPT_FAST={}", recipe.optimise), "OPT_GLOBAL=-O1"],
        "make.log",
    )?;
    for (entry, object) in missing.iter().filter(|(_, object)| folder.join(object).exists()) {
        entry.store(&folder.join(object)).ok();
    }
    Ok(())
}
