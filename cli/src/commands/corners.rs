//! `comseg corners`.

use std::path::PathBuf;

use comseg_model::{Chip, Fault, Setup};
use comseg_testbench::{Engine, Simulation, corners};
use serde_json::{Value, json};

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{chip_parser, on_buses, prepare, read_verilog};

#[derive(clap::Args)]
pub struct Corners {
    /// The chip [default: all]
    #[arg(long, value_parser = chip_parser(), ignore_case = true)]
    chip: Option<&'static Chip>,
    /// The bus, as `comseg list` names it [default: all]
    #[arg(long, requires = "chip")]
    bus: Option<String>,
    /// Also search for the fastest bus clock at which writes work
    #[arg(long)]
    fastest: bool,
    /// Test this file from `comseg verilog`, perhaps since edited, under Verilator
    #[arg(long, value_name = "FILE.v", requires = "chip")]
    verilog: Option<PathBuf>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Corners {
    pub fn execute(self) -> Outcome {
        let engine =
            self.verilog.as_deref().map(read_verilog).transpose()?.map_or_else(Engine::fastest, Engine::VerilogText);
        let mut runs = Vec::new();
        for &chip in Chip::all().iter().filter(|chip| self.chip.is_none_or(|chosen| chosen.name == chip.name)) {
            let setups = on_buses(&Setup::new(chip), self.bus.as_deref())?;
            let simulation = prepare(&engine, &Setup::new(chip))?;
            for setup in setups {
                runs.push(self.run(&simulation, &setup)?);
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

    fn run(&self, simulation: &Simulation, setup: &Setup) -> Outcome<Value> {
        let (chip, bus, rated) = (setup.chip().name, setup.port().bus.name(), setup.port().timing.cycle);
        let progress = console::progress(format!("{chip}, {bus}"), None);
        let mut run = json!({"chip": chip, "bus": bus, "datasheet_cycle_ns": rated, "mismatch": null});
        let text = match corners::sweep(simulation, setup)? {
            Ok(corners::Swept { bursts, cuts, resets, .. }) => {
                (run["bursts"], run["cuts"], run["resets"]) = (bursts.into(), cuts.into(), resets.into());
                let mut text =
                    format!("ok        {chip} {bus}: {bursts} bursts, {cuts} cuts, {resets} resets at {}", rate(rated));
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
