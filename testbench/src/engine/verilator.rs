//! Builds Verilog into a library with Verilator.

mod compiler;

use std::fs;
use std::path::Path;

use comseg_synth::{Tool, ToolError};

use super::cache::Entry;
use super::verilated::Library;
use crate::scratch::Scratch;
use compiler::Compiler;

const VERILATOR: Tool = Tool::new("verilator", "verilator");
const MAKE: Tool = Tool::new("make", "make");
const SHIM: &str = include_str!("shim.cpp");
const SHELL: &str = include_str!("shell.v");
const ARGUMENTS: &str = "--cc --exe -O3 --x-assign 0 --x-initial 0 -Wno-fatal -Wno-lint -Wno-style \
    --top-module shell -CFLAGS -fPIC -CFLAGS -DVL_USER_FATAL -LDFLAGS -shared \
    -o bench.so";
/// Verilator's own library, which takes as long to compile as a core does, and is the same for all.
const RUNTIME: [&str; 4] = ["verilated.o", "verilated_threads.o", "verilated_cov.o", "verilated_dpi.o"];

/// How a kind of Verilog is best built.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    /// More arguments for Verilator, separated by spaces.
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
    VERILATOR.find().and(MAKE.find()).and(Compiler::find()).map(drop)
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
    build(&[("shell.v", SHELL), ("bench.v", wrapper), ("core.v", verilog)], recipe)
}

/// The library for a module `shell` that is [one task](super::flat).
pub(super) fn compile_task(shell: &str) -> Result<Library, ToolError> {
    // More optimisation gains nothing there.
    build(&[("shell.v", shell)], Recipe { arguments: "-CFLAGS -DTASK --output-split 0", optimise: "-O1" })
}

fn build(verilog: &[(&str, &str)], recipe: Recipe) -> Result<Library, ToolError> {
    find_tools()?;
    let (verilator, compiler) = (VERILATOR.find()?, Compiler::find()?);
    let arguments = format!("{ARGUMENTS} {}", recipe.arguments);
    let sources = [verilog, &[("shim.cpp", SHIM)]].concat();
    let texts = sources.iter().map(|&(_, text)| text);
    let entry = Entry::new(&verilator, &Vec::from_iter(texts.chain([&arguments, recipe.optimise, &compiler.stamp])));
    let _lock = entry.lock();
    if let Some(library) = entry.intact().and_then(|path| Library::load(&path).ok()) {
        return Ok(library);
    }

    let folder = Scratch::new(VERILATOR, &sources)?;
    VERILATOR.run(
        folder.path(),
        &Vec::from_iter(arguments.split_whitespace().chain(sources.iter().map(|&(name, _)| name))),
        "verilator.log",
    )?;
    let objects = folder.path().join("obj_dir");
    let runtime =
        RUNTIME.map(|name| (Entry::new(&verilator, &[name, &compiler.stamp, &arguments]), objects.join(name)));
    let missing = Vec::from_iter(runtime.iter().filter(|(entry, object)| !restore(entry, object)));
    make(&objects, &compiler, recipe)?;
    let library = store_and_load(&entry, &objects.join("bench.so"))?;
    for (entry, object) in missing {
        // Not every build has every object, and a cache that cannot be written costs only time.
        entry.store(object).ok();
    }
    Ok(library)
}

/// Whether the cache has `object`. It is written afresh, so that make finds it newer than its makefile.
fn restore(entry: &Entry, object: &Path) -> bool {
    entry.intact().is_some_and(|path| fs::read(path).and_then(|bytes| fs::write(object, bytes)).is_ok())
}

/// Compiles what Verilator has written into `folder`.
fn make(folder: &Path, compiler: &Compiler, recipe: Recipe) -> Result<(), ToolError> {
    let jobs = format!("-j{}", std::thread::available_parallelism().map_or(1, usize::from));
    let (optimise, variables) = (format!("OPT_FAST={}", recipe.optimise), compiler.variables());
    // Verilator's makefile refuses a CURDIR with a space in it, although this build has only relative paths.
    let arguments = ["-f", "Vshell.mk", &jobs, "CURDIR=.", &optimise, "OPT_GLOBAL=-O1"];
    MAKE.run(folder, &[&arguments[..], &variables.each_ref().map(String::as_str)].concat(), "make.log")
}

/// Loads the cache's copy where it can, since a temporary folder may forbid running code. A copy that does not load is
/// not kept.
fn store_and_load(entry: &Entry, built: &Path) -> Result<Library, ToolError> {
    let cached =
        entry.store(built).ok().and_then(|path| Library::load(&path).inspect_err(|_| _ = fs::remove_file(path)).ok());
    cached.map_or_else(|| Library::load(built).map_err(|error| VERILATOR.failed(error)), Ok)
}
