//! The program as its users meet it: exit status, messages and files.

mod board;
mod captures;
mod check;
mod corners;
mod cosim;
mod interrupt;
mod panels;
mod paper;
mod run;
mod streams;
mod synth;
mod tools;
mod top;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

const COMSEG: &str = env!("CARGO_BIN_EXE_comseg");

/// An empty folder to work in, with the trace `dot.trace`, which turns on pixel 3,2 of an SSD1812.
struct Desk {
    folder: tempfile::TempDir,
    environment: Vec<(&'static str, OsString)>,
}

struct Ran {
    status: i32,
    output: String,
    errors: String,
}

impl Ran {
    fn of(command: &mut Command) -> Self {
        let ran = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran { status: ran.status.code().unwrap(), output: text(&ran.stdout), errors: text(&ran.stderr) }
    }
}

impl Desk {
    fn new() -> Self {
        let desk = Desk {
            folder: tempfile::Builder::new().prefix("a desk $(x); ").tempdir().unwrap(),
            environment: Vec::new(),
        };
        desk.write("dot.trace", "chip ssd1812\ncmd 2F AF 03\ndata 04\n");
        desk
    }

    /// A desk whose PATH has only these shell scripts.
    #[cfg(unix)]
    fn with_tools(scripts: &[(&str, &str)]) -> Self {
        let mut desk = Desk::new();
        std::fs::create_dir(desk.at("bin")).unwrap();
        scripts.iter().for_each(|(name, script)| desk.install(name, script));
        desk.set("PATH", desk.at("bin"));
        desk
    }

    /// A desk with these scripts in front of the real tools, and with a temporary folder and a cache of its own.
    #[cfg(unix)]
    fn with_own_folders(scripts: &[(&str, &str)]) -> Self {
        let mut desk = Desk::with_tools(scripts);
        let others = std::env::var_os("PATH").unwrap();
        desk.set(
            "PATH",
            std::env::join_paths([desk.at("bin")].into_iter().chain(std::env::split_paths(&others))).unwrap(),
        );
        std::fs::create_dir(desk.at("my tmp")).unwrap();
        desk.set("TMPDIR", desk.at("my tmp"));
        desk.set("COMSEG_CACHE_DIR", desk.at("cache"));
        desk.set("CXX", "");
        desk
    }

    #[cfg(unix)]
    fn install(&self, name: &str, script: &str) {
        // Written by another process: a program cannot be started while a forked test thread holds it open.
        let write = "printf '#!/bin/sh\\n%s\\n' \"$0\" > \"bin/$1\" && chmod +x \"bin/$1\"";
        assert!(
            Command::new("sh").args(["-c", write, script, name]).current_dir(self.at("")).status().unwrap().success()
        );
    }

    #[cfg(unix)]
    fn set(&mut self, variable: &'static str, value: impl Into<OsString>) {
        self.environment.push((variable, value.into()));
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

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.folder.path()).envs(self.environment.iter().cloned());
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        Ran::of(self.command(COMSEG).args(arguments.split(' ')))
    }

    /// Runs a shell's command line, in which the program is `comseg`.
    #[cfg(unix)]
    fn shell(&self, line: &str) -> Ran {
        Ran::of(self.command("/bin/sh").args(["-c", &format!("comseg() {{ \"$0\" \"$@\"; }}; {line}"), COMSEG]))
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
