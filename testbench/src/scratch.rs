//! The temporary folder in which an outside tool works.

use std::path::Path;
use std::{fs, io};

use comseg_synth::{ScratchFolder, Tool, ToolError};

/// Is removed when it is dropped.
pub(crate) struct Scratch {
    tool: Tool,
    folder: ScratchFolder,
}

impl Scratch {
    /// A folder with `files`, each a name and its content. Errors are reported as `tool`'s.
    pub fn new(tool: Tool, files: &[(&str, impl AsRef<[u8]>)]) -> Result<Self, ToolError> {
        let scratch = Scratch { tool, folder: ScratchFolder::new()? };
        files.iter().try_for_each(|(name, content)| scratch.write(name, content))?;
        Ok(scratch)
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<(), ToolError> {
        fs::write(self.path().join(name), content).map_err(|error| unusable(self.tool, error))
    }

    pub fn read(&self, name: &str) -> Result<String, ToolError> {
        fs::read_to_string(self.path().join(name)).map_err(|error| unusable(self.tool, error))
    }
}

fn unusable(tool: Tool, error: io::Error) -> ToolError {
    tool.failed(format!("cannot work in the temporary folder: {error}"))
}
