//! Whether a drive suits a liquid crystal, and what would.

use std::fmt;

use super::crystal::{at_temperature, design_rms_volts};
use crate::analog::{Advice, Conditions, Crystal, ROOM, Supply};
use crate::chip::PanelWiring;
use crate::glass::drive::Drive;

/// How far the RMS voltage may be from the glass's own, in percent. Of the ranges that users have reported as legible,
/// the widest is that of the GFX HAT: from 10.7% below its middle, and dark from 10.9% above.
const USUAL_MARGIN: f64 = 10.8;
/// A bias that leaves less of the wanted span between on and off looks flat.
const LEAST_SPAN: f64 = 0.75;

/// A drive that leaves a glass faint, dark or flat. Its [`Display`](fmt::Display) says why.
pub(crate) struct PoorContrast {
    given: Crystal,
    wanted: Crystal,
    /// What wants it.
    glass: &'static str,
    verdict: &'static str,
    pub advice: Option<Advice>,
}

/// The middle between the RMS voltages of an off and an on pixel, and their difference as a part of the first.
fn threshold_and_span(drive: Crystal) -> (f64, f64) {
    let (off, on) = design_rms_volts(drive);
    ((off + on) / 2.0, on / off - 1.0)
}

/// Whether the voltage during `drive` can be worked out.
fn is_voltage_known(drive: &Drive, conditions: Conditions) -> bool {
    conditions.external_volts.is_some() || drive.chip.regulator.is_none_or(|known| (known.is_known)(&drive.codes))
}

impl PoorContrast {
    /// Holds `drive` against the crystal of `panel`, or else against the chip's typical one. A drive with no voltage, or
    /// with an unknown one, is not judged.
    pub fn of(drive: &Drive, conditions: Conditions, panel: Option<&PanelWiring>) -> Option<Self> {
        let Supply { volts, bias } = Supply::of(drive, conditions);
        if volts == 0.0 || !is_voltage_known(drive, conditions) {
            return None;
        }
        let (glass, crystal) = match panel.and_then(PanelWiring::crystal) {
            Some(crystal) => ("the panel", crystal),
            None => ("its typical glass", drive.chip.stn()?.crystal),
        };
        let given = Crystal { volts, bias, lines: drive.frames.first()?.len() };
        let wanted = at_temperature(crystal, conditions.celsius);
        let ((threshold, span), (wanted_threshold, wanted_span)) =
            (threshold_and_span(given), threshold_and_span(wanted));
        // With few lines, on and off can lie further apart than that, and still on either side of the threshold.
        let usual = (USUAL_MARGIN / 100.0).max(span / 2.0);
        let margin = panel.and_then(|panel| panel.margin).map_or(usual, |percent| percent / 100.0);
        let verdict = match threshold / wanted_threshold - 1.0 {
            error if error < -margin => "too little, so the picture is washed out",
            error if error > margin => "too much, so every pixel is on",
            _ if span < LEAST_SPAN * wanted_span => {
                let verdict = "a bias that leaves little between on and off";
                return Some(PoorContrast { given, wanted, glass, verdict, advice: None });
            }
            _ => return None,
        };
        let at_room = Supply::of(drive, Conditions { celsius: ROOM, ..conditions }).volts;
        let regulator = drive.chip.regulator.filter(|_| conditions.external_volts.is_none());
        let advice = regulator.and_then(|regulator| (regulator.advice)(at_room * wanted_threshold / threshold));
        Some(PoorContrast { given, wanted, glass, verdict, advice })
    }
}

impl fmt::Display for PoorContrast {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [given, wanted] = [self.given, self.wanted]
            .map(|drive| format!("{:.2} V at 1/{} bias and {} lines", drive.volts, drive.bias, drive.lines));
        write!(f, "the chip gives {given}, and {} wants {wanted}: {}", self.glass, self.verdict)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {} would suit it", advice.settings))
    }
}

/// Why the glass view of an LCD's `drive` is faint or dark, or cannot be trusted, if that is so.
#[doc(hidden)]
pub fn contrast_note(drive: &Drive, conditions: Conditions, panel: Option<&PanelWiring>) -> Option<String> {
    if !is_voltage_known(drive, conditions) {
        return Some("the board's resistors set the voltage, so this is a guess; --vlcd gives the true one".into());
    }
    PoorContrast::of(drive, conditions, panel).map(|poor| poor.to_string())
}
