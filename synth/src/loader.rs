//! The programs that load a bitstream into the board.

use std::path::Path;

use crate::tool::read_log;
use crate::{ScratchFolder, Tool, ToolError};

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

    /// Writes `bitstream` to the board's flash and reads it back. The FPGA then starts from it.
    pub fn flash(self, bitstream: &Path) -> Result<(), ToolError> {
        let tool = self.tool();
        // A whole path cannot be taken for an option.
        let path = std::path::absolute(bitstream).map_err(|error| tool.failed(error))?;
        let path = path.to_str().ok_or_else(|| tool.failed("the bitstream's path is not Unicode"))?;
        // iceprog verifies unasked.
        let options: &[&str] = if self == Loader::Iceprog { &[] } else { &["-b", "ice40_generic", "--verify"] };
        let folder = ScratchFolder::new()?;
        tool.run(folder.path(), &[options, &[path]].concat(), "loader.log")?;
        if self == Loader::Iceprog {
            return Ok(());
        }
        // openFPGALoader exits with 0 even if the file cannot be read, the flash differs from it, or CDONE stays low.
        // Each of these prints "Fail" in some form.
        let log = read_log(&folder.path().join("loader.log")).replace(path, "the bitstream");
        let lines = Vec::from_iter(log.split(['\r', '\n']).filter(|line| !line.is_empty()));
        let Some(first) = lines.iter().position(|line| line.to_lowercase().contains("fail")) else { return Ok(()) };
        // The line before says which step it was.
        let shown: String = lines[first.saturating_sub(1)..].iter().take(3).map(|line| format!("\n  {line}")).collect();
        Err(tool.failed(format!("the flash was not written, or the FPGA does not start from it{shown}")))
    }

    fn tool(self) -> Tool {
        match self {
            Loader::Iceprog => Tool::new("iceprog", "fpga-icestorm"),
            Loader::OpenFpgaLoader => Tool::new("openFPGALoader", "openfpgaloader"),
        }
    }
}
