//! Lists the files of the page, so that the program holds them.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    println!("cargo::rerun-if-changed=page");
    let mut list = String::new();
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("page");
    let mut paths = Result::<Vec<_>, _>::from_iter(fs::read_dir(folder)?.map(|entry| entry.map(|entry| entry.path())))?;
    paths.sort();
    for path in paths {
        let content_type = match path.extension().and_then(|ending| ending.to_str()) {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("js") => "text/javascript; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => continue,
        };
        let name = path.file_name().unwrap_or_default();
        writeln!(list, "({name:?}, {content_type:?}, include_str!({path:?})),")?;
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("page.rs"), format!("&[{list}]"))?)
}
