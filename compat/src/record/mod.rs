//! Writes the records in `release/` from a checkout of a release.

mod api;
mod header;
mod syntax;

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use rustdoc_types::{Crate, FORMAT_VERSION};
use serde_json::Value;

use crate::facts::Facts;
use crate::program::{Program, output_of};
use crate::{Outcome, command_line, in_package, ports, stored_files};

const PROBE_MAIN: &str = r#"fn main() {
    for (subject, items) in facts() {
        println!("{subject} => {}", items.join("; "));
    }
}"#;

/// Builds in `checkout`, and adds one example program to it.
pub fn record(checkout: &Path, release: &str) -> Outcome {
    let checkout = &checkout.canonicalize().map_err(|error| format!("{}: {error}", checkout.display()))?;
    let write = |name: &str, comment: &str, text: String| {
        let heading = format!("{comment} @generated from the release {release} by `make compat-record`. Do not edit.");
        fs::write(in_package("release").join(name), format!("{heading}\n{text}"))
    };
    write("api.rs", "//", api::program(&api_docs(checkout)?)?)?;
    write("header.c", "//", header::program(&fs::read_to_string(checkout.join("capi/include/comseg.h"))?)?)?;

    fs::create_dir_all(checkout.join("cli/examples"))?;
    fs::write(checkout.join("cli/examples/probe.rs"), format!("{}\n{PROBE_MAIN}", include_str!("../libraries.rs")))?;
    output_of(cargo(checkout, "build --locked --workspace --bin comseg --example probe").stderr(Stdio::inherit()))?;
    let probed = output_of(&mut Command::new(checkout.join("target/debug/examples/probe")))?;
    write("libraries.txt", "#", Facts::parse(&probed)?.to_string())?;

    let program = Program::at(&checkout.join("target/debug/comseg"))?;
    write("command-line.txt", "#", command_line::facts(&program)?.to_string())?;
    write("ports.txt", "#", ports::facts(&program)?.to_string())?;
    Ok(write("stored-files.txt", "#", stored_files::facts(&program)?.to_string())?)
}

fn cargo(checkout: &Path, arguments: &str) -> Command {
    let mut command = Command::new("cargo");
    command.args(arguments.split(' ')).current_dir(checkout).env("CARGO_TARGET_DIR", checkout.join("target"));
    command
}

/// The rustdoc JSON of each published library.
fn api_docs(checkout: &Path) -> Outcome<Vec<Crate>> {
    let mut document = cargo(checkout, "doc --locked --workspace --lib --no-deps");
    document.env("RUSTC_BOOTSTRAP", "1").env("RUSTDOCFLAGS", "-Z unstable-options --output-format json");
    output_of(document.stderr(Stdio::inherit()))?;

    let metadata = output_of(&mut cargo(checkout, "metadata --no-deps --format-version 1"))?;
    let metadata: Value = serde_json::from_str(&metadata)?;
    let published =
        metadata["packages"].as_array().into_iter().flatten().filter(|package| package["publish"].is_null());
    let targets = published.flat_map(|package| package["targets"].as_array().into_iter().flatten());
    let libraries = targets.filter(|target| target["doc"] == true && target["kind"][0] != "bin");
    let read = |library: &Value| {
        let path = checkout.join(format!("target/doc/{}.json", library["name"].as_str().unwrap_or_default()));
        let docs: Value = serde_json::from_slice(&fs::read(path)?)?;
        match &docs["format_version"] {
            version if version == FORMAT_VERSION => Ok(serde_json::from_value(docs)?),
            version => Err(format!("this rustdoc needs rustdoc-types 0.{version} in compat/Cargo.toml").into()),
        }
    };
    libraries.map(read).collect()
}
