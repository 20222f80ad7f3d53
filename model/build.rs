//! Lists the panel files in `panels`, so that a new module is a file there and nothing else.

use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=panels");
    let mut modules = Vec::new();
    for entry in fs::read_dir("panels")? {
        let path = entry?.path();
        if let Some(stem) = path.file_name().and_then(|name| name.to_str()?.strip_suffix(".toml")) {
            // Where several chips have a module of one name, the files are `NAME.CHIP.toml`.
            let name = stem.split_once('.').map_or(stem, |(name, _)| name);
            modules.push((name.to_string(), fs::read_to_string(&path)?));
        }
    }
    modules.sort();
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("panels.rs"), format!("&{modules:?}"))?)
}
