//! `comseg view`.

use std::io;
use std::path::{Path, PathBuf};

use comseg_files::FileError;
use comseg_view::{Options, Server};

use super::check::Allowed;
use crate::ambient::Ambient;
use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::Wiring;

#[derive(clap::Args)]
pub struct View {
    /// The trace, capture or source code, which is followed as it changes, or - for the standard input [default: the
    /// chips' examples]
    file: Option<PathBuf>,
    #[command(flatten)]
    wiring: Wiring,
    #[command(flatten)]
    allowed: Allowed,
    /// Wait for a file that does not exist yet
    #[arg(long, requires = "file")]
    wait: bool,
    /// Print the URL, and open no browser
    #[arg(long)]
    no_open: bool,
    /// The port on 127.0.0.1 [default: any that is free]
    #[arg(long)]
    port: Option<u16>,
    #[command(flatten)]
    ambient: Ambient,
}

impl View {
    pub fn execute(self) -> Outcome {
        self.file.iter().try_for_each(|path| self.check_file(path))?;
        let mut options = Options::default();
        (options.wiring, options.conditions) = (self.wiring.options()?, self.ambient.conditions());
        (options.surroundings, options.allowed) = (self.ambient.sensors.surroundings(), self.allowed.rules().collect());
        if let Some(chip) = self.wiring.chip {
            self.ambient.surroundings(chip)?;
            self.wiring.panel.setup(chip)?;
        }
        (options.file, options.port) = (self.file, self.port.unwrap_or(0));

        let failed = |error: io::Error| match self.port {
            Some(port) => Failure::BadInput(format!("cannot serve the page on port {port}: {error}")),
            None => Failure::BadInput(format!("cannot serve the page: {error}")),
        };
        let server = Server::bind(options).map_err(failed)?;
        console::say(server.url())?;
        if !self.no_open && open::that_detached(server.url()).is_err() {
            console::note("note: no browser could be started; open that address in one");
        }
        console::note("Ctrl-C ends the workbench.");
        server.run().map_err(failed)
    }

    /// What is wrong within a file is shown in the page, since it may be put right.
    fn check_file(&self, path: &Path) -> Outcome {
        let cause = match path.metadata() {
            _ if path == Path::new("-") => return Ok(()),
            Err(error) if error.kind() == io::ErrorKind::NotFound && self.wait => return Ok(()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => format!("{error}; --wait waits for it"),
            Err(error) => error.to_string(),
            Ok(metadata) if metadata.is_dir() => io::ErrorKind::IsADirectory.to_string(),
            Ok(_) => return Ok(()),
        };
        Err(FileError::new(path, cause).into())
    }
}
