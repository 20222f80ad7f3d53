//! The level blocks that `--electrodes` puts behind a panel port, for each kind of glass.

mod oled;
mod paper;
mod stn;

use comseg_hdl::file::Unit;
use comseg_hdl::{BuildError, Core, GlassKind, Panel};

/// The Verilog of one kind. A `&str` is the name of the top module.
pub(crate) struct Electrodes {
    /// The modules that are added to the file.
    pub units: fn(&str, Panel) -> [Unit; 2],
    /// The ports that the top module gains.
    pub declarations: fn(Panel) -> [String; 2],
    /// What the top module does to connect them.
    pub wiring: fn(&str, &Core) -> String,
}

impl Electrodes {
    pub fn of(core: &Core) -> Result<Self, BuildError> {
        match core.panel.kind {
            GlassKind::Stn => Ok(stn::ELECTRODES),
            GlassKind::Paper => Ok(paper::ELECTRODES),
            GlassKind::Oled => Ok(oled::ELECTRODES),
            _ => Err(BuildError::new(format!("there are no level blocks for the glass of the {}", core.name))),
        }
    }
}
