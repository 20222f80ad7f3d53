//! Adds a chip to comseg. **This module is not yet stable**: it may change in any release.
//!
//! A chip is a model, a core and a plan, each made with the `kit` of its crate: [`comseg_model::kit`],
//! [`comseg_hdl::kit`] and [`comseg_testbench::kit`]. The manual's "Adding a chip" goes through a whole one.

use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Debug;
use std::path::PathBuf;
use std::process::ExitCode;

use comseg_hdl::Core;
use comseg_model::Chip;
use comseg_testbench::kit::Plan;

use crate::console;
use crate::failure::Failure;

/// [`main`](crate::main), with one more chip. A program with several gives the others to [`register`] first.
///
/// If the chip cannot be added, it says why and returns the status 2.
pub fn main_with(chip: &'static Chip, core: &'static Core, plan: &'static Plan) -> ExitCode {
    let program = PathBuf::from(std::env::args_os().next().unwrap_or(chip.name.into()));
    match register(chip, core, plan) {
        Ok(()) => crate::run(&console::printable(program.file_stem().unwrap_or_default().display()), chip),
        Err(error) => Failure::BadInput(error.to_string()).report(),
    }
}

/// Makes a chip known by its name to every comseg library. Adding the same one again does nothing.
///
/// # Errors
/// If the model and the core differ in their name, glass, buses or straps, or if the `register` of one of the three
/// kits refuses its part. The parts before that one stay registered.
pub fn register(chip: &'static Chip, core: &'static Core, plan: &'static Plan) -> Result<(), Box<dyn Error>> {
    check_parts(chip, core, plan)?;
    comseg_model::kit::register(chip)?;
    comseg_hdl::kit::register(core)?;
    Ok(comseg_testbench::kit::register(plan)?)
}

fn check_parts(chip: &Chip, core: &Core, plan: &Plan) -> Result<(), String> {
    same("name", chip.name, core.name)?;
    if plan.chip != chip.name {
        return Err(format!("the model is of the {}, and the plan of the {}", chip.name, plan.chip));
    }
    // The two crates share no type, and name their kinds alike.
    same("kind of glass", format!("{:?}", chip.panel.kind), format!("{:?}", core.panel.kind))?;
    let segs = chip.paper_geometry().map_or(chip.panel.segs, |paper| paper.sources);
    same("SEGs and channels", (segs, chip.panel.channels), (core.panel.segs, core.panel.channels))?;
    same("COMs", chip.panel.coms, core.panel.coms)?;
    let buses = BTreeSet::from_iter(chip.ports.iter().map(|port| port.bus.name()));
    same("buses", buses, core.buses.iter().map(|bus| bus.name).collect())?;
    // A strap that shares its pin with a signal of another bus is among the wires of its own.
    let is_wire = |name| core.buses.iter().any(|bus| bus.has(name));
    let straps = chip.straps.iter().filter(|strap| !is_wire(strap.name));
    let straps = BTreeSet::from_iter(straps.map(|strap| (strap.name.to_lowercase(), strap.default)));
    same("straps", straps, core.straps.iter().map(|strap| (strap.port.into(), strap.default)).collect())
}

fn same<T: PartialEq + Debug>(what: &str, model: T, core: T) -> Result<(), String> {
    let differ = || format!("model and core differ in their {what}: the model has {model:?}, and the core {core:?}");
    if model == core { Ok(()) } else { Err(differ()) }
}

#[cfg(test)]
mod tests {
    use comseg_testbench::kit::plan_of;

    use super::*;

    fn parts(name: &str) -> (&'static Chip, &'static Core, &'static Plan) {
        let chip = Chip::named(name).unwrap();
        (chip, Core::named(name).unwrap(), plan_of(chip).unwrap())
    }

    #[test]
    fn the_parts_of_every_built_in_chip_fit_together() {
        for (chip, core, plan) in Chip::all().iter().map(|chip| parts(chip.name)) {
            register(chip, core, plan).unwrap();
        }
        assert_eq!(Chip::all().len(), Core::all().len());
    }

    #[test]
    fn the_parts_of_different_chips_are_refused() {
        let ((chip, core, plan), (_, other_core, other_plan)) = (parts("ssd1812"), parts("uc1681"));
        let complaint = |core, plan| register(chip, core, plan).unwrap_err().to_string();
        assert!(complaint(other_core, plan).ends_with(r#"the model has "ssd1812", and the core "uc1681""#));
        assert_eq!(complaint(core, other_plan), "the model is of the ssd1812, and the plan of the uc1681");
    }
}
