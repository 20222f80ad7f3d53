//! A folder in which a test runs the program.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

pub const COMSEG: &str = env!("CARGO_BIN_EXE_comseg");

/// An empty folder to work in, with the trace `dot.trace`, which turns on pixel 3,2 of an SSD1812.
pub struct Desk {
    folder: tempfile::TempDir,
    environment: Vec<(&'static str, OsString)>,
}

pub struct Ran {
    pub status: i32,
    pub output: String,
    pub errors: String,
}

impl Ran {
    pub fn of(command: &mut Command) -> Self {
        let ran = command.output().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran { status: ran.status.code().unwrap(), output: text(&ran.stdout), errors: text(&ran.stderr) }
    }
}

impl Desk {
    pub fn new() -> Self {
        let desk = Desk {
            folder: tempfile::Builder::new().prefix("a desk $(x); ").tempdir().unwrap(),
            environment: Vec::new(),
        };
        desk.write("dot.trace", "chip ssd1812\ncmd 2F AF 03\ndata 04\n");
        desk
    }

    /// A desk whose PATH has only these shell scripts.
    #[cfg(unix)]
    pub fn with_tools(scripts: &[(&str, &str)]) -> Self {
        let mut desk = Desk::new();
        std::fs::create_dir(desk.at("bin")).unwrap();
        scripts.iter().for_each(|(name, script)| desk.install(name, script));
        desk.set("PATH", desk.at("bin"));
        desk
    }

    /// A desk with these scripts in front of the real tools, and with a temporary folder and a cache of its own.
    #[cfg(unix)]
    pub fn with_own_folders(scripts: &[(&str, &str)]) -> Self {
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
    pub fn install(&self, name: &str, script: &str) {
        // Written by another process: a program cannot be started while a forked test thread holds it open.
        let write = "printf '#!/bin/sh\\n%s\\n' \"$0\" > \"bin/$1\" && chmod +x \"bin/$1\"";
        assert!(
            Command::new("sh").args(["-c", write, script, name]).current_dir(self.at("")).status().unwrap().success()
        );
    }

    #[cfg(unix)]
    pub fn set(&mut self, variable: &'static str, value: impl Into<OsString>) {
        self.environment.push((variable, value.into()));
    }

    pub fn at(&self, name: impl AsRef<Path>) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.at(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        String::from_utf8_lossy(&std::fs::read(self.at(name)).unwrap()).into()
    }

    pub fn files(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<_> =
            self.at(folder).read_dir().unwrap().map(|file| file.unwrap().file_name().display().to_string()).collect();
        names.sort();
        names
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.folder.path()).envs(self.environment.iter().cloned());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        Ran::of(self.command(COMSEG).args(arguments.split(' ')))
    }

    /// Runs a shell's command line, in which the program is `comseg`.
    #[cfg(unix)]
    pub fn shell(&self, line: &str) -> Ran {
        Ran::of(self.command("/bin/sh").args(["-c", &format!("comseg() {{ \"$0\" \"$@\"; }}; {line}"), COMSEG]))
    }

    #[track_caller]
    pub fn succeeds(&self, arguments: &str) -> String {
        let ran = self.run(arguments);
        assert_eq!(ran.status, 0, "{arguments}: {}{}", ran.output, ran.errors);
        ran.output
    }

    #[track_caller]
    pub fn fails(&self, arguments: &str, status: i32, message: &str) {
        let ran = self.run(arguments);
        assert!(ran.status == status && ran.errors.contains(message), "{arguments}: {}, {}", ran.status, ran.errors);
    }
}

pub fn json(text: &str) -> serde_json::Value {
    serde_json::from_str(text).unwrap()
}
