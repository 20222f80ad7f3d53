//! `comseg verilog`.

use std::path::{Path, PathBuf};

use comseg_files::Output;
use comseg_synth::ConstraintFormat;

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{CoreChoice, keep_apart};
use crate::sides::Sides;

#[derive(clap::Args)]
pub struct Verilog {
    #[command(flatten)]
    core: CoreChoice,
    #[command(flatten)]
    sides: Sides,
    /// Also give each COM and SEG electrode, or each gate and source, its level, for larger parts and for waveform views
    #[arg(long)]
    electrodes: bool,
    /// The top module's name, and the start of all others' [default: comseg_CHIP]
    #[arg(long, value_name = "NAME")]
    module: Option<String>,
    /// The file to write [default: the standard output]
    #[arg(long, value_name = "FILE.v")]
    out: Option<PathBuf>,
    /// Also write the timing constraints: the clocks, and the paths between them
    #[arg(long, value_name = "FILE.sdc|FILE.xdc")]
    constraints: Option<PathBuf>,
}

fn format_of(path: &Path) -> Outcome<ConstraintFormat> {
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "sdc" => Ok(ConstraintFormat::Sdc),
        "xdc" => Ok(ConstraintFormat::Xdc),
        _ => Err(Failure::BadInput(format!("--constraints: the name {} must end in .sdc or .xdc", path.display()))),
    }
}

fn staged(path: &Path, text: &str) -> Outcome<Output> {
    let mut output = Output::create(path)?;
    Ok(output.put(text).map(|()| output)?)
}

impl Verilog {
    pub fn execute(self) -> Outcome {
        let outputs = [("--out", self.out.as_deref()), ("--constraints", self.constraints.as_deref())];
        keep_apart(&[("--otp", self.core.otp.as_deref()), self.core.panel.input()], &outputs)?;
        let mut config = self.core.config()?;
        (config.host, config.output) =
            (self.sides.host.port().unwrap_or_default(), self.sides.output()?.unwrap_or_default());
        (config.electrodes, config.module) = (self.electrodes, self.module);
        let verilog = config.verilog()?;
        let constraints = self.constraints.as_deref().map(|path| staged(path, &config.constraints(format_of(path)?)?));
        let constraints = constraints.transpose()?;
        let output = self.out.as_deref().map(|path| staged(path, &verilog)).transpose()?;
        constraints.into_iter().try_for_each(Output::commit)?;
        output.map_or_else(|| console::print(verilog), console::deliver)?;
        if let Some(path) = &self.out {
            console::wrote(path, format!("with the top module {}", config.top()));
        }
        Ok(())
    }
}
