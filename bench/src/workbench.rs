//! The workbench, timed in a browser by the script that is beside its page.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::{Outcome, row};

pub fn measure(comseg: &Path) -> Outcome {
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("../view/tests/bench.js");
    let ran = Command::new("node").arg(script).env("COMSEG", comseg).stderr(Stdio::inherit()).output();
    let ran = ran.map_err(|error| format!("node: {error}"))?;
    for line in String::from_utf8_lossy(&ran.stdout).lines() {
        let (what, measured) = line.split_once('\t').ok_or(line)?;
        row(what, measured);
    }
    if ran.status.success() { Ok(()) } else { Err("the workbench's benchmark has failed".into()) }
}
