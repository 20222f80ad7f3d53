//! Runs yosys on a core's Verilog, and keeps the result in the cache.

use std::fs;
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
    let entry = Entry::new(&YOSYS.find()?, &inputs);
    let _alone = entry.lock();
    if let Some(text) = entry.intact().and_then(|path| fs::read_to_string(path).ok()) {
        return Ok(text);
    }

    let folder = Scratch::new(YOSYS, sources)?;
    folder.write("script.ys", script)?;
    YOSYS.run(folder.path(), &["-s", "script.ys"], "yosys.log")?;
    let text = gather(folder.path()).map_err(|error| YOSYS.failed(format!("its result cannot be read: {error}")))?;
    folder.write("result.txt", &text)?;
    // A cache that cannot be written costs only time.
    entry.store(&folder.path().join("result.txt")).ok();
    Ok(text)
}
