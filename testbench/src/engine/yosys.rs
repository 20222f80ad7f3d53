//! Runs yosys on a core's Verilog, and keeps the result in the cache.

use std::path::Path;

use comseg_synth::{Tool, ToolError};

use super::cache::Entry;
use crate::scratch::Scratch;

pub(crate) const YOSYS: Tool = Tool::new("yosys", "yosys");

/// Runs `script` in a folder with `sources`, and returns what `gather` makes of that folder, which has `yosys.log` too.
pub(crate) fn derive(
    sources: &[(&str, &str)],
    script: &str,
    gather: impl FnOnce(&Path) -> std::io::Result<String>,
) -> Result<String, ToolError> {
    let inputs: Vec<_> = sources.iter().map(|&(_, text)| text).chain([script]).collect();
    Entry::new(&YOSYS.find()?, &inputs).text_or(|| run(&Scratch::new(YOSYS, sources)?, script, gather))
}

/// The same in a `folder` that has the sources, and without the cache.
pub(crate) fn run(
    folder: &Scratch,
    script: &str,
    gather: impl FnOnce(&Path) -> std::io::Result<String>,
) -> Result<String, ToolError> {
    folder.write("script.ys", script)?;
    YOSYS.run(folder.path(), &["-s", "script.ys"], "yosys.log")?;
    gather(folder.path()).map_err(|error| YOSYS.failed(format!("its result cannot be read: {error}")))
}
