//! `comseg identify`.

use std::path::PathBuf;

use comseg_capture::{Assignment, Options};
use comseg_files::{FileError, seekable};
use comseg_model::identify::Fit;
use comseg_model::{PanelWiring, Setup};
use serde_json::{Value, json};

use crate::console;
use crate::failure::{Failure, Outcome};

#[derive(clap::Args)]
pub struct Identify {
    /// The trace, capture or source code, or - for the standard input. Its `chip`, `panel` and `pin` lines play no part
    file: PathBuf,
    /// The bus, as `comseg list` names it [default: any that can carry the traffic, or that a capture's channels suggest]
    #[arg(long)]
    bus: Option<String>,
    /// Which channel of a capture is a pin, where the names do not tell: CS=D3. RES=none leaves a pin out
    #[arg(long = "pin", value_name = "PIN=NAME")]
    pins: Vec<Assignment>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Identify {
    pub fn execute(self) -> Outcome {
        let (name, mut options) = (self.file.display().to_string(), Options::default());
        (options.bus, options.pins) = (self.bus, self.pins);
        let file = seekable(&self.file).map_err(|error| FileError::new(&self.file, error))?;
        let fits = comseg_capture::identify(&name, file, &options)?;
        if fits.is_empty() {
            let bus = options.bus.map_or("a bus".into(), |bus| format!("the bus `{bus}`"));
            return Err(Failure::BadInput(format!("{name}: there is no traffic, or no chip has {bus} for all of it")));
        }
        if self.json {
            return console::say(format!("{:#}", Value::from_iter(fits.iter().map(describe))));
        }
        console::say("chip     misfit  likely  with, and what `check` finds there")?;
        for fit in &fits {
            let (chip, likely) = (fit.setup.chip().name, if fit.is_likely { "yes" } else { "no" });
            let mut rules = Vec::from_iter(fit.findings.iter().map(|finding| finding.rule.name()));
            rules.sort_unstable();
            rules.dedup();
            let found = if rules.is_empty() { "no findings".into() } else { rules.join(", ") };
            console::say(format!("{chip:<8} {:>6}  {likely:<6}  {}: {found}", fit.misfit, arguments(fit)))?;
        }
        Ok(())
    }
}

/// The module, unless that is the chip's usual one.
fn module(setup: &Setup) -> Option<&'static str> {
    setup.panel().filter(|&panel| Setup::new(setup.chip()).panel() != Some(panel)).and_then(PanelWiring::name)
}

fn straps(setup: &Setup) -> Vec<(&'static str, u8)> {
    setup.straps_unlike(&Setup::new(setup.chip())).into_iter().map(|(name, level)| (name, level.into())).collect()
}

/// The options that give the setup of `fit`.
fn arguments(Fit { setup, .. }: &Fit) -> String {
    let panel = module(setup).map(|name| format!(" --panel {name}")).unwrap_or_default();
    let straps = String::from_iter(straps(setup).iter().map(|(name, level)| format!(" --strap {name}={level}")));
    format!("--chip {}{panel}{straps}", setup.chip().name)
}

fn describe(fit: &Fit) -> Value {
    let findings = fit
        .findings
        .iter()
        .map(|found| json!({"rule": found.rule.name(), "line": found.line, "message": found.message}));
    json!({
        "chip": fit.setup.chip().name,
        "misfit": fit.misfit,
        "likely": fit.is_likely,
        "panel": module(&fit.setup),
        "straps": Value::from_iter(straps(&fit.setup)),
        "findings": Value::from_iter(findings),
    })
}

/// Words to follow the advice to give `--chip`; none if the traffic fits no chip.
pub fn suggestion(fits: &[Fit]) -> String {
    let likely = Vec::from_iter(fits.iter().filter(|fit| fit.is_likely).map(|fit| fit.setup.chip().name));
    match (&likely[..], fits.first()) {
        ([first @ .., last], Some(best)) => {
            let names = if first.is_empty() { last.to_string() } else { format!("{} or {last}", first.join(", ")) };
            format!(". The traffic fits the {names} best: try {}, or see `comseg identify`", arguments(best))
        }
        ([], Some(_)) => ". The traffic fits no chip well; `comseg identify` says why".into(),
        (_, None) => String::new(),
    }
}
