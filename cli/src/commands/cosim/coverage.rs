//! `comseg cosim --coverage`: what the runs have reached, chip by chip.

use std::collections::BTreeSet;
use std::sync::Arc;

use comseg_model::{Action, Coverage, Dc, Port, Reach, Setup};
use comseg_testbench::{LineCoverage, Mode, Simulation, Variant};
use serde_json::{Value, json};

use crate::failure::Outcome;

/// What a host does on a bus, where that can carry it.
const TRANSFERS: [(&str, Action); 6] = [
    ("commands", Action::Write(Dc::Command, 0)),
    ("data", Action::Write(Dc::Data, 0)),
    ("data reads", Action::Read(Dc::Data, None)),
    ("status reads", Action::Read(Dc::Command, None)),
    ("transfers", Action::I2cStop),
    ("reads", Action::I2cRead(None)),
];

/// One chip.
pub struct Covered {
    pub setup: Setup,
    pub simulation: Simulation,
    lines: Arc<LineCoverage>,
    commands: Coverage,
    bus_modes: BTreeSet<String>,
}

fn bus_mode(port: &Port, transfer: &str, mode: Mode) -> String {
    format!("{transfer} on {}, {}", port.bus, mode.name())
}

/// Any I2C bus carries a read, also to a chip that never acknowledges one.
fn is_answered(port: &Port, action: Action) -> bool {
    port.carries(action) && (port.reads() || action != Action::I2cRead(None))
}

impl Covered {
    pub fn new(setup: &Setup, variant: &Variant) -> Outcome<Self> {
        let (simulation, lines) = LineCoverage::prepare_variant(setup, variant)?;
        let commands = Coverage::new(setup.chip());
        Ok(Covered { setup: setup.clone(), simulation, lines, commands, bus_modes: BTreeSet::new() })
    }

    /// Adds traffic that has been run in these modes.
    pub fn follow(&mut self, setup: &Setup, modes: &[Mode], actions: impl Iterator<Item = Action>) {
        let mut done = [false; TRANSFERS.len()];
        let note = |action: &Action| {
            let plain = match *action {
                Action::Write(dc, _) => Action::Write(dc, 0),
                Action::Read(dc, _) => Action::Read(dc, None),
                Action::I2cRead(_) => Action::I2cRead(None),
                other => other,
            };
            TRANSFERS.iter().zip(&mut done).for_each(|((_, kind), done)| *done |= *kind == plain);
        };
        self.commands.follow(setup, actions.inspect(note));
        for ((transfer, _), _) in TRANSFERS.iter().zip(done).filter(|(_, done)| *done) {
            self.bus_modes.extend(modes.iter().map(|&mode| bus_mode(setup.port(), transfer, mode)));
        }
    }

    fn reaches(&self) -> [(&'static str, Reach); 4] {
        let mut names = Vec::new();
        for port in self.setup.chip().ports {
            for (transfer, _) in TRANSFERS.iter().filter(|&&(_, action)| is_answered(port, action)) {
                names.extend([Mode::Lockstep, Mode::FreeRunning(0)].map(|mode| bus_mode(port, transfer, mode)));
            }
        }
        let bus_modes = names.into_iter().map(|name| (name.clone(), self.bus_modes.contains(&name))).collect();
        [
            ("commands", self.commands.commands()),
            ("fields", self.commands.fields()),
            ("bus modes", bus_modes),
            ("lines", self.lines.lines()),
        ]
    }

    pub fn text(&self) -> String {
        let mut text = format!("coverage of the {}", self.setup.chip().name);
        for (what, Reach { total, missed, .. }) in self.reaches() {
            let hit = total - missed.len();
            text += &format!("\n  {what:<10} {hit} of {total} ({:.1}%)", 100.0 * hit as f64 / total.max(1) as f64);
            text.extend(missed.iter().map(|name| format!("\n    not hit: {name}")));
        }
        text
    }

    pub fn json(&self) -> Value {
        let entry = |(what, reach): (&str, Reach)| {
            (what.replace(' ', "_"), json!({"total": reach.total, "missed": reach.missed}))
        };
        Value::Object(
            self.reaches().into_iter().map(entry).chain([("chip".into(), self.setup.chip().name.into())]).collect(),
        )
    }
}
