//! The rules about values: those that the datasheet rules out, and voltages.

use std::time::Duration;

use super::{Checker, Rule};
use crate::PanelWiring;

/// An invalid setting that is on the display for this long is not merely on the way to a legal one.
const GRACE: Duration = Duration::from_secs(1);
/// The subject of a finding about an I2C control byte.
pub(super) const CONTROL_BYTE: &str = "control byte";

/// A setting that is a mistake if it stays in force.
struct Doubt {
    rule: Rule,
    subject: &'static str,
    message: String,
    /// The line of the command that brought it about.
    line: u64,
    /// How long the display has been on with it.
    shown: Duration,
    is_reported: bool,
}

#[derive(Default)]
pub(super) struct Values {
    doubts: Vec<Doubt>,
    overvoltage: Option<String>,
    /// The line of the command that began the OTP burn that is under way.
    burn_line: Option<u64>,
}

impl Checker {
    /// Judges the whole command that the chip has just taken.
    pub(super) fn judge_command(&mut self, bytes: &[u8]) {
        if self.traffic.is_excused || self.traffic.miscounted.contains(&bytes[0]) {
            return;
        }
        if let Some(what) = self.device.controller().invalid_command(bytes) {
            let name = self.name(bytes[0]);
            self.findings.add(Rule::InvalidValue, &name, self.traffic.command_line, || format!("{name} {what}"));
        }
    }

    pub(super) fn judge_control_byte(&mut self, line: u64, byte: u8) {
        if byte & 0x3F != 0 {
            self.findings.add(Rule::InvalidValue, CONTROL_BYTE, line, || {
                format!("{byte:02X}h comes where a control byte is due, whose low six bits must be 0")
            });
        }
    }

    /// Follows the settings after a command or a reset, or after `waited` has passed.
    pub(super) fn look_at_values(&mut self, waited: Option<Duration>) {
        let (chip, celsius, line) = (self.device.controller(), self.conditions.celsius, self.traffic.command_line);
        let (shows, burns, overvoltage) = (chip.is_showing(), chip.is_burning(), chip.overvoltage(celsius));
        let is_fed = self.conditions.external_volts.is_some()
            || self.panel.as_ref().is_some_and(PanelWiring::has_external_supply);
        let shortfall = (!is_fed && overvoltage.is_none()).then(|| chip.booster_shortfall(celsius)).flatten();
        let flaws = chip.invalid_settings().into_iter().map(|flaw| (Rule::InvalidValue, flaw));
        let flaws = flaws.chain(shortfall.map(|message| (Rule::LcdVoltage, ("booster", message))));

        let mut earlier = std::mem::take(&mut self.values.doubts);
        for (rule, (subject, message)) in flaws {
            let mut doubt = match earlier.iter().position(|doubt| doubt.subject == subject) {
                Some(place) => Doubt { message, ..earlier.swap_remove(place) },
                None => Doubt { rule, subject, message, line, shown: Duration::ZERO, is_reported: false },
            };
            doubt.shown = doubt.shown.saturating_add(waited.filter(|_| shows).unwrap_or_default());
            // Drivers raise the booster's factor in steps, but they do so before the display is on.
            if shows && (rule == Rule::LcdVoltage || doubt.shown >= GRACE) {
                self.report(&mut doubt);
            }
            self.values.doubts.push(doubt);
        }
        // What ends only as the display goes dark, as in a reset, has never been put right.
        if self.showing.is_on && !shows {
            earlier.iter_mut().for_each(|doubt| self.report(doubt));
        }
        self.judge_voltage(overvoltage);

        let burn_line = self.values.burn_line.take();
        self.values.burn_line = burns.then(|| burn_line.unwrap_or(line));
        if let Some(line) = burn_line.filter(|_| !burns && waited.is_none()) {
            self.findings.add(Rule::InvalidValue, "burn", line, || {
                "the chip is reset or stopped before this OTP burn has had its time".into()
            });
        }
    }

    /// Reports the settings that are still in force after the last line.
    pub(super) fn end_values(&mut self) {
        std::mem::take(&mut self.values.doubts).iter_mut().for_each(|doubt| self.report(doubt));
    }

    /// RAM is used through a window that the datasheet rules out.
    pub(super) fn report_window(&mut self, line: u64, subject: &str, message: String) {
        let mut doubts = std::mem::take(&mut self.values.doubts);
        match doubts.iter_mut().find(|doubt| doubt.subject == subject) {
            Some(doubt) => self.report(doubt),
            None => self.findings.add(Rule::InvalidValue, subject, line, || message),
        }
        self.values.doubts = doubts;
    }

    /// A voltage is reported as it comes about, not for as long as it lasts.
    pub(super) fn judge_voltage(&mut self, overvoltage: Option<String>) {
        if std::mem::replace(&mut self.values.overvoltage, overvoltage.clone()) != overvoltage
            && let Some(message) = overvoltage
        {
            self.findings.add(Rule::LcdVoltage, "", self.traffic.command_line, || message);
        }
    }

    fn report(&mut self, doubt: &mut Doubt) {
        if !std::mem::replace(&mut doubt.is_reported, true) {
            self.findings.add(doubt.rule, doubt.subject, doubt.line, || doubt.message.clone());
        }
    }
}
