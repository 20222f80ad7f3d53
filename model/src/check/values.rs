//! The rules about values: those that the datasheet rules out, and voltages.

use std::time::Duration;

use super::{Checker, Rule};

/// A driver may pass through an invalid setting on the way to a legal one. One that is shown for this long is reported.
const TRANSIENT_TIME: Duration = Duration::from_secs(1);

/// A setting that is a mistake if it stays in force.
#[derive(Clone)]
struct InvalidSetting {
    rule: Rule,
    subject: &'static str,
    message: String,
    /// The line of the command that brought it about.
    line: u64,
    /// How long the display has been on with it.
    shown: Duration,
    is_reported: bool,
}

#[derive(Clone, Default)]
pub(super) struct Values {
    invalid: Vec<InvalidSetting>,
    overvoltage: Option<String>,
    /// The line of the command that began the OTP burn that is under way.
    burn_line: Option<u64>,
}

impl Checker {
    /// Checks the command that the chip has just taken.
    pub(super) fn check_command(&mut self, bytes: &[u8]) {
        if self.traffic.skips_data_checks || self.traffic.miscounted.contains(&bytes[0]) {
            return;
        }
        if let Some(what) = self.device.controller().invalid_command(bytes) {
            let name = self.name(bytes[0]);
            self.findings.add(Rule::InvalidValue, &name, self.traffic.command_line, || format!("{name} {what}"));
            self.note_faulty(Rule::InvalidValue, bytes[0]);
        }
    }

    /// Follows the settings after a command or a reset, or after `waited` has passed. `shows` says whether the display is
    /// on, and `shortfall` how its voltage is more than the booster can give.
    pub(super) fn check_settings(&mut self, waited: Option<Duration>, shows: bool, shortfall: Option<String>) {
        let line = self.traffic.command_line;
        let violations =
            self.device.controller().invalid_settings().into_iter().map(|violation| (Rule::InvalidValue, violation));
        let violations = violations.chain(shortfall.map(|message| (Rule::LcdVoltage, ("booster", message))));

        let mut earlier = std::mem::take(&mut self.values.invalid);
        for (rule, (subject, message)) in violations {
            let mut setting = match earlier.iter().position(|setting| setting.subject == subject) {
                Some(place) => InvalidSetting { message, ..earlier.swap_remove(place) },
                None => InvalidSetting { rule, subject, message, line, shown: Duration::ZERO, is_reported: false },
            };
            setting.shown = setting.shown.saturating_add(waited.filter(|_| shows).unwrap_or_default());
            // Drivers raise the booster's factor in steps, but they do so before the display is on.
            if shows && (rule == Rule::LcdVoltage || setting.shown >= TRANSIENT_TIME) {
                self.report(&mut setting);
            }
            self.values.invalid.push(setting);
        }
        // A setting that ends only because the display goes dark, as in a reset, has never been corrected.
        if self.showing.is_on && !shows {
            earlier.iter_mut().for_each(|setting| self.report(setting));
        }
    }

    /// Follows an OTP burn, which only time may end. `burns` says whether one is under way.
    pub(super) fn check_burn(&mut self, waited: Option<Duration>, burns: bool) {
        let line = self.traffic.command_line;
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
        std::mem::take(&mut self.values.invalid).iter_mut().for_each(|setting| self.report(setting));
    }

    /// RAM is used through a window that the datasheet rules out.
    pub(super) fn report_window(&mut self, line: u64, subject: &str, message: String) {
        let mut invalid = std::mem::take(&mut self.values.invalid);
        match invalid.iter_mut().find(|setting| setting.subject == subject) {
            Some(setting) => self.report(setting),
            None => self.findings.add(Rule::InvalidValue, subject, line, || message),
        }
        self.values.invalid = invalid;
    }

    /// An overvoltage is reported once when it is set, and not again while it lasts.
    pub(super) fn check_voltage(&mut self, overvoltage: Option<String>) {
        if std::mem::replace(&mut self.values.overvoltage, overvoltage.clone()) != overvoltage
            && let Some(message) = overvoltage
        {
            self.findings.add(Rule::LcdVoltage, "", self.traffic.command_line, || message);
        }
    }

    fn report(&mut self, setting: &mut InvalidSetting) {
        if !std::mem::replace(&mut setting.is_reported, true) {
            self.findings.add(setting.rule, setting.subject, setting.line, || setting.message.clone());
        }
    }
}
