//! The program as its users meet it: exit status, messages and files.

mod board;
mod captures;
mod check;
mod corners;
mod cosim;
mod panels;
mod paper;
mod run;
mod synth;
mod top;

use std::path::{Path, PathBuf};
use std::process::Command;

/// An empty folder to work in, with the trace `dot.trace`, which turns on pixel 3,2 of an SSD1812.
struct Desk {
    folder: tempfile::TempDir,
    path: Option<PathBuf>,
}

struct Ran {
    status: i32,
    output: String,
    errors: String,
}

impl Desk {
    fn new() -> Self {
        let desk = Desk { folder: tempfile::Builder::new().prefix("a desk $(x); ").tempdir().unwrap(), path: None };
        desk.write("dot.trace", "chip ssd1812\ncmd 2F AF 03\ndata 04\n");
        desk
    }

    /// A desk whose PATH has only these shell scripts.
    #[cfg(unix)]
    fn with_tools(scripts: &[(&str, &str)]) -> Self {
        let mut desk = Desk::new();
        std::fs::create_dir(desk.at("bin")).unwrap();
        for (name, script) in scripts {
            // Written by another process: a program cannot be started while a forked test thread holds it open.
            let write = format!("printf '#!/bin/sh\\n%s\\n' \"$0\" > bin/{name} && chmod +x bin/{name}");
            assert!(
                Command::new("sh").args(["-c", &write, script]).current_dir(desk.at("")).status().unwrap().success()
            );
        }
        desk.path = Some(desk.at("bin"));
        desk
    }

    fn at(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.at(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.at(name)).unwrap()).into()
    }

    fn files(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<_> =
            self.at(folder).read_dir().unwrap().map(|file| file.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    fn run(&self, arguments: &str) -> Ran {
        let mut command = Command::new(env!("CARGO_BIN_EXE_comseg"));
        command
            .args(arguments.split(' '))
            .current_dir(self.folder.path())
            .envs(self.path.iter().map(|path| ("PATH", path)));
        let ran = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran { status: ran.status.code().unwrap(), output: text(&ran.stdout), errors: text(&ran.stderr) }
    }

    #[track_caller]
    fn succeeds(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!(ran.status, 0, "{arguments}: {}{}", ran.output, ran.errors);
        ran.output
    }

    #[track_caller]
    fn fails(&self, arguments: &str, status: i32, message: &str) {
        let ran = self.run(arguments);
        assert!(ran.status == status && ran.errors.contains(message), "{arguments}: {}, {}", ran.status, ran.errors);
    }
}

fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn list_names_each_chip_with_its_buses_and_panel() {
    let desk = Desk::new();
    assert!(desk.succeeds("list").lines().any(|line| line.starts_with("ssd1812") && line.contains("8080, 6800, spi4")));
    let chip = &json(&desk.succeeds("list --json"))["chips"][1];
    assert_eq!(
        (&chip["name"], &chip["buses"][0], &chip["panel"]["height"]),
        (&"ssd0858".into(), &"i2c".into(), &65.into())
    );
}

#[test]
fn every_chip_has_an_example_that_draws_something_and_can_be_decoded() {
    let desk = Desk::new();
    for chip in comseg_model::Chip::all() {
        desk.write("example.trace", &desk.succeeds(&format!("example {}", chip.name)));
        assert!(desk.succeeds("run example.trace").contains("███"));
        let listing = desk.succeeds("decode example.trace");
        assert!(listing.contains("Reset") && !listing.contains("Unknown"), "{listing}");
    }
}
