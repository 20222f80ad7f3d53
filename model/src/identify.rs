//! Ranks the chips that some traffic fits.
//!
//! ```
//! let mut text = "i2c 3D 00 AE 8D 14 20 00 AF".as_bytes();
//! let steps = comseg_model::identify::opening("set-up", &mut text)?;
//! let fits = comseg_model::identify::rank(|_| Some(&steps[..]));
//! assert_eq!(fits[0].setup.chip().name, "ssd1306");
//! assert!(fits[0].setup.try_strap("SA0")?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::cmp::Reverse;
use std::io::Read;

use crate::bus::{Action, Step};
use crate::check::{Checker, Finding, Rule};
use crate::chip::{Chip, GlassKind, Setup};
use crate::trace::{self, TraceError};

/// Traffic is judged by its first lines, with about this many bus bytes and waits. That is a set-up and several screens.
const OPENING: u64 = 50_000;
/// A chip is likely if its misfit exceeds the least by no more than this.
const MARGIN: u32 = GLASS;
/// A driver whose screen is blank has a mistake or two. With a greater misfit, it is rather for a chip that is not known.
const MOST_LIKELY: u32 = 4 * COMMAND;

/// How well some traffic fits a chip.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fit {
    /// The chip with the bus, the address strap and the bundled module, if any, that suit the traffic best.
    pub setup: Setup,
    /// What [`Checker`] finds there.
    pub findings: Vec<Finding>,
    /// The weighted sum of those; 0 for a perfect fit.
    pub misfit: u32,
    /// Whether it fits fairly well, and about as well as the best.
    pub is_likely: bool,
    /// A count of the data that lands beside the glass.
    misses: u64,
}

/// The first steps of the trace in `source`, whatever its `chip`, `panel` and `pin` lines say. `name` is for messages.
pub fn opening(name: &str, source: &mut dyn Read) -> Result<Vec<Step>, TraceError> {
    let (mut steps, mut length) = (Vec::<Step>::new(), 0);
    for step in trace::bare_steps(name, source)? {
        let step = step?;
        // Data that is cut off in the middle of a command or a pixel would be a finding, so it ends before a command.
        let is_new_line = steps.last().is_some_and(|last| last.line != step.line);
        let is_break = is_new_line && matches!(step.action, Action::Wait(_) | Action::WaitBusy | Action::I2cStart(_));
        if length >= if is_break { OPENING } else { 2 * OPENING } {
            break;
        }
        let repeat = step.repeat.min(OPENING as u32);
        length += u64::from(repeat);
        steps.push(Step { repeat, ..step });
    }
    Ok(steps)
}

/// The chips that have a bus for the traffic, the best fit first. `traffic` gives the steps for each chip, or `None` to
/// leave it out.
///
/// Of chips that fit equally well, the one whose glass gets more of the data comes first, and then the one that is sold on
/// more modules.
pub fn rank<S: AsRef<[Step]>>(mut traffic: impl FnMut(&'static Chip) -> Option<S>) -> Vec<Fit> {
    let mut fits = Vec::from_iter(Chip::all().iter().filter_map(|&chip| best_fit(chip, traffic(chip)?.as_ref())));
    fits.sort_by_cached_key(|fit| (fit.misfit, fit.misses, Reverse(fit.setup.chip().modules().len())));
    let least = fits.first().map_or(0, |fit| fit.misfit);
    fits.iter_mut().for_each(|fit| fit.is_likely = fit.misfit <= MOST_LIKELY.min(least + MARGIN));
    fits
}

fn best_fit(chip: &'static Chip, steps: &[Step]) -> Option<Fit> {
    let port = chip.ports.iter().find(|port| steps.iter().all(|step| port.carries(step.action)))?;
    let weight = |finding: &Finding| weight(finding.rule, chip.panel.kind);
    let fit_on = |mut setup: Setup| {
        setup.set_bus(port.bus.name()).ok()?;
        let setup = with_address_strap(setup, steps);
        let (findings, misses) = Checker::new(&setup, None).check_with_misses(steps);
        Some(Fit { misfit: findings.iter().map(weight).sum(), setup, findings, is_likely: false, misses })
    };
    let mut best = fit_on(Setup::new(chip))?;
    // No module mends a command that the chip cannot take.
    if best.findings.iter().map(weight).filter(|&weight| weight > GLASS).sum::<u32>() > 3 * COMMAND {
        return Some(best);
    }
    // On a module, an LCD without its supply is found to lack contrast.
    let is_unpowered = |fit: &Fit| fit.findings.iter().any(|finding| finding.rule == Rule::NoSupply);
    let modules = if chip.panel.kind == GlassKind::Stn && is_unpowered(&best) { Vec::new() } else { chip.modules() };
    for module in modules {
        let is_better = |fit: &Fit| (fit.misfit, fit.findings.len()) < (best.misfit, best.findings.len());
        let fit = (!best.findings.is_empty()).then(|| fit_on(Setup::new(chip).behind(Some(&module))));
        best = fit.flatten().filter(is_better).unwrap_or(best);
    }
    Some(best)
}

/// `setup` with the level on its address strap at which it answers more of the I2C transfers.
fn with_address_strap(setup: Setup, steps: &[Step]) -> Setup {
    let answered = |setup: &Setup| {
        let is_answered =
            |step: &&Step| matches!(step.action, Action::I2cStart(byte) if Some(byte >> 1) == setup.i2c_address());
        steps.iter().filter(is_answered).count()
    };
    let Some(strap) = setup.chip().i2c_address.and_then(|address| address.strap) else { return setup };
    let mut other = setup.clone();
    if other.set_strap(strap.name, !setup.level(strap)).is_ok() && answered(&other) > answered(&setup) {
        other
    } else {
        setup
    }
}

/// The weight of a finding that another glass or a driver's slip may explain.
const GLASS: u32 = 1;
/// That of one which says that a command means something else to this chip.
const COMMAND: u32 = 3;

fn weight(rule: Rule, glass: GlassKind) -> u32 {
    match rule {
        // An LCD's voltage and directions are those of its glass, of which there are far more than the bundled ones.
        Rule::NoContrast | Rule::WrongPanel if glass == GlassKind::Stn => 0,
        // These hide other findings.
        Rule::NoAck | Rule::DcStuck => 10 * COMMAND,
        Rule::NeverOn | Rule::WrongRead => 2 * COMMAND,
        Rule::UnknownCommand | Rule::ByteCount | Rule::InvalidValue | Rule::OutOfRange | Rule::NoSupply => COMMAND,
        _ => GLASS,
    }
}
