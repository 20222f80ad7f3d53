//! `comseg board flash`.

use std::path::PathBuf;

use comseg_files::read_bitstream;
use comseg_synth::Loader;

use crate::console;
use crate::failure::Outcome;

#[derive(Clone, Copy, clap::ValueEnum)]
enum LoaderName {
    Iceprog,
    #[value(name = "openFPGALoader")]
    OpenFpgaLoader,
}

#[derive(clap::Args)]
pub struct Flash {
    /// The bitstream, or the folder that `synth` wrote it to
    #[arg(value_name = "FILE.bin|DIR", required_unless_present = "bitstream", conflicts_with = "bitstream")]
    file: Option<PathBuf>,
    /// The same, as `board run` takes it
    #[arg(long, value_name = "FILE.bin")]
    bitstream: Option<PathBuf>,
    /// The program that loads it [default: the first that is installed]
    #[arg(long, ignore_case = true)]
    loader: Option<LoaderName>,
}

impl Flash {
    pub fn execute(self) -> Outcome {
        let (path, _) = read_bitstream(&self.file.or(self.bitstream).unwrap_or_default())?;
        let loader = match self.loader {
            Some(LoaderName::Iceprog) => Loader::Iceprog,
            Some(LoaderName::OpenFpgaLoader) => Loader::OpenFpgaLoader,
            None => Loader::installed(),
        };
        let spinner = console::progress(loader.program(), None);
        loader.flash(&path)?;
        drop(spinner);
        console::say(format!("{} has written {} to the board's flash", loader.program(), path.display()))
    }
}
