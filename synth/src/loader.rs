//! The programs that load a bitstream into the board.

use std::path::Path;

use crate::{Tool, ToolError};

/// One of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loader {
    /// Project IceStorm's.
    Iceprog,
    /// openFPGALoader, to which the Cu is a generic iCE40 board.
    OpenFpgaLoader,
}

impl Loader {
    /// The first that is installed; with none, the one to install.
    pub fn installed() -> Self {
        [Loader::Iceprog, Loader::OpenFpgaLoader]
            .into_iter()
            .find(|loader| loader.tool().find().is_ok())
            .unwrap_or(Loader::Iceprog)
    }

    /// Its program's name.
    pub fn program(self) -> &'static str {
        self.tool().program()
    }

    /// Writes `bitstream` to the board's flash, from which the FPGA then starts.
    pub fn flash(self, bitstream: &Path) -> Result<(), ToolError> {
        let tool = self.tool();
        // A whole path cannot be taken for an option.
        let path = std::path::absolute(bitstream).map_err(|error| tool.failed(error))?;
        let path = path.to_str().ok_or_else(|| tool.failed("the bitstream's path is not Unicode"))?;
        let options: &[&str] = if self == Loader::Iceprog { &[] } else { &["-b", "ice40_generic"] };
        let folder = tempfile::tempdir().map_err(|error| tool.failed(error))?;
        tool.run(folder.path(), &[options, &[path]].concat(), "loader.log")
    }

    fn tool(self) -> Tool {
        match self {
            Loader::Iceprog => Tool::new("iceprog", "fpga-icestorm"),
            Loader::OpenFpgaLoader => Tool::new("openFPGALoader", "openfpgaloader"),
        }
    }
}
