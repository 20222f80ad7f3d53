//! Runs the crate's program.

use std::process::Command;

use tempfile::TempDir;

/// A folder with the chip's example in `example.trace`.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Folder(TempDir::new().unwrap());
        std::fs::write(folder.0.path().join("example.trace"), folder.run("example pcd8544")).unwrap();
        folder
    }

    /// The standard output of a run that succeeds.
    #[track_caller]
    pub fn run(&self, arguments: &str) -> String {
        let mut program = Command::new(env!("CARGO_BIN_EXE_pcd8544"));
        let output = program.args(arguments.split(' ')).current_dir(self.0.path()).output().unwrap();
        let [said, noted] = [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        assert!(output.status.success(), "{arguments}\n{said}{noted}");
        said
    }
}
