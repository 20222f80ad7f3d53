//! `comseg list`.

use comseg_model::Chip;
use comseg_testbench::kit::plan_of;
use serde_json::{Value, json};

use crate::console;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub struct List {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl List {
    pub fn execute(self) -> Outcome {
        let buses = |chip: &Chip| chip.ports.iter().map(|port| port.bus.name()).collect::<Vec<_>>();
        if self.json {
            let describe = |chip: &&Chip| {
                let straps = chip.straps.iter().map(|strap| (strap.name, u8::from(strap.default)));
                let plan = plan_of(chip).ok();
                json!({
                    "name": chip.name,
                    "buses": buses(chip),
                    "panel": {"width": chip.panel.width(), "height": chip.panel.coms, "description": chip.panel.description},
                    "straps": Value::from_iter(straps),
                    "otp": chip.has_otp(),
                    "picture_tolerance": plan.map(|plan| plan.picture_tolerance),
                    "quick_on_rtl": plan.map(|plan| plan.is_quick_on_rtl),
                })
            };
            return console::print(format_args!(
                "{:#}\n",
                json!({"chips": Value::from_iter(Chip::all().iter().map(describe))})
            ));
        }
        let width = Chip::all().iter().map(|chip| buses(chip).join(", ").len()).max().unwrap_or(0);
        let name_width = Chip::all().iter().map(|chip| chip.name.len()).max().unwrap_or(0);
        let row = |name: &str, buses: &str, panel: &str| format!("{name:<name_width$}  {buses:<width$}  {panel}\n");
        let rows = Chip::all().iter().map(|chip| row(chip.name, &buses(chip).join(", "), chip.panel.description));
        console::print(row("chip", "buses", "panel") + &rows.collect::<String>())
    }
}
