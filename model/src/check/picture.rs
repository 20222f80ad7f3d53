//! The rules about what the glass shows.

use std::time::Duration;

use super::{Checker, Rule};
use crate::glass::{Conditions, Crystal, Supply, ideal};
use crate::{Device, Drive, Picture};

/// Ink that differs by less shows the same one of four grays.
const INK_TOLERANCE: u8 = 42;
/// A bias that leaves less of the wanted on-to-off margin looks flat.
const LEAST_MARGIN: f64 = 0.75;

impl Checker {
    /// Judges the e-paper updates that have ended since the last call.
    pub(super) fn look_at_paper(&mut self) {
        let Some(paper) = self.device.controller().paper() else { return };
        let has_played = std::mem::replace(&mut self.compared_frames, paper.frame_count()) != paper.frame_count();
        let (line, stale) = (self.showing.shown_at.unwrap_or(self.last_line), self.stale.take());
        let ink = |device: &Device| device.controller().paper().map(|paper| paper.ink().picture());
        let unwritten = (has_played && !self.findings.allows(Rule::UnwrittenRam)).then(|| {
            let others: Vec<_> = self.twins.iter().filter_map(ink).collect();
            self.undecided(&paper.ink().picture(), &others, INK_TOLERANCE)
        });
        match (unwritten.flatten(), stale) {
            // Ink keeps what an earlier update did, so later ones would only repeat it.
            (Some(_), _) if self.findings.has(Rule::UnwrittenRam) => {}
            (Some(message), _) => self.findings.add(Rule::UnwrittenRam, "", line, || message + " in this update"),
            (None, Some(message)) => self.findings.add(Rule::StaleOldImage, "", line, || message),
            (None, None) => {}
        }
    }

    pub(super) fn look_at_last_picture(&mut self) {
        let (drive, others): (_, Vec<_>) = (self.device.drive(), self.twins.iter_mut().map(Device::picture).collect());
        self.end_update();
        self.look_at_chip(self.last_line, Some(Duration::ZERO));
        self.end_values();
        self.judge_never_on();
        let Some(line) = self.showing.shown_at.filter(|_| drive.lines().any(|line| !line.blanked)) else { return };
        if let Some(message) = self.undecided(&ideal(&drive), &others, 0) {
            let table = self.device.controller().unwritten_table().map(|table| format!(", or {table}"));
            self.findings.add(Rule::UnwrittenRam, "", line, || message + &table.unwrap_or_default());
        }
        if self.panel.is_none() {
            self.judge_supply(line, &drive);
        } else if let Some(message) = self.lacking_contrast(&drive) {
            self.findings.add(Rule::NoContrast, "", line, || message);
        }
    }

    /// Describes the pixels of the glass that depend on what the RAM held at power-on.
    fn undecided(&self, own: &Picture, others: &[Picture], tolerance: u8) -> Option<String> {
        let differs = |x, y, other: &Picture| {
            own.pixel(x, y).iter().zip(other.pixel(x, y)).any(|(a, b)| a.abs_diff(*b) > tolerance)
        };
        let places = (0..own.height()).flat_map(|y| (0..own.width()).map(move |x| (x, y)));
        let wired = places.filter(|&(x, y)| self.panel.as_ref().is_none_or(|panel| panel.is_wired(x, y)));
        let (xs, ys): (Vec<_>, Vec<_>) =
            wired.filter(|&(x, y)| others.iter().any(|other| differs(x, y, other))).unzip();
        let span = |places: &[usize]| Some(format!("{} to {}", places.iter().min()?, places.iter().max()?));
        Some(format!(
            "{} pixel(s), within x {} and y {}, show RAM that was never written",
            xs.len(),
            span(&xs)?,
            span(&ys)?
        ))
    }

    fn lacking_contrast(&self, drive: &Drive) -> Option<String> {
        let panel = self.panel.as_ref()?;
        // A panel gives its voltage for room temperature.
        let supply = Supply::of(drive, Conditions { celsius: Conditions::default().celsius, ..self.conditions });
        if supply.volts == 0.0 {
            return (!panel.has_external_supply()).then(|| "the display is on, but its power circuits are off".into());
        }
        let wanted = panel.crystal()?;
        let given = Crystal { volts: supply.volts, bias: supply.bias, lines: drive.frames.first()?.len() };
        let ((off, on), (wanted_off, wanted_on)) = (given.rms_volts(), wanted.rms_volts());
        let threshold = (wanted_off + wanted_on) / 2.0;
        let verdict = match () {
            () if on <= threshold => "too little, so the picture is washed out",
            () if off >= threshold => "too much, so every pixel is on",
            () if on / off - 1.0 < LEAST_MARGIN * (wanted_on / wanted_off - 1.0) => {
                "a bias that leaves little between on and off"
            }
            () => return None,
        };
        let describe =
            |drive: Crystal| format!("{:.2} V at 1/{} bias and {} lines", drive.volts, drive.bias, drive.lines);
        Some(format!("the chip gives {}, and the panel wants {}: {verdict}", describe(given), describe(wanted)))
    }
}
