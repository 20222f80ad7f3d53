//! `comseg list`.

use comseg_model::{Chip, PanelWiring};
use comseg_testbench::kit::plan_of;
use serde_json::{Value, json};

use crate::console;
use crate::failure::Outcome;

#[derive(clap::Args)]
pub struct List {
    /// List the modules that --panel takes, with their sizes and the names that they are sold under
    #[arg(long)]
    modules: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl List {
    pub fn execute(self) -> Outcome {
        let chips = Chip::all().iter().copied();
        let modules = chips.clone().flat_map(|chip| chip.modules().into_iter().map(move |module| (chip, module)));
        console::print(match (self.modules, self.json) {
            (false, false) => table(["chip", "buses", "panel", "modules"], chips.map(chip_row)),
            (false, true) => format!("{:#}\n", json!({"chips": Value::from_iter(chips.map(chip_json))})),
            (true, false) => table(["module", "chip", "size", "description"], modules.map(module_row)),
            (true, true) => format!("{:#}\n", json!({"modules": Value::from_iter(modules.map(module_json))})),
        })
    }
}

fn buses(chip: &Chip) -> Vec<&'static str> {
    chip.ports.iter().map(|port| port.bus.name()).collect()
}

fn module_names(chip: &'static Chip) -> Vec<&'static str> {
    chip.modules().iter().filter_map(PanelWiring::name).collect()
}

fn chip_row(chip: &'static Chip) -> [String; 4] {
    [chip.name.into(), buses(chip).join(", "), chip.panel.description.into(), module_names(chip).join(", ")]
}

fn chip_json(chip: &'static Chip) -> Value {
    let straps = chip.straps.iter().map(|strap| (strap.name, u8::from(strap.default)));
    let plan = plan_of(chip).ok();
    json!({
        "name": chip.name,
        "buses": buses(chip),
        "panel": {"width": chip.panel.width(), "height": chip.panel.coms, "description": chip.panel.description},
        "modules": module_names(chip),
        "default_module": chip.default_module().and_then(|module| module.name()),
        "straps": Value::from_iter(straps),
        "otp": chip.has_otp(),
        "picture_tolerance": plan.map(|plan| plan.picture_tolerance),
        "quick_on_rtl": plan.map(|plan| plan.is_quick_on_rtl),
    })
}

fn module_row((chip, module): (&Chip, PanelWiring)) -> [String; 4] {
    let (name, (width, height)) = (module.name().unwrap_or_default(), module.size());
    [name.into(), chip.name.into(), format!("{width} x {height}"), module.description().into()]
}

fn module_json((chip, module): (&Chip, PanelWiring)) -> Value {
    let (width, height) = module.size();
    json!({"name": module.name(), "chip": chip.name, "width": width, "height": height, "description": module.description()})
}

/// One line for each row, in aligned columns.
fn table<const N: usize>(heading: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let rows = Vec::from_iter([heading.map(String::from)].into_iter().chain(rows));
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let line = |row: &[String; N]| {
        let cells = row.iter().enumerate().map(|(column, cell)| format!("{cell:<0$}  ", width(column)));
        cells.collect::<String>().trim_end().to_string() + "\n"
    };
    rows.iter().map(line).collect()
}
