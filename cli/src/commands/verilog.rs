//! `comseg verilog`.

use std::path::PathBuf;

use comseg_files::Output;

use crate::console;
use crate::failure::Outcome;
use crate::options::{CoreChoice, keep_apart};

#[derive(clap::Args)]
pub struct Verilog {
    #[command(flatten)]
    core: CoreChoice,
    /// Also give each COM and SEG electrode, or each gate and source, its level, for larger parts and for waveform views
    #[arg(long)]
    electrodes: bool,
    /// The file to write [default: the standard output]
    #[arg(long, value_name = "FILE.v")]
    out: Option<PathBuf>,
}

impl Verilog {
    pub fn execute(self) -> Outcome {
        keep_apart(&[("--otp", self.core.otp.as_deref()), self.core.panel.input()], &[("--out", self.out.as_deref())])?;
        let mut config = self.core.config()?;
        config.electrodes = self.electrodes;
        let verilog = config.verilog()?;
        let Some(path) = self.out else { return console::print(verilog) };
        let mut output = Output::create(&path)?;
        output.put(verilog)?;
        console::deliver(output)?;
        console::note(format!("wrote {}, with the top module {}", path.display(), config.top()));
        Ok(())
    }
}
