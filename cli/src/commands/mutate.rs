//! `comseg mutate`.

use comseg_model::Chip;
use comseg_testbench::mutation::{Fate, MOST_MUTANTS, Mutants};
use comseg_testbench::random::Campaign;

use crate::console;
use crate::failure::{Failure, Outcome};
use crate::options::{chip_parser, on_buses, within};
use crate::panel::PanelOption;

#[derive(clap::Args)]
#[command(mut_arg("panel", |panel| panel.requires("chip")))]
pub struct Mutate {
    /// The chip [default: all]
    #[arg(long, value_parser = chip_parser(), ignore_case = true)]
    chip: Option<&'static Chip>,
    #[command(flatten)]
    panel: PanelOption,
    /// How many faults are planted in each core
    #[arg(long, value_name = "N", default_value_t = 200, value_parser = clap::value_parser!(u16).range(1..=MOST_MUTANTS as i64))]
    mutants: u16,
    /// How many random programs a fault may take; they take the chip's buses in turn
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u64).range(1..=10_000))]
    random: u64,
    /// Chooses the faults and the programs
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u32,
    /// Try only the faults with these numbers, which a run with the same chip, count and seed has printed
    #[arg(long, value_name = "N,...", value_delimiter = ',', requires = "chip")]
    only: Vec<usize>,
    /// Fail if less is caught of the faults that are not shown equivalent
    #[arg(long, value_name = "PERCENT", default_value = "95", value_parser = within(0.0..=100.0))]
    goal: f64,
}

impl Mutate {
    pub fn execute(self) -> Outcome {
        let mut short = Vec::new();
        for &chip in Chip::all().iter().filter(|chip| self.chip.is_none_or(|chosen| chosen.name == chip.name)) {
            if self.score(chip)? < self.goal {
                short.push(chip.name);
            }
        }
        let failure = || Failure::Mismatch(format!("less than {}% is caught on the {}", self.goal, short.join(", ")));
        short.is_empty().then_some(()).ok_or_else(failure)
    }

    /// Reports a chip's faults, and returns the percentage that is caught.
    fn score(&self, chip: &'static Chip) -> Outcome<f64> {
        let setup = self.panel.setup(chip)?;
        let planting = console::progress(format!("planting faults in the {}", chip.name), None);
        let mutants = Mutants::plant(&setup, self.mutants.into(), self.seed)?;
        drop(planting);
        let campaign = Campaign::new(on_buses(&setup, None)?, self.random, self.seed.into());
        let faults = self.chosen(mutants.descriptions().len())?;
        let progress = console::progress(format!("faults of the {}", chip.name), Some(faults.len() as u64));
        let fates = mutants.hunt_among(&faults, &campaign, &|| progress.inc(1))?;
        drop(progress);
        let fates = fates.map_err(|fault| Failure::Mismatch(format!("{}: {fault}", chip.name)))?;

        let [caught, equivalent, survived] = [Fate::Caught, Fate::Equivalent, Fate::Survived]
            .map(|fate| fates.iter().filter(|&&other| other == fate).count());
        let score = if survived == 0 { 100.0 } else { 100.0 * caught as f64 / (caught + survived) as f64 };
        console::say(format!(
            "{}: {score:.1}% caught: of {} faults, {caught} are caught, {equivalent} equivalent, and {survived} survive",
            chip.name,
            fates.len()
        ))?;
        for (&fault, _) in faults.iter().zip(fates).filter(|(_, fate)| *fate == Fate::Survived) {
            console::say(format!("  {fault:3}  {}", mutants.descriptions()[fault]))?;
        }
        Ok(score)
    }

    fn chosen(&self, count: usize) -> Outcome<Vec<usize>> {
        match self.only.iter().find(|&&fault| fault >= count) {
            Some(fault) => Err(Failure::BadInput(format!("--only: there is no fault {fault} among {count}, from 0"))),
            None => Ok((0..count).filter(|fault| self.only.is_empty() || self.only.contains(fault)).collect()),
        }
    }
}
