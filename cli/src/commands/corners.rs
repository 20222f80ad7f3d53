//! `comseg corners`.

use comseg_model::{Chip, Fault, Setup};
use comseg_testbench::{Engine, Simulation, corners};
use serde_json::{Value, json};

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{UnderTest, chip_parser, on_buses, prepare};
use crate::panel::PanelOption;

#[derive(clap::Args)]
#[command(mut_arg("panel", |panel| panel.requires("chip")))]
#[command(mut_arg("verilog", |verilog| verilog.requires("chip")))]
pub struct Corners {
    /// The chip [default: all]
    #[arg(long, value_parser = chip_parser(), ignore_case = true)]
    chip: Option<&'static Chip>,
    #[command(flatten)]
    panel: PanelOption,
    /// The bus, as `comseg list` names it [default: all]
    #[arg(long, requires = "chip")]
    bus: Option<String>,
    /// Also search for the fastest bus clock at which writes work
    #[arg(long)]
    fastest: bool,
    #[command(flatten)]
    under_test: UnderTest,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Corners {
    pub fn execute(self) -> Outcome {
        let variant = self.under_test.variant(self.bus.as_deref())?;
        let engine = if variant.verilog.is_some() { Engine::Verilator } else { Engine::fastest() };
        let mut runs = Vec::new();
        for &chip in Chip::all().iter().filter(|chip| self.chip.is_none_or(|chosen| chosen.name == chip.name)) {
            let setup = self.panel.setup(chip)?;
            let setups = on_buses(&setup, variant.only_bus())?;
            let simulation = prepare(&engine, &setup, &variant)?;
            let cuts = self.under_test.cuts(&variant, chip)?.map(|(file, cuts)| format!("{file}: {cuts}"));
            for setup in setups {
                runs.push(self.run(&simulation, &setup, cuts.as_deref())?);
            }
        }
        let (mismatches, buses) = (runs.iter().filter(|run| !run["mismatch"].is_null()).count(), runs.len());
        if self.json {
            console::say(format!("{:#}", json!({"engine": engine.name(), "mismatches": mismatches, "runs": runs})))?;
        }
        if mismatches == 0 {
            Ok(())
        } else {
            Err(Failure::Mismatch(format!("a mismatch on {mismatches} of {buses} bus(es)")))
        }
    }

    /// One bus. A top module with `cuts` fails even where the sweep does not use those ports.
    fn run(&self, simulation: &Simulation, setup: &Setup, cuts: Option<&str>) -> Outcome<Value> {
        let (chip, bus, rated) = (setup.chip().name, setup.port().bus.name(), setup.port().timing.cycle);
        let progress = console::progress(format!("{chip}, {bus}"), None);
        let mut run = json!({"chip": chip, "bus": bus, "datasheet_cycle_ns": rated, "mismatch": null});
        let cycle = simulation.port(setup).timing.cycle;
        run["cycle_ns"] = cycle.into();
        let swept = match cuts {
            Some(cuts) => Err(Fault::Mismatch(cuts.into())),
            None => corners::sweep(simulation, setup)?,
        };
        let text = match swept {
            Ok(corners::Swept { bursts, cuts, resets, .. }) => {
                (run["bursts"], run["cuts"], run["resets"]) = (bursts.into(), cuts.into(), resets.into());
                let mut text =
                    format!("ok        {chip} {bus}: {bursts} bursts, {cuts} cuts, {resets} resets at {}", rate(cycle));
                if cycle != rated {
                    text += &format!(", since this system clock is too slow for the datasheet's {}", rate(rated));
                } else if simulation.port(setup) != *setup.port() {
                    text += ", with the longer pulses or reads that this system clock needs";
                }
                if self.fastest {
                    let shortest = corners::shortest_cycle(simulation, setup)?;
                    run["shortest_cycle_ns"] = shortest.into();
                    text += &shortest.map(|ns| format!("; writes up to {}", rate(ns))).unwrap_or_default();
                }
                text
            }
            Err(Fault::Mismatch(message)) => {
                run["mismatch"] = message.as_str().into();
                format!("MISMATCH  {chip} {bus}\n  {message}")
            }
            Err(other) => return Err(Failure::BadInput(other.to_string())),
        };
        drop(progress);
        if self.json { Ok(run) } else { console::say(text).map(|()| run) }
    }
}

fn rate(cycle_ns: u32) -> String {
    format!("{:.1} MHz ({cycle_ns} ns)", 1000.0 / f64::from(cycle_ns))
}
